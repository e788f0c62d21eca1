"""Yield per recruit as a heat map. Each cell also gives its number, so it is its own table."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from finman.core.arrays import divide
from finman.documents.charts.chart import Scale
from finman.fisheries.indicators import Formula
from finman.fisheries.interface import Surface
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.text import plain, quantity, tr
from finman.text.numbers import fixed
from finman.text.units import PRESSURE


@dataclass(frozen=True)
class YieldCell:
    """The yield at one size limit and one fishing pressure."""

    number: str  # as a percentage of the best
    heat: float  # for its colour, from 0 to 1
    today: bool  # it is nearest to last year's fishing
    planned: bool  # or to this year's limits

    @property
    def brackets(self) -> tuple[str, str]:
        """What stands before the number and after it. A cell with both marks has one of each."""
        before = "[" if self.today else "<" if self.planned else ""
        return before, ">" if self.planned else "]" if self.today else ""


@dataclass(frozen=True)
class YieldRow:
    """The cells of one age of first capture."""

    label: str
    cells: tuple[YieldCell, ...]


@dataclass(frozen=True)
class YieldMap:
    """The heat map. It has no rows while the reports lack what it needs."""

    title: str
    about: str
    caption: str  # what the axes are, or why there are no rows
    pressures: tuple[str, ...] = ()  # F, for each column
    rows: tuple[YieldRow, ...] = ()  # the highest size limit first
    marks: tuple[str, ...] = ()  # what each marked cell stands for


class Fishing(NamedTuple):
    """A place on the map."""

    first_capture: int
    pressure: float


def yield_map(
    knowledge: Knowledge, columns: int, most_rows: int, plan: Plan | None = None
) -> YieldMap:
    """Marks last year's fishing, and the limits of this year's `plan` (§13.18).

    Where there are more ages than rows, ages are left out evenly, but never a marked one.
    """
    about = tr(
        "What one young fish adds to the catch over its life, as a percentage of the best cell. "
        "It ignores spawning, so the best can still ruin the stock."
    )
    unknown = YieldMap(
        tr("Yield per recruit"),
        about,
        tr("Not known. It needs money for catch analysis and catch statistics."),
    )
    if (surface := knowledge.post.declaration.surface) is None:
        return unknown
    last = _last_year(knowledge, surface)
    planned = _planned(knowledge, surface, plan) if plan else None
    marked = [each for each in (last, planned) if each]
    usual = 3 * float(knowledge.known.get("pressure_msy", 0.3))
    reach = max(usual, 1.1 * float(knowledge.known.get("pressure", 0)))
    pressures = Scale.around([0, reach], columns).step * np.arange(1.0, columns + 1)
    yields = surface.yields(knowledge.known, pressures)
    if yields is None or not (best := yields.max()) > 0:
        return unknown

    def is_at(fishing: Fishing | None, age: int, column: int) -> bool:
        if fishing is None or fishing.first_capture != age:
            return False
        return bool(np.abs(pressures - fishing.pressure).argmin() == column)

    ages = surface.first_captures
    rows = tuple(
        YieldRow(
            tr("class {age}", age=age),
            tuple(
                _cell(y / best, is_at(last, age, column), is_at(planned, age, column))
                for column, y in enumerate(yields[ages.index(age)])
            ),
        )
        for age in _shown_ages(ages, {each.first_capture for each in marked}, most_rows)
    )
    caption = tr(
        "Across: fishing pressure (F). Up: size limit. 100 is {best}.",
        best=quantity(best, surface.unit),
    )
    if knowledge.affairs:
        caption = " ".join([caption, tr("Discards are ignored.")])
    marks = []
    if last:
        marks.append(tr("[ ] Last year: F {pressure}, from class {age}.", **_words(last)))
    if planned:
        marks.append(tr("< > Your limits: F {pressure}, from class {age}.", **_words(planned)))
    return YieldMap(unknown.title, about, caption, tuple(map(plain, pressures)), rows, tuple(marks))


def _last_year(knowledge: Knowledge, surface: Surface) -> Fishing | None:
    pressure = knowledge.latest("pressure")
    return pressure and Fishing(_age(knowledge, surface, knowledge.measures), pressure.value)


def _planned(knowledge: Knowledge, surface: Surface, plan: Plan) -> Fishing | None:
    """The F that its limits allow. A fleet with no limit is taken to fish as it last did."""
    declaration, known, limits = (
        knowledge.post.declaration,
        knowledge.known,
        knowledge.in_force(plan),
    )
    fleets = declaration.fleets
    on_effort = [declaration.measures[declaration.key("effort_limit", f.key)] for f in fleets]
    if not limits.keys() & {surface.size_measure, *(each.key for each in on_effort)}:
        return None
    open_now, open_then = (1 - m.get("closed_months", 0) / 12 for m in (limits, knowledge.measures))
    by_fleet = []
    for fleet, limit in zip(fleets, on_effort, strict=True):
        if limit.key not in limits:
            last = known.get(declaration.key("pressure", fleet.key), np.nan)
            by_fleet.append(divide(last, open_then, np.nan))
        elif limit.unit == PRESSURE:
            by_fleet.append(np.array(limits[limit.key]))
        else:  # licences, at the power that the reference points imply
            at_msy = known.get(str(limit.at_msy), np.nan)
            by_fleet.append(divide(limits[limit.key] * known.get("pressure_msy", np.nan), at_msy))
    total = declaration.indicators["pressure"].source
    pressure = open_now * float(
        total.combine(*by_fleet) if isinstance(total, Formula) else by_fleet[0]
    )
    return None if math.isnan(pressure) else Fishing(_age(knowledge, surface, limits), pressure)


def _age(knowledge: Knowledge, surface: Surface, measures: Mapping[str, float]) -> int:
    size = knowledge.post.declaration.measures[surface.size_measure]
    return round(measures.get(size.key, size.neutral))


def _shown_ages(ages: Sequence[int], marked: set[int], most: int) -> list[int]:
    """Oldest first. Each marked age takes the place of the nearest that is not."""
    shown = set(ages[:: math.ceil(len(ages) / most)])
    for age in marked - shown:
        if len(shown) == most and shown - marked:
            shown.remove(min(shown - marked, key=lambda other: abs(other - age)))
        shown.add(age)
    return sorted(shown, reverse=True)


def _words(fishing: Fishing) -> dict[str, object]:
    return {"pressure": plain(fishing.pressure), "age": fishing.first_capture}


def _cell(share: float, today: bool, planned: bool) -> YieldCell:
    # Squared, since the cells that matter are crowded near the top.
    return YieldCell(fixed(100 * share), float(share**2), today, planned)
