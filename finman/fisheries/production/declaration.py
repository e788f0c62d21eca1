"""What the production model tells the game about itself."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from finman.fisheries import usual_figures as usual
from finman.fisheries.fleets import Fleet
from finman.fisheries.indicators import (
    Formula,
    Indicator,
    Programme,
    Topic,
    booked,
    logged,
    modelled,
    unseen,
)
from finman.fisheries.interface import Declaration
from finman.fisheries.later import Later
from finman.fisheries.measures import Kind, Measure, Stricter, compared, of_last_catch, of_msy
from finman.fisheries.production.parameters import ProductionSpecies
from finman.fisheries.species import Setup
from finman.text import Message, Unit, percent, quantity, tr
from finman.text.units import DOLLARS, SHARE

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic


def declare(species: ProductionSpecies, msy: float, setup: Setup) -> Declaration:
    """`msy`, in the species' unit of weight, only sets how large a quota may be.

    The optimum effort is that of the boats of year 0, so it is no guide for a creeping fleet.
    """
    creeping, past = setup.creeping, species.real_past
    first_year = setup.replayed.first_year if setup.replayed else past.years.stop if past else 1
    return Declaration(
        fleets=(Fleet("commercial", Message("the fleet"), Unit(species.effort_unit)),),
        measures={measure.key: measure for measure in _measures(species, msy, creeping)},
        indicators={indicator.key: indicator for indicator in _figures(species, creeping)},
        year_zero=first_year - 1,
    )


def _measures(species: ProductionSpecies, msy: float, creeping: bool) -> Iterator[Measure]:
    optimum = {"effort_optimum": lambda share: tr("{share} of optimum", share=share)}
    at_msy = {"effort_msy": lambda share: tr("{share} of MSY level", share=share)}
    limit = partial(Measure, least=0, stricter=Stricter.LOWER)
    yield limit(
        "effort_limit",
        Kind.EFFORT,
        Message("Effort limit"),
        Unit(species.effort_unit),
        Message(
            "Caps the year's fishing by licence; 0 closes the fishery. Patrols check the boats at "
            "sea: with too few, the fleet goes over the limit."
        ),
        most=species.fleet.most_effort,
        effect=compared(at_msy if creeping else optimum | at_msy),
        whole=species.fleet.whole_boats,
        restrains="effort",
        at_msy="effort_msy",
    )
    yield limit(
        "quota",
        Kind.CATCH,
        Message("Catch quota"),
        Unit(species.weight_unit),
        Message(
            "The season closes once this weight is landed. Patrols check the landings: with too "
            "few, the fleet lands more than the quota."
        ),
        # A round number far above any catch, so that the allowed range gives nothing away.
        most=10.0 ** math.ceil(math.log10(msy) + 2),
        effect=compared({"catch": of_last_catch, "msy": of_msy}),
        restrains="catch",
        at_msy="msy",
    )


# fmt: off


def _figures(species: ProductionSpecies, creeping: bool) -> Iterator[Indicator]:
    weight, effort = Unit(species.weight_unit), Unit(species.effort_unit)
    discount = Later(percent, species.market.discount_rate)

    yield unseen("spawning", Message("Stock"), weight, STOCK, SURVEYS,
        Message("The weight of fish in the sea on the first day of the year, by survey."),
        target="spawning_msy")
    yield unseen("population", Message("Stock by logbooks"), weight, STOCK, ANALYSIS,
        Message("A second estimate of the same stock, from catch rates. "
            "Conservationists watch this."))
    yield modelled("spawning_msy", Message("Stock at MSY"), weight, STOCK, SURVEYS,
        Message("Half the unfished stock: the size that grows fastest, and the usual target."))
    yield usual.msy(weight,
        Message("Maximum sustainable yield: the largest catch that can be taken year after year."))
    yield modelled("effort_msy", Message("Effort at MSY"), effort, STOCK, ANALYSIS,
        Message("The fishing that gives the largest lasting catch. More "
            "fishing than this lands less."))
    yield usual.pressure_msy(
        Message("The fishing pressure that gives the largest lasting "
            "catch. Any more is overfishing."))

    yield unseen("growth", Message("Natural growth"), weight, BIOLOGY, ANALYSIS,
        Message("What breeding and growth added, less natural deaths. A "
            "larger catch shrinks the stock."), target="msy")
    yield unseen("outlook", Message("Growth outlook"), SHARE, BIOLOGY, ENVIRONMENT,
        Message("How good the ocean will be for the stock next year; 100% is a normal year."))

    yield usual.catch(weight,
        Message("The weight landed in the year, legally or not."))
    yield usual.pressure(
        Message("Fishing mortality (F): the year's catch over the average stock."))
    yield logged("effort", Message("Fishing"), effort, CATCH, STATISTICS,
        Message("The effort that the fleet spent in the year."),
        target="effort_msy" if creeping else "effort_optimum")
    yield usual.capacity(effort,
        Message("The effort that it would have spent with no rules."))
    yield usual.catch_rate(weight.each,
        Message("Catch for each unit of effort (CPUE). It rises and falls with the stock."))

    profit, *accounts = usual.accounts(
        profit=Message("Revenue less costs."),
        profit_rate=Message("Profit on each dollar spent. While it is above zero, more boats "
            "come."),
        revenue=Message("What the catch is worth at the dock."),
        cost=Message("What the fleet cost to run."))
    yield replace(profit, target="profit_optimum")
    yield from accounts
    yield booked("price", Message("Price"), DOLLARS, ECONOMY, ECONOMICS,
        Message("At the dock, for {one}. A higher price makes it pay to fish a smaller stock.",
            one=Later(quantity, 1, weight)))
    yield unseen("effort_optimum", Message("Optimum effort"), effort, ECONOMY, ECONOMICS,
        Message("The fishing that would earn most with the boats of year 0. Better boats need "
            "less.") if creeping else
        Message("The fishing that earns most over the years, at this "
            "price and {discount} interest.", discount=discount))
    yield unseen("spawning_optimum", Message("Optimum stock"), weight, ECONOMY, ECONOMICS,
        Message("The stock that the optimum effort leaves. Plentiful fish are cheaper to catch."))
    yield Indicator("catch_optimum", Message("Optimum catch"), weight, ECONOMY,
        Formula(("msy", "optimum_share"), np.multiply),
        Message("What the optimum effort lands year after year."))
    yield Indicator("optimum_share", Message("Share of MSY"), SHARE, ECONOMY, ECONOMICS,
        Message("The optimum catch as a share of MSY. The rest costs "
            "more to take than it is worth."), most=1)
    yield unseen("profit_optimum", Message("Profit at optimum"), DOLLARS, ECONOMY, ECONOMICS,
        Message("A normal year's profit at the optimum. Error can put it below the profit at MSY."))
    yield unseen("profit_msy", Message("Profit at MSY"), DOLLARS, ECONOMY, ECONOMICS,
        Message("A normal year's profit from taking MSY. The largest "
            "catch does not earn the most."))


# fmt: on
