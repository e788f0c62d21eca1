"""The mark counts what was played before the release, and later years are practice."""

import csv
import json
import os
import shutil

import pytest
from typer.testing import CliRunner

from finman.classroom.attempts import Attempt, deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.marking.gradebook import gradebook
from finman.cli.classroom import commands
from finman.game.records import Draft
from finman.play.controller import GameController
from finman.storage.reviewed import note_review


class Room:
    def __init__(self, assignment):
        self.assignment, self.folder = assignment, assignment.path.parent
        self.class_folder = ClassFolder(self.folder)
        self.class_folder.release(False)

    def join(self, name):
        seat = self.class_folder.enrol(name, "pin")
        deal_first_game(self.assignment, seat)
        return Attempt.latest(seat, self.assignment.terms, self.class_folder)

    def run(self, command, *more):
        result = CliRunner().invoke(commands, [command, str(self.folder), *map(str, more)])
        assert result.exit_code == 0, result.exception
        return result.output

    def marks(self):
        return marks(self.folder, self.assignment)


def marks(place, assignment=None):
    """Only tenure is weighed, so that each of the four years is worth 25."""
    return {
        line.name: (line.game.marks.parts["tenure"], line.practice_years, *map(str, line.flags))
        for line in gradebook(place, assignment).lines
    }


def play(attempt, years):
    for _ in range(years):
        plan = attempt.game.draft.plan.model_copy(update={"measures": {"effort_limit": 0.2}})
        attempt.game.keep_draft(Draft(plan=plan, note=""))
        attempt.end_year()
        attempt.save()
    return attempt


@pytest.fixture
def open_room(set_assignment):
    return lambda top="": Room(set_assignment(top, tables="[marks]\nstock = 0\neconomy = 0"))


