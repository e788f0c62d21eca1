"""One year of MEFISTO, step by step, and the figures that it leaves."""

from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import numpy as np

from finman.core.arrays import Array, Counts, divide, sum_as_alone
from finman.core.chance import Chance
from finman.fisheries.interface import Conditions, FishingYear, Sea
from finman.fisheries.mefisto.accounts import Finances
from finman.fisheries.mefisto.controls import CENTS, Controls
from finman.fisheries.mefisto.growth import KG_PER_TONNE
from finman.fisheries.mefisto.licences import accept_offer, buy_back
from finman.fisheries.mefisto.model import MefistoModel
from finman.fisheries.mefisto.parameters import DAYS_IN_YEAR, Part
from finman.fisheries.mefisto.step import FishingStep, FleetTotals, Haul
from finman.fisheries.mefisto.stock import MainStock
from finman.fisheries.mefisto.vessels import Vessels
from finman.fisheries.mefisto.weather import Parameter, Weather

T = TypeVar("T", Haul, FleetTotals)


class MefistoYear(FishingYear):
    """Arrays run over vessel, fleet or age where they have one, then replicate."""

    def __init__(
        self, model: MefistoModel, sea: Sea, conditions: Conditions, chance: Chance
    ) -> None:
        super().__init__(model.declaration)
        self.model, self.traits, self.chance = model, model.traits, chance
        self.stock, species = model.stocks[0], model.species
        self._drift = conditions.drift
        self.controls = Controls(self.declaration, self.traits, conditions, chance.replicates)
        self.numbers = [sea[f"numbers.{stock.key}"] for stock in model.stocks]

        found = Vessels(*(sea[name] for name in Vessels._fields))
        left, ordered = buy_back(self.traits, found, self.controls.buy_back, self.controls.aid)
        self.sailed, offered = accept_offer(left, self.controls.offer, self.controls.aid - ordered)
        self._buy_back_bill = ordered + offered
        subsidy = self.controls.subsidy(self.sailed, self.controls.aid - self._buy_back_bill)

        self.survivors, self.vessels = self.numbers, self.sailed
        self.finances = np.zeros(found.active.shape, dtype=np.int64)
        self.profit_rates = np.zeros(found.active.shape)
        self.hauls: list[Haul] = []
        for index in range(steps := species.step.per_year):
            weather = Weather(
                species.errors, species.events, chance, index / steps, conditions.drift
            )
            step = FishingStep(model, self.survivors, self.vessels, self.controls, subsidy, weather)
            self.finances = np.where(self.vessels.active, step.finances, self.finances)
            self.profit_rates += step.profit_rates / steps
            self.survivors, self.vessels = step.numbers, step.vessels
            if index:
                pairs = zip(self.hauls, step.hauls, strict=True)
                self.hauls = [_averaged(mean, haul, index) for mean, haul in pairs]
            else:
                self.hauls = step.hauls
            self.totals: FleetTotals = (
                _averaged(self.totals, step.totals, index) if index else step.totals
            )
        self.fuel_price = CENTS * step.fuel_price
        self.haul, self.numbers_at_age = self.hauls[0], self.numbers[0]
        self.effort, self.revenue, self.cost = (
            self.totals.effort,
            self.totals.revenue,
            self.totals.cost,
        )

    def measure(self, key: str) -> Array:
        name, _, fleet = key.partition(".")
        value = self._by_name[name] if name in self._by_name else _FIGURES[name](self)
        if not self.declaration.indicators[key].axis and value.ndim == 2:
            fleets = [each.key for each in self.declaration.fleets]
            value = value[fleets.index(fleet) if fleet else 0]
        return value + np.zeros(self.chance.replicates)

    @cached_property
    def _by_name(self) -> dict[str, Array]:
        """The reference points, and the figures of the stocks after the first."""
        reference = self.model.reference
        figures = {
            "msy": np.array(reference.msy),
            "pressure_msy": np.array(reference.f_msy),
            "spawning_msy": np.array(reference.spawning_msy),
        }
        for stock, haul in zip(self.model.stocks[1:], self.hauls[1:], strict=True):
            figures[f"{stock.key}_spawning"] = _spawning(stock, haul)
            figures[f"{stock.key}_catch"] = haul.catch.sum(axis=(0, 1))
        return figures

    # The stock

    @cached_property
    def next_numbers(self) -> list[Array]:
        """Each stock a year older. The oldest age dies, and the year's spawn comes in."""
        if Part.STOCK in self.model.frozen:
            return self.numbers
        stocks = zip(self.model.stocks, self.hauls, self.survivors, strict=True)
        return [
            np.vstack(
                [
                    self._recruits(stock, _spawning(stock, haul)) * self._drift.recruitment,
                    survivors[:-1],
                ]
            )
            for stock, haul, survivors in stocks
        ]

    @property
    def spawning(self) -> Array:
        return _spawning(self.stock, self.haul)

    @property
    def biomass(self) -> Array:
        return sum_as_alone(self.haul.biomass, axis=0)

    @property
    def population(self) -> Array:
        return sum_as_alone(self.numbers_at_age, axis=0)

    @property
    def recruits(self) -> Array:
        return np.asarray(self.numbers_at_age[0])

    @property
    def outlook(self) -> Array:
        """Next year's recruits over a normal year's, for a stock at its MSY level."""
        spawning = np.array([self.model.reference.spawning_msy])
        return self._recruits(self.stock, spawning) / self.stock.recruitment.expected(spawning)

    @property
    def population_left(self) -> Array:
        return np.asarray(self.next_numbers[0].sum(axis=0))

    @property
    def spawning_left(self) -> Array:
        """Spawning biomass is a mean over a year, so this takes the fishing to go on as it is."""
        return self.stock.spawning(self.next_numbers[0], self.fishing_mortality)

    @cached_property
    def intensity(self) -> Array:
        return self.model.equilibria.intensity(self.fishing_mortality)

    def _recruits(self, stock: MainStock, spawning: Array) -> Array:
        species, next_year = self.model.species, self.chance.at(self.chance.year + 1)
        weather = Weather(species.errors, species.events, next_year)
        return weather(Parameter.RECRUITS, stock.recruitment.expected(spawning), stock.key)

    # The catch

    @cached_property
    def fishing_mortality(self) -> Array:
        return np.asarray(self.haul.fishing.sum(axis=0))

    @property
    def pressure(self) -> Array:
        return self.model.equilibria.pressure(self.haul.fishing)

    @cached_property
    def catch(self) -> Array:
        return sum_as_alone(self.haul.catch, axis=1)

    @property
    def catch_at_age(self) -> Array:
        return np.asarray(self.haul.catch.sum(axis=0))

    @property
    def mean_weight(self) -> Array:
        return 1000 * KG_PER_TONNE * divide(self.catch, self.haul.fish_caught.sum(axis=1))

    @cached_property
    def held_by(self) -> Counts:
        within_reach = self.stock.fishing * self.haul.biomass
        let_go = within_reach * self.stock.spared(self.controls.size)
        undersize = divide(let_go.sum(axis=1), within_reach.sum(axis=1))
        return self.controls.held_by(self.sailed, undersize)

    # The fleets

    @cached_property
    def capacity(self) -> Array:
        return self.traits.by_fleet(self.sailed.active)

    @property
    def days(self) -> Array:
        return self.traits.days * divide(self.totals.days, self.capacity)

    @cached_property
    def days_msy(self) -> Array:
        power = self.traits.power(self.sailed) * self.controls.hours
        days = divide(self.traits.days * self.model.equilibria.msy_power, power, DAYS_IN_YEAR)
        return np.minimum(days, DAYS_IN_YEAR)

    @property
    def efficiency(self) -> Array:
        return self.traits.fleet_efficiency(self.sailed)

    @property
    def bought(self) -> Array:
        return self.traits.by_fleet(self.sailed.retired)

    @property
    def dormant(self) -> Array:
        return np.asarray(self.traits.licences - self.capacity - self.bought)

    # The accounts

    def boats_that_ended(self, state: Finances) -> Array:
        """How many of each fleet's boats ended the year in this state."""
        return self.traits.by_fleet(self.sailed.active * (self.finances == state))

    @property
    def capital(self) -> Array:
        return self.traits.by_fleet(self.vessels.active * self.vessels.capital)

    @property
    def debt(self) -> Array:
        return self.traits.by_fleet(self.vessels.active * self.vessels.debt)

    @property
    def wage(self) -> Array:
        return divide(self.totals.wages, self.traits.crew * self.capacity)

    @property
    def aid_paid(self) -> Array:
        return np.asarray(self._buy_back_bill + self.totals.subsidies.sum(axis=0))

    @property
    def jobs(self) -> Array:
        return np.asarray((self.traits.crew * self.totals.days).sum(axis=0))


