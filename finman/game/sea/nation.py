"""One nation's side of a sea, as a game like any other."""

from dataclasses import replace
from typing import Self

from finman.core.errors import FinmanError
from finman.core.schema import validate
from finman.game.game import Game
from finman.game.knowledge import Knowledge
from finman.game.records import Draft, Plan, Record
from finman.game.sea.sea import Sea
from finman.game.sea.turn import SeaTurn, check_plan
from finman.text import tr


class NationGame(Game):
    """It keeps no state, so any number may stand for one nation. `sea` holds everyone's truth."""

    def __init__(self, sea: Sea, nation: int) -> None:
        self.sea, self.nation, self.world = sea, nation, sea.commons.worlds[nation]
        self._reports = {}

    @property
    def record(self) -> Record:
        return self.sea.record.nations[self.nation].record

    @record.setter
    def record(self, record: Record) -> None:
        with self.sea.lock:
            if len(record.years) != self.years_served:
                problem = tr("Year {year} can no longer be changed.", year=len(record.years) + 1)
                raise FinmanError(problem)
            self.sea.change(self.nation, record=record)

    @property
    def knowledge(self) -> Knowledge:
        with self.sea.lock:
            return replace(super().knowledge, commission=self.sea.known_to(self.nation))

    def keep_draft(self, draft: Draft) -> None:
        """A nation that changes its plan is no longer ready."""
        with self.sea.lock:
            if self.sea.record.nations[self.nation].ready and draft.plan != self.draft.plan:
                self.sea.change(self.nation, ready=False)
            super().keep_draft(draft)

    def amend(self, **labels: object) -> None:
        with self.sea.lock:
            super().amend(**labels)

    def end_year(self, plan: Plan, note: str = "") -> None:
        """Be ready with this plan. The year is played once every person is."""
        sea = self.sea
        with sea.lock:
            sea.check_year(None)
            draft = validate(Draft, {"plan": plan, "note": note}, tr("This year"))
            check_plan(super().knowledge, plan)
            self.keep_draft(draft)
            sea.change(self.nation, ready=True)
            if not sea.waiting_for:
                sea.resolve(sea.year)

    def restarted(self) -> "NationGame":
        """In a new sea with the same seats and the same weather."""
        seats = [nation.rival for nation in self.sea.record.nations]
        game = NationGame(Sea.begin(self.sea.commons, seats), self.nation)
        game.amend(aids=self.record.aids, lesson=self.record.lesson)
        return game

    def _repeat(self, played: Self, years: int) -> None:
        sea, stored = self.sea, played.sea.record
        for _ in range(years):
            sea.record = SeaTurn(sea.commons, sea.record).replayed(stored)
        for number in stored.people:
            sea.change(number, diplomacy=stored.years[years].diplomacy[number])
