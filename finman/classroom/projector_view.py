"""A class in play, for the whole room to see. It holds no name and no mark."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from functools import cached_property
from math import isfinite, nan
from typing import NamedTuple

import numpy as np

from finman.classroom.aliases import alias
from finman.classroom.assignment import Assignment
from finman.classroom.live_view import stock_chart
from finman.classroom.marking.class_answers import answer_label, tallies
from finman.classroom.progress import ClassProgress, GameProgress, game_progress
from finman.classroom.sea_slide import ABOVE_TARGET, SeaSlide, sea_slide
from finman.classroom.seas.dealing import ClassSeas
from finman.documents.charts.chart import Chart, Series
from finman.documents.document import Grid
from finman.engine.strategies import steward
from finman.game.records import Plan
from finman.text import percent, quantity, tr, tr_count
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.units import DOLLARS, SHARE
from finman.views.scorecard import catch_heading
from finman.views.wording import line_name

LEAGUE_PLACES = 10
MEASURES_COMPARED = 6


class Slide(StrEnum):
    """What the projector can show."""

    SEAS = auto()
    PATHS = auto()
    DECISIONS = auto()
    DILEMMAS = auto()
    ATTEMPTS = auto()
    LEAGUE = auto()


class AnswerCount(NamedTuple):
    """An answer to a dilemma, and how many gave it."""

    label: str
    students: str
    share: float


class Poll(NamedTuple):
    """How the class answered one dilemma."""

    title: str
    text: str
    choices: tuple[AnswerCount, ...]
    teaches: str  # empty until the truth is shown


@dataclass(frozen=True)
class SlideView:
    """If `with_steward`, the last line of the one chart is the steward's."""

    note: str
    charts: tuple[Chart, ...] = ()
    with_steward: bool = False
    topics: Mapping[str, Chart | Poll | SeaSlide] = field(default_factory=dict)  # one at a time
    league: Grid | None = None


