"""The lessons on offer, starting one, and knowing which one a saved game is."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from finman.core.errors import FinmanError
from finman.core.files import read_bytes, read_toml
from finman.core.home import home
from finman.core.schema import validate
from finman.core.shipped import OLDEST, TODAY, ShippedData, shipped_data, toml_files
from finman.engine.commons.world import Commons, check_shareable
from finman.engine.scenario import Edition, Scenario
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Record
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.institution.events.event import Event
from finman.institution.events.files import combined, read_events, shipped_events
from finman.teaching.lesson import Lesson
from finman.teaching.released_lessons import released_name, words_of
from finman.text import tr
from finman.text.messages import translated

SHIPPED = TODAY.lessons


@dataclass(frozen=True)
class PreparedLesson:
    """A lesson that has been checked against its fishery. An assignment's has no key."""

    lesson: Lesson
    world: World
    key: str | None = None

    @classmethod
    def prepare(
        cls, lesson: Lesson, path: Path, shipped: ShippedData | None = None
    ) -> "PreparedLesson":
        """A species file and event files that the lesson names are looked for beside it."""
        place = tr("{file}, in {table}", file=path, table="[scenario]")
        scenario = validate(Scenario, lesson.choices, place)
        beside = path.parent / scenario.species
        if beside.suffix and beside.is_file():
            scenario = scenario.model_copy(update={"species": str(beside)})
        events = _events(lesson, scenario, path, shipped)
        try:
            world = World.create(scenario, rules=lesson.rules, events=events, shipped=shipped)
            if lesson.nations:
                check_shareable(world.species)
        except FinmanError as error:
            raise error.at(place) from None
        lesson.check(world.post, str(path))
        return cls(lesson, world)

    @classmethod
    def load(cls, path: Path) -> "PreparedLesson":
        """The lesson in this file."""
        return replace(cls.prepare(read_lesson(path), path), key=lesson_key(path))

    def begin(self) -> Game:
        """A new game, whose record holds the lesson. In a shared sea, it is the first nation's."""
        if self.lesson.nations:
            return NationGame(self.begin_sea(), 0)
        return self._labelled(Game.begin(self.world))

    def begin_sea(self) -> Sea:
        """A new sea for one person and the usual rivals. Every nation's record holds the lesson."""
        sea = Sea.begin(Commons.create(self.world, self.lesson.nations or 1))
        for nation in range(len(sea.record.nations)):
            self._labelled(NationGame(sea, nation))
        return sea

    def _labelled(self, game: Game) -> Game:
        # The save holds the scenario and the rules already.
        stored = self.lesson.model_dump(mode="json", exclude={"scenario", "rules", "aids"})
        if self.key:  # in the one table where readers of format 1 accept a new entry
            stored["scenario"] = {"lesson": self.key}
        game.amend(name=translated(self.lesson.title), lesson=stored, aids=self.lesson.aids)
        return game


def read_lesson(path: Path) -> Lesson:
    """A lesson file, not yet checked against its fishery."""
    return validate(Lesson, read_toml(path), str(path))


def lesson_copy(path: Path) -> bytes:
    """A lesson's file for another folder. Events that it names are written into it."""
    lesson = read_lesson(path)
    if not lesson.event_files:
        return read_bytes(path)
    import tomlkit  # slow to load, and seldom needed

    own = [e.model_dump(mode="json", exclude_defaults=True) for e in _own_events(lesson, path)]
    return tomlkit.dumps(read_toml(path) | {"events": own}).encode()


def lesson_key(path: Path) -> str:
    """What progress rests on: "shipped:" and a lesson's name, or "own:" and its file's name."""
    return shipped_key(_name_of(path)) if is_shipped(path) else f"own:{path.name}"


def is_shipped(path: Path) -> bool:
    """Whether a lesson's file is one of the course's."""
    return path.resolve().parent in (shipped_data().lessons.resolve(), SHIPPED.resolve())


def shipped_key(name: str) -> str:
    """The key of the shipped lesson of this name."""
    return f"shipped:{name}"


def stored_key(lesson: Lesson) -> str | None:
    """The key of a lesson that was read from a save, if it can be told."""
    if isinstance(key := lesson.scenario.get("lesson"), str):
        return key
    return shipped_key(name) if (name := released_name(lesson)) else None


def lesson_as_set(record: Record, assigned: Lesson | None) -> Lesson | None:
    """A game's lesson with its class's goals, which may have been edited since it began."""
    own = lesson_of(record)
    return own.model_copy(update={"goals": assigned.goals}) if own and assigned else own


def lesson_of(record: Record) -> Lesson | None:
    """A game's lesson. A shipped one has today's words, as long as its goals are the same.

    A game of an older release keeps that release's words, whose figures are those of its fishery.
    """
    stored = Lesson.of(record)
    if not (stored and (key := stored_key(stored))):
        return stored
    old = _shipped(OLDEST, key)
    is_old = old and (not stored.scenario or words_of(old) == words_of(stored))
    worded = (old if is_old else _shipped(shipped_data(), key)) or stored
    lesson = worded if _conditions(worded) == _conditions(stored) else stored
    return lesson.model_copy(update={"scenario": {"lesson": key}})


def lesson_paths(shipped: ShippedData | None = None) -> dict[str, Path]:
    """By name, in order: the course, then any in the user's own lessons folder."""
    paths = _course(shipped or shipped_data())
    return paths | {
        (path.name if path.stem in paths else path.stem): path for path in own_lessons()
    }


def own_lessons() -> list[Path]:
    """The files in the user's own lessons folder."""
    return sorted(path for path in (home() / "lessons").glob("*") if path.suffix.lower() == ".toml")


def lessons_in_lower_case(shipped: ShippedData | None = None) -> dict[str, Path]:
    """For looking up a name as it was typed."""
    return {name.lower(): path for name, path in lesson_paths(shipped).items()}


def _own_events(lesson: Lesson, path: Path) -> list[Event]:
    own: list[Event] = []
    for number, source in enumerate(lesson.events, 1):
        if isinstance(source, str):
            own += read_events([path.parent / source])
        else:
            place = tr("{file}, in {table}", file=path, table=f"events.{number}")
            own.append(validate(Event, {"key": f"event-{number}", **source}, place))
    return own


def _events(
    lesson: Lesson, scenario: Scenario, path: Path, shipped: ShippedData | None
) -> tuple[Event, ...] | None:
    """All of the game's, where the lesson has some of its own."""
    if not lesson.events or scenario.edition is Edition.CLASSIC:  # which `check` refuses
        return None
    own, modern = _own_events(lesson, path), lesson.rules.modern
    try:
        return combined(shipped_events(shipped) if not modern or modern.events.shipped else (), own)
    except FinmanError as error:
        raise error.at(str(path)) from None


def _name_of(path: Path) -> str:
    return path.stem.partition("-")[2]  # the number before it only orders the course


@cache
def _course(shipped: ShippedData) -> dict[str, Path]:
    return {_name_of(path): path for path in toml_files(shipped.lessons)}


@cache
def _shipped(shipped: ShippedData, key: str) -> Lesson | None:
    paths = {shipped_key(name): path for name, path in _course(shipped).items()}
    return read_lesson(paths[key]) if key in paths else None


def _conditions(lesson: Lesson) -> list[dict[str, object]]:
    return [goal.model_dump(exclude={"text"}) for goal in lesson.goals]
