import csv
import json
from functools import cache

import pytest

from finman.play.controller import GameController
from finman.storage.saves import SaveFile
from finman.teaching import replays
from finman.teaching.course import SHIPPED
from finman.text import in_language
from tests.pseudo_language import escaped, pseudo_language
from tests.teaching.playing import new_game, play

HOSTILE = "=1+1 [/x] <script>alert(1)</script> Zoë 🐟"
ENTRIES = {1: {"effort_limit": 0.2}, 3: {"enforcement": 20_000}}


@pytest.fixture(autouse=True)
def fewer_weathers(monkeypatch):
    monkeypatch.setattr(replays, "OTHER_WEATHERS", 20)


def saved(game, path):
    SaveFile(path).write(game)
    return path


@cache
def played(**until):
    return play(new_game(years=5), ENTRIES, **until)


@pytest.fixture
def finished(tmp_path):
    return saved(played(), tmp_path / "finished.json")


@pytest.fixture
def unfinished(tmp_path):
    return saved(played(until=2), tmp_path / "unfinished.json")


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_json_gives_the_outcome_and_the_mistake(finman, finished):
    told = json.loads(finman("review", finished, "--json").out)
    assert (told["years_served"], told["dismissed"], told["marks"]) == (5, False, [])
    assert told["findings"][0]["kind"] == "patrols"
    assert [point["year"] for point in told["turning_points"] if point["gain"] > 0] == [3]


def test_the_table_has_a_row_a_year_with_truth_beside_report(finman, finished, tmp_path):
    finman("review", finished, "--csv", tmp_path / "years.csv")
    rows, years = table(tmp_path / "years.csv"), SaveFile(finished).load().record.years
    assert all(name.isidentifier() and name.isascii() for name in rows[0])
    assert [float(row["patrol_cover_fraction"]) for row in rows] == [1, 1, 0.2, 0.2, 0.2]
    assert [(float(r["spawning_true_eggs"]), float(r["spawning_reported_eggs"])) for r in rows] == [
        (year.truth.figures["spawning"], year.report.figures["spawning"].value) for year in years
    ]


def test_peoples_text_stays_text(finman, tmp_path):
    game = new_game(years=1)
    game.end_year(game.draft.plan, HOSTILE)
    game.amend(name=HOSTILE)
    path = saved(game, tmp_path / "game.json")
    finman("review", path, "--comment", f"{HOSTILE}\x1b[2J", "--year", 1)
    printed = finman(
        "review", path, "--text", "--html", tmp_path / "a.html", "--csv", tmp_path / "a.csv"
    ).out
    assert printed.count(HOSTILE) == 3
    assert "\x1b" not in printed
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<script" not in page
    assert page.count("&lt;script&gt;alert(1)&lt;/script&gt; Zoë 🐟") == 4
    (row,) = table(tmp_path / "a.csv")
    assert row["note"] == f"'{HOSTILE}"
    assert row["comments"].startswith(f"'{HOSTILE}")


def test_a_comment_is_shown_and_leaves_the_play_as_it_was(finman, finished):
    before = SaveFile(finished).load().record.years
    finman("review", finished, "--comment", "Why cut the patrols?", "--year", 3)
    finman("review", finished, "--comment", "A fair start.")
    assert SaveFile(finished).load().record.years == before
    finman("verify", finished)
    summary, _, years = finman("review", finished).out.partition("Rivals")
    assert "A fair start." in summary
    assert "Why cut the patrols?" in years.split("\nYear 3")[1].split("\nYear 4")[0]


def test_a_branch_is_a_new_marked_save_with_the_same_past(finman, finished, tmp_path):
    before = finished.read_bytes()
    finman("review", finished, "--branch", 3)
    assert finished.read_bytes() == before
    (path,) = (tmp_path / "home" / "saves").glob("*.json")
    assert SaveFile(path).load().record.years == SaveFile(finished).load().record.years[:2]
    (mark,) = json.loads(finman("review", path, "--json").out)["marks"]
    assert "tried again from year 3" in mark


@pytest.mark.parametrize(("look", "seen_in"), [("review", 3), ("briefing", None)])
def test_playing_on_after_the_truth_was_shown_is_marked(finman, unfinished, look, seen_in):
    before = unfinished.read_bytes()
    assert ("shows the truth" in finman(look, unfinished).err) == bool(seen_in)
    assert unfinished.read_bytes() == before
    controller = GameController.resume(unfinished)
    controller.end_year()
    controller.save()
    assert SaveFile(unfinished).load().record.truth_seen_in == seen_in


def test_another_models_save_opens_and_says_what_is_unavailable(finman, finished):
    today = json.loads(finman("review", finished, "--json").out)
    finished.write_text(json.dumps(json.loads(finished.read_bytes()) | {"model_version": 99}))
    told = json.loads(finman("review", finished, "--json").out)
    assert told["findings"] == today["findings"]
    assert (told["turning_points"], told["luck"]) == ([], None)
    printed = " ".join(finman("review", finished).out.split())
    assert told["unavailable"] in printed
    assert "Year 5 You saw" in printed
    assert "another version" in finman("review", finished, "--branch", 2, code=2).err


@pytest.mark.parametrize("words", ["review --html", "review --csv", "briefing --html"])
def test_a_report_never_replaces_a_save(finman, finished, unfinished, words):
    command, option = words.split()
    for path in finished, unfinished:
        before = path.read_bytes()
        assert "is a saved game" in finman(command, finished, option, path, code=2).err
        assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        (("--year", 2), "--year is for a comment"),
        (("--comment", "Hm", "--year", 6), "Year 6 has not been played"),
        (("--comment", " "), "text"),
        (("--branch", 0), "Choose 1 to 5"),
        (("--comment", "Hm", "--branch", 9), "Choose 1 to 5"),
    ],
)
def test_a_wrong_option_changes_nothing(finman, finished, options, problem):
    before = finished.read_bytes()
    assert problem in finman("review", finished, *options, code=2).err
    assert finished.read_bytes() == before


def test_a_game_not_yet_begun_has_an_empty_debrief(finman, tmp_path):
    path = saved(new_game(), tmp_path / "new.json")
    assert "No year has been played" in finman("review", path).out
    assert json.loads(finman("review", path, "--json").out)["years_served"] == 0


def test_lessons_are_listed_and_checked(finman, tmp_path):
    assert "Whose fish?" in finman("lessons").out
    assert "'Paper rules' is sound" in finman("lessons", SHIPPED / "09-patrols.toml").out
    (tmp_path / "mine.toml").write_text('title = "Mine"\nminutes = "soon"')
    assert "minutes" in finman("lessons", tmp_path / "mine.toml", code=2).err


def test_the_glossary_explains_and_suggests(finman):
    assert "The lower right is safe" in " ".join(finman("glossary", "kobe").out.split())
    assert "steward" in finman("glossary", "stewart", code=2).err


def test_no_output_escapes_the_catalogue(finman, finished, monkeypatch):
    monkeypatch.setenv("COLUMNS", "300")
    commands = [
        ["review", finished, "--text", "--comment", "1"],
        ["verify", finished],
        ["autoplay", "--seed", 1, "--years", 2],
        ["glossary"],
    ]
    with in_language(pseudo_language()):
        printed = [finman(*command).out for command in commands]
        printed.append(finman("glossary", "123456", code=2).err)
        printed.append(finman("review", finished, "--year", 1, code=2).err)
    assert escaped("\n".join(printed).splitlines(), ["Gag grouper", "steward"]) == []
