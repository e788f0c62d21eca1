"""The list of saved games."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from finman.core.files import printable
from finman.game.records import Record
from finman.game.sea_records import NationRecord
from finman.storage.saves import Listing, list_saves
from finman.teaching.career import post_of
from finman.text import tr
from finman.text.language import current_language
from finman.views.game_name import game_name
from finman.views.scorecard import ending
from finman.views.wording import describe_scenario, year_of_term

LONGEST_NAME = 80  # characters


@dataclass(frozen=True)
class SaveRow:
    """One file of the list. Its key is its path."""

    key: str
    name: str
    saved_at: str  # in local time; empty if the file cannot be opened
    progress: str
    can_open: bool


def save_row(listing: Listing) -> SaveRow:
    """A file that cannot be opened goes by its file name."""
    key, record = str(listing.path), listing.record
    if record is None:
        return SaveRow(key, printable(listing.path.name), "", tr("Cannot be opened."), False)
    return SaveRow(key, game_name(record), _day_and_time(record.saved), _progress(record), True)


def save_details(listing: Listing) -> str:
    """How the game stands and how it was set up, or why its file cannot be opened."""
    if listing.record is None:
        return printable(str(listing.problem))
    record, post = listing.record, post_of(listing.record)
    kind = [tr("Career post: {title}.", title=post.title)] if post else []
    kind += [tr("A shared sea.")] if isinstance(record, NationRecord) else []
    return " ".join([ending(record), *kind, describe_scenario(record.scenario)])


def latest_unfinished(folder: Path) -> Path | None:
    """The save that "Continue" opens."""
    unfinished = (each for each in list_saves(folder) if each.record and not each.record.over)
    return next((each.path for each in unfinished), None)


def _progress(record: Record) -> str:
    served = len(record.years)
    if record.over and record.dismissals:
        return tr("Dismissed in year {year}", year=min(record.dismissals))
    if record.over:
        return tr("Term served")
    return year_of_term(served + 1, record.scenario.years, record.scenario.replay_from)


def _day_and_time(moment: datetime) -> str:
    from babel.dates import format_skeleton  # slow to import, and continuing a game needs no date

    local, locale = moment.astimezone(), current_language().locale
    return " ".join(format_skeleton(parts, local, locale=locale) for parts in ("MMMd", "Hm"))
