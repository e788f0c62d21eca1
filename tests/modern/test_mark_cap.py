"""No part of the mark passes the share of the steward's stock that the manager kept."""

import numpy as np
import pytest

from finman.engine.mark import Achievement, mark_parts


def achievement(kept, stock, catch, profit, jobs, goodwill):
    return Achievement(*np.array([kept, stock, catch, profit, 1200, jobs, goodwill])[:, None])


STEWARDS = achievement(20, 24, 1000, 400, 600, 12.0)


def test_a_boom_that_emptied_the_sea_earns_no_more_than_the_stock_that_was_kept():
    """Uncapped, the economy would earn 0.75 × 1.3 and the communities 0.75 × 1.2."""
    parts = mark_parts(achievement(20, 6, 1300, 520, 720, 14.4), STEWARDS)
    assert np.ravel(parts) == pytest.approx([1, 0.75 * 0.25, 0.25, 0.25])
    assert parts.total() == pytest.approx(30 + 5.625 + 5 + 5)


def test_a_boom_before_a_dismissal_earns_no_more_than_the_share_of_the_term_served():
    parts = mark_parts(achievement(8, 24, 1300, 520, 720, 14.4), STEWARDS)
    assert np.ravel(parts) == pytest.approx([0.4, 0.4, 0.4, 0.4])
