"""The mark of one modern game. It is the same alone and in a class."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from finman.core.chance import Chance
from finman.engine.mark import WEIGHTS, Achievement, MarkParts, mark_parts, stewards_term, yearly
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Record

USUAL_WEIGHTS: dict[str, float] = dict(zip(MarkParts._fields, WEIGHTS, strict=True))


@dataclass(frozen=True)
class WeightedMark:
    """What each part earned, from 0 to 1, with the weights that add them up."""

    earned: Mapping[str, float]
    weights: Mapping[str, float]

    @property
    def total(self) -> float:
        """Out of 100, to one decimal."""
        earned = sum(weight * self.earned[part] for part, weight in self.weights.items())
        # A classic save in a modern class may have none of the parts that count.
        return round(100 * (earned / (sum(self.weights.values()) or 1)), 1)

    @property
    def full(self) -> "WeightedMark":
        """The best that these weights allow."""
        return WeightedMark(dict.fromkeys(self.earned, 1), self.weights)

    @property
    def points(self) -> dict[str, float]:
        """Of each part that has a weight."""
        whole = sum(self.weights.values())
        return {part: 100 * w / whole * self.earned[part] for part, w in self.weights.items() if w}

    @property
    def points_shown(self) -> dict[str, float]:
        """To one decimal, each rounded up or down so that they add up to the total."""
        exact = {part: 10 * points for part, points in self.points.items()}
        most = self.full.points_shown if self != self.full else dict.fromkeys(exact, 100.0)
        tenths = {part: min(round(x), round(10 * most[part])) for part, x in exact.items()}
        while gap := round(10 * self.total) - sum(tenths.values()):
            step = round(math.copysign(1, gap))
            free = (part for part, now in tenths.items() if 0 <= (now + step) / 10 <= most[part])
            tenths[max(free, key=lambda part: step * (exact[part] - tenths[part]))] += step
        return {part: now / 10 for part, now in tenths.items()}


def achievement(record: Record) -> Achievement:
    """Over the years that were played, as a batch of one."""
    total = np.zeros((len(Achievement._fields), 1))
    kept = record.years_kept
    for year in record.years:
        truth, figures = year.truth, year.truth.figures
        catch, profit, revenue = (
            np.array([figures[key]]) for key in ("catch", "profit", "revenue")
        )
        total += yearly(
            year.year,
            np.array(year.year <= kept),
            np.array(truth.spawning_left / record.reference["spawning_msy"]),
            (catch, profit, revenue),
            np.array(truth.jobs),
            np.array(year.secrets.attributes[0]),
            record.rules.discount_rate,
        )
    return Achievement(*total)


@lru_cache(maxsize=32)
def stewards_achievement(world: World) -> Achievement:
    """Over the whole term, in this world's own weather."""
    return stewards_term(world, Chance.seeded(world.scenario.seed))


def marked(game: Game) -> MarkParts:
    """Each part has one value."""
    return mark_parts(achievement(game.record), stewards_achievement(game.world))


def by_part(parts: MarkParts) -> dict[str, float]:
    """One game's, as plain numbers."""
    return {name: part.item() for name, part in parts._asdict().items()}


def mark_of(game: Game) -> float:
    """Out of 100, by the usual weights."""
    return WeightedMark(by_part(marked(game)), USUAL_WEIGHTS).total
