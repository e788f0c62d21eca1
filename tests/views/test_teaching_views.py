"""The ending, the debrief, the forecast, the adviser, the course and the glossary, as data."""

from dataclasses import replace

import pytest

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Chart
from finman.documents.document import Grid
from finman.game.records import Draft
from finman.institution.rules import Rules
from finman.play.controller import GameController
from finman.play.permissions import ALONE
from finman.teaching import forecast, replays
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.teaching.unused_keys import warn_of_unused
from finman.text import in_language
from finman.views.adviser import advice_text
from finman.views.course import course_view, lesson_after
from finman.views.debrief import Debrief, DebriefPart
from finman.views.ending import ending_view
from finman.views.forecast import forecast_view
from finman.views.glossary import search, terms, terms_in
from finman.views.lesson import lesson_view
from finman.views.year_table import as_rows
from tests.pseudo_language import escaped, marked, pseudo_language, texts_in
from tests.teaching.playing import new_game, play, typed

EFFORT = "effort_limit"


@pytest.fixture(autouse=True)
def fewer_replicates(monkeypatch):
    monkeypatch.setattr(forecast, "REPLICATES", 20)
    monkeypatch.setattr(replays, "OTHER_WEATHERS", 20)


def drafting(entries, **scenario):
    game = new_game(**scenario)
    game.keep_draft(Draft(plan=typed(game, entries)))
    return GameController(game)


def finished_lesson(name):
    controller = GameController(PreparedLesson.load(lesson_paths()[name]).begin())
    while not controller.game.over:
        controller.end_year()
    return controller


def dismissed():
    return play(new_game(rules=Rules(), years=12), {})


def test_the_ending_sets_a_dismissed_player_beside_the_steward_then_and_later():
    game = dismissed()
    view = ending_view(GameController(game))
    (card,) = view.blocks
    assert view.dismissed
    assert view.outcome == f"Dismissed in year {game.years_served} of 12: stock crisis."
    assert card.headings[1:] == ["You", "Steward by then", "Steward"]
    assert card.rows[0][1:] == [str(game.years_served)] * 2 + ["12"]
    assert ending_view(GameController(game), with_steward=False).blocks[0].headings[1:] == ["You"]


def test_a_sealed_ending_is_the_same_whatever_the_truth_and_the_seed():
    game, other = (play(new_game(seed=seed, years=2), {}) for seed in (1, 2))
    years = [
        ours.model_copy(update={"truth": theirs.truth.model_copy(update={"spawning_left": 1})})
        for ours, theirs in zip(game.record.years, other.record.years, strict=True)
    ]
    other.record = other.record.model_copy(update={"years": years, "history": game.record.history})
    sealed = replace(ALONE, may_see_truth=False, hosted=True)
    first, second = (ending_view(GameController(each, None, sealed)) for each in (game, other))
    assert (first.sealed, first.seed) == (True, "")
    assert repr(first) == repr(second)
    assert ending_view(GameController(game)).verdict != ending_view(GameController(other)).verdict


def test_a_lessons_ending_shows_its_goals_and_questions_and_writes_no_progress():
    controller = finished_lesson("first-days")
    controller.folders.progress.unlink()
    goals, questions = ending_view(controller).blocks
    assert goals.items[1][0].startswith("Missed: End with the stock at its target or above. (you:")
    assert len(questions.parts) == 2
    assert not controller.folders.progress.exists()


def test_the_debriefs_parts_are_found_by_key_and_replay_only_when_asked(monkeypatch):
    debrief = Debrief(play(new_game(years=3), {}))
    monkeypatch.setattr(replays, "luck", None)
    assert list(debrief.parts) == ["findings", "rivals", "what_if", "truth", "standing", "years"]
    assert [year.title for year in debrief.part(DebriefPart.YEARS).blocks][-1] == "Year 3"
    assert isinstance(debrief.part(DebriefPart.FINDINGS, with_chart=True).blocks[-1], Chart)
    assert isinstance(debrief.part(DebriefPart.RIVALS).blocks[1], Grid)
    assert list(Debrief(new_game()).parts) == ["findings"]


