"""Tables with the years or the labels across the top, turned into a row for each figure."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, pairwise, repeat

from finman.tables import cells
from finman.tables.account import form_of
from finman.tables.cells import Cell, DecimalMark
from finman.tables.grid import CellGrid, Row
from finman.tables.headings import words_of
from finman.tables.layout import MOST_TITLE_ROWS, Layout
from finman.tables.reader import columns_of
from finman.tables.table import Column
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
    columns = columns_of(grid, Layout([], header, None, body, []), source, decimal)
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
        next((cells.text(r.filled[1]) for r in grid.rows if _gives_unit(r)), ""),
    )


def labelled_columns(grid: CellGrid, source: str, decimal: DecimalMark | None) -> LongForm | None:
    """None unless the years run down, under rows of labels that are named in a column of their own.

    NOAA's Stock SMART gives each column's stock, parameter and unit in this way.
    """
    tops = enumerate(grid.rows[:MOST_TITLE_ROWS])
    start = next((at for at, row in tops if row[0] == "" and calendar_year(row[1])), 0)
    body = [row for row in grid.rows[start:] if row[0] == "" and calendar_year(row[1])]
    heads = [row for row in grid.rows[:start] if row[0] != "" and any(row.cells[2:])]
    if len(heads) < 2 or 2 * len(body) <= len(grid.rows) - start:
        return None
    columns = columns_of(grid, Layout([], heads[0], None, body, []), source, decimal)
    held = {at: column for at, column in columns.items() if at > 1}
    values = _end_to_end([*held.values()], [column.cells for column in held.values()])
    labels = [
        replace(
            _end_to_end([*held.values()], [(row[at],) * len(body) for at in held]),
            letter=str(row.number),
            title=cells.text(row[0]),
            rows=(row.number,) * len(values.cells),
        )
        for row in heads
    ]
    grid.guess.check(source, (cells.text(cell) for row in heads for cell in row.cells))
    years = _end_to_end([columns[1]] * len(held), [columns[1].cells] * len(held))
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


def _gives_unit(row: Row) -> bool:
    return len(row.filled) == 2 and words_of(cells.text(row.filled[0])) in ("unit", "units")
