"""How the reference strategies fare on an assignment, so that an unfair one is caught first."""

import secrets
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from finman.classroom.assignment import Assignment, Seeds
from finman.classroom.mark_schemes import class_scheme
from finman.core.arrays import Array, Mask
from finman.core.chance import Chance
from finman.documents.document import Grid
from finman.engine import starts
from finman.engine.batch import play_years
from finman.engine.desk import Strategy
from finman.engine.scenario import LARGEST_SEED, Edition
from finman.engine.strategies import STRATEGIES, one_limit
from finman.teaching.marks import batch_parts, mark, stewards_result
from finman.text import Message, percent, tr, tr_count
from finman.views.mark_words import mark_text
from finman.views.scorecard import ending

WEATHERS = 200
SEEDS_TRIED = 32
RELIABLE = 0.8  # of the weathers
USUAL = 0.5  # likewise
FINDABLE = 0.15  # likewise: the seeds that are tried then miss them all once in 180 times
CLEAR_LEAD, SLIGHT_LEAD = 0.15, 0.06  # of the steward's mark
# The classic edition is won by one limit, so only a modern assignment is tried with it.
ALSO_TRIED: dict[Edition, dict[str, Strategy]] = {Edition.MODERN: {"one-limit": one_limit}}
# The others hold the fishing near its right level, so a short game may well suit them.
NEGLECT = "open-access", "paper-rules", "moratorium"
_NAMES = {
    "steward": Message("The steward"),
    "open-access": Message("No rules"),
    "moratorium": Message("No fishing"),
    "paper-rules": Message("Rules, few patrols"),
    "meddler": Message("A swinging limit"),
    "one-limit": Message("One fixed limit"),
}


@dataclass(frozen=True)
class StrategyTrial:
    """How one strategy does. `mark` is out of 100."""

    kept_job: float  # a share of many weathers
    ending: str  # on the assignment's own seed, like the next three
    dismissed: bool
    mark: float
    goals_met: int
    behind: float  # the share of those weathers in which the steward clearly beats it


@dataclass(frozen=True)
class Fairness:
    """A warning is of something that would make the marks unfair. A note is only good to know."""

    warnings: list[str]
    notes: list[str]


def trials(assignment: Assignment) -> dict[str, StrategyTrial]:
    """Play each reference strategy on the assignment."""
    # In a shared sea, the game and its mark are one nation's.
    start, found = assignment.exercise.begin(), {}
    seed, year_zero = start.world.scenario.seed, start.world.post.calendar(0)
    by_steward = stewards_result(start.world, Chance.seeded(seed))
    scheme = class_scheme(assignment.terms, None, start.record, assignment.exercise.lesson)
    kept, behind = _in_weathers(assignment, Chance.seeded(seed, range(WEATHERS)))
    for name, strategy in _strategies(assignment).items():
        game = start.played_by(strategy, name)
        marks = mark(game, by_steward, scheme)
        found[name] = StrategyTrial(
            kept_job=float(kept[name].mean()),
            ending=ending(game.record, year_zero),
            dismissed=game.dismissed,
            mark=marks.total,
            goals_met=marks.goals_met,
            behind=float(behind[name].mean()),
        )
    return found


def new_seed(assignment: Assignment) -> int:
    """A random one that starts as labelled, and best tells good management from poor."""
    drawn = [secrets.randbelow(LARGEST_SEED) for _ in range(starts.SEEDS_TRIED)]
    seeds = starts.best_fitting(assignment.exercise.world, drawn)[:SEEDS_TRIED]
    kept, behind = _in_weathers(assignment, Chance.of_seeds(seeds))
    neglect_loses = np.sum([behind[name] for name in NEGLECT], axis=0)
    all_lose = np.sum([*behind.values()], axis=0)
    merits = list(zip(kept["steward"], neglect_loses, all_lose, strict=True))
    return seeds[merits.index(max(merits))]


def fairness_table(found: dict[str, StrategyTrial]) -> Grid:
    """A row for each strategy."""
    rows = [
        [str(_NAMES[name]), trial.ending, mark_text(trial.mark), percent(trial.kept_job)]
        for name, trial in found.items()
    ]
    kept = tr_count("Job kept in {count} weather", "Job kept in {count} weathers", WEATHERS)
    return Grid([tr("Strategy"), tr("On this seed"), tr("Mark"), kept], rows, 2)


