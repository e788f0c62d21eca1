"""Last year's figures, each beside the level that it should be judged by."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from finman.documents.document import Grid
from finman.fisheries.measures import Measure
from finman.game.knowledge import Knowledge
from finman.institution.modern.affairs import limits
from finman.text import Unit, percent, quantity, tr
from finman.text.prose import sentence
from finman.views.report_charts import figure_value

SHORT_UNIT = 4  # characters
NOTICED = 0.03  # a smaller difference between two estimates is not worth an arrow or a note


class Headline(NamedTuple):
    """Last year's figure. `trend` is 1 if it is above the report before, and -1 if below."""

    label: str
    value: str
    trend: int


def whole_catch(knowledge: Knowledge) -> str:
    """The figure to compare with MSY. It may count more than the fleets' own catch."""
    indicators = knowledge.post.declaration.indicators
    rivals = [key for key, indicator in indicators.items() if indicator.target == "msy"]
    return "catch" if "catch" in rivals or not rivals else rivals[0]


def headline_figures(knowledge: Knowledge) -> Grid:
    """Last year's values, and those at MSY. Where limits are in boats, they stand between."""
    declaration, catch = knowledge.post.declaration, whole_catch(knowledge)
    at_msy = {measure.restrains: measure.at_msy for measure in declaration.measures.values()}
    rows = [
        (tr("Pressure"), "pressure", "pressure_msy"),
        (tr("Catch") if catch == "catch" else tr("All catch"), catch, "msy"),
        (tr("Profit"), "profit", None),
    ]
    for fleet in declaration.fleets:
        alone = len(declaration.fleets) == 1
        name = tr("Fleet") if alone else sentence("{name}", name=fleet.short_name)
        effort = declaration.key("effort", fleet.key)
        rows.append((name, effort, at_msy.get(effort)))
    if knowledge.affairs:
        return _with_limits(knowledge, rows)
    table = []
    for name, key, target in rows:
        unit = declaration.indicators[key].unit.label
        level = figure_value(knowledge, target) if target else ""
        # A long unit, such as a person's own, has room to stand only once.
        short = level.removesuffix(f" {unit}") if len(unit) > SHORT_UNIT else level
        table.append([name, figure_value(knowledge, key), short])
    return Grid(["", tr("Last year"), tr("At MSY")], table)


def headlines(knowledge: Knowledge) -> Iterator[Headline]:
    """The stock, the catch and the profit, of those that were reported."""
    shown = (
        (tr("Stock"), "spawning", "spawning_msy"),
        (tr("Catch"), whole_catch(knowledge), None),
        (tr("Profit"), "profit", None),
    )
    for label, key, target in shown:
        now, then = (_reported(knowledge, key, target, back) for back in (0, 1))
        if now is not None:
            change, least = (0.0, 1.0) if then is None else (now - then, NOTICED * abs(then))
            value = percent(now) if target else figure_value(knowledge, key)
            yield Headline(label, value, (change > least) - (change < -least))


def figure_notes(knowledge: Knowledge) -> Iterator[str]:
    """Why the modern table's figures may seem to contradict each other."""
    if not (knowledge.affairs and knowledge.last):
        return
    declaration, in_force = knowledge.post.declaration, knowledge.measures
    efforts = {declaration.key("effort", fleet.key) for fleet in declaration.fleets}
    licences = {str(m.restrains): m for m in limits(declaration) if m.restrains in efforts}
    sizes = [_reported(knowledge, effort, m.at_msy) for effort, m in licences.items() if m.at_msy]
    overfishing = (_reported(knowledge, "pressure", "pressure_msy") or 0) > 1 + NOTICED
    if overfishing and sizes and all(size is not None and size < 1 for size in sizes):
        yield tr(
            "Why overfishing, with a fleet under its MSY level? Pressure is worked out from the "
            "catch, so it also counts extra days at sea and better gear. Both figures can be wrong."
        )
    kept = knowledge.last.patrol_cover >= 1 and knowledge.post.authority == 100
    if kept and any(
        (_reported(knowledge, effort) or 0) > (1 + NOTICED) * in_force.get(m.key, math.inf)
        for effort, m in licences.items()
    ):
        yield tr("The fleet's figure is an estimate, so it can be over a limit that was kept.")


def _reported(
    knowledge: Knowledge, key: str, per: str | None = None, back: int = 0
) -> float | None:
    """A figure, or its ratio to another, in the latest report or one so many years older."""
    report = knowledge.reports.get(knowledge.year - 1 - back)
    figures = report.figures if report else {}
    if key not in figures or (per and not (per in figures and figures[per].value)):
        return None
    return figures[key].value / figures[per].value if per else figures[key].value


def _with_limits(knowledge: Knowledge, rows: Sequence[tuple[str, str, str | None]]) -> Grid:
    declaration = knowledge.post.declaration
    capped = {m.restrains: knowledge.measures.get(m.key) for m in limits(declaration)}
    table = []
    for name, key, target in rows:
        unit, limit = declaration.indicators[key].unit, capped.get(key)
        level = knowledge.latest(target) if target else None
        beside = (_bare(value, unit) for value in (limit, level.value if level else None))
        table.append([name, figure_value(knowledge, key), *beside])
    columns = (0, 1, 2, 3) if any(row[2] for row in table) else (0, 1, 3)
    headings, *body = (
        [row[column] for column in columns]
        for row in (["", tr("Last year"), tr("Limit"), tr("At MSY")], *table)
    )
    return Grid(headings, body)


def _bare(value: float | None, unit: Unit) -> str:
    """Without the unit, which has room to stand only once in a row."""
    return "" if value is None else quantity(value, unit).removesuffix(f" {unit.label}")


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
