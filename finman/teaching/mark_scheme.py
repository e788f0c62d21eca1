"""How a game's parts and goals make its mark, alone or in a class."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from finman.game.game import Game
from finman.game.mark import USUAL_WEIGHTS, WeightedMark
from finman.game.scorecard import first_years
from finman.teaching.lesson import Lesson


@dataclass(frozen=True)
class MarkScheme:
    """The defaults are those of a modern game that is played alone."""

    weights: Mapping[str, float] = field(default_factory=USUAL_WEIGHTS.copy)
    lesson: Lesson | None = None  # whose goals count, if not the save's own
    years: int | None = None  # that count, if any later ones are practice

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
