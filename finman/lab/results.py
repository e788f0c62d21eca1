"""What a run of the lab found."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from finman.institution.tenure import Cause
from finman.lab.limits import Limits
from finman.lab.performance import Scores, Statistic, Stored, horizons

INTERVAL = 0.1, 0.9
_Z = 1.2815515655446004  # the normal deviate of the same interval


class Spread(NamedTuple):
    """A median with the middle 80% of games; for a chance, its value and 80% confidence limits."""

    middle: float
    low: float
    high: float
    mean: float


@dataclass(frozen=True)
class Run:
    """One strategy over many games."""

    name: str
    replicates: int
    years: int
    seconds: float
    statistics: dict[str, Statistic]
    results: dict[str, dict[str, Spread]]  # by statistic, then by horizon
    paths: dict[str, list[Spread]]  # by year
    dismissals: dict[str, float]  # the share of games, by cause
    limits: Limits = field(default_factory=dict)

    @property
    def kept_job(self) -> float:
        """The share of games, from 0 to 1, in which the manager served the whole term."""
        return self.results["kept_job"]["term"].middle

    @property
    def stock_years(self) -> int:
        """How many years were played, in all the games together."""
        return self.replicates * self.years


def summarise(
    name: str, parts: list[Scores], statistics: dict[str, Statistic], years: int, seconds: float
) -> Run:
    """One run from the scores of its chunks."""
    causes = np.concatenate([part.causes for part in parts])
    results = {
        key: {
            horizon: (_chance if statistic.chance else _spread)(
                np.concatenate([part.values[key, horizon] for part in parts])
            )
            for horizon in horizons(years)
        }
        for key, statistic in statistics.items()
    }
    paths = {
        key: list(map(_spread, np.concatenate([p.paths[key] for p in parts if p.paths], axis=1)))
        for key in parts[0].paths
    }
    dismissals = {str(cause): float((causes == index).mean()) for index, cause in enumerate(Cause)}
    return Run(name, len(causes), years, seconds, statistics, results, paths, dismissals)


def _spread(values: Stored) -> Spread:
    ordered = np.sort(values)  # for these sizes, several times quicker than np.quantile

    def quantile(share: float) -> float:
        place = share * (len(ordered) - 1)
        below, above = float(ordered[math.floor(place)]), float(ordered[math.ceil(place)])
        return below + place % 1 * (above - below)

    low, high = map(quantile, INTERVAL)
    return Spread(quantile(0.5), low, high, float(values.mean(dtype=float)))


def _chance(events: Stored) -> Spread:
    """Wilson's (1927) interval."""
    n, p = len(events), float(events.mean(dtype=float))
    centre, scale = p + _Z**2 / (2 * n), 1 + _Z**2 / n
    half = _Z * math.sqrt(p * (1 - p) / n + _Z**2 / (4 * n**2))
    return Spread(p, max((centre - half) / scale, 0), min((centre + half) / scale, 1), p)
