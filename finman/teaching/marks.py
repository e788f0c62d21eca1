"""A mark out of 100, judged against the steward in the same weather."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from finman.core.arrays import Array, divide
from finman.core.chance import Chance
from finman.core.discounting import present_value
from finman.engine.batch import play_years
from finman.engine.mark import Achievement, MarkParts, achieved, mark_parts, stewards_term
from finman.engine.scenario import Edition
from finman.engine.strategies import steward
from finman.engine.turn import Outcome
from finman.engine.world import World
from finman.game.game import Game
from finman.game.mark import WeightedMark, achievement, stewards_achievement
from finman.game.records import Record
from finman.game.scorecard import scorecard
from finman.institution.tenure import KEPT
from finman.teaching.mark_scheme import MarkScheme


class ClassicResult(NamedTuple):
    """What the classic edition's mark counts. Each array has a value for each game."""

    tenure: Array  # the share of the term that was survived
    stock: Array  # left, as a share of its target
    profit: Array  # discounted dollars
    catch: Array  # summed


Result = ClassicResult | Achievement


@dataclass(frozen=True)
class Marks:
    """A game's mark, and how many goals it met."""

    weighted: WeightedMark
    goals_met: int

    @property
    def total(self) -> float:
        """Out of 100."""
        return self.weighted.total

    @property
    def parts(self) -> dict[str, float]:
        """Those that the game's edition has, by their keys, each from 0 to 100."""
        earned = self.weighted.earned
        return {part: round(100 * earned[part], 1) for part in MarkParts._fields if part in earned}


def stewards_result(world: World, chance: Chance) -> Result:
    """What the edition's mark is measured against, in each of these weathers."""
    if world.scenario.edition is Edition.MODERN:
        return stewards_term(world, chance)
    term = play_years(world, steward, chance, world.scenario.years)
    return _classic_result(world, term, whole_term=True)


def steward_results(world: World, seeds: Sequence[int]) -> list[Result]:
    """Likewise, for each seed by itself."""
    found = stewards_result(world, Chance.of_seeds(seeds))
    return [type(found)(*each[:, None]) for each in np.array(found).T]


def batch_parts(world: World, outcomes: Iterable[Outcome], by_steward: Result) -> dict[str, Array]:
    """What each game of a batch earns of each part, from 0 to 1."""
    if isinstance(by_steward, Achievement):
        return mark_parts(achieved(world, outcomes), by_steward)._asdict()
    return _classic_parts(_classic_result(world, outcomes), by_steward)


def mark(game: Game, by_steward: Result, scheme: MarkScheme) -> Marks:
    """A game's marks for all its years, given what the steward did in the same weather."""
    if isinstance(by_steward, Achievement):
        parts = mark_parts(achievement(game.record), by_steward)._asdict()
    else:
        parts = _parts_of_record(game.record, by_steward)
    weighted = scheme.weigh(game, {name: part.item() for name, part in parts.items()})
    return Marks(weighted, sum(scheme.goals(game)))


def weighted_mark(game: Game, scheme: MarkScheme) -> WeightedMark:
    """Likewise, for a game that is marked by itself."""
    modern = game.world.scenario.edition is Edition.MODERN
    by_steward = stewards_achievement(game.world) if modern else _classic_steward(game.world)
    return mark(game, by_steward, scheme).weighted


@lru_cache(maxsize=64)
def _classic_steward(world: World) -> Result:
    return stewards_result(world, Chance.seeded(world.scenario.seed))


def _classic_result(
    world: World, outcomes: Iterable[Outcome], *, whole_term: bool = False
) -> ClassicResult:
    """A batch's, up to each manager's dismissal; or as if none were dismissed."""
    serving, (kept, stock, profit, catch) = np.ones(1), np.zeros((4, 1))
    for year, outcome in enumerate(outcomes, 1):
        truth = outcome.fishing_year
        stock = np.where(serving, truth.spawning_left, stock)
        profit = profit + serving * present_value(truth["profit"], world.rules.discount_rate, year)
        catch = catch + serving * truth["catch"]
        serving = serving * (whole_term | (outcome.appraisal.verdict.dismissed_for == KEPT))
        kept = kept + serving
    target = world.fishery.reference.spawning_msy
    return ClassicResult(kept / world.scenario.years, stock / target, profit, catch)


def _parts_of_record(record: Record, by_steward: ClassicResult) -> dict[str, Array]:
    if not record.years:
        return dict.fromkeys(("tenure", "stock", "economy"), np.zeros(1))
    # The year of a dismissal was not survived.
    card, tenure = scorecard(record), record.years_kept / record.scenario.years
    figures = np.array([[tenure, card.stock_left, card.profit, card.catch * card.years_served]])
    parts = _classic_parts(ClassicResult(*figures.T), by_steward)
    # Stopping early, while the stock is still healthy, must not earn its whole mark.
    return parts | {"stock": parts["stock"] * (1 if record.over else tenure)}


def _classic_parts(own: ClassicResult, by_steward: ClassicResult) -> dict[str, Array]:
    def share(ours: Array, most: Array) -> Array:
        return np.clip(divide(ours, most, empty=1.0), 0, 1)

    # Where even the steward makes a loss, what can be earned is the catch.
    profit, catch = share(own.profit, by_steward.profit), share(own.catch, by_steward.catch)
    return {
        "tenure": own.tenure,
        "stock": share(own.stock, np.minimum(by_steward.stock, 1)),
        "economy": np.where(by_steward.profit > 0, profit, catch),
    }
