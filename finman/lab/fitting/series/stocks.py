"""The rows of one stock, out of tables that may hold many.

A table's rows are parted by the columns that name stocks. Rows that still give a year twice are
parted again by any label that tells them apart, and the user chooses among the parts.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from unicodedata import normalize

from finman.lab.fitting.reading_options import ReadingOptions, Repeated
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts, add_rows
from finman.lab.fitting.series.figures import Figures, holds_figures
from finman.lab.fitting.series.headings import Role, has, role_of, spaced
from finman.lab.fitting.series.runs import rows_by, runs_in
from finman.lab.fitting.series.tables import YearlyTable
from finman.lab.fitting.series.year_columns import possible_years
from finman.tables import Column
from finman.tables.cells import is_blank, text
from finman.tables.headings import words_of
from finman.tables.units import is_money, weight_in
from finman.text import tr, tr_count

FEWEST_ROWS = 3  # fewer are a correction or a slip, and no second series
JOINT = " / "


@dataclass
class Stock:
    """All that the files hold of one stock."""

    name: str = ""
    figures: list[Figures] = field(default_factory=list)
    tables: list[YearlyTable] = field(default_factory=list)
    aside: dict[Figures, YearlyTable] = field(default_factory=dict)  # on sheets passed over
    joined: tuple[str, ...] = ()  # the names of its series, where the user has joined several

    @property
    def source(self) -> str:
        return ", ".join(dict.fromkeys(table.source for table in self.tables))


@dataclass(frozen=True, eq=False)
class _Part:
    """The rows of a table that make one series."""

    table: YearlyTable
    rows: list[int]
    stock: tuple[str, ...] = ()  # from columns of stocks or species, which are never joined
    area: tuple[str, ...] = ()
    rest: tuple[str, ...] = ()  # from other labels
    is_stock: bool = False  # and not just a species

    @property
    def name(self) -> str:
        return JOINT.join(filter(None, self.stock + self.area + self.rest))

    @property
    def stock_name(self) -> str:
        return JOINT.join(filter(None, self.stock))

    @cached_property
    def labels(self) -> set[str]:
        """The words of each cell that all its rows share."""
        cells = ({column.cells[row] for row in self.rows} - {""} for column in self.table.columns)
        shared = (text(each.pop()) for each in cells if len(each) == 1)
        return set(map(words_of, (self.name, *self.stock, *self.area, *self.rest, *shared)))


def one_stock(tables: list[YearlyTable], reading: ReadingOptions, doubts: Doubts) -> Stock:
    """While the stock is in doubt it gives the first, so that its columns can be asked about."""
    aside, tables = [t for t in tables if t.is_aside], [t for t in tables if not t.is_aside]
    parts = [part for table in tables for part in _Parting(table, reading).parts()]
    parts += _titled_stocks([t for t in tables if all(part.table is not t for part in parts)])
    stock = Stock(tables=tables)
    chosen = _chosen(parts, stock.source, reading, doubts) if parts else []
    if chosen and not doubts:
        stock.name = chosen[0].name if _count(chosen) == 1 else chosen[0].stock_name
        stock.joined = (*dict.fromkeys(part.name for part in chosen),) * (_count(chosen) > 1)
    stock.tables = []
    for number, table in enumerate(tables):
        rows = sorted(at for part in chosen if part.table is table for at in part.rows)
        of_others = not rows and any(part.table is table for part in parts)
        stock.tables += [] if of_others and table.title else [table]
        if not of_others:
            found = runs_in(table.only(rows) if rows else table, reading, doubts)
            stock.figures += [_in_table(each, table, number) for each in found]
    if reading.stock and not parts:
        _column_of_stock(stock, reading.stock, doubts)
    for number, table in enumerate(aside, start=len(tables)):
        # A sheet of money alone is of the same fish, unless some table names stocks.
        named = parts or reading.stock or table.has_catches or _Parting(table, reading).parts()
        beside = next((at for at, t in enumerate(tables) if t.source == table.source), number)
        for each in _of_sheet(table, number, reading):
            if each.is_money and not named:
                stock.figures.append(replace(each, table=beside))
            else:
                stock.aside[each] = table
    return stock


def _of_sheet(table: YearlyTable, number: int, reading: ReadingOptions) -> Iterator[Figures]:
    """The runs of a sheet that was passed over, under its name. It raises no doubt."""
    for each in runs_in(table, reading, Doubts()):
        if each.years and each.by_year:
            plain = each.is_money and not (headings.qualifiers(table.sheet) or table.has_catches)
            title = each.title if plain and not table.is_money else f"{table.sheet}: {each.label}"
            yield replace(each, values=replace(each.values, title=title), role=None, table=number)


def _in_table(figures: Figures, table: YearlyTable, number: int) -> Figures:
    """With what the table's title tells of all its figures, as "Catch by gear, in tonnes" does."""
    by_fleet = table.topic is Role.CATCH and has(table.title, headings.BY_FLEET)
    return replace(
        figures,
        table=number,
        topic=figures.topic or table.topic,
        of_fleet=figures.of_fleet or (by_fleet and figures.role is None),
        table_unit=table.catch_unit,
    )


