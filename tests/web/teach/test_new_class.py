"""The form of a new class, and its roster."""

import re
from base64 import urlsafe_b64encode
from itertools import count
from pathlib import Path
from unittest.mock import Mock

import pytest
from aiohttp import FormData

from finman.classroom.assignment import Assignment, Terms
from finman.classroom.class_form import class_form
from finman.classroom.fairness import fairness, trials
from finman.classroom.template import draft_assignment
from finman.core.files import write_bytes
from finman.views.choice_fields import chosen_keys

ROSTERS = Path(__file__).parents[2] / "classroom" / "rosters"
USUAL = {"reveal": "release", "forecast": "on", "adviser": "on"}


@pytest.fixture(autouse=True)
def few_weathers(monkeypatch):
    monkeypatch.setattr("finman.classroom.fairness.WEATHERS", 2)


def test_the_form_writes_what_class_new_does():
    options = {"edition": "modern", "species": "tuna", "years": "12", "seed": "5"}
    form = class_form({"kind": "scenario", "attempts": "2", **options, **USUAL})
    assert form.files() == draft_assignment(Terms(attempts=2), options)
    form = class_form({"lesson": "first-days", **USUAL})
    assert form.files() == draft_assignment(Terms(lesson="first-days"), {})


@pytest.mark.parametrize("kind", ["lesson", "scenario"])
def test_a_title_stays_text_and_an_aid_can_be_banned(kind, tmp_path):
    title = 'Week "1" \\ [rules] ../x'
    for name, content in (
        class_form({"kind": kind, "title": title, "reveal": "never"}).files().items()
    ):
        write_bytes(tmp_path / name, content)
    made = Assignment.load(tmp_path)
    aids = made.exercise.lesson.aids
    assert (made.title, made.terms.reveal) == (title, "never")
    assert (aids.forecast, aids.adviser) == (False, False)
    assert made.exercise.world.scenario.edition == "modern"


async def test_a_wrong_value_shows_at_its_field_and_nothing_is_made(school):
    instructor = await school.start()
    form = chosen_keys(class_form({"kind": "scenario"}).scenario.choices) | USUAL
    form |= {"kind": "scenario", "title": "<Week>", "years": "2", "attempts": "99"}
    status, page = await instructor.post("teach-new", form)
    assert (status, 'value="&lt;Week&gt;"' in page) == (422, True)
    assert re.findall(r'<input id="(\w+)"[^>]*aria-invalid', page) == ["attempts"]
    for unoffered in {"species": "/etc/x.toml"}, {"kind": "lesson", "lesson": "../x.toml"}:
        assert (await instructor.post("teach-new", form | {"attempts": "1"} | unoffered))[0] == 422
    assert not school.classes.folders()


async def test_a_roster_is_shown_before_it_is_used(school):
    folder = school.write_class()
    instructor = await school.start(folder)
    upload = FormData({"class": "week1"})
    upload.add_field("file", (ROSTERS / "canvas.csv").read_bytes(), filename="../../evil.csv")
    _, page = await instructor.post("teach-roster", upload)
    assert all(words in page for words in ("Ñúñez, José", "U1001", "test student"))
    assert not Assignment.load(folder).terms.roster
    await instructor.post(
        "teach-use-roster", {"carried": re.search(r'"carried" value="(.*?)"', page)[1]}
    )
    assert sorted(path.name for path in folder.iterdir()) == [
        "assignment.toml",
        "roster.csv",
        "students",
    ]
    student, code = await school.browser(), school.site.class_folder.keys.code
    assert (await student.post("", {"code": code, "name": "Stray", "pin": "1234"}))[0] == 403
    await instructor.post("teach-use-roster", {"class": "week1"}, allow_redirects=False)
    await student.sign_in("Stray")
    _, page = await instructor.post("teach-roster", {"pasted": "Ana Ruiz\nBo Li\nAna Ruiz"})
    assert "Several students are called Ana Ruiz" in page
    assert "could not sign in again: Stray" in page


