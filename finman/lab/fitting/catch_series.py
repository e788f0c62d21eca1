"""A stock's yearly catches, and whatever tells of its abundance."""

from dataclasses import dataclass

import numpy as np

from finman.core.arrays import Array, Mask
from finman.core.errors import FinmanError
from finman.text import Unit, tr
from finman.text.units import NUMBER

FEWEST_YEARS = 8  # twice the parameters to be estimated


@dataclass(frozen=True)
class Index:
    """A catch rate, a survey or a biomass: one value above 0 a year, or NaN where there is none.

    It has a value for each year of its series, and may have one more, for the year after the
    last catch.
    """

    name: str
    values: Array
    absolute: bool = False  # the biomass itself, in the catch's unit
    effort_unit: Unit = NUMBER  # where the index is catch over an effort that the file gave
    from_effort: bool = False


@dataclass(frozen=True)
class CatchSeries:
    """Catch in `weight_unit` for every year in a row, with any number of indices, or none."""

    source: str
    years: range
    catch: Array
    indices: tuple[Index, ...] = ()
    weight_unit: Unit = NUMBER  # empty where the file does not say
    notes: tuple[str, ...] = ()  # how the files were read
    stock: str = ""  # its name, where the file gives one
    had_repeats: bool = False  # the file gave some year twice
    had_gaps: bool = False  # the file lacked some year's catch
    price: float | None = None  # dollars for one `weight_unit`, where the files give it
    cautions: tuple[str, ...] = ()  # figures that look wrong, as whole sentences

    @property
    def account(self) -> str:
        return " ".join(self.notes)

    @property
    def rate(self) -> Array:
        """The first index, in the years of the catches."""
        if not self.indices:
            return np.full(len(self.catch), np.nan)
        return self.indices[0].values[: len(self.catch)]

    @property
    def observed(self) -> Mask:
        return ~np.isnan(self.rate)

    @property
    def effort(self) -> Array:
        return self.catch / self.rate

    @property
    def has_effort(self) -> bool:
        """Whether the file gave effort, so that its unit means something."""
        return bool(self.indices) and self.indices[0].from_effort

    @property
    def effort_unit(self) -> Unit:
        return self.indices[0].effort_unit if self.indices else NUMBER

    def with_rate(self, rate: Array) -> "CatchSeries":
        """The same catches, with `rate` as their only index."""
        return CatchSeries(self.source, self.years, self.catch, (Index("", rate),))


def too_short(source: str, years: int) -> FinmanError:
    """The refusal of a file with catches for too few years."""
    problem = tr(
        "{file} is too short: a fit needs catches for {fewest} years, and it has {found}.",
        file=source,
        fewest=FEWEST_YEARS,
        found=years,
    )
    return FinmanError(problem, tr("Add more years. Fifteen or more give a useful fit."))


def no_catches(source: str) -> FinmanError:
    """The refusal of a file in which nothing was caught."""
    return FinmanError(
        tr("{file} has no catches, so nothing shows the size of the stock.", file=source),
        tr("Check that the right column was read, or name it with --catch."),
    )
