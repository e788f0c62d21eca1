"""Stocks at either end of the model: far above the unfished size, and fished almost to nothing."""

import numpy as np
import pytest

from finman.core.errors import FinmanError
from finman.lab.fitting import catch_only
from finman.lab.fitting.catch_series import CatchSeries, Index
from finman.lab.fitting.choices import FitOptions, GameOptions
from finman.lab.fitting.methods import fit_series
from finman.lab.fitting.priors import priors_for
from finman.lab.fitting.species_file import species_file

YEARS = range(1971, 2021)
COLLAPSE = CatchSeries("x", YEARS, np.r_[np.linspace(5000, 7000, 21), np.geomspace(5800, 127, 29)])


def test_a_stock_that_ends_far_above_k_makes_no_game():
    catch = np.geomspace(100, 4600, 50)  # with the same effort in every year
    fit = fit_series(CatchSeries("x", YEARS, catch, (Index("", catch / 15000),)), FitOptions())
    assert fit.best.biomass[-1] > 2 * fit.best.k
    with pytest.raises(FinmanError, match="times its unfished size"):
        species_file(fit, GameOptions(name="Rising"))


def test_catches_that_dwindle_for_decades_give_a_depleted_stock():
    fit = fit_series(COLLAPSE, FitOptions())
    assert fit.best.figures["biomass_over_msy_level"] < 0.5
    assert 4000 < fit.best.figures["msy"] < 9000
    assert all(0.2 <= each.biomass[0] / each.k <= 0.6 for each in fit.refits)
    assert species_file(fit, GameOptions(name="Collapse")).text


def test_a_step_backward_undoes_schaefers_step(monkeypatch):
    monkeypatch.setattr(catch_only, "PROCESS_ERROR", 0)
    priors = priors_for(COLLAPSE, FitOptions(), catch_only=True)
    r, k, paths = catch_only._backward(COLLAPSE.catch, priors, np.random.default_rng(0))
    real = np.isfinite(paths[:, 0])
    r, k, before = r[real, None], k[real, None], paths[real, :-1]
    assert real.sum() > 1000
    assert np.allclose(before + r * before * (1 - before) - COLLAPSE.catch / k, paths[real, 1:])


def test_priors_that_no_stock_meets_get_a_range_that_works():
    priors = {"k_range": "200:400", "first_depletion": "0.8:1"}
    with pytest.raises(FinmanError, match="Most of those that last end at") as refusal:
        fit_series(COLLAPSE, FitOptions(**priors))
    offered = refusal.value.remedy.split()[-1].rstrip(".")
    assert fit_series(COLLAPSE, FitOptions(**priors, last_depletion=offered)).refits
