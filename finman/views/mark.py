"""The mark of a modern game, beside the steward's."""

from dataclasses import dataclass

import numpy as np

from finman.documents.document import Block, Grid
from finman.engine.mark import WEIGHTS, MarkParts, mark_parts
from finman.game.game import Game
from finman.game.mark import achievement, stewards_achievement
from finman.teaching.rivals import Rival, rivals_game
from finman.text import percent, tr
from finman.text.numbers import fixed
from finman.text.prose import prose

BEHIND = 0.95  # of the steward's figure
# The figures behind each part, by their names in an `Achievement`.
_FIGURES = {
    "stock": ("stock",),
    "economy": ("catch", "profit"),
    "communities": ("jobs", "goodwill"),
}


@dataclass(frozen=True)
class MarkView:
    """Points out of 100, in all and by the key of each part."""

    total: float
    parts: dict[str, float]
    stewards_total: float
    stewards_parts: dict[str, float]
    to_raise: str

    @property
    def blocks(self) -> list[Block]:
        """A table, and what would have raised the mark."""
        names = tr("Tenure"), tr("Stock"), tr("Economy"), tr("Communities"), tr("Mark")
        columns = (
            (*self.parts.values(), self.total),
            (*self.stewards_parts.values(), self.stewards_total),
            (*WEIGHTS, sum(WEIGHTS)),
        )
        rows = [[name, *map(fixed, points)] for name, *points in zip(names, *columns, strict=True)]
        grid = Grid([tr("Points"), tr("You"), tr("Steward"), tr("Out of")], rows)
        return [grid, self.to_raise]


def mark_view(game: Game) -> MarkView:
    """For a modern game that is over."""
    whole_term, steward = stewards_achievement(game.world), rivals_game(game.world, Rival.STEWARD)
    ours, theirs = (mark_parts(achievement(each), whole_term) for each in (game.record, steward))
    totals = [round(each.total().item(), 1) for each in (ours, theirs)]
    parts, rival = _points(ours), _points(theirs)
    words = prose("findings")["mark"]
    if game.record.dismissals and not game.dismissed:
        to_raise = tr("To raise it, keep the job. A successor's years earn no points for tenure.")
    elif game.dismissed:
        lost = game.world.scenario.years - game.years_served
        to_raise = words["tenure"].format(share=percent(lost / game.world.scenario.years))
    else:
        own, weights = achievement(game.record), dict(zip(MarkParts._fields, WEIGHTS, strict=True))
        weakest = min(_FIGURES, key=lambda part: parts[part] / weights[part])
        shares = {
            name: float(np.divide(getattr(own, name), base).item())
            for name in _FIGURES[weakest]
            if (base := getattr(whole_term, name).item()) > 0
        }
        lowest = min(shares, key=shares.__getitem__, default="")
        if shares.get(lowest, 1) < BEHIND:
            to_raise = words[lowest].format(share=percent(max(shares[lowest], 0)))
        else:
            to_raise = words["level"][weakest]
    if game.knowledge.commission:
        to_raise = f"{to_raise} {tr('The steward plays in a sea where every nation is a steward.')}"
    return MarkView(totals[0], parts, totals[1], rival, to_raise)


def _points(parts: MarkParts) -> dict[str, float]:
    scores = zip(MarkParts._fields, parts, WEIGHTS, strict=True)
    return {name: round(weight * part.item(), 1) for name, part, weight in scores}
