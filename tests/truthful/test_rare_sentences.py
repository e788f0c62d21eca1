"""Sentences that need a game which the sample may not hold."""

import re
from dataclasses import replace

import pytest

from finman import Game, Scenario
from finman.engine.world import World
from finman.institution.events.event import Bounds, Sign
from finman.institution.events.files import event_named, shipped_events
from finman.play.controller import GameController
from finman.teaching.adviser import advice
from finman.teaching.forecast import forecast
from finman.views.forecast import forecast_view
from finman.views.forms.commission import _record_note
from finman.views.forms.consequences import cut_remarks
from finman.views.forms.modern_cautions import modern_cautions
from finman.views.forms.modern_money import budget_sheet
from finman.views.news import news
from finman.views.reports.standing import job_notices
from tests.modern.worlds import SHORT_PAST, event, modern

SAFE = {**SHORT_PAST, "tenure": {"highest_risk": 0}}


def in_year(year):
    return {"certain": True, "when": {Sign.YEAR: Bounds(at_least=year, at_most=year)}}


def facing(key):
    """A player who has this shipped dilemma on the first desk."""
    dilemma = event_named(key, shipped_events()).model_copy(update=in_year(1))
    return GameController.start(modern(events=[dilemma], rules=SAFE))


def end_year(game, **changes):
    game.end_year(game.draft.plan.model_copy(update=changes))
    return " ".join(item.text for item in news(game.knowledge, game.years_served))


def line(player, name):
    return next(field.effect for field in budget_sheet(player).fields if name in field.key)


@pytest.mark.parametrize("dollars", [100_000, 210_000])
def test_a_cancelled_survey_promises_nothing_and_its_money_comes_back(dollars):
    player = facing("survey-breakdown")
    player.draft.enter(
        next(f.key for f in player.draft.fields if f.name == "surveys"), f"{dollars}"
    )
    player.draft.answer("charter")
    assert "survey error ±" in line(player, "surveys")
    player.draft.answer("skip")
    assert line(player, "surveys").endswith("cancelled; money back next year")
    player.game.end_year(player.draft.plan)
    year = player.game.record.years[0]
    minister = year.bulletin.affairs.moods["minister"].level
    usual = 1_000_000 * (1 + 0.3 * (minister - 0.6) + 0.12 * (0.75 - 0.5))
    assert "survey" not in year.report.figures
    assert year.bulletin.next_budget - usual == pytest.approx(dollars, abs=500)


def test_the_budget_sheet_remembers_a_cancelled_survey_and_cut_patrols():
    player = facing("budget-raid")
    player.draft.enter(player.draft.fields[0].key, "100")
    player.draft.answer("patrols")
    assert line(player, "enforcement") == "100% of $250k: boats can fish 54% over"
    cautions = [text for text, _ in modern_cautions(player.knowledge, player.draft.plan)]
    assert "After recent events, patrols need $416,667: expect cheating." in cautions
    cancelled = []
    for answer in "surveys", None:
        end_year(player.game, answer=answer)
        cancelled.append("cancelled" in line(player, "surveys"))
    assert cancelled == [True, False]


def test_extra_money_runs_out_only_when_it_is_no_longer_paid():
    levy = event("levy", effects=[{"budget": 0.3, "years": 3}], **in_year(1))
    bill = event("bill", effects=[{"budget": -0.2}], **in_year(2))
    game = Game.begin(modern(events=[levy, bill], rules=SAFE))
    stories = [end_year(game, measures={"effort_limit": 110}) for _ in range(4)]
    causes = [re.findall("bring money|must be paid for|has run out", each) for each in stories]
    assert causes == [["bring money"], ["must be paid for"], [], ["has run out"]]


def test_the_forecast_and_the_warning_name_half_paid_patrols():
    choices = {"status": "overfished", "system": "commission", "edition": "modern", "seed": 543964}
    game = Game.new(Scenario(species="red-grouper", **choices))
    limits = {"foreign_quota": 1500, "boat_limit.artisanal": 450, "boat_limit.industrial": 130}
    plan = game.draft.plan.model_copy(update={"measures": limits})
    risk = forecast_view(forecast(game.world, game.knowledge, plan)).risk
    _, drafted, cover, patrolled = map(int, re.findall(r"(\d+)%", risk))
    assert "so boats cheat: with full patrols it would be" in risk
    assert cover == 50
    assert patrolled < drafted - 30


def test_a_crisis_warning_asks_for_what_is_still_undone():
    game = Game.begin(modern(status="overfished", rules=SAFE))
    assert "Cut the fishing now" in end_year(game)
    told = end_year(game, measures={"effort_limit": 90}, enforcement=50_000)
    assert "pay for enough patrols" in told
    assert "surveys too" not in told
    assert "pay for enough patrols" in job_notices(game.knowledge)[-1].remedy


def test_a_tiny_cut_is_not_said_to_cost_no_points():
    game = Game.begin(modern(rules=SAFE))
    boats = round(0.99 * game.record.history[-1].truth.figures["effort"])
    plan = game.draft.plan.model_copy(update={"measures": {"effort_limit": boats}})
    said = "Licences: a cut of 1%, by the fleet's own count. Its mood hardly changes."
    assert cut_remarks(game.knowledge, plan)[0][0] == said


def test_the_adviser_does_not_call_a_bold_step_towards_its_own_aim_too_tight():
    game = Game.begin(modern(status="fully-exploited", rules=SAFE))
    end_year(game, measures={"effort_limit": 400})
    plan = game.draft.plan.model_copy(update={"measures": {"effort_limit": 150}})
    assert advice(game.knowledge, plan).recommendation != "loosen"


def test_a_successor_has_no_warnings():
    world = World.create(Scenario(edition="modern", status="overfished", seed=3))
    game = GameController.start(world, nations=2).game
    while "You were dismissed" not in (told := end_year(game)):
        pass
    assert game.knowledge.last.standing.warnings
    assert "Warning" not in told
    assert [notice.text for notice in job_notices(game.knowledge)] == ["You have no warnings."]


def test_nobody_is_said_to_vote_when_every_nation_was_exposed():
    game = GameController.start(World.create(Scenario(seed=1)), nations=2).game
    end_year(game)
    sea = game.knowledge.commission

    def note(*found):
        pairs = zip(sea.meetings[0].nations, found, strict=True)
        nations = [minutes.model_copy(update={"found": catch}) for minutes, catch in pairs]
        meeting = sea.meetings[0].model_copy(update={"nations": nations})
        return _record_note(game.knowledge, replace(sea, meetings=(meeting,)))

    assert note(1e6, 1e6).endswith("Every nation was exposed, so none may vote on sanctions.")
    assert "vote on cutting your price by 80%" in note(1e6, None)
