"""From the rules at sea to the fishing mortality of each fleet at each age (§6.8, §7)."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from finman.core.arrays import Array, Counts, divide
from finman.fisheries.classic.quotas import Closure, close_on_quota
from finman.fisheries.classic.stock import AgeStructuredStock, weighted_sum
from finman.fisheries.fleets import Fleet
from finman.fisheries.interface import UNRESTRAINED, Conditions, Declaration


@dataclass(frozen=True)
class HarvestByAge:
    """Arrays run over fleet, then age where they have one, then replicate."""

    stock: AgeStructuredStock
    declaration: Declaration
    conditions: Conditions
    numbers: Array
    natural_mortality: Array
    capacity: Array  # the F that each fleet would cause with no rules
    widest_reach: Array  # the share of each class that its gear can catch, if the law lets it
    catchability: Array

    @cached_property
    def reach(self) -> Array:
        """The same with no size limit."""
        return self.widest_reach * (self.stock.ages >= self.stock.first_capture)

    @cached_property
    def mortality(self) -> Array:
        """Each fleet's F on each class, a year."""
        regulated = self._legal_reach * (self._regulated * self._power)[:, None]
        if self.conditions.control is None:
            return regulated
        return self._shared(regulated, self.reach * (self.capacity * self._power)[:, None])

    @cached_property
    def discards(self) -> Array | None:
        """The F at each age of fish that die and are not landed; None where there are none."""
        practices, control = self.conditions.practices, self.conditions.control
        sorted_out = "first_capture" in self.conditions.measures or self._closure is not None
        if practices is None or not sorted_out:
            return None
        undersized = practices.release_mortality * np.maximum(self.reach - self._legal_reach, 0)
        over_quota = self._legal_reach * (practices.race_discards * self.haste)[:, None]
        lawful = self._regulated * self._power * (1.0 if control is None else control)
        return np.asarray(reduce(np.add, (undersized + over_quota) * lawful[:, None]))

    @cached_property
    def haste(self) -> Array:
        """How hard each fleet raced for the quota, from 0 to 1."""
        if self.conditions.practices is None or self._closure is None:
            return np.zeros((len(self.capacity), 1))
        return self.conditions.practices.haste(self._closure.share) * self._boats

    @cached_property
    def pressure(self) -> Array:
        """Each fleet's F on a class that is fully open to it, with the fish dumped in a race."""
        killing, practices = self._regulated, self.conditions.practices
        if practices is not None and self._closure is not None:
            killing = killing * (1 + practices.race_discards * self.haste)
        return self._shared(killing, self.capacity) * self._power

    @cached_property
    def fished(self) -> Array:
        """Effort that went to sea, as F. A quota ties up boats, but not racers or anglers."""
        share = 1.0 if self._closure is None else np.where(self._boats, self._closure.share, 1.0)
        return self._shared(self._licensed * (share + self.haste), self.capacity)

    @cached_property
    def held_by(self) -> Counts:
        """A catch limit that was reached; failing that, the measure that cut deepest."""
        position = {key: index for index, key in enumerate(self.declaration.measures)}
        held = np.full(self.capacity.shape, UNRESTRAINED)
        deepest = np.zeros(self.capacity.shape)
        fleets = self.declaration.fleets
        cuts = [
            ([self._effort_key(f) for f in fleets], 1 - divide(self._licensed, self.capacity, 1.0))
        ]
        if "closed_months" in self.conditions.measures:
            cuts.append((["closed_months"], 1 - self._open_share))
        if "first_capture" in self.conditions.measures:
            legal, all_sizes = (
                weighted_sum(self.numbers, r) for r in (self._legal_reach, self.reach)
            )
            cuts.append((["first_capture"], divide(all_sizes - legal, all_sizes)))
        for keys, cut in cuts:
            held = np.where(cut > deepest + 1e-9, [[position[key]] for key in keys], held)
            deepest = np.maximum(deepest, cut)
        if self._closure is not None:
            own = [[position[self._catch_key(fleet)]] for fleet in fleets]
            quota = np.where(self._closure.by_own_limit, own, position["quota"])
            held = np.where(self._closure.share < 1, quota, held)
        return held

    @cached_property
    def _licensed(self) -> Array:
        limits = [self.conditions.limit(self._effort_key(f)) for f in self.declaration.fleets]
        return np.array([np.fmin(*pair) for pair in zip(self.capacity, limits, strict=True)])

    @cached_property
    def _open_share(self) -> Array:
        return 1 - np.fmax(self.conditions.limit("closed_months"), 0) / 12

    @cached_property
    def _legal_reach(self) -> Array:
        if "first_capture" not in self.conditions.measures:
            return self.reach
        limit = np.nan_to_num(self.conditions.limit("first_capture"), nan=self.stock.first_capture)
        return self.widest_reach * (self.stock.ages >= limit)

    @cached_property
    def _regulated(self) -> Array:
        before_quota = self._licensed * self._open_share
        return before_quota if self._closure is None else before_quota * self._closure.share

    @cached_property
    def _closure(self) -> Closure | None:
        keys = [self._catch_key(fleet) for fleet in self.declaration.fleets]
        if not any(key in self.conditions.measures for key in [*keys, "quota"]):
            return None
        own = np.array([self.conditions.limit(key) + 0 * self.capacity[0] for key in keys])
        own = np.where(self._boats, own, own * self._licensed / self.catchability)
        full = self._legal_reach * (self._licensed * self._open_share * self._power)[:, None]
        exposed = full * self.numbers

        def full_catch(share: Array) -> tuple[Array, Array]:
            fishing = np.einsum("far,fr->ar", full, share)
            if company := self.conditions.company:
                fishing = company.share * fishing + company.others
            mortality = self.natural_mortality + fishing
            survival = np.exp(-mortality)
            biomass = self.stock.growth.mean_biomass(self.stock.ages, mortality, survival)
            weight = weighted_sum(exposed, biomass)
            if self._boats.all():
                return weight, weight
            fish = weighted_sum(exposed, (1 - survival) / mortality)
            return weight, np.where(self._boats, weight, fish)

        return close_on_quota(full_catch, own, self.conditions.limit("quota"))

    @property
    def _power(self) -> Array | float:
        return self.conditions.drift.power

    @cached_property
    def _boats(self) -> Array:
        return np.array([[fleet.commercial] for fleet in self.declaration.fleets])

    def _shared(self, regulated: Array, unregulated: Array) -> Array:
        """Neighbours who ignore the rules fish their share as they please (§5.2.2)."""
        control = self.conditions.control
        return regulated if control is None else control * regulated + (1 - control) * unregulated

    def _effort_key(self, fleet: Fleet) -> str:
        return self.declaration.key("effort_limit", fleet.key)

    def _catch_key(self, fleet: Fleet) -> str:
        return self.declaration.key("quota", fleet.key) if fleet.commercial else "bag_limit"
