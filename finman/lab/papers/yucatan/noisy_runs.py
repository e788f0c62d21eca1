"""The dissertation's results that depend on chance, beside 500 runs of ours."""

import math
from collections.abc import Iterator

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.fisheries.entry import FleetRules
from finman.fisheries.species import Fleets, Setup
from finman.fisheries.yucatan.fishery import YucatanFishery
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.fisheries.yucatan.steps import EulerSteps, Flows
from finman.lab.papers import CheckKind, Comparison, Figure, Mismatch, PublishedCheck
from finman.lab.papers.yucatan.runs import HORIZON, NAMES, GrouperRun, altered, profits, run
from finman.text import Message, listed, tr
from finman.text.numbers import fixed
from finman.text.units import MILLION_PESOS, TONNES, with_unit

# Figure 11's simulated home catch in tonnes, at t = 1 to 20, as appendix F lists it.
SIMULATED_CATCH = (
    8761.9, 9181.1, 10474.5, 10378.0, 10955.4, 11681.8, 8201.7, 7843.5, 9435.0, 9548.6,
    7268.2, 7527.9, 8644.7, 9007.3, 10269.9, 8914.0, 8004.2, 6780.5, 7874.6, 6681.5,
)  # fmt: skip
REAL_FLEETS = 970, 230  # the ministry's count for 1984, which is t = 8

# Table 11: the 100 instants of one run, in tonnes a year, with half of the printed 95% interval.
INSTANTS = 100
MEAN_CATCH = {"artisanal": (2_949, 82), "industrial": (6_456, 178)}
CATCH_DEVIATION = {"artisanal": 417, "industrial": 908}

# Tables 12 and 13: means of 50 runs, with half of the printed 95% interval.
RUNS = 50
MEAN_PROFIT = {"artisanal": (295, 82), "industrial": (633, 272)}  # million pesos, at the horizon
PROFIT_DEVIATION = {"artisanal": 293, "industrial": 973}
MEAN_BIOMASS = {10: (148_834, 1_891), 20: (112_769, 2_767)}  # tonnes

TRIPS_NOT_RESET = Mismatch(
    Message(
        "The program in appendix E cuts industrial trips from 13 to 9 at t = 7, and does not "
        "restore them for the next of its 50 runs. With 9 trips from the start, all four means "
        "match."
    )
)
ONE_LUCKY_RUN = Mismatch(
    Message(
        "Table 11 is one noisy run, and its intervals treat its 100 instants as independent, "
        "which they are not."
    )
)
TOO_STEADY = Mismatch(
    Message("Table 11 is one noisy run, but fewer than 1 in 40 of ours are so steady."),
    explained=False,
)


class _EveryInstant(EulerSteps):
    """A year that keeps the flows of all its steps."""

    def _run(self, chance: Chance) -> Iterator[Flows]:
        self.instants = list(super()._run(chance))
        return iter(self.instants)


def noisy_checks(species: YucatanSpecies) -> Iterator[PublishedCheck]:
    """Figure 11, and Tables 11 to 13."""
    noisy = run(species, replicates=500)
    yield from _figure_11(noisy)
    yield from _table_11(species)
    yield from _means(noisy)
    for fleet, profit in profits(noisy[HORIZON].steps.opening).items():
        label = tr(
            "Table 12, standard deviation of {fleet} profit at t = {time}",
            fleet=NAMES[fleet],
            time=HORIZON,
        )
        published, ours = PROFIT_DEVIATION[fleet], float(profit.std(ddof=1))
        interval = _deviation_interval(published, RUNS)
        reason = TRIPS_NOT_RESET if fleet == "industrial" else None
        yield Figure(label, published, ours, interval, MILLION_PESOS, reason)
    fewer_trips = list(_means(run(altered(species, "clock", octopus_from=0), replicates=500)))
    yield Comparison(
        tr("Tables 12 and 13, the four means with 9 industrial trips from the start"),
        all(mean.holds for mean in fewer_trips),
        "; ".join(with_unit(mean.ours, fixed(mean.ours), mean.unit) for mean in fewer_trips),
        kind=CheckKind.FITTED,
    )


