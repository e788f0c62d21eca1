"""An assignment: a lesson, with the terms on which it is played and marked."""

import json
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property, lru_cache
from hashlib import blake2b
from pathlib import Path
from secrets import token_hex
from typing import Annotated, Self

from pydantic import Field, model_validator

from finman.classroom.class_folder import ClassFolder
from finman.classroom.frozen import frozen_data
from finman.classroom.names import name_key
from finman.classroom.roster import Roster, read_roster
from finman.core.errors import FinmanError, choices
from finman.core.files import read_bytes, read_toml
from finman.core.notices import no_effect
from finman.core.schema import Choice, Settings, validate
from finman.core.shipped import ShippedData
from finman.engine.decisions import only_modern
from finman.engine.mark import WEIGHTS, MarkParts
from finman.engine.scenario import LARGEST_SEED, Edition
from finman.fisheries.species import Prose
from finman.game.game import Game
from finman.game.records import Enrolment
from finman.institution.events.files import event_files
from finman.teaching.course import PreparedLesson, lessons_in_lower_case
from finman.teaching.lesson import Lesson
from finman.teaching.unused_keys import warn_of_unused
from finman.text import tr
from finman.text.messages import translated

FILE_NAME = "assignment.toml"
LARGEST_TEAM = 10
LONGEST_YEAR = 7 * 24 * 60  # minutes
MarkWeight = Annotated[float, Field(ge=0, le=1000)]


class Seeds(Choice):
    """Whether the class shares one weather, or each student has their own."""

    SHARED = "shared"
    EACH = "each"


class Reveal(Choice):
    """When a finished game shows its truth."""

    ENDING = "ending"
    RELEASE = "release"
    NEVER = "never"


class FileKind(Choice):
    """The key that tells an assignment's file from a lesson's."""

    ASSIGNMENT = "assignment"


class CountedAttempt(Choice):
    """Which of a student's games is marked."""

    BEST = "best"
    FIRST = "first"
    LAST = "last"

    def among(self, marks: Mapping[int, float], all_practice: Container[int] = ()) -> int:
        """From the marks in order of attempt. Practice never displaces a game played in time."""
        tries = [each for each in marks if each not in all_practice] or list(marks)
        if self is CountedAttempt.BEST:
            return max(tries, key=marks.__getitem__)
        return tries[0 if self is CountedAttempt.FIRST else -1]


class MarkWeights(Settings):
    """The weight of each part of the mark. Only their ratios matter.

    The defaults here are the classic edition's.
    """

    tenure: MarkWeight = 40
    stock: MarkWeight = 35
    economy: MarkWeight = 25
    goals: MarkWeight = 0
    communities: MarkWeight = 0

    @model_validator(mode="after")
    def _check_some(self) -> Self:
        if not any(weight for _, weight in self):
            raise ValueError(tr("At least one weight must be above 0."))
        return self

    def in_edition(self, edition: Edition) -> dict[str, float]:
        """By the parts that it has. One that was not given has that edition's usual weight."""
        if edition is Edition.CLASSIC:
            return self.model_dump(exclude={"communities"})
        usual = dict(zip(MarkParts._fields, WEIGHTS, strict=True))
        return {**usual, "goals": self.goals, **self.model_dump(exclude_unset=True)}


class _Frozen(Settings):
    """Read before the rest of the file, since a lesson's name means that of the frozen data."""

    frozen: Annotated[str, Field(pattern="^[0-9a-f]{12}$")] | None = None  # the data's digest


class Terms(_Frozen):
    """What an assignment adds to a lesson."""

    kind: FileKind = FileKind.ASSIGNMENT
    lesson: Prose | None = None
    attempts: Annotated[int, Field(ge=1, le=20)] = 1
    counts: CountedAttempt = CountedAttempt.BEST
    seeds: Seeds = Seeds.SHARED
    reveal: Reveal = Reveal.RELEASE
    roster: Prose | None = None
    also_admit: tuple[Prose, ...] = ()  # names that the roster lacks
    marks: MarkWeights = Field(default_factory=MarkWeights)
    # In shared seas
    team_size: Annotated[int, Field(ge=1, le=LARGEST_TEAM)] = 1
    year_minutes: Annotated[float, Field(gt=0, le=LONGEST_YEAR)] | None = None


