"""The assessment: its filter against least squares, and what it can and cannot see."""

import numpy as np
import pytest

from finman import Game, Split, fund
from finman.engine.strategies import steward
from finman.game.revisions import assessed_stock
from finman.institution.modern.kalman import Belief, Transition, predicted, smoothed, updated
from tests.modern.worlds import STILL, modern, played


def test_the_filter_and_its_revisions_agree_with_least_squares_on_all_the_data():
    years, draws = 6, np.random.default_rng(1)
    surveys, rates = draws.normal(size=(2, years))
    precisions = [25, 0, 10, 25, 0, 4]
    step = Transition(*np.array([0.7, 0.2, 0.03, 0.05, 0.01])[:, None])
    belief, beliefs = Belief(*np.array([0.5, 0, 0.4, 0, 0.02])[:, None]), []
    for year in range(years):
        belief = predicted(belief, step) if year else belief
        belief = updated(belief, surveys[year], np.array(precisions[year]), with_power=False)
        belief = updated(belief, rates[year], np.array(100), with_power=True)
        beliefs.append(belief)

    # One row for each thing that is known, over the unknowns: each year's stock and power.
    stock, power = np.eye(2 * years).reshape(2, years, -1)
    known = [(stock[0], 0.5, 1 / 0.4), (power[0], 0, 1 / 0.02)]
    for year in range(years):
        known += [(stock[year], surveys[year], precisions[year])]
        known += [(stock[year] + power[year], rates[year], 100)]
        if year:
            known += [(stock[year] - 0.7 * stock[year - 1], 0.2, 1 / 0.05)]
            known += [(power[year] - power[year - 1], 0.03, 1 / 0.01)]
    design, values, weights = map(np.array, zip(*known, strict=True))
    covariance = np.linalg.inv(design.T @ (weights[:, None] * design))
    best = covariance @ design.T @ (weights * values)

    filtered, steps = (np.array(each)[..., 0].T for each in (beliefs, [step] * years))
    revised = np.array(smoothed(Belief(*filtered), Transition(*steps))).T
    assert revised[:, :2].T.ravel() == pytest.approx(best)
    assert revised[:, [2, 4]].T.ravel() == pytest.approx(np.diag(covariance))


def held(outcomes):
    """The share of years in which the band held the truth, and the band's usual width."""
    bands = np.array([o.appraisal.report.band("spawning") for o in outcomes])
    truth = np.array([o.fishing_year["spawning"] for o in outcomes])
    inside = (bands[:, 1] <= truth) & (truth <= bands[:, 2])
    return inside.mean(), np.median(bands[:, 2] / bands[:, 1]), np.median(bands[:, 0] / truth)


def test_on_catch_rates_alone_it_is_confidently_wrong():
    world, blind = modern(), Split(programmes={"surveys": 0})
    covered, width, bias = held(played(world, {"effort_limit": 100}, games=200)[10:])
    missed, blind_width, blind_bias = held(played(world, {"effort_limit": 100}, 200, blind)[10:])
    assert covered > 0.55
    assert bias == pytest.approx(1, abs=0.12)
    assert missed < 0.15
    assert blind_bias > 1.7
    assert blind_width == pytest.approx(width, rel=0.05)


def test_with_no_data_the_report_owes_nothing_to_the_sea():
    def reports(limit):
        nothing = Split(research_cover=0)
        outcomes = played(modern(years=6), {"effort_limit": limit}, split=nothing)
        return [outcome.appraisal.report["spawning"].item() for outcome in outcomes]

    assert reports(0) == reports(150)


def test_pressure_is_the_catch_over_the_estimated_stock():
    world = modern(years=8, rules={"modern": {"science": {"age_error": 0.01}}})
    for outcome in played(world, steward, games=20):
        truth, report = outcome.fishing_year, outcome.appraisal.report
        error = report["spawning"] / truth["spawning"]
        assert report["pressure"] * error == pytest.approx(truth["pressure"], rel=0.05)


def test_reference_points_keep_their_error_until_a_review():
    world = modern(years=4, drift=STILL)

    def reviewing(desk):
        return fund(desk, {}, Split(investments={"review": 0.5 * (desk.year == 3)}))

    errors = [
        np.log(outcome.appraisal.report["spawning_msy"] / world.fishery.reference.spawning_msy)
        for outcome in played(world, reviewing, games=2000)
    ]
    assert np.array_equal(errors[0], errors[1])
    assert np.array_equal(errors[2], errors[3])
    assert [errors[1].std(), errors[2].std()] == pytest.approx([0.15, 0.05], rel=0.06)


def test_each_years_assessment_is_kept_and_revises_the_past():
    knowledge = Game.autoplayed(modern(years=8), steward, "steward").knowledge
    then, now = assessed_stock(knowledge, 4), assessed_stock(knowledge)
    assert (max(then), max(now)) == (4, 8)
    assert then[4] == pytest.approx(knowledge.series("spawning")[4], rel=1e-5)
    assert now[4].value != pytest.approx(then[4].value, rel=1e-3)
    assert now[4].error < then[4].error
