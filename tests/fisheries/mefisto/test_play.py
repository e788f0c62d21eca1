"""Whole games, forecasts, and species files that cannot be played."""

import numpy as np
import pytest

from finman import FinmanError, Game, Scenario
from finman.engine.batch import play_batch
from finman.engine.strategies import open_access, steward
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Conditions
from finman.fisheries.mefisto.fishery import MefistoFishery
from finman.fisheries.species import Fleets, Setup
from tests.fisheries.mefisto.harbour import build, hake, run

TRAWL, LONGLINE = "stocks.0.landings.trawl", "stocks.0.landings.longline"
FROM_CATCHES = {"stocks.0.numbers": None, "stocks.0.terminal_f": 0.3, LONGLINE: None}


@pytest.mark.parametrize(
    "changes",
    [
        {"gears": hake()["gears"][:1], LONGLINE: None},
        {"gears": [*hake()["gears"], {**hake()["gears"][1], "key": "gillnet"}]},
        {"stocks": [*hake()["stocks"], {**hake()["stocks"][0], "key": "whiting"}]},
        {"step": "month", "stocks.0.market": {"size_effect": -1, "supply_effect": -3}},
        {"events": [{"year": 1, "parameter": "recruits", "factor": 0}], "gears.0.fuel": 0},
        {"errors": {"natural_mortality": {"form": "normal", "spread": 1e6}}},
    ],
    ids=["one gear", "three gears", "two stocks", "months", "no young", "wild mortality"],
)
def test_other_shapes_of_fishery_can_be_played(changes):
    species = parse_species(hake(changes), "hake.toml")
    world = World.create(Scenario(species="hake", years=4, seed=1), species)
    for outcome in play_batch(world, steward, range(3)):
        for key in world.fishery.declaration.indicators:
            assert np.isfinite(outcome.fishing_year[key]).all(), key
    assert Game.autoplayed(world, open_access, "open-access").record.years


def test_a_supposed_sea_carries_the_fleets_fortunes():
    year = run({"gears.0.creep": 1.02}, {"buy_back.trawl": 3}, years=4, aid=1e6)[-1]
    fishery = MefistoFishery(year.model.species, Setup(Fleets.TWO), FleetRules())
    known = {key: year[key] for key in year.declaration.indicators}
    sea = fishery.suppose(known)
    supposed = fishery.fish(sea, Conditions({}), year.chance)
    for key in ("capacity.trawl", "bought.trawl", "efficiency.trawl"):
        assert supposed[key] == pytest.approx(year[key]), key
    assert sea["debt"].sum() == pytest.approx(year["debt"].item())
    assert supposed["spawning"] == pytest.approx(year["spawning"], rel=0.01)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"economy.debt_limit": 2}, "economy.debt_limit is 2"),
        ({"gears.0.saturation": 0}, "saturation is 0"),
        ({"gears.0.vessels": []}, "vessels"),
        ({"gears.1.key": "trawl"}, "used twice"),
        ({"gears.1.key": "gillnet"}, "landed by 'longline'"),
        ({"step": "day"}, "'week', 'month', 'quarter' or 'year'"),
        ({"pressure_ages": [3, 20]}, "within 0 to 19"),
        ({"pressure_ages": [0, 1], TRAWL: None}, "No gear catches hake"),
        ({"stocks.0.numbers": [1, 2]}, "each of the 20 ages"),
        ({"stocks.0.maturity": [0]}, "fails to breed"),
        ({"stocks.0.maturity": [1] * 21}, "cannot run past"),
        ({"stocks.0.recruitment.spawning": 0}, "needs 'spawning' above 0"),
        ({"stocks.0.recruitment.spawning": 1e9}, "fails to breed"),
        ({"stocks.0.terminal_f": 0.3}, "not both"),
        ({f"{TRAWL}.fishing_mortality": [0.5]}, "one list of 20 values"),
        ({f"{TRAWL}.fishing_mortality": [1e-5] * 20, LONGLINE: None}, "no MSY"),
        ({f"{TRAWL}.secondary.rule": "multiplicative"}, "As a power"),
        ({**FROM_CATCHES, TRAWL: {"price": 6, "catch": [1] * 19 + [0]}}, "oldest age"),
        ({**FROM_CATCHES, TRAWL: {"price": 6, "catch": [1e12] + [1] * 19}}, "age 0 is too large"),
    ],
)
def test_impossible_parameters_get_a_plain_answer(changes, message):
    with pytest.raises(FinmanError, match=message):
        build(changes)
