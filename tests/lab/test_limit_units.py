"""A limit on the catch may be typed in any weight."""

import pytest

from finman.core.errors import FinmanError
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import load_species
from finman.lab.limits import limit_unit, parse_limits


@pytest.fixture(scope="module")
def world():
    return World.create(Scenario(), load_species("grouper"))


@pytest.mark.parametrize(
    ("typed", "kilograms"),
    [("5000t", 5e6), ("5,000 Tonnes", 5e6), ("5kt", 5e6), ("1.2M kg", 1.2e6), ("1000 lb", 453.6)],
)
def test_a_weight_is_turned_into_the_fisherys(world, typed, kilograms):
    assert limit_unit(world, "catch") == "kg"
    assert parse_limits(world, [f"catch={typed}"]) == {"catch": kilograms}


@pytest.mark.parametrize("typed", ["5000 boxes", "5Mt"])
def test_another_unit_is_refused_with_the_right_one(world, typed):
    with pytest.raises(FinmanError, match="Give it in kg"):
        parse_limits(world, [f"catch={typed}"])
