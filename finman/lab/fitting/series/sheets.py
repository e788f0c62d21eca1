"""Which sheets of a workbook hold the series."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from finman.lab.fitting.reading_options import ALL, ColumnRole, ReadingOptions
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import holds_figures
from finman.lab.fitting.series.headings import Role, role_of, spaced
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
    if reading.sheet:
        unnamed = [t for t in tables if not (t.is_money or t.topic or t.roles - {Role.YEAR})]
        taken = [table for table in tables if table.has_catches] or unnamed or tables
        meant = _together(taken)
    else:
        meant = taken = _best(tables, reading, doubts)
    rest = [table for table in tables if table not in taken]
    if len(reading.sheet) > 1:
        return meant + rest
    has_index = any(table.roles - {Role.YEAR, Role.CATCH} for table in meant)
    return meant + [replace(table, is_aside=has_index or not _may_index(table)) for table in rest]


def _may_index(table: YearlyTable) -> bool:
    named = table.topic or table.roles - {Role.YEAR}
    return bool(Role.YEAR in table.roles and not (table.has_catches or table.is_money) and named)


def _best(tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts) -> list[YearlyTable]:
    others = [name for name, role in reading.roles.items() if role is not ColumnRole.CATCH]
    no_catch = {*map(spaced, (*others, *reading.rate, reading.effort or ""))}

    def merit(table: YearlyTable) -> tuple[bool, int, bool, int]:
        titles = {spaced(column.title) for column in table.columns}
        named = len(titles & {*map(spaced, reading.columns)})
        # To name a price or an effort on a sheet of its own does not choose that sheet.
        rest = (c for c in table.columns if spaced(c.title) not in no_catch and holds_figures(c))
        named *= any(role_of(column.title)[0] in (None, Role.CATCH) for column in rest)
        return not table.is_money, named, table.has_catches, len(table.roles - {Role.BIOMASS})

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
    shapes = {
        (bool(table.years), table.catch_unit, frozenset(filter(_must_match, titles)))
        for table, titles in zip(tables, own, strict=True)
    }
    if len(set(sheets)) < max(2, len(sheets)):
        return tables
    if len(shapes) > 1:
        return [replace(t, columns=[_under(t.sheet, c) for c in t.columns]) for t in tables]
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


def _must_match(key: tuple[str, str, int]) -> bool:
    return role_of(key[0])[0] in (Role.YEAR, Role.CATCH)


def _under(sheet: str, column: Column) -> Column:
    """A catch with its sheet's name, so that the user can tell which to add."""
    is_catch = role_of(column.title)[0] is Role.CATCH
    return replace(column, title=f"{sheet}: {column.title}") if is_catch else column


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
