"""A lesson: a scenario with a briefing, goals that the game checks, hints and closing questions."""

from collections.abc import Iterator
from statistics import fmean
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BeforeValidator, Field, model_validator

from finman.core.errors import FinmanError, choices
from finman.core.schema import Choice, Conflict, Settings, cross_check, validate
from finman.engine.commons.world import MOST_NATIONS
from finman.engine.decisions import only_modern
from finman.engine.post import Post
from finman.engine.scenario import Edition
from finman.fisheries.species import Name, Prose
from finman.game.game import Game
from finman.game.knowledge import Knowledge
from finman.game.mark import mark_of
from finman.game.records import Aids, Plan, Record
from finman.institution.events.files import MOST_EVENTS
from finman.institution.rules import Rules
from finman.teaching.goal_figures import MARK, ONLY_MODERN, SWITCHES, figure_in, figure_names
from finman.teaching.situation import MODERN_SITUATIONS, Situation, situations
from finman.text import Unit, tr
from finman.text.messages import translated
from finman.text.units import NUMBER, POINTS, SHARE, SWITCH

YearNumber = Annotated[int, Field(ge=1)]


class Step(Choice):
    """A step of the year, under the name that a hint gives it."""

    REPORTS = "reports"
    DILEMMA = "dilemma"
    COMMISSION = "commission"
    MEASURES = "measures"
    RULE = "rule"
    BUDGET = "budget"
    RESEARCH = "research"
    INVESTMENTS = "investments"
    REVIEW = "review"


MODERN_STEPS = frozenset(Step) - {
    Step.REPORTS, Step.COMMISSION, Step.MEASURES, Step.BUDGET, Step.RESEARCH, Step.REVIEW
}  # fmt: skip


class When(Choice):
    """Which years a goal is judged on."""

    END = "end"
    MEAN = "mean"
    ALWAYS = "always"
    ONCE = "once"


class Goal(Settings):
    """Judged on the truth, once the game is over."""

    text: Name
    figure: Name
    of: Name | None = None  # another figure to divide it by
    when: When = When.END
    from_year: YearNumber = 1
    at_least: float | None = None
    at_most: float | None = None

    @model_validator(mode="after")
    def _check_bounds(self) -> Self:
        if self.at_least is None and self.at_most is None:
            raise ValueError(tr("Give at_least, at_most or both."))
        if self.at_least is not None and not self.allows(self.at_least):
            raise ValueError(tr("at_least is more than at_most, so the goal could never be met."))
        if self.of == MARK or (self.figure == MARK and self.of):
            raise ValueError(tr("The mark is for the whole game, so leave out the key 'of'."))
        return self

    def allows(self, value: float) -> bool:
        """Whether the value is within the goal's bounds."""
        enough = self.at_least is None or value >= self.at_least
        return enough and (self.at_most is None or value <= self.at_most)

    def values(self, game: Game) -> list[float]:
        """Those that are judged; none if the game ended too soon."""
        years = game.record.years[self.from_year - 1 :]
        if self.figure == MARK:
            return [mark_of(game)] if years else []
        yearly = [
            figure_in(year, self.figure) / ((figure_in(year, self.of) or 1e-30) if self.of else 1)
            for year in years
        ]
        if not yearly or self.when in (When.ALWAYS, When.ONCE):
            return yearly
        return [yearly[-1] if self.when is When.END else fmean(yearly)]


class GoalResult(NamedTuple):
    """A goal as it was judged."""

    goal: Goal
    met: bool
    value: float | None = None  # the one that settled it, if there is one worth showing
    unit: Unit = SHARE
    reached: bool = True  # False if the game ended before the goal's first year


class Hint(Settings):
    """Shown while all that it names holds."""

    text: Annotated[Prose, Field(max_length=220)]
    year: YearNumber | None = None
    step: Step | None = None
    event: Situation | None = None


def _listed(events: object) -> object:
    """One name or one table may stand alone."""
    events = [events] if isinstance(events, str | dict) else events
    if isinstance(events, list) and not all(isinstance(each, str | dict) for each in events):
        raise ValueError(tr("Give the names of event files, or write each event under [[events]]."))
    return events


# Each is the name of a file or a folder beside the lesson, or an event's own table.
EventSources = Annotated[tuple[Any, ...], BeforeValidator(_listed), Field(max_length=MOST_EVENTS)]


