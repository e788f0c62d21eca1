"""The forecast and the adviser of a modern game."""

from copy import copy
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from finman.game.game import Game
from finman.teaching import forecast as forecasting
from finman.teaching.advice import Confidence, Recommendation
from finman.teaching.adviser import advice
from finman.teaching.forecast import forecast
from finman.views.adviser import advice_text
from tests.modern.worlds import event, modern
from tests.teaching.playing import new_game

TENURED = {"tenure": {"highest_risk": 0}}
SPILL = {"certain": True, "when": {"year": {"at_least": 1}}}


@pytest.fixture(autouse=True)
def fewer_replicates(monkeypatch):
    monkeypatch.setattr(forecasting, "REPLICATES", 60)


def drafted(game, **changes):
    return game.draft.plan.model_copy(update=changes)


@cache
def usual_start():
    return Game.begin(modern(rules=TENURED))


def after(years, world=None, **changes):
    game = Game.begin(world) if world else copy(usual_start())
    for _ in range(years):
        game.end_year(drafted(game, **changes))
    return game


def fan(game, **changes):
    found = forecast(game.world, game.knowledge, drafted(game, **changes))
    return found.drafted or found.unchanged


def topics(game, **changes):
    return [point.topic for point in advice(game.knowledge, drafted(game, **changes)).points]


def test_the_aids_owe_nothing_to_the_seed_or_to_the_true_creep():
    game = after(3, measures={"rule_effort": 80})
    other = modern(seed=99, rules=TENURED, drift={"least_creep": 0.2, "most_creep": 0.2})
    plan = drafted(game, measures={"effort_limit": 100, "first_capture": 9})
    ours, theirs = (forecast(world, game.knowledge, plan) for world in (game.world, other))
    assert np.array_equal(ours.drafted.stock, theirs.drafted.stock)
    assert advice(game.knowledge, plan, game.world) == advice(game.knowledge, plan, other)


def test_the_forecast_follows_the_reported_target_and_not_the_true_one():
    game = after(0)
    known = game.knowledge
    report = known.reports[0]
    doubled = report.figures["spawning_msy"]._make(2 * x for x in report.figures["spawning_msy"])
    report = report.model_copy(update={"figures": {**report.figures, "spawning_msy": doubled}})
    misled = replace(known, reports={**known.reports, 0: report})
    usual, low = (forecast(game.world, k, game.draft.plan).unchanged for k in (known, misled))
    assert np.median(low.stock[0]) / np.median(usual.stock[0]) == pytest.approx(0.5, abs=0.15)


def test_a_rule_keeps_up_with_creep_and_fixed_licences_do_not():
    game = after(0)
    ruled = fan(game, measures={"rule_effort": 80})
    boats = game.knowledge.in_force(drafted(game, measures={"rule_effort": 80}))["effort_limit"]
    fixed = fan(game, measures={"effort_limit": boats})
    assert np.allclose(ruled.catch[0], fixed.catch[0])
    assert np.median(ruled.stock[-1]) > 1.1 * np.median(fixed.stock[-1])


def test_a_quota_is_forecast_in_its_own_unit():
    assert np.median(fan(after(0), measures={"quota": 400_000}).catch[0]) == pytest.approx(
        400_000, rel=0.01
    )


def test_the_forecast_shows_an_answers_effects_but_no_scripted_event():
    kill = {"effects": [{"stock": -0.5}]}
    game = after(0, modern(events=[event(first=kill, **SPILL)]))
    acted, waited = (np.median(fan(game, answer=key).stock[0]) for key in ("act", "wait"))
    assert acted < 0.7 * waited
    later = event(certain=True, when={"year": {"at_least": 3}}, **kill)
    assert np.array_equal(fan(after(0, modern(events=[later]))).stock, fan(after(0)).stock)


def test_the_forecast_does_not_know_whether_a_later_risk_has_struck():
    risk = {"risk": {"chance": 0.5, "news": "It leaks.", "after": 1, "stock": -0.9}}
    game = after(1, modern(events=[event(first=risk, **SPILL)]), answer="act")
    spared = after(1, modern(events=[event(first=risk, **SPILL)]), answer="wait")
    assert 0.3 < np.mean(fan(game).stock[0] < 0.6 * fan(spared).stock[0]) < 0.7


def test_the_adviser_approves_of_its_own_limits():
    game = after(0)
    first = advice(game.knowledge, game.draft.plan)
    assert first.limits["effort_limit"] < game.knowledge.known["effort_msy"]
    assert advice(game.knowledge, first.plan).recommendation is Recommendation.KEEP


def test_the_adviser_distrusts_catch_rates():
    programmes = {**after(0).draft.plan.programmes, "surveys": 0}
    blind, sighted = after(3, programmes=programmes), after(3)
    said = advice(blind.knowledge, blind.draft.plan)
    assert said.confidence is Confidence.CATCH_RATES
    assert "Give surveys about" in advice_text(said, blind.knowledge)
    sure = advice(sighted.knowledge, sighted.draft.plan)
    assert sure.confidence in (Confidence.FIRM, Confidence.FAIR)
    assert sure.stock_band[0] < sure.stock < sure.stock_band[1]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"measures": {"rule_effort": 80, "effort_limit": 500}}, {"override"}),
        ({"measures": {"rule_quota": 80}}, {"race", "shares"}),
        ({"enforcement": 0}, {"patrols"}),
        ({"development": 0}, {"unspent"}),
        ({}, {"monitoring"}),
    ],
)
def test_the_adviser_leads_with_what_is_wrong(changes, expected):
    assert topics(after(0), **changes)[0] in expected


def test_the_adviser_answers_the_dilemma():
    game = after(0, modern(events=[event(first={"effects": [{"fleets": 0.2}]}, **SPILL)]))
    said = advice(game.knowledge, game.draft.plan)
    assert advice_text(said, game.knowledge).endswith("On 'storm', I would answer 'Act'.")


@pytest.mark.parametrize("species", ["grouper", "hake", "guyana-shrimp"])
def test_the_advised_plan_is_legal(species):
    game = Game.begin(modern(species, events=None))
    for _ in range(2):
        game.end_year(advice(game.knowledge, game.draft.plan, game.world).plan)
    assert game.knowledge.last.patrol_cover > 0.9


def test_the_classic_adviser_weighs_a_size_limit_and_a_closure():
    game = new_game("red-grouper", seed=2)
    (point,) = advice(game.knowledge, game.draft.plan, game.world).points
    assert (point.topic, point.trial.key) == ("add", "minimum_size")
    game = new_game()
    closed = drafted(game, measures={"effort_limit": 0.2, "closed_months": 11})
    (point,) = advice(game.knowledge, closed, game.world).points
    assert (point.topic, point.trial.key) == ("lift", "closed_months")
