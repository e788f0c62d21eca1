"""What every fishery model offers to the game."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from finman.core.arrays import Array, Counts, Mask
from finman.core.chance import Chance
from finman.fisheries.fleets import Fleet
from finman.fisheries.indicators import Formula, Indicator, Programme
from finman.fisheries.measures import NOT_IN_FORCE, Kind, Known, Measure, Regulations
from finman.fisheries.sums import Sum, sums
from finman.text import Unit

# Everything that a model carries from year to year. Plain arrays, so that any model can be saved.
Sea = Mapping[str, Array]

# The figures that every fishery declares. Each fleet also declares "effort", "capacity" and
# "catch" under `Declaration.key`.
CORE_FIGURES = (
    "spawning", "spawning_msy", "population", "pressure", "pressure_msy",
    "catch", "msy", "revenue", "cost", "profit", "profit_rate",
)  # fmt: skip

UNRESTRAINED = -1


@dataclass(frozen=True)
class Surface:
    """Yield per recruit at each age of first capture (rows) and fishing pressure (columns)."""

    size_measure: str
    first_captures: tuple[int, ...]
    unit: Unit
    yields: Callable[[Known, Array], Array | None]  # None while the reports lack what it needs


@dataclass(frozen=True)
class Declaration:
    """All that forms, reports and strategies may know of a fishery. It holds no truth."""

    fleets: tuple[Fleet, ...]
    measures: Mapping[str, Measure]
    indicators: Mapping[str, Indicator]
    surface: Surface | None = None
    # Means over a profile's axis. `Knowledge` works them out from the reports, so none is stored.
    means: tuple[Indicator, ...] = ()
    year_zero: int = 0  # the calendar year before the term, if the fishery has a real past

    def key(self, figure: str, fleet: str) -> str:
        """The key of one fleet's figure. A lone fleet's figures are the totals."""
        return f"{figure}.{fleet}" if len(self.fleets) > 1 else figure

    def fleet(self, key: str) -> Fleet:
        """The fleet with this key."""
        return next(fleet for fleet in self.fleets if fleet.key == key)

    @property
    def effort_limit(self) -> Measure:
        """The first measure that limits effort."""
        return next(measure for measure in self.measures.values() if measure.kind is Kind.EFFORT)

    @cached_property
    def whole_catch(self) -> str:
        """The figure that MSY is set against. It may count more than the fleets' own catch."""
        rivals = [key for key, indicator in self.indicators.items() if indicator.target == "msy"]
        return "catch" if "catch" in rivals or not rivals else rivals[0]

    @cached_property
    def sums(self) -> tuple[Sum, ...]:
        """Each total with its parts."""
        return sums(self.indicators)

    def programmes(self, key: str) -> set[Programme]:
        """The research that a figure cannot be reported without."""
        indicator = self.indicators[key]
        if isinstance(indicator.source, Formula):
            return {found for part in indicator.source.parts for found in self.programmes(part)}
        return {indicator.source} | (
            self.programmes(indicator.sums_to) if indicator.sums_to else set()
        )


@dataclass(frozen=True)
class ReferencePoints:
    """The true reference points, in the units of the figures that they measure."""

    virgin_population: float
    virgin_spawning: float
    f_msy: float
    msy: float
    population_msy: float
    spawning_msy: float
    best_profit_rate: float  # the rate of profit that fully contents the industry


@dataclass(frozen=True)
class GrowthCurve:
    """The true weight of one animal at each age."""

    label: str
    ages: Array
    age_unit: Unit
    weights: Array
    weight_unit: Unit


class Drift(NamedTuple):
    """A year beside a normal one, as multipliers. A model reads the first four."""

    recruitment: Array | float = 1.0
    power: Array | float = 1.0  # the F that each unit of effort causes
    price: Array | float = 1.0
    cost: Array | float = 1.0
    survival: Array | float = 1.0  # of the fish, as the year begins
    creep: Array | float = 0.0  # a lasting gain in the logarithm of power


class Practices(NamedTuple):
    """How boats answer a size limit and a quota, where the edition has them waste fish."""

    release_mortality: float  # the share of undersized fish that die
    racing: Mask  # where the boats race for a quota, since none owns a share of it
    race_discards: float
    race_discount: float

    def haste(self, season: Array) -> Array:
        """From 0 to 1, as a race leaves less of the `season`, which is a share of the year."""
        return np.asarray(self.racing * (1 - season) * (season > 0))


class Company(NamedTuple):
    """Other nations' fleets on the same stock. This one's counts for `share` of its size."""

    share: float
    others: Array | float = 0.0  # their `killing`, each times its own share


@dataclass(frozen=True)
class Conditions:
    """What the agency has made of a year, as the fleets meet it."""

    measures: Regulations  # after cheating
    control: Array | None = None  # the share of fishing that obeys them; None for all of it
    aid: Array | float = 0.0  # the development dollars, which are all that aid can pay out
    drift: Drift = field(default_factory=Drift)
    practices: Practices | None = None
    company: Company | None = None

    def limit(self, key: str) -> Array:
        """A measure's value in its own unit, or NaN where it is not in force."""
        return self.measures.get(key, NOT_IN_FORCE)