class Lesson(Settings):
    """The contents of a lesson file, with its texts as they were written."""

    title: Name
    summary: Prose = ""
    minutes: Annotated[int, Field(ge=1, le=600)] | None = None
    briefing: Prose = ""
    scenario: dict[str, Any] = Field(default_factory=dict)  # checked as the game is set up
    # A save holds these two in its own scenario and events.
    edition: Edition | None = Field(default=None, exclude=True)
    events: EventSources = Field(default=(), exclude=True)
    # Of a shared sea, whose save holds them too.
    nations: Annotated[int, Field(ge=2, le=MOST_NATIONS)] | None = Field(default=None, exclude=True)
    rules: Rules = Field(default_factory=Rules)
    aids: Aids = Field(default_factory=Aids)
    goals: Annotated[tuple[Goal, ...], Field(max_length=12)] = ()
    hints: Annotated[tuple[Hint, ...], Field(max_length=200)] = ()
    questions: Annotated[tuple[Prose, ...], Field(max_length=12)] = ()

    @cross_check
    def _check_edition(self) -> Iterator[Conflict]:
        if self.edition and not _names(self.scenario.get("edition", self.edition), self.edition):
            yield Conflict(
                "edition",
                str(self.edition),
                tr("[scenario] names another edition. Name it once, under [scenario]."),
            )

    @property
    def choices(self) -> dict[str, Any]:
        """The scenario's, with the edition wherever it was named."""
        return self.scenario | ({"edition": self.edition} if self.edition else {})

    @property
    def modern(self) -> bool:
        """Whether its file names the modern edition."""
        return _names(self.choices.get("edition"), Edition.MODERN)

    @property
    def event_files(self) -> list[str]:
        """The names of the files and folders among its events."""
        return [source for source in self.events if isinstance(source, str)]

    @classmethod
    def of(cls, record: Record) -> "Lesson | None":
        """As the save holds it. `course.lesson_of` gives the one to show."""
        return validate(cls, record.lesson, tr("The game's lesson")) if record.lesson else None

    def check(self, post: Post, source: str) -> None:
        """Refuse a goal that this post could never judge, and what belongs to the other edition."""
        known, term = figure_names(post), post.term
        if post.edition is Edition.CLASSIC and (option := next(self._modern_options(known), None)):
            raise only_modern(option).at(source)
        for number, goal in enumerate(self.goals, 1):
            for field, key in (("figure", goal.figure), ("of", goal.of)):
                if key is not None and key not in known:
                    raise FinmanError(
                        tr(
                            "{field} is '{figure}', which this fishery lacks.",
                            field=f"goals.{number}.{field}",
                            figure=key,
                        ),
                        choices(key, known),
                    ).at(source)
            if goal.from_year > term:
                raise FinmanError(
                    tr(
                        "{field} is {year}, after the term.",
                        field=f"goals.{number}.from_year",
                        year=goal.from_year,
                    ),
                    tr("Choose 1 to {last}.", last=term),
                ).at(source)

    def _modern_options(self, known: list[str]) -> Iterator[str]:
        if self.events:
            yield "events"
        for number, goal in enumerate(self.goals, 1):
            for field, key in (("figure", goal.figure), ("of", goal.of)):
                if key in ONLY_MODERN and key not in known:
                    yield f"goals.{number}.{field} = {key}"
        for number, hint in enumerate(self.hints, 1):
            if hint.step in MODERN_STEPS:
                yield f"hints.{number}.step = {hint.step}"
            if hint.event in MODERN_SITUATIONS:
                yield f"hints.{number}.event = {hint.event}"

    def hint(self, knowledge: Knowledge, plan: Plan, step: str) -> str:
        """The first that applies, so the file's order is their priority."""
        happening = {None, *situations(knowledge, plan)} if self.hints else set()
        for hint in self.hints:
            if (
                hint.year in (None, knowledge.year)
                and hint.step in (None, step)
                and hint.event in happening
            ):
                return translated(hint.text)
        return ""

    def results(self, game: Game) -> list[GoalResult]:
        """Each goal, judged on the years that were played."""
        return [_judge(goal, game) for goal in self.goals]


def _names(written: object, edition: Edition) -> bool:
    return str(written).strip().lower() == edition


def _judge(goal: Goal, game: Game) -> GoalResult:
    values, declaration = goal.values(game), game.world.post.declaration
    if not values:
        return GoalResult(goal, False, reached=False)
    if goal.figure == "job":
        judged = values if goal.when is When.ALWAYS else values[-1:]
        return GoalResult(goal, game.over and all(map(goal.allows, judged)))
    met = (any if goal.when is When.ONCE else all)(map(goal.allows, values))
    # The value that settled it: the worst if it had always to hold, the best if only once.
    lowest = (goal.at_least is not None) != (goal.when is When.ONCE)
    value = (min if lowest else max)(each for each in values if goal.allows(each) == met)
    if not value and goal.figure in declaration.measures:  # the measure was not in force
        return GoalResult(goal, met)
    named = declaration.indicators.get(goal.figure) or declaration.measures.get(goal.figure)
    unit = NUMBER if goal.figure == MARK else named.unit if named and not goal.of else SHARE
    if goal.figure.startswith("mood.") and not goal.of:
        unit = POINTS
    if goal.when is not When.MEAN and (goal.figure in SWITCHES or unit == SWITCH):
        return GoalResult(goal, met)
    return GoalResult(goal, met, value, unit)
