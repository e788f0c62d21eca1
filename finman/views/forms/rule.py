"""The form for the harvest rule, which is drawn on its chart."""

from dataclasses import replace

import numpy as np

from finman.documents.charts.chart import Chart, Guide, Mark, Series, Tone
from finman.fisheries.measures import Measure
from finman.fisheries.modern_declaration import RULE_THRESHOLD, USUAL_THRESHOLD
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.harvest_rule import ramp
from finman.play.controller import GameController
from finman.play.draft import DraftEditor
from finman.play.modern_inputs import USUAL_RULE, RuleInput
from finman.text import listed, percent, plain, quantity, tr
from finman.text.units import SHARE, rounded
from finman.views.forms.consequences import cut_remarks, override_remarks, rule_limits
from finman.views.forms.form import FieldView, FormView, Remark, chosen_input
from finman.views.forms.measures import measure_field, measures_summary
from finman.views.forms.modern_measures import vote_remarks
from finman.views.wording import measure_value

WIDEST = 1.5  # times the target, unless the stock or the threshold is larger


def rule_form(controller: GameController, key: str | None = None) -> FormView:
    """A field for each setting of the rule. `key` chooses one."""
    knowledge, draft, plan = controller.knowledge, controller.draft, controller.draft.plan
    inputs = draft.inputs(RuleInput)
    chosen = chosen_input(draft, inputs, key)
    levels = [each.value(plan) for each in (chosen, *inputs) if each.governed]
    level = next((each for each in levels if each is not None), None)
    measures = knowledge.post.declaration.measures
    ruled = [_ruled(measures[name], value) for name, value in rule_limits(knowledge, plan).items()]
    return FormView(
        fields=tuple(_field(draft, each) for each in inputs),
        chosen_key=chosen.key,
        lead=tr("This year the rule sets {limits}.", limits=listed(ruled))
        if ruled
        else tr(
            "You have no rule. To let one set your limits each year, try {level}.", level=USUAL_RULE
        ),
        summary=measures_summary(knowledge, plan),
        tone=Tone.PLAIN,
        chart=rule_chart(knowledge, level, plan.measures.get(RULE_THRESHOLD, USUAL_THRESHOLD)),
        remarks=tuple(_remarks(knowledge, plan)) if ruled else (),
        vote_remarks=tuple(vote_remarks(knowledge, plan)),
    )


def rule_chart(knowledge: Knowledge, level: float | None, threshold: float) -> Chart:
    """Fishing against the stock. Both settings are in percent; with no `level`, an example."""
    today = knowledge.affairs.stock.item() if knowledge.affairs else np.nan
    stocks = np.linspace(0, np.nanmax([WIDEST, today, threshold / 100]), 31)
    share = (USUAL_RULE if level is None else level) / 100
    fishing = share * ramp(stocks, threshold / 100)
    now = share * float(ramp(np.array(today), threshold / 100))
    rule = Series(
        tr("Rule, with its buffer shaded"),
        stocks.tolist(),
        fishing.tolist(),
        fishing.tolist(),
        np.maximum(fishing, 1).tolist(),
    )
    return Chart(
        tr("An example: fishing allowed, against the stock (of target)")
        if level is None
        else tr("Fishing allowed, against the stock (of target). Shaded: the buffer"),
        SHARE,
        [rule, Series(tr("Today"), [today], [now], mark=Mark.DOTS)],
        [
            Guide(tr("overfishing limit"), 1, Tone.DANGER),
            Guide(tr("today"), today, Tone.GOOD, vertical=True),
        ],
        x_unit=SHARE,
        axes=(tr("stock"), tr("fishing allowed")),
        legend=False,
        point=tr(
            "The rule allows {level} of the overfishing limit, and less while the stock is under "
            "{threshold} of its target.",
            level=percent(share),
            threshold=percent(threshold / 100),
        ),
    )


def _ruled(measure: Measure, value: float) -> str:
    limit = measure_value(measure, value)
    if measure.whole and rounded(value, measure.unit) != value:  # as the desk writes the fishing
        limit = tr("about {value}", value=quantity(value, measure.unit))
    if not measure.fleet or measure.fleet_name == measure.unit.label:  # such as anglers
        return limit
    return tr("{limit} ({fleet})", limit=limit, fleet=measure.fleet_name)


def _field(draft: DraftEditor, field: RuleInput) -> FieldView:
    view = measure_field(draft, field)
    if field.value(draft.plan) is not None:
        return replace(view, effect=_effect(field, draft.plan))
    if field.governed:
        return replace(view, effect=tr("% of the overfishing limit"))
    return replace(view, blank=plain(USUAL_THRESHOLD), effect=tr("% of the stock's target"))


def _effect(field: RuleInput, plan: Plan) -> str:
    return field.measure.effect(plan.measures[field.name], plan.measures, field.knowledge.known)


def _remarks(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    rules = knowledge.post.modern
    gently = tr(
        "Later cuts are at most {cut} a year. Fleets mind a rule's cuts {less} less.",
        cut=percent(rules.harvest.deepest_cut),
        less=percent(rules.people.rule_softens),
    )
    cut = cut_remarks(knowledge, plan)[:1]
    return override_remarks(knowledge, plan) or [*cut, (gently, Tone.PLAIN)]
