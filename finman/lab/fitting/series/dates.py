"""Years that are written short, or mistyped."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from finman.fisheries.production.parameters import MOST_YEARS
from finman.lab.fitting.reading_options import ReadingOptions
from finman.tables import Column
from finman.tables.cells import year
from finman.text import tr

CENTURY = 100


class Calendar:
    """Years such as 98, 99, 00 and 01 pass from one century to the next. Others stay as written."""

    def __init__(self, catch_years: Iterable[Column | None]) -> None:
        cells = {cell for column in catch_years if column for cell in column.cells}
        years = sorted({known for known in map(year, cells) if known is not None})
        self._first = 0  # of the two-digit years in the earlier century
        if len(years) > 1 and years[-1] < CENTURY:
            hole, low, high = max((high - low, low, high) for low, high in pairwise(years))
            if hole > years[0] + CENTURY - years[-1]:
                self._first = (low + high + 1) // 2

    def dated(self, column: Column) -> Column:
        """Raises FinmanError at a cell that holds no year."""
        if not self._first:
            return column
        full = (
            y + 1900 + CENTURY * (y < self._first) if y < CENTURY else y for y in column.years()
        )
        return replace(column, cells=tuple(map(float, full)))

    def note(self, years: range) -> str:
        if not self._first:
            return ""
        return tr(
            "The years have two digits, and were read as {first} to {last}.",
            first=years[0],
            last=years[-1],
        )


def check_order(when: Column, rows: Mapping[int, list[int]], reading: ReadingOptions) -> None:
    """Refuse a year that stands where another is missing, or far from all the others.

    A repeated year, or a lone one at either end, is meant if the user has said what to do with it.
    """
    years = when.years()
    for step in (1, -1):
        in_order = 2 * sum(after - before == step for before, after in pairwise(years)) > len(years)
        for at in range(1, len(years) - 1) if in_order else ():
            lacking = years[at - 1] + step
            meant = reading.repeated and len(rows[years[at]]) > 1
            if years[at + 1] == lacking + step and lacking not in rows and not meant:
                problem = tr("From the rows on either side, it should be {year}.", year=lacking)
                raise when.fault(at, problem, tr("Correct the year."))
    known = sorted(rows)
    for lone, nearest in (known[:2], known[:-3:-1]) if len(known) > 2 and not reading.gaps else ():
        if max(len(known), CENTURY // 2) < abs(lone - nearest) < MOST_YEARS:
            problem = tr("That is far from {year}, the nearest other year.", year=nearest)
            raise when.fault(rows[lone][0], problem, tr("Correct the year."))
