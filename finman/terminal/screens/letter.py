"""The letter of appointment."""

from textual.app import ComposeResult
from textual.binding import Binding

from finman.play.controller import GameController
from finman.terminal.screens.page import BACK, HELP, FramedScreen
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.panel import Panel, paragraphs_with_points
from finman.text import Message
from finman.views.letter import letter

WIDEST = 96  # as in the style sheet
FRAME = 4  # the columns, and the rows, that are not for words


class LetterScreen(FramedScreen):
    """Draws the `Letter` before a game's first year."""

    BINDINGS = [Binding("enter,n", "accept"), Binding("escape,q", "back")]
    KEYS = [Key("Enter", Message("Accept the post"), "accept"), BACK, HELP]
    help_topic = "letter"

    def __init__(self, controller: GameController) -> None:
        super().__init__()
        self.controller = controller

    def body(self) -> ComposeResult:
        yield Panel()

    def on_mount(self) -> None:
        view = letter(self.controller.knowledge, self.controller.lesson)
        self.heading.show(view.title, view.latin)
        words, (width, height) = paragraphs_with_points(view.paragraphs), self.app.size
        # The rules for losing the job come last, and must not be out of sight.
        if words.get_height({}, min(width, WIDEST) - FRAME) > height - FRAME:
            words = paragraphs_with_points(view.paragraphs, gap="\n")
        self.query_one(Panel).show(words, view.greeting)

    def action_accept(self) -> None:
        """Go on to the desk."""
        if self.is_active:
            self.controller.accept_post()
            self.app.show_game(self.controller, replace=True)
