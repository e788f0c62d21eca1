"""What the figures themselves show, whatever their headings say."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, islice

import numpy as np

from finman.core.arrays import Array, Mask
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.headings import fleet_kinds

FEWEST = 5  # years, in which a relation could not hold by chance
ROUNDING = 0.01
MOST_SLIPS = 0.2  # the share of years in which a total may be wrong, and still be a total
MOST_COLUMNS = 200  # among which subtotals are looked for
MOST_COMPARED = 20  # so that the time is linear in the columns
FAR = 5  # times: a misplaced digit gives ten, less a year's usual change
NEAR = 3  # times


def ratio(first: Figures, second: Figures) -> float | None:
    """The first over the second, if that is the same in each year while the figures vary."""
    above, below = aligned([first, second])
    known = (above > 0) & (below > 0)
    if known.sum() < FEWEST or np.ptp(below[known]) <= 10 * ROUNDING * below[known].max():
        return None
    above, below = above[known], below[known]
    times = float(above.sum() / below.sum())
    rounded = (_is_whole(above) + times * _is_whole(below)) / 2
    allowed = ROUNDING * above + min(rounded, 5 * ROUNDING * float(np.median(above)))
    return times if (abs(above - times * below) <= allowed).all() else None


def first_in_ratio(figures: Figures, others: Iterable[Figures]) -> Figures | None:
    """The first of them to which it keeps a fixed ratio."""
    return next((each for each in islice(others, MOST_COMPARED) if ratio(figures, each)), None)


def aligned(columns: Sequence[Figures]) -> Array:
    """A row for each column, over the years of the first, with NaN where it has no figure."""
    years = columns[0].by_year
    return np.array([[each.by_year.get(year, np.nan) for year in years] for each in columns])


class Totals:
    """The columns of a table that are sums of others, found from the innermost outward."""

    def __init__(self, columns: Sequence[Figures]) -> None:
        self.top = list(columns)  # they hold every figure once
        self.parts: dict[Figures, list[Figures]] = {}
        self.suspects: dict[Figures, list[Figures]] = {}  # sums whose headings deny it
        self._every: dict[Figures, list[Figures]] = {}
        self._columns = columns
        tried = columns if len(columns) <= MOST_COLUMNS else [columns[0], columns[-1]]
        inner_first = sorted(tried, key=lambda each: (not each.is_total, not each.qualifiers))
        for total in 2 * inner_first:
            if total in self.top and (parts := self._parts_of(total)):
                self._fold(total, parts)

    def within(self, total: Figures) -> list[Figures]:
        """Its parts, and theirs."""
        parts = self._every.get(total) or self.parts.get(total, [])
        return [each for part in parts for each in (part, *self.within(part))]

    def _fold(self, total: Figures, parts: list[Figures]) -> None:
        if not total.is_total and not all(_may_be_part(part, total) for part in parts):
            self.suspects[total] = parts
            return
        self.parts.setdefault(total, parts)
        self._every[total] = self._every.get(total, []) + parts  # by gear, and again by country
        # Totals by gear count the same fish again, once there are totals by country.
        counted = parts if all(part in self.top for part in parts) else [total]
        self.top = [each for each in self.top if each not in counted]

    def _parts_of(self, total: Figures) -> list[Figures]:
        at, fewest = self.top.index(total), 1 if total.is_total else 2
        before, after = self.top[:at][::-1], self.top[at + 1 :]
        alike = [
            each
            for each in self._columns
            if total.qualifiers < each.qualifiers and not (each.is_total or total in self.parts)
        ]
        for run in (before, after, before + after, alike):
            whole, *rest = aligned([total, *run])
            if not rest or not whole.size:
                continue
            given = np.cumsum(~np.isnan(rest), axis=0) > 0
            agree = given & _close(np.nancumsum(rest, axis=0), whole)
            years = (given & (whole > 0)).sum(axis=1)
            enough = np.maximum(FEWEST, (1 - MOST_SLIPS) * years)
            holds = (agree & (whole > 0)).sum(axis=1) >= enough
            holds &= np.cumsum(np.nansum(rest, axis=1) > 0) >= fewest
            if holds.any():
                # A small fleet is within rounding, so the closest sum is taken.
                error = np.nansum(abs(np.nancumsum(rest, axis=0) - whole), axis=1)[::-1]
                return run[: len(run) - int(np.where(holds[::-1], error, np.inf).argmin())]
        return []


def exact_sums(columns: Sequence[Figures]) -> dict[Figures, list[Figures]]:
    """Each that is the sum of smaller ones in every year, in whatever order they stand."""
    if not 2 < len(columns) <= MOST_COMPARED:
        return {}
    sums: dict[Figures, list[Figures]] = {}
    plain: list[Figures] = []
    for total in sorted(columns, key=lambda each: sum(each.by_year.values())):
        parts = []
        if len(plain) > 1 and len(total.by_year) >= max(FEWEST, len(plain)):
            whole, *rest = np.nan_to_num(aligned([total, *plain]))
            weights = np.linalg.lstsq(np.transpose(rest), whole, rcond=None)[0]
            parts = [each for each, weight in zip(plain, weights, strict=True) if weight > 0.5]
            gaps = abs(whole - (weights > 0.5) @ np.array(rest))
            parts *= bool((gaps <= np.minimum(len(parts) / 2, ROUNDING * whole)).all())
        if len(parts) > 1:
            sums[total] = [each for each in columns if each in parts]
        else:
            plain.append(total)
    return sums


def misses(
    total: Figures, parts: Sequence[Figures], rounding: float = 2 * ROUNDING
) -> dict[int, float]:
    """The total less its parts, in each year in which rounding does not explain the difference."""
    whole, *rest = aligned([total, *parts])
    gaps = whole - np.nansum(rest, axis=0)
    allowed = (rounding or 1e-9) * whole + bool(rounding) * len(parts) / 2
    wrong = (abs(gaps) > allowed) & ~np.isnan(rest).all(axis=0)
    return {year: float(gaps[at]) for at, year in enumerate(total.by_year) if wrong[at]}


def are_two_breakdowns(columns: Sequence[Figures]) -> bool:
    """Whether fleets of one kind add up to those of another, as gears and countries do."""
    kinds: dict[int, list[Array]] = defaultdict(list)
    for each, values in zip(columns, aligned(columns), strict=True):
        if kind := fleet_kinds(each.title):
            kinds[min(kind)].append(values)
    sums = [np.nansum(values, axis=0) for values in kinds.values() if len(values) > 1]
    return any(_close(first, second).all() for first, second in combinations(sums, 2))


def slips(by_year: Mapping[int, float]) -> Iterator[tuple[int, float]]:
    """Each year that is far from neighbours which agree, with its figure over theirs."""
    years = sorted(year for year, value in by_year.items() if value > 0)
    sizes = np.log([by_year[year] for year in years])
    if len(years) < FEWEST:
        return
    # In a series that leaps about, such as that of a short-lived species, a leap shows nothing.
    usual = np.sort(abs(np.diff(sizes)))[: 1 - 3 * (1 + len(years) // 30)].max()
    for at, year in enumerate(years):
        first = min(max(at - 1, 0), len(years) - 3)
        near = [other for other in range(first, first + 3) if other != at]
        leaps = sizes[at] - sizes[near]
        # A fishery often begins or ends with a very small catch.
        small_end = at in (0, len(years) - 1) and leaps[0] < 0
        far = abs(leaps).min() >= max(np.log(FAR), 1.5 * usual)
        if far and np.ptp(leaps) <= np.log(NEAR) and not small_end:
            yield year, float(np.exp(leaps.mean()))


def steps(by_year: Mapping[int, float]) -> Iterator[tuple[int, float]]:
    """Each year from which the figures stay hundreds of times larger or smaller."""
    years = sorted(year for year, value in by_year.items() if value > 0)
    sizes = np.log([by_year[year] for year in years])
    for at in range(2, len(years) - 1):
        leap = sizes[at] - sizes[at - 1]
        steady = max(abs(sizes[at - 1] - sizes[at - 2]), abs(sizes[at + 1] - sizes[at]))
        if abs(leap) >= np.log(1000 / NEAR) and steady <= np.log(NEAR):
            yield years[at], float(np.exp(leap))


def _is_whole(values: Array) -> bool:
    return bool((values % 1 == 0).all())


def _close(summed: Array, whole: Array) -> Mask:
    return np.asarray(abs(summed - whole) <= ROUNDING * whole)


def _may_be_part(part: Figures, total: Figures) -> bool:
    """A fleet is a total only of its own parts, or of fleets of another kind."""
    named = fleet_kinds(part.title) or total.qualifiers <= part.qualifiers
    return not fleet_kinds(total.title) or bool(named and not are_peers(total, part))


def are_peers(total: Figures, part: Figures) -> bool:
    """One gear is no total of other gears, nor one country of other countries."""
    alike = fleet_kinds(total.title) & fleet_kinds(part.title)
    return bool(alike) and not total.qualifiers <= part.qualifiers
