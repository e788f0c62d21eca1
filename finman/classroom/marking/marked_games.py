"""Each save read, replayed and marked, and reduced to what a gradebook needs of it."""

import gc
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import blake2b
from itertools import pairwise

from finman.classroom.assignment import MarkWeights
from finman.classroom.cutoffs import Cutoffs
from finman.classroom.marking.audit import first_differences
from finman.classroom.marking.flags import Flag, FlagKind
from finman.classroom.marking.submissions import Submission
from finman.classroom.progress import stock_by_years_served
from finman.core.errors import FinmanError
from finman.documents.charts.chart import Series, Tone
from finman.documents.document import Points
from finman.game.game import Game
from finman.game.records import Comment, Enrolment, Record
from finman.game.scorecard import Scorecard, scorecard
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.institution.events.event import Event
from finman.storage.save_format import decode_game, setting_of
from finman.storage.verify import Difference, replay_sea
from finman.teaching.findings import findings
from finman.teaching.lesson import Lesson
from finman.teaching.mark_scheme import MarkScheme
from finman.teaching.marks import Marks, Result, mark, steward_results
from finman.text import Unit
from finman.views.findings import finding_points
from finman.views.scorecard import first_ending

# Two students who set one limit and leave it have copied nothing.
CHANGES_THAT_SHOW_A_COPY = 3


@dataclass(frozen=True)
class MarkedGame:
    """What a gradebook keeps of one save. Years played after the release are left out."""

    file: str
    student: str
    enrolment: Enrolment | None
    identity: str
    decisions: str | None  # a digest, if they are distinctive
    setting: str
    seed: int
    term: int
    danger: float  # the stock in a crisis, as a share of its target
    catch_unit: Unit
    ending: str
    over: bool
    dismissed: bool
    card: Scorecard | None
    marks: Marks
    findings: Points
    mistakes: list[str]  # the key of each kind, gravest first
    comments: tuple[Comment, ...]
    stock: Series
    year_zero: int  # on the fishery's calendar
    flags: list[Flag]
    practice_years: int  # played after the release
    final_marks: Marks  # with those years
    answers: list[tuple[Event, str]]  # each dilemma that was met, with the key of its answer
    nation: int | None = None  # of a shared sea, from 0
    sea: int | None = None  # of a class, from 1
    dismissals: tuple[int, ...] = ()  # their years


