"""What the player knows of the work of events: all of it, but for a risk that is not yet told."""

from collections.abc import Iterator

import numpy as np

from finman.game.knowledge import Knowledge
from finman.game.records import Answered, Plan
from finman.institution.events.event import HORIZON, Effects
from finman.institution.modern.investments import compliance


def effects_in(knowledge: Knowledge, year: int, answer: str | None = None) -> Iterator[Effects]:
    """Those that work in a year. `answer` is to the dilemma on the desk, if it is not the usual."""
    deck, given, setbacks = knowledge.post.deck, dict[int, Answered](), set[tuple[int, str]]()
    for served in knowledge.served[max(year - HORIZON, 0) : year]:
        if affairs := served.bulletin.affairs:
            given |= {served.year: affairs.dilemma} if affairs.dilemma else {}
            setbacks |= {(served.year, each.event) for each in affairs.setbacks}
    if event := knowledge.event:
        answer = answer or event.answers[event.default].key
        given[knowledge.year] = Answered(event=event.key, answer=answer)
    for then, each in given.items():
        event = deck.events[deck.position[each.event]]
        chosen = next((a for a in event.answers if a.key == each.answer), None)
        chosen = chosen or event.answers[event.default]
        risk = chosen.risk
        struck = [risk] if risk and (then + risk.after, event.key) in setbacks else []
        for effects in *event.effects, *chosen.effects, *struck:
            if 0 <= year - then - effects.after < effects.years:
                yield effects


def patrol_work(knowledge: Knowledge, plan: Plan) -> float:
    """What a dollar of patrols does this year, where 1 is usual."""
    return max(1 + sum(e.patrols for e in effects_in(knowledge, knowledge.year, plan.answer)), 0)


def survey_work(knowledge: Knowledge, plan: Plan) -> float:
    """What a dollar of surveys does this year, where 1 is usual."""
    return max(1 + sum(e.surveys for e in effects_in(knowledge, knowledge.year, plan.answer)), 0)


def patrols_enough(knowledge: Knowledge, plan: Plan) -> float:
    """The dollars that would enforce the plan, as events leave the patrols. 0 if none would."""
    work = patrol_work(knowledge, plan)
    return knowledge.patrols_needed(plan) / work if work else 0.0


def expected_cover(knowledge: Knowledge, plan: Plan) -> float:
    """The share of the enforcement that the plan needs which it would get, from 0 to 1."""
    needed, work = knowledge.patrols_needed(plan), plan.enforcement * patrol_work(knowledge, plan)
    cover = min(work / needed, 1) if needed else 1.0
    if knowledge.affairs is None:
        return cover
    rules = knowledge.post.modern.money
    return compliance(np.array([cover]), knowledge.affairs_with(plan), rules).item()
