"""Simple managers who play the same game in the same weather, for comparison."""

from enum import StrEnum
from functools import lru_cache

from finman.engine.strategies import one_limit, open_access, steward
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Record
from finman.game.sea.nation import NationGame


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


class _WithSuccessors(Game):
    """As in a shared sea, no dismissal ends it."""

    @property
    def over(self) -> bool:
        return self.years_served >= self.record.scenario.years


@lru_cache(maxsize=24)
def rivals_game(world: World, rival: Rival, *, successors: bool = False) -> Record:
    """Played once for all the students who share a scenario and a seed."""
    kind = _WithSuccessors if successors else Game
    return kind.autoplayed(world, _STRATEGIES[rival], rival).record


def rival_of(game: Game, rival: Rival) -> Record:
    """Its game on the player's terms. In a shared sea, every nation follows it for the term."""
    if isinstance(game, NationGame):
        return rivals_game(game.world, rival, successors=True)
    return rivals_game(game.world, rival)
