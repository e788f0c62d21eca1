import numpy as np
import pytest
from scipy import stats

from finman.core.chance import Chance

MANY = Chance.seeded(1, range(20_000))


def test_draws_are_even_between_zero_and_one():
    draws = MANY.uniform("weather")
    assert 0 <= draws.min() < draws.max() < 1
    assert stats.kstest(draws, "uniform").pvalue > 0.001


def test_normal_draws_are_standard():
    assert stats.kstest(MANY.normal("weather"), "norm").pvalue > 0.001


def test_a_factor_fills_its_spread():
    factors = MANY.factor("weather", 0.25)
    assert (factors.min(), factors.max()) == pytest.approx((0.75, 1.25), abs=1e-3)


def test_each_part_of_the_key_gives_unrelated_draws():
    draws = [
        *MANY.uniform("weather", rows=2),
        MANY.uniform("vote"),
        MANY.at(1).uniform("weather"),
        MANY.at(-1).uniform("weather"),
        Chance.seeded(2, range(20_000)).uniform("weather"),
        Chance.seeded(1, range(1, 20_001)).uniform("weather"),
    ]
    # Four standard errors of a correlation among 20,000 pairs.
    np.testing.assert_allclose(np.corrcoef(draws), np.eye(len(draws)), atol=0.03)


def test_a_replicate_draws_the_same_alone_as_among_thousands():
    alone = Chance.seeded(1, range(7, 8)).at(3)
    assert alone.uniform("a", rows=4)[:, 0].tolist() == MANY.at(3).uniform("a", 4)[:, 7].tolist()
    singly = [Chance.seeded(1, range(n, n + 1)).uniform("a").item() for n in range(200)]
    assert singly == MANY.uniform("a")[:200].tolist()


def test_earlier_draws_do_not_shift_later_ones():
    used, fresh = Chance.seeded(5), Chance.seeded(5)
    used.uniform("vote")
    assert used.uniform("weather") == fresh.uniform("weather")
