"""A file as rows of cells, before anything is known of what they mean."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from string import ascii_uppercase

from finman.core.errors import FinmanError
from finman.core.files import printable
from finman.tables.cells import Cell
from finman.tables.encoding import Guess
from finman.text import tr
from finman.text.numbers import fixed

MOST_ROWS = 250_000
MOST_COLUMNS = 2_000
MOST_CELLS = 5_000_000


@dataclass(frozen=True, slots=True)
class Row:
    """One line of a file, or one row of a sheet."""

    number: int  # as a spreadsheet counts, from 1
    cells: tuple[Cell, ...]  # up to the last that holds anything
    width: int = 0  # with the empty cells after those

    def __getitem__(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]


@dataclass(frozen=True)
class CellGrid:
    """The rows of a text file or of one sheet, and how they were parted."""

    rows: list[Row]  # without the empty ones
    separator: str = ""  # empty for a list or a workbook
    sheet: str = ""  # its title, in a workbook
    guess: Guess = field(default_factory=Guess)
    hidden: frozenset[int] = frozenset()  # the numbers of such rows, in a sheet read as shown
    book: tuple[str, ...] = ()  # the titles of its workbook's visible sheets


def gather(lines: Iterable[Sequence[Cell]], source: str) -> list[Row]:
    """The rows that hold anything, tidied. Stops at the first limit that is passed."""
    rows, size = [], 0
    for number, line in enumerate(lines, start=1):
        cells = [_tidy(c) if isinstance(c, str) else c for c in line]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append(Row(number, tuple(cells), len(line)))
            size += len(cells)
        if len(rows) > MOST_ROWS or len(cells) > MOST_COLUMNS or size > MOST_CELLS:
            raise too_large(source)
    return rows


def _tidy(cell: str) -> str:
    cell = " ".join(cell.split())
    return cell if cell.isprintable() else printable(cell)


def too_large(source: str) -> FinmanError:
    """The error for a file that passes any limit of size."""
    return FinmanError(
        tr(
            "{file} is too large: a table may have {rows} rows, {columns} columns and {cells} "
            "cells.",
            file=source,
            rows=fixed(MOST_ROWS),
            columns=fixed(MOST_COLUMNS),
            cells=fixed(MOST_CELLS),
        ),
        tr("Copy the part that you need to a file of its own."),
    )


def letter(position: int) -> str:
    """A column's name in a spreadsheet: A to Z, then AA."""
    rounds, place = divmod(position, 26)
    return (letter(rounds - 1) if rounds else "") + ascii_uppercase[place]
