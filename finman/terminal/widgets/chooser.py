"""One choice among a few, changed with the arrow keys or by clicking its arrows."""

from collections.abc import Iterable
from dataclasses import dataclass

from rich.cells import set_cell_size
from textual.binding import Binding
from textual.content import Content
from textual.events import Click
from textual.message import Message
from textual.widget import Widget

from finman.views.choice_fields import ChoiceField

LABEL_WIDTH = 19


class Chooser(Widget, can_focus=True):
    """Draws the `ChoiceField` that has its key, and is hidden while the form has none."""

    BINDINGS = [Binding("left", "turn(-1)"), Binding("right,space", "turn(1)")]

    @dataclass
    class Turned(Message):
        """The player asks for another item."""

        field_key: str
        item_key: str

    def __init__(self, key: str, label_width: int = LABEL_WIDTH) -> None:
        super().__init__()
        self.key, self._label_width = key, label_width
        self.field: ChoiceField | None = None

    def show(self, fields: Iterable[ChoiceField]) -> None:
        """Take its own field from among a form's."""
        self.field = next((field for field in fields if field.key == self.key), None)
        self.display = self.field is not None
        self.refresh()

    def render(self) -> Content:
        if self.field is None:
            return Content()
        left, right = (" ‹ ", " › ") if len(self.field.items) > 1 else ("   ", "")
        return Content.assemble(
            set_cell_size(self.field.label, self._label_width),
            (left, "bold $accent"),
            (self.field.chosen.label, "bold reverse" if self.has_focus else ""),
            (right, "bold $accent"),
        )

    def on_click(self, click: Click) -> None:
        if click.x >= self._label_width:
            self.action_turn(-1 if click.x < self._label_width + 3 else 1)

    def action_turn(self, way: int) -> None:
        if self.field:
            items = self.field.items
            item = items[(items.index(self.field.chosen) + way) % len(items)]
            self.post_message(self.Turned(self.key, item.key))
