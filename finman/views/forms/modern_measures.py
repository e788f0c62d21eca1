"""What the modern edition adds to the form for the measures."""

from dataclasses import replace

from finman.documents.charts.chart import Chart, Guide, Tone
from finman.fisheries.measures import Kind, Measure
from finman.fisheries.modern_declaration import CATCH_SHARES
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.modern.affairs import limits
from finman.play.controller import GameController
from finman.text import percent, quantity, tr
from finman.views.figure_values import figure_value
from finman.views.forms.consequences import (
    cut_remarks,
    most_cut,
    overridden,
    override_remarks,
    race_remarks,
    rule_limits,
)
from finman.views.forms.form import FieldView, FormView, Remark
from finman.views.forms.measures import measure_inputs, measures_form
from finman.views.forms.vote import vote_view
from finman.views.wording import measure_value

DISCARDING = "first_capture"  # the size limit of the model that counts discards


def modern_measures_form(controller: GameController, key: str | None = None) -> FormView:
    """With the overfishing limit, the limits that a rule sets, and how people would take it."""
    knowledge, plan = controller.knowledge, controller.draft.plan
    form = measures_form(controller, key)
    measures = {each.key: each.measure for each in measure_inputs(controller.draft)}
    chosen, ruled = measures[form.chosen_key], rule_limits(knowledge, plan)
    fields = tuple(_field(each, measures[each.key], plan, ruled) for each in form.fields)
    subject, remarks = _remarks(knowledge, plan, chosen)
    form = replace(
        form,
        fields=fields,
        remarks=tuple(remarks),
        remarks_key=next((key for key, each in measures.items() if each.key == subject), ""),
        vote_remarks=tuple(vote_remarks(knowledge, plan)),
    )
    if not (limit := overfishing_limit(knowledge, chosen)):
        return form
    places = {
        "level": figure_value(knowledge, str(chosen.restrains)),
        "limit": figure_value(knowledge, str(chosen.at_msy)),
    }
    if chosen.kind is Kind.CATCH:
        places["limit"] = quantity(limit, chosen.unit)
        lead = tr("Last year: {level}. Overfishing limit, at today's stock: {limit}.", **places)
    else:
        lead = tr("Last year: {level}. Overfishing limit (the fleet at MSY): {limit}.", **places)
    by_rule = None if chosen.key in plan.measures else ruled.get(chosen.key)
    return replace(form, lead=lead, chart=_chart(form.chart, limit, by_rule))


def overfishing_limit(knowledge: Knowledge, measure: Measure) -> float | None:
    """The value beyond which the scientists call it overfishing, if the measure has one."""
    capped = [limit.key for limit in limits(knowledge.post.declaration)]
    if knowledge.affairs is None or not measure.at_msy or measure.key not in capped:
        return None
    value = float(knowledge.affairs.advice[capped.index(measure.key)].item())
    most = knowledge.post.declaration.indicators[measure.at_msy].most
    return min(value, most or value) if value > 0 else None


def vote_remarks(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    """The likely count, and the best way to raise it."""
    if (vote := vote_view(knowledge, plan)) is None:
        return []
    return [(vote.count, vote.tone), *((way, Tone.PLAIN) for way in vote.ways[:1])]


def _field(field: FieldView, measure: Measure, plan: Plan, ruled: dict[str, float]) -> FieldView:
    typed = plan.measures.get(measure.key)
    if measure.key == CATCH_SHARES:
        about = tr("Type yes or no.")
        effect = field.effect if typed else measure.unit.label
        return replace(field, blank=tr("no"), effect=effect, help=f"{measure.help} {about}")
    if measure.key not in ruled:
        return field
    limit = measure_value(measure, ruled[measure.key])
    if typed is None:
        effect = tr("the rule sets {limit}", limit=limit)
        return replace(field, blank=tr("by rule"), effect=effect, tone=Tone.GOOD)
    if typed == ruled[measure.key]:
        return field
    return replace(field, effect=tr("overrides the rule's {limit}", limit=limit), tone=Tone.DANGER)


def _remarks(knowledge: Knowledge, plan: Plan, chosen: Measure) -> tuple[str | None, list[Remark]]:
    """The most pressing ones, after the key of the measure that they are about."""
    if key := overridden(knowledge, plan):
        return key, override_remarks(knowledge, plan)
    if chosen.key == DISCARDING:
        dead = percent(knowledge.post.modern.drift.release_mortality)
        words = tr("Fish under the limit are thrown back, and {share} of them die.", share=dead)
        return chosen.key, [(words, Tone.PLAIN)]
    if chosen.kind is Kind.CATCH and (race := race_remarks(knowledge, plan)):
        return chosen.key, race
    return most_cut(knowledge, plan), cut_remarks(knowledge, plan)


def _chart(chart: Chart, limit: float, by_rule: float | None) -> Chart:
    guides = [] if by_rule is None else [Guide(tr("the rule"), by_rule)]
    # The figure's own target is MSY, which is not this year's limit on the catch.
    kept = [replace(g, tone=Tone.PLAIN) for g in chart.guides if g.tone is Tone.DANGER]
    guides += [*kept, Guide(tr("overfishing"), limit, Tone.DANGER)]
    return replace(chart, guides=[*(g for g in chart.guides if g.vertical), *guides])
