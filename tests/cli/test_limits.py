"""Limit reference points in the lab."""

import json

import pytest

from finman import Scenario
from finman.engine.batch import play_batch
from finman.engine.strategies import steward
from finman.engine.world import World

TUNA = "--species", "tuna", "--years", "4", "--seed", "1", "--replicates", "40"


def test_each_chance_is_the_share_of_games_with_a_year_under_the_limit(finman):
    limits = "--limit", "Yield=5M", "--limit", "rent=$3,500,000", "--limit", "jobs=190"
    found = json.loads(finman("lab", "simulate", *TUNA, *limits, "--json").out)
    assert found["limits"] == {"catch": 5e6, "profit": 3.5e6, "jobs": 190}
    world = World.create(Scenario(species="tuna", years=4, seed=1))
    years = [outcome.fishing_year for outcome in play_batch(world, steward, range(40))]
    for key, limit in found["limits"].items():
        under = [(year.jobs if key == "jobs" else year[key]) < limit for year in years]
        chances = found["indicators"][f"{key}_below_limit"]
        assert chances["term"]["middle"] == pytest.approx((sum(under) > 0).mean())
        assert chances["medium"]["middle"] == pytest.approx(under[1].mean())
        assert 0 < chances["term"]["middle"] < 1


def test_the_table_shows_how_each_limit_was_read(finman):
    printed = finman("lab", "compare", "steward", "moratorium", *TUNA, "--limit", "catch=1,250").out
    assert "Catch: ever under 1,250 kg 0% 100%" in " ".join(printed.split())


def test_a_decision_table_can_weigh_the_chance_of_crossing_a_limit(finman):
    words = "lab", "decide", *TUNA, "--strategy", "steward", "--strategy", "moratorium"
    words += "--state", "a: market.price=1", "--state", "b: market.price=0.5", "--limit", "jobs=1"
    found = json.loads(finman(*words, "--indicator", "jobs_below_limit", "--json").out)
    assert found["payoffs"] == [[0, 0], [-1, -1]]
    assert "Add --indicator jobs_below_limit" in finman(*words).err


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        (["5M"], "Write it as catch=1.2M"),
        (["cach=5"], "Did you mean 'catch'?"),
        (["catch=lots"], "not a number"),
        (["jobs=-1"], "Give a limit above 0"),
        (["catch=1", "yield=2"], "two limits"),
    ],
)
def test_a_wrong_limit_is_refused(finman, limits, words):
    options = [word for limit in limits for word in ("--limit", limit)]
    assert words in " ".join(finman("lab", "simulate", *options, code=2).err.split())
