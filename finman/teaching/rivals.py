"""Simple managers who play the same game in the same weather, for comparison."""

from enum import StrEnum
from functools import lru_cache

from finman.engine.strategies import one_limit, open_access, steward
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Record


class Rival(StrEnum):
    """Each manager's key."""

    STEWARD = "steward"
    ONE_LIMIT = "one-limit"  # in the modern edition
    OPEN_ACCESS = "open-access"


_STRATEGIES = {
    Rival.STEWARD: steward,
    Rival.ONE_LIMIT: one_limit,
    Rival.OPEN_ACCESS: open_access,
}


@lru_cache(maxsize=24)
def rivals_game(world: World, rival: Rival) -> Record:
    """Played once for all the students who share a scenario and a seed."""
    return Game.autoplayed(world, _STRATEGIES[rival], rival).record
