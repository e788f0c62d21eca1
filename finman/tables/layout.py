"""Finding the table among the titles, units, totals and notes around it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from finman.tables.cells import Cell, is_blank, is_figure, text
from finman.tables.grid import Row
from finman.tables.headings import ColumnHeading, count_named
from finman.tables.units import ratio_in, unit_among, unread

MOST_TITLE_ROWS = 100

_FOOTER = re.compile(
    r"((grand )?totals?|sum|mean|average)( [^a-z]*|:)?$|(notes?|sources?)( ?:|$)|[*#] ?\D|```",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    """A file's rows, sorted by the part that they play."""

    above: list[Row]
    header: Row | None  # only a table of words can do without
    units: Row | None
    body: list[Row]
    below: list[Row]
    second_header: int | None = None  # the number of a row whose titles `header` includes


def lay_out(rows: list[Row], headings: Sequence[ColumnHeading], words: bool) -> Layout:
    """Find the table in the rows. `words` is as for `read_table`."""
    start = _header(rows, headings)
    if words and headings and not count_named(rows[start], headings):
        return Layout([], None, None, *_without_footer(rows, words))
    above, header, rest = rows[:start], rows[start], rows[start + 1 :]
    units = second = None
    if not words and above and _names_groups(above[-1], header, rest[:1], headings):
        second, header = header.number, _under_groups(above.pop(), header, headings)
    elif (
        not words
        and len(rest) > 1
        and _holds_units(rest[0])
        and _divides(rest[0], header, headings)
    ):
        lower, *rest = rest
        second, (header, units) = lower.number, _stacked(header, lower, headings)
    if not words and len(rest) > 1 and _holds_units(rest[0]):
        units, *rest = rest
    body, below = _without_footer(rest, words, keep=words and not headings)
    return Layout(above, header, units, body, below, second)


def _header(rows: list[Row], headings: Sequence[ColumnHeading]) -> int:
    """The row with most of the headings; among equals, the first that spans the table."""
    widths = Counter(len(row.filled) for row in rows)
    usual = max(widths, key=lambda width: (width > 1 and widths[width] > 1, widths[width], width))
    reach = min(len(row.cells) for row in rows if len(row.filled) == usual)

    def merit(index: int) -> tuple[int, bool, bool]:
        row = rows[index]
        # The corner above a column of row names is often empty.
        spans = len(row.cells) >= reach and len(row.filled) >= usual - 1
        named = count_named(row, headings)
        return named, spans, named > 0 and len(row.filled) > 1  # a title may hold a heading too

    return max(range(min(len(rows), MOST_TITLE_ROWS)), key=merit)


def _groups(upper: Row, lower: Row, headings: Sequence[ColumnHeading]) -> list[Cell]:
    """The upper title of each column.

    A merged cell holds it only in the first of its columns, or in the last if the table's columns
    were reversed. That way is taken which leaves fewer of the lower cells out of place.
    """
    places = range(max(len(upper.cells), len(lower.cells)))

    def spread(order: range) -> list[Cell]:
        groups = [upper[at] for at in places]
        for before, at in pairwise(order):
            if upper[at] == "" and "" not in (lower[before], lower[at]):
                groups[at] = groups[before]
        return groups

    def misplaced(groups: list[Cell]) -> tuple[int, int]:
        """Every cell has a title. A unit stands alone under it, and a name with others."""
        widths, filled = Counter(groups), [at for at in places if lower[at] != ""]
        return (
            sum(groups[at] == "" for at in filled),
            sum((widths[groups[at]] == 1) != _is_unit(lower[at], headings) for at in filled),
        )

    return min(spread(places), spread(places[::-1]), key=misplaced)


def _is_unit(cell: Cell, headings: Sequence[ColumnHeading]) -> bool:
    words = text(cell)
    named = count_named(Row(0, (cell,)), headings)
    return bool(named or (unit_among(words) and not unread(words)) or ratio_in(words)[1])


def _divides(lower: Row, header: Row, headings: Sequence[ColumnHeading]) -> bool:
    """Whether it holds titles, and not only units: some heading stands over two of its cells."""
    groups = zip(_groups(header, lower, headings), lower.cells, strict=False)
    widths = Counter(group for group, cell in groups if cell != "")
    return any(group != "" and count > 1 for group, count in widths.items())


def _stacked(upper: Row, lower: Row, headings: Sequence[ColumnHeading]) -> tuple[Row, Row]:
    """One row of titles, and one of units: what stands under a heading of a single column."""
    groups = _groups(upper, lower, headings)
    titles, units, widths = [], [], Counter(groups)
    for at, group in enumerate(groups):
        alone = group != "" and widths[group] == 1
        titles.append(group if alone else _joined(group, lower[at]))
        units.append(lower[at] if alone else "")
    return replace(upper, cells=tuple(titles)), replace(lower, cells=tuple(units))


def _names_groups(
    upper: Row, header: Row, below: list[Row], headings: Sequence[ColumnHeading]
) -> bool:
    """Whether the row just above adds a heading, as "Landings" does above the names of fleets."""
    if upper.number + 1 < header.number or any(map(is_figure, upper.cells)):
        return False
    untitled = (at for row in below for at, c in enumerate(row.cells) if at and is_figure(c))
    if len(upper.filled) > 1 and any(header[at] == "" != upper[at] for at in untitled):
        return True
    caption = upper.cells.index(upper.filled[0]) <= header.cells.index(header.filled[0])
    titled = _under_groups(upper, header, headings)
    return not caption and count_named(titled, headings) > count_named(header, headings)


def _under_groups(upper: Row, header: Row, headings: Sequence[ColumnHeading]) -> Row:
    """A title that is a heading by itself is under no group, and ends the one before it."""
    unnamed = ("" if count_named(Row(0, (c,)), headings) else c for c in header.cells)
    lower = Row(0, tuple(unnamed))
    titles = (
        _joined(group, header[at]) if lower[at] != "" else header[at] or group
        for at, group in enumerate(_groups(upper, lower, headings))
    )
    return replace(header, number=upper.number, cells=tuple(titles))


def _joined(group: Cell, title: Cell) -> str:
    return ": ".join(filter(None, map(text, (group, title))))


def _holds_units(row: Row) -> bool:
    """A dash stands for no unit; a row of NA is data."""
    named = any(cell == "-" or not is_blank(cell) for cell in row.cells[1:])
    return named and not any(map(is_figure, row.cells))


def _without_footer(
    rows: list[Row], words: bool, keep: bool = False
) -> tuple[list[Row], list[Row]]:
    if not rows:
        return [], []
    figures = [] if words else [n for n, cell in enumerate(rows[0].cells) if is_figure(cell)]

    def is_footer(row: Row, before: Row) -> bool:
        if keep and any(map(is_figure, row.cells[1:])):
            return False
        if _FOOTER.match(text(row.filled[0])):
            return True
        if figures:
            return not any(is_figure(row[n]) or (row[n] and is_blank(row[n])) for n in figures)
        return len(row.filled) == 1 < len(rows[0].filled) and row.number > before.number + 1

    end = len(rows)
    while end > 1 and is_footer(rows[end - 1], rows[end - 2]):
        end -= 1
    return rows[:end], rows[end:]
