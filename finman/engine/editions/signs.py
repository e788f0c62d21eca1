"""The state of a game, as the signs that its events depend on."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from finman.core.arrays import Array, Mask, divide
from finman.engine.post import Post
from finman.fisheries.interface import UNRESTRAINED, FishingYear
from finman.fisheries.measures import Kind, Regulations, Stricter
from finman.fisheries.modern_declaration import CATCH_SHARES, RULES
from finman.institution.budget import Investment
from finman.institution.events.deck import EventHistory
from finman.institution.events.event import Sign
from finman.institution.modern.affairs import Affairs
from finman.institution.modern.people import PublicYear
from finman.institution.research import Report

_KINDS = {
    Sign.EFFORT_LIMIT: Kind.EFFORT,
    Sign.QUOTA: Kind.CATCH,
    Sign.SIZE_LIMIT: Kind.SIZE,
    Sign.CLOSED_SEASON: Kind.SEASON,
}
_BLOCS = Sign.FLEETS, Sign.CONSERVATIONISTS, Sign.MINISTER


@dataclass(frozen=True)
class Signs:
    """Called with a sign, it gives that sign's value as `year` begins."""

    post: Post
    year: int
    affairs: Affairs
    truth: FishingYear
    report: Report
    history: EventHistory
    last: PublicYear | None = None  # None before the term, when all was paid for and nothing cut
    measures: Regulations = field(default_factory=dict)
    _known: dict[Sign, Array] = field(default_factory=dict)

    def __call__(self, sign: Sign) -> Array:
        if sign not in self._known:
            self._known[sign] = np.asarray(self._value(sign))
        return self._known[sign]

    def _value(self, sign: Sign) -> Array | float:
        affairs, last, declaration = self.affairs, self.last, self.post.declaration
        if sign in _KINDS:
            limits = (
                m for m in declaration.measures.values() if m.stricter is not Stricter.NEITHER
            )
            return self._in_force(*(m.key for m in limits if m.kind is _KINDS[sign]))
        if sign in _BLOCS:
            return affairs.bloc_moods[_BLOCS.index(sign)]
        match sign:
            case Sign.YEAR:
                return self.year
            case Sign.YEARS_LEFT:
                return self.post.term - self.year
            case Sign.STOCK:
                return affairs.stock
            case Sign.PRESSURE:
                return affairs.pressure
            case Sign.REPORTED_PRESSURE:
                return self.report["pressure"] / self.report["pressure_msy"]
            case Sign.POWER:
                return self.report["power"]
            case Sign.UNDERESTIMATE:
                return divide(self.truth["spawning"], self.report["spawning"])
            case Sign.LANDINGS:
                return self.truth[declaration.whole_catch] / self.report["msy"]
            case Sign.PROFIT_RATE:
                return self.truth["profit_rate"]
            case Sign.CUT:
                return np.max(last.cuts, axis=0) if last else 0
            case Sign.PATROL_COVER:
                return last.patrol_cover if last else 1
            case Sign.SURVEYS:
                return last.surveys if last else 1
            case Sign.SURVEYS_DUE:
                left = np.maximum(1 + self.post.deck.coming(self.history, "surveys"), 0)
                return self(Sign.SURVEYS) * left
            case Sign.ENVIRONMENT:
                return last.environment if last else 1
            case Sign.DEVELOPMENT:
                return last.port_money if last else 1
            case Sign.HARVEST_RULE:
                return self._in_force(*RULES.values())
            case Sign.CATCH_SHARES:
                return self._in_force(CATCH_SHARES)
            case Sign.REBUILDING:
                return np.sign(affairs.deadline)
            case Sign.ANGLERS:
                return not all(fleet.commercial for fleet in declaration.fleets)
            case Sign.BOATS_FISHED:
                return self._any_boats(self._landed)
            case Sign.HELD_BACK:
                return self._any_boats(self.truth.held_by != UNRESTRAINED)
            case Sign.QUOTA_REACHED:
                kinds = enumerate(m.kind for m in declaration.measures.values())
                quotas = [place for place, kind in kinds if kind is Kind.CATCH]
                return self._any_boats(np.isin(self.truth.held_by, quotas) & self._landed)
        return affairs.progress(Investment(sign))

    @cached_property
    def _landed(self) -> Mask:
        declaration = self.post.declaration
        catches = (self.truth[declaration.key("catch", fleet.key)] for fleet in declaration.fleets)
        return np.array(np.broadcast_arrays(*catches)) > 0

    def _any_boats(self, by_fleet: Mask) -> Array:
        """Whether it holds for any commercial fleet."""
        boats = [fleet.commercial for fleet in self.post.declaration.fleets]
        return np.asarray(1.0 * by_fleet[boats].any(axis=0))

    def _in_force(self, *keys: str) -> Array | float:
        found = [~np.isnan(self.measures[key]) for key in keys if key in self.measures]
        return 1.0 * np.any(found, axis=0) if found else 0