def test_the_forecast_gives_the_draft_the_band_and_says_that_it_needs_a_vote():
    view = forecast_view(drafting({EFFORT: 0.2}, system="commission").forecast())
    assert view.risk.endswith("100% with no change, and 0% with your draft.")
    lines = [(line.label, bool(line.low)) for line in view.charts[0].series]
    assert lines == [("Your draft", True), ("No change", False)]
    assert "25%" in view.note
    unchanged = forecast_view(drafting({}).forecast())
    assert [(line.label, bool(line.low)) for line in unchanged.charts[1].series] == [
        ("No change", True)
    ]


def test_a_lesson_that_cannot_be_read_is_listed_with_its_problem(home):
    (home / "lessons").mkdir(parents=True)
    (home / "lessons" / "bad.toml").write_text("title = 3")
    view = course_view(home / "progress.json")
    assert view.progress == "0 of 19 passed"
    assert (view.lessons[-1].title, view.lessons[-1].progress) == ("bad.toml", "cannot be read")
    assert "title" in view.lessons[-1].problem


def test_the_glossary_finds_terms_in_the_readers_language():
    english = terms()
    with in_language(pseudo_language()):
        found = terms_in(marked("Kobe plot of stockings and quotas"))
        assert [term.name for term in found] == [marked("Kobe plot"), marked("Quota")]
        assert terms_in("Kobe plot") == []
        assert search(marked("cpue"))[0].name == marked("Catch rate")
        assert not escaped(terms())
    assert terms() == english
    assert search("quóta")[0].name == "Quota"


def test_the_csv_is_the_same_in_every_language():
    game = play(new_game(years=2), {1: {EFFORT: 0.2}})
    english = list(as_rows(game.record, game.world.post.declaration))
    with in_language(pseudo_language()):
        assert list(as_rows(game.record, game.world.post.declaration)) == english


def test_no_text_of_a_game_escapes_the_catalogue():
    with in_language(pseudo_language()):
        scenario = {"system": "commission", "authority": 33, "years": 8}
        by_year = {1: {EFFORT: 0.2, "enforcement": 40_000}, 3: {EFFORT: 0.1, "research": 20_000}}
        troubled = play(new_game("tuna", **scenario), by_year)
        controllers = [GameController(troubled), GameController(dismissed())]
        controllers.append(finished_lesson("first-days"))
        views = [(ending_view(each), Debrief(each.revealed()).document) for each in controllers]
        for each in drafting({EFFORT: 0.9}, **scenario), drafting({}, status="overfished"):
            views += [forecast_view(each.forecast()), advice_text(each.advice(), each.knowledge)]
    assert len(list(texts_in(views))) > 500
    assert escaped(views, allowed=[each.name for each in controllers[:2]]) == []


def test_no_text_of_the_course_escapes_the_catalogue(home, caplog):
    path = home.with_name("1.toml")
    hints = '[{text = "1", year = 9}, {text = "2"}, {text = "3"}]'
    path.write_text(f'title = "1"\nscenario.years = 2\nhints = {hints}')
    with in_language(pseudo_language()):
        game = GameController(PreparedLesson.load(lesson_paths()["patrols"]).begin())
        views = [course_view(home / "none"), lesson_view(game.lesson), game.hint("measures")]
        warn_of_unused(PreparedLesson.load(path), path)
        with pytest.raises(FinmanError) as refusal:
            drafting({}, history="none").forecast()
    assert len(caplog.messages) == 2
    assert escaped([*views, str(refusal.value), *caplog.messages], [str(path), "hints"]) == []


def test_a_lesson_leads_to_the_next_and_the_last_to_none():
    paths = lesson_paths()
    first, second, *_, last = paths
    records = (PreparedLesson.load(paths[name]).begin().record for name in (first, last))
    assert [lesson_after(record) for record in records] == [second, ""]
