"""A game as readable JSON, and back."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from hashlib import blake2b
from math import isfinite
from typing import Any

from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.core.files import parse_json
from finman.core.outputs import SAVE_MARK
from finman.core.schema import validate
from finman.core.shipped import OLDEST
from finman.engine.commons.world import Commons
from finman.engine.scenario import Scenario
from finman.engine.turn import Position, begin
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.game.game import Game
from finman.game.records import FORMAT, PastYear, Record
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.game.sea_records import NationRecord, SeaRecord
from finman.institution.events.event import Event
from finman.institution.events.files import combined
from finman.institution.rules import Rules
from finman.storage.record_fit import check_fit
from finman.storage.sea_format import COMMON, check_seats, with_whole_records
from finman.text import tr

# The keys of a species that hold only words, which may be reworded or translated.
WORDING = {
    "name",
    "latin",
    "summary",
    "briefing",
    "news",
    "label",
    "title",
    "speaker",
    "text",
    "teaches",
}
_on_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
_INSIDE = "…"  # stands for the file in a record's problems, and is cut from what is shown


class Encoder:
    """Keeps the text of what has not changed, so that a save lays out only the new year."""

    def __init__(self) -> None:
        self._years: dict[int, tuple[PastYear, str]] = {}
        self._fields: dict[str, tuple[object, str]] = {}
        self._nations: defaultdict[int, Encoder] = defaultdict(Encoder)

    def encode(self, record: Record | SeaRecord) -> bytes:
        """The content of the record's file, in UTF-8."""
        if isinstance(record, NationRecord):
            raise TypeError("a nation is stored only with its whole sea")
        parts = self._sea(record) if isinstance(record, SeaRecord) else self._game(record)
        return (_table([f' "kind": "{SAVE_MARK}"', *parts]) + "\n").encode()

    def _sea(self, sea: SeaRecord) -> list[str]:
        nations = []
        for number, nation in enumerate(sea.nations):
            game = self._nations[number]._game(nation.record, {*COMMON, "saved"})
            seat = _fields(nation.model_dump(mode="json", exclude={"record"}))
            nations.append(_table([*seat, f' "record": {_table(game)}']))
        years = (f"\n  {year.model_dump_json()}" for year in sea.years)
        return [
            *self._game(sea.nations[0].record, Record.model_fields.keys() - COMMON),
            *_fields(sea.model_dump(mode="json", exclude={"years", "nations"})),
            ' "years": [' + ",".join(years) + "\n ]",
            ' "nations": [' + ", ".join(nations) + "]",
        ]

    def _game(self, record: Record, without: Collection[str] = ()) -> list[str]:
        keys = [key for key in Record.model_fields if key not in ("events", "history", "years")]
        texts = (self._field(record, key) for key in (*keys, "events") if key not in without)
        parts = [text for text in texts if text]
        for key, years in (("history", record.history), ("years", record.years)):
            if key not in without:
                parts.append(f' "{key}": [' + ",".join(map(self._year, years)) + "\n ]")
        return parts

    def _field(self, record: Record, key: str) -> str:
        """Empty for one that is left out."""
        value = getattr(record, key)
        if key not in self._fields or self._fields[key][0] is not value:
            if key == "events" and value:
                lines = (json.dumps(event, ensure_ascii=False) for event in value)
                text = ' "events": [\n  ' + ",\n  ".join(lines) + "\n ]"
            else:
                text = "".join(_fields(record.model_dump(mode="json", include={key})))
            self._fields[key] = value, text
        return self._fields[key][1]

    def _year(self, year: PastYear) -> str:
        if self._years.get(year.year, (None,))[0] is not year:
            self._years[year.year] = year, "\n  " + _layout(year.model_dump(mode="json"), 2)
        return self._years[year.year][1]


def decode_record(content: bytes, source: str) -> Record:
    """A save's record, with no fishery built; of a sea, that of its first person's nation."""
    stored = decode_stored(content, source)
    return stored.nations[stored.first_person].record if isinstance(stored, SeaRecord) else stored


def decode_stored(content: bytes, source: str) -> Record | SeaRecord:
    """All that a save holds, with no fishery built. Errors name the file as `source`."""
    try:
        data = parse_json(content)
    except ValueError as error:
        if SAVE_MARK.encode() not in content[:200].replace(b"\0", b"") and content.strip():
            raise _foreign(source) from None
        raise _damaged(source, str(error) if content.strip() else tr("it is empty")) from None
    if not isinstance(data, dict) or data.pop("kind", None) != SAVE_MARK:
        raise _foreign(source)
    version = data.get("format")
    if type(version) is not int or version < 1:
        raise _damaged(source, tr("it has no format number"))
    if version > FORMAT:
        raise FinmanError(
            tr(
                "{file} was saved by a newer FINMAN (format {theirs}; this one reads {ours}).",
                file=source,
                theirs=version,
                ours=FORMAT,
            ),
            tr("Update FINMAN to open it. The file has not been changed."),
        )
    try:
        if "nations" not in data:
            return validate(Record, data, _INSIDE)
        sea = validate(SeaRecord, with_whole_records(data), _INSIDE)
        check_seats(sea)
        return sea
    except FinmanError as error:
        raise _damaged(source, _first_problem(error)) from None


