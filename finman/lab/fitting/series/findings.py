"""All that was made of some files, as data for a screen."""

from dataclasses import dataclass

from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.reading_options import ColumnRole
from finman.lab.fitting.series.doubts import Doubt


@dataclass(frozen=True)
class ColumnUse:
    """One column of numbers, and what was made of it."""

    name: str  # its key in the `roles` and `units` of ReadingOptions
    heading: str  # with its file, where there are several
    role: ColumnRole | None  # None while a doubt asks about it
    unit: str  # as the file or the user gave it; empty if neither did
    reason: str  # a whole sentence
    sample: tuple[str, ...]  # its first figures, as they are written


@dataclass(frozen=True)
class Findings:
    """The series, or else the doubts. The columns come once their stock and years are known."""

    series: CatchSeries | None
    doubts: list[Doubt]
    columns: tuple[ColumnUse, ...] = ()
