from statistics import fmean

import pytest

from finman.documents.charts.chart import Tone
from finman.engine.strategies import STRATEGIES, meddler, moratorium, steward
from finman.game.game import Game
from finman.game.records import Estimate
from finman.institution.rules import Rules
from finman.teaching.findings import findings
from finman.views.findings import finding_text, year_list
from tests.teaching.playing import limits, new_game, play

EFFORT = "effort_limit"


@pytest.mark.parametrize(
    ("species", "seed"),
    [("grouper", 1), ("seatrout", 2), ("tuna", 3), ("yellowfin", 4), ("guyana-shrimp", 5)],
)
@pytest.mark.parametrize("mistake", ["patrols", "surveys", "late-cut"])
def test_a_planted_mistake_comes_first(species, seed, mistake):
    game = new_game(species, seed=seed, years=8, status="fully-exploited")
    entriess = {
        "patrols": {1: {**limits(game, 0.75), "enforcement": 0}},
        "surveys": {1: {**limits(game, 1.3), "research": 0}},
        "late-cut": {6: limits(game, 0.75)},
    }
    first = findings(play(game, entriess[mistake]))[0]
    assert (first.kind, first.tone) == (mistake, Tone.DANGER)


@pytest.mark.parametrize(
    ("strategy", "mistakes"),
    [(steward, set()), (moratorium, {"caution"}), (meddler, {"red-tape", "development"})],
)
def test_each_manager_is_blamed_for_its_own_faults_only(strategy, mistakes):
    game = new_game("snapper", years=12).played_by(strategy, "a strategy")
    assert {each.kind for each in findings(game) if each.tone is Tone.DANGER} == mistakes


@pytest.mark.parametrize("status", ["overfished", "fully-exploited"])
@pytest.mark.parametrize("strategy", sorted(STRATEGIES.keys() - {"steward"}))
def test_every_dismissal_has_a_mistake_to_explain_it(strategy, status):
    first_tones = []
    for seed in range(4):
        world = new_game("grouper", Rules(), seed=seed, status=status, years=12).world
        game = Game.autoplayed(world, STRATEGIES[strategy], "it")
        if game.dismissed:
            first_tones.append(findings(game)[0].tone)
    assert set(first_tones) == {Tone.DANGER}


def test_cheating_is_reported_as_the_rule_of_enforcement_gives_it():
    entries = {1: {EFFORT: 0.2}, 4: {"enforcement": 60_000}, 8: {"enforcement": 100_000}}
    # A shortfall of 1 ÷ 0.6 − 1, to the power 1.5, is 0.544.
    assert finding_text(findings(play(new_game(years=10), entries))[0]) == (
        "Limits were broken in years 4–7, when patrols averaged 60% of what they needed. "
        "The worst was year 4. Effort limit: 0.2 F on paper, but 0.309 F at sea."
    )


def test_a_late_cut_gives_its_years_pressure_and_low_point():
    game = play(new_game(years=12), {4: {EFFORT: 0.2}})
    truths, reference = [year.truth for year in game.record.years], game.record.reference
    lowest = min(truth.spawning_left for truth in truths) / reference["spawning_msy"]
    catch = fmean(truth.figures["catch"] for truth in truths) / reference["msy"]
    cut, stock = map(finding_text, findings(game))
    # From its MSY size the fleet doubles twice: (2 + 4) ÷ 2.
    assert "in years 2–3, when pressure averaged 300% of its MSY level." in cut
    assert cut.endswith("The overfishing ended in year 4.")
    assert f"as low as {lowest:.0%}" in cut
    assert f"averaged {catch:.0%} of MSY" in stock


def test_a_mistake_that_did_harm_outranks_a_longer_one_that_did_none():
    entries = {1: {EFFORT: 0.3}, 3: {"enforcement": 0}, 5: {"enforcement": 100_000, "research": 0}}
    game = play(new_game("seatrout", years=14), entries)
    assert [each.kind for each in findings(game)][:2] == ["patrols", "surveys"]


def test_research_is_not_praised_after_a_last_report_that_was_badly_wrong():
    game = play(new_game(years=10), {1: {EFFORT: 0.2}})
    assert "reports" in {each.case for each in findings(game)}
    figures = game.record.years[-1].report.figures
    figures["spawning"] = Estimate(*(1.5 * each for each in figures["spawning"]))
    assert "reports" not in {each.case for each in findings(game)}


def test_blocked_cuts_are_laid_to_the_odds_and_not_to_delay():
    game = new_game("tuna", system="commission", seed=165, years=3)
    play(game, {year: {EFFORT: 0.1} for year in (1, 2, 3)})
    assert [each.kind for each in findings(game) if each.tone is Tone.DANGER] == ["votes"]


@pytest.mark.parametrize(
    ("years", "words"),
    [
        ([3], "year 3"),
        ([2, 4, 5, 6], "years 2 and 4–6"),
        ([1, 3, 5, 8], "4 of the years from 1 to 8"),
    ],
)
def test_years_in_words(years, words):
    assert year_list(years) == words
