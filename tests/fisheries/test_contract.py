"""What every fishery must do, whichever model stands behind it."""

from dataclasses import replace
from functools import cache
from importlib import import_module

import numpy as np
import pytest

from finman import Game, Scenario
from finman.core.chance import Chance
from finman.engine.batch import play_batch
from finman.engine.desk import fund
from finman.engine.strategies import open_access, steward
from finman.engine.turn import begin
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, shipped_names
from finman.fisheries.indicators import Formula
from finman.fisheries.interface import CORE_FIGURES, UNRESTRAINED, Conditions
from finman.fisheries.measures import Kind, Stricter
from finman.institution.rules import Rules
from finman.storage.save_format import Encoder, decode_game
from finman.storage.verify import differences

SEAS = [(name, fleets) for name in shipped_names() for fleets in load_species(name).fleet_choices]
# The classic species take the fleet structures in turn.
ONE_SEA_EACH = [
    (name, choices[place % len(choices)])
    for place, name in enumerate(shipped_names())
    for choices in [load_species(name).fleet_choices]
]
SHORT_PAST = Rules(research={"history_years": 2})  # ten years cost more to record than the term


@cache
def world_of(name, fleets):
    return World.create(Scenario(species=name, fleets=fleets, authority=67, years=6, seed=11))


@pytest.fixture(params=SEAS, ids=lambda sea: f"{sea[0]}-{sea[1]}", scope="module")
def world(request):
    return world_of(*request.param)


@pytest.fixture(scope="module")
def played(world):
    """The years of 24 games under a strategy, which all tests of this world share."""
    strategies = {"erratic": erratic, "open_access": open_access, "steward": steward}
    return cache(lambda name: list(play_batch(world, strategies[name], range(24))))


def erratic(desk):
    """Any legal measures at all, the ends of their ranges included, often without patrols."""
    draws = np.random.default_rng(desk.year)
    size, measures = len(desk.budget), {}
    for key, measure in desk.post.declaration.measures.items():
        share = draws.choice([0, 1, np.nan, np.nan, 0.001, 0.01, 0.1, 0.5], size)
        measures[key] = measure.nearest(measure.least + share * (measure.most - measure.least))
    funded = fund(desk, measures)
    patrols = funded.enforcement * draws.choice([0, 0.4, 1], size)
    return type(funded)(measures, funded.research, patrols, funded.development, funded.programmes)


def test_declares_the_figures_that_the_game_reads(world):
    declaration = world.fishery.declaration
    assert set(CORE_FIGURES) <= declaration.indicators.keys()
    for fleet in declaration.fleets:
        for figure in ("effort", "capacity", "catch"):
            assert declaration.key(figure, fleet.key) in declaration.indicators
    named = [key for m in declaration.measures.values() for key in (m.restrains, m.at_msy)]
    for indicator in declaration.indicators.values():
        parts = indicator.source.parts if isinstance(indicator.source, Formula) else ()
        named += [indicator.target, indicator.sums_to, *parts]
    assert set(named) - {None} <= declaration.indicators.keys()
    for measure in declaration.measures.values():
        assert measure.kind is not Kind.AID or measure.stricter is Stricter.NEITHER


@pytest.mark.parametrize("name", shipped_names())
def test_its_news_is_about_figures_that_it_reports(name):
    world = world_of(name, load_species(name).fleet_choices[0])
    figures = {story.figure for story in world.species.news}
    assert figures
    assert figures <= world.fishery.declaration.indicators.keys()


def test_its_words_fit_the_smallest_screen(world):
    declaration = world.fishery.declaration
    report = begin(world, Chance.seeded(0))[1][-1].report
    known = {key: report[key][..., 0] for key in declaration.indicators}
    for measure in declaration.measures.values():
        assert len(measure.label) <= 16
        assert len(measure.unit) <= 12
        assert len(measure.help) <= 150
        for value in (measure.least, measure.most):
            assert measure.effect(value, {measure.key: value}, known)
            assert measure.effect(value, {measure.key: value}, {})
    for indicator in declaration.indicators.values():
        assert len(indicator.label) <= 18
        assert len(indicator.help) <= 110
    assert 0 < len(world.species.summary) <= 70
    assert 0 < len(world.species.briefing) <= 520