@dataclass(frozen=True)
class Marker:
    """Marks a batch of saves. It can be sent to another process."""

    weights: MarkWeights
    lesson: Lesson | None  # the assignment's, so that a save cannot bring its own easier goals
    cutoffs: Cutoffs

    def __call__(self, batch: Sequence[Submission]) -> tuple[list[MarkedGame], list[str]]:
        """The marked games, and why each other file was skipped."""
        gc.disable()  # saves hold no cycles, and searching them for one doubles the time
        try:
            return self._mark(batch)
        finally:
            gc.enable()

    def _mark(self, batch: Sequence[Submission]) -> tuple[list[MarkedGame], list[str]]:
        skipped = []
        marked: list[MarkedGame] = []
        groups: dict[str, list[tuple[Submission, Game]]] = {}
        for submission in batch:
            try:
                game = decode_game(submission.read(), submission.label)
                Lesson.of(game.record)
            except FinmanError as error:
                named = submission.label in error.problem
                skipped.append(error.problem if named else f"{submission.label}: {error.problem}")
            else:
                if isinstance(game, NationGame):
                    marked += self._nations(submission, game.sea)
                else:
                    groups.setdefault(setting_of(game.world), []).append((submission, game))
        for setting, group in groups.items():
            world, records = group[0][1].world, [game.record for _, game in group]
            differences, expected = (
                first_differences(world, records),
                steward_results(world, [r.scenario.seed for r in records]),
            )
            for (submission, game), difference, by_steward in zip(
                group, differences, expected, strict=True
            ):
                marked.append(self._marked_game(submission, game, setting, difference, by_steward))
        return marked, skipped

    def _nations(self, submission: Submission, sea: Sea) -> Iterator[MarkedGame]:
        """Each that a person plays. The sea is replayed whole, so an edit flags them all."""
        games = [NationGame(sea, nation) for nation in sea.record.people]
        whole, first = sea.commons.whole, sea.record.nations[0].record
        difference = next(replay_sea(sea), None) if first.replayable else None
        number = first.enrolment.attempt if first.enrolment else None
        setting, seeds = setting_of(whole), [whole.scenario.seed]
        by_share = {sea.commons.shares[game.nation]: game.world for game in games}
        stewards = {share: steward_results(world, seeds)[0] for share, world in by_share.items()}
        for game in games:
            by_steward = stewards[sea.commons.shares[game.nation]]
            marked = self._marked_game(submission, game, setting, difference, by_steward)
            yield replace(marked, nation=game.nation, sea=number)

    def _marked_game(
        self,
        submission: Submission,
        game: Game,
        setting: str,
        difference: Difference | None,
        by_steward: Result,
    ) -> MarkedGame:
        weights = self.weights.in_edition(game.record.scenario.edition)
        scheme = MarkScheme(weights, self.lesson, self.cutoffs.years_counted(game.record))
        counted, declaration = scheme.counted(game), game.world.post.declaration
        record, marks = counted.record, mark(counted, by_steward, scheme)
        found, practice = findings(game, scheme.years), game.years_served - counted.years_served
        return MarkedGame(
            file=submission.label,
            student=record.enrolment.student if record.enrolment else submission.sender,
            enrolment=record.enrolment,
            identity=record.identity,
            decisions=_digest(record),
            setting=setting,
            seed=record.scenario.seed,
            term=record.scenario.years,
            danger=record.rules.tenure.crisis_spawning,
            catch_unit=declaration.indicators["catch"].unit,
            ending=first_ending(record, declaration.year_zero),
            over=record.over,
            dismissed=bool(record.dismissals),
            dismissals=tuple(record.dismissals),
            card=scorecard(record) if record.years else None,
            marks=marks,
            findings=finding_points(found),
            mistakes=list(dict.fromkeys(f.kind for f in found if f.tone is Tone.DANGER)),
            comments=record.comments,
            stock=stock_by_years_served(record),
            year_zero=declaration.year_zero,
            flags=list(_flags(record, difference, self.cutoffs.is_unsure(record))),
            practice_years=practice,
            final_marks=mark(game, by_steward, scheme) if practice else marks,
            answers=_answers(record, game.world.deck.events),
        )


def _flags(record: Record, difference: Difference | None, unsure: bool) -> Iterator[Flag]:
    if difference:
        yield Flag(FlagKind.EDITED if difference.certain else FlagKind.UNCHECKED, difference.year)
    if not record.replayable:
        yield Flag(FlagKind.OTHER_MODEL)
    if record.branch:
        yield Flag(FlagKind.BRANCHED, record.branch.year)
    if record.truth_seen_in and record.truth_seen_in <= len(record.years):
        yield Flag(FlagKind.TRUTH_SEEN, record.truth_seen_in)
    if record.played_by:
        yield Flag(FlagKind.AUTOPLAYED, name=record.played_by)
    if unsure:
        yield Flag(FlagKind.SAVED_LATE)


def _answers(record: Record, events: Sequence[Event]) -> list[tuple[Event, str]]:
    """In a long term a dilemma may come again, and then its last answer counts."""
    given = {dilemma.event: dilemma.answer for dilemma in record.dilemmas.values()}
    return [(event, given[event.key]) for event in events if event.key in given]


def _digest(record: Record) -> str | None:
    measures = [{}, *(year.decisions.measures for year in record.years)]
    if sum(old != new for old, new in pairwise(measures)) < CHANGES_THAT_SHOW_A_COPY:
        return None
    return blake2b(repr([year.decisions for year in record.years]).encode()).hexdigest()
