"""The price of the catch, from a column of prices or of what the catch was sold for."""

from collections.abc import Mapping

import numpy as np

from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.amounts import amounts
from finman.lab.fitting.series.dates import Calendar
from finman.lab.fitting.series.doubts import DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures, by_table, quoted, spans
from finman.lab.fitting.series.headings import ABUNDANCE
from finman.lab.fitting.series.ledger import Ledger
from finman.tables.headings import bare_words
from finman.tables.units import (
    dollars_in,
    is_money,
    known_weight,
    multiple_in,
    tonnes_in,
    unit_among,
    unread,
)
from finman.text import plain, tr
from finman.text.numbers import in_dollars

RECENT = 5  # years, over which the price is averaged


def choose_money(ledger: Ledger) -> None:
    """Money gives the price only if it is of the same fish as the catch, and of all of them."""
    money = [each for each in ledger.free if each.is_money and each.claim not in ABUNDANCE]
    ledger.leave_out(money, tr("It holds money, but the price comes from another column."))
    if ledger.having(ColumnRole.VALUE, ColumnRole.PRICE):
        return
    money.sort(key=lambda f: (_gives_price(f), f.is_price, f.is_total), reverse=True)
    catches = sorted(ledger.having(ColumnRole.CATCH, None), key=lambda each: each.table)
    values = [each for each in money if not (each.is_price or each.per[1])]
    used = [_money_for(catches, [each for each in money if each.is_price or each in values])]
    if not (used[0] and (used[0].is_price or len(by_table(catches)) == 1)):
        used = []
        for fleets in by_table(catches):
            whole = _money_for(fleets, values)
            used += [whole] if whole else [_money_for([each], values) for each in fleets]
    if not used or None in used or len({*used}) < len(used):
        ledger.leave_out(money, tr("It holds money that is not known to be for the whole catch."))
        return
    for each in filter(None, used):
        role = ColumnRole.PRICE if each.is_price else ColumnRole.VALUE
        ledger.enter([each], role, tr("It holds money."))


def price_of(
    ledger: Ledger,
    catch: Mapping[int, float],
    unit: str,
    reading: ReadingOptions,
    calendar: Calendar,
    cautions: list[str],
) -> tuple[float | None, str]:
    """Dollars for one `unit` of catch in the latest years, and a sentence on how it was found."""
    if not (given := ledger.having(ColumnRole.PRICE)[:1] or ledger.having(ColumnRole.VALUE)):
        if not (idle := [each for each in ledger.every if each.is_money and each.count]):
            return None, ""
        note = tr(
            "No price was taken from {columns}, as that money is not known to be for the whole "
            "catch.",
            columns=quoted(each.label for each in idle),
        )
        best = max(idle, key=lambda each: (_gives_price(each), each.is_total))
        role = ColumnRole.PRICE if best.is_price else ColumnRole.VALUE
        remedy = tr("If it is, set its role: {option}.", option=_option(ledger, "role", best, role))
        return None, f"{note} {remedy}"
    first, faults = given[0], Doubts()
    is_price = ledger.role(first) is ColumnRole.PRICE
    money = [each for figures in given for each in amounts(figures, reading, calendar, faults)]
    known = [year for year in catch if catch[year] > 0 and any(m.total(year) > 0 for m in money)]
    for each in given:  # a year that lacks one fleet's value would seem cheap
        own = [f for f in ledger.having(ColumnRole.CATCH) if _money_for([f], [each])]
        known = [y for y in known if y in each.by_year or not any(f.by_year.get(y) for f in own)]
    weights = known_weight(first.per[1]) and known_weight(unit)
    if faults or not (known and all(map(_dollars, given))) or (is_price and not weights):
        note = tr(
            "No price was taken from '{title}', as it is not known in dollars for a known weight.",
            title=first.label,
        )
        if faults or not known:
            return None, " ".join([note, *(fault.question for fault in faults[:1])])
        return None, f"{note} {_remedy(ledger, first, is_price)}"

    def paid(year: int) -> float:
        dollars = np.concatenate(
            [m.values[m.rows.get(year, [])] * _dollars(m.figures) for m in money]
        )
        weight = catch[year] * tonnes_in(unit) / tonnes_in(first.per[1])
        return float(np.nanmean(dollars) * weight if is_price else np.nansum(dollars))

    cautions += filter(None, map(_half_understood, given))
    years = known[-RECENT:]
    price = sum(map(paid, years)) / sum(catch[year] for year in years)
    titles = quoted(each.label for each in given)
    note = tr("The price is that of {years}, from {columns}.", years=spans(years), columns=titles)
    return float(f"{price:.6g}"), note


def _remedy(ledger: Ledger, figures: Figures, is_price: bool) -> str:
    """What would give a price, where a unit is lacking or the money is in another currency."""
    said = " ".join(_said(figures))
    if is_money(said) and dollars_in(said) is None:
        return tr("Give the price in dollars with {option}.", option="--price")
    if is_price and _gives_price(figures):
        return tr("Give the catch's unit, as with {option}.", option="--unit t")
    weight = known_weight(figures.per[1]) or "kg"
    unit = f"$/{weight}" if is_price else f"{multiple_in(figures.unit)} $".strip()
    option = _option(ledger, "column-unit", figures, unit)
    return tr("If it is in dollars, give its unit, as with {option}.", option=option)


def _option(ledger: Ledger, key: str, figures: Figures, value: str) -> str:
    return DoubtAnswer(key, f"{ledger.answers(key, [figures])[0].value}={value}", "").flag


def _money_for(catches: list[Figures], money: list[Figures]) -> Figures | None:
    """One that stands beside these catches, and names no fish or fleet but theirs."""
    own = catches[0].qualifiers if len(catches) == 1 else frozenset()
    beside = (each for each in money if any(each.table == catch.table for catch in catches))
    fits = (each for each in beside if each.qualifiers <= own | headings.SALE)
    return max(fits, key=lambda f: (_gives_price(f), own <= f.qualifiers), default=None)


def _gives_price(figures: Figures) -> bool:
    return bool(_dollars(figures) and (known_weight(figures.per[1]) or not figures.is_price))


def _dollars(figures: Figures) -> float:
    """It is 0 if the heading or a remark names another currency, as "$" may be a peso."""
    if dollars_in(" ".join(_said(figures))) is None:
        return 0
    unit = f"{figures.per[0]} {figures.sign}" if figures.is_price else figures.unit
    return dollars_in(unit) or 0


def _said(figures: Figures) -> tuple[str, ...]:
    titled = "" if figures.unit_is_set else unit_among(bare_words(figures.title))
    return figures.unit, titled, figures.remarked_money, "" if figures.unit_is_set else figures.sign


def _half_understood(figures: Figures) -> str:
    """A strange word may be a multiple, or the country of another dollar."""
    if not (unit := next(filter(unread, _said(figures)), "")):
        return ""
    return tr(
        "The money in '{title}' is given as '{unit}'. Each 1 in it was counted as {dollars} in "
        "the game, with no rate of exchange. If that is wrong, give the price yourself.",
        title=figures.label,
        unit=unit,
        dollars=in_dollars(plain(_dollars(figures))),
    )
