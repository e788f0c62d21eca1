"""A student's games, played on an assignment's terms."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from secrets import token_hex

from finman.classroom.assignment import Assignment, Reveal, Terms
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import read_controls
from finman.classroom.cutoffs import keep_cutoffs
from finman.classroom.mark_schemes import assignment_scheme, class_scheme
from finman.classroom.names import tidy_name
from finman.classroom.seat import DEMO, Seat, Student
from finman.core.errors import FinmanError
from finman.core.home import home
from finman.game.game import Game
from finman.game.records import Enrolment
from finman.play.controller import GameController
from finman.play.folders import Folders
from finman.play.permissions import Permissions
from finman.storage.saves import SaveFailedError, SaveFile
from finman.teaching.lesson import Lesson
from finman.text import tr


class Attempt(GameController):
    """One of a student's games. `folder` is the class's, or None without a server."""

    def __init__(
        self, game: Game, file: SaveFile, seat: Seat, terms: Terms, folder: ClassFolder | None
    ) -> None:
        self.seat, self.terms, self._class = seat, terms, folder
        self.scheme_for = partial(class_scheme, terms, folder)
        own = Folders.under(seat.folder if folder else home())
        super().__init__(game, file, self._permitted, own)

    @classmethod
    def latest(cls, seat: Seat, terms: Terms, folder: ClassFolder | None) -> "Attempt":
        """The game that the student is playing, or played last."""
        return cls.open(seat, seat.attempts, terms, folder)

    @classmethod
    def dealt(cls, assignment: Assignment, seat: Seat, folder: ClassFolder | None) -> "Attempt":
        """Their latest game, or a first one, which is saved, if they have none."""
        if seat.attempts:
            attempt = cls.latest(seat, assignment.terms, folder)
        else:
            game = assignment.begin(Enrolment(student=seat.student.label, seat=seat.id))
            (file := SaveFile(seat.attempt(1))).write(game)
            attempt = cls(game, file, seat, assignment.terms, folder)
        attempt.with_goals_of(assignment.as_edited.exercise.lesson)
        if folder:
            attempt.scheme_for = partial(assignment_scheme, assignment)
        return attempt

    @classmethod
    def open(cls, seat: Seat, number: int, terms: Terms, folder: ClassFolder | None) -> "Attempt":
        """The student's game of this number, from 1."""
        file = SaveFile(seat.attempt(number))
        return cls(file.load(), file, seat, terms, folder)

    def with_goals_of(self, lesson: Lesson) -> "Attempt":
        """Itself, to be shown and marked by the assignment's goals in place of its save's."""
        self.assigned = lesson
        self.scheme_for = partial(class_scheme, self.terms, self._class, lesson=lesson)
        return self

    @property
    def farewell(self) -> str:
        if self.game.over:
            return tr("Hand in this file:\n{path}", path=self.file.path)
        return tr("When you have finished, hand in this file:\n{path}", path=self.file.path)

    def end_year(self, year: int | None = None) -> None:
        check_not_stopped(self, self.seat, self._class)
        super().end_year(year)

    def save_draft(self) -> None:
        self._check_seated()
        super().save_draft()

    def save(self) -> None:
        self._check_seated()
        if self._class:
            with suppress(FinmanError):  # the game must be kept even if the cut-offs cannot be
                keep_cutoffs(self._class, self.file.path)
        super().save()

    def _check_seated(self) -> None:
        """A game that is still open must not make its folder again, once that was moved aside."""
        if self._class and not self.seat.is_taken:
            raise SaveFailedError(tr("Your instructor has moved this game."), tr("Sign in again."))

    def _next_game(self, game: Game) -> "Attempt":
        seat, number = self.seat, self.seat.attempts + 1
        game.amend(enrolment=Enrolment(student=seat.student.label, seat=seat.id, attempt=number))
        attempt = Attempt(game, SaveFile(seat.attempt(number)), seat, self.terms, self._class)
        attempt.assigned, attempt.scheme_for = self.assigned, self.scheme_for
        attempt.save()
        return attempt

    def _permitted(self) -> Permissions:
        return student_permissions(self.game.over, self.seat, self.terms, self._class)


def student_permissions(
    over: bool, seat: Seat, terms: Terms, folder: ClassFolder | None
) -> Permissions:
    """There is no retry once the debriefs are released, since they give the answers away."""
    hosted = folder is not None
    sealed = Permissions(
        hosted, may_see_truth=False, may_retry=False, may_branch=False, may_comment=not hosted
    )
    if not over:
        return sealed
    try:
        released = terms.reveal is Reveal.RELEASE and folder and folder.keys.released
    except FinmanError:  # the class's keys cannot be read just now
        return sealed
    return replace(
        sealed,
        may_see_truth=bool(released) or terms.reveal is Reveal.ENDING,
        may_retry=not released and seat.attempts < terms.attempts,
    )


def check_not_stopped(controller: GameController, seat: Seat, folder: ClassFolder | None) -> None:
    """The instructor's pause, hold and deadline are kept here, for every front end."""
    governed = folder if seat.id != DEMO and not controller.game.over else None
    if governed and (refusal := read_controls(governed).refusal(controller.knowledge.year)):
        raise FinmanError(refusal, tr("You can still read your reports and change your plan."))


def check_played_alone(assignment: Assignment) -> None:
    """Refuse a class on shared seas, which needs its server."""
    if assignment.nations:
        raise FinmanError(
            tr("This class shares its seas, so it is played in the pages of the class's server."),
            tr(
                "Students open the link that the instructor gives. The instructor runs: {command}",
                command=f"finman class serve {assignment.path.parent}",
            ),
        )


def deal_first_game(assignment: Assignment, seat: Seat) -> None:
    """Save a student's first attempt, unless they have one."""
    if not seat.attempts:
        Attempt.dealt(assignment, seat, None)


def local_attempt(assignment: Assignment, name: str) -> Attempt:
    """On a student's own machine. The same name and assignment find the same games again."""
    check_played_alone(assignment)
    name = tidy_name(name)
    folder = assignment.local_folder(name, home() / "assignments")
    # The seat's own name is random, so that namesakes on two machines stay apart when marked.
    seat = Seat(
        next((path.parent for path in folder.glob("*/student.json")), folder / token_hex(4))
    )
    seat.assign(Student(name=name))
    return Attempt.dealt(assignment, seat, None)
