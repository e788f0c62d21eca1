"""No output of any command destroys somebody's work."""

import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
import typer

from finman.classroom.class_folder import ClassFolder
from finman.cli import app
from finman.core.errors import FinmanError
from finman.core.outputs import check_output
from finman.engine.scenario import Scenario
from finman.game.game import Game
from finman.storage.saves import SaveFile

ROOT = Path(__file__).parents[2]
SMALL = "--rules rules.toml --replicates 2 --years 1 --seed 1"
AUTOPLAY = "autoplay --rules rules.toml --years 1 --seed 1"
# Each command with an output flag, and a file that it reads.
COMMANDS = {
    "autoplay": (f"{AUTOPLAY} --force", "rules.toml"),
    "review": ("review game.json", "game.json"),
    "briefing": ("briefing game.json", "game.json"),
    "class report": ("class report week1", "week1/assignment.toml"),
    "lab simulate": (f"lab simulate {SMALL}", "rules.toml"),
    "lab compare": (f"lab compare steward {SMALL}", "rules.toml"),
    "lab sweep": (f"lab sweep level 1 0.5 {SMALL}", "rules.toml"),
    "lab sensitivity": (f"lab sensitivity {SMALL}", "rules.toml"),
    "lab decide": (f"lab decide {SMALL}", "rules.toml"),
    "lab fit": ("lab fit albacore.csv --method schnute --force", "albacore.csv"),
}


def output_flags(command, words=()):
    for name, each in getattr(command, "commands", {}).items():
        yield from output_flags(each, (*words, name))
    for flag in (flag for parameter in command.params for flag in parameter.opts):
        if flag in ("--csv", "--save") or flag.endswith(("html", "-out")):
            yield " ".join(words), flag


@pytest.fixture(scope="module")
def game():
    game = Game.new(Scenario(years=1, seed=7))
    game.end_year(game.draft.plan)
    return game


@pytest.fixture(autouse=True)
def work(tmp_path, monkeypatch, game):
    monkeypatch.chdir(tmp_path)
    Path("rules.toml").write_text("[enforcement]\ncost_per_kind = 50_000")
    shutil.copy(ROOT / "examples" / "albacore.csv", ".")
    shutil.copy(ROOT / "species" / "tuna.toml", "cod.toml")
    SaveFile(Path("game.json")).write(game)
    Path("week1").mkdir()
    Path("week1/names.csv").write_text("name\nAna\n")
    Path("week1/assignment.toml").write_text(
        'kind = "assignment"\ntitle = "W"\nroster = "names.csv"\n[scenario]\nyears = 1\nseed = 7'
    )
    shutil.copy("game.json", "week1")


@pytest.fixture
def refused(finman):
    def run(command, victim):
        before = Path(victim).read_bytes()
        error = finman(*command.split(), code=2).err
        assert Path(victim).read_bytes() == before
        return error

    return run


@pytest.mark.parametrize(("name", "flag"), list(output_flags(typer.main.get_command(app))))
def test_every_output_flag_spares_what_its_command_reads(refused, name, flag):
    command, source = COMMANDS[name]
    assert "another name" in refused(f"{command} {flag} ./{source}", source).lower()


@pytest.mark.parametrize(
    "spelling", ["week1/../rules.toml", "new/../rules.toml", "soft", "hard", "here/rules.toml"]
)
def test_an_input_is_known_by_any_spelling(refused, spelling):
    Path("soft").symlink_to("rules.toml")
    Path("hard").hardlink_to("rules.toml")
    Path("here").symlink_to(Path.cwd())
    assert "read by this command" in refused(f"{AUTOPLAY} --force --save {spelling}", "rules.toml")


def test_a_detour_through_a_new_folder_is_no_way_round_force(refused):
    assert "--force" in refused(f"{AUTOPLAY} --save new/../game.json", "game.json")


def test_a_strategy_and_a_zip_of_saves_are_inputs_too(refused):
    Path("mine.py").write_text("from finman.engine.desk import fund\nplan = lambda d: fund(d, {})")
    command = f"{AUTOPLAY} --strategy mine.py:plan --force --save mine.py"
    assert "read by this command" in refused(command, "mine.py")
    with zipfile.ZipFile("all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("game.json")
    assert "is a zip" in refused("class report all.zip --csv all.zip", "all.zip")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("game.json", "is a saved game"),
        ("week1/assignment.toml", "is an assignment"),
        (ROOT / "finman/teaching/lessons/06-first-days.toml", "is a lesson"),
        *((path, "is a species") for path in sorted((ROOT / "species").glob("*.toml"))),
    ],
)
def test_work_is_known_under_any_name_even_if_damaged(source, words, encoding):
    Path("x.csv").write_text(Path(source).read_text("utf-8") + "\n= [", encoding)
    with pytest.raises(FinmanError, match=words):
        check_output(Path("x.csv"), b"year,catch")


