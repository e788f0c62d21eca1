"""A class's scheme for each of its games, so that every page gives the gradebook's mark."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from finman.classroom.assignment import FILE_NAME, Assignment, CountedAttempt, Reveal, Terms
from finman.classroom.class_folder import ClassFolder
from finman.classroom.cutoffs import Cutoffs, read_cutoffs
from finman.classroom.seat import DEMO, Seat
from finman.core.errors import FinmanError
from finman.game.records import Record
from finman.play.controller import GameController
from finman.storage.saves import SaveFile
from finman.teaching.lesson import Lesson
from finman.teaching.mark_scheme import MarkScheme, OtherAttempt
from finman.teaching.marks import weighted_mark


def class_scheme(
    terms: Terms, folder: ClassFolder | None, record: Record, lesson: Lesson | None = None
) -> MarkScheme:
    """Without the class's `folder` every year counts, and without its `lesson` the save's goals."""
    scheme = MarkScheme(terms.marks.in_edition(record.scenario.edition), lesson)
    if folder is None:
        return scheme
    cutoffs, whose = read_cutoffs(folder), record.enrolment
    scheme = replace(scheme, years=cutoffs.years_counted(record))
    if not (whose and (whose.seat.isalnum() or whose.seat == DEMO)):  # it becomes a path
        return scheme
    if not (seat := folder.seat(whose.seat)).is_taken:
        return scheme
    with suppress(FinmanError):  # a damaged student.json takes only the name away
        if whose.student in seat.student.former:
            scheme = replace(scheme, student=seat.student.label)
    counted = _counted(seat, terms, scheme, cutoffs) if seat.attempts > 1 else None
    return (
        replace(scheme, instead=counted) if counted and counted.number != whose.attempt else scheme
    )


def _counted(seat: Seat, terms: Terms, scheme: MarkScheme, cutoffs: Cutoffs) -> OtherAttempt | None:
    """A mark rests on the truth, so none is given while the next year could still move it."""
    marks, all_practice = {}, []
    for number in range(1, seat.attempts + 1):
        with suppress(FinmanError):  # the gradebook skips a damaged save too
            game = SaveFile(seat.attempt(number)).load()
            if number == seat.attempts and not game.over and terms.reveal is Reveal.ENDING:
                return None if terms.counts is CountedAttempt.FIRST else OtherAttempt(number)
            own = replace(scheme, years=cutoffs.years_counted(game.record))
            marks[number] = weighted_mark(own.counted(game), own).total
            all_practice += [number] * bool(game.years_served and not own.years)
    if not marks:
        return None
    number = terms.counts.among(marks, all_practice)
    return OtherAttempt(number, marks[number])


def assignment_scheme(assignment: Assignment, record: Record) -> MarkScheme:
    """As the gradebook of the assignment's own folder has it."""
    assignment, folder = assignment.as_edited, ClassFolder(assignment.path.parent)
    return class_scheme(assignment.terms, folder, record, assignment.exercise.lesson)


def follow_its_class(controller: GameController) -> None:
    """Mark a student's game as its class does, if its save lies in that class's folder."""
    folders = controller.file.path.resolve().parents[:3] if controller.game.record.enrolment else ()
    if folder := next((each for each in folders if (each / FILE_NAME).is_file()), None):
        with suppress(FinmanError):  # the debrief then says that it has the usual weights
            controller.scheme_for = partial(assignment_scheme, Assignment.load(folder))
