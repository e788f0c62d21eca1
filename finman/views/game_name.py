"""A saved game's name, in the reader's language unless its player chose it."""

from collections.abc import Callable
from contextlib import suppress

from finman.core.errors import FinmanError
from finman.core.languages import language_named, language_names
from finman.game.records import Record
from finman.teaching.career import career_posts
from finman.text import in_language, tr
from finman.text.messages import translated


def game_name(record: Record) -> str:
    """FINMAN names a game after its fishery, its lesson or its post, in the language of the day."""
    if not (branch := record.branch):
        return _title(record, record.name)

    def from_year(name: str) -> str:
        return tr("{name}, from year {year}", name=name[:60], year=branch.year)

    if _place_of(record.name, lambda: [from_year(branch.name)]) is None:
        return record.name
    return from_year(_title(record, branch.name))


def _title(record: Record, name: str) -> str:
    def titles() -> list[str]:
        own = record.species.get("name", ""), (record.lesson or {}).get("title", "")
        posts = (post.title for post in career_posts().values())
        return [*(translated(str(title)) for title in own), *posts]

    place = _place_of(name, titles)
    return name if place is None else titles()[place]


def _place_of(text: str, wordings: Callable[[], list[str]]) -> int | None:
    """Among these, in any language. The reader's is tried first, which spares loading the rest."""
    if text in wordings():
        return wordings().index(text)
    for code in language_names():
        with suppress(FinmanError), in_language(language_named(code)):  # a file may be damaged
            if text in wordings():
                return wordings().index(text)
    return None
