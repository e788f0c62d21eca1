"""Reference points and starting states, from the model's own equilibria."""

from collections.abc import Callable

import numpy as np

from finman.core.arrays import Array
from finman.core.errors import FinmanError
from finman.fisheries.classic.parameters import HIGHEST_F
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.interface import ReferencePoints
from finman.text import tr


def reference_points(
    stock: AgeStructuredStock, pattern: Array, best_profit_rate: float
) -> ReferencePoints:
    """`pattern` is the F at each age when every fleet fishes at F = 1."""
    virgin = stock.equilibrium(0 * pattern)
    if virgin.numbers[stock.grown].sum() < 1:
        raise FinmanError(
            tr("This stock dies out even when nobody fishes it."),
            tr(
                "Raise its fecundity, lower its natural mortality, or change its recruitment curve."
            ),
        )
    f_msy = _best(lambda f: stock.equilibrium(pattern * f).catch)
    at_msy = stock.equilibrium(pattern * f_msy)
    if at_msy.catch[0] <= 0:
        raise FinmanError(
            tr("No fish can be caught."), tr("Give some class an availability above 0.")
        )
    if f_msy > 0.99 * HIGHEST_F:
        raise FinmanError(
            tr("The catch of this stock rises however hard it is fished, so it has no MSY."),
            tr("Lower stock.first_capture, so that fishing can reach the spawners."),
        )
    return ReferencePoints(
        virgin_population=float(virgin.numbers[stock.grown].sum()),
        virgin_spawning=float(virgin.spawning[0]),
        f_msy=f_msy,
        msy=float(at_msy.catch[0]),
        population_msy=float(at_msy.numbers[stock.grown].sum()),
        spawning_msy=float(at_msy.spawning[0]),
        best_profit_rate=best_profit_rate,
    )


def pressure_leaving(stock: AgeStructuredStock, pattern: Array, spawning: float) -> float:
    """The steady F that leaves this spawning output, or comes nearest."""
    return _best(lambda f: -np.abs(stock.equilibrium(pattern * f).spawning - spawning))


def _best(score: Callable[[Array], Array]) -> float:
    """The F with the highest score, by ever finer grids. SciPy would slow every game's start."""
    grid = np.geomspace(1e-4, HIGHEST_F, 200)
    for _ in range(4):
        best = int(np.argmax(score(grid)))
        grid = np.linspace(grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)], 81)
    return float(grid[40])
