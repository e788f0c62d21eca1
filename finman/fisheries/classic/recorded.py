"""A year before the term whose catch and accounts are in the species file (§14.1.12)."""

from collections.abc import Sequence

import numpy as np

from finman.core.arrays import Array, Counts, divide
from finman.fisheries.classic.fishing_year import ClassicYear
from finman.fisheries.classic.parameters import PastRecords
from finman.fisheries.interface import WrappedYear


class RecordedYear(WrappedYear):
    """The simulated year, scaled to the recorded totals, so that fleets and ages still add up.

    `records` are those of each starting state, and `drawn` is each replicate's place among them.
    """

    def __init__(self, year: ClassicYear, records: Sequence[PastRecords], drawn: Counts) -> None:
        super().__init__(year.declaration, year)

        def scale(key: str, simulated: Array, otherwise: Array | float = 1.0) -> Array:
            back, columns = -year.chance.year, (getattr(each, key) for each in records)
            given = [column[-1 - back] if back < len(column) else np.nan for column in columns]
            recorded = np.take(given, drawn)
            return np.where(np.isnan(recorded), otherwise, divide(recorded, simulated))

        boats = year.effort[[fleet.commercial for fleet in year.declaration.fleets]].sum(axis=0)
        effort = scale("effort", boats, scale("pressure", year["pressure"]))
        pressure = scale("pressure", year["pressure"], effort)
        catch = scale("catch", year["catch"])
        weight = scale("mean_weight", year["mean_weight"] / year.stock.fish_scale)
        self._scales = {
            **dict.fromkeys(("catch", "catch_at_age"), catch),
            **dict.fromkeys(("effort", "capacity"), effort),
            **dict.fromkeys(("pressure", "fishing_mortality"), pressure),
            "mean_weight": weight,
            "fish_caught_at_age": divide(catch, weight),
            "mean_length": scale("mean_length", year["mean_length"]),
            "youngest_caught": scale("youngest_caught", year["youngest_caught"]),
            "revenue": scale("revenue", year["revenue"], catch),
            "cost": scale("cost", year["cost"], effort),
        }
        self.revenue: Array = year.revenue * self._scales["revenue"]
        self.cost: Array = year.cost * self._scales["cost"]

    def measure(self, key: str) -> Array:
        return self.inner[key] * self._scales.get(key.partition(".")[0], 1.0)

    @property
    def jobs(self) -> Array:
        return self.inner.jobs * self._scales["effort"]
