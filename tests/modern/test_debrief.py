"""The ending and the debrief of a modern game."""

import json

import pytest
from typer.testing import CliRunner

from finman.cli import app
from finman.engine.strategies import steward
from finman.game.game import Game
from finman.game.mark import mark_of
from finman.play.controller import GameController
from finman.storage.saves import SaveFile
from finman.teaching import forecast, replays
from finman.teaching.findings import findings
from finman.teaching.knowable import sights
from finman.text import in_language
from finman.views.adviser import advice_text
from finman.views.debrief import Debrief, DebriefPart
from finman.views.ending import ending_view
from finman.views.findings import finding_text
from finman.views.forecast import forecast_view
from finman.views.hindsight import dismissal_reason
from tests.modern.worlds import STILL, event, modern
from tests.pseudo_language import escaped, pseudo_language
from tests.teaching.playing import new_game, play

TENURED = {"tenure": {"highest_risk": 0}}
FIXED_FLEET = {**TENURED, "fleets": {"entry_and_exit": False}}
CREEPING = {**STILL, "least_creep": 0.08, "most_creep": 0.08}
RULE = {"rule_effort": 80}


@pytest.fixture(autouse=True)
def fewer_replicates(monkeypatch):
    monkeypatch.setattr(forecast, "REPLICATES", 20)
    monkeypatch.setattr(replays, "OTHER_WEATHERS", 20)


def finished(measures, *, surveys=True, answer=None, rules=TENURED, years=12, **world):
    game = Game.begin(modern(rules=rules, years=years, **world))
    while not game.over:
        plan = game.draft.plan
        programmes = plan.programmes if surveys else {**plan.programmes, "surveys": 0}
        changes = {"measures": measures, "programmes": programmes, "answer": answer}
        game.end_year(plan.model_copy(update=changes))
    return game


def cases(game):
    found = findings(game)
    assert all(map(finding_text, found))
    return {f"{each.kind}.{each.case}" for each in found}


@pytest.fixture(scope="module")
def stewarded():
    return Game.autoplayed(modern(years=8, events=None, rules=TENURED), steward, "steward")


@pytest.mark.parametrize(
    ("measures", "options", "expected"),
    [
        ({"effort_limit": 130}, {"drift": CREEPING}, {"creep.unseen", "late-cut.warned"}),
        ({"effort_limit": 130}, {"drift": CREEPING, "surveys": False}, {"catch-rates.trusted"}),
        ({"quota": 900_000}, {"drift": STILL}, {"race.raced"}),
        ({}, {"drift": STILL, "status": "overfished", "rules": FIXED_FLEET}, {"deadline.missed"}),
        ({**RULE, "effort_limit": 200}, {"drift": STILL}, {"rule.overridden"}),
        ({"effort_limit": 30}, {"drift": STILL}, {"caution.timid"}),
        (RULE, {"events": None}, {"dilemmas.ignored"}),
        (RULE, {"drift": CREEPING}, {"creep.met", "rule.kept"}),
    ],
)
def test_each_way_of_playing_has_its_finding(measures, options, expected):
    assert expected <= cases(finished(measures, **options))


def test_a_good_classic_game_is_told_what_it_did_well():
    game = play(new_game(status="overfished"), {1: {"effort_limit": 0.2}})
    assert {"success.cut", "success.profit"} <= cases(game)


def test_a_dismissal_has_its_reason_and_its_warning():
    game = finished({"effort_limit": 0}, rules={}, years=20)
    assert game.dismissed
    assert "The last warnings began in year" in dismissal_reason(game.record)
    assert ending_view(GameController(game)).mark.to_raise.startswith("To raise it, keep the job.")


def test_the_assessment_that_is_run_again_on_the_same_money_is_the_one_that_was_told():
    game = finished(RULE, years=6)
    costs = game.world.post.research_costs
    again = sights(game, lambda y: {p: y.decisions.programmes[p] / costs[p] for p in costs})
    assert [s.surveyed for s in again] == pytest.approx([s.told for s in again], rel=1e-4)


def test_full_research_would_have_shown_the_fall_that_catch_rates_hid():
    last = sights(finished({"effort_limit": 130}, drift=CREEPING, surveys=False))[-1]
    assert abs(last.reviewed - last.true) < abs(last.told - last.true) / 2


def test_replays_repeat_investments_answers_and_rules(stewarded):
    for game in stewarded, finished(RULE, years=6, events=None):
        left = game.record.years[-1].truth.spawning_left / game.record.reference["spawning_msy"]
        for actual in replays.alternatives(game)[0].actual, replays.luck(game).actual:
            assert actual.stock.item() == pytest.approx(left, rel=1e-6)
            assert 100 * actual.merit.item() == pytest.approx(mark_of(game), abs=0.06)


def test_an_answer_that_only_costs_profit_and_goodwill_is_a_turning_point():
    slump = {"effects": [{"price": -0.6, "fleets": -0.2, "years": 5}]}
    storm = event(first=slump, certain=True)
    debrief = Debrief(finished(RULE, years=7, events=[storm], answer="act", drift=STILL))
    point = next(point for point in debrief.turning_points if point.answer)
    assert (point.year, point.answer.answer, point.gain > 0) == (2, "wait", True)
    (dilemma,) = debrief.dilemmas
    assert (dilemma.answer, dilemma.result, dilemma.teaches) == ("Act", "Acted.", "storm")
    assert "'Wait' would have added" in dilemma.instead


def test_the_ending_shows_the_one_mark_in_its_parts(stewarded):
    mark = ending_view(GameController(stewarded)).mark
    assert mark.total == mark.stewards_total == mark_of(stewarded)
    assert sum(mark.parts.values()) == pytest.approx(mark.total, abs=0.2)


def test_only_a_modern_debrief_has_the_modern_parts_and_rival(stewarded):
    ours, classic = Debrief(stewarded), Debrief(play(new_game(years=2), {}))
    assert ours.parts.keys() - classic.parts.keys() == {DebriefPart.KNOWABLE, DebriefPart.DILEMMAS}
    assert ours.rivals.keys() - classic.rivals.keys() == {"one-limit"}


def test_review_reports_and_branches_a_modern_save(stewarded, tmp_path):
    save, table = tmp_path / "game.json", tmp_path / "years.csv"
    SaveFile(save).write(stewarded)
    options = ["--json", "--csv", str(table), "--html", str(tmp_path / "page.html")]
    found = json.loads(CliRunner().invoke(app, ["review", str(save), *options]).stdout)
    assert found["mark"]["total"] == mark_of(stewarded)
    assert found["dilemmas"][0]["event"] in table.read_text(encoding="utf-8")
    branch = GameController.resume(save).branch(4).game
    assert branch.record.years[-1].truth == stewarded.record.years[2].truth


def test_every_word_is_in_the_catalogue(stewarded):
    with in_language(pseudo_language()):
        desk = GameController(stewarded.branched(4))
        aids = forecast_view(desk.forecast()), advice_text(desk.advice(), desk.knowledge)
        debrief, ending = Debrief(stewarded), ending_view(GameController(stewarded))
        assert escaped([aids, ending.blocks, debrief.document.sections]) == []
