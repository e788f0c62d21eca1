"""A chart's numbers as a table, for those who would rather read them."""

import math

from finman.documents.charts.chart import Chart, Series, cell_label
from finman.text import tr
from finman.text.units import AGE, AGE_CLASS, MONTH, YEAR


def tabulate(chart: Chart) -> tuple[list[str], list[list[str]]]:
    """The headings, and the rows. Years run newest first."""

    def cell(series: Series, index: int | None, band: bool) -> str:
        if index is None or not math.isfinite(series.y[index]):
            return "-"
        if not band:
            return cell_label(series.y[index], chart.unit)
        low, high = (cell_label(end[index], chart.unit) for end in (series.low, series.high))
        return low if low == high else tr("{low} to {high}", low=low, high=high)

    if not chart.counted:
        rows = [
            [
                series.tags[index] if series.tags else series.label,
                cell_label(x, chart.x_unit),
                cell(series, index, False),
            ]
            for series in chart.series
            for index, x in enumerate(series.x)
        ]
        return ["", *_axis_headings(chart)], rows
    columns = [(s, band) for s in chart.series for band in (False, True) if len(s.low) or not band]
    places = [{x: index for index, x in enumerate(series.x)} for series, _ in columns]
    steps = sorted({x for place in places for x in place}, reverse=chart.x_unit == YEAR)
    rows = [
        [
            chart.x_label(x) if chart.x_unit == YEAR else f"{x:g}",
            *(cell(s, at.get(x), band) for (s, band), at in zip(columns, places, strict=True)),
        ]
        for x in steps
    ]
    step = {YEAR: tr("Year"), AGE: tr("Age"), AGE_CLASS: tr("Age class"), MONTH: tr("Month")}
    return [step[chart.x_unit], *(tr("Range") if band else s.label for s, band in columns)], rows


def _axis_headings(chart: Chart) -> list[str]:
    units = [chart.x_unit.label, chart.unit.label]
    if not chart.axes:
        return units
    return [
        tr("{name} ({unit})", name=name, unit=unit) if unit else name
        for name, unit in zip(chart.axes, units, strict=True)
    ]
