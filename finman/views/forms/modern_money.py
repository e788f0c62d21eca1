"""A modern agency's one budget sheet, and its investments."""

import math
from collections.abc import Iterator

from finman.documents.charts.chart import Tone
from finman.fisheries.indicators import Programme
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.budget import Investment
from finman.play.controller import GameController
from finman.play.draft import DraftEditor
from finman.play.entries import FULL, REST
from finman.play.modern_inputs import PORTS, InvestmentInput, LineInput
from finman.teaching.lesson import Step
from finman.text import money, percent, quantity, tr, tr_count
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.forms.consequences import cut_remarks
from finman.views.forms.form import FieldView, FormView, Remark, chosen_input
from finman.views.forms.purchases import LOW, purchase
from finman.views.report_charts import stock_chart
from finman.views.spending_charts import curve


def budget_sheet(controller: GameController, key: str | None = None) -> FormView:
    """A field for patrols, each programme and the ports. `key` chooses one."""
    knowledge, draft, plan = controller.knowledge, controller.draft, controller.draft.plan
    inputs = [each for each in draft.inputs_of(Step.BUDGET) if isinstance(each, LineInput)]
    chosen = chosen_input(draft, inputs, key)
    bought = purchase(knowledge, plan, chosen.name)
    cost = chosen.cost(plan) or knowledge.post.rules.enforcement.cost_per_kind or 1
    lead = tr(
        "You have {dollars}. To pay every line in full would take {cost}.",
        dollars=money(knowledge.budget),
        cost=money(sum(each.cost(plan) for each in inputs)),
    )
    return FormView(
        tuple(_field(draft, each, _line_effect(each, plan)) for each in inputs),
        chosen.key,
        lead,
        *_balance(knowledge, plan),
        curve(bought.title, cost, chosen.value(plan), bought.effect, bought.unit),
    )


def investments_form(controller: GameController, key: str | None = None) -> FormView:
    """A field for this year's payment towards each investment. `key` chooses one."""
    knowledge, draft, plan = controller.knowledge, controller.draft, controller.draft.plan
    inputs = draft.inputs(InvestmentInput)
    chosen = chosen_input(draft, inputs, key)
    return FormView(
        tuple(_field(draft, each, _progress(each, plan)) for each in inputs),
        chosen.key,
        tr("Pay at once, or a part each year. A payment repeats until all is paid."),
        *_balance(knowledge, plan),
        stock_chart(knowledge),
        tuple(_returns(chosen, plan)),
    )


def _balance(knowledge: Knowledge, plan: Plan) -> Remark:
    left = round(knowledge.budget - plan.spent)
    if left < 0:
        return tr("Overspent by {dollars}. Cut something.", dollars=money(-left)), Tone.DANGER
    if left > 0:
        return tr("{dollars} is unspent, and will be lost.", dollars=money(left)), Tone.DANGER
    asked = knowledge.post.rules.budget.ideal_development * knowledge.budget
    return tr(
        "The ports get the rest: {dollars}, or {share} of what they ask.",
        dollars=money(plan.development),
        share=percent(plan.development / asked),
    ), Tone.DANGER if plan.development < LOW * asked else Tone.PLAIN


def _field(draft: DraftEditor, field: LineInput, effect: Remark) -> FieldView:
    label, about = prose("budget")["modern"][field.name]
    if field.name == PORTS:
        how = tr("Type dollars (250k), or {rest} for all that is left.", rest=REST)
    else:
        how = tr("Type dollars (250k), a share of the cost (50%), or {full}.", full=FULL)
    most = field.total(draft.plan)
    return FieldView(
        key=field.key,
        label=label,
        text=draft.text(field.key),
        blank=money(0),
        unit=DOLLARS,
        least=0,
        most=min(most, field.cost(draft.plan)) if isinstance(field, InvestmentInput) else most,
        effect=effect[0],
        tone=effect[1],
        problem=draft.problem(field.key),
        help=f"{about}\n{how}",
        purpose=prose("budget")["purposes"].get(field.name, ""),
    )


