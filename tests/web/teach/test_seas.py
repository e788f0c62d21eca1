"""A class on shared seas, through browsers with no script."""

import asyncio
import csv
import io
import json
import time
from contextlib import AsyncExitStack
from types import SimpleNamespace

import pytest

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import set_controls
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.seas import class_sea
from finman.classroom.seas.members import sea_path
from finman.institution.tenure import Cause
from finman.storage import saves
from finman.storage.verify import replay_sea
from tests.web.visiting import browser_at

ASSIGNMENT = 'kind = "assignment"\ntitle = "Seas"\n{top}\n[scenario]\nyears = 2\nseed = 7'
WAITING = "Waiting for the other nations"


@pytest.fixture
async def room(school):
    folder = school.classes.folder / "seas"
    folder.mkdir(parents=True)
    room = SimpleNamespace(folder=folder, class_folder=ClassFolder(folder), school=school)

    async def start(top="nations = 2"):
        (folder / "assignment.toml").write_text(ASSIGNMENT.format(top=top))
        room.instructor = await school.start(folder)

    async def join(*names):
        """Gives each student's page, with the post accepted."""
        pages = []
        for name in names:
            browser = await browser_at(stack, room.instructor.address, room.class_folder.keys.code)
            await browser.sign_in(name)
            page = await browser.open()
            pages.append(await page.post("accept") if "Accept the post" in page.text else page)
        return pages

    async def restart():
        """Nothing is written on the way out, as when the server is killed."""
        await school.site.network.stop()
        room.instructor = await school.start(folder)

    room.start, room.join, room.restart = start, join, restart
    room.saved = lambda n=1: saves.SaveFile(sea_path(room.class_folder, n)).load().sea
    async with AsyncExitStack() as stack:
        yield room


async def review(page):
    assert (await page.browser.open("year?step=commission")).status == 200
    return await page.browser.open("year?step=review")


async def end(page, **typed):
    return await (await review(page)).post(typed=typed, go="end")


async def set_quota(page, quota):
    form = await page.browser.open("year?step=measures")
    return await form.post(typed={"measures.quota": quota})


async def until(holds):
    async with asyncio.timeout(10):
        while not holds():
            await asyncio.sleep(0.05)


async def sea_event(stream):
    async with asyncio.timeout(10):
        while await stream.content.readline() != b"event: sea\n":
            pass
        return json.loads((await stream.content.readline()).removeprefix(b"data: "))


def clock_ahead(monkeypatch, seconds):
    monkeypatch.setattr(class_sea, "time", SimpleNamespace(time=lambda: time.time() + seconds))


async def test_students_are_dealt_to_nations_then_to_teams_then_to_a_new_sea(room):
    await room.start("nations = 2\nteam_size = 2")
    pages = await room.join("A", "B", "C", "D", "E")
    places = [(1, "North"), (1, "South"), (1, "North"), (1, "South"), (2, "North")]
    for page, (sea, nation) in zip(pages, places, strict=True):
        assert f"Sea {sea} · {nation}" in page.text
    assert (room.saved(1).record.people, room.saved(2).record.people) == ((0, 1), (0,))
    await set_quota(pages[0], "123000")
    assert (await pages[2].browser.open("year?step=measures")).fields["measures.quota"] == "123,000"


async def test_a_team_waits_takes_it_back_and_is_told_of_the_new_year(room):
    await room.start()
    ana, bo = await room.join("Ana", "Bo")
    ana = await end(ana)
    assert "North (you) ready South not ready" in ana.text
    assert '<noscript><meta http-equiv="refresh"' in ana.html
    assert "Bo</bdi> <span>not ready" in (await room.instructor.get("teach-live"))[1]
    assert WAITING not in (await ana.post("not-ready")).text
    assert WAITING in (await end(bo)).text
    asking = {"Accept": "text/event-stream"}
    async with bo.browser.session.get(bo.browser.address + "news", headers=asking) as stream:
        assert await sea_event(stream) == {"year": 1, "waiting": [0], "left": None}
        assert "Year 2 of 2" in (await end(ana)).text
        while (news := await sea_event(stream))["year"] == 1:
            pass
    assert news == {"year": 2, "waiting": [0, 1], "left": None}


