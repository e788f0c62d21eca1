"""The adviser, the forms and the news agree with the forecast, the treaty and the reports."""

import re

import pytest

from finman import Scenario
from finman.engine.world import World
from finman.institution.events.files import shipped_events
from finman.play.controller import GameController
from finman.views.adviser import advice_text
from finman.views.forecast import forecast_view
from finman.views.forms.modern_measures import modern_measures_form
from finman.views.forms.treaty import treaty_remarks
from finman.views.letter import letter
from finman.views.news import news

REASSURING = "I would ease|keep to them|close to what I would set"


def started(nations=1, edition="modern", **choices):
    return GameController.start(World.create(Scenario(edition=edition, **choices)), nations=nations)


def enter(player, **entries):
    for name, value in entries.items():
        key = next(f.key for f in player.draft.fields if f.key.endswith(name.replace("__", ".")))
        player.draft.enter(key, str(value))


def play(player, years=1):
    for _ in range(years):
        player.game.end_year(player.draft.plan)


def advised(player):
    return advice_text(player.advice(), player.knowledge)


def forecast_risk(player):
    return int(re.findall(r"(\d+)%", forecast_view(player.forecast()).risk)[-1])


def test_the_adviser_eases_nothing_while_boats_cheat_or_the_forecast_is_grim():
    player = started(species="guyana-shrimp", seed=3, years=8)
    enter(player, days_limit__artisanal=30000, days_limit__industrial=6000, closed_months=3)
    play(player)
    assert "the patrols are too few to enforce them, so I would not ease" in advised(player)
    enter(player, enforcement=500_000)
    assert forecast_risk(player) > 80
    said = advised(player)
    assert "likely to be under the danger line. I would not ease them" in said
    assert not re.search(REASSURING, said)


def test_the_adviser_names_patrols_that_the_ports_money_cannot_pay_for():
    player = started(species="red-grouper", seed=5, years=8)
    enter(player, foreign_quota=2000, boat_limit__artisanal=700, boat_limit__industrial=150)
    enter(player, minimum_size=4, enforcement="30%")
    said = advised(player)
    assert "Patrols need $1,500,000, or boats will ignore" in said
    assert not re.search(REASSURING, said)


def test_a_size_limit_that_leaves_the_stock_in_danger_is_not_as_good_as_a_limit_on_effort():
    choices = {"species": "snapper", "status": "overfished", "fleets": "recreational", "seed": 1}
    player = started(edition="classic", **choices)
    enter(player, first_capture=3)
    play(player)
    assert forecast_risk(player) == 100
    assert "so I would limit the fishing to about" in advised(player)


@pytest.fixture
def nation():
    """In year 3, when the stock could bear 370,000 kg and the treaty allows 294,000."""
    player = started(nations=4, seed=2, years=6)
    play(player)
    enter(player, measures__quota=300_000)
    play(player)
    return player


def test_the_adviser_keeps_to_the_treaty_and_names_its_sanction(nation):
    said = advised(nation)
    assert "The treaty allows you 294,000 kg." in said
    assert "cut your price by 80%" in said
    assert not re.search("I would ease|may let you catch more", said)
    enter(nation, measures__quota=370_000)
    assert "keep to the treaty, with 294,000 kg" in advised(nation)
    enter(nation, measures__quota="", effort_limit=30)
    assert "may let you catch more" in advised(nation)


def test_a_quota_in_force_is_neither_asked_for_nor_taken_for_the_catch(nation):
    def remark(**entries):
        enter(nation, **entries)
        return treaty_remarks(nation.knowledge, nation.draft.plan)[0][0].partition("kg. ")[2]

    assert remark(measures__quota=400_000) == "Your quota is higher, so you may be exposed."
    assert remark(enforcement=10_000) == "Your quota is higher, and patrols are too few to hold it."
    assert remark(measures__quota="") == "Set a quota to be sure of keeping to it."


def test_a_cut_is_told_under_its_own_field_and_by_its_name():
    player = started(species="red-grouper", seed=5)
    enter(player, foreign_quota=2000, boat_limit__artisanal=700)
    form = modern_measures_form(player)
    fields = {field.key: field for field in form.fields}
    assert fields[form.chosen_key].effect == "2,000 t: 40% of the treaty's 5,000 t"
    assert fields[form.remarks_key].label == "Limited entry, artisanal"
    assert form.remarks[0][0].startswith("Limited entry, artisanal: a cut of ")


def test_hakes_form_has_one_buy_back_and_its_letter_no_duty_beyond_the_term():
    player = started(species="hake", seed=5, years=10)
    enter(player, days_limit__trawl=80)
    said = " ".join(text for text, _ in modern_measures_form(player).remarks)
    assert "would pay those who leave" in said
    assert "buy-back" not in said.lower()
    assert "by year 16. That is after your term" in letter(player.knowledge).paragraphs[1].text
    longer = started(species="hake", seed=5, years=16)
    assert letter(longer.knowledge).paragraphs[1].text.endswith("by year 16.")


def test_conservationists_who_disagree_with_the_report_say_why():
    player = started(edition="classic", species="tuna", seed=7, years=8, fleets="two")
    play(player, 3)
    told = [" ".join(item.text for item in news(player.knowledge, year)) for year in range(4)]
    assert "seems larger" not in told[0]
    assert "stock meets its target, but conservationists are unhappy" in told[1]
    assert "But your report shows overfishing." in told[3]


def test_no_shipped_dilemma_names_what_only_some_fisheries_have():
    local = r"\b(?:seals?|ages|our nets|the treaty|too little fish)\b"
    for event in shipped_events():
        words = [event.title, event.text, *(f"{a.label} {a.news}" for a in event.answers)]
        assert not re.search(local, " ".join(words), re.IGNORECASE), event.key
