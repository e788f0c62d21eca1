"""Any fishery, with the drift of the modern edition laid over it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property
from typing import cast

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.fisheries.drift import DriftRules, DriftState, before_the_term, in_the_term
from finman.fisheries.interface import (
    Conditions,
    Drift,
    Fishery,
    FishingYear,
    GrowthCurve,
    Practices,
    Sea,
    WrappedYear,
    unregulated,
)
from finman.fisheries.modern_declaration import CATCH_SHARES, effort_targets, modernised

_OWN = "drift."  # before each key of the sea that is not the model's
_FARTHEST = 5.0  # times the stock of year 0, or that part of it; power moves no further
_LEAST_VARIABILITY = 0.08  # even a calm stock strays this far from an assessment's simple model


class DriftingFishery(Fishery):
    """The model meets the drift in its `Conditions`, and knows nothing of its causes."""

    def __init__(self, model: Fishery, rules: DriftRules) -> None:
        self.model, self.rules, self.reference = model, rules, model.reference
        self.declaration = modernised(model.declaration)
        self.effort_targets = effort_targets(model.declaration)

    def begin(
        self, chance: Chance, years: int, past: Callable[[int], Conditions] = unregulated
    ) -> tuple[Sea, list[FishingYear]]:
        state, drifts = DriftState.normal(chance.replicates), {}
        for year in range(1 - years, 1):
            state = before_the_term(state, chance.at(year), self.rules)
            drifts[year] = Drift(state.recruitment(self.rules))
        state = in_the_term(state, chance.at(1), self.rules)
        drifts[1] = Drift(state.recruitment(self.rules))

        sea, history = self.model.begin(
            chance, years, lambda year: replace(past(year), drift=drifts.get(year, Drift()))
        )
        stock = history[-1].spawning_left + np.zeros(chance.replicates)
        return _joined(sea, state, stock, stock), [
            DriftingYear(
                self, inner, np.ones_like(stock), drifts.get(year + 1, Drift()).recruitment
            )
            for year, inner in enumerate(history, start=1 - len(history))
        ]

    def fish(self, sea: Sea, conditions: Conditions, chance: Chance) -> "DriftingYear":
        rules, shock = self.rules, conditions.drift
        state = DriftState(*(sea[_OWN + name] for name in DriftState._fields))
        state = state._replace(creep=state.creep + shock.creep)
        drift, first_stock = state.drift(rules), sea[_OWN + "first_stock"]

        # Fish that grow scarce stay in their best grounds, where the boats still find them.
        stock = sea[_OWN + "stock"] * shock.survival / np.maximum(first_stock, 1e-100)
        power = drift.power * np.clip(stock, 1 / _FARTHEST, _FARTHEST) ** -rules.hyperstability

        shares = conditions.limit(CATCH_SHARES) > 0
        premium = 1 + rules.share_premium * (shares & (conditions.limit("quota") >= 0))
        met = replace(
            conditions,
            drift=Drift(
                drift.recruitment * shock.recruitment,
                power * shock.power,
                drift.price * shock.price * premium,
                drift.cost * shock.cost,
            ),
            practices=Practices(
                rules.release_mortality, ~shares, rules.race_discards, rules.race_discount
            ),
        )
        inner = self.model.fish(self.model.thinned(_of_model(sea), shock.survival), met, chance)
        # Put off, since a shared sea fishes a year several times to fit its quotas.
        following = cache(lambda: in_the_term(state, chance.at(chance.year + 1), rules))
        year = DriftingYear(self, inner, power, lambda: following().recruitment(rules))
        year.following, year.first_stock = following, first_stock
        return year

    def renew(self, fishing_year: FishingYear, development: Array) -> Sea:
        year = cast(DriftingYear, fishing_year)
        sea = self.model.renew(year.inner, development)
        return _joined(sea, year.following(), year.spawning_left, year.first_stock)

    def suppose(self, figures: Mapping[str, Array]) -> Sea:
        """A normal year at sea, apart from any "power", or logarithm in a `DriftState`.

        The key of such a logarithm is its name after "drift.".
        """
        stock = figures["spawning"]
        given = {
            name: figures[_OWN + name] for name in DriftState._fields if _OWN + name in figures
        }
        state = DriftState.normal(len(stock))._replace(**given)
        state = state._replace(creep=np.log(figures.get("power", np.ones_like(stock))))
        return _joined(self.model.suppose(figures), state, stock, stock)

    def tied_renewals(self, fishing_year: FishingYear, renewed: Sea) -> Iterator[Sea]:
        inner = cast(DriftingYear, fishing_year).inner
        return ({**renewed, **sea} for sea in self.model.tied_renewals(inner, _of_model(renewed)))

    def yield_curve(self, effort: Array) -> tuple[Array, Array]:
        return self.model.yield_curve(effort)

    def growth_curves(self) -> list[GrowthCurve]:
        return self.model.growth_curves()

    @cached_property
    def variability(self) -> float:
        """The standard deviation of a year's change in the logarithm of the spawning stock.

        Assessors know it of their stock, as they know its growth. It is the same in every game.
        """
        _, history = self.begin(Chance.seeded(0, range(40)), 12)
        stocks = np.log([np.maximum(year["spawning"], 1e-100) for year in history[-6:]])
        change = float(np.diff(stocks, axis=0).std()) if len(stocks) > 1 else 0
        return round(max(change, _LEAST_VARIABILITY), 2)


class DriftingYear(WrappedYear):
    """The model's year, with the figures that follow from the drift."""

    following: Callable[[], DriftState]  # next year's drift
    first_stock: Array  # that of year 0

    def __init__(
        self,
        fishery: DriftingFishery,
        inner: FishingYear,
        power: Array,
        outlook: Array | float | Callable[[], Array],
    ) -> None:
        super().__init__(fishery.declaration, inner)
        self._power, self._outlook = power, outlook
        self._effort_targets = fishery.effort_targets

    def measure(self, key: str) -> Array:
        match key:
            case "power":
                return self._power
            case "survey":
                return self.inner["spawning"]
            case "catch_rate_index":
                return self.inner["spawning"] * self._power
            case "outlook":
                ours = self._outlook() if callable(self._outlook) else self._outlook
                own = key in self.inner.declaration.indicators
                return ours * (self.inner[key] if own else np.ones_like(self._power))
        return self.inner[key] / self._power if key in self._effort_targets else self.inner[key]


def _of_model(sea: Sea) -> Sea:
    return {key: value for key, value in sea.items() if not key.startswith(_OWN)}


def _joined(sea: Sea, state: DriftState, stock: Array, first_stock: Array) -> Sea:
    ours = {**state._asdict(), "stock": stock, "first_stock": first_stock}
    return {**sea, **{_OWN + name: value for name, value in ours.items()}}
