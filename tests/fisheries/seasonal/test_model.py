"""The seasonal model, against sums done by hand."""

import math

import numpy as np
import pytest

from finman import Game, Scenario
from finman.core.chance import Chance
from finman.engine.strategies import steward
from finman.engine.world import World
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Conditions
from finman.fisheries.seasonal.gear import catchability, ogive
from finman.game.scorecard import scorecard
from finman.institution.rules import Rules

AMPLE = np.ones(1)


def logistic(length, middle, quartile_range):
    return 1 / (1 + 9 ** ((middle - length) / quartile_range))


def test_size_and_price_of_a_brown_female_of_six_months(fishery):
    # 20.5 × (1 − exp(−0.15 × 7.2)) cm; 0.008 × 13.538³ g, in the 14 to 22 g grade at $5.50.
    stock, her = fishery.stock, (0, 0, 5, 0)
    assert stock.length[her] == pytest.approx(13.538, abs=1e-3)
    assert stock.weight[her] == pytest.approx(19.85e-6, rel=1e-3)
    assert stock.value[her] == pytest.approx(0.01985 * 5.5, rel=1e-3)


def test_catchability_is_the_share_of_the_ground_swept(fishery):
    (artisanal, industrial), brown = fishery.species.fleets, fishery.species.stocks[0]
    # 22.224 km × 5 m a day inshore, and 82.97 km × 15 m offshore; half of the shrimp enter.
    assert catchability(artisanal, brown) == pytest.approx(0.5 * 0.11112 / 1500)
    assert catchability(industrial, brown) == pytest.approx(0.5 * 1.244544 / 6000)


def test_an_ogive_passes_through_its_quartiles():
    np.testing.assert_allclose(ogive(np.array([9, 10, 11, -1e9]), 10, 2), [0.25, 0.5, 0.75, 0])


def test_one_cohort_followed_by_hand(fishery, sea, fish):
    """A million white males of three months, with no other shrimp in the sea."""
    numbers = 0 * sea["numbers"]
    numbers[1, 1, 2] = 1e6
    days = np.array([[50_000.0], [10_000.0]])
    fishing_year = fish(
        sea={**sea, "numbers": numbers, "nursery": 0 * sea["nursery"], "capacity": days}
    )

    alive, tonnes, dollars = 1e6, np.zeros((12, 2)), 0
    for month, shares in enumerate(zip(*(f.calendar for f in fishery.species.fleets), strict=True)):
        length = 18 * (1 - math.exp(-0.19 * (month + 4)))
        grams, offshore = 0.0075 * length**3, logistic(length, 14, 4)
        price = [1.7, 3.4, 6, 9, 11][sum(grams >= grade for grade in (8, 14, 22, 32))]
        f = np.array([
            500 * shares[0] * 0.05556 / 1200 * (1 - offshore) * logistic(length, 6.0, 2),
            100 * shares[1] * 0.622272 / 6000 * offshore * logistic(length, 8.4, 2),
        ])  # fmt: skip
        z = f.sum() + 0.18
        tonnes[month] = f / z * (1 - math.exp(-z)) * alive * grams / 1e6
        dollars += 1000 * price * tonnes[month].sum()
        alive *= math.exp(-z)

    np.testing.assert_allclose(fishing_year["catch_by_month"][:, 0], tonnes.sum(axis=1))
    assert fishing_year["catch_of_white.industrial"] == pytest.approx(tonnes[:, 1].sum())
    assert fishing_year["catch_of_brown"] == 0
    assert fishing_year["revenue"] == pytest.approx(dollars)
    assert fishing_year.population_left == pytest.approx(alive * 0.0075 * 17.139**3 / 1e6, rel=1e-3)
    assert fishing_year["boats.artisanal"] == pytest.approx(312.5)
    assert fishing_year["cost.artisanal"] == pytest.approx(50_000 * 35 + 312.5 * 2_500)
    assert fishing_year.jobs == pytest.approx(312.5 * 3 + 10_000 / 220 * 6)


def test_even_recruitment_gives_the_geometric_age_structure(build):
    stock = build({"stocks.0.postlarvae": [1] * 12, "stocks.0.female_share": 0.6}).stock
    expected = 600e6 / 12 * np.outer([0.6, 0.4], np.exp(-0.16 * np.arange(15)))
    np.testing.assert_allclose(stock.unfished[0, ..., 0], expected)


def test_steepness_is_the_brood_from_a_fifth_of_the_spawners(fishery, build):
    stock = fishery.stock
    broods = stock.brood(stock.unfished_spawning * [0, 0.2, 1])
    np.testing.assert_allclose(broods, [[0, 420e6, 600e6], [0, 240e6, 300e6]])
    constant = build({"stocks.0.steepness": 1}).stock
    assert constant.brood(constant.unfished_spawning * 0.01)[0] == pytest.approx(600e6)


