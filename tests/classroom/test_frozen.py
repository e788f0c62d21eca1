"""A class goes on with the data that it was made with, whatever a later FINMAN ships."""

import shutil

import pytest

from finman import __version__
from finman.classroom import frozen
from finman.classroom.assignment import FILE_NAME, Assignment, Terms
from finman.classroom.editing import amend
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.template import draft_assignment
from finman.core import shipped
from finman.core.errors import FinmanError
from finman.core.files import write_bytes
from finman.core.shipped import OLDEST, TODAY, ShippedData
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Enrolment
from finman.storage.save_format import Encoder, decode_game
from finman.storage.saves import SaveFile
from finman.teaching.course import PreparedLesson, lesson_of, lesson_paths

MODERN = {"edition": "modern", "species": "snapper", "years": "3", "seed": "5"}


def write_all(folder, files):
    for name, content in files.items():
        write_bytes(folder / name, content)
    return folder


@pytest.fixture
def upgrade(tmp_path, monkeypatch):
    """Ship another snapper, other rules, other lessons and one event fewer, and a new fishery."""

    def install():
        files = TODAY.files()
        del files["events/university.toml"]
        files["species/bream.toml"] = files["species/snapper.toml"]
        files["species/snapper.toml"] = files["species/seatrout.toml"]
        files["modern-rules.toml"] += b"\n[modern.people]\nfirst_mood = 0.4\n"
        for name in [name for name in files if name.startswith("lessons/")]:
            files[name] = files[name].replace(b"\nseed = ", b"\nseed = 1").replace(b"Your ", b"A ")
        later = ShippedData.kept_in(write_all(tmp_path / "later", files))
        for module in shipped, frozen:
            monkeypatch.setattr(module, "TODAY", later)
        monkeypatch.setattr("finman.fisheries.catalogue.TODAY", later)

    return install


def new_class(folder, options=MODERN, **terms):
    return write_all(folder, draft_assignment(Terms(**terms), options))


def join_and_play(folder, name):
    game = Assignment.load(folder).begin(Enrolment(student=name, seat=name))
    while not game.over:
        game.end_year(game.draft.plan)
    SaveFile(folder / f"{name}.json").write(game)
    return game


@pytest.mark.parametrize("lesson", [None, "creep"])
def test_a_student_who_joins_after_an_upgrade_gets_the_same_game_and_mark(
    tmp_path, upgrade, lesson
):
    options = {"years": "3"} if lesson else MODERN
    folder = new_class(tmp_path / "class", options, lesson=lesson)
    early = join_and_play(folder, "Ana")
    upgrade()
    late = join_and_play(folder, "Ben")
    assert late.record.years == early.record.years
    book = gradebook(folder, Assignment.load(folder))
    ana, ben = (line.as_data() for line in book.lines)
    assert ana["mark"] == ben["mark"] > 0
    assert not book.skipped
    assert not any("another" in str(flag) for line in book.lines for flag in line.flags)

    newer = join_and_play(new_class(tmp_path / "newer", options, lesson=lesson), "Cy")
    assert newer.record.years != early.record.years
    assert newer.world.rules.modern.people.first_mood == 0.4


def test_an_assignments_file_travels_alone_until_the_data_changes(tmp_path, upgrade):
    folder = new_class(tmp_path / "class")
    alone = shutil.copy(folder / FILE_NAME, tmp_path / FILE_NAME)
    assert Assignment.load(alone).exercise.world == Assignment.load(folder).exercise.world
    upgrade()
    with pytest.raises(FinmanError, match="another version of FINMAN"):
        Assignment.load(alone)


def test_a_copy_may_gain_other_line_endings_and_hidden_files_but_no_other_change(tmp_path, upgrade):
    folder = new_class(tmp_path / "class")
    before = Assignment.load(folder).exercise.world
    upgrade()
    (snapper,) = folder.glob(".frozen-*/species/snapper.toml")
    snapper.write_bytes(snapper.read_bytes().replace(b"\n", b"\r\n"))
    snapper.with_name("._snapper.toml").write_bytes(b"\0\5\26\7")
    assert Assignment.load(folder).exercise.world == before
    snapper.write_bytes(snapper.read_bytes() + b"more = 1")
    with pytest.raises(FinmanError, match="has been changed"):
        Assignment.load(folder)


def test_another_fishery_can_be_set_afterwards_even_one_that_came_later(tmp_path, upgrade):
    folder = new_class(tmp_path / "class")
    upgrade()
    for name, title in ("tuna", "tuna"), ("bream", "snapper"):
        changed = amend(Assignment.load(folder), {"scenario.species": name})
        assert title in changed.exercise.world.species.name.lower()


def test_an_assignment_that_froze_nothing_has_the_oldest_releases_data(tmp_path):
    assignment = amend(Assignment.load(new_class(tmp_path / "class")), {"frozen": None})
    assert assignment.exercise.world.shipped == OLDEST
    with pytest.raises(FinmanError, match="frozen"):
        amend(assignment, {"frozen": "../elsewhere"})


def test_a_save_takes_no_rule_from_a_later_release(upgrade):
    game = Game.new(Scenario(edition="modern", seed=1, history="none"))
    content = Encoder().encode(game.record).replace(b'"first_mood": 0.65,', b"")
    assert b"first_mood" not in content
    upgrade()
    assert decode_game(content, "save").world.rules.modern.people.first_mood == 0.65


def test_a_game_of_a_released_lesson_keeps_that_releases_words(upgrade):
    path = lesson_paths(OLDEST)["first-days"]
    record = PreparedLesson.load(path).begin().record
    lesson = record.lesson | {"scenario": {"lesson": "shipped:first-days"}}
    upgrade()
    assert lesson_of(record.model_copy(update={"lesson": lesson})).title == "Your first days"


def test_a_script_asks_for_a_release_by_name(upgrade, monkeypatch):
    upgrade()
    assert "snapper" not in World.create(Scenario(species="snapper")).species.name
    monkeypatch.setenv("FINMAN_RELEASE", "0.3.0")
    assert "snapper" in World.create(Scenario(species="snapper")).species.name
    monkeypatch.setenv("FINMAN_RELEASE", __version__)
    assert "snapper" not in World.create(Scenario(species="snapper")).species.name
    monkeypatch.setenv("FINMAN_RELEASE", "0.2")
    with pytest.raises(FinmanError, match=r"choose from: 0\.1\.0, 0\.3\.0"):
        World.create(Scenario())
