"""Yield per recruit as a heat map. Each cell also gives its number, so it is its own table."""

import math
from dataclasses import dataclass, replace

import numpy as np

from finman.documents.charts.chart import Scale
from finman.game.knowledge import Knowledge
from finman.text import plain, quantity, tr
from finman.text.numbers import fixed


@dataclass(frozen=True)
class YieldCell:
    """The yield at one size limit and one fishing pressure."""

    number: str  # as a percentage of the best
    heat: float  # for its colour, from 0 to 1
    today: bool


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


def yield_map(knowledge: Knowledge, columns: int, most_rows: int) -> YieldMap:
    """Where there are more ages than rows, ages are left out evenly, but never today's."""
    unknown = YieldMap(
        tr("Yield per recruit"),
        tr(
            "What one young fish adds to the catch over its life, as a percentage of the best "
            "cell. Today's is marked. It ignores spawning, so the best can still ruin the stock."
        ),
        tr("Not known. It needs money for catch analysis and catch statistics."),
    )
    if (surface := knowledge.post.declaration.surface) is None:
        return unknown
    now = float(knowledge.known.get("pressure", 0))
    reach = max(3 * float(knowledge.known.get("pressure_msy", 0.3)), 1.1 * now)
    pressures = Scale.around([0, reach], columns).step * np.arange(1.0, columns + 1)
    yields = surface.yields(knowledge.known, pressures)
    if yields is None or not (best := yields.max()) > 0:
        return unknown

    ages = surface.first_captures
    legal = knowledge.measures.get(surface.size_measure, ages[0])
    today = int(np.abs(np.array(ages) - legal).argmin()), int(np.abs(pressures - now).argmin())
    stride = math.ceil(len(ages) / most_rows)
    rows = tuple(
        YieldRow(
            tr("class {age}", age=ages[row]),
            tuple(_cell(y / best, (row, column) == today) for column, y in enumerate(yields[row])),
        )
        for row in range(today[0] % stride, len(ages), stride)[::-1]
    )
    caption = tr(
        "Across: fishing pressure (F). Up: size limit. 100 is {best}.",
        best=quantity(best, surface.unit),
    )
    if knowledge.affairs:
        caption = " ".join([caption, tr("Discards are ignored.")])
    return replace(unknown, caption=caption, pressures=tuple(map(plain, pressures)), rows=rows)


def _cell(share: float, today: bool) -> YieldCell:
    # Squared, since the cells that matter are crowded near the top.
    return YieldCell(fixed(100 * share), float(share**2), today)
