"""The words that Typer adds to help and to usage errors, in the reader's language.

Typer has no catalogue, and most of its words do not pass through gettext. So each is recognised
in what it has written, and one that is not recognised stays in English.
"""

import re
from collections.abc import Iterable, Iterator
from io import StringIO
from typing import Any

import typer

from finman.cli.output import as_typed
from finman.text import ENGLISH, in_language, tr


class _Formatter(typer.Context.formatter_class):  # type: ignore[valid-type,misc]
    """Rewords each piece of the help before it is wrapped."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, tr("Usage:") + " ")

    def write_heading(self, heading: str) -> None:
        names = {"Arguments": tr("Arguments"), "Options": tr("Options"), "Commands": tr("Commands")}
        super().write_heading(names.get(heading, heading))

    def write_text(self, text: str) -> None:
        super().write_text(as_typed(text))

    def write_dl(self, rows: Iterable[tuple[str, str]], *more: Any, **options: Any) -> None:
        super().write_dl([(name, _reworded(words)) for name, words in rows], *more, **options)


class TranslatedContext(typer.Context):
    """A command with this as its `context_class` has all of its help translated."""

    formatter_class = _Formatter


def usage_error(error: Any) -> str:
    """What Typer would print for one of its own errors."""
    error.show(printed := StringIO())
    return _reworded(printed.getvalue())


def _reworded(text: str) -> str:
    with in_language(ENGLISH):
        originals = list(_phrases("\0"))
    for index, original in enumerate(originals):
        pattern = re.escape(original).replace("\0", r"(.+?)") + "$" * original.endswith("\0")
        if found := re.search(pattern, text, re.MULTILINE):
            phrase = list(_phrases(*found.groups()))[index]
            text = text[: found.start()] + phrase + text[found.end() :]
    return text


def _phrases(it: str = "") -> Iterator[str]:
    """In English each is exactly as Typer has it. `it` is the part that varies."""
    yield tr("Show this message and exit.")
    yield tr("[required]")
    yield tr("[default: {value}]", value=it)
    yield tr("Try '{command}' for help.", command=it)
    yield tr("Error: {problem}", problem=it)
    yield tr("Missing argument {name}.", name=it)
    yield tr("Missing option {name}.", name=it)
    yield tr("Got unexpected extra argument(s) ({words})", words=it)
    yield tr("No such command {name}.", name=it)
    yield tr("Did you mean {names}?", names=it)
    yield tr("(Possible options: {names})", names=it)
    yield tr("No such option: {name}", name=it)
    yield tr("Option '{name}' requires an argument.", name=it)
    yield tr("Option '{name}' does not take a value.", name=it)
    yield tr("Invalid value for {name}:", name=it)
    yield tr("Input should be a valid integer, unable to parse string as an integer")
    yield tr("Input should be a valid number, unable to parse string as a number")
    yield tr("Input should be less than or equal to {most}", most=it)
    yield tr("Input should be greater than or equal to {least}", least=it)
