"""Stocks that could have given the catches, in the manner of CMSY (Froese et al. 2017).

Stocks are drawn from the priors and fished with the real catches. Those that last, and that end
within the prior for the last year, are kept.
"""

from collections.abc import Iterable

import numpy as np

from finman.core.arrays import Array
from finman.core.errors import FinmanError
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.estimate import FittedModel
from finman.lab.fitting.priors import Prior, Priors
from finman.lab.fitting.state_space import PROCESS_ERROR, Posterior
from finman.text import percent, tr

BATCH, BATCHES = 10_000, 10
FEWEST_KEPT = 30
COLLAPSED = 0.01  # of K

_Stocks = tuple[Array, Array, Array]  # their r, their K, and their stock over K in each year


def estimate(
    series: CatchSeries, priors: Priors, draws: np.random.Generator, count: int
) -> Posterior:
    """The medians of the stocks that are kept. Raises FinmanError if there are too few."""
    for project in _forward, _backward:
        batches = (_kept(project(series.catch, priors, draws), priors) for _ in range(BATCHES))
        if len(kept := _enough(batches, max(count, FEWEST_KEPT))) >= FEWEST_KEPT:
            break
    else:
        raise _impossible(_forward(series.catch, priors, draws)[2])
    growth = float(np.median([each.r for each in kept]))
    size = float(np.median([each.r * each.k for each in kept])) / growth
    path = np.median([each.biomass / each.k for each in kept], axis=0)
    best = FittedModel(growth, size, 1, size * path, kept[0].residuals)
    return Posterior(best, tuple(kept), {}, PROCESS_ERROR)


def _enough(batches: Iterable[_Stocks], count: int) -> list[FittedModel]:
    kept: list[FittedModel] = []
    for growth, size, paths in batches:
        none = np.full(paths.shape[1] - 1, np.nan)
        stocks = zip(growth.tolist(), size.tolist(), paths[:count], strict=False)
        kept += [FittedModel(r, k, 1, k * path, none) for r, k, path in stocks]
        if len(kept) >= count:
            break
    return kept


def _drawn(catch: Array, priors: Priors, end: Prior, draws: np.random.Generator) -> _Stocks:
    """With the stock at one end of the series."""
    r, size, stock = (
        np.exp(draws.uniform(np.log(prior.low), np.log(prior.high), BATCH))
        for prior in (priors.r, priors.size, end)
    )
    return r, size * catch.max() * (4 / r if priors.size_is_msy else 1), stock


def _forward(catch: Array, priors: Priors, draws: np.random.Generator) -> _Stocks:
    r, k, stock = _drawn(catch, priors, priors.first, draws)
    path = [stock]
    for taken in catch:
        luck = draws.lognormal(0, PROCESS_ERROR, BATCH)
        stock = np.maximum((stock + r * stock * (1 - stock)) * luck - taken / k, 0)
        path.append(stock)
    return r, k, np.array(path).T


def _backward(catch: Array, priors: Priors, draws: np.random.Generator) -> _Stocks:
    """The same steps, undone from the last year.

    Run forward, a depleted stock dies or recovers at the least nudge, so few draws stay depleted.
    """
    r, k, stock = _drawn(catch, priors, priors.last, draws)
    path = [stock]
    for taken in catch[::-1]:
        grown = (stock + taken / k) / draws.lognormal(0, PROCESS_ERROR, BATCH)
        with np.errstate(invalid="ignore"):  # NaN where no stock could have grown so large
            stock = 2 * grown / (1 + r + np.sqrt((1 + r) ** 2 - 4 * r * grown))
        path.append(stock)
    return r, k, np.array(path[::-1]).T


def _kept(stocks: _Stocks, priors: Priors) -> _Stocks:
    r, k, paths = stocks
    keep = paths.min(axis=1) > COLLAPSED
    for prior, stock in (priors.first, paths[:, 0]), (priors.last, paths[:, -1]):
        keep &= (prior.low <= stock) & (stock <= prior.high)
    return r[keep], k[keep], paths[keep]


def _impossible(paths: Array) -> FinmanError:
    """With a range for the last stock that would do, if there is one."""
    problem = tr("Almost no stock within the priors could have given these catches.")
    ends = paths[paths.min(axis=1) > COLLAPSED, -1]
    if len(ends) < FEWEST_KEPT:
        emptied = tr("They empty nearly every one, so the stock was larger or grows faster.")
        remedy = tr("Try a higher --resilience, --first-depletion or --k-range.")
        return FinmanError(f"{problem} {emptied}", remedy)
    low, high = np.quantile(ends, [0.05, 0.95]).tolist()
    found = tr(
        "Most of those that last end at {low} to {high} of their unfished size.",
        low=percent(low),
        high=percent(high),
    )
    option = f"--last-depletion {low:.2g}:{high:.2g}"
    return FinmanError(f"{problem} {found}", tr("Try {option}.", option=option))
