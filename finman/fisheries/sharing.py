"""One nation's part of a fishery, and several nations fishing one stock.

Each nation's fleet is kept at the size that it would have if it were the whole fishery, and counts
for its share of that. So the models' own rules of entry, and their constants, hold for each.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.fisheries.drifting import DriftingFishery
from finman.fisheries.indicators import Indicator
from finman.fisheries.interface import (
    Company,
    Conditions,
    Fishery,
    FishingYear,
    GrowthCurve,
    Sea,
    WrappedYear,
    unregulated,
)
from finman.fisheries.measures import Kind
from finman.text import Message

SHARED_MODELS = "classic", "production"
QUOTA_ROUNDS = 3  # in which each nation's season is fitted to the others' fishing

# The measured figures that belong to a nation, and the targets that they are set against.
_NATIONAL = {
    "catch", "catch_at_age", "fish_caught_at_age", "pressure", "effort", "capacity", "revenue",
    "cost", "msy", "pressure_msy", "effort_msy", "profit_msy", "effort_optimum", "profit_optimum",
}  # fmt: skip
_TARGET_HELP = {
    "msy": Message("Your nation's share of the largest catch that can be taken year after year."),
    "pressure_msy": Message(
        "Your nation's share of the fishing pressure that gives the largest lasting catch."
    ),
    "effort_msy": Message(
        "Your nation's share of the fishing that gives the largest lasting catch."
    ),
}


def _is_national(key: str) -> bool:
    return key.partition(".")[0] in _NATIONAL


class NationalFishery(Fishery):
    """The whole stock, with one nation's fleets and its share of each target.

    Fished by itself, as in a forecast, it supposes that every nation does as this one does.
    """

    def __init__(self, whole: Fishery, share: float) -> None:
        self.whole, self.share = whole, share
        reference, declared = whole.reference, whole.declaration
        self.reference = replace(
            reference, msy=share * reference.msy, f_msy=share * reference.f_msy
        )
        figures = {key: _nations_own(figure) for key, figure in declared.indicators.items()}
        self.declaration = replace(declared, indicators=figures)
        self._limits = {k for k, m in declared.measures.items() if _is_national(m.restrains or "")}

    def begin(
        self, chance: Chance, years: int, past: Callable[[int], Conditions] = unregulated
    ) -> tuple[Sea, list[FishingYear]]:
        sea, history = self.whole.begin(chance, years, past)
        return sea, [NationalYear(self, year) for year in history]

    def fish(self, sea: Sea, conditions: Conditions, chance: Chance) -> "NationalYear":
        limits = {
            key: value / self.share if key in self._limits else value
            for key, value in conditions.measures.items()
        }
        met = replace(conditions, measures=limits)
        return NationalYear(self, self.whole.fish(sea, met, chance))

    def renew(self, fishing_year: FishingYear, development: Array) -> Sea:
        return self.whole.renew(cast(NationalYear, fishing_year).inner, development)

    def suppose(self, figures: Mapping[str, Array]) -> Sea:
        return self.whole.suppose(
            {key: x / self.share if _is_national(key) else x for key, x in figures.items()}
        )

    def yield_curve(self, effort: Array) -> tuple[Array, Array]:
        pressure, catch = self.whole.yield_curve(effort)
        return self.share * pressure, self.share * catch

    def growth_curves(self) -> list[GrowthCurve]:
        return self.whole.growth_curves()

    @property
    def variability(self) -> float:
        """Of the stock, in the modern edition."""
        return cast(DriftingFishery, self.whole).variability


class NationalYear(WrappedYear):
    """The model's year, with the fleets' figures cut down to one nation's."""

    known_pressure: Array | None = None  # of all nations, by the catches that this one knows of

    def __init__(self, fishery: NationalFishery, inner: FishingYear) -> None:
        super().__init__(fishery.declaration, inner)
        self.share = fishery.share

    def measure(self, key: str) -> Array:
        return self.share * self.inner[key] if _is_national(key) else self.inner[key]

    @property
    def assessed_pressure(self) -> Array:
        return self["pressure"] if self.known_pressure is None else self.share * self.known_pressure

    @cached_property
    def jobs(self) -> Array:
        return self.share * self.inner.jobs


def fish_together(
    fisheries: Sequence[NationalFishery],
    seas: Sequence[Sea],
    conditions: Sequence[Conditions],
    chance: Chance,
) -> list[NationalYear]:
    """Each nation's year. The stock meets the sum of their fishing, and is the same for all."""
    shares = [fishery.share for fishery in fisheries]
    # What befalls the fish in one nation's waters befalls that share of the stock.
    recruitment = sum(s * c.drift.recruitment for s, c in zip(shares, conditions, strict=True))
    survival = sum(s * c.drift.survival for s, c in zip(shares, conditions, strict=True))

    def fish(nation: int, others: Array | float) -> NationalYear:
        own = conditions[nation]
        drift = own.drift._replace(recruitment=recruitment, survival=survival)
        met = replace(own, drift=drift, company=Company(shares[nation], others))
        return fisheries[nation].fish(seas[nation], met, chance)

    def killing(without: int | None = None) -> Array:
        parts = (y.share * y.killing for n, y in enumerate(years) if n != without)
        return np.asarray(sum(parts))

    years = [fish(nation, 0.0) for nation in range(len(fisheries))]
    # A quota lasts longer when others thin out the fish. One that is not reached alone never is.
    closed = [n for n, year in enumerate(years) if _closed_on_catch(year)]
    for nation in closed * QUOTA_ROUNDS:
        years[nation] = fish(nation, killing(without=nation))
    total = killing()
    for year in years:
        year.settle(total)
    return years


def _closed_on_catch(year: NationalYear) -> bool:
    kinds = [measure.kind for measure in year.declaration.measures.values()]
    return bool(np.isin(year.held_by, [n for n, k in enumerate(kinds) if k is Kind.CATCH]).any())


def _nations_own(figure: Indicator) -> Indicator:
    if figure.key == "growth":  # the whole stock's, which is no match for a share of MSY
        return replace(figure, target=None)
    if figure.key == "catch":  # a nation must know it, to declare it or to hide it
        return replace(figure, counted=True)
    words = _TARGET_HELP.get(figure.key.partition(".")[0])
    return replace(figure, help_message=words) if words else figure
