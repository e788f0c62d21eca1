"""Every run of figures in a stock's files, with its use and the reason for it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from finman.core.errors import FinmanError
from finman.lab.fitting.reading_options import ALL, NONE, ColumnRole, ReadingOptions
from finman.lab.fitting.series.doubts import DoubtAnswer
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.findings import ColumnUse
from finman.lab.fitting.series.stocks import Stock
from finman.lab.fitting.series.year_columns import named
from finman.tables.cells import is_blank, text
from finman.tables.headings import words_of
from finman.text import tr

SAMPLE = 3


class Ledger:
    """A run is `free` until it is entered. One entered with no role is being asked about."""

    def __init__(self, stock: Stock, reading: ReadingOptions) -> None:
        self.source = stock.source
        self.cautions: list[str] = []
        self.chosen: set[Figures] = set()  # those whose roles the user set one by one
        self._entries: dict[Figures, tuple[ColumnRole | None, str]] = {}
        self._names = dict(zip(stock.figures, _names(stock.figures), strict=True))
        units = {self.one(name): unit for name, unit in reading.units.items()}
        self._names = {
            replace(f, values=replace(f.values, unit=units[f]), units=None)
            if f in units
            else f: name
            for f, name in self._names.items()
        }
        for name, role in reading.roles.items():
            self.chosen.add(figures := self.one(name))
            self.enter([figures], role, tr("You chose this."))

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

    def find(self, name: str) -> list[Figures]:
        """By its own name, a title, a letter, or the heading of the column that it is part of."""
        if own := [each for each, known in self._names.items() if known == name]:
            return own
        columns = {*map(id, named([each.values for each in self._names], name))}
        return [each for each in self._names if id(each.values) in columns] or [
            each
            for each in self._names
            if each.heading and words_of(each.heading) == words_of(name)
        ]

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
        uses = []
        for each, name in self._names.items():
            role, reason = self._entries[each]
            sample = [text(cell) for cell in each.values.cells[:1000] if not is_blank(cell)]
            uses.append(
                ColumnUse(name, self.heading(each), role, each.unit, reason, (*sample[:SAMPLE],))
            )
        return tuple(uses)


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
