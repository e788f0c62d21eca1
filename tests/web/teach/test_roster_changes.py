"""An ID keeps its game and its mark, among namesakes and through a change of roster."""

import base64
import csv
import io
import shutil
from pathlib import Path

import pytest

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder, hash_pin
from finman.classroom.editing import set_roster
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.marking.platforms import canvas_file, moodle_file
from finman.classroom.seating import rename
from finman.core.errors import FinmanError
from tests.web.teach.test_marks import play

ROSTERS = Path(__file__).parents[2] / "classroom" / "rosters"
NAMESAKE = "Name,Student ID\nAna Ruiz,9\nAna Soto,1"
RENAMED = (ROSTERS / "roster-renamed.csv").read_bytes()


@pytest.fixture
def folder(school):
    folder = school.write_class(top='roster = "roster.xlsx"')
    shutil.copy(ROSTERS / "roster-zeros.xlsx", folder / "roster.xlsx")
    return folder


async def sign_in(school, name, pin="1234", **more):
    form = {"code": school.site.class_folder.keys.code, "name": name, "pin": pin} | more
    return await (await school.browser()).post("", form)


def whose(folder):
    """Each game's ID in the gradebook, after checking that the export has the same ones."""
    book = gradebook(folder, Assignment.load(folder))
    ids = {each["name"]: each["student_id"] for each in book.students()}
    _, *rows = csv.reader(io.StringIO(moodle_file(book).content.decode("utf-8-sig")))
    assert {row[0] for row in rows} == set(filter(None, ids.values()))
    return ids


async def test_each_namesake_gives_an_id_and_gets_a_mark(school, folder):
    await school.start(folder)
    status, page = await sign_in(school, "Ewan Lind", student_id="")
    assert (status, "Student ID or email address" in page) == (403, True)
    assert "does not have that ID" in (await sign_in(school, "Ewan Lind", student_id="8300"))[1]
    for typed in "7002", "EL1@example.org", "0007002":  # they happen to choose the same PIN
        assert (await sign_in(school, "Ewan Lind", student_id=typed))[0] == 200
    assert "not your PIN" in (await sign_in(school, "Ewan Lind", "9999", student_id="7001"))[1]
    assert whose(folder) == {"Ewan Lind": "0007002", "Ewan Lind (2)": "0007001"}


async def test_the_instructor_can_tell_apart_namesakes_who_gave_no_id(school, folder):
    await school.start(folder)
    await sign_in(school, "Ewan Lind")
    await sign_in(school, "Ewan Lind", "5678", namesake="on")
    assert whose(folder) == {"Ewan Lind": "", "Ewan Lind (2)": ""}
    seats = {student.number: seat for seat, student in ClassFolder(folder).students()}
    rename(Assignment.load(folder), seats[2], "7001")
    assert whose(folder) == {"Ewan Lind": "0007002", "Ewan Lind (2)": "0007001"}
    with pytest.raises(FinmanError, match="Another student has joined as 7001"):
        rename(Assignment.load(folder), seats[1], "7001")


async def test_a_new_surname_keeps_the_game_of_a_seat_that_knew_no_id(school, folder):
    instructor = await school.start(folder)
    seat = ClassFolder(folder).enrol("Nina Vale", hash_pin("1234"))
    _, page = await instructor.post("teach-roster", {"class": "week1", "pasted": RENAMED.decode()})
    assert "Nina Vale has joined, and is matched to Nina Marsh by the ID 8300." in page
    assert "could not sign in again" not in page
    carried = base64.urlsafe_b64encode(RENAMED).decode()
    await instructor.post("teach-use-roster", {"class": "week1", "carried": carried})
    assert "not your PIN" in (await sign_in(school, "Nina Marsh", "9999"))[1]
    assert (await sign_in(school, "Nina Marsh"))[0] == 200
    assert ClassFolder(folder).seats() == [seat]
    assert whose(folder) == {"Nina Marsh": "8300"}
    assert "Nina Marsh" not in gradebook(folder, Assignment.load(folder)).absent


