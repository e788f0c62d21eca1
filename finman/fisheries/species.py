"""What every species file holds, whichever model it feeds."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from string import Formatter
from typing import Annotated, Any

from pydantic import AfterValidator, Field, field_validator

from finman.core.files import printable
from finman.core.schema import Choice, Conflict, Positive, Settings
from finman.fisheries.indicators import Programme
from finman.text import Message, tr

Name = Annotated[str, Field(min_length=1, max_length=80), AfterValidator(printable)]
Prose = Annotated[str, Field(max_length=4000), AfterValidator(printable)]
# Where a stock, as a share of its MSY level, earns another name than "fully exploited".
OVERFISHED_BELOW, DEVELOPING_ABOVE = 0.8, 1.5


class Fleets(Choice):
    """Who fishes: one commercial fleet, two, or one beside anglers."""

    ONE = "one"
    TWO = "two"
    RECREATIONAL = "recreational"


class Status(Choice):
    """The state of the stock when the term begins."""

    DEVELOPING = "developing"
    FULLY_EXPLOITED = "fully-exploited"
    OVERFISHED = "overfished"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class RealPast:
    """A real fishery's catch in each year, and its fitted stock on each first day and the next."""

    first_year: int
    catch: tuple[float, ...]
    stock: tuple[float, ...]

    @property
    def years(self) -> range:
        """By the calendar."""
        return range(self.first_year, self.first_year + len(self.catch))

    @property
    def starts(self) -> range:
        """The years in which a replay may start: a game needs one year in its files."""
        return self.years[1:]

    def part(self, first_year: int, years: int) -> "RealPast":
        """So many years, from that calendar year on."""
        start = first_year - self.first_year
        end = start + years
        return RealPast(first_year, self.catch[start:end], self.stock[start : end + 1])


@dataclass(frozen=True)
class Setup:
    """The choices of a scenario that shape the sea."""

    fleets: Fleets
    status: Status = Status.FULLY_EXPLOITED
    first_fleet_oldest: int | None = None
    second_fleet_youngest: int | None = None
    recruitment_variation: float | None = None  # a share, in place of the species' own
    creeping: bool = False  # whether the fleet's power grows, so that effort and F part ways
    replayed: RealPast | None = None  # the years of the term, if they are real ones


@dataclass(frozen=True)
class AgeSplit:
    """How two fleets may divide the age classes, and how they do unless told otherwise."""

    youngest: int
    oldest: int
    first_fleet_oldest: int
    second_fleet_youngest: int


class Hardship(StrEnum):
    """A setback that a decision table tries. The value is the key that its results hold."""

    POOR_RECRUITMENT = "poor recruitment"
    HIGHER_MORTALITY = "higher mortality"
    LOWER_PRICE = "lower price"
    SLOWER_GROWTH = "slower growth"
    SMALLER_SEA = "smaller sea"

    @property
    def label(self) -> str:
        """Its name in the reader's language."""
        return str(_HARDSHIPS[self])


_HARDSHIPS = {
    Hardship.POOR_RECRUITMENT: Message("poor recruitment"),
    Hardship.HIGHER_MORTALITY: Message("higher mortality"),
    Hardship.LOWER_PRICE: Message("lower price"),
    Hardship.SLOWER_GROWTH: Message("slower growth"),
    Hardship.SMALLER_SEA: Message("smaller sea"),
}

# For each state, the parameters that a setback multiplies (1) or divides (-1). * matches any name.
Hardships = dict[Hardship, dict[str, int]]


class Agency(Settings):
    """The first budget, and what each research programme needs to do its best, in dollars."""

    budget: Annotated[float, Field(ge=1000, le=1e12)] = 1_000_000
    statistics: Positive = 50_000
    surveys: Positive = 50_000
    catch_analysis: Positive = 50_000
    economics: Positive = 50_000
    environment: Positive = 50_000
    # Whether the rules' own sums of money, made for a budget of a million, follow this one.
    in_scale: bool = Field(default=False, exclude_if=lambda in_scale: not in_scale)

    @property
    def research_costs(self) -> dict[Programme, float]:
        """Dollars a year."""
        return {
            Programme.STATISTICS: self.statistics,
            Programme.SURVEYS: self.surveys,
            Programme.CATCH_ANALYSIS: self.catch_analysis,
            Programme.ECONOMICS: self.economics,
            Programme.ENVIRONMENT: self.environment,
        }


class Story(Settings):
    """News peculiar to a fishery, told when a reported figure has clearly moved."""

    figure: str
    change: float  # over three years: 0.2 is a rise of a fifth or more, -0.2 such a fall
    lines: Annotated[tuple[Prose, ...], Field(min_length=1)]

    @field_validator("lines")
    @classmethod
    def _check_blanks(cls, lines: tuple[str, ...]) -> tuple[str, ...]:
        for line in lines:
            for _, blank, style, conversion in Formatter().parse(line):
                if blank not in (None, "value", "change") or style or conversion:
                    raise ValueError(tr("Only {{value}} and {{change}} can be filled in."))
        return lines


def repeated_keys(field: str, keys: Sequence[str]) -> Iterator[Conflict]:
    """For a list of tables, each of which needs a key of its own."""
    for place, key in enumerate(keys):
        if key in keys[:place]:
            yield Conflict(
                f"{field}.{place + 1}.key", key, tr("It is used twice. Give each its own.")
            )


class Species(Settings):
    """A fishery's words and numbers. Each model adds its own parameters."""

    model: str
    name: Name
    latin: Prose = ""
    summary: Prose = ""  # one line for the menu
    briefing: Prose = ""
    agency: Agency = Field(default_factory=Agency)
    news: tuple[Story, ...] = ()
    # Values that replace the others in the modern edition. A save holds them already applied.
    modern: dict[str, Any] = Field(default_factory=dict, exclude=True)
    # Where its drift differs from the usual. A save holds these among its rules.
    drift: dict[str, float] = Field(default_factory=dict, exclude=True)

    @property
    @abstractmethod
    def fleet_choices(self) -> tuple[Fleets, ...]:
        """The fleet structures that make sense here, the default first."""

    @property
    def status_choices(self) -> tuple[Status, ...]:
        """The starting states that make sense here, the default first."""
        return (Status.FULLY_EXPLOITED, Status.DEVELOPING, Status.OVERFISHED, Status.UNKNOWN)

    @property
    @abstractmethod
    def hardships(self) -> Hardships:
        """The parameters behind each state of nature that a decision table tries."""

    @property
    def recruitment_variation(self) -> float | None:
        """The share by which recruits usually vary. None where the player cannot choose it."""
        return None

    @property
    def real_past(self) -> RealPast | None:
        """None unless it has real years that can be replayed."""
        return None

    def as_of(self, year: int) -> "Species":
        """As it was known on the first day of one of its `real_past.starts`."""
        raise NotImplementedError

    def age_split(self, fleets: Fleets) -> AgeSplit | None:
        """None where the player cannot divide the age classes between the fleets."""
        return None
