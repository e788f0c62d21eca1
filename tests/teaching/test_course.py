"""Each lesson is won by the idea that it teaches, and lost without it."""

import re
import textwrap
from functools import cache

import pytest

from finman.game.game import Game
from finman.teaching.course import SHIPPED, PreparedLesson
from tests.teaching.playing import limits, play

PATHS = {path.stem[3:]: path for path in sorted(SHIPPED.glob("*.toml"))}
LONE = [name for name in PATHS if name != "shared-sea"]  # which has tests of its own
EFFORT, TWO_KINDS = "effort_limit", {"enforcement": 200_000}


def shares(inshore, offshore):
    return {1: {"effort_limit.inshore": inshore, "effort_limit.offshore": offshore}}


def boats(artisanal, industrial):
    return {"boat_limit.artisanal": artisanal, "boat_limit.industrial": industrial}


def hake(days, bought=None, fleet="trawl"):
    return {1: {"days_limit.trawl": days, "days_limit.longline": days, f"buy_back.{fleet}": bought}}


def shrimp(month, days=(45_000, 9_500)):
    capped = dict(zip(("days_limit.artisanal", "days_limit.industrial"), days, strict=True))
    return {1: {**capped, **TWO_KINDS, "closed_months": month and 3, "closed_from": month}}


def following(share, first, last=12):
    """Licences at this share of the reported fleet at MSY, in each of these years."""
    return dict.fromkeys(range(first, last + 1), lambda game: limits(game, share))


def reviewing(year, share=None):
    after = following(share, year + 1, year + 1) if share else {}
    return {1: {EFFORT: 105}, year: {"investments": {"review": 400_000}}, **after}


def ruled(year, percent, licences=None):
    by_hand = {1: {EFFORT: 375}, **following(0.8, 2, year - 1)}
    return {**by_hand, year: {EFFORT: licences, "rule_effort": percent}}


QUOTA, SHARES = {1: {"quota": 1_100_000}}, {"catch_shares": 1}
TRUST = {"answer": "protect", "investments": {"co_management": 300_000}}

# The first play follows the hints. The others stray from them, to show that there is a margin.
SENSIBLE = {
    "new-job": [
        {1: {EFFORT: 120}},
        {1: {EFFORT: 110}, 2: {"answer": "retrain"}, 4: {"answer": "close"}},
        {1: {EFFORT: 120}, 2: {"answer": "allow"}, 4: {"answer": "agree"}},
        {1: {EFFORT: 130}, 2: {"answer": "refuse"}, 4: {"answer": "close"}},
    ],
    "creep": [
        {1: {EFFORT: 350}, **following(0.75, 6)},
        {1: {EFFORT: 350}, **following(0.65, 7)},
        {1: {EFFORT: 350}, 2: {"answer": "hire"}, **following(0.8, 3)},
    ],
    "moving-target": [reviewing(4, 0.7), reviewing(4, 0.85), reviewing(6, 0.7), reviewing(2, 0.8)],
    "harvest-rule": [ruled(4, 75), ruled(4, 65), ruled(5, 80), ruled(1, 75)],
    "race-to-fish": [
        {**QUOTA, 3: TRUST, 5: SHARES},
        {**QUOTA, 3: TRUST, 4: SHARES},
        {**QUOTA, 3: {"answer": "protect"}, 5: {"investments": TRUST["investments"]}, 7: SHARES},
    ],
    "first-days": [{1: {EFFORT: limit}} for limit in (0.22, 0.18, 0.26)],
    "open-access": [{6: {EFFORT: 0.1}}, {1: {EFFORT: 0.08}}, {5: {EFFORT: 0.12}}],
    "size-limits": [{1: {"first_capture": 6}}, {1: {"first_capture": 7}}],
    "patrols": [
        {1: {EFFORT: 0.3}, 2: {"enforcement": 100_000}},
        {1: {EFFORT: 0.25, "enforcement": 100_000}},
        {1: {EFFORT: 0.35}, 3: {"enforcement": 100_000}},
    ],
    "research": [{1: {"research": 250_000}, 2: {EFFORT: limit}} for limit in (1.4, 1.1, 1.6)],
    "rebuilding": [{1: {EFFORT: limit}} for limit in (0.3, 0.2, 0.38)],
    "politics": [
        {1: {EFFORT: 0.06, "research": 566_000}},
        {1: {EFFORT: 0.08, "research": 450_000}},
        {1: {EFFORT: 0.06}, 2: {EFFORT: 0.06, "research": 450_000}},
    ],
    "sharing": [
        shares(0.18, 0.3),
        shares(0.15, 0.25),
        shares(0.2, 0.35),
        {1: {"quota.inshore": 700_000, "quota.offshore": 500_000}},
    ],
    "red-grouper": [
        {1: {"foreign_quota": quota, **boats(*fleets), **TWO_KINDS}}
        for quota, fleets in ((0, (1000, 220)), (0, (1050, 250)), (1000, (950, 210)))
    ],
    "hake": [hake(45, 8), hake(40, 7), hake(50, 10)],
    "yellowfin": [{1: {EFFORT: days}} for days in (11_000, 10_000, 13_000)],
    "guyana-shrimp": [shrimp(4), shrimp(5), shrimp(5, (40_000, 9_000))],
}