def test_every_fish_is_accounted_for(world, played):
    ledger = import_module(f"tests.fisheries.ledgers.{world.species.model}").ledger
    for outcome in played("erratic"):
        np.testing.assert_allclose(*ledger(outcome.fishing_year), rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize("strategy", ["erratic", "open_access"])
def test_nothing_is_negative_or_undefined(world, played, strategy):
    declaration = world.fishery.declaration
    for outcome in played(strategy):
        fishing_year = outcome.fishing_year
        for key, indicator in declaration.indicators.items():
            steps = (len(indicator.axis.steps),) if indicator.axis else ()
            assert fishing_year[key].shape == (*steps, 24), key
            assert np.isfinite(fishing_year[key]).all(), key
        amounts = [fishing_year[key] for key in ("spawning", "population", "catch", "pressure")]
        amounts += [
            fishing_year.jobs,
            fishing_year.intensity,
            fishing_year.population_left,
            fishing_year.spawning_left,
        ]
        assert all((amount >= 0).all() for amount in amounts)
        assert all(np.isfinite(array).all() for array in outcome.next.sea.values())
        assert fishing_year.held_by.shape == (len(declaration.fleets), 24)


def test_no_fleet_is_held_back_without_a_measure(played):
    for outcome in played("open_access"):
        assert (outcome.fishing_year.held_by == UNRESTRAINED).all()


def test_the_truth_lies_inside_every_band(world, played):
    for outcome in played("steward"):
        for key in world.fishery.declaration.indicators:
            _, low, high = outcome.appraisal.report.band(key)
            truth = outcome.fishing_year[key]
            slack = 1e-6 * np.abs(truth) + 1e-9
            assert ((low - slack <= truth) & (truth <= high + slack)).all(), key


def test_another_seed_gives_another_game(world, played):
    other = replace(world, scenario=world.scenario.model_copy(update={"seed": 2}))
    ours, theirs = played("steward")[0], next(play_batch(other, steward, range(24)))
    assert (ours.appraisal.report["spawning"] != theirs.appraisal.report["spawning"]).all()


def test_a_game_alone_equals_its_replicate_in_a_batch(world, played):
    batch, alone = played("steward"), play_batch(world, steward, range(7, 8))
    for among, single in zip(batch, alone, strict=True):
        for key in CORE_FIGURES:
            np.testing.assert_allclose(
                among.fishing_year[key][7], single.fishing_year[key][0], rtol=1e-9
            )
        np.testing.assert_allclose(
            among.appraisal.utility[7], single.appraisal.utility[0], rtol=1e-9
        )


@pytest.mark.parametrize(("name", "fleets"), ONE_SEA_EACH)
def test_a_resumed_game_equals_an_unbroken_one_of_the_same_seed(name, fleets):
    resumed = Game.new(world_of(name, fleets).scenario, rules=SHORT_PAST)
    unbroken, encoder = resumed.played_by(steward, "steward"), Encoder()
    for year in unbroken.record.years:
        resumed = decode_game(encoder.encode(resumed.record), "the save")
        resumed.end_year(year.decisions)
    assert resumed.record.years == unbroken.record.years
    assert not list(differences(resumed))


def test_every_starting_state_is_what_it_is_called(world):
    stock = {}
    for status in world.species.status_choices:
        other = World.create(world.scenario.model_copy(update={"status": status}))
        _, history = other.fishery.begin(Chance.seeded(3, range(40)), 10)
        stock[status] = history[-1]["spawning"].mean()
    order = [stock[s] for s in ("overfished", "fully-exploited", "developing") if s in stock]
    assert order
    assert order == sorted(order)


def test_a_supposed_sea_has_the_figures_that_it_was_given(world):
    fishery, chance = world.fishery, Chance.seeded(5, range(3))
    position, history = begin(world, chance)
    keys = [fishery.declaration.key("capacity", fleet.key) for fleet in fishery.declaration.fleets]
    figures = {key: history[-1].fishing_year[key] for key in keys}
    figures["spawning"] = fishery.reference.spawning_msy * np.array([0.4, 1, 1.3])
    sea = fishery.suppose(figures)
    assert {k: v.shape for k, v in sea.items()} == {k: v.shape for k, v in position.sea.items()}
    fishing_year = fishery.fish(sea, Conditions({}), chance.at(1))
    for key, value in figures.items():
        np.testing.assert_allclose(fishing_year[key], value, rtol=0.1, err_msg=key)


def test_its_yield_curve_peaks_at_its_msy_and_its_animals_grow(world):
    reference = world.fishery.reference
    pressure, catch = world.fishery.yield_curve(np.arange(61) / 20)
    assert (catch[0], catch.argmax()) == (0, 20)
    assert (pressure[20], catch[20]) == pytest.approx((reference.f_msy, reference.msy))
    for curve in world.fishery.growth_curves():
        assert curve.ages.size == curve.weights.size
        assert (np.diff(curve.weights.ravel()) > 0).all()
