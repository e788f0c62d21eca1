"""What a student may see of their own result."""

from collections.abc import Iterator
from dataclasses import dataclass

from finman.classroom.assignment import Assignment, Reveal
from finman.classroom.attempts import Attempt, deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.mark_schemes import assignment_scheme
from finman.classroom.marking.gradebook import GradebookLine, gradebook
from finman.classroom.seas.nation_attempt import NationAttempt
from finman.classroom.seat import DEMO, Seat
from finman.documents.charts.chart import Chart
from finman.documents.document import Document, Grid
from finman.game.game import Game
from finman.play.controller import GameController
from finman.text import tr
from finman.views.debrief import Debrief
from finman.views.mark import points_table
from finman.views.mark_words import mark_text
from finman.views.report_charts import stock_chart


@dataclass(frozen=True)
class StudentReport:
    """With no `debrief`, it holds only what the student was told and, once released, the mark."""

    mark: str  # out of 100; empty until they may see it
    points: float  # the same, to draw
    parts: Grid | None
    notes: list[str]
    debrief: Document | None
    told: Chart  # the stock in their latest game, as it was reported


def revealed_attempt(assignment: Assignment, seat: Seat) -> GameController | None:
    """The game that counts. If they may not see its truth, the latest whose truth they may see."""
    seen = [each for each in _attempts(assignment, seat) if each.permissions.may_see_truth]
    other = assignment_scheme(assignment, seen[0].game.record).instead if seen else None
    counted = (each for each in seen if other and each.file.path == seat.attempt(other.number))
    return next(counted, next(iter(seen), None))


def student_debrief(assignment: Assignment, game: Game) -> Document:
    """A student's debrief, with the gradebook's mark."""
    return Debrief(game, assignment_scheme(assignment, game.record)).document


def _attempts(assignment: Assignment, seat: Seat) -> Iterator[GameController]:
    """The latest first."""
    if nation := NationAttempt.saved(assignment, seat):
        yield nation
        return
    deal_first_game(assignment, seat)
    for number in range(seat.attempts, 0, -1):
        yield Attempt.open(seat, number, assignment.terms, ClassFolder(assignment.path.parent))


def _line(assignment: Assignment, seat: Seat, latest: GameController) -> GradebookLine | None:
    if not assignment.nations or seat.id == DEMO:
        return next(iter(gradebook(seat.folder, assignment).lines), None)
    lines = gradebook(latest.file.path, assignment).lines
    return next((x for x in lines if x.game.enrolment and x.game.enrolment.seat == seat.id), None)


def student_report(assignment: Assignment, seat: Seat) -> StudentReport:
    """A mark rests on the truth, so none is shown that the next year could still move."""
    class_folder, reveal = ClassFolder(assignment.path.parent), assignment.terms.reveal
    latest = next(_attempts(assignment, seat))
    revealed, knowledge = revealed_attempt(assignment, seat), latest.knowledge
    released = reveal is Reveal.RELEASE and class_folder.keys.released
    marked = released or latest.permissions.may_see_truth
    line = _line(assignment.as_edited, seat, latest) if marked else None
    notes = _about_the_mark(line) if line else [_when_the_mark_comes(reveal)]
    if not latest.game.over:
        played, term = len(knowledge.served), knowledge.post.term
        notes.append(
            tr("Your game is not finished. Years played: {year} of {term}.", year=played, term=term)
        )
        if released and not revealed:
            notes.append(tr("Finish it for practice, and you will see the truth and the debrief."))
    return StudentReport(
        mark=mark_text(line.game.marks.total) if line else "",
        points=line.game.marks.total if line else 0,
        parts=points_table({tr("Points"): line.game.marks.weighted}) if line else None,
        notes=notes,
        debrief=student_debrief(assignment, revealed.game) if revealed else None,
        told=stock_chart(knowledge),
    )


def _about_the_mark(line: GradebookLine) -> list[str]:
    notes = []
    if line.attempts > 1 and (enrolment := line.game.enrolment):
        notes.append(tr("Attempt {number} is the one that counts.", number=enrolment.attempt))
    if line.practice_years:
        notes.append(tr("The mark counts only the years played before the release."))
    return notes


def _when_the_mark_comes(reveal: Reveal) -> str:
    return {
        Reveal.RELEASE: tr("Your mark comes when your instructor releases it."),
        Reveal.ENDING: tr("Your mark comes when your game is over."),
        Reveal.NEVER: tr("In this class, only your instructor sees the truth and the marks."),
    }[reveal]
