"""The four rivals. They see what a player sees, and remember only last year's minutes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from finman.core.arrays import Array, Mask, divide
from finman.engine.commons.delegate import CommissionSeat, Delegate, Move
from finman.engine.decisions import Amount, Decisions
from finman.engine.desk import Desk, fund
from finman.engine.policy import HarvestRule
from finman.engine.strategies import open_access, steward
from finman.institution.commission.treaties import Proposal, Treaty
from finman.institution.harvest_rule import overfishing_limit

PROPOSED_LEVEL = 0.9  # of the catch that would fish today's stock at F at MSY
MOST_TOTAL = 1.5  # times its own idea of the total, that a rival which means to comply signs
LEAST_TOTAL = 0.5  # likewise
LEAST_SHARE = 0.85  # of its share of the fleets, that a rival signs for
GREED = 3, 10  # the least and the most effort of a cheat, over its share of the effort at MSY
PROVOCATION = 0.5  # the part of the other nations whose exposure ends a reciprocator's restraint


class Steward(Delegate):
    """Fishes as the lone steward does, keeps every treaty that it signs, and trusts the others."""

    def __init__(self) -> None:
        super().__init__(steward)

    def propose(self, seat: CommissionSeat) -> Proposal | None:
        total = _safe_total(seat)
        return Proposal(total, seat.sizes + np.zeros_like(total))

    def accepts(self, seat: CommissionSeat, proposals: Sequence[Proposal | None]) -> Mask:
        accepted, safe = super().accepts(seat, proposals), _safe_total(seat)
        for proposer, terms in enumerate(proposals):
            if terms is not None:
                fair = terms.shares[seat.nation] >= LEAST_SHARE * seat.share
                accepted[proposer] = fair & self._suits(terms.total, safe)
        return accepted

    def move(self, seat: CommissionSeat, treaty: Treaty) -> Move:
        return Move(_decided(seat.desk, _restrained(seat, treaty)), shares_surveys=True)

    def _suits(self, total: Array, safe: Array) -> Mask:
        return ~(total > MOST_TOTAL * safe) & ~(total < LEAST_TOTAL * safe)


class FreeRider(Steward):
    """Talks like a steward and signs any total, then fishes hard and hides it."""

    def move(self, seat: CommissionSeat, treaty: Treaty) -> Move:
        return Move(_decided(seat.desk, _greedy(seat.desk)), honest=False, shares_surveys=True)

    def _suits(self, total: Array, safe: Array) -> Mask:
        return ~np.isnan(total)


class Reciprocator(Steward):
    """Pays for observers, votes for sanctions, and keeps a treaty while the others seem to."""

    def move(self, seat: CommissionSeat, treaty: Treaty) -> Move:
        measures, provoked = _restrained(seat, treaty), _provoked(seat)
        if provoked.any():
            greedy = _greedy(seat.desk)
            measures = {
                key: np.where(provoked, greedy.get(key, np.nan), measures.get(key, np.nan))
                for key in {**measures, **greedy}
            }
        decisions = _decided(seat.desk, measures)
        return Move(decisions, shares_surveys=True, pays_observers=True, sanctions=True)


RIVALS: dict[str, Delegate] = {
    "steward": Steward(),
    "free-rider": FreeRider(),
    "reciprocator": Reciprocator(),
    "open-access": Delegate(open_access),
}


def _safe_total(seat: CommissionSeat) -> Array:
    """The whole sea's catch, by this nation's report. NaN where it has none."""
    report, quota = seat.desk.report, seat.desk.post.declaration.measures["quota"]
    rule = HarvestRule(level=PROPOSED_LEVEL, threshold=0.8)
    level = rule.share(report["spawning"] / report["spawning_msy"])
    return np.asarray(np.rint(level * overfishing_limit(quota, report) / seat.share))


def _restrained(seat: CommissionSeat, treaty: Treaty) -> dict[str, Amount]:
    """The steward's limits, and a quota that stops the boats before they break the treaty."""
    desk = seat.desk
    measures = steward.in_edition(desk.post.edition).proposal(desk)
    if (signed := treaty.signed[seat.nation]).any():
        most = treaty.allowances[seat.nation] * (1 + seat.rules.tolerance / 2)
        quota = desk.post.declaration.measures["quota"].nearest(most)
        measures["quota"] = np.where(signed, quota, np.nan)
    return measures


def _greedy(desk: Desk) -> dict[str, Amount]:
    """Where boats are cheap to run, as many as the nation's share of MSY would pay for."""
    report, limits = desk.report, HarvestRule().governed(desk.post.declaration)
    sales_over_cost = 1 + report["profit_rate"]
    at_msy = divide(report["msy"] * report["pressure"], report["catch"] * report["pressure_msy"])
    greed = np.clip(np.nan_to_num(sales_over_cost * at_msy), *GREED)
    return {m.key: m.nearest(greed * report[str(m.at_msy)]) for m in limits}


def _provoked(seat: CommissionSeat) -> Mask:
    """A nation that was over its share itself does not hit back, so that a feud can end."""
    if seat.minutes is None:
        return np.zeros(1, bool)
    exposed = seat.minutes.exposed
    others = (seat.sizes * exposed).sum(axis=0)
    return np.asarray(~exposed[seat.nation] & (others > PROVOCATION * (1 - seat.share)))


def _decided(desk: Desk, measures: Mapping[str, Amount]) -> Decisions:
    """These measures, with the steward's budget and its answer to any dilemma."""
    policy = steward.in_edition(desk.post.edition)
    return replace(fund(desk, measures, policy.budget), answer=policy.answer(desk))
