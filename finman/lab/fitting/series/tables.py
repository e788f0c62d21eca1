"""The tables of years in people's files: one for each file, sheet or section that has any."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath

from finman.core.errors import FinmanError
from finman.core.files import decode, printable
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures, holds_figures
from finman.lab.fitting.series.formats import aspic_figures, lowestoft_figures
from finman.lab.fitting.series.headings import Role, has, role_of, spaced, table_headings
from finman.tables import Column, TableFile
from finman.tables.across import LongForm, labelled_columns, long_form
from finman.tables.cells import is_blank
from finman.tables.grid import CellGrid
from finman.tables.reader import grids_of, table_in
from finman.tables.sections import has_year, sections
from finman.tables.units import weight_in
from finman.tables.workbook import is_workbook
from finman.text import tr


@dataclass(frozen=True, eq=False)
class YearlyTable:
    """Columns of one length, or else figures whose meaning the file's format has settled."""

    source: str
    account: str
    columns: list[Column] = field(default_factory=list)
    years: Column | None = None  # with `values`, where the years ran across
    values: Column | None = None
    title: str = ""  # of a section
    sheet: str = ""
    unit: str = ""  # of its catches, from a row of its own
    figures: list[Figures] = field(default_factory=list)
    alone: bool = True  # no other table was given

    @property
    def topic(self) -> Role | None:
        """What its title, its sheet or its file is named for."""
        stem = headings.unjoined(PurePath(self.source).stem)
        roles = (role_of(name)[0] for name in (self.title, self.sheet, stem))
        return next((role for role in roles if role not in (None, Role.YEAR)), None)

    @property
    def catch_unit(self) -> str:
        """A weight that it gives for the whole table, as in the title "Landings in tonnes"."""
        return self.unit or (weight_in(self.title) if role_of(self.title)[0] is Role.CATCH else "")

    @property
    def roles(self) -> set[Role]:
        """Those that its headings name, or its rows where the years ran across."""
        titles = {text for c in self.columns for text in (c.texts if self.years else [c.title])}
        found = {role for title in titles if (role := role_of(title)[0])}
        return found | {Role.YEAR} if self.years else found

    @property
    def has_catches(self) -> bool:
        named = self.roles - {Role.YEAR}
        return Role.CATCH in named or (not named and self.topic is Role.CATCH)

    @cached_property
    def value_column(self) -> Column | None:
        """The one column of figures, in a table whose rows say what each figure is."""
        if self.values or Role.CATCH in self.roles:
            return self.values
        value = next((c for c in self.columns if spaced(c.title) in headings.VALUE), None)
        # Beside other amounts, "Value" is what the catch was sold for.
        return None if value and any(map(self._is_amount, self.columns)) else value

    def is_label(self, column: Column) -> bool:
        """Whether it holds words, or else a few whole numbers that may be codes."""
        if self.years or not holds_figures(column):
            return not all(map(is_blank, column.cells))
        different = set(column.cells)
        few = 3 * len(different) <= len(column.cells)
        return few and role_of(column.title)[0] in (None, Role.YEAR)

    def only(self, rows: Sequence[int]) -> "YearlyTable":
        """These of its rows."""
        years, values = (c and c.only(rows) for c in (self.years, self.values))
        return replace(
            self, columns=[c.only(rows) for c in self.columns], years=years, values=values
        )

    def _is_amount(self, column: Column) -> bool:
        if not column.title or role_of(column.title)[0] is Role.YEAR:
            return False
        others = headings.VALUE + headings.ASIDE + headings.ROW_NUMBER
        return not has(column.title, others) and holds_figures(column) and not self.is_label(column)


