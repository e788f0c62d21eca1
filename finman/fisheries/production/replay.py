"""What a fitted species file keeps of the real stock, so that its years can be played again."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from finman.core.schema import Conflict, NonNegative, Settings, cross_check
from finman.text import tr


class RecordedIndex(Settings):
    """An index's values in the years that have one. Each is about `catchability` × the stock."""

    name: str
    absolute: bool = False
    catchability: Annotated[float, Field(gt=0)]
    years: tuple[int, ...]
    values: tuple[Annotated[float, Field(gt=0)], ...]

    @cross_check
    def _check_lengths(self) -> Iterator[Conflict]:
        if len(self.values) != len(self.years):
            yield Conflict("values", self.values, tr("It needs one value for each year."))


class Replay(Settings):
    """Weights for each year in a row. Biomass is that of the first day, and runs a year longer."""

    first_year: int
    catch: Annotated[tuple[NonNegative, ...], Field(min_length=1)]
    biomass: tuple[Annotated[float, Field(gt=0)], ...]
    deviations: tuple[float, ...] = ()  # in older files; a replay works them out from the biomass
    indices: tuple[RecordedIndex, ...] = ()

    @cross_check
    def _check_lengths(self) -> Iterator[Conflict]:
        if len(self.biomass) != len(self.catch) + 1:
            advice = tr("It needs one value for each year, and one for the year after.")
            yield Conflict("biomass", self.biomass, advice)

    @property
    def years(self) -> range:
        """Those that have a catch."""
        return range(self.first_year, self.first_year + len(self.catch))
