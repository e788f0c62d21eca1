"""The figures that most models report. Each model gives its own unit, and its own words of help."""

from finman.fisheries.indicators import (
    Axis,
    Indicator,
    Programme,
    Topic,
    booked,
    difference,
    logged,
    modelled,
    rate_of_profit,
    ratio,
    unseen,
)
from finman.text import Message, Unit
from finman.text.units import DOLLARS, FISH, PRESSURE, SHARE

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic

# fmt: off


def spawning(unit: Unit, words: Message) -> Indicator:
    """The spawners, set against their level at MSY."""
    return unseen("spawning", Message("Spawning stock"), unit, STOCK, SURVEYS, words,
        target="spawning_msy")


def population(unit: Unit, words: Message) -> Indicator:
    """All the fish, young and old."""
    return unseen("population", Message("Population"), unit, STOCK, ANALYSIS, words)


def recruits(unit: Unit, words: Message) -> Indicator:
    """The young fish that join the stock in a year."""
    return unseen("recruits", Message("Recruits"), unit, STOCK, SURVEYS, words)


def outlook(words: Message) -> Indicator:
    """The coming year's breeding, as a share of the usual."""
    return unseen("outlook", Message("Breeding outlook"), SHARE, STOCK, ENVIRONMENT, words)


def spawning_msy(unit: Unit, words: Message) -> Indicator:
    """The stock's target."""
    return unseen("spawning_msy", Message("Stock at MSY"), unit, STOCK, SURVEYS, words)


def pressure_msy(words: Message) -> Indicator:
    """The fishing pressure's target."""
    return modelled("pressure_msy", Message("Pressure at MSY"), PRESSURE, STOCK, ANALYSIS, words)


def msy(unit: Unit, words: Message) -> Indicator:
    """The catch's target."""
    return modelled("msy", Message("MSY"), unit, STOCK, ANALYSIS, words)


def numbers_at_age(ages: Axis, words: Message) -> Indicator:
    """A profile that adds up to the population."""
    return unseen("numbers_at_age", Message("Fish by age"), FISH, BIOLOGY, ANALYSIS, words,
        axis=ages, sums_to="population")


def fishing_mortality(ages: Axis, words: Message) -> Indicator:
    """A profile of the fishing pressure."""
    return unseen("fishing_mortality", Message("Pressure by age"), PRESSURE, BIOLOGY, ANALYSIS,
        words, axis=ages)


def catch(unit: Unit, words: Message) -> Indicator:
    """A year's catch, set against MSY."""
    return logged("catch", Message("Catch"), unit, CATCH, STATISTICS, words, target="msy")


def pressure(words: Message) -> Indicator:
    """Fishing mortality, set against its level at MSY."""
    return unseen("pressure", Message("Fishing pressure"), PRESSURE, CATCH, ANALYSIS, words,
        target="pressure_msy")


def effort(unit: Unit, words: Message) -> Indicator:
    """The fishing that was done."""
    return logged("effort", Message("Fishing"), unit, CATCH, STATISTICS, words)


def capacity(unit: Unit, words: Message) -> Indicator:
    """The fishing that would have been done with no limit."""
    return logged("capacity", Message("Wanting to fish"), unit, CATCH, STATISTICS, words)


def catch_rate(unit: Unit, words: Message, scale: float = 1.0) -> Indicator:
    """`scale` turns the unit of the catch into that of the rate."""
    return Indicator("catch_rate", Message("Catch rate"), unit, CATCH,
        ratio("catch", "effort", scale), words, zero_is_blank=True)


def mean_weight(unit: Unit, words: Message) -> Indicator:
    """Of a fish in the catch. With no catch it is blank."""
    return Indicator("mean_weight", Message("Average weight"), unit, CATCH, STATISTICS, words,
        zero_is_blank=True)


def accounts(
    profit: Message, profit_rate: Message, revenue: Message, cost: Message
) -> list[Indicator]:
    """These four, in this order."""
    return [
        Indicator("profit", Message("Profit"), DOLLARS, ECONOMY, difference("revenue", "cost"),
            profit),
        Indicator("profit_rate", Message("Rate of profit"), SHARE, ECONOMY,
            rate_of_profit("revenue", "cost"), profit_rate),
        booked("revenue", Message("Revenue"), DOLLARS, ECONOMY, ECONOMICS, revenue),
        booked("cost", Message("Costs"), DOLLARS, ECONOMY, ECONOMICS, cost),
    ]


# fmt: on
