"""A saved game's name, in the reader's language unless its player chose it."""

from collections.abc import Callable
from contextlib import suppress

from finman.core.errors import FinmanError
from finman.core.languages import language_named, language_names
from finman.game.records import Record
from finman.teaching.career import post_of
from finman.text import in_language, tr
from finman.text.messages import translated


def game_name(record: Record) -> str:
    """FINMAN names a game after its post, its lesson or its fishery, in the language of the day."""
    if not (branch := record.branch):
        return _title(record, record.name)

    def from_year(name: str) -> str:
        return tr("{name}, from year {year}", name=name[:60], year=branch.year)

    unchanged = _in_some_language(record.name, lambda: from_year(branch.name))
    return from_year(_title(record, branch.name)) if unchanged else record.name


def _title(record: Record, name: str) -> str:
    def given() -> str:
        if post := post_of(record):
            return post.title
        return translated(str(record.lesson.get("title", "") if record.lesson else fishery))

    if name == (fishery := record.species.get("name")):
        return translated(name)
    return given() if _in_some_language(name, given) else name


def _in_some_language(text: str, wording: Callable[[], str]) -> bool:
    if text == wording():  # which spares the loading of any other
        return True
    for code in language_names():
        with suppress(FinmanError), in_language(language_named(code)):  # a file may be damaged
            if text == wording():
                return True
    return False
