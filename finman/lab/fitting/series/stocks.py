"""The figures of one stock, out of tables that may hold many."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from finman.lab.fitting.reading_options import ReadingOptions, Repeated
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts, add_rows
from finman.lab.fitting.series.figures import Figures, holds_figures, without_flags
from finman.lab.fitting.series.headings import Role, has, role_of, spaced
from finman.lab.fitting.series.tables import YearlyTable
from finman.lab.fitting.series.year_columns import year_columns
from finman.tables import Column
from finman.tables.cells import is_blank
from finman.tables.headings import unit_in, words_of
from finman.text import tr, tr_count

Key = tuple[str, ...]  # what a row holds in the columns that name its stock


@dataclass
class Stock:
    """All that the files hold of one stock."""

    name: str = ""
    figures: list[Figures] = field(default_factory=list)
    tables: list[YearlyTable] = field(default_factory=list)

    @property
    def source(self) -> str:
        return ", ".join(dict.fromkeys(table.source for table in self.tables))


def one_stock(tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts) -> Stock:
    """While the stock is in doubt it gives the first, so that its columns can be asked about."""
    keys = {table: _keys(table, reading) for table in tables}
    keys |= _titled_stocks([table for table in tables if not keys[table]])
    names = {table: _names(found) for table, found in keys.items()}
    stock = Stock(tables=tables)
    stock.name = _chosen([*names.values()], stock.source, reading, doubts)
    if doubts and not reading.stock:
        _offer_to_add(tables, reading, doubts)
    for number, table in enumerate(tables):
        name, known = stock.name or _first(names.values()), names[table]
        if known:
            wanted = {key for key in known if _same(known[key], name)}
            rows = [at for at, key in enumerate(keys[table]) if key in wanted]
            if not rows:
                continue
            years, values = (c and c.only(rows) for c in (table.years, table.values))
            table = replace(
                table, columns=[c.only(rows) for c in table.columns], years=years, values=values
            )
        found = table.figures or _figures(table, reading, doubts)
        stock.figures += [replace(f, table=number, topic=f.topic or table.topic) for f in found]
    stock.tables = [t for t in tables if not t.title or _is_of(names[t], stock.name)]
    if reading.stock and not any(names.values()):
        _column_of_stock(stock, reading.stock, doubts)
    return stock


def _offer_to_add(tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts) -> None:
    """Where no heading says that they are stocks, they may be the areas of one."""
    adding = reading.model_copy(update={"repeated": Repeated.ADD})
    if not _titled_stocks(tables) and len({k for t in tables for k in _keys(t, adding)}) <= 1:
        question = tr(
            "{file} has several series. Are they different stocks?", file=tables[0].source
        )
        doubts[-1] = replace(
            doubts[-1], question=question, options=(add_rows(), *doubts[-1].options)
        )


def _first(names: Iterable[dict[Key, str]]) -> str:
    return next((name for known in names for name in known.values()), "")


def _is_of(known: dict[Key, str], name: str) -> bool:
    return not known or not name or any(_same(each, name) for each in known.values())


def _same(name: str, other: str) -> bool:
    return name.casefold() == other.casefold()


def _keys(table: YearlyTable, reading: ReadingOptions) -> list[Key]:
    """The stock of each row, or nothing where the table names none."""
    labels = [c for c in table.columns if _is_label(c, table)]
    stocks = [c for c in labels if spaced(c.title) in headings.STOCK]
    if not stocks:
        stocks = [c for c in labels if has(c.title, headings.SPECIES) and not role_of(c.title)[0]]
        several = any(len(set(column.cells)) > 1 for column in stocks)
        # Areas may be parts of one stock, but only the user can say so.
        if several or reading.repeated is not Repeated.ADD:
            stocks += [c for c in labels if c not in stocks and _may_name_stocks(c, table)]
    texts = [column.texts if table.years else _filled_down(column.texts) for column in stocks]
    return [*zip(*texts, strict=True)]


def _is_label(column: Column, table: YearlyTable) -> bool:
    if table.years or not holds_figures(column):
        return not all(map(is_blank, column.cells))
    return not role_of(column.title)[0] and 3 * len(set(column.cells)) <= len(column.cells)


def _may_name_stocks(column: Column, table: YearlyTable) -> bool:
    """Whether it tells apart long runs of rows with the same years, and is no fleet or month."""
    if has(column.title, headings.FLEET + headings.SEASON + headings.UNIT):
        return False
    if table.years:
        return has(column.title, headings.AREA) and len(set(column.cells)) > 1
    years = next((c for c in table.columns if role_of(c.title)[0] is Role.YEAR), None)
    runs = [name for name, rows in Counter(column.texts).items() if name and rows >= 3]
    if years is None or len(runs) < 2:
        return False
    if _value_column(table) and any(role_of(name)[0] for name in runs):
        return False  # it says what each row's figure is
    pairs = len(set(zip(_filled_down(column.texts), years.cells, strict=True)))
    others = [c for c in table.columns if has(c.title, headings.FLEET + headings.SEASON)]
    if others and not has(column.title, headings.AREA):
        told = set(zip(years.cells, *(c.cells for c in others), strict=True))
        return len(told) < len(years.cells) and pairs > len(set(years.cells))
    return pairs >= len(set(years.cells)) + 3


def _filled_down(texts: list[str]) -> list[str]:
    """A name is often written only on the first of its rows."""
    for at in range(1, len(texts)):
        texts[at] = texts[at] or texts[at - 1]
    return texts


def _titled_stocks(tables: list[YearlyTable]) -> dict[YearlyTable, list[Key]]:
    """Sections of one file that each have catches, under titles that are not fleets'."""
    titled = [t for t in tables if t.title and t.has_catches and not headings.is_fleet(t.title)]
    counts = Counter(source for source, _ in {(t.source, t.title) for t in titled})
    return {
        table: [(table.title,)] * len((table.years or table.columns[0]).cells)
        for table in titled
        if counts[table.source] > 1
    }


