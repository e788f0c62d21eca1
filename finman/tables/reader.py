"""From a file to a table, with an account of every choice made on the way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from finman.core.errors import FinmanError
from finman.core.files import decode, read_bytes
from finman.core.notices import no_effect
from finman.tables.account import account_of
from finman.tables.cells import Cell, DecimalMark, doubtful, marks_shown, readings, text
from finman.tables.encoding import Guess
from finman.tables.grid import MOST_CELLS, CellGrid, Row, letter, too_large
from finman.tables.headings import ColumnHeading, assign, count_named, unit_in
from finman.tables.layout import MOST_TITLE_ROWS, Layout, lay_out
from finman.tables.table import Column, Table
from finman.tables.text import read_list, read_text
from finman.tables.units import multiple_in, power_in
from finman.tables.workbook import is_workbook, read_sheets
from finman.text import tr, tr_count


@dataclass(frozen=True)
class TableFile:
    """A file's name and bytes, from a disk or an upload."""

    name: str
    content: bytes

    @classmethod
    def at(cls, path: Path) -> "TableFile":
        """Raises FinmanError if it cannot be read."""
        return cls(path.name, read_bytes(path))


def read_table(
    path: Path,
    headings: Sequence[ColumnHeading] = (),
    *,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
    words: bool = False,
) -> Table:
    """The table in a file. Errors name `decimal` and `sheet` as --decimal and --sheet.

    `words` is for a table without figures, such as a roster: spaces never part its cells, and
    if none of the headings is found it is taken to have no header.
    """
    grid = best_grid(grids_of(TableFile.at(path), headings, sheet, words), path.name, headings)
    return table_in(grid, path.name, headings, decimal, words)


def table_in(
    grid: CellGrid,
    source: str,
    headings: Sequence[ColumnHeading],
    decimal: DecimalMark | None = None,
    words: bool = False,
) -> Table:
    """The table among a grid's rows."""
    layout = lay_out(grid.rows, headings, words) if grid.rows else None
    if layout is None or not layout.body:
        raise FinmanError(
            tr("{file} holds no rows of data.", file=source), tr("Check that it is the right file.")
        )
    _check_widths(grid, layout, source)
    columns = columns_of(grid, layout, source, decimal)
    found = assign({position: column.title for position, column in columns.items()}, headings)
    # Beside figures, a note or a column that nobody asked for may be in any encoding.
    asked = [columns[position] for positions in found.values() for position in positions]
    used = asked if len(asked) > 1 and not words else columns.values()
    grid.guess.check(source, (each for c in used for each in (c.title, c.unit, *c.texts)))
    if (
        decimal
        and not grid.separator
        and not any(isinstance(c, str) and readings(c) for row in layout.body for c in row.cells)
    ):
        no_effect("--decimal", tr("This workbook holds its numbers as numbers, not as text."))
    return Table(
        source,
        tuple(columns.values()),
        {heading.name: heading for heading in headings},
        {name: [columns[position] for position in found[name]] for name in found},
        account_of(grid, layout, source, [] if words else [*columns.values()]),
    )


def read_grids(path: Path) -> list[CellGrid]:
    """A file's rows with no meaning put on them: one grid for text, or one for each sheet."""
    content = read_bytes(path)
    if is_workbook(content):
        return list(read_sheets(content, path.name, None, shown=True).values())
    written = decode(content)
    guess = Guess.of(content, written)
    guess.check(path.name, [written])
    return [replace(read_list(written, path.name), guess=guess)]


def grids_of(
    file: TableFile, headings: Sequence[ColumnHeading], sheet: str | None, words: bool = False
) -> list[CellGrid]:
    """One grid for text, parted as suits the headings, or one for each sheet."""
    if is_workbook(file.content):
        return list(read_sheets(file.content, file.name, sheet).values())
    if sheet is not None:
        raise FinmanError(
            tr("{file} is text, so it has no sheets.", file=file.name), tr("Leave out --sheet.")
        )
    written = decode(file.content)
    grid = read_text(written, file.name, headings, words)
    return [replace(grid, guess=Guess.of(file.content, written))]


