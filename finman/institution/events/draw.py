"""Which event each game of a batch meets next."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from operator import ge, le
from typing import Any

import numpy as np
from numpy.typing import NDArray

from finman.core.arrays import Array, Mask
from finman.core.chance import Chance
from finman.institution.events.event import Event, Sign

Comparison = Callable[[Any, float], Any]

FIRST_YEAR = 2  # of an event that names none, so that a newcomer has a year to look round


class Draw:
    """The events' conditions, gathered by sign, and the events, gathered by weight."""

    def __init__(self, events: Sequence[Event], chance_of_one: float) -> None:
        self._keys, self._chance_of_one = [event.key for event in events], chance_of_one
        self._undated = [row for row, event in enumerate(events) if Sign.YEAR not in event.when]
        self._bounds: dict[Sign, list[tuple[int, Comparison, float]]] = defaultdict(list)
        self._sequels: list[tuple[int, int, int | None]] = []  # each with what it follows
        self._kinds: dict[tuple[int, bool], list[int]] = defaultdict(list)
        for row, event in enumerate(events):
            self._kinds[event.weight, event.certain].append(row)
            for name, bounds in event.when.items():
                if bounds.at_least is not None:
                    self._bounds[name].append((row, ge, bounds.at_least))
                if bounds.at_most is not None:
                    self._bounds[name].append((row, le, bounds.at_most))
            if event.follows:
                key, _, answer = event.follows.partition(".")
                earlier = self._keys.index(key)
                answers = [each.key for each in events[earlier].answers]
                self._sequels.append((row, earlier, answers.index(answer) + 1 if answer else None))

    def __call__(
        self, answered: NDArray[Any], sign: Callable[[Sign], Array], chance: Chance
    ) -> Array:
        """The event of `chance.year`: the allowed one with the best score, or NO_EVENT."""
        allowed = self._allowed(answered, sign, chance.year)
        tickets = chance.tickets("events")
        (luck,) = chance.quick_uniforms("event", 1)
        eventful = luck < self._chance_of_one
        # An entry has a ticket or a score in its upper bits, and the event in the lowest eight.
        best = np.zeros(chance.replicates, np.uint32)
        for (weight, certain), rows in self._kinds.items():
            entries = tickets([self._keys[row] for row in rows])
            entries <<= 8
            entries |= np.array(rows, np.uint16)[:, None] + 1
            entries *= allowed[rows]
            leader = entries.max(axis=0)  # of one weight, only the highest ticket needs a score
            entry = _scores(weight, certain).take(leader >> 8) | leader & 0xFF
            best = np.maximum(best, entry * (leader > 0 if certain else (leader > 0) & eventful))
        return np.asarray((best & 0xFF) - 1.0)

    def _allowed(self, answered: NDArray[Any], sign: Callable[[Sign], Array], year: int) -> Mask:
        allowed: Mask = answered == 0
        if year < FIRST_YEAR:
            allowed[self._undated] = False
        for name, bounds in self._bounds.items():
            value = sign(name)
            for row, compare, bound in bounds:
                if value.size > 1:  # numpy is slow to spread one truth over many games
                    allowed[row] &= compare(value, bound)
                elif not compare(value.item(), bound):
                    allowed[row] = False
        for row, earlier, answer in self._sequels:
            allowed[row] &= answered[earlier] == answer if answer else answered[earlier] > 0
        return allowed


@cache
def _scores(weight: int, certain: bool) -> NDArray[np.uint32]:
    """By ticket. Of draws raised to 1 ÷ weight, each is the largest in proportion to its weight."""
    scores = ((np.arange(256) + 0.5) / 256) ** (1 / weight) + certain
    return np.asarray(np.floor(scores * 2**22) * 256, np.uint32)