class Projector:
    """Makes the slides of one assignment. Stocks are as reported, unless `truth` is asked for."""

    def __init__(self, assignment: Assignment, seas: ClassSeas | None = None) -> None:
        self._shared = seas
        self._assignment, self._world = assignment, assignment.exercise.world

    def slides(self, progress: ClassProgress) -> dict[Slide, str]:
        """Those that this class has, with their names."""
        retried = any(len(student.games) > 1 for student in progress.students)
        offered = (
            (Slide.SEAS, tr("Seas"), self._shared is not None),
            (Slide.PATHS, tr("Stocks"), True),
            (Slide.DECISIONS, tr("Decisions"), True),
            (Slide.DILEMMAS, tr("Dilemmas"), bool(self._world.deck.events)),
            (Slide.ATTEMPTS, tr("Second attempts"), retried or self._assignment.terms.attempts > 1),
            (Slide.LEAGUE, tr("League table"), progress.controls.league),
        )
        return {slide: name for slide, name, has in offered if has}

    def view(self, slide: Slide, progress: ClassProgress, truth: bool) -> SlideView:
        """One slide, as the class stands now."""
        view = {
            Slide.SEAS: self._seas,
            Slide.PATHS: self._paths,
            Slide.DECISIONS: self._decisions,
            Slide.DILEMMAS: self._dilemmas,
            Slide.ATTEMPTS: self._attempts,
            Slide.LEAGUE: self._league,
        }[slide](progress, truth)
        year_zero = self._world.post.calendar(0)
        topics = {
            key: topic.dated(year_zero) if isinstance(topic, Chart) else topic
            for key, topic in view.topics.items()
        }
        return replace(view, charts=tuple(c.dated(year_zero) for c in view.charts), topics=topics)

    @cached_property
    def _steward(self) -> GameProgress:
        return game_progress(self._assignment.exercise.begin().played_by(steward, "steward").record)

    def _stocks(self, games: Sequence[GameProgress], truth: bool) -> Chart:
        # Sorted, or the order of the lines would be that of the names.
        lines = sorted((_stock(game, truth) for game in games), key=lambda line: repr(line.y))
        world = self._world
        return stock_chart(lines, truth, world.scenario.years, world.rules.tenure.crisis_spawning)

    def _seas(self, progress: ClassProgress, truth: bool) -> SlideView:
        seas = self._shared.opened if self._shared else []
        slides = {str(each.number): sea_slide(each, progress.controls, truth) for each in seas}
        return SlideView("" if slides else tr("Nobody has begun."), topics=slides)

    def _paths(self, progress: ClassProgress, truth: bool) -> SlideView:
        games = _latest(progress)
        if not games:
            return SlideView(tr("Nobody has begun."))
        # The steward's later years would give away the weather to come.
        points = max(len(_stock(game, truth).y) for game in games)
        path = _stock(self._steward, truth)
        chart, path = self._stocks(games, truth), Series("", path.x[:points], path.y[:points])
        note = tr("The steward is a careful manager who has the same job and the same rules.")
        return SlideView(note, (replace(chart, series=[*chart.series, path]),), with_steward=True)

    def _decisions(self, progress: ClassProgress, truth: bool) -> SlideView:
        games = _latest(progress)
        years = [
            [game.plans[year] for game in games if year < len(game.plans)]
            for year in range(max((len(game.plans) for game in games), default=0))
        ]
        if not years:
            return SlideView(tr("Nobody has ended a year yet."))
        declared = self._world.post.declaration.measures
        used = Counter(key for plans in years for plan in plans for key in plan.measures)
        measures = [declared[key] for key, _ in used.most_common() if key in declared]
        x, span = range(1, len(years) + 1), (1, self._world.scenario.years)
        shares = [
            Series(m.full_label, x, [sum(m.key in p.measures for p in y) / len(y) for y in years])
            for m in measures[:MEASURES_COMPARED]
        ]
        money = [
            _middle(tr("Research"), years, lambda plan: plan.research),
            _middle(line_name("enforcement"), years, lambda plan: plan.enforcement),
            _middle(line_name("development"), years, lambda plan: plan.development),
        ]
        if any(any(plan.investments.values()) for plans in years for plan in plans):
            money.append(_middle(tr("Investments"), years, lambda p: sum(p.investments.values())))
        chosen = tr("Students who chose each measure")
        charts = {
            "chosen": Chart(chosen, SHARE, shares, x_span=span, y_span=(0, 1)),
            "spending": Chart(tr("Spending"), DOLLARS, money, x_span=span),
        }
        for measure in measures:
            title = tr("{name} ({unit})", name=measure.full_label, unit=measure.unit.label)
            levels = _middle(measure.full_label, years, _level_of(measure.key))
            charts[measure.key] = Chart(
                title if measure.unit.label else measure.full_label,
                measure.unit,
                [levels],
                x_span=span,
            )
        note = tr("For amounts, the line is the median student and the band is the middle half.")
        return SlideView(
            note, topics={key: chart for key, chart in charts.items() if not chart.empty}
        )

    def _dilemmas(self, progress: ClassProgress, truth: bool) -> SlideView:
        events = {event.key: event for event in self._world.deck.events}
        given = (
            (events[key], answer)
            for student in progress.students
            for key, answer in {
                key: answer for game in student.games[::-1] for key, answer in game.answers.items()
            }.items()
            if key in events
        )
        polls = {
            event.key: Poll(
                translated(event.title),
                translated(event.text),
                tuple(
                    AnswerCount(
                        answer_label(a), fixed(counts[a.key]), counts[a.key] / counts.total()
                    )
                    for a in event.answers
                ),
                translated(event.teaches) if truth else "",
            )
            for event, counts in tallies(given, ())
        }
        if not polls:
            return SlideView(tr("Nobody has answered a dilemma yet."))
        return SlideView(tr("Each student counts once, in their earliest attempt."), topics=polls)

    def _attempts(self, progress: ClassProgress, truth: bool) -> SlideView:
        pairs = [each.games[:2] for each in progress.students if len(each.games) > 1]
        if not pairs:
            return SlideView(tr("Nobody has begun a second attempt."))
        stocks = (y for pair in pairs for game in pair for y in _stock(game, truth).y)
        span = 0, max([ABOVE_TARGET, *filter(isfinite, stocks)])
        charts = []
        for games, first in zip(zip(*pairs, strict=True), (True, False), strict=True):
            lost = fixed(sum(game.dismissed_for is not None for game in games))
            title = (
                tr("First attempt. Lost the job: {lost}.", lost=lost)
                if first
                else tr("Second attempt. Lost the job so far: {lost}.", lost=lost)
            )
            charts.append(replace(self._stocks(games, truth), title=title, y_span=span))
        note = tr_count(
            "{measure}, for the {count} student who has played again.",
            "{measure}, for the {count} students who have played again.",
            len(pairs),
            measure=self._stocks((), truth).title,
        )
        return SlideView(note, tuple(charts))

    def _league(self, progress: ClassProgress, truth: bool) -> SlideView:
        entries = sorted(_league_entries(progress, truth), key=lambda entry: entry.rank)
        if not entries:
            return SlideView(tr("Nobody has ended a year yet."))
        unit = self._world.post.declaration.indicators["catch"].unit
        rows = [
            [
                fixed(place),
                each.alias,
                tr("lost") if each.dismissed else tr("kept"),
                fixed(each.years),
                percent(each.stock) if isfinite(each.stock) else "-",
                quantity(each.catch, unit),
            ]
            for place, each in enumerate(entries[:LEAGUE_PLACES], 1)
        ]
        stock = tr("True stock") if truth else tr("Reported stock")
        catch = catch_heading(self._world.post.declaration)
        headings = tr("Place"), tr("Alias"), tr("Job"), tr("Years"), stock, catch
        note = tr(
            "Those who kept the job come first, by catch times stock (up to its target). "
            "This is not your mark."
        )
        return SlideView(note, league=Grid(headings, rows, 3))


class _Entry(NamedTuple):
    alias: str
    dismissed: bool
    years: int
    stock: float  # as a share of its target
    catch: float

    @property
    def rank(self) -> tuple[bool, float, str]:
        health = min(self.stock, 1) if isfinite(self.stock) else 0
        return self.dismissed, -self.catch * health, self.alias


def _league_entries(progress: ClassProgress, truth: bool) -> Iterator[_Entry]:
    for student in progress.students:
        if game := next((game for game in student.games[::-1] if game.plans), None):
            stock = next(filter(isfinite, _stock(game, truth).y[::-1]), nan)
            catch, lost = game.true_catch if truth else game.reported_catch, game.dismissed_in
            yield _Entry(alias(student.seat.id), bool(lost), lost or len(game.plans), stock, catch)


def _latest(progress: ClassProgress) -> list[GameProgress]:
    return [student.games[-1] for student in progress.students if student.games]


def _stock(game: GameProgress, truth: bool) -> Series:
    return game.true if truth else game.reported


def _level_of(measure: str) -> Callable[[Plan], float]:
    return lambda plan: plan.measures.get(measure, nan)


def _middle(label: str, years: list[list[Plan]], amount: Callable[[Plan], float]) -> Series:
    """The median and the quartiles of those who gave an amount."""
    given = (list(filter(isfinite, map(amount, plans))) for plans in years)
    low, middle, high = np.array([np.percentile(each or [nan], (25, 50, 75)) for each in given]).T
    return Series(label, range(1, len(years) + 1), middle.tolist(), low.tolist(), high.tolist())
