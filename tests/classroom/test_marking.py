"""The gradebook: marks against hand sums, each flag, and files as they are really handed in."""

import csv
import io
import json
import zipfile

import pytest

from finman import Game, Scenario
from finman.classroom.marking import audit, submissions
from finman.classroom.marking import gradebook as book_module
from finman.classroom.marking.class_debrief import class_debrief
from finman.classroom.marking.gradebook import gradebook
from finman.core.errors import FinmanError
from finman.documents.html import page
from finman.engine.strategies import steward
from finman.game.records import Enrolment
from finman.game.scorecard import scorecard
from finman.storage import verify
from finman.storage.save_format import Encoder
from finman.tables.writer import csv_bytes


def played(assignment, name, limit=0.2, years=99, seat=None, attempt=1):
    game = assignment.begin(Enrolment(student=name, seat=seat or name[:8], attempt=attempt))
    while not game.over and game.years_served < years:
        measures = {} if limit is None else {"effort_limit": limit}
        game.end_year(game.draft.plan.model_copy(update={"measures": measures}))
    return game


def hand_in(assignment, file, game):
    path = assignment.path.parent / file
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(Encoder().encode(game.record))
    return path


def lines(assignment):
    return {line.name: line for line in gradebook(assignment.path.parent, assignment).lines}


def test_a_mark_weighs_tenure_stock_and_economy_against_the_steward(set_assignment):
    assignment = set_assignment(
        scenario="years = 12\nseed = 7", tables="[marks]\ntenure = 2\nstock = 1\neconomy = 1"
    )
    timid, reckless = played(assignment, "Timid", 0.09), played(assignment, "Reckless", None)
    for game in (timid, reckless, played(assignment, "Early", years=3)):
        hand_in(assignment, f"{game.record.enrolment.student}.json", game)
    par, marks = scorecard(timid.played_by(steward, "steward").record), lines(assignment)

    economy = scorecard(timid.record).profit / par.profit
    assert 0.5 < economy < 1
    assert marks["Timid"].game.marks.total == pytest.approx(100 * (2 + 1 + economy) / 4, abs=0.06)
    assert reckless.dismissed
    tenure, stock = (reckless.years_served - 1) / 12, scorecard(reckless.record).stock_left
    assert scorecard(reckless.record).profit < 0
    assert marks["Reckless"].game.marks.total == pytest.approx(
        100 * (2 * tenure + stock) / 4, abs=0.06
    )
    assert [marks["Early"].game.marks.parts[part] for part in ("tenure", "stock")] == [25, 25]
    assert not [line.flags for line in marks.values() if line.flags]


EDITS = {
    "a catch": lambda save: save["years"][1]["truth"]["figures"].update(catch=9e6),
    "the stock left": lambda save: save["years"][1]["truth"].update(spawning_left=1e13),
    "a report": lambda save: save["years"][1]["report"]["figures"].update(spawning=[1, 1, 1]),
    "a decision": lambda save: save["years"][1]["decisions"]["measures"].update(effort_limit=0.1),
    "an illegal decision": lambda save: save["years"][1]["decisions"]["measures"].update(
        effort_limit=-1
    ),
    "an overspend": lambda save: save["years"][1]["decisions"].update(research=9e9),
    "the support": lambda save: save["years"][1]["secrets"].update(utility=0.5),
    "a dismissal": lambda save: save["years"][1]["bulletin"]["standing"].update(
        dismissed_for="idle-fleet"
    ),
}


def test_an_edited_save_is_flagged_and_its_classmates_are_not(set_assignment):
    assignment = set_assignment()
    hand_in(assignment, "honest.json", played(assignment, "Honest"))
    for name, edit in EDITS.items():
        path = hand_in(assignment, f"{name}.json", played(assignment, name))
        save = json.loads(path.read_bytes())
        edit(save)
        path.write_text(json.dumps(save))
    flags = {name: line.as_data()["flags"] for name, line in lines(assignment).items()}
    assert flags == {"Honest": []} | {name: ["edited: year 2 does not replay"] for name in EDITS}


def test_a_save_that_cannot_be_checked_is_not_called_edited(set_assignment, monkeypatch):
    assignment = set_assignment()
    hand_in(assignment, "a.json", played(assignment, "Ana"))
    monkeypatch.setattr(audit, "compare", lambda *_: ["the batch chose another boat"])
    monkeypatch.setattr(verify, "MOST_EXTRA_YEARS", -4)
    (flag,) = lines(assignment)["Ana"].flags
    assert str(flag) == "not checked from year 3 on this computer"


def test_copies_branches_and_other_scenarios_are_flagged(set_assignment):
    assignment = set_assignment()
    original = played(assignment, "Ana")
    hand_in(assignment, "Ana Ruiz_4711_assignsubmission_file_/game.json", original)
    hand_in(assignment, "Ben Ito_4712_assignsubmission_file_/game.json", original)
    hand_in(assignment, "c.json", played(assignment, "Cy").branched(3))
    easier = Game.new(Scenario(status="developing", years=4, seed=7))
    hand_in(assignment, "deejane_123_456_game.json", easier)
    grouper = assignment.exercise.world.species
    hand_in(assignment, "eve.json", Game.new(Scenario(years=4, seed=8), species=grouper))
    hand_in(assignment, "f.json", played(assignment, "Flo"))  # Ana's one limit, by coincidence
    flags = {name: " ".join(map(str, line.flags)) for name, line in lines(assignment).items()}
    assert flags == {
        "Ana": "duplicated: same game as Ben Ito_4712_assignsubmission_file_/game.json",
        "Ana [2]": "duplicated: same game as Ana Ruiz_4711_assignsubmission_file_/game.json",
        "Cy": "branched from year 3",
        "deejane": "another scenario",
        "eve": "another scenario: its seed differs",
        "Flo": "",
    }