def _means(noisy: GrouperRun) -> Iterator[Figure]:
    for time, (published, interval) in MEAN_BIOMASS.items():
        label = tr("Table 13, mean biomass at t = {time}", time=time)
        ours = float(noisy[time].biomass.mean())
        yield Figure(label, published, ours, interval, TONNES, TRIPS_NOT_RESET)
    for fleet, profit in profits(noisy[HORIZON].steps.opening).items():
        published, interval = MEAN_PROFIT[fleet]
        label = tr("Table 12, mean {fleet} profit at t = {time}", fleet=NAMES[fleet], time=HORIZON)
        ours = float(profit.mean())
        yield Figure(label, published, ours, interval, MILLION_PESOS, TRIPS_NOT_RESET)


def _figure_11(noisy: GrouperRun) -> Iterator[Comparison]:
    ours = np.array([year.steps.opening.catch[:-1].sum(axis=0) for year in noisy[1:]])
    low, high = _middle(ours)
    usual = (low <= SIMULATED_CATCH) & (high >= SIMULATED_CATCH)
    yield Comparison(
        tr("Figure 11, the simulated catch lies within the middle 95% of our runs"),
        bool(usual.mean() >= 0.9),
        tr("in {count} of {years} years", count=int(usual.sum()), years=len(usual)),
    )
    boats = noisy[8].steps.opening.boats.mean(axis=-1)
    yield Comparison(
        tr("Both fleets of 1984 are within 5% of the real 970 and 230 boats"),
        bool(np.allclose(boats, REAL_FLEETS, rtol=0.05)),
        listed([fixed(count) for count in boats]),
    )


def _table_11(species: YucatanSpecies) -> Iterator[PublishedCheck]:
    catches = dict(zip(MEAN_CATCH, _catch_at_each_instant(species), strict=True))
    for fleet, catch in catches.items():
        reasons = (ONE_LUCKY_RUN, TOO_STEADY) if fleet == "artisanal" else (None, None)
        published, interval = MEAN_CATCH[fleet]
        label = tr("Table 11, mean {fleet} catch", fleet=NAMES[fleet])
        yield Figure(label, published, float(catch.mean()), interval, TONNES, reasons[0])
        published, ours = CATCH_DEVIATION[fleet], float(catch.std(axis=0, ddof=1).mean())
        label = tr("Table 11, standard deviation of {fleet} catch", fleet=NAMES[fleet])
        margin = _deviation_interval(published, INSTANTS)
        yield Figure(label, published, ours, margin, TONNES, reasons[1])
    low, high = _middle(catches["artisanal"].mean(axis=0))
    yield Comparison(
        tr("Table 11, the mean artisanal catch lies within the middle 95% of our runs"),
        bool(low <= MEAN_CATCH["artisanal"][0] <= high),
        tr("{low} to {high}", low=fixed(low), high=with_unit(high, fixed(high), TONNES)),
    )


def _catch_at_each_instant(species: YucatanSpecies) -> Array:
    """By fleet, instant and run, in appendix E's steps of 0.2 years."""
    years = run(altered(species, "clock", steps_per_year=INSTANTS // HORIZON), replicates=500)
    fishery = YucatanFishery(species, Setup(Fleets.TWO), FleetRules())
    sea, instants = fishery.first_sea(500), []
    for year in years:
        steps = _EveryInstant(year.model, sea, year.regime, year.chance)
        sea = steps.next
        instants += [flows.catch[:-1] for flows in steps.instants]
    return np.stack(instants[1 : INSTANTS + 1], axis=1)


def _middle(runs: Array) -> Array:
    """The ends of the middle 95% of the runs, which are the last axis."""
    return np.asarray(np.percentile(runs, [2.5, 97.5], axis=-1))


def _deviation_interval(deviation: float, sample: int) -> float:
    """Half of its 95% interval, for a normal sample."""
    return 1.96 * deviation / math.sqrt(2 * (sample - 1))