def best_grid(sheets: list[CellGrid], source: str, headings: Sequence[ColumnHeading]) -> CellGrid:
    """The one with most of the headings. Raises FinmanError if two are equal."""
    if len(sheets) == 1:
        return sheets[0]
    grids = {grid.sheet: grid for grid in sheets}
    named = {
        title: max(count_named(row, headings) for row in grid.rows[:MOST_TITLE_ROWS])
        for title, grid in grids.items()
    }
    best = [title for title in grids if named[title] == max(named.values())]
    if len(best) > 1:
        raise FinmanError(
            tr(
                "{file}: the table could be on sheet '{first}' or '{second}'.",
                file=source,
                first=best[0],
                second=best[1],
            ),
            tr('Say which, as in --sheet "{sheet}".', sheet=best[0]),
        )
    return grids[best[0]] if best else CellGrid([])


def _check_widths(grid: CellGrid, layout: Layout, source: str) -> None:
    """In text, a stray or missing separator would shift figures under the wrong heading."""
    if layout.header is None or grid.separator not in (",", " "):
        return
    width, spaced = len(layout.header.cells), grid.separator == " "
    for row in layout.body:
        shifted = len(row.cells) > width and readings(row[width])
        # A spreadsheet pads every row to reach a jotting beside the table.
        if shifted and row.width == layout.header.width:
            shifted = shifted if row.width == width + 1 and text(row[width]).isdigit() else {}
        if len(row.cells) != width if spaced else shifted:
            raise FinmanError(
                tr_count(
                    "{file}: row {row} has {count} cell, but the headings in row {header} "
                    "have {width}.",
                    "{file}: row {row} has {count} cells, but the headings in row {header} "
                    "have {width}.",
                    len(row.cells),
                    file=source,
                    row=row.number,
                    header=layout.header.number,
                    width=width,
                ),
                tr("Write NA for a missing value, and put quotes round a cell that holds a space.")
                if spaced
                else tr("Give every column a heading, and put quotes round a number with a comma."),
            )


def _unit(cell: Cell) -> str:
    """A yearbook's row of (1), (2) and (3) only numbers the columns."""
    unit = text(cell).strip("-")
    if inner := unit_in(unit):
        unit = inner if power_in(inner) else f"{multiple_in(unit)} {inner}".strip()
    return "" if unit.isdigit() and len(unit) < 3 else unit


def columns_of(
    grid: CellGrid, layout: Layout, source: str, decimal: DecimalMark | None
) -> dict[int, Column]:
    """Each column that holds anything, by its position."""
    header, units = (row or Row(0, ()) for row in (layout.header, layout.units))
    width = max(len(row.cells) for row in (header, *layout.body))
    if width * len(layout.body) > 2 * MOST_CELLS:  # one long row would widen all the others
        raise too_large(source)
    cells = [tuple(row[position] for row in layout.body) for position in range(width)]
    shown = list(map(marks_shown, cells))
    anywhere = set().union(*shown)
    numbers = tuple(row.number for row in layout.body)
    remarks = tuple(", ".join(map(text, row.filled)) for row in layout.above + layout.below)

    def marks(position: int) -> set[DecimalMark]:
        """The column's own evidence comes first, then that of the other columns."""
        if decimal:
            return {decimal}
        # Where points group thousands, commas do not part cells.
        usual = grid.separator == "," and not any("," in c for c in doubtful(cells[position]))
        return shown[position] or anywhere or ({DecimalMark.POINT} if usual else {*DecimalMark})

    return {
        position: Column(
            source,
            letter(position),
            text(header[position]),
            unit_in(text(header[position])) or _unit(units[position]),
            numbers,
            cells[position],
            frozenset(marks(position)),
            remarks=remarks,
        )
        for position in range(width)
        if header[position] != "" or any(cell != "" for cell in cells[position])
    }
