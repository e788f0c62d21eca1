"""What users stored with release 0.3.0 opens whole. Playing on is in test_pinned.py."""

import re
from pathlib import Path

import pytest
from tests.release import internals
from tests.release.pins import breaks
from tests.release.running import FILES_0_3, data, read, run
from tests.release.test_routes import browser, seats, serving, sign_in, status

GAMES = sorted(path.relative_to(FILES_0_3).as_posix() for path in FILES_0_3.rglob("finman-*.json"))
PINS = {"Ana Ruiz": "1234", "Bjørn Ødegård": "blåbær", "Chidi Okafor": "0007"}

pytestmark = pytest.mark.usefixtures("files_0_3")


@pytest.mark.parametrize("path", GAMES)
def test_a_students_save_replays_and_is_left_as_it_was(path):
    assert data("verify", path)["verified"]
    assert Path(path).read_bytes() == (FILES_0_3 / path).read_bytes()


@pytest.mark.parametrize("model", ["classic", "yucatan", "mefisto", "production", "seasonal"])
def test_a_draft_comes_back(model):
    path = f"home/saves/{model}-unfinished.json"
    plan = internals.open_save(path).draft.plan.model_dump(mode="json")
    assert not list(breaks(read(path)["draft"]["plan"], plan))


def test_notes_comments_and_an_own_lessons_words_are_shown():
    def shown(path):
        return " ".join(run("review --text", path).split())

    (second_attempt,) = Path("classes/modern").rglob("finman-*-2.json")
    for words in "Why this limit?", "Well argued.", "Start gently.":
        assert words in shown(second_attempt)
    assert "Who gained from the treaty?" in shown("classes/seas/students/seas/finman-sea-1.json")
    internals.play_to_the_end("home/saves/own-lesson-unfinished.json")
    for words in "Who paid for the feast?", "A harbour festival":
        assert words in shown("home/saves/own-lesson-unfinished.json")


def test_an_own_lesson_is_sound_and_its_progress_is_remembered():
    assert "Festival year" in run("lessons home/lessons/Festival.toml")
    (row,) = (line for line in run("lessons").splitlines() if "Festival year" in line)
    Path("home/progress.json").unlink()
    assert row not in run("lessons")


def test_an_own_language_is_spoken():
    assert re.search(r"Sigle\s+Langue", run("--language fr language list"))
    run("language new fr")
    assert "Traduit" in run("--language fr language list")


def test_an_assignment_played_at_home_is_found_again():
    assert internals.years_served_at_home("classes/sealed", "Eve Alone") == 1


@pytest.mark.parametrize("folder", ["modern", "seas"])
async def test_a_released_class_signs_in_by_its_roster_and_gets_its_reports(folder):
    before = seats("classes")
    with serving("class", "serve", f"classes/{folder}", "--port", "0") as address:
        async with browser() as session:
            assert await sign_in(session, address, folder, "Ana Ruiz", "9999") == 403
            assert await sign_in(session, address, folder, "Not Listed", "9999") == 403
            for name, pin in PINS.items():
                assert await sign_in(session, address, folder, name, pin) == 303
                unfinished = (folder, name) == ("modern", "Chidi Okafor")
                assert await status(session, f"{address}report") == (403 if unfinished else 200)
                assert await status(session, f"{address}leave", "POST") == 303
    assert seats("classes") == before


async def test_the_instructors_link_opens_the_classes_and_a_student_ends_a_year():
    with serving("teach", "classes", "--port", "0") as address:
        async with browser() as session:
            assert await status(session, f"{address}teach") == 403
            await session.get(f"{address}teach?key={read('classes/instructor.json')['key']}")
            for folder in "modern", "seas", "teams":
                marks = await session.get(f"{address}teach-marks?class={folder}")
                assert "Bjørn Ødegård" in await marks.text()
            assert await sign_in(session, address, "modern", "Dara Late", "2468") == 303
            await session.post(f"{address}accept", data=await fields(session, address))
            for _ in range(2):  # the first stops at any step that is waiting
                form = await fields(session, f"{address}year?step=review")
                await session.post(f"{address}year", data=form | {"go": "end"})
    lines = {line["name"]: line for line in data("class report classes/modern")["students"]}
    assert lines["Dara Late"]["practice_years"] >= 1


async def fields(session, address):
    page = await (await session.get(address)).text()
    return dict(re.findall(r'<input type="hidden"[^>]* name="([^"]+)" value="([^"]*)"', page))
