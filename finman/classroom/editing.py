"""Changes to a class's files that keep the instructor's own comments."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import tomlkit

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.names import tidy_name
from finman.classroom.roster import Roster, read_roster
from finman.classroom.roster_changes import follow_roster
from finman.core.errors import FinmanError
from finman.core.files import decode, printable, read_bytes, write_bytes

_ROSTERS = "roster.csv", "roster.xlsx"
_FORMER = ".former"  # hidden, so that marking passes it by
_Value = str | int | list[str]
Changes = Mapping[str, _Value | None]


def amended(content: bytes, changes: Changes) -> bytes:
    """An assignment's file with these keys set. A key may be dotted, and None removes it."""
    document = tomlkit.parse(decode(content))
    for dotted, value in changes.items():
        *tables, key = dotted.split(".")
        table = document
        for name in tables:
            table = table.setdefault(_as_written(name, table), tomlkit.table())
        if value is None:
            table.pop(_as_written(key, table), None)
        elif not tables and _as_written(key, table) not in table:
            document = _with_line(document, tomlkit.dumps({key: _printable(value)}))
        else:
            table[_as_written(key, table)] = _printable(value)
    return document.as_string().encode()


def amend(assignment: Assignment, changes: Changes) -> Assignment:
    """Change its file, and read it again. A change that spoils it is taken back."""
    before = read_bytes(assignment.path)
    write_bytes(assignment.path, amended(before, changes))
    try:
        return Assignment.load(assignment.path)
    except FinmanError:
        write_bytes(assignment.path, before)
        raise


def roster_in(content: bytes, joined: Iterable[str] = ()) -> Roster:
    """As it would be read if it were the class's. Nothing is kept."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, _roster_name(content))
        path.write_bytes(content)
        return read_roster(path, joined)


def proposed_roster(assignment: Assignment, content: bytes) -> Roster:
    """The class list that this file would give, with everyone who has joined in their place."""
    follow_roster(assignment)  # so that each seat knows its ID, which outlasts a change of name
    before = None
    with suppress(FinmanError):  # a roster may be replaced because it cannot be read
        before = assignment.class_list
    joined = list(ClassFolder(assignment.path.parent).students())
    roster = roster_in(content, [student.name for _, student in joined])
    return roster.with_seats(joined, before).with_names(assignment.terms.also_admit)


def set_roster(assignment: Assignment, content: bytes | None) -> Assignment:
    """With None, anyone who has the code can join. A file that is replaced is put aside."""
    folder, name = assignment.path.parent, None
    follow_roster(assignment)
    proposed = None if content is None else proposed_roster(assignment, content)
    former = [folder / each for each in _ROSTERS if (folder / each).is_file()]
    for path in former:
        write_bytes(folder / _FORMER / path.name, read_bytes(path))
    if content is not None:
        write_bytes(folder / (name := _roster_name(content)), content)
    changed = amend(assignment, {"roster": name} if name else {"roster": None, "also_admit": None})
    for path in former:
        if path.name != name:
            path.unlink()
    follow_roster(changed, proposed)
    return changed


def admit(assignment: Assignment, typed: str) -> Assignment:
    """Let in one more student. The roster's file, with its IDs, stays as it is."""
    name = tidy_name(typed)
    if not assignment.terms.roster or assignment.class_list.called(name):
        return assignment
    return amend(assignment, {"also_admit": [*assignment.terms.also_admit, name]})


def _with_line(document: tomlkit.TOMLDocument, line: str) -> tomlkit.TOMLDocument:
    """Under the opening comment. tomlkit would put it between the first table and its comment."""
    lines = document.as_string().splitlines(keepends=True)
    first = next((n for n, each in enumerate(lines) if not each.startswith("#")), 0)
    return tomlkit.parse("".join([*lines[:first], line, *lines[first:]]))


def _printable(value: _Value) -> _Value:
    return printable(value) if isinstance(value, str) else value


def _roster_name(content: bytes) -> str:
    return _ROSTERS[content.startswith(b"PK\x03\x04")]


def _as_written(key: str, table: Mapping[str, object]) -> str:
    return next((each for each in table if each.lower() == key), key)
