"""The game's window."""

from typing import TYPE_CHECKING

from textual.screen import Screen

from finman.terminal.router import RoutingApp
from finman.terminal.screens.page import FramedScreen
from finman.terminal.screens.title import TitleScreen

if TYPE_CHECKING:
    from finman.play.controller import GameController


class FinmanApp(RoutingApp):
    """It opens on the title screen, or straight on a game if it is given one."""

    def __init__(
        self, controller: "GameController | None" = None, *, ascii_only: bool = False
    ) -> None:
        super().__init__(ascii_only=ascii_only)
        self._controller = controller

    async def on_mount(self) -> None:
        if self._controller:
            await self.push_screen(_TitleToCome())
            self.show_game(self._controller)
        else:
            await self.push_screen(TitleScreen())


class _TitleToCome(Screen[None]):
    """Lies under the first game, so that the game need not wait for the title to be built."""

    _covered = False

    def on_screen_suspend(self) -> None:
        self._covered = True

    def on_screen_resume(self) -> None:
        if self._covered and self.app.screen is self:
            self.app.switch_screen(TitleScreen())


class ReviewApp(RoutingApp):
    """It opens on a game's debrief, and closes with it."""

    def __init__(self, controller: "GameController") -> None:
        super().__init__()
        self._controller = controller

    async def on_mount(self) -> None:
        await self.push_screen(exit_page := _Exit())
        self.review(self._controller)
        exit_page.armed = True


class _Exit(FramedScreen):
    """Lies under the other screens, and ends the program when they have all closed."""

    armed = False

    def on_screen_resume(self) -> None:
        # A dialog's answer may be about to open another screen.
        self.call_after_refresh(self._leave)

    def _leave(self) -> None:
        if self.armed and self.is_active:
            self.app.exit()
