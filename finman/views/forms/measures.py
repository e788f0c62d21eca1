"""The form for the measures."""

from dataclasses import replace

import numpy as np

from finman.documents.charts.chart import Chart, Guide, Tone
from finman.fisheries.measures import Known, Measure
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.play.controller import GameController
from finman.play.draft import DraftEditor
from finman.play.inputs import MeasureInput
from finman.teaching.lesson import Step
from finman.text import money, tr
from finman.views.figure_values import shown_value
from finman.views.forms.form import FieldView, FormView, chosen_input
from finman.views.forms.treaty import treaty_remarks
from finman.views.headlines import bearings
from finman.views.proposal_review import vote_outlook
from finman.views.report_charts import figure_chart, stock_chart
from finman.views.wording import measure_value, named_value


def measures_form(controller: GameController, key: str | None = None) -> FormView:
    """A field for each measure of the fishery. `key` chooses one."""
    knowledge, draft = controller.knowledge, controller.draft
    inputs = measure_inputs(draft)
    chosen = chosen_input(draft, inputs, key)
    return FormView(
        fields=tuple(measure_field(draft, each) for each in inputs),
        chosen_key=chosen.key,
        lead=bearings(knowledge, chosen.measure),
        summary=measures_summary(knowledge, draft.plan),
        tone=Tone.PLAIN,
        chart=_chart(knowledge, chosen.measure, chosen.value(draft.plan)),
        treaty=treaty_remarks(knowledge, draft.plan),
    )


def measure_inputs(draft: DraftEditor) -> list[MeasureInput]:
    """Those of this step, which leaves out the harvest rule's."""
    return [each for each in draft.inputs(MeasureInput) if each.step is Step.MEASURES]


def measures_summary(knowledge: Knowledge, plan: Plan) -> str:
    """The vote and the patrols that the measures need."""
    summary = [vote_outlook(knowledge, plan)]
    if needed := knowledge.patrols_needed(plan):
        summary.append(tr("Patrols need {dollars}.", dollars=money(needed)))
    return " ".join([*summary, aid_shortfall(knowledge, plan)]).strip()


def aid_shortfall(knowledge: Knowledge, plan: Plan) -> str:
    """A warning if the development money cannot pay for the plan's aid, and otherwise nothing."""
    if (bill := knowledge.aid_needed(plan)) <= plan.development:
        return ""
    return tr(
        "Buy-backs and subsidies need {bill}, but the ports get only {dollars}.",
        bill=money(bill),
        dollars=money(plan.development),
    )


def measure_field(draft: DraftEditor, field: MeasureInput) -> FieldView:
    """A measure's field, with what its value would mean."""
    knowledge, measure, value = field.knowledge, field.measure, field.value(draft.plan)
    if value is not None:
        meaning = measure.effect(value, draft.plan.measures, _as_shown(knowledge))
        effect = named_value(measure_value(measure, value), meaning)
    elif measure.key in knowledge.measures:
        effect = tr("{unit}; to be lifted", unit=measure.unit.label)
    else:
        effect = measure.unit.label
    allowed = tr(
        "Allowed: {range}. In force: {value}.",
        range=measure.allowed,
        value=measure_value(measure, knowledge.measures.get(measure.key)),
    )
    return FieldView(
        key=field.key,
        label=measure.full_label,
        text=draft.text(field.key),
        blank=tr("none"),
        unit=measure.unit,
        least=measure.least,
        most=measure.most,
        effect=effect,
        tone=Tone.PLAIN,
        problem=draft.problem(field.key),
        help=f"{measure.help}\n{allowed}",
    )


def _as_shown(knowledge: Knowledge) -> Known:
    """For a measure's effect, which must count the fishing and its targets as the desk does."""
    declaration, known = knowledge.post.declaration, dict(knowledge.known)
    keys = {declaration.key("effort", fleet.key) for fleet in declaration.fleets}
    keys |= {key for m in declaration.measures.values() for key in (m.restrains, m.at_msy) if key}
    for key in keys & known.keys():
        if shown := shown_value(knowledge, key, knowledge.year - 1):
            known[key] = np.array(shown)
    return known


def _chart(knowledge: Knowledge, measure: Measure, value: float | None) -> Chart:
    if measure.restrains is None:
        return stock_chart(knowledge)
    chart = figure_chart(knowledge, measure.restrains)
    limit = [] if value is None else [Guide(tr("your limit"), value, Tone.DANGER)]
    return replace(chart, guides=[*chart.guides, *limit])
