"""A table that has been found, and its columns as words, numbers or years."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from textwrap import shorten

import numpy as np

from finman.core.arrays import Array
from finman.core.errors import FinmanError
from finman.tables import cells
from finman.tables.cells import Cell, DecimalMark
from finman.tables.headings import ColumnHeading
from finman.text import listed, tr
from finman.text.messages import either


@dataclass(frozen=True)
class Column:
    """The cells under one title. An `index` counts them from 0."""

    source: str
    letter: str
    title: str  # as written
    unit: str  # from brackets in the title, or from a row of units
    rows: tuple[int, ...]
    cells: tuple[Cell, ...]
    marks: frozenset[DecimalMark]  # those that its numbers may use
    letters: tuple[str, ...] = ()  # of each cell, where they lie across the sheet
    remarks: tuple[str, ...] = ()  # its table's titles and footnotes

    @property
    def texts(self) -> list[str]:
        return list(map(cells.text, self.cells))

    @property
    def is_ambiguous(self) -> bool:
        """Whether some number could be read with either decimal mark, to different values."""
        found = map(cells.readings, cells.doubtful(self.cells))
        return len(self.marks) > 1 and any(len(set(each.values())) > 1 for each in found)

    def only(self, indices: Sequence[int]) -> "Column":
        """These of its cells."""
        return replace(
            self,
            rows=tuple(self.rows[index] for index in indices),
            cells=tuple(self.cells[index] for index in indices),
            letters=self.letters and tuple(self.letters[index] for index in indices),
        )

    def numbers(self, *, blanks: bool = False) -> Array:
        """With `blanks`, an empty cell or NA is NaN; otherwise it is refused."""
        return np.array([self._number(index, blanks) for index in range(len(self.cells))])

    def years(self) -> list[int]:
        """A season such as 1998/99 counts as its first year."""
        years = []
        for index, cell in enumerate(self.cells):
            if (year := cells.year(cell)) is None:
                raise self.fault(
                    index, tr("A year is needed here."), tr("Write it as 1998 or 1998/99.")
                )
            years.append(year)
        return years

    def place(self, index: int) -> str:
        """A cell's name in a spreadsheet, such as B7."""
        return f"{self.letters[index] if self.letters else self.letter}{self.rows[index]}"

    def fault(self, index: int, problem: str, remedy: str) -> FinmanError:
        """An error that names a cell and its content, then gives two whole sentences."""
        cell = self.place(index) + (f" ({self.title:.30})" if self.title else "")
        if cells.is_formula(self.cells[index]):
            problem, remedy = cells.unsaved_formula()
        if content := cells.text(self.cells[index])[:30]:
            found = tr(
                "{file}, cell {cell} holds '{text}'.", file=self.source, cell=cell, text=content
            )
        else:
            found = tr("{file}, cell {cell} is empty.", file=self.source, cell=cell)
        return FinmanError(f"{found} {problem}", remedy)

    def _number(self, index: int, blanks: bool) -> float:
        if blanks and cells.is_blank(self.cells[index]):
            return np.nan
        found = cells.readings(self.cells[index])
        values = sorted({value for mark, value in found.items() if mark in self.marks})
        if len(values) == 1:
            return values[0]
        if values:
            problem = tr("That could be {numbers}.", numbers=either(map(cells.text, values)))
            raise self.fault(index, problem, tr("Add --decimal point or --decimal comma."))
        if found:
            problem = (
                tr("That is not a number with a decimal comma.")
                if DecimalMark.COMMA in self.marks
                else tr("That is not a number with a decimal point.")
            )
            raise self.fault(index, problem, tr("Correct it, or change --decimal."))
        raise self.fault(index, tr("A number is needed here."), tr("Write one, and nothing else."))


@dataclass(frozen=True)
class Table:
    """A file's columns. `table[name]` is the one under a heading, or else a FinmanError."""

    source: str
    columns: tuple[Column, ...]  # left to right, without the empty ones
    headings: Mapping[str, ColumnHeading]
    matches: Mapping[str, list[Column]]
    account: str  # how the file was read, to be shown to its owner

    def get(self, name: str) -> Column | None:
        """The column under a heading, or None. Raises FinmanError if it could be either of two."""
        heading, found = self.headings[name], self.matches[name]
        if len(found) > 1:
            columns = either(f"{c.letter} ('{c.title:.30}')" for c in found[:2])
            options = either(f"{heading.option} {c.letter}" for c in found[:2])
            raise FinmanError(
                tr(
                    "{file}: '{heading}' could be column {columns}.",
                    file=self.source,
                    heading=self._label(name),
                    columns=columns,
                ),
                tr("Add {options}.", options=options)
                if heading.option
                else tr("Rename or remove one of them."),
            )
        if not found and heading.chosen is not None:
            raise self.lacks(name)
        return found[0] if found else None

    def __getitem__(self, name: str) -> Column:
        if (column := self.get(name)) is None:
            raise self.lacks(name)
        return column

    def lacks(self, *names: str) -> FinmanError:
        """The error for a table that has none of these headings."""
        headings = [self.headings[name] for name in names]
        wanted = either(f"'{heading.chosen or heading.name}'" for heading in headings)
        titles = ", ".join(
            f"'{shorten(column.title, 40, placeholder='...')}'" for column in self.columns[:8]
        )
        options = either(heading.option for heading in headings if heading.option)
        return FinmanError(
            tr(
                "{file} has no column headed {wanted}. It has {titles}.",
                file=self.source,
                wanted=wanted,
                titles=titles,
            ),
            tr("Write that above the right column, or name it with {options}.", options=options)
            if options
            else tr("Write that above the right column."),
        )

    def columns_used(self, names: Iterable[str]) -> str:
        """A sentence that says which column was taken for each of these headings."""
        pairs = (f"'{self[name].title}' ({self._label(name)})" for name in names)
        return tr("These columns were used: {columns}.", columns=listed(pairs))

    def _label(self, name: str) -> str:
        return str(self.headings[name].label or name)
