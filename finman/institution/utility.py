"""How the constituency scores a year: five attributes in one utility (§12)."""

import math
from functools import cache
from typing import Annotated, Generic, NamedTuple, TypeVar

import numpy as np
from pydantic import Field

from finman.core.arrays import Array
from finman.core.schema import Fraction, NonNegative, Settings
from finman.institution.budget import Spending

T = TypeVar("T")


class Attributes(NamedTuple, Generic[T]):
    """The five things that the constituency scores, each from 0 to 1."""

    newness: T
    conservation: T
    industry: T
    development: T
    restraint: T


Weight = Annotated[float, Field(ge=0.01, le=0.99)]
Power = Annotated[float, Field(gt=0, le=100)]
Weights = tuple[Weight, Weight, Weight, Weight, Weight]
Steps = tuple[Fraction, Fraction, Fraction, Fraction]


class ScoreRules(Settings):
    """Lists of five run in the order of `Attributes`."""

    newness_decay: NonNegative = 0.45
    kinds_of_measure: Annotated[int, Field(ge=1, le=100)] = 4
    routine_change: Fraction = 0.15  # a limit may be cut this much in a year unremarked,
    creeping_change: Fraction = 0.4  # and this much in all
    # What a dollar left unspent counts for, beside a dollar of development (§5.4.3).
    surplus_influence: Annotated[float, Field(ge=-1, le=1)] = Field(
        default=0, exclude_if=lambda influence: not influence
    )
    exponents: tuple[Power, Power, Power, Power, Power] = (
        1.7095113, 0.3653681, 0.5, 0.7774211, 13.513407,
    )  # fmt: skip
    balanced: Weights = (0.8, 0.45, 0.4, 0.6, 0.8)
    conservation: Weights = (0.8, 0.85, 0.2, 0.6, 0.8)
    industry: Weights = (0.8, 0.15, 0.7, 0.6, 0.8)
    # Where each attribute, and then the utility, moves up the five-step scale shown in play.
    attribute_steps: tuple[Steps, Steps, Steps, Steps, Steps] = (
        (0.2, 0.35, 0.55, 0.8),
        (0.2, 0.4, 0.55, 0.75),
        (0.002, 0.04, 0.2, 0.5),
        (0.2, 0.45, 0.7, 0.95),
        (0.6, 0.8, 0.9, 0.99),
    )
    utility_steps: Steps = (0.75, 0.83, 0.88, 0.95)


def attributes(
    year: int,
    abundance: Array,
    profitability: Array,
    spending: Spending,
    ideal_development: float,
    enacted: Array,
    rules: ScoreRules,
) -> Attributes[Array]:
    """`abundance` is the population over the virgin one; `profitability` is as for the budget."""
    favours = spending.development - spending.unassigned
    if rules.surplus_influence:
        favours = favours + rules.surplus_influence * (spending.budget - spending.spent)
    raw = (
        np.array(math.exp(-rules.newness_decay * (year - 1))),
        abundance,
        profitability,
        favours / (ideal_development * spending.budget),
        1 - enacted / rules.kinds_of_measure,
    )
    return Attributes(*(np.clip(x, 0, 1) for x in raw))


def awards(scores: Attributes[Array], rules: ScoreRules) -> Attributes[Array]:
    """The utility of each attribute by itself (Table 12.6.1)."""
    return Attributes(*(x**b for x, b in zip(scores, rules.exponents, strict=True)))


def utility(single: tuple[Array, ...], weights: tuple[float, ...]) -> Array:
    """Eq. 12.6.4, arranged so that it holds for the additive case, K = 0, as well."""
    k = interaction(weights)
    total: Array = np.array(0.0)
    for weight, award in zip(weights, single, strict=True):
        total = total + weight * award * (1 + k * total)
    return np.asarray(np.clip(total, 0, 1))


@cache
def interaction(weights: tuple[float, ...]) -> float:
    """The K at which the best possible year scores 1 (eq. 12.6.5), by bisection."""

    def best_year(k: float) -> float:
        total = 0.0
        for weight in weights:
            total += weight * (1 + k * total)
        return total

    low, high = -1.0, 1e6
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if best_year(middle) < 1 else (low, middle)
    return (low + high) / 2


def step(value: float, steps: Steps) -> int:
    """A place on the five-step scale, from 1."""
    return 1 + sum(value >= edge for edge in steps)
