"""The dissertation's measures of performance, each tied to the research that reports it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from finman.fisheries import usual_figures as usual
from finman.fisheries.indicators import (
    Axis,
    Indicator,
    Programme,
    Topic,
    booked,
    by_fleet,
    logged,
    modelled,
    ratio,
    total,
    unseen,
)
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.text import Message
from finman.text.units import (
    AGE_CLASS,
    BOATS,
    DOLLARS,
    FISH,
    KILOGRAMS,
    PEOPLE,
    SHARE,
    TONNES,
)

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic


def figures(species: YucatanSpecies) -> Iterator[Indicator]:
    """Those of the stock, its biology, the catch and the economy, in that order."""
    summed = partial(by_fleet, fleets=list(species.gears))
    each = partial(summed, whole=False)
    ages = Axis(AGE_CLASS, tuple(range(1, len(species.stock.numbers) + 1)))
    # fmt: off
    yield usual.spawning(FISH,
        Message("Adult fish at the start of the year. Fewer adults soon mean fewer young."))
    yield unseen("biomass", Message("Weight of stock"), TONNES, STOCK, SURVEYS,
        Message("All the grouper on the bank (biomass). The catch of a "
            "trip rises and falls with it."))
    yield replace(usual.population(FISH,
        Message("Fish of every age at the start of the year. Conservationists watch this.")),
        holds="spawning")
    yield usual.recruits(FISH,
        Message("Young fish that reached their first birthday in the year."))
    yield unseen("fishing_outlook", Message("Fishing outlook"), SHARE, STOCK, ENVIRONMENT,
        Message("How well wind and water will let boats fish next year; 100% is a normal year."))
    yield usual.spawning_msy(FISH,
        Message("The adults needed for the most young, and so for the largest lasting catch."))
    yield usual.pressure_msy(
        Message("The most fishing that the stock can bear with no minimum "
            "size. With more, it shrinks."))
    yield usual.msy(TONNES,
        Message("Maximum sustainable yield: the largest lasting catch, home and foreign together."))
    yield from summed(modelled("boats_msy", Message("Boats at MSY"), BOATS, STOCK, ANALYSIS,
        Message("The boats that a recovered stock can carry beside the full foreign quota.")))

    yield usual.numbers_at_age(ages,
        Message("The number of fish at the start of the year."))
    yield usual.fishing_mortality(ages,
        Message("The year's catch from each age, over the fish of that age."))

    yield from summed(logged("catch", Message("Home catch"), TONNES, CATCH, STATISTICS,
        Message("Grouper landed by the home fleets in the year, legally or not.")))
    yield logged("foreign_catch", Message("Foreign catch"), TONNES, CATCH, STATISTICS,
        Message("Grouper taken under the treaty. It brings the coast no jobs, food or money."),
        most=species.fleets.foreign_quota)
    yield logged("removals", Message("Catch"), TONNES, CATCH,
        total(["catch", "foreign_catch"]),
        Message("All the grouper taken from the bank in the year, by home and foreign boats."),
        target="msy")
    yield usual.pressure(
        Message("The catch of all fleets over the weight of the stock. At "
            "0.1 they take a tenth a year."))
    yield from summed(usual.effort(BOATS,
        Message("The boats that fished, on average through the year.")))
    yield from summed(usual.capacity(BOATS,
        Message("The boats that would have fished this year with no limit on entry.")))
    yield from summed(Indicator("on_order", Message("Fleet change due"), BOATS, CATCH,
        ECONOMICS,
        Message("Above zero, boats are on order because fishing paid. Below "
            "zero, boats are about to leave.")))
    yield from each(usual.catch_rate(TONNES.each,
        Message("A year's catch for each boat (CPUE). It follows the stock, and the weather.")))
    yield usual.mean_weight(KILOGRAMS,
        Message("The average for a landed fish. A minimum size raises it."))
    yield Indicator("catch_at_age", Message("Catch by age"), TONNES, CATCH, ECONOMICS,
        Message("The weight taken from each age by all fleets."), axis=ages, sums_to="removals")

    for figure in usual.accounts(
        profit=Message("Revenue less costs."),
        profit_rate=Message("Profit on each dollar spent. While it is above zero, owners order "
            "more boats."),
        revenue=Message("What the grouper, and the other fish caught with it, sell for at the "
            "dock."),
        cost=Message("What the boats cost to run, with fair pay for crews and owners."),
    ):
        yield from summed(figure)
    yield from summed(Indicator("average_cost", Message("Cost per tonne"), DOLLARS, ECONOMY,
        ratio("cost", "catch"),
        Message("Average cost. Boats keep coming until it has risen to what a tonne earns."),
        zero_is_blank=True))
    yield from each(Indicator("marginal_cost", Message("Cost of next tonne"), DOLLARS, ECONOMY,
        ECONOMICS,
        Message("Marginal cost: one more tonne from longer trips. Above "
            "what it earns, effort is wasted.")))
    yield from summed(Indicator("earnings", Message("Earned per tonne"), DOLLARS, ECONOMY,
        ratio("revenue", "catch"),
        Message("Revenue for each tonne of grouper landed."), zero_is_blank=True))
    yield from summed(logged("crews", Message("Jobs at sea"), PEOPLE, ECONOMY, STATISTICS,
        Message("The crews of the boats that fished.")))
    yield booked("coastal_food", Message("Food for the coast"), TONNES, ECONOMY, ECONOMICS,
        Message("Grouper that artisanal crews take home, or sell in their own villages."))
    yield booked("exports", Message("Export earnings"), DOLLARS, ECONOMY, ECONOMICS,
        Message("Foreign exchange from frozen fish and fillets."))
    # fmt: on
