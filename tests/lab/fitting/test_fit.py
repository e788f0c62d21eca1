"""Fits against published ones, and against stocks whose truth is known."""

import tomllib
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from finman import FinmanError, Game, Scenario
from finman.core.chance import Chance
from finman.fisheries.catalogue import parse_species
from finman.lab.fitting.catch_series import CatchSeries, Index
from finman.lab.fitting.choices import GameOptions, Method
from finman.lab.fitting.methods import fit
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import read_series
from finman.lab.fitting.species_file import species_file

EXAMPLES = Path(__file__).parents[3] / "examples"
R, K, Q = 0.5, 1000, 0.01
EFFORT = np.interp(range(30), (0, 10, 20, 29), (5, 45, 8, 30))


@pytest.fixture(scope="module")
def albacore():
    return fit(read_series(EXAMPLES / "albacore.csv", ReadingOptions()), resamples=200)


def yearly_stock():
    biomass = [0.8 * K]
    for effort in EFFORT[:-1]:
        biomass.append(biomass[-1] * (1 + R * (1 - biomass[-1] / K) - Q * effort))
    rate = Q * np.array(biomass)
    return CatchSeries("made up", range(30), rate * EFFORT, (Index("rate", rate),))


def continuous_stock():
    def rates(_, state, effort):
        return state[0] * (R * (1 - state[0] / K) - Q * effort), Q * effort * state[0]

    biomass, catches = 0.8 * K, []
    for effort in EFFORT:
        biomass, catch = solve_ivp(rates, (0, 1), (biomass, 0), args=(effort,), rtol=1e-8).y[:, -1]
        catches.append(catch)
    return CatchSeries(
        "made up", range(30), np.array(catches), (Index("rate", catches / EFFORT),)
    ), biomass


def test_albacore_matches_the_ices_course(albacore):
    published = {"r": 0.308, "k": 251.5, "starting_biomass": 289.5, "q": 0.240, "msy": 19.38}
    for key, figure in published.items():
        assert albacore.best.figures[key] == pytest.approx(figure, rel=0.01)
        assert (
            albacore.intervals[key][0] < 0.98 * figure < 1.02 * figure < albacore.intervals[key][1]
        )
    assert not list(albacore.warnings())


def test_yellowfin_matches_haddon_and_cannot_separate_r_from_k():
    found = fit(read_series(EXAMPLES / "yellowfin-1934-55.csv", ReadingOptions()), resamples=100)
    figures = [found.best.figures[key] for key in ("r", "k", "msy")]
    assert figures == pytest.approx([0.235, 2.107e6, 123_727], rel=0.01)
    assert "cannot separate r from K" in next(found.warnings())


def test_a_known_stock_is_recovered_through_gaps():
    series = yearly_stock()
    series.rate[[0, 7, 8, 29]] = np.nan
    best = fit(series, resamples=1).best
    assert (best.r, best.k, best.q, best.biomass[0]) == pytest.approx((R, K, Q, 800), rel=1e-4)


@pytest.mark.parametrize("method", [Method.SCHNUTE, Method.SCHNUTE_FREE])
def test_schnute_recovers_a_stock_that_is_fished_continuously(method):
    series, present = continuous_stock()
    best = fit(series, method, resamples=5).best
    assert (best.r, best.k, best.q, best.biomass[-1]) == pytest.approx((R, K, Q, present), rel=0.03)


def test_free_weights_are_recovered_from_eqs_6_to_8():
    rate = [8.0]
    for before, now in pairwise(EFFORT):
        following = last = rate[-1]
        for _ in range(60):
            crowding = R / (Q * K) * (0.7 * last + 0.3 * following)
            following = last * np.exp(R - Q * (0.2 * before + 0.8 * now) - crowding)
        rate.append(following)
    series = CatchSeries("made up", range(30), rate * EFFORT, (Index("rate", np.array(rate)),))
    best = fit(series, Method.SCHNUTE_FREE, resamples=1).best
    assert (best.r, best.k, *best.weights) == pytest.approx((R, K, 0.2, 0.7))


@pytest.mark.parametrize("rate", [np.full(12, 3.0), np.geomspace(1, 3, 12)], ids=["flat", "rising"])
def test_a_series_that_says_nothing_of_fishing_is_not_trusted(rate):
    series = CatchSeries("made up", range(12), np.linspace(5, 9, 12), (Index("rate", rate),))
    assert not fit(series, resamples=20).separates_r_from_k


def test_schnute_refuses_an_impossible_stock_and_a_broken_series():
    series = CatchSeries("made up", range(16), np.full(16, 5.0), (Index("rate", np.full(16, 3.0)),))
    with pytest.raises(FinmanError, match="no possible stock"):
        fit(series, Method.SCHNUTE)
    series.rate[::2] = np.nan
    with pytest.raises(FinmanError, match="pairs of successive years"):
        fit(series, Method.SCHNUTE)


def test_the_game_has_the_real_history_and_starts_from_the_fitted_present(albacore):
    name = 'Atún "blanco" \\ [/x] 🐟'
    written = species_file(albacore, GameOptions(name=name))
    game = Game.new(Scenario(), species=parse_species(tomllib.loads(written.text), "The file"))
    assert game.knowledge.fishery == name
    catches = [estimate.value for estimate in game.knowledge.series("catch").values()]
    assert catches == albacore.series.catch.tolist()
    sea, _ = game.world.fishery.begin(Chance.seeded(1), 10)
    assert sea["biomass"] == pytest.approx(albacore.best.biomass[-1])
    pressure = sea["capacity"] * game.world.species.fleet.catchability
    assert pressure == pytest.approx(albacore.best.q * 25.3 / 21.91, rel=1e-5)
    assert game.world.species.status_choices == ("overfished",)
    assert game.world.fishery.reference.msy == pytest.approx(19.38, rel=0.001)


@pytest.mark.parametrize(
    ("unit", "price"),
    [
        *[("", 1e3), ("MT", 1e3), ("Kg", 1), ("kilograms", 1), ("1000 t", 1e6), ("000t", 1e6)],
        *[("'000 lb", 453.6), ("miles de t", 1e6), ("million lb", 453_600), ("kt", 1e6)],
    ],
)
def test_the_assumed_price_follows_the_unit(albacore, unit, price):
    weighed = replace(albacore, series=replace(albacore.series, weight_unit=unit))
    assert species_file(weighed, GameOptions(name="A")).price == pytest.approx(price)


def test_a_fishery_that_cannot_be_played_is_not_written(albacore):
    with pytest.raises(FinmanError, match="no fishing pays"):
        species_file(albacore, GameOptions(name="A", price=1, cost=1000))
    emptied = replace(albacore, best=replace(albacore.best, biomass=albacore.best.biomass / 1000))
    with pytest.raises(FinmanError, match="empty the fitted stock"):
        species_file(emptied, GameOptions(name="A"))
