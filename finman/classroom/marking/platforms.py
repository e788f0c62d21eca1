"""Marks in the files that Canvas and Moodle import. Their headings are never translated."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from finman.classroom.marking.gradebook import Gradebook, GradebookLine
from finman.classroom.roster import ListedStudent
from finman.classroom.roster_words import RosterRole, is_login, role_of
from finman.tables.writer import csv_bytes
from finman.text import tr
from finman.text.numbers import fixed

_CANVAS_HEADINGS = "Student", "ID", "SIS User ID", "SIS Login ID", "Section"
_FULL_MARKS = 100


class Unmatched(NamedTuple):
    """A mark that is not in the file. `reason` is a sentence."""

    name: str
    mark: float
    reason: str

    def __str__(self) -> str:
        mark = fixed(self.mark, 1)
        return tr("{name}, with {mark}: {reason}", name=self.name, mark=mark, reason=self.reason)


@dataclass(frozen=True)
class PlatformFile:
    """A student who has no game has no row, so that the platform keeps what it has for them."""

    platform: str
    content: bytes
    matched: int
    unmatched: list[Unmatched]
    steps: str  # how to import it

    @property
    def summary(self) -> str:
        """How many marks it holds."""
        everyone = self.matched + len(self.unmatched)
        return tr("Marks in the file: {count} of {all}.", count=self.matched, all=everyone)


def canvas_file(book: Gradebook) -> PlatformFile:
    """For Import, in Canvas's Gradebook."""
    found, unmatched = _match(book, lambda student: any(_canvas_cells(student)[1:4]))
    rows: list[list[object]] = [
        [*_CANVAS_HEADINGS, _column_title(book)],
        ["Points Possible", "", "", "", "", _FULL_MARKS],
        *([*_canvas_cells(student), line.game.marks.total] for student, line in found),
    ]
    steps = tr("In Canvas, open Grades, choose Import, and upload the file.")
    return PlatformFile("Canvas", csv_bytes(rows), len(found), unmatched, steps)


def moodle_file(book: Gradebook) -> PlatformFile:
    """For Moodle's CSV import. It matches on one column, so that is the fullest."""
    keys: dict[str, Callable[[ListedStudent], str]] = {
        "ID number": _school_id,
        "Email address": lambda student: student.email,
        "Username": _login,
    }
    heading = max(keys, key=lambda key: sum(map(bool, map(keys[key], book.roster.students))))
    found, unmatched = _match(book, keys[heading])
    rows: list[list[object]] = [
        [heading, "Full name", _column_title(book)],
        *([keys[heading](student), student.name, line.game.marks.total] for student, line in found),
    ]
    steps = tr(
        "In Moodle, open Grades, choose Import, and upload the file. Map from '{column}' to the "
        "same field. Map the last column to a new grade item.",
        column=heading,
    )
    return PlatformFile("Moodle", csv_bytes(rows), len(found), unmatched, steps)


PLATFORMS = {"canvas": canvas_file, "moodle": moodle_file}


def _match(
    book: Gradebook, identifier: Callable[[ListedStudent], object]
) -> tuple[list[tuple[ListedStudent, GradebookLine]], list[Unmatched]]:
    """Nothing is guessed, since a guess could give one student another's mark."""
    listings = [book.roster.playing(line.game.student, line.game.enrolment) for line in book.lines]
    claims = Counter(student for listed in listings for student in listed)
    found, unmatched = [], []
    for line, listed in zip(book.lines, listings, strict=True):
        if not listed:
            reason = tr("This name is not on the roster.")
        elif len(listed) > 1 and listed[0].doubt:
            reason = tr(
                "The roster has this student's ID on one row and their name on another: {rows}. "
                "To say which is theirs, rename the student to that ID.",
                rows="; ".join(f"{row.name}, {row.id or row.email}" for row in listed),
            )
        elif len(listed) > 1:
            reason = tr(
                "Several students on the roster have this name. To say which, rename the student "
                "to their ID."
            )
        elif claims[listed[0]] > 1:
            reason = tr("Several games were played under this name.")
        elif not identifier(listed[0]):
            reason = tr("The roster has no ID for this student.")
        else:
            found.append((listed[0], line))
            continue
        unmatched.append(Unmatched(line.name, line.game.marks.total, reason))
    return found, unmatched


def _canvas_cells(student: ListedStudent) -> list[str]:
    """Canvas trusts its own ID before all else, so only its own export may fill that column."""
    cells = dict(student.cells)
    starts = ["student", "id"], ["lastname", "firstname", "id"]
    opens = any(list(cells)[: len(start)] == start for start in starts) and "section" in cells
    has_sis = any(heading.lower() in cells for heading in _CANVAS_HEADINGS if "SIS" in heading)
    if opens or (has_sis and "id" in cells):
        return [student.name, *(cells.get(heading.lower(), "") for heading in _CANVAS_HEADINGS[1:])]
    return [student.name, "", _school_id(student), student.email or _login(student), ""]


def _login(student: ListedStudent) -> str:
    logins = (cell.removeprefix("#") for title, cell in student.cells if is_login(title))
    return next(filter(None, logins), "")


def _school_id(student: ListedStudent) -> str:
    """Where a roster has no ID, a login stands in. The platforms keep the two apart."""
    ids = (
        c for title, c in student.cells if role_of(title) is RosterRole.ID and not is_login(title)
    )
    return student.id if student.id != _login(student) or student.id in ids else ""


def _column_title(book: Gradebook) -> str:
    # Canvas reads "(12)" as the ID of one of its assignments, and skips a "Final Score".
    title = re.sub(r"\((\d+)\)", r"[\1]", " ".join(book.title.split()))
    title = re.sub(r"(?<=\w )(Score|Points|Grade)", lambda word: word[0].lower(), title)
    return f"FINMAN: {title}"
