"""A modern vote as it is likely to go, and what would win the doubters."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from finman.documents.charts.chart import Tone
from finman.fisheries.indicators import Programme
from finman.fisheries.modern_declaration import CATCH_SHARES, RULE_THRESHOLD, RULES, USUAL_THRESHOLD
from finman.game.drafting import with_line
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.budget import Investment
from finman.institution.modern.affairs import limits
from finman.institution.politics import System
from finman.text import money, percent, plain, tr
from finman.text.numbers import fixed
from finman.views.wording import measure_value

SAFE, DOUBTFUL = 0.9, 0.6  # chances of passing
LEAST_GAIN = 0.03  # in that chance, that is worth telling
MILDER_RULE = 15  # percent of the overfishing limit


@dataclass(frozen=True)
class VoteView:
    """`ways` are what would raise the chance of passing, best first."""

    title: str
    seats: int
    ayes: float  # the likely number
    count: str  # of the likely votes, by group
    tone: Tone
    ways: tuple[str, ...]


def vote_view(knowledge: Knowledge, plan: Plan) -> VoteView | None:
    """None if nothing goes to a vote, or in the classic edition."""
    if not knowledge.needs_vote(plan) or (count := knowledge.likely_count(plan)) is None:
        return None
    chance = knowledge.chance_of_passing(plan)
    if knowledge.post.system is System.AUTOCRATIC and chance == 1:
        return None
    ayes = (count.seats * count.support).ravel().round(1)  # so that they add up as they are shown
    fleets, conservationists, minister = (
        tr("{yes} of {seats}", yes=fixed(yes, 1), seats=plain(round(seats, 1)))
        for yes, seats in zip(ayes, count.seats.ravel(), strict=True)
    )
    return VoteView(
        title=tr(
            "The vote: about {yes} of {seats} say yes, counting you",
            yes=fixed(1 + ayes.sum(), 1),
            seats=fixed(1 + count.seats.sum()),
        ),
        seats=round(1 + count.seats.sum()),
        ayes=count.ayes.item(),
        count=tr(
            "Likely yes: fleets {fleets}, conservationists {conservationists}, "
            "minister {minister}.",
            fleets=fleets,
            conservationists=conservationists,
            minister=minister,
        ),
        tone=Tone.GOOD if chance >= SAFE else Tone.PLAIN if chance >= DOUBTFUL else Tone.DANGER,
        ways=() if chance >= SAFE else _ways(knowledge, plan, chance),
    )


def _ways(knowledge: Knowledge, plan: Plan, chance: float) -> tuple[str, ...]:
    trials = [*_milder(knowledge, plan), *_better_funded(knowledge, plan)]
    tried = [(knowledge.chance_of_passing(other), change) for change, other in trials]
    return tuple(
        tr("{change} The chance would be {chance}.", change=change, chance=percent(better))
        for better, change in sorted(tried, reverse=True)
        if better - chance >= LEAST_GAIN
    ) or (tr("No simple change would win many votes. Try again when people are happier."),)


def _milder(knowledge: Knowledge, plan: Plan) -> Iterator[tuple[str, Plan]]:
    def proposing(measures: dict[str, float]) -> Plan:
        return plan.model_copy(update={"measures": measures})

    declaration, halved = knowledge.post.declaration, {}
    levels = knowledge.affairs_with(plan).levels.ravel()
    for limit, last in zip(limits(declaration), levels, strict=True):
        standing = knowledge.measures.get(limit.key, np.inf)
        if (value := plan.measures.get(limit.key, np.inf)) < (before := min(standing, last)):
            middle = float(f"{(value + before) / 2:.3g}")
            halved[limit.key] = float(limit.nearest(np.array(middle)))
    if len(halved) == 1:
        ((key, value),) = halved.items()
        words = tr(
            "Make half of the cut: {limit}.", limit=measure_value(declaration.measures[key], value)
        )
        yield words, proposing(plan.measures | halved)
    elif halved:
        yield tr("Make half of each cut."), proposing(plan.measures | halved)
    for key in RULES.values():
        level = plan.measures.get(key, 100) + MILDER_RULE
        if level <= 100 and plan.measures[key] != knowledge.voted.get(key):
            words = tr("Set the rule at {level}.", level=percent(level / 100))
            yield words, proposing(plan.measures | {key: level})
    threshold = plan.measures.get(RULE_THRESHOLD, USUAL_THRESHOLD) / 2
    if (plan.measures.keys() - knowledge.voted.keys()) & {*RULES.values()}:
        lower = math.ceil(threshold)
        words = tr("Let the rule cut only below {level}.", level=percent(lower / 100))
        yield words, proposing(plan.measures | {RULE_THRESHOLD: lower})
    others = {key: value for key, value in plan.measures.items() if key != CATCH_SHARES}
    if CATCH_SHARES in plan.measures.keys() - knowledge.voted.keys() and others != knowledge.voted:
        yield tr("Leave catch shares for another year."), proposing(others)


def _better_funded(knowledge: Knowledge, plan: Plan) -> Iterator[tuple[str, Plan]]:
    """Only with money that is unspent or that the ports have."""
    post, budget = knowledge.post, knowledge.budget
    spare = budget - plan.spent + plan.development
    paid = plan.investments.get(Investment.BUY_BACK, 0)
    if (dollars := min(knowledge.buy_back_needed(plan), paid + spare)) > paid:
        words = tr("Put {dollars} into the fund in Invest.", dollars=money(dollars))
        yield words, with_line(plan, Investment.BUY_BACK, dollars, budget)
    costs, funded = post.research_costs, plan
    for programme in sorted(costs, key=lambda each: each is not Programme.ECONOMICS):
        if plan.programmes.get(programme, 0) < costs[programme]:
            funded = with_line(funded, programme, costs[programme], budget)
            if programme is Programme.ECONOMICS and funded.spent <= budget:
                yield tr("Pay for economics in full."), funded
    if funded is not plan and funded.spent <= budget:
        yield tr("Pay for all research in full."), funded
