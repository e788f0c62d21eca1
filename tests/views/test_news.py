import re
from random import Random

import pytest

from finman import Game, Plan
from finman.game.drafting import with_research
from finman.text import in_language
from finman.text.prose import prose
from finman.views.news import news, reporter
from tests.game.games import play
from tests.pseudo_language import escaped, pseudo_language
from tests.views.openings import classic_game as start

SAFE = {"tenure": {"highest_risk": 0}}
FRUGAL = {"research": 150_000, "programmes": {}, "development": 150_000, "enforcement": 0}


def story(game):
    return " ".join(item.text for item in news(game.knowledge, game.years_served))


def wayward(seed, years=10, **choices):
    """A manager who keeps changing course, and so makes news of every kind."""
    game, luck = start(SAFE, seed=seed, **choices), Random(seed)
    for _ in range(years):
        budget, declared = game.knowledge.budget, game.knowledge.post.declaration.measures
        limit = luck.choice([0, 0.05, 0.2, None, None])
        plan = Plan(
            measures={key: limit for key in declared if "effort" in key and limit is not None},
            enforcement=min(luck.choice([0, 70_000, 100_000, 100_000]), budget / 4),
            development=budget * luck.choice([0, 0.33]),
        )
        research = budget * luck.choice([0, 0.4, 0.4, 0.4])
        game.end_year(with_research(plan, research, game.knowledge.post.research_costs))
    return game


@pytest.fixture(scope="module")
def games():
    return [
        wayward(1, 16, species="tuna", fleets="recreational", status="developing"),
        wayward(2, species="anchovy", system="commission", authority=67, status="overfished"),
        wayward(3, species="snapper", system="legislature", fleets="two", history="none"),
        wayward(4, 16, species="seatrout", fleets="recreational"),
        play(start(SAFE, status="overfished"), 5, development=0),
        play(start(SAFE), 3),
        start(SAFE, species="seatrout", status="overfished", seed=2),  # barely pays
        play(start(SAFE, status="developing"), 3, measures={"effort_limit": 0}),
        play(start(SAFE), research=400_000, programmes={"surveys": 50_000}),  # the rest is unused
        play(start(SAFE, species="shrimp", seed=2), **FRUGAL),  # its stock falls
    ]


def every_story(game):
    return [news(game.knowledge, year) for year in range(game.years_served + 1)]


def test_every_wording_fills_in(games, monkeypatch):
    wordings, told = prose("news"), set()
    for turn in range(max(len(lines) for cases in wordings.values() for lines in cases.values())):
        # With one wording for each case, and its name attached, none can be passed over.
        only = {
            topic: {
                case: [f"{lines[turn % len(lines)]}|{topic}.{case}"]
                for case, lines in cases.items()
            }
            for topic, cases in wordings.items()
        }
        monkeypatch.setattr(reporter, "prose", lambda _, only=only: only)
        for item in (item for game in games for items in every_story(game) for item in items):
            text = re.sub(r"\|\S+", "", item.text)
            assert re.fullmatch(r"[A-Z][^{}]+\.", text)
            assert not re.search(r"\b(None|nan|inf)\b", text)
            told.update(re.findall(r"\|(\S+)", item.text))
    assert told >= {f"{topic}.{case}" for topic, cases in wordings.items() for case in cases}


def test_the_news_is_the_same_with_the_truth_torn_out(games):
    for game in games:
        blank = {"truth": None, "secrets": None}
        hidden = dict.fromkeys(["sea", "utilities", "streaks"])
        record = game.record.model_copy(
            update={
                "history": tuple(year.model_copy(update=blank) for year in game.record.history),
                "years": tuple(year.model_copy(update=blank) for year in game.record.years),
                "position": game.record.position.model_copy(update=hidden),
                "reference": None,
            }
        )
        assert every_story(Game(game.world, record)) == every_story(game)


def test_an_agency_without_research_hears_no_figures():
    told = story(play(start(), 2, research=0, programmes={}))
    assert "Nobody counted the catch." in told
    assert not re.search(r"of its target|catch (rose|fell)|grew|larger", told)


def test_the_story_gives_the_order_the_poaching_and_what_held_the_fleet_back():
    told = story(play(start(), measures={"effort_limit": 0.1}, enforcement=70_000))
    assert "Effort limit (new)" in told
    assert re.search(r"Patrols[^.]*70%", told)
    assert re.search(r"(fishing|down|back): Effort limit\.", told)


def test_patrols_are_ignored_only_where_the_rules_make_the_sea_lawless():
    def mocked(lawless_below):
        game = start({"enforcement": {"lawless_below": lawless_below}})
        told = story(play(game, measures={"effort_limit": 0.1}, enforcement=70_000))
        return bool(re.search("ignored every rule|poachers", told))

    assert [mocked(0.5), mocked(0.8)] == [False, True]


def test_the_same_event_is_worded_differently_from_year_to_year():
    game = start()
    lines = [
        re.search(r"[^.]*fishing (went|back)[^.]*|No rule", story(play(game)))[0] for _ in range(2)
    ]
    assert lines[0] != lines[1]


def test_each_change_is_named_with_its_direction():
    game = start(SAFE)
    for measures, words in [
        ({"effort_limit": 0.2, "closed_months": 2, "closed_from": 3}, "Closed season (new)."),
        ({"effort_limit": 0.1, "closed_months": 1, "closed_from": 3}, "Effort limit (tighter) and"),
        (
            {"effort_limit": 0.1, "closed_months": 1, "closed_from": 5},
            ": Closure starts (changed).",
        ),
        ({"effort_limit": 0.3}, ": Effort limit (looser) and Closed season (ended)."),
    ]:
        assert words in story(play(game, measures=measures))


def test_news_of_one_fleet_among_several_is_headed_by_its_name():
    game = play(start(fleets="two"), measures={"effort_limit.inshore": 0.01})
    assert re.search(r"Inshore fleet – [^.]*: Effort limit\. Offshore fleet – ", story(game))


def test_all_the_news_is_in_the_catalogue(games):
    with in_language(pseudo_language()):
        assert escaped([every_story(game) for game in games]) == []
