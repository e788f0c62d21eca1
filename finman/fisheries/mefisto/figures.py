"""The figures of MEFISTO, each tied to the research programme that measures it."""

from collections.abc import Iterator
from dataclasses import replace

from finman.fisheries import usual_figures as usual
from finman.fisheries.indicators import (
    Archive,
    Axis,
    Indicator,
    Programme,
    Topic,
    booked,
    by_fleet,
    logged,
    modelled,
    unseen,
)
from finman.fisheries.mefisto.parameters import DAYS_IN_YEAR, GearFleet, MefistoSpecies
from finman.fisheries.stock_names import stock_name
from finman.text import Message
from finman.text.units import (
    AGE,
    BOATS,
    CENTS_A_LITRE,
    DAYS,
    DOLLARS,
    FISH,
    GRAMS,
    SHARE,
    TONNES,
)

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic

# Averages over a fleet's boats, which cannot be added up across fleets.
NO_TOTAL = {"days", "days_msy", "efficiency", "mean_weight", "catch_rate", "wage"}


def figures(species: MefistoSpecies) -> Iterator[Indicator]:
    """Those of the stock, then of each fleet, then of the fishery as a whole."""
    yield from _stock_figures(species)
    fleets = [gear.key for gear in species.gears]
    for figure in _fleet_figures():
        whole = figure.key not in NO_TOTAL
        for each in by_fleet(figure, fleets, whole=whole) if len(fleets) > 1 else [figure]:
            gears = [gear for gear in species.gears if each.fleet in (None, gear.key)]
            yield replace(each, most=_most(figure, gears))
    yield from _other_figures(species)


def _most(figure: Indicator, gears: list[GearFleet]) -> float | None:
    if figure.unit == BOATS and len(gears) == 1:
        return len(gears[0].vessels)
    return {"days": gears[0].days, "days_msy": DAYS_IN_YEAR}.get(figure.key)


# fmt: off


def _stock_figures(species: MefistoSpecies) -> Iterator[Indicator]:
    yield usual.spawning(TONNES,
        Message("The weight of mature fish, averaged over the year: the "
            "best sign of the stock's health."))
    yield unseen("biomass", Message("Whole stock"), TONNES, STOCK, SURVEYS,
        Message("The weight of fish of all ages, averaged over the year."), holds="spawning")
    yield usual.population(FISH,
        Message("Fish of all ages as the year begins. Conservationists watch this."))
    yield usual.recruits(FISH,
        Message("The young that joined the stock this year, at age 0."))
    yield usual.outlook(
        Message("How well next year's young will survive; 100% is a normal year."))
    yield usual.spawning_msy(TONNES,
        Message("The spawning stock that gives the largest lasting catch: the usual target."))
    yield usual.pressure_msy(
        Message("The fishing pressure that gives the largest lasting "
            "catch, with the usual mix of gears."))
    yield usual.msy(TONNES,
        Message("Maximum sustainable yield with the usual gears. "
            "Sparing small fish can give more."))
    for stock in species.stocks[1:]:
        name = stock_name(stock.key)
        yield unseen(f"{stock.key}_spawning", Message("{name} spawners", name=name.first), TONNES,
            STOCK, SURVEYS,
            Message("The weight of mature {name}, averaged over the year.", name=name.within))


