"""Modern worlds with some of their chance taken out, so that results can be worked by hand."""

from dataclasses import replace

import numpy as np

from finman import Decisions, Scenario, fund
from finman.engine.batch import play_batch
from finman.engine.world import World
from finman.institution.events.event import Event
from finman.institution.rules import Rules

STILL = {
    "recruitment_spread": 0,
    "regime_spread": 0,
    "least_creep": 0,
    "most_creep": 0,
    "jump_chance": 0,
    "hyperstability": 0,
    "market_spread": 0,
}
# Ten years of files cost more to record than a short term does to play.
SHORT_PAST = {"research": {"history_years": 2}}


def modern(species="grouper", *, drift=None, rules=None, events=(), **scenario):
    """With no events unless they are given. `drift=STILL` stops the sea from drifting."""
    rules = dict(rules or {})
    rules["modern"] = {**rules.get("modern", {}), **({"drift": drift} if drift else {})}
    chosen = Scenario(**{"species": species, "edition": "modern", "seed": 1, **scenario})
    return World.create(chosen, rules=Rules.model_validate(rules), events=events)


def played(world, measures, games=1, split=None):
    """Each year's outcome. `measures` is a strategy, or those that stand all term."""
    strategy = measures if callable(measures) else lambda desk: fund(desk, measures, split)
    return list(play_batch(world, strategy, range(games)))


def side_by_side(strategies, games):
    """A strategy for a batch in which each of these has so many games, one after another."""

    def part(desk, own):
        targets = (m.at_msy for m in desk.post.declaration.measures.values() if m.at_msy)
        report = {key: desk.report[key][own] for key in ("spawning", "spawning_msy", *targets)}
        measures = {key: value[own] for key, value in desk.measures.items()}
        affairs = desk.affairs._make(array[..., own] for array in desk.affairs)
        return replace(
            desk, budget=desk.budget[own], measures=measures, report=report, affairs=affairs
        )

    def joined(tables, missing):
        keys = dict.fromkeys(key for table in tables for key in table)
        return {
            key: np.concatenate([np.full(games, table.get(key, missing)) for table in tables])
            for key in keys
        }

    def decide(desk):
        each = [s(part(desk, slice(n * games, (n + 1) * games))) for n, s in enumerate(strategies)]
        lines = "research", "enforcement", "development"
        return Decisions(
            joined([own.measures for own in each], np.nan),
            *(np.concatenate([getattr(own, line) for own in each]) for line in lines),
            joined([own.programmes for own in each], 0.0),
            joined([own.investments for own in each], 0.0),
            np.concatenate([np.full(games, -1) if o.answer is None else o.answer for o in each]),
        )

    return decide


def policed(measures):
    """With patrols in full, however many kinds of measure there are, and nothing else."""
    return lambda desk: Decisions(measures, enforcement=desk.budget)


def event(key="storm", first=None, **fields):
    """One with the answers "act", whose keys are `first`, and "wait", which does nothing."""
    act = {"key": "act", "label": "Act", "news": "Acted.", **(first or {})}
    wait = {"key": "wait", "label": "Wait", "news": "Waited.", "default": True}
    words = dict.fromkeys(("title", "speaker", "text", "teaches"), key)
    return Event.model_validate({"key": key, **words, "answers": [act, wait], **fields})