def fairness(assignment: Assignment, found: dict[str, StrategyTrial]) -> Fairness:
    """Another seed is advised only where the other weathers show that it would help."""
    steward, shared = found["steward"], assignment.terms.seeds is Seeds.SHARED
    warnings, notes = list[str](), list[str]()
    if unlucky := shared and steward.dismissed:
        advice = [tr("Try another seed.")] * (steward.kept_job >= FINDABLE)
        warnings.append(" ".join([tr("Even the steward is dismissed in this weather."), *advice]))
    if steward.kept_job < RELIABLE:
        warnings.append(
            tr(
                "The steward keeps the job in only {share} of weathers, so luck will affect the "
                "marks. Choose an easier fishery, politics, authority or starting state.",
                share=percent(steward.kept_job),
            )
        )
    for name, trial in found.items():
        close = not _beats(steward.mark, trial.mark, name) if shared else trial.behind < USUAL
        if close and name != "steward" and not unlucky:
            grave = name in NEGLECT or trial.behind >= USUAL
            (warnings if grave else notes).append(_too_close(name, trial, steward, shared))
    return Fairness(warnings, [*notes, *_notes(assignment, found)])


def _too_close(name: str, trial: StrategyTrial, steward: StrategyTrial, shared: bool) -> str:
    places = {
        "strategy": _NAMES[name],
        "share": percent(trial.behind),
        "mark": mark_text(trial.mark),
        "stewards": mark_text(steward.mark),
    }
    if not shared:
        said = [tr("'{strategy}' is clearly behind the steward in {share} of weathers.", **places)]
    else:
        said = [tr("'{strategy}' gets {mark}, against the steward's {stewards}.", **places)]
        if trial.behind >= FINDABLE:
            advice = tr("It is clearly behind in {share} of weathers: try another seed.", **places)
            return f"{said[0]} {advice}"
        said.append(tr("Few seeds would leave it clearly behind."))
    if name in NEGLECT:
        said.append(tr("A longer term gives neglect more time to show."))
    return " ".join(said)


def _notes(assignment: Assignment, found: dict[str, StrategyTrial]) -> Iterator[str]:
    goals = len(assignment.exercise.lesson.goals)
    if assignment.nations:
        yield tr(
            "These trials suppose that every nation follows the same strategy. In a shared sea, "
            "a mark also depends on the neighbours."
        )
    if found["open-access"].kept_job > RELIABLE:
        yield tr("Doing nothing usually keeps the job, so the points for tenure tell little.")
    if goals and not assignment.terms.marks.goals:
        yield tr("The goals do not count towards the mark, unless you give them a weight.")
    if found["steward"].goals_met < goals:
        yield tr("The steward does not meet every goal. That is fine if you know a way to.")


def _in_weathers(assignment: Assignment, chance: Chance) -> tuple[dict[str, Mask], dict[str, Mask]]:
    """Where each strategy keeps the job, and where the steward keeps it and clearly beats it.

    A batch cannot be judged on goals, so these marks leave them out.
    """
    world, kept, marks = assignment.exercise.world, {}, {}
    weights = assignment.terms.marks.in_edition(world.scenario.edition)
    by_steward = stewards_result(world, chance)
    for name, strategy in _strategies(assignment).items():
        term = play_years(world, strategy, chance, world.scenario.years)
        parts = batch_parts(world, term, by_steward)
        kept[name] = parts["tenure"] == 1
        marks[name] = np.sum([weights[part] * earned for part, earned in parts.items()], axis=0)
    return kept, {n: kept["steward"] & _beats(marks["steward"], marks[n], n) for n in marks}


def _beats(stewards: Array | float, other: Array | float, name: str) -> Mask:
    return np.less(other, stewards * (1 - (CLEAR_LEAD if name in STRATEGIES else SLIGHT_LEAD)))


def _strategies(assignment: Assignment) -> dict[str, Strategy]:
    return {**STRATEGIES, **ALSO_TRIED.get(assignment.exercise.world.scenario.edition, {})}
