"""The right figure in each game that once showed a wrong one."""

from dataclasses import replace

import pytest

from finman import FinmanError, Game, Scenario
from finman.core.chance import Chance
from finman.core.languages import language_named
from finman.core.parsing import parse_number
from finman.documents.charts.summary import summary
from finman.engine.world import World
from finman.fisheries.interface import Conditions
from finman.fisheries.sums import Sum
from finman.game.records import Estimate
from finman.play.controller import GameController
from finman.teaching.trials import trials
from finman.text import Unit, in_language, quantity
from finman.text.numbers import in_dollars, plain
from finman.text.units import BOATS, DOLLARS, DOLLARS_A_KILOGRAM, TONNES
from finman.views.figure_values import controlled, figure_words
from finman.views.forms.measures import measures_form
from finman.views.forms.review import review_view
from finman.views.headlines import figure_notes
from finman.views.reports.desk import desk_view
from finman.views.wording import measure_value
from tests.truthful.games import fitted_species
from tests.truthful.reading import listed


def start(species, **choices):
    scenario = Scenario(**{"species": species, "edition": "modern", "seed": 5} | choices)
    player = GameController.start(World.create(scenario, events=()))
    player.accept_post()
    return player


def play(player, years=1, **typed):
    for _ in range(years):
        for key, text in typed.items():
            player.draft.enter(key.replace("__", "."), text)
        player.game.end_year(player.draft.plan)
    return player.knowledge


def test_an_agency_counts_the_boats_that_fill_its_licences():
    player = start("grouper")
    known = play(player, 3, measures__effort_limit="80", budget__enforcement="full")
    samples = [year.report.figures["effort"].value for year in player.game.record.years]
    assert min(samples) < 79 or max(samples) > 81
    assert [known.series("effort")[year] for year in (1, 2, 3)] == [(80, 80, 80)] * 3
    assert figure_words(known, "effort") == "80 boats"
    assert figure_words(known, "catch").startswith("about ")
    assert not [note for note in figure_notes(known) if "limit" in note]


def test_boats_beyond_the_licences_are_another_figure():
    player = start("grouper", status="overfished")
    known = play(player, measures__effort_limit="60", budget__enforcement="60%")
    over = int(listed(known)["effort"].split()[0]) - 60
    assert over == pytest.approx(player.game.record.years[0].truth.figures["effort"] - 60, abs=10)
    assert any(f"about {over} boats over the limit. Patrols" in n for n in figure_notes(known))


def test_two_estimates_that_disagree_are_not_blamed_on_gear():
    known = play(start("grouper"))
    report, said = known.reports[1], {"pressure": 1.2, "pressure_msy": 1, "effort": 90}
    figures = {key: Estimate(x, x / 2, x * 2) for key, x in (said | {"effort_msy": 100}).items()}
    report = report.model_copy(update={"figures": report.figures | figures})
    (note,) = figure_notes(replace(known, reports=known.reports | {1: report}))
    assert note.startswith("Two estimates disagree.")
    assert "gear" not in note


def test_a_buy_back_is_told_in_whole_boats_and_so_is_any_lack_of_money():
    player = start("hake")
    player.draft.enter("measures.buy_back.trawl", "8")
    player.draft.enter("budget.development", "250000")
    short = "Buy-backs and subsidies need $800,000, but the ports get only $250,000."
    assert short in measures_form(player).summary
    assert short in dict(review_view(player).remarks)
    known = play(player)
    shown = listed(known)
    assert (shown["bought.trawl"], shown["capacity.trawl"]) == ("2 boats", "15 boats")
    assert shown["aid_paid"] == "$200k"
    assert any("has paid for 2 of 8 boats" in note for note in desk_view(known).figure_notes)


def test_the_adviser_tries_no_buy_back_of_more_boats_than_work_or_can_be_paid_for():
    player = start("hake", status="fully-exploited")
    tried = trials(player.game.world, player.knowledge, {}, {}).changes
    assert {t.value for t in tried if t.key == "buy_back.trawl"} == {1}  # of four
    player = start("hake")
    tried = trials(player.game.world, player.knowledge, {}, {}).changes
    bills = [100_000 * t.value for t in tried if t.key == "buy_back.trawl"]
    assert 0 < max(bills) <= player.draft.plan.development


