"""One sea of a class: its save, and the timer of its year."""

import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import ClassControls, Moment, read_controls
from finman.classroom.cutoffs import keep_cutoffs
from finman.classroom.seas.members import SEA_SEAT
from finman.classroom.seat import read_stored, write_stored
from finman.core.errors import FinmanError
from finman.core.schema import Schema
from finman.game.records import Enrolment
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.play.controller import NationController
from finman.play.permissions import INSTRUCTOR
from finman.storage.saves import SaveFile
from finman.text import tr


class YearTimer(Schema):
    """When a student first opened a year. A sea that everyone has left therefore stands still."""

    year: int = 0
    began: Moment = 0


class SeaNews(NamedTuple):
    """What every nation may know of how the year stands."""

    year: int
    waiting_for: tuple[int, ...]
    ends: float | None  # seconds since 1970, while the timer runs

    @property
    def seconds_left(self) -> int | None:
        """None unless the timer runs."""
        return None if self.ends is None else max(round(self.ends - time.time()), 0)


class ClassSea:
    """Every controller of its nations shares its `sea` and its `file`."""

    def __init__(self, number: int, sea: Sea, file: SaveFile, assignment: Assignment) -> None:
        self.number, self.sea, self.file, self.terms = number, sea, file, assignment.terms
        self.assignment, self.class_folder = assignment, ClassFolder(assignment.path.parent)
        self._timer_file, self._timer = file.path.with_name(f"timer-{number}.json"), YearTimer()
        with suppress(FinmanError):  # without it, the year gets its whole time again
            self._timer = read_stored(YearTimer, self._timer_file)

    @classmethod
    def begin(cls, number: int, path: Path, assignment: Assignment) -> Self:
        """A new one, already saved, whose first nation is a person's."""
        sea, file = assignment.exercise.begin_sea(), SaveFile(path)
        for nation in range(len(sea.record.nations)):
            name = tr("Sea {sea}, nation {nation}", sea=number, nation=nation + 1)
            enrolment = Enrolment(student=name, seat=SEA_SEAT, attempt=number)
            NationGame(sea, nation).amend(enrolment=enrolment)
        file.write(NationGame(sea, 0))
        return cls(number, sea, file, assignment)

    @classmethod
    def open(cls, number: int, path: Path, assignment: Assignment) -> Self:
        """As it was saved."""
        file = SaveFile(path)
        return cls(number, sea_in(file), file, assignment)

    def catch_up(self) -> None:
        """Take up a change that another program made to the save."""
        with self.sea.lock:
            if self.file.changed_elsewhere and self.file.path.exists():
                self.sea.record = sea_in(self.file).record

    def news(self, controls: ClassControls) -> SeaNews:
        """It takes no lock. A stop halts the timer, which starts afresh when the stop changes."""
        now, timer, minutes = Sea(self.sea.commons, self.sea.record), self._timer, self._minutes
        runs = minutes and timer.year == now.year and not controls.refusal(now.year)
        ends = max(timer.began, controls.restarted) + 60 * minutes if runs else None
        return SeaNews(now.year, now.waiting_for, ends)

    def start_timer(self) -> None:
        """Unless this year's has been started."""
        with self.sea.lock:
            if self._minutes and self._timer.year != self.sea.year and not self.sea.over:
                self._timer = YearTimer(year=self.sea.year, began=time.time())
                with suppress(FinmanError):
                    write_stored(self._timer, self._timer_file)

    def is_due(self, controls: ClassControls) -> bool:
        """Whether time is up, or the last nation that was awaited has left the class."""
        news = self.news(controls)
        if self.sea.over or not self.sea.record.people or controls.refusal(news.year):
            return False
        return not news.waiting_for or (news.ends is not None and time.time() >= news.ends)

    def end_year_if_due(self) -> None:
        """Checked again under the lock, since the last nation may have ended it meanwhile."""
        with self.sea.lock:
            if self.is_due(read_controls(self.class_folder)):
                self.end_year(self.sea.year)

    def end_year(self, year: int) -> None:
        """Play this year with each draft as it stands, unless the class is stopped."""
        if refusal := read_controls(self.class_folder).refusal(year):
            raise FinmanError(refusal)
        self._instructors(0).resolve_on_disk(year)

    def comment(self, nation: int, text: str, year: int | None) -> None:
        """The instructor's, for a nation's whole team."""
        self._instructors(nation).comment(text, year)

    def seat(self, nation: int, rival: str | None) -> None:
        """Hand a nation to a rival, or with None to its students, and save that."""
        with self.sea.lock:
            controller = self._instructors(nation)
            self.sea.seat(nation, rival)
            controller.save_draft()

    def keep_cutoffs(self) -> None:
        """Call it before the save is written."""
        with suppress(FinmanError):  # the game must be kept even if the cut-offs cannot be
            keep_cutoffs(self.class_folder, self.file.path)

    @property
    def _minutes(self) -> float:
        return self.terms.year_minutes or 0

    def _instructors(self, nation: int) -> NationController:
        self.catch_up()
        self.keep_cutoffs()
        return NationController(NationGame(self.sea, nation), self.file, INSTRUCTOR)


def sea_in(file: SaveFile) -> Sea:
    """As it is on disk now."""
    game = file.load()
    if not isinstance(game, NationGame):
        raise FinmanError(
            tr("{file} does not hold a shared sea.", file=file.path),
            tr("Restore it from a backup."),
        )
    return game.sea
