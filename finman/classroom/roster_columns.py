"""Which cells of a roster hold a student's name, ID and address."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from finman.classroom.roster_words import (
    ANY_NAME,
    NOT_A_NAME,
    RosterRole,
    id_rank,
    role_of,
    simplified,
)

MOST_TITLE_ROWS = 100

_EMAIL = re.compile(r"[^\s<>()#,;:]{1,64}@[^\s<>(),;]+\.\w+")
_CODE = re.compile(r"#?[\w./-]*\d[\w./-]*")
_MARK = re.compile(r"[\d.,% ]+")
_BULLET = re.compile(r"^(\d{1,3}[.)]-? ?|\d{1,3} (- )?|[-*•–] ?)(?=[^\W\d])")
_TRAILING_ID = re.compile(r" [-–(]? ?([A-Za-z]{0,3}\d{4,})\)?$")
_PROSE = re.compile(r"[\d:=]| (?!(d[aeiou]|l[ae]|van|von|bin|al|el)[lnrs]? )[a-z]")
_ASSIGNMENT = re.compile(r" \(\d+\)$")
_SOMEONE_ELSE = re.compile(r"parent|guardian|teacher|advis|tutor|padre|madre|respons|profes")


class RosterLine(NamedTuple):
    """A row of the file. `number` counts from 1."""

    number: int
    cells: tuple[str, ...]

    def at(self, position: int | None) -> str:
        """The cell at this position, or nothing if there is none."""
        return self.cells[position] if position is not None and position < len(self.cells) else ""


@dataclass(frozen=True)
class RosterColumns:
    """Where a roster keeps each thing. Columns count from 0."""

    header: RosterLine | None
    start: int  # the first and last rows that can be students
    end: int
    name: list[int]
    joiner: str  # between the parts of a name
    id: int | None
    email: int | None

    @property
    def headed(self) -> int:
        """How many of its headings were recognised."""
        return len(_roles(self.header)) if self.header else 0

    def read(self, line: RosterLine) -> tuple[str, str, str]:
        """The name, ID and address. Either of the last two stands in if no column has names."""
        line = self._mended(line)
        found = _EMAIL.search(line.at(self.email)) or _EMAIL.search(line.at([*self.name, 0][0]))
        email, number = found[0] if found else "", line.at(self.id).removeprefix("#")
        number = number if simplified(number) else ""
        if not self.name:
            return (line.at(0).removeprefix("#") or email or number), number, email
        parts = [_without_address(line.at(position)) for position in self.name]
        parts = [part for part in parts if simplified(part)]
        # "Name" beside "Surname" may hold the surname too.
        whole = [p for p in parts if all(_holds(p, other) for other in parts if other is not p)]
        name = whole[0] if whole and len(set(parts)) > 1 else self.joiner.join(parts)
        name = name if NOT_A_NAME.fullmatch(simplified(name)) else _BULLET.sub("", name)
        if (
            not number
            and (trailing := _TRAILING_ID.search(name))
            and " " in name[: trailing.start()]
        ):
            name, number = name[: trailing.start()], trailing[1]
        return name or email, number, email

    def _mended(self, line: RosterLine) -> RosterLine:
        """A comma in "Lee, Ann", typed without quotes, gives a row one cell too many."""
        if not self.header or len(self.name) != 1 or self.joiner == " ":
            return line
        at, cells = self.name[0], line.cells
        after = line.at(at + 1)
        if len(cells) <= len(self.header.cells) or not _is_words(after) or after[0].islower():
            return line
        return RosterLine(
            line.number, (*cells[:at], ", ".join(cells[at : at + 2]), *cells[at + 2 :])
        )


def find_columns(lines: list[RosterLine], joiner: str) -> RosterColumns:
    """By the headings if there are any, and otherwise by what the cells look like."""
    header = max(lines[:MOST_TITLE_ROWS], key=lambda line: len(_roles(line)), default=None)
    roles = _roles(header) if header else {}
    if header and roles:
        body = [line for line in lines if line.number > header.number]
    else:
        header, body = None, _below_titles(lines)
    body = _above_notes(body)
    sample = [line for line in body if not NOT_A_NAME.fullmatch(simplified(line.cells[0]))] or body
    width = max((len(line.cells) for line in sample), default=0)
    cells = [[line.at(n) for line in sample if line.at(n)] for n in range(width)]
    titles = header or RosterLine(0, ())

    def where(role: RosterRole) -> list[int]:
        return [position for position, found in roles.items() if found is role]

    def parts(role: RosterRole) -> list[int]:
        """Marks may stand under "First" and "Last" too."""
        return [n for n in where(role) if n >= width or not _mostly(map(_MARK.fullmatch, cells[n]))]

    first, last, whole = parts(RosterRole.FIRST)[:1], parts(RosterRole.LAST), where(RosterRole.NAME)
    # "Student" may head a number, beside "Name".
    whole = sorted(whole, key=lambda n: n >= width or not _mostly(map(_is_words, cells[n])))[:1]
    name = first + last if first and last else first + whole + last
    if len(name) > 1:
        joiner = " "
    name = name or _name_columns(cells, [n for n in range(width) if n not in roles], titles)
    ids = sorted(where(RosterRole.ID), key=lambda n: id_rank(titles.at(n)))
    if not header:
        ids = [n for n in range(width) if n not in name and _are_ids(cells[n])]
    emails = [
        n
        for n in (*where(RosterRole.EMAIL), *range(width))
        if n < width
        and any(map(_EMAIL.search, cells[n]))
        and not _SOMEONE_ELSE.search(simplified(titles.at(n)))
    ]
    return RosterColumns(
        header,
        start=header.number if header else body[0].number if body else 0,
        end=body[-1].number if body else 0,
        name=name,
        joiner=joiner,
        id=next((n for n in ids if n < width and cells[n]), None),
        email=next(iter(where(RosterRole.EMAIL) if _overflows(header, body) else emails), None),
    )


def _roles(line: RosterLine) -> dict[int, RosterRole]:
    titles = _without_assignments(line.cells)
    roles = {n: role for n, cell in enumerate(titles) if (role := role_of(cell))}
    if not {RosterRole.NAME, RosterRole.FIRST, RosterRole.LAST} & {*roles.values()}:
        named = (n for n, cell in enumerate(titles) if ANY_NAME.fullmatch(simplified(cell)))
        roles = dict.fromkeys(named, RosterRole.NAME) | roles
    if any(map(_EMAIL.search, line.cells)):
        return {}
    # One short word, among others that are no headings, may be a student's name.
    doubtful = len(roles) == 1 and simplified(line.at(min(roles))) in (
        "last",
        "first",
        "mel",
        "ra",
        "nia",
        "ine",
    )
    return {} if doubtful else roles


def _without_assignments(titles: tuple[str, ...]) -> list[str]:
    """After the section, Canvas heads each assignment with a number: "First (13)"."""
    at = next((n for n, title in enumerate(titles) if title.lower() == "section"), len(titles))
    return ["" if n > at and _ASSIGNMENT.search(t) else t for n, t in enumerate(titles)]


def _overflows(header: RosterLine | None, body: list[RosterLine]) -> bool:
    return header is not None and _mostly(len(line.cells) > len(header.cells) for line in body)


def _name_columns(cells: list[list[str]], free: list[int], titles: RosterLine) -> list[int]:
    worded = [n for n in free if _mostly(map(_is_words, cells[n]))]
    named = [n for n in worded if re.search(r"\b(name|student|pupil)\b", simplified(titles.at(n)))]
    if named or not worded:
        return named[:1]
    at = worded[0]
    if at + 1 not in worded:
        return [at]
    # After a full name, a word that keeps coming back is a group or a subject.
    after = cells[at + 1]
    label = (len(after) > 2 and 2 * len(set(after)) <= len(after)) or max(map(len, after)) == 1
    return [at] if label and all(" " in cell for cell in cells[at]) else [at, at + 1]


def _below_titles(lines: list[RosterLine]) -> list[RosterLine]:
    """A title ends in a colon, reads as prose, or has a number where no name below has."""
    addressed = next((n for n, line in enumerate(lines) if _EMAIL.search(" ".join(line.cells))), 0)
    if addressed and NOT_A_NAME.fullmatch(simplified(lines[addressed - 1].cells[0])):
        return lines[addressed:]  # as under Google Classroom's "Class average"
    for start, line in enumerate(lines[:-1]):
        numbered = [
            bool(re.search(r"\d", _BULLET.sub("", each.cells[0]))) for each in lines[start:]
        ]
        dated = numbered[0] and 2 * sum(numbered) <= len(numbered) and " " in line.cells[0]
        namesake = re.fullmatch(r"\D+ \D+ \(?\d\)?", line.cells[0])  # "Ana Ruiz 2"
        lone = len(line.cells) == 1 and _mostly(len(each.cells) > 1 for each in lines[start + 1 :])
        lone = lone or (len(line.cells) == 1 and _set_apart(line, lines[start + 1 :]))
        title = dated or line.cells[-1].endswith(":") or (lone and _PROSE.search(line.cells[0]))
        if namesake or _EMAIL.search(line.cells[0]) or not title:
            return lines[start:]
    return lines[-1:]


def _set_apart(line: RosterLine, below: list[RosterLine]) -> bool:
    """By an empty row, from rows that follow one another and are spelt like names."""
    gap = below[0].number > line.number + 1
    unbroken = len(below) > 1 and below[1].number == below[0].number + 1
    return gap and unbroken and not _mostly(_PROSE.search(each.cells[0]) for each in below)


def _above_notes(lines: list[RosterLine]) -> list[RosterLine]:
    """A lone cell after a gap, under rows of several cells, that is not spelt like a name."""
    while (
        len(lines) > 2
        and _PROSE.search(lines[-1].cells[0])
        and len(lines[-1].cells) == 1 < min(len(line.cells) for line in lines[:2])
        and lines[-1].number > lines[-2].number + 1 > lines[1].number == lines[0].number + 1
    ):
        lines = lines[:-1]
    return lines


def _are_ids(cells: list[str]) -> bool:
    """Neither marks nor the numbers of the rows, which are short."""
    codes = _mostly(_CODE.fullmatch(cell) and len(cell) > 3 and "." not in cell for cell in cells)
    return codes and 2 * len(set(cells)) > len(cells)


def _is_words(cell: str) -> bool:
    cell = _without_address(cell)
    return bool(re.search(r"[^\W\d_]", cell)) and not _CODE.fullmatch(cell)


def _without_address(cell: str) -> str:
    return re.sub(rf"[-–<( ]*{_EMAIL.pattern}[>)]?", "", cell).strip() if "@" in cell else cell


def _holds(whole: str, part: str) -> bool:
    return set(simplified(part).split()) < set(simplified(whole).split())


def _mostly(found: Iterable[object]) -> bool:
    truths = list(map(bool, found))
    return 2 * sum(truths) > len(truths)
