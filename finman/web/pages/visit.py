"""What a page's handler is given, and what it may answer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import urlencode

from finman.play.controller import GameController, Stage
from finman.play.folders import Folders
from finman.web.players import Player

LONGEST_MESSAGE = 2**16  # bytes


@dataclass(frozen=True)
class Page:
    """A template, and the views to fill it with."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    status: int = 200


class GoTo(Exception):  # noqa: N818 - an answer, which may also be raised to leave early
    """Send the browser to another page. With no place, to wherever the game stands."""

    def __init__(self, place: str = "", anchor: str = "", **query: object) -> None:
        asked = urlencode({key: value for key, value in query.items() if value not in ("", None)})
        self.address = f"./{place}{'?' * bool(asked)}{asked}{'#' * bool(anchor)}{anchor}"


class Download(NamedTuple):
    """A file to keep. `name` is one of ours, never a student's."""

    name: str
    content: bytes
    kind: str = "text/html"


class Upload(NamedTuple):
    """A file from a browser. Its name is only ever shown, and never becomes a path."""

    name: str
    content: bytes


Reply = Page | GoTo | Download


@dataclass(frozen=True)
class Visit:
    """One request by somebody who has signed in. `form` is what they posted, or the query."""

    player: Player
    form: Mapping[str, str]
    posted: bool = False
    uploads: Sequence[Upload] = ()

    @property
    def folders(self) -> Folders:
        """Their own files. A student has none, and so no menus."""
        if self.player.folders is None:
            raise GoTo
        return self.player.folders

    def game(self, *stages: Stage) -> GameController:
        """Their open game. If there is none at one of these stages, they go to the first page.

        A form acts on the game that it names, which a server that was started again has not opened.
        """
        if self.posted:
            self.player.turn_to(self.form.get("stamp", ""))
        controller = self.player.game()
        if controller is None or (stages and controller.stage not in stages):
            raise GoTo
        return controller

    def number(self, name: str) -> int | None:
        """A whole number in the form, or None for anything else."""
        text = self.form.get(name, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else None


class PageRoute(NamedTuple):
    """A handler runs off the event loop, and never beside another for the same player."""

    method: str
    path: str
    handler: Callable[[Visit], Reply]
    slow: bool = False  # it waits in a queue of its own, so that it holds up no ordinary page
    most_bytes: int = LONGEST_MESSAGE  # of its form, for somebody who has the menus