class _Parting:
    def __init__(self, table: YearlyTable, reading: ReadingOptions) -> None:
        self.table = table
        years = [table.years] if table.years else possible_years(table, table.columns, reading)[:1]
        labels = [c for c in table.columns if c not in years and table.is_label(c)]
        stocks = [c for c in labels if spaced(c.title) in headings.STOCK]
        self.is_stock = bool(stocks)
        self.naming = stocks or [
            c for c in labels if has(c.title, headings.SPECIES) and not role_of(c.title)[0]
        ]
        # Fleets, months, and the areas of a named stock are shares of one series.
        shares = headings.FLEET + headings.SEASON + (headings.AREA if stocks else ())
        within = [c for c in table.columns if has(c.title, shares) and c in labels]
        within += [c for c in table.columns if spaced(c.title) in headings.SEASON]
        others = [c for c in labels if c not in self.naming + within and _may_part(c)]
        if table.value_column:  # the labels of its rows say what each figure is
            within += [c for c in others if any(role_of(text)[0] for text in set(c.texts))]
            others = [c for c in others if c not in within and not has(c.title, headings.UNIT)]
            others = [] if stocks else others
        others = [c for c in others if years and (not table.years or has(c.title, headings.AREA))]
        self.slots = [*zip(*(c.cells for c in years + within), strict=True)]
        self.others = sorted(
            others,
            key=lambda c: (not has(c.title, headings.AREA), holds_figures(c), -len(set(c.cells))),
        )
        self.texts = {
            c.letter: _respelt(c.texts if table.years else _filled_down(c.texts))
            for c in self.naming + others
        }
        every = range(len(self.slots))
        self.areas = [
            c
            for c in others
            if has(c.title, headings.AREA) and (table.years or self._tells_apart(c, every))
        ]

    def parts(self) -> list[_Part]:
        """None where the table names no stock, and holds one series."""
        if not self.naming + self.others:
            return []
        whole = _Part(
            self.table, [*range(len(self.table.columns[0].cells))], is_stock=self.is_stock
        )
        return [part for part in self._parted(whole, self.naming + self.others) if part.name]

    def _parted(self, part: _Part, columns: list[Column]) -> Iterator[_Part]:
        for at, column in enumerate(columns):
            groups = rows_by(self.texts[column.letter][row] for row in part.rows)
            naming = any(column is each for each in self.naming)
            certain = naming or any(column is each for each in self.areas)
            if (naming and not part.stock) or (
                len(groups) > 1 and (certain or self._tells_apart(column, part.rows))
            ):
                for name, rows in groups.items():
                    inner = replace(part, rows=[part.rows[row] for row in rows])
                    if naming:
                        inner = replace(inner, stock=(*part.stock, name))
                    elif certain:
                        inner = replace(inner, area=(*part.area, name))
                    else:
                        inner = replace(inner, rest=(*part.rest, name))
                    yield from self._parted(inner, columns[at + 1 :])
                return
        yield part

    def _tells_apart(self, column: Column, rows: Sequence[int]) -> bool:
        """Whether it parts the rows into long runs that have years in common."""
        texts = self.texts[column.letter]
        runs = Counter(texts[row] for row in rows)
        apart = len({(texts[row], self.slots[row]) for row in rows})
        long = sum(count >= FEWEST_ROWS for count in runs.values())
        return long > 1 and apart >= len({self.slots[row] for row in rows}) + FEWEST_ROWS


def _may_part(column: Column) -> bool:
    """Numbers are codes only if every row has one, and they are no amounts."""
    if not holds_figures(column) or has(column.title, headings.AREA):
        return True
    amount = is_money(column.title) or has(column.title, headings.ASIDE + headings.LIMIT)
    return not (amount or column.unit or any(map(is_blank, set(column.cells))))


