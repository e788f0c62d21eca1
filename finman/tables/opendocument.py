"""The sheets of an ods workbook, read a row at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from finman.tables.grid import MOST_COLUMNS, too_large

# Its title, whether it is shown, its rows, and the numbers of those that are hidden.
Sheet = tuple[str, bool, Iterable[Sequence[object]], frozenset[int]]

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style")
)
_CODE = re.compile(r"[A-Za-z]*\d[\d-]*")


def ods_sheets(content: IO[bytes], source: str, as_shown: bool = False) -> Iterator[Sheet]:
    """From the workbook's content.xml. `as_shown` keeps the leading zeros of a code."""
    hidden: set[str | None] = set()
    rows: list[Iterable[list[object]]] = []
    empty = 0  # a sheet ends with a million empty rows, so they count only before a full one
    number, folded = 1, set[int]()
    for _, element in iterparse(content):
        if element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hidden.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            times = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _cells(element, source, as_shown):
                rows += repeat([], empty), repeat(cells, times)
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    folded.add(number)
            number += times
            empty = 0 if cells else empty + times
            element.clear()
        elif element.tag == f"{_TABLE}table":
            shown = element.get(f"{_TABLE}style-name") not in hidden
            title = element.get(f"{_TABLE}name", "")
            yield title, shown, chain.from_iterable(rows), frozenset(folded)
            rows, empty, number, folded = [], 0, 1, set()
            element.clear()


def _cells(row: Element, source: str, as_shown: bool) -> list[object]:
    cells: list[object] = []
    position = 0
    for cell in row:
        times = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if (value := _value(cell, as_shown)) != "":
            if position + times > MOST_COLUMNS:
                raise too_large(source)
            cells += [""] * (position - len(cells)) + [value] * times
        position += times
    return cells


def _value(cell: Element, as_shown: bool) -> str | float:
    if (number := cell.get(f"{_OFFICE}value")) is not None:
        written = cell.findtext(f"{_TEXT}p", "")
        return written if as_shown and _CODE.fullmatch(written) else float(number)
    if day := cell.get(f"{_OFFICE}date-value"):
        return day[:10]
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    return " ".join("".join(each.itertext()) for each in cell.findall(f"{_TEXT}p"))
