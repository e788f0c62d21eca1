"""What a roster changes for the students who have joined: a name, an ID or an address."""

from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.names import id_keys, name_key
from finman.classroom.roster import Roster
from finman.classroom.seat import Seat, Student
from finman.core.errors import FinmanError
from finman.game.records import Enrolment
from finman.text import tr


class SeatChange(NamedTuple):
    """A student as their seat has them, and as the roster does."""

    seat: Seat
    was: Student
    now: Student


def seat_changes(assignment: Assignment, roster: Roster) -> list[SeatChange]:
    """Nothing is written. A seat learns its row's ID, and one that knew it takes the row's name."""
    joined = list(ClassFolder(assignment.path.parent).students())
    found = [
        roster.playing(student.name, Enrolment(student=student.label, seat=seat.id))
        for seat, student in joined
    ]
    claims, placed = Counter(row for rows in found for row in rows), []
    for (seat, was), rows in zip(joined, found, strict=True):
        if len(rows) == 1 and (row := rows[0]).keys and (row.seat == seat.id or claims[row] == 1):
            placed.append((seat, was, row))
    renamed = {
        seat
        for seat, was, row in placed
        if row.seat == seat.id and name_key(row.name) != name_key(was.name)
    }
    taken, changes = {name_key(each.label) for seat, each in joined if seat not in renamed}, []
    for seat, was, row in placed:
        now = was.model_copy(update={"id": row.id, "email": row.email})
        if seat in renamed:
            now = was.relabelled(now.model_copy(update={"name": row.name}).among(taken))
            taken.add(name_key(now.label))
        changes += [SeatChange(seat, was, now)] * (now != was)
    return changes


def follow_roster(assignment: Assignment, roster: Roster | None = None) -> None:
    """Write the changes of the class's roster, or of this one, into the seats."""
    with suppress(FinmanError):  # a roster may be replaced because it cannot be read
        for seat, _, now in seat_changes(assignment, roster or assignment.class_list):
            seat.assign(now)


def change_notes(assignment: Assignment, roster: Roster) -> list[str]:
    """Each change that moves a mark to another name or ID, to be seen before it is accepted."""
    notes, listed = [], {name_key(row.name) for row in roster.students}
    for _, was, now in seat_changes(assignment, roster):
        words = {"old": was.label, "name": now.label, "id": now.id or now.email}
        if was.label != now.label:
            notes.append(
                tr(
                    "{old} has joined, and is matched to {name} by the ID {id}. They keep their "
                    "games and their PIN, and sign in as {name}.",
                    **words,
                )
            )
            if name_key(was.name) in listed:
                notes.append(
                    tr(
                        "! The {name} on this roster is taken for another student. If that is "
                        "wrong, cancel and correct the IDs.",
                        name=was.name,
                    )
                )
        elif was.id and now.id and id_keys(was.id) != id_keys(now.id):
            notes.append(
                tr(
                    "! {name} has joined with the ID {old}, and has {id} on this roster. Their "
                    "mark goes to {id}.",
                    **words | {"old": was.id},
                )
            )
    return notes
