"""The course."""

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding

from finman.core.errors import FinmanError
from finman.core.home import home
from finman.play.controller import GameController
from finman.play.folders import Folders
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.terminal.screens.page import BACK, CHOOSE, HELP, FramedScreen
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.columns import aligned
from finman.terminal.widgets.menu import Menu, PreviewMenu
from finman.terminal.widgets.panel import Panel
from finman.text import Message
from finman.views.course import course_view


class LessonsScreen(FramedScreen):
    """Lists the lessons, and starts the chosen one."""

    BINDINGS = [Binding("escape,q", "back")]
    KEYS = [CHOOSE, Key("Enter", Message("Start"), "start"), BACK, HELP]
    help_topic = "lessons"
    _waiting: list[str] | None = None

    def body(self) -> ComposeResult:
        yield PreviewMenu()
        yield Panel(focusable=False)

    def on_screen_resume(self) -> None:
        view = course_view(Folders.under(home()).progress)
        self._lessons = {row.key: row for row in view.lessons}
        self._paths = lesson_paths()
        self.heading.show(view.title, view.progress)
        rows = [
            [
                f"{number:2}",
                row.title,
                row.edition,
                row.length,
                "! " * bool(row.problem) + row.progress,
            ]
            for number, row in enumerate(view.lessons, 1)
        ]
        lines = aligned([""] * 5, rows, words=5)[1:]
        # The highlight moves on when a lesson is passed, and otherwise stays where it was put.
        waiting = [row.key for row in view.lessons if not (row.passed or row.problem)]
        following = next(iter(waiting), None) if waiting != self._waiting else None
        self._waiting = waiting
        self.query_one(Menu).fill(zip(self._lessons, lines, strict=True), following)

    @on(Menu.OptionHighlighted)
    def describe(self, event: Menu.OptionHighlighted) -> None:
        """Show what the highlighted lesson is about."""
        row = self._lessons[event.option_id or ""]
        goals = "".join(f"\n• {goal}" for goal in row.goals)
        self.query_one(Panel).show(row.problem or row.summary + goals, row.title)

    @on(Menu.OptionSelected)
    def action_start(self) -> None:
        try:
            game = PreparedLesson.load(self._paths[self.query_one(Menu).chosen or ""]).begin()
        except FinmanError as error:
            self.complain(error)
        else:
            if self.is_active:
                self.app.show_game(GameController.of(game))