def unregulated(year: int) -> Conditions:
    """Those of a normal year before the term."""
    return Conditions({})


class FishingYear(ABC):
    """The truth about one year at sea. Figures are worked out only when they are asked for."""

    share = 1.0  # of the whole fishery, that its fleets and their targets stand for

    def __init__(self, declaration: Declaration) -> None:
        self.declaration = declaration

    @abstractmethod
    def measure(self, key: str) -> Array:
        """The true value of a declared figure that a programme measures."""

    @property
    @abstractmethod
    def held_by(self) -> Counts:
        """For each fleet, the position of the measure that held it back, or UNRESTRAINED."""

    @property
    @abstractmethod
    def intensity(self) -> Array:
        """How hard the stock was fished, where 1 is the rate that gives MSY."""

    @property
    @abstractmethod
    def jobs(self) -> Array:
        """People employed at sea."""

    @property
    @abstractmethod
    def population_left(self) -> Array:
        """The "population" figure as the next year begins."""

    @property
    @abstractmethod
    def spawning_left(self) -> Array:
        """The "spawning" figure as the next year begins."""

    @property
    def assessed_pressure(self) -> Array:
        """The "pressure" that the catches known to the assessors amount to."""
        return self["pressure"]

    @property
    def killing(self) -> Array:
        """What these fleets do to the stock, in terms that add up. Only if it can be shared."""
        raise NotImplementedError

    def settle(self, killing: Array) -> None:
        """Let the stock meet this `killing` of all nations, before any figure is read."""
        raise NotImplementedError

    @cached_property
    def _figures(self) -> dict[str, Array]:
        return {}

    def __getitem__(self, key: str) -> Array:
        if key not in self._figures:
            source = self.declaration.indicators[key].source
            self._figures[key] = (
                source.combine(*(self[part] for part in source.parts))
                if isinstance(source, Formula)
                else self.measure(key)
            )
        return self._figures[key]


class WrappedYear(FishingYear):
    """A model's year under another declaration. What is not overridden is the model's."""

    def __init__(self, declaration: Declaration, inner: FishingYear) -> None:
        super().__init__(declaration)
        self.inner = inner

    @property
    def held_by(self) -> Counts:
        return self.inner.held_by

    @property
    def intensity(self) -> Array:
        return self.inner.intensity

    @cached_property
    def jobs(self) -> Array:
        return self.inner.jobs

    @property
    def population_left(self) -> Array:
        return self.inner.population_left

    @cached_property
    def spawning_left(self) -> Array:
        return self.inner.spawning_left

    @property
    def killing(self) -> Array:
        return self.inner.killing

    def settle(self, killing: Array) -> None:
        self.inner.settle(killing)


class Fishery(ABC):
    """A model of a stock and its fleets. It keeps no state: the sea is passed in and out."""

    declaration: Declaration
    reference: ReferencePoints

    @abstractmethod
    def begin(
        self, chance: Chance, years: int, past: Callable[[int], Conditions] = unregulated
    ) -> tuple[Sea, list[FishingYear]]:
        """The sea on the first day of year 1, and the years before it, oldest first.

        Up to `years` of them are simulated. A real record is given whole.
        `past` gives the conditions of each of those years.
        """

    @abstractmethod
    def fish(self, sea: Sea, conditions: Conditions, chance: Chance) -> FishingYear:
        """One year: the fleets fish, and the stock spawns, dies and grows."""

    @abstractmethod
    def renew(self, fishing_year: FishingYear, development: Array) -> Sea:
        """Next year's sea, once boats have come and gone.

        `development` is the agency's spending on it as a share of the ideal, from 0 to 1.
        """

    def tied_renewals(self, fishing_year: FishingYear, sea: Sea) -> Iterator[Sea]:
        """The seas that `renew` could give in place of `sea` on another processor, for one game.

        A model has some only if it lets rounding choose between equals.
        """
        return iter(())

    @abstractmethod
    def suppose(self, figures: Mapping[str, Array]) -> Sea:
        """A sea on the first day of a year in which these figures would be true, for a forecast.

        "spawning" and each fleet's "capacity" are always given, and any other figure may be.
        What they leave open is filled in with what is usual for a stock of that size.
        """

    @abstractmethod
    def yield_curve(self, effort: Array) -> tuple[Array, Array]:
        """The lasting "pressure" and "catch" in normal years, at multiples of the MSY effort."""

    def thinned(self, sea: Sea, survival: Array | float) -> Sea:
        """The sea once all but this share of its fish have died."""
        fish = (key for key in sea if key.partition(".")[0] in ("numbers", "biomass"))
        return {**sea, **{key: sea[key] * survival for key in fish}}

    def growth_curves(self) -> list[GrowthCurve]:
        """Empty for a model that does not follow single animals."""
        return []
