"""Where each student of a class has got to, as numbers and keys. `live_view` words it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import ClassControls, read_controls
from finman.classroom.names import absentees, name_key
from finman.classroom.seas.class_sea import ClassSea
from finman.classroom.seas.dealing import ClassSeas
from finman.classroom.seas.members import Membership, membership_of, sea_path
from finman.classroom.seat import Seat, Student
from finman.core.errors import FinmanError
from finman.core.files import read_bytes
from finman.documents.charts.chart import Series
from finman.engine.post import Post
from finman.game.reconciled import reconciled
from finman.game.records import Plan, Record
from finman.game.scorecard import true_stocks
from finman.game.sea_records import Nation, SeaRecord
from finman.institution.tenure import Cause
from finman.storage.save_format import decode_record

STUCK_MINUTES = 5
FIRST_SECURITY = 5  # before a year has been judged


class Activity(Enum):
    """What a student is doing now."""

    SIGNED_IN = auto()
    PLAYING = auto()
    STUCK = auto()
    WAITING = auto()  # for other nations, or for the instructor to let the year end
    AWAY = auto()
    FINISHED = auto()
    DISMISSED = auto()
    UNREADABLE = auto()


@dataclass(frozen=True)
class GameProgress:
    """What is kept of a save between two readings. Stocks are shares of their target."""

    year: int
    term: int
    security: int  # a step of the scale of job security, from 1
    over: bool
    dismissed_for: Cause | None
    dismissed_in: int | None  # the first manager, even while a successor plays on
    true: Series
    reported: Series
    plans: tuple[Plan, ...]  # of each year played
    answers: dict[str, str]  # the last to each dilemma, by their keys
    true_catch: float  # a year, on average
    reported_catch: float


@dataclass(frozen=True)
class StudentProgress:
    """One student, with a game for each attempt so far."""

    seat: Seat
    name: str
    activity: Activity
    games: tuple[GameProgress, ...] = ()
    idle_minutes: int = 0  # since the last game was saved


@dataclass(frozen=True)
class ClassProgress:
    """The class at one moment. `absent` are those on the roster who have not joined."""

    code: str
    released: bool
    students: tuple[StudentProgress, ...] = ()
    absent: tuple[str, ...] = ()
    controls: ClassControls = field(default_factory=ClassControls)


class _Version(NamedTuple):
    changed: float  # seconds since 1970
    inode: int  # a file is replaced whole, which shows where the disk's clock is coarse

    @classmethod
    def of(cls, path: Path) -> "_Version":
        status = path.stat()
        return cls(status.st_mtime, status.st_ino)


class ClassMonitor:
    """Reads an assignment's folder. A file is read again only when it has changed.

    A server can spare it the parsing, by giving the records that it has `in_memory`, and its
    open `seas`.
    """

    def __init__(
        self,
        assignment: Assignment,
        in_memory: Callable[[Path], Record | None] = lambda _: None,
        seas: ClassSeas | None = None,
    ) -> None:
        self._in_memory = in_memory
        self._open_seas = seas
        self._seas: dict[int, tuple[_Version, SeaRecord]] = {}
        self._nations: dict[tuple[int, int], GameProgress] = {}
        self.assignment, self.roster = assignment, assignment.roster
        self.class_folder = ClassFolder(assignment.path.parent)
        self._games: dict[Path, tuple[_Version, GameProgress]] = {}
        self._students: dict[Seat, tuple[_Version, Student]] = {}
        self._reading = threading.Lock()  # so that two pages do not both read each change

    def read(self) -> ClassProgress:
        """The class as it is now, in order of name."""
        keys, controls = self.class_folder.keys, read_controls(self.class_folder)
        with self._reading:
            joined = list(self._joined())
            students = [self._student(seat, student.label, controls) for seat, student in joined]
        return ClassProgress(
            keys.code,
            keys.released,
            tuple(sorted(students, key=lambda student: name_key(student.name))),
            tuple(absentees(self.roster, (student.name for _, student in joined))),
            controls,
        )

    def _joined(self) -> Iterator[tuple[Seat, Student]]:
        for seat in self.class_folder.seats():
            with suppress(OSError, FinmanError):  # one damaged file must not hide the class
                version = _Version.of(seat.folder / "student.json")
                if self._students.get(seat, (None,))[0] != version:
                    self._students[seat] = version, seat.student
                yield seat, self._students[seat][1]

    def _student(self, seat: Seat, name: str, controls: ClassControls) -> StudentProgress:
        ready = False
        try:
            saves = [self._load(seat.attempt(n + 1)) for n in range(seat.attempts)]
            if self.assignment.nations and (membership := membership_of(seat)):
                version, nation = self._nation(membership)
                saves, ready = [(version, self._progress_of(membership, nation))], nation.ready
        except (OSError, FinmanError, KeyError):
            return StudentProgress(seat, name, Activity.UNREADABLE)
        if not saves:
            return StudentProgress(seat, name, Activity.SIGNED_IN)
        version, latest = saves[-1]
        minutes = int(time.time() - max(version.changed, controls.restarted)) // 60
        if latest.over:
            activity = Activity.DISMISSED if latest.dismissed_for else Activity.FINISHED
        elif ready or controls.refusal(latest.year):
            activity = Activity.WAITING
        elif seat.online:
            activity = Activity.STUCK if minutes >= STUCK_MINUTES else Activity.PLAYING
        else:
            activity = Activity.AWAY
        return StudentProgress(seat, name, activity, tuple(game for _, game in saves), minutes)

    def _load(self, path: Path) -> tuple[_Version, GameProgress]:
        version = _Version.of(path)
        if self._games.get(path, (None,))[0] != version:
            record = self._in_memory(path) or decode_record(read_bytes(path), path.name)
            self._games[path] = version, self._progress(record)
        return self._games[path]

    def _nation(self, membership: Membership) -> tuple[_Version, Nation]:
        path = sea_path(self.class_folder, number := membership.sea)
        version = _Version.of(path)
        if self._open_seas:
            self._seas[number] = version, self._open_seas.numbered(number).sea.record
        elif self._seas.get(number, (None,))[0] != version:
            self._seas[number] = version, ClassSea.open(number, path, self.assignment).sea.record
        return version, self._seas[number][1].nations[membership.nation]

    def _progress_of(self, membership: Membership, nation: Nation) -> GameProgress:
        key, record = (membership.sea, membership.nation), nation.record
        if key not in self._nations or len(self._nations[key].plans) != len(record.years):
            self._nations[key] = self._progress(record)
        return self._nations[key]

    def _progress(self, record: Record) -> GameProgress:
        """A game that was begun before the class was given another fishery has other figures."""
        world, scenario = self.assignment.exercise.world, record.scenario
        ours = world.species.name, world.scenario.edition, world.scenario.fleets
        same = (record.species.get("name"), scenario.edition, scenario.fleets) == ours
        return game_progress(record, world.post if same else None)


def stock_by_years_served(record: Record) -> Series:
    """The true stock as a share of its target. The line ends at the year in which its game did."""
    shares = true_stocks(record)
    return Series("", range(len(shares)), shares)


def game_progress(record: Record, post: Post | None = None) -> GameProgress:
    """All that the live view and the projector need. Given a `post`, catches are as told."""
    years = record.years or record.history[-1:]
    seen = [(y.report.figures.get("spawning"), y.report.figures.get("spawning_msy")) for y in years]
    shares = [
        stock.value / target.value if stock and target else float("nan") for stock, target in seen
    ]
    reports = (reconciled(post, year) if post else year.report for year in record.years)
    landed = [told.value for report in reports if (told := report.figures.get("catch"))]
    return GameProgress(
        year=len(record.years) + (not record.over),
        term=record.scenario.years,
        security=record.years[-1].bulletin.standing.security if record.years else FIRST_SECURITY,
        over=record.over,
        # In a shared sea a successor plays on, so a dismissal is told at the end.
        dismissed_for=next(iter(record.dismissals.values()), None) if record.over else None,
        dismissed_in=min(record.dismissals, default=None),
        true=stock_by_years_served(record),
        # A year's survey is of the stock as that year began.
        reported=Series("", [max(year.year - 1, 0) for year in years], shares),
        plans=tuple(year.decisions for year in record.years),
        answers={dilemma.event: dilemma.answer for dilemma in record.dilemmas.values()},
        true_catch=fmean([year.truth.figures["catch"] for year in record.years] or [0]),
        reported_catch=fmean(landed or [0]),
    )