class _File(Terms, Lesson):
    """Checked as one, so that a misspelt key is matched against all that could be meant."""


@dataclass(frozen=True)
class Assignment:
    """An assignment's file, checked and ready to play."""

    path: Path
    terms: Terms
    exercise: PreparedLesson
    content: bytes = field(default=b"", compare=False, repr=False)  # of the file, when it was read

    @classmethod
    def load(cls, place: Path) -> Self:
        """From its file, or from the folder that holds it."""
        path = place / FILE_NAME if place.is_dir() else place
        if not path.exists():
            raise FinmanError(
                tr("{place} holds no assignment.", place=place),
                tr("Make one with: {command}", command=f"finman class new {place}"),
            )
        content, data, source = read_bytes(path), read_toml(path), path
        own_keys = set(data)
        digest = validate(_Frozen, {"frozen": data.get("frozen")}, str(path)).frozen
        shipped = frozen_data(digest, path.parent)
        if isinstance(name := data.get("lesson"), str):
            lesson_file = find_lesson(name, path.parent, shipped)
            base = read_toml(lesson_file)
            tables = {
                k: v | data[k] for k, v in base.items() if type(v) is type(data.get(k)) is dict
            }
            names_files = "events" in data or "species" in data.get("scenario", ())
            source = path if names_files else lesson_file
            data = base | data | tables
        whole = validate(_File, data, str(path))
        if "seed" not in whole.scenario:
            raise FinmanError(
                tr("{file}: scenario.seed is missing.", file=path), tr("Give any whole number.")
            )
        if whole.marks.goals and not whole.goals:
            raise FinmanError(
                tr("{file}: marks.goals has a weight, but there are no goals.", file=path),
                tr("Add some."),
            )
        terms = Terms(**{key: getattr(whole, key) for key in Terms.model_fields})
        lesson = Lesson(**{key: getattr(whole, key) for key in Lesson.model_fields})
        try:
            check_sea_terms(terms, lesson.nations)
        except FinmanError as error:
            raise error.at(str(path)) from None
        exercise = PreparedLesson.prepare(lesson, source, shipped)
        classic = exercise.world.scenario.edition is Edition.CLASSIC
        if classic and "communities" in terms.marks.model_fields_set:
            raise only_modern("marks.communities").at(str(path))
        warn_of_unused(exercise, path)
        if terms.attempts == 1 and terms.counts is not CountedAttempt.BEST:
            no_effect("counts", tr("Each student has only one attempt."), path)
        if terms.also_admit and not terms.roster:
            no_effect("also_admit", tr("With no roster, anyone who has the code can join."), path)
        for key in sorted(own_keys & {"minutes", "summary"}):
            no_effect(key, tr("It is for the menu of lessons."), path)
        return cls(path, terms, exercise, content)

    @property
    def as_edited(self) -> "Assignment":
        """As its file is now, so that an edit during a class reaches every page's mark at once."""
        with suppress(FinmanError):  # a slip in the file must not stop the class
            if (content := read_bytes(self.path)) != self.content:
                return _edited(self.path, content)
        return self

    @property
    def title(self) -> str:
        """In the reader's language, if it is that of a shipped lesson."""
        return translated(self.exercise.lesson.title)

    @property
    def nations(self) -> int | None:
        """In each sea, if the class is dealt into shared seas."""
        return self.exercise.lesson.nations

    @property
    def key(self) -> str:
        """Equal for assignments that set the same game, however they are worded.

        Defaults are left out, so that a setting which a later FINMAN adds does not change it.
        """
        scenario, lesson = self.exercise.world.scenario, self.exercise.lesson
        parts = (
            Path(scenario.species).name.lower(),
            scenario.seed,
            self.terms.seeds,
            scenario.model_dump(mode="json", exclude={"species", "seed"}, exclude_defaults=True),
            lesson.model_dump(mode="json", include={"rules", "aids"}, exclude_defaults=True),
            [
                goal.model_dump(mode="json", exclude={"text"}, exclude_defaults=True)
                for goal in lesson.goals
            ],
            *([event.key for event in self.exercise.world.deck.events] if lesson.events else ()),
            *filter(None, [self.terms.frozen]),
        )
        return json.dumps(parts, sort_keys=True)

    def local_folder(self, student: str, parent: Path) -> Path:
        """The folder in `parent` for a student's games on their own computer."""

        def folder(key: str) -> Path:
            named = f"{key} {name_key(student)}".encode()
            return parent / blake2b(named, digest_size=4).hexdigest()

        # The first release named it by the title, and games that it began stay there.
        by_title = folder(f"{self.exercise.lesson.title} {self.exercise.world.scenario.seed}")
        return by_title if by_title.exists() else folder(self.key)

    @property
    def class_list(self) -> Roster:
        """The roster in full, with IDs, addresses and the rows left out. Empty if there is none."""
        if not self.terms.roster:
            return Roster()
        joined = list(ClassFolder(self.path.parent).students())
        roster = read_roster(self.path.parent / self.terms.roster, [s.name for _, s in joined])
        return roster.with_seats(joined).with_names(self.terms.also_admit)

    @property
    def roster(self) -> list[str]:
        """The names under which students sign in."""
        return self.class_list.sign_in_names(self._joined()) if self.terms.roster else []

    def _joined(self) -> Iterator[str]:
        return (student.name for _, student in ClassFolder(self.path.parent).students())

    @property
    def own_files(self) -> list[Path]:
        """Those in its folder that are no student's work."""
        names = (
            self.path.name,
            self.terms.roster,
            self.terms.lesson,
            self.exercise.world.scenario.species,
        )
        folder = self.path.parent
        events = [folder / name for name in self.exercise.lesson.event_files]
        return [
            *(folder / Path(name).name for name in names if name),
            *(file for path in events for file in event_files(path)),
        ]

    def seed_of(self, student: str) -> int:
        """A student's own follows from the name, so that it can be checked without a server."""
        seed = self.exercise.world.scenario.seed
        if self.terms.seeds is Seeds.SHARED:
            return seed
        digest = blake2b(f"{seed} {name_key(student)}".encode(), digest_size=8).digest()
        return int.from_bytes(digest, "little") % LARGEST_SEED

    def begin(self, enrolment: Enrolment) -> Game:
        """A new game in this student's weather."""
        if self.terms.seeds is Seeds.SHARED:
            game = Game(self._shared_start.world, self._shared_start.record)
            game.amend(identity=token_hex(8), saved=datetime.now(UTC))
        else:
            world = self.exercise.world
            scenario = world.scenario.model_copy(update={"seed": self.seed_of(enrolment.student)})
            game = replace(self.exercise, world=replace(world, scenario=scenario)).begin()
        game.amend(enrolment=enrolment)
        return game

    @cached_property
    def _shared_start(self) -> Game:
        """The years before the term are the same for the whole class, so they are played once."""
        return self.exercise.begin()


