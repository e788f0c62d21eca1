"""A student's mark is the same on every page and in every file."""

import csv
import html
import json
import re
import shutil

import pytest
from typer.testing import CliRunner

from finman.classroom.assignment import Terms
from finman.classroom.attempts import Attempt
from finman.cli import app
from finman.game.mark import mark_of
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
    _, gradebook = await instructor.post("teach-release")
    play(school, "Ana", 2 - years_in_time)

    _, table = await instructor.get("teach-download", file="marks.csv")
    (row,) = csv.DictReader(table.removeprefix("\ufeff").splitlines())
    mark = float(row["mark"])
    # The goal is met, and has 25 of the 125 in weight.
    assert mark == pytest.approx(0.8 * mark_of(in_time) + 20, abs=0.1)
    assert f"<td>{mark:.1f}</td>" in gradebook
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
