"""From the truth to a report (§11)."""

from collections.abc import Callable, Mapping
from typing import Annotated, NamedTuple, cast

import numpy as np
from pydantic import Field

from finman.core.arrays import Array, divide
from finman.core.chance import Chance
from finman.core.errors import FinmanError, choices
from finman.core.schema import Choice, Fraction, Settings
from finman.fisheries.indicators import Archive, Formula, Indicator, Programme
from finman.fisheries.interface import FishingYear
from finman.text import tr


class History(Choice):
    """How good the agency's records of the years before the term are."""

    COMPLETE = "complete"
    SKETCHY = "sketchy"
    VERY_SKETCHY = "very-sketchy"
    NONE = "none"


class ResearchRules(Settings):
    """How accurate reports and old records are. Errors are shares of the true value."""

    least_error: Annotated[float, Field(ge=0, le=0.9)] = 0.1  # of stock, recruitment and F
    half_funded_accuracy: Fraction = 0.8  # where the sampling curve bends
    history_years: Annotated[int, Field(ge=1, le=30)] = 10
    # The error of each kind of old record. A kind that is left out was never kept.
    sketchy: dict[Archive, Fraction] = Field(
        default={
            Archive.CATCH_AND_EFFORT: 0.1,
            Archive.ACCOUNTS: 0.3,
            Archive.PRODUCTION_MODEL: 0.25,
        }
    )
    very_sketchy: dict[Archive, Fraction] = Field(
        default={Archive.CATCH_AND_EFFORT: 0.4, Archive.PRODUCTION_MODEL: 0.5}
    )


class Band(NamedTuple):
    """An estimate, and the range that must hold the truth. NaN where nothing was measured."""

    value: Array
    low: Array
    high: Array


def sampling_error(funded: Array, rules: ResearchRules) -> Array:
    """The half-width of the error, for a programme with this share of its full cost (§11.3)."""
    return np.asarray(np.interp(funded, (0, 0.5, 1), (1, 1 - rules.half_funded_accuracy, 0)))


class Report:
    """What the agency learned of one year. Each figure is drawn when it is first read.

    `report["spawning"]` gives the estimate for each replicate, NaN where it was not paid for.
    """

    def __init__(
        self,
        truth: FishingYear,
        error: Callable[[Indicator], Array],
        chance: Chance,
        least_error: float,
        surveys: Array | None = None,
    ) -> None:
        self._indicators = truth.declaration.indicators
        self._truth, self._chance = truth, chance
        self._source_error, self._least_error = error, least_error
        self._surveys = surveys  # full surveys behind it, where nations pool theirs
        self._values: dict[str, Array] = {}
        self._bands: dict[str, Band] = {}
        self._errors: dict[tuple[object, ...], Array] = {}

    def __getitem__(self, key: str) -> Array:
        if key not in self._values:
            if key not in self._indicators:
                remedy = choices(str(key), self._indicators)
                raise FinmanError(tr("The report has no figure '{key}'.", key=key), remedy)
            self._values[key] = self._estimate(self._indicators[key])
        return self._values[key]

    def band(self, key: str) -> Band:
        """A figure with the range that must hold the truth."""
        if key not in self._bands:
            self._bands[key] = Band(self[key], *self._bounds(self._indicators[key]))
        return self._bands[key]

    def _error(self, indicator: Indicator) -> Array:
        kind = indicator.source, indicator.archive, indicator.elusive
        if kind not in self._errors:
            self._errors[kind] = self._error_of_kind(indicator)
        return self._errors[kind]

    def _error_of_kind(self, indicator: Indicator) -> Array:
        error = self._source_error(indicator)
        if indicator.elusive:
            error = np.maximum(error, self._least_error)
        if self._surveys is not None and indicator.source is Programme.SURVEYS:
            error = error / np.sqrt(np.maximum(self._surveys, 1))
        return np.where(error < 1, error, np.nan)

    def _estimate(self, indicator: Indicator) -> Array:
        if isinstance(indicator.source, Formula):
            parts = [self[part] for part in indicator.source.parts]
            return np.asarray(indicator.source.combine(*parts) + 0 * sum(parts))  # keeps any NaN
        truth = self._truth[indicator.key]
        rows = len(truth) if indicator.axis else None
        value = truth * self._chance.factor(f"report {indicator.key}", self._error(indicator), rows)
        if indicator.sums_to:
            value = value * divide(self[indicator.sums_to], value.sum(axis=0))
            value += 0 * self[indicator.sums_to]
        return value

    def _bounds(self, indicator: Indicator) -> tuple[Array, Array]:
        value = self[indicator.key]
        if isinstance(formula := indicator.source, Formula):
            ends = [
                self.band(part)[:0:-1] if part in formula.falling else self.band(part)[1:]
                for part in formula.parts
            ]
            low, high = (formula.combine(*parts) for parts in zip(*ends, strict=True))
        elif indicator.sums_to:
            # Scaling to the total can move a class as far as the others erred the other way.
            error, whole = self._error(indicator), self.band(indicator.sums_to)
            share, slack = divide(value, whole.value), (1 + error) / (1 - error)
            low, high = share / slack * whole.low, np.minimum(share * slack, 1) * whole.high
        else:
            error = self._error(indicator)
            low, high = value / (1 + error), value / (1 - error)
        unmeasured = 0 * value  # NaN where it is
        return np.minimum(low, high) + unmeasured, np.maximum(low, high) + unmeasured


def observe(
    truth: FishingYear,
    spent: Mapping[Programme, Array],
    costs: Mapping[Programme, float],
    chance: Chance,
    rules: ResearchRules,
    lent_surveys: Array | None = None,
) -> Report:
    """A year as research saw it, given the dollars spent on each programme and its full cost.

    `lent_surveys` are other nations', where 1 is a survey that was paid for in full.
    """
    errors: dict[Programme, Array] = {}
    surveys = None
    if lent_surveys is not None:
        surveys = np.minimum(spent[Programme.SURVEYS] / costs[Programme.SURVEYS], 1) + lent_surveys
        errors[Programme.SURVEYS] = sampling_error(surveys, rules)

    def error(indicator: Indicator) -> Array:
        programme = cast(Programme, indicator.source)
        if programme not in errors:
            funded = spent[programme] / costs[programme]
            # Most strategies pay in full, and one error then serves every replicate.
            errors[programme] = sampling_error(funded[:1] if funded.min() >= 1 else funded, rules)
        return errors[programme]

    return Report(truth, error, chance, rules.least_error, surveys)


def archived(truth: FishingYear, level: History, chance: Chance, rules: ResearchRules) -> Report:
    """A year from before the term, as the files tell it (§5.2.5)."""
    errors = {
        History.COMPLETE: dict.fromkeys(Archive, 0.0),
        History.SKETCHY: rules.sketchy,
        History.VERY_SKETCHY: rules.very_sketchy,
        History.NONE: {},
    }[level]

    def error(indicator: Indicator) -> Array:
        return np.array([errors.get(indicator.archive, 1.0)])

    return Report(truth, error, chance, rules.least_error)
