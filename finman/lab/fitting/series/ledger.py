"""Every run of figures in a stock's files, with its use and the reason for it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from finman.core.errors import FinmanError
from finman.lab.fitting.reading_options import ALL, NONE, ColumnRole, ReadingOptions
from finman.lab.fitting.series.doubts import DoubtAnswer
from finman.lab.fitting.series.figures import Figures, quoted
from finman.lab.fitting.series.findings import ColumnUse
from finman.lab.fitting.series.stocks import Stock
from finman.lab.fitting.series.year_columns import named
from finman.tables.cells import is_blank, text
from finman.tables.headings import words_of
from finman.text import tr

SAMPLE = 3

Chosen = TypeVar("Chosen")


class Ledger:
    """A run is `free` until it is entered. One entered with no role is being asked about."""

    def __init__(self, stock: Stock, reading: ReadingOptions) -> None:
        self.source = stock.source
        self.cautions: list[str] = []
        self.chosen: set[Figures] = set()  # those whose roles the user set one by one
        self._entries: dict[Figures, tuple[ColumnRole | None, str]] = {}
        self.shares: dict[Figures, list[Figures]] = {}  # the labelled rows within a column
        every = [*stock.figures, *stock.aside]
        self._aside = {each.table for each in stock.aside}
        self._names = dict(zip(every, _names(every), strict=True))
        self._labels = {(f.table, label) for f in every for label in set(f.fleets)}
        self._row_roles = self._of_rows(reading.roles)
        self._row_units = self._of_rows(reading.units)
        self.leave_out(stock.aside, tr("Its sheet was not used."))
        units = {self.one(n): unit for n, unit in reading.units.items() if n not in self._row_units}
        self.revise({f: f.in_unit(unit) for f, unit in units.items()})
        for name, role in reading.roles.items():
            if name not in self._row_roles:
                self.chosen.add(figures := self.one(name))
                self.enter([figures], role, tr("You chose this."))
        taken = {each.table for each in self.chosen}
        sheets = {
            t.sheet: None for f, t in stock.aside.items() if t.has_catches and f.table not in taken
        }
        if sheets:
            caution = tr(
                "These sheets also hold catches, and were not used: {sheets}.",
                sheets=quoted(sheets),
            )
            self.cautions.append(caution)

    @property
    def every(self) -> list[Figures]:
        return [*self._names]

    @property
    def free(self) -> list[Figures]:
        return [each for each in self._names if each not in self._entries]

    def having(self, *roles: ColumnRole | None) -> list[Figures]:
        """In the order in which they were entered."""
        return [each for each, (role, _) in self._entries.items() if role in roles]

    def role(self, figures: Figures) -> ColumnRole | None:
        return self._entries[figures][0]

    def enter(self, runs: Iterable[Figures], role: ColumnRole | None, reason: str) -> None:
        self._entries |= dict.fromkeys(runs, (role, reason))

    def leave_out(self, runs: Iterable[Figures], reason: str) -> None:
        self.enter(runs, ColumnRole.UNUSED, reason)

    def revise(self, changed: Mapping[Figures, Figures]) -> None:
        """Put each new run in the place of the old."""
        self._names = {changed.get(f, f): name for f, name in self._names.items()}
        self._entries = {changed.get(f, f): entry for f, entry in self._entries.items()}
        self.shares = {changed.get(f, f): runs for f, runs in self.shares.items()}
        self.chosen = {changed.get(f, f) for f in self.chosen}

    def add_rows(self, run: Figures, role: ColumnRole | None = None, reason: str = "") -> None:
        """Take the rows of one label as a column. With no reason, it is free."""
        if unit := self.unit_of_rows(run):
            run = run.in_unit(unit)
        self._names[run] = self.name_of_rows(run)
        if reason:
            self.enter([run], role, reason)
        if self.role_of_rows(run):
            self.chosen.add(run)

    def name_of_rows(self, run: Figures) -> str:
        return self._row_names(run.table, run.title)[0]

    def role_of_rows(self, run: Figures) -> ColumnRole | None:
        """That which the user gave to the rows of its label."""
        return self._given(run, self._row_roles)

    def unit_of_rows(self, run: Figures) -> str:
        return self._given(run, self._row_units) or ""

    def _row_names(self, table: int, label: str) -> list[str]:
        """The first is no column's. The label alone will do where no column has that name."""
        return [f"rows{table + 1 if table else ''}:{label}".casefold(), label.casefold()]

    def _of_rows(self, choices: Mapping[str, Chosen]) -> dict[str, Chosen]:
        names = {name for each in self._labels for name in self._row_names(*each)}
        return {n: c for n, c in choices.items() if n.casefold() in names and not self.find(n)}

    def _given(self, run: Figures, choices: Mapping[str, Chosen]) -> Chosen | None:
        names = self._row_names(run.table, run.title)
        return next((choice for name, choice in choices.items() if name.casefold() in names), None)

    def find(self, name: str) -> list[Figures]:
        """By its own name, a title, a letter, or the heading of the column that it is part of."""
        if own := [each for each, known in self._names.items() if known == name]:
            return own
        columns = {*map(id, named([each.values for each in self._names], name))}
        found = [each for each in self._names if id(each.values) in columns] or [
            each
            for each in self._names
            if each.heading and words_of(each.heading) == words_of(name)
        ]
        return [each for each in found if each.table not in self._aside] or found

    def one(self, name: str) -> Figures:
        """Raises FinmanError unless the name is that of just one run."""
        if len(found := self.find(name)) == 1:
            return found[0]
        names = ", ".join(f"'{self._names[each]:.40}'" for each in (found or self.every)[:12])
        raise FinmanError(self.lacks(name, found), tr("Use one of these: {names}.", names=names))

    def lacks(self, name: str, found: Sequence[Figures]) -> str:
        """What is wrong with a name that fits none of the runs, or several."""
        if found:
            return tr("{file}: which column do you mean by '{name}'?", file=self.source, name=name)
        return tr("{file} has no column headed '{name}'.", file=self.source, name=name)

    def heading(self, figures: Figures) -> str:
        """With its file, where there are several."""
        if figures.values.source == self.source:
            return figures.label
        return tr("{place}: {problem}", place=figures.values.source, problem=figures.label)

    def answers(self, key: str, offered: Iterable[Figures]) -> tuple[DoubtAnswer, ...]:
        return tuple(DoubtAnswer(key, self._names[each], self.heading(each)) for each in offered)

    def uses(self) -> tuple[ColumnUse, ...]:
        """For a screen, once every run is entered."""
        uses = {name: self._use(each, name) for each, name in self._names.items()}
        # A label keeps its place under its column, whatever its role.
        under: dict[str, list[ColumnUse]] = {}
        for column, runs in self.shares.items():
            whole = uses[self._names[column]]
            for run in runs:
                name, reason = self.name_of_rows(run), tr("It is one fleet's share of the catch.")
                unit = self.unit_of_rows(run) or whole.unit
                share = ColumnUse(name, "", whole.role, unit, reason, _sample(run))
                heading = tr("{place}: {problem}", place=run.title, problem=whole.heading)
                use = replace(uses.pop(name, share), heading=heading)
                under.setdefault(whole.name, []).append(use)
        return tuple(each for use in uses.values() for each in (use, *under.get(use.name, [])))

    def _use(self, figures: Figures, name: str) -> ColumnUse:
        role, reason = self._entries[figures]
        unit = (figures.effort_unit if role is ColumnRole.EFFORT else "") or figures.unit
        return ColumnUse(name, self.heading(figures), role, unit, reason, _sample(figures))


def _sample(figures: Figures) -> tuple[str, ...]:
    return (*[text(cell) for cell in figures.values.cells[:1000] if not is_blank(cell)][:SAMPLE],)


def _names(runs: Sequence[Figures]) -> list[str]:
    """For each, the first of its title, its letter and those with its file, that is its alone."""
    possible = [
        [
            prefix + name if name else ""
            for prefix in ("", f"{c.source}:")
            for name in (c.title, c.letter)
        ]
        for c in (each.values for each in runs)
    ]
    counts = Counter(name.casefold() for names in possible for name in set(names))
    counts.update(2 * ["", ALL, NONE])
    return [
        next((name for name in names if counts[name.casefold()] == 1), f"{names[-1]}.{place}")
        for place, names in enumerate(possible, start=1)
    ]
