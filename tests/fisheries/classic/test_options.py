"""What a species file may add: young fish in the catch, a past F by age, and old records."""

from math import exp

import numpy as np
import pytest

from finman import FinmanError, Game, Plan, Scenario
from finman.core.chance import Chance
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.institution.enforcement import EnforcementRules, evaded
from finman.storage.save_format import Encoder, decode_game
from finman.storage.verify import differences
from tests.fisheries.classic.pond import POND, fish, pond
from tests.fisheries.ledgers.classic import ledger

YOUNG = [0, 1000, 500, 200]  # with a row for class 1
RECORDS = {
    "catch": [900, 700, 0, 300],
    "effort": [10, 40, 0, 25],
    "mean_weight": [4, 3.5, 3, 2.5],
    "cost": [120, 450, 0, 400],
}


def species(history=None, **stock):
    return parse_species(POND | {"stock": POND["stock"] | stock, "history": history or {}}, "pond")


def test_recruits_are_fished_for_their_eleven_months():
    year = fish(pond(stock={"first_capture": 1}), numbers=YOUNG)
    eggs = 0.5 * (500 * 100 + 200 * 200)
    recruits, survival = 1 / (0.001 + 30 / eggs), exp(-0.8 * 11 / 12)
    assert year["fish_caught_at_age"][0] == pytest.approx(recruits * (1 - survival) * 0.5 / 0.8)
    assert year.survivors[:2, 0] == pytest.approx([0, recruits * survival])
    assert year["population"] == 1700
    assert np.subtract(*ledger(year)) == pytest.approx(0, abs=1e-9)


def test_a_stock_fished_from_class_1_stays_at_its_own_equilibrium():
    fishery = pond(stock={"first_capture": 1})
    _, years = fishery.begin(Chance.seeded(1), 10)
    assert years[-1]["catch"] == pytest.approx(fishery.reference.msy)
    assert years[-1]["population"] == pytest.approx(fishery.reference.population_msy)
    assert fishery.reference.virgin_population == pytest.approx(pond().reference.virgin_population)


def test_classes_that_could_be_opened_change_nothing_until_they_are():
    usual, openable = pond(), pond(stock={"youngest_capture": 1})
    assert vars(openable.reference) == pytest.approx(vars(usual.reference))
    before, after = fish(usual), fish(openable, numbers=YOUNG)
    assert after["catch"] == pytest.approx(before["catch"])
    assert after.survivors[1:] == pytest.approx(before.survivors)


@pytest.mark.parametrize(
    ("limit", "mortality"),
    [(np.nan, [0, 0.5, 0.5]), (2, [0.5, 0.5, 0.5]), (3, [0, 0.5, 0.5]), (4, [0, 0, 0.5])],
)
def test_a_size_limit_may_open_classes_under_the_gears_own(limit, mortality):
    fishery = pond(stock={"first_capture": 3, "youngest_capture": 2})
    assert fish(fishery, {"first_capture": limit})["fishing_mortality"][:, 0].tolist() == mortality


def test_cheats_take_no_class_that_neither_the_gear_nor_the_law_opens():
    limit = pond(stock={"first_capture": 3, "youngest_capture": 1}).declaration.measures
    kept = evaded(limit["first_capture"], np.arange(1.0, 5), np.zeros(1), EnforcementRules())
    assert kept.tolist() == [1, 2, 3, 3]


def test_the_past_is_fished_at_the_given_f_by_age_and_year_1_at_its_peak():
    given = species(starting_mortality={"overfished": [9, 0.1, 0.4, 0.2]})
    game = Game.new(Scenario(status="overfished"), species=given)
    game.end_year(Plan())
    past, first = game.record.history[-1].truth.profiles, game.record.years[0].truth.profiles
    assert past["fishing_mortality"] == pytest.approx([0.1, 0.4, 0.2])
    assert first["fishing_mortality"] == pytest.approx([0.4] * 3)
    numbers = first["numbers_at_age"]
    assert np.divide(numbers[1:], numbers[:-1]) == pytest.approx([exp(-0.4), exp(-0.7)])


@pytest.mark.parametrize("fleets", ["one", "two", "recreational"])
def test_the_files_tell_the_recorded_years_and_the_rest_follows(fleets):
    scenario = Scenario(status="overfished", fleets=fleets)
    game = Game.new(scenario, species=species({"overfished": RECORDS}))
    years = [year.truth for year in game.record.history[-4:]]
    for key in "catch", "cost":
        assert [year.figures[key] for year in years] == pytest.approx(RECORDS[key])
    last = years[-1]
    assert game.knowledge.latest("catch").value == pytest.approx(300)
    assert last.figures["fish_caught"] == pytest.approx(300 / 2.5)
    assert sum(last.profiles["fish_caught_at_age"]) == pytest.approx(300 / 2.5)
    assert last.jobs == pytest.approx(2 * 25)
    if fleets == "one":
        assert (last.figures["pressure"], last.figures["profit"]) == pytest.approx((0.25, 200))


def test_each_unknown_start_has_its_own_states_records():
    records = {"overfished": {"catch": [5] * 12}, "developing": {"catch": [7]}}
    fishery = World.create(Scenario(status="unknown"), species(records)).fishery
    _, years = fishery.begin(Chance.seeded(1, range(30)), 10)
    assert len(years) == 12
    stock = years[-1]["spawning"] / fishery.reference.spawning_msy
    expected = np.select([stock < 0.9, stock > 1.1], [5, 7], fishery.reference.msy)
    assert years[-1]["catch"] == pytest.approx(expected)
    assert len(set(expected)) == 3


@pytest.mark.parametrize("edition", ["classic", "modern"])
def test_a_game_with_every_option_is_saved_and_replayed(edition):
    given = species(
        {"overfished": {key: values * 3 for key, values in RECORDS.items()}},
        youngest_capture=1,
        starting_mortality={"overfished": 0.3},
    )
    game = Game.new(Scenario(status="overfished", edition=edition, seed=1), species=given)
    game.end_year(game.draft.plan.model_copy(update={"measures": {"first_capture": 1}}))
    assert game.record.years[0].truth.figures["youngest_caught"] == 1
    assert not list(differences(decode_game(Encoder().encode(game.record), "save")))


def test_a_species_without_the_options_holds_no_trace_of_them():
    dump = repr(species().model_dump())
    assert not [key for key in ("youngest_capture", "starting_", "history") if key in dump]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"youngest_capture": 3}, "cannot be past first_capture, 2"),
        ({"starting_mortality": {"overfished": [0.1, 0.2]}}, "there are 4 year classes"),
        ({"starting_mortality": {"overfished": [1, 0, 0, 0]}}, "a class that the gear takes"),
        ({"starting_mortality": {"unknown": 0.1}}, "one of the other three"),
        ({"starting_mortality": {"overfished": 9}}, "No stock lasts"),
        ({"history": {"unknown": RECORDS}}, "one of the other three"),
        ({"history": {"overfished": {"catch": [1, 2], "cost": [1]}}}, "each of the 2 years"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(given, words):
    with pytest.raises(FinmanError, match=words):
        Game.new(Scenario(status="overfished"), species=species(**given))


def test_class_1_cannot_be_fished_before_it_has_a_weight():
    with pytest.raises(FinmanError, match="must have a weight"):
        pond(stock={"first_capture": 1}, growth=POND["growth"] | {"age_at_zero": 1.5})
