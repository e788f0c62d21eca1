"""What a chart shows, apart from how it is drawn."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import lru_cache

from finman.text import Language, Unit, brief, quantity, tr
from finman.text.language import current_language
from finman.text.units import AGE, AGE_CLASS, DOLLARS, MONTH, POINTS, SHARE, YEAR, bare


class Mark(Enum):
    """How a series is drawn."""

    LINE = auto()
    DOTS = auto()
    BARS = auto()


class Tone(Enum):
    """Whether something is good news, bad news or neither."""

    PLAIN = auto()
    GOOD = auto()
    DANGER = auto()


@dataclass(frozen=True)
class Series:
    """A `y` of NaN leaves a gap. `low` and `high` give a band."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()
    mark: Mark = Mark.LINE
    tags: Sequence[str] = ()  # a name for each point, where x is not one


@dataclass(frozen=True)
class Guide:
    """A reference line."""

    label: str
    value: float
    tone: Tone = Tone.PLAIN
    vertical: bool = False


def danger_and_target(danger: float, target: float = 1) -> list[Guide]:
    """`danger` is a share of the target."""
    return [
        Guide(tr("danger"), danger * target, Tone.DANGER),
        Guide(tr("target"), target, Tone.GOOD),
    ]


@dataclass(frozen=True)
class Chart:
    """Series on one pair of axes. `unit` is that of y, and `x_unit` that of x."""

    title: str
    unit: Unit
    series: Sequence[Series]
    guides: Sequence[Guide] = ()
    x_unit: Unit = YEAR
    x_span: tuple[float, float] | None = None  # the least that the x axis must cover
    y_span: tuple[float, float] | None = None
    from_zero: bool = True
    legend: bool = True
    absent: str = field(default_factory=lambda: tr("Nothing to show yet."))  # shown if empty
    short_name: str = ""  # where the title is too long for a list of charts
    point: str = ""  # what it shows, where a summary of its first series would miss that
    year_zero: int = 0  # where the year before the term lies on a time axis
    ended: bool = False  # whether the last point of a time axis is the end of the year before it
    axes: tuple[str, str] | None = None  # what x and y are, where their units do not say

    def dated(self, year_zero: int) -> "Chart":
        """A chart over a game's years, with year 0 moved to this calendar year."""
        if not (shift := year_zero - self.year_zero) or self.x_unit != YEAR:
            return self
        return replace(
            self,
            series=[replace(each, x=[x + shift for x in each.x]) for each in self.series],
            guides=[replace(g, value=g.value + shift) if g.vertical else g for g in self.guides],
            x_span=self.x_span and (self.x_span[0] + shift, self.x_span[1] + shift),
            year_zero=year_zero,
        )

    @property
    def name(self) -> str:
        """What to call it in a list of charts."""
        return self.short_name or self.title

    @property
    def empty(self) -> bool:
        """Whether there is no point to draw."""
        return not any(math.isfinite(y) for series in self.series for y in series.y)

    @property
    def counted(self) -> bool:
        """Whether x counts whole steps, as it does unless the chart sets one figure on another."""
        return self.x_unit in (YEAR, AGE, AGE_CLASS, MONTH)

    def x_label(self, x: float) -> str:
        """A place along the x axis, in few characters."""
        if self.ended and x == max(each for series in self.series for each in series.x):
            return tr("End")
        return tick_label(x, self.x_unit)

    def x_scale(self, ticks: int) -> "Scale":
        """The x axis, with about this many ticks."""
        values = [x for series in self.series for x in series.x]
        values += [*(self.x_span or ()), *(g.value for g in self.guides if g.vertical)]
        values = [value for value in values if math.isfinite(value)]
        if not self.counted:
            return Scale.around([0, *values] if self.from_zero else values, ticks)
        margin = 0.5 if any(s.mark is Mark.BARS for s in self.series) else 0
        low, high = min(values) - margin, max(max(values) + margin, min(values) + 1)
        step = max(_round_step((high - low) / ticks, (1, 2, 5, 10)), 1)
        return Scale(low, high, step)

    def y_scale(self, ticks: int) -> "Scale":
        """The y axis, with about this many ticks."""
        values = [y for series in self.series for y in (*series.y, *series.low)]
        values += [*(self.y_span or ()), *(g.value for g in self.guides if not g.vertical)]
        values = [value for value in values if math.isfinite(value)]
        # A hopeless estimate may run off the top, so that the line itself stays readable.
        ceiling = 2 * max(map(abs, values), default=0)
        values += [min(y, ceiling) for series in self.series for y in series.high if y == y]
        return Scale.around([0, *values] if self.from_zero else values, ticks)


@dataclass(frozen=True)
class Scale:
    """The ends of an axis and the gap between its ticks, in the axis's unit."""

    low: float
    high: float
    step: float

    @classmethod
    def around(cls, values: Iterable[float], ticks: int) -> "Scale":
        """A scale with round ends that holds all the values."""
        finite = [value for value in values if math.isfinite(value)]
        low, high = min(finite, default=0), max(finite, default=1)
        if high - low <= 1e-9 * max(abs(high), 1):
            high = low + max(abs(low), 1)
        step = _round_step((high - low) / ticks, (1, 2, 2.5, 4, 5, 10))
        return cls(math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step, step)

    @property
    def ticks(self) -> list[float]:
        """The multiples of the step that lie on the axis."""
        first = math.ceil(self.low / self.step - 1e-9)
        last = math.floor(self.high / self.step + 1e-9)
        return [index * self.step for index in range(first, last + 1)]

    def share(self, value: float) -> float:
        """Where a value lies, from 0 at the low end to 1 at the high."""
        share = (value - self.low) / (self.high - self.low)
        return 1 if share > 1 else share if share > 0 else 0


def tick_label(value: float, unit: Unit) -> str:
    """A value in few characters. Only dollars and shares carry their sign."""
    if unit == YEAR:
        return f"{value:.0f}"
    if unit == POINTS:
        return brief(round(100 * value, 2))
    if unit == SHARE:  # a step of 2.5% must not read as 2%
        return tr("{number}%", number=brief(round(100 * value, 2)))
    return quantity(value, unit) if unit == DOLLARS else brief(value)


def cell_label(value: float, unit: Unit) -> str:
    """A value in a chart's table, rounded as it is in the reports."""
    return _cell_label(value, unit, current_language())


@lru_cache(maxsize=2**15)  # each year's desk writes out all the years before it again
def _cell_label(value: float, unit: Unit, _: Language) -> str:
    if unit in (SHARE, DOLLARS):
        return quantity(value, unit)
    return tick_label(value, unit) if unit == YEAR else bare(value, unit)


def _round_step(least: float, multiples: tuple[float, ...]) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(multiple * power for multiple in multiples if multiple * power >= least * 0.999999)
