"""A line of keys or tabs, each of which can also be clicked."""

from collections.abc import Iterator, Sequence
from typing import ClassVar, NamedTuple

from textual.content import Content
from textual.dom import DOMNode
from textual.events import Click
from textual.widget import Widget

from finman.text import Message


class Key(NamedTuple):
    """An entry of a bar. In a constant its label is a `Message`, worded when it is drawn."""

    key: str
    label: str | Message
    action: str = ""
    chosen: bool = False
    once: bool = False  # a double click counts as one
    style: str = ""  # of the whole entry, in place of the usual one


class Spacing(NamedTuple):
    """What stands on each side of a bar's entries, and what stands between them."""

    pad: str
    gap: str

    def line(self, keys: Sequence[Key]) -> Content:
        """These entries, side by side."""
        return Content(self.gap).join(_entry(key, self.pad) for key in keys)

    def width(self, keys: Sequence[Key]) -> int:
        """Without the last entry's padding, which may be lost."""
        return self.line(keys).cell_length - len(self.pad)


class Bar(Widget):
    """One widget, not one for each key, so that it redraws at once.

    Where room is short its entries close up, before any is shortened or left out.
    """

    CLOSER: ClassVar[tuple[Spacing, ...]] = Spacing("", "  "), Spacing("", " ")

    def __init__(self, keys: Sequence[Key] = (), *, gap: str = " ", id: str | None = None) -> None:
        super().__init__(id=id)
        self.keys, self._spacings = list(keys), (Spacing(" ", gap), *self.CLOSER)

    def show(self, keys: Sequence[Key]) -> None:
        """Draw these in place of the present ones."""
        self.keys = list(keys)
        self.refresh()

    @property
    def needed(self) -> list[Key]:
        """The first keys. Any after them are spares."""
        return self.keys

    def render(self) -> Content:
        spacing, shown = self.arranged()
        return spacing.line(shown)

    def arranged(self) -> tuple[Spacing, list[Key]]:
        """The spacing and the entries that there is room for."""
        needed, room = self.needed, self.size.width
        for spacing in self._spacings:
            for end in range(len(self.keys), len(needed) - 1, -1):
                if spacing.width(self.keys[:end]) <= room:
                    return spacing, self.keys[:end]
        return spacing, next((k for k in self._cuts() if spacing.width(k) <= room), needed)

    def _cuts(self) -> Iterator[list[Key]]:
        """Ever shorter ways to show it: the longest labels that are not chosen lose letters."""
        for most in range(max((len(str(key.label)) for key in self.needed), default=1), 0, -1):
            yield [key if key.chosen else _shortened(key, most) for key in self.needed]

    def on_click(self, click: Click) -> None:
        click.stop()
        (spacing, shown), start = self.arranged(), 0
        for key in shown:
            end = start + spacing.line([key]).cell_length
            if start <= click.x < end and key.action and not (key.once and click.chain > 1):
                perform(key.action, self.parent)
            start = end + len(spacing.gap)


class KeyBar(Bar):
    """The keys after help are spares."""

    @property
    def needed(self) -> list[Key]:
        helps = (index + 1 for index, key in enumerate(self.keys) if key.action == "help")
        return self.keys[: next(helps, len(self.keys))]


class TabBar(Bar):
    """Tabs keep their letters. If need be they slide, and arrows lead to those out of view."""

    CLOSER = (Spacing("", "│"),)

    @property
    def needed(self) -> list[Key]:
        return [key for key in self.keys if key.action]

    def _cuts(self) -> Iterator[list[Key]]:
        tabs = self.needed
        chosen = next((index for index, key in enumerate(tabs) if key.chosen), 0)
        for start in range(chosen + 1):
            before = [Key("", "‹", tabs[start - 1].action)] if start else []
            for end in range(len(tabs), chosen, -1):
                after = [Key("", "›", tabs[end].action)] if end < len(tabs) else []
                yield [*before, *tabs[start:end], *after]


def _shortened(key: Key, most: int) -> Key:
    label = str(key.label)
    return key if len(label) <= most else key._replace(label=f"{label[: most - 1]}.")


def perform(action: str, node: DOMNode | None) -> None:
    """In the app's own queue, as for a key, so that the next key or click waits for it."""
    if node:
        node.app.call_later(node.app.run_action, action, node)


def _entry(key: Key, pad: str) -> Content:
    name = f"{key.key} " if key.key else ""
    if style := "bold reverse $primary" if key.chosen else key.style:
        return Content.styled(f"{pad}{name}{key.label}{pad}", style)
    return Content.assemble(pad, (name, "bold $accent"), f"{key.label}{pad}")
