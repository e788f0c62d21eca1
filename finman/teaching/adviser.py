"""An adviser who reads the same reports as the player, and finds what they suggest."""

from contextlib import suppress
from itertools import islice

import numpy as np

from finman.core.errors import FinmanError
from finman.engine.policy import HarvestRule
from finman.engine.world import World
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.teaching.advice import (
    WORTH_A_CHANGE,
    Advice,
    Point,
    Recommendation,
    other_measures,
    second_thoughts,
)
from finman.teaching.modern_adviser import ModernAdviser
from finman.teaching.situation import Situation, share_of, situations
from finman.teaching.trials import trials

# Of the effort at MSY. The steward cuts deeper in a crisis, but it also eases off unasked.
DEEPEST = 0.5
TOO_DEEP = 0.2

# What to mention after the state of the stock, most pressing first.
_CONCERNS = (
    Situation.THIN_PATROLS, Situation.LONG_ODDS, Situation.THIN_RESEARCH,
    Situation.THIN_DEVELOPMENT, Situation.LOST_SUPPORT, Situation.RED_TAPE,
)  # fmt: skip


def advice(knowledge: Knowledge, plan: Plan, world: World | None = None) -> Advice:
    """The adviser's view of a draft, from the reports alone.

    `world` lends its model of the species, as to the forecast, for trials of the other measures.
    """
    if knowledge.affairs is not None:
        return ModernAdviser(knowledge, knowledge.affairs, plan, world).advice()
    happening = situations(knowledge, plan)
    stock = share_of(knowledge, "spawning", "spawning_msy")
    recommendation, limits = _recommend(knowledge, plan, stock, happening)
    if instead := second_thoughts(recommendation, knowledge, plan, world):
        recommendation, limits = instead, {}
    advised = plan.model_copy(update={"measures": plan.measures | limits})
    points: tuple[Point, ...] = ()
    with suppress(FinmanError):  # nobody has counted the fleet
        if world and stock is not None and recommendation is not Recommendation.RESEARCH:
            tried = trials(world, knowledge, advised.measures, plan.measures)
            unlimited = limits and plan.measures and limits.keys().isdisjoint(plan.measures)
            as_good = unlimited and tried.draft_gain > -WORTH_A_CHANGE
            if as_good and not second_thoughts(Recommendation.ENOUGH, knowledge, plan, world):
                recommendation, limits, advised = Recommendation.ENOUGH, {}, plan
            else:
                points = tuple(islice(other_measures(knowledge, advised, tried, recommendation), 1))
    return Advice(
        stock=stock,
        pressure=share_of(knowledge, "pressure", "pressure_msy"),
        vague=Situation.NO_SURVEY in happening,
        recommendation=recommendation,
        limits=limits,
        concern=next((event for event in _CONCERNS if event in happening), None),
        patrols_needed=knowledge.patrols_needed(plan),
        chance_of_passing=knowledge.chance_of_passing(plan),
        plan=points[-1].plan if points else advised,
        points=points,
    )


def _recommend(
    knowledge: Knowledge, plan: Plan, stock: float | None, happening: set[Situation]
) -> tuple[Recommendation, dict[str, float]]:
    rule, known = HarvestRule(), knowledge.known
    # Neighbours who can double each year bring the fishing back up to the whole of this limit.
    authority = knowledge.post.authority / 100
    ours = 2 * authority / (1 + authority)
    at_msy = {
        measure.key: ours * float(known[measure.at_msy])
        for measure in filter(rule.governs, knowledge.post.declaration.measures.values())
        if measure.at_msy and known.get(measure.at_msy, 0) > 0
    }
    if not at_msy:
        return Recommendation.RESEARCH, {}
    share = max(float(rule.share(np.array(np.nan if stock is None else stock))), DEEPEST)
    limits = {key: float(f"{share * most:.2g}") for key, most in at_msy.items()}
    loosest = max(plan.measures.get(key, np.inf) / most for key, most in at_msy.items())
    troubled = happening & {Situation.STOCK_LOW, Situation.STOCK_CRISIS}
    if loosest < (TOO_DEEP if troubled else DEEPEST):
        return Recommendation.LOOSEN, limits
    if loosest <= 1:
        return Recommendation.HOLD, {}
    if troubled:
        return Recommendation.REBUILD, limits
    return Recommendation.CUT if Situation.OVERFISHING in happening else Recommendation.CAP, limits
