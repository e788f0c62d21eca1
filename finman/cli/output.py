"""Printing. Nothing is read as markup, so people's text stays text."""

import json
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from typer.main import get_current_context  # type: ignore[attr-defined]

from finman.core.errors import FinmanError
from finman.core.files import printable, read_listeners, write_bytes
from finman.text import tr, tr_count

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

    from finman.documents.charts.chart import Chart

WIDEST = 100
LABEL = 26  # the room that a column of words keeps before numbers are moved on


def say(text: str = "", style: str = "") -> None:
    """A paragraph, wrapped to the terminal."""
    from rich.text import Text

    _show(Text(as_typed(text), style=style))


def as_typed(text: str) -> str:
    """Printable, with each suggested command named as this person runs FINMAN."""
    return re.sub(r"(?<=[ '])finman(?= [a-z]+\b)", lambda _: program_name(), printable(text))


def program_name() -> str:
    """What this person types to run FINMAN."""
    return os.environ.get("FINMAN_COMMAND", "finman")


def heading(text: str) -> None:
    """A bold line, after a blank one."""
    say()
    say(text, "bold")


def show_json(data: dict[str, Any]) -> None:
    """One JSON object, for programs to read."""
    print(json.dumps(data, indent=1, allow_nan=False))


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], words: int = 1) -> None:
    """The first `words` columns are set left and may wrap. The rest, being numbers, never break:
    those that do not fit go into a second table."""
    from rich import box
    from rich.cells import cell_len
    from rich.table import Table
    from rich.text import Text

    body = [
        [printable(cell) for cell in [*row, *[""] * (len(headings) - len(row))]] for row in rows
    ]

    def width(column: int) -> int:
        pieces = [*headings[column].split(), *(p for row in body for p in row[column].split("\n"))]
        return max(map(cell_len, pieces), default=0)

    room = _console().width - sum(min(width(column), LABEL) + 2 for column in range(words))
    groups: list[list[int]] = [[]]
    for column in range(words, len(headings)):
        if groups[-1] and sum(width(each) + 2 for each in [*groups[-1], column]) - 2 > room:
            groups.append([])
        groups[-1].append(column)
    for group in groups:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
        table.show_header = any(headings)
        for column in range(words):
            table.add_column(Text(printable(headings[column])), overflow="fold")
        for column in group:
            title = Text(printable(headings[column]))
            table.add_column(title, justify="right", width=max(width(column), 1), overflow="fold")
        for row in body:
            table.add_row(*(Text(row[column]) for column in [*range(words), *group]))
        if group is not groups[0]:
            say()
        _show(table)


def show_chart(chart: "Chart", height: int = 12) -> None:
    """A chart under its title, `height` lines tall."""
    from finman.documents.charts.palette import Palette
    from finman.documents.charts.terminal import draw

    heading(chart.title)
    for line in draw(chart, _console().width - 1, height, Palette()):
        _show(line)


def write_file(path: Path, content: bytes, *, replace: bool = True) -> None:
    """Every output of every command passes through here, and so past the guard."""
    from finman.core.outputs import check_output, real_path

    if real_path(path).is_dir():
        raise FinmanError(tr("{path} is a folder.", path=path), tr("Name a file inside it."))
    if real_path(path).exists() and not replace:
        raise FinmanError(
            tr("{path} already exists.", path=path), tr("Choose another name, or add --force.")
        )
    check_output(path, content, _files("read"), _files("written"))
    remedy = tr(
        "Close it in other programs, free some space, or choose a place that you may write to."
    )
    write_bytes(path, content, remedy)
    _files("written").add(path)


def _files(use: str) -> set[Path]:
    """Those that the running command has read, or written."""
    context = get_current_context(silent=True)
    files: set[Path] = context.meta.setdefault(f"finman.{use}", set()) if context else set()
    return files


read_listeners.append(lambda path: _files("read").add(path))


def _console() -> "Console":
    from rich.console import Console

    console = Console(markup=False, highlight=False, emoji=False)
    console.width = min(console.width, WIDEST)
    return console


def _show(renderable: "RenderableType") -> None:
    from rich.segment import Segment, Segments

    from finman.documents.charts.ascii import to_ascii

    console = _console()
    if console.options.ascii_only or console.legacy_windows:
        parts = console.render(renderable)
        renderable = Segments([Segment(to_ascii(part.text), part.style) for part in parts])
    console.print(renderable)


def write_report(path: Path, content: bytes) -> str:
    """Replace an older report, but nobody's work. Returns what to tell the user."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".pdf", ".docx"):
        raise FinmanError(
            tr("FINMAN does not write {suffix} files.", suffix=path.suffix),
            tr("End the name in .csv or .html."),
        )
    write_file(path, content)
    return tr("Wrote {path}.", path=path)


def problem_list(file: object, problems: Sequence[str]) -> str:
    """How many problems a file has, and then a line for each."""
    opening = tr_count(
        "{file} has {count} problem:", "{file} has {count} problems:", len(problems), file=file
    )
    return "\n  ".join([opening, *problems])