def decode_game(content: bytes, source: str) -> Game:
    """The game, once its record is seen to fit its fishery; of a sea, its first person's.

    It needs no species file and replays nothing.
    """
    stored = decode_stored(content, source)
    try:
        if isinstance(stored, SeaRecord):
            return NationGame(_sea(stored), stored.first_person)
        world, usual = _world(stored)
        check_fit(stored, world, usual)
    except FinmanError as error:
        raise _damaged(source, _first_problem(error)) from None
    return Game(world, stored)


def _sea(record: SeaRecord) -> Sea:
    whole, usual = _world(record.nations[0].record)
    commons = Commons.create(whole, record.shares, record.commission)
    for nation, world in zip(record.nations, commons.worlds, strict=True):
        check_fit(nation.record, world, usual)
    return Sea(commons, record)


def _world(record: Record) -> tuple[World, Position]:
    """With a position of the shapes that its games have."""
    setting = _setting(record.species, record.rules, record.scenario, record.events)
    world, usual = _built(_Example(setting, record))
    own = {"seed": record.scenario.seed, "species": record.scenario.species}
    return replace(world, scenario=world.scenario.model_copy(update=own)), usual


@dataclass(frozen=True)
class _Example:
    """A record that stands for all those of its setting."""

    setting: str
    record: Record = field(compare=False)


@lru_cache(maxsize=32)  # so that a whole class's saves share one fishery
def _built(example: _Example) -> tuple[World, Position]:
    record = example.record
    species = parse_species(record.species, tr("its species"))
    events = combined(validate(Event, each, _INSIDE) for each in record.events)
    # A rule that the save lacks came after it, and so must not take today's usual value.
    world = World.create(record.scenario, species, record.rules, events, OLDEST)
    return world, begin(world, Chance.seeded(0))[0]


def setting_of(world: World) -> str:
    """Equal for two worlds that differ at most in their seed and their wording."""
    species, events = _unworded([world.species.model_dump(mode="json"), list(world.deck.stored)])
    return _setting(species, world.rules, world.scenario, events)


def _unworded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _unworded(item) for key, item in value.items() if key not in WORDING}
    return list(map(_unworded, value)) if isinstance(value, list) else value


def _setting(
    species: dict[str, Any], rules: Rules, scenario: Scenario, events: Sequence[Any]
) -> str:
    parts = species, rules.model_dump(mode="json"), scenario.model_dump(exclude={"seed", "species"})
    # A default of 5 is read back from a file as 5.0.
    alike = json.loads(json.dumps([*parts, *events]), parse_int=float)
    return blake2b(json.dumps(alike, sort_keys=True).encode(), digest_size=16).hexdigest()


def _fields(values: dict[str, Any]) -> list[str]:
    return [f' "{key}": {_layout(value, 1)}' for key, value in values.items()]


def _table(parts: list[str]) -> str:
    return "{\n" + ",\n".join(parts) + "\n}"


def _layout(value: Any, depth: int) -> str:
    """One line for each key, with a list of numbers kept on its line."""
    if isinstance(value, dict) and value:
        indent = "\n" + " " * (depth + 1)
        lines = [f"{_on_one_line(key)}: {_layout(item, depth + 1)}" for key, item in value.items()]
        return "{" + indent + f",{indent}".join(lines) + indent[:-1] + "}"
    # Most are lone numbers, for which starting an encoder is most of the work.
    return repr(value) if type(value) is float and isfinite(value) else _on_one_line(value)


def _first_problem(error: FinmanError) -> str:
    lines = error.problem.splitlines()
    return (
        (lines[1] if len(lines) > 1 else lines[0]).strip().removeprefix(f"{_INSIDE}: ").rstrip(".")
    )


def _foreign(source: str) -> FinmanError:
    return FinmanError(
        tr("{file} is not a FINMAN saved game.", file=source),
        tr("Choose a file that FINMAN saved."),
    )


def _damaged(source: str, cause: str) -> FinmanError:
    return FinmanError(
        tr("{file} is damaged: {cause}.", file=source, cause=cause),
        tr("It has not been changed. Use a backup if you have one."),
    )