def test_a_class_keeps_its_roster_keys_and_pins(refused):
    register = ClassFolder(Path("week1"))
    register.release()
    student = register.enrol("Ana", "salt:hash").folder / "student.json"
    for victim in "week1/names.csv", "week1/students/class.json", student:
        assert "belongs to a class" in refused(f"briefing game.json --html {victim}", victim)


def test_force_replaces_work_only_with_its_own_kind(finman, refused):
    assert "is a species" in refused(f"{AUTOPLAY} --force --save cod.toml", "cod.toml")
    assert "is a saved game" in refused("species new game.json --like tuna --force", "game.json")
    assert "read by" in refused("species new cod.toml --like cod.toml --name X --force", "cod.toml")
    finman("species", "new", "cod.toml", "--like", "hake", "--force")
    assert "mefisto" in Path("cod.toml").read_text("utf-8")
    finman(*AUTOPLAY.split(), "--force", "--save", "game.json")
    assert SaveFile(Path("game.json")).load().record.scenario.seed == 1


def test_a_class_may_be_set_again_from_its_own_species_but_not_over_its_rules(finman, refused):
    shutil.copy("rules.toml", "week1/species.toml")
    command = "class new week1 --force --years 1"
    error = refused(
        f"{command} --species cod.toml --rules week1/species.toml", "week1/species.toml"
    )
    assert "read by this command" in error
    shutil.copy("cod.toml", "week1/species.toml")
    finman(*command.split(), "--species", "week1/species.toml")
    assert "species.toml" in Path("week1/assignment.toml").read_text("utf-8")


def test_one_output_does_not_replace_another(finman):
    command = f"lab compare steward {SMALL} --csv out --html week1/../out"
    assert "another output" in finman(*command.split(), code=2).err
    assert "<html" not in Path("out").read_text("utf-8")


def test_earlier_reports_are_replaced_even_inside_the_folder_that_is_marked(finman):
    command = "class", "report", "week1", "--csv", "week1/marks.csv"
    finman(*command, "--html", "week1/page.html")
    finman(*command)
    for report in Path("week1/marks.csv"), Path("week1/page.html"):
        report.write_bytes(report.read_bytes() + b"stale")
    finman(*command, "--html", "week1/page.html")
    assert not [each for each in Path("week1").iterdir() if each.read_bytes().endswith(b"stale")]


def test_a_page_is_a_report_whatever_its_words_say(finman):
    finman("briefing", "game.json", "--html", "page.html")
    Path("page.html").write_bytes(Path("page.html").read_bytes() + b'\nmodel = "classic"')
    finman("briefing", "game.json", "--html", "page.html")
    assert b'model = "classic"' not in Path("page.html").read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps no pipes in folders")
def test_a_pipe_or_device_is_not_replaced(finman):
    os.mkfifo("pipe")
    assert "not an ordinary file" in finman("briefing", "game.json", "--html", "pipe", code=2).err


def test_a_disk_that_ignores_letter_case_is_believed(monkeypatch):
    stat, opened = os.stat, Path.open
    monkeypatch.setattr(os, "stat", lambda p, **k: stat(str(p).replace("RULES", "rules"), **k))
    monkeypatch.setattr(Path, "open", lambda p, *a: opened(p.with_name(p.name.lower()), *a))
    with pytest.raises(FinmanError, match="read by this command"):
        check_output(Path("RULES.toml"), b"", read=[Path("rules.toml")])


@pytest.mark.parametrize("name", ["con.csv", "NUL", "Aux.tar.html", "com1.csv", "marks 10:30.csv"])
def test_names_that_windows_reserves_are_refused_there(monkeypatch, name):
    monkeypatch.setattr(sys, "platform", "win32")
    check_output(Path("control.csv"), b"")
    with pytest.raises(FinmanError, match="Windows does not allow"):
        check_output(Path(name), b"")
