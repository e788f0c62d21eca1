"""What the agency's staff would point out about a plan, before it is committed."""

from finman.core.errors import FinmanError
from finman.engine.decisions import check_affordable
from finman.fisheries.measures import Kind
from finman.game.drafting import with_research
from finman.game.event_effects import expected_cover, patrol_work, patrols_enough
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.politics import System
from finman.teaching.situation import NOTICEABLE
from finman.text import Message, listed, money, percent, tr
from finman.views.wording import programme_name

KIND_NAMES = {
    Kind.EFFORT: Message("effort"),
    Kind.SIZE: Message("fish size"),
    Kind.SEASON: Message("closures"),
    Kind.CATCH: Message("catch"),
    Kind.MARKET: Message("taxes and prices"),
}


def obstacle(knowledge: Knowledge, plan: Plan) -> FinmanError | None:
    """Why the year cannot be ended on this plan, if it cannot."""
    try:
        check_affordable(knowledge.spending(plan))
    except FinmanError as error:
        return error
    return None


def vote_outlook(knowledge: Knowledge, plan: Plan) -> str:
    """Whether the plan's measures will take effect, in a sentence."""
    if not knowledge.needs_vote(plan):
        if knowledge.post.system is System.AUTOCRATIC:
            return tr("No change of measures.")
        return tr("No change of measures, so no vote.")
    chance = knowledge.chance_of_passing(plan)
    odds = percent(chance)
    if knowledge.post.system is System.AUTOCRATIC:
        if chance < 1:
            return tr("Catch shares put all your changes to a vote: {chance} to pass.", chance=odds)
        return tr("You need no vote: the changes will take effect.")
    if knowledge.post.system is System.COMMISSION:
        return tr("Chance that the commission passes your changes: {chance}.", chance=odds)
    return tr("Chance that the legislature passes your changes: {chance}.", chance=odds)


def patrol_shortfall(knowledge: Knowledge, plan: Plan) -> str:
    """A warning if the patrols are too few for the plan's measures, and otherwise nothing."""
    if expected_cover(knowledge, plan) >= NOTICEABLE:
        return ""
    if not (needed := patrols_enough(knowledge, plan)):
        return tr("No patrols can sail this year: expect cheating.")
    share, dollars = percent(plan.enforcement / needed), money(needed)
    if patrol_work(knowledge, plan) != 1:
        return tr("After recent events, patrols need {dollars}: expect cheating.", dollars=dollars)
    return tr(
        "Patrols have {share} of the {dollars} they need: expect cheating.",
        share=share,
        dollars=dollars,
    )


def cautions(knowledge: Knowledge, plan: Plan) -> list[str]:
    """A sentence for each thing in the plan that is likely to go badly."""
    spending, rules, found = knowledge.spending(plan), knowledge.post.rules, []
    if shortfall := patrol_shortfall(knowledge, plan):
        found.append(shortfall)
    found += _lobbying(knowledge, plan)
    if kinds := _kinds_enacted(knowledge, plan):
        found.append(
            tr(
                "Each kind of new or much tighter rule costs goodwill this year: {kinds}.",
                kinds=listed(kinds),
            )
        )
    if unfunded := [programme_name(p) for p, dollars in spending.programmes.items() if not dollars]:
        found.append(tr("No money, and so no figures, for: {names}.", names=listed(unfunded)))
    if (unassigned := spending.unassigned.item()) >= 1:
        found.append(
            tr(
                "{dollars} of research money is unassigned; the ports will object.",
                dollars=money(unassigned),
            )
        )
    if plan.development < NOTICEABLE * rules.budget.ideal_development * knowledge.budget:
        found.append(tr("Port development gets less than the ports expect."))
    return found


def _kinds_enacted(knowledge: Knowledge, plan: Plan) -> list[str]:
    """Their names. A count of them would not match the list of measures."""
    declared = knowledge.post.declaration.measures
    return [
        str(name)
        for kind, name in KIND_NAMES.items()
        if knowledge.kinds_enacted(
            {key: value for key, value in plan.measures.items() if declared[key].kind is kind}
        )
    ]


def _lobbying(knowledge: Knowledge, plan: Plan) -> list[str]:
    """What the unspent money would do for a vote, on the line that does the most."""
    left = knowledge.budget - plan.research - plan.enforcement - plan.development
    if left < 1 or not knowledge.needs_vote(plan):
        return []
    spent = {
        "research": with_research(plan, plan.research + left, dict(knowledge.post.research_costs)),
        "development": plan.model_copy(update={"development": plan.development + left}),
    }
    odds, line = max((knowledge.chance_of_passing(other), line) for line, other in spent.items())
    if odds - knowledge.chance_of_passing(plan) < 1 - NOTICEABLE:
        return []
    places = {"dollars": money(left), "chance": percent(odds)}
    if line == "research":
        return [
            tr("Your unspent {dollars} on research would raise that chance to {chance}.", **places)
        ]
    return [
        tr("Your unspent {dollars} on development would raise that chance to {chance}.", **places)
    ]
