"""The species file of the classic model."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, field_validator

from finman.core.schema import (
    Choice,
    Conflict,
    Fraction,
    NonNegative,
    Positive,
    Settings,
    cross_check,
)
from finman.core.spelling import hyphenated
from finman.fisheries.classic.growth import Segments, VonBertalanffy
from finman.fisheries.classic.recruitment import EggRecruitment, Mating, RecruitmentCurve
from finman.fisheries.species import (
    AgeSplit,
    Fleets,
    Hardship,
    Hardships,
    Species,
    Status,
)
from finman.text import tr, tr_count

MOST_CLASSES = 200
HIGHEST_F = 20.0

# One value for every class, or a list with one for each.
_ByAge = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])
Fractions = Annotated[tuple[Fraction, ...], _ByAge]
Amounts = Annotated[tuple[NonNegative, ...], _ByAge]
Mortalities = Annotated[tuple[Annotated[float, Field(ge=0.001, le=10)], ...], _ByAge]
Headcount = Annotated[float, Field(ge=0, le=1e18)]
Pressures = Annotated[tuple[Annotated[float, Field(ge=0, le=HIGHEST_F)], ...], _ByAge]
YearClass = Annotated[int, Field(ge=1, le=MOST_CLASSES)]
Yearly = Annotated[tuple[NonNegative, ...], Field(max_length=100)]
Sizes = Annotated[tuple[Positive, ...], Field(max_length=100)]


class WeightUnit(Choice):
    """The unit of a species file's growth, catch and price."""

    KILOGRAM = "kg"
    TONNE = "t"


class LifeHistory(Settings):
    """Deaths (a year), sexes (shares) and eggs (for one female), for each age class."""

    year_classes: Annotated[int, Field(ge=3, le=MOST_CLASSES)]
    first_maturity: YearClass
    first_capture: YearClass
    # The youngest class that a size limit may open to the gear, if under `first_capture` (§5.3.2).
    youngest_capture: YearClass | None = Field(default=None, exclude_if=lambda age: age is None)
    natural_mortality: Mortalities
    mortality_variation: Annotated[float, Field(ge=0, le=0.99)] = 0
    availability: Fractions = (1,)
    availability_variation: Fraction = 0
    female: Fractions
    male: Fractions
    mature: Fractions = (1,)
    fecundity: Amounts
    # Fish in each class as year 1 begins (§14.1.2). A state that is left out starts in equilibrium.
    starting_numbers: dict[Status, tuple[Headcount, ...]] = Field(
        default_factory=dict, exclude_if=lambda numbers: not numbers
    )
    # F in each class before year 1 (§14.1.6). A state that is left out follows the game's rules.
    starting_mortality: dict[Status, Pressures] = Field(
        default_factory=dict, exclude_if=lambda mortality: not mortality
    )

    @property
    def least_capture(self) -> int:
        """The youngest class that can ever be caught."""
        return self.youngest_capture or self.first_capture

    @cross_check
    def _check_youngest_capture(self) -> Iterator[Conflict]:
        if self.least_capture > self.first_capture:
            advice = tr("It cannot be past first_capture, {age}.", age=self.first_capture)
            yield Conflict("youngest_capture", self.youngest_capture, advice)

    @cross_check
    def _check_starting_mortality(self) -> Iterator[Conflict]:
        for state, by_age in self.starting_mortality.items():
            key = f"starting_mortality.{state}"
            if state is Status.UNKNOWN:
                yield _not_a_state(key, by_age)
            elif misfits := list(self.misfits(key, by_age)):
                yield from misfits
            elif not any(by_age[self.first_capture - 1 :] or by_age):
                advice = tr("Give an F above 0 to a class that the gear takes.")
                yield Conflict(key, by_age, advice)

    @cross_check
    def _check_starting_numbers(self) -> Iterator[Conflict]:
        for state, numbers in self.starting_numbers.items():
            key = f"starting_numbers.{state}"
            if state is Status.UNKNOWN:
                yield _not_a_state(key, numbers)
            elif len(numbers) != self.year_classes:
                advice = tr(
                    "It needs one value for each of the {year_classes} year classes.",
                    year_classes=self.year_classes,
                )
                yield Conflict(key, numbers, advice)
            elif numbers[0]:
                advice = tr(
                    "Class 1 is the year's recruits, which the model works out. Start with 0."
                )
                yield Conflict(key, numbers, advice)
            elif sum(numbers) < 1:
                yield Conflict(key, numbers, tr("It holds no fish. Give the number in each class."))

    @cross_check
    def _check_ages(self) -> Iterator[Conflict]:
        for key, value in self:
            if isinstance(value, tuple):
                yield from self.misfits(key, value)
            elif key in ("first_maturity", "first_capture") and value > self.year_classes:
                advice = tr(
                    "It cannot be past the last year class, {year_classes}.",
                    year_classes=self.year_classes,
                )
                yield Conflict(key, value, advice)

    def misfits(self, key: str, by_age: tuple[float, ...]) -> Iterator[Conflict]:
        """A conflict if a list has neither one value nor one for each class."""
        if len(by_age) not in (1, self.year_classes):
            yield Conflict(
                key,
                by_age,
                tr_count(
                    "It has {count} value, but there are {classes} year classes. Give one value "
                    "for each class.",
                    "It has {count} values, but there are {classes} year classes. Give one value "
                    "for each class.",
                    len(by_age),
                    classes=self.year_classes,
                ),
            )


