"""Draws any of the year's forms."""

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.events import DescendantFocus
from textual.message import Message
from textual.widgets import Input, Static

from finman.documents.charts.chart import Tone
from finman.documents.charts.palette import TONE_MARKS
from finman.play.controller import GameController, Stage
from finman.teaching.lesson import Step
from finman.terminal.display import TONE_STYLES
from finman.terminal.widgets.bar import perform
from finman.terminal.widgets.field import FieldRow
from finman.terminal.widgets.plot import Plot
from finman.views.forms.steps import FORMS

ROOMY_FIELDS = 6  # with more, a short terminal has no lines to spare


class DraftEdited(Message):
    """A step has passed a change to the draft."""


class Form(Vertical):
    """Fields, a running summary, help for the chosen field, and a chart if there is room."""

    BINDINGS = [Binding("up", "move(-1)", priority=True), Binding("down", "move(1)", priority=True)]

    def __init__(self, controller: GameController, step: Step) -> None:
        super().__init__()
        self._controller, self._step = controller, step
        view = FORMS[step](controller, None)
        self._rows = {f.key: FieldRow(f.key, f.label, f.blank) for f in view.fields}
        self._chosen = view.chosen_key
        self._lead, self._summary = Static(classes="lead"), Static(classes="summary")
        self._help, self._plot = Static(classes="help", markup=False), Plot()
        self._remarks = Static(classes="remarks")
        self.set_class(len(self._rows) > ROOMY_FIELDS, "-long")
        self.set_class(view.remarks is not None or bool(view.treaty), "-remarks")
        for row in self._rows.values():
            row.caption.styles.width = max(Content(f.label).cell_length for f in view.fields) + 1

    def compose(self) -> ComposeResult:
        yield self._lead
        yield VerticalScroll(*self._rows.values(), classes="fields", can_focus=False)
        yield self._summary
        yield self._remarks
        yield self._help
        yield self._plot

    def open(self) -> None:
        """Show the draft as it now stands, with the cursor on any wrong entry."""
        self._controller.draft.settle_step(self._step)
        self._choose(None)

    @on(FieldRow.Typed)
    def _typed(self, event: FieldRow.Typed) -> None:
        if self._controller.stage is Stage.YEAR:
            self._controller.draft.enter(event.row.key, event.row.input.value)
            self._draw(self._chosen)
            self.post_message(DraftEdited())

    @on(FieldRow.Nudged)
    def _nudged(self, event: FieldRow.Nudged) -> None:
        if self._controller.stage is not Stage.YEAR:  # its end could not be saved
            return
        if event.way:
            self._controller.draft.nudge(event.row.key, event.way)
        else:
            self._controller.draft.clear(event.row.key)
        self._choose(event.row.key)
        self.post_message(DraftEdited())

    @on(FieldRow.Left)
    def _left(self, event: FieldRow.Left) -> None:
        draft, key = self._controller.draft, event.row.key
        draft.settle(key)
        event.row.write(draft.text(key))

    @on(DescendantFocus)
    def _follow_focus(self, event: DescendantFocus) -> None:
        if isinstance(row := event.widget.parent, FieldRow) and row.key != self._chosen:
            self._draw(row.key)

    @on(Input.Submitted)
    def _submitted(self) -> None:
        if self._controller.draft.problem(self._chosen):
            self.app.bell()
        elif self._chosen == list(self._rows)[-1]:
            perform("next_step", self.screen)
        else:
            self.action_move(1)

    def action_move(self, way: int) -> None:
        """Go to the next field, or with -1 the one before."""
        keys = list(self._rows)
        self._choose(keys[min(max(keys.index(self._chosen) + way, 0), len(keys) - 1)])

    def _choose(self, key: str | None) -> None:
        self._draw(key)
        self.screen.set_focus(self._rows[self._chosen].input)

    def _draw(self, key: str | None) -> None:
        view = FORMS[self._step](self._controller, key)
        self._chosen = view.chosen_key
        for field in view.fields:
            row = self._rows[field.key]
            row.write(field.text)
            row.problem, row.input.placeholder = field.problem, field.blank
            row.explain(field.effect, field.tone)
            if field.key == view.chosen_key and field.help != self._help.content:
                self._help.update(field.help)
        mark = "! " if view.tone is Tone.DANGER else ""
        self._lead.update(Content(view.lead), layout=False)
        self._summary.update(Content.styled(mark + view.summary, TONE_STYLES[view.tone]))
        said, vote = view.remarks or (), view.vote_remarks
        if self._step is Step.MEASURES and len(vote) > 1:  # a vote in doubt needs the lines
            said = () if view.treaty else said[:1]
        remarks = [
            Content.styled(f"{TONE_MARKS[tone]} {text}", TONE_STYLES[tone])
            for text, tone in (*view.treaty, *said, *vote)
        ]
        self._remarks.display = bool(remarks)
        if remarks:
            self._remarks.update(Content("\n").join(remarks))
        self._plot.show(view.chart)
