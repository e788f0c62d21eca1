"""The figures that a fishery offers to the agency's researchers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

import numpy as np

from finman.core.arrays import Array, divide
from finman.core.schema import Choice
from finman.fisheries.labelled import Labelled
from finman.text import Message, Unit


class Programme(Choice):
    """The five lines of the research budget (§5.5)."""

    STATISTICS = "statistics"
    SURVEYS = "surveys"
    CATCH_ANALYSIS = "catch_analysis"
    ECONOMICS = "economics"
    ENVIRONMENT = "environment"


class Archive(Choice):
    """The kinds of record that a predecessor may have left (§5.2.5)."""

    CATCH_AND_EFFORT = "catch_and_effort"
    ACCOUNTS = "accounts"
    PRODUCTION_MODEL = "production_model"
    ASSESSMENT = "assessment"


class Topic(StrEnum):
    """The report in which a figure is printed."""

    STOCK = "Stock"
    BIOLOGY = "Biology"
    CATCH = "Catch"
    ECONOMY = "Economy"

    @property
    def label(self) -> str:
        """The report's title, in the reader's language. The value is only a key."""
        return str(_TOPICS[self])


_TOPICS = {
    Topic.STOCK: Message("Stock"),
    Topic.BIOLOGY: Message("Biology"),
    Topic.CATCH: Message("Catch"),
    Topic.ECONOMY: Message("Economy"),
}


@dataclass(frozen=True)
class Formula:
    """A figure worked out from others, so that a report adds up.

    It must fall as its `falling` parts grow and rise with the rest: then the ends of their
    error bands give the ends of its own.
    """

    parts: tuple[str, ...]
    combine: Callable[..., Array]
    falling: tuple[str, ...] = ()
    adds: bool = False  # whether it is the plain sum of its parts

    @property
    def linear(self) -> bool:
        """Whether it is a plain sum or difference."""
        return self.adds or self.combine is np.subtract


@dataclass(frozen=True)
class Axis:
    """What a profile runs over, such as age classes or months."""

    unit: Unit
    steps: tuple[int, ...]


@dataclass(frozen=True)
class Indicator(Labelled):
    """One reported figure: measured by a programme, or worked out by a formula."""

    key: str
    label_message: Message
    unit: Unit
    topic: Topic
    source: Programme | Formula
    help_message: Message
    fleet: str | None = None
    elusive: bool = False  # no budget removes all its error, as with anything under water
    axis: Axis | None = None  # makes it a profile, with one value for each step
    sums_to: str | None = None  # for a profile, the total that its steps add up to
    archive: Archive = Archive.ASSESSMENT
    target: str | None = None  # the figure to draw beside it as a reference line
    zero_is_blank: bool = False  # such as the mean size of no catch
    counted: bool = False  # it stands in the agency's own books, so the manager knows it exactly
    most: float | None = None  # that it can be, as anybody knows
    holds: str | None = None  # a figure that is some of it, and so cannot be larger
    whole: bool = False  # it is always a whole number
    part_of: str | None = None  # a figure that it makes up together with others


# The usual kinds of figure, by how well they can be known and which old records hold them.
unseen = partial(Indicator, elusive=True)
modelled = partial(unseen, archive=Archive.PRODUCTION_MODEL)
logged = partial(Indicator, archive=Archive.CATCH_AND_EFFORT)
booked = partial(Indicator, archive=Archive.ACCOUNTS)


def by_fleet(figure: Indicator, fleets: Sequence[str], *, whole: bool = True) -> list[Indicator]:
    """A figure for the `whole` fishery, if its fleets can be added up, and then for each."""
    parts = [of_fleet(figure, fleet) for fleet in fleets]
    if not isinstance(figure.source, Formula):
        figure = replace(figure, source=total([part.key for part in parts]))
    return [figure, *parts] if whole else parts


def total(parts: Sequence[str], weights: Sequence[float] | None = None) -> Formula:
    """The sum of some figures, each times its weight if there are any."""
    shares = weights or [1.0] * len(parts)

    def combine(*values: Array) -> Array:
        return np.asarray(sum(share * value for share, value in zip(shares, values, strict=True)))

    return Formula(tuple(parts), combine, adds=not weights)


def difference(first: str, second: str) -> Formula:
    """The first figure less the second."""
    return Formula((first, second), np.subtract, falling=(second,))


def ratio(top: str, bottom: str, scale: float = 1.0) -> Formula:
    """One figure over another, times `scale`; zero where the bottom one is zero."""
    return Formula((top, bottom), lambda a, b: scale * divide(a, b), falling=(bottom,))


def mean_step(profile: str, axis: Axis) -> Formula:
    """The mean of an axis, such as age, with a profile's values as the weights."""
    steps = np.array(axis.steps)
    return Formula((profile,), lambda weights: divide(steps @ weights, weights.sum(axis=0)))


def rate_of_profit(revenue: str, cost: str) -> Formula:
    """Profit for each dollar spent (eq. 8.5.01); zero for a fleet that stayed in port."""
    return Formula((revenue, cost), lambda a, b: divide(a, b, empty=1.0) - 1, falling=(cost,))


def of_fleet(figure: Indicator, fleet: str) -> Indicator:
    """The figure for one of several fleets. A formula takes that fleet's own parts."""
    own, source = f"{{}}.{fleet}".format, figure.source
    if isinstance(source, Formula):
        parts, falling = tuple(map(own, source.parts)), tuple(map(own, source.falling))
        source = replace(source, parts=parts, falling=falling)
    part_of = figure.part_of and own(figure.part_of)
    return replace(
        figure, key=own(figure.key), source=source, fleet=fleet, target=None, part_of=part_of
    )
