"""One year of the classic model: deaths, catches and accounts (§6, §8)."""

from collections.abc import Callable
from functools import cached_property, reduce

import numpy as np

from finman.core.arrays import Array, Counts, divide, for_each
from finman.core.chance import Chance
from finman.fisheries.classic.harvest import HarvestByAge
from finman.fisheries.classic.model import ClassicModel
from finman.fisheries.classic.stock import weighted_sum
from finman.fisheries.interface import Conditions, FishingYear, Sea


class ClassicYear(FishingYear):
    """Arrays run over fleet and age class where they have them, then replicate."""

    def __init__(
        self, model: ClassicModel, sea: Sea, conditions: Conditions, chance: Chance
    ) -> None:
        super().__init__(model.declaration)
        self.model, self.stock, self.sea, self.chance = model, model.stock, sea, chance
        self._drift, self._practices = conditions.drift, conditions.practices
        self.numbers_at_age: Array = sea["numbers"]
        if self.stock.fishes_recruits:
            self.numbers_at_age = np.where(self.stock.ages == 1, self.recruits, sea["numbers"])
        life = model.species.stock
        self._hardship = self._weather("natural mortality", life.mortality_variation)
        self.natural_mortality = self.stock.natural_mortality * self._hardship
        self.harvest = HarvestByAge(
            self.stock,
            self.declaration,
            conditions,
            self.numbers_at_age,
            self.natural_mortality,
            sea["capacity"],
            model.widest_reach * self._weather("availability", life.availability_variation),
            model.catchability,
        )
        self._killing: Array = reduce(np.add, self.harvest.mortality)
        if self.harvest.discards is not None:
            self._killing = self._killing + self.harvest.discards
        if conditions.company is None:
            self.settle(self._killing)

    @property
    def killing(self) -> Array:
        """F at each age."""
        return self._killing

    def settle(self, killing: Array) -> None:
        self.fishing_mortality = killing
        self._mortality: Array = self.natural_mortality + self.fishing_mortality
        self._survival: Array = -self._mortality
        np.exp(self._survival, out=self._survival)

    def measure(self, key: str) -> Array:
        name, _, fleet = key.partition(".")
        indicator = self.declaration.indicators[key]
        constants = self.model.constants
        value: Array = constants[key] if key in constants else _FIGURES[name](self)
        if not indicator.axis and value.ndim == 2:
            value = value[[f.key for f in self.declaration.fleets].index(fleet) if fleet else 0]
        return for_each(value, self.chance.replicates)

    @cached_property
    def survivors(self) -> Array:
        """Next year's numbers at age. The oldest class dies."""
        young = self.recruits * np.exp(-self.stock.recruit_mortality * self._hardship)
        numbers = np.empty(np.broadcast_shapes(self._survival.shape, young.shape))
        numbers[0] = 0 if self.stock.fishes_recruits else young
        np.multiply(self.numbers_at_age[:-1], self._survival[:-1], out=numbers[1:])
        return numbers

    # The stock

    @cached_property
    def _first_day(self) -> Array:
        # A calm stock starts exactly at its MSY level, where rounding decides if it is above.
        # With each replicate's ages side by side in memory, a batch rounds as a lone game does.
        return np.asfortranarray(self.sea["numbers"])

    @cached_property
    def spawning(self) -> Array:
        return self.stock.spawning(self._first_day)

    @cached_property
    def recruits(self) -> Array:
        return self.stock.recruitment.realised(self.spawning, self.chance) * self._drift.recruitment

    @property
    def outlook(self) -> Array:
        """Next year's recruits over a normal year's, for a stock at its MSY level."""
        eggs = np.array([self.model.reference.spawning_msy])
        curve = self.stock.recruitment
        return curve.realised(eggs, self.chance.at(self.chance.year + 1)) / curve.expected(eggs)

    @property
    def population(self) -> Array:
        return np.asarray(self._first_day[self.stock.grown].sum(axis=0))

    @property
    def spawners(self) -> Array:
        return weighted_sum(self.numbers_at_age, self.stock.mature)

    @property
    def sex_ratio(self) -> Array:
        return self.stock.sex_ratio(self.numbers_at_age)

    @property
    def population_left(self) -> Array:
        return np.asarray(self.survivors.sum(axis=0))

    @property
    def spawning_left(self) -> Array:
        return self.stock.spawning(self.survivors)

    @cached_property
    def intensity(self) -> Array:
        lost = 1 - self.stock.spawning_potential(self._killing)
        return lost / self.model.potential_lost_at_msy

    # The catch

    @property
    def pressure(self) -> Array:
        return self.harvest.pressure

    @property
    def held_by(self) -> Counts:
        return self.harvest.held_by

    @cached_property
    def effort(self) -> Array:
        return self.harvest.fished / self.model.catchability

    @property
    def capacity(self) -> Array:
        return self.harvest.capacity / self.model.catchability

    @cached_property
    def catch(self) -> Array:
        return np.asarray(self._weight_caught.sum(axis=1))

    @property
    def catch_at_age(self) -> Array:
        return np.asarray(self._weight_caught.sum(axis=0))

    @property
    def fish_caught_at_age(self) -> Array:
        return np.asarray(self._fish_caught.sum(axis=0))

    @property
    def mean_weight(self) -> Array:
        return self.stock.fish_scale * divide(self.catch, self._fish_caught.sum(axis=1))

    @property
    def mean_length(self) -> Array:
        lengths = weighted_sum(self._fish_caught, self.stock.growth.length(self.stock.ages + 0.5))
        return divide(lengths, self._fish_caught.sum(axis=1))

    @property
    def youngest_caught(self) -> Array:
        caught = self.harvest.mortality.any(axis=0)
        return np.where(caught.any(axis=0), self.stock.ages[caught.argmax(axis=0), 0], 0.0)

    # The accounts

    @cached_property
    def revenue(self) -> Array:
        revenue = weighted_sum(self._weight_caught, self.stock.price)
        if self._practices is None:
            return revenue * self._drift.price
        glut = self._practices.race_discount * self.harvest.haste
        return revenue * (self._drift.price * (1 - glut))

    @cached_property
    def cost(self) -> Array:
        return self.effort * self.model.unit_cost * self._drift.cost

    @property
    def jobs(self) -> Array:
        return np.asarray((self.effort * self.model.crew).sum(axis=0))

    @cached_property
    def _weight_caught(self) -> Array:
        # Mean weight is dear to work out, so the classes that no gear takes are skipped.
        fished = slice(int((self.stock.widest_availability > 0).argmax()), None)
        caught = self.harvest.mortality * self.numbers_at_age
        caught[:, fished] *= self.stock.growth.mean_biomass(
            self.stock.ages[fished], self._mortality[fished], self._survival[fished]
        )
        return caught

    @cached_property
    def _fish_caught(self) -> Array:
        """Baranov's equation (eq. 6.5.01)."""
        alive = self.numbers_at_age * (1 - self._survival) / self._mortality
        return self.harvest.mortality * alive

    def _weather(self, purpose: str, spread: float) -> Array | float:
        return self.chance.factor(purpose, spread) if spread else 1.0


# The measured figures that change from year to year, with a row for each fleet if any.
_FIGURES: dict[str, Callable[[ClassicYear], Array]] = {
    "spawning": lambda year: year.spawning,
    "population": lambda year: year.population,
    "spawners": lambda year: year.spawners,
    "recruits": lambda year: year.recruits,
    "outlook": lambda year: year.outlook,
    "numbers_at_age": lambda year: year.numbers_at_age,
    "fishing_mortality": lambda year: year.fishing_mortality,
    "natural_mortality": lambda year: year.natural_mortality,
    "sex_ratio": lambda year: year.sex_ratio,
    "catch": lambda year: year.catch,
    "pressure": lambda year: year.pressure,
    "effort": lambda year: year.effort,
    "capacity": lambda year: year.capacity,
    "mean_weight": lambda year: year.mean_weight,
    "mean_length": lambda year: year.mean_length,
    "youngest_caught": lambda year: year.youngest_caught,
    "catch_at_age": lambda year: year.catch_at_age,
    "fish_caught_at_age": lambda year: year.fish_caught_at_age,
    "revenue": lambda year: year.revenue,
    "cost": lambda year: year.cost,
}
