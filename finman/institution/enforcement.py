"""From the rules on paper to the rules at sea (§9)."""

from typing import Annotated

import numpy as np
from pydantic import Field

from finman.core.arrays import Array, divide
from finman.core.schema import Fraction, NonNegative, Settings
from finman.fisheries.entry import Exponent
from finman.fisheries.measures import Kind, Measure, Regulations, Stricter
from finman.institution.regulations import Measures, kinds_in_force

Cap = Annotated[float, Field(ge=0, le=100)]


class EnforcementRules(Settings):
    """What patrols cost, in dollars a year, and how far boats cheat when patrols lack money."""

    cost_per_kind: NonNegative = 100_000
    effort_exponent: Exponent = 1.5
    most_extra_effort: Cap = 3  # times the limit
    size_exponent: Exponent = 1.5
    most_undersize: Cap = 3  # notches, such as age classes
    catch_exponent: Exponent = 2
    most_extra_catch: Cap = 1  # times the limit
    lawless_below: Fraction = 0.5  # the patrol cover under which some boats ignore every rule


def patrols_needed(measures: Measures, regulations: Regulations, rules: EnforcementRules) -> Array:
    """The dollars that would fully enforce these measures for a year."""
    return rules.cost_per_kind * kinds_in_force(measures, regulations)


def patrol_cover(spent: Array, needed: Array) -> Array:
    """The patrols' money as a share of their need, from 0 to 1."""
    return np.minimum(divide(spent, needed, empty=1.0), 1)


def at_sea(
    measures: Measures, regulations: Regulations, cover: Array, rules: EnforcementRules
) -> Regulations:
    """The measures as the boats keep them, with this patrol cover."""
    if (cover >= 1).all():
        return regulations
    return {key: evaded(measures[key], value, cover, rules) for key, value in regulations.items()}


def obeyed(control: Array | None, cover: Array, rules: EnforcementRules) -> Array | None:
    """The share of the fishing that heeds the rules at all; None when all of it does.

    Without this, a limit written four times too tight would need no patrols.
    """
    if (cover >= rules.lawless_below).all():
        return control
    return np.minimum(cover / rules.lawless_below, 1) * (1 if control is None else control)


def evaded(measure: Measure, value: Array, cover: Array, rules: EnforcementRules) -> Array:
    """What a measure amounts to when patrols have only `cover` of the money that they need."""
    shortfall: Array = 1 / np.maximum(cover, 1e-12) - 1
    if measure.stricter is Stricter.NEITHER:
        return value
    match measure.kind:
        case Kind.EFFORT:
            extra: Array = np.minimum(shortfall**rules.effort_exponent, rules.most_extra_effort)
            return value * (1 + extra)
        case Kind.CATCH:
            extra = np.minimum(shortfall**rules.catch_exponent, rules.most_extra_catch)
            return value * (1 + extra)
        case Kind.SIZE:
            notches = np.minimum(np.rint(shortfall**rules.size_exponent), rules.most_undersize)
            # Cheats take no smaller fish than they would with no limit at all.
            floor = np.minimum(value, max(measure.neutral, measure.least))
            return np.maximum(value - notches * (measure.step or 1), floor)
        case Kind.SEASON:
            return value * cover
        case Kind.MARKET | Kind.AID:
            # Full cover must give back the value to the last bit, as `at_sea` does.
            return np.where(cover < 1, measure.neutral + (value - measure.neutral) * cover, value)