def _line_effect(line: LineInput, plan: Plan) -> Remark:
    if not (cost := line.cost(plan)):
        return tr("no measure to enforce"), Tone.DANGER if line.value(plan) else Tone.PLAIN
    funded = line.value(plan) / cost
    words, tone = purchase(line.knowledge, plan, line.name).words(funded)
    return tr(
        "{share} of {cost}: {effect}",
        share=percent(funded),
        cost=quantity(cost, DOLLARS),
        effect=words,
    ), tone


def _progress(field: InvestmentInput, plan: Plan) -> Remark:
    knowledge, dollars, owed = field.knowledge, field.value(plan), field.cost(plan)
    whole = knowledge.post.investment_costs[field.investment]
    paid = min(max(1 - (owed - dollars) / whole, 0), 1)
    places = {"share": percent(paid), "cost": quantity(whole, DOLLARS)}
    if field.investment is Investment.BUY_BACK:
        if paid:
            return tr("the fund can buy {share} of the fleet", **places), Tone.GOOD
        return tr(
            "{cost} for each 10% of the fleet", cost=quantity(whole / 10, DOLLARS)
        ), Tone.PLAIN
    if not owed:
        return tr("paid in full, and working"), Tone.GOOD
    if dollars:
        done = knowledge.year + math.ceil(owed / dollars) - 1
        if done > knowledge.post.term:
            return tr("{share} of {cost}; too slow for your term", **places), Tone.DANGER
        done = knowledge.post.calendar(done)
        return tr("{share} of {cost}; all paid in year {year}", year=done, **places), Tone.GOOD
    if paid:
        return tr("{share} of {cost} is paid", **places), Tone.PLAIN
    return tr("costs {cost}", **places), Tone.PLAIN


def _returns(field: InvestmentInput, plan: Plan) -> Iterator[Remark]:
    """What it gives back once it is all paid for, at this year's spending."""
    knowledge, investment = field.knowledge, field.investment
    post, rules = knowledge.post, knowledge.post.modern.money
    saving = 0.0
    if investment is Investment.MONITORING:
        paid = 1 - (field.cost(plan) - field.value(plan)) / post.investment_costs[investment]
        needed = knowledge.patrols_needed(plan) / (1 - rules.monitoring_saving * paid)
        saving = rules.monitoring_saving * (needed or post.rules.enforcement.cost_per_kind)
        gain = tr(
            "In full, it cuts the cost of patrols by {share}, or {dollars} a year.",
            share=percent(rules.monitoring_saving),
            dollars=money(saving),
        )
    elif investment is Investment.SURVEY_VESSEL:
        surveys = plan.programmes.get(Programme.SURVEYS, 0)
        saving = surveys * (1 - 1 / (1 + rules.survey_vessel_gain))
        gain = tr(
            "In full, each survey dollar buys {share} more, which could save {dollars} a year.",
            share=percent(rules.survey_vessel_gain),
            dollars=money(saving),
        )
    elif investment is Investment.CO_MANAGEMENT:
        gain = tr(
            "In full, it makes up {share} of any shortfall in patrols, and the fleets' mood "
            "settles {points} points higher.",
            share=percent(rules.co_management_compliance),
            points=round(100 * post.modern.people.co_management),
        )
    elif investment is Investment.REVIEW:
        gain = tr_count(
            "Once it is all paid, the error of the targets falls to about ±{error}. "
            "They were last reviewed {count} year ago.",
            "Once it is all paid, the error of the targets falls to about ±{error}. "
            "They were last reviewed {count} years ago.",
            1 + round(knowledge.affairs_with(plan).years_since_review.item()),
            error=percent(post.modern.science.reviewed_error),
        )
    else:
        yield from cut_remarks(knowledge, plan) or [
            (tr("You make no cut this year. The fund keeps its money until you do."), Tone.PLAIN)
        ]
        return
    yield gain, Tone.PLAIN
    if saving and field.cost(plan):
        years = math.ceil(round(post.investment_costs[investment] / saving, 6))
        left = post.term - knowledge.year + 1
        payback = tr_count(
            "That repays its cost in {count} year. Years left in your term: {left}.",
            "That repays its cost in {count} years. Years left in your term: {left}.",
            years,
            left=left,
        )
        yield payback, Tone.GOOD if years < left else Tone.DANGER
