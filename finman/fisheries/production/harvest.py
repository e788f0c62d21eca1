"""From the rules at sea to a year's effort and catch."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from finman.core.arrays import Array, Counts
from finman.fisheries.interface import UNRESTRAINED, Conditions
from finman.fisheries.production.economics import bisect
from finman.fisheries.production.logistic import Logistic, Value

MEASURES = ("effort_limit", "quota")  # in the order of the declaration


@dataclass(frozen=True)
class AnnualHarvest:
    """A year's totals, in the species' units of effort and weight."""

    effort: Array
    catch: Array
    growth: Array
    pressure: Array  # F, summed over the year
    biomass_left: Array
    held_by: Counts
    haste: Array | float = 0.0  # of a race for the quota
    idle: Array | float = 0.0  # the effort of boats that raced, and then lay in port unpaid


def fish_a_year(
    stock: Logistic, biomass: Array, capacity: Array, conditions: Conditions
) -> AnnualHarvest:
    """The licensed fleet fishes until its quota is landed. Boats that ignore the rules go on."""
    licensed = np.fmin(capacity, conditions.limit("effort_limit"))

    def landed(years: Value) -> Array:
        return licensed * stock.summed(stock.catch_rate, biomass, licensed, years)

    open_for = season_length(landed, conditions.limit("quota") + np.zeros_like(biomass))
    control = 1.0 if conditions.control is None else conditions.control
    outsiders = (1 - control) * capacity

    totals = np.zeros((4, len(biomass)))
    for effort, years in ((control * licensed + outsiders, open_for), (outsiders, 1 - open_for)):
        totals += [
            effort * years,
            effort * stock.summed(stock.catch_rate, biomass, effort, years),
            stock.summed(stock.growth, biomass, effort, years),
            effort * stock.summed(stock.catchability, biomass, effort, years),
        ]
        biomass = stock.after(biomass, effort, years)

    effort, catch, growth, pressure = totals
    held = held_by(open_for, licensed, capacity)
    harvest = AnnualHarvest(effort, catch, growth, pressure, biomass, held)
    if (practices := conditions.practices) is None:
        return harvest
    haste = practices.haste(open_for)
    dumped = practices.race_discards * haste
    return replace(
        harvest,
        pressure=pressure * (1 + dumped),
        biomass_left=biomass * np.exp(-pressure * dumped),
        haste=haste,
        idle=control * licensed * haste,
    )


def season_length(landed: Callable[[Value], Array], quota: Array) -> Array:
    """The share of the year that a quota allows, given what is `landed` in any share of it."""
    if np.isnan(quota).all() or not (reached := landed(1.0) > quota).any():
        return np.ones_like(quota)
    closing = bisect(lambda season: landed(season) < quota, 0.0, 1.0)
    return np.where(reached, closing * (quota > 0), 1.0)


def held_by(open_for: Array, licensed: Array, capacity: Array) -> Counts:
    """The measure that held the one fleet back."""
    held = np.select(
        [open_for < 1, licensed < capacity],
        [MEASURES.index("quota"), MEASURES.index("effort_limit")],
        UNRESTRAINED,
    )
    return held[None]