def _names(keys: list[Key]) -> dict[Key, str]:
    """Each stock's name, from as few of the columns as tell the stocks apart."""
    different = [key for key in dict.fromkeys(keys) if key[0] or (len(key) > 1 and any(key))]
    width = 1
    while len({key[:width] for key in different}) < len(different):
        width += 1
    return {key: " / ".join(filter(None, key[:width])) for key in different}


def _chosen(
    names: list[dict[Key, str]], source: str, reading: ReadingOptions, doubts: Doubts
) -> str:
    known = {name.casefold(): name for table in names for name in table.values()}
    every = [*known.values()]
    if not every or (len(every) == 1 and not reading.stock):
        return "".join(every)
    question = tr_count(
        "{file} holds {count} stock. Which one do you want?",
        "{file} holds {count} stocks. Which one do you want?",
        len(every),
        file=source,
    )
    if wanted := reading.stock:
        if wanted.casefold() in known:
            return known[wanted.casefold()]
        words = {name: [*map(words_of, (name, *key))] for t in names for key, name in t.items()}
        if len(exact := [name for name in words if words_of(wanted) in words[name]]) == 1:
            return exact[0]
        near = [name for name in words if any(words_of(wanted) in each for each in words[name])]
        close = [known[name] for name in get_close_matches(wanted.casefold(), known)]
        every = near or close or every
        question = tr(
            "{file} has no stock named '{name}'. Which one do you want?", file=source, name=wanted
        )
    doubts.add(Doubt("stock", question, tuple(DoubtAnswer("stock", name, name) for name in every)))
    return ""


def _column_of_stock(stock: Stock, wanted: str, doubts: Doubts) -> None:
    """In a table with a column for each stock, keep the one that is named."""
    own = [f for f in stock.figures if has(f.title, (spaced(wanted),))]
    if not own:
        question = tr("{file} names no stock '{name}'.", file=stock.source, name=wanted)
        doubts.add(Doubt("stock", question, remedy=tr("Leave out --stock.")))
        return
    tables = {f.table for f in own}
    others = [f for f in stock.figures if f.table not in tables]
    stock.name = wanted
    stock.figures = others + [f if f.role else replace(f, role=f.topic) for f in own]


def _value_column(table: YearlyTable) -> Column | None:
    """The one column of figures, in a table whose rows say what each figure is."""
    if table.values or Role.CATCH in table.roles:
        return table.values
    value = next((c for c in table.columns if spaced(c.title) in headings.VALUE), None)
    # Beside other amounts, "Value" is what the catch was sold for.
    return None if value and any(_is_amount(c, table) for c in table.columns) else value


def _is_amount(column: Column, table: YearlyTable) -> bool:
    if not column.title or role_of(column.title)[0] is Role.YEAR:
        return False
    others = headings.VALUE + headings.ASIDE + headings.ROW_NUMBER
    return not has(column.title, others) and holds_figures(column) and not _is_label(column, table)


def _figures(table: YearlyTable, reading: ReadingOptions, doubts: Doubts) -> list[Figures]:
    if table.years and table.values:
        return _by_label(table.columns, table.years, table.values)
    if not table.columns:
        return []
    dated = year_columns(table, reading, doubts)
    words = [column for column in table.columns if not holds_figures(column)]
    for column, years in dated:
        if years and column is _value_column(table):
            return _by_label(words, years, column)
    parts = [c.texts for c in table.columns if has(c.title, headings.FLEET) and _is_label(c, table)]
    parts += [c.texts for c in words if has(c.title, headings.AREA)]
    fleets = tuple(" ".join(each) for each in zip(*parts, strict=True))
    return [
        Figures(without_flags(column), years, *role_of(column.title), fleets=fleets)
        for column, years in dated
        if role_of(column.title)[0]
        or any(
            words_of(name) in (words_of(column.title), column.letter.lower())
            for name in reading.columns
        )
        or (column.title and holds_figures(column) and not _is_key(column, table))
    ]


def _is_key(column: Column, table: YearlyTable) -> bool:
    names = headings.STOCK + headings.SPECIES + headings.AREA + headings.FLEET + headings.SEASON
    return spaced(column.title) in names and _is_label(column, table)


def _by_label(labels: Sequence[Column], years: Column, values: Column) -> list[Figures]:
    """A run of figures for each different row of labels."""
    units = next((c.texts for c in labels if spaced(c.title) in headings.UNIT), None)
    of_fleet = any(has(column.title, headings.FLEET) for column in labels)
    keys = headings.STOCK + headings.SPECIES + headings.AREA + headings.UNIT
    telling = [column.texts for column in labels if not has(column.title, keys)]
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at in range(len(values.cells)):
        rows[" ".join(texts[at] for texts in telling).strip(), units[at] if units else ""].append(
            at
        )
    found = []
    for (title, unit), indices in rows.items():
        column = without_flags(values.only(indices))
        unit = "t" if has(unit, ("tonnes", "toneladas", "tlw")) else unit
        column = replace(column, title=title, unit=unit_in(title) or unit)
        if column.letters:
            column = replace(column, letter=str(column.rows[0]))
        role, rank = role_of(title)
        topic = (
            Role.CATCH if any(has(c.title, ("country", "país", "pays")) for c in labels) else None
        )
        found.append(
            Figures(column, years.only(indices), role, rank, topic=topic, of_fleet=of_fleet)
        )
    return found
