"""The class that students can join now."""

import time
from hashlib import blake2b
from pathlib import Path

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.progress import ClassMonitor
from finman.classroom.projector_view import Projector
from finman.classroom.roster_changes import follow_roster
from finman.classroom.seas.class_sea import ClassSea
from finman.classroom.seas.dealing import ClassSeas
from finman.classroom.seat import Seat
from finman.game.records import Record
from finman.web.players import SeaStudent, SeatedStudent
from finman.web.sign_in import SignIn

FORGOTTEN_AFTER = 3600  # seconds, after which an absent student's game is read from disk again


class OpenClass:
    """Its assignment, its sign-in, and the students whose games are in memory."""

    def __init__(self, assignment: Assignment) -> None:
        follow_roster(assignment)  # which may have been changed by hand
        self.assignment = assignment
        self.class_folder = ClassFolder(assignment.path.parent.resolve())
        self.admission = SignIn(self.class_folder, assignment.roster)
        self.seas = ClassSeas(assignment) if assignment.nations else None
        self.monitor = ClassMonitor(assignment, self._saved_record, self.seas)
        self.projector = Projector(assignment, self.seas)
        self.cookie = cookie_name(self.class_folder.keys.secret)
        self.students: dict[str, SeatedStudent] = {}

    def follow(self, assignment: Assignment) -> None:
        """Take up a new roster. Games in memory stay as they are."""
        self.assignment, self.admission = assignment, SignIn(self.class_folder, assignment.roster)
        if self.seas:
            self.seas.assignment = assignment
        self.read_roster()

    def read_roster(self) -> None:
        """Call it when seats have changed, since the sign-in and the teams depend on them."""
        self.admission.roster = self.monitor.roster = self.assignment.roster
        if self.seas:
            self.seas.review_members()

    def seat(self, player: str) -> Seat:
        """`player` is a seat's ID, from a ticket that has been checked."""
        return self.class_folder.seat(player)

    def sea_of(self, player: str) -> ClassSea | None:
        """The shared sea that they play in, if it is open."""
        membership = self.seas.members.get(player) if self.seas else None
        if self.seas is None or membership is None:
            return None
        return next((each for each in self.seas.opened if each.number == membership.sea), None)

    def seated(self, player: str) -> SeatedStudent:
        """Their place at the pages."""
        if player not in self.students:
            horizon = time.monotonic() - FORGOTTEN_AFTER
            for key in [key for key, each in self.students.items() if each.last_seen < horizon]:
                del self.students[key]
            seat = self.seat(player)
            self.students[player] = (
                SeaStudent(seat, self.seas, self.class_folder)
                if self.seas
                else SeatedStudent(seat, self.assignment, self.class_folder)
            )
        return self.students[player]

    def _saved_record(self, path: Path) -> Record | None:
        seat = self.seat(path.parent.name)
        student = self.students.get(seat.id)
        return student.saved_record(seat.folder / path.name) if student else None


def cookie_name(secret: str) -> str:
    """Cookies ignore ports, so two servers on one machine need different names."""
    return f"finman-{blake2b(secret.encode(), digest_size=4).hexdigest()}"
