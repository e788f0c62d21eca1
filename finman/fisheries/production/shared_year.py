"""A year of the production model for one of several nations on the stock."""

from typing import cast

import numpy as np

from finman.core.arrays import Array, Counts
from finman.core.chance import Chance
from finman.fisheries.interface import Company, Conditions, Sea
from finman.fisheries.production.fishing_year import ProductionYear
from finman.fisheries.production.harvest import AnnualHarvest, held_by, season_length
from finman.fisheries.production.logistic import Logistic, Value
from finman.fisheries.production.model import ProductionModel


class SharedYear(ProductionYear):
    """Nations close their seasons on different days, so each one's effort is spread evenly."""

    def __init__(
        self,
        model: ProductionModel,
        sea: Sea,
        stock: Logistic,
        chance: Chance,
        conditions: Conditions,
    ) -> None:
        # The rest of the year waits for `settle`.
        self._given, self._stock = (model, sea, chance, conditions), stock
        self._biomass, self._power = sea["biomass"], conditions.drift.power
        licensed = np.fmin(sea["capacity"], conditions.limit("effort_limit"))
        open_for = self._season(licensed, conditions)
        control = 1.0 if conditions.control is None else conditions.control
        self._effort = control * licensed * open_for + (1 - control) * sea["capacity"]
        practices = conditions.practices
        self._haste = practices.haste(open_for) if practices else 0 * open_for
        self._dumped = self._haste * (practices.race_discards if practices else 0)
        self._idle = control * licensed * self._haste
        self._held_by = held_by(open_for, licensed, sea["capacity"])

    @property
    def killing(self) -> Array:
        """Effort, at the usual power."""
        return np.asarray(self._effort * self._power * (1 + self._dumped))

    @property
    def held_by(self) -> Counts:
        return self._held_by

    def settle(self, killing: Array) -> None:
        (model, sea, chance, conditions), stock = self._given, self._stock
        catch_rate, growth, catchability = (
            stock.summed(rate, self._biomass, killing, 1.0)
            for rate in (stock.catch_rate, stock.growth, stock.catchability)
        )
        harvest = AnnualHarvest(
            self._effort,
            self._effort * self._power * catch_rate,
            growth,
            self.killing * catchability,
            stock.after(self._biomass, killing, 1.0),
            self.held_by,
            self._haste,
            self._idle,
        )
        super().__init__(model, sea, harvest, chance, conditions)

    def _season(self, licensed: Array, conditions: Conditions) -> Array:
        """The share of its fishing that the quota lets the licensed fleet do."""
        company, stock = cast(Company, conditions.company), self._stock

        def landed(season: Value) -> Array:
            own = licensed * self._power * season
            everyone = company.share * own + company.others
            return own * stock.summed(stock.catch_rate, self._biomass, everyone, 1.0)

        return season_length(landed, conditions.limit("quota") + np.zeros_like(self._biomass))
