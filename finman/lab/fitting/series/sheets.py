"""Which sheets of a workbook hold the series."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from finman.lab.fitting.reading_options import ALL, ReadingOptions
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.headings import Role, spaced
from finman.lab.fitting.series.tables import YearlyTable
from finman.tables import Column
from finman.tables.headings import words_of
from finman.text import tr


def sheets_meant(
    tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts
) -> list[YearlyTable]:
    """One sheet with catches, and if that has no index, the sheets that have one.

    The others are set aside. If several sheets were asked for, their catches are added.
    """
    if len({table.sheet for table in tables}) == 1:
        return tables
    with_catches = [table for table in tables if table.has_catches]
    if len(reading.sheet) > 1:
        return _together(with_catches or tables) + [
            table for table in tables if with_catches and table not in with_catches
        ]
    meant = _together(with_catches or tables) if reading.sheet else _best(tables, reading, doubts)
    rest = [t for t in tables if t not in ((with_catches or tables) if reading.sheet else meant)]
    has_index = any(table.roles - {Role.YEAR, Role.CATCH} for table in meant)
    return meant + [replace(table, is_aside=has_index or not _may_index(table)) for table in rest]


def _may_index(table: YearlyTable) -> bool:
    named = table.topic or table.roles - {Role.YEAR}
    return bool(Role.YEAR in table.roles and not table.has_catches and named)


def _best(tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts) -> list[YearlyTable]:
    def merit(table: YearlyTable) -> tuple[int, bool, int]:
        titles = {spaced(column.title) for column in table.columns}
        named = len(titles & {*map(spaced, reading.columns)})
        return named, table.has_catches, len(table.roles - {Role.BIOMASS})

    most = max(map(merit, tables))
    sheets = [*dict.fromkeys(table.sheet for table in tables if merit(table) == most)]
    if len(sheets) > 1:
        question = tr("{file}: which sheet holds the series?", file=tables[0].source)
        answers = [DoubtAnswer("sheet", sheet, sheet) for sheet in sheets]
        if all(table.sheet.lower() != ALL for table in tables):
            label = tr("Their sum, only if each is one fleet's catch of the same stock")
            answers.append(DoubtAnswer("sheet", ALL, label))
        doubts.add(Doubt("sheet", question, tuple(answers)))
    return [table for table in tables if table.sheet == sheets[0]]


def _together(tables: list[YearlyTable]) -> list[YearlyTable]:
    """Sheets of one shape become one table, in which each is the rows of one fleet."""
    first, sheets = tables[0], [table.sheet for table in tables]
    own = [_by_title(table) for table in tables]
    shapes = {(bool(table.years), table.catch_unit) for table in tables}
    dated = first.years or set(own[0]).intersection(*own[1:])
    if len(set(sheets)) < max(2, len(sheets)) or len(shapes) > 1 or not dated:
        return tables
    models = [table.years or table.columns[0] for table in tables]

    def filled(model: Column, cell: str) -> Column:
        return replace(model, cells=(cell,) * len(model.cells))

    def stacked(key: tuple[str, str, int]) -> Column:
        parts = [each.get(key) or filled(m, "") for each, m in zip(own, models, strict=True)]
        return _stacked(next(each[key] for each in own if key in each), parts, sheets)

    columns = [*map(stacked, dict.fromkeys(chain(*own)))]
    letters = [column.letter for column in columns]
    columns = [
        replace(c, letter=c.letter if letters.index(c.letter) == at else f"{c.letter}.{at}")
        for at, c in enumerate(columns)
    ]
    label = replace(models[0], letter="", title="fleet", unit="")
    names = _stacked(label, [*map(filled, models, sheets)], sheets)
    years, values = (
        _stacked(parts[0], parts, sheets) if parts else None
        for parts in ([t.years for t in tables if t.years], [t.values for t in tables if t.values])
    )
    account = " ".join(table.account for table in tables)
    return [replace(first, columns=[*columns, names], years=years, values=values, account=account)]


def _by_title(table: YearlyTable) -> dict[tuple[str, str, int], Column]:
    """Each column by its title, its unit, and how many before it have the same."""
    found: dict[tuple[str, str, int], Column] = {}
    for column in table.columns:
        name = words_of(column.title), column.unit.casefold()
        found[*name, sum(key[:2] == name for key in found)] = column
    return found


def _stacked(model: Column, parts: Sequence[Column], sheets: Sequence[str]) -> Column:
    """A cell's place names its sheet, as in Alma!B7."""
    return replace(
        model,
        rows=tuple(chain(*(part.rows for part in parts))),
        cells=tuple(chain(*(part.cells for part in parts))),
        marks=frozenset().union(*(part.marks for part in parts)),
        letters=tuple(
            f"{sheet}!{letter}"
            for sheet, part in zip(sheets, parts, strict=True)
            for letter in part.letters or (part.letter,) * len(part.cells)
        ),
    )
