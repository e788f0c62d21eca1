"""The truth of a shared sea: who took what, which treaties held, and what else might have been."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from itertools import islice

import numpy as np

from finman.core.discounting import present_value
from finman.engine.commons.batch import play_seas
from finman.engine.commons.rivals import RIVALS
from finman.engine.commons.world import Commons
from finman.game.records import Record
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.game.sea_records import Motion
from finman.institution.commission.compliance import over_share
from finman.institution.tenure import KEPT
from finman.teaching.rivals import Rival, rival_of


@dataclass(frozen=True)
class Taking:
    """One nation's year. Catches are in the fishery's unit."""

    year: int
    nation: int
    rival: str | None  # None where a person played it
    caught: float
    declared: float
    allowance: float | None  # None with no treaty
    signed: bool
    over: bool  # its allowance, by more than the tolerance
    exposed: bool
    sanctioned: bool  # in this year, for the year before

    @property
    def hidden(self) -> float:
        """The catch that was not declared."""
        return self.caught - self.declared

    @property
    def broke_treaty(self) -> bool:
        """A nation that did not sign breaks no promise."""
        return self.signed and self.over


@dataclass(frozen=True)
class TreatyResult:
    """A year's treaty, beside what all the nations caught and declared."""

    year: int
    treaty: Motion
    caught: float
    declared: float
    broken_by: tuple[int, ...]  # empty if it was kept


class Future(StrEnum):
    """Three ways through the same weather."""

    HAPPENED = "happened"
    COOPERATING = "cooperating"
    EACH_FOR_ITSELF = "each-for-itself"


@dataclass(frozen=True)
class Course:
    """How a sea went. `stock` runs over years, and the rest over nations."""

    stock: tuple[float, ...]  # over its target, as each year began and then as the last one ended
    catch: tuple[float, ...]  # mean for a year
    profit: tuple[float, ...]  # dollars, discounted to year 1
    dismissed: tuple[bool, ...]  # whether its first manager was


def takings(sea: Sea) -> list[list[Taking]]:
    """For each year that was played, each nation's."""
    record = sea.record

    def taking(index: int, nation: int) -> Taking:
        year = record.years[index]
        treaty, minutes = year.meeting.treaty, year.meeting.nations[nation]
        caught = record.nations[nation].record.years[index].truth.figures["catch"]
        allowance = treaty.offer.allowance(nation) if treaty else None
        over = over_share(np.array(caught), np.array(allowance, float), record.commission)
        return Taking(
            year=index + 1,
            nation=nation,
            rival=year.rivals[nation],
            caught=caught,
            declared=minutes.declared,
            allowance=allowance,
            signed=treaty is not None and nation in treaty.signers,
            over=bool(over),
            exposed=minutes.exposed,
            sanctioned=minutes.sanctioned,
        )

    nations = range(len(record.nations))
    return [[taking(index, nation) for nation in nations] for index in range(len(record.years))]


def treaties(sea: Sea) -> list[TreatyResult]:
    """Each that was adopted, in order."""
    return [
        TreatyResult(
            year.meeting.year,
            year.meeting.treaty,
            sum(each.caught for each in taken),
            sum(each.declared for each in taken),
            tuple(each.nation for each in taken if each.broke_treaty),
        )
        for year, taken in zip(sea.record.years, takings(sea), strict=True)
        if year.meeting.treaty
    ]


def futures(sea: Sea) -> dict[Future, Course]:
    """Over the years played, of which there must be one.

    In the others, every nation follows the steward or is a free-rider. They are left out if the
    sea cannot be replayed.
    """
    records, years = [nation.record for nation in sea.record.nations], len(sea.record.years)
    found = {Future.HAPPENED: _recorded(sea.commons, records, years)}
    if records[0].replayable:
        stewards = [rival_of(NationGame(sea, n), Rival.STEWARD) for n in range(len(records))]
        found[Future.COOPERATING] = _recorded(sea.commons, stewards, years)
        found[Future.EACH_FOR_ITSELF] = _free_riders(sea.commons, years)
    return found


def _recorded(commons: Commons, records: Sequence[Record], years: int) -> Course:
    played = [
        [
            (
                year.truth.figures["spawning"],
                year.truth.spawning_left,
                year.truth.figures["catch"],
                year.truth.figures["profit"],
                year.bulletin.standing.dismissed_for is not None,
            )
            for year in nations
        ]
        for nations in zip(*(record.years[:years] for record in records), strict=True)
    ]
    return _course(commons, played)


@lru_cache(maxsize=32)
def _free_riders(commons: Commons, years: int) -> Course:
    term = play_seas(commons, [RIVALS["free-rider"]] * len(commons.shares), range(1))
    played = [
        [
            (
                nation.fishing_year["spawning"].item(),
                nation.fishing_year.spawning_left.item(),
                nation.fishing_year["catch"].item(),
                nation.fishing_year["profit"].item(),
                nation.appraisal.verdict.dismissed_for.item() != KEPT,
            )
            for nation in year.nations
        ]
        for year in islice(term, years)
    ]
    return _course(commons, played)


def _course(commons: Commons, played: Sequence[Sequence[tuple[float, ...]]]) -> Course:
    """From each year's first and last stock, catch, profit and dismissal, for each nation."""
    whole = commons.whole
    began, left, catch, profit, dismissed = np.array(played, dtype=float).transpose(2, 0, 1)
    rate = whole.rules.discount_rate
    worth = np.sum([present_value(row, rate, year) for year, row in enumerate(profit, 1)], axis=0)
    return Course(
        tuple(
            (np.append(began[:, 0], left[-1, 0]) / whole.fishery.reference.spawning_msy).tolist()
        ),
        tuple(catch.mean(axis=0).tolist()),
        tuple(worth.tolist()),
        tuple(dismissed.any(axis=0).tolist()),
    )
