"""An assignment as its student sees it: this game, and no other menu."""

from collections.abc import Callable
from contextlib import suppress

from textual.app import ComposeResult
from textual.binding import Binding

from finman.classroom.announcements import ClassState, announcements
from finman.classroom.attempts import Attempt
from finman.classroom.names import LONGEST_NAME
from finman.core.errors import FinmanError
from finman.core.files import printable
from finman.terminal.dialogs import Prompt
from finman.terminal.router import RoutingApp
from finman.terminal.screens.page import HELP, QUIT, FramedScreen, TitleBar
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.panel import Panel
from finman.text import tr
from finman.views.game_name import game_name
from finman.views.scorecard import ending

ANNOUNCEMENT_SECONDS = 2


class StudentApp(RoutingApp):
    """`open_attempt` gives a named student's latest game. Without a `name`, it is asked for.

    On a server, `read_class` gives what the instructor has told the class.
    """

    def __init__(
        self,
        open_attempt: Callable[[str], Attempt],
        name: str | None,
        *,
        ascii_only: bool = False,
        read_class: Callable[[], ClassState] | None = None,
    ) -> None:
        super().__init__(ascii_only=ascii_only)
        self._open, self._student, self._read_class = open_attempt, name, read_class

    async def on_mount(self) -> None:
        if self._read_class:
            self._announce()
            self.set_interval(ANNOUNCEMENT_SECONDS, self._announce)
        self._lobby = Lobby(self._open, self._student)
        await self.push_screen(self._lobby)
        self._lobby.action_enter()

    @property
    def farewell(self) -> str:
        """Which file to hand in."""
        attempt = self._lobby.latest(quietly=True)
        return attempt.farewell if attempt else ""

    def _announce(self) -> None:
        with suppress(FinmanError):  # the class's keys cannot be read just now
            notes = announcements(self._read_class()) if self._read_class else []
            words = printable(" ".join(" · ".join(note.text for note in notes).split()))
            if words != self.announcement:
                self.announcement = words
                for screen in self.screen_stack:
                    screen.query(TitleBar).refresh(layout=True)


class Lobby(FramedScreen):
    """Lies under the student's game, and says where it is kept."""

    BINDINGS = [Binding("enter", "enter"), Binding("d", "display"), Binding("q", "app.quit")]
    help_topic = "lobby"

    def __init__(self, open_attempt: Callable[[str], Attempt], name: str | None) -> None:
        super().__init__()
        self._open, self._student = open_attempt, name

    def body(self) -> ComposeResult:
        yield Panel(focusable=False)

    def on_screen_resume(self) -> None:
        if not self.is_active:
            return
        attempt = self.latest(quietly=True)
        leave = [] if attempt and attempt.permissions.hosted else [QUIT]
        self.keys.show(
            [
                Key("Enter", tr("Open my game"), "enter"),
                Key("d", tr("Display"), "display"),
                HELP,
                *leave,
            ]
        )
        if attempt:
            record, allowed = attempt.game.record, attempt.terms.attempts
            status = ending(record, attempt.knowledge.post.calendar(0))
            self.heading.show(
                game_name(record),
                tr("Attempt {number} of {allowed}", number=attempt.seat.attempts, allowed=allowed),
            )
            saved = tr("Your game is saved.")
            kept = (
                tr("Your instructor has it. You may close this tab.")
                if attempt.permissions.hosted
                else attempt.farewell
            )
            self.query_one(Panel).show(
                printable(f"{status}\n\n{saved} {kept}"),
                attempt.seat.student.label,
            )

    def action_enter(self) -> None:
        def named(name: str | None) -> None:
            if name:
                self._student = name
                self.call_later(self.action_enter)

        if self._student is None:
            why = tr(
                "It goes in the file that you hand in. "
                "Type the same name to come back to your game."
            )
            self.app.ask(Prompt(tr("Your full name"), why, longest=LONGEST_NAME), named)
        elif self.is_active and (attempt := self.latest(quietly=False)):
            self.app.show_game(attempt)

    def latest(self, *, quietly: bool) -> Attempt | None:
        """The student's latest game, if they have given a name and it can be opened."""
        try:
            return None if self._student is None else self._open(self._student)
        except FinmanError as error:
            if not quietly:
                # A server's paths are not the student's business.
                hidden = FinmanError(tr("Your game cannot be opened."), tr("Tell your instructor."))
                self._student = self._student if self.app.is_web else None
                self.complain(hidden if self.app.is_web else error)
            return None
