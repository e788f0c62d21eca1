"""What the reports say is happening, as named events. Hints and advice are tied to these."""

from collections.abc import Iterator

from finman.core.schema import Choice
from finman.fisheries.interface import Declaration
from finman.fisheries.measures import Kind
from finman.fisheries.modern_declaration import CATCH_SHARES, RULES
from finman.game.knowledge import Knowledge
from finman.game.records import Bulletin, Plan
from finman.game.revisions import assessed_stock
from finman.institution.budget import Investment
from finman.institution.modern.affairs import Affairs, limits

NOTICEABLE = 0.95  # of what is needed; above this a shortfall is not worth a remark
CLEARLY = 1.15  # a ratio of two funded estimates may be this far out by error alone
VAGUE = 0.3
LONG_ODDS = 0.5
THIN_PROFIT = 0.05
GLUT = 1.3
APART = 1.3  # a survey and catch rates that differ by less may both be right


class Situation(Choice):
    """An event, under the name that a lesson's hints give it."""

    # Last year's results
    LOST_SUPPORT = "lost-support"
    STOCK_CRISIS = "stock-crisis"
    IDLE_FLEET = "idle-fleet"
    BLOCKED = "blocked"
    CHEATING = "cheating"
    NO_SURVEY = "no-survey"
    OVERFISHING = "overfishing"
    STOCK_LOW = "stock-low"
    ROOM_TO_FISH = "room-to-fish"
    NO_PROFIT = "no-profit"
    # This year's draft
    NO_MEASURES = "no-measures"
    THIN_PATROLS = "thin-patrols"
    THIN_RESEARCH = "thin-research"
    THIN_DEVELOPMENT = "thin-development"
    LONG_ODDS = "long-odds"
    RED_TAPE = "red-tape"
    # The modern edition's: last year's results
    RATES_DISAGREE = "rates-disagree"
    POWER_RISEN = "power-risen"
    REVIEWED = "reviewed"
    REVISED = "revised"
    REBUILDING_PLAN = "rebuilding-plan"
    RACE = "race"
    # and this year's draft
    DILEMMA = "dilemma"
    OVER_ADVICE = "over-advice"
    NO_RULE = "no-rule"
    OVERRIDE = "override"
    NO_SHARES = "no-shares"
    NO_REVIEW = "no-review"


MODERN_SITUATIONS = tuple(Situation)[tuple(Situation).index(Situation.RATES_DISAGREE) :]


def share_of(knowledge: Knowledge, key: str, reference: str) -> float | None:
    """Last year's estimate over the latest of its reference point, if both are known."""
    estimate, scale = knowledge.latest(key), float(knowledge.known.get(reference, 0))
    return estimate.value / scale if estimate and scale > 0 else None


def quota_reached(declaration: Declaration, bulletin: Bulletin) -> bool:
    """Whether boats fished until a quota stopped them. Anglers and a closure make no race."""
    held = (bulletin.held_by[fleet.key] for fleet in declaration.fleets if fleet.commercial)
    return any(
        key and declaration.measures[key].kind is Kind.CATCH and bulletin.measures.get(key)
        for key in held
    )


def situations(knowledge: Knowledge, plan: Plan) -> set[Situation]:
    """All that last year's reports and this draft show."""
    checks = [*_checks(knowledge, plan)]
    if knowledge.affairs is not None:
        checks += _modern_checks(knowledge, plan, knowledge.affairs)
    return {event for event, happening in checks if happening}


