"""The species file of the production model."""

from collections.abc import Iterator
from typing import Annotated, cast

from pydantic import AfterValidator, Field

from finman.core.files import printable
from finman.core.schema import Conflict, Fraction, NonNegative, Settings, cross_check
from finman.fisheries.production.economics import Bioeconomics
from finman.fisheries.production.logistic import Logistic
from finman.fisheries.production.replay import Replay
from finman.fisheries.species import (
    DEVELOPING_ABOVE,
    OVERFISHED_BELOW,
    Fleets,
    Hardship,
    Hardships,
    RealPast,
    Species,
    Status,
)
from finman.text import tr, tr_count

MOST_YEARS = 300
LONGEST_UNIT = 12
HIGHEST_GROWTH_RATE = 5

PositiveAmount = Annotated[float, Field(ge=1e-20, le=1e20)]
GrowthRate = Annotated[float, Field(ge=0.001, le=HIGHEST_GROWTH_RATE)]
UnitName = Annotated[str, Field(min_length=1, max_length=LONGEST_UNIT), AfterValidator(printable)]
Variation = Annotated[float, Field(ge=0, le=0.5)]  # the standard deviation of a logarithm


class StockParameters(Settings):
    """The logistic curve's r, a year, and its K, in the species' unit of weight."""

    growth_rate: GrowthRate
    carrying_capacity: PositiveAmount
    growth_variation: Variation = 0


class FleetParameters(Settings):
    """What one unit of effort costs and catches, and how much effort there can be."""

    cost: PositiveAmount  # dollars for one unit of effort
    catchability: PositiveAmount
    catchability_slope: NonNegative = 0
    most_effort: PositiveAmount
    overfished_effort: PositiveAmount | None = None
    jobs: NonNegative = 0  # for one unit of effort
    whole_boats: bool = Field(default=False, exclude_if=lambda whole: not whole)  # in its limit


class PriceParameters(Settings):
    """The usual price, how it wanders, and the yearly rate that discounts profit."""

    price: PositiveAmount  # dollars for each unit of weight
    price_variation: Variation = 0
    price_memory: Annotated[float, Field(ge=0, le=0.99)] = 0  # correlation with last year's
    discount_rate: Fraction


class CatchHistory(Settings):
    """A real fishery's past, oldest year first. Biomass runs on to the first day of the game."""

    catch: Annotated[tuple[NonNegative, ...], Field(min_length=1, max_length=MOST_YEARS)]
    effort: tuple[NonNegative, ...]
    biomass: tuple[PositiveAmount, ...]

    @cross_check
    def _check_lengths(self) -> Iterator[Conflict]:
        years = len(self.catch)
        lists = ("effort", self.effort, years), ("biomass", self.biomass, years + 1)
        for key, values, needed in lists:
            if len(values) != needed:
                advice = tr_count(
                    "To go with history.catch it needs {count} value, not {given}.",
                    "To go with history.catch it needs {count} values, not {given}.",
                    needed,
                    given=len(values),
                )
                yield Conflict(key, values, advice)


class ProductionSpecies(Species):
    """A stock that is known only by its total weight, and its one fleet."""

    weight_unit: UnitName = "t"
    effort_unit: UnitName = "days"
    stock: StockParameters
    fleet: FleetParameters
    market: PriceParameters
    history: CatchHistory | None = None
    replay: Replay | None = Field(default=None, exclude_if=lambda replay: replay is None)

    @cross_check
    def _check_fleet(self) -> Iterator[Conflict]:
        stock, fleet = self.logistic, self.fleet
        steepest = fleet.catchability / (2 * self.largest_biomass)
        if fleet.catchability_slope > steepest:
            advice = tr(
                "With this slope, more fish would give a lower catch rate. Keep it under "
                "{steepest}.",
                steepest=f"{steepest:.3g}",
            )
            yield Conflict("fleet.catchability_slope", fleet.catchability_slope, advice)
            return  # the efforts below follow from the slope
        at_msy, fatal = stock.effort_holding(stock.k / 2), stock.effort_holding(0)
        if not at_msy <= fleet.most_effort <= 100 * at_msy:
            advice = tr(
                "It must be 1 to 100 times the effort at MSY, which is {at_msy}.",
                at_msy=f"{at_msy:.6g}",
            )
            yield Conflict("fleet.most_effort", fleet.most_effort, advice)
        if fleet.overfished_effort and not at_msy < fleet.overfished_effort < fatal:
            yield Conflict(
                "fleet.overfished_effort",
                fleet.overfished_effort,
                tr(
                    "It must lie between {at_msy}, the effort at MSY, and {fatal}, which empties "
                    "the sea. Change it or leave it out.",
                    at_msy=f"{at_msy:.6g}",
                    fatal=f"{fatal:.6g}",
                ),
            )

    @property
    def logistic(self) -> Logistic:
        """The stock's equation in a normal year."""
        life, fleet = self.stock, self.fleet
        return Logistic(
            life.growth_rate, life.carrying_capacity, fleet.catchability, fleet.catchability_slope
        )

    @property
    def economy(self) -> Bioeconomics:
        """In a normal year, at the usual price."""
        return Bioeconomics(
            self.logistic, self.market.price, self.fleet.cost, self.market.discount_rate
        )

    @property
    def largest_biomass(self) -> float:
        """The carrying capacity, or a larger stock from the history."""
        return max([self.stock.carrying_capacity, *(self.history.biomass if self.history else ())])

    @property
    def fleet_choices(self) -> tuple[Fleets, ...]:
        return (Fleets.ONE,)

    @property
    def status_choices(self) -> tuple[Status, ...]:
        if self.history is None:
            return (Status.OVERFISHED, Status.FULLY_EXPLOITED, Status.DEVELOPING, Status.UNKNOWN)
        health = 2 * self.history.biomass[-1] / self.stock.carrying_capacity
        if health < OVERFISHED_BELOW:
            return (Status.OVERFISHED,)
        return (Status.DEVELOPING if health > DEVELOPING_ABOVE else Status.FULLY_EXPLOITED,)

    @property
    def real_past(self) -> RealPast | None:
        replay, history = self.replay, self.history
        if not (replay and history and 1 < len(replay.catch) == len(history.catch)):
            return None
        return RealPast(replay.first_year, replay.catch, replay.biomass)

    def as_of(self, year: int) -> "ProductionSpecies":
        replay, history = cast(Replay, self.replay), cast(CatchHistory, self.history)
        known = year - replay.first_year
        past = CatchHistory(
            catch=history.catch[:known],
            effort=history.effort[:known],
            biomass=replay.biomass[: known + 1],
        )
        briefing = tr(
            "You take over this real fishery on the first day of {year}. Your files begin in "
            "{first}, and year 0 is {last}. Each year will be as good or as bad for the fish as it "
            "really was, and no research can foresee it. The boats that really came will want to "
            "fish. At the end you will see your results beside what really happened.",
            year=str(year),
            first=str(replay.first_year),
            last=str(year - 1),
        )
        return self.model_copy(update={"history": past, "replay": None, "briefing": briefing})

    @property
    def hardships(self) -> Hardships:
        return {
            Hardship.SLOWER_GROWTH: {"stock.growth_rate": -1},
            Hardship.SMALLER_SEA: {"stock.carrying_capacity": -1},
            Hardship.LOWER_PRICE: {"market.price": -1},
        }
