"""Modern games are stored, replayed and marked like any other."""

import json
from dataclasses import replace

import numpy as np
import pytest

from finman import FinmanError, Game, Scenario
from finman.core.chance import Chance
from finman.engine.batch import play_batch
from finman.engine.mark import Achievement, achieved, mark_parts, stewards_term
from finman.engine.strategies import open_access, steward
from finman.fisheries.catalogue import shipped_names
from finman.game.mark import mark_of
from finman.storage.save_format import Encoder, decode_game
from finman.storage.verify import differences
from tests.modern.worlds import SHORT_PAST, event, modern


def stored(game):
    return json.loads(Encoder().encode(game.record))


def opened(data):
    return decode_game(json.dumps(data).encode(), "the save")


@pytest.fixture(scope="module")
def three_years():
    world = modern(events=[event(certain=True)], years=3)
    return Encoder().encode(Game.autoplayed(world, steward, "steward").record)


# One of each model, and those whose [modern] table changes more than money and boats.
@pytest.mark.parametrize("species", sorted({*shipped_names()} - {"grouper", "shrimp", "tuna"}))
def test_a_game_that_is_saved_each_year_is_the_game_that_never_was(species):
    start = Game.begin(modern(species, seed=4, years=4, events=None, rules=SHORT_PAST))
    unbroken, resumed = start.played_by(steward, "steward"), start
    encoder = Encoder()
    for year in unbroken.record.years:
        resumed = decode_game(encoder.encode(resumed.record), "the save")
        resumed.end_year(year.decisions)
    assert resumed.record.years == unbroken.record.years
    assert not list(differences(resumed))


def test_only_a_modern_game_needs_format_2():
    classic, new = (stored(Game.new(Scenario(edition=each))) for each in ("classic", "modern"))
    assert (classic["format"], new["format"]) == (1, 2)
    assert "edition" not in classic["scenario"]
    assert opened(classic | {"format": 2}).record.scenario.edition == "classic"


def test_a_save_keeps_its_own_events():
    game = Game.begin(modern(events=[event("own", certain=True)]))
    game.end_year(game.draft.plan)
    assert opened(stored(game)).knowledge.event.key == "own"


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.pop("events"),
        lambda data: data["events"][0].pop("answers"),
        lambda data: data["position"].pop("memory"),
        lambda data: data["position"]["memory"].update(event=7),
        lambda data: data["position"]["memory"].update(recent=[-3] * 6),
        lambda data: data["position"]["memory"].update(moods="high"),
        lambda data: data["years"][0].pop("assessment"),
        lambda data: data["years"][0]["bulletin"].pop("affairs"),
        lambda data: data["years"][1]["bulletin"]["affairs"]["dilemma"].update(answer="run"),
        lambda data: data["scenario"].pop("edition"),
    ],
)
def test_a_damaged_modern_save_is_refused(three_years, damage):
    data = json.loads(three_years)
    damage(data)
    with pytest.raises(FinmanError, match="is damaged"):
        opened(data)


def test_an_edited_mood_does_not_replay(three_years):
    data = json.loads(three_years)
    data["years"][1]["bulletin"]["affairs"]["moods"]["minister"]["level"] = 0.99
    assert "minister" in next(differences(opened(data)))


def test_the_parts_of_a_mark_by_hand():
    stewards = Achievement(*np.array([20, 24, 1000, 400, 1200, 600, 12.0])[:, None])
    own = Achievement(*np.array([10, 12, 600, 100, 700, 330, 5.4])[:, None])
    parts = mark_parts(own, stewards)
    profit = 0.5 + (100 - 200) / 400
    expected = [0.5, 0.75 * 0.5, 0.75 * (0.6 + profit) / 2, 0.75 * (0.55 + 0.45) / 2]
    assert np.ravel(parts) == pytest.approx(expected)
    assert parts.total() == pytest.approx(np.dot(expected, [30, 30, 20, 20]))
    assert mark_parts(stewards, stewards).total() == pytest.approx(82.5)


def test_a_games_mark_is_the_same_from_its_record_and_in_a_batch():
    world = modern("tuna", years=12, rules=SHORT_PAST)
    for seed in range(3):
        seeded = replace(world, scenario=world.scenario.model_copy(update={"seed": seed}))
        own = achieved(seeded, play_batch(seeded, open_access, range(4)))
        marks = mark_parts(own, stewards_term(seeded, Chance.seeded(seed, range(4)))).total()
        game = Game.autoplayed(seeded, open_access, "open")
        assert mark_of(game) == pytest.approx(marks[0], abs=0.051)