def test_the_brood_goes_as_a_power_of_rainfall_and_averages_normal(build, fishery):
    rainy, chance = build({"rainfall.variation": 0.2}), Chance.seeded(1, range(2000))
    settled, _ = rainy.begin(chance, 0)
    fishing_year = rainy.fish(settled, Conditions({}), chance.at(1))
    slopes = np.polyfit(np.log(fishing_year["rainfall"]), np.log(fishing_year.brood.T), 1)[0]
    np.testing.assert_allclose(slopes, [-0.4, 1.5])
    assert fishing_year["rainfall"].mean() == pytest.approx(2300, rel=0.02)
    normal = fishery.stock.brood(fishing_year.spawning)
    np.testing.assert_allclose((fishing_year.brood / normal).mean(axis=1), 1, rtol=0.02)


def test_the_outlook_foretells_next_years_brood(build):
    fishery = build({"rainfall.variation": 0.2, "stocks.0.variation": 0.3})
    _, (first, second) = fishery.begin(Chance.seeded(2, range(5)), 2)
    brown, white = second.brood / fishery.stock.brood(second.spawning)
    np.testing.assert_allclose(first["outlook"], (2 * brown + white) / 3)


def test_the_msy_state_repeats_itself(fishery, sea, fish):
    fishing_year, reference = fish(), fishery.reference
    np.testing.assert_allclose(fishing_year.months.survivors, sea["numbers"])
    np.testing.assert_allclose(fishing_year.nursery, sea["nursery"])
    assert fishing_year["catch"] == pytest.approx(reference.msy)
    assert fishing_year["pressure"] == pytest.approx(reference.f_msy)
    assert fishing_year["spawning"] == pytest.approx(reference.spawning_msy)
    assert fishing_year.intensity == pytest.approx(1)


def test_more_or_fewer_days_settle_below_msy_and_none_at_the_virgin_stock(fishery):
    chance = Chance.seeded(0, range(3))
    sea, days = fishery.begin(chance, 0)[0], fishery.msy_days * [0, 0.97, 1.03]
    for _ in range(40):
        fishing_year = fishery.fish({**sea, "capacity": days}, Conditions({}), chance)
        sea = fishery.renew(fishing_year, AMPLE)
    assert fishing_year["population"][0] == pytest.approx(fishery.reference.virgin_population)
    assert fishing_year.intensity[0] == pytest.approx(0, abs=1e-9)
    for catch in fishing_year["catch"][1:]:
        assert 0.99 < catch / fishery.reference.msy < 1


def test_starting_states(build, fishery):
    def spawning(status, replicates=1):
        _, history = build(status=status).begin(Chance.seeded(0, range(replicates)), 1)
        return history[-1]["spawning"] / fishery.reference.spawning_msy

    assert spawning("overfished") == pytest.approx(0.35, abs=1e-3)
    assert set(spawning("unknown", 30).round(2)) == {0.35, 1, spawning("developing").round(2)[0]}


def test_effort_follows_profit_and_development(fishery, sea, fish):
    fishing_year = fish()
    smith = np.array(
        [0.004 * fishing_year["profit.artisanal"], 0.0006 * fishing_year["profit.industrial"]]
    )
    for development, share in ((1, 1), (0, 0.25)):
        added = fishery.renew(fishing_year, development * AMPLE)["capacity"] - sea["capacity"]
        np.testing.assert_allclose(added, share * smith)


def test_development_slows_the_exit_of_boats_in_loss(fishery, sea, fish):
    fishing_year = fish({"closed_months": 12})
    loss = 2_500 * sea["capacity"][0] / 160
    for development, share in ((1, 0.5), (0, 1)):
        lost = sea["capacity"] - fishery.renew(fishing_year, development * AMPLE)["capacity"]
        assert lost[0] == pytest.approx(share * 0.004 * loss)


def test_entry_can_be_switched_off(build, sea, fish):
    fixed = build(rules=Rules(fleets=FleetRules(entry_and_exit=False)))
    np.testing.assert_array_equal(fixed.renew(fish(), AMPLE)["capacity"], sea["capacity"])


def test_present_value_is_the_discounted_profit_of_the_term():
    scenario = Scenario(species="guyana-shrimp", years=3, seed=4)
    record = Game.autoplayed(World.create(scenario), steward, "steward").record
    first, second, third = (year.truth.figures["profit"] for year in record.years)
    value = record.years[-1].truth.figures["present_value"]
    assert value == pytest.approx(first + second / 1.05 + third / 1.1025)
    assert value == pytest.approx(scorecard(record).profit)


def test_a_supposed_sea_keeps_the_reported_mix_of_species(fishery, fish):
    given = {"spawning": 900, "spawning_of_brown": 100, "spawning_of_white": 200}
    given |= {"capacity.artisanal": 1e4, "capacity.industrial": 1e3}
    fishing_year = fish(sea=fishery.suppose({key: value * AMPLE for key, value in given.items()}))
    assert fishing_year["spawning_of_brown"] == pytest.approx(300)
    assert fishing_year["spawning_of_white"] == pytest.approx(600)
