"""The forms for the budget and for research."""

import numpy as np

from finman.documents.charts.chart import Tone
from finman.fisheries.interface import CORE_FIGURES
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.play.controller import GameController
from finman.play.draft import DraftEditor
from finman.play.entries import REST
from finman.play.inputs import BudgetInput, MoneyInput, ResearchInput
from finman.teaching.situation import NOTICEABLE
from finman.text import listed, money, percent, tr
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.forms.form import FieldView, FormView, chosen_input
from finman.views.proposal_review import vote_outlook
from finman.views.spending_charts import line_chart, programme_chart, programme_error

EXAMPLES = 3  # of the figures that a programme reports
LARGE_ERROR = 0.25


def budget_form(controller: GameController, key: str | None = None) -> FormView:
    """A field for each line of the agency's budget. `key` chooses one."""
    knowledge, draft, plan = controller.knowledge, controller.draft, controller.draft.plan
    inputs, words = draft.inputs(BudgetInput), prose("budget")["lines"]
    chosen = chosen_input(draft, inputs, key)
    left = round(chosen.left(plan))
    if left < 0:
        summary = tr("Overspent by {dollars}. Cut something.", dollars=money(-left))
    else:
        summary = _left_over(knowledge, left) + " " + vote_outlook(knowledge, plan)
    return FormView(
        fields=tuple(
            _field(draft, each, _line_effect(each, plan), *words[each.name]) for each in inputs
        ),
        chosen_key=chosen.key,
        lead=tr("You have {dollars} to spend this year.", dollars=money(knowledge.budget)),
        summary=summary,
        tone=Tone.DANGER if left < 0 else Tone.PLAIN,
        chart=line_chart(knowledge, plan, chosen.name),
    )


def research_form(controller: GameController, key: str | None = None) -> FormView:
    """A field for each research programme. `key` chooses one."""
    draft, plan = controller.draft, controller.draft.plan
    inputs, words = draft.inputs(ResearchInput), prose("budget")["programmes"]
    chosen = chosen_input(draft, inputs, key)
    left = round(chosen.left(plan))
    if left < 0:
        summary = tr("Overspent by {dollars}. Cut one, or go back a step.", dollars=money(-left))
    elif left > 0:
        summary = tr("{dollars} is unassigned. The ports see that as waste.", dollars=money(left))
    else:
        summary = tr("All of the research money is assigned.")
    return FormView(
        fields=tuple(
            _field(draft, each, _programme_effect(each, plan), *words[each.name], _figures(each))
            for each in inputs
        ),
        chosen_key=chosen.key,
        lead=tr("Divide the research budget of {dollars}.", dollars=money(plan.research)),
        summary=summary,
        tone=Tone.DANGER if left else Tone.PLAIN,
        chart=programme_chart(controller.knowledge.post, chosen.programme, chosen.value(plan)),
    )


def _left_over(knowledge: Knowledge, dollars: int) -> str:
    influence = knowledge.post.rules.score.surplus_influence if dollars else 0
    if influence > 0:
        return tr("{dollars} left, which pleases the ports.", dollars=money(dollars))
    if influence < 0:
        return tr("{dollars} left, which annoys the ports.", dollars=money(dollars))
    return tr("{dollars} left.", dollars=money(dollars))


def _field(
    draft: DraftEditor, field: MoneyInput, effect: tuple[str, Tone], label: str, *about: str
) -> FieldView:
    total = field.total(draft.plan)
    allowed = tr(
        "Allowed: {least} to {most}. Try 250k, 25% or {rest}.",
        least=money(0),
        most=money(total),
        rest=REST,
    )
    return FieldView(
        key=field.key,
        label=label,
        text=draft.text(field.key),
        blank=money(0),
        unit=DOLLARS,
        least=0,
        most=total,
        effect=effect[0],
        tone=effect[1],
        problem=draft.problem(field.key),
        help="\n".join([*about, allowed]),
    )


def _line_effect(line: BudgetInput, plan: Plan) -> tuple[str, Tone]:
    knowledge, post, dollars = line.knowledge, line.knowledge.post, line.value(plan)
    if line.name == "research":
        wanted = sum(post.research_costs.values())
    elif line.name == "enforcement":
        wanted = knowledge.patrols_needed(plan)
    else:
        wanted = post.rules.budget.ideal_development * knowledge.budget
    if not wanted:
        return tr("{dollars}, but no measure to enforce", dollars=money(dollars)), Tone.PLAIN
    effect = prose("budget")["effects"][line.name]
    tone = Tone.GOOD if dollars >= NOTICEABLE * wanted else Tone.DANGER
    return effect.format(share=percent(dollars / wanted), dollars=money(wanted)), tone


def _programme_effect(field: ResearchInput, plan: Plan) -> tuple[str, Tone]:
    post, dollars = field.knowledge.post, field.value(plan)
    cost = post.research_costs[field.programme]
    if not dollars:
        return tr("no figures; full cost {cost}", cost=money(cost)), Tone.DANGER
    error = float(programme_error(post, field.programme, np.array(dollars / cost)))
    effect = tr(
        "error ±{error}; {share} of {cost}",
        error=percent(error),
        share=percent(dollars / cost),
        cost=money(cost),
    )
    return (
        effect,
        Tone.DANGER if error > LARGE_ERROR else Tone.GOOD if dollars >= cost else Tone.PLAIN,
    )


def _figures(field: ResearchInput) -> str:
    declared = field.knowledge.post.declaration.indicators.values()
    figures = [figure for figure in declared if figure.source == field.programme]
    figures.sort(key=lambda figure: figure.key.partition(".")[0] not in CORE_FIGURES)
    labels = list(dict.fromkeys(figure.label for figure in figures))
    if not labels:
        return tr("It reports nothing in this fishery.")
    if len(labels) > EXAMPLES:
        return tr("It reports: {figures} and more.", figures=", ".join(labels[:EXAMPLES]))
    return tr("It reports: {figures}.", figures=listed(labels))
