"""An instructor's changes to the seats of a class. No student's file is ever deleted."""

import secrets
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import STUDENTS, ClassFolder
from finman.classroom.cutoffs import carry_cutoffs, keep_cutoffs
from finman.classroom.names import id_keys, listings, name_key, tidy_name
from finman.classroom.seas.class_sea import sea_in
from finman.classroom.seas.members import keep_membership, membership_of, save_of
from finman.classroom.seat import DEMO, Seat, Student
from finman.core.errors import FinmanError
from finman.core.files import reason
from finman.game.game import Game
from finman.game.records import Enrolment
from finman.game.sea.nation import NationGame
from finman.play.controller import GameController, NationController
from finman.play.permissions import INSTRUCTOR
from finman.storage.saves import SaveFile
from finman.text import tr

# Marking passes over a name that begins with a dot, in a folder and in a zip of it.
REMOVED, MERGED = ".removed", ".merged"


def latest_game(seat: Seat) -> GameController | None:
    """From the disk, for the instructor to read. In shared seas, it is their nation's."""
    if membership := membership_of(seat):
        file = SaveFile(save_of(seat, membership))
        return NationController(NationGame(sea_in(file), membership.nation), file, INSTRUCTOR)
    return GameController.resume(seat.attempt(seat.attempts), INSTRUCTOR) if seat.attempts else None


def comment(class_folder: ClassFolder, seat: Seat, text: str, year: int | None = None) -> None:
    """On the student's latest game, or on one year of it."""
    if not text.strip():
        raise FinmanError(tr("Type a comment first."))
    keep_cutoffs(class_folder)
    GameController.resume(seat.attempt(seat.attempts)).comment(text, year)


def rename(assignment: Assignment, seat: Seat, typed: str) -> Student:
    """The saves keep the former name, whose weather they are in. The gradebook has the new one.

    An ID or address from the roster may stand for the name, and tells namesakes apart.
    """
    name, student, rows = tidy_name(typed), seat.student, assignment.class_list.students
    roster = [each.name for each in rows]
    if len(found := [row for row in rows if row.keys & id_keys(name)]) == 1:
        if found[0].seat not in ("", seat.id):
            raise _taken(name)
        name = found[0].name
        student = student.model_copy(update={"id": found[0].id, "email": found[0].email})
    elif name_key(name) != name_key(student.name):
        student = student.model_copy(update={"id": "", "email": ""})
    listed = listings(roster, name)
    if roster and not listed:
        raise FinmanError(
            tr("That name is not on the class list."), tr("Type it as the class list has it.")
        )
    name = listed[0] if listed else name
    others = [s for at, s in ClassFolder(assignment.path.parent).students() if at.id != seat.id]
    if sum(name_key(other.name) == name_key(name) for other in others) >= max(len(listed), 1):
        raise _taken(name)
    renamed = student.relabelled(student.model_copy(update={"name": name}).among(_keys(others)))
    seat.assign(renamed)
    return renamed


def merge(class_folder: ClassFolder, kept: Seat, other: Seat) -> Seat:
    """A new seat under the name of `kept`, with no PIN yet. The two old ones are moved aside.

    Each game in which a year was played becomes an attempt, in the order of their last saving.
    In shared seas, the student stays in the nation of `kept`.
    """
    if kept.id == other.id:
        raise FinmanError(tr("Choose another student."))
    keep_cutoffs(class_folder)
    games = sorted((*_games(kept), *_games(other)), key=lambda game: game.record.saved)
    student, second, aside = kept.student, other.student, class_folder.folder / STUDENTS / MERGED
    rest = [s for at, s in class_folder.students() if at.id not in (kept.id, other.id)]
    merged = student.model_copy(update={"pin": "", "former": (*student.former, *second.labels)})
    # It is built out of sight, so that a failure leaves the class as it was.
    seat, before = Seat(aside / class_folder.new_seat_id()), []
    seat.assign(merged.relabelled(merged.among(_keys(rest))))
    for number, game in enumerate((game for game in games if game.years_served), 1):
        old = game.record
        name = old.enrolment.student if old.enrolment else student.label
        game.amend(enrolment=Enrolment(student=name, seat=seat.id, attempt=number))
        SaveFile(seat.attempt(number)).write(game)
        before.append((old, game.record))
    if membership := membership_of(kept) or membership_of(other):
        keep_membership(seat, membership)
    carry_cutoffs(class_folder, before)
    seat = _move(seat, aside.parent)
    _move(kept, aside)
    _move(other, aside)
    return seat


def remove(class_folder: ClassFolder, seat: Seat) -> Path:
    """Sign the student out and leave them unmarked. Gives the place that their folder went to."""
    keep_cutoffs(class_folder)
    return _move(seat, class_folder.folder / STUDENTS / REMOVED).folder


def removed(class_folder: ClassFolder) -> Iterator[tuple[Seat, Student]]:
    """Those who can be brought back."""
    for path in sorted((class_folder.folder / STUDENTS / REMOVED).glob("*/student.json")):
        with suppress(FinmanError):
            yield Seat(path.parent), Seat(path.parent).student


def bring_back(class_folder: ClassFolder, seat: Seat) -> None:
    """Undo a removal. If the name was taken meanwhile, it gets a number."""
    keep_cutoffs(class_folder)
    with suppress(FinmanError):  # a damaged save must not keep its student out
        carry_cutoffs(class_folder, [(game.record, game.record) for game in _games(seat)])
    student, taken = seat.student, _keys(other for _, other in class_folder.students())
    if name_key(student.label) in taken:
        seat.assign(student.relabelled(student.among(taken)))
    _move(seat, class_folder.folder / STUDENTS)


def demo_seat(class_folder: ClassFolder, *, afresh: bool = False) -> Seat:
    """The instructor's own. No PIN opens it, no control stops it, and nothing counts it."""
    seat = Seat(class_folder.folder / STUDENTS / DEMO)
    if not seat.is_taken:
        seat.assign(Student(name=tr("Demo"), pin=secrets.token_hex(16)))
    for number in range(seat.attempts if afresh else 0, 0, -1):
        SaveFile(seat.attempt(number)).delete()
    return seat


def _taken(name: str) -> FinmanError:
    return FinmanError(
        tr("Another student has joined as {name}.", name=name),
        tr("If they are the same person, merge the two."),
    )


def _keys(students: Iterable[Student]) -> set[str]:
    return {name_key(student.label) for student in students}


def _games(seat: Seat) -> list[Game]:
    return [SaveFile(seat.attempt(number + 1)).load() for number in range(seat.attempts)]


def _move(seat: Seat, parent: Path) -> Seat:
    try:
        parent.mkdir(exist_ok=True, mode=0o700)
        return Seat(seat.folder.rename(parent / seat.id))
    except OSError as error:
        raise FinmanError(
            tr("{folder} could not be moved: {cause}.", folder=seat.folder, cause=reason(error)),
            tr("Try again in a moment."),
        ) from None
