"""What each measure does at sea, and whether good management is rewarded."""

import numpy as np
import pytest

from finman.fisheries.interface import UNRESTRAINED
from finman.institution.enforcement import EnforcementRules, evaded

HALF = np.array([0.5])


def holders(year):
    keys = list(year.declaration.measures)
    return [None if held == UNRESTRAINED else keys[held] for held in year.held_by[:, 0]]


def test_a_foreign_quota_leaves_fish_for_the_home_fleets(fish):
    free, cut = fish(), fish({"foreign_quota": 1000})
    assert (free["foreign_catch"], cut["foreign_catch"]) == pytest.approx((5000, 1000))
    assert cut["catch"] > free["catch"]
    assert cut.spawning_left > free.spawning_left


def test_cheating_never_takes_foreign_boats_past_the_treaty(fish):
    assert fish({"foreign_quota": 8000})["foreign_catch"] == pytest.approx(5000)


def test_limited_entry_removes_the_boats_over_the_limit(fishery, fish):
    free, year = fish(), fish({"boat_limit.industrial": 100})
    assert year["effort.industrial"] == pytest.approx(100)
    assert year["effort.artisanal"] == free["effort.artisanal"]
    assert year["capacity.industrial"] == pytest.approx(free["effort.industrial"], rel=0.01)
    assert holders(year) == [None, "boat_limit.industrial"]
    lifted = fish(sea=fishery.renew(year, np.ones(1)))
    assert 100 < lifted["effort.industrial"] < 106


def test_a_limit_above_the_fleet_changes_nothing(fish):
    year = fish({"boat_limit.artisanal": 5000})
    assert year["catch"] == fish()["catch"]
    assert holders(year) == [None, None]


def test_a_closed_fishery_can_reopen(fishery, fish):
    closed = fish({"boat_limit.artisanal": 0, "boat_limit.industrial": 0})
    assert closed["catch"] == closed.jobs == 0
    assert fish(sea=fishery.renew(closed, np.ones(1)))["catch"] > 0


def test_a_minimum_size_moves_the_catch_to_older_fish(fish):
    free, year = fish(), fish({"minimum_size": 3})
    assert not year["catch_at_age"][:2].any()
    deep = year["catch.industrial"] + year["foreign_catch"]
    youngest = 0.25 / 0.65 * year["catch.artisanal"] + 0.32 / 0.8 * deep
    assert year["catch_at_age"][2] == pytest.approx(youngest)
    assert year["mean_weight"] > free["mean_weight"]
    assert year.intensity < 1 < free.intensity
    assert holders(year) == ["minimum_size"] * 2


def test_a_high_minimum_size_costs_catch_when_the_old_fish_run_out(fish):
    year = fish({"minimum_size": 7})
    assert year["fishing_mortality"][6] == pytest.approx(1 - 0.33)
    assert year["catch"] < 0.9 * fish()["catch"]


def test_price_control_cuts_revenue_at_once_and_boats_later(fish):
    free, year = fish(), fish({"price_ceiling": 60})
    assert year["earnings.artisanal"] == pytest.approx(0.6 * 577.5 * 4)
    assert year["effort"] > 0.995 * free["effort"]
    assert year["on_order"] < 0 < free["on_order"]
    assert holders(year) == ["price_ceiling"] * 2


def test_thin_patrols_let_the_price_back_towards_the_market(fishery):
    control = fishery.declaration.measures["price_ceiling"]
    assert evaded(control, np.array([80.0]), HALF, EnforcementRules()) == 90


def test_shared_authority_halves_every_measure(fish):
    assert fish({"foreign_quota": 0}, HALF)["foreign_catch"] == pytest.approx(2500)
    assert fish({"price_ceiling": 80}, HALF)["earnings.artisanal"] == pytest.approx(0.9 * 2310)
    limited = fish({"boat_limit.industrial": 100}, HALF)
    midway = (100 + limited["capacity.industrial"]) / 2
    assert limited["effort.industrial"] == pytest.approx(midway)
    young = fish({"minimum_size": 3}, HALF)["catch_at_age"][0] / fish()["catch_at_age"][0]
    assert young == pytest.approx(0.5, rel=0.01)


def test_development_money_speeds_entry(fishery, fish):
    def ordered(development):
        sea = fishery.renew(fish(), np.array([development]))
        year = fish(sea={**sea, "orders": 0 * sea["orders"]})
        return year["on_order"]

    assert ordered(0.0) == pytest.approx(0.25 * ordered(1.0), rel=0.01)


def test_effects_are_told_in_plain_units(fishery):
    def effect(key, value):
        return fishery.declaration.measures[key].effect(value, {}, {"effort.industrial": 250})

    assert effect("foreign_quota", 2000) == "40% of the treaty's 5,000 t"
    assert effect("boat_limit.industrial", 200) == "80% of last year's boats"
    assert effect("minimum_size", 3) == "spares fish under 39 cm"
    assert effect("price_ceiling", 80) == "each tonne earns 20% less"
