"""A game's events as tables, so that a whole batch draws them and feels them at once."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from finman.core.arrays import Array, Counts, Mask
from finman.core.chance import Chance
from finman.core.errors import FinmanError, choices
from finman.institution.events.draw import Draw
from finman.institution.events.event import HORIZON, Effects, Event, Sign
from finman.institution.modern.affairs import NO_EVENT
from finman.text import tr

MOST_ANSWERS = 3
FORGOTTEN = 25  # years, after which any event may come again


class Impact(NamedTuple):
    """All that the answers so far do to one year, in the units of `Effects`."""

    fleets: Array
    conservationists: Array
    minister: Array
    budget: Array
    price: Array
    cost: Array
    fishing: Array
    power: Array
    recruitment: Array
    stock: Array
    patrols: Array
    surveys: Array
    review: Array
    refund: Array


class EventHistory(NamedTuple):
    """What has been answered. How a risk fell is in here before it is told."""

    answered: NDArray[Any]  # for each event: 0, or 1 more than the position of its answer
    recent: NDArray[Any]  # the `outcome` of each of the last years, newest first


def outcome(event: Counts | int, answer: Counts | int, struck: Mask | bool) -> Counts:
    """One number for an event, its answer, and whether that answer's risk struck; 0 for none."""
    return np.asarray((1 + 2 * (event * MOST_ANSWERS + answer) + struck) * (event != NO_EVENT))


def amounts(effects: Effects) -> Array:
    """In the order of `Impact`."""
    return np.array(attrgetter(*Impact._fields)(effects), dtype=float)


class Deck:
    """Draws are keyed by each event's own name, so adding one does not reshuffle the others."""

    def __init__(self, events: Sequence[Event], chance_of_one: float) -> None:
        self.events, self._chance_of_one = tuple(events), chance_of_one
        self.position = {event.key: index for index, event in enumerate(events)}
        # Each of these has a last row for NO_EVENT.
        self.defaults = np.array([*(event.default for event in events), 0])
        self.answer_counts = np.array([*(len(event.answers) for event in events), MOST_ANSWERS])
        self._risks = np.zeros((len(events) + 1, MOST_ANSWERS))
        for row, event in enumerate(events):
            for column, answer in enumerate(event.answers):
                self._risks[row, column] = answer.risk.chance if answer.risk else 0

    @cached_property
    def stored(self) -> tuple[dict[str, Any], ...]:
        """The events as a save holds them."""
        return tuple(event.model_dump(mode="json", exclude_defaults=True) for event in self.events)

    def answer_named(self, event: int, key: str) -> int:
        """Its position. Raises FinmanError if the event has no such answer."""
        keys = [answer.key for answer in self.events[event].answers]
        if key not in keys:
            problem = tr("'{event}' has no answer '{key}'.", event=self.events[event].key, key=key)
            raise FinmanError(problem, choices(key, keys))
        return keys.index(key)

    def chosen(self, event: Counts, answer: str | Counts | None) -> Counts:
        """The position of the answer in each game, where none that is given is the default."""
        usual: Counts = self.defaults[event]
        if answer is None:
            return usual
        if isinstance(answer, str):
            for index in set(event.tolist()) - {NO_EVENT}:
                usual[event == index] = self.answer_named(index, answer)
            return usual
        given = np.asarray(answer)
        if (
            given.dtype.kind not in "iu"
            or given.shape not in ((), (1,), event.shape)
            or (given >= self.answer_counts[event]).any()
        ):
            raise FinmanError(
                tr("The answer is not one of the dilemma's."),
                tr("Give its key, or an array with its position from 0 in each replicate."),
            )
        return np.where(given < 0, usual, given)

    @cached_property
    def expected(self) -> NDArray[np.float32]:
        """By event and answer: each effect, summed over its years and weighed by its chance."""
        outcomes = self._table.sum(axis=0)[1:].reshape(-1, MOST_ANSWERS, 2, len(Impact._fields))
        risk = self._risks[:-1, :, None]
        mean = (1 - risk) * outcomes[:, :, 0] + risk * outcomes[:, :, 1]
        return np.pad(mean, ((0, 1), (0, 0), (0, 0))).astype(np.float32)

    def no_history(self, replicates: int) -> EventHistory:
        """Before the first year."""
        answered = np.zeros((len(self.events), replicates), np.int8)
        return EventHistory(answered, np.zeros((HORIZON, replicates), np.int64))

    def answer(
        self, history: EventHistory, event: Counts, answer: Counts, chance: Chance
    ) -> EventHistory:
        """With this year's answer, and its risk settled."""
        (luck,) = chance.quick_uniforms("event risk", 1)
        latest = outcome(event, answer, luck < self._risks[event, answer])
        answered = history.answered.astype(np.int8)
        if chance.year % FORGOTTEN == 0:
            answered[:] = 0
        games = np.flatnonzero(event != NO_EVENT)
        answered[event[games], games] = answer[games] + 1
        recent = np.concatenate([latest[None], history.recent[:-1].astype(np.int64, copy=False)])
        return EventHistory(answered, recent)

    def impact(self, history: EventHistory) -> Impact:
        """Of this year's answer and the earlier ones, on this year."""
        recent = history.recent.astype(np.int64, copy=False)
        total = self._table[0].take(recent[0], axis=0)
        for table, past in zip(self._table[1:], recent[1:], strict=True):
            total += table.take(past, axis=0)
        return Impact(*np.ascontiguousarray(np.transpose(total), dtype=float))

    def coming(self, history: EventHistory, effect: str) -> Array:
        """One effect of the answers so far, on the year after this one."""
        later = self._table[1:, :, Impact._fields.index(effect)]
        recent = history.recent[:-1].astype(np.int64, copy=False)
        return np.asarray(np.take_along_axis(later, recent, axis=1).sum(axis=0))

    def setbacks(self, recent: Counts) -> Iterator[tuple[str, str]]:
        """The event and answer of each risk that strikes this year, in one game's `recent`."""
        for age, number in enumerate(recent.tolist()):
            if number and (number - 1) % 2:
                index, place = divmod((number - 1) // 2, MOST_ANSWERS)
                answer = self.events[index].answers[place]
                if answer.risk and answer.risk.after == age:
                    yield self.events[index].key, answer.key

    def draw(self, history: EventHistory, sign: Callable[[Sign], Array], chance: Chance) -> Array:
        """The event of `chance.year`: the allowed one with the best ticket, or NO_EVENT."""
        return self._draw(history.answered, sign, chance)

    @cached_property
    def _draw(self) -> Draw:
        return Draw(self.events, self._chance_of_one)

    @cached_property
    def _table(self) -> NDArray[np.float32]:
        """By years since the answer, outcome and kind of effect."""
        rows = 1 + 2 * MOST_ANSWERS * len(self.events)
        table = np.zeros((HORIZON, rows, len(Impact._fields)), np.float32)
        for index, event in enumerate(self.events):
            for place, answer in enumerate(event.answers):
                spared, struck = (outcome(index, place, risk) for risk in (False, True))
                sure = [(each, [spared, struck]) for each in (*event.effects, *answer.effects)]
                for effects, outcomes in [
                    *sure,
                    *([(answer.risk, [struck])] if answer.risk else []),
                ]:
                    table[effects.after : effects.after + effects.years, outcomes] += amounts(
                        effects
                    )
        return table


NO_EVENTS = Deck((), 0)
