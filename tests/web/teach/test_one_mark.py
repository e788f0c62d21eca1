"""A student's mark is the same on every page and in every file."""

import csv
import html
import json
import re
import shutil

import pytest
from typer.testing import CliRunner

from finman.classroom.assignment import Assignment, Terms
from finman.classroom.attempts import Attempt
from finman.classroom.marking.gradebook import gradebook
from finman.cli import app
from finman.game.mark import mark_of
from finman.terminal.classroom.served import _chosen_app
from finman.views.ending import ending_view
from tests.web.teach.test_marks import play

GOALS_COUNT = """
edition = "modern"
[marks]
goals = 25
[[goals]]
text = "Fish."
figure = "catch"
at_least = 1
"""


def text_of(page):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def marks_on(page):
    shown = re.findall(r"(?:Mark|Your mark|median mark is) (\d+\.?\d*)", text_of(page))
    return set(map(float, shown))


def reviewed(save):
    return json.loads(CliRunner().invoke(app, ["review", str(save), "--json"]).stdout)["mark"]


@pytest.mark.parametrize("years_in_time", [2, 1])
async def test_a_class_that_counts_goals_gives_one_mark(
    school, years_in_time, monkeypatch, tmp_path
):
    monkeypatch.setattr("finman.teaching.replays.OTHER_WEATHERS", 2)
    folder = school.write_class()
    file = folder / "assignment.toml"
    file.write_text(file.read_text() + GOALS_COUNT)
    instructor = await school.start(folder)
    ana = await (await school.browser()).sign_in("Ana")
    seat = play(school, "Ana", years_in_time)
    in_time = Attempt.latest(seat, Terms(), None).game
    _, marks_page = await instructor.post("teach-release")
    play(school, "Ana", 2 - years_in_time)

    _, table = await instructor.get("teach-download", file="marks.csv")
    (row,) = csv.DictReader(table.removeprefix("\ufeff").splitlines())
    mark = float(row["mark"])
    # The goal is met, and has 25 of the 125 in weight.
    assert mark == pytest.approx(0.8 * mark_of(in_time) + 20, abs=0.1)
    assert f"<td>{mark:.1f}</td>" in marks_page
    for place in "", "debrief", "debrief-file", "my-report", "report":
        assert marks_on((await ana.get(place))[1]) == {mark}, place
    assert marks_on((await instructor.get("teach-debrief", game=row["file"]))[1]) == {mark}
    _, debrief = await instructor.get("teach-download", file="debrief.html")
    assert marks_on(debrief) == {mark}
    assert reviewed(seat.attempt(1))["total"] == mark

    passed_on = (await school.site.environment(seat.id))["FINMAN_TERMS"]
    in_terminal = Attempt.latest(
        seat, Terms.model_validate_json(passed_on), school.site.class_folder
    )
    assert ending_view(in_terminal).mark.total == mark

    handed_in = shutil.copy(seat.attempt(1), tmp_path / "Ana.json")
    assert "by the usual weights" in reviewed(handed_in)["to_raise"]


async def shown_in_terminal(school, seat, monkeypatch):
    for name, value in (await school.site.environment(seat.id)).items():
        monkeypatch.setenv(name, value)
    async with (app := _chosen_app()).run_test(size=(120, 40)) as pilot:
        await pilot.pause()
        await pilot.pause()  # the mark is drawn after the rest
        return text_of(re.sub("(?s)<style>.*</style>", "", app.export_screenshot()))


def gradebooks_mark(folder):
    return gradebook(folder, Assignment.load(folder)).lines[0].game.marks.total


async def test_an_attempt_that_does_not_count_says_which_does(school, monkeypatch):
    monkeypatch.setattr("finman.teaching.replays.OTHER_WEATHERS", 2)
    folder = school.write_class(top="attempts = 2")
    instructor = await school.start(folder)
    ana = await (await school.browser()).sign_in("Ana")
    seat = play(school, "Ana", 2)
    second = Attempt.latest(seat, school.site.assignment.terms, school.site.class_folder).afresh()
    while not second.game.over:
        shut = second.game.draft.plan.model_copy(update={"measures": {"effort_limit": 0.01}})
        second.game.end_year(shut)
    second.save()
    await instructor.post("teach-release")
    mark = gradebooks_mark(folder)
    said = f"This is attempt 2, which does not count. Attempt 1 counts, and its mark is {mark}."
    for place in "", "debrief", "debrief-file":
        page = (await ana.get(place))[1]
        (own,) = marks_on(page)  # a classic class's ending and debrief have a mark too
        assert (said in text_of(page), own < mark) == (True, True), place
    for place in "my-report", "report":
        page = (await ana.get(place))[1]
        assert (marks_on(page), "does not count" in page) == ({mark}, False), place
    assert said in " ".join(
        CliRunner().invoke(app, ["review", str(seat.attempt(2)), "--text"]).stdout.split()
    )
    assert said in await shown_in_terminal(school, seat, monkeypatch)


async def test_a_finished_attempt_betrays_no_mark_of_one_in_play(school, monkeypatch):
    monkeypatch.setattr("finman.teaching.replays.OTHER_WEATHERS", 2)
    await school.start(school.write_class(top='reveal = "ending"\nattempts = 2'))
    ana = await (await school.browser()).sign_in("Ana")
    play(school, "Ana", 2)
    school.site.seated(play(school, "Ana", 0).id).game().afresh()
    assert "This is attempt 1. Attempt 2 is not over" in (await ana.get("my-report"))[1]


async def test_goals_that_are_edited_during_the_class_give_one_mark(school, monkeypatch):
    monkeypatch.setattr("finman.teaching.replays.OTHER_WEATHERS", 2)
    file = (folder := school.write_class()) / "assignment.toml"
    file.write_text(file.read_text() + GOALS_COUNT)
    instructor = await school.start(folder)
    ana = await (await school.browser()).sign_in("Ana")
    seat = play(school, "Ana", 2)
    await instructor.post("teach-release")
    before = gradebooks_mark(folder)
    file.write_text(file.read_text().replace("at_least", "at_most").replace("Fish.", "Rest."))
    mark = gradebooks_mark(folder)
    assert mark == pytest.approx(before - 20, abs=0.1)
    assert f"<td>{mark:.1f}</td>" in (await instructor.get("teach-marks"))[1]
    for place in "", "debrief", "my-report":
        page = (await ana.get(place))[1]
        assert (marks_on(page), "Missed: Rest." in page) == ({mark}, True), place
    in_terminal = await shown_in_terminal(school, seat, monkeypatch)
    assert (marks_on(in_terminal), "Missed: Rest." in in_terminal) == ({mark}, True)


async def test_the_release_says_what_is_so_on_each_page(school):
    instructor = await school.start(school.write_class())
    ana, ben = [await (await school.browser()).sign_in(name) for name in ("Ana", "Ben")]
    play(school, "Ana", 2), play(school, "Ben", 1)
    assert "has not released" in (await ana.get("debrief"))[1]
    await instructor.post("teach-release")
    _, page = await ben.get("debrief")
    assert ("only a finished game has a debrief" in page, "not released" in page) == (True, False)
    assert "Go to your game" in (await ben.get("my-report"))[1]
    _, ending = await ana.get("")
    for game in page, ending:
        assert ("debriefs are released" in game, "Go to your game" in game) == (True, False)
    assert 'class="medal"' in ending
    # The short rows of the mark stay whole on a phone.
    assert re.search(r"<table>\s*<thead><tr><th[^>]*>Part<", ending)
