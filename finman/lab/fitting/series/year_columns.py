"""Which column dates each of the others."""

import re
from dataclasses import replace
from itertools import accumulate

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import holds_figures
from finman.lab.fitting.series.headings import Role, role_of, spaced
from finman.lab.fitting.series.tables import YearlyTable
from finman.tables import Column
from finman.tables.across import CALENDAR, calendar_year
from finman.tables.cells import Cell, readings, text, year
from finman.tables.headings import bare_words, words_of
from finman.text import tr

# SPiCT dates each series apart: timeC beside obsC, or year.index1 beside index1.
_OWN_TIME = re.compile(r"(?:time|year) ?(.+)")
_MONTH = re.compile(r"\d{4}[-/](\d\d)[-/]\d\d")
_DATE = re.compile(r"(?:(\d\d?)[-/.])?(\d\d?)[-/](\d{4})|(\d\d?)\.(\d\d?)\.(\d{4})")


def named(columns: list[Column], name: str) -> list[Column]:
    """Those with this title, or else with this letter. FILE:NAME looks in one file."""
    for source in {column.source for column in columns}:
        if name.casefold().startswith(f"{source.casefold()}:"):
            return named([c for c in columns if c.source == source], name[len(source) + 1 :])
    for same in (
        lambda c: c.title == name,
        lambda c: words_of(name) in (words_of(c.title), bare_words(c.title)) and words_of(name),
        lambda c: c.letter == name.upper(),
    ):
        if found := [*filter(same, columns)]:
            return found
    return []


def year_columns(
    table: YearlyTable, reading: ReadingOptions, doubts: Doubts
) -> list[tuple[Column, Column | None]]:
    """Each column that is not of years, with its years if they are known."""
    titles = {spaced(column.title).removeprefix("obs").strip(): column for column in table.columns}
    own = {
        titles[match[1]].letter: column
        for column in table.columns
        if (match := _OWN_TIME.fullmatch(spaced(column.title)))
        and match[1] in titles
        and role_of(titles[match[1]].title)[0]
    }
    rest = [column for column in table.columns if all(column is not c for c in own.values())]
    unplaced = [c for c in rest if c.letter not in own and role_of(c.title)[0]]
    shared = _shared(table, rest, reading, doubts) if unplaced or not own else None
    return [
        (column, own.get(column.letter, shared))
        for column in rest
        if column is not shared and (shared or not _holds_years(column))
    ]


def possible_years(
    table: YearlyTable, columns: list[Column], reading: ReadingOptions
) -> list[Column]:
    """The columns with the best claim to hold the years."""
    ranks = [(rank, c) for c in columns for role, rank in [role_of(c.title)] if role is Role.YEAR]
    found = [column for rank, column in ranks if rank == min(rank for rank, _ in ranks)]
    if reading.year:
        # Of several files, only one may have needed the option.
        return named(columns, reading.year) or ([] if table.alone else found)
    likely = [column for column in found or columns if _holds_years(column)]
    return likely if len(likely) == 1 and not calendar_year(likely[0].title) else found


def years_filled_down(columns: list[Column]) -> list[Column] | None:
    """None unless each year stands once, at the head of a block of differently labelled rows."""
    for years in (c for c in columns if role_of(c.title)[0] is Role.YEAR and "" in c.cells):
        written = [cell for cell in years.cells if cell != ""]
        once = len({*written}) == len(written) and all(map(calendar_year, written))
        if not once or years.cells[0] == "" or len(years.cells) < 1.5 * len(written):
            continue
        begun = accumulate(int(cell != "") for cell in years.cells)
        cells = tuple(written[count - 1] for count in begun)
        for label in (c for c in columns if not holds_figures(c) and "" not in c.cells):
            heads = {
                name for name, cell in zip(label.cells, years.cells, strict=True) if cell != ""
            }
            apart = len({*zip(cells, label.cells, strict=True)}) == len(cells)
            if apart and 2 * len(heads) <= len(written):
                return [replace(c, cells=cells) if c is years else c for c in columns]
    return None


def whole_years(column: Column) -> tuple[Column, tuple[str, ...]]:
    """A survey at 2014.6 was in 2014. It also gives each row's part of the year, or its month."""
    dates = {
        cell: [int(part) for part in match.groups() if part]
        for cell in set(column.cells)
        if (match := _DATE.fullmatch(text(cell)))
    }
    # The day may come before the month or after it. The month varies, and never passes 12.
    first, second = ({date[at] for date in dates.values()} for at in (0, -2))
    fits = [len(each) * (max(each, default=0) <= 12) for each in (first, second)]
    place = 0 if fits[0] > fits[1] else -2

    def parted(cell: Cell) -> tuple[Cell, str]:
        if date := dates.get(cell):
            return float(date[-1]), str(date[place])
        within = [n for n in readings(cell).values() if int(n) in CALENDAR]
        if within and year(cell) is None:
            return float(int(within[0])), f"{within[0] % 1:.2f}"
        month = _MONTH.fullmatch(text(cell))
        return (text(cell).replace("/", "-"), month[1]) if month else (cell, "")

    parts = {cell: parted(cell) for cell in set(column.cells)}
    years = replace(column, cells=tuple(parts[cell][0] for cell in column.cells))
    return years, tuple(parts[cell][1] for cell in column.cells)


def _shared(
    table: YearlyTable, columns: list[Column], reading: ReadingOptions, doubts: Doubts
) -> Column | None:
    found = possible_years(table, columns, reading)
    if len(found) == 1:
        return found[0]
    likely = [column for column in columns if _holds_years(column)]
    if any(calendar_year(column.title) for column in likely):
        problem = tr("{file} has no row of headings.", file=table.source)
        doubts.add(Doubt("file", problem, remedy=tr("Add one, such as: year, catch, cpue.")))
        return None
    question = tr("{file}: which column holds the years?", file=table.source)
    if reading.year and not found:
        lacks = tr("{file} has no column headed '{name}'.", file=table.source, name=reading.year)
        question = f"{lacks} {question}"
    answers = tuple(
        DoubtAnswer("year", c.title if named(columns, c.title) == [c] else c.letter, c.title)
        for c in found or likely
    )
    doubts.add(Doubt("year", question, answers, "" if answers else tr("Write 'year' above it.")))
    return None


def _holds_years(column: Column) -> bool:
    return all(map(calendar_year, column.cells[:50]))
