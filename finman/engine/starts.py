"""Whether a seed's weather leaves the stock in the state that the scenario names.

A status sets the fleet of the years before the term. The weather of those years sets the stock.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import compress

import numpy as np

from finman.core.chance import Chance
from finman.engine.scenario import fresh_seed
from finman.engine.turn import begin
from finman.engine.world import World
from finman.fisheries.interface import Fishery
from finman.fisheries.species import DEVELOPING_ABOVE, OVERFISHED_BELOW, Status

SEEDS_TRIED = 300  # of classic anchovy's, only about one in twenty starts fully exploited
_STOCKS = {  # over the target
    Status.DEVELOPING: (DEVELOPING_ABOVE, np.inf),
    Status.FULLY_EXPLOITED: (OVERFISHED_BELOW, DEVELOPING_ABOVE),
    Status.OVERFISHED: (0, OVERFISHED_BELOW),
    Status.UNKNOWN: (0, np.inf),
}


def with_fitting_seed(world: World) -> World:
    """On a random seed that fits the scenario's status, unless a seed was chosen."""
    if "seed" in world.scenario.model_fields_set:
        return world
    seed = best_fitting(world, [fresh_seed() for _ in range(SEEDS_TRIED)])[0]
    return replace(world, scenario=world.scenario.model_copy(update={"seed": seed}))


def best_fitting(world: World, seeds: Sequence[int]) -> list[int]:
    """Those on which the true stock fits the status, and the first report does not deny it.

    If there are none, those that come nearest.
    """
    status = Status(str(world.scenario.status))
    position, past = begin(world, Chance.of_seeds(seeds))
    truth, target = past[-1].fishing_year, world.fishery.reference.spawning_msy
    stock, (least, most) = truth["spawning"] / target, _STOCKS[status]
    # Nor may it fall out of its range as the term begins.
    fits = (least <= stock) & (stock <= most) & (least <= truth.spawning_left / target)
    score = 2 * fits + np.zeros(len(seeds))
    if (affairs := position.agency.affairs) and status is not Status.UNKNOWN:
        score += affairs.stock < 1 if status is Status.OVERFISHED else affairs.deadline == 0
    return list(compress(seeds, score == score.max()))


def reputation(world: World) -> str:
    """The status, with "-low" or "-high" after it if this seed's stock is not as it says."""
    status = Status(str(world.scenario.status))
    stock = _first_stock(world.fishery, world.scenario.seed, world.rules.research.history_years)
    least, most = _STOCKS[status]
    return f"{status}-low" if stock < least else f"{status}-high" if stock > most else str(status)


@lru_cache(maxsize=512)
def _first_stock(fishery: Fishery, seed: int, years: int) -> float:
    truth = fishery.begin(Chance.seeded(seed), years)[1][-1]
    return float((truth["spawning"] / truth["spawning_msy"]).item())
