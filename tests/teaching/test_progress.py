import json
import shutil

import pytest

from finman.core.home import home
from finman.core.shipped import OLDEST, TODAY
from finman.game.game import Game
from finman.play.controller import GameController
from finman.teaching import course
from finman.teaching.course import PreparedLesson, lesson_of, lesson_paths, read_lesson
from finman.teaching.lesson import Lesson
from finman.teaching.progress import note_progress
from finman.views.course import course_view
from tests.release.running import FILES
from tests.teaching.playing import new_game

# What the release stored of each shipped lesson in a save, by the lesson's name.
RELEASED = json.loads((FILES.parents[1] / "teaching/released-lessons.json").read_text("utf-8"))
OWN = """
title = "{title}"
scenario = {{ years = 1, seed = 1 }}
goals = [{{ text = "Stay.", figure = "job", at_least = 1 }}]
"""


@pytest.fixture
def file():
    (home() / "lessons").mkdir(parents=True, exist_ok=True)
    return home() / "progress.json"


@pytest.fixture(scope="module")
def record():
    return new_game().record


def progress(file):
    return {row.key: row.progress for row in course_view(file).lessons if row.progress}


def own_lesson(name, title):
    path = home() / "lessons" / name
    path.write_text(OWN.format(title=title))
    return path


def finish(controller):
    while not controller.game.over:
        controller.end_year()


def shown(record, stored):
    return lesson_of(record.model_copy(update={"lesson": stored}))


def words(lesson):
    return lesson.model_dump(exclude={"scenario", "rules", "aids"})


def test_the_best_attempt_is_kept(file):
    lesson = lesson_of(PreparedLesson.load(lesson_paths()["rebuilding"]).begin().record)
    seen = [progress(file).get("rebuilding")]
    for goals_met in (2, 3, 1):
        note_progress(lesson, goals_met, file)
        seen.append(progress(file)["rebuilding"])
    assert seen == [None, "2 of 3 goals", "passed", "passed"]
    assert json.loads(file.read_text()) == {"shipped:rebuilding": 3}


def test_released_progress_counts_for_all_twelve_lessons(file):
    file.write_text(json.dumps({each["title"]: len(each["goals"]) for each in RELEASED.values()}))
    assert progress(file) == dict.fromkeys(RELEASED, "passed")
    assert len(RELEASED) == 12


@pytest.mark.parametrize("name", RELEASED)
def test_a_first_releases_save_has_the_oldest_kept_words_and_counts_under_its_key(
    name, record, file
):
    lesson = shown(record, RELEASED[name])
    assert words(lesson) == words(read_lesson(lesson_paths(OLDEST)[name]))
    note_progress(lesson, 1, file)
    assert json.loads(file.read_text()) == {f"shipped:{name}": 1}


def test_a_save_keeps_its_own_words_if_its_goals_or_a_hint_differ(record):
    stored = RELEASED["patrols"]
    *goals, last = stored["goals"]
    harder = stored | {"goals": [*goals, last | {"at_least": 0.99}]}
    teachers = stored | {"hints": [{"text": "Ask me."}]}
    for each in harder, teachers:
        assert words(shown(record, each)) == words(Lesson.model_validate(each))


def test_a_new_save_of_a_shipped_lesson_follows_a_new_title(monkeypatch, file):
    record = PreparedLesson.load(lesson_paths()["patrols"]).begin().record
    retitled = read_lesson(lesson_paths()["patrols"]).model_copy(update={"title": "Patrullas"})
    monkeypatch.setattr(course, "_shipped", lambda data, _: retitled if data is TODAY else None)
    assert lesson_of(record).title == "Patrullas"
    note_progress(lesson_of(record), 4, file)
    assert progress(file) == {"patrols": "passed"}


def test_an_own_lesson_is_known_by_its_file_and_not_by_its_title(file):
    own_lesson("twin.toml", "Paper rules")
    game = PreparedLesson.load(own_lesson("patrols.toml", "Paper rules")).begin()
    finish(GameController(Game(game.world, game.record)))
    own_lesson("patrols.toml", "Another title")
    assert progress(file) == {"patrols.toml": "passed"}


def test_released_progress_of_an_own_lesson_moves_to_its_key(file):
    file.write_text(json.dumps({"Mine": 1, "Not in the folder": 2}))
    own_lesson("mine.toml", "Mine")
    finish(GameController(PreparedLesson.load(own_lesson("other.toml", "Other")).begin()))
    own_lesson("mine.toml", "Another title")
    assert progress(file) == {"mine": "passed", "other": "passed"}
    assert json.loads(file.read_text())["Not in the folder"] == 2


@pytest.mark.parametrize(("save", "name"), [("lesson", None), ("own-lesson", "Deep-Cut")])
def test_finishing_a_released_save_counts(save, name, file):
    shutil.copy(FILES / "home/lessons/Deep-Cut.toml", home() / "lessons")
    path = shutil.copy(FILES / f"home/saves/{save}-unfinished.json", home() / "game.json")
    controller = GameController.resume(path)
    finish(controller)
    names = {each["title"]: key for key, each in RELEASED.items()}
    assert list(progress(file)) == [name or names[controller.lesson.title]]


@pytest.mark.parametrize("damage", ["", "[1]", '{"shipped:patrols": "all"}', '{"x": 1e999}'])
def test_a_damaged_file_is_no_progress(damage, file):
    file.write_text(damage)
    assert progress(file) == {}
