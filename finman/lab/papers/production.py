"""The printed figures of the yellowfin paper."""

from collections.abc import Iterator
from dataclasses import astuple
from typing import cast

import numpy as np

from finman.core.arrays import Array, Mask
from finman.fisheries.catalogue import load_species
from finman.fisheries.production.economics import bisect
from finman.fisheries.production.parameters import ProductionSpecies
from finman.lab.optimum import ControlProblem, by_price_and_discount, sensitivity, solve
from finman.lab.papers import CheckKind, Comparison, Figure, Mismatch, PublishedCheck
from finman.text import Message, percent, tr
from finman.text.numbers import fixed
from finman.text.units import DAYS, SHARE, TONNES, with_unit

SOURCE = "Dreyfus-León & Manzo-Monroy (1993)"
FISHERIES = ("yellowfin",)

# Rows are discount rates of 0 to 100%. Columns are stock, catch and effort at each price.
PRICES = (800, 900, 1000)
TABLE_1 = """
    371491 231137 10108   360209 239133 10785   351183 244852 11327
    365478 235516 10470   353585 243388 11184   344040 248950 11756
    359706 239467 10816   347215 247175 11566   337159 252543 12169
    354172 243024 11148   341096 250530 11933   330539 255669 12567
    348871 246220 11466   335227 253489 12285   324180 258367 12949
    343797 249084 11771   329603 256085 12623   318079 260674 13315
    338945 251644 12062   324220 258350 12946   312235 262626 13666
    334307 253929 12341   319073 260317 13255   306643 264258 14001
    329879 255963 12607   314155 262012 13550   301297 265602 14322
    325650 257769 12860   309460 263465 13832   296193 266688 14628
    321616 259370 13102   304981 264698 14101   291324 267544 14925
"""
TABLE_3 = """
    389000 216867  7964   376000 227679  8650   365000 235852  9231
    383500 221504  8254   369500 232616  8993   358000 240587  9600
    377500 226495  8571   363600 237242  9336   351000 244961  9969
    372000 230754  8861   357000 241234  9653   344500 248698 10313
    366500 234790  9151   351000 244961  9969   338000 252122 10656
    361500 238255  9415   345000 248421 10286   331500 255235 10999
    356500 241555  9679   339500 251360 10576   325500 257831 11315
    352000 244358  9917   334000 254074 10867   320000 259976 11606
    347000 247297 10181   329000 256349 11131   314000 262063 11922
    342500 249785 10418   324000 258438 11395   309000 263598 12186
    338500 251870 10629   319000 260343 11658   303500 265073 12477
"""
# Percent change in the optimum stock when each parameter is raised by a tenth.
TABLE_2 = {"r": 0.2, "k": 7.3, "q": -2.6, "price": -2.2, "discount": -1.0}
TABLE_4 = {"r": 0.1, "k": 7.9, "q": -3.7, "slope": 0.9, "price": -2.8, "discount": -0.3}
VARIABLE = {"q": 7.0e-5, "slope": 3.4e-11}  # not printed: these come nearest to Table 3
RECENT_EFFORT = 21_306

_OPPOSITE_EFFECT = Mismatch(
    Message(
        "The discount rate and r enter eq. 9 only as their ratio, so they must move the stock by "
        "about as much, in opposite ways. The printed +0.2 for r means -0.2, whatever the base."
    )
)
_SAME_EFFECT = Mismatch(
    Message(
        "Price and q enter eq. 9 only as their product, so they must move the stock alike. The "
        "paper prints -2.6 and -2.2, on either side of ours."
    )
)
_SIGN_REVERSED = Message(
    "Tables 3 and 4 follow only with the sign of the term in b reversed in eq. 14. Solved as "
    "printed, which agrees with eq. 13, it gives a smaller stock and a greater present value."
)
_SIGN = Mismatch(_SIGN_REVERSED)
_SIGN_AND_EFFORT = Mismatch(
    _SIGN_REVERSED,
    Message("Table 3's effort is its catch over a × stock, where the model has (a - bX) × stock."),
)


def checks() -> Iterator[PublishedCheck]:
    """Tables 1 to 4: the optimum with constant, and then variable, catchability."""
    yellowfin = cast(ProductionSpecies, load_species("yellowfin"))
    constant = ControlProblem.of(yellowfin, {})
    yield from _constant_catchability(constant)
    yield from _variable_catchability(ControlProblem.of(yellowfin, VARIABLE), constant)


