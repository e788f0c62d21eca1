"""A sheet that holds several tables, one below another."""

from collections.abc import Sequence
from dataclasses import replace

from finman.tables.across import calendar_year, years_across
from finman.tables.cells import is_blank, is_figure, text
from finman.tables.grid import CellGrid, Row
from finman.tables.headings import ColumnHeading, count_named


def sections(grid: CellGrid, headings: Sequence[ColumnHeading]) -> list[tuple[str, CellGrid]]:
    """Each table of years with its title, if it has one. A plain table is one section.

    Rows of years are parted only by new headings, so a note among them never cuts a series short.
    """
    parts: list[list[Row]] = [[]]
    waiting: list[Row] = []  # since the last row of years
    begun = across = False
    for row in _without_comments(grid.rows, headings):
        if _heads_years(row):
            if begun:
                title = [waiting.pop()] if waiting and _is_title(waiting[-1]) else []
                parts[-1] += waiting
                parts.append([])
                waiting = title
            begun = across = True
        elif across or not has_year(row):
            waiting.append(row)
            continue
        elif begun and (start := _new_table(waiting, headings)) is not None:
            parts[-1] += _foot(waiting[:start])
            parts.append([])
            waiting = waiting[start:]
        parts[-1] += [*waiting, row]
        waiting, begun = [], True
    parts[-1] += _foot(waiting) if begun and not across else waiting
    return [(_title(rows), replace(grid, rows=rows)) for rows in parts]


def _foot(rows: list[Row]) -> list[Row]:
    """Figures that follow the years under a title of their own are about something else."""
    end = next((at for at, row in enumerate(rows) if _is_title(row)), len(rows))
    return rows[:end] if any(map(_has_figure, rows[end:])) else rows


def _without_comments(rows: list[Row], headings: Sequence[ColumnHeading]) -> list[Row]:
    """A row that starts with # is a comment, unless it is the title or the headings of a table."""

    def is_comment(row: Row) -> bool:
        return isinstance(first := row[0], str) and first[:1] == "#" and not is_blank(first)

    def heads(before: Row | None, row: Row, after: Row) -> bool:
        if is_comment(after) or _heads_years(row):
            return _heads_years(row)
        if not _has_figure(after) or _heads_years(after):
            return len(after.filled) > 1 and _is_title(row)
        opens = before is None or is_comment(before) or _is_title(before)
        fits = len(row.filled) > 1 and len(row.cells) >= len(after.cells) and not _has_figure(row)
        renews = len(row.cells) == len(after.cells) and count_named(row, headings) > 1
        return fits and (opens or renews)

    kept = []
    for before, row, after in zip([None, *rows], rows, [*rows[1:], Row(0, ("#",))], strict=False):
        if not is_comment(row):
            kept.append(row)
            continue
        apart = row[0] == "#" and len(row.cells) > len(after.cells)  # as in "# year catch"
        bare = replace(row, cells=row.cells[apart:])
        kept += [bare] if bare.filled and heads(before, bare, after) else []
    return kept


def _heads_years(row: Row) -> bool:
    return sum(map(_starts_as_year, row.cells)) >= 5 and bool(years_across(row))


def _starts_as_year(cell: str | float) -> bool:
    """A quick test, as most rows of a long table must be passed over."""
    if not isinstance(cell, str):
        return 1700 <= cell < 2200
    return len(cell) >= 4 and cell.lstrip("[XxYyear_. ")[:2] in ("17", "18", "19", "20", "21")


def has_year(row: Row) -> bool:
    """Whether any of its cells is a calendar year."""
    return any(_starts_as_year(c) and calendar_year(text(c).split(".")[0]) for c in row.cells)


def _has_figure(row: Row) -> bool:
    return any(map(is_figure, row.cells))


def _is_title(row: Row) -> bool:
    return len(row.filled) == 1 and not _has_figure(row) and not is_blank(row.filled[0])


def _new_table(rows: list[Row], headings: Sequence[ColumnHeading]) -> int | None:
    for at, row in enumerate(rows):
        if len(row.filled) > 1 and not _has_figure(row) and count_named(row, headings):
            return at - (at > 0 and _is_title(rows[at - 1]))
    return None


def _title(rows: list[Row]) -> str:
    title = ""
    for row in rows:
        if not _is_title(row):
            break
        title = text(row.filled[0])
    return title
