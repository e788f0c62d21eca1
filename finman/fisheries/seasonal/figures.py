"""What the agency can learn of the shrimp, each figure tied to the programme that measures it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from finman.fisheries import usual_figures as usual
from finman.fisheries.indicators import (
    Archive,
    Axis,
    Indicator,
    Programme,
    Topic,
    by_fleet,
    logged,
    modelled,
    ratio,
    total,
    unseen,
)
from finman.fisheries.seasonal.parameters import SeasonalSpecies
from finman.fisheries.seasonal.stock import GRAMS_A_TONNE, KILOGRAMS_A_TONNE
from finman.fisheries.stock_names import stock_name
from finman.text import Message
from finman.text.units import (
    BOATS,
    DAYS,
    DOLLARS,
    DOLLARS_A_KILOGRAM,
    GRAMS,
    KILOGRAMS_A_DAY,
    MILLIMETRES,
    MONTH,
    SHRIMP,
    TONNES,
)

STATISTICS, SURVEYS, ANALYSIS, ECONOMICS, ENVIRONMENT = Programme
STOCK, BIOLOGY, CATCH, ECONOMY = Topic

_monthly = partial(Indicator, axis=Axis(MONTH, tuple(range(1, 13))))


def figures(species: SeasonalSpecies) -> Iterator[Indicator]:
    """What is measured fleet by fleet is added up for the whole fishery, so a report agrees."""
    stocks, fleets = [s.key for s in species.stocks], [f.key for f in species.fleets]
    yield from _stock_figures(stocks)
    for figure in _fleet_figures(stocks):
        for each in by_fleet(figure, fleets):
            own_target = each.fleet and figure.key == "effort"
            yield replace(each, target=f"effort_msy.{each.fleet}") if own_target else each
    yield from _monthly_figures()


def _by_species(whole: Indicator, stocks: list[str]) -> Iterator[Indicator]:
    keys = [f"{whole.key}_of_{stock}" for stock in stocks]
    yield replace(whole, source=total(keys))
    for key, stock in zip(keys, stocks, strict=True):
        label, words = _of_one_species(stock)[whole.key]
        yield replace(whole, key=key, label_message=label, help_message=words, target=None)


def _of_one_species(stock: str) -> dict[str, tuple[Message, Message]]:
    """The label and help of each figure that is given species by species."""
    first, within = stock_name(stock)
    return {
        "spawning": (
            Message("{name} spawners", name=first),
            Message("The spawners of {name} shrimp alone.", name=within),
        ),
        "recruits": (
            Message("{name} recruits", name=first),
            Message("The recruits of {name} shrimp alone.", name=within),
        ),
        "catch": (
            Message("{name} catch", name=first),
            Message("The catch of {name} shrimp alone.", name=within),
        ),
    }


# fmt: off


def _stock_figures(stocks: list[str]) -> Iterator[Indicator]:
    yield from _by_species(usual.spawning(TONNES,
        Message("Mature females on 1 January, the mothers of the year's catch. "
            "A total can hide a weak species.")), stocks)
    yield unseen("population", Message("Shrimp in the sea"), TONNES, STOCK, ANALYSIS,
        Message("The weight of all but the newest recruits on 1 January. "
            "Conservationists watch this."), holds="spawning")
    yield from _by_species(usual.recruits(SHRIMP,
        Message("The young that left the mangroves for the fishing "
            "grounds. They are this year's catch.")), stocks)
    yield Indicator("rainfall", Message("Rainfall"), MILLIMETRES, STOCK, ENVIRONMENT,
        Message("Rain on the rivers that feed the nurseries. What suits one "
            "species may not suit another."))
    yield usual.outlook(
        Message("How good rain and sea will be for next year's young; 100% is a normal year."))
    yield usual.spawning_msy(TONNES,
        Message("The spawners of all species that are left when the catch "
            "is at MSY: the usual target."))
    yield usual.msy(TONNES,
        Message("The largest lasting catch with the usual nets and no closure. Sparing small "
            "shrimp can give more."))
    yield usual.pressure_msy(
        Message("The fishing pressure that takes the MSY."))


def _fleet_figures(stocks: list[str]) -> Iterator[Indicator]:
    yield modelled("effort_msy", Message("Days at MSY"), DAYS, STOCK, ANALYSIS,
        Message("The fishing days that take the MSY, shared between the fleets in the usual way."))
    yield from _by_species(usual.catch(TONNES,
        Message("The weight of whole shrimp landed, legally or not.")), stocks)
    yield usual.pressure(
        Message("Catch over the average stock. Shrimp grow so fast that it can be well above 1."))
    yield logged("effort", Message("Days fished"), DAYS, CATCH, STATISTICS,
        Message("The days that all the boats spent fishing."), target="effort_msy")
    yield logged("capacity", Message("Days wanted"), DAYS, CATCH, STATISTICS,
        Message("The days that would have been fished with no rules."))
    yield logged("boats", Message("Boats"), BOATS, CATCH, STATISTICS,
        Message("The boats that took part. Each pays its fixed costs, however short the season."))
    yield usual.catch_rate(KILOGRAMS_A_DAY,
        Message("One boat's catch in a day (CPUE). It rises and falls with the stock."),
        KILOGRAMS_A_TONNE)
    yield Indicator("shrimp_caught", Message("Shrimp caught"), SHRIMP, CATCH, STATISTICS,
        Message("The catch in numbers. Compare it with the weight to see who takes the young."))
    yield Indicator("mean_weight", Message("Average weight"), GRAMS, CATCH,
        ratio("catch", "shrimp_caught", GRAMS_A_TONNE),
        Message("The average for a landed shrimp. It falls when they are "
            "caught before they have grown."), zero_is_blank=True)
    yield from usual.accounts(
        profit=Message("Revenue less costs. The fleets add fishing days in proportion to it."),
        profit_rate=Message("Profit on each dollar spent."),
        revenue=Message("What the buyers paid at the dock."),
        cost=Message("Fuel, ice and crew for each day fished, and a year's upkeep for each boat."))
    yield Indicator("price", Message("Average price"), DOLLARS_A_KILOGRAM, ECONOMY,
        ratio("revenue", "catch", 1 / KILOGRAMS_A_TONNE),
        Message("A kilogram of big shrimp sells for several times as much as one of small."),
        zero_is_blank=True)
    yield Indicator("present_value", Message("Present value"), DOLLARS, ECONOMY, ECONOMICS,
        Message("All the profit of your term so far, with later years counting for less (NPV)."),
        zero_is_blank=True)


def _monthly_figures() -> Iterator[Indicator]:
    yield _monthly("recruits_by_month", Message("Recruits by month"), SHRIMP, BIOLOGY, SURVEYS,
        Message("When the young reach the grounds. They need some months "
            "more to be worth catching."), elusive=True, sums_to="recruits")
    yield _monthly("biomass_by_month", Message("Stock by month"), TONNES, BIOLOGY, ANALYSIS,
        Message("The weight of shrimp in the sea. While it climbs, "
            "growth is outrunning all deaths."), elusive=True)
    yield unseen("natural_deaths", Message("Died uncaught"), SHRIMP, BIOLOGY, ANALYSIS,
        Message("Lost to predators, disease and old age. This is the price "
            "of waiting for shrimp to grow."))
    yield _monthly("size_by_month", Message("Size by month"), GRAMS, CATCH, STATISTICS,
        Message("The average weight of a landed shrimp. Close while it is low and about to climb."),
        zero_is_blank=True)
    yield _monthly("catch_by_month", Message("Catch by month"), TONNES, CATCH, STATISTICS,
        Message("The weight landed in each month."), sums_to="catch",
        archive=Archive.CATCH_AND_EFFORT)
    yield _monthly("effort_by_month", Message("Days by month"), DAYS, CATCH, STATISTICS,
        Message("The days fished in each month. Days in a closed month were "
            "illegal, or outside your control."), sums_to="effort",
        archive=Archive.CATCH_AND_EFFORT)
    yield _monthly("revenue_by_month", Message("Revenue by month"), DOLLARS, ECONOMY, ECONOMICS,
        Message("What each month's catch was worth: what closing it gives up at first."),
        sums_to="revenue", archive=Archive.ACCOUNTS)


# fmt: on
