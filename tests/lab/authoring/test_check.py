"""What a check finds in files of every model."""

import pytest

from finman.engine.scenario import Scenario
from finman.engine.strategies import STRATEGIES
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, parse_species, shipped_names
from finman.fisheries.species import Hardship
from finman.lab.authoring.check import _losses, check_species
from finman.lab.variants import scaled

# The command's tests check one of each of the other two models.
ONE_OF_EACH_MODEL = {load_species(name).model: name for name in shipped_names()}
CASE_STUDIES = [
    ONE_OF_EACH_MODEL[m] for m in sorted(ONE_OF_EACH_MODEL.keys() - {"classic", "production"})
]


def grouper(**tables):
    data = load_species("grouper").model_dump()
    for key, changes in tables.items():
        data[key] = data[key] | changes if isinstance(changes, dict) else changes
    return check_species(parse_species(data, "mine"), games=5)


@pytest.mark.parametrize("name", CASE_STUDIES)
def test_a_shipped_fishery_is_found_sound(name):
    found = check_species(load_species(name), games=8)
    assert found.problems == found.warnings == []
    assert found.trial.runs.keys() == STRATEGIES.keys()


def test_a_fishery_that_never_pays_gets_a_warning():
    def cheap(name):
        world = World.create(Scenario(species=name))
        return scaled(world, dict.fromkeys(world.species.hardships[Hardship.LOWER_PRICE], 0.01))

    assert "never pays" in check_species(cheap("grouper").species, games=1).warnings[0].message
    assert "never pays" in next(_losses(cheap("guyana-shrimp"))).message


def test_a_stock_that_dies_unfished_cannot_be_played():
    (problem,) = grouper(recruitment={"beta": 1e9}).problems
    assert "dies out even when nobody fishes" in problem.message


def test_a_stock_that_is_past_saving_gets_a_warning():
    world = World.create(Scenario(species="red-grouper"))
    crowded = scaled(world, {"fleets.artisanal.boats": 10.0}).species
    warnings = " ".join(each.message for each in check_species(crowded, games=1).warnings)
    assert "fails even when nobody fishes" in warnings
    assert "Even the steward" in warnings


def test_numbers_that_overflow_are_a_problem_and_no_crash():
    (problem,) = grouper(recruitment={"alpha": 1e-30}, market={"price": 1e30}).problems
    assert "cannot work with these numbers" in problem.message


def test_news_of_a_figure_that_is_not_reported_gets_the_right_spelling():
    story = {"change": 0.1, "lines": ["News."]}
    figures = "catch.inshore", "mean_wieght", "catch_at_age"
    misspelt, profile = grouper(news=[story | {"figure": key} for key in figures]).warnings
    assert (misspelt.field, profile.field) == ("news.2.figure", "news.3.figure")
    assert "Did you mean 'mean_weight'?" in misspelt.remedy


def test_a_choice_of_fleets_that_the_menu_could_not_start_is_a_problem():
    (problem,) = grouper(fleets={"second_fleet_youngest": 12}).problems
    assert "No fleet would fish age class 8" in problem.message
