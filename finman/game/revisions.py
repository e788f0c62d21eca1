"""A modern assessment revises the past each year. Here is the past as each year saw it."""

from functools import lru_cache

import numpy as np

from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.institution.modern.assessment import Assessment
from finman.institution.modern.kalman import Z80, smoothed


def assessed_stock(knowledge: Knowledge, made_in: int | None = None) -> dict[int, Estimate]:
    """The spawning stock of each year with its 80% interval, by one year's assessment.

    That is the latest, unless it was `made_in` an earlier year. Empty in the classic edition.
    """
    rows = knowledge.assessments.items()
    return dict(_revised(tuple(row for row in rows if made_in is None or row[0] <= made_in)))


@lru_cache(maxsize=4)  # one page asks for it several times
def _revised(rows: tuple[tuple[int, tuple[float, ...]], ...]) -> dict[int, Estimate]:
    made = {year: Assessment.of(np.array(row)[:, None]) for year, row in rows}
    if not made:
        return {}
    beliefs = smoothed(
        [each.belief for each in made.values()], [each.step for each in made.values()]
    )
    found = {}
    for year, belief in zip(made, beliefs, strict=True):
        reach = Z80 * np.sqrt(max(belief.stock_variance.item(), 0))
        found[year] = Estimate(*np.exp(belief.stock + np.array([0, -reach, reach])).tolist())
    return found
