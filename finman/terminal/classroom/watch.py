"""The instructor's live view, and the same class for a projector."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Static

from finman.classroom.cutoffs import release
from finman.classroom.live_view import LiveView, live_view
from finman.classroom.mark_schemes import assignment_scheme
from finman.classroom.progress import ClassMonitor, ClassProgress, StudentProgress
from finman.classroom.seating import latest_game
from finman.core.errors import FinmanError
from finman.terminal.dialogs import Confirm
from finman.terminal.router import RoutingApp
from finman.terminal.screens.page import HELP, QUIT, FramedScreen
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.columns import aligned
from finman.terminal.widgets.menu import Menu
from finman.terminal.widgets.plot import Plot
from finman.text import tr

REFRESH_SECONDS = 2
NAME_WIDTH = 18


class WatchApp(RoutingApp):
    """Opens on the live view of a class."""

    def __init__(self, monitor: ClassMonitor, projector: bool = False) -> None:
        super().__init__()
        self._monitor, self._projector = monitor, projector
        keys = monitor.class_folder.keys  # refuses an unusable folder before the screen opens
        self._progress = ClassProgress(keys.code, keys.released)

    def on_mount(self) -> None:
        self.push_screen(WatchScreen(self._monitor, self._progress, self._projector))


class WatchScreen(FramedScreen):
    """Draws the live view, and reads the class again every few seconds."""

    BINDINGS = [
        Binding("v", "projector"),
        Binding("escape", "names"),
        Binding("s", "truth"),
        Binding("u", "reset_pin"),
        Binding("r", "release"),
        Binding("q", "app.quit"),
    ]
    help_topic = "watch"

    def __init__(self, monitor: ClassMonitor, progress: ClassProgress, projector: bool) -> None:
        super().__init__()
        self._monitor, self._progress, self._projector = monitor, progress, projector
        self._truth, self._rows = False, ["unset"]

    def body(self) -> ComposeResult:
        yield Static(id="columns", markup=False)
        yield Menu()
        yield Static(classes="help", markup=False)
        yield Plot()

    def on_mount(self) -> None:
        self._show()
        self._read_again()
        self.set_interval(REFRESH_SECONDS, self._read_again)

    @work(thread=True, exclusive=True)
    def _read_again(self) -> None:
        with suppress(FinmanError):  # the folder may be back by the next reading
            self.app.call_from_thread(self._update, self._monitor.read())

    def _update(self, progress: ClassProgress) -> None:
        self._progress = progress
        self._show()

    def _show(self) -> None:
        view = live_view(
            self._monitor.assignment, self._progress, projector=self._projector, truth=self._truth
        )
        self.heading.show(view.title, view.summary)
        self.set_class(self._projector, "-projector")
        self.query_one(Plot).show(view.chart)
        self.query_one(".help", Static).update(view.note)
        if self._projector:
            switch = tr("Show the reports") if self._truth else tr("Reveal the truth")
            keys = [Key("v", tr("Names"), "projector"), Key("s", switch, "truth")]
        else:
            self._show_rows(view)
            keys = [
                Key("Enter", tr("Review"), "open"),
                Key("v", tr("Projector"), "projector"),
                Key("u", tr("Reset PIN"), "reset_pin"),
                Key("r", tr("Seal") if view.released else tr("Release"), "release"),
            ]
        self.keys.show([*keys, HELP, QUIT])

    def _show_rows(self, view: LiveView) -> None:
        rows = [
            [Content(row.cells[0]).truncate(NAME_WIDTH, ellipsis=True).plain, *row.cells[1:]]
            for row in view.rows
        ]
        head, *lines = aligned(view.headings, rows, words=len(view.headings))
        if lines != self._rows:  # or the list would jump under the instructor's hand
            self._rows = lines
            self.query_one("#columns", Static).update(head)
            self.query_one(Menu).fill(zip((row.seat_key for row in view.rows), lines, strict=True))

    @on(Menu.OptionSelected)
    def action_open(self) -> None:
        try:
            if (chosen := self._chosen) and self.is_active and (game := latest_game(chosen.seat)):
                game.scheme_for = partial(assignment_scheme, self._monitor.assignment)
                self.app.review(game, warn=False)
        except FinmanError as error:
            self.complain(error)

    def action_projector(self) -> None:
        self._projector = not self._projector
        self._show()
        self.set_focus(None if self._projector else self.query_one(Menu))

    def action_names(self) -> None:
        if self._projector:
            self.action_projector()

    def action_truth(self) -> None:
        self._truth = self._projector and not self._truth
        self._show()

    def action_reset_pin(self) -> None:
        if chosen := self._chosen:
            question = tr(
                "Sign {name} out? The next PIN typed with that name becomes theirs.",
                name=chosen.name,
            )
            class_folder = self._monitor.class_folder
            self._confirm(tr("Reset PIN"), question, lambda: class_folder.reset_pin(chosen.name))

    def action_release(self) -> None:
        releasing = not self._progress.released
        question = (
            tr("Let all who have finished see the truth? The marks are then fixed.")
            if releasing
            else tr("Seal them again?")
        )

        def act() -> None:
            release(self._monitor.class_folder, releasing)
            self._update(replace(self._progress, released=releasing))

        self._confirm(tr("Debriefs"), question, act)

    @property
    def _chosen(self) -> StudentProgress | None:
        key = None if self._projector else self.query_one(Menu).chosen
        return next((each for each in self._progress.students if each.seat.id == key), None)

    def _confirm(self, title: str, question: str, action: Callable[[], object]) -> None:
        self.app.ask(Confirm(title, question), lambda sure: self.attempt(action) if sure else None)
