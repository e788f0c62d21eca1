"""A number to type, with what it would mean beside it."""

from collections.abc import Callable
from dataclasses import dataclass

from textual import on
from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.content import Content
from textual.events import Click
from textual.message import Message
from textual.widgets import Input, Static

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Tone
from finman.terminal.display import TONE_STYLES
from finman.terminal.widgets.bar import Bar, Key


@dataclass(frozen=True)
class Reading:
    """How a field reads, writes and nudges its value. None is an empty field."""

    read: Callable[[str], float | None]  # raises FinmanError with what is allowed
    write: Callable[[float | None], str]
    nudge: Callable[[float | None, int], float | None]


class NumberInput(Input):
    """Plain text, since Textual's number input would turn 0,25 into 25."""

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return character != "?" and super().check_consume_key(key, character)


class FieldRow(HorizontalGroup):
    """A label, a box to type in, buttons for the mouse, and the effect or the problem."""

    @dataclass
    class Typed(Message):
        """Its text has changed."""

        row: "FieldRow"

    @dataclass
    class Nudged(Message):
        """A button was clicked: 1 for up, -1 for down, or 0 to clear it."""

        row: "FieldRow"
        way: int

    @dataclass
    class Left(Message):
        """The cursor has gone elsewhere."""

        row: "FieldRow"

    def __init__(self, key: str, label: str, empty: str) -> None:
        super().__init__()
        self.key, self.label, self.problem = key, label, ""
        self.input = NumberInput(placeholder=empty, compact=True, max_length=30)
        self.caption = Static(label, markup=False, classes="label")
        self._effect = Static(markup=False, classes="effect")
        self._said: tuple[str, Tone] | None = None

    def compose(self) -> ComposeResult:
        yield self.caption
        yield self.input
        yield Bar(
            [Key("", "−", "nudge(-1)"), Key("", "+", "nudge(1)"), Key("", "×", "nudge(0)")], gap=""
        )
        yield self._effect

    def write(self, text: str) -> None:
        """Show text that was not typed."""
        if text != self.input.value:
            with self.input.prevent(Input.Changed):
                self.input.value = text

    def explain(self, effect: str, tone: Tone = Tone.PLAIN) -> None:
        """Show the effect, or the `problem` if there is one."""
        said = (f"! {self.problem}", Tone.DANGER) if self.problem else (effect, tone)
        if said != self._said:
            self._said = words, tone = said
            self.input.set_class(bool(self.problem), "-wrong")
            self._effect.update(Content.styled(words, TONE_STYLES[tone]))

    def action_nudge(self, way: int) -> None:
        """As when one of its buttons is clicked."""
        self.post_message(self.Nudged(self, way))

    @on(Input.Changed)
    def _typed(self) -> None:
        self.post_message(self.Typed(self))

    @on(Input.Blurred)
    def _left(self) -> None:
        self.post_message(self.Left(self))

    @on(Click)
    def _take_focus(self) -> None:
        self.input.focus()


class Field(FieldRow):
    """A field that belongs to no draft, and so keeps its own `value`."""

    @dataclass
    class Edited(Message):
        """Its value or its problem has changed."""

        field: "Field"

    def __init__(self, key: str, label: str, reading: Reading, empty: str) -> None:
        super().__init__(key, label, empty)
        self._reading = reading
        self.value: float | None = None
        self._before: float | None = None  # what a wrong entry falls back on

    def set(self, value: float | None) -> None:
        """Show a value without reading it back, so that rounding cannot alter it."""
        self.value, self._before, self.problem = value, value, ""
        self.write(self._reading.write(value))

    @on(FieldRow.Typed)
    def _read(self) -> None:
        try:
            self.value, self.problem = self._reading.read(self.input.value), ""
        except FinmanError as error:
            self.value, self.problem = self._before, str(error)
        self.post_message(self.Edited(self))

    @on(FieldRow.Left)
    def _tidy(self) -> None:
        if not self.problem:
            self.set(self.value)

    @on(FieldRow.Nudged)
    def _nudged(self, event: FieldRow.Nudged) -> None:
        self.set(
            self._reading.nudge(self.value, event.way) if event.way else self._reading.read("")
        )
        self.input.focus()
        self.post_message(self.Edited(self))
