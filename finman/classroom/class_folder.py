"""A class's folder: its code, its students and their PINs."""

import hashlib
import hmac
import re
import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from pydantic import Field

from finman.classroom.aliases import alias_key
from finman.classroom.name_index import NameIndex
from finman.classroom.names import name_key
from finman.classroom.seat import DEMO, Seat, Student, read_stored, write_stored
from finman.core.errors import FinmanError, choices
from finman.core.files import names_in
from finman.core.schema import Schema
from finman.text import tr
from finman.text.numbers import fixed

CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is mistaken for another
CODE_LENGTH = 6
PIN_LENGTHS = range(4, 33)
PIN_COST = 2**14  # scrypt's; a stored hash does not name it, so it can never change
MOST_STUDENTS = 1000
STUDENTS = "students"


class ClassKeys(Schema):
    """The code that students type, the secret that signs tickets, and the state of the release."""

    code: str = Field(
        default_factory=lambda: "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))
    )
    secret: str = Field(default_factory=lambda: secrets.token_hex(32), min_length=32)
    released: bool = False


@dataclass(frozen=True)
class ClassFolder:
    """The disk is asked each time, since other commands change it during a class."""

    folder: Path
    _names: NameIndex = field(default_factory=NameIndex, init=False, repr=False, compare=False)

    @property
    def keys(self) -> ClassKeys:
        """They are made when first asked for."""
        if not self._keys_file.exists():
            write_stored(ClassKeys(), self._keys_file)
        return read_stored(ClassKeys, self._keys_file)

    def release(self, released: bool = True) -> None:
        """Set the switch alone. `cutoffs.release` also fixes the marks."""
        write_stored(self.keys.model_copy(update={"released": released}), self._keys_file)

    def seat(self, seat_id: str) -> Seat:
        """The ID must be one of ours, since it becomes a path."""
        return _seat_in(self.folder, seat_id)

    def students(self) -> Iterator[tuple[Seat, Student]]:
        """Everyone who has joined."""
        for seat in self.seats():
            with suppress(FinmanError):  # one damaged file must not shut out the class
                yield seat, seat.student

    def seats(self) -> list[Seat]:
        """Those of the students, which leaves out the instructor's demo."""
        names = sorted(names_in(self.folder / STUDENTS))
        return [seat for seat in map(self.seat, names) if seat.id != DEMO and seat.is_taken]

    def new_seat_id(self) -> str:
        """Random, and with an alias that nobody has."""
        taken = {alias_key(seat) for seat in self._names.read(self.folder / STUDENTS)}
        while alias_key(seat_id := secrets.token_hex(4)) in taken:
            pass
        return seat_id

    def named(self, name: str) -> list[tuple[Seat, Student]]:
        """Everyone who has joined under this name."""
        folder, key, found = self.folder / STUDENTS, name_key(name), []
        for seat in sorted(s for s, keys in self._names.read(folder).items() if keys.name == key):
            with suppress(FinmanError):
                found.append((self.seat(seat), self.seat(seat).student))
        return found

    def enrol(self, name: str, pin_hash: str) -> Seat:
        """A new seat. A second student of the same name gets the next number."""
        everyone = self._names.read(self.folder / STUDENTS).values()
        if len(everyone) >= MOST_STUDENTS:
            raise FinmanError(
                tr("This class already has {most} students.", most=fixed(MOST_STUDENTS)),
                tr("Tell your instructor."),
            )
        seat = self.seat(self.new_seat_id())
        seat.folder.parent.mkdir(exist_ok=True, mode=0o700)
        seat.assign(Student(name=name, pin=pin_hash).among({keys.label for keys in everyone}))
        return seat

    def reset_pin(self, label: str) -> Student:
        """The student is signed out, and chooses a new PIN on signing in again."""
        students = {student.label: (seat, student) for seat, student in self.students()}
        for known, (seat, student) in students.items():
            if name_key(known) == name_key(label):
                seat.assign(student.model_copy(update={"pin": ""}))
                return student
        remedy = choices(label, students) if students else tr("Nobody has joined yet.")
        raise FinmanError(tr("No student is called '{name}'.", name=label), remedy)

    def ticket(self, seat: Seat) -> str:
        """Proof of signing in. It outlasts the server, but not a change of PIN."""
        return self._ticket(seat, seat.student.pin)

    def holder_of(self, ticket: str) -> Seat | None:
        """The seat that a ticket was made for, if it is still valid."""
        if re.fullmatch(rf"([0-9a-f]{{8}}|{re.escape(DEMO)})\.[0-9a-f]{{64}}", ticket):
            seat = self.seat(ticket.rpartition(".")[0])
            with suppress(FinmanError):
                pin = seat.student.pin
                if pin and hmac.compare_digest(ticket, self._ticket(seat, pin)):
                    return seat
        return None

    def _ticket(self, seat: Seat, pin: str) -> str:
        signed = f"{seat.id} {pin}".encode()
        return f"{seat.id}.{hmac.new(self.keys.secret.encode(), signed, 'sha256').hexdigest()}"

    @cached_property
    def _keys_file(self) -> Path:
        return self.folder / STUDENTS / "class.json"


@lru_cache(maxsize=2 * MOST_STUDENTS)  # each request names a seat several times
def _seat_in(folder: Path, seat_id: str) -> Seat:
    return Seat(folder / STUDENTS / seat_id)


def hash_pin(pin: str, salt: str = "") -> str:
    """The salt and the scrypt hash, with a colon between."""
    salt = salt or secrets.token_hex(16)
    digest = hashlib.scrypt(pin.encode(errors="replace"), salt=salt.encode(), n=PIN_COST, r=8, p=1)
    return f"{salt}:{digest.hex()}"


def pin_matches(pin: str, stored: str) -> bool:
    """Whether `stored` is this PIN's hash. An empty one matches none."""
    return bool(stored) and hmac.compare_digest(hash_pin(pin, stored.partition(":")[0]), stored)
