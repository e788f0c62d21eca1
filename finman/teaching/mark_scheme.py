"""How a game's parts and goals make its mark, alone or in a class."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from finman.game.game import Game
from finman.game.mark import USUAL_WEIGHTS, WeightedMark
from finman.game.scorecard import first_years
from finman.teaching.lesson import Lesson


class OtherAttempt(NamedTuple):
    """The game that counts, by its number. With no `mark`, it is in play and may yet count."""

    number: int
    mark: float | None = None


@dataclass(frozen=True)
class MarkScheme:
    """The defaults are those of a modern game that is played alone."""

    weights: Mapping[str, float] = field(default_factory=USUAL_WEIGHTS.copy)
    lesson: Lesson | None = None  # whose goals count, if not the save's own
    years: int | None = None  # that count, if any later ones are practice
    student: str = ""  # their present name, if the save has a former one
    instead: OtherAttempt | None = None  # if this game is not the one that counts

    @property
    def is_usual(self) -> bool:
        """False in a class, which always has a weight for goals."""
        return "goals" not in self.weights

    def counted(self, game: Game) -> Game:
        """The game without its years of practice."""
        return Game(game.world, first_years(game.record, self.years))

    def goals(self, game: Game) -> list[bool]:
        """Whether each was met."""
        lesson = self.lesson or Lesson.of(game.record)
        return [result.met for result in lesson.results(game)] if lesson else []

    def weigh(self, game: Game, parts: Mapping[str, float]) -> WeightedMark:
        """`parts` are all but the goals, each from 0 to 1."""
        met = self.goals(game) if self.weights.get("goals") else []
        goals = (sum(met) / len(met) if met else 1) if game.record.years else 0
        return WeightedMark({**parts, "goals": goals}, self.weights)
