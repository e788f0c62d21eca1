"""A Kalman filter on two logarithms: the spawning stock, and the fleet's fishing power.

A survey measures the first, and a catch rate the sum of the two.
"""

from typing import NamedTuple

import numpy as np

from finman.core.arrays import Array

Z80 = 1.2815515655446004  # the normal deviate of an 80% interval


class Belief(NamedTuple):
    """The two estimates for one year, and their covariance."""

    stock: Array
    power: Array
    stock_variance: Array
    covariance: Array
    power_variance: Array


class Transition(NamedTuple):
    """From one year to the next, the stock's logarithm becomes `memory` × itself + `change`."""

    memory: Array
    change: Array
    creep: Array  # the change in the logarithm of power
    stock_variance: Array
    power_variance: Array


def predicted(belief: Belief, step: Transition) -> Belief:
    """A year on, before that year's data."""
    return Belief(
        step.memory * belief.stock + step.change,
        belief.power + step.creep,
        step.memory**2 * belief.stock_variance + step.stock_variance,
        step.memory * belief.covariance,
        belief.power_variance + step.power_variance,
    )


def updated(belief: Belief, seen: Array, precision: Array, *, with_power: bool) -> Belief:
    """After one observation. Its `precision` is 1 over its variance, and 0 if it was not made."""
    stock, power, stock_variance, covariance, power_variance = belief
    expected, of_stock, of_power = stock, stock_variance, covariance
    if with_power:
        expected, of_stock, of_power = (
            stock + power,
            of_stock + covariance,
            of_power + power_variance,
        )
    weight = precision / (1 + precision * (of_stock + of_power if with_power else of_stock))
    surprise = seen - expected
    stock_gain, power_gain = weight * of_stock, weight * of_power
    return Belief(
        stock + stock_gain * surprise,
        power + power_gain * surprise,
        stock_variance - stock_gain * of_stock,
        covariance - stock_gain * of_power,
        power_variance - power_gain * of_power,
    )


def smoothed(beliefs: Belief, steps: Transition) -> Belief:
    """Each year as the last one sees it: the Rauch–Tung–Striebel smoother.

    It is for one game, so here the arrays run over its years. Each step led to its year's belief.
    """
    onward = Transition(*(part[1:] for part in steps))
    mean, spread = _matrices(beliefs)
    guess, doubt = _matrices(predicted(Belief(*(part[:-1] for part in beliefs)), onward))
    carried = np.stack([onward.memory, np.ones_like(onward.memory)], axis=-1)[:, None]
    gains = spread[:-1] * carried @ np.linalg.inv(doubt)
    for year in reversed(range(len(gains))):
        gain = gains[year]
        mean[year] += gain @ (mean[year + 1] - guess[year])
        spread[year] += gain @ (spread[year + 1] - doubt[year]) @ gain.T
    return Belief(mean[:, 0], mean[:, 1], spread[:, 0, 0], spread[:, 0, 1], spread[:, 1, 1])


def _matrices(belief: Belief) -> tuple[Array, Array]:
    """The mean and the covariance of each year."""
    stock, power, stock_variance, covariance, power_variance = belief
    spread = [[stock_variance, covariance], [covariance, power_variance]]
    return np.array([stock, power]).T, np.array(spread).T