async def test_a_closed_phone_keeps_its_draft_and_the_timer_outlasts_a_restart(room, monkeypatch):
    await room.start("nations = 2\nyear_minutes = 10")
    ana, bo = await room.join("Ana", "Bo")
    await set_quota(bo, "123000")
    assert "Time left" in (await end(ana)).text
    clock_ahead(monkeypatch, 601)
    monkeypatch.setattr(class_sea.ClassSea, "start_timer", None)  # nobody comes back to start one
    await room.restart()
    await until(lambda: room.saved().year == 2)
    clock_ahead(monkeypatch, 10_000)
    await asyncio.sleep(0.25)
    sea = room.saved()
    assert sea.year == 2  # a sea that everyone has left stands still
    assert sea.record.nations[1].record.years[0].decisions.measures == {"quota": 123000}


async def test_an_absent_team_repeats_last_year_when_the_instructor_ends_it(room):
    await room.start()
    _, bo = await room.join("Ana", "Bo")
    await set_quota(bo, "123000")
    for year in "1", "1", "2":  # a double tap
        await room.instructor.post("teach-end-year", {"sea": "all", "year.1": year})
        assert room.saved().year == int(year) + 1
    years = room.saved().record.nations[1].record.years
    assert [year.decisions.measures for year in years] == [{"quota": 123000}] * 2


@pytest.mark.parametrize("stop", [{"paused": True}, {"hold": 1}, {"deadline": 1}])
async def test_a_stop_holds_the_students_the_timer_and_the_button(room, monkeypatch, stop):
    await room.start("nations = 2\nyear_minutes = 10")
    (ana,) = await room.join("Ana")
    set_controls(room.class_folder, **stop)
    clock_ahead(monkeypatch, 601)
    assert "You can still read your reports" in (await end(ana)).text
    await room.instructor.post("teach-end-year", {"sea": "1", "year.1": "1"})
    room.school.site.open_class.seas.numbered(1).end_year_if_due()
    assert room.saved().year == 1


async def test_a_latecomer_reads_the_letter_and_takes_over_a_rival(room):
    await room.start()
    await end(*await room.join("Ana"))
    assert room.saved().record.people == (0,)
    (bo,) = await room.join("Bo")
    assert "Sea 1 · South" in bo.text
    assert WAITING in (await end(bo)).text
    book = gradebook(room.folder, Assignment.load(room.folder))
    assert [list(map(str, x.flags)) for x in book.lines] == [[], ["joined the nation in year 2"]]


async def test_two_teammates_who_end_the_year_at_once_end_one(room):
    await room.start("nations = 2\nteam_size = 2")
    ana, bo, cy = await room.join("Ana", "Bo", "Cy")
    await end(bo)
    forms = [await review(ana), await review(cy)]
    pages = await asyncio.gather(*(form.post(go="end") for form in forms))
    assert all("Year 2 of 2" in page.text for page in pages)
    assert (room.saved().year, room.saved().waiting_for) == (2, (0, 1))


@pytest.mark.parametrize("written", [False, True])
async def test_a_server_that_dies_in_a_year_plays_it_once(room, monkeypatch, written):
    await room.start()
    ana, bo = await room.join("Ana", "Bo")
    await end(ana)
    form, write = await review(bo), saves.write_atomically

    def die(*arguments):
        if written:
            write(*arguments)
        raise RuntimeError

    with monkeypatch.context() as patch:
        patch.setattr(saves, "write_atomically", die)
        assert (await form.post(go="end")).status == 500
    await room.restart()
    assert room.saved().waiting_for == ((0, 1) if written else (1,))
    (bo,) = await room.join("Bo")
    await review(bo)
    form.browser = bo.browser
    assert "Year 2 of 2" in (await form.post(go="end")).text  # the same form, sent again
    assert room.saved().year == 2
    assert not list(replay_sea(room.saved()))


async def test_removing_the_last_student_of_a_nation_stalls_nobody(room):
    await room.start()
    ana, _ = await room.join("Ana", "Bo")
    await end(ana)
    ((seat, _),) = room.class_folder.named("Bo")
    await room.instructor.post("teach-remove", {"seat": seat.id, "confirmed": "1"})
    await until(lambda: room.saved().year == 2)
    await room.instructor.post("teach-bring-back", {"seat": seat.id})
    assert room.saved().waiting_for == (0, 1)


async def test_a_damaged_sea_stops_no_other_and_is_not_overwritten(room):
    await room.start()
    await room.join("Ana")
    sea_path(room.class_folder, 1).write_text("")
    await room.restart()
    assert "Sea 2" in (await room.join("Bo"))[0].text
    assert "finman-sea-1.json is damaged" in (await room.instructor.get("teach-live"))[1]


