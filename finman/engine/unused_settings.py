"""The settings that a strategy file gives, and that can do nothing."""

from collections.abc import Iterator

from finman.engine.policy import Policy, RuleKind, StatedMeasures
from finman.fisheries.interface import Declaration
from finman.fisheries.modern_declaration import RULE_THRESHOLD, RULES
from finman.text import tr


def unused_keys(policy: Policy) -> Iterator[tuple[str, str]]:
    """Each key that was given and can do nothing in any fishery, with the reason."""
    given, rule = policy.model_fields_set, policy.rule
    if rule is None or rule.kind is not RuleKind.THRESHOLD:
        reason = tr("It is for a [rule] of the kind 'threshold', which moves its limit each year.")
        steps = "yearly_change", "yearly_rise", "reopening"
        yield from ((key, reason) for key in steps if key in given)
        for key in "limit", "measure", "threshold":
            if rule and key in rule.model_fields_set:
                yield f"rule.{key}", reason
    elif "reopening" in given and policy.yearly_change is None and policy.yearly_rise is None:
        yield "reopening", tr("It is an exception to yearly_change, which is not given.")
    stated = _stated(policy)
    for number, (place, year, measures) in enumerate(stated, 1):
        for key in measures:
            if any(key in later and year == same for _, same, later in stated[number:]):
                yield (
                    f"{place}.{key}",
                    tr("The schedule sets it again for year {year}.", year=year),
                )
    values = {key for _, _, each in stated for key, value in each.items() if value is not None}
    if "closed_from" in values and "closed_months" not in values:
        yield "closed_from", tr("It starts a closure, and closed_months is not given.")
    if RULE_THRESHOLD in values and values.isdisjoint(RULES.values()):
        yield RULE_THRESHOLD, tr("It is for rule_effort or rule_quota, and neither is given.")
    split = policy.budget
    shares = (split.research or 0) + (split.enforcement or 0) + (split.development or 0)
    for key in sorted(key for key in split.model_fields_set if key.endswith("_cover")):
        if shares >= 1 - 1e-9:
            yield f"budget.{key}", tr("The shares of the budget leave nothing for it.")
        elif key == "patrol_cover" and not (rule or values):
            yield f"budget.{key}", tr("There is no rule or measure to enforce.")
    if split.investments and shares >= 1 - 1e-9:
        yield "budget.investments", tr("The shares of the budget leave nothing for it.")
    if split.programmes and 0 in (split.research, split.research_cover):
        yield "budget.programmes", tr("Research gets no money.")
    yield from _unused_by_edition(policy)


def _unused_by_edition(policy: Policy) -> Iterator[tuple[str, str]]:
    if policy.modern is None:
        return
    for key in sorted({"judgement", "answers"} & policy.model_fields_set):
        yield key, tr("The modern edition plays by the [modern] table alone. Move it there.")
    for key in sorted({"summary", "species"} & policy.modern.model_fields_set):
        yield f"modern.{key}", tr("It is read only at the top of the file.")
    yield from ((f"modern.{key}", reason) for key, reason in unused_keys(policy.modern))


def unused_in(policy: Policy, declaration: Declaration, term: int) -> Iterator[tuple[str, str]]:
    """Likewise, those that do nothing in this fishery and term."""
    for number, change in enumerate(policy.schedule, 1):
        if change.year > term:
            yield f"schedule.{number}", tr("The term ends in year {year}.", year=term)
    standing = {key for _, year, each in _stated(policy) if year == 1 for key in each}
    limits = {
        m.key for m in declaration.measures.values() if policy.rule and policy.rule.governs(m)
    }
    if limits and limits <= standing:
        yield "rule", tr("Every limit that it would set has a fixed value from year 1.")


def _stated(policy: Policy) -> list[tuple[str, int, StatedMeasures]]:
    changes = enumerate(policy.schedule, 1)
    scheduled = [(f"schedule.{n}.measures", each.year, each.measures) for n, each in changes]
    return [("measures", 1, policy.measures), *scheduled]
