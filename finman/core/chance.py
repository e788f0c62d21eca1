"""Chance keyed by seed, replicate, year and purpose.

A draw is a hash of its key, not the next number of a stream. So no decision can shift the
weather, and replicate 7 is the same alone as among ten thousand.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from hashlib import blake2b
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from finman.core.arrays import Array, Counts

Bits = NDArray[np.uint64]

_QUICK_BITS = 12
_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_MIXERS = 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


@dataclass(frozen=True)
class Chance:
    """The draws of one year, for a batch of replicates."""

    keys: Bits
    year: int = 0

    @classmethod
    def seeded(cls, seed: int, replicates: range = range(1)) -> "Chance":
        numbers = np.arange(replicates.start, replicates.stop, replicates.step, dtype=np.uint64)
        return cls(_scramble(numbers * _STRIDE + _digest(f"seed {seed}")))

    @classmethod
    def of_seeds(cls, seeds: Sequence[int]) -> "Chance":
        """The played game of each seed, side by side."""
        return cls(np.concatenate([cls.seeded(seed).keys for seed in seeds]))

    @property
    def replicates(self) -> int:
        return len(self.keys)

    def at(self, year: int) -> "Chance":
        return Chance(self.keys, year)

    def for_agency(self, name: str) -> "Chance":
        """The draws of one of several agencies: its votes, its surveys and its manager's fate.

        They shift neither the sea's draws nor another agency's. A lone agency has no name.
        """
        if not name:
            return self
        return Chance(_scramble(self.keys + _digest(f"agency {name}")), self.year)

    def uniform(self, purpose: str, rows: int | None = None) -> Array:
        """One draw in [0, 1) for each replicate, or `rows` of them."""
        digest = _digest(f"{self.year} {purpose}")
        if rows is None and len(self.keys) == 1:
            return np.array([(_scramble_one(self.keys.item() + int(digest)) >> 11) * 2.0**-53])
        keys = self.keys + digest
        if rows is not None:
            keys = keys + np.arange(rows, dtype=np.uint64)[:, None] * _STRIDE
        return np.asarray((_scramble(keys) >> 11).view(np.int64) * 2.0**-53)

    def factor(self, purpose: str, spread: Array | float, rows: int | None = None) -> Array:
        """A multiplier drawn evenly from 1 ± spread."""
        return 1 + spread * (2 * self.uniform(purpose, rows) - 1)

    def normal(self, purpose: str, rows: int | None = None) -> Array:
        """Standard normal draws (Box & Muller 1958)."""
        radius = np.sqrt(-2 * np.log1p(-self.uniform(f"{purpose} radius", rows)))
        return np.asarray(radius * np.cos(2 * np.pi * self.uniform(f"{purpose} angle", rows)))

    def lognormal(self, purpose: str, spread: Array | float, rows: int | None = None) -> Array:
        """A multiplier whose mean is 1, so that weather does not move the reference points."""
        return np.asarray(np.exp(spread * self.normal(purpose, rows) - spread**2 / 2))

    def quick_uniforms(self, purpose: str, rows: int) -> Array:
        """Rows of draws in (0, 1) on a grid of 4,096 steps, four of which cost one hash."""
        return np.asarray((self._steps(purpose, rows) + 0.5) * 2.0**-_QUICK_BITS)

    def quick_normals(self, purpose: str, rows: int) -> Array:
        """Likewise for standard normal draws, which then end at ±3.7."""
        return _normal_quantiles().take(self._steps(purpose, rows))

    def tickets(self, purpose: str) -> Callable[[Sequence[str]], NDArray[np.uint16]]:
        """For each of any names, a draw from 0 to 255 that does not depend on the other names."""
        bits = _scramble(self.keys + _digest(f"{self.year} {purpose}")).astype(np.uint32)

        def drawn(names: Sequence[str]) -> NDArray[np.uint16]:
            # Multiplying by an odd number and keeping the top is a universal hash.
            odd = np.array([_digest(name) for name in names]).astype(np.uint32) | 1
            hashes = odd[:, None] * bits
            hashes >>= 24
            return np.asarray(hashes, np.uint16)

        return drawn

    def _steps(self, purpose: str, rows: int) -> Counts:
        """Each row takes the top bits of one quarter of a hash."""
        keys, row = self.keys + _digest(f"{self.year} {purpose}"), np.arange(rows)
        keys = _scramble(keys + np.arange(-(-rows // 4), dtype=np.uint64)[:, None] * _STRIDE)
        steps = keys.view(np.int64)[row // 4]
        steps >>= 16 * (row[:, None] % 4 + 1) - _QUICK_BITS
        steps &= 2**_QUICK_BITS - 1
        return steps


@cache
def _normal_quantiles() -> Array:
    steps, normal = 2**_QUICK_BITS, NormalDist()
    return np.array([normal.inv_cdf((step + 0.5) / steps) for step in range(steps)])


@lru_cache(maxsize=1024)
def _digest(text: str) -> np.uint64:
    return np.uint64(int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), "little"))


def _scramble(bits: Bits) -> Bits:
    """The SplitMix64 output function (Steele, Lea & Flood 2014), in place."""
    bits ^= bits >> 30
    bits *= _MIXERS[0]
    bits ^= bits >> 27
    bits *= _MIXERS[1]
    bits ^= bits >> 31
    return bits


def _scramble_one(bits: int) -> int:
    """The same for a played game's many single draws, where numpy is several times slower."""
    bits %= 2**64
    bits = (bits ^ bits >> 30) * _MIXERS[0] % 2**64
    bits = (bits ^ bits >> 27) * _MIXERS[1] % 2**64
    return bits ^ bits >> 31
