"""Tables saved as xlsx, xls or ods."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from html import unescape
from io import BytesIO, StringIO
from typing import IO, Any
from zipfile import ZipFile

from finman.core.errors import FinmanError, choices
from finman.core.files import MOST_BYTES
from finman.tables.appearance import as_formatted, hidden_rows
from finman.tables.cells import Cell
from finman.tables.grid import MOST_CELLS, CellGrid, gather, letter, too_large
from finman.tables.opendocument import Sheet, ods_sheets
from finman.text import tr

MOST_UNPACKED = 4 * MOST_BYTES

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNSAVED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^<>]*t="str")[^<>]*>'
    rb"<f[^<>]*>(?:([^<]*)</f>)?(?:<v ?/>|<v></v>)?</c>"
)


def is_workbook(content: bytes) -> bool:
    """By its first bytes, whatever the file is called."""
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_sheets(
    content: bytes, source: str, chosen: str | None, *, shown: bool = False
) -> dict[str, CellGrid]:
    """Each visible sheet that holds anything, or only the chosen one. Formulas give their value.

    With `shown`, a number that is formatted as a code is text, and hidden rows are listed.
    """
    grids, titles, size = {}, {}, 0
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            for title, visible, values, hidden in _sheets(content, source, shown):
                titles[title] = visible
                wanted = visible if chosen is None else title.lower() == chosen.lower()
                if wanted and (rows := gather(_lines(values, source), source)):
                    grids[title] = CellGrid(rows, sheet=title, hidden=hidden)
                    size += sum(len(row.cells) for row in rows)
                if size > MOST_CELLS:
                    raise too_large(source)
    except FinmanError:
        raise
    except Exception:  # a damaged workbook can fail in any of the parsers beneath
        raise FinmanError(
            tr("{file} is damaged, has a password, or is not a workbook.", file=source),
            tr("Save it as xlsx or CSV."),
        ) from None
    if chosen is not None and chosen.lower() not in map(str.lower, titles):
        raise FinmanError(
            tr("{file} has no sheet '{sheet}'.", file=source, sheet=chosen), choices(chosen, titles)
        )
    book = tuple(title for title, visible in titles.items() if visible)
    return {title: replace(grid, book=book) for title, grid in grids.items()}


def _sheets(content: bytes, source: str, shown: bool) -> Iterator[Sheet]:
    if content.startswith(_OLD_EXCEL):
        return _xls_sheets(content, shown)
    archive = ZipFile(BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
        raise too_large(source)
    if "content.xml" in archive.namelist():
        return ods_sheets(archive.open("content.xml"), source, shown)
    return _xlsx_sheets(content, shown)


def _xlsx_sheets(content: bytes, shown: bool) -> Iterator[Sheet]:
    from openpyxl import load_workbook  # slow to import, and most tables are text

    sheet: Any  # the library's types lack a read-only sheet's source
    for sheet in load_workbook(BytesIO(content), read_only=True, data_only=True).worksheets:
        # Some programs record the wrong size, which would cut the table short.
        sheet.reset_dimensions()
        rows, hidden = sheet.values, frozenset[int]()
        if shown:
            rows = ([as_formatted(c.value, c.number_format) for c in row] for row in sheet.rows)
            hidden = hidden_rows(sheet._get_source())
        else:
            rows = _with_formulas(rows, sheet._get_source())
        yield sheet.title, sheet.sheet_state == "visible", rows, hidden


def _with_formulas(
    rows: Iterable[Sequence[object]], source: IO[bytes]
) -> Iterator[Sequence[object]]:
    """A program that writes a formula may save no value for it, which would pass for a blank."""
    xml = source.read()
    unsaved: dict[int, dict[str, str]] = defaultdict(dict)
    for column, row, formula in _UNSAVED.findall(xml) if b"<f" in xml else ():
        unsaved[int(row)][column.decode()] = f"={unescape(formula.decode()) or '(…)'}"
    for number, row in enumerate(rows, start=1):
        found = unsaved.get(number)
        yield [found.get(letter(at), cell) for at, cell in enumerate(row)] if found else row


def _xls_sheets(content: bytes, shown: bool) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, logfile=StringIO(), ragged_rows=True, formatting_info=shown
    )

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:  # its value is a code, which would pass for a number
            return xlrd.error_text_from_code[cell.value]
        if shown and cell.ctype == xlrd.XL_CELL_NUMBER:
            style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return as_formatted(cell.value, style and style.format_str)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for sheet in book.sheets():
        rows = ([*map(value, row)] for row in sheet.get_rows())
        hidden = frozenset(at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden)
        yield sheet.name, not sheet.visibility, rows, hidden


def _lines(values: Iterable[Sequence[object]], source: str) -> Iterator[list[Cell]]:
    seen = 0
    for line in values:
        seen += len(line) + 1
        if seen > 2 * MOST_CELLS:  # cells that are only coloured take time as well
            raise too_large(source)
        yield list(map(_cell, line))


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, date):
        return value.isoformat()[:10]
    return "" if value is None else str(value)
