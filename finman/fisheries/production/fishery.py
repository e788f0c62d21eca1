"""The production model behind the fishery interface."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import cast

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.fisheries import entry
from finman.fisheries.interface import (
    UNRESTRAINED,
    Conditions,
    Fishery,
    FishingYear,
    ReferencePoints,
    Sea,
    unregulated,
)
from finman.fisheries.production.declaration import declare
from finman.fisheries.production.economics import Bioeconomics
from finman.fisheries.production.fishing_year import ProductionYear
from finman.fisheries.production.harvest import AnnualHarvest, fish_a_year
from finman.fisheries.production.model import ProductionModel
from finman.fisheries.production.parameters import CatchHistory, ProductionSpecies
from finman.fisheries.production.shared_year import SharedYear
from finman.fisheries.species import Setup, Status
from finman.text import plain, tr


class ProductionFishery(Fishery):
    """One logistic stock, and one fleet whose effort follows profit."""

    def __init__(self, species: ProductionSpecies, setup: Setup, rules: entry.FleetRules) -> None:
        self.species, self.setup, self.rules = species, setup, rules
        self.economy = species.economy
        self.reference = _reference_points(self.economy)
        self.effort_msy = float(self.economy.stock.effort_holding(self.reference.spawning_msy))
        self.declaration = declare(species, self.reference.msy, setup)
        self.model = ProductionModel(
            species, self.declaration, self.economy, self.reference, self.effort_msy
        )

    def begin(
        self, chance: Chance, years: int, past: Callable[[int], Conditions] = unregulated
    ) -> tuple[Sea, list[FishingYear]]:
        if self.species.history:
            fishing_years = self._recorded(self.species.history, chance)
        else:
            fishing_years = self._simulated(chance, years, past)
        last = fishing_years[-1]
        memory = range(len(self.rules.profit_weights))
        rates = [
            fishing_years[max(-1 - back, -len(fishing_years))]["profit_rate"] for back in memory
        ]
        capacity = self._next_fleet(last.harvest.effort, np.zeros(1))
        sea = self._sea(last.spawning_left, capacity)
        return {**sea, "profit_rates": np.array(rates)}, [*fishing_years]

    def fish(self, sea: Sea, conditions: Conditions, chance: Chance) -> ProductionYear:
        usual, drift = self.economy.stock, conditions.drift
        growth = usual.r * self.model.weather(chance) * drift.recruitment
        stock = replace(usual, r=growth, q=usual.q * drift.power, slope=usual.slope * drift.power)
        if conditions.company:
            return SharedYear(self.model, sea, replace(usual, r=growth), chance, conditions)
        harvest = fish_a_year(stock, sea["biomass"], sea["capacity"], conditions)
        return ProductionYear(self.model, sea, harvest, chance, conditions)

    def renew(self, fishing_year: FishingYear, development: Array) -> Sea:
        fishing_year = cast(ProductionYear, fishing_year)
        sea, capacity = fishing_year.sea, fishing_year.sea["capacity"]
        profit_rates = entry.remember(sea["profit_rates"], fishing_year["profit_rate"])
        if self.rules.entry_and_exit:
            expected = entry.expected_profit(profit_rates, self.rules)
            growth = entry.boat_growth(expected, development, self.rules)
            capacity = self._next_fleet(
                fishing_year.harvest.effort + fishing_year.harvest.idle, growth
            )
        return {
            "biomass": fishing_year.spawning_left,
            "capacity": capacity,
            "price": self._next_price(sea["price"], fishing_year.chance),
            "profit_rates": profit_rates,
        }

    def yield_curve(self, effort: Array) -> tuple[Array, Array]:
        stock, days = self.economy.stock, self.effort_msy * effort
        biomass = stock.settled_at(days)
        pressure = np.asarray(stock.catchability(biomass) * days)
        return pressure, pressure * biomass

    def suppose(self, figures: Mapping[str, Array]) -> Sea:
        biomass = np.minimum(figures["spawning"], self.species.largest_biomass)
        sea = self._sea(biomass, figures["capacity"])
        sea["price"] = figures.get("price", sea["price"])
        rate = figures.get("profit_rate", 0 * biomass)
        return {**sea, "profit_rates": np.array([rate] * len(self.rules.profit_weights))}

    def _sea(self, biomass: Array, capacity: Array) -> dict[str, Array]:
        price = np.full_like(biomass, self.economy.price)
        return {"biomass": biomass, "capacity": capacity, "price": price}

    def _next_fleet(self, fished: Array, growth: Array) -> Array:
        fleet = entry.next_fleet(fished, growth, self.effort_msy, self.rules)
        return np.minimum(fleet, self.species.fleet.most_effort)

    def _next_price(self, price: Array, chance: Chance) -> Array:
        """The price wanders about its usual level, and a good or bad spell lasts some years."""
        market = self.species.market
        spread = market.price_variation * (1 - market.price_memory**2) ** 0.5
        drift = (price / market.price) ** market.price_memory
        return np.asarray(market.price * drift * np.exp(spread * chance.normal("price")))

    def _simulated(
        self, chance: Chance, years: int, past: Callable[[int], Conditions]
    ) -> list[ProductionYear]:
        """An equilibrium, then some years of weather while the fleet stays as it is."""
        effort = np.full(chance.replicates, self._starting_effort(chance))
        biomass, fishing_years = self.economy.stock.settled_at(effort), []
        for year in range(1 - years, 1):
            fishing_years.append(self.fish(self._sea(biomass, effort), past(year), chance.at(year)))
            biomass = fishing_years[-1].spawning_left
        return fishing_years

    def _recorded(self, history: CatchHistory, chance: Chance) -> list[ProductionYear]:
        """A real series from its first year, the same in every replicate."""
        stock, fishing_years = self.economy.stock, []
        free = np.full((1, chance.replicates), UNRESTRAINED)
        rows = zip(
            history.catch, history.effort, history.biomass, history.biomass[1:], strict=False
        )
        for year, row in enumerate(rows, start=1 - len(history.catch)):
            catch, effort, start, end = (np.full(chance.replicates, value) for value in row)
            pressure = effort * stock.catchability(start)
            harvest = AnnualHarvest(effort, catch, end - start + catch, pressure, end, free)
            sea = self._sea(start, effort)
            fishing_years.append(
                ProductionYear(self.model, sea, harvest, chance.at(year), Conditions({}))
            )
        return fishing_years

    def _starting_effort(self, chance: Chance) -> Array | float:
        depleted = self.rules.overfished_spawning * self.reference.spawning_msy
        efforts = {
            Status.DEVELOPING: self.rules.developing_fleet * self.effort_msy,
            Status.FULLY_EXPLOITED: self.effort_msy,
            Status.OVERFISHED: self.species.fleet.overfished_effort
            or float(self.economy.stock.effort_holding(depleted)),
        }
        if self.setup.status is not Status.UNKNOWN:
            return efforts[self.setup.status]
        drawn = (chance.at(0).uniform("starting state") * len(efforts)).astype(int)
        return np.take([*efforts.values()], drawn)


def _reference_points(economy: Bioeconomics) -> ReferencePoints:
    stock, k = economy.stock, float(economy.stock.k)
    if economy.margin(k) <= 1e-6 * economy.cost:
        lowest = float(economy.cost / stock.catch_rate(k))
        raise FinmanError(
            tr("At this price no fishing pays, even on an unfished stock."),
            tr("Raise the price above {price}, or lower the cost.", price=plain(lowest, 4)),
        )
    # The industry is content with the rate of profit that the greatest lasting profit gives.
    richest = replace(economy, discount=0.0).optimum
    return ReferencePoints(
        virgin_population=k,
        virgin_spawning=k,
        f_msy=float(stock.r / 2),
        msy=float(stock.growth(k / 2)),
        population_msy=k / 2,
        spawning_msy=k / 2,
        best_profit_rate=float(economy.margin(richest) / economy.cost),
    )
