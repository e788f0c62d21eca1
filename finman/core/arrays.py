"""The arrays of the engine. The last axis is always the replicate."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Counts = NDArray[np.int64]
Mask = NDArray[np.bool_]


def divide(top: Array | float, bottom: Array | float, empty: float = 0.0) -> Array:
    """A ratio that is `empty` where there is nothing to divide by."""
    # Dividing by what is left of a collapsed stock would overflow.
    nothing = np.abs(bottom) < 1e-100
    if not np.count_nonzero(nothing):  # quicker than `any` on a lone game
        return np.asarray(np.divide(top, bottom))
    result = np.full(np.broadcast(top, bottom).shape, empty)
    np.divide(top, bottom, out=result, where=~nothing)
    return result


def sum_as_alone(values: Array, axis: int) -> Array:
    """A sum that rounds for each replicate as it would in a batch of one.

    Numpy adds a lone column in pairs, but many columns row by row. The last bit differs, and
    that is enough to break a tie the other way.
    """
    apart = np.ascontiguousarray(np.moveaxis(values, -1, 0))
    return np.ascontiguousarray(np.moveaxis(apart.sum(axis=axis + 1), 0, -1))


def for_each(value: Array, replicates: int) -> Array:
    """A column for each replicate, from an array that may have one for them all."""
    if value.shape[-1:] == (replicates,):
        return value
    return np.broadcast_to(value, (*value.shape[:-1], replicates))


def first_largest(values: Array) -> Counts:
    """The row of each column's first maximum. For a few rows it is far quicker than `argmax`."""
    largest = values.max(axis=0)
    found, searching = np.zeros(largest.shape, np.int8), np.ones(largest.shape, bool)
    for row in values[:-1]:
        searching &= row < largest
        found += searching
    return found.astype(np.int64)


def power(base: Array, exponent: float) -> Array:
    """`base` to a power. The usual one, 1.5, is found by a square root, which is quicker."""
    return base * np.sqrt(base) if exponent == 1.5 else base**exponent


def signed_power(base: Array, exponent: float) -> Array:
    """A power that keeps the sign of its base."""
    result: Array = np.copysign(power(np.abs(base), exponent), base)
    return result
