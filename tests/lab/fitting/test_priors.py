"""Fits with priors or from catches alone, against made-up stocks whose truth is known."""

import tomllib
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import approx_fprime

from finman import FinmanError, Game, Scenario
from finman.core.schema import validate
from finman.documents.html import page
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.lab.fitting.catch_series import CatchSeries, Index
from finman.lab.fitting.choices import FitOptions, GameOptions, Method
from finman.lab.fitting.methods import fit, fit_series
from finman.lab.fitting.priors import priors_for
from finman.lab.fitting.species_file import species_file
from finman.lab.fitting.state_space import _Objective
from finman.text.units import BOATS
from finman.views.fitted_fishery import fit_fishery

R, K, MSY = 0.4, 10_000, 1000
GAME = GameOptions(name="Reef")
HARVEST = np.interp(range(24), [0, 9, 15, 23], [0.04, 0.36, 0.08, 0.2])
BIOMASS = np.full(25, float(K))
for year, share in enumerate(HARVEST):
    BIOMASS[year + 1] = BIOMASS[year] * (1 + R * (1 - BIOMASS[year] / K) - share)
CATCH = HARVEST * BIOMASS[:-1]


def index(q=1e-3, seed=0, years=24, **kind):
    noise = np.random.default_rng(seed).lognormal(0, 0.04, years)
    return Index(f"<i>{seed}", q * BIOMASS[:years] * noise, **kind)


def series(*indices, scale=1):
    return CatchSeries("made up", range(2001, 2025), scale * CATCH, indices)


def species(written):
    return parse_species(tomllib.loads(written.text), "The file")


def test_a_sound_fit_without_priors_stays_the_default():
    found = fit_series(series(index()), FitOptions(), resamples=20)
    assert (found.method, found.priors) == (Method.OBSERVATION, None)


def test_each_index_gets_its_catchability_and_gaps_are_skipped():
    late = index(q=5, seed=1, years=25)
    late.values[:10] = np.nan
    found = fit_series(series(index(), late), FitOptions())
    assert "several indices" in found.reason
    assert found.best.figures["msy"] == pytest.approx(MSY, rel=0.05)
    assert found.best.other_q[0] / found.best.q == pytest.approx(5000, rel=0.05)
    assert found.intervals["r"][0] < R < found.intervals["r"][1]


def test_absolute_biomass_fixes_the_size_of_the_stock():
    found = fit_series(series(index(q=1, absolute=True)), FitOptions())
    assert found.best.q == 1
    assert found.best.biomass == pytest.approx(BIOMASS, rel=0.1)


def test_the_slopes_of_the_objective_are_its_derivatives():
    data = series(index(), index(q=1, absolute=True))
    model = _Objective(data, priors_for(data, FitOptions(), catch_only=False))
    point = model.starts()[2] + np.random.default_rng(0).normal(0, 0.8, len(model.unit))
    assert model.slopes(point) == pytest.approx(approx_fprime(point, model.misfit), abs=0.01)


def test_a_narrow_prior_decides_its_figure_and_the_share_says_so():
    wide = fit(series(index()), Method.PRIORS)
    narrow = fit_series(series(index()), FitOptions(r_range="0.2:0.204", k_range="10:10.1"))
    assert (narrow.best.r, narrow.best.k) == pytest.approx((0.202, 10.05 * CATCH.max()), rel=0.01)
    assert wide.prior_shares["r"] < 0.3 < 0.98 < narrow.prior_shares["r"]


def test_a_rising_index_gives_an_msy_near_the_catches_or_no_game():
    rising = Index("cpue", np.geomspace(1, 6, 20))
    data = CatchSeries("made up", range(20), np.linspace(900, 250, 20), (rising,))
    found = fit_fishery(data, game=GAME)
    assert 250 < found.fit.best.figures["msy"] < 3 * 900
    assert "Assumed: Growth rate" in found.species.text
    assert "times the largest catch. The stock has never given" in [*found.fit.warnings()][-1]
    with pytest.raises(FinmanError, match="Leave out --method"):
        species_file(fit(data, resamples=1), GAME)


def test_a_stock_that_is_hardly_fished_gets_the_reason_and_no_game():
    found = fit_fishery(series(index(q=1000, absolute=True)), FitOptions(resilience="high"), GAME)
    assert found.species is None
    assert "times the largest catch" in found.refusal.problem


