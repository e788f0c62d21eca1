"""Writing TOML that people will read and edit. Import it only where a file is written."""

import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

import tomlkit
from tomlkit.items import Item, Table

from finman.core.files import printable

WIDTH = 100
_INDENT = "    "


class TomlFile:
    """A file that is built from the top down. Keys and comments go into the latest table."""

    def __init__(self) -> None:
        self._document = tomlkit.document()
        self._latest: tomlkit.TOMLDocument | Table = self._document

    def comment(self, *paragraphs: str) -> None:
        """Each paragraph starts a line and is wrapped. An empty one leaves a gap."""
        for paragraph in paragraphs:
            for line in _wrapped(printable(paragraph), WIDTH - len("# ")) or [""]:
                comment = tomlkit.comment(line)
                comment.trivia.comment = comment.trivia.comment.rstrip()
                self._latest.add(comment)

    def example(self, values: Mapping[str, Any]) -> None:
        """Keys or tables as comments, for the reader to switch on."""
        self.comment(*tomlkit.dumps(values).splitlines())

    def blank_line(self) -> None:
        """A gap between two groups of lines."""
        self._latest.add(tomlkit.nl())

    def set(self, key: str, value: Any, note: str = "") -> None:
        """A key, which may be dotted, and a note at the end of its line."""
        item = tomlkit.item(printable(value) if type(value) is str else value)
        if note:
            item.trivia.comment_ws = "  "
            item.trivia.comment = f"# {' '.join(printable(note).split())}"
        self._latest.add(tomlkit.key(key.split(".") if "." in key else key), item)

    def table(self, name: str, *comments: str) -> None:
        """Start a table, with comments above its name."""
        self._start(comments)
        self._latest = tomlkit.table(is_super_table=False)
        self._document.add(name, self._latest)
        self._latest.trivia.indent = ""  # or a blank line would part it from its comments

    def tables(self, name: str, tables: list[dict[str, Any]], *comments: str) -> None:
        """A list of tables, each headed [[name]]."""
        self._start(comments)
        self._document.add(name, tables)
        self._document[name][0].trivia.indent = ""

    def text(self) -> str:
        """The whole file."""
        return self._document.as_string()

    def _start(self, comments: Iterable[str]) -> None:
        self._latest = self._document
        self.blank_line()
        self.comment(*comments)


def rounded(value: float, digits: int) -> Item:
    """A number to so many significant figures."""
    return tomlkit.value(f"{value:.{digits}g}")


def rounded_list(values: Iterable[float], digits: int) -> Item:
    """Numbers to so many significant figures, filling as many lines as they need."""
    array = tomlkit.array()
    written = " ".join(f"{value:.{digits}g}," for value in values)
    for line in _wrapped(written, WIDTH - len(_INDENT)):
        array.add_line(*map(tomlkit.value, line.replace(",", "").split()), indent=_INDENT)
    array.add_line(indent="")
    return array


def long_text(text: str) -> Item:
    """One paragraph, broken over lines in the file but not in its value."""
    escaped = tomlkit.string(printable(text)).as_string()[1:-1]
    lines = _wrapped(escaped, WIDTH - len('"""'))
    return tomlkit.value('"""\n' + " \\\n".join(lines) + '"""')


def one_line_table(**values: Any) -> Item:
    """A table in braces."""
    table = tomlkit.inline_table()
    table.update(values)
    return table


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_on_hyphens=False, break_long_words=False)
