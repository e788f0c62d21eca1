"""Recognising a column by what is written above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from finman.core.spelling import unaccented
from finman.tables.cells import text
from finman.tables.grid import Row, letter
from finman.text import Message

LONGEST_TITLE = 100

_UNIT = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]")


@dataclass(frozen=True)
class ColumnHeading:
    """A column that a reader is looking for.

    Its name and synonyms are words that people's files hold, so they are never translated.
    """

    name: str
    synonyms: tuple[str, ...] = ()
    option: str = ""  # the command's option that picks this column, if it has one
    chosen: str | None = None  # that option's value: a column's title or letter
    label: Message | None = None  # what messages call its content, if not by its name

    def likeness(self, title: str) -> tuple[bool, int]:
        """Whether the title is just one of the names, and the length of the longest in it."""
        if self.chosen is not None:
            same = words_of(self.chosen) in (words_of(title), bare_words(title))
            return same, same * LONGEST_TITLE
        bare, names = bare_words(title), map(words_of, (self.name, *self.synonyms))
        found = [name for name in names if f" {name} " in f" {bare} "]
        return bare in found, max(map(len, found), default=0)


def unit_in(title: str) -> str:
    """Whatever a title has in brackets."""
    match = _UNIT.search(title)
    return match[1].strip() if match else ""


def assign(titles: dict[int, str], headings: Sequence[ColumnHeading]) -> dict[str, list[int]]:
    """For each heading, the positions of the titles that fit it best.

    A title serves one heading only, so "catch rate" is never taken for "catch".
    """
    fits: dict[str, dict[int, bool]] = {heading.name: {} for heading in headings}
    lettered = {h.chosen.upper(): h.name for h in headings if h.chosen}
    for position, title in titles.items() if headings else ():
        (exact, length), name = max((h.likeness(title), h.name) for h in headings)
        if letter(position) in lettered and length < LONGEST_TITLE:
            fits[lettered[letter(position)]][position] = False
        elif length:
            fits[name][position] = exact
    return {
        name: [position for position, exact in found.items() if exact == max(found.values())]
        for name, found in fits.items()
    }


def count_named(row: Row, headings: Sequence[ColumnHeading]) -> int:
    """How many of the headings a row holds."""
    titles = {position: text(cell) for position, cell in enumerate(row.cells) if cell != ""}
    if not any(heading.chosen for heading in headings):
        titles = {at: title for at, title in titles.items() if any(map(str.isalpha, title))}
    return sum(map(bool, assign(titles, headings).values()))


def bare_words(title: str) -> str:
    """A title's words, without its unit."""
    return words_of(_UNIT.sub(" ", title[:LONGEST_TITLE]))


@lru_cache(maxsize=4096)  # each name is held against every title
def words_of(title: str) -> str:
    """In lower case, with no accents or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(title[:LONGEST_TITLE].casefold())))
