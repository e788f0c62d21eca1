import json
import os
import shlex
import subprocess
import sys

import pytest
from typer.main import get_command

from finman import __version__
from finman.cli import app
from finman.fisheries.catalogue import SHIPPED

SHORT = ("--seed", 1, "--years", 2)


def commands(command, words=()):
    yield words
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, (*words, name))


@pytest.mark.parametrize("words", list(commands(get_command(app))), ids=" ".join)
def test_every_commands_help_has_an_example_that_uses_its_own_options(finman, words):
    example = shlex.split(finman(*words, "--help").out.partition("Example:")[2])
    assert example[: len(words) + 1] == ["finman", *words]
    # An unknown option is refused before --help is obeyed.
    assert "Usage:" in finman(*example[1:], "--help").out


def test_the_version(finman):
    assert finman("--version").out == f"finman {__version__}\n"


@pytest.mark.parametrize(("strategy", "dismissed"), [("steward", False), ("Open Access", True)])
def test_autoplay_tells_how_the_term_ended(finman, strategy, dismissed):
    result = json.loads(finman("autoplay", "--strategy", strategy, "--seed", 1, "--json").out)
    assert (result["dismissed"], result["years_served"] < 20) == (dismissed, dismissed)


def test_a_save_verifies_until_it_is_edited(finman, tmp_path):
    finman("autoplay", *SHORT, "--save", save := tmp_path / "new" / "game.json")
    assert "Verified" in finman("verify", save).out
    data = json.loads(save.read_bytes())
    data["years"][1]["secrets"]["utility"] = 1
    save.write_text(json.dumps(data))
    assert "year 2 > secrets > utility" in finman("verify", save, code=1).out
    assert not json.loads(finman("verify", save, "--json", code=1).out)["verified"]


def test_autoplay_replaces_a_file_only_when_forced(finman, tmp_path):
    (save := tmp_path / "game.json").write_text("mine")
    assert "--force" in finman("autoplay", *SHORT, "--save", save, code=2).err
    assert save.read_text() == "mine"
    finman("autoplay", *SHORT, "--save", save, "--force")
    assert "Verified" in finman("verify", save).out


def test_a_rules_file_changes_the_game_and_travels_in_the_save(finman, tmp_path):
    (rules := tmp_path / "rules.toml").write_text("[Budget]\nchanges = false", "utf-16")
    finman("autoplay", *SHORT, "--rules", rules, "--save", save := tmp_path / "game.json")
    rules.unlink()
    assert json.loads(save.read_bytes())["years"][1]["bulletin"]["next_budget"] == 1e6
    finman("verify", save)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("autoplay --species gruoper", "Did you mean 'grouper'?"),
        ("autoplay --species anchovy --fleets recreational", "Choose from: one, two."),
        ("autoplay --authority 50", "100, 67 or 33"),
        ("autoplay --years 101", "at most 100"),
        ("autoplay --seed x", "seed is 'x'"),
        ("autoplay --first-fleet-oldest 5", "no age classes to divide"),
        ("autoplay --strategy stewart", "Did you mean 'steward'?"),
        ("autoplay --rules typo.toml", "Did you mean 'highest_risk'?"),
        ("autoplay --years 1 --save .", "is a folder"),
        ("autoplay --years 1 --save typo.toml/game.json", "could not be written"),
        ("verify absent.json", "There is no file"),
        ("verify typo.toml", "not a FINMAN saved game"),
        ("play other.json", "not a FINMAN saved game"),
        ("play game.json --seed 1", "has its own scenario"),
        ("play", "needs a terminal"),
        ("", "needs a terminal"),
    ],
)
def test_bad_input_exits_2_with_one_plain_message(finman, tmp_path, monkeypatch, command, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "typo.toml").write_text("tenure.higest_risk = 0.5")
    (tmp_path / "other.json").write_text("{}")
    printed = finman(*command.split(), code=2)
    assert message in printed.err
    assert (printed.out, printed.err.count("\n")) == ("", 1)


def test_a_locale_without_utf8_still_plays_and_saves(tmp_path):
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": ""}
    (species := tmp_path / "mero.toml").write_bytes(
        (SHIPPED / "grouper.toml").read_bytes().replace(b"Gag grouper", "Mero de Yucatán".encode())
    )
    options = ["--species", species, "--years", "1", "--save", save := tmp_path / "game.json"]
    command = [sys.executable, "-m", "finman", "autoplay", *options]
    printed = subprocess.check_output(command, env=os.environ | locale, cwd=SHIPPED.parent)
    assert printed.decode("ascii").startswith("Mero de Yucat?n")
    assert json.loads(save.read_bytes())["name"] == "Mero de Yucatán"


def test_a_name_too_long_for_the_system_is_refused_plainly(finman):
    # From 3.14, Python says that such a file does not exist.
    cause = "too long" if sys.version_info < (3, 14) else "no strategy called"
    assert cause in finman("autoplay", "--strategy", "a" * 300, code=2).err


def test_a_suggested_command_is_named_as_the_launcher_was_run(finman, monkeypatch, tmp_path):
    monkeypatch.setenv("FINMAN_COMMAND", "python3 run.py")
    assert "with: python3 run.py class new" in finman("class", "check", tmp_path, code=2).err
    assert "Try 'python3 run.py verify -h'" in finman("verify", code=2).err
    assert "Example: python3 run.py verify" in finman("verify", "-h").out
