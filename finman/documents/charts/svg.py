"""A chart as SVG, coloured by `chart.css`.

Places are percentages of the box and there is no scaling, so a chart fits any width while its
labels keep the size of the page's text.
"""

import math
from collections.abc import Iterator
from html import escape
from itertools import groupby, pairwise

from finman.documents.charts.chart import Chart, Guide, Mark, Series, tick_label
from finman.documents.charts.palette import MARKERS
from finman.text.units import DOLLARS, SHARE

STYLES = 6  # that the stylesheet defines
# About the room that a guide's label takes on a phone, in percent of the plot.
LETTER_WIDTH, LABEL_HEIGHT = 4.5, 12


def svg(chart: Chart) -> str:
    """An `<svg>` element in a box that leaves room for its axes. All its text is escaped."""
    return "".join(_Drawing(chart).parts())


class _Drawing:
    def __init__(self, chart: Chart) -> None:
        self.chart, self.x, self.y = (
            chart,
            chart.x_scale(5 if chart.counted else 4),
            chart.y_scale(4),
        )

    def parts(self) -> Iterator[str]:
        chart = self.chart
        labels = {tick: tick_label(tick, chart.unit) for tick in self.y.ticks}
        span = f' data-low="{self.x.low:g}" data-high="{self.x.high:g}"' if chart.counted else ""
        yield f'<div class="plot" style="--widest:{max(map(len, labels.values()))}"{span}>'
        yield f'<svg role="img" aria-label="{escape(chart.title)}">'
        for tick, label in labels.items():
            yield _line(0, self._y(tick), 100, self._y(tick), ' class="grid"')
            yield _text(0, self._y(tick), label, "tick-y")
        for tick in self.x.ticks:
            yield _text(self._x(tick), 100, chart.x_label(tick), "tick-x")
        if chart.x_unit not in (SHARE, DOLLARS):
            yield _text(50, 100, chart.x_unit.label, "axis")
        yield from map(self._guide, chart.guides)  # first, so that no label hides a line
        for index, series in enumerate(chart.series):
            style = f"s{index % STYLES}" if chart.legend else "crowd"
            yield f'<g class="{style}">{"".join(self._series(series, index))}</g>'
        yield "</svg></div>"

    def _series(self, series: Series, index: int) -> Iterator[str]:
        marker = MARKERS[index % len(MARKERS) if self.chart.legend else 0]
        for drawn, group in groupby(range(len(series.y)), lambda i: math.isfinite(series.y[i])):
            run = list(group)
            if not drawn:
                continue
            points = [(self._x(series.x[i]), self._y(series.y[i])) for i in run]
            yield '<svg viewBox="0 0 100 100" preserveAspectRatio="none">'
            if series.mark is Mark.BARS:
                half, floor = 35 / (self.x.high - self.x.low), self._y(0)
                bars = (f"M{x - half:.2f} {floor}V{y}h{2 * half:.2f}V{floor}z" for x, y in points)
                yield f'<path class="bars" d="{"".join(bars)}"/></svg>'
                continue
            if len(series.low):
                rim = [(i, series.high[i]) for i in run] + [(i, series.low[i]) for i in run[::-1]]
                outline = " ".join(f"{self._x(series.x[i])},{self._y(y)}" for i, y in rim)
                yield f'<polygon class="band" points="{outline}"/>'
            if series.mark is Mark.LINE:
                yield f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}"/>'
            yield "</svg>"
            # A line's marker is at its end, which also shows which way a path was travelled.
            for x, y in points if series.mark is Mark.DOTS else points[-1:]:
                yield _text(x, y, marker, "marker")

    def _guide(self, guide: Guide) -> str:
        if guide.vertical:
            x = self._x(guide.value)
            drawn = _line(x, 0, x, 100) + _text(x, 0, guide.label, "left" if x > 60 else "right")
        else:
            y = self._y(guide.value)
            x, side = self._clearest_corner(y, LETTER_WIDTH * len(guide.label))
            drawn = _line(0, y, 100, y) + _text(x, y, guide.label, side if x else f"{side} first")
        return f'<g class="guide {guide.tone.name.lower()}">{drawn}</g>'

    def _clearest_corner(self, y: float, width: float) -> tuple[int, str]:
        """The end of a guide, and its side, where a label would cross the fewest lines."""
        others = [self._y(each.value) for each in self.chart.guides if not each.vertical]
        tops = {"over": y - LABEL_HEIGHT, "under": y}
        if any(0 < y - other < LABEL_HEIGHT for other in others):
            del tops["over"]
        elif any(0 < other - y < 2 * LABEL_HEIGHT for other in (*others, 100 + LABEL_HEIGHT)):
            del tops["under"]  # which is left to the next guide's label, or to the axis
        crossed = {}
        for x, left in (100, 100 - width), (0, 0):
            for side, top in tops.items():
                crossed[x, side] = self._crossings(left, left + width, top, top + LABEL_HEIGHT)
                if not crossed[x, side]:
                    return x, side
        return min(crossed, key=crossed.__getitem__)

    def _crossings(self, left: float, right: float, top: float, bottom: float) -> int:
        x, y = self.x, self.y
        first, last = (x.low + (x.high - x.low) * edge / 100 for edge in (left, right))
        high, low = (y.high - (y.high - y.low) * edge / 100 for edge in (top, bottom))
        count, middle = 0, (low + high) / 2
        for series in self.chart.series:
            points = list(zip(series.x, series.y, strict=True))
            count += sum(first <= at <= last and low <= value <= high for at, value in points)
            if series.mark is Mark.LINE:
                count += sum(
                    end >= first and start <= last and (a < middle < b or b < middle < a)
                    for (start, a), (end, b) in pairwise(points)
                )
        return count

    def _x(self, value: float) -> float:
        return round(1000 * self.x.share(value)) / 10

    def _y(self, value: float) -> float:
        return round(1000 - 1000 * self.y.share(value)) / 10


def _line(x1: float, y1: float, x2: float, y2: float, style: str = "") -> str:
    return f'<line{style} x1="{x1:g}%" y1="{y1:g}%" x2="{x2:g}%" y2="{y2:g}%"/>'


def _text(x: float, y: float, words: str, style: str) -> str:
    return f'<text class="{style}" x="{x:g}%" y="{y:g}%">{escape(words)}</text>'
