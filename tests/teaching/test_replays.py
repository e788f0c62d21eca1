from statistics import fmean

import pytest

from finman.engine.strategies import steward
from finman.institution.rules import Rules
from finman.teaching import replays
from finman.teaching.rivals import Rival, rivals_game
from finman.views.debrief import Debrief
from finman.views.what_if import luck_and_skill, turning_point
from tests.teaching.playing import limits, new_game, play

EFFORT = "effort_limit"


@pytest.fixture(autouse=True)
def fewer_weathers(monkeypatch):
    monkeypatch.setattr(replays, "OTHER_WEATHERS", 60)


def stock_and_catch(game):
    truths, reference = [year.truth for year in game.record.years], game.record.reference
    catch = fmean(truth.figures["catch"] for truth in truths)
    return truths[-1].spawning_left / reference["spawning_msy"], catch / reference["msy"]


def figures(results):
    return pytest.approx((results.stock.item(), results.catch.item()), rel=1e-5)


@pytest.mark.parametrize("species", ["tuna", "hake", "red-grouper", "yellowfin", "guyana-shrimp"])
def test_the_first_replicate_is_the_game_itself(species):
    game = new_game(species, system="commission", authority=67, years=5)
    by_year = {year: limits(game, 1 - year / 10) for year in (1, 2, 3, 5)}
    play(game, by_year | {4: {"enforcement": 40_000}})
    assert stock_and_catch(game) == figures(replays.alternatives(game)[0].actual)
    assert stock_and_catch(game) == figures(replays.luck(game).actual)


def test_undoing_a_year_gives_the_game_that_was_never_changed():
    steady = play(new_game("seatrout", years=8), {1: {EFFORT: 0.3}})
    meddled = play(new_game("seatrout", years=8), {1: {EFFORT: 0.3}, 4: {EFFORT: 0.6}})
    undone = next(p for p in replays.alternatives(meddled) if (p.year, p.measures) == (4, None))
    assert stock_and_catch(steady) == figures(undone.instead)
    assert stock_and_catch(meddled)[0] < 0.6 * undone.instead.stock.item()


@pytest.mark.parametrize("species", ["grouper", "seatrout"])
@pytest.mark.parametrize("blunder", ["limit", "patrols"])
def test_a_planted_blunder_is_the_turning_point(species, blunder):
    game = new_game(species, years=12)
    sound = {**limits(game, 0.9), "enforcement": 100_000}
    lapse = {EFFORT: None} if blunder == "limit" else {"enforcement": 0}
    points = Debrief(play(game, {1: sound, 6: lapse, 8: sound})).turning_points
    assert [point.year for point in points if point.gain > 0] == [6]


def test_a_single_bad_year_is_found_too():
    game = new_game("yellowfin", status="fully-exploited", years=10)
    play(game, {1: {EFFORT: 14_000}, 5: {EFFORT: 0}, 6: {EFFORT: 14_000}})
    assert [point.year for point in Debrief(game).turning_points if point.gain > 0] == [5]


def test_one_good_decision_is_credited_once():
    game = play(new_game(status="overfished", years=10), {1: {EFFORT: 0.2}})
    (point,) = Debrief(game).turning_points
    text, _ = turning_point(point, game.world.post)
    assert text.startswith("Year 1 was well played. Suppose that you had changed nothing.")
    neglected, _ = stock_and_catch(play(game.restarted(), {}))
    assert f"at {neglected:.0%} of its target (yours: {stock_and_catch(game)[0]:.0%})" in text


def test_a_replay_follows_a_game_that_is_played_on():
    game = play(new_game(years=4), {}, until=2)
    assert replays.luck(game) is replays.luck(game)
    play(game, {})
    assert stock_and_catch(game) == figures(replays.luck(game).actual)


def test_a_rival_is_played_once_for_each_setting_and_seed():
    def rival(**scenario):
        return rivals_game(new_game(years=2, **scenario).world, Rival.STEWARD)

    assert rival() is rival()
    for other in {"seed": 2}, {"status": "overfished"}, {"rules": Rules()}, {"species": "tuna"}:
        assert rival(**other) is not rival()


def verdicts(game):
    return dict(luck_and_skill(replays.luck(game), game.dismissed, game.years_served))


def test_where_nothing_is_random_a_collapse_is_no_bad_luck():
    game = play(new_game(rules=Rules()), {})
    told = verdicts(game)
    assert "neither very lucky nor very unlucky" in told["Luck"]
    assert "when you lost the job" in told["Luck"]
    assert told["Skill"].endswith("were worse.")


def test_the_same_manager_is_lucky_on_one_seed_and_unlucky_on_another():
    games = [new_game("anchovy", seed=s, years=6).played_by(steward, "steward") for s in range(8)]
    games.sort(key=lambda game: sum(min(share, 1) for share in stock_and_catch(game)))
    assert "was unlucky" in verdicts(games[0])["Luck"]
    assert "was lucky" in verdicts(games[-1])["Luck"]
