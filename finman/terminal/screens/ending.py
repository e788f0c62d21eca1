"""The end of a term: why it ended, the scorecard or the goals, and the truth at last."""

from contextlib import suppress

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from finman.core.errors import FinmanError
from finman.terminal.reports.blocks import words
from finman.terminal.screens.page import HELP, TABLE
from finman.terminal.screens.saving import SavingPage
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.plot import Plot
from finman.text import tr
from finman.views.ending import EndingView, ending_view

RELEASE_SECONDS = 3


class EndingScreen(SavingPage):
    """Draws the ending, and draws it again when an instructor releases the truth."""

    BINDINGS = [
        Binding("r,enter", "review"),
        Binding("a", "again"),
        Binding("c", "next_post"),
        Binding("escape", "back"),
        Binding("q", "leave"),
    ]
    help_topic = "ending"

    def body(self) -> ComposeResult:
        # The words come first: a lesson's questions must not be pushed out by the chart.
        yield VerticalScroll(
            Static(id="verdict"), Static(id="hand-in", markup=False), Static(id="scorecard"), Plot()
        )

    def on_mount(self) -> None:
        view, allowed = (
            ending_view(self.controller, with_steward=False),
            self.controller.permissions,
        )
        self.heading.show(view.title, view.seed)
        style = "bold $error" if view.dismissed else "bold $success"
        verdict = Content.assemble((view.outcome, style), " ", view.verdict)
        self.query_one("#verdict", Static).update(verdict)
        hand_in = self.query_one("#hand-in", Static)
        hand_in.display = bool(view.hand_in or view.career)
        hand_in.update(view.hand_in or view.career)
        self._show_results(view)
        if view.sealed:
            self.set_interval(RELEASE_SECONDS, self._watch_for_release)
        else:
            self.call_after_refresh(self._add_steward)
        keys = [Key("Enter", tr("Debrief"), "review")] * (not view.sealed)
        keys += [Key("c", tr("Next post"), "next_post")] * bool(view.next_post_key)
        keys += [Key("a", tr("Play again"), "again")] * allowed.may_retry
        leave = [Key("q", tr("Quit"), "leave")] * (not allowed.hosted)
        self.keys.show([*keys, TABLE, Key("Esc", tr("Menu"), "back"), HELP, *leave])

    def action_review(self) -> None:
        if self.is_active and self.controller.permissions.may_see_truth:
            self.app.review(self.controller)

    def action_leave(self) -> None:
        self.action_back() if self.controller.permissions.hosted else self.app.exit()

    def action_again(self) -> None:
        if self.is_active and self.controller.permissions.may_retry:
            self.attempt(lambda: self.app.show_game(self.controller.afresh(), replace=True))

    def action_next_post(self) -> None:
        if self.is_active and (post := self.controller.next_post):
            take, folders = self.controller.take_post, self.controller.folders
            self.attempt(lambda: self.app.show_game(take(post.key, folders), replace=True))

    def _watch_for_release(self) -> None:
        with suppress(FinmanError):  # the class's keys cannot be read just now
            if self.is_active and self.controller.permissions.may_see_truth:
                self.app.show_game(self.controller, replace=True)

    def _add_steward(self) -> None:
        with suppress(FinmanError):  # as above
            if self.is_attached:
                self._show_results(ending_view(self.controller))

    def _show_results(self, view: EndingView) -> None:
        self.query_one("#scorecard", Static).update(words(view.blocks, self.app.palette))
        self.query_one(Plot).show(view.chart)