def test_catches_alone_give_stocks_that_end_within_the_prior():
    found = fit_fishery(series(), FitOptions(last_depletion="40%-70%"), GAME)
    assert all(0.4 <= each.biomass[-1] / each.k <= 0.7 for each in found.fit.refits)
    assert MSY / 1.5 < found.fit.best.figures["msy"] < 1.5 * MSY
    assert "Catches alone cannot show" in page(found.report).decode()
    assert not Game.new(Scenario(), species=species(found.species)).over
    with pytest.raises(FinmanError, match="Almost no stock"):
        fit_series(series(), FitOptions(k_range="1:1.5", resilience="very-low"))


def test_the_replay_table_gives_back_the_fitted_path():
    found = fit_fishery(series(index(), index(seed=1, years=25)), game=GAME)
    fishery = species(found.species)
    past = fishery.replay
    assert past.biomass == pytest.approx(found.fit.best.biomass, rel=1e-7)
    assert past.catch == pytest.approx(CATCH, rel=1e-7)
    older = found.species.text.replace("first_year =", f"deviations = {[0.5] * 24}\nfirst_year =")
    assert species(replace(found.species, text=older)).replay.biomass == past.biomass
    assert (past.years[-1], past.indices[1].years[-1]) == (2024, 2025)
    assert b"<i>" not in page(found.report)


@pytest.mark.parametrize(("msy", "boats"), [(50, 10), (10_000, 100), (5e6, 2200)])
@pytest.mark.parametrize("edition", ["classic", "modern"])
def test_the_game_is_in_scale_whatever_the_scale_of_the_index(msy, boats, edition):
    found = fit(series(index(q=77), scale=msy / MSY), Method.PRIORS, resamples=5)
    world = World.create(Scenario(edition=edition), species(species_file(found, GAME)))
    fishery, rules = world.species, world.rules
    at_msy = fishery.logistic.effort_holding(fishery.logistic.k / 2)
    assert (fishery.effort_unit, at_msy) == ("boats", pytest.approx(boats, rel=0.05))
    assert 1 <= fishery.fleet.jobs <= 30
    assert 0.05 <= fishery.agency.budget / (1000 * msy) <= 0.2
    assert max(rules.enforcement.cost_per_kind, rules.budget.floor) < fishery.agency.budget / 2


def test_a_cost_that_is_given_is_for_the_series_own_effort():
    found = fit(series(index()), Method.PRIORS, resamples=5)
    fleet = species(species_file(found, GameOptions(name="A", cost=700))).fleet
    assert fleet.cost / fleet.catchability == pytest.approx(700 / found.best.q, rel=1e-3)
    with_effort = replace(found, series=series(index(from_effort=True)))
    assert species(species_file(with_effort, GameOptions(name="A", cost=700))).fleet.cost == 700


def test_boats_that_were_counted_are_the_games_boats():
    counted = index(q=1e-3, from_effort=True, effort_unit=BOATS)
    written = species_file(fit(series(counted), Method.PRIORS, resamples=5), GAME)
    fishery = species(written)
    assert written.scale.boats == pytest.approx(R / 2 / 1e-3, rel=0.1)
    assert (fishery.effort_unit, fishery.fleet.jobs) == ("boats", written.scale.crew)
    assert fishery.fleet.cost == pytest.approx(written.boat_cost)


@pytest.mark.parametrize("typed", ["0.2:0.6", "0.2-0.6", "0.2, 0.6", "0,2:0,6", "20% 60%"])
def test_a_range_is_read_as_people_type_it(typed):
    assert FitOptions(last_depletion=typed).last_depletion == pytest.approx((0.2, 0.6))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"r_range": "0.4"}, "a low and a high value"),
        ({"r_range": "0.8:0.2"}, "then a higher one"),
        ({"last_depletion": "20:60"}, "from 0.001 to 2"),
        ({"resilience": "low", "mortality": 0.2}, "Give only one"),
        ({"resilience": "low", "method": "schnute"}, "uses no priors"),
    ],
)
def test_bad_priors_get_a_plain_message(given, message):
    with pytest.raises(FinmanError, match=message):
        validate(FitOptions, given, "In the options")
