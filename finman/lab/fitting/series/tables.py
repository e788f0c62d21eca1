"""A table of years, and what its headings and its name tell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath

from finman.lab.fitting.series import headings
from finman.lab.fitting.series.figures import Figures, holds_figures
from finman.lab.fitting.series.headings import Role, has, role_of, spaced
from finman.tables import Column
from finman.tables.cells import is_blank
from finman.tables.units import is_money, weight_in


@dataclass(frozen=True, eq=False)
class YearlyTable:
    """Columns of one length, or else figures whose meaning the file's format has settled."""

    source: str
    account: str
    columns: list[Column] = field(default_factory=list)
    years: Column | None = None  # with `values`, where the years ran across
    values: Column | None = None
    title: str = ""  # of a section
    sheet: str = ""
    unit: str = ""  # of its catches, from a row of its own
    figures: list[Figures] = field(default_factory=list)
    alone: bool = True  # no other table was given
    is_aside: bool = False  # on a sheet that holds no part of the series
    is_money: bool = False  # its titles say that its amounts are money

    @property
    def topic(self) -> Role | None:
        """What its title, its sheet or its file is named for."""
        stem = headings.unjoined(PurePath(self.source).stem)
        roles = (_subject(name) for name in (self.title, self.sheet, stem) if not self.is_money)
        return next((role for role in roles if role not in (None, Role.YEAR)), None)

    @property
    def catch_unit(self) -> str:
        """A weight that it gives for the whole table, as in the title "Landings in tonnes"."""
        of_catches = _subject(self.title) is Role.CATCH
        return self.unit or (headings.titled_weight(self.title) if of_catches else "")

    @property
    def roles(self) -> set[Role]:
        """Those that its headings name, or its rows where the years ran across."""
        titles = {text for c in self.columns for text in (c.texts if self.years else [c.title])}
        found = {role for title in titles if (role := role_of(title)[0])}
        return found | {Role.YEAR} if self.years else found

    @property
    def has_catches(self) -> bool:
        named = self.roles - {Role.YEAR}
        headed = Role.CATCH in named and not self.is_money
        return headed or (not named and self.topic is Role.CATCH)

    @cached_property
    def value_column(self) -> Column | None:
        """The one column of figures, in a table whose rows say what each figure is."""
        if self.values or Role.CATCH in self.roles:
            return self.values
        value = next((c for c in self.columns if spaced(c.title) in headings.VALUE), None)
        # Beside other amounts, "Value" is what the catch was sold for.
        return None if value and any(map(self._is_amount, self.columns)) else value

    def is_label(self, column: Column) -> bool:
        """Whether it holds words, or else a few whole numbers that may be codes."""
        if self.years or not holds_figures(column):
            return not all(map(is_blank, column.cells))
        different = set(column.cells)
        few = 3 * len(different) <= len(column.cells)
        return few and role_of(column.title)[0] in (None, Role.YEAR)

    def with_titled_money(self) -> "YearlyTable":
        """Under a title such as "Landed value (dollars)", each amount gets that unit."""
        roles = {id(c): role_of(c.title)[0] for c in self.columns if holds_figures(c)}
        held = [c for c in self.columns if roles.get(id(c), Role.YEAR) in (None, Role.CATCH)]
        held = [self.values] if self.values else held
        if not held or not (unit := headings.money_throughout(held[0].remarks)):
            return self
        # Where the headings tell the money from the fish, the title is only about the money.
        words = {f"{c.title} {c.unit}" for c in self.columns}
        words |= {text for c in self.columns if not holds_figures(c) for text in c.texts}
        told = any(weight_in(w) or is_money(w) or has(w, headings.MONEY) for w in words)
        if told or self.unit or len({role_of(c.title)[0] for c in held}) > 1:
            return self
        priced = {id(c): replace(c, unit=c.unit or unit) for c in held}
        columns = [priced.get(id(c), c) for c in self.columns]
        return replace(self, columns=columns, values=priced.get(id(self.values)), is_money=True)

    def only(self, rows: Sequence[int]) -> "YearlyTable":
        """These of its rows."""
        years, values = (c and c.only(rows) for c in (self.years, self.values))
        return replace(
            self, columns=[c.only(rows) for c in self.columns], years=years, values=values
        )

    def _is_amount(self, column: Column) -> bool:
        if not column.title or role_of(column.title)[0] is Role.YEAR:
            return False
        others = headings.VALUE + headings.ASIDE + headings.ROW_NUMBER
        return not has(column.title, others) and holds_figures(column) and not self.is_label(column)


def _subject(name: str) -> Role | None:
    """What a title names: catches in "Captura por flota", but a rate in "Captura por viaje"."""
    words = f" {spaced(name)} "
    by = next((each for each in headings.BY_FLEET if f" {each} " in words), None)
    return role_of(words.replace(by, "").strip() if by else name)[0]
