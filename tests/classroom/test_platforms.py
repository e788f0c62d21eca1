"""Marks for Canvas and Moodle, from rosters in the forms that they export."""

import csv
import io
import json
from pathlib import Path

import pytest

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.marking.platforms import canvas_file, moodle_file
from finman.cli import main

ROSTERS = Path(__file__).with_name("rosters")


def played(folder, roster, names, title="Week 1"):
    (folder / "roster.csv").write_bytes(roster)
    (folder / "assignment.toml").write_text(
        f'kind = "assignment"\ntitle = "{title}"\nroster = "roster.csv"\n[scenario]\nseed = 7'
    )
    assignment, class_folder = Assignment.load(folder), ClassFolder(folder)
    assert class_folder.keys
    for name in names:
        deal_first_game(assignment, class_folder.enrol(name, "x"))
    return gradebook(folder, assignment)


def rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def test_canvas_gets_back_its_own_ids(tmp_path):
    book = played(tmp_path, (ROSTERS / "canvas.csv").read_bytes(), ["José Ñúñez", "Stray"])
    file = canvas_file(book)
    assert rows(file.content) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "FINMAN: Week 1"],
        ["Points Possible", "", "", "", "", "100"],
        ["Ñúñez, José", "501", "U1001", "jn@example.org", "FISH 101", "0"],
    ]
    assert [(each.name, each.reason) for each in file.unmatched] == [
        ("Stray", "This name is not on the roster.")
    ]


def test_another_rosters_id_is_never_taken_for_canvass_own(tmp_path):
    book = played(tmp_path, b"Name,ID\nAna Ruiz,501", ["Ana Ruiz"], "Final Score (77)")
    heading, _, ana = rows(canvas_file(book).content)
    assert (heading[-1], ana[1:3]) == ("FINMAN: Final score [77]", ["", "501"])


def test_moodle_matches_on_the_column_that_everyone_has(tmp_path):
    book = played(tmp_path, (ROSTERS / "moodle.csv").read_bytes(), ["Ming Li"])
    assert rows(moodle_file(book).content) == [
        ["Email address", "Full name", "FINMAN: Week 1"],
        ["ml@example.org", "Ming Li", "0"],
    ]


def test_moodle_is_not_given_a_username_for_an_id_number(tmp_path):
    book = played(tmp_path, b"Name,Username,ID number\nAna Ruiz,aruiz,", ["Ana Ruiz"])
    assert [row[0] for row in rows(moodle_file(book).content)] == ["Username", "aruiz"]


@pytest.mark.parametrize("write", [canvas_file, moodle_file])
def test_no_mark_is_guessed_and_no_text_is_a_formula(tmp_path, write):
    roster = b"Name,Student ID\nAna Ruiz,1\nAna Ruiz,2\nBo Li,3\nCy Do,\n=Di Eve,5"
    file = write(played(tmp_path, roster, ["Ana Ruiz", "Bo Li", "Bo Li", "Cy Do", "=Di Eve"]))
    assert [each.name for each in file.unmatched] == ["Ana Ruiz", "Bo Li", "Bo Li (2)", "Cy Do"]
    assert file.matched == 1
    assert "'=Di Eve" in rows(file.content)[-1]


def test_class_report_writes_both(tmp_path, capsys):
    book = played(tmp_path, b"Name,Student ID\nAna Ruiz,U1", ["Ana Ruiz", "Stray"])
    canvas, moodle = tmp_path / "c.csv", tmp_path / "m.csv"
    with pytest.raises(SystemExit, match="0"):
        main(
            ["class", "report", str(tmp_path), f"--canvas={canvas}", f"--moodle={moodle}", "--json"]
        )
    assert json.loads(capsys.readouterr().out)["unmatched"]["moodle"][0]["name"] == "Stray"
    assert canvas.read_bytes() == canvas_file(book).content
    assert rows(moodle.read_bytes())[1] == ["U1", "Ana Ruiz", "0"]
