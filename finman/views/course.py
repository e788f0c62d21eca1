"""The list of lessons, with a person's progress."""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from finman.core.errors import FinmanError
from finman.core.files import printable
from finman.game.records import Record
from finman.teaching.course import lesson_key, lesson_of, lesson_paths, read_lesson, stored_key
from finman.teaching.progress import read_progress
from finman.text import tr, tr_count
from finman.views.lesson import lesson_view


@dataclass(frozen=True)
class LessonRow:
    """A lesson in the list. One that cannot be read has its file's name and a `problem`."""

    key: str  # its name, as `finman play` takes it
    title: str
    summary: str = ""
    goals: tuple[str, ...] = ()
    length: str = ""
    progress: str = ""
    passed: bool = False
    problem: str = ""
    edition: str = ""


@dataclass(frozen=True)
class CourseView:
    """The shipped lessons in order, and then the person's own."""

    title: str
    progress: str
    lessons: tuple[LessonRow, ...]


def course_view(progress_file: Path) -> CourseView:
    """Every lesson on offer, with the progress that this file holds."""
    best = read_progress(progress_file)
    rows = tuple(_row(name, path, best) for name, path in lesson_paths().items())
    passed = sum(row.passed for row in rows)
    progress = tr_count("{count} of {all} passed", "{count} of {all} passed", passed, all=len(rows))
    return CourseView(tr("Lessons"), progress, rows)


def lesson_after(record: Record) -> str:
    """The key of the row that follows this game's lesson. An assignment leads to none."""
    if record.enrolment or not (lesson := lesson_of(record)):
        return ""
    played, rows = stored_key(lesson), pairwise(lesson_paths().items())
    return next((name for (_, path), (name, _) in rows if lesson_key(path) == played), "")


def _row(name: str, path: Path, best: dict[str, int]) -> LessonRow:
    try:
        lesson = read_lesson(path)
    except FinmanError as error:
        problem = printable(str(error))
        return LessonRow(name, printable(path.name), progress=tr("cannot be read"), problem=problem)
    texts, met, goals = lesson_view(lesson), best.get(lesson_key(path)), len(lesson.goals)
    passed, progress = met is not None and met >= goals, ""
    if passed:
        progress = tr("passed")
    elif met is not None:
        progress = tr_count("{met} of {count} goal", "{met} of {count} goals", goals, met=met)
    length = tr("{minutes} min", minutes=lesson.minutes) if lesson.minutes else ""
    edition = tr("modern") if lesson.modern else tr("classic")
    return LessonRow(
        name, texts.title, texts.summary, texts.goals, length, progress, passed, edition=edition
    )
