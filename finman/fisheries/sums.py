"""Which of a fishery's figures add up to which."""

from collections.abc import Mapping
from typing import NamedTuple

from finman.fisheries.indicators import Formula, Indicator


class Sum(NamedTuple):
    """The keys of a total and of its parts."""

    total: str
    parts: tuple[str, ...]


def sums(figures: Mapping[str, Indicator]) -> tuple[Sum, ...]:
    """In the order of their totals. A total may have several, such as by fleet and by species."""
    found = []
    for key, figure in figures.items():
        formula = figure.source if isinstance(figure.source, Formula) else None
        if formula and formula.adds:
            found.append(Sum(key, formula.parts))
        if shares := tuple(k for k, each in figures.items() if each.part_of == key):
            found.append(Sum(key, shares))
        if formula and formula.linear and not figure.fleet:
            # A difference of two totals is also the sum of their fleets' differences.
            first = figures[formula.parts[0]].source
            parts = first.parts if isinstance(first, Formula) and first.adds else ()
            fleets = tuple(f"{key}.{figures[part].fleet}" for part in parts)
            if fleets and all(fleet in figures for fleet in fleets):
                found.append(Sum(key, fleets))
    return tuple(dict.fromkeys(found))