async def test_a_roster_that_is_overwritten_by_hand_is_followed_too(school, folder):
    await school.start(folder)
    await sign_in(school, "Nina Vale")
    (folder / "roster.xlsx").write_bytes(RENAMED)
    assert whose(folder) == {"Nina Marsh": "8300"}
    await school.start(folder)
    assert [student.name for _, student in ClassFolder(folder).students()] == ["Nina Marsh"]


async def test_a_list_that_is_numbered_afresh_gives_nobody_anothers_mark(school):
    folder = school.write_class(top='roster = "roster.csv"')
    (folder / "roster.csv").write_text("Name,ID\nAna Ruiz,1\nAna Paz,2\nBo Li,3")
    await school.start(folder)
    for name in "Ana Ruiz", "Bo Li":
        await sign_in(school, name)
    set_roster(Assignment.load(folder), b"Name,ID\nAna Paz,1\nAna Ruiz,2\nCy Do,3")
    assert whose(folder) == {"Ana Ruiz": "2", "Bo Li": ""}


async def use_roster(instructor, text):
    """Gives the preview."""
    _, preview = await instructor.post("teach-roster", {"class": "week1", "pasted": text})
    carried = base64.urlsafe_b64encode(text.encode()).decode()
    await instructor.post("teach-use-roster", {"class": "week1", "carried": carried})
    return preview


async def ana_has_played(school):
    folder = school.write_class()
    instructor = await school.start(folder)
    ana = await (await school.browser()).sign_in("Ana Ruiz")
    seat = play(school, "Ana Ruiz", 2)
    await use_roster(instructor, "Name,Student ID\nAna Ruiz,001")
    return folder, instructor, ana, seat


async def test_a_new_namesake_gets_neither_the_game_nor_the_mark_of_a_new_surname(school):
    folder, instructor, ana, seat = await ana_has_played(school)
    preview = await use_roster(instructor, NAMESAKE)
    assert "is matched to Ana Soto by the ID 1." in preview
    assert "The Ana Ruiz on this roster is taken for another student." in preview
    book = gradebook(folder, Assignment.load(folder))
    assert (whose(folder), book.absent) == ({"Ana Soto": "1"}, ["Ana Ruiz"])
    assert f"Ana Soto,,1,,,{book.lines[0].game.marks.total}" in canvas_file(book).content.decode()

    await instructor.post("teach-release")
    pages = [await ana.get(place) for place in ("", "debrief", "my-report", "report")]
    pages.append(await instructor.get("teach-debrief", game=book.lines[0].game.file))
    for _, page in pages:
        assert ("Ana Soto" in page, "Ana Ruiz" in page) == (True, False)
    for name in "Ana Ruiz", "Ana Soto":  # with the same PIN
        await (await school.browser()).sign_in(name)
    assert whose(folder) == {"Ana Ruiz": "9", "Ana Soto": "1"}
    assert seat.student.name == "Ana Soto"


@pytest.mark.parametrize(("said", "name"), [("1", "Ana Soto"), ("9", "Ana Ruiz")])
async def test_the_same_change_by_hand_is_held_back_until_it_is_settled(school, said, name):
    folder, instructor, _, seat = await ana_has_played(school)
    (folder / "roster.csv").write_text(NAMESAKE)
    instructor = await school.start(folder)
    assert whose(folder) == {"Ana Ruiz": ""}
    assert "on another: Ana Ruiz, 9; Ana Soto, 1." in (await instructor.get("teach-marks"))[1]
    assert "not clear which game is yours" in (await sign_in(school, "Ana Ruiz"))[1]
    await instructor.post("teach-rename", {"seat": seat.id, "name": said})
    assert (await sign_in(school, name))[0] == 200
    assert whose(folder) == {name: said}


async def test_the_preview_says_when_a_mark_goes_to_another_id(school):
    _, instructor, _, _ = await ana_has_played(school)
    preview = await use_roster(instructor, "Name,Student ID\nAna Ruiz,9\nBo Li,1")
    assert "has joined with the ID 001, and has 9 on this roster" in preview
