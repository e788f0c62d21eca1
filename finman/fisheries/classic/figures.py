"""The figures of §11.4, each tied to the research programme that measures it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from finman.core.arrays import Array, divide
from finman.fisheries import usual_figures as usual
from finman.fisheries.classic.growth import VonBertalanffy
from finman.fisheries.classic.parameters import ClassicSpecies
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.fleets import Fleet
from finman.fisheries.indicators import (
    Axis,
    Formula,
    Indicator,
    Programme,
    Topic,
    difference,
    mean_step,
    of_fleet,
    rate_of_profit,
    ratio,
    total,
    unseen,
)
from finman.text import Message, Unit
from finman.text.units import (
    AGE_CLASS,
    CENTIMETRES,
    EGGS,
    FISH,
    NUMBER,
    PER_YEAR,
    YEARS,
)

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic


class _FleetHelp(NamedTuple):
    """The help that differs between boats and anglers."""

    effort: Message
    capacity: Message
    catch_rate: Message
    profit: Message
    revenue: Message
    cost: Message


_BOAT_HELP = _FleetHelp(
    Message("The boats that fished."),
    Message("The boats that would have fished with no rules."),
    Message("Catch for each boat (CPUE). It rises and falls with the stock."),
    Message("Revenue less costs."),
    Message("What the catch is worth at the dock."),
    Message("What the boats cost to run."),
)
_ANGLER_HELP = _FleetHelp(
    Message("The anglers that fished."),
    Message("The anglers that would have fished with no rules."),
    Message("Catch for each angler (CPUE). It rises and falls with the stock."),
    Message("Revenue less costs. Anglers are left out of the total."),
    Message("What the catch is worth at the dock. Anglers are left out of the total."),
    Message("What the anglers spent on fishing. They are left out of the total."),
)

# fmt: off


def stock_figures(species: ClassicSpecies, stock: AgeStructuredStock) -> Iterator[Indicator]:
    """The figures of the stock and of its biology."""
    ages, fish_unit = _classes(stock), stock.fish_unit
    by_age = partial(Indicator, axis=ages)
    yield usual.spawning(EGGS,
        Message("The eggs that the stock lays in a year: the best sign of its health."))
    yield usual.population(FISH,
        Message("Fish of age class 2 and up at the start of the year. "
            "Conservationists watch this."))
    yield unseen("spawners", Message("Mature fish"), FISH, STOCK, SURVEYS,
        Message("Fish old enough to spawn, at the start of the year."))
    yield usual.recruits(FISH,
        Message("The year's young. They are the catches of years to come."))
    yield usual.outlook(
        Message("How good the ocean will be for next year's young; 100% is a normal year."))
    yield usual.spawning_msy(EGGS,
        Message("The spawning stock that supports the largest lasting catch: the usual target."))
    yield usual.pressure_msy(
        Message("The fishing pressure that gives the largest lasting "
            "catch. Any more is overfishing."))
    yield usual.msy(Unit(species.weight_unit.value),
        Message("Maximum sustainable yield: the largest catch that can be taken year after year."))

    mortality = ("fishing_mortality", "natural_mortality")
    alive = Formula(("numbers_at_age", *mortality), _mean_alive, falling=mortality)
    fishable = Formula(("mean_numbers", "fishing_mortality"), lambda n, f: n * (f > 0))
    yield usual.numbers_at_age(ages,
        Message("The number of fish at the start of the year. Heavy fishing "
            "empties the older classes first."))
    yield by_age("mean_numbers", Message("Average by age"), FISH, BIOLOGY, alive,
        Message("The fish alive, averaged over the year."))
    yield by_age("fishable_numbers", Message("Fishable by age"), FISH, BIOLOGY, fishable,
        Message("Average numbers in the classes that were open to fishing."))
    yield usual.fishing_mortality(ages,
        Message("The rate at which fishing kills each class."))
    yield by_age("natural_mortality", Message("Natural deaths"), PER_YEAR, BIOLOGY, STATISTICS,
        Message("Natural mortality (M): the rate at which predators, "
            "disease and age kill each class."))
    yield Indicator("sex_ratio", Message("Males per female"), NUMBER, BIOLOGY, STATISTICS,
        Message("This counts mature fish. Fishing changes it where the "
            "old fish are mostly of one sex."))
    if isinstance(species.growth, VonBertalanffy):
        yield Indicator("ultimate_weight", Message("Full weight"), fish_unit, BIOLOGY, ANALYSIS,
            Message("The weight that a very old fish comes close to (W-infinity "
                "of the von Bertalanffy curve)."))
        yield Indicator("ultimate_length", Message("Full length"), CENTIMETRES, BIOLOGY, ANALYSIS,
            Message("The length that a very old fish comes close to (L-infinity "
                "of the von Bertalanffy curve)."))
        yield Indicator("growth_rate", Message("Growth rate"), PER_YEAR, BIOLOGY, ANALYSIS,
            Message("How fast a fish grows to its full length (K of the von Bertalanffy curve)."))
        yield Indicator("age_at_zero", Message("Growth offset"), YEARS, BIOLOGY, ANALYSIS,
            Message("The age at which the growth curve would give zero length (t-zero)."))
    else:
        yield by_age("weight_at_age", Message("Weight by age"), fish_unit, BIOLOGY, ANALYSIS,
            Message("The weight of one fish at the start of each class."), axis=_grown(stock))
        yield by_age("length_at_age", Message("Length by age"), CENTIMETRES, BIOLOGY, ANALYSIS,
            Message("The length of one fish at the start of each class."), axis=_grown(stock))


def fleet_figures(
    fleets: tuple[Fleet, ...], pressure_weights: list[float], unit: Unit, stock: AgeStructuredStock
) -> Iterator[Indicator]:
    """Each figure for the whole fishery, followed by the same for each fleet."""
    if len(fleets) == 1:
        yield from _one_fleet(fleets[0], unit, stock)
    else:
        totals = _totals(fleets, pressure_weights, stock.fish_scale)
        for row in zip(*(_one_fleet(fleet, unit, stock) for fleet in fleets), strict=True):
            if (name := row[0].key) in totals:
                yield replace(row[0], source=totals[name])
            for indicator, fleet in zip(row, fleets, strict=True):
                if fleet.commercial or name != "profit_rate":
                    yield of_fleet(indicator, fleet.key)
    if not fleets[-1].commercial:
        yield Indicator("bag", Message("Fish per angler"), FISH, CATCH,
            ratio("fish_caught.anglers", "effort.anglers"),
            Message("What the average angler kept in the year."))
    yield Indicator("youngest_caught", Message("Youngest caught"), NUMBER, CATCH, STATISTICS,
        Message("The youngest age class seen in the landings."), zero_is_blank=True, whole=True)
    yield Indicator("catch_at_age", Message("Catch by age"), unit, CATCH, ECONOMICS,
        Message("The weight landed from each age class."), axis=_classes(stock), sums_to="catch")
    yield Indicator("fish_caught_at_age", Message("Fish caught by age"), FISH, CATCH, ECONOMICS,
        Message("The number landed from each age class."), axis=_classes(stock),
        sums_to="fish_caught")


def mean_ages(stock: AgeStructuredStock) -> Iterator[Indicator]:
    """§6.6.3."""
    mean = mean_step("numbers_at_age", _grown(stock))
    yield Indicator("mean_age", Message("Average age class"), NUMBER, STOCK,
        replace(mean, combine=lambda numbers: mean.combine(numbers[stock.grown])),
        Message("The average for fish in class 2 and up. Heavy fishing "
            "lowers it, and so do many recruits."), zero_is_blank=True)
    yield Indicator("mean_age_caught", Message("Average age class"), NUMBER, CATCH,
        mean_step("fish_caught_at_age", _classes(stock)),
        Message("The average for a landed fish. It falls when few fish live to grow old."),
        zero_is_blank=True)


def _one_fleet(fleet: Fleet, unit: Unit, stock: AgeStructuredStock) -> Iterator[Indicator]:
    words = _BOAT_HELP if fleet.commercial else _ANGLER_HELP
    yield usual.catch(unit,
        Message("The weight landed in the year, legally or not."))
    yield usual.pressure(
        Message("Fishing mortality (F). At 0.2, about a sixth of the "
            "fish within reach are caught."))
    yield usual.effort(fleet.unit, words.effort)
    yield usual.capacity(fleet.unit, words.capacity)
    yield usual.catch_rate(unit.each, words.catch_rate)
    yield Indicator("fish_caught", Message("Fish caught"), FISH, CATCH,
        ratio("catch", "mean_weight", stock.fish_scale), Message("The catch in numbers."))
    yield usual.mean_weight(stock.fish_unit,
        Message("The average for a landed fish. It falls when few fish live to grow old."))
    yield Indicator("mean_length", Message("Average length"), CENTIMETRES, CATCH, STATISTICS,
        Message("The average for a landed fish. It falls when few fish live to grow old."),
        zero_is_blank=True)
    yield from usual.accounts(words.profit,
        Message("Profit on each dollar spent. While it is above zero, more boats come."),
        words.revenue, words.cost)


# fmt: on


def _classes(stock: AgeStructuredStock) -> Axis:
    return Axis(AGE_CLASS, tuple(int(age) for age in stock.ages[:, 0]))


def _grown(stock: AgeStructuredStock) -> Axis:
    return Axis(AGE_CLASS, _classes(stock).steps[stock.grown])


def _totals(fleets: tuple[Fleet, ...], weights: list[float], scale: float) -> dict[str, Formula]:
    def each(name: str, commercial: bool = False) -> list[str]:
        return [f"{name}.{fleet.key}" for fleet in fleets if fleet.commercial or not commercial]

    counts, lengths = each("fish_caught"), each("mean_length")
    totals = {
        "catch": total(each("catch")),
        "pressure": total(each("pressure"), weights),
        "fish_caught": total(counts),
        "mean_weight": ratio("catch", "fish_caught", scale),
        "mean_length": Formula(
            (*counts, *lengths, "fish_caught"),
            lambda n1, n2, l1, l2, n: divide(n1 * l1 + n2 * l2, n),
            falling=("fish_caught",),
        ),
        "profit": difference("revenue", "cost"),
        "profit_rate": rate_of_profit("revenue", "cost"),
        "revenue": total(each("revenue", commercial=True)),
        "cost": total(each("cost", commercial=True)),
    }
    if all(fleet.commercial for fleet in fleets):  # boats and anglers cannot be added up
        totals |= {name: total(each(name)) for name in ("effort", "capacity")}
        totals["catch_rate"] = ratio("catch", "effort")
    return totals


def _mean_alive(numbers: Array, fishing: Array, natural: Array) -> Array:
    """Eq. 6.1.2."""
    return numbers * divide(-np.expm1(-fishing - natural), fishing + natural, empty=1.0)