def _spawning(stock: MainStock, haul: Haul) -> Array:
    return sum_as_alone(stock.maturity * haul.biomass, axis=0)


def _averaged(mean: T, latest: T, count: int) -> T:
    """A mean of `count` steps, with one more taken in."""
    pairs = zip(mean, latest, strict=True)
    return type(mean)(*((count * old + new) / (count + 1) for old, new in pairs))


# The measured figures that change from year to year, with a row for each fleet if any.
_FIGURES: dict[str, Callable[[MefistoYear], Array]] = {
    "spawning": lambda year: year.spawning,
    "biomass": lambda year: year.biomass,
    "population": lambda year: year.population,
    "recruits": lambda year: year.recruits,
    "outlook": lambda year: year.outlook,
    "catch": lambda year: year.catch,
    "pressure": lambda year: year.pressure,
    "capacity": lambda year: year.capacity,
    "effort": lambda year: year.effort,
    "days": lambda year: year.days,
    "days_msy": lambda year: year.days_msy,
    "efficiency": lambda year: year.efficiency,
    "mean_weight": lambda year: year.mean_weight,
    "revenue": lambda year: year.revenue,
    "cost": lambda year: year.cost,
    "wage": lambda year: year.wage,
    "capital": lambda year: year.capital,
    "debt": lambda year: year.debt,
    "dormant": lambda year: year.dormant,
    "bought": lambda year: year.bought,
    "aid_paid": lambda year: year.aid_paid,
    "fuel_price": lambda year: year.fuel_price,
    "catch_at_age": lambda year: year.catch_at_age,
    "numbers_at_age": lambda year: year.numbers_at_age,
    "fishing_mortality": lambda year: year.fishing_mortality,
    "thriving": lambda year: year.boats_that_ended(Finances.THRIVING),
    "borrowing": lambda year: year.boats_that_ended(Finances.BORROWING),
    "cutting_back": lambda year: year.boats_that_ended(Finances.CUTTING_BACK),
    "failed": lambda year: year.boats_that_ended(Finances.FAILED),
}
