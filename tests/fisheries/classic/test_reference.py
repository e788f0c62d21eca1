import numpy as np
import pytest

from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.fisheries.catalogue import build_fishery, load_species
from finman.fisheries.entry import FleetRules
from finman.fisheries.species import Fleets, Setup, Status
from tests.fisheries.classic.pond import fish, pond


def shipped(name, status=Status.FULLY_EXPLOITED):
    return build_fishery(load_species(name), Setup(Fleets.ONE, status), FleetRules())


@pytest.mark.parametrize(
    ("name", "virgin", "f_msy", "msy"),
    [
        ("grouper", 3_925_147, 0.276, 1_325_970),
        ("tuna", 4_110_246, 0.147, 7_586_032),
        ("anchovy", 1.3559e11, 0.451, 345_453),
        ("shrimp", 2.9701e10, 1.798, 28_733),
        ("seatrout", 23_700_055, 0.416, 16_672_250),
        ("snapper", 757_753, 0.119, 13_501),
    ],
)
def test_the_reference_table(name, virgin, f_msy, msy):
    reference = shipped(name).reference
    assert (reference.virgin_population, reference.msy) == pytest.approx((virgin, msy), rel=1e-3)
    assert reference.f_msy == pytest.approx(
        f_msy, rel=1e-3, abs=0.0005
    )  # the table has three decimals


@pytest.mark.parametrize(
    ("fleets", "tables"),
    [
        ("one", {}),
        ("recreational", {}),
        ("one", {"recruitment": {"curve": "ricker", "alpha": 0.05, "beta": 1e-5}}),
        ("one", {"mating": {}, "stock": {"male": [0, 0, 0.1, 0.5]}}),
    ],
)
def test_fishing_year_after_year_settles_at_the_msy_and_no_higher(fleets, tables):
    fishery, numbers = pond(fleets, **tables), np.full((3, 3), 100.0)
    pressures = fishery.reference.f_msy * np.array([0.95, 1, 1.05])
    for _ in range(200):
        fishing_year = fish(fishery, f=pressures, numbers=numbers, replicates=3)
        numbers = fishery.renew(fishing_year, np.ones(3))["numbers"]
    assert fishing_year["catch"].argmax() == 1
    assert fishing_year["catch"][1] == pytest.approx(fishery.reference.msy, rel=1e-4)
    assert fishing_year["spawning"][1] == pytest.approx(fishery.reference.spawning_msy, rel=1e-4)
    assert fishing_year.intensity[1] == pytest.approx(1)


@pytest.mark.parametrize(
    ("status", "figure", "share"),
    [("developing", "pressure", 0.1), ("fully-exploited", "pressure", 1),
     ("overfished", "spawning", 0.35)],
)  # fmt: skip
def test_a_game_starts_from_an_equilibrium(status, figure, share):
    _, history = shipped("grouper", Status(status)).begin(Chance.seeded(1), 10)
    shares = [(year[figure] / year[f"{figure}_msy"]).item() for year in history]
    assert shares == pytest.approx([share] * 10, rel=1e-4)


def test_an_unknown_start_is_any_of_the_three_alike():
    _, history = shipped("grouper", Status.UNKNOWN).begin(Chance.seeded(1, range(900)), 1)
    _, counts = np.unique(history[0]["pressure"], return_counts=True)
    assert counts == pytest.approx([300] * 3, abs=45)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"recruitment": {"beta": 1000}}, "dies out"),
        ({"recruitment": {"wave_size": 0.3}}, "needs a wave_period"),
        ({"stock": {"availability": 0}}, "No fish can be caught"),
        ({"stock": {"first_capture": 4}}, "has no MSY"),
        ({"stock": {"first_capture": 5}}, "past the last year class"),
        ({"stock": {"female": [1, 1]}}, "has 2 values, but there are 4"),
        ({"growth": {"form": "linear", "weights": [2, 1], "lengths": [1, 2]}}, "must not fall"),
        ({"fleets": "two", "split": (2, 4)}, "No fleet would fish age class 3"),
        ({"fleets": "two", "split": (9, 3)}, "Choose classes from 2 to 4"),
    ],
)
def test_an_impossible_fishery_is_refused_with_its_cause(changes, message):
    with pytest.raises(FinmanError, match=message):
        pond(**changes)
