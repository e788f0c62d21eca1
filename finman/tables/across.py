"""Tables with the years or the labels across the top, turned into a row for each figure."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, pairwise, repeat, takewhile

from finman.tables import cells
from finman.tables.account import form_of
from finman.tables.cells import Cell, DecimalMark
from finman.tables.grid import CellGrid, Row
from finman.tables.headings import words_of
from finman.tables.layout import MOST_TITLE_ROWS, Layout
from finman.tables.reader import columns_of
from finman.tables.table import Column
from finman.tables.units import weight_in
from finman.text import tr

CALENDAR = range(1700, 2200)

_DRESSED_YEAR = re.compile(r"\[(\d{4})\]|(?:[xy]|yr|year)[ _.]?(\d{4})", re.IGNORECASE)
_NOT_KNOWN = {"...", "…", "L", "M", "O", "Q"}  # FAO's flags for a 0 that stands for no figure


@dataclass(frozen=True)
class LongForm:
    """Columns of one length: each figure, its year, and the labels of its row."""

    labels: list[Column]
    years: Column
    values: Column
    account: str
    unit: str = ""  # from a row of its own, such as "Units, 1000 lbs"


@lru_cache(maxsize=1024)  # a long table holds the same years many times
def calendar_year(cell: Cell) -> int | None:
    """A year that fisheries have records of, also as [2001] or X2001."""
    match = _DRESSED_YEAR.fullmatch(cells.text(cell))
    year = int(match[match.lastindex or 0]) if match else cells.year(cell)
    return year if year is not None and year in CALENDAR else None


def years_across(row: Row, fewest: int = 5) -> dict[int, int]:
    """The year at each position, if the row is a run of years."""
    if len(row.cells) < fewest:
        return {}
    years = {at: year for at, cell in enumerate(row.cells) if (year := calendar_year(cell))}
    steps = [after - before for before, after in pairwise(years.values())]
    in_a_run = 2 * max(steps.count(1), steps.count(-1)) > len(steps)
    all_years = len(years) >= sum(map(cells.is_figure, row.cells))
    return years if len(years) >= fewest and in_a_run and all_years else {}


def long_form(
    grid: CellGrid, source: str, decimal: DecimalMark | None, fewest: int = 5
) -> LongForm | None:
    """None unless some row near the top holds at least `fewest` years in a run."""
    tops = enumerate(grid.rows[:MOST_TITLE_ROWS])
    start = next((at for at, row in tops if years_across(row, fewest)), None)
    if start is None:
        return None
    header = grid.rows[start]
    years = years_across(header, fewest)
    body = [row for row in grid.rows[start + 1 :] if any(cells.is_figure(row[at]) for at in years)]
    if not body:
        return None
    below = [row for row in grid.rows if row.number > body[-1].number]
    layout = Layout(grid.rows[:start], header, None, body, below)
    columns = columns_of(grid, layout, source, decimal)
    labels = [column for at, column in columns.items() if at < min(years)]
    labels = labels or [column for at, column in columns.items() if at > max(years)]
    grid.guess.check(source, (text for column in labels for text in column.texts))

    def figures(at: int) -> list[Cell]:
        flagged = at + 1 not in years
        return [
            "" if flagged and row[at + 1] in _NOT_KNOWN and row[at] in (0, "0") else row[at]
            for row in body
        ]

    values = _end_to_end([columns[at] for at in years], map(figures, years))
    when = tuple(chain.from_iterable(repeat(float(year), len(body)) for year in years.values()))
    across = tr("The years run across row {row}.", row=header.number)
    return LongForm(
        [replace(c, rows=values.rows, cells=c.cells * len(years)) for c in labels],
        replace(values, rows=(header.number,) * len(when), cells=when),
        values,
        " ".join(filter(None, [form_of(grid, source), across, grid.guess.note(source)])),
        next(filter(None, map(_unit_in, grid.rows)), ""),
    )


def labelled_columns(grid: CellGrid, source: str, decimal: DecimalMark | None) -> LongForm | None:
    """None unless the years run down, under rows of labels that are named in a column of their own.

    NOAA's Stock SMART gives each column's stock, parameter and unit in this way.
    """
    first = min(
        (at for row in grid.rows[:1] for at, c in enumerate(row.cells) if c != ""), default=0
    )
    last = max((len(row.cells) for row in grid.rows[:MOST_TITLE_ROWS]), default=0) - 1
    ends = ((0, 1), (first, first + 1), (last, last - 1)) if last > 1 else ()
    forms = (_labelled(grid, source, decimal, names, dates) for names, dates in ends)
    return next(filter(None, forms), None)


def _labelled(
    grid: CellGrid, source: str, decimal: DecimalMark | None, names: int, dates: int
) -> LongForm | None:
    """With the labels' names in one column, and the years in another."""
    tops = enumerate(grid.rows[:MOST_TITLE_ROWS])
    start = next((at for at, row in tops if calendar_year(row[dates])), 0)
    heads = [*takewhile(lambda row: row[names] != "" and row.filled[2:], grid.rows[:start][::-1])]
    heads.reverse()
    if len(heads) < 2 or sum(row[dates] != "" for row in heads) > 1:
        return None
    body = [row for row in grid.rows[start:] if calendar_year(row[dates])]
    if any(row[names] != "" for row in body):
        return None
    columns = columns_of(grid, Layout([], heads[0], None, body, []), source, decimal)
    held = {at: column for at, column in columns.items() if at not in (names, dates)}
    values = _end_to_end([*held.values()], [column.cells for column in held.values()])
    labels = [
        replace(
            _end_to_end([*held.values()], [(row[at],) * len(body) for at in held]),
            letter=str(row.number),
            title=cells.text(row[names]),
            rows=(row.number,) * len(values.cells),
        )
        for row in heads
    ]
    grid.guess.check(source, (cells.text(cell) for row in heads for cell in row.cells))
    years = _end_to_end([columns[dates]] * len(held), [columns[dates].cells] * len(held))
    where = tr(
        "The headings are in rows {first} to {last}.", first=heads[0].number, last=heads[-1].number
    )
    account = " ".join(filter(None, [form_of(grid, source), where, grid.guess.note(source)]))
    return LongForm(labels, years, values, account)


def _end_to_end(columns: list[Column], runs: Iterable[Sequence[Cell]]) -> Column:
    """One column that holds a run of cells for each of these, and knows where each cell lay."""
    return replace(
        columns[0],
        title="",
        unit="",
        rows=columns[0].rows * len(columns),
        cells=tuple(chain.from_iterable(runs)),
        marks=frozenset.intersection(*(c.marks for c in columns)) or frozenset(DecimalMark),
        letters=tuple(chain.from_iterable(repeat(c.letter, len(c.rows)) for c in columns)),
    )


def _unit_in(row: Row) -> str:
    """The weight in a row that is labelled as the units, and has no figure."""
    words = [*map(cells.text, row.filled)] if len(row.filled) < 5 else []
    labelled = any(words_of(each) in ("unit", "units") for each in words)
    return next(filter(weight_in, words), "") if labelled else ""
