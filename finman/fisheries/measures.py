"""The regulations that a fishery lets its manager propose."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum

import numpy as np

from finman.core.arrays import Array, Mask
from finman.fisheries.labelled import Labelled
from finman.text import Message, Unit, percent, plain, quantity, tr
from finman.text.units import MONTH, SPAN_IN_MONTHS

# One value for each replicate. NaN, or a missing key, means that the measure is not in force.
Regulations = Mapping[str, Array]

# The latest reported value of each figure, for one game. A profile is a 1-D array.
Known = Mapping[str, Array]

# What a value would mean, in a few words, given the rest of the proposal and the reports.
Effect = Callable[[float, Mapping[str, float], Known], str]

NOT_IN_FORCE = np.array(np.nan)


class Kind(StrEnum):
    """Measures of one kind share their patrols, and count once with the public."""

    EFFORT = "effort"
    SIZE = "size"
    SEASON = "season"
    CATCH = "catch"
    MARKET = "market"  # a tax or a set price, which inspectors must uphold
    AID = "aid"  # paid from the development money; nobody resents it or evades it


class Stricter(IntEnum):
    """Which way a measure tightens."""

    LOWER = -1
    NEITHER = 0  # aid, or what only qualifies another measure: it needs no patrols
    HIGHER = 1


@dataclass(frozen=True)
class Measure(Labelled):
    """One regulation that may be proposed, from `least` to `most` in its `unit`."""

    key: str
    kind: Kind
    label_message: Message
    unit: Unit
    help_message: Message
    least: float
    most: float
    stricter: Stricter
    effect: Effect
    fleet: str | None = None
    whole: bool = False
    step: float | None = None  # one notch, for a measure that does not move by proportions
    neutral: float = 0  # for a market measure or a size limit, the value that changes nothing
    restrains: str | None = None  # the reported figure that it caps
    at_msy: str | None = None  # the reported figure that gives its value at MSY
    per_boat: bool = False  # it caps each boat's time, and `most` is all that a boat would fish
    averaged: bool = False  # the capped figure is a year's mean, so it can stay under a tight limit
    bill: Callable[[float, Known], float] | None = None  # of aid: the dollars that a value needs
    reaches: str | None = None  # the reported figure that rises to it, as far as money allows

    def allows(self, value: Array | float) -> Mask:
        """Whether a value is in range, and whole if it must be."""
        within = (np.asarray(value) >= self.least) & (np.asarray(value) <= self.most)
        return within & (np.floor(value) == value) if self.whole else within

    def nearest(self, value: Array) -> Array:
        """The closest value that is allowed."""
        return np.clip(np.rint(value) if self.whole else value, self.least, self.most)

    def as_fished(self, evaded: float) -> float:
        """A limit that cheating has stretched, but to no more time than a boat ever fishes."""
        return min(evaded, self.most) if self.per_boat else evaded

    @property
    def allowed(self) -> str:
        """The range in words, to follow "Allowed:"."""
        if self.unit == MONTH:
            return tr("January to December, or 1 to 12")
        ends = {"least": plain(self.least, 6), "most": plain(self.most, 6)}
        if self.whole:
            return tr("whole numbers from {least} to {most}", **ends)
        return tr("{least} to {most}", **ends)


def closed_season(length_help: Message, timing_help: Message) -> tuple[Measure, Measure]:
    """A closure, as its length and its first month."""
    length = Measure(
        "closed_months",
        Kind.SEASON,
        Message("Closed season"),
        SPAN_IN_MONTHS,
        length_help,
        least=1,
        most=12,
        stricter=Stricter.HIGHER,
        effect=lambda months, _, __: tr(
            "open for {share} of the year", share=percent(1 - months / 12)
        ),
        whole=True,
        step=1,
    )
    timing = replace(
        length,
        key="closed_from",
        label_message=Message("Closure starts"),
        unit=MONTH,
        help_message=timing_help,
        stricter=Stricter.NEITHER,
        effect=_closure_dates,
    )
    return length, timing


def compared(figures: Mapping[str, Callable[[str], str]]) -> Effect:
    """An effect that gives a value as a share of reported figures.

    Each figure's key leads to the words for that share, such as "80% of MSY".
    """

    def effect(value: float, _: Mapping[str, float], known: Known) -> str:
        shares = [
            words(percent(value / float(known[key])))
            for key, words in figures.items()
            if known.get(key, 0) > 1e-9
        ]
        return ", ".join(shares) or tr("no report to compare it with")

    return effect


def of_last_catch(share: str) -> str:
    """Words for `compared`, where the figure is the catch."""
    return tr("{share} of last catch", share=share)


def of_msy(share: str) -> str:
    """Words for `compared`, where the figure is the catch or the effort at MSY."""
    return tr("{share} of MSY", share=share)


def _closure_dates(start: float, proposal: Mapping[str, float], _: Known) -> str:
    if "closed_months" not in proposal:
        return tr("no closed season is set")
    end = start + proposal["closed_months"]
    return tr("closed 1 {start} to 1 {end}", start=quantity(start, MONTH), end=quantity(end, MONTH))
