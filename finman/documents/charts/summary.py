"""A chart's point in a sentence or two, for those who cannot see it or are in a hurry."""

import math

from finman.documents.charts.chart import Chart, Series
from finman.text import quantity, tr, tr_count
from finman.text.units import YEAR, YEARS

STEADY = 0.03  # a smaller change is not a rise or a fall
SWING = 0.25  # of the larger end: a turn that goes less far beyond both ends is not told


def summary(chart: Chart) -> str:
    """About its first series, or where a crowd of them ends. Empty if the chart is."""
    drawn = [(series, points) for series in chart.series if (points := _points(series))]
    if not drawn:
        return ""
    if chart.point:
        return chart.point
    if not chart.legend and chart.x_unit == YEAR and len(drawn) > 1:
        ends = [points[-1][1] for _, points in drawn]
        low, high = quantity(min(ends), chart.unit), quantity(max(ends), chart.unit)
        if low == high:
            return tr("Every line ends at {value}.", value=low)
        return tr_count(
            "{count} line ends between {low} and {high}.",
            "The {count} lines end between {low} and {high}.",
            len(ends),
            low=low,
            high=high,
        )
    series, points = drawn[0]
    said = _trend(chart, points) if chart.x_unit == YEAR else _extremes(chart, points)
    return tr("{line}: {point}", line=series.label, point=said) if len(drawn) > 1 else said


def _points(series: Series) -> list[tuple[float, float]]:
    return [(x, y) for x, y in zip(series.x, series.y, strict=True) if math.isfinite(x + y)]


def _trend(chart: Chart, points: list[tuple[float, float]]) -> str:
    """Once a term has begun, it is about the term, and not the years before year 0."""
    if len(term := [point for point in points if point[0] >= chart.year_zero]) > 1:
        points = term
    return " ".join([_ends(chart, points), *_turn(chart, points)])


def _turn(chart: Chart, points: list[tuple[float, float]]) -> list[str]:
    ends = points[0][1], points[-1][1]
    year, value = max(points, key=lambda p: max(p[1] - max(ends), min(ends) - p[1]))
    if max(value - max(ends), min(ends) - value) <= SWING * max(map(abs, ends)):
        return []
    places = {"value": quantity(value, chart.unit), "year": f"{year:.0f}"}
    if value > max(ends):
        return [tr("Its peak is {value}, in year {year}.", **places)]
    return [tr("Its low is {value}, in year {year}.", **places)]


def _ends(chart: Chart, points: list[tuple[float, float]]) -> str:
    (start, old), (end, new) = points[0], points[-1]
    last = {"new": quantity(new, chart.unit), "last": f"{end:.0f}"}
    both = last | {"old": quantity(old, chart.unit), "first": f"{start:.0f}"}
    if len(points) == 1:
        return tr("It is {new} in year {last}.", **last)
    steady = abs(new - old) <= STEADY * abs(old)
    if end == chart.year_zero and steady:
        return tr("It is {new} as you arrive, much as it used to be.", new=last["new"])
    if end == chart.year_zero:
        earlier = {"old": both["old"], "years": quantity(end - start, YEARS)}
        return tr(
            "It is {new} as you arrive, and {years} earlier it was {old}.",
            new=last["new"],
            **earlier,
        )
    if steady:
        return tr(
            "It is {new} in year {last}, much as in year {first}.", first=both["first"], **last
        )
    if new > old:
        return tr("It rises from {old} in year {first} to {new} in year {last}.", **both)
    return tr("It falls from {old} in year {first} to {new} in year {last}.", **both)


def _extremes(chart: Chart, points: list[tuple[float, float]]) -> str:
    lowest, highest = min(points, key=lambda p: p[1]), max(points, key=lambda p: p[1])
    places = {
        "low": quantity(lowest[1], chart.unit),
        "low_place": quantity(lowest[0], chart.x_unit),
        "high": quantity(highest[1], chart.unit),
        "high_place": quantity(highest[0], chart.x_unit),
    }
    if not chart.axes:
        return tr(
            "It is lowest ({low}) at {low_place}, and highest ({high}) at {high_place}.", **places
        )
    places["x"], places["y"] = chart.axes
    if len(points) == 1:
        return tr("It has {y} at {low} and {x} at {low_place}.", **places)
    return tr(
        "It is lowest with {y} at {low} and {x} at {low_place}, and highest with {y} at {high} "
        "and {x} at {high_place}.",
        **places,
    )
