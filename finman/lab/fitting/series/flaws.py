"""Flaws in single years: missing catches and slips."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from finman.core.arrays import Array
from finman.lab.fitting.reading_options import Gaps
from finman.lab.fitting.series.amounts import Amounts, summed
from finman.lab.fitting.series.arithmetic import MOST_SLIPS, slips, steps
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import quoted, spans
from finman.tables.cells import is_nil
from finman.text import tr
from finman.text.numbers import brief

LARGE = 0.2  # a share of the catch


def catch_by_year(
    catches: list[Amounts], years: range, gaps: Gaps | None, doubts: Doubts, cautions: list[str]
) -> tuple[Array, list[int]]:
    """The whole catch with its gaps filled, and the years in which some or all of it is missing."""
    by_fleet = np.array([[each.total(year) for year in years] for each in catches])
    whole = dict(zip(years, np.nansum(by_fleet, axis=0), strict=True))
    absent = np.isnan(by_fleet).all(axis=0)
    missing = [year for year, lacks in zip(years, absent, strict=True) if lacks]
    if missing and gaps is None:
        doubts.add(
            _how_to_fill(
                catches[0], missing, tr("There is no catch for {years}.", years=spans(missing))
            )
        )
    # A total's rows, or those under an earlier name, share no year with the fleet that they hold.
    given = (~np.isnan(by_fleet)).astype(float)
    expected, sparse = given @ (given.T @ given) > 0, {}
    for each, row, due in zip(catches, by_fleet, expected, strict=True):
        lacking = [year for year in years if due[year - years.start] and year not in each.by_year]
        blank = [
            year
            for year in years
            if year in each.rows and year not in each.by_year and not absent[year - years.start]
            if not is_nil(each.figures.values.cells[each.rows[year][0]])
        ]
        # Before its first catch and after its last, a fleet most likely did not fish.
        span = range(min(each.by_year, default=0), max(each.by_year, default=0))
        unlisted = [year for year in lacking if year not in each.rows]
        holes = [year for year in unlisted if year in span]
        # Long tables often leave out the years in which a small or occasional fleet caught nothing.
        if len(holes) > MOST_SLIPS * len(span) or not any(_is_large(each, y, whole) for y in holes):
            sparse[each.fleet or each.name], unlisted = (
                holes,
                [y for y in unlisted if y not in holes],
            )
        blank = sorted(blank + unlisted)
        within = [year for year in blank if year in span]
        if within and gaps is None:
            question = tr(
                "'{title}' has no catch for {years}.", title=each.name, years=spans(within)
            )
            doubts.add(_how_to_fill(each, within, question))
        if gaps is Gaps.INTERPOLATE and within:
            places = [year - years.start for year in within]
            row[places] = _interpolated(row)[places]
        if outer := [y for y in blank if y not in within and _is_large(each, y, whole)]:
            caution = tr(
                "'{title}' has no figure for {years}, and was taken to have caught nothing.",
                title=each.name,
                years=spans(outer),
            )
            cautions.append(caution)
        missing += within
    cautions += no_rows(sparse)
    catch = summed(by_fleet)
    return _interpolated(catch) if gaps is Gaps.INTERPOLATE else np.nan_to_num(catch), missing


def no_rows(lacking: Mapping[str, list[int]]) -> list[str]:
    """One caution for all the fleets that lack some years, if any does."""
    if not (names := [name for name, years in lacking.items() if years]):
        return []
    caution = tr(
        "These lack a figure in one or more of {years}, and were taken to have caught nothing "
        "then: {fleets}.",
        years=spans(set().union(*lacking.values())),
        fleets=quoted(names),
    )
    return [caution]


def far_figures(parts: Sequence[Amounts]) -> Iterator[str]:
    """A caution for each year in which their sum looks like a slip, or like a change of unit."""
    years = {year for each in parts for year in each.by_year}
    sums = {year: sum(each.by_year.get(year, 0) for each in parts) for year in years}

    def cell(year: int, problem: str) -> str:
        largest = max(parts, key=lambda each: each.by_year.get(year, -1))
        at = max(largest.rows[year], key=lambda row: np.nan_to_num(largest.values[row], nan=-1))
        return largest.figures.values.fault(at, problem, "").problem

    for year, times in slips(sums):
        size = brief(round(max(times, 1 / times)))
        if times > 1:
            yield cell(
                year,
                tr(
                    "The figure for {year} is about {size} times those beside it. Check it.",
                    year=year,
                    size=size,
                ),
            )
        else:
            yield cell(
                year,
                tr(
                    "Those beside the figure for {year} are about {size} times as large. Check it.",
                    year=year,
                    size=size,
                ),
            )
    for year, _ in steps(sums):
        yield cell(
            year,
            tr("From {year} the figures are of quite another size. Check their unit.", year=year),
        )


def _is_large(fleet: Amounts, year: int, whole: Mapping[int, float]) -> bool:
    """Whether it took much of the catch in the nearest year for which it has a figure."""
    near = min(fleet.by_year, key=lambda known: abs(known - year), default=year)
    return fleet.total(near) > LARGE * whole.get(near, 0)


def _interpolated(catch: Array) -> Array:
    known = np.flatnonzero(~np.isnan(catch))
    return np.interp(np.arange(len(catch)), known, catch[known])


def _how_to_fill(catches: Amounts, missing: list[int], question: str) -> Doubt:
    year = missing[0]
    if year in catches.rows:
        question = catches.figures.values.fault(catches.rows[year][0], question, "").problem
    elif later := [each for each in catches.rows if each > year]:
        question = catches.when.fault(catches.rows[min(later)][0], question, "").problem
    answers = (
        DoubtAnswer("gaps", "interpolate", tr("Fishing went on, but was not recorded")),
        DoubtAnswer("gaps", "zero", tr("Nobody fished")),
    )
    return Doubt("gaps", question, answers)
