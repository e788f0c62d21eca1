"""The career's posts."""

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Static

from finman.core.home import home
from finman.play.controller import GameController
from finman.play.folders import Folders
from finman.terminal.screens.page import BACK, CHOOSE, HELP, FramedScreen
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.columns import aligned
from finman.terminal.widgets.menu import Menu, PreviewMenu
from finman.terminal.widgets.panel import Panel
from finman.text import Message
from finman.views.career import career_view


class CareerScreen(FramedScreen):
    """Lists the posts, and starts an attempt at the chosen one."""

    BINDINGS = [Binding("escape,q", "back")]
    KEYS = [CHOOSE, Key("Enter", Message("Take the post"), "start"), BACK, HELP]
    help_topic = "career"
    _suggested = ""

    def body(self) -> ComposeResult:
        yield Static(id="columns", markup=False)
        yield PreviewMenu()
        yield Panel(focusable=False)

    def on_screen_resume(self) -> None:
        view = career_view(Folders.under(home()).career)
        self._posts = {row.key: row for row in view.posts}
        self.heading.show(view.title, view.progress)
        cells = [
            [str(number), row.title, row.fishery, row.term, row.status, row.best_mark]
            for number, row in enumerate(view.posts, 1)
        ]
        headings, *lines = aligned(["", *view.headings], cells, words=5)
        self.query_one("#columns", Static).update(headings)
        entries = (
            (row.key, Content.styled(line, "" if row.is_open else "dim"))
            for row, line in zip(view.posts, lines, strict=True)
        )
        # The highlight moves on when a post is opened, and otherwise stays where it was put.
        moved, self._suggested = view.suggested_key != self._suggested, view.suggested_key
        self.query_one(Menu).fill(entries, view.suggested_key if moved else None)

    @on(Menu.OptionHighlighted)
    def _describe(self, event: Menu.OptionHighlighted) -> None:
        row = self._posts[event.option_id or ""]
        self.query_one(Panel).show("\n\n".join(row.paragraphs), row.title)

    @on(Menu.OptionSelected)
    def action_start(self) -> None:
        if self.is_active and (key := self.query_one(Menu).chosen):
            self.attempt(lambda: self.app.show_game(GameController.take_post(key)))
