"""The frame of every screen: a heading, a body that is never squeezed, keys and help."""

from collections.abc import Callable, Sequence
from io import BytesIO
from typing import TYPE_CHECKING, Any, ClassVar

from textual import getters, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.events import ScreenResume
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import OptionList, Static
from textual.worker import Worker

from finman.core.errors import FinmanError
from finman.core.files import write_bytes
from finman.core.home import home
from finman.terminal.base_app import BaseApp
from finman.terminal.dialogs import Confirm, Notice
from finman.terminal.widgets.bar import Key, KeyBar
from finman.terminal.widgets.plot import TABULAR, Plot
from finman.text import Message, in_language, tr
from finman.text.language import current_language
from finman.text.prose import prose

if TYPE_CHECKING:
    from finman.documents.document import Document

LEAST_WIDTH, LEAST_HEIGHT = 80, 24
HELP = Key("?", Message("Help"), "help")
BACK = Key("Esc", Message("Back"), "back")
CHOOSE = Key("↑↓", Message("Choose"))
MOVE = Key("↑↓", Message("Move"))
CHANGE = Key("←→", Message("Change"))
QUIT = Key("q", Message("Quit"), "app.quit")
TABLE = Key("t", Message("Table"), "tables")


class TitleBar(Widget):
    """Words at each end of a line, over any announcement. Those on the left give way first."""

    app = getters.app(BaseApp)
    _ends = Content(), Content()

    def show(self, left: str, right: Content | str = "") -> None:
        """`left` is made of parts joined by " · ", the least important last."""
        self._ends = Content.styled(f" {left}", "bold"), Content.assemble(" ", right, " ")
        self.refresh()

    def render(self) -> Content:
        left, right = self._ends
        room = max(self.size.width - right.cell_length, 1)
        while left.cell_length > room and " · " in left.plain:
            left = left[: left.plain.rindex(" · ")]
        line = left.truncate(room, ellipsis=True, pad=True) + right
        if announcement := self.app.announcement:
            line += Content.styled(f"\n » {announcement}", "bold $accent")
        return line


class FramedScreen(Screen[None]):
    """A screen fills in `body`, lists its `KEYS`, and names its table in prose/help.toml."""

    app = getters.app(BaseApp)

    BINDINGS = [
        Binding("question_mark,f1", "help", priority=True),
        Binding("g,f2", "glossary"),
        Binding("t", "tables"),
    ]
    KEYS: ClassVar[Sequence[Key]] = ()
    help_topic = ""

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.keys = TitleBar(), KeyBar(self.KEYS, id="keys")
        # Textual would first style and lay out the screen without these, and then again.
        self.set_classes(self.app.size_classes)

    @property
    def hosted(self) -> bool:
        """Whether this machine's files are somebody else's."""
        return self.app.is_web

    def compose(self) -> ComposeResult:
        too_small = tr(
            "FINMAN needs {width}×{height}. Make this window larger.",
            width=LEAST_WIDTH,
            height=LEAST_HEIGHT,
        )
        yield Static(too_small, id="too-small", markup=False)
        yield Vertical(self.heading, Vertical(*self.body(), id="body"), id="frame")
        yield self.keys

    def body(self) -> ComposeResult:
        """The widgets between the heading and the keys."""
        yield from ()

    def run_worker(self, work: Any, *arguments: Any, **options: Any) -> Worker[Any]:
        """A thread does not inherit the reader's language, so it is handed on."""
        if options.get("thread"):
            work = in_language(current_language())(work)
        return super().run_worker(work, *arguments, **options)

    @on(ScreenResume)
    def _keep_styles(self, event: ScreenResume) -> None:
        event.refresh_styles = False  # they are kept up to date while it is covered

    def on_resize(self) -> None:
        width, height = self.app.size
        self.set_class(width < LEAST_WIDTH or height < LEAST_HEIGHT, "-small")

    def complain(self, error: FinmanError) -> None:
        """Show an error and its remedy in a dialog."""
        self.app.ask(Notice(tr("That did not work"), str(error)))

    def attempt(self, action: Callable[[], object]) -> None:
        """A refusal is shown later, since the dialog that led here may still be closing."""
        try:
            action()
        except FinmanError as error:
            self.call_later(self.complain, error)

    def action_help(self) -> None:
        topics = prose("help")
        topic, everywhere = topics[self.help_topic], topics["everywhere"]
        self.app.ask(Notice(topic["title"], f"{topic['text']}\n\n{everywhere}"))

    def action_glossary(self) -> None:
        from finman.terminal.glossary import Glossary

        # What has the player's attention comes first.
        focused = self.focused.highlighted_option if isinstance(self.focused, OptionList) else None
        leaves = [
            w for w in self.query("#body *") if w.is_on_screen and w.region and not w.children
        ]
        lines = [line.text for w in leaves for line in w.render_lines(w.region.reset_offset)]
        self.app.ask(Glossary(" ".join([str(focused.prompt) if focused else "", *lines])))

    def action_display(self) -> None:
        self.app.change_display()

    def deliver(self, name: str, document: "Document") -> None:
        """As a download in a browser; otherwise as a file, which the player may open at once."""
        from finman.core.outputs import check_output
        from finman.documents.html import page

        content, path = page(document), home() / "reports" / f"{name}.html"
        if self.hosted:
            self.app.deliver_binary(
                BytesIO(content), save_filename=path.name, mime_type="text/html"
            )
            return
        try:
            check_output(path, content)
            write_bytes(path, content, tr("Free some space."))
        except FinmanError as error:
            self.complain(error)
            return
        question = Confirm(
            tr("Written"), tr("The page is in {path}\n\nOpen it in your browser?", path=path)
        )
        address = path.resolve().as_uri()
        self.app.ask(question, lambda yes: self.app.open_url(address) if yes else None)

    def action_tables(self) -> None:
        self.toggle_class(TABULAR)
        for plot in self.query(Plot):
            plot.redraw()

    def action_back(self) -> None:
        if self.is_active:
            self.dismiss()
