"""A report as data, to be shown in a terminal, on a screen or as a web page."""

from collections.abc import Sequence
from dataclasses import dataclass

from finman.documents.charts.chart import Chart, Tone


@dataclass(frozen=True)
class Grid:
    """A table. The first `words` columns hold words, and the rest numbers."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    words: int = 1


@dataclass(frozen=True)
class Points:
    """A list of sentences, each with its tone."""

    items: Sequence[tuple[str, Tone]]


@dataclass(frozen=True)
class Entries:
    """Short paragraphs, each with its heading."""

    parts: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Paragraph:
    """Text under a heading, with any list that follows it."""

    heading: str
    text: str
    points: tuple[str, ...] = ()


@dataclass(frozen=True)
class Section:
    """Blocks under a title."""

    title: str
    blocks: Sequence["Block"]
    short_name: str = ""  # where the title is too long for a list of sections
    gist: str = ""  # shown under the title, where the blocks are folded away

    @property
    def name(self) -> str:
        """What to call it in a list of sections."""
        return self.short_name or self.title


Block = str | Grid | Points | Entries | Chart | Section


@dataclass(frozen=True)
class Document:
    """A whole report."""

    title: str
    subtitle: str
    sections: Sequence[Section]
