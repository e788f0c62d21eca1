"""What every FINMAN window has: its display mode, its dialogs, and quitting without loss."""

import gc
import os
import signal
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from textual import events
from textual.app import App
from textual.binding import Binding
from textual.errors import NoWidget
from textual.filter import LineFilter
from textual.screen import ModalScreen

from finman.core.console import lacks_unicode
from finman.core.languages import (
    language_named,
    language_names,
    offered_code,
    remember_language,
    screen_language,
)
from finman.documents.charts.palette import Palette
from finman.terminal.display import DARK, DARK_CHARTS, LIGHT, LIGHT_CHARTS, AsciiFilter, Display
from finman.terminal.input_queue import InputQueue
from finman.terminal.keyboard import survive_bad_input
from finman.terminal.signals import on_stop_signal
from finman.text.language import current_language, in_language, switch_language

if TYPE_CHECKING:
    from finman.play.controller import GameController

T = TypeVar("T")
WIDE, TALL = 110, 34  # columns and lines, from which screens show more
IN_TURN = events.Key, events.Paste, events.MouseDown, events.MouseUp


class Route(Enum):
    """The screens that belong to no game."""

    CUSTOM = auto()
    OWN_FISHERY = auto()
    SAVES = auto()
    LESSONS = auto()
    CAREER = auto()
    LAB = auto()


class BaseApp(App[str]):
    """The window, as its screens know it. It exits with a line to print in the terminal."""

    TITLE = "FINMAN"
    CSS_PATH = Path(__file__).with_name("finman.tcss")
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (TALL, "-tall")]
    BINDINGS = [Binding("ctrl+c,ctrl+q", "quit", priority=True)]
    announcement = ""  # under the heading of every screen

    def __init__(self, *, ascii_only: bool = False) -> None:
        self.display_mode = Display.remembered()
        if ascii_only or lacks_unicode():
            self.display_mode = replace(self.display_mode, ascii_only=True)
        super().__init__()
        survive_bad_input()
        self.input_queue = InputQueue(self, self._take)
        self.animation_level = "none"
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = (DARK if self.display_mode.dark else LIGHT).name

    @abstractmethod
    def open(self, route: Route) -> None:
        """Show a screen over the present one."""

    @abstractmethod
    def show_game(self, controller: "GameController", *, replace: bool = False) -> None:
        """Show a game's letter, year or ending: over the present screen, or in its place."""

    @abstractmethod
    def show_setup(self, answers: Mapping[str, str]) -> None:
        """Show the set-up form with these answers, in place of the present screen."""

    @abstractmethod
    def show_forecast(self, controller: "GameController") -> None:
        """Show the forecast of a game's draft. Raises FinmanError if there can be none."""

    @abstractmethod
    def review(self, controller: "GameController", *, warn: bool = True) -> None:
        """Show a game's debrief, after a warning if that would spoil a game in progress."""

    def run(self, **options: Any) -> str | None:
        with in_language(screen_language()):
            return super().run(**options)

    def change_language(self) -> None:
        """Go on to the next language. One whose file is broken is a FinmanError."""
        codes = list(language_names())
        code = codes[(codes.index(offered_code(current_language())) + 1) % len(codes)]
        switch_language(language_named(code))
        remember_language(code)

    def on_load(self) -> None:
        # Each frame makes thousands of objects, so by default every few keys would bring a
        # full collection, which takes longer than the frame.
        gc.set_threshold(30_000)

    def on_ready(self) -> None:
        if not (self.is_headless or self.is_web):
            on_stop_signal(lambda number: self.run_worker(self._stop(number)))

    async def _stop(self, number: int) -> None:
        await self.input_queue.cleared()
        for screen in self.screen_stack:
            if hasattr(screen, "rescue"):
                screen.rescue()
        if number != signal.SIGTERM:  # there is no terminal left to put in order
            os._exit(128 + number)
        self.exit(return_code=128 + number)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, IN_TURN) and not event.is_forwarded:
            self.input_queue.admit(event)
        else:
            await super().on_event(event)

    async def _take(self, event: events.Event) -> None:
        """The second of a double click may fall on what the first has already put away."""
        if isinstance(event, events.MouseEvent):
            with suppress(NoWidget):
                widget, _ = self.get_widget_at(event.x, event.y)
                if not all(node.display for node in widget.ancestors_with_self):
                    return
        await super().on_event(event)

    @property
    def palette(self) -> Palette:
        """The charts' colours in the present display mode."""
        palette = DARK_CHARTS if self.display_mode.dark else LIGHT_CHARTS
        return (
            replace(palette, band=None)
            if self.no_color or self.display_mode.ascii_only
            else palette
        )

    @property
    def tall(self) -> bool:
        """Whether the window has room for what a short one leaves out."""
        return self.size.height >= TALL

    @property
    def size_classes(self) -> list[str]:
        """Those of the breakpoints that the window now meets."""
        return [
            "-wide" if self.size.width >= WIDE else "-narrow",
            "-tall" if self.tall else "-short",
        ]

    @cached_property
    def _ascii(self) -> AsciiFilter:
        return AsciiFilter()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [
            *super().get_line_filters(),
            *([self._ascii] if self.display_mode.ascii_only else []),
        ]

    def change_display(self) -> None:
        """Go on to the next display mode."""
        self.display_mode = self.display_mode.following()
        if not self.is_web:  # there, a whole class shares the one file
            self.display_mode.remember()
        self.theme = (DARK if self.display_mode.dark else LIGHT).name

    def ask(self, dialog: ModalScreen[T], then: Callable[[T | None], Any] | None = None) -> None:
        """One dialog at a time: a key pressed twice must not stack two."""
        if not isinstance(self.screen, ModalScreen):
            self.push_screen(dialog, then)

    async def action_quit(self) -> None:
        """Any screen that holds unsaved work has its say first."""
        holder = next((s for s in self.screen_stack if hasattr(s, "action_save_and_quit")), None)
        if holder is None:
            self.exit()
            return
        while self.screen is not holder:
            await self.pop_screen()
        await self.run_action("save_and_quit", holder)
