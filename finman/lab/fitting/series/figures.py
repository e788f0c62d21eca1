"""One run of figures with its years, wherever in a file it stood."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, islice

from finman.fisheries.production.parameters import LONGEST_UNIT
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.headings import Role, has, spaced
from finman.tables import Column
from finman.tables.cells import is_blank, is_figure, is_formula, readings, unmarked, year
from finman.tables.headings import bare_words
from finman.tables.units import (
    dollars_in,
    is_money,
    known_weight,
    multiple_in,
    power_in,
    ratio_in,
    unit_among,
    unread,
    weight_in,
)
from finman.text import Unit, listed
from finman.text.units import BOATS


@dataclass(frozen=True, eq=False)
class Figures:
    """A column, or a row of a table with the years across."""

    values: Column
    years: Column | None  # None until it is known which column holds them
    role: Role | None = None
    rank: int = 0  # of the titles with one role in a table, the lowest is meant
    table: int = 0  # counted over all the files
    topic: Role | None = None  # what the name of its file, sheet or section tells
    of_fleet: bool = False  # known to be one fleet's share of the stock
    absolute: bool = False
    heading: str = ""  # of its column, where the labels of its rows give it its title
    fleets: tuple[str, ...] = ()  # of each row, where a year has a row for each
    periods: tuple[str, ...] = ()  # of each row: its month or quarter
    units: Column | None = None  # of each row
    table_unit: str = ""  # of any catch in its table that has none of its own
    unit_is_set: bool = False  # by the user, so that no heading or remark adds to it

    @property
    def title(self) -> str:
        return self.values.title

    @property
    def label(self) -> str:
        return self.title or self.heading or self.values.letter

    @property
    def claim(self) -> Role | None:
        """What its title names, or else its table's."""
        return self.role or self.topic

    @property
    def is_constant(self) -> bool:
        return len(set(self.by_year.values())) == 1

    @cached_property
    def unit(self) -> str:
        """That in brackets or in a row of units, or else in the title or the table's remarks."""
        given = self.values.unit
        if self.unit_is_set or self.role not in (None, Role.CATCH):
            return given
        if self.is_money and (is_money(given) or not weight_in(given)):
            return self._money_unit
        if weight_in(given):  # "Catch in thousands (t)" has its multiple apart
            apart = "" if power_in(given) else multiple_in(self.title)
            return f"{apart} {known_weight(given) or given}" if apart else given
        titled = unit_among(self.title) if weight_in(self.title) else ""
        remarked = self.remarked_weight if weight_in(self.remarked_weight) else ""
        return _short(titled) or given or remarked

    @property
    def remarked_weight(self) -> str:
        """The unit, or only the multiple, that its table gives for all catches."""
        return self.table_unit or _short(headings.remarked_unit(self.values.remarks, money=False))

    @property
    def remarked_money(self) -> str:
        return headings.remarked_unit(self.values.remarks, money=True)

    @cached_property
    def sign(self) -> str:
        """The currency sign that every one of its cells has, if there is one."""
        texts = [str(cell) for cell in self.values.cells[:1000] if not is_blank(cell)]
        return next((sign for sign in "$€£" if texts and all(sign in t for t in texts)), "")

    @property
    def _money_unit(self) -> str:
        """A remark adds what the heading lacks, as "in thousands of dollars" does above "$"."""
        own = self.values.unit or unit_among(self.title)
        own = own if is_money(own) or self.remarked_money else f"{own} {self.sign}".strip()
        own = "$" if dollars_in(own) == 1 and not (unread(own) or self.per[1]) else own
        if self.is_price:
            return own
        said, remarked = f"{own} {self.title}", self.remarked_money
        if remarked and not is_money(own):
            return remarked if power_in(remarked) else f"{multiple_in(said)} {remarked}".strip()
        multiple = "" if power_in(own) else multiple_in(said) or multiple_in(remarked)
        return f"{multiple} {own}".strip()

    @property
    def effort_unit(self) -> Unit:
        """That in brackets, or else the one that the title names, as "Licensed vessels" does."""
        given = self.values.unit
        unit = Unit(given if len(given) <= LONGEST_UNIT else "")
        if unit and spaced(unit) not in headings.BOATS + headings.COUNT:
            return unit
        if self.unit_is_set and unit == BOATS:
            return BOATS
        # Longer brackets hold a remark, or a unit with its multiple.
        kinds = headings.EFFORT_UNITS | {BOATS: headings.BOATS}
        whole = " ".join(unread(given))
        for name, words in kinds.items():
            if whole in words or has(f"{self.title} {unit}", words):
                power = power_in(f"{self.title} {given}")
                return Unit({0: name, 3: f"1000 {name}"}.get(power, f"10^{power} {name}"))
        return unit

    @cached_property
    def count(self) -> int:
        """The cells that hold anything."""
        return sum(not (is_blank(cell) or is_formula(cell)) for cell in self.values.cells)

    @cached_property
    def by_year(self) -> dict[int, float]:
        """Each year's sum, to compare columns. A bad cell is named only if its column is used."""
        found: dict[int, float] = defaultdict(float)
        whens = self.years.cells if self.years else map(float, range(len(self.values.cells)))
        for when, cell in zip(whens, self.values.cells, strict=True):
            numbers = [n for mark, n in readings(cell).items() if mark in self.values.marks]
            if numbers and (known := year(when)) is not None:
                found[known] += numbers[0]
        return dict(found)

    @cached_property
    def qualifiers(self) -> frozenset[str]:
        """The words that make it a particular catch, such as a gear's or a country's."""
        return headings.qualifiers(self.title)

    @cached_property
    def is_fleet(self) -> bool:
        return self.of_fleet or any(map(headings.fleet_kinds, (self.title, self.values.source)))

    @cached_property
    def is_surely_catch(self) -> bool:
        """Whether it is some fleets' catch even beside a column that is headed as the catch."""
        only = self.of_fleet or self.role or headings.names_only_fleets(self.qualifiers)
        return bool(only and (self.is_fleet or self.is_total))

    @cached_property
    def is_total(self) -> bool:
        return has(self.title, headings.TOTAL)

    @cached_property
    def is_money(self) -> bool:
        named = is_money(f"{self.title} {self.values.unit} {self.sign}")
        # "Value" above a table's only figures is just a word for them.
        return named or (has(self.title, headings.MONEY) and self.title != self.heading)

    @property
    def is_price(self) -> bool:
        return has(self.title, headings.PRICE) or bool(weight_in(self.per[1]))

    @property
    def is_share(self) -> bool:
        return "%" in self.title + self.values.unit or has(self.title, headings.SHARE)

    @property
    def is_aside(self) -> bool:
        """Beside a catch or an index, it tells of that one's precision or worth."""
        return self.is_money or has(self.title, (*headings.PRECISION, "nominal"))

    @property
    def per(self) -> tuple[str, str]:
        """The two parts of a unit such as $/kg. The second is empty if it is no ratio."""
        above, below = ratio_in(self.values.unit)
        title = bare_words(self.title) if self.values.unit else self.title
        return (above, below) if below else ratio_in(f"{above} {title}")

    def in_unit(self, unit: str) -> "Figures":
        """With the user's unit in place of all that the file says."""
        values = replace(self.values, unit=unit, remarks=())
        return replace(self, values=values, units=None, table_unit="", unit_is_set=True)

    def only(self, rows: Sequence[int]) -> "Figures":
        """These of its rows."""
        return replace(
            self,
            values=self.values.only(rows),
            years=self.years and self.years.only(rows),
            fleets=self.fleets and tuple(self.fleets[at] for at in rows),
            periods=self.periods and tuple(self.periods[at] for at in rows),
            units=self.units and self.units.only(rows),
        )


