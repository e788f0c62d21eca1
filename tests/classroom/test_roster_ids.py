"""IDs as their owner sees them, and each mark under the ID that its platform expects."""

import csv
import io
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.marking.platforms import canvas_file, moodle_file
from finman.classroom.roster import read_roster
from finman.tables.appearance import as_formatted

ROSTERS = Path(__file__).with_name("rosters")


def exported(write, folder, roster, name):
    path = folder / "roster.csv"
    shutil.copy(ROSTERS / roster, path) if roster.endswith(".csv") else path.write_text(roster)
    (folder / "assignment.toml").write_text(
        'kind = "assignment"\ntitle = "W"\nroster = "roster.csv"\n[scenario]\nseed = 7'
    )
    assignment, class_folder = Assignment.load(folder), ClassFolder(folder)
    assert class_folder.keys
    deal_first_game(assignment, class_folder.enrol(name, "x"))
    content = write(gradebook(folder, assignment)).content.decode("utf-8-sig")
    headings, *_, row = csv.reader(io.StringIO(content))
    return {title: cell for title, cell in zip(headings[:-1], row, strict=False) if cell}


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (4217, "0000000", "0004217"),
        (123456, "000", "123456"),
        (12, '"S"00000', "S00012"),
        (1234567, r"000\-00\-0000", "001-23-4567"),
        (5, "0.00", 5),
        (5.5, "000", 5.5),
        (4217, "#,##0", 4217),
        (4217, "General", 4217),
    ],
)
def test_a_code_is_read_as_its_format_shows_it(value, number_format, shown):
    assert as_formatted(value, number_format) == shown


def test_a_workbook_keeps_its_zeros_and_names_its_hidden_rows(tmp_path):
    book = load_workbook(ROSTERS / "roster-zeros.xlsx")
    book.active.row_dimensions[10].hidden = True
    book.save(tmp_path / "roster.xlsx")
    roster = read_roster(tmp_path / "roster.xlsx")
    assert [each.id for each in roster.students[:3]] == ["0004217", "0005120", "0007001"]
    assert roster.hidden == ("Pavel Dropp",)
    assert any("Pavel Dropp is in a hidden row" in remark for remark in roster.remarks)


def test_so_does_an_opendocument_one(tmp_path):
    def row(name, number, more=""):
        return (
            f"<table:table-row {more}><table:table-cell><text:p>{name}</text:p></table:table-cell>"
            f'<table:table-cell office:value="{number}"><text:p>{number:06}</text:p>'
            "</table:table-cell></table:table-row>"
        )

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    rows = row("Ann Lee", 4217) + row("Eva Paz", 5120, 'table:visibility="filter"')
    with ZipFile(tmp_path / "roster.ods", "w") as archive:
        archive.writestr(
            "content.xml", f'<table:table {spaces} table:name="A">{rows}</table:table>'
        )
    roster = read_roster(tmp_path / "roster.ods")
    assert ([each.id for each in roster.students], roster.hidden) == (
        ["004217", "005120"],
        ("Eva Paz",),
    )


@pytest.mark.parametrize(
    ("roster", "ids"),
    [
        ("canvas-split-names.csv", {"ID": "101", "SIS Login ID": "alee", "Section": "A"}),
        (
            "canvas-other-columns.csv",
            {"ID": "101", "SIS User ID": "00123", "SIS Login ID": "alee", "Section": "A"},
        ),
        ("Student,ID,Section,First (1),Last (2)\nAnn Lee,7,B,A,C", {"ID": "7", "Section": "B"}),
        ("Name,ID,First,Last\nAnn Lee,U7,6.5,8", {"SIS User ID": "U7"}),
        ("Name,ID\nAnn Lee,101.0", {"SIS User ID": "101"}),
        ("Name,Username\nAnn Lee,alee", {"SIS Login ID": "alee"}),
    ],
)
def test_canvas_gets_each_id_in_its_own_column(tmp_path, roster, ids):
    row = exported(canvas_file, tmp_path, roster, "Ann Lee")
    assert row.pop("Student") in ("Ann Lee", "Lee, Ann")
    assert row == ids


@pytest.mark.parametrize(
    ("roster", "key"),
    [
        ("moodle-es-usernames.csv", {"Email address": "alee@example.org"}),
        ("Nom,Nom d'utilisateur\nAnn Lee,alee", {"Username": "alee"}),
        ("Name,Student username\nAnn Lee,#alee", {"Username": "alee"}),
        ("Name,Username,ID number\nAnn Lee,4217,4217", {"ID number": "4217"}),
    ],
)
def test_moodle_is_told_what_kind_of_id_it_is(tmp_path, roster, key):
    assert exported(moodle_file, tmp_path, roster, "Ann Lee") == key | {"Full name": "Ann Lee"}
