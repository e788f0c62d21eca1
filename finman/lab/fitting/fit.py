"""A fit with its intervals, and plain warnings about what the data cannot tell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.special import ndtr, stdtrit

from finman.core.arrays import Array
from finman.lab.fitting import observation
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import Method
from finman.lab.fitting.estimate import FittedModel
from finman.lab.fitting.priors import FASTEST_GROWTH, Priors
from finman.text import Message, percent, plain, tr

COVERAGE = 0.95
WIDEST_INTERVAL = 5  # its top over its bottom, beyond which r or K counts as unknown
LEAST_CONTRAST = 1.25  # highest catch rate over the lowest
MSY_OVER_LARGEST_CATCH, MSY_OVER_MEAN_CATCH = 10, 0.1  # the most and the least that are believed
FAR_PAST_CATCHES = 1.5  # MSY over the largest catch, beyond which it gets a warning
FULLEST_START = 2  # of K: the most that a game may start with
WILDEST_PROCESS_ERROR = 0.7  # a usual year doubles or halves the stock

_AT_LIMIT = {
    "r": Message(
        "The value of r is at the edge of its allowed range: it is a limit, not an estimate."
    ),
    "k": Message(
        "The value of K is at the edge of its allowed range: it is a limit, not an estimate."
    ),
    "starting_biomass": Message(
        "The starting stock is at the edge of its allowed range: it is a limit, not an estimate."
    ),
}


@dataclass(frozen=True)
class Fit:
    """The model that fits a series best, and the refits or draws that give its intervals."""

    series: CatchSeries
    method: Method
    best: FittedModel
    resamples: int
    refits: tuple[FittedModel, ...]  # of those resamples, the ones that gave a possible stock
    priors: Priors | None = None
    prior_shares: dict[str, float] = field(default_factory=dict)  # of a figure's variance
    process_error: float = 0  # the standard deviation of a logarithm
    reason: str = ""  # why priors were used, where nobody asked for them

    @cached_property
    def intervals(self) -> dict[str, tuple[float, float]]:
        """Percentiles of the refits, for each figure of the estimate."""
        values = [[*each.figures.values()] for each in (self.best, *self.refits)]
        ends = zip(*self._span(values).tolist(), strict=True)
        return dict(zip(self.best.figures, ends, strict=True))

    @property
    def biomass_band(self) -> Array:
        return self._span([each.biomass.tolist() for each in (self.best, *self.refits)])

    @property
    def fitted_rate(self) -> Array:
        return self.series.rate / np.exp(self.best.residuals)

    @property
    def crashed(self) -> bool:
        """Whether the catches empty the fitted stock at some time."""
        lowest = self.best.biomass.min() / self.best.k
        return not self.priors and bool(lowest <= observation.CRASHED)

    @property
    def fishing_over_msy_level(self) -> Array:
        """Each year's catch over its stock, as a multiple of r/2."""
        return self.series.catch / self.best.biomass[:-1] / (self.best.r / 2)

    @property
    def residuals_in_runs(self) -> bool:
        """Lag-one correlation beyond two standard errors, in residuals of more than rounding."""
        errors = self.best.errors
        return bool(errors[1:] @ errors[:-1] > 2 / np.sqrt(len(errors)) * (errors @ errors) + 1e-6)

    @property
    def disbelief(self) -> str:
        """Why no game should be made of this fit. It is empty if one may be."""
        msy, catch = self.best.figures["msy"], self.series.catch
        if self.crashed:
            return tr("The catches empty the fitted stock, so there is no fishery to play.")
        if msy > MSY_OVER_LARGEST_CATCH * catch.max():
            return tr(
                "The fitted MSY is {times} times the largest catch. Fishing so light does not "
                "show what the stock can give.",
                times=plain(msy / catch.max(), 2),
            )
        if msy < MSY_OVER_MEAN_CATCH * catch.mean():
            return tr(
                "The fitted MSY is only {share} of the average catch. The series does not show "
                "that the stock renews itself.",
                share=percent(msy / catch.mean()),
            )
        if {"r", "k"} & {*self.best.limits}:
            return tr("The fit found a limit for r or K, and not an estimate.")
        if self.priors and self.best.r > FASTEST_GROWTH:
            return tr("The catches are too large for the stock: no likely growth could give them.")
        if self.process_error > WILDEST_PROCESS_ERROR:
            return tr("The stock changes so much from year to year that the model explains little.")
        if (times := self.best.biomass[-1] / self.best.k) > FULLEST_START:
            return tr(
                "The fitted stock ends at {times} times its unfished size, which the model cannot "
                "explain. Better gear or better records can make an index rise like this.",
                times=plain(times, 2),
            )
        return ""

    @property
    def separates_r_from_k(self) -> bool:
        """Whether the data do so, with little help from any priors."""
        if self.priors:
            return all(self.prior_shares.get(key, 1) < 0.25 for key in ("r", "k"))
        rate = self.series.rate[self.series.observed]
        spans = self.intervals["r"], self.intervals["k"]
        wide = any(high > WIDEST_INTERVAL * low for low, high in spans)
        pinned = {"r", "k"} & {*self.best.limits}
        return not (wide or pinned or rate.max() < LEAST_CONTRAST * rate.min())

    def warnings(self) -> Iterator[str]:
        """Each reason to doubt this fit."""
        yield from self.series.cautions
        if self.disbelief and not (self.crashed or self.best.limits):
            yield self.disbelief
        yield from self._prior_warnings(self.priors) if self.priors else self._plain_warnings()
        times = self.best.figures["msy"] / self.series.catch.max()
        if times > FAR_PAST_CATCHES and not self.disbelief:
            yield tr(
                "MSY is {times} times the largest catch. The stock has never given so much, so "
                "this rests on the model alone.",
                times=plain(times, 2),
            )

    def _prior_warnings(self, priors: Priors) -> Iterator[str]:
        if not self.series.indices:
            yield tr(
                "Catches alone cannot show the state of a stock. The state shown here is what "
                "the priors assume, and MSY is a rough guide. An index of abundance would help."
            )
            return
        if self.prior_shares["msy"] > 0.5:
            yield tr("MSY comes more from the priors than from the data. Set those that you know.")
        if self.prior_shares["biomass_over_msy_level"] > 0.5:
            yield tr("The state of the stock comes more from the priors than from the data.")
        best = self.best
        size = best.figures["msy" if priors.size_is_msy else "k"] / self.series.catch.max()
        found = best.r, size, best.biomass[0] / best.k, best.biomass[-1] / best.k
        if any(not p.low <= value <= p.high for p, value in zip(priors.all, found, strict=True)):
            yield tr(
                "The data pull the fit outside the range of a prior. Check the priors, and the "
                "units of the data."
            )

    def _plain_warnings(self) -> Iterator[str]:
        if len(self.series.indices) > 1:
            yield tr("This method uses only the first index. Leave out --method to use them all.")
        if not self.separates_r_from_k:
            yield tr(
                "These data cannot separate r from K: a small, fast-growing stock fits about as "
                "well as a large, slow one. Trust neither figure, and take MSY as a rough guide. "
                "Years in which the stock recovered under light fishing would help."
            )
        if self.best.limits:
            yield " ".join(str(_AT_LIMIT[key]) for key in self.best.limits)
        if self.crashed:
            yield tr(
                "The catches empty the fitted stock, so this model does not describe the series."
            )
        if self.residuals_in_runs:
            yield tr(
                "The residuals come in runs, so the model misses something and the intervals are "
                "too narrow."
            )
        if self.method is Method.SCHNUTE_FREE:
            yield tr(
                "Free weights let a year's catch rate explain its own change, which tends to "
                "inflate r. Compare --method observation."
            )
        if (lost := 1 - len(self.refits) / self.resamples) > (1 - COVERAGE) / 2:
            yield tr(
                "{share} of the resamples gave no possible stock and were left out, so "
                "the intervals are too narrow.",
                share=percent(lost),
            )

    def _span(self, values: list[list[float]]) -> Array:
        """Percentiles set as wide as Student's t, since a short series misjudges its own noise."""
        if self.priors:
            return np.quantile(values, [(1 - COVERAGE) / 2, (1 + COVERAGE) / 2], axis=0)
        freedom = len(self.best.errors) - observation.PARAMETERS
        tail = ndtr(stdtrit(freedom, (1 - COVERAGE) / 2))
        return np.quantile(values, [tail, 1 - tail], axis=0)
