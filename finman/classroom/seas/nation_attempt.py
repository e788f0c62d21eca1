"""A student's side of a sea, played on an assignment's terms."""

from dataclasses import replace
from functools import partial

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import check_not_stopped, student_permissions
from finman.classroom.controls import ClassControls, read_controls
from finman.classroom.mark_schemes import assignment_scheme
from finman.classroom.seas.class_sea import ClassSea, SeaNews
from finman.classroom.seas.members import Membership, keep_membership, membership_of, save_of
from finman.classroom.seat import DEMO, Seat
from finman.game.sea.nation import NationGame
from finman.play.controller import NationController, Stage
from finman.play.folders import Folders
from finman.play.permissions import Permissions


class NationAttempt(NationController):
    """Teammates each have one, and all of them change the nation's one draft."""

    def __init__(self, class_sea: ClassSea, seat: Seat, membership: Membership) -> None:
        self.class_sea, self.seat, self.membership = class_sea, seat, membership
        self.scheme_for = partial(assignment_scheme, class_sea.assignment)
        self.assigned = class_sea.assignment.as_edited.exercise.lesson
        game = NationGame(class_sea.sea, membership.nation)
        super().__init__(game, class_sea.file, self._permitted, Folders.under(seat.folder))

    @classmethod
    def saved(cls, assignment: Assignment, seat: Seat) -> "NationAttempt | None":
        """A copy from the disk, to read. None if the student has no nation."""
        if (membership := membership_of(seat)) is None:
            return None
        path = save_of(seat, membership)
        return cls(ClassSea.open(membership.sea, path, assignment), seat, membership)

    @property
    def stage(self) -> Stage:
        if self.game.over:
            return Stage.ENDING
        return Stage.YEAR if self.membership.accepted else Stage.LETTER

    @property
    def news(self) -> SeaNews:
        """How the year stands. The demo has no timer."""
        if self.seat.id == DEMO:
            return self.class_sea.news(ClassControls())._replace(ends=None)
        return self.class_sea.news(read_controls(self.class_sea.class_folder))

    def accept_post(self) -> None:
        self.membership = self.membership.model_copy(update={"accepted": True})
        keep_membership(self.seat, self.membership)

    def end_year(self, year: int | None = None) -> None:
        check_not_stopped(self, self.seat, self.class_sea.class_folder)
        super().end_year(year)

    def save(self) -> None:
        self.class_sea.keep_cutoffs()
        super().save()

    def _permitted(self) -> Permissions:
        sea = self.class_sea
        granted = student_permissions(self.game.over, self.seat, sea.terms, sea.class_folder)
        return replace(granted, may_retry=False)