@lru_cache(maxsize=8)
def _edited(path: Path, _content: bytes) -> Assignment:
    return Assignment.load(path)


def check_sea_terms(terms: Terms, nations: int | None) -> None:
    """Refuse terms that need shared seas in a class without them, and the other way round."""
    if nations and terms.attempts > 1:
        raise FinmanError(tr("Shared seas are played once."), tr("Leave attempts at 1."))
    if nations and terms.seeds is Seeds.EACH:
        raise FinmanError(
            tr("Shared seas all have the same weather."), tr('Leave seeds at "shared".')
        )
    if not nations and (terms.team_size > 1 or terms.year_minutes):
        raise FinmanError(
            tr("Teams and the timer are for shared seas."),
            tr("Give the number of nations too, or leave them out."),
        )


def is_assignment(path: Path) -> bool:
    """Whether a path names an assignment, and not a lesson or a save."""
    return path.is_dir() or (path.suffix.lower() == ".toml" and "kind" in read_toml(path))


def find_lesson(name: str, beside: Path, shipped: ShippedData | None = None) -> Path:
    """The file of a lesson on offer, or else of that name in the folder `beside`."""
    lessons = lessons_in_lower_case() | lessons_in_lower_case(shipped)
    if name.lower() in lessons:
        return lessons[name.lower()]
    if not Path(name).suffix:
        raise FinmanError(tr("There is no lesson '{name}'.", name=name), choices(name, lessons))
    return beside / name
