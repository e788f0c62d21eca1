"""Telling a file's owner how it was read."""

from collections.abc import Iterator

from finman.tables.cells import DecimalMark, doubtful, readings
from finman.tables.grid import CellGrid, Row
from finman.tables.layout import Layout
from finman.tables.table import Column
from finman.text import tr


def account_of(grid: CellGrid, layout: Layout, source: str, figures: list[Column]) -> str:
    """Each choice that the reader made. `figures` are the columns that may hold numbers."""
    left_out = (_left_out(rows) for rows in (layout.above, layout.below) if rows)
    sentences = [form_of(grid, source), _decimals(figures), *_parts(layout), *left_out]
    return " ".join(filter(None, [*sentences, grid.guess.note(source)]))


def form_of(grid: CellGrid, source: str) -> str:
    """What kind of file it was taken for."""
    if grid.sheet:
        return tr("Read sheet '{sheet}' of {file}.", sheet=grid.sheet, file=source)
    return {
        "\t": tr("Read {file} as tab-separated text.", file=source),
        ";": tr("Read {file} as semicolon-separated text.", file=source),
        "|": tr("Read {file} as bar-separated text.", file=source),
        ",": tr("Read {file} as comma-separated text.", file=source),
        " ": tr("Read {file} as space-separated text.", file=source),
        "": tr("Read {file} as a list.", file=source),
    }[grid.separator]


def _decimals(columns: list[Column]) -> str:
    marks = {
        mark
        for column in columns
        for found in map(readings, doubtful(column.cells))
        if len(found) == 1 or len(set(found.values())) > 1
        for mark in column.marks & found.keys()
    }
    if len(marks) > 1:
        return tr("It has both decimal commas and decimal points.")
    if DecimalMark.COMMA in marks:
        return tr("It has decimal commas.")
    return tr("It has decimal points.") if marks else ""


def _parts(layout: Layout) -> Iterator[str]:
    if layout.header and layout.second_header:
        first, second = layout.header.number, layout.second_header
        yield tr("The headings are in rows {first} and {second}.", first=first, second=second)
    elif layout.header:
        yield tr("The headings are in row {row}.", row=layout.header.number)
    else:
        yield tr("It has no headings.")
    if layout.units and layout.units.number != layout.second_header:
        yield tr("The units are in row {row}.", row=layout.units.number)
    first, last = layout.body[0].number, layout.body[-1].number
    if first == last:
        yield tr("The data are in row {row}.", row=first)
    else:
        yield tr("The data are in rows {first} to {last}.", first=first, last=last)


def _left_out(rows: list[Row]) -> str:
    first, last = rows[0].number, rows[-1].number
    if first == last:
        return tr("Row {row} was left out as a title, total or note.", row=first)
    return tr(
        "Rows {first} to {last} were left out as titles, totals or notes.", first=first, last=last
    )
