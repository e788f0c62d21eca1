"""A class's scheme for each of its games, so that every page gives the gradebook's mark."""

from contextlib import suppress
from functools import partial

from finman.classroom.assignment import FILE_NAME, Assignment, Terms
from finman.classroom.class_folder import ClassFolder
from finman.classroom.cutoffs import read_cutoffs
from finman.core.errors import FinmanError
from finman.game.records import Record
from finman.play.controller import GameController
from finman.teaching.lesson import Lesson
from finman.teaching.mark_scheme import MarkScheme


def class_scheme(
    terms: Terms, folder: ClassFolder | None, record: Record, lesson: Lesson | None = None
) -> MarkScheme:
    """Without the class's `folder` every year counts, and without its `lesson` the save's goals."""
    years = read_cutoffs(folder).years_counted(record) if folder else None
    return MarkScheme(terms.marks.in_edition(record.scenario.edition), lesson, years)


def assignment_scheme(assignment: Assignment, record: Record) -> MarkScheme:
    """As the gradebook of the assignment's own folder has it."""
    folder = ClassFolder(assignment.path.parent)
    return class_scheme(assignment.terms, folder, record, assignment.exercise.lesson)


def follow_its_class(controller: GameController) -> None:
    """Mark a student's game as its class does, if its save lies in that class's folder."""
    folders = controller.file.path.resolve().parents[:3] if controller.game.record.enrolment else ()
    if folder := next((each for each in folders if (each / FILE_NAME).is_file()), None):
        with suppress(FinmanError):  # the debrief then says that it has the usual weights
            controller.scheme_for = partial(assignment_scheme, Assignment.load(folder))
