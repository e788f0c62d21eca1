"""A class list, as a learning platform exports it or a teacher types it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from finman.classroom.former_names import former_names, misreadings
from finman.classroom.names import (
    LONGEST_NAME,
    id_keys,
    listed_as,
    listings,
    name_key,
    tell_apart,
    tidy_name,
)
from finman.classroom.roster_columns import RosterColumns, RosterLine, find_columns
from finman.classroom.roster_words import NOT_A_NAME, NOTE, SUMMARY, TEST_STUDENT, simplified
from finman.classroom.seat import Seat, Student
from finman.core.errors import FinmanError
from finman.core.notices import warn
from finman.game.records import Enrolment
from finman.text import tr


@dataclass(frozen=True)
class ListedStudent:
    """`id` and `email` are empty where the roster has none."""

    name: str
    id: str = ""
    email: str = ""
    former_name: str = field(default="", compare=False, repr=False)
    # The whole row, by its headings in lower case.
    cells: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    # The seat that is known to be theirs, and the name under which they took it.
    seat: str = field(default="", compare=False, repr=False)
    joined_as: str = field(default="", compare=False, repr=False)
    # A seat whose ID is on one row and whose name is on another, of which this is one.
    doubt: str = field(default="", compare=False, repr=False)

    @property
    def keys(self) -> set[str]:
        """Their ID and address, as they are compared."""
        return id_keys(self.id, self.email)


@dataclass(frozen=True)
class LeftOut:
    """A row that is no student. `line` counts from 1, and `reason` is a sentence."""

    line: int
    text: str
    reason: str


@dataclass(frozen=True)
class Roster:
    """The students in the file's order. Its row of headings is not counted as left out."""

    students: tuple[ListedStudent, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    hidden: tuple[str, ...] = ()  # the students whose rows a workbook hides

    @property
    def has_ids(self) -> bool:
        """Whether a platform could match anyone, by an ID or an address."""
        return any(student.id or student.email for student in self.students)

    @property
    def namesakes(self) -> list[str]:
        """Each name that several students share."""
        counts = Counter(name_key(student.name) for student in self.students)
        return list({s.name: None for s in self.students if counts[name_key(s.name)] > 1})

    @property
    def remarks(self) -> list[str]:
        """Each row that is left out or hidden, and each shared name, to be seen in time."""
        rows = [
            tr(
                "Row {row} was left out: '{text}'. {reason}",
                row=row.line,
                text=row.text[:60],
                reason=row.reason,
            )
            for row in self.left_out
        ]
        hidden = [
            tr(
                "! {name} is in a hidden row, and is on the roster. If they have left the class, "
                "delete that row.",
                name=name,
            )
            for name in self.hidden
        ]
        shared = [
            tr("Several students are called {name}. Each is asked for an ID at sign-in.", name=name)
            if tell_apart([each.keys for each in self.called(name)])
            else tr(
                "! Several students are called {name}. To tell them apart, add an initial to each.",
                name=name,
            )
            for name in self.namesakes
        ]
        return rows + hidden + shared

    def called(self, name: str) -> list[ListedStudent]:
        """Those who may have played under a name: one, as a rule. "Ana (2)" is an Ana."""
        name = re.sub(r" \(\d+\)$", "", name)
        listed = listings([student.name for student in self.students], name)
        return [student for student in self.students if student.name in listed] or [
            each
            for each in self.students
            if name_key(name) in {*misreadings(each.former_name), name_key(each.joined_as)}
        ]

    def playing(self, name: str, enrolment: Enrolment | None) -> list[ListedStudent]:
        """Those whose game it may be: the one with that seat, or else those of that name."""
        seat = enrolment.seat if enrolment else None
        if seated := [each for each in self.students if seat in (each.seat, each.doubt)]:
            return seated
        called = self.called(name)
        return [each for each in called if not each.seat] or called

    def with_seats(
        self, joined: Iterable[tuple[Seat, Student]], before: "Roster | None" = None
    ) -> "Roster":
        """With each seat at the row whose ID or address it remembers.

        If another row has its name, only the roster from `before` can tell a new surname and a
        new namesake from a list that was numbered afresh.
        """
        students, places = list(self.students), defaultdict(list)
        for place, row in enumerate(students):
            for key in row.keys:
                places[key].append(place)
        names, renumbered = [name_key(row.name) for row in students], self._renumbers(before)
        for seat, student in joined:
            keys, name = id_keys(student.id, student.email), name_key(student.name)
            near = {at for key in keys for at in places[key]}
            found = [at for at in near if names[at] == name or len(students[at].keys & keys) > 1]
            # One ID is not enough, since a list may be numbered afresh. A word must bear it out.
            alike = [] if found else [at for at in near if _share_a_word(names[at], name)]
            named = [at for at, each in enumerate(names) if each == name] if alike else []
            if named and before is None:
                for at in *alike, *named:
                    students[at] = replace(students[at], doubt=seat.id)
                continue
            found = found or (named if named and renumbered else alike)
            if len(found) == 1 and not (row := students[found[0]]).seat:
                students[found[0]] = replace(row, seat=seat.id, joined_as=student.name)
        return replace(self, students=tuple(students))

    def _renumbers(self, before: "Roster | None") -> bool:
        """Whether somebody who is on both lists has an ID that was another student's."""
        old = before.students if before else ()
        owners = {key: name_key(row.name) for row in old for key in row.keys}
        known = {name_key(row.name) for row in old}
        stayed = [(name, row) for row in self.students if (name := name_key(row.name)) in known]
        return any(owners.get(key, name) != name for name, row in stayed for key in row.keys)

    def with_names(self, names: Iterable[str]) -> "Roster":
        """With these students too, unless they are listed already."""
        roster = self
        for name in map(tidy_name, names):
            if not roster.called(name):
                roster = replace(roster, students=(*roster.students, ListedStudent(name)))
        return roster

    def sign_in_names(self, joined: Iterable[str]) -> list[str]:
        """Whoever joined under another or a misread name keeps it, with its games and its seed."""
        listed = {name_key(student.name) for student in self.students}
        kept = {name_key(name): name for name in joined if name_key(name) not in listed}

        def names(student: ListedStudent) -> tuple[str, str]:
            if name_key(student.joined_as) not in ("", name_key(student.name)):
                return student.joined_as, student.name
            if kept and (keys := kept.keys() & misreadings(student.former_name)):
                return kept[min(keys)], student.name
            # With no headings, what follows a full name may be no part of it.
            whole = " " in student.former_name and student.name.startswith(student.former_name)
            return student.name, student.former_name if whole else ""

        return [listed_as(*names(s), s.id, s.email, s.seat, s.doubt) for s in self.students]


def _share_a_word(name: str, other: str) -> bool:
    return bool({*simplified(name).split()} & {*simplified(other).split()})


def read_roster(path: Path, joined: Iterable[str] = ()) -> Roster:
    """A name listed twice is two students, unless the ID or address is the same too.

    A name under which somebody has `joined` is never taken for a title.
    """
    columns, lines, hidden = _class_sheet(path)
    former = former_names(path)
    students: dict[object, ListedStudent] = {}
    headings = [cell.lower() for cell in columns.header.cells] if columns.header else []
    left_out, numbers = [], []
    for place, line in enumerate(lines):
        if line == columns.header:
            continue
        name, number, email = columns.read(line)
        identity = (name_key(name), number, email.lower()) if number or email else place
        reason = _not_a_student(line, columns, name, bool(number or email))
        if reason or identity in students:
            text = ", ".join(filter(None, line.cells))
            left_out.append(
                LeftOut(line.number, text, reason or tr("This student is listed above."))
            )
            continue
        try:
            name = tidy_name(name)
        except FinmanError:
            raise FinmanError(
                tr(
                    "{file}, row {row}: '{name}' cannot be used as a name.",
                    file=path.name,
                    row=line.number,
                    name=name[:30],
                ),
                tr(
                    "Give each student a row, with a name of 1 to {most} characters.",
                    most=LONGEST_NAME,
                ),
            ) from None
        numbers.append(line.number)
        cells = tuple(zip(headings, line.cells, strict=False))
        students[identity] = ListedStudent(
            name, number, email, former.get(line.number, name), cells
        )
    if not students:  # or the class would be open to anyone
        raise FinmanError(
            tr("{file} lists no students.", file=path.name), tr("Put one name in each row.")
        )
    listed = tuple(students.values())
    if not columns.header and _is_title(listed, joined):
        reason = tr(
            "It is one word above full names, so it looks like a title. If it is a student, move "
            "it down the list."
        )
        left_out.append(LeftOut(numbers[0], listed[0].name, reason))
        listed = listed[1:]
    unseen = (s.name for row, s in zip(numbers, students.values(), strict=True) if row in hidden)
    return Roster(listed, tuple(sorted(left_out, key=lambda row: row.line)), tuple(unseen))


def _is_title(listed: Sequence[ListedStudent], joined: Iterable[str]) -> bool:
    """Of the first. A script without capitals, such as Chinese, may write a full name as a word."""
    first, *others = listed
    return (
        len(others) > 1
        and not (" " in first.name or first.id or first.email)
        and first.name.lower() != first.name.upper()
        and all(" " in each.name for each in others)
        and name_key(first.name) not in map(name_key, joined)
    )


def _class_sheet(path: Path) -> tuple[RosterColumns, list[RosterLine], frozenset[int]]:
    from finman.tables.cells import text
    from finman.tables.reader import read_grids

    def written(cell: str | float) -> str:
        """A script that saves a column with gaps writes the ID 101 as 101.0."""
        return re.sub(r"^(\d+)\.0$", r"\1", text(cell))

    sheets = []
    for grid in read_grids(path):
        if note := grid.guess.note(path.name):
            warn(note)
        lines = [RosterLine(row.number, tuple(map(written, row.cells))) for row in grid.rows]
        if len(lines) == 1 and len(names := lines[0].cells) > 2 and all(" " in n for n in names):
            lines = [
                RosterLine(lines[0].number, (name,)) for name in names
            ]  # the class on one line
        columns = find_columns(lines, ", " if grid.separator == "," else " ")
        sheets.append((columns, lines, grid.hidden))
    sheets.sort(key=lambda sheet: -sheet[0].headed)
    if len(sheets) > 1 and sheets[0][0].headed == sheets[1][0].headed:
        raise FinmanError(
            tr("{file}: the class could be on more than one sheet.", file=path.name),
            tr("Save the right sheet as a file of its own."),
        )
    return sheets[0] if sheets else (find_columns([], " "), [], frozenset())


def _not_a_student(line: RosterLine, columns: RosterColumns, name: str, identified: bool) -> str:
    words = simplified(name)
    if line.number < columns.start:
        return tr("It is above the list.")
    if line.number > columns.end or NOTE.match(name):
        return tr("It is a note.")
    if columns.header and line.cells == columns.header.cells:
        return tr("It repeats the headings.")
    if not name:
        return tr("It has no name.")
    if TEST_STUDENT.fullmatch(words):
        return tr("It is the platform's test student.")
    summary = SUMMARY.fullmatch(words) and not identified and re.search(r"\d", "".join(line.cells))
    if summary or NOT_A_NAME.fullmatch(words):
        return tr("It is a label or a total, not a name.")
    return ""
