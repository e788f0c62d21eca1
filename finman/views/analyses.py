"""Charts that are worked out from the reports and the manager's own years."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from finman.documents.charts.chart import Chart, Mark, Series
from finman.fisheries.indicators import Programme, Topic
from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.text import quantity, tr
from finman.text.units import AGE_CLASS, DOLLARS, SHARE
from finman.views.report_charts import time_span
from finman.views.wording import programme_name

if TYPE_CHECKING:
    from finman.lab.fitting.estimate import FittedModel

CONTRAST = 1.25  # the most effort must surely be this many times the least, for a fit to be tried


class Analysis(NamedTuple):
    """A row in a topic's list of figures. `draw` gives its chart, and what that means."""

    topic: Topic
    label: str
    draw: Callable[[Knowledge], tuple[Chart, str]]


def analyses(knowledge: Knowledge) -> dict[str, Analysis]:
    """Those that suit this game, by key."""
    found = {"programmes": Analysis(Topic.ECONOMY, tr("Research money"), programme_history)}
    # A nation's reports leave out the fishing of the others, which both of these need.
    if knowledge.post.declaration.surface and not knowledge.commission:
        found["stable_ages"] = Analysis(Topic.BIOLOGY, tr("Stable ages"), stable_ages)
        if not knowledge.affairs:  # the modern edition has an assessment of its own
            found["schaefer"] = Analysis(Topic.STOCK, tr("Production model"), production_model)
    return found


def programme_history(knowledge: Knowledge) -> tuple[Chart, str]:
    """Each research programme's dollars in each year (§13.24)."""
    years = [year.year for year in knowledge.served]
    plans = [year.decisions for year in knowledge.served]
    lines = [
        Series(programme_name(name), years, [plan.programmes.get(name, 0) for plan in plans])
        for name in Programme
    ]
    if any(left := [round(plan.research - sum(plan.programmes.values())) for plan in plans]):
        lines.append(Series(tr("Unassigned"), years, left))
    chart = Chart(
        tr("Research money ($)"),
        DOLLARS,
        lines,
        x_span=(1, time_span(knowledge)[1]),
        short_name=tr("Research money"),
    ).dated(knowledge.post.calendar(0))
    return chart, tr("What you gave each research programme. Equal sums share one line.")


def stable_ages(knowledge: Knowledge) -> tuple[Chart, str]:
    """Eq. 6.6.2.04 with λ = 1, since a stock under steady deaths stops growing or shrinking."""
    profiles, series = knowledge.reports[knowledge.year - 1].profiles, []
    keys = "numbers_at_age", "natural_mortality", "fishing_mortality"
    axis = knowledge.post.declaration.indicators[keys[0]].axis
    if axis and all(key in profiles for key in keys):
        numbers, natural, fishing = (np.array(profiles[key])[:, 0] for key in keys)
        deaths = natural + fishing
        survivors = np.exp(deaths - np.cumsum(deaths))
        series = [
            Series(label, axis.steps, (fish / max(fish.sum(), 1e-100)).tolist(), mark=mark)
            for label, fish, mark in (
                (tr("Last year"), numbers, Mark.BARS),
                (tr("Stable"), survivors, Mark.LINE),
            )
        ]
    chart = Chart(
        tr("Share of the fish in each age class"),
        SHARE,
        series,
        x_unit=AGE_CLASS,
        absent=tr("Not known. It needs money for catch analysis and catch statistics."),
        short_name=tr("Stable ages"),
    )
    return chart, tr(
        "The line is where the ages would settle if last year's death rates went on. A bar far "
        "from it is a strong or weak year class, or a sign that fishing has changed."
    )


def production_model(knowledge: Knowledge) -> tuple[Chart, str]:
    """Schaefer's model, fitted to the reported catches and the first fleet's rates (§5.2.5)."""
    declaration = knowledge.post.declaration
    fleet = declaration.fleets[0]
    catches, rates, boats = (
        knowledge.series(key)
        for key in (
            "catch",
            *(declaration.key(name, fleet.key) for name in ("catch_rate", "effort")),
        )
    )
    # The model must be told of every catch, so it starts after the last gap in the records.
    years = [*takewhile(catches.__contains__, range(max(catches, default=0), -1000, -1))][::-1]
    catch = tuple(catches[year].value for year in years)
    rate = tuple(rates[year].value if year in rates else 0.0 for year in years)
    fished = [place for place, each in enumerate(rate) if each > 0]
    effort = [catch[place] / rate[place] for place in fished]
    dots = Series(
        tr("Each year"),
        effort,
        [catch[place] for place in fished],
        mark=Mark.DOTS,
        tags=[tr("Year {year}", year=years[place]) for place in fished],
    )
    unit = declaration.indicators["catch"].unit
    chart = Chart(
        tr("Catch ({unit}) by effort", unit=unit.label),
        unit,
        [dots],
        x_unit=fleet.unit,
        absent=tr("Not known. It needs money for catch statistics."),
        short_name=tr("Production model"),
        point=tr("Each dot is one year's reported catch and effort."),
    )
    if reason := _too_little([boats[years[place]] for place in fished]):
        return chart, reason
    model = _fitted(catch, rate)
    top, best = model.figures["msy"], model.figures["effort_msy"]
    if model.limits or not min(effort) / CONTRAST < best < max(effort) * CONTRAST:
        return chart, tr("No curve yet: these years do not show where the catch would peak.")
    shares = np.linspace(0, 2, 41)
    lasting = top * shares * (2 - shares)
    curve = Series(tr("Lasting catch"), (best * shares).tolist(), lasting.tolist())
    about = tr(
        "A Schaefer model, fitted to catch and effort alone, peaks at {catch} with {effort}. It is "
        "rougher than the reported MSY.",
        catch=quantity(top, unit),
        effort=quantity(best, fleet.unit),
    )
    if len(declaration.fleets) > 1:
        counted = tr(
            "All effort is counted as boats of one fleet: {fleet}.", fleet=fleet.short_name
        )
        about = f"{about} {counted}"
    return replace(chart, series=[dots, curve]), about


def _too_little(efforts: list[Estimate]) -> str:
    """Why these years cannot be fitted, if they cannot."""
    from finman.lab.fitting.catch_series import FEWEST_YEARS

    if len(efforts) < FEWEST_YEARS:
        return tr("No curve yet: it needs {years} years of catch and effort.", years=FEWEST_YEARS)
    if max(each.low for each in efforts) < CONTRAST * min(each.high for each in efforts):
        return tr("No curve yet: effort has changed too little to show how the stock answers it.")
    return ""


@lru_cache(maxsize=64)
def _fitted(catch: tuple[float, ...], rate: tuple[float, ...]) -> "FittedModel":
    # SciPy is slow to load, so only a player who opens this chart waits for it.
    from finman.lab.fitting import observation
    from finman.lab.fitting.catch_series import CatchSeries, Index

    index = Index("", np.array([each or np.nan for each in rate]))
    return observation.estimate(CatchSeries("", range(len(catch)), np.array(catch), (index,)))