def _checks(knowledge: Knowledge, plan: Plan) -> Iterator[tuple[Situation, object]]:
    last, post = knowledge.last, knowledge.post
    stock = share_of(knowledge, "spawning", "spawning_msy")
    pressure = share_of(knowledge, "pressure", "pressure_msy")
    survey, profit = knowledge.latest("spawning"), knowledge.latest("profit_rate")
    held = last and any(last.held_by.values())
    yield from ((Situation(cause), True) for cause in (last.standing.warnings if last else ()))
    yield Situation.BLOCKED, last and last.vote and not last.vote.passed
    yield Situation.CHEATING, last and last.patrol_cover < NOTICEABLE
    yield Situation.NO_SURVEY, not survey or survey.error > VAGUE
    yield Situation.OVERFISHING, pressure and pressure > CLEARLY
    yield Situation.STOCK_LOW, stock is not None and stock < 1 / CLEARLY**2
    slack = pressure is not None and pressure < 0.5 and (stock or 0) > GLUT
    yield Situation.ROOM_TO_FISH, held and slack
    yield Situation.NO_PROFIT, profit and profit.value < THIN_PROFIT
    yield Situation.NO_MEASURES, not plan.measures
    yield Situation.THIN_PATROLS, knowledge.patrol_cover(plan) < NOTICEABLE
    costs = post.research_costs.items()
    yield (
        Situation.THIN_RESEARCH,
        any(plan.programmes.get(p, 0) < c / 2 for p, c in list(costs)[:3]),
    )
    ideal = post.rules.budget.ideal_development * knowledge.budget
    yield Situation.THIN_DEVELOPMENT, plan.development < 0.7 * ideal
    yield (
        Situation.LONG_ODDS,
        knowledge.needs_vote(plan) and knowledge.chance_of_passing(plan) < LONG_ODDS,
    )
    yield (
        Situation.RED_TAPE,
        knowledge.kinds_enacted(plan.measures) + (last.enacted if last else 0) > 1,
    )


def _modern_checks(
    knowledge: Knowledge, plan: Plan, affairs: Affairs
) -> Iterator[tuple[Situation, object]]:
    last, declaration = knowledge.last, knowledge.post.declaration
    survey, rates, power = map(knowledge.latest, ("survey", "catch_rate_index", "power"))
    yield Situation.RATES_DISAGREE, survey and rates and _differ(survey.value, rates.value, APART)
    yield Situation.POWER_RISEN, power and power.value > CLEARLY
    yield Situation.REVIEWED, last and last.affairs and last.affairs.reviewed
    yield Situation.REVISED, _was_revised(knowledge)
    yield Situation.REBUILDING_PLAN, affairs.deadline.item()
    reached = last and quota_reached(declaration, last)
    yield Situation.RACE, reached and CATCH_SHARES not in knowledge.measures
    yield Situation.DILEMMA, knowledge.event and plan.answer is None
    in_force = knowledge.in_force(plan)
    advised = zip(limits(declaration), affairs.advice[:, 0], strict=True)
    yield Situation.OVER_ADVICE, any(in_force.get(limit.key, 0) > most for limit, most in advised)
    yield Situation.NO_RULE, plan.measures.keys().isdisjoint(RULES.values())
    ruled = [limit for limit in limits(declaration) if RULES[limit.kind] in plan.measures]
    yield Situation.OVERRIDE, any(limit.at_msy and limit.key in plan.measures for limit in ruled)
    yield Situation.NO_SHARES, CATCH_SHARES not in plan.measures
    bulletins = (year.bulletin.affairs for year in knowledge.served)
    reviewed = any(each and each.reviewed for each in bulletins)
    yield Situation.NO_REVIEW, not (reviewed or plan.investments.get(Investment.REVIEW))


def _was_revised(knowledge: Knowledge) -> bool:
    """Whether the last report moved the target, or the stock of the year before it."""
    before = knowledge.year - 2
    stocks, targets = knowledge.series("spawning"), knowledge.series("spawning_msy")
    pairs = (
        (stocks.get(before), assessed_stock(knowledge).get(before)),
        (targets.get(before), targets.get(before + 1)),
    )
    return any(old and new and _differ(old.value, new.value, CLEARLY) for old, new in pairs)


def _differ(one: float, other: float, ratio: float) -> bool:
    return max(one, other) > ratio * min(one, other)
