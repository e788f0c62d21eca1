"""Tables saved as text."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from finman.core.errors import FinmanError
from finman.tables.cells import is_figure
from finman.tables.grid import MOST_ROWS, CellGrid, Row, gather, too_large
from finman.tables.headings import ColumnHeading, count_named
from finman.text import tr

# The less likely a sign is to stand inside a cell, the earlier it comes.
SEPARATORS = "\t", ";", "|", ",", " "
LONGEST_LINE = 50_000
SAMPLE = 200  # lines, from which the separator is judged

# Between spaces, a cell is a quoted phrase, or a word with any unit that follows in brackets.
_WORD = re.compile(r'"([^"]{0,200})"|([^ \t]+(?: [(\[][^)\]]{0,40}[)\]])?)')
_TABBED = re.compile(r"\t *\d[^\t]*\t *\d")  # figures between tabs are never one cell
_END = "end of file"


def read_text(text: str, source: str, headings: Sequence[ColumnHeading], words: bool) -> CellGrid:
    """Rows of one width, parted by the separator that suits them best."""
    lines = _lines(text, source)
    return _parted(lines, _separator(lines[:SAMPLE], headings, words), source)


def read_list(text: str, source: str) -> CellGrid:
    """Rows that people typed one by one, so that they need not be of one width."""
    lines = _lines(text, source)
    bare = [re.sub(r'"[^"]*"', "", line) for line in lines[:SAMPLE]]
    counts = {sign: sum(sign in line for line in bare) for sign in SEPARATORS if sign != " "}
    common = (sign for sign, count in counts.items() if 2 * count > max(counts.values()))
    return _parted(lines, next(common, None), source)


def _lines(text: str, source: str) -> list[str]:
    if "\0" in text:
        raise FinmanError(tr("{file} is not a table.", file=source), tr("Save it as CSV or xlsx."))
    text = text.rstrip("".join(SEPARATORS) + "\n")
    if text.count("\n") > 2 * MOST_ROWS:
        raise too_large(source)
    lines = text.split("\n")
    if max(map(len, lines)) > LONGEST_LINE:
        raise too_large(source)
    return lines


def _parted(lines: list[str], separator: str | None, source: str) -> CellGrid:
    return CellGrid(gather(_closed(lines, separator or "\t", source), source), separator or "")


def _separator(lines: list[str], headings: Sequence[ColumnHeading], words: bool) -> str | None:
    """Of the signs that split many lines alike, the one that gives the best row of headings."""
    alike: dict[str, list[Row]] = {}
    named = {}
    for sign in SEPARATORS:
        try:
            rows = [Row(0, tuple(map(str.strip, cells))) for cells in _split(lines, sign)]
        except csv.Error:
            continue
        # Names and sentences hold spaces too, so only figures can vouch for that sign.
        split = [row for row in rows if len(row.cells) > 1]
        vouching = [r for r in split if sign != " " or (not words and any(map(is_figure, r.cells)))]
        if vouching:
            width = Counter(len(row.cells) for row in vouching).most_common(1)[0][0]
            alike[sign] = [row for row in split if len(row.cells) == width]
            named[sign] = max(count_named(row, headings) for row in split)
    # A lone heading over lines such as "Lee, Ann" is a list, and its commas are part of it.
    if words and any(count_named(Row(0, (line,)), headings) for line in lines[:1]):
        alike = {sign: rows for sign, rows in alike.items() if sign in lines[0]}
    most = max(map(len, alike.values()), default=0)

    def merit(sign: str) -> tuple[bool, int, bool, bool]:
        # With no headings to go by, a sign that sets no figure apart is part of some name.
        figures = not headings and any(is_figure(c) for row in alike[sign] for c in row.cells)
        parted = not any(_TABBED.search(str(cell)) for cell in alike[sign][-1].cells)
        return parted, named[sign], figures, not any(map(is_figure, alike[sign][0].cells))

    signs = (sign for sign, rows in alike.items() if 3 * len(rows) >= most)
    return max(signs, key=merit, default=None)


def _split(lines: list[str], separator: str) -> Iterator[list[str]]:
    if separator == " ":
        return ([quoted or bare for quoted, bare in _WORD.findall(line)] for line in lines)
    return csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)


def _closed(lines: list[str], separator: str, source: str) -> Iterator[list[str]]:
    """Each row. An open quotation mark would swallow the rest, and the line added after it."""
    end = next(_split([_END], separator))
    rows, count = _split([*lines, _END], separator), 1
    try:
        last = next(rows)
        for row in rows:
            yield last
            last, count = row, count + 1
    except csv.Error:
        last = []
    if last != end:
        raise FinmanError(
            tr("{file}: a quotation mark near row {row} is never closed.", file=source, row=count),
            tr("Close it or remove it."),
        )
