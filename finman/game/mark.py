"""The mark of one modern game. It is the same alone and in a class."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from finman.core.chance import Chance
from finman.engine.mark import Achievement, MarkParts, mark_parts, stewards_term, yearly
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Record


def achievement(record: Record, years: int | None = None) -> Achievement:
    """Over the years that were played, or the first `years` of them, as a batch of one."""
    total = np.zeros((len(Achievement._fields), 1))
    kept = record.years_kept
    for year in record.years[:years]:
        truth, figures = year.truth, year.truth.figures
        catch, profit, revenue = (
            np.array([figures[key]]) for key in ("catch", "profit", "revenue")
        )
        total += yearly(
            year.year,
            np.array(year.year <= kept),
            np.array(truth.spawning_left / record.reference["spawning_msy"]),
            (catch, profit, revenue),
            np.array(truth.jobs),
            np.array(year.secrets.attributes[0]),
            record.rules.discount_rate,
        )
    return Achievement(*total)


@lru_cache(maxsize=32)
def stewards_achievement(world: World) -> Achievement:
    """Over the whole term, in this world's own weather."""
    return stewards_term(world, Chance.seeded(world.scenario.seed))


def marked(game: Game) -> MarkParts:
    """Each part has one value."""
    return mark_parts(achievement(game.record), stewards_achievement(game.world))


def mark_of(game: Game, weights: Sequence[float] | None = None) -> float:
    """Out of 100, to one decimal."""
    return round(marked(game).total(weights).item(), 1)
