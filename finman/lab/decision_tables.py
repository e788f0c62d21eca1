"""A decision table made by simulation, with its strategies and its states of nature."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from finman.core.errors import FinmanError
from finman.core.parsing import parse_number
from finman.engine.desk import Strategy
from finman.engine.policy import HarvestRule
from finman.engine.scenario import Edition
from finman.engine.strategies import open_access, steward
from finman.engine.world import World
from finman.lab.criteria import DecisionTable
from finman.lab.limits import NO_LIMITS, Limits
from finman.lab.performance import statistics
from finman.lab.simulation import Progress, run
from finman.lab.variants import scaled
from finman.text import percent, tr

SETBACKS = 0.2, 0.1, 0.05  # how hard a built-in state of nature hits its parameters

States = Mapping[str, Mapping[str, float]]  # for each state, a factor for each parameter


def usual_strategies(edition: Edition = Edition.CLASSIC) -> dict[str, Strategy]:
    """The steward, with a more cautious and a bolder colleague, against no management."""
    usual = steward.in_edition(edition)
    rules = ((usual.rule or HarvestRule()).model_copy(update={"level": x}) for x in (0.5, 1.0))
    cautious, bold = (usual.model_copy(update={"rule": rule}) for rule in rules)
    return {"cautious": cautious, "steward": steward, "bold": bold, "open-access": open_access}


def usual_states(world: World) -> States:
    """Each setback at the first size that still leaves a fishery. A milder one says its size."""
    states: dict[str, Mapping[str, float]] = {tr("normal"): {}}
    for name, ways in world.species.hardships.items():
        for size in SETBACKS:
            factors = {key: (1 + size) ** way for key, way in ways.items()}
            with suppress(FinmanError):
                scaled(world, factors)
                label = name.label
                states[label if size == SETBACKS[0] else f"{label} ({percent(size)})"] = factors
                break
    return states


def parse_states(texts: Sequence[str]) -> States:
    """States of nature as they are typed after --state."""
    states = dict(map(_parse_state, texts))
    if len(states) < len(texts):
        raise FinmanError(tr("Two states of nature have the same name."), tr("Give each its own."))
    return states


def _parse_state(text: str) -> tuple[str, dict[str, float]]:
    """From "cheap fish: market.price=0.7", with more parameters after semicolons."""
    name, _, changes = text.partition(":")
    factors = {}
    for change in filter(str.strip, changes.split(";")):
        key, equals, factor = change.partition("=")
        if not equals:
            raise FinmanError(
                tr("'{text}' has no factor.", text=change.strip()),
                tr("Write it as market.price=0.7."),
            )
        factors[key.strip().lower()] = parse_number(factor, most=100, percent_of=1)
    if not name.strip() or "=" in name:
        raise FinmanError(
            tr("'{text}' has no name.", text=text),
            tr("Write it as 'cheap fish: market.price=0.7'."),
        )
    return name.strip(), factors


def simulate_decision_table(
    world: World,
    strategies: Mapping[str, Strategy],
    states: States,
    statistic: str,
    replicates: int,
    probabilities: Sequence[float] | None = None,
    progress: Progress | None = None,
    limits: Limits = NO_LIMITS,
) -> DecisionTable:
    """Each payoff is the statistic's mean over the term, negated if less of it is better."""
    names = list(strategies), list(states)
    DecisionTable(*names, np.zeros((len(strategies), len(states))), probabilities)  # refuse early
    worlds = []
    for name, factors in states.items():
        try:
            worlds.append(scaled(world, factors))
        except FinmanError as error:
            raise error.at(tr("Under '{state}'", state=name)) from None
    sign = -1 if statistics(world, limits)[statistic].lower_is_better else 1
    payoffs = [
        [
            sign
            * run(w, name, s, replicates, cores=None, progress=progress, limits=limits)
            .results[statistic]["term"]
            .mean
            for w in worlds
        ]
        for name, s in strategies.items()
    ]
    return DecisionTable(*names, payoffs, probabilities)