def test_every_form_of_the_gradebook_shows_the_mark_and_the_practice(open_room, tmp_path):
    room = open_room()
    ana, _ = play(room.join("Ana"), 1), play(room.join("Ben"), 4)
    room.run("release")
    play(ana, 3)
    play(room.join("Late"), 2)
    table, page = tmp_path / "marks.csv", tmp_path / "marks.html"
    shown = room.run("report", "--csv", table, "--html", page)
    keys = "mark", "years_served", "finished", "practice_mark", "practice_years", "flags"
    data = json.loads(room.run("report", "--json"))
    assert [[row[key] for key in keys] for row in data["students"]] == [
        [25, 1, False, 100, 3, []],
        [100, 4, True, None, 0, []],
        [0, 0, False, 50, 2, []],
    ]
    assert data["skipped"] == []
    row = next(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert (float(row["mark"]), float(row["practice_mark"])) == (25, 100)
    assert next(line for line in shown.splitlines() if "Ana" in line).split()[-2:] == [
        "25.0",
        "100.0",
    ]
    assert "With them, the mark would be 100." in page.read_text("utf-8")


@pytest.mark.parametrize("by_command", [True, False], ids=["command", "live view"])
def test_sealing_frees_only_the_games_that_were_not_played_on(open_room, by_command):
    room = open_room()

    def release(on):
        room.run("release", *["--undo"] * (not on)) if by_command else room.class_folder.release(on)

    ana, ben = play(room.join("Ana"), 1), play(room.join("Ben"), 1)
    release(True)
    play(ana, 1)
    release(False)
    play(ana, 1), play(ben, 2)
    assert room.marks() == {"Ana": (25, 2), "Ben": (75, 0)}
    release(True)
    play(ana, 1), play(ben, 1)
    assert room.marks() == {"Ana": (25, 3), "Ben": (75, 1)}


def test_practice_does_not_choose_the_attempt_that_counts(open_room):
    room = open_room('attempts = 2\ncounts = "last"')
    second = play(room.join("Ana"), 4).afresh()
    room.run("release")
    play(second, 1)
    (line,) = gradebook(room.folder, room.assignment).lines
    assert (line.game.marks.total, line.practice_mark, line.attempts) == (100, 25, 2)


def test_a_class_that_an_older_version_released_is_fixed_from_now_on(open_room):
    room = open_room()
    ana, ben = play(room.join("Ana"), 1), play(room.join("Ben"), 2)
    save = json.loads(ana.file.path.read_bytes()) | {"saved": "2001-01-01T00:00:00Z"}
    ana.file.path.write_text(json.dumps(save))
    room.class_folder.release()
    os.utime(room.folder / "students" / "class.json", (1.1e9, 1.1e9))  # in 2004
    doubt = "saved after the release: the mark may count later years"
    assert room.marks() == {"Ana": (25, 0), "Ben": (50, 0, doubt)}
    assert not (room.folder / "students" / "cutoffs.json").exists()
    play(ben, 1), play(Attempt.latest(ana.seat, ana.terms, room.class_folder), 1)
    assert room.marks() == {"Ana": (25, 1), "Ben": (50, 1, doubt)}


def test_the_release_follows_saves_that_are_zipped_or_copied(open_room, tmp_path):
    room = open_room()
    ana = play(room.join("Ana"), 1)
    room.run("release")
    play(ana, 1)
    zipped = tmp_path / shutil.make_archive(tmp_path / "all", "zip", room.folder)
    (plain := tmp_path / "plain").mkdir()
    shutil.copy(ana.file.path, plain)
    assert marks(zipped) == marks(plain, room.assignment) == {"Ana": (25, 1)}
    assert marks(plain) == {"Ana": (50, 0)}
    assert len(list(plain.iterdir())) == 1


def test_the_projectors_page_has_no_name_and_no_mark(open_room, tmp_path):
    room = open_room()
    ana = play(room.join("Zebedee"), 3)
    GameController.resume(ana.file.path).comment("A private word")
    room.run("report", "--projector", tmp_path / "class.html", "--html", tmp_path / "own.html")
    shared, own = ((tmp_path / name).read_text("utf-8") for name in ("class.html", "own.html"))
    for private in "Zebedee", ana.seat.id, "A private word", "75.0 out of 100", "Marks":
        assert private in own
        assert private not in shared
    assert "For discussion" in shared


def test_ids_and_addresses_reach_the_gradebook(open_room, tmp_path):
    room = open_room('roster = "roster.csv"')
    (room.folder / "roster.csv").write_text(
        "Name,ID,Email\nAna Ruiz,007,ana@example.org\nBen Ito,8,ben@example.org\n"
        "Li Wei,9,\nLi Wei,10,\nTest Student,11,\n"
    )
    play(room.join("Ana Ruiz"), 1), room.join("Li Wei")
    shown = room.run("report", "--csv", tmp_path / "marks.csv")
    rows = list(csv.reader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()))
    assert rows[0][-5:] == ["file", "practice_mark", "practice_years", "student_id", "email"]
    assert [(row[0], *row[-2:]) for row in rows[1:]] == [
        ("Ana Ruiz", "007", "ana@example.org"),
        ("Li Wei", "", ""),
        ("Ben Ito", "8", "ben@example.org"),
        ("Li Wei", "", ""),
    ]
    assert "Several students are called Li Wei" in shown
    checked = room.run("check")
    assert "Ana Ruiz; Ben Ito; Li Wei; Li Wei" in checked
    assert "Row 6 was left out: 'Test Student, 11'" in checked


def test_copying_a_released_debrief_for_practice_accuses_nobody(open_room):
    room = open_room()
    ana, ben = room.join("Ana"), room.join("Ben")
    for attempt in ana, ben:
        for limit in 0.2, 0.19, 0.18, 0.17:
            plan = attempt.game.draft.plan.model_copy(update={"measures": {"effort_limit": limit}})
            attempt.game.keep_draft(Draft(plan=plan, note=""))
            attempt.end_year()
        attempt.save()
        room.run("release")
    assert room.marks() == {"Ana": (100, 0), "Ben": (0, 4)}


def test_the_truth_is_flagged_only_if_it_was_seen_before_a_year_that_counts(open_room):
    room = open_room()
    ana, ben = play(room.join("Ana"), 1), play(room.join("Ben"), 2)
    for attempt in ana, ben:
        note_review(attempt.game.record, attempt.folders.reviewed)
    play(ana, 1)
    room.run("release")
    play(ben, 1)
    assert room.marks() == {"Ana": (50, 0, "truth seen before year 2"), "Ben": (50, 1)}
