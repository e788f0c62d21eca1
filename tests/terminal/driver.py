"""A player at the keyboard, who knows only what is on the screen."""

from contextlib import suppress
from functools import cache
from secrets import token_hex

from textual import events
from textual.containers import VerticalScroll
from textual.keys import _character_to_key
from textual.pilot import Pilot
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Input, Static
from textual.worker import WorkerCancelled

from finman.core.home import save_paths
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.game.game import Game
from finman.play.controller import GameController
from finman.storage.saves import SaveFile
from finman.terminal.screens.page import TitleBar
from finman.terminal.widgets.bar import Bar
from finman.terminal.widgets.chooser import LABEL_WIDTH, Chooser
from finman.terminal.widgets.menu import Menu
from finman.terminal.widgets.panel import Panel
from finman.terminal.widgets.plot import Plot

NAMED = {
    "enter", "escape", "tab", "backspace", "delete", "home", "end", "up", "down", "left", "right",
    "pageup", "pagedown", "ctrl+c", "ctrl+q", "ctrl+u", "f1", "f2", "f3", "f4",
}  # fmt: skip


def post(years_played=0, **scenario) -> GameController:
    """A game on a fixed seed, with some years already ended on no change."""
    world, record = _played(years_played, **scenario)
    return GameController(Game(world, record.model_copy(update={"identity": token_hex(8)})))


@cache
def _played(years_played, **scenario):
    """A record never changes, so many tests can start from one."""
    controller = GameController.start(World.create(Scenario(**{"seed": 1, **scenario})))
    for _ in range(years_played):
        controller.end_year()
    return controller.game.world, controller.game.record


def last_saved() -> Game:
    return SaveFile(save_paths()[0]).load()


def _loses_letters(widget, texts):
    lines = [line.rstrip() for text in texts for line in str(text).splitlines()]
    room = widget.scrollable_content_region.width
    return widget.styles.text_wrap == "nowrap" and any(len(line) > room for line in lines)


class Player:
    def __init__(self, pilot: Pilot) -> None:
        self.pilot, self.app = pilot, pilot.app
        self._strips = None

    async def press(self, *keys: str) -> None:
        """Named keys, or text to type. All arrive at once, before the screen can redraw."""
        for entry in keys:
            for key in [entry] if entry in NAMED else entry:
                character = key if len(key) == 1 else None
                name = _character_to_key(key) if character else key
                self._send(events.Key(name, character))
        await self.wait()

    async def click(self, words: str, *, after: str = "", times: int = 1) -> None:
        """On the last place that shows `words`, or the first that follows `after` on a line."""
        found = [
            (line.index(words, line.index(after)), y)
            for y, line in enumerate(self.lines)
            if after in line and words in line[line.index(after) :]
        ]
        assert found, f"{words!r} is not on the screen:\n{self.text}"
        x, y = found[0 if after else -1]
        for kind in [events.MouseDown, events.MouseUp] * times:
            self._send(kind(None, x, y, 0, 0, 1, False, False, False, x, y))
        await self.wait()

    async def resize(self, width: int, height: int) -> None:
        await self.pilot.resize_terminal(width, height)
        await self.wait()

    async def wait(self) -> None:
        """Until every key has had its effect, the workers are done, and the screen is drawn."""
        for _ in range(5):  # a layout may call for another
            with self.app.batch_update():
                await self.app.input_queue.cleared()
                while any(not worker.is_finished for worker in self.app.workers):
                    with suppress(WorkerCancelled):
                        await self.app.workers.wait_for_complete()
                    await self.app.input_queue.cleared()
            if self.has_quit:
                return
            screen = self.app.screen
            unsettled = screen._layout_required or screen._scroll_required or screen._callbacks
            screen._on_timer_update()
            if not unsettled:
                break
        self._strips = None

    @property
    def strips(self) -> list[Strip]:
        self._strips = self._strips or self.app.screen._compositor.render_strips()
        return self._strips

    @property
    def has_quit(self) -> bool:
        return self.app.return_code is not None

    @property
    def lines(self) -> list[str]:
        return [strip.text for strip in self.strips]

    @property
    def text(self) -> str:
        return "\n".join(self.lines)

    def sees(self, *phrases: str) -> None:
        """A phrase may be wrapped, in a box or out of one."""
        if all(phrase in self.text for phrase in phrases):
            return
        wrapped = [
            " ".join(line.text for line in widget.render_lines(widget.region.reset_offset))
            for widget in self.showing(Static)
        ]
        seen = " ".join(" ".join([self.text, *wrapped]).split())
        for phrase in phrases:
            assert phrase in seen, f"{phrase!r} is not on the screen:\n{self.text}"

    def sees_all(self) -> None:
        """Nothing is cut off, and nothing is out of view but rows that a scroll bar leads to."""
        cut = [widget for widget in self.showing(Widget) if self._is_cut(widget)]
        assert not cut, f"{cut} cut off:\n{self.text}"

    def showing(self, kind):
        return [
            widget
            for widget in self.app.screen.query(kind)
            if all(node.display for node in widget.ancestors_with_self)
        ]

    def _is_cut(self, widget: Widget) -> bool:
        if isinstance(widget.parent, Panel) or widget.has_class("-cramped"):
            return False
        if isinstance(widget, Bar):
            return widget.arranged()[1][: len(widget.needed)] != widget.needed
        if isinstance(widget, TitleBar):
            return "…" in widget.render().plain
        if isinstance(widget, Chooser):
            too_long = len(widget.field.label) > LABEL_WIDTH
            return too_long or len(widget.render().plain.rstrip()) > widget.size.width
        if isinstance(widget, Input):
            return len(widget.placeholder) > widget.size.width
        if isinstance(widget, Menu):
            return _loses_letters(widget, [option.prompt for option in widget.options])
        if isinstance(widget, Plot | Panel):
            title = len(widget._border_title or "")
            return widget.size.height < 1 or title > widget.region.width - 6
        if isinstance(widget, Static):
            if _loses_letters(widget, [widget.content]):
                return True
            width, height = widget.size
            needed = widget.visual.get_height(widget.styles, width) if width else 1
            place = self.app.screen.find_widget(widget)
            scrolls = any(
                isinstance(box, VerticalScroll) and box.max_scroll_y for box in widget.ancestors
            )
            hidden = place.visible_region != place.region
            return height < needed or (hidden and not scrolls)
        return False

    def _send(self, event: events.Event) -> None:
        self.app.post_message(event.set_sender(self.app))