def _short(unit: str) -> str:
    return known_weight(unit) or unit


def by_table(runs: Iterable[Figures]) -> list[list[Figures]]:
    """Those of each table, which stand together."""
    return [[*group] for _, group in groupby(runs, lambda each: each.table)]


def best_titled(runs: Iterable[Figures], role: Role) -> list[Figures]:
    """Those whose titles fit the role best."""
    fits = [each for each in runs if each.role is role]
    lowest = min((each.rank for each in fits), default=0)
    fits = [each for each in fits if each.rank == lowest]
    aside = ("nominal",) if role is Role.CATCH else headings.ASIDE
    return [each for each in fits if not has(each.title, aside)] or fits


def quoted(names: Iterable[str]) -> str:
    """The first dozen, as a list within a sentence. Long names often differ only at their ends."""
    cut = (name if len(name) <= 40 else f"{name[:22]}…{name[-17:]}" for name in islice(names, 12))
    return listed(f"'{name}'" for name in cut)


def spans(years: Iterable[int]) -> str:
    """Three or more years running are written as 1990–1995."""
    words = []
    for _, run in groupby(enumerate(sorted(years)), lambda pair: pair[1] - pair[0]):
        span = [str(year) for _, year in run]
        words += [f"{span[0]}–{span[-1]}"] if len(span) > 2 else span
    return listed(words)


def holds_figures(column: Column) -> bool:
    """Whether most of its first cells with anything in them are numbers."""
    sample = [cell for cell in column.cells[:2000] if not is_blank(cell)][:50]
    return 2 * sum(is_figure(unmarked(c)) or is_formula(c) for c in sample) > len(sample)


def without_flags(column: Column) -> Column:
    """The figures alone."""
    return replace(column, cells=tuple(map(unmarked, column.cells)))