def _respelt(texts: list[str]) -> list[str]:
    """Each name as it is first written, so that a stray capital or full stop makes no stock."""
    first: dict[str, str] = {}
    spelling = {
        each: first.setdefault(normalize("NFKC", each).casefold().rstrip("."), each)
        for each in dict.fromkeys(texts)
    }
    return [spelling[each] for each in texts]


def _filled_down(texts: list[str]) -> list[str]:
    """A name is often written only on the first of its rows."""
    for at in range(1, len(texts)):
        texts[at] = texts[at] or texts[at - 1]
    return texts


def _titled_stocks(tables: list[YearlyTable]) -> list[_Part]:
    """Sections of one file that each have catches, under titles that are not fleets'."""
    titled = [t for t in tables if t.title and t.has_catches and not headings.fleet_kinds(t.title)]
    counts = Counter(source for source, _ in {(t.source, t.title) for t in titled})
    return [
        _Part(table, [*range(len((table.years or table.columns[0]).cells))], (table.title,))
        for table in titled
        if counts[table.source] > 1
    ]


def _chosen(
    parts: list[_Part], source: str, reading: ReadingOptions, doubts: Doubts
) -> list[_Part]:
    wanted = reading.stock
    meant = _matching(parts, wanted) if wanted else parts
    one_stock = len({part.stock_name.casefold() for part in meant}) == 1
    addable = one_stock and not _are_copies(meant)
    joined = {Repeated.ADD: addable, Repeated.LAST: one_stock and meant[0].is_stock, None: False}
    if _count(meant) == 1 or joined[reading.repeated]:
        return meant
    if not meant:
        assert wanted
        meant = _nearest(parts, wanted)
        question = tr(
            "{file} has no stock named '{name}'. Which one do you want?", file=source, name=wanted
        )
    elif not one_stock:
        question = tr_count(
            "{file} holds {count} stock. Which one do you want?",
            "{file} holds {count} stocks. Which one do you want?",
            len({part.stock_name.casefold() for part in meant}),
            file=source,
        )
    elif addable:
        question = tr("{file} has several series. Are they different stocks?", file=source)
    else:
        question = tr(
            "{file} gives the same catches more than once. Which do you want?", file=source
        )
    # The stock is chosen first, and then one of its series.
    names = (part.name if one_stock else part.stock_name or part.name for part in meant)
    answers = [DoubtAnswer("stock", n, n) for n in {n.casefold(): n for n in names}.values()]
    doubts.add(Doubt("stock", question, (add_rows(),) * addable + tuple(answers)))
    return [part for part in meant if part.name.casefold() == meant[0].name.casefold()]


def _count(parts: list[_Part]) -> int:
    return len({part.name.casefold() for part in parts})


def _matching(parts: list[_Part], wanted: str) -> list[_Part]:
    """By the whole name, or by the stock's, or else by any labels."""
    exact = wanted.casefold()
    if found := [p for p in parts if exact in (p.name.casefold(), p.stock_name.casefold())]:
        return found
    words = {*map(words_of, wanted.split(JOINT))}
    names = {p.name.casefold() for p in parts if words <= p.labels or words_of(wanted) in p.labels}
    return [part for part in parts if part.name.casefold() in names]


def _nearest(parts: list[_Part], wanted: str) -> list[_Part]:
    near = [part for part in parts if any(words_of(wanted) in each for each in part.labels)]
    close = get_close_matches(wanted.casefold(), {part.name.casefold() for part in parts})
    return near or [part for part in parts if part.name.casefold() in close] or parts


def _are_copies(parts: list[_Part]) -> bool:
    """Two assessments of one stock repeat most of its catches, as two shares of it would not."""
    seen: set[object] = set()
    for part in parts:
        roles = [(role_of(column.title)[0], column) for column in part.table.columns]
        dates = [column for role, column in roles if role is Role.YEAR]
        years = max(dates, key=lambda c: len({c.cells[at] for at in part.rows}), default=None)
        for role, column in roles:
            weighs = role is Role.CATCH or (role is None and weight_in(column.title))
            # Neither "Landing site" nor "Price per kg" holds catches.
            other = is_money(column.title) or has(column.title, headings.MONEY)
            if years and weighs and not other and holds_figures(column):
                place = part.table, part.area, column.letter
                own = {(place, years.cells[at], column.cells[at]) for at in part.rows}
                repeated = {each[-1] for each in own if each in seen}
                if len(repeated) >= max(FEWEST_ROWS, len(own) / 2):
                    return True
                seen |= own
    return False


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
