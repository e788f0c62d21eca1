"""What settles the doubts that a file of catches can raise."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from finman.core.schema import Choice, Settings
from finman.fisheries.production.parameters import UnitName
from finman.tables import DecimalMark

ALL = "all"  # as the catch or the sheet: the sum of the fleets
NONE = "none"  # as the rate: the catches alone

Names = Annotated[
    tuple[str, ...],
    BeforeValidator(lambda given: (given,) if isinstance(given, str) else given or ()),
]


class Repeated(Choice):
    """What to do with a year that is given twice."""

    ADD = "add"
    LAST = "last"


class Gaps(Choice):
    """What to put in place of a missing catch."""

    ZERO = "zero"
    INTERPOLATE = "interpolate"


class Biomass(Choice):
    """Whether an index is the biomass itself, in the catch's unit."""

    ABSOLUTE = "absolute"
    INDEX = "index"


class ColumnRole(Choice):
    """What a column of numbers is used for."""

    CATCH = "catch"  # several are summed
    RATE = "rate"  # a catch rate, a survey, or anything else that rises and falls with the stock
    EFFORT = "effort"
    BIOMASS = "biomass"  # the stock's whole weight
    VALUE = "value"  # what the year's catch was sold for
    PRICE = "price"
    UNUSED = "unused"


class ReadingOptions(Settings):
    """What settles the doubts that a file can raise. Columns go by title or letter."""

    stock: str | None = None
    year: str | None = None
    catch: Names = ()
    effort: str | None = None
    rate: Names = ()
    biomass: Biomass | None = None
    decimal: DecimalMark | None = None
    sheet: Names = ()
    repeated: Repeated | None = None
    gaps: Gaps | None = None
    unit: UnitName | None = None
    roles: dict[str, ColumnRole] = Field(default_factory=dict)
    units: dict[str, UnitName] = Field(default_factory=dict)

    @property
    def columns(self) -> tuple[str, ...]:
        """Every title or letter that is named."""
        return tuple(filter(None, (self.year, *self.catch, self.effort, *self.rate, *self.roles)))
