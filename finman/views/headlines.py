"""Last year's figures, each beside the level that it should be judged by."""

from collections.abc import Iterator
from typing import NamedTuple

from finman.documents.document import Grid
from finman.fisheries.measures import Measure
from finman.game.knowledge import Knowledge
from finman.institution.modern.affairs import limits
from finman.text import percent, quantity, tr
from finman.text.prose import sentence
from finman.text.units import rounded, with_unit
from finman.views.figure_values import figure_value, is_estimate, shown_series
from finman.views.wording import measure_value

NOTICED = 0.03  # a smaller difference between two estimates is not worth an arrow or a note


class Headline(NamedTuple):
    """Last year's figure. `trend` is 1 if it is above the report before, and -1 if below."""

    label: str
    value: str
    trend: int
    estimated: bool


def headline_figures(knowledge: Knowledge, *, brief: bool = False) -> Grid:
    """Last year's values, and those at MSY. A modern game's limits stand between.

    A `brief` table gives each row's unit only once, for a place with little room.
    """
    declaration = knowledge.post.declaration
    catch = declaration.indicators[declaration.whole_catch]
    at_msy = {measure.restrains: measure.at_msy for measure in declaration.measures.values()}
    rows = [
        (tr("Pressure"), "pressure", "pressure_msy"),
        (catch.label, catch.key, "msy"),
        (tr("Profit"), "profit", None),
    ]
    for fleet in declaration.fleets:
        alone = len(declaration.fleets) == 1
        name = tr("Fleet") if alone else sentence("{name}", name=fleet.short_name)
        effort, days = (declaration.key(figure, fleet.key) for figure in ("effort", "days"))
        limited = days if days in at_msy else effort
        rows.append((name, limited, at_msy.get(limited)))
    corner = tr("Estimated") if any(is_estimate(knowledge, key) for _, key, _ in rows) else ""
    capped = {m.restrains: knowledge.measures.get(m.key) for m in limits(declaration)}
    table = [[corner, tr("Last year"), tr("Limit"), tr("At MSY")]]
    for name, key, target in rows:
        unit, value = declaration.indicators[key].unit, figure_value(knowledge, key)
        limit = capped.get(key) if knowledge.affairs else None
        known = target and (knowledge.latest(target) or not knowledge.affairs)
        beside = [
            "" if limit is None else quantity(limit, unit),
            figure_value(knowledge, str(target)) if known else "",
        ]
        if brief and knowledge.latest(key):
            counted = with_unit(2, "", unit).strip()  # which need not be the unit's label
            beside = [each.removesuffix(f" {counted}") for each in beside]
        table.append([name, value, *beside])
    if not any(row[2] for row in table[1:]):
        table = [[*row[:2], row[3]] for row in table]
    return Grid(table[0], table[1:])


def headlines(knowledge: Knowledge) -> Iterator[Headline]:
    """The stock, the catch and the profit, of those that were reported."""
    declaration = knowledge.post.declaration
    shown = (
        (tr("Stock"), "spawning", "spawning_msy"),
        (declaration.indicators[declaration.whole_catch].label, declaration.whole_catch, None),
        (tr("Profit"), "profit", None),
    )
    for label, key, target in shown:
        now, then = (_reported(knowledge, key, target, back) for back in (0, 1))
        if now is not None:
            change, least = (0.0, 1.0) if then is None else (now - then, NOTICED * abs(then))
            value = percent(now) if target else figure_value(knowledge, key)
            trend = (change > least) - (change < -least)
            yield Headline(label, value, trend, is_estimate(knowledge, key))


def figure_notes(knowledge: Knowledge) -> Iterator[str]:
    """Why the table's figures may seem to contradict each other, or the measures in force."""
    declaration = knowledge.post.declaration
    efforts = {declaration.key("effort", fleet.key) for fleet in declaration.fleets}
    licences = [m for m in limits(declaration) if m.restrains in efforts]
    sizes = [_reported(knowledge, str(m.restrains), m.at_msy) for m in licences if m.at_msy]
    overfishing = (_reported(knowledge, "pressure", "pressure_msy") or 0) > 1 + NOTICED
    small = sizes and all(size is not None and size < 1 for size in sizes)
    if knowledge.affairs and knowledge.last and overfishing and small:
        yield tr(
            "Two estimates disagree. The pressure says overfishing, but the fleet is under its MSY "
            "level. Either can be wrong, or each boat may be fishing harder. These figures do not "
            "show which."
        )
    for key, limit in knowledge.measures.items():
        measure = declaration.measures[key]
        if measure in limits(declaration):
            yield from _over_the_limit(knowledge, measure, limit)
        elif measure.reaches and (done := _reported(knowledge, measure.reaches) or 0) < limit:
            yield tr(
                "{measure}: the money has paid for {done} of {total}. The rest must wait for more "
                "development money.",
                measure=measure.full_label,
                done=round(done),
                total=measure_value(measure, limit),
            )


def _over_the_limit(knowledge: Knowledge, measure: Measure, limit: float) -> Iterator[str]:
    """The fishing over a limit, as the difference of the two figures that are shown."""
    key = str(measure.restrains)
    fished = shown_series(knowledge, key).get(knowledge.year - 1)
    over = rounded(fished.value, measure.unit) - rounded(limit, measure.unit) if fished else 0
    if over > 0 and knowledge.last:
        places = {
            "measure": measure.full_label,
            "fished": figure_value(knowledge, key),
            "over": quantity(over, measure.unit),
        }
        if knowledge.last.patrol_cover < 1:
            yield tr(
                "{measure}: the figure of {fished} includes about {over} over the limit. Patrols "
                "were too few to stop illegal fishing.",
                **places,
            )
        elif knowledge.post.authority < 100:
            yield tr(
                "{measure}: the figure of {fished} includes about {over} over the limit. Some "
                "boats are outside your authority.",
                **places,
            )


def _reported(
    knowledge: Knowledge, key: str, per: str | None = None, back: int = 0
) -> float | None:
    """A figure, or its ratio to another, in the latest report or one so many years older."""
    report = knowledge.reports.get(knowledge.year - 1 - back)
    figures = report.figures if report else {}
    if key not in figures or (per and not (per in figures and figures[per].value)):
        return None
    return figures[key].value / figures[per].value if per else figures[key].value


def bearings(knowledge: Knowledge, measure: Measure) -> str:
    """Where things stand, in the measure's own unit; or the stock, if it caps no one figure."""
    if measure.restrains is None:
        stock, target = knowledge.latest("spawning"), knowledge.known.get("spawning_msy")
        if not (stock and target):
            return tr("Last year's reports do not give the size of the stock.")
        share = percent(stock.value / float(target))
        return tr("Last year the stock was at {share} of its target.", share=share)
    indicators = knowledge.post.declaration.indicators
    figure = indicators[measure.restrains]
    value = figure_value(knowledge, figure.key)
    last_year = tr("{figure}: {value} last year.", figure=figure.full_label, value=value)
    if measure.at_msy is None:
        return last_year
    level = figure_value(knowledge, measure.at_msy)
    # Fleets that share one MSY level fish different ages, so each may reach it.
    if figure.fleet and not indicators[measure.at_msy].fleet:
        return " ".join([last_year, tr("At MSY, each: {level}.", level=level)])
    return " ".join([last_year, tr("At MSY: {level}.", level=level)])
