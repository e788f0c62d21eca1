"""Who is at the pages, and which game each has open."""

import asyncio
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from hashlib import blake2b
from pathlib import Path

from finman.classroom.aliases import alias
from finman.classroom.announcements import Announcement, ClassState, announcements
from finman.classroom.assignment import Assignment
from finman.classroom.attempts import Attempt
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import read_controls
from finman.classroom.sea_views import SeaBar, sea_bar
from finman.classroom.seas.dealing import ClassSeas
from finman.classroom.seas.nation_attempt import NationAttempt
from finman.classroom.seat import DEMO, Seat
from finman.core.home import save_paths
from finman.game.records import Record
from finman.play.controller import GameController, Stage
from finman.play.folders import Folders
from finman.play.own_fishery.flow import OwnFisheryFlow


def game_tag(save: Path) -> str:
    """Names a game in its pages, without showing them the file's name."""
    return blake2b(save.name.encode(errors="replace"), digest_size=4).hexdigest()


class Player(ABC):
    """Somebody's game, kept in memory for as long as nothing else changes its file."""

    name = ""  # of a student
    folders: Folders | None = None  # of somebody who has the menus
    in_shared_sea = False  # of a class

    def __init__(self) -> None:
        self.turn = asyncio.Lock()
        self.last_seen = time.monotonic()
        self.notices: list[str] = []  # shown once, on their next page
        self.own_fishery = OwnFisheryFlow()
        self._controller: GameController | None = None

    def game(self) -> GameController | None:
        """As it is on disk, with whatever wrong entries were typed since."""
        if self._controller is None or not self._is_current(self._controller):
            self._controller = self._load()
        return self._controller

    def open(self, controller: GameController) -> None:
        """Turn to another game. It is saved first, so that a reload finds it."""
        if not controller.file.path.exists():
            controller.save()
        self._controller = controller

    def turn_to(self, stamp: str, *, unless_playing: bool = False) -> None:  # noqa: B027
        """Open the game that a page's stamp names, if they may choose among their games."""

    def saved_record(self, path: Path) -> Record | None:
        """What this file holds, if that is known without parsing it. Any thread may ask."""
        controller = self._controller
        return (
            controller.file.written_record if controller and controller.file.path == path else None
        )

    def undisturbed(self) -> AbstractContextManager[object]:
        """While it is held, nobody else changes their game."""
        return nullcontext()

    def _is_current(self, controller: GameController) -> bool:
        return not controller.file.changed_elsewhere

    @abstractmethod
    def _load(self) -> GameController | None: ...


class SeatedStudent(Player):
    """A student of a served class, who always has their latest attempt open."""

    def __init__(self, seat: Seat, assignment: Assignment, class_folder: ClassFolder) -> None:
        super().__init__()
        self.seat, self._assignment, self._class_folder = seat, assignment, class_folder

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.seat.student.label

    @property
    def announcements(self) -> list[Announcement]:
        """What the instructor is telling the class."""
        return announcements(ClassState.read(self._class_folder, self._assignment.terms))

    @property
    def alias(self) -> str:
        """Their name in the league table, while there is one."""
        ranked = self.seat.id != DEMO and read_controls(self._class_folder).league
        return alias(self.seat.id) if ranked else ""

    def _is_current(self, controller: GameController) -> bool:
        latest = self.seat.attempt(self.seat.attempts)
        return controller.file.path == latest and super()._is_current(controller)

    def _load(self) -> GameController:
        return Attempt.dealt(self._assignment, self.seat, self._class_folder)


class SeaStudent(SeatedStudent):
    """A student of a class on shared seas. They are dealt a nation at their first page."""

    in_shared_sea = True

    def __init__(self, seat: Seat, seas: ClassSeas, class_folder: ClassFolder) -> None:
        super().__init__(seat, seas.assignment, class_folder)
        self._seas = seas

    @property
    def attempt(self) -> NationAttempt:
        """Their side of their sea."""
        attempt = super().game()
        assert isinstance(attempt, NationAttempt)
        return attempt

    @property
    def sea_bar(self) -> SeaBar:
        """What each of their pages says of their sea."""
        return sea_bar(self.attempt)

    def game(self) -> NationAttempt:
        attempt = self.attempt
        attempt.class_sea.catch_up()
        if attempt.stage is Stage.YEAR and self.seat.id != DEMO:
            attempt.class_sea.start_timer()
        return attempt

    def undisturbed(self) -> AbstractContextManager[object]:
        """Or the year could end between the check of a form and its use."""
        return self.attempt.game.sea.lock

    def _is_current(self, controller: GameController) -> bool:
        return self.seat.id != DEMO or controller.file.path.exists()

    def _load(self) -> NationAttempt:
        return self._seas.attempt_of(self.seat)


class HomePlayer(Player):
    """Somebody on their own machine, who has the menus and may have no game open."""

    def __init__(self, folders: Folders, save: Path | None = None) -> None:
        super().__init__()
        self.folders, self._save = folders, save

    def open(self, controller: GameController) -> None:
        super().open(controller)
        self._save = controller.file.path

    def turn_to(self, stamp: str, *, unless_playing: bool = False) -> None:
        tag = stamp.partition(".")[0]
        if not tag or (self._save and (unless_playing or game_tag(self._save) == tag)):
            return
        assert self.folders
        if named := [path for path in save_paths(self.folders.saves) if game_tag(path) == tag]:
            self._save, self._controller = named[0], None

    def _load(self) -> GameController | None:
        if self._save is None or not self._save.exists():
            return None
        return GameController.resume(self._save, folders=self.folders)


class HomeStudent(Player):
    """A student who plays an assignment on their own machine, once they have given a name."""

    def __init__(self, attempt_of: Callable[[str], Attempt], name: str = "") -> None:
        super().__init__()
        self._attempt_of, self.name = attempt_of, name

    def introduce(self, name: str) -> None:
        """Open the games of this name. One that cannot be a name is a FinmanError."""
        self._controller = attempt = self._attempt_of(name)
        self.name = attempt.seat.student.name

    def _load(self) -> Attempt | None:
        return self._attempt_of(self.name) if self.name else None