# Each mistake, with the figure of a goal that it must miss.
MISTAKES = {
    "new-job": [({}, "stock"), ({1: {EFFORT: 70}}, "mood.fleets"), ({1: {EFFORT: 180}}, "stock")],
    "creep": [
        ({}, "stock"),
        *(({1: {EFFORT: boats}}, "stock") for boats in (350, 215)),
        ({1: {EFFORT: 180}}, "catch"),
        ({1: {EFFORT: 350}, **following(0.75, 6, 6)}, "stock"),
    ],
    "moving-target": [({}, "stock"), (following(0.8, 1), "stock"), (reviewing(4), "stock")],
    "harvest-rule": [
        ({}, "job"),
        ({1: {EFFORT: 375}}, "pressure"),
        (ruled(4, 100), "pressure"),
        (ruled(4, 75, licences=300), "overrode_rule"),
        (ruled(4, 35), "catch"),
    ],
    "race-to-fish": [
        ({}, "stock"),
        (QUOTA, "profit_rate"),
        ({**QUOTA, 2: SHARES}, "catch_shares"),
        ({**QUOTA, 3: {"answer": "auction"}, 4: SHARES}, "catch_shares"),
    ],
    "first-days": [({}, "stock"), ({1: {EFFORT: 0.1}}, "catch")],
    "open-access": [({}, "profit"), ({1: {"closed_months": 6}}, "profit")],
    "size-limits": [
        ({1: {EFFORT: 0.25}}, "effort"),
        ({1: {"first_capture": 5}}, "stock"),
        ({1: {"first_capture": 10}}, "catch"),
    ],
    "patrols": [
        ({1: {EFFORT: 0.3}}, "stock"),
        ({1: {EFFORT: 0.3}, 2: {EFFORT: 0.1}}, "stock"),
        ({1: {EFFORT: 0.3, "quota": 15e6, "closed_months": 2, "enforcement": 100_000}}, "stock"),
    ],
    "research": [({1: {EFFORT: 2.2}}, "stock"), ({1: {EFFORT: 1.4}}, "survey_error")],
    "rebuilding": [
        ({year: {EFFORT: round(0.71 * 0.9**year, 2)} for year in range(1, 11)}, "job"),
        ({1: {EFFORT: 0}}, "job"),
    ],
    "politics": [
        ({year: {EFFORT: 0.06} for year in range(1, 11)}, "stock"),
        ({1: {EFFORT: 0.14, "research": 566_000}}, "stock"),
    ],
    "sharing": [
        ({1: {"quota": 1_200_000}}, "catch.offshore"),
        (shares(0.2, 0.2), "catch.offshore"),
        (shares(0.18, None), "profit.offshore"),
        (shares(0.1, 0.3), "catch.inshore"),
    ],
    "red-grouper": [({1: {"foreign_quota": 0}}, "stock"), ({1: boats(700, 150)}, "crews")],
    "hake": [(hake(150), "job"), (hake(45), "stock"), (hake(45, 8, "longline"), "catch")],
    "yellowfin": [({1: {EFFORT: 16_000}}, "profit"), ({}, "profit")],
    "guyana-shrimp": [
        (shrimp(12), "profit"),
        (shrimp(None), "profit"),
        (shrimp(5, (None, None)), "profit.artisanal"),
        ({1: {**shrimp(None)[1], "mesh_size": 40}}, "mesh_size"),
    ],
}


@cache
def prepared(name):
    return PreparedLesson.load(PATHS[name])


@cache
def opening(name):
    return prepared(name).begin().record


def missed(name, entries):
    game = play(Game(prepared(name).world, opening(name)), entries)
    results = prepared(name).lesson.results(game)
    return {result.goal.figure: result.value for result in results if not result.met}


@pytest.mark.parametrize("name", LONE)
def test_sensible_play_meets_every_goal(name):
    assert [missed(name, entries) for entries in SENSIBLE[name]] == [{}] * len(SENSIBLE[name])


@pytest.mark.parametrize("name", LONE)
def test_the_mistake_that_it_teaches_misses_a_goal(name):
    for entries, figure in MISTAKES[name]:
        assert figure in missed(name, entries), entries


@pytest.mark.parametrize("name", PATHS)
def test_a_lesson_is_short_repeatable_and_opens_with_a_hint(name):
    lesson, game = prepared(name).lesson, Game(prepared(name).world, opening(name))
    assert 5 <= lesson.minutes <= 15
    assert "seed" in lesson.scenario
    assert len(lesson.questions) == 2
    assert lesson.hint(game.knowledge, game.draft.plan, "reports")
    assert [hint.text for hint in lesson.hints if len(textwrap.wrap(hint.text, 78)) > 2] == []


def test_no_shipped_hint_names_a_key():
    keys = re.compile(r"\b([Pp]ress|Enter|Esc|Pg\w+|F\d|step \d)\b|[←↑→↓]")
    texts = [hint.text for name in PATHS for hint in prepared(name).lesson.hints]
    assert list(filter(keys.search, texts)) == []


@pytest.mark.parametrize(
    ("name", "year", "words"),
    [
        ("creep", 4, "There seems to be nothing to do"),
        ("creep", 6, "This is creep"),
        ("moving-target", 5, "the target has moved"),
        ("harvest-rule", 4, "There is another way"),
        ("race-to-fish", 3, "Boats race to fish"),
    ],
)
def test_a_modern_lesson_explains_its_idea_once_it_has_been_felt(name, year, words):
    game = play(Game(prepared(name).world, opening(name)), SENSIBLE[name][0], until=year - 1)
    assert words in prepared(name).lesson.hint(game.knowledge, game.draft.plan, "reports")


def test_hints_follow_events():
    lesson, game = prepared("patrols").lesson, prepared("patrols").begin()

    def hint_after(entries, year):
        play(game, entries, until=year)
        return lesson.hint(game.knowledge, game.draft.plan, "reports")

    assert "boats ignored it" in hint_after({1: {EFFORT: 0.3}}, 1)
    assert "matches your limit" in hint_after({2: {"enforcement": 100_000}}, 2)


def test_playing_again_inherits_the_same_short_budget():
    again = play(prepared("research").begin(), {1: {"research": 250_000}}, until=1).restarted()
    assert again.draft.plan.research == 25_000
