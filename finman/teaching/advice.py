"""What an adviser finds, before it is put into words."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum, auto

from finman.core.errors import FinmanError
from finman.engine.world import World
from finman.game.event_effects import expected_cover
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.teaching.forecast import forecast
from finman.teaching.situation import NOTICEABLE, Situation
from finman.teaching.trials import MeasureTrial, Trials, changed

QUOTA = "quota"  # the measure that limits a nation's whole catch
WORTH_A_CHANGE = 0.05  # the gain in a trial
# A kind of measure costs patrols and goodwill, so it must gain this much more than it costs.
WORTH_A_KIND = 0.04
TOO_RISKY = 0.5  # by the forecast


class Recommendation(StrEnum):
    """What the adviser would do about the limits on effort."""

    RESEARCH = auto()  # no limit can be named, since the MSY level is unknown
    REBUILD = auto()
    CUT = auto()
    CAP = auto()
    LOOSEN = auto()
    HOLD = auto()
    ENOUGH = auto()  # the draft's other measures do the work of a limit
    TRIM = auto()
    KEEP = auto()
    KEEP_RULE = auto()
    RETUNE_RULE = auto()
    RAISE_RULE = auto()
    TREATY = auto()  # the allowance is less than the stock could bear
    ENFORCE = auto()  # the limits are tight enough, but only on paper
    WARY = auto()  # the limits are tight enough by the usual rule, but not by the forecast


# Those which tell the player that the draft is safe.
_REASSURING = frozenset({
    Recommendation.LOOSEN, Recommendation.HOLD, Recommendation.ENOUGH, Recommendation.KEEP,
    Recommendation.KEEP_RULE, Recommendation.RAISE_RULE,
})  # fmt: skip


class Confidence(StrEnum):
    """How far the adviser trusts a modern assessment."""

    FIRM = auto()
    FAIR = auto()
    WIDE = auto()
    CATCH_RATES = auto()  # a narrow band that no survey has tested
    NO_DATA = auto()


@dataclass(frozen=True)
class Point:
    """One more thing that matters now. `topic` is the key of its sentence."""

    topic: str
    plan: Plan  # the draft, with this point and those before it taken up
    shares: dict[str, float] = field(default_factory=dict)  # where 1 is 100%
    dollars: float | None = None
    year: int | None = None
    trial: MeasureTrial | None = None


@dataclass(frozen=True)
class Advice:
    """What the reports show, what to do, and what else is wrong with the draft."""

    stock: float | None  # as reported, over its target
    pressure: float | None  # as reported, over its MSY level
    vague: bool  # the surveys are too poor to trust
    recommendation: Recommendation
    limits: dict[str, float]  # those to move to, by measure, each in its own unit
    concern: Situation | None
    patrols_needed: float  # dollars, for the draft
    chance_of_passing: float  # of the draft
    plan: Plan  # the draft, with the limits, the points and the answer taken up
    points: tuple[Point, ...] = ()
    confidence: Confidence | None = None
    stock_band: tuple[float, float] | None = None  # 80%, with the doubt about the target
    answer: str | None = None  # to the dilemma on the desk


def second_thoughts(
    recommendation: Recommendation, knowledge: Knowledge, draft: Plan, world: World | None
) -> Recommendation | None:
    """What to say in place of a reassurance that the patrols or the forecast would belie."""
    if recommendation not in _REASSURING:
        return None
    if expected_cover(knowledge, draft) < NOTICEABLE:
        return Recommendation.ENFORCE
    with suppress(FinmanError):  # nobody has counted the fleet, or the draft is overspent
        ahead = forecast(world, knowledge, draft) if world else None
        if ahead and ahead.risk(ahead.drafted or ahead.unchanged) > TOO_RISKY:
            return Recommendation.WARY
    return None


def allowance(knowledge: Knowledge) -> float:
    """The catch that a treaty leaves this nation, to three figures. With none it is infinite."""
    allowed = knowledge.commission.allowance if knowledge.commission else None
    return math.inf if allowed is None else float(f"{allowed:.3g}")


def breaks_treaty(knowledge: Knowledge, measures: Mapping[str, float]) -> bool:
    """Whether they leave the catch free to pass what the commission tolerates."""
    if (sea := knowledge.commission) is None or sea.allowance is None:
        return False
    return measures.get(QUOTA, math.inf) > sea.allowance * (1 + sea.rules.tolerance)


def other_measures(
    knowledge: Knowledge, plan: Plan, tried: Trials, recommendation: Recommendation
) -> Iterator[Point]:
    """The changes whose gain outweighs the patrols that they need, best first."""
    needed = knowledge.patrols_needed(plan)
    found = []
    for trial in tried.changes:
        if recommendation is Recommendation.WARY and trial.stock < 0:
            continue
        if trial.key == QUOTA and (trial.value or math.inf) > allowance(knowledge):
            continue
        new = plan.model_copy(update={"measures": changed(plan.measures, trial.key, trial.value)})
        extra = knowledge.patrols_needed(new) - needed
        kinds = (extra > 0) - (extra < 0)
        net = trial.gain - extra / knowledge.budget / 2 - WORTH_A_KIND * kinds
        # Jobs or profit alone may only be money that the agency pays, and would be hard to show.
        plain = trial.value is None or trial.stock + trial.catch > 2 * WORTH_A_CHANGE
        if net > WORTH_A_CHANGE and plain:
            topic = "lift" if trial.value is None else "add" if extra > 0 else "move"
            found.append((net, Point(topic, new, dollars=abs(extra), trial=trial)))
    return (point for _, point in sorted(found, key=lambda pair: -pair[0]))
