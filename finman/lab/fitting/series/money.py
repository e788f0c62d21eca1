"""The price of the catch, from a column of prices or of what the catch was sold for."""

from collections.abc import Mapping

import numpy as np

from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.amounts import amounts
from finman.lab.fitting.series.dates import Calendar
from finman.lab.fitting.series.doubts import Doubts
from finman.lab.fitting.series.figures import Figures, spans
from finman.lab.fitting.series.headings import ABUNDANCE, has
from finman.lab.fitting.series.ledger import Ledger
from finman.tables.units import dollars_in, tonnes_in, weight_in
from finman.text import tr

RECENT = 5  # years, over which the price is averaged


def choose_money(ledger: Ledger) -> None:
    """A column of money gives the price only if it is of the same fish as the catch."""
    money = [each for each in ledger.free if each.is_money and each.claim not in ABUNDANCE]
    catches = ledger.having(ColumnRole.CATCH, None)
    own = catches[0].qualifiers if len(catches) == 1 else frozenset()
    tables = {each.table for each in catches}
    fits = [f for f in money if f.qualifiers <= own | headings.SALE and f.table in tables]
    fits = [each for each in fits if _is_price(each) or not each.per[1]]
    ledger.leave_out(money, tr("It holds money."))
    if fits and not ledger.having(ColumnRole.VALUE, ColumnRole.PRICE):
        best = max(fits, key=lambda each: (bool(_dollars(each)), _is_price(each), each.is_total))
        role = ColumnRole.PRICE if _is_price(best) else ColumnRole.VALUE
        ledger.enter([best], role, tr("It holds money."))


def price_of(
    ledger: Ledger,
    catch: Mapping[int, float],
    unit: str,
    reading: ReadingOptions,
    calendar: Calendar,
) -> tuple[float | None, str]:
    """Dollars for one `unit` of catch in the latest years, and a sentence on how it was found."""
    if not (given := ledger.having(ColumnRole.PRICE)[:1] or ledger.having(ColumnRole.VALUE)):
        return None, ""
    first, faults = given[0], Doubts()
    is_price = ledger.role(first) is ColumnRole.PRICE
    money = [each for figures in given for each in amounts(figures, reading, calendar, faults)]
    known = [year for year in catch if catch[year] > 0 and any(m.total(year) > 0 for m in money)]
    weights = weight_in(first.per[1]) and weight_in(unit)
    if faults or not (known and all(map(_dollars, given))) or (is_price and not weights):
        note = tr(
            "No price was taken from '{title}', as it is not known in dollars for a known weight.",
            title=first.label,
        )
        return None, " ".join([note, *(fault.question for fault in faults[:1])])

    def paid(year: int) -> float:
        dollars = np.concatenate(
            [m.values[m.rows.get(year, [])] * _dollars(m.figures) for m in money]
        )
        weight = catch[year] * tonnes_in(unit) / tonnes_in(first.per[1])
        return float(np.nanmean(dollars) * weight if is_price else np.nansum(dollars))

    years = known[-RECENT:]
    price = sum(map(paid, years)) / sum(catch[year] for year in years)
    note = tr(
        "The price is that of {years}, from '{title}'.", years=spans(years), title=first.label
    )
    return float(f"{price:.6g}"), note


def _is_price(figures: Figures) -> bool:
    return has(figures.title, headings.PRICE) or bool(weight_in(figures.per[1]))


def _dollars(figures: Figures) -> float:
    return dollars_in(figures.per[0]) or 0
