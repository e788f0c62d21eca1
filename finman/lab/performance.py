"""How a batch of games is scored: each indicator, over each horizon, for each replicate."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from finman.core.arrays import Array, Mask, divide
from finman.core.discounting import present_value
from finman.engine.turn import Outcome
from finman.engine.world import World
from finman.institution.tenure import KEPT
from finman.lab.limits import LIMITED, NO_LIMITS, Limits, limit_words
from finman.text import Unit, tr
from finman.text.units import DOLLARS, NUMBER, SHARE

Stored = NDArray[np.float32]  # half the memory, and far more digits than any median needs
_BELOW = "_below_limit"  # after a limited figure, in the key of the chance of crossing its limit


class Statistic(NamedTuple):
    """How one indicator of performance is named and read."""

    label: str
    unit: Unit
    chance: bool = False  # 0 or 1 in each game, so that its mean is what matters
    lower_is_better: bool = False


def statistics(world: World, limits: Limits = NO_LIMITS) -> dict[str, Statistic]:
    """The indicators of this fishery and these limits, by key, in the reader's language."""
    declaration = world.fishery.declaration
    weight = declaration.indicators["catch"].unit
    catch_rate = tr("Catch rate")
    if len(declaration.fleets) > 1:
        catch_rate = tr("Catch rate, {fleet}", fleet=declaration.fleets[0].short_name)
    return {
        "kept_job": Statistic(tr("Job kept"), SHARE, chance=True),
        "utility": Statistic(tr("Support (utility)"), NUMBER),
        "stock": Statistic(tr("Stock, of its target"), SHARE),
        "below_limit": Statistic(tr("Stock under danger line"), SHARE, True, lower_is_better=True),
        "pressure": Statistic(tr("Pressure, of its MSY level"), SHARE, lower_is_better=True),
        "catch": Statistic(tr("Catch a year"), weight),
        "catch_variability": Statistic(tr("Yearly change in catch"), SHARE, lower_is_better=True),
        "catch_rate": Statistic(catch_rate, weight.each),
        "npv": Statistic(tr("Profit, discounted (NPV)"), DOLLARS),
        "jobs": Statistic(tr("Jobs at sea"), NUMBER),
        **{
            key + _BELOW: Statistic(_under(world, key, limit), SHARE, True, lower_is_better=True)
            for key, limit in limits.items()
        },
    }


def _under(world: World, key: str, limit: float) -> str:
    words = limit_words(world, key, limit)
    return tr("{figure}: ever under {limit}", figure=LIMITED[key], limit=words)


def horizons(term: int) -> dict[str, range]:
    """The first quarter of the term, the second, and the last half; then all of it."""
    edges = [1, -(-term // 4) + 1, -(-term // 2) + 1, term + 1]
    spans = zip(("short", "medium", "long"), pairwise(edges), strict=True)
    parts = {name: range(*span) for name, span in spans if span[1] > span[0]}
    return parts | {"term": range(1, term + 1)}


PATHS = "stock", "pressure", "catch"


@dataclass(frozen=True)
class Scores:
    """The last axis of each array is the replicate."""

    values: dict[tuple[str, str], Stored]  # by statistic and horizon
    paths: dict[str, Stored]  # by year
    causes: NDArray[np.int8]  # of dismissal


def score(world: World, outcomes: Iterable[Outcome], limits: Limits = NO_LIMITS) -> Scores:
    """Every game runs to the end of the term, under a successor if its manager is dismissed."""
    spans = horizons(world.scenario.years)
    # Running sums, since keeping every year's figures would crowd the processor's cache.
    sums: dict[str, dict[str, Array]] = {horizon: {} for horizon in spans}
    paths: dict[str, list[Stored]] = {key: [] for key in PATHS}
    causes, last_catch = np.array([KEPT]), None
    for year, outcome in enumerate(outcomes, start=1):
        causes = np.where(causes == KEPT, outcome.appraisal.verdict.dismissed_for, causes)
        figures = _figures(world, outcome, year)
        catch = figures["catch"]
        figures["swing"] = np.abs(catch - (catch if last_catch is None else last_catch))
        figures["dismissed"] = (causes != KEPT).astype(float)
        last_catch = catch
        for key, limit in limits.items():
            value = figures[key] if key in figures else outcome.fishing_year[key]
            # A catch that meets a quota of the same size is not under it, however it rounds.
            figures[key + _BELOW] = (value < limit - 1e-6 * abs(limit)).astype(float)
        for key, path in paths.items():
            path.append(figures[key].astype(np.float32))
        totals = next(sums[horizon] for horizon, years in spans.items() if year in years)
        for key, value in figures.items():
            totals[key] = totals[key] + value if key in totals else value
    *parts, whole = sums.values()
    whole |= {key: reduce(np.add, (part[key] for part in parts)) for key in parts[0]}
    values = {
        (key, horizon): value.astype(np.float32)
        for horizon, years in spans.items()
        for key, value in _statistics(sums[horizon], years).items()
    }
    return Scores(values, {key: np.array(paths[key]) for key in PATHS}, causes.astype(np.int8))


def _figures(world: World, outcome: Outcome, year: int) -> dict[str, Array]:
    reference, declaration = world.fishery.reference, world.fishery.declaration
    fishing_year, first = outcome.fishing_year, declaration.fleets[0].key
    stock = fishing_year["spawning"] / reference.spawning_msy
    return {
        "utility": outcome.appraisal.utility,
        "stock": stock,
        "below_limit": (stock < world.rules.tenure.crisis_spawning).astype(float),
        "pressure": fishing_year["pressure"] / reference.f_msy,
        "catch": fishing_year["catch"],
        "landed": fishing_year[declaration.key("catch", first)],
        "effort": fishing_year[declaration.key("effort", first)],
        "npv": present_value(fishing_year["profit"], world.rules.discount_rate, year),
        "jobs": fishing_year.jobs,
    }


def _statistics(sums: dict[str, Array], years: range) -> dict[str, Array | Mask]:
    means = {key: sums[key] / len(years) for key in ("utility", *PATHS, "jobs")}
    changes = max(len(years) - (years.start == 1), 1)  # year 1 has no year before it
    return {
        **means,
        "kept_job": sums["dismissed"] == 0,
        **{key: years_under > 0 for key, years_under in sums.items() if "below_limit" in key},
        "catch_variability": divide(sums["swing"] / changes, means["catch"]),
        "catch_rate": divide(sums["landed"], sums["effort"]),
        "npv": sums["npv"],
    }
