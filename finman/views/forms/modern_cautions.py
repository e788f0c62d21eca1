"""What a modern agency's staff would point out about a plan."""

import math
from collections.abc import Iterator

from finman.documents.charts.chart import Tone
from finman.fisheries.indicators import Programme
from finman.fisheries.measures import Kind, Stricter
from finman.fisheries.modern_declaration import CATCH_SHARES, FOREIGN_QUOTA
from finman.game.event_effects import patrols_enough, survey_work
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.modern.affairs import limits
from finman.institution.modern.observation import LEAST_FUNDED
from finman.teaching.situation import NOTICEABLE
from finman.text import money, percent, tr
from finman.text.units import rounded
from finman.views.forms.consequences import cut_remarks, has_quota, override_remarks, race_remarks
from finman.views.forms.form import Remark
from finman.views.forms.modern_measures import overfishing_limit
from finman.views.forms.purchases import LOW
from finman.views.proposal_review import patrol_shortfall


def modern_cautions(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    """The gravest first."""
    return [
        *((words, Tone.DANGER) for words in _stock(knowledge, plan)),
        *override_remarks(knowledge, plan),
        *(remark for remark in race_remarks(knowledge, plan) if remark[1] is Tone.DANGER),
        *((words, Tone.DANGER) for words in _money(knowledge, plan)),
        *cut_remarks(knowledge, plan)[:1],
    ]


def _stock(knowledge: Knowledge, plan: Plan) -> Iterator[str]:
    in_force, affairs = knowledge.in_force(plan), knowledge.affairs_with(plan)
    shares: dict[str | None, float] = {}  # for each fleet, by its tightest limit
    for limit in limits(knowledge.post.declaration):
        if limit.key in in_force and (most := overfishing_limit(knowledge, limit)):
            share = in_force[limit.key] / (rounded(most, limit.unit) or most)  # as it is written
            shares[limit.fleet] = min(share, shares.get(limit.fleet, share))
    declared = knowledge.post.declaration.measures
    capped = any(
        declared[key].kind in (Kind.EFFORT, Kind.CATCH) and declared[key].stricter is Stricter.LOWER
        for key in in_force.keys() - {FOREIGN_QUOTA}
    )
    overall = shares.pop(None, math.inf)  # it holds every fleet, whatever their own limits allow
    share = min(max(shares.values(), default=overall), overall)
    if not capped and affairs.pressure.item() > 1:
        yield tr("Your last figures show overfishing, and your fleets have no limit.")
    elif 1.005 < share < math.inf:
        yield tr("Your limits allow up to {share} of the overfishing limit.", share=percent(share))
    if CATCH_SHARES in in_force and not has_quota(in_force):
        yield tr("Catch shares do nothing without a quota.")


def _money(knowledge: Knowledge, plan: Plan) -> Iterator[str]:
    post, needed = knowledge.post, patrols_enough(knowledge, plan)
    funded = {p: plan.programmes.get(p, 0) / cost for p, cost in post.research_costs.items()}
    if shortfall := patrol_shortfall(knowledge, plan):
        yield shortfall
    # What this year's investment saves goes to the ports next year, with no typing.
    elif NOTICEABLE * plan.enforcement > max(
        knowledge.patrols_needed(plan.model_copy(update={"investments": {}})), needed
    ):
        spare = money(plan.enforcement - needed)
        yield tr("Patrols have {dollars} more than they need.", dollars=spare)
    if not survey_work(knowledge, plan):
        yield tr("Your survey is cancelled this year, so you may not see the stock fall.")
    elif funded[Programme.SURVEYS] < LOW:
        yield tr("With so little for surveys, you may not see the stock fall.")
    if funded[Programme.STATISTICS] < LEAST_FUNDED:
        yield tr("With no catch statistics, you will not know how hard the stock is fished.")
    if funded[Programme.CATCH_ANALYSIS] < LOW:
        yield tr("With so little catch analysis, your targets get more wrong each year.")
    if funded[Programme.ENVIRONMENT] < LOW:
        yield tr("The conservationists will object to so little for the environment.")
    if plan.development < LOW * post.rules.budget.ideal_development * knowledge.budget:
        yield tr("The ports get under half of what they ask, which lowers the fleets' mood.")
    if (left := knowledge.budget - plan.spent) >= 1:
        yield tr("{dollars} is unspent, and will be lost.", dollars=money(left))
