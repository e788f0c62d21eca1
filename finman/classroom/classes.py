"""The classes that one server offers to its instructor."""

import hmac
import secrets
from dataclasses import dataclass
from datetime import date
from itertools import count
from pathlib import Path

from pydantic import Field

from finman.classroom.assignment import FILE_NAME
from finman.classroom.class_folder import ClassFolder
from finman.classroom.seat import read_stored, write_stored
from finman.core.errors import FinmanError
from finman.core.files import reason
from finman.core.schema import Schema
from finman.text import tr

DELETED = ".deleted"


class _Stored(Schema):
    key: str = Field(default_factory=lambda: secrets.token_urlsafe(24), min_length=32)
    open_class: str = ""


@dataclass(frozen=True)
class ClassList:
    """A folder that holds a folder for each class."""

    folder: Path
    may_add = True

    @property
    def key(self) -> str:
        """What opens the instructor's pages. It outlasts the server."""
        return self._stored().key

    def folders(self) -> dict[str, Path]:
        """By name, the newest first."""
        return _classes_in(self.folder)

    def deleted(self) -> dict[str, Path]:
        """Those that can be brought back, by name."""
        return _classes_in(self.folder / DELETED)

    def delete(self, folder: Path) -> Path:
        """Move a class aside, whole, and say where it went."""
        return _move(folder, self.folder / DELETED)

    def bring_back(self, folder: Path) -> None:
        """Undo `delete`."""
        _move(folder, self.folder)

    def new_folder(self) -> Path:
        """Named by us, so that nothing typed in a browser becomes a path."""
        return self.folder / f"{date.today()}-{secrets.token_hex(3)}"

    def last_open(self) -> Path | None:
        """The class that was open when the server stopped."""
        return self.folders().get(self._stored().open_class)

    def note_open(self, name: str) -> None:
        """Remember it for the next start. Empty means that none is open."""
        write_stored(self._stored().model_copy(update={"open_class": name}), self._file)

    @property
    def _file(self) -> Path:
        return self.folder / "instructor.json"

    def _stored(self) -> _Stored:
        if not self._file.exists():
            write_stored(_Stored(), self._file)
        return read_stored(_Stored, self._file)


class SingleClass(ClassList):
    """One class's own folder. It shares nothing with any other server."""

    may_add = False

    @property
    def key(self) -> str:
        secret = ClassFolder(self.folder).keys.secret
        return hmac.new(secret.encode(), b"instructor", "sha256").hexdigest()[:32]

    def folders(self) -> dict[str, Path]:
        return {self.folder.name: self.folder}

    def deleted(self) -> dict[str, Path]:
        return {}

    def last_open(self) -> Path:
        return self.folder

    def note_open(self, name: str) -> None:
        """It is open at every start."""


def _classes_in(folder: Path) -> dict[str, Path]:
    files = sorted(folder.glob(f"*/{FILE_NAME}"), key=lambda file: -file.stat().st_mtime)
    return {file.parent.name: file.parent for file in files}


def _move(folder: Path, parent: Path) -> Path:
    """Under a new name if its own is taken, so that nothing is replaced."""
    places = (parent / (f"{folder.name}-{n}" if n > 1 else folder.name) for n in count(1))
    try:
        parent.mkdir(exist_ok=True)
        return folder.rename(next(place for place in places if not place.exists()))
    except OSError as error:
        raise FinmanError(
            tr("{folder} could not be moved: {cause}.", folder=folder, cause=reason(error)),
            tr("Try again in a moment."),
        ) from None
