"""A modern assessment revises the past each year. Here is the past as each year saw it."""

import numpy as np

from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.institution.modern.assessment import Assessment
from finman.institution.modern.kalman import Z80, smoothed


def assessed_stock(knowledge: Knowledge, made_in: int | None = None) -> dict[int, Estimate]:
    """The spawning stock of each year with its 80% interval, by one year's assessment.

    That is the latest, unless it was `made_in` an earlier year. Empty in the classic edition.
    """
    years = [year for year in knowledge.assessments if made_in is None or year <= made_in]
    if not years:
        return {}
    made = Assessment.of(np.array([knowledge.assessments[year] for year in years]).T)
    belief = smoothed(made.belief, made.step)
    reach = Z80 * np.sqrt(np.maximum(belief.stock_variance, 0))
    bands = np.exp(belief.stock[:, None] + reach[:, None] * [0, -1, 1])
    return dict(zip(years, map(Estimate._make, bands.tolist()), strict=True))
