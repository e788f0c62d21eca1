"""Flaws in single years: missing catches, years that are not whole, and slips."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from finman.core.arrays import Array
from finman.lab.fitting.reading_options import Gaps
from finman.lab.fitting.series.amounts import Amounts, summed
from finman.lab.fitting.series.arithmetic import FEWEST, slips, steps
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import spans
from finman.tables.cells import is_nil
from finman.text import tr
from finman.text.numbers import brief

LARGE = 0.2  # a share of the catch


def catch_by_year(
    catches: list[Amounts], years: range, gaps: Gaps | None, doubts: Doubts, cautions: list[str]
) -> tuple[Array, list[int]]:
    """The whole catch with its gaps filled, and the years in which some or all of it is missing."""
    by_fleet = np.array([[each.total(year) for year in years] for each in catches])
    absent = np.isnan(by_fleet).all(axis=0)
    missing = [year for year, lacks in zip(years, absent, strict=True) if lacks]
    if missing and gaps is None:
        doubts.add(
            _how_to_fill(
                catches[0], missing, tr("There is no catch for {years}.", years=spans(missing))
            )
        )
    for each, row in zip(catches, by_fleet, strict=True):
        blank = [
            year
            for year in years
            if year in each.rows and year not in each.by_year and not absent[year - years.start]
            if not is_nil(each.figures.values.cells[each.rows[year][0]])
        ]
        # Before its first catch and after its last, a fleet most likely did not fish.
        within = [
            y for y in blank if min(each.by_year, default=y) < y < max(each.by_year, default=y)
        ]
        if within and gaps is None:
            question = tr(
                "'{title}' has no catch for {years}.", title=each.name, years=spans(within)
            )
            doubts.add(_how_to_fill(each, within, question))
        if gaps is Gaps.INTERPOLATE and within:
            places = [year - years.start for year in within]
            row[places] = _interpolated(row)[places]
        if outer := [y for y in blank if y not in within and _is_large(each, y, catches)]:
            caution = tr(
                "'{title}' has no figure for {years}, and was taken to have caught nothing.",
                title=each.name,
                years=spans(outer),
            )
            cautions.append(caution)
        missing += within
    catch = summed(by_fleet)
    return _interpolated(catch) if gaps is Gaps.INTERPOLATE else np.nan_to_num(catch), missing


def whole_years_only(given: Amounts, cautions: list[str]) -> Amounts:
    """Without a first or last year that lacks a month or a quarter which all the others have."""
    if not (given.had_repeats and given.figures.periods) or len(given.by_year) < FEWEST:
        return given
    held = {
        year: {given.figures.periods[at] for at in given.rows[year] if given.values[at] >= 0}
        for year in given.by_year
    }
    first, *middle, last = held
    counts = Counter(period for year in middle for period in held[year])
    always = {period for period, count in counts.items() if count == len(middle)}
    usual = {period for period, count in counts.items() if count >= len(middle) - 1}
    if short := [year for year in middle if not usual <= held[year]]:
        cautions.append(tr("A month or a quarter is missing in {years}.", years=spans(short)))
    if partial := [year for year in (first, last) if not always <= held[year]]:
        caution = tr(
            "Left out, as only a part of the year is given: {years}.", years=spans(partial)
        )
        cautions.append(caution)
    return replace(given, rows={y: rows for y, rows in given.rows.items() if y not in partial})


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


def _is_large(fleet: Amounts, year: int, catches: list[Amounts]) -> bool:
    """Whether it took much of the catch in the nearest year for which it has a figure."""
    near = min(fleet.by_year, key=lambda known: abs(known - year), default=year)
    return fleet.total(near) > LARGE * sum(each.by_year.get(near, 0) for each in catches)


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
