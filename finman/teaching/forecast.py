"""The next ten years as the agency would project them: from its reports, never from the truth.

Each replicate is one sea that could have given last year's report. It is played by the game's own
engine, on draws that no game uses.
"""

from dataclasses import dataclass

import numpy as np

from finman.core.chance import Chance
from finman.engine.world import World
from finman.game.drafting import carried_forward
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.teaching.assessed_projection import AssessedProjection
from finman.teaching.projection import YEARS, Fan, Projection, SurveyProjection
from finman.teaching.situation import NOTICEABLE

__all__ = ["BAND", "YEARS", "Fan", "Forecast", "forecast", "projection"]

REPLICATES = 400
BAND = 0.1, 0.9
_SEED = -1  # no game may have it


@dataclass(frozen=True)
class Forecast:
    """The futures with no change, and with the draft if it differs."""

    knowledge: Knowledge
    draft: Plan
    unchanged: Fan
    drafted: Fan | None
    patrolled: Fan | None = None  # the draft's with full patrols, if it has too few

    @property
    def starts_in_danger(self) -> bool:
        """Whether the stock is likely to end this year under the danger line, with no change."""
        return bool(np.median(self.unchanged.stock[0]) < self._danger_line)

    def risk(self, fan: Fan) -> float:
        """That the stock goes under the line. One that starts there is judged by where it ends."""
        if self.starts_in_danger:
            return float((fan.stock[-1] < self._danger_line).mean())
        return fan.chance_below(self._danger_line)

    @property
    def _danger_line(self) -> float:
        return self.knowledge.post.rules.tenure.crisis_spawning


def forecast(world: World, knowledge: Knowledge, draft: Plan) -> Forecast:
    """`world` lends its model of the species. Its seed and its game's state are not consulted."""
    futures = projection(world, knowledge, REPLICATES)
    unchanged = carried_forward(knowledge).model_copy(update={"measures": knowledge.voted})
    drafted = futures.fan(draft.decisions) if draft != unchanged else None
    enforced = _with_full_patrols(knowledge, draft)
    patrolled = futures.fan(enforced.decisions) if enforced else None
    return Forecast(knowledge, draft, futures.fan(unchanged.decisions), drafted, patrolled)


def _with_full_patrols(knowledge: Knowledge, draft: Plan) -> Plan | None:
    """Paid from what is unspent and from development. None if it needs none, or cannot pay."""
    needed = knowledge.patrols_needed(draft)
    left = knowledge.budget - (draft.spent - draft.development - draft.enforcement) - needed
    if draft.enforcement >= NOTICEABLE * needed or left < 0:
        return None
    lines = {"enforcement": needed, "development": min(draft.development, left)}
    return draft.model_copy(update=lines)


def projection(world: World, knowledge: Knowledge, seas: int, copies: int = 1) -> Projection:
    """So many seas, repeated `copies` times, so that several plans can meet the same ones."""
    chance = Chance(np.tile(Chance.seeded(_SEED, range(seas)).keys, copies))
    kind = AssessedProjection if knowledge.assessments else SurveyProjection
    return kind(world, knowledge, chance)
