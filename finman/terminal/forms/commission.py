"""Draws the commission's meeting."""

from typing import cast

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.events import Click, DescendantFocus
from textual.widget import Widget
from textual.widgets import Input, Static

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Tone
from finman.play.commission_draft import CommissionDraft
from finman.play.controller import GameController, Stage
from finman.terminal.display import TONE_STYLES
from finman.terminal.forms.form import DraftEdited
from finman.terminal.widgets.bar import perform
from finman.terminal.widgets.columns import aligned
from finman.terminal.widgets.field import FieldRow
from finman.views.forms.commission import (
    CommissionOption,
    CommissionView,
    Question,
    commission_view,
)


class _Line(Static, can_focus=True):
    """A line that can be chosen. Choosing it enters `value` for `key`."""

    key = value = detail = ""


class CommissionStep(Vertical):
    """One list, walked with the arrows. The price of the line in hand stands beneath it."""

    DEFAULT_CSS = """
    CommissionStep { padding: 0 1; }
    CommissionStep > VerticalScroll { height: 1fr; scrollbar-size-vertical: 1; }
    CommissionStep .caption { color: $accent; text-style: bold; }
    CommissionStep _Line:focus { background: $primary 30%; text-style: bold; }
    CommissionStep FieldRow { padding-left: 2; }
    CommissionStep FieldRow Bar { display: none; }
    CommissionStep FieldRow .effect { padding-left: 1; }
    CommissionStep > .detail { height: 3; border-top: solid $primary; }
    """
    BINDINGS = [
        Binding("up", "move(-1)", priority=True),
        Binding("down", "move(1)", priority=True),
        Binding("space,left,right", "choose"),
    ]

    def __init__(self, controller: GameController) -> None:
        super().__init__()
        self._controller = controller
        view = commission_view(controller)
        nations = range(len(view.shares))
        self._record, self._outcome = Static(), Static()
        self._detail = Static(classes="detail", markup=False)
        self._sign = Static(classes="caption", markup=False)
        self._offers = [_Line() for _ in nations]
        self._switches = [_Line() for _ in (*nations, *view.conduct)]
        terms = view.total, *view.shares
        self._rows = {term.key: FieldRow(term.key, term.label, term.blank) for term in terms}
        for row in self._rows.values():
            row.caption.styles.width = max(Content(term.label).cell_length for term in terms) + 1
        self._help = view.proposal_help
        self._list = VerticalScroll(
            self._record,
            self._sign,
            *self._offers,
            Static(view.conduct_title, classes="caption", markup=False),
            *self._switches,
            Static(view.proposal_title, classes="caption", markup=False),
            *self._rows.values(),
            can_focus=False,
        )

    def compose(self) -> ComposeResult:
        yield self._outcome
        yield self._list
        yield self._detail

    def open(self) -> None:
        """Show the table, which from now on counts as seen."""
        self._draw()
        self._list.scroll_home(animate=False)
        wrong = self._draft.wrong
        first = self._rows[wrong].input if wrong else self._stops[0]
        self.screen.set_focus(first, scroll_visible=False)
        self._reveal()

    def action_move(self, way: int) -> None:
        """Go to the next line, or with -1 the one before."""
        stops, focused = self._stops, self.screen.focused
        place = stops.index(focused) + way if focused in stops else 0
        self.screen.set_focus(stops[min(max(place, 0), len(stops) - 1)], scroll_visible=False)
        if place <= 0:
            self._list.scroll_home(animate=False)
        else:
            self._reveal()

    def action_choose(self) -> None:
        """Sign the proposal in hand, or switch the choice in hand."""
        if isinstance(line := self.screen.focused, _Line):
            self._enter(line.key, line.value)

    @on(Click)
    def _clicked(self, click: Click) -> None:
        if isinstance(line := click.widget, _Line):
            self._enter(line.key, line.value)

    @on(FieldRow.Typed)
    def _typed(self, event: FieldRow.Typed) -> None:
        self._enter(event.row.key, event.row.input.value)
        self._reveal()

    @on(FieldRow.Left)
    def _left(self) -> None:
        self._draft.settle()

    @on(Input.Submitted)
    def _submitted(self) -> None:
        if self.screen.focused is not self._stops[-1]:
            self.action_move(1)
        elif self._draft.wrong:
            self.app.bell()
        else:
            perform("next_step", self.screen)

    @on(DescendantFocus)
    def _explain(self) -> None:
        line = self.screen.focused
        self._detail.update(line.detail if isinstance(line, _Line) else self._help)

    @property
    def _draft(self) -> CommissionDraft:
        return cast(CommissionDraft, self._controller.commission_draft)

    @property
    def _stops(self) -> list[Widget]:
        lines = [line for line in (*self._offers, *self._switches) if line.display]
        return [*lines, *(row.input for row in self._rows.values() if row.display)]

    def _reveal(self) -> None:
        """Scroll to the line in hand; for a field, to the whole proposal, where any problem is."""
        if isinstance(line := self.screen.focused, _Line):
            self.call_after_refresh(line.scroll_visible, animate=False)
        else:
            self._list.scroll_end(animate=False)

    def _enter(self, key: str, text: str) -> None:
        if self._controller.stage is not Stage.YEAR:
            return
        try:
            self._draft.enter({key: text})
        except FinmanError as error:
            self.notify(str(error), severity="warning", markup=False)
        self._draw()
        self.post_message(DraftEdited())

    def _draw(self) -> None:
        self._draft.see()
        view = commission_view(self._controller)
        words, tone = view.outcome
        self._outcome.update(Content.styled(words, f"bold {TONE_STYLES[tone]}"))
        self._record.update(_record(view))
        signature, questions = view.signature, (*view.votes, *view.conduct)
        self._sign.update(signature.label if signature.options else view.no_proposals)
        for lines, used in (self._offers, signature.options), (self._switches, questions):
            for place, line in enumerate(lines):
                line.display = place < len(used)
        for line, option in zip(self._offers, signature.options, strict=False):
            line.key, line.value, line.detail = signature.key, option.value, option.detail
            line.update(Content("  ") + _option(signature, option))
        width = max(len(question.label) for question in questions) + 2
        first = max(len(question.options[0].label) for question in questions) + 6
        for line, question in zip(self._switches, questions, strict=False):
            yes, no = question.options
            taken, other = (yes, no) if yes.value == question.chosen else (no, yes)
            line.key, line.value, line.detail = question.key, other.value, taken.detail
            left = _option(question, yes)
            gap = " " * (first - left.cell_length)
            label = f"  {question.label:{width}}"
            line.update(Content.assemble(label, left, gap, _option(question, no)))
        for term in view.total, *view.shares:
            row = self._rows[term.key]
            row.write(term.text)
            row.problem, row.display = term.problem, term is view.total or bool(view.total.text)
            row.explain(term.effect)
        self._explain()


def _option(question: Question, option: CommissionOption) -> Content:
    if option.value == question.chosen:
        return Content.styled(f"(*) {option.label}", f"bold {TONE_STYLES[Tone.GOOD]}")
    return Content(f"( ) {option.label}")


def _record(view: CommissionView) -> Content:
    if view.record is None:
        return Content(view.record_note)
    rows = view.record.rows
    headings = [view.record_title, *view.record.headings[1:-1]]
    head, *body = aligned(headings, [[f"  {row[0]}", *row[1:-1]] for row in rows], 1)
    lines = [
        Content.assemble(line, (f"  {row[-1]}", TONE_STYLES[Tone.DANGER]))
        for line, row in zip(body, rows, strict=True)
    ]
    note = Content.styled(view.record_note, "$text-muted")
    return Content("\n").join([Content.styled(head, "bold $accent"), *lines, note])
