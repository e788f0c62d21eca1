"""A chart as lines of styled text."""

import math
from collections.abc import Iterator
from itertools import pairwise

from rich.text import Text

from finman.documents.charts.canvas import Canvas, Point
from finman.documents.charts.chart import Chart, Guide, Mark, Scale, Series, Tone, tick_label
from finman.documents.charts.palette import MARKERS, Palette
from finman.text.units import DOLLARS, SHARE

SMALLEST = 20, 4
# How much longer an axis may be for the sake of more ticks, or to give a guide a row to itself.
ROOMY = 1.35


def draw(chart: Chart, width: int, height: int, palette: Palette) -> list[Text]:
    """At most `height` lines. The caller shows the title."""
    if chart.empty:
        return [Text(chart.absent, style=palette.muted)]
    if width < SMALLEST[0] or height < SMALLEST[1]:
        return []
    legend = _legend(chart, width, palette)[: height - SMALLEST[1]]
    rows = height - 1 - len(legend)
    guides = [guide for guide in chart.guides if math.isfinite(guide.value)]
    box = Canvas(width, rows, palette)  # its rows are known before its margin is
    y = _y_scale(chart, guides, box)
    at_row = _y_axis(chart, box, guides, y)
    margin = max(map(len, [*at_row.values(), _axis_name(chart)]))
    canvas = Canvas(max(width - margin - 1, 4), rows, palette)
    x = chart.x_scale(max(2, canvas.width // (5 if chart.counted else 10)))

    for guide in guides:
        _rule(canvas, guide, x, y)
    for index, series in enumerate(chart.series):
        _band(canvas, series, x, y)
        _trace(canvas, series, x, y, index)
    if len(chart.series) > 1 and chart.legend:
        _mark_lines(canvas, chart, x, y)
    _name_guides(canvas, guides, x, y)

    lines = []
    for row, text in enumerate(canvas.rows()):
        edge = f"{at_row[row]:>{margin}}┤" if row in at_row else f"{'':{margin}}│"
        lines.append(Text.assemble((edge, palette.muted), text))
    return [*lines, Text(_x_axis(chart, canvas, x, margin), style=palette.muted), *legend]


def _y_scale(chart: Chart, guides: list[Guide], canvas: Canvas) -> Scale:
    """A tight scale whose ticks are a whole number of rows apart."""
    rows, data, fitted = canvas.height, chart.y_scale(1000), []
    steps = {chart.y_scale(ticks).step for ticks in range(1, max(min(rows // 2, 7), 3) + 1)}
    for row, step in ((step / spacing, step) for step in steps for spacing in range(1, rows)):
        low = math.floor(data.low / row + 1e-6) * row
        scale = Scale(low, low + row * (rows - 1), step)
        if scale.high >= data.high - 1e-6 * row and len(scale.ticks) > 1:
            fitted.append(scale)

    def cost(y: Scale) -> tuple[float, ...]:
        length = (y.high - y.low) / (data.high - data.low)
        return max(length, ROOMY) / ROOMY ** len(_level_guides(canvas, guides, y)), y.step, length

    return min(fitted, key=cost, default=chart.y_scale(1))


def _level_guides(canvas: Canvas, guides: list[Guide], y: Scale) -> dict[int, list[Guide]]:
    """The named guides that run across each row, the lowest first."""
    rows: dict[int, list[Guide]] = {}
    for guide in sorted((g for g in guides if g.label and not g.vertical), key=lambda g: g.value):
        rows.setdefault(canvas.row(y.share(guide.value)), []).append(guide)
    return rows


def _y_axis(chart: Chart, canvas: Canvas, guides: list[Guide], y: Scale) -> dict[int, str]:
    """Labels by row. A guide would be read as the tick beside it, so the tick takes its value."""
    labels = {canvas.row(y.share(tick)): tick_label(tick, chart.unit) for tick in y.ticks}
    for row, level in _level_guides(canvas, guides, y).items():
        values = {tick_label(guide.value, chart.unit) for guide in level}
        if labels.pop(row, None) and len(values) == 1:
            labels[row] = values.pop()
    return labels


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
    """A level guide is named on its own line. Names that share a row stand side by side."""
    for row, level in _level_guides(canvas, guides, y).items():
        names = ", ".join(guide.label for guide in level)
        tone = level[0].tone if len(level) == 1 else Tone.PLAIN
        columns = range(canvas.width - len(names), -1, -2) or [0]
        canvas.label([(column, row) for column in columns], names, canvas.palette.tone(tone))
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
