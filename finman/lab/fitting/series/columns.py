"""Which of a stock's figures are its catches, and which tell of its abundance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from finman.core.errors import FinmanError
from finman.lab.fitting.reading_options import ALL, ASK, NONE, ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.headings import Role, has, is_fleet
from finman.lab.fitting.series.stocks import Stock
from finman.lab.fitting.series.year_columns import named
from finman.text import tr

_ABUNDANCE = Role.RATE, Role.EFFORT, Role.BIOMASS


@dataclass(frozen=True)
class Columns:
    """The catches, which are summed, and the figures that each give an index."""

    catches: list[Figures]
    indices: list[Figures]
    unused: list[Figures]


def choose_columns(stock: Stock, reading: ReadingOptions, doubts: Doubts) -> Columns:
    """What an option names comes first, then headings, then the names of files."""
    if reading.effort and reading.rate:
        raise FinmanError(
            tr("The fit uses effort or a catch rate."), tr("Leave out --effort or --rate.")
        )
    chooser = _Chooser(stock, doubts)
    wanted = (reading.effort,) if reading.effort else reading.rate
    summed, alone = (_only(reading.catch, ALL), _only(wanted, NONE))
    if _only(reading.catch, ASK) or _only(wanted, ASK):
        chooser.offer_all(reading.catch)
        return Columns([], [], [])
    catches = [] if summed else chooser.take(reading.catch, "catch")
    indices = [] if alone else chooser.take(wanted, "effort" if reading.effort else "rate")
    if not catches:
        catches = chooser.catches(summed)
    if reading.effort:
        indices = [replace(each, role=Role.EFFORT) for each in indices]
    elif indices:
        indices = [f if f.role is Role.BIOMASS else replace(f, role=Role.RATE) for f in indices]
    if not indices and not alone:
        indices = chooser.indices()
    return Columns(catches, indices, [each for each in chooser.free if not each.is_empty])


def catches_alone() -> DoubtAnswer:
    """The answer that uses no index."""
    return DoubtAnswer("rate", NONE, tr("None: use the catches alone"))


def _only(names: tuple[str, ...], word: str) -> bool:
    return [name.lower() for name in names] == [word]


class _Chooser:
    def __init__(self, stock: Stock, doubts: Doubts) -> None:
        self.source, self.doubts, self.every = stock.source, doubts, stock.figures
        self.free = list(stock.figures)
        self.in_question = False  # the catches are, or will be, the user's choice
        self.shares: list[Figures] = []  # the fleets' catches, where their total is used

    def take(self, names: Sequence[str], key: str) -> list[Figures]:
        """The figures that an option names, or none if any name is unknown or unclear."""
        found: list[Figures] = []
        for name in names:
            columns = named([each.values for each in self.free], name)
            fits = [each for each in self.free if any(each.values is c for c in columns)]
            if len(fits) > 1:  # catch.csv and cpue.csv often have the same headings
                roles = (Role.CATCH,) if key == "catch" else _ABUNDANCE
                fits = [each for each in fits if (each.role or each.topic) in roles] or fits
            if len(fits) != 1:
                question = (
                    tr("{file}: which column do you mean by '{name}'?", file=self.source, name=name)
                    if fits
                    else tr("{file} has no column headed '{name}'.", file=self.source, name=name)
                )
                possible = None, Role[key.upper()]
                offered = fits or [each for each in self.free if each.role in possible]
                self.doubts.add(Doubt(key, question, self._answers(key, offered)))
                return []
            found += [] if fits[0] in found else fits
        if key == "catch" and len(found) > 1:
            found = self._total(found) or found
        self.in_question |= key == "catch" and bool(found)
        return self._used(found)

    def offer_all(self, catches: tuple[str, ...]) -> None:
        """Ask for the catches, or else for the index, whatever the headings say."""
        self.free = [each for each in self.free if not each.is_empty]
        if _only(catches, ASK):
            self._ask_for_catches(self._answers("catch", self.free))
        else:
            self.take(catches, "catch")
            self._offer_as_index(self.free)

    def catches(self, summed: bool) -> list[Figures]:
        """Several are summed only where they are known to be fleets, or the user says so."""
        titled = self._best(Role.CATCH)
        unnamed = [each for each in self.free if each.role is None and not each.is_empty]
        unnamed = [each for each in unnamed if each.topic not in _ABUNDANCE]
        unnamed = [each for each in unnamed if not _is_money(each)] or unnamed
        tables = {each.table for each in titled}
        in_file = [f for f in unnamed if f.topic is Role.CATCH and f.table not in tables]
        found = titled + [f for f in in_file if not has(f.title, headings.ASIDE)]
        if not found:
            fleets = [f for f in unnamed if self._is_fleet(f) or has(f.title, headings.TOTAL)]
            if summed or (fleets == unnamed and (self._has_index() or self._total(fleets))):
                found = unnamed
        one_unit = len({each.values.unit.lower() for each in found} - {""}) <= 1
        if total := self._total(found):
            found = total
        if len(found) == 1 or (found and one_unit and (summed or all(map(self._is_fleet, found)))):
            if len(found) == 1 and _is_sum(found[0], unnamed):
                self.shares += unnamed
            return self._used(found)
        spare = [each for each in self.free if each.role is None and not each.is_empty]
        offered = found or unnamed or spare
        answers = self._answers("catch", offered)
        fleets_may_be = (
            len(found or unnamed) > 1 and one_unit and not any(f.rank == 0 for f in titled[1:])
        )
        if fleets_may_be and (found or self._has_index()):
            label = tr("Their sum, only if each is one fleet's catch of the same stock")
            answers += (DoubtAnswer("catch", ALL, label),)
        remedy = (
            "" if found or unnamed else tr("Add a column headed 'catch', or a file that has one.")
        )
        self._ask_for_catches(answers, remedy)
        return []

    def indices(self) -> list[Figures]:
        """Catch rates are often standardised, so they come before effort, and biomass last."""
        found: list[Figures] = []
        for table in dict.fromkeys(each.table for each in self.free):
            kinds = [[f for f in self._best(role) if f.table == table] for role in _ABUNDANCE]
            kinds = [[f for f in kind if not f.is_empty] for kind in kinds]
            unnamed = [
                replace(each, role=each.topic)
                for each in self.free
                if each.table == table
                and each.role is None
                and each.topic in _ABUNDANCE
                and not (each.is_empty or has(each.title, headings.ASIDE) or self._asked("catch"))
                and all(f.table != table for f in self.every if f not in self.free)
            ]
            best = min(filter(None, kinds), key=lambda kind: kind[0].rank > 1, default=unnamed)
            found += best + [f for f in kinds[1] if f.years and f not in best and _is_own(f, best)]
        efforts = [each for each in found if each.role is Role.EFFORT]
        if len(efforts) > 1 and not all(_is_own(each, []) for each in efforts):
            question = tr("{file}: which column holds the effort?", file=self.source)
            self.doubts.add(Doubt("effort", question, self._answers("effort", efforts)))
        if not found:
            self._ask_for_index()
        elif self._may_be_of_others(found):
            question = tr(
                "{file}: which column holds a catch rate or the effort?", file=self.source
            )
            answers = self._answers("rate", [each for each in found if each not in efforts])
            answers += (*self._answers("effort", efforts), catches_alone())
            remedy = tr("Choose only those of the same stock as the catches.")
            self.doubts.add(Doubt("rate", question, answers, remedy, several=True))
        self.free = [f for f in self.free if all(f.values is not each.values for each in found)]
        return found

    def _may_be_of_others(self, indices: list[Figures]) -> bool:
        """Catches that were passed over may be another stock's, and so may some indices."""
        rivals = {
            each.table
            for each in self.free
            if (each.role or each.topic) is Role.CATCH
            and not (each.is_empty or each in self.shares or has(each.title, headings.ASIDE))
        }
        taken = {each.table for each in self.every if each not in self.free}
        apart = bool(taken) and indices[0].table in rivals - taken
        return self.in_question and bool(rivals) and (len(indices) > 1 or apart)

    def _ask_for_catches(self, answers: tuple[DoubtAnswer, ...], remedy: str = "") -> None:
        question = tr("{file}: which column holds the catches?", file=self.source)
        self.doubts.add(Doubt("catch", question, answers, remedy, several=True))
        self.in_question = True

    def _ask_for_index(self) -> None:
        spare = [f for f in self.free if f.role is None and not f.is_empty and f not in self.shares]
        spare = [each for each in spare if not (self._asked("catch") and each.topic in _ABUNDANCE)]
        if self._asked("catch"):
            spare = [each for each in spare if each.topic is not Role.CATCH]
        spare = [each for each in spare if each.topic in _ABUNDANCE or not _is_money(each)]
        if spare and not (self._asked("effort") or (len(spare) == 1 and self._asked("catch"))):
            self._offer_as_index(spare)

    def _offer_as_index(self, spare: list[Figures]) -> None:
        answers = (
            *(
                replace(
                    a, label=tr("{column}, if it rises and falls with the stock", column=a.label)
                )
                for a in self._answers("rate", spare)
            ),
            *(
                replace(a, label=tr("{column}, if it is the fishing effort", column=a.label))
                for a in self._answers("effort", spare)
            ),
            catches_alone(),
        )
        question = tr("{file}: which column holds a catch rate or the effort?", file=self.source)
        self.doubts.add(Doubt("rate", question, answers, several=True))

    def _has_index(self) -> bool:
        return any((each.role or each.topic) in _ABUNDANCE for each in self.every)

    def _asked(self, key: str) -> bool:
        return any(doubt.key == key for doubt in self.doubts)

    def _best(self, role: Role) -> list[Figures]:
        """In each table, the titles that fit the role best."""
        best = []
        for table in dict.fromkeys(each.table for each in self.free):
            fits = [each for each in self.free if (each.table, each.role) == (table, role)]
            fits = [each for each in fits if not each.is_empty] or fits
            lowest = min((each.rank for each in fits), default=0)
            fits = [each for each in fits if each.rank == lowest]
            best += [each for each in fits if not has(each.title, headings.ASIDE)] or fits
        return best

    def _is_fleet(self, figures: Figures) -> bool:
        return figures.of_fleet or is_fleet(figures.title) or is_fleet(figures.values.source)

    def _total(self, figures: list[Figures]) -> list[Figures]:
        """The one that is titled as the total of the others, or is their sum."""
        totals = [each for each in figures if has(each.title, headings.TOTAL)]
        totals = totals or [each for each in figures[:1] + figures[-1:] if _is_sum(each, figures)]
        if len(totals) != 1 or len(figures) == 1:
            return []
        self.shares += figures
        return totals

    def _used(self, figures: list[Figures]) -> list[Figures]:
        self.free = [each for each in self.free if each not in figures]
        return figures

    def _answers(self, key: str, offered: list[Figures]) -> tuple[DoubtAnswer, ...]:
        """Each is named by the first of its title, its letter and its file that is its alone."""
        columns = [each.values for each in self.every]

        def answer(figures: Figures) -> DoubtAnswer:
            column = figures.values
            names = [column.title, column.letter]
            names += [f"{column.source}:{name}" for name in names]
            sure = (
                n
                for n in names
                if n.lower() not in ("", ALL, NONE) and named(columns, n) == [column]
            )
            label = column.title or column.letter
            if column.source != self.source:
                label = tr("{place}: {problem}", place=column.source, problem=label)
            return DoubtAnswer(key, next(sure, names[-1]), label)

        return tuple(map(answer, offered))


def _is_money(figures: Figures) -> bool:
    return has(figures.title, headings.MONEY)


def _is_own(effort: Figures, others: list[Figures]) -> bool:
    """Whether it is one fleet's effort, with that fleet's catch under the same title."""
    return effort.of_fleet and all(effort.title != other.title for other in others)


def _is_sum(total: Figures, figures: list[Figures]) -> bool:
    parts = [each for each in figures if each is not total and each.table == total.table]
    try:
        whole = total.values.numbers(blanks=True)
        summed = np.nansum([each.values.numbers(blanks=True) for each in parts], axis=0)
    except (FinmanError, ValueError):  # a bad cell is named later, if its column is used
        return False
    alike = len(parts) > 1 and summed.shape == whole.shape
    return alike and bool(np.allclose(np.nan_to_num(whole), summed, rtol=0.01))
