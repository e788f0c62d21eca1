"""How the reference strategies fare on an assignment, so that an unfair one is caught first."""

import secrets
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from finman.classroom.assignment import Assignment, Seeds
from finman.classroom.marking.marks import mark, steward_results, weathers
from finman.documents.document import Grid
from finman.engine.batch import play_years
from finman.engine.desk import Strategy
from finman.engine.mark import MarkParts, achieved, mark_parts, stewards_term
from finman.engine.scenario import LARGEST_SEED, Edition
from finman.engine.strategies import STRATEGIES, one_limit
from finman.lab.simulation import run
from finman.text import Message, percent, tr, tr_count
from finman.text.numbers import fixed
from finman.views.scorecard import ending

WEATHERS = 200
SEEDS_TRIED = 32
RELIABLE = 0.8
CLEAR_LEAD, SLIGHT_LEAD = 15, 5  # marks
# The classic edition is won by one limit, so only a modern assignment is tried with it.
ALSO_TRIED: dict[Edition, dict[str, Strategy]] = {Edition.MODERN: {"one-limit": one_limit}}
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
    """How one strategy does. `kept_job` is a share, and `mark` is out of 100."""

    kept_job: float  # over many weathers
    ending: str  # on the assignment's own seed, like the rest
    dismissed: bool
    mark: float
    goals_met: int


def trials(assignment: Assignment) -> dict[str, StrategyTrial]:
    """Play each reference strategy on the assignment."""
    world, lesson = assignment.exercise.world, assignment.exercise.lesson
    # In a shared sea, the game and its mark are one nation's.
    (by_steward,) = steward_results(assignment.exercise.begin().world, [world.scenario.seed])
    found = {}
    for name, strategy in _strategies(world.scenario.edition).items():
        game = assignment.exercise.begin().played_by(strategy, name)
        marks = mark(game, by_steward, assignment.terms.marks, lesson)
        kept = run(world, name, strategy, WEATHERS).kept_job
        found[name] = StrategyTrial(
            kept, ending(game.record), game.dismissed, marks.total, marks.goals_met
        )
    return found


def new_seed(assignment: Assignment) -> int:
    """A random one. In the modern edition, it is one whose weather rewards good management.

    That is the first of several to pass the check, or else the nearest to passing.
    """
    seeds = [secrets.randbelow(LARGEST_SEED) for _ in range(SEEDS_TRIED)]
    world = assignment.exercise.begin().world
    by_part = assignment.terms.marks.in_edition(Edition.MODERN)
    weights = [by_part[part] for part in MarkParts._fields]
    if world.scenario.edition is not Edition.MODERN or not any(weights):
        return seeds[0]
    chance, parts = weathers(seeds), {}
    whole_term = stewards_term(world, chance)
    for name, strategy in _strategies(Edition.MODERN).items():
        term = play_years(world, strategy, chance, world.scenario.years)
        parts[name] = mark_parts(achieved(world, term), whole_term)
    steward = parts.pop("steward")
    to_spare = [
        steward.total(weights) - rival.total(weights) - _lead_needed(name)
        for name, rival in parts.items()
    ]
    shortfall = np.minimum(np.min(to_spare, axis=0), 0)
    return seeds[np.argmax(np.where(steward.tenure == 1, shortfall, -np.inf))]


def fairness_table(found: dict[str, StrategyTrial]) -> Grid:
    """A row for each strategy."""
    rows = [
        [str(_NAMES[name]), trial.ending, fixed(trial.mark), percent(trial.kept_job)]
        for name, trial in found.items()
    ]
    kept = tr_count("Job kept in {count} weather", "Job kept in {count} weathers", WEATHERS)
    return Grid([tr("Strategy"), tr("On this seed"), tr("Mark"), kept], rows, 2)


def fairness_warnings(assignment: Assignment, found: dict[str, StrategyTrial]) -> Iterator[str]:
    """What may make the marks unfair, each with its remedy."""
    steward = found["steward"]
    close = [name for name, each in found.items() if steward.mark - each.mark < _lead_needed(name)]
    if assignment.nations:
        yield tr(
            "These trials suppose that every nation follows the same strategy. In a shared sea, "
            "a mark also depends on the neighbours."
        )
    if steward.dismissed and assignment.terms.seeds is Seeds.SHARED:
        yield tr("Even the steward is dismissed in this weather. Try another seed.")
    if steward.kept_job < RELIABLE:
        yield tr(
            "The steward keeps the job in only {share} of weathers, so luck will affect the marks. "
            "Make the politics, the authority or the starting state easier.",
            share=percent(steward.kept_job),
        )
    if "open-access" in close:
        yield tr(
            "Doing nothing gets almost as high a mark. Lengthen the term, or change the weights."
        )
    elif found["open-access"].kept_job > RELIABLE:
        yield tr(
            "Doing nothing keeps the job, so the marks for tenure tell little. Lengthen the term."
        )
    elif poor := [name for name in ("meddler", "paper-rules", "moratorium") if name in close]:
        yield tr(
            "Poor management gets almost as high a mark ({strategies}). Try another seed, or "
            "lengthen the term.",
            strategies="; ".join(str(_NAMES[name]) for name in poor),
        )
    if "one-limit" in close:
        yield tr(
            "One limit, set in year 1 and never changed, gets almost as high a mark in this "
            "weather. Try another seed, or lengthen the term."
        )
    if assignment.exercise.lesson.goals and not assignment.terms.marks.goals:
        yield tr("The goals do not count towards the mark, unless you give them a weight.")
    if steward.goals_met < len(assignment.exercise.lesson.goals):
        yield tr("The steward misses a goal. That is fine if you know a way to meet it.")


def _strategies(edition: Edition) -> dict[str, Strategy]:
    return {**STRATEGIES, **ALSO_TRIED.get(edition, {})}


def _lead_needed(name: str) -> int:
    return CLEAR_LEAD if name in STRATEGIES else SLIGHT_LEAD
