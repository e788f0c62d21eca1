"""The forecast: the draft beside no change."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from finman.core.arrays import Array
from finman.documents.charts.chart import Chart, Series
from finman.institution.politics import System
from finman.teaching.forecast import BAND, YEARS, Fan, Forecast
from finman.teaching.situation import NOTICEABLE
from finman.text import percent, tr
from finman.text.prose import prose
from finman.text.units import SHARE
from finman.views.proposal_review import vote_outlook
from finman.views.report_charts import stock_guides


@dataclass(frozen=True)
class ForecastView:
    """The risk to the stock, charts of the stock and the catch, and how to read them."""

    title: str
    risk: str
    charts: tuple[Chart, Chart]
    note: str


def forecast_view(forecast: Forecast) -> ForecastView:
    """A forecast as the player reads it."""
    knowledge = forecast.knowledge
    first = knowledge.post.calendar(knowledge.year)
    figure, year_zero = knowledge.post.declaration.indicators["catch"], knowledge.post.calendar(0)
    stock = Chart(
        tr("Stock at year's end (of target)"),
        SHARE,
        _lines(forecast, lambda fan: fan.stock),
        stock_guides(knowledge, 1),
    )
    name = tr("{figure} ({unit})", figure=figure.label, unit=figure.unit.label)
    catch = Chart(name, figure.unit, _lines(forecast, lambda fan: fan.catch))
    note = tr(
        "This comes from your reports, so it has their errors. The band holds 8 futures in 10, "
        "if the measures pass and stay in force."
    )
    if knowledge.affairs is not None:
        note = tr(
            "This comes from the assessment, so it has its errors. It expects boats to gain about "
            "{creep} in power each year. The band holds 8 futures in 10, if "
            "the measures pass and stay in force.",
            creep=percent(knowledge.post.modern.science.expected_creep),
        )
        if not knowledge.latest("survey"):
            warning = tr("With no survey last year, the stock may be far lower than it shows.")
            note = f"{note} {warning}"
    if knowledge.needs_vote(forecast.draft) and knowledge.post.system is not System.AUTOCRATIC:
        note = f"{note} {vote_outlook(knowledge, forecast.draft)}"
    if knowledge.commission:
        note = f"{tr('It supposes that every nation does as you do.')} {note}"
    title = tr("Forecast for years {first} to {last}", first=first, last=first + YEARS - 1)
    return ForecastView(
        title, _risk(forecast), (stock.dated(year_zero), catch.dated(year_zero)), note
    )


def _risk(forecast: Forecast) -> str:
    knowledge, words = forecast.knowledge, prose("advice")["forecast"]
    under = forecast.starts_in_danger

    def risk(fan: Fan) -> str:
        return percent(forecast.risk(fan))

    said = [words["ends" if under else "falls"]["drafted" if forecast.drafted else "unchanged"]]
    if (cover := knowledge.patrol_cover(forecast.draft)) < NOTICEABLE:
        said.append(words["patrolled" if forecast.patrolled else "cheating"])
    return " ".join(said).format(
        year=knowledge.post.calendar(knowledge.year + YEARS - 1),
        unchanged=risk(forecast.unchanged),
        drafted=forecast.drafted and risk(forecast.drafted),
        patrolled=forecast.patrolled and risk(forecast.patrolled),
        cover=percent(cover),
    )


def _lines(forecast: Forecast, figure: Callable[[Fan], Array]) -> list[Series]:
    """Only the first has a band, since two would hide each other."""
    years = range(forecast.knowledge.year, forecast.knowledge.year + YEARS)
    series: list[Series] = []
    for name, fan in (tr("Your draft"), forecast.drafted), (tr("No change"), forecast.unchanged):
        if fan:
            middle, *band = np.quantile(figure(fan), (0.5, *BAND), axis=1).tolist()
            low, high = ((), ()) if series else band
            series.append(Series(name, years, middle, low, high))
    return series
