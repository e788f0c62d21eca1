"""What a manager decides in a year, and whether it is legal."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import cast

import numpy as np
from numpy.typing import NDArray

from finman.core.arrays import Array, Counts
from finman.core.errors import FinmanError, choices
from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Declaration
from finman.fisheries.measures import Regulations
from finman.fisheries.modern_declaration import MODERN_MEASURES
from finman.institution.budget import Investment, Spending
from finman.institution.events.deck import Deck
from finman.institution.modern.affairs import Affairs
from finman.text import money, tr
from finman.text.numbers import exact

Amount = Array | float  # one for each replicate, or one for all

ROUNDING = 0.005  # dollars; shares of a budget seldom add up to the last bit
_PROGRAMMES = tuple(Programme)


@dataclass(frozen=True)
class Decisions:
    """A year's measures, and its spending in dollars.

    `measures` is the whole proposal: one that is left out, or NaN, is lifted.
    """

    measures: Mapping[str, Amount] = field(default_factory=dict)
    research: Amount = 0.0
    enforcement: Amount = 0.0
    development: Amount = 0.0
    programmes: Mapping[Programme, Amount] = field(default_factory=dict)
    investments: Mapping[Investment, Amount] = field(default_factory=dict)
    # To the dilemma on the desk: the answer's key, or its key or position in each game. None,
    # an empty key or a position under 0 takes the default.
    answer: str | NDArray[np.str_] | Counts | None = None

    def __post_init__(self) -> None:
        for name in "measures", "programmes", "investments":
            table = getattr(self, name)
            if not isinstance(table, Mapping) or not all(isinstance(key, str) for key in table):
                raise FinmanError(
                    tr("'{name}' is not a dict.", name=name), tr("Give each one's name and amount.")
                )

    def proposal(self, declaration: Declaration, replicates: int) -> Regulations:
        """The measures as arrays. Raises FinmanError unless each is declared and in range."""
        proposal = {}
        for key, amount in self.measures.items():
            if key not in declaration.measures:
                if key in MODERN_MEASURES and not any(
                    k in declaration.measures for k in MODERN_MEASURES
                ):
                    raise only_modern(key)
                raise FinmanError(
                    tr("This fishery has no measure '{key}'.", key=key),
                    choices(key, declaration.measures),
                )
            measure, value = declaration.measures[key], _array(key, amount, replicates)
            wrong = ~(np.isnan(value) | measure.allows(value))
            if wrong.any():
                raise FinmanError(
                    tr(
                        "The measure {key} cannot be {value}.",
                        key=key,
                        value=exact(value[wrong][0]),
                    ),
                    tr("Allowed: {values}.", values=measure.allowed),
                )
            proposal[key] = value
        return proposal

    def spending(self, budget: Array, on_offer: Collection[Investment] = ()) -> Spending:
        """The money as arrays, whether or not it fits the budget."""
        for name in self.programmes:
            if name not in _PROGRAMMES:
                raise FinmanError(
                    tr("There is no programme '{name}'.", name=name), choices(name, Programme)
                )

        for investment in self.investments:
            if not on_offer:
                raise only_modern("investments")
            if investment not in on_offer:
                problem = tr("There is no investment '{name}'.", name=investment)
                raise FinmanError(problem, choices(investment, on_offer))

        def dollars(name: str, amount: Amount) -> Array:
            value = _array(name, amount, len(budget))
            if not value.min() >= 0:
                raise FinmanError(
                    tr("Spending on {key} is negative or not a number.", key=name),
                    tr("Give $0 or more."),
                )
            return value

        return Spending(
            budget,
            dollars("research", self.research),
            dollars("enforcement", self.enforcement),
            dollars("development", self.development),
            {name: dollars(name, self.programmes.get(name, 0.0)) for name in _PROGRAMMES},
            {Investment(name): dollars(name, paid) for name, paid in self.investments.items()},
        )

    def answers(self, deck: Deck, affairs: Affairs | None) -> Counts:
        """The answer's position in each game. Raises FinmanError if there is no such answer."""
        if affairs is None:
            if self.answer is not None:
                raise only_modern("answer")
            return np.zeros(1, np.int64)
        event, answer = affairs.event.astype(np.int64), self.answer
        if not isinstance(answer, np.ndarray) or answer.dtype.kind != "U":
            return deck.chosen(event, cast("str | Counts | None", answer))
        if answer.shape != event.shape:
            raise FinmanError(
                tr("The answer is not one of the dilemma's."),
                tr("Give an array with one key for each replicate."),
            )
        chosen = deck.chosen(event, None)
        for key in sorted(set(answer.tolist()) - {""}):
            chosen[answer == key] = deck.chosen(event[answer == key], key)
        return chosen


def only_modern(option: str) -> FinmanError:
    """The refusal of an option that the classic edition lacks."""
    return FinmanError(
        tr("'{option}' belongs to the modern edition, and this game is classic.", option=option),
        tr("Leave it out, or choose the edition 'modern'."),
    )


def check_affordable(spending: Spending) -> None:
    """Raise FinmanError if the budget, or the research budget within it, is overspent."""
    slack = ROUNDING + 1e-12 * spending.budget
    if ((over := spending.spent - spending.budget) > slack).any():
        raise FinmanError(
            tr("The budget is overspent by {amount}.", amount=money(min(over.max(), 1e15))),
            tr("Cut research, patrols or development."),
        )
    if (spending.unassigned < -slack).any():
        raise FinmanError(
            tr(
                "The programmes cost {amount} more than the research budget.",
                amount=money(min(-spending.unassigned.min(), 1e15)),
            ),
            tr("Cut a programme, or give research more."),
        )


def _array(name: str, amount: Amount, replicates: int) -> Array:
    try:
        value = np.asarray(amount, dtype=float)
        return value if value.shape == (replicates,) else np.full(replicates, value)
    except (TypeError, ValueError):
        raise FinmanError(
            tr("{key} is not a number.", key=name),
            tr("Give one number, or an array with one for each replicate."),
        ) from None
