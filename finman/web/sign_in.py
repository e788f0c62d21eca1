"""Signing in. Wrong guesses are slowed, but never lock out a class that shares one address."""

import asyncio
import hmac
import os
import re
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar
from weakref import WeakValueDictionary

from finman.classroom.class_folder import PIN_LENGTHS, ClassFolder, hash_pin, pin_matches
from finman.classroom.names import ListedName, id_keys, listings, name_key, tell_apart, tidy_name
from finman.classroom.seat import Seat, Student
from finman.core.errors import FinmanError
from finman.text import tr
from finman.text.numbers import fixed

FREE_GUESSES = 3  # at one name's PIN; each further one doubles the wait
LONGEST_WAIT = 60  # seconds
CODE_DELAY, LONGEST_CODE_DELAY = 0.02, 2  # seconds, for each wrong code from an address
MOST_WAITING = 200
MOST_HASHES = 8  # at once, each with 16 MB
FORGOTTEN_AFTER = 600  # seconds
T = TypeVar("T")
_Seats = list[tuple[Seat, Student]]


class NameTakenError(FinmanError):
    """It may be a wrong PIN, or another student of the same name."""


class WhichStudentError(FinmanError):
    """Several on the roster have this name, and only an ID can say whose mark it will be."""

    asks_for_id = True


@dataclass
class _Failures:
    count: int = 0
    latest: float = 0


