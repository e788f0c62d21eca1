"""The tables of years in people's files: one for each file, sheet or section that has any."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from finman.core.errors import FinmanError
from finman.core.files import decode, printable
from finman.lab.fitting.reading_options import ALL, ReadingOptions
from finman.lab.fitting.series.doubts import Doubts
from finman.lab.fitting.series.figures import quoted
from finman.lab.fitting.series.formats import (
    aspic_figures,
    lowestoft_figures,
    unpacked,
    with_sdmx_units,
)
from finman.lab.fitting.series.headings import Role, role_of, spaced, table_headings
from finman.lab.fitting.series.sheets import sheets_meant
from finman.lab.fitting.series.tables import YearlyTable
from finman.lab.fitting.series.year_columns import years_filled_down
from finman.tables import TableFile
from finman.tables.across import LongForm, labelled_columns, long_form
from finman.tables.encoding import other_page
from finman.tables.grid import CellGrid
from finman.tables.reader import grids_of, table_in
from finman.tables.sections import has_year, sections
from finman.tables.workbook import is_workbook
from finman.text import tr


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
        sheets = reading.sheet if is_workbook(file.content) or not any_workbook else ()
        with doubts.noting_faults():
            tables += _in_file(file, sheets, reading, doubts)
    alone = sum(not table.is_aside for table in tables) == 1
    return [replace(table, alone=alone) for table in tables]


def _in_file(
    file: TableFile, sheets: Sequence[str], reading: ReadingOptions, doubts: Doubts
) -> list[YearlyTable]:
    if not is_workbook(file.content):
        if page := other_page(file.content, lambda word: bool(role_of(word)[0])):
            recoded = replace(file, content=file.content.decode(page[0]).encode())
            note = tr(
                "{file} is not UTF-8, so it was read as {page}.", file=file.name, page=page[1]
            )
            found = _in_file(recoded, sheets, reading, doubts)
            return [replace(table, account=f"{table.account} {note}") for table in found]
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
    grids = _grids(file, sheets, reading) or [CellGrid([])]
    for grid in grids:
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
    read = {grid.sheet for grid in grids}
    if sheets and (passed := [sheet for sheet in grids[0].book if sheet not in read]):
        note = tr("These sheets were passed over: {sheets}.", sheets=quoted(passed))
        tables[-1] = replace(tables[-1], account=f"{tables[-1].account} {note}")
    return sheets_meant([table.with_titled_money() for table in tables], reading, doubts)


def _grids(file: TableFile, sheets: Sequence[str], reading: ReadingOptions) -> list[CellGrid]:
    """Those of the sheets that are named, or else all. A sheet may itself be called "All"."""
    sought = table_headings(reading.columns)
    names = {sheet.lower(): sheet for sheet in sheets}
    if not names or ({*names} == {ALL} and is_workbook(file.content)):
        every = grids_of(file, sought, None)
        return [grid for grid in every if grid.sheet.lower() in names] or every
    return [grid for sheet in names.values() for grid in grids_of(file, sought, sheet)]


def _is_unnamed(file: TableFile) -> bool:
    first_line = decode(file.content[:2000]).split("\n")[0]
    roles = {role_of(title)[0] for title in re.split(r"[,;\t]", first_line)}
    return Role.CATCH not in roles and role_of(spaced(file.name))[0] is None


def _table(grid: CellGrid, title: str, source: str, reading: ReadingOptions) -> YearlyTable:
    if long := long_form(grid, source, reading.decimal):
        return _long_table(long, title, source, grid.sheet)
    table = table_in(grid, source, table_headings(reading.columns), reading.decimal)
    columns = with_sdmx_units(table.columns)
    account = table.account
    if filled := years_filled_down(columns):
        columns = filled
        account += " " + tr("A row with no year was given the year above it.")
    return YearlyTable(source, account, columns, title=title, sheet=grid.sheet)


def _long_table(long: LongForm, title: str, source: str, sheet: str) -> YearlyTable:
    labels = [each for column in long.labels for each in unpacked(column)]
    return YearlyTable(
        source, long.account, labels, long.years, long.values, title, sheet, long.unit
    )
