"""One student's place: a folder of our own naming, with their attempts in it."""

import json
import os
import re
import secrets
import time
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count
from pathlib import Path
from typing import cast

from pydantic import BaseModel, Field

from finman.classroom.names import name_key
from finman.core.errors import FinmanError
from finman.core.files import names_in, parse_json, read_bytes, settled_version, write_bytes
from finman.core.schema import S, Schema, validate
from finman.fisheries.species import Name
from finman.text import tr

PRESENCE_SECONDS = 10
RENAMED = ".renamed"  # beside the seats; it changes whenever a name does
DEMO = ".demo"  # the instructor's seat; marking passes over a name that begins with a dot
_SAVE = re.compile(r"finman-(?:.*-)?(\d+)\.json")


class Student(Schema):
    """Someone who has joined a class."""

    name: Name
    number: int = Field(default=1, ge=1)  # among those of the same name
    pin: str = ""  # its salt and hash; empty until one is chosen
    # The labels that their saves may carry from before a renaming or a merger.
    former: tuple[Name, ...] = Field(default=(), exclude_if=lambda labels: not labels)
    # The ID and address of their row on the roster, which outlast a change of name.
    id: str = Field(default="", exclude_if=lambda text: not text)
    email: str = Field(default="", exclude_if=lambda text: not text)

    @property
    def label(self) -> str:
        """The name, with a number for a second student who has it."""
        return self.name if self.number == 1 else f"{self.name} ({self.number})"

    @property
    def labels(self) -> tuple[str, ...]:
        """Each that they have had."""
        return (*self.former, self.label)

    def relabelled(self, new: "Student") -> "Student":
        """`new`, with this student's other labels as its former ones."""
        former = tuple(label for label in dict.fromkeys(self.labels) if label != new.label)
        return new.model_copy(update={"former": former})

    def among(self, taken: Container[str]) -> "Student":
        """With the lowest number that gives a label whose `name_key` is not taken."""
        numbered = (self.model_copy(update={"number": number}) for number in count(1))
        return next(each for each in numbered if name_key(each.label) not in taken)


@dataclass(frozen=True)
class Seat:
    """A student's folder."""

    folder: Path

    @property
    def id(self) -> str:
        """The folder's name, which is random."""
        return self.folder.name

    @property
    def student(self) -> Student:
        """Whose it is, as the disk says now."""
        return read_stored(Student, self._student_file)

    def link(self, student_id: str, email: str) -> None:
        """Remember which row of the roster is theirs."""
        student = self.student
        if (student_id or email) and (student.id, student.email) != (student_id, email):
            self.assign(student.model_copy(update={"id": student_id, "email": email}))

    @property
    def is_taken(self) -> bool:
        """False once its student has been removed or merged."""
        return os.path.exists(self._student_file)  # noqa: PTH110 - Path's own may raise

    def assign(self, student: Student) -> None:
        """Write down whose it is."""
        renamed = False
        with suppress(FinmanError):
            renamed = self.student.label != student.label
        write_stored(student, self._student_file)
        if renamed:
            write_bytes(self.folder.with_name(RENAMED), secrets.token_hex(8).encode())

    def attempt(self, number: int) -> Path:
        """Named so that files handed in by a whole class do not collide."""
        return self.folder / f"finman-{self.id}-{number}.json"

    @property
    def attempts(self) -> int:
        """The number of the latest."""
        saves = filter(None, map(_SAVE.fullmatch, names_in(self.folder)))
        return max((int(save[1]) for save in saves), default=0)

    def note_presence(self, present: bool = True) -> None:
        """Tell the live view whether a browser is connected."""
        with suppress(OSError):
            marker = self.folder / ".online"
            marker.touch() if present else marker.unlink()

    @property
    def online(self) -> bool:
        """Whether a browser was connected within the last half minute."""
        with suppress(OSError):
            return time.time() - (self.folder / ".online").stat().st_mtime < 3 * PRESENCE_SECONDS
        return False

    @cached_property
    def _student_file(self) -> Path:
        return self.folder / "student.json"


def read_stored(schema: type[S], path: Path) -> S:
    """One of a class's own JSON files. Each page needs several, so the unchanged are kept."""
    version = settled_version(path)
    return cast(S, _kept(schema, path, version)) if version else _read(schema, path)


@lru_cache(maxsize=4096)
def _kept(schema: type[BaseModel], path: Path, _version: object) -> BaseModel:
    return _read(schema, path)


def _read(schema: type[S], path: Path) -> S:
    try:
        return validate(schema, parse_json(read_bytes(path)), str(path))
    except ValueError as error:
        raise FinmanError(
            tr("{file} is damaged: {cause}.", file=path, cause=error),
            tr("Restore it from a backup."),
        ) from None


def write_stored(stored: Schema, path: Path) -> None:
    """Write such a file, in a folder that only its owner can read."""
    content = json.dumps(stored.model_dump(), indent=1, ensure_ascii=False).encode()
    write_bytes(path, content, tr("Check the folder and the disk."), folder_mode=0o700)
