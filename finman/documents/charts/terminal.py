"""A chart as lines of styled text."""

import math
from collections.abc import Iterator
from dataclasses import astuple
from itertools import pairwise

from rich.text import Text

from finman.documents.charts.canvas import Canvas, Point
from finman.documents.charts.chart import Chart, Guide, Mark, Scale, Series, tick_label
from finman.documents.charts.palette import MARKERS, Palette
from finman.text.units import DOLLARS, SHARE

SMALLEST = 20, 4


def draw(chart: Chart, width: int, height: int, palette: Palette) -> list[Text]:
    """At most `height` lines. The caller shows the title."""
    if chart.empty:
        return [Text(chart.absent, style=palette.muted)]
    if width < SMALLEST[0] or height < SMALLEST[1]:
        return []
    legend = _legend(chart, width, palette)[: height - SMALLEST[1]]
    rows = height - 1 - len(legend)
    y = _y_scale(chart, rows)
    labels = [tick_label(tick, chart.unit) for tick in y.ticks]
    margin = max(*map(len, labels), len(_axis_name(chart)))
    canvas = Canvas(max(width - margin - 1, 4), rows, palette)
    x = chart.x_scale(max(2, canvas.width // (5 if chart.counted else 10)))

    guides = [guide for guide in chart.guides if math.isfinite(guide.value)]
    for guide in guides:
        _rule(canvas, guide, x, y)
    for index, series in enumerate(chart.series):
        _band(canvas, series, x, y)
        _trace(canvas, series, x, y, index)
    if len(chart.series) > 1 and chart.legend:
        _mark_lines(canvas, chart, x, y)
    _name_guides(canvas, guides, x, y)

    at_row = {canvas.row(y.share(tick)): label for tick, label in zip(y.ticks, labels, strict=True)}
    lines = []
    for row, text in enumerate(canvas.rows()):
        edge = f"{at_row[row]:>{margin}}┤" if row in at_row else f"{'':{margin}}│"
        lines.append(Text.assemble((edge, palette.muted), text))
    return [*lines, Text(_x_axis(chart, canvas, x, margin), style=palette.muted), *legend]


def _y_scale(chart: Chart, rows: int) -> Scale:
    """The tightest scale whose ticks are a whole number of rows apart."""
    fitted = []
    for ticks in range(2, max(min(rows // 2, 7), 3) + 1):
        low, high, step = astuple(chart.y_scale(ticks))
        spacing = max((rows - 1) // round((high - low) / step), 1)
        fitted.append(Scale(low, max(low + step * (rows - 1) / spacing, high), step))
    return min(
        fitted, key=lambda scale: (round((scale.high - scale.low) / fitted[0].step, 1), scale.step)
    )


def _points(series: Series, x: Scale, y: Scale) -> Iterator[Point | None]:
    for across, up in zip(series.x, series.y, strict=True):
        yield (x.share(across), y.share(up)) if math.isfinite(up) else None


def _trace(canvas: Canvas, series: Series, x: Scale, y: Scale, index: int) -> None:
    colour, points = canvas.palette.line(index), list(_points(series, x, y))
    if series.mark is Mark.BARS:
        for step, point in zip(series.x, points, strict=True):
            canvas.bar(_bar_columns(canvas, x, step), point[1] if point else 0, colour)
        return
    padded = [None, *points, None]
    for before, point, after in zip(padded, points, padded[2:], strict=False):
        if point and (series.mark is Mark.DOTS or not (before or after)):
            canvas.write(canvas.column(point[0]), canvas.row(point[1]), _marker(index), colour)
        elif point and after:
            canvas.line(point, after, colour)


def _bar_columns(canvas: Canvas, x: Scale, step: float) -> range:
    width = max(int(canvas.width / (x.high - x.low)) - 1, 1)
    start = canvas.column(x.share(step)) - width // 2
    return range(start, start + width)


def _band(canvas: Canvas, series: Series, x: Scale, y: Scale) -> None:
    spans = list(zip(series.x, series.low, series.high, strict=False))
    for step, low, high in spans:
        if high > low:
            column = canvas.column(x.share(step))
            for each in _bar_columns(canvas, x, step) if series.mark is Mark.BARS else [column]:
                canvas.shade(each, y.share(low), y.share(high))
    for (x0, low0, high0), (x1, low1, high1) in pairwise(spans):
        first, last = canvas.column(x.share(x0)), canvas.column(x.share(x1))
        for column in range(first + 1, last) if series.mark is Mark.LINE else ():
            part = (column - first) / (last - first)
            low, high = low0 + (low1 - low0) * part, high0 + (high1 - high0) * part
            if high > low:
                canvas.shade(column, y.share(low), y.share(high))


def _mark_lines(canvas: Canvas, chart: Chart, x: Scale, y: Scale) -> None:
    """A few markers on each line, staggered so that lines which coincide all show."""
    for index, series in enumerate(chart.series):
        points = [point for point in _points(series, x, y) if point]
        stride = max(len(points) // 3, len(chart.series))
        for across, up in points[::-1][index % max(len(points), 1) :: stride]:
            colour = canvas.palette.line(index)
            canvas.write(canvas.column(across), canvas.row(up), _marker(index), colour)


def _rule(canvas: Canvas, guide: Guide, x: Scale, y: Scale) -> None:
    colour = canvas.palette.tone(guide.tone)
    if guide.vertical:
        for row in range(canvas.height):
            canvas.write(canvas.column(x.share(guide.value)), row, "┊", colour)
    else:
        canvas.dashes(y.share(guide.value), colour)


def _name_guides(canvas: Canvas, guides: list[Guide], x: Scale, y: Scale) -> None:
    """Where level guides share a row, their names take a row each, in the guides' order."""
    level = sorted((guide for guide in guides if not guide.vertical), key=lambda g: g.value)
    row = canvas.height
    for index, guide in enumerate(level, 1):
        row = max(min(canvas.row(y.share(guide.value)), row - 1), len(level) - index)
        columns = range(canvas.width - len(guide.label), -1, -2) or [0]
        places = [(column, row) for column in columns]
        canvas.label(places, guide.label, canvas.palette.tone(guide.tone))
    for guide in (guide for guide in guides if guide.vertical):
        column, length = canvas.column(x.share(guide.value)), len(guide.label)
        column = column + 1 if column + length < canvas.width else column - length
        places = [(column, 0), (column, canvas.height - 1)]
        canvas.label(places, guide.label, canvas.palette.tone(guide.tone))


def _x_axis(chart: Chart, canvas: Canvas, x: Scale, margin: int) -> str:
    line = _axis_name(chart)
    unit = "" if chart.x_unit in (DOLLARS, SHARE) or chart.counted else f" {chart.x_unit.label}"
    labels = [chart.x_label(tick) for tick in x.ticks]
    if labels and len(unit) < canvas.width // 3:
        labels[-1] += unit
    end = margin + 1 + canvas.width
    placed = [
        (min(margin + 1 + canvas.column(x.share(tick)) - len(label) // 2, end - len(label)), label)
        for tick, label in zip(x.ticks, labels, strict=True)
    ]
    for start, label in placed:
        crowds_last = label is not labels[-1] and start + len(label) >= placed[-1][0]
        if (start > len(line) or not line) and not crowds_last:
            line = line.ljust(start) + label
    return line


def _axis_name(chart: Chart) -> str:
    return chart.x_unit.label if chart.counted else ""


def _legend(chart: Chart, width: int, palette: Palette) -> list[Text]:
    lines: list[Text] = []
    for index, series in enumerate(chart.series if len(chart.series) > 1 and chart.legend else ()):
        entry = Text(f" {_marker(index)} {series.label} ", style=palette.line(index))
        entry.truncate(width, overflow="ellipsis")
        if not lines or lines[-1].cell_len + entry.cell_len > width:
            lines.append(Text())
        lines[-1].append(entry)
    return lines


def _marker(index: int) -> str:
    return MARKERS[index % len(MARKERS)]
