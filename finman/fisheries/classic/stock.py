"""The fish, class by class.

Class 1 is the year's recruits. Arrays have a row for it only if it can be caught.
"""

from dataclasses import dataclass

import numpy as np

from finman.core.arrays import Array, divide
from finman.fisheries.classic.parameters import ClassicSpecies, WeightUnit
from finman.text.units import GRAMS, KILOGRAMS

# Recruits arrive in the second month, so they face this much of their first year's mortality.
RECRUIT_EXPOSURE = 11 / 12


@dataclass(frozen=True)
class Equilibrium:
    """Where the stock settles under steady fishing."""

    numbers: Array
    spawning: Array
    catch: Array


class AgeStructuredStock:
    """A species' life history as columns, with a row for each class."""

    def __init__(self, species: ClassicSpecies, recruitment_variation: float | None = None) -> None:
        life = species.stock
        self.growth = species.growth
        self.recruitment = species.recruitment
        if recruitment_variation is not None:
            chosen = {"variation": recruitment_variation}
            self.recruitment = species.recruitment.model_copy(update=chosen)
        self.mating = species.mating
        self.first_capture, self.fishes_recruits = life.first_capture, life.least_capture == 1
        self.ages = np.arange(2.0 - self.fishes_recruits, life.year_classes + 1)[:, None]
        self.grown = slice(int(self.fishes_recruits), None)  # the rows of classes 2 and up

        exposure = np.where(self.ages == 1, RECRUIT_EXPOSURE, 1)
        # What recruits suffer before they reach the first row.
        self.recruit_mortality = (
            0.0 if self.fishes_recruits else life.natural_mortality[0] * RECRUIT_EXPOSURE
        )
        self.natural_mortality = self.by_age(life.natural_mortality) * exposure
        # With the lowest size limit that may be set, and then with none.
        self.widest_availability = (
            self.by_age(life.availability) * exposure * (self.ages >= life.least_capture)
        )
        self.availability = self.widest_availability * (self.ages >= life.first_capture)
        self.price = self.by_age(species.market.price)
        self.mature = self.by_age(life.mature) * (self.ages >= max(life.first_maturity, 2))
        self.females = self.by_age(life.female) * self.mature
        self.males = self.by_age(life.male) * self.mature
        self.eggs = self.females * self.by_age(life.fecundity)

        # One fish is weighed in kilograms or grams, whatever unit the catch is landed in.
        kilograms = 1000.0 if species.weight_unit is WeightUnit.TONNE else 1.0
        small = kilograms * self.growth.weight(self.ages).max() < 1
        self.fish_unit, self.fish_scale = (
            (GRAMS, 1000 * kilograms) if small else (KILOGRAMS, kilograms)
        )

        unfished = self.per_recruit(np.exp(-self.natural_mortality))
        self._unfished_sex_ratio = self.sex_ratio(unfished)
        self._unfished_spawning = self.spawning(unfished)

    def sex_ratio(self, numbers: Array) -> Array:
        """Mature males for each mature female (eq. 6.3.3)."""
        return divide(weighted_sum(numbers, self.males), weighted_sum(numbers, self.females))

    def spawning(self, numbers: Array) -> Array:
        """Fertile eggs laid on the first day of the year."""
        eggs = weighted_sum(numbers, self.eggs)
        if self.mating is None:
            return eggs
        males = divide(self.sex_ratio(numbers), self._unfished_sex_ratio)
        return eggs * self.mating.fertilised(males)

    def per_recruit(self, survival: Array) -> Array:
        """The share of a year's recruits that lives to start each class."""
        alive = np.empty_like(survival)
        alive[0] = np.exp(-self.recruit_mortality)
        for age in range(1, len(alive)):
            np.multiply(alive[age - 1], survival[age - 1], out=alive[age])
        return alive

    def spawning_potential(self, fishing: Array) -> Array:
        """Eggs per recruit under steady `fishing` at age, relative to no fishing (SPR)."""
        survival = np.exp(-self.natural_mortality - fishing)
        return divide(self.spawning(self.per_recruit(survival)), self._unfished_spawning)

    def equilibrium(self, fishing: Array) -> Equilibrium:
        """Where the stock settles under this F at each age."""
        mortality = self.natural_mortality + fishing
        survival = np.exp(-mortality)
        alive = self.per_recruit(survival)
        numbers = alive * self.recruitment.equilibrium(self.spawning(alive))
        biomass = numbers * self.growth.mean_biomass(self.ages, mortality, survival)
        return Equilibrium(numbers, self.spawning(numbers), weighted_sum(biomass, fishing))

    def by_age(self, values: tuple[float, ...]) -> Array:
        """A species file's list, which starts at class 1 or has one value for all, as a column."""
        every_class = np.broadcast_to(np.array(values, float), int(self.ages[-1, 0]))
        return every_class[-len(self.ages) :, None]


def weighted_sum(at_age: Array, weights: Array) -> Array:
    """Σ over the age classes, without building the product."""
    summed: Array = np.einsum("...ar,...ar->...r", at_age, weights)
    return summed
