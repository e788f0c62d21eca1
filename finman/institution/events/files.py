"""Reading event files: those that are shipped, and a teacher's own."""

import re
import zlib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from finman.core.errors import FinmanError, choices
from finman.core.files import decode, read_bytes, read_toml
from finman.core.schema import validate
from finman.core.shipped import ShippedData, shipped_data, toml_files
from finman.institution.events.event import Event
from finman.institution.events.spellings import slug, tidied
from finman.text import tr

MOST_EVENTS = 250
_SINGLE_BRACKETS = re.compile(r"^[ \t]*\[ *answers *\]", re.MULTILINE | re.IGNORECASE)


def read_event(path: Path) -> Event:
    """Its key is its file's name, unless it gives one."""
    try:
        table = read_toml(path)
    except FinmanError:
        if path.is_file() and len(_SINGLE_BRACKETS.findall(decode(read_bytes(path)))) > 1:
            raise FinmanError(
                tr("{path} has the line [answers] more than once.", path=path),
                tr("Start each answer with [[answers]], in double brackets."),
            ) from None
        raise
    return validate(Event, tidied({"key": _key_of(path), **table}), str(path))


def _key_of(path: Path) -> str:
    """A name in another alphabet gives a key all the same."""
    key = "-".join(re.findall(r"[a-z0-9]+", slug(path.stem)))[:40]
    whole = all(letter.isascii() for letter in slug(path.stem) if letter.isalpha())
    return key if key and whole else f"event-{zlib.crc32(ascii(path.stem).encode()):08x}"


def event_named(name: str, events: Sequence[Event]) -> Event:
    """By its key, in any letter case. Raises FinmanError if there is none."""
    known = {event.key: event for event in events}
    if (key := slug(name)) not in known:
        raise FinmanError(tr("There is no event '{key}'.", key=name), choices(key, known))
    return known[key]


def event_files(path: Path) -> list[Path]:
    """That file, or the TOML files in that folder."""
    if not path.is_dir():
        return [path]
    files = [file for file in sorted(path.iterdir()) if file.suffix.lower() == ".toml"]
    if not (files := [file for file in files if not file.name.startswith(".")]):
        raise FinmanError(
            tr("{path} holds no event files.", path=path),
            tr("Their names must end in .toml. 'finman events new' writes one."),
        )
    return files


def read_events(paths: Iterable[Path]) -> tuple[Event, ...]:
    """The events in these files and folders."""
    return tuple(read_event(file) for path in paths for file in event_files(path))


def shipped_events(shipped: ShippedData | None = None) -> tuple[Event, ...]:
    """In the order of their names."""
    return _events_in((shipped or shipped_data()).events)


@cache
def _events_in(folder: Path) -> tuple[Event, ...]:
    return tuple(map(read_event, toml_files(folder)))


def combined(*sets: Iterable[Event]) -> tuple[Event, ...]:
    """A later event replaces an earlier one of the same key."""
    events = tuple({event.key: event for each in sets for event in each}.values())
    if len(events) > MOST_EVENTS:
        raise FinmanError(
            tr("A game can have {most} events at most.", most=MOST_EVENTS), tr("Leave some out.")
        )
    check_sequels(events)
    return events


def followable(events: Sequence[Event]) -> list[str]:
    """What `follows` may name: each event, and each of its answers."""
    return [name for e in events for name in (e.key, *(f"{e.key}.{a.key}" for a in e.answers))]


def check_sequels(events: Sequence[Event]) -> None:
    """Raises FinmanError if an event follows one that is not there."""
    known = followable(events)
    for event in events:
        if event.follows is not None and event.follows not in known:
            raise FinmanError(
                tr(
                    "The event '{event}' follows '{earlier}', which is not in this game.",
                    event=event.key,
                    earlier=event.follows,
                ),
                choices(event.follows, known),
            )
