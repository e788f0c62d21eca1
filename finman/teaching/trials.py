"""The adviser's trials: each change to a measure, projected on the same few seas."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from finman.engine.world import World
from finman.fisheries.measures import Kind, Measure, Stricter
from finman.fisheries.modern_declaration import CATCH_SHARES, RULE_THRESHOLD, RULES
from finman.game.drafting import carried_forward
from finman.game.knowledge import Knowledge
from finman.teaching.forecast import projection
from finman.teaching.projection import Fan

SEAS = 24
FIRST_TRIES = 0.2, 0.45  # of the way from a new measure's loosest value to its strictest
QUOTA = 0.9  # of MSY
PROFIT_WEIGHT, JOBS_WEIGHT = 0.5, 0.25  # beside 1 each for the stock and the catch

Measures = dict[str, float]


@dataclass(frozen=True)
class MeasureTrial:
    """One measure at another value, or lifted. Changes are shares of the ten years' mean."""

    key: str
    value: float | None
    stock: float
    catch: float
    gain: float  # in stock up to its target, catch, profit and jobs together


@dataclass(frozen=True)
class Trials:
    """Each is measured against the measures that the adviser would set."""

    advised: Fan
    draft_gain: float  # of the player's draft as it is; no more than its gain in stock
    changes: tuple[MeasureTrial, ...]  # best first


def trials(world: World, knowledge: Knowledge, advised: Measures, draft: Measures) -> Trials:
    """Every measure is taken to be enforced. Raises FinmanError if there is no fleet count."""
    changes = [
        (measure.key, value)
        for measure in knowledge.post.declaration.measures.values()
        for value in dict.fromkeys(_values(measure, advised, knowledge))
        if value != advised.get(measure.key)
    ]
    plans = [advised, draft, *(changed(advised, key, value) for key, value in changes)]
    measures = {
        key: np.repeat([plan.get(key, np.nan) for plan in plans], SEAS)
        for key in knowledge.post.declaration.measures
        if any(key in plan for plan in plans)
    }
    free = world.rules.enforcement.model_copy(update={"cost_per_kind": 0})
    world = replace(world, rules=world.rules.model_copy(update={"enforcement": free}))
    decisions = replace(carried_forward(knowledge).decisions, measures=measures)
    fan = projection(world, knowledge, SEAS, len(plans)).fan(decisions)

    figures = fan.stock, np.minimum(fan.stock, 1), fan.catch, 1 + fan.profit_rate, fan.jobs
    means = np.array([each.reshape(-1, len(plans), SEAS).mean(axis=(0, 2)) for each in figures])
    stock, _, catch, profit, jobs = means / np.maximum(means[:, :1], 1e-9) - 1
    health = means[1] - means[1, 0]
    gain = health + catch + PROFIT_WEIGHT * profit + JOBS_WEIGHT * jobs
    found = [
        MeasureTrial(key, value, float(stock[n]), float(catch[n]), float(gain[n]))
        for n, (key, value) in enumerate(changes, 2)
    ]
    first = Fan(*(each[:, :SEAS] for each in vars(fan).values()))
    found.sort(key=lambda trial: -trial.gain)
    return Trials(first, float(min(gain[1], health[1])), tuple(found))


def changed(measures: Measures, key: str, value: float | None) -> Measures:
    """With one measure set, or lifted. A closure's first month is lifted with it."""
    if value is not None:
        return {**measures, key: value}
    gone = {key, "closed_from"} if key == "closed_months" else {key}
    return {name: kept for name, kept in measures.items() if name not in gone}


def _values(measure: Measure, plan: Measures, knowledge: Knowledge) -> Iterator[float | None]:
    """Those worth a trial. Limits on effort and harvest rules have advice of their own."""
    now, span = plan.get(measure.key), measure.most - measure.least
    if measure.key in (*RULES.values(), RULE_THRESHOLD, CATCH_SHARES) or (
        measure.kind is Kind.EFFORT and measure.at_msy
    ):
        return
    if measure.key == "closed_from":
        yield from (1.0, 4.0, 7.0, 10.0) if "closed_months" in plan else ()
        return
    if measure.reaches:
        yield from _buy_backs(measure, now, knowledge)
        return
    if now is not None:
        notch = measure.step or 0.2 * now
        tries = [now - notch, now + notch]
        yield None
    elif measure.at_msy:
        at_msy = float(knowledge.known.get(measure.at_msy, 0))
        tries = [QUOTA * at_msy] if at_msy and RULES[measure.kind] not in plan else []
    elif measure.stricter is Stricter.LOWER:
        tries = [measure.most - share * span for share in FIRST_TRIES]
    else:
        tries = [measure.least + share * span for share in FIRST_TRIES]
    yield from (rounded(measure, value) for value in tries)


def _buy_backs(measure: Measure, now: float | None, knowledge: Knowledge) -> Iterator[float | None]:
    """Some of the boats that are working, and no more than the development money pays for."""
    declaration, known = knowledge.post.declaration, knowledge.known
    bought = round(float(known.get(str(measure.reaches), 0)))
    boats = float(known.get(declaration.key("capacity", measure.fleet or ""), 0))
    if now is not None:
        yield None
    for share in FIRST_TRIES:
        plan = carried_forward(knowledge)
        total = rounded(measure, bought + int(share * boats))
        bill = knowledge.aid_needed(plan.model_copy(update={"measures": {measure.key: total}}))
        if 0 < bill <= plan.development:
            yield total


def rounded(measure: Measure, value: float) -> float:
    """An allowed value, to two figures."""
    return float(measure.nearest(np.array(float(f"{value:.2g}"))))