class PastRecords(Settings):
    """The whole fishery in each year before the term, oldest first (§14.1.12)."""

    catch: Yearly = ()  # in the species' unit of weight
    pressure: Yearly = ()
    mean_weight: Sizes = ()  # in the same unit
    mean_length: Sizes = ()  # centimetres
    youngest_caught: Annotated[tuple[YearClass, ...], Field(max_length=100)] = ()
    effort: Yearly = ()  # commercial boats
    revenue: Yearly = ()  # dollars
    cost: Yearly = ()

    @property
    def years(self) -> int:
        """How many years the records cover."""
        return max(len(values) for _, values in self)

    @cross_check
    def _check_years(self) -> Iterator[Conflict]:
        for key, values in self:
            if len(values) not in (0, self.years):
                advice = tr("It needs one value for each of the {years} years.", years=self.years)
                yield Conflict(key, values, advice)


class FishingUnit(Settings):
    """One boat or one angler of a fleet."""

    cost: Positive  # dollars a year for one boat or angler
    catchability: Annotated[float, Field(ge=1e-15, le=10)]  # the F that one of them causes
    crew: NonNegative = 0


class FleetStructures(Settings):
    """The ways in which the stock may be fished, and where two fleets divide its classes."""

    first_fleet_oldest: YearClass
    second_fleet_youngest: YearClass
    one: FishingUnit
    two: tuple[FishingUnit, FishingUnit] | None = None
    recreational: tuple[FishingUnit, FishingUnit] | None = None


class PricesByAge(Settings):
    """What the catch sells for, and the rate of profit that contents the industry."""

    price: Amounts  # dollars for each unit of weight
    best_profit_rate: Annotated[float, Field(ge=0.001, le=1e6)]


class ClassicSpecies(Species):
    """A stock in age classes, with its growth, recruitment, market and fleets."""

    weight_unit: WeightUnit
    stock: LifeHistory
    growth: Annotated[VonBertalanffy | Segments, Field(discriminator="form")]
    recruitment: EggRecruitment
    mating: Mating | None = None
    market: PricesByAge
    fleets: FleetStructures
    history: dict[Status, PastRecords] = Field(
        default_factory=dict, exclude_if=lambda history: not history
    )

    @field_validator("growth", mode="before")
    @classmethod
    def _default_form(cls, growth: Any) -> Any:
        if not isinstance(growth, dict):
            return growth
        form = str(growth.get("form", "von-bertalanffy"))
        return {**growth, "form": hyphenated(form)}

    @cross_check
    def _check_prices(self) -> Iterator[Conflict]:
        yield from self.stock.misfits("market.price", self.market.price)

    @cross_check
    def _check_history(self) -> Iterator[Conflict]:
        if Status.UNKNOWN in self.history:
            yield _not_a_state("history", Status.UNKNOWN.value)

    @cross_check
    def _check_young_fish(self) -> Iterator[Conflict]:
        growth = self.growth
        if isinstance(growth, VonBertalanffy) and growth.age_at_zero > self.stock.least_capture:
            advice = tr("Class 1 is fished, and must have a weight. Give 1 or less.")
            yield Conflict("growth.age_at_zero", growth.age_at_zero, advice)

    @cross_check
    def _check_sizes(self) -> Iterator[Conflict]:
        if isinstance(self.growth, Segments):
            yield from self.stock.misfits("growth.weights", self.growth.weights)
            yield from self.stock.misfits("growth.lengths", self.growth.lengths)

    @property
    def fleet_choices(self) -> tuple[Fleets, ...]:
        return tuple(fleets for fleets in Fleets if self.gears(fleets))

    @property
    def recruitment_variation(self) -> float:
        return self.recruitment.variation

    def gears(self, fleets: Fleets) -> tuple[FishingUnit, ...]:
        """One for each fleet of a structure; none if the species does not offer it."""
        return {
            Fleets.ONE: (self.fleets.one,),
            Fleets.TWO: self.fleets.two,
            Fleets.RECREATIONAL: self.fleets.recreational,
        }[fleets] or ()

    def age_split(self, fleets: Fleets) -> AgeSplit | None:
        if fleets is Fleets.ONE:
            return None
        youngest = self.stock.first_capture
        overlap = fleets is Fleets.RECREATIONAL
        return AgeSplit(
            youngest,
            self.stock.year_classes,
            self.fleets.first_fleet_oldest,
            max(self.fleets.second_fleet_youngest - overlap, youngest),
        )

    @property
    def hardships(self) -> Hardships:
        ricker = self.recruitment.curve is RecruitmentCurve.RICKER
        scarce = (
            {"recruitment.alpha": -1} if ricker else {"recruitment.alpha": 1, "recruitment.beta": 1}
        )
        return {
            Hardship.POOR_RECRUITMENT: scarce,
            Hardship.HIGHER_MORTALITY: {"stock.natural_mortality": 1},
            Hardship.LOWER_PRICE: {"market.price": -1},
        }


def _not_a_state(key: str, value: object) -> Conflict:
    advice = tr("An unknown state is one of the other three. Give numbers for those.")
    return Conflict(key, value, advice)
