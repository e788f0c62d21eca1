"""The species file of MEFISTO."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from finman.core.schema import Choice, Conflict, Fraction, Settings, cross_check
from finman.fisheries.mefisto.growth import LengthWeightGrowth
from finman.fisheries.mefisto.market import AuctionPrices, Secondary
from finman.fisheries.mefisto.recruitment import BiomassRecruitment
from finman.fisheries.mefisto.weather import Parameter, RandomError, TimedEvent
from finman.fisheries.species import (
    Fleets,
    Hardship,
    Hardships,
    Name,
    Species,
    Status,
    repeated_keys,
)
from finman.text import tr

DAYS_IN_YEAR = 365.0

ShortKey = Annotated[str, Field(pattern=r"^[a-z]{1,9}$")]
Magnitude = Annotated[float, Field(ge=0, le=1e15)]
Rate = Annotated[float, Field(ge=0, le=10)]
Mortality = Annotated[float, Field(ge=0.001, le=10)]
Relative = Annotated[float, Field(ge=0.01, le=100)]


class Part(Choice):
    """A part of the model that a species file may freeze."""

    STOCK = "stock"
    MARKET = "market"
    FISHERS = "fishers"


class TimeStep(Choice):
    """How often the vessels settle their accounts."""

    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"

    @property
    def per_year(self) -> int:
        """The number of steps in a year."""
        return {"week": 52, "month": 12, "quarter": 4, "year": 1}[self.value]


class Landings(Settings):
    """What one gear takes of one stock at the start, as mortality or as tonnes at each age."""

    price: Annotated[float, Field(gt=0, le=1e9)]  # dollars a kilogram
    fishing_mortality: tuple[Rate, ...] = ()
    catch: tuple[Magnitude, ...] = ()
    secondary: Secondary = Field(default_factory=Secondary)


class MainSpecies(Settings):
    """A stock that is modelled age by age. Mortality is a yearly rate."""

    key: ShortKey
    ages: Annotated[int, Field(ge=2, le=100)]  # the oldest dies at the end of the year
    # The last value of each of these two lists holds for all older fish.
    natural_mortality: Annotated[tuple[Mortality, ...], Field(min_length=1)]
    maturity: Annotated[tuple[Fraction, ...], Field(min_length=1)]
    growth: LengthWeightGrowth
    recruitment: BiomassRecruitment
    market: AuctionPrices = Field(default_factory=AuctionPrices)
    landings: Annotated[dict[str, Landings], Field(min_length=1)]  # by gear
    numbers: tuple[Magnitude, ...] = ()  # left out, they are in equilibrium with the fishing
    terminal_f: Mortality | None = None  # F at the oldest age, to start from catches instead

    @cross_check
    def _check_numbers(self) -> Iterator[Conflict]:
        if self.terminal_f and self.numbers:
            advice = tr("Give numbers or terminal_f, not both: the catches set the numbers.")
            yield Conflict("numbers", self.numbers, advice)
        elif self.numbers and len(self.numbers) != self.ages:
            advice = tr("It needs one value for each of the {ages} ages.", ages=self.ages)
            yield Conflict("numbers", self.numbers, advice)

    @cross_check
    def _check_ages(self) -> Iterator[Conflict]:
        for key, values in self:
            if key in ("natural_mortality", "maturity") and len(values) > self.ages:
                yield Conflict(key, values, tr("It cannot run past {ages} ages.", ages=self.ages))

    @cross_check
    def _check_landings(self) -> Iterator[Conflict]:
        for gear, landings in self.landings.items():
            lengths = len(landings.fishing_mortality), len(landings.catch)
            if lengths != ((0, self.ages) if self.terminal_f else (self.ages, 0)):
                yield Conflict(
                    f"landings.{gear}",
                    landings.fishing_mortality or landings.catch,
                    tr(
                        "It needs one list of {ages} values: catch if the stock has a terminal_f, "
                        "and fishing_mortality if not.",
                        ages=self.ages,
                    ),
                )


class Vessel(Settings):
    """Against the rest of its fleet. Size scales capital, costs and catch; skill only catch."""

    size: Relative = 1
    skill: Relative = 1


class GearFleet(Settings):
    """A fleet. Money and fuel are for its average vessel."""

    key: ShortKey
    label: Name  # as in a sentence: "the trawl fleet"
    vessels: Annotated[tuple[Vessel, ...], Field(min_length=1, max_length=200)]
    days: Annotated[float, Field(ge=1, le=365)]
    hours: Annotated[float, Field(ge=1, le=24)]
    crew: Annotated[float, Field(ge=1, le=1000)]
    capital: Annotated[float, Field(ge=1, le=1e12)]
    trade_share: Fraction  # of revenue
    crew_share: Fraction  # of what trade and daily costs leave
    fuel: Magnitude  # litres a day
    ice: Magnitude  # dollars a day
    compulsory: Magnitude  # dollars a year
    maintenance: Magnitude  # dollars a year
    avoidable: Fraction  # of maintenance
    creep: Annotated[float, Field(ge=0.8, le=1.2)] = 1  # τ: catchability's growth in a year
    saturation: Annotated[float, Field(ge=1e-12, le=1e3)]  # h, for each dollar of capital
    licence_price: Annotated[float, Field(ge=1, le=1e12)]


class EconomicConditions(Settings):
    """The price of fuel, and the yearly rates at which money is lent and invested."""

    fuel_price: Annotated[float, Field(ge=0.01, le=100)]  # dollars a litre
    opportunity_rate: Fraction
    interest: Fraction
    debt_limit: Fraction  # of a vessel's capital
    best_profit_rate: Annotated[float, Field(ge=0.001, le=1e6)]


class MefistoSpecies(Species):
    """The manager is judged on the first of the stocks."""

    stocks: Annotated[tuple[MainSpecies, ...], Field(min_length=1, max_length=10)]
    gears: Annotated[tuple[GearFleet, ...], Field(min_length=1, max_length=6)]
    economy: EconomicConditions
    overfished: bool = False  # if so, the game can also start from a smaller fleet at MSY
    pressure_ages: tuple[int, int]  # fishing pressure is the mean F from one to the other
    step: TimeStep = TimeStep.YEAR
    frozen: tuple[Part, ...] = ()
    errors: dict[Parameter, RandomError] = Field(default_factory=dict)
    events: tuple[TimedEvent, ...] = ()

    @cross_check
    def _check_gears(self) -> Iterator[Conflict]:
        gears = [gear.key for gear in self.gears]
        yield from repeated_keys("gears", gears)
        for place, stock in enumerate(self.stocks, 1):
            for gear in sorted(stock.landings.keys() - set(gears)):
                advice = tr(
                    "The stock '{stock}' is landed by '{gear}', but the gears are {gears}.",
                    stock=stock.key,
                    gear=gear,
                    gears=", ".join(gears),
                )
                yield Conflict(f"stocks.{place}.landings.{gear}", None, advice)

    @cross_check
    def _check_stocks(self) -> Iterator[Conflict]:
        yield from repeated_keys("stocks", [stock.key for stock in self.stocks])
        (first, last), oldest = self.pressure_ages, self.stocks[0].ages - 1
        if not 0 <= first <= last <= oldest:
            advice = tr("They must rise, within 0 to {oldest}.", oldest=oldest)
            yield Conflict("pressure_ages", self.pressure_ages, advice)

    @property
    def fleet_choices(self) -> tuple[Fleets, ...]:
        return (Fleets.TWO if len(self.gears) > 1 else Fleets.ONE,)

    @property
    def status_choices(self) -> tuple[Status, ...]:
        return (Status.OVERFISHED,) * self.overfished + (Status.FULLY_EXPLOITED,)

    @property
    def hardships(self) -> Hardships:
        return {
            Hardship.POOR_RECRUITMENT: {"stocks.recruitment.recruits": -1},
            Hardship.HIGHER_MORTALITY: {"stocks.natural_mortality": 1},
            Hardship.LOWER_PRICE: {"stocks.landings.*.price": -1},
        }
