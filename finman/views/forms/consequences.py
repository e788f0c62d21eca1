"""How people would take a modern plan's limits. Moods are in points, out of 100."""

from collections.abc import Mapping

from finman.documents.charts.chart import Tone
from finman.fisheries.measures import Kind
from finman.fisheries.modern_declaration import CATCH_SHARES, RULES
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.budget import Investment
from finman.institution.modern.affairs import limits
from finman.text import listed, money, percent, tr, tr_count
from finman.text.units import rounded
from finman.views.forms.form import Remark
from finman.views.wording import measure_value

FELT = 0.005  # the least cut that is worth a remark


def most_cut(knowledge: Knowledge, plan: Plan) -> str | None:
    """The key of the limit with the plan's deepest cut, if any is felt."""
    felt = {key: cut for key, cut in knowledge.cuts(plan).items() if cut >= FELT}
    return max(felt, key=felt.__getitem__, default=None)


def cut_remarks(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    """The plan's deepest cut, what it costs with its fleet, and what the fund does for it."""
    if (key := most_cut(knowledge, plan)) is None:
        return []
    cut, anger = knowledge.deepest_cut(plan)
    measures, shown = knowledge.post.declaration.measures, _shown_cuts(knowledge, plan)
    what = tr(
        "{measure}: a cut of {share}, by the fleet's own count.",
        measure=measures[key].full_label,
        share=percent(shown[key]),
    )
    # A fleet feels only its deepest cut, and a limit that names no fleet holds them all.
    others, counted = [], {measures[key].fleet}
    for other in sorted(shown, key=shown.__getitem__, reverse=True):
        if not counted & {None, (measure := measures[other]).fleet}:
            counted.add(measure.fleet)
            name = measure.fleet_name if measure.fleet else measure.label
            others.append(tr("{fleet} ({share})", fleet=name, share=percent(shown[other])))
    also = " " + tr("Also cut: {fleets}.", fleets=listed(others)) if others else ""
    cost = tr_count(
        "Its mood falls {count} point, and more as fishers leave.",
        "Its mood falls {count} points, and more as fishers leave.",
        round(100 * anger),
    )
    if not round(100 * anger):
        cost = tr("Its mood hardly changes.")
    fund = knowledge.affairs_with(plan).progress(Investment.BUY_BACK).item()
    dollars = money(knowledge.buy_back_needed(plan))
    if fund > cut - FELT:
        return [(f"{what}{also} {tr('The fund in Invest pays for all of it.')}", Tone.GOOD)]
    if fund:
        paid = tr(
            "The fund in Invest pays for {share} of it. All of it takes {dollars}.",
            share=percent(fund / cut),
            dollars=dollars,
        )
    else:
        paid = tr("{dollars} for the fund in Invest would pay those who leave.", dollars=dollars)
    return [(f"{what} {cost}{also}", Tone.PLAIN), (paid, Tone.PLAIN)]


def _shown_cuts(knowledge: Knowledge, plan: Plan) -> dict[str, float]:
    """Those that are felt, from the fishing as it is written: 36 boats to 28 is 22%.

    A fleet goes by what it truly fished, or by its old limit if that was less.
    """
    measures, in_force, found = knowledge.post.declaration.measures, knowledge.in_force(plan), {}
    for key, cut in knowledge.cuts(plan).items():
        if cut >= FELT:
            before = rounded(in_force[key] / (1 - cut), measures[key].unit) if cut < 1 else 0
            found[key] = 1 - in_force[key] / before if before * (1 - FELT) > in_force[key] else cut
    return found


def rule_limits(knowledge: Knowledge, plan: Plan) -> dict[str, float]:
    """What the plan's harvest rule would set this year, if nothing overrode it."""
    found = limits(knowledge.post.declaration)
    keys = [m.key for m in found if m.at_msy and RULES[m.kind] in plan.measures]
    if not keys:
        return {}
    untyped = {key: value for key, value in plan.measures.items() if key not in keys}
    ruled = knowledge.in_force(plan.model_copy(update={"measures": untyped}))
    return {key: ruled[key] for key in keys if key in ruled}


def overridden(knowledge: Knowledge, plan: Plan) -> str | None:
    """The key of the first typed limit that differs from the rule's."""
    ruled = rule_limits(knowledge, plan).items()
    return next((key for key, value in ruled if plan.measures.get(key, value) != value), None)


def override_remarks(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    """What it costs to override the rule, if the plan does."""
    if (key := overridden(knowledge, plan)) is None:
        return []
    measure, points = knowledge.post.declaration.measures[key], knowledge.post.modern.people
    words = tr(
        "You override the rule ({limit}). Each year this costs {points} points with the "
        "minister and the conservationists, and {half} with the fleets. "
        "Clear '{field}' to obey it.",
        limit=measure_value(measure, rule_limits(knowledge, plan)[key]),
        points=round(100 * points.broken_promise),
        half=round(50 * points.broken_promise),
        field=measure.full_label,
    )
    return [(words, Tone.DANGER)]


def has_quota(measures: Mapping[str, float]) -> bool:
    """Whether they give the boats a quota to fish for. A bag limit or a closure does not."""
    return any(value for key, value in measures.items() if key.partition(".")[0] == "quota")


def race_remarks(knowledge: Knowledge, plan: Plan) -> list[Remark]:
    """For a quota that has no catch shares."""
    declared, in_force = knowledge.post.declaration.measures, knowledge.in_force(plan)
    kinds = {declared[key].kind for key in in_force if declared[key].restrains}
    if CATCH_SHARES not in declared or CATCH_SHARES in in_force or not has_quota(in_force):
        return []
    race = tr(
        "Boats race for a tight quota: prices fall by up to {share}, and more fish are thrown "
        "back dead. Catch shares end the race, and fewer licences slow it.",
        share=percent(knowledge.post.modern.drift.race_discount),
    )
    return [(race, Tone.PLAIN if Kind.EFFORT in kinds else Tone.DANGER)]