class SignIn:
    """Checks a class code, a name and a PIN."""

    def __init__(self, class_folder: ClassFolder, roster: list[str]) -> None:
        self._class_folder, self.roster = class_folder, roster
        self._failures: dict[tuple[str, str], _Failures] = {}
        self._waiting: Counter[str] = Counter()
        self._turns: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()
        # Threads of their own, so that a class which is joining holds up nobody who is playing.
        self._hashing = ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_HASHES))

    async def admit(
        self,
        address: str,
        code: str,
        name: str,
        pin: str,
        namesake: bool,
        student_id: str | None = None,
    ) -> Seat:
        """The student's seat, new or old. `namesake` says that they are new under a taken name.

        `student_id` is None from a form that has no place for it, and then none is asked for.
        """
        await self._check_code(address, code)
        name, pin = tidy_name(name), pin.strip()
        listed = await asyncio.to_thread(listings, self.roster, name) if self.roster else []
        if self.roster and not listed:
            raise FinmanError(
                tr("That name is not on the class list."), tr("Type it as your instructor has it.")
            )
        if any(isinstance(each, ListedName) and each.doubt and not each.seat for each in listed):
            raise FinmanError(
                tr("The class list has changed, and it is not clear which game is yours."),
                tr("Ask your instructor to look at the Marks page."),
            )
        if len(pin) not in PIN_LENGTHS:
            raise FinmanError(
                tr(
                    "A PIN has {least} to {most} characters.",
                    least=PIN_LENGTHS[0],
                    most=PIN_LENGTHS[-1],
                ),
                tr("Choose one."),
            )
        name = listed[0] if listed else name
        row = _own_row(listed, student_id)
        async with self._turn(name):
            known, places = await asyncio.to_thread(self._class_folder.named, name), len(listed)
            if row and places > 1:
                known, places = _open_to(row, known, places)
            seat = await self._seat(name, pin, namesake, known, places)
            if row:
                await asyncio.to_thread(seat.link, row.id, row.email)
            return seat

    def _turn(self, name: str) -> asyncio.Lock:
        """Or two at once could both take one name, or both guess. "Ana (2)" is also an Ana."""
        return self._turns.setdefault(re.sub(r"( \(\d+\))+$", "", name_key(name)), asyncio.Lock())

    async def _hashed(self, work: Callable[..., T], *arguments: str) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._hashing, work, *arguments)

    async def _check_code(self, address: str, code: str) -> None:
        # Right and wrong codes wait alike, or a quick answer would give the right one away.
        if wrong := self._recent("code", address).count:
            await self._wait(address, min(CODE_DELAY * wrong, LONGEST_CODE_DELAY))
        typed = "".join(filter(str.isalnum, code)).upper().encode(errors="replace")
        if not hmac.compare_digest(typed, self._class_folder.keys.code.encode()):
            self._fail("code", address)
            raise FinmanError(
                tr("That is not the class code."), tr("Check it with your instructor.")
            )

    async def _wait(self, address: str, seconds: float) -> None:
        if self._waiting[address] >= MOST_WAITING:
            raise FinmanError(
                tr("Too many people are signing in at once."), tr("Try again in a moment.")
            )
        self._waiting[address] += 1
        try:
            await asyncio.sleep(seconds)
        finally:
            self._waiting -= Counter([address])

    async def _seat(self, name: str, pin: str, namesake: bool, known: _Seats, places: int) -> Seat:
        reset = next(((seat, student) for seat, student in known if not student.pin), None)
        failures = self._recent("pin", name_key(name))
        wait = min(2 ** min(failures.count - FREE_GUESSES + 1, 10), LONGEST_WAIT)
        wait = failures.latest + wait - time.monotonic()
        if failures.count >= FREE_GUESSES and wait > 0 and not reset:
            raise FinmanError(
                tr("Too many wrong PINs for that name."),
                tr("Wait {seconds} s and try again.", seconds=fixed(wait + 0.5)),
            )
        for seat, student in known:
            if await self._hashed(pin_matches, pin, student.pin):
                if namesake:
                    self._fail("pin", name_key(name))
                    raise NameTakenError(
                        tr("That name and PIN are taken."), tr("Choose another PIN.")
                    )
                self._failures.pop(("pin", name_key(name)), None)
                return seat
        if reset and not namesake:
            chosen = {"pin": await self._hashed(hash_pin, pin)}
            await asyncio.to_thread(
                lambda: reset[0].assign(reset[0].student.model_copy(update=chosen))
            )
            return reset[0]
        if known:
            self._fail("pin", name_key(name))
            if self.roster and len(known) >= places:
                raise FinmanError(
                    tr("That is not your PIN."), tr("If it is lost, your instructor can reset it.")
                )
            if not namesake:
                raise NameTakenError(
                    tr("Someone has joined under that name, with another PIN."),
                    tr("If it was you, type that PIN, or ask your instructor to reset it."),
                )
        hashed = await self._hashed(hash_pin, pin)
        return await asyncio.to_thread(self._class_folder.enrol, name, hashed)

    def _recent(self, kind: str, who: str) -> _Failures:
        horizon = time.monotonic() - FORGOTTEN_AFTER
        self._failures = {key: f for key, f in self._failures.items() if f.latest > horizon}
        return self._failures.get((kind, who), _Failures())

    def _fail(self, kind: str, who: str) -> None:
        self._failures[kind, who] = _Failures(self._recent(kind, who).count + 1, time.monotonic())


def _own_row(listed: list[str], student_id: str | None) -> ListedName | None:
    """Their entry on the roster, if it can be known."""
    rows = [each for each in listed if isinstance(each, ListedName)]
    keys = [id_keys(row.id, row.email) for row in rows]
    if student_id is None or not tell_apart(keys):
        return rows[0] if len(rows) == 1 else None
    found = [row for row, own in zip(rows, keys, strict=True) if own & id_keys(student_id)]
    if len(found) == 1:
        return found[0]
    raise WhichStudentError(
        tr("The class list does not have that ID beside your name.")
        if student_id.strip()
        else tr("Several students in this class have that name."),
        tr("Type your student ID or your email address, and your PIN again."),
    )


def _open_to(row: ListedName, known: _Seats, places: int) -> tuple[_Seats, int]:
    """The seats that may be this namesake's, and how many of the name's places they can fill."""
    if own := [
        (seat, student)
        for seat, student in known
        if seat.id == row.seat or (student.id, student.email) == (row.id, row.email)
    ]:
        return own, 1
    free = [(seat, student) for seat, student in known if not (student.id or student.email)]
    return free, places - len(known) + len(free)
