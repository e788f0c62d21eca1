"""The price of the catch, from a column of prices or of what the catch was sold for."""

from collections.abc import Mapping

from finman.lab.fitting.reading_options import ColumnRole
from finman.lab.fitting.series import headings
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


def price_of(ledger: Ledger, catch: Mapping[int, float], unit: str) -> tuple[float | None, str]:
    """Dollars for one `unit` of catch in the latest years, and a sentence on how it was found."""
    if not (given := ledger.having(ColumnRole.PRICE)[:1] or ledger.having(ColumnRole.VALUE)):
        return None, ""
    first, sizes = given[0], [_dollars(each) or 0 for each in given]
    is_price = ledger.role(first) is ColumnRole.PRICE
    weights = weight_in(first.per[1]) and weight_in(unit)
    if not all(sizes) or (is_price and not weights):
        return None, tr(
            "No price was taken from '{title}', as it is not known in dollars for a known weight.",
            title=first.label,
        )
    years = [year for year in catch if catch[year] > 0 and first.by_year.get(year, 0) > 0][-RECENT:]
    if not years:
        return None, ""
    if is_price:
        one = tonnes_in(unit) / tonnes_in(first.per[1])
        paid = [sizes[0] * one * first.mean_in(year) * catch[year] for year in years]
    else:
        paid = [
            size * f.by_year.get(y, 0) for f, size in zip(given, sizes, strict=True) for y in years
        ]
    price = float(f"{sum(paid) / sum(catch[year] for year in years):.6g}")
    return price, tr(
        "The price is that of {years}, from '{title}'.", years=spans(years), title=first.label
    )


def _is_price(figures: Figures) -> bool:
    return has(figures.title, headings.PRICE) or bool(weight_in(figures.per[1]))


def _dollars(figures: Figures) -> float | None:
    return dollars_in(figures.per[0])
