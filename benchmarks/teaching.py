"""The cost of a forecast and of a debrief, in CPU time: python benchmarks/teaching.py"""

import sys
from collections.abc import Callable

from timing import best

from finman.documents.html import page
from finman.engine.scenario import Scenario
from finman.engine.strategies import steward
from finman.fisheries.catalogue import shipped_names
from finman.game.game import Game
from finman.teaching.forecast import forecast
from finman.views.debrief import Debrief
from finman.views.forecast import forecast_view

REPEATS = 3
TARGETS = {"forecast ms": 300, "debrief ms": 2000, "page kB": 500}  # for the classic species


def milliseconds(work: Callable[[], object]) -> float:
    return 1000 * best(work, REPEATS)


def measure(game: Game) -> list[float]:
    midway = game.branched(11)  # whose draft differs from no change, so there are two fans
    # Replays are kept for each seed, so every trial needs a seed of its own.
    scenarios = (game.world.scenario.model_copy(update={"seed": 2 + n}) for n in range(REPEATS))
    unseen = [Game.new(each).played_by(steward, "steward") for each in scenarios]
    return [
        milliseconds(
            lambda: forecast_view(forecast(midway.world, midway.knowledge, midway.draft.plan))
        ),
        milliseconds(lambda: page(Debrief(unseen.pop()).document)),
        len(page(Debrief(game).document)) / 1000,
    ]


def main() -> int:
    missed = 0
    print(" " * 14, *(f"{heading:>12}" for heading in TARGETS))
    for name in shipped_names():
        game = Game.new(Scenario(species=name, seed=1)).played_by(steward, "steward")
        figures = measure(game)
        over = game.record.species["model"] == "classic" and any(
            figure > target for figure, target in zip(figures, TARGETS.values(), strict=True)
        )
        print(f"{name:14}", *(f"{figure:12.0f}" for figure in figures), "MISSED" * over)
        missed += over
    return missed


if __name__ == "__main__":
    sys.exit(main())
