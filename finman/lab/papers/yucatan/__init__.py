"""The experiments of Seijo (1986), chapter IV and appendix F."""

from collections.abc import Callable, Iterator, Mapping
from typing import cast

import numpy as np

from finman.core.arrays import Array
from finman.fisheries.catalogue import load_species
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.lab.papers import CheckKind, Comparison, Figure, Mismatch, PublishedCheck
from finman.lab.papers.yucatan.noisy_runs import noisy_checks
from finman.lab.papers.yucatan.runs import (
    HORIZON,
    NAMES,
    GrouperRun,
    altered,
    profits,
    run,
    without_noise,
)
from finman.text import Message, tr
from finman.text.numbers import fixed, percent_change
from finman.text.units import BOATS, PEOPLE, SHARE, THOUSAND_PESOS, THOUSAND_PESOS_A_TONNE, TONNES

SOURCE = "Seijo 1986"
FISHERIES = ("red-grouper",)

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
TABLE_9_OTHER_PROFIT = {
    2: -25.04, 3: -29.35, 4: -32.28, 16: -61.55, 17: -65.08, 18: -68.63, 19: -72.12,
}  # fmt: skip
TABLE_10 = {
    "biomass": {1: 10.40, 5: 12.44, 15: 18.95, 20: 23.80},
    "catch": {20: 32.44},
    PROFIT: {1: 17.51, 5: 34.42, 15: 58.07, 20: 88.62},
}
TABLE_10_OTHER_BIOMASS = {2: 10.93, 3: 11.44, 4: 11.94, 16: 19.87, 17: 20.89, 18: 22.00, 19: 23.09}
AGE_10 = 547_000  # fish, fitted to Table 10's 11 biomasses

ONE_NOISY_RUN = Mismatch(
    Message(
        "Table 15 is one noisy run, whose random numbers are lost; ours has no noise. Each "
        "printed gain lies within the middle 95% of our noisy runs."
    )
)
ONE_AGE_SHORT = Mismatch(
    Message(
        "Table 10 follows if its run began with 547,000 fish of age 10, where a tenth more than "
        "the printed stock is 622,600. We fitted that one number to its biomasses."
    )
)
PROFIT_DIFFERS = Mismatch(
    Message(
        "The biomass and the catch of the same run match, and ten of its 11 revenues are within "
        "0.1 points. The other, -17.17, may be a slip for -17.8."
    ),
    explained=False,
)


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
    yield from noisy_checks(species)
    for label, printed, trial, reason in (
        (_table_9_label, {PROFIT: TABLE_9_PROFIT}, smaller, PROFIT_DIFFERS),
        (_table_10_label, TABLE_10, larger, ONE_AGE_SHORT),
    ):
        yield from _sensitivity(label, printed, trial, base, reason)
    yield from _near_misses(steady, smaller, base)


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
            yield _percentage(label(NAMES[what]), published, ours, time, reason)


def _near_misses(
    species: YucatanSpecies, smaller: GrouperRun, base: GrouperRun
) -> Iterator[Comparison]:
    """The evidence for the notes on Tables 9 and 10."""

    def misses(trial: GrouperRun, what: str, *tables: Mapping[int, float]) -> list[float]:
        printed = (row for table in tables for row in table.items())
        return [abs(_changes(trial, base, time)[what] - value) for time, value in printed]

    def within(label: str, miss: float, limit: float, kind: CheckKind) -> Comparison:
        evidence = tr("within {number} points", number=fixed(miss, 3))
        return Comparison(label, miss < limit, evidence, kind=kind)

    later = max(misses(smaller, PROFIT, TABLE_9_PROFIT, TABLE_9_OTHER_PROFIT)[1:])
    yield within(tr("Table 9, the ten revenues after t = 1"), later, 0.1, CheckKind.SIGN)

    numbers = [1.1 * fish for fish in species.stock.numbers]
    numbers[9] = AGE_10
    short = run(altered(species, "stock", numbers=tuple(numbers)))
    fitted = max(misses(short, "biomass", TABLE_10["biomass"], TABLE_10_OTHER_BIOMASS))
    label = tr("Table 10, the 11 biomasses to which age 10 was fitted")
    yield within(label, fitted, 0.015, CheckKind.FITTED)
    rest = max(miss for what in ("catch", PROFIT) for miss in misses(short, what, TABLE_10[what]))
    label = tr("Table 10, its catch and four revenues from that same start")
    yield within(label, rest, 0.04, CheckKind.FITTED)


def _policies(species: YucatanSpecies, base: GrouperRun) -> Iterator[PublishedCheck]:
    changes = [_changes(run(species, policy), base, HORIZON) for policy in POLICIES.values()]
    gains = [change["biomass"] for change in changes]
    for name, published, gain in zip(POLICIES, BIOMASS_GAINS, gains, strict=True):
        label = tr("Table 15, biomass with {policy}", policy=NAMES[name])
        yield Figure(label, published, gain, 0.5, SHARE, ONE_NOISY_RUN)
    yield Comparison(
        tr("Table 15, policies 1 and 3 rebuild the stock more than 2 and 4"),
        min(gains[0], gains[2]) > max(gains[1], gains[3]),
        _signed(gains),
    )
    for what, printed in SIGNS.items():
        ours = [change[what] for change in changes]
        yield Comparison(
            tr("Table 15, signs of {result} under policies 1–4", result=NAMES[what]),
            np.sign(ours).tolist() == [1 if sign == "+" else -1 for sign in printed],
            _signed(ours),
        )


def _outcomes(fishing_years: GrouperRun, time: int) -> dict[str, float]:
    now, before, first = (
        fishing_years[time],
        fishing_years[:time],
        profits(fishing_years[0].steps.opening),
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
        PROFIT: first["industrial"] + sum(profits(s.steps.mean)["industrial"] for s in before),
        "coastal_food_to_date": to_date("coastal_food"),
        "exports_to_date": to_date("exports"),
    }
    return {what: float(value.sum()) for what, value in outcomes.items()}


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
