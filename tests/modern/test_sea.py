"""The sea and the fleet that drift."""

import numpy as np
import pytest

from finman.core.chance import Chance
from finman.fisheries.catalogue import shipped_names
from finman.fisheries.drift import DriftRules, DriftState, in_the_term
from finman.fisheries.interface import Conditions
from tests.modern.worlds import STILL, modern, played, policed


def drifted(rules, years, games=20_000):
    chance, states = Chance.seeded(5, range(games)), [DriftState.normal(games)]
    for year in range(1, years + 1):
        states.append(in_the_term(states[-1], chance.at(year), rules))
    return states


def at_sea(world, measures, games):
    """Each year of the term with no agency, under measures that every boat obeys."""
    fishery, chance, years = world.fishery, Chance.seeded(1, range(games)), []
    rules = Conditions({key: np.full(games, float(value)) for key, value in measures.items()})
    sea, _ = fishery.begin(chance, world.rules.research.history_years)
    for year in range(1, world.scenario.years + 1):
        years.append(fishery.fish(sea, rules, chance.at(year)))
        sea = fishery.renew(years[-1], np.zeros(games))
    return years


def test_recruitment_keeps_its_mean_its_spread_and_its_memory():
    rules = DriftRules()
    *_, before, last = drifted(rules, 40)
    assert last.recruitment(rules).mean() == pytest.approx(1, abs=0.02)
    assert last.brood.std() == pytest.approx(rules.recruitment_spread, rel=0.02)
    memory = np.corrcoef(before.brood, last.brood)[0, 1]
    assert memory == pytest.approx(rules.recruitment_memory, abs=0.02)
    assert (before.regime != last.regime).mean() == pytest.approx(rules.regime_chance, abs=0.006)


def test_each_game_has_its_own_steady_creep_and_some_jumps():
    rules = DriftRules(least_creep=0.01, most_creep=0.05, jump_chance=0.08, jump=0.2)
    steps = np.diff([state.creep for state in drifted(rules, 10)], axis=0)
    jumped = steps > 0.1
    assert jumped.mean() == pytest.approx(0.08, abs=0.005)
    steady = steps - np.log(1.2) * jumped
    assert np.ptp(steady, axis=0).max() < 1e-12
    assert np.quantile(steady[0], [0, 0.5, 1]) == pytest.approx([0.01, 0.03, 0.05], abs=0.001)


def test_the_same_boats_fish_harder_each_year():
    world = modern(drift=STILL | {"least_creep": 0.03, "most_creep": 0.03}, years=10)
    years = [outcome.fishing_year for outcome in played(world, {"effort_limit": 50})]
    each = world.species.fleets.one.catchability
    assert [year["effort"].item() for year in years] == pytest.approx([50] * 10)
    expected = 50 * each * np.exp(0.03 * np.arange(1, 11))
    assert [year["pressure"].item() for year in years] == pytest.approx(expected)


def test_an_optimum_effort_that_ignores_creep_is_not_set_before_the_manager():
    declared = modern("yellowfin").post.declaration
    known = {"effort_optimum": 11_000, "effort_msy": 8000}
    assert declared.effort_limit.effect(10_000, {}, known) == "125% of MSY level"
    assert declared.indicators["effort"].target == "effort_msy"


def test_catch_rates_fall_more_slowly_than_the_stock():
    world = modern(drift=STILL | {"hyperstability": 0.3}, years=6)
    first, *_, last = (outcome.fishing_year for outcome in played(world, {}))
    left = (last["spawning"] / first["spawning"]).item()
    assert left < 0.6
    assert last["catch_rate_index"] / first["catch_rate_index"] == pytest.approx(left**0.7)


@pytest.mark.parametrize("species", shipped_names())
def test_no_stock_vanishes_unfished(species):
    world = modern(species, years=30)
    limits = world.post.declaration.measures.values()
    closed = {m.key: m.least for m in limits if m.restrains and m.stricter < 0}
    last = at_sea(world, closed, games=40)[-1]
    assert (last["spawning"] / world.fishery.reference.spawning_msy).min() > 0.25


@pytest.mark.parametrize("species", shipped_names())
def test_every_model_feels_the_drift_in_power_and_recruitment(species):
    def catches(drift, years=12):
        world = modern(species, drift=STILL | drift, years=years)
        return np.array([year["catch"] for year in at_sea(world, {}, games=8)])

    still = catches({})
    assert (catches({"least_creep": 0.1, "most_creep": 0.1}, years=1)[0] > 1.02 * still[0]).all()
    assert np.abs(catches({"recruitment_spread": 0.4}) / still - 1).max() > 0.03


def test_undersized_fish_die_at_the_release_mortality():
    world = modern(drift=STILL | {"release_mortality": 0.25}, years=1)
    (outcome,) = played(world, policed({"effort_limit": 100, "first_capture": 7}))
    year, f = outcome.fishing_year, 100 * world.species.fleets.one.catchability
    # Classes 2 and 3 escape the gear, 4 to 6 are thrown back, and the rest are kept.
    assert year["fishing_mortality"][:, 0] == pytest.approx([0] * 2 + [f / 4] * 3 + [f] * 7)
    assert year["catch_at_age"][:5].sum() == 0
    assert year["youngest_caught"] == 7


@pytest.mark.parametrize("species", ["grouper", "yellowfin"])
def test_a_bare_quota_starts_a_race_that_catch_shares_end(species):
    # A minister and a fleet that pass anything, so that the shares are tried in every game.
    world = modern(species, drift=STILL, years=1, rules={"modern": {"people": {"first_mood": 1}}})
    quota = round(world.fishery.reference.msy / 2)
    (free,), (race,), (shared,) = (
        played(world, policed(measures), games=30)
        for measures in ({}, {"quota": quota}, {"quota": quota, "catch_shares": 1})
    )
    won = shared.management.vote.passed
    assert 0 < won.sum() < 30
    free, race, shared = (each.fishing_year for each in (free, race, shared))

    def price(year):
        return (year["revenue"] / year["catch"])[won]

    assert shared["catch"][won] == pytest.approx(quota, rel=1e-6)
    assert race["cost"] == pytest.approx(free["cost"])
    assert (price(race) < 0.92 * price(free)).all()
    assert price(shared) == pytest.approx(1.1 * price(free))
    assert (shared["cost"] < 0.8 * race["cost"])[won].all()
    assert (shared.jobs < 0.8 * race.jobs)[won].all()
    assert (shared.spawning_left > race.spawning_left)[won].all()
