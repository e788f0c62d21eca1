"""The modern news agrees with the desk, and does not repeat itself."""

import re
from collections import defaultdict
from itertools import pairwise

import pytest

from finman.documents.charts.chart import Tone
from finman.text import percent
from finman.text.prose import prose
from finman.views import moods
from finman.views.news import news
from finman.views.news.voices import speakers
from finman.views.reports.desk import desk_view
from tests.views.test_modern_reports import end_year, start


def ruled(species, years, **choices):
    game = start(species, events=None, **choices)
    for _ in range(years):
        end_year(game, measures={"rule_effort": 70})
    return game.knowledge


@pytest.fixture(scope="module")
def terms():
    return [ruled("grouper", 16, status="overfished"), ruled("hake", 6, status="fully-exploited")]


def told(knowledge, year):
    return " ".join(item.text for item in news(knowledge, year))


def share(knowledge, year, key="spawning"):
    figures = knowledge.reports[year].figures
    return figures[key].value / figures[f"{key}_msy"].value


def test_nobody_speaks_against_the_way_that_their_mood_moved(terms):
    for knowledge in terms:
        for year in range(1, knowledge.year):
            for group, saying in speakers(knowledge, year):
                now, then = (moods.mood(knowledge, group, y).level for y in (year, year - 1))
                assert (now - then) * (1 if saying.endswith("_up") else -1) > -moods.MOVING


def test_every_saying_is_used_before_one_comes_again(terms):
    knowledge, heard = terms[0], defaultdict(list)
    for year in range(1, knowledge.year):
        quotes = re.findall("“(.*?)”", told(knowledge, year))
        for (group, saying), words in zip(speakers(knowledge, year), quotes, strict=True):
            heard[f"{group.kind}_says", saying].append(words)
    assert max(map(len, heard.values())) > 2
    for (topic, saying), said in heard.items():
        assert len(set(said)) == min(len(said), len(prose("modern_news")[topic][saying]))


def test_a_rule_is_news_only_when_it_moves_the_limit_far(terms):
    knowledge = terms[0]
    limits = [year.bulletin.measures["effort_limit"] for year in knowledge.served]
    for year in range(2, knowledge.year):
        change = abs(limits[year - 1] / limits[year - 2] - 1)
        said = re.findall(r"The harvest rule \D+(\d+%)", told(knowledge, year))
        assert said == [percent(change)] * (change >= 0.08)


def test_days_at_sea_have_no_idle_digits_and_send_no_boats_away(terms):
    hake = terms[1]
    assert not re.search(r"\d\d\.\d\d|\d{3}\.\d", " ".join(desk_view(hake).in_force))
    stories = " ".join(told(hake, year) for year in range(1, hake.year))
    assert re.search("less fishing|effort fell", stories)
    assert not re.search("(more|fewer) boats", stories)


def test_a_crisis_warning_says_what_the_report_misses():
    game = start("anchovy", seed=11)
    end_year(game, patrols=0)
    knowledge = game.knowledge
    assert share(knowledge, 1) < 0.65
    assert share(knowledge, 1, "pressure") < 1
    lines = prose("modern_news")["warning"]["unseen-overfishing"]
    assert news(knowledge, 1)[0].text.startswith(tuple(line.partition("{")[0] for line in lines))


def test_a_warning_is_lifted_only_when_the_job_is_secure():
    game, words = start(status="overfished"), prose("modern_news")["warning"]
    end_year(game)
    assert game.knowledge.last.standing.warnings
    for _ in range(9):
        end_year(game, measures={"rule_effort": 70})
    knowledge = game.knowledge
    secure = [True, *(year.bulletin.standing.security == 5 for year in knowledge.served)]
    lifted = [words["lifted"][0] in told(knowledge, year) for year in range(1, knowledge.year)]
    assert lifted == [now > then for then, now in pairwise(secure)]
    assert any(lifted)


def test_overfishing_on_arrival_is_not_called_near_msy():
    knowledge = start(seed=883775).knowledge
    assert 1.1 < share(knowledge, 0, "pressure") < 1.25
    assert [i.tone for i in news(knowledge, 0) if "pressure" in i.text] == [Tone.DANGER]


def test_every_fifth_year_takes_stock(terms):
    knowledge = terms[0]
    years = [year for year in range(1, knowledge.year) if "in review" in told(knowledge, year)]
    assert years == [5, 10, 15]
    path = f"from {percent(share(knowledge, 5))} to {percent(share(knowledge, 10))} of its target"
    assert path in told(knowledge, 10)


def test_a_record_catch_is_told_once_while_the_catch_keeps_rising():
    game = start()
    stories = [end_year(game, measures={"effort_limit": n}) for n in (30, 30, 30, 30, 10, 60, 90)]
    catches = [game.knowledge.reports[year].figures["catch"].value for year in range(1, 8)]
    assert catches[6] > 1.1 * catches[5] > 1.21 * max(catches[:5])
    records = [bool(re.search("best of your|largest catch", story)) for story in stories]
    assert records == [False] * 5 + [True, False]


@pytest.mark.parametrize(
    ("measures", "status", "doubt"),
    [
        ({"rule_effort": 30}, "developing", "room"),
        ({"rule_effort": 80}, "developing", None),  # its few boats do not reach the limit
        ({"rule_effort": 100, "rule_threshold": 10}, "overfished", "strain"),
        ({"effort_limit": 30}, "developing", None),
    ],
)
def test_a_rule_that_keeps_the_stock_far_from_its_target_is_questioned(measures, status, doubt):
    game, words = start(status=status), prose("modern_news")["long_view"]
    stories = [end_year(game, measures=measures) for _ in range(5)]
    plain = [re.sub(r"\d+%", "{share}", story) for story in stories]
    cases = "room", "strain"
    heard = [case for case in cases for line in words[case] for story in plain if line in story]
    assert heard == [doubt] * bool(doubt)