def _constant_catchability(problem: ControlProblem) -> Iterator[PublishedCheck]:
    printed, ours = _printed(TABLE_1), _computed(problem)
    yield from _base_case(1, printed, ours, 0.0003, (None, None, None))
    yield _all_within(
        tr("Table 1: all 99 values, to which r, K and q were fitted"), printed, ours, 0.0003
    )
    changes = sensitivity(problem)
    reasons = {"discount": _OPPOSITE_EFFECT, "q": _SAME_EFFECT, "price": _SAME_EFFECT}
    for key, figure in TABLE_2.items():
        label = tr("Table {table}: stock, {key} up a tenth", table=2, key=key)
        yield Figure(label, figure, 100 * changes[key], 0.05, SHARE, reasons.get(key))
    cases = (problem.changed(price=p, discount=d) for p in PRICES for d in np.linspace(0.1, 1, 10))
    ratios = [moved["discount"] / moved["r"] for moved in map(sensitivity, cases)]
    yield Comparison(
        tr("Table 2: the discount rate mirrors r, at every price and rate of Table 1"),
        all(-1.15 < ratio < -1 for ratio in ratios),
        tr("{low} to {high}", low=fixed(min(ratios), 2), high=fixed(max(ratios), 2)),
        kind=CheckKind.CODE,
    )

    solution = solve(problem)
    times, dissipated = RECENT_EFFORT / solution.optimum.effort, solution.open_access.effort
    label = tr("Effort in 1984-90 was almost twice the optimum")  # which is Table 1's own
    yield Comparison(
        label, 1.7 < times < 2, tr("{number} times", number=fixed(times, 2)), kind=CheckKind.FITTED
    )
    near = abs(RECENT_EFFORT / dissipated - 1) < 0.05
    yield Comparison(
        tr("That effort was close to open access"),
        near,
        with_unit(round(dissipated), fixed(dissipated), DAYS),
    )


def _variable_catchability(
    problem: ControlProblem, constant: ControlProblem
) -> Iterator[PublishedCheck]:
    printed, ours = _printed(TABLE_3), _computed(problem)
    yield from _base_case(3, printed, ours, 0.005, (_SIGN, _SIGN, _SIGN_AND_EFFORT))
    rates = np.linspace(0, 1, len(printed))
    stock = np.array(
        [[_misprinted(problem.changed(price=p, discount=d)) for p in PRICES] for d in rates]
    )
    catch = problem.economy.stock.growth(stock)
    recreated = np.stack([stock, catch, catch / (problem.q * stock)], axis=-1)
    label = tr("Table 3: all 99 values, with its two slips repeated")
    yield _all_within(label, printed, recreated, 0.0075)

    changes = sensitivity(problem)
    for key, figure in TABLE_4.items():
        label = tr("Table {table}: stock, {key} up a tenth", table=4, key=key)
        yield Figure(label, figure, 100 * changes[key], 0.05, SHARE, _SIGN)
    misprinted = sensitivity(problem, _misprinted)
    miss = max(abs(100 * misprinted[key] - figure) for key, figure in TABLE_4.items())
    # Table 3 gives the stock to the nearest 500 t, which is 0.14% of it.
    evidence = tr("within {number} points", number=fixed(miss, 2))
    yield Comparison(
        tr("Table 4, with the sign reversed"), miss < 0.15, evidence, kind=CheckKind.FITTED
    )

    variable, steady = (float(each.economy.optimum) for each in (problem, constant))
    evidence = tr("{ours} against {base} t", ours=fixed(variable), base=fixed(steady))
    yield Comparison(
        tr("Variable catchability keeps a larger stock"), variable > steady, evidence, _SIGN
    )


def _misprinted(problem: ControlProblem) -> float:
    """The root of eq. 14 with the sign of its term in b reversed."""
    economy, stock = problem.economy, problem.economy.stock

    def too_low(x: Array) -> Mask:
        q = stock.catchability(x)
        cost_slope = -problem.cost / (q * x**2) - problem.slope * problem.cost / (x * q**2)
        saving = -cost_slope * stock.growth(x) / (problem.price - problem.cost / (q * x))
        return problem.r * (1 - 2 * x / problem.k) + saving > problem.discount

    return float(bisect(too_low, economy.break_even, problem.k))


def _printed(table: str) -> Array:
    return np.array(table.split(), dtype=float).reshape(-1, len(PRICES), 3)


def _computed(problem: ControlProblem) -> Array:
    grid = by_price_and_discount(problem)
    columns = [[astuple(state)[:3] for state in grid[price].values() if state] for price in PRICES]
    return np.array(columns).swapaxes(0, 1)


def _base_case(
    table: int, printed: Array, ours: Array, share: float, reasons: tuple[Mismatch | None, ...]
) -> Iterator[Figure]:
    labels = (
        tr("Table {table}: stock at $900, 10%", table=table),
        tr("Table {table}: catch at $900, 10%", table=table),
        tr("Table {table}: effort at $900, 10%", table=table),
    )
    columns = zip(labels, (TONNES, TONNES, DAYS), reasons, strict=True)
    for index, (label, unit, reason) in enumerate(columns):
        figure, value = float(printed[1, 1, index]), float(ours[1, 1, index])
        yield Figure(label, figure, value, share * figure, unit, reason, CheckKind.FITTED)


def _all_within(label: str, printed: Array, ours: Array, share: float) -> Comparison:
    miss = float(np.abs(ours / printed - 1).max())
    return Comparison(
        label, miss <= share, tr("within {share}", share=percent(miss, 3)), kind=CheckKind.FITTED
    )
