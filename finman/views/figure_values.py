"""A reported figure in words. Every view takes it from here, so that it has one rounding."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from finman.fisheries.sums import Sum
from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.text import Unit, quantity, tr
from finman.text.units import SHARE, last_place, rounded

MOST_MOVED = 4  # figures of one family that may be rounded the other way


def figure_value(knowledge: Knowledge, key: str, year: int | None = None) -> str:
    """For a table: last year's, unless a year is named. An older one is not passed off for it."""
    year = knowledge.year - 1 if year is None else year
    if (estimate := knowledge.series(key).get(year)) is None:
        return tr("unknown")
    unit = knowledge.post.declaration.indicators[key].unit
    return quantity(_to_add_up(knowledge, key, year, estimate).value, unit)


def figure_words(knowledge: Knowledge, key: str, year: int | None = None) -> str:
    """For a sentence, in which an estimate is "about" so much."""
    value = figure_value(knowledge, key, year)
    return tr("about {value}", value=value) if is_estimate(knowledge, key, year) else value


def is_estimate(knowledge: Knowledge, key: str, year: int | None = None) -> bool:
    """Whether a figure was reported, and may be wrong."""
    estimate = knowledge.series(key).get(knowledge.year - 1 if year is None else year)
    return estimate is not None and estimate.low < estimate.high


def shown_series(knowledge: Knowledge, key: str) -> dict[int, Estimate]:
    """For a chart, whose table then agrees with `figure_value`."""
    series = knowledge.series(key)
    return {year: _to_add_up(knowledge, key, year, each) for year, each in series.items()}


def shown_value(knowledge: Knowledge, key: str, year: int) -> float | None:
    """The number that `figure_value` writes, from which a reader would work out a change."""
    if (estimate := knowledge.series(key).get(year)) is None:
        return None
    unit = knowledge.post.declaration.indicators[key].unit
    value = _to_add_up(knowledge, key, year, estimate).value
    return round(value, 2) if unit == SHARE else rounded(value, unit)


def _to_add_up(knowledge: Knowledge, key: str, year: int, estimate: Estimate) -> Estimate:
    """The estimate, moved by less than its last digit where its total needs that."""
    declaration, figures = knowledge.post.declaration, knowledge.reports[year].figures
    if not any(key == each.total or key in each.parts for each in declaration.sums):
        return estimate
    sums = [s for s in _family(declaration.sums, key) if figures.keys() >= {s.total, *s.parts}]
    values = {k: figures[k].value for each in sums for k in (each.total, *each.parts)}
    if (value := controlled(values, sums, declaration.indicators[key].unit).get(key)) is None:
        return estimate
    if estimate.low == estimate.high:
        return Estimate(value, value, value)
    return Estimate(value, min(estimate.low, value), max(estimate.high, value))


def _family(sums: Sequence[Sum], key: str) -> list[Sum]:
    """The sums that are linked to a figure by the figures that they share."""
    keys: set[str] = set()
    found = {key}
    while found != keys:
        keys = found
        linked = [each for each in sums if each.total in keys or not keys.isdisjoint(each.parts)]
        found = keys.union(*((each.total, *each.parts) for each in linked))
    return linked


def controlled(values: Mapping[str, float], sums: Sequence[Sum], unit: Unit) -> dict[str, float]:
    """Controlled rounding: the figures to show otherwise than usual, so that every sum holds.

    Where a table's small parts leave no other way, they are rounded as coarsely as its large ones.
    A grand total keeps its usual rounding, unless gains and losses leave it with a finer last digit
    than a part has. Then it is rounded as they are, though never to nothing.
    """
    own = {key: last_place(value, unit) or 1e-300 for key, value in values.items()}
    coarse = dict.fromkeys(own, max(own.values(), default=1))
    cancels = any(own[part] > own[each.total] for each in sums for part in each.parts)
    for places in [coarse] if cancels else [own, coarse]:
        for shown in _roundings(values, places, sums):
            if all(_holds(each, shown, places) for each in sums):
                usual = {key: rounded(value, unit) for key, value in values.items()}
                moved = {key: x for key, x in shown.items() if not math.isclose(x, usual[key])}
                parts = {part for each in sums for part in each.parts}
                return {key: x for key, x in moved.items() if key in parts or (cancels and x)}
    return {}


def _roundings(
    values: Mapping[str, float], places: Mapping[str, float], sums: Sequence[Sum]
) -> Iterator[dict[str, float]]:
    """The nearest, and then with ever more parts going the other way, the most doubtful first."""
    nearest = {key: round(value / places[key]) * places[key] for key, value in values.items()}
    lost = {key: (values[key] - nearest[key]) / places[key] for each in sums for key in each.parts}
    movable = sorted((key for key in lost if abs(lost[key]) > 1e-4), key=lambda k: -abs(lost[k]))
    for count in range(MOST_MOVED + 1):
        for keys in combinations(movable, count):
            yield nearest | {k: nearest[k] + math.copysign(places[k], lost[k]) for k in keys}


def _holds(each: Sum, shown: Mapping[str, float], places: Mapping[str, float]) -> bool:
    """Whether the parts come to the total, to the last digit of the coarsest of them."""
    gap = abs(shown[each.total] - sum(shown[part] for part in each.parts))
    return gap <= 0.500001 * max(places[key] for key in (each.total, *each.parts))