async def test_a_bad_or_huge_roster_is_refused(school):
    instructor = await school.start(school.write_class())
    status, page = await instructor.post("teach-roster", {"pasted": "Name\n" + "x" * 99})
    assert (status, "cannot be used as a name" in page, "x" * 99 in page) == (422, True, True)
    assert (await instructor.post("teach-roster", {"pasted": "x" * (2**20 + 2**17)}))[0] == 413


async def test_the_game_changes_only_until_somebody_joins(school):
    instructor = await school.start(school.write_class())
    assert "aria-invalid" in (await instructor.post("teach-adjust", {"years": "0"}))[1]
    assert (await instructor.post("teach-adjust", {"goals": ""}))[0] == 409  # it has none
    assert "for 2 years" in (await instructor.post("teach-demo"))[1]
    await instructor.post("teach-adjust", {"years": "3"}, allow_redirects=False)
    assert "for 3 years" in (await instructor.post("teach-demo"))[1]
    assert school.site.assignment.exercise.world.scenario.years == 3
    assert school.site.open_class.monitor.assignment.exercise.world.scenario.years == 3
    await instructor.post("teach-adjust", allow_redirects=False)
    assert school.site.assignment.exercise.world.scenario.seed != 7
    await (await school.browser()).sign_in("Ana")
    assert (await instructor.post("teach-adjust"))[0] == 409


async def test_what_is_left_empty_is_a_fair_seed_and_a_name_of_its_own(school, monkeypatch):
    seeds = count(3)  # in the weather of the first, poor management marks almost as well
    monkeypatch.setattr("finman.classroom.fairness.secrets", Mock(randbelow=lambda _: next(seeds)))
    instructor = await school.start()
    form = chosen_keys(class_form({"kind": "scenario"}).scenario.choices) | USUAL
    form |= {"kind": "scenario", "status": "overfished", "years": "12"}
    made = []
    for seed in "3", "":
        await instructor.post("teach-new", form | {"seed": seed}, allow_redirects=False)
        made.append(Assignment.load(next(iter(school.classes.folders().values()))))
    assert [each.title for each in made] == ["Gag grouper", "Gag grouper 2"]
    assert [bool(fairness(each, trials(each)).warnings) for each in made] == [True, False]


async def test_one_more_student_is_let_in_and_the_live_view_follows_the_roster(school):
    folder = school.write_class()
    instructor = await school.start(folder)
    carried = urlsafe_b64encode(b"Name,ID\nAna Ruiz,1").decode()
    await instructor.post("teach-use-roster", {"carried": carried}, allow_redirects=False)
    for name in 'Bo "Li"', "ruiz ana", "Cy Do":
        _, page = await instructor.post("teach-admit", {"name": name})
    assert "Not yet joined: Ana Ruiz, Bo &#34;Li&#34;, Cy Do<" in page
    await (await school.browser()).sign_in("cy do")
    listed = Assignment.load(folder).class_list.students
    assert [(each.name, each.id) for each in listed[::2]] == [("Ana Ruiz", "1"), ("Cy Do", "")]


async def test_a_closed_class_is_deleted_once_confirmed_and_comes_back_whole(school):
    def files(folder):
        return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}

    folder, sure = school.write_class(), {"class": "week1", "confirmed": "1"}
    instructor = await school.start(folder)
    await (await school.browser()).sign_in("Ana")
    await instructor.post("teach-delete", sure)  # while it is open
    await instructor.post("teach-close")
    await instructor.post("teach-delete", sure | {"class": "../classes"})
    _, question = await instructor.post("teach-delete", {"class": "week1"})
    assert "Students who have joined: 1." in question
    before = files(folder)
    assert len(before) > 2
    await instructor.post("teach-delete", sure)
    assert not school.classes.folders()

    school.write_class(top="damaged")  # another takes its name, and is deleted in its turn
    _, page = await instructor.post("teach-delete", sure)
    assert page.count("Bring it back") == 2
    await instructor.post("teach-undelete", {"class": "week1"})
    assert (files(folder), list(school.classes.deleted())) == (before, ["week1-2"])
