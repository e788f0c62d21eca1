"""The experiments of Seijo (1986), chapter IV and appendix F."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, cast

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.core.schema import Settings
from finman.fisheries.catalogue import load_species
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Conditions
from finman.fisheries.species import Fleets, Setup
from finman.fisheries.yucatan.fishery import YucatanFishery
from finman.fisheries.yucatan.fishing_year import YucatanYear
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.fisheries.yucatan.steps import Flows
from finman.lab.papers import CheckKind, Comparison, Figure, Mismatch, PublishedCheck
from finman.text import Message, tr
from finman.text.numbers import fixed, percent_change
from finman.text.units import (
    BOATS,
    MILLION_PESOS,
    PEOPLE,
    SHARE,
    THOUSAND_PESOS,
    THOUSAND_PESOS_A_TONNE,
    TONNES,
    with_unit,
)

SOURCE = "Seijo 1986"
FISHERIES = ("red-grouper",)

HORIZON, POLICIES_FROM = 20, 10
POLICIES: dict[str, dict[str, float]] = {
    "no_foreign_quota": {"foreign_quota": 0},
    "limited_entry": {"boat_limit.artisanal": 975, "boat_limit.industrial": 250},
    "minimum_size": {"minimum_size": 3},
    "price_control": {"price_ceiling": 80},
}

# Table 15: change against open access at the horizon, for each policy in turn.
BIOMASS_GAINS = (62, 13, 59, 14)  # per cent
SIGNS = {
    "biomass": "++++",
    "catch": "+-+-",
    "artisanal_profit_to_date": "+++-",
    "industrial_profit_to_date": "+++-",
    "jobs": "+-+-",
    "coastal_food_to_date": "+-+-",
    "exports_to_date": "+-+-",
}

# Tables 9 and 10: per cent changes from a first stock that is a tenth smaller or larger.
TABLE_9 = {"biomass": {1: -10.57, 5: -12.49, 15: -18.50, 20: -12.91}, "catch": {20: -41.01}}
PROFIT = "industrial_net_revenue"  # summed to date
TABLE_9_PROFIT = {1: -17.17, 5: -34.85, 15: -58.15, 20: -75.69}
TABLE_10 = {
    "biomass": {1: 10.40, 5: 12.44, 15: 18.95, 20: 23.80},
    "catch": {20: 32.44},
    PROFIT: {1: 17.51, 5: 34.42, 15: 58.07, 20: 88.62},
}

# Tables 12 and 13: means of 50 runs, with half of the printed 95% interval.
RUNS = 50
MEAN_PROFIT = {"artisanal": (295, 82), "industrial": (633, 272)}  # million pesos, at the horizon
PROFIT_DEVIATION = {"artisanal": 293, "industrial": 973}
MEAN_BIOMASS = {10: (148_834, 1_891), 20: (112_769, 2_767)}  # tonnes

# The names of policies and of results, as in "Table 15, biomass with limited entry".
_NAMES = {
    "no_foreign_quota": Message("no foreign quota"),
    "limited_entry": Message("limited entry"),
    "minimum_size": Message("minimum size"),
    "price_control": Message("price control"),
    "biomass": Message("biomass"),
    "catch": Message("catch"),
    "artisanal_profit_to_date": Message("artisanal profit to date"),
    "industrial_profit_to_date": Message("industrial profit to date"),
    "jobs": Message("jobs"),
    "coastal_food_to_date": Message("coastal food to date"),
    "exports_to_date": Message("exports to date"),
    "industrial_net_revenue": Message("industrial net revenue"),
    "artisanal": Message("artisanal"),
    "industrial": Message("industrial"),
}

ONE_NOISY_RUN = Mismatch(
    Message(
        "Table 15 is one noisy run, whose random numbers are lost; ours has no noise. Each "
        "printed gain lies within the middle 95% of our noisy runs."
    )
)
TRIPS_NOT_RESET = Mismatch(
    Message(
        "The program in appendix E cuts industrial trips from 13 to 9 at t = 7, and does not "
        "restore them for the next of its 50 runs. With 9 trips from the start, all four means "
        "match."
    )
)
NO_MIRROR = Mismatch(
    Message(
        "Until a fleet makes a loss, the model answers a larger and a smaller stock alike, but "
        "Table 10 does not mirror Table 9."
    ),
    explained=False,
)
PROFIT_DIFFERS = Mismatch(
    Message("The biomass and the catch of the same run match."), explained=False
)

GrouperRun = list[YucatanYear]  # year t opens at time t


def checks() -> Iterator[PublishedCheck]:
    """The base run, the step length, sensitivity, the four policies and the noisy runs."""
    species = cast(YucatanSpecies, load_species(FISHERIES[0]))
    steady = without_noise(species)
    base = run(steady)
    yield from _base_run(base)
    yield from _step_length(steady, base)
    smaller, larger = (run(_restocked(steady, factor)) for factor in (0.9, 1.1))
    yield from _sensitivity(_table_9_label, TABLE_9, smaller, base)
    yield from _policies(steady, base)
    yield from _monte_carlo(species)
    for label, printed, trial, reason in (
        (_table_9_label, {PROFIT: TABLE_9_PROFIT}, smaller, PROFIT_DIFFERS),
        (_table_10_label, TABLE_10, larger, NO_MIRROR),
    ):
        yield from _sensitivity(label, printed, trial, base, reason)


def without_noise(species: YucatanSpecies) -> YucatanSpecies:
    """The same fishery, with no chance in its catches."""
    gears = {key: gear.model_copy(update={"variance": 0}) for key, gear in species.gears.items()}
    return altered(species, "fleets", **gears)


def altered(species: YucatanSpecies, table: str, **values: Any) -> YucatanSpecies:
    """The same fishery, with these values in one table of its file."""
    old: Settings = getattr(species, table)
    return species.model_copy(update={table: old.model_copy(update=values)})


def run(
    species: YucatanSpecies, policy: Mapping[str, float] | None = None, replicates: int = 1
) -> GrouperRun:
    """From 1976 to the horizon, with a policy that is fully obeyed from half way."""
    fishery = YucatanFishery(species, Setup(Fleets.TWO), FleetRules())
    chance, sea = Chance.seeded(1976, range(replicates)), fishery.first_sea(replicates)
    measures = {key: np.array(float(value)) for key, value in (policy or {}).items()}
    fishing_years = []
    for time in range(HORIZON + 1):
        conditions = Conditions(measures if time >= POLICIES_FROM else {})
        fishing_years.append(fishery.fish(sea, conditions, chance.at(time)))
        sea = fishery.renew(fishing_years[-1], development=np.ones(replicates))
    return fishing_years


def _base_run(base: GrouperRun) -> Iterator[PublishedCheck]:
    """Until the first year of loss, the noise in appendix F does not reach the boats."""
    yield Figure(
        tr("Biomass at t = 0"),
        137_783.3,
        base[0].biomass.item(),
        0.15,
        TONNES,
        kind=CheckKind.FITTED,
    )
    fleets, fifth = base[0].model.boats, base[5].steps.opening
    marginal = fleets.marginal_cost(np.array([135_259.9]))  # at appendix F's own biomass
    boats = tr("Artisanal boats at t = 5"), tr("Industrial boats at t = 5")
    costs = tr("Artisanal costs at t = 5"), tr("Industrial costs at t = 5")
    margins = tr("Artisanal marginal cost at t = 5"), tr("Industrial marginal cost at t = 5")
    for labels, unit, tolerance, printed, ours in (
        (boats, BOATS, 0.05, (919.5, 208.3), fifth.boats),
        (costs, THOUSAND_PESOS, 10, (1_165_087, 5_077_613), fifth.cost),
        (margins, THOUSAND_PESOS_A_TONNE, 1, (456, 1_194), marginal),
    ):
        for label, published, value in zip(labels, printed, ours, strict=True):
            yield Figure(label, published, value.item(), tolerance, unit)
    yield Figure(tr("Jobs at t = 5"), 4_216.9, _outcomes(base, 5)["jobs"], 0.05, PEOPLE)


def _step_length(species: YucatanSpecies, base: GrouperRun) -> Iterator[PublishedCheck]:
    coarse, fine = (run(altered(species, "clock", steps_per_year=steps)) for steps in (2, 200))
    for label, trial, printed in (
        (tr("Table 7, biomass error at step 0.5"), coarse, {1: 0.07, 5: 0.91, 15: 2.95, 20: 4.01}),
        (tr("Table 8, biomass error at step 0.05"), base, {1: 0.01, 5: 0.08, 15: 0.27, 20: 0.30}),
    ):
        for time, published in printed.items():
            yield _percentage(label, published, _changes(trial, fine, time)["biomass"], time)


def _restocked(species: YucatanSpecies, factor: float) -> YucatanSpecies:
    return altered(species, "stock", numbers=tuple(factor * n for n in species.stock.numbers))


def _table_9_label(result: Message) -> str:
    return tr("Table 9, {result} from a stock 10% smaller", result=result)


def _table_10_label(result: Message) -> str:
    return tr("Table 10, {result} from a stock 10% larger", result=result)


def _sensitivity(
    label: Callable[[Message], str],
    table: Mapping[str, Mapping[int, float]],
    trial: GrouperRun,
    base: GrouperRun,
    reason: Mismatch | None = None,
) -> Iterator[PublishedCheck]:
    for what, printed in table.items():
        for time, published in printed.items():
            ours = _changes(trial, base, time)[what]
            yield _percentage(label(_NAMES[what]), published, ours, time, reason)


def _policies(species: YucatanSpecies, base: GrouperRun) -> Iterator[PublishedCheck]:
    changes = [_changes(run(species, policy), base, HORIZON) for policy in POLICIES.values()]
    gains = [change["biomass"] for change in changes]
    for name, published, gain in zip(POLICIES, BIOMASS_GAINS, gains, strict=True):
        label = tr("Table 15, biomass with {policy}", policy=_NAMES[name])
        yield Figure(label, published, gain, 0.5, SHARE, ONE_NOISY_RUN)
    yield Comparison(
        tr("Table 15, policies 1 and 3 rebuild the stock more than 2 and 4"),
        min(gains[0], gains[2]) > max(gains[1], gains[3]),
        _signed(gains),
    )
    for what, printed in SIGNS.items():
        ours = [change[what] for change in changes]
        yield Comparison(
            tr("Table 15, signs of {result} under policies 1–4", result=_NAMES[what]),
            np.sign(ours).tolist() == [1 if sign == "+" else -1 for sign in printed],
            _signed(ours),
        )


def _monte_carlo(species: YucatanSpecies) -> Iterator[PublishedCheck]:
    noisy = run(species, replicates=500)
    yield from _means(noisy)
    for fleet, profit in _profits(noisy[HORIZON].steps.opening).items():
        label = tr(
            "Table 12, standard deviation of {fleet} profit at t = {time}",
            fleet=_NAMES[fleet],
            time=HORIZON,
        )
        published, ours = PROFIT_DEVIATION[fleet], float(profit.std(ddof=1))
        interval = 1.96 * published / math.sqrt(2 * (RUNS - 1))  # 95%, for a normal sample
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
    for fleet, profit in _profits(noisy[HORIZON].steps.opening).items():
        published, interval = MEAN_PROFIT[fleet]
        label = tr("Table 12, mean {fleet} profit at t = {time}", fleet=_NAMES[fleet], time=HORIZON)
        ours = float(profit.mean())
        yield Figure(label, published, ours, interval, MILLION_PESOS, TRIPS_NOT_RESET)


def _outcomes(fishing_years: GrouperRun, time: int) -> dict[str, float]:
    now, before, first = (
        fishing_years[time],
        fishing_years[:time],
        _profits(fishing_years[0].steps.opening),
    )

    def to_date(key: str) -> Array:
        return np.asarray(sum(fishing_year[key] for fishing_year in before))

    outcomes = {
        "biomass": now.biomass,
        "catch": now.steps.opening.catch[:-1],
        "jobs": now.steps.opening.boats * now.model.boats.crew,
        "artisanal_profit_to_date": to_date("profit.artisanal"),
        "industrial_profit_to_date": to_date("profit.industrial"),
        # The dissertation's sum opens at a whole year of the first instant's profit.
        PROFIT: first["industrial"] + sum(_profits(s.steps.mean)["industrial"] for s in before),
        "coastal_food_to_date": to_date("coastal_food"),
        "exports_to_date": to_date("exports"),
    }
    return {what: float(value.sum()) for what, value in outcomes.items()}


def _profits(flows: Flows) -> dict[str, Array]:
    """Million pesos a year."""
    return dict(zip(("artisanal", "industrial"), (flows.revenue - flows.cost) / 1000, strict=True))


def _changes(trial: GrouperRun, base: GrouperRun, time: int) -> dict[str, float]:
    before, after = _outcomes(base, time), _outcomes(trial, time)
    return {what: 100 * (after[what] / before[what] - 1) for what in before}


def _percentage(
    label: str, published: float, ours: float, time: int, reason: Mismatch | None = None
) -> Figure:
    """A change printed to two decimals, of which the last may be one off."""
    return Figure(
        tr("{label}, t = {time}", label=label, time=time), published, ours, 0.015, SHARE, reason
    )


def _signed(percentages: list[float]) -> str:
    return ", ".join(percent_change(value / 100, 1) for value in percentages)
