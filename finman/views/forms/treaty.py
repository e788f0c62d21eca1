"""What the treaty allows a nation, and whether its plan would keep to it."""

import numpy as np

from finman.documents.charts.chart import Tone
from finman.fisheries.measures import Kind
from finman.game.commission import CommissionKnowledge
from finman.game.event_effects import expected_cover
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.enforcement import evaded
from finman.teaching.advice import QUOTA
from finman.teaching.situation import NOTICEABLE, quota_reached
from finman.text import tr
from finman.views.forms.form import Remark
from finman.views.nations import catch_amount, nation_name


def treaty_terms(knowledge: Knowledge, known: CommissionKnowledge) -> Remark:
    """The treaty that would be adopted if the year ended now."""
    if known.treaty is None:
        return tr("There is no treaty yet. One needs at least two signers."), Tone.PLAIN
    places = {
        "nation": nation_name(known.treaty.proposer),
        "catch": catch_amount(knowledge, known.treaty.offer.allowance(known.nation)),
    }
    if known.signs:
        words = tr("You sign the treaty proposed by {nation}. It allows you {catch}.", **places)
        return words, Tone.GOOD
    words = tr("The treaty proposed by {nation} allows you {catch}. You have not signed.", **places)
    return words, Tone.PLAIN


def treaty_remarks(knowledge: Knowledge, plan: Plan) -> tuple[Remark, ...]:
    """Nothing in a lone game. The catch is judged from last year's, and the plan's limits."""
    if (known := knowledge.commission) is None:
        return ()
    if (allowance := known.allowance) is None:
        return ((tr("There is no treaty, so no nation has an allowance."), Tone.PLAIN),)
    quota, most = knowledge.in_force(plan).get(QUOTA), allowance * (1 + known.rules.tolerance)
    if quota is None:
        words, tone = _open_outlook(knowledge, plan, most, known.diplomacy.honest)
    elif quota <= most:
        words, tone = _quota_outlook(knowledge, plan, quota, most)
    elif expected_cover(knowledge, plan) < NOTICEABLE:
        words, tone = tr("Your quota is higher, and patrols are too few to hold it."), Tone.DANGER
    else:
        words, tone = tr("Your quota is higher, so you may be exposed."), Tone.DANGER
    allows = tr("The treaty allows you {catch}.", catch=catch_amount(knowledge, allowance))
    return ((f"{allows} {words}", tone),)


def _open_outlook(knowledge: Knowledge, plan: Plan, most: float, honest: bool) -> Remark:
    """Whether the catch will stay under `most` with no quota."""
    if (likely := _catch_without_quota(knowledge, plan)) is None:
        return tr("Set a quota to be sure of keeping to it."), Tone.PLAIN
    catch = catch_amount(knowledge, float(f"{likely:.2g}"))
    if likely <= most:
        words = tr("You may catch about {catch}, but only a quota makes sure.", catch=catch)
    elif honest:
        words = tr("You may catch about {catch} and be exposed. A quota stops that.", catch=catch)
    else:
        words = tr("You may catch about {catch}, and you will hide the excess.", catch=catch)
    return words, Tone.PLAIN if likely <= most else Tone.DANGER


def _quota_outlook(knowledge: Knowledge, plan: Plan, quota: float, most: float) -> Remark:
    """Whether a quota that is low enough on paper will keep the catch under `most`."""
    post, cover = knowledge.post, expected_cover(knowledge, plan)
    rules, measure = post.rules.enforcement, post.declaration.measures[QUOTA]
    at_sea = evaded(measure, np.array(quota), np.array(cover), rules)
    if at_sea > most or cover < rules.lawless_below:
        return tr("Your quota may not hold, since your patrols are short of money."), Tone.DANGER
    if post.authority < 100:
        return tr("Your quota may not hold, since some boats ignore your rules."), Tone.DANGER
    if knowledge.needs_vote(plan) and knowledge.chance_of_passing(plan) < 1:
        return tr("If your changes pass, your quota should keep to it."), Tone.GOOD
    return tr("Your quota should keep to it."), Tone.GOOD


def _catch_without_quota(knowledge: Knowledge, plan: Plan) -> float | None:
    """Last year's catch, cut in proportion to the fishing that the plan's limits take away at sea.

    A catch that a quota stopped says nothing of what the boats would take without one.
    """
    post, catch = knowledge.post, knowledge.latest("catch")
    if catch is None or (knowledge.last and quota_reached(post.declaration, knowledge.last)):
        return None
    limits, cover, kept = knowledge.in_force(plan), np.array(expected_cover(knowledge, plan)), []
    for key, measure in post.declaration.measures.items():
        if measure.kind is Kind.EFFORT and measure.restrains:
            last = knowledge.latest(measure.restrains)
            if last and last.value:
                limit = np.array(limits.get(key, last.value))
                at_sea = evaded(measure, limit, cover, post.rules.enforcement).item()
                kept.append((min(at_sea, last.value), last.value))
    before = sum(last for _, last in kept)
    return catch.value * (sum(now for now, _ in kept) / before if before else 1)
