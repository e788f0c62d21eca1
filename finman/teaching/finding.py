"""One mistake or success, and the figures of a record that every page of a debrief shares."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.fisheries.interface import Declaration
from finman.game.records import PastYear, Record, Year
from finman.game.scorecard import true_stocks, years_in_post
from finman.game.sea_records import NationRecord
from finman.institution.tenure import Cause
from finman.teaching.breaches import Breach, breaches

HEALTHY = 0.9  # of the MSY stock; a good year's weather is worth the rest
THIN = 0.9  # patrol cover
OVERFISHING = 1.1  # of the MSY level
SLOW = 2  # years of overfishing, since the first could not be foreseen
# Findings of these kinds name no manager, so they are as true of a successor's years.
_IMPERSONAL = "patrols", "surveys", "catch-rates", "race", "profit"


@dataclass(frozen=True)
class Finding:
    """One mistake or success. `kind` and `case` are the keys of its sentence."""

    kind: str
    case: str
    tone: Tone
    weight: float  # roughly, the share of the term that it spoiled
    years: tuple[int, ...]  # in which it happened
    shares: dict[str, float]  # its figures by name, where 1 is 100%
    year_zero: int  # on the fishery's calendar
    year: int | None = None  # one that stands out: of the worst survey, or of the cut
    support: float | None = None  # mean over those years, from 0 to 1
    breach: Breach | None = None  # the worst
    overfished: tuple[int, ...] = ()  # every year of overfishing, if it is about some of them
    of_nation: bool = False  # whether those are one nation's, in a shared sea
    as_successor: tuple[int, ...] = ()  # those of its years that followed a dismissal there


def told(year: PastYear, key: str) -> float | None:
    """The "spawning" stock or the "pressure" over its MSY level, as a year's report gave both."""
    seen, scale = year.report.figures.get(key), year.report.figures.get(f"{key}_msy")
    return seen.value / scale.value if seen and scale and scale.value else None


def blocked(year: Year) -> bool:
    """Whether the year's proposal lost its vote."""
    return bool(year.bulletin.vote and not year.bulletin.vote.passed)


def mean_error(pairs: Iterable[tuple[float, float]]) -> float:
    """Of estimates beside their truths. Logarithms stop a stock near nothing swamping the rest."""
    ratios = (max(estimate, 1e-9) / max(true, 1e-9) for estimate, true in pairs)
    return math.expm1(fmean(abs(math.log(ratio)) for ratio in ratios))


@dataclass(frozen=True)
class Checks:
    """Ways to read a record. Stocks and pressures are true, and over their MSY levels."""

    record: Record
    declaration: Declaration

    def before(self, year: Year) -> PastYear:
        """The year whose report lay on the desk when this one was decided."""
        return (self.record.history[-1], *self.record.years)[year.year - 1]

    def pressure(self, year: PastYear) -> float:
        """Over the year."""
        return year.truth.figures["pressure"] / self.record.reference["f_msy"]

    def stock(self, year: PastYear) -> float:
        """As the year began."""
        return year.truth.figures["spawning"] / self.record.reference["spawning_msy"]

    def left(self, year: Year) -> float:
        """The stock as the year ended."""
        return year.truth.spawning_left / self.record.reference["spawning_msy"]

    def catch(self, year: Year) -> float:
        """With that of any foreign boats, since MSY counts it."""
        return year.truth.figures[self.declaration.whole_catch] / self.record.reference["msy"]

    def overfished(self, year: Year) -> bool:
        """A classic game goes by the spawning that is lost, so the size of the fish counts too."""
        modern = self.record.rules.modern
        return (self.pressure(year) if modern else year.truth.intensity) > OVERFISHING

    def report_warned(self, year: Year) -> bool:
        """Whether the last figure for the pressure was over its MSY level when this was decided."""
        earlier = reversed((*self.record.history[-1:], *self.record.years[: year.year - 1]))
        shares = (told(each, "pressure") for each in earlier)
        return next((share for share in shares if share is not None), 0) > 1

    def forewarned(self, year: Year) -> bool:
        """Whether that figure or a warning about the job had pointed to overfishing."""
        if self.report_warned(year):
            return True
        last = self.before(year)
        standing = last.bulletin.standing if isinstance(last, Year) else None
        return bool(
            standing and Cause.STOCK_CRISIS in standing.warnings and not standing.dismissed_for
        )

    def _lowest_from(self, year: Year) -> float:
        return min(true_stocks(self.record)[year.year - 1 :])

    def _years(self, chosen: Callable[[Year], object]) -> list[Year]:
        return list(filter(chosen, self.record.years))

    def _worst_breach(self, year: Year) -> Breach | None:
        return max(breaches(year, self.declaration), key=lambda each: each.excess, default=None)

    def _excess(self, year: Year) -> float:
        return worst.excess if (worst := self._worst_breach(year)) else 0

    def _outvoted_by_neighbours(self, year: Year) -> bool:
        shared = self.record.scenario.authority < 100 and year.bulletin.patrol_cover >= THIN
        return (
            shared
            and self._excess(year) > OVERFISHING - 1
            and year.truth.intensity < 1 + self._excess(year)
        )

    def _allowed(self, year: Year) -> bool:
        """Whether the player's own rules set the fishing, and not cheats, a vote or others."""
        upheld = year.bulletin.patrol_cover >= THIN
        return upheld and not blocked(year) and not self._outvoted_by_neighbours(year)

    def _found(
        self, kind: str, case: str, years: Sequence[Year], gravity: float, tone: Tone = Tone.DANGER,
        **shares: float,
    ) -> Finding:  # fmt: skip
        weight, numbers = gravity * len(years) / len(self.record.years), _numbers(years)
        found = Finding(kind, case, tone, weight, numbers, shares, self.declaration.year_zero)
        if kind in _IMPERSONAL:
            return found
        own = years_in_post(self.record)
        return replace(found, as_successor=tuple(year for year in numbers if year > own))

    def _of_overfishing(self, finding: Finding) -> Finding:
        years, nation = self._years(self.overfished), isinstance(self.record, NationRecord)
        return replace(finding, overfished=_numbers(years), of_nation=nation)


def _numbers(years: Sequence[Year]) -> tuple[int, ...]:
    return tuple(year.year for year in years)
