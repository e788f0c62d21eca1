"""The news and the forms' remarks agree with the figures that stand beside them."""

import re

import pytest

from finman import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, shipped_names
from finman.fisheries.measures import Stricter
from finman.institution.events.event import Effects
from finman.institution.events.files import shipped_events
from finman.play.controller import GameController
from finman.text.numbers import percent_change
from finman.text.prose import prose
from finman.views.forms.dilemma import prices
from finman.views.forms.modern_measures import modern_measures_form
from finman.views.forms.review import review_view
from finman.views.forms.rule import rule_form
from finman.views.news import news
from finman.views.proposal_review import KIND_NAMES


def playing(typed, nations=1, **scenario):
    player = GameController.start(World.create(Scenario(**scenario)), nations=nations)
    player.accept_post()
    return enter(player, typed)


def enter(player, typed):
    for name, value in typed.items():
        player.draft.enter(next(f.key for f in player.draft.fields if f.name == name), str(value))
    return player


def end_year(player):
    player.end_year()
    return " ".join(item.text for item in news(player.knowledge, player.knowledge.year - 1))


def reviewed(player):
    return " ".join(text for text, _ in review_view(player).remarks)


def test_a_stock_that_is_given_as_on_target_is_not_called_under_it():
    player = playing({"effort_limit": 0.22}, species="grouper", system="commission", seed=11)
    told = [end_year(player) for _ in range(3)][-1]
    assert "100% of its target" in told
    assert "under its target" not in told


def test_a_small_price_is_written_in_full():
    knowledge = playing({}, species="grouper", edition="modern", seed=1).knowledge

    def written(effects):
        return " ".join(text for price in prices(knowledge, effects) for text, _ in price.effects)

    said = written([Effects(stock=-0.005, price=0.07, cost=0.0125, fleets=0.004)])
    assert re.findall(r"[-+][\d.]+%?", said) == ["+7%", "+1.25%", "-0.5%", "+0.4"]
    for event in shipped_events():
        for answer in event.answers:
            assert not re.search(r"[-+]0(?![.\d])", written(answer.effects))
    assert percent_change(-0.001) == "+0%"


@pytest.mark.parametrize("name", shipped_names())
def test_a_local_story_names_the_period_of_its_change(name):
    lines = (line for story in load_species(name).news for line in story.lines)
    assert [line for line in lines if "{change}" in line and "three years" not in line] == []


def test_a_fall_is_news_once_if_the_figure_then_stays_level():
    player = playing({}, species="red-grouper", seed=543964)
    told = [end_year(player) for _ in range(2)]
    enter(player, {"foreign_quota": 2000})
    enter(player, {"enforcement": round(player.knowledge.patrols_needed(player.draft.plan))})
    told += [end_year(player) for _ in range(3)]
    assert ["Cuba" in each for each in told] == [False, False, True, False, False]


def test_the_review_names_the_kinds_of_rule_that_cost_goodwill():
    typed = {"days_limit.trawl": 80, "days_limit.longline": 80, "hours_limit.trawl": 10}
    typed |= {"size_limit.trawl": 25, "buy_back.trawl": 3}
    player = playing(typed, species="hake", seed=4)
    assert "costs goodwill this year: effort and fish size." in reviewed(player)
    measures = player.knowledge.post.declaration.measures.values()
    assert {m.kind for m in measures if m.stricter is not Stricter.NEITHER} <= KIND_NAMES.keys()


@pytest.mark.parametrize("name", ["news", "modern_news"])
def test_every_count_gives_the_votes_for_the_proposal_first(name):
    counts = [line for lines in prose(name)["vote"].values() for line in lines if "{noes}" in line]
    assert counts
    assert all("{ayes}–{noes}" in line for line in counts)


def test_a_rule_that_cuts_two_fleets_tells_of_both():
    setup = {"species": "seatrout", "edition": "modern", "fleets": "recreational", "seed": 7}
    form = rule_form(playing({"rule_effort": 75}, years=10, **setup))
    assert form.lead == "This year the rule sets 150 boats (commercial) and about 165k anglers."
    said = form.remarks[0][0]
    assert said.startswith("Licences, anglers: a cut of 57%")  # 386k to 165k
    assert said.endswith("Also cut: commercial (57%).")  # 351 to 150
    assert "boats" not in said


def test_a_form_works_out_its_shares_from_the_figures_that_it_shows():
    player = playing({"effort_limit": 28}, 4, species="grouper", edition="modern", seed=11)
    form = modern_measures_form(player)
    assert re.findall(r"\d+ boats", form.lead) == ["36 boats", "44 boats"]
    assert form.fields[0].effect == "28 boats: 64% of the fleet at MSY"
    assert "a cut of 22%" in form.remarks[0][0]
    assert "up to 114% of the overfishing limit" in reviewed(enter(player, {"effort_limit": 50}))