def yearly_tables(
    files: Sequence[TableFile], reading: ReadingOptions, doubts: Doubts
) -> list[YearlyTable]:
    """In order of their files' names, so that the order given changes nothing."""
    if not files:
        raise FinmanError(tr("No file was given."), tr("Choose a table of yearly catches."))
    tables = []
    any_workbook = any(is_workbook(file.content) for file in files)
    different = {file.content: replace(file, name=printable(file.name)) for file in files}
    for file in sorted(different.values(), key=lambda file: (file.name, file.content)):
        sheet = reading.sheet if is_workbook(file.content) or not any_workbook else None
        with doubts.noting_faults():
            tables += _in_file(file, sheet, reading, doubts)
    return [replace(table, alone=len(tables) == 1) for table in tables]


def _in_file(
    file: TableFile, sheet: str | None, reading: ReadingOptions, doubts: Doubts
) -> list[YearlyTable]:
    if not is_workbook(file.content):
        written = decode(file.content)
        for program, figures_in in (("ASPIC", aspic_figures), ("Lowestoft", lowestoft_figures)):
            if figures := figures_in(written, file.name):
                account = tr("Read {file} as {program} input.", file=file.name, program=program)
                return [YearlyTable(file.name, account, figures=figures)]
        # JABBA keeps the indices' standard errors in a file of the same shape as theirs.
        if re.search(r"(^|[\W_])se($|[\W_A-Z])", PurePath(file.name).stem) and _is_unnamed(file):
            note = tr("{file} was left out, as it holds standard errors.", file=file.name)
            return [YearlyTable(file.name, note)]
    sought = table_headings(reading.columns)
    tables, faults = [], []
    for grid in grids_of(file, sought, sheet) or [CellGrid([])]:
        try:
            if long := labelled_columns(grid, file.name, reading.decimal):
                tables.append(_long_table(long, "", file.name, grid.sheet))
                continue
            tables += [
                _table(part, title, file.name, reading) for title, part in sections(grid, sought)
            ]
        except FinmanError as error:  # a sheet of notes is no fault in a workbook with a table
            if not grid.sheet or any(map(has_year, grid.rows)):
                raise
            faults.append(error)
    if not tables:
        raise faults[0]
    return _sheets_meant(tables, reading, doubts)


def _is_unnamed(file: TableFile) -> bool:
    first_line = decode(file.content[:2000]).split("\n")[0]
    roles = {role_of(title)[0] for title in re.split(r"[,;\t]", first_line)}
    return Role.CATCH not in roles and role_of(spaced(file.name))[0] is None


def _table(grid: CellGrid, title: str, source: str, reading: ReadingOptions) -> YearlyTable:
    if long := long_form(grid, source, reading.decimal):
        return _long_table(long, title, source, grid.sheet)
    table = table_in(grid, source, table_headings(reading.columns), reading.decimal)
    return YearlyTable(source, table.account, [*table.columns], title=title, sheet=grid.sheet)


def _long_table(long: LongForm, title: str, source: str, sheet: str) -> YearlyTable:
    return YearlyTable(
        source, long.account, long.labels, long.years, long.values, title, sheet, long.unit
    )


def _sheets_meant(
    tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts
) -> list[YearlyTable]:
    """One sheet with catches, and if that has no index, the sheets that have one."""
    if len({table.sheet for table in tables}) == 1:
        return tables

    def merit(table: YearlyTable) -> tuple[int, bool, int]:
        titles = {spaced(column.title) for column in table.columns}
        named = len(titles & {*map(spaced, reading.columns)})
        return named, table.has_catches, len(table.roles - {Role.BIOMASS})

    most = max(map(merit, tables))
    sheets = [*dict.fromkeys(table.sheet for table in tables if merit(table) == most)]
    if len(sheets) > 1:
        question = tr("{file}: which sheet holds the series?", file=tables[0].source)
        doubts.add(Doubt("sheet", question, tuple(DoubtAnswer("sheet", s, s) for s in sheets)))
    meant = [table for table in tables if table.sheet == sheets[0]]
    if any(table.roles - {Role.YEAR, Role.CATCH} for table in meant):
        return meant
    return meant + [
        table
        for table in tables
        if table not in meant
        and Role.YEAR in table.roles
        and not table.has_catches
        and (table.topic or table.roles - {Role.YEAR})
    ]
