"""Which seat has which name, so that one student's joining does not read everybody's file."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from finman.classroom.names import name_key
from finman.classroom.seat import RENAMED, Seat
from finman.core.errors import FinmanError
from finman.core.files import names_in


class NameKeys(NamedTuple):
    """A student's name and label, as they are compared."""

    name: str
    label: str


class NameIndex:
    """Any thread may ask. It notices new, removed and renamed seats, whoever changed them."""

    def __init__(self) -> None:
        self._known: tuple[bytes, dict[str, NameKeys]] = b"", {}

    def read(self, folder: Path) -> dict[str, NameKeys]:
        """By seat, for the folder that holds the seats."""
        seats = [name for name in names_in(folder) if "." not in name]
        renamed, found = b"", {}
        with suppress(OSError):
            renamed = (folder / RENAMED).read_bytes()
        as_of, known = self._known
        for seat in seats:
            if as_of == renamed and seat in known:
                found[seat] = known[seat]
            else:
                with suppress(FinmanError):  # one damaged file must not shut out the class
                    student = Seat(folder / seat).student
                    found[seat] = NameKeys(name_key(student.name), name_key(student.label))
        self._known = renamed, found
        return found