def test_a_copy_under_another_name_gets_its_own_line_and_both_are_flagged(set_assignment):
    assignment = set_assignment()
    path = hand_in(assignment, "wei.json", played(assignment, "Wei"))
    path.with_name("ana.json").write_bytes(path.read_bytes().replace(b't": "Wei"', b't": "Ana"'))
    assert {name: line.as_data()["flags"] for name, line in lines(assignment).items()} == {
        "Ana": ["duplicated: same game as wei.json"],
        "Wei": ["duplicated: same game as ana.json"],
    }


def test_with_a_seed_each_names_get_their_own_weather_and_none_is_flagged(set_assignment):
    assignment = set_assignment('seeds = "each"')
    assert assignment.seed_of("Ana") == assignment.seed_of(" ana") != assignment.seed_of("Ben")
    for name in ("Ana", "Ben"):
        hand_in(assignment, f"{name}.json", played(assignment, name))
    assert [line.flags for line in lines(assignment).values()] == [[], []]


@pytest.mark.parametrize(
    ("counts", "file"), [("best", "2.json"), ("first", "1.json"), ("last", "3.json")]
)
def test_one_attempt_counts_for_each_student(set_assignment, counts, file):
    assignment = set_assignment(f'attempts = 3\ncounts = "{counts}"')
    for attempt, limit in enumerate((None, 0.2, 0.02), 1):
        hand_in(assignment, f"{attempt}.json", played(assignment, "Ana", limit, attempt=attempt))
    hand_in(assignment, "other.json", played(assignment, "Ana", seat="elsewhere"))
    marked = lines(assignment)
    assert (marked["Ana"].game.file, marked["Ana"].attempts) == (file, 3)
    assert marked["Ana [2]"].game.file == "other.json"


def test_damaged_and_foreign_files_are_listed_and_the_rest_marked(set_assignment, tmp_path):
    (tmp_path / "class").mkdir()
    (tmp_path / "class" / "roster.csv").write_text("Name\nAna\nBen\n")
    assignment = set_assignment('roster = "roster.csv"')
    whole = hand_in(assignment, "ana.json", played(assignment, "Ana")).read_bytes()
    for name, content in {
        "cut.json": whole[:999],
        "essay.pdf": b"%PDF\xff",
        "bad.zip": b"PK",
    }.items():
        (assignment.path.parent / name).write_bytes(content)
    book = gradebook(assignment.path.parent, assignment)
    assert ([line.name for line in book.lines], book.absent) == (["Ana"], ["Ben"])
    assert len(book.skipped) == 3
    assert "cut.json is damaged" in " ".join(book.skipped)


def zipped(tmp_path, entries):
    with zipfile.ZipFile(tmp_path / "export.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return tmp_path / "export.zip"


def test_a_zip_is_marked_alike_on_one_core_or_several(set_assignment, tmp_path, monkeypatch):
    assignment = set_assignment()
    saves = {
        f"{name}_100{n}_file_/x.json": Encoder().encode(
            played(assignment, name, 0.1 + n / 20).record
        )
        for n, name in enumerate(("李雷", "Ζωή", "Åsa"))
    }
    path = zipped(tmp_path, {**saves, "__MACOSX/._x.json": b"", "folder/": b""})
    alone = gradebook(path, assignment)
    monkeypatch.setattr(book_module, "BATCH", 1)
    assert list(gradebook(path, assignment).as_rows()) == list(alone.as_rows())
    assert ({line.name for line in alone.lines}, alone.skipped) == ({"李雷", "Ζωή", "Åsa"}, [])


@pytest.mark.parametrize(
    ("entries", "complaint"),
    [
        ({"../x.json": b""}, "points outside"),
        ({"/etc/x.json": b""}, "points outside"),
        ({"a\\..\\..\\x.json": b""}, "points outside"),
        ({"C:x.json": b""}, "points outside"),
        ({"big.json": b"0" * (33 * 2**20)}, "larger than 32 MB"),
        ({f"{n}.json": b"" for n in range(5001)}, "more than 5,000 entries"),
    ],
    ids=["parent", "absolute", "backslash", "drive", "large", "many"],
)
def test_an_unsafe_zip_is_refused(tmp_path, entries, complaint):
    with pytest.raises(FinmanError, match=complaint):
        gradebook(zipped(tmp_path, entries), None)


def test_a_zip_that_unpacks_to_too_much_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(submissions, "MOST_UNPACKED", 100)
    with pytest.raises(FinmanError, match="unpacks to more than"):
        gradebook(zipped(tmp_path, {"a.json": b"0" * 60, "b.json": b"0" * 60}), None)


def test_names_stay_text_in_the_gradebook_and_the_page(set_assignment):
    assignment = set_assignment(scenario="years = 8\nseed = 7")
    names = ['=HYPERLINK("x")', "+1", "-1", "@a", "<script>x</script>"]
    for n, name in enumerate(names):
        hand_in(assignment, f"={n}.json", played(assignment, name, None if n else 0.2))
    book = gradebook(assignment.path.parent, assignment)
    rows = list(csv.DictReader(io.StringIO(csv_bytes(book.as_rows()).decode("utf-8-sig"))))
    assert {row["name"].removeprefix("'") for row in rows} == set(names)
    assert not [row for row in rows if row["name"][0] in "=+-@" or row["file"][0] == "="]

    document = class_debrief(book)
    assert b"<script>" not in page(document)
    assert document.sections[1].blocks[0].rows == [["Cutting too late", "4"]]
    assert not [name for name in ("HYPERLINK", "script>") if name in repr(document.sections[:3])]