def _fleet_figures() -> Iterator[Indicator]:
    yield usual.catch(TONNES,
        Message("The weight landed in the year, without other species."))
    yield usual.pressure(
        Message("Fishing mortality (F), averaged over the main ages. At "
            "0.5, over a third are caught."))
    yield logged("capacity", Message("Boats in business"), BOATS, CATCH, STATISTICS,
        Message("The boats that began the year ready to fish."), counted=True)
    yield logged("effort", Message("Full-time boats"), BOATS, CATCH, STATISTICS,
        Message("All the time spent fishing, counted in boats that work "
            "their usual days and hours."))
    yield logged("days", Message("Days at sea"), DAYS, CATCH, STATISTICS,
        Message("For the average boat. A boat short of money stays in port even when it may fish."))
    yield modelled("days_msy", Message("Days at MSY"), DAYS, CATCH, ANALYSIS,
        Message("The days for each boat that would give MSY. More boats, or "
            "more efficient ones, mean fewer days."))
    yield Indicator("efficiency", Message("Efficiency"), SHARE, CATCH, ANALYSIS,
        Message("The share of the stock that an hour's fishing takes, "
            "compared with the start of your term."), zero_is_blank=True)
    yield usual.catch_rate(TONNES.each,
        Message("Catch for each full-time boat. Rising efficiency can hide a falling stock."))
    yield usual.mean_weight(GRAMS,
        Message("The average for a landed fish. Catching fish small wastes their growth."))

    yield from usual.accounts(
        profit=Message("Revenue less costs, before subsidies. It pays off debt, "
            "and then buys better gear."),
        profit_rate=Message("Profit on each dollar spent. Good years bring idle licences back "
            "to sea."),
        revenue=Message("Sales at the auction, other species included."),
        cost=Message("Selling and tax, fuel and ice, crew, insurance, upkeep, "
            "interest, and lost interest."))
    yield booked("wage", Message("Crew's pay"), DOLLARS, ECONOMY, ECONOMICS,
        Message("For one person for the year. Crews are paid a share of the sales."),
        zero_is_blank=True)
    yield booked("capital", Message("Capital"), DOLLARS, ECONOMY, ECONOMICS,
        Message("What the boats and their gear are worth at the year's "
            "end. More of it catches more."))
    yield booked("debt", Message("Debt"), DOLLARS, ECONOMY, ECONOMICS,
        Message("Owed at the year's end. Banks lend only up to a share of what a boat is worth."))
    yield booked("thriving", Message("Paying their way"), BOATS, ECONOMY, ECONOMICS,
        Message("Boats that covered their costs, with any subsidy."), part_of="capacity")
    yield booked("borrowing", Message("Borrowing"), BOATS, ECONOMY, ECONOMICS,
        Message("Boats that met a loss with a loan."), part_of="capacity")
    yield booked("cutting_back", Message("Cutting back"), BOATS, ECONOMY, ECONOMICS,
        Message("Boats at their credit limit, saving on upkeep and then on days at sea."),
        part_of="capacity")
    yield booked("failed", Message("Went bankrupt"), BOATS, ECONOMY, ECONOMICS,
        Message("Boats that ran out of money this year. Their licences lie idle."),
        part_of="capacity")
    yield logged("dormant", Message("Idle licences"), BOATS, ECONOMY, STATISTICS,
        Message("Licences with no boat. They come back when fishing pays, "
            "sooner with development money."), counted=True)
    yield logged("bought", Message("Bought back"), BOATS, ECONOMY, STATISTICS,
        Message("Licences retired for good, in all years so far."), counted=True)


def _other_figures(species: MefistoSpecies) -> Iterator[Indicator]:
    ages = Axis(AGE, tuple(range(species.stocks[0].ages)))
    yield Indicator("aid_paid", Message("Aid paid"), DOLLARS, ECONOMY, STATISTICS,
        Message("Buy-backs and subsidies this year. They cannot exceed the development money."),
        counted=True)
    yield Indicator("fuel_price", Message("Fuel price"), CENTS_A_LITRE, ECONOMY, STATISTICS,
        Message("What boats paid, with any tax."), archive=Archive.ACCOUNTS)
    for stock in species.stocks[1:]:
        name = stock_name(stock.key)
        yield Indicator(f"{stock.key}_catch", Message("{name} catch", name=name.first), TONNES,
            CATCH, STATISTICS,
            Message("The weight of {name} landed by all fleets.", name=name.within),
            archive=Archive.CATCH_AND_EFFORT)
    yield Indicator("catch_at_age", Message("Catch by age"), TONNES, CATCH, STATISTICS,
        Message("The weight landed at each age, in years."), axis=ages, sums_to="catch")
    yield usual.numbers_at_age(ages,
        Message("The number of fish as the year begins. A healthy stock has many old fish."))
    yield usual.fishing_mortality(ages,
        Message("The rate at which all gears together kill fish of each age."))


# fmt: on
