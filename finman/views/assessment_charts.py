"""A modern assessment beside its evidence, and beside those that came before it."""

from dataclasses import replace

from finman.documents.charts.chart import Chart, Mark, Series
from finman.game.knowledge import Knowledge
from finman.game.revisions import assessed_stock
from finman.text import percent, tr
from finman.text.units import SHARE
from finman.views.report_charts import banded, stock_chart, stock_guides, time_span

EARLIER = 1, 3, 6  # how many years old the assessments are that are drawn beside the latest
ROOM_AHEAD = 3  # years


def evidence_chart(knowledge: Knowledge) -> Chart:
    """The latest assessment's whole path, with the surveys and the catch rates as dots."""
    chart = stock_chart(knowledge).dated(0)
    dots = [each for each in _evidence(knowledge, Mark.DOTS) if each.x]
    (path,) = chart.series
    return replace(
        chart,
        title=tr("Stock: {share} of target (80% band)", share=percent(path.y[-1])),
        series=[replace(path, label=tr("Estimate")), *dots],
        from_zero=False,  # a small screen has few rows, and the two guides give the scale
        x_span=_so_far(knowledge),
    ).dated(knowledge.post.calendar(0))


def disagreement_chart(knowledge: Knowledge) -> Chart:
    """The stock by the surveys alone, and by the catch rates alone."""
    return Chart(
        tr("Two measures of the stock (of target)"),
        SHARE,
        _evidence(knowledge, Mark.LINE),
        x_span=_so_far(knowledge),
        absent=tr("Not measured. It needs money for stock surveys and catch statistics."),
    ).dated(knowledge.post.calendar(0))


def revisions_chart(knowledge: Knowledge) -> Chart:
    """The latest assessment and some earlier ones, all as shares of today's target."""
    latest, target = knowledge.year - 1, float(knowledge.known["spawning_msy"])
    series = [banded(tr("Latest"), assessed_stock(knowledge), target)]
    for year in (latest - age for age in EARLIER):
        if year in knowledge.assessments:
            name = tr("Year {year}", year=knowledge.post.calendar(year))
            path = banded(name, assessed_stock(knowledge, year), target)
            series.append(replace(path, low=(), high=()))
    return Chart(
        tr("The stock (of target), by each year's assessment"),
        SHARE,
        series,
        stock_guides(knowledge, 1),
        x_span=_so_far(knowledge),
    ).dated(knowledge.post.calendar(0))


def _evidence(knowledge: Knowledge, mark: Mark) -> list[Series]:
    target = float(knowledge.known["spawning_msy"])
    names = {"survey": tr("Survey"), "catch_rate_index": tr("Catch rate")}
    lines = (banded(name, knowledge.series(key), target) for key, name in names.items())
    return [replace(line, low=(), high=(), mark=mark) for line in lines]


def _so_far(knowledge: Knowledge) -> tuple[int, int]:
    """The years to come would take the room that the dots need."""
    first, last = time_span(knowledge)
    return first, min(last, knowledge.year + ROOM_AHEAD)
