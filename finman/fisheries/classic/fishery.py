"""The classic model behind the fishery interface."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import cast

import numpy as np

from finman.core.arrays import Array, Counts, divide, for_each
from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.fisheries import entry
from finman.fisheries.classic.declaration import declare
from finman.fisheries.classic.fishing_year import ClassicYear
from finman.fisheries.classic.model import ClassicModel
from finman.fisheries.classic.parameters import ClassicSpecies, PastRecords
from finman.fisheries.classic.recorded import RecordedYear
from finman.fisheries.classic.reference import pressure_leaving, reference_points
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.interface import (
    Conditions,
    Fishery,
    FishingYear,
    GrowthCurve,
    Sea,
    unregulated,
)
from finman.fisheries.species import Setup, Status
from finman.text import tr
from finman.text.units import AGE_CLASS


class ClassicFishery(Fishery):
    """One stock in age classes, fished by one or two fleets whose boats follow profit."""

    def __init__(self, species: ClassicSpecies, setup: Setup, rules: entry.FleetRules) -> None:
        self.species, self.setup, self.rules = species, setup, rules
        self.stock = AgeStructuredStock(species, setup.recruitment_variation)

        gears = species.gears(setup.fleets)
        self.catchability: Array = np.array([[gear.catchability] for gear in gears])
        fished = self._classes_fished()
        self.reach = self.stock.availability * fished

        self._pattern = self.reach.sum(axis=0)
        self.reference = reference_points(
            self.stock, self._pattern, species.market.best_profit_rate
        )
        at_msy = self.stock.spawning_potential(self._pattern * self.reference.f_msy)
        constants = {
            "pressure_msy": np.array([self.reference.f_msy]),
            "spawning_msy": np.array([self.reference.spawning_msy]),
            "msy": np.array([self.reference.msy]),
            **self.stock.growth.figures(self.stock.fish_scale),
        }
        self.declaration = declare(
            species, setup.fleets, self.stock, self.reach, self.reference.msy
        )
        self.model = ClassicModel(
            species,
            self.declaration,
            self.stock,
            self.reference,
            constants,
            potential_lost_at_msy=max(1 - float(at_msy[0]), 1e-9),
            widest_reach=self.stock.widest_availability * fished,
            catchability=self.catchability,
            unit_cost=np.array([[gear.cost] for gear in gears]),
            crew=np.array([[gear.crew] for gear in gears]),
        )

    def begin(
        self, chance: Chance, years: int, past: Callable[[int], Conditions] = unregulated
    ) -> tuple[Sea, list[FishingYear]]:
        """An equilibrium, then some years of weather while the fleets stay as they are.

        Starting numbers from the species file are held through those years, to reach year 1 whole.
        Its F by age is what those years were fished at, and its records are given whole.
        """
        states, drawn = self._starting_states(chance)
        pressures = [self._starting_pressure(state) for state in states]
        model = self.model
        if self.species.stock.starting_mortality:
            shares = np.hstack([self._starting_shares(state) for state in states])
            model = replace(model, widest_reach=model.widest_reach * shares.take(drawn, axis=1))
        records = [self.species.history.get(state) or PastRecords() for state in states]
        recorded = max(each.years for each in records)
        years = max(years, recorded)
        # One at a time, so that each rounds as it does in a lone game.
        first = np.hstack([self._starting_numbers(state) for state in states]).take(drawn, axis=1)
        held = np.take([state in self.species.stock.starting_numbers for state in states], drawn)
        capacity = np.tile(np.take(pressures, drawn), (len(self.reach), 1))
        sea = {"numbers": first, "capacity": capacity}
        history: list[ClassicYear | RecordedYear] = []
        for year in range(1 - years, 1):
            played = ClassicYear(model, sea, past(year), chance.at(year))
            history.append(RecordedYear(played, records, drawn) if -year < recorded else played)
            sea = {**sea, "numbers": np.where(held, first, played.survivors)}
        memory = range(len(self.rules.profit_weights))
        remembered = [history[max(-1 - back, -years)] for back in memory]
        sea["profit_rates"] = np.array(np.broadcast_arrays(*map(_profit_rates, remembered)))
        sea = {key: for_each(value, chance.replicates).copy() for key, value in sea.items()}
        return sea, [*history]

    def fish(self, sea: Sea, conditions: Conditions, chance: Chance) -> FishingYear:
        return ClassicYear(self.model, sea, conditions, chance)

    def renew(self, fishing_year: FishingYear, development: Array) -> Sea:
        fishing_year = cast(ClassicYear, fishing_year)
        profit_rates = entry.remember(fishing_year.sea["profit_rates"], _profit_rates(fishing_year))
        capacity = fishing_year.sea["capacity"]
        if self.rules.entry_and_exit:
            expected = entry.expected_profit(profit_rates, self.rules)
            growth = entry.boat_growth(expected, development, self.rules)
            if not self.declaration.fleets[-1].commercial:
                abundance = fishing_year["population"] / self.reference.population_msy
                growth[-1] = entry.angler_growth(abundance, development, self.rules)
            fished = fishing_year.harvest.fished
            capacity = entry.next_fleet(fished, growth, self.reference.f_msy, self.rules)
        return {
            "numbers": fishing_year.survivors,
            "capacity": capacity,
            "profit_rates": profit_rates,
        }

    def yield_curve(self, effort: Array) -> tuple[Array, Array]:
        pressure = self.reference.f_msy * effort
        return pressure, self.stock.equilibrium(self._pattern * pressure).catch

    def growth_curves(self) -> list[GrowthCurve]:
        stock = self.stock
        weights = stock.growth.weight(stock.ages) * stock.fish_scale
        return [GrowthCurve(tr("weight"), stock.ages, AGE_CLASS, weights, stock.fish_unit)]

    def suppose(self, figures: Mapping[str, Array]) -> Sea:
        keys = [partial(self.declaration.key, fleet=f.key) for f in self.declaration.fleets]
        capacity = np.array([figures[key("capacity")] for key in keys]) * self.catchability
        numbers = figures.get("numbers_at_age")
        if numbers is None:
            numbers = self._settled_at(figures["spawning"])
        numbers = numbers * divide(figures["spawning"], self.stock.spawning(numbers))
        sea = {"numbers": numbers, "capacity": np.maximum(capacity, 1e-9)}
        rates = np.array([figures.get(key("profit_rate"), 0 * capacity[0]) for key in keys])
        return {**sea, "profit_rates": np.array([rates] * len(self.rules.profit_weights))}

    def _settled_at(self, spawning: Array) -> Array:
        """The age structure that steady fishing leaves in a stock of about this size."""
        pressures = self.reference.f_msy * np.linspace(0, 4, 41)
        settled = self.stock.equilibrium(self._pattern * pressures)
        nearest = np.abs(settled.spawning[:, None] - spawning).argmin(axis=0)
        survival = np.exp(-self.stock.natural_mortality - self._pattern * pressures[nearest])
        return self.stock.per_recruit(survival)

    def _classes_fished(self) -> Array:
        """For each fleet, whether it targets each class (§5.2.3)."""
        ages = self.stock.ages
        split = self.species.age_split(self.setup.fleets)
        if split is None:
            return np.ones((1, *ages.shape))
        last = self.setup.first_fleet_oldest or split.first_fleet_oldest
        first = self.setup.second_fleet_youngest or split.second_fleet_youngest
        if not split.youngest <= min(last, first) <= max(last, first) <= split.oldest:
            raise FinmanError(
                tr(
                    "The fleets cannot be split at age classes {last} and {first}.",
                    last=last,
                    first=first,
                ),
                tr(
                    "Choose classes from {youngest} to {oldest}.",
                    youngest=split.youngest,
                    oldest=split.oldest,
                ),
            )
        if first > last + 1:
            raise FinmanError(
                tr("No fleet would fish age class {age}.", age=last + 1),
                tr("Start the second fleet at class {age} or younger.", age=last + 1),
            )
        return np.array([ages <= last, ages >= first], dtype=float)

    @cached_property
    def _overfishing(self) -> float:
        depleted = self.rules.overfished_spawning * self.reference.spawning_msy
        return pressure_leaving(self.stock, self._pattern, depleted)

    def _starting_states(self, chance: Chance) -> tuple[list[Status], Counts]:
        """The states that may hold, and each replicate's place among them."""
        if self.setup.status is not Status.UNKNOWN:
            # Until chance parts them, all the replicates share one column.
            return [self.setup.status], np.array([0])
        states = [Status.DEVELOPING, Status.FULLY_EXPLOITED, Status.OVERFISHED]
        return states, (chance.at(0).uniform("starting state") * len(states)).astype(int)

    def _starting_numbers(self, state: Status) -> Array:
        if given := self.species.stock.starting_numbers.get(state):
            return self.stock.by_age(given)
        fishing = self._pattern * self._starting_pressure(state) * self._starting_shares(state)
        numbers = self.stock.equilibrium(fishing).numbers
        if state in self.species.stock.starting_mortality and numbers.sum() < 1:
            raise FinmanError(
                tr("No stock lasts under stock.starting_mortality.{state}.", state=state.value),
                tr("Lower it, or give that state its stock.starting_numbers too."),
            )
        return numbers

    def _starting_shares(self, state: Status) -> Array:
        """Each class's F before the term, as a share of the starting pressure."""
        if given := self.species.stock.starting_mortality.get(state):
            return divide(self.stock.by_age(given), np.array(self._starting_pressure(state)))
        return np.ones_like(self.stock.ages)

    def _starting_pressure(self, state: Status) -> float:
        if given := self.species.stock.starting_mortality.get(state):
            return float((self.stock.by_age(given) * (self.stock.availability > 0)).max())
        return {
            Status.DEVELOPING: self.rules.developing_fleet * self.reference.f_msy,
            Status.FULLY_EXPLOITED: self.reference.f_msy,
            Status.OVERFISHED: self._overfishing,
        }[state]


def _profit_rates(fishing_year: ClassicYear | RecordedYear) -> Array:
    return divide(fishing_year.revenue - fishing_year.cost, fishing_year.cost)