async def test_no_page_depends_on_another_nations_secrets(room):
    await room.start()
    ana, bo = await room.join("Ana", "Bo")
    await end(ana)
    await end(bo)
    steps = "reports", "commission", "measures", "budget", "research", "review"
    places = "", "briefing", "adviser", "my-report", "report", "debrief", "debrief-file"

    async def everything():
        room.school.site.open_class.students.clear()
        addresses = *(f"year?step={step}" for step in steps), *places
        return [(await ana.browser.get(address))[1] for address in addresses]

    before = await everything()
    await set_quota(bo, "123000")
    form = await bo.browser.open("year?step=commission")
    await form.post(typed={"commission.honest": "no", "note": "Our secret"})
    path = sea_path(room.class_folder, 1)
    stored = json.loads(path.read_text())
    theirs = stored["nations"][1]
    assert not theirs["diplomacy"]["honest"]
    year = theirs["record"]["years"][0]
    year["truth"]["figures"]["catch"] *= 3
    year["report"]["figures"] = {}
    path.write_text(json.dumps(stored))
    assert await everything() == before


async def test_each_student_is_marked_with_their_nations_game(room):
    (room.folder / "roster.csv").write_text(
        "Name,ID,Email\nAna,1,a@x.org\nBo,2,b@x.org\nCy,3,c@x.org"
    )
    await room.start('nations = 2\nteam_size = 2\nroster = "roster.csv"')
    ana, bo, cy = await room.join("Ana", "Bo", "Cy")
    await set_quota(bo, "50000")
    await end(ana, note="Ours")
    await end(bo, note="Only South knows")
    await room.instructor.post("teach-release")
    await end(cy)
    await end(bo)

    async def table(name):
        text = (await room.instructor.get("teach-download", file=name))[1]
        return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))

    rows = await table("marks.csv")
    columns = "name", "sea", "nation", "flags", "years_served", "practice_years"
    assert [[row[key] for key in columns] for row in rows] == [
        [name, "1", nation, "", "1", "1"]
        for name, nation in (("Ana", "1"), ("Bo", "2"), ("Cy", "1"))
    ]
    marks = [row["mark"] for row in rows]
    assert marks[0] == marks[2] != marks[1]
    for name in "canvas.csv", "moodle.csv":
        assert [[*row.values()][-1] for row in await table(name)][-3:] == marks
    report = await bo.browser.open("my-report")
    assert marks[1] in report.text
    assert "Only South knows" in report.text
    game = rows[1]["file"]
    assert (
        "Only South knows" in (await room.instructor.get("teach-debrief", game=game, nation=1))[1]
    )
    assert "Bo" in (await room.instructor.get("teach-download", file="debrief.html"))[1]
    for show in "seas", "paths", "decisions":
        status, page = await room.instructor.get("teach-projector", show=show)
        assert (status, "Ana" in page) == (200, False)

    path = sea_path(room.class_folder, 1)
    stored = json.loads(path.read_text())
    stored["nations"][1]["record"]["years"][0]["bulletin"]["standing"]["dismissed_for"] = next(
        iter(Cause)
    )
    path.write_text(json.dumps(stored))
    rows = await table("marks.csv")
    assert {row["flags"] for row in rows} == {"edited: year 1 does not replay"}
    told = [(row["dismissed_in_years"], float(row["tenure_mark"])) for row in rows]
    assert told == [("", 50), ("1", 0), ("", 50)]


async def test_the_instructor_comments_and_plays_a_demo_apart_from_the_class(room):
    await room.start()
    (ana,) = await room.join("Ana")
    ((seat, _),) = room.class_folder.named("Ana")
    status, page = await room.instructor.post("teach-comment", {"seat": seat.id, "text": "Talk!"})
    assert (status, "Talk!" in page) == (200, True)
    assert "Talk!" in (await ana.browser.open()).text
    for form in {}, {"afresh": "1"}:
        assert "Accept the post" in (await room.instructor.post("teach-demo", form))[1]
    assert room.saved().record.people == (0,)
    assert "played in the pages" in (await ana.browser.open("terminal")).text


async def test_the_form_makes_a_class_on_shared_seas(school):
    instructor = await school.start()
    form = {"kind": "lesson", "lesson": "first-days", "reveal": "release", "year_minutes": "3"}
    status, page = await instructor.post("teach-new", form)
    assert (status, "Teams and the timer are for shared seas" in page) == (422, True)
    status, page = await instructor.post("teach-new", form | {"nations": "9"})
    assert (status, "from 2 to 8" in page) == (422, True)
    assert (await instructor.post("teach-new", form | {"nations": "4", "team_size": "2"}))[0] == 200
    (made,) = map(Assignment.load, school.classes.folders().values())
    assert (made.nations, made.terms.team_size, made.terms.year_minutes) == (4, 2, 3)