def test_no_hake_boat_fishes_more_than_its_usual_year_however_its_limits_are_stretched():
    fishery, chance = start("hake", edition="classic").game.world.fishery, Chance.seeded(4)
    sea, _ = fishery.begin(chance, 1)
    stretched = {"days_limit.trawl": 598.0, "hours_limit.trawl": 40.2}
    year = fishery.fish(sea, Conditions(stretched), chance.at(1))
    assert (year["days.trawl"].item(), year["effort.trawl"].item()) == (200, 17)
    measures = fishery.declaration.measures
    assert [measures[key].as_fished(x) for key, x in stretched.items()] == [200, 12.8]


def test_a_rule_that_leaves_a_limit_as_it_was_says_nothing_of_a_change():
    player = start("grouper")
    play(player, rule__rule_effort="0")
    (licences,) = (each for each in review_view(player).measures if each.label == "Licences")
    assert (licences.value, licences.change) == ("0 boats", "(by rule)")


def test_a_fitted_fishery_can_have_whole_boats_in_its_limit():
    mine = fitted_species()
    mine = mine.model_copy(update={"fleet": mine.fleet.model_copy(update={"whole_boats": True})})
    game = Game.new(Scenario(edition="modern", seed=1), species=mine)
    game.end_year(game.draft.plan.model_copy(update={"measures": {"rule_effort": 75}}))
    assert game.knowledge.measures["effort_limit"].is_integer()


@pytest.mark.parametrize(("replay_from", "year_zero"), [(None, 1989), (1980, 1979)])
def test_the_calendar_goes_on_from_the_last_year_in_the_files(replay_from, year_zero):
    game = Game.new(Scenario(seed=1, replay_from=replay_from), species=fitted_species())
    catch = desk_view(game.knowledge).catch
    assert (catch.series[0].x[0], catch.series[0].x[-1]) == (1967, year_zero)
    assert f"as you arrive, and {year_zero - 1967} years earlier" in summary(catch)


def test_controlled_rounding_moves_the_most_doubtful_part_and_never_the_total():
    sums = [Sum("all", ("a", "b", "c"))]
    assert controlled({"all": 10, "a": 3.3, "b": 3.45, "c": 3.25}, sums, BOATS) == {"b": 4}
    assert controlled({"all": 10, "a": 3.3, "b": 3.6, "c": 3.1}, sums, BOATS) == {}
    assert controlled({"all": 1_380_000, "a": 1_332_700, "b": 47_300, "c": 0}, sums, TONNES) == {}


def test_a_total_of_gains_and_losses_is_no_finer_than_its_parts():
    sums = [Sum("all", ("a", "b"))]
    shown = controlled({"all": -67_900, "a": -166_300, "b": 98_400}, sums, DOLLARS)
    assert shown == {"all": -68_000, "b": 98_000}
    assert controlled({"all": 120, "a": -166_100, "b": 166_220}, sums, DOLLARS) == {}


@pytest.mark.parametrize(
    ("value", "unit", "words"),
    [
        (5, "'000 t", "5 thousand t"),
        (5, "000t", "5 thousand t"),
        (25_400, "1,000 lb", "25,400 thousand lb"),
        (3.38, BOATS, "3 boats"),
        (1056.2, BOATS, "1,056 boats"),
        (5.9, DOLLARS_A_KILOGRAM, "$5.90 a kg"),
    ],
)
def test_an_amount_is_written_as_people_write_it(value, unit, words):
    assert quantity(value, Unit(unit)) == words


def test_cents_have_two_digits():
    with in_language(language_named("es")):
        assert [in_dollars(plain(x, 6)) for x in (1500.5, 1500)] == ["$1.500,50", "$1.500"]


def test_a_typed_limit_keeps_its_digits_and_a_worked_out_one_has_three():
    limit = start("yellowfin").knowledge.post.declaration.measures["quota"]
    assert [measure_value(limit, x) for x in (12345, 12345.678901)] == ["12,345 t", "12,300 t"]


@pytest.mark.parametrize(
    ("typed", "asked"), [("1.250 millones", "1250 millones"), ("1.250k", "1250k")]
)
def test_a_question_about_a_number_keeps_a_word_apart_from_it(typed, asked):
    with in_language(language_named("es")), pytest.raises(FinmanError, match=asked):
        parse_number(typed)
