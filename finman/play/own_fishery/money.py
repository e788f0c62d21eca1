"""The price and the cost that a person types, in units that they would know."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from finman.core.errors import FinmanError
from finman.core.parsing import parse_number
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import GameOptions
from finman.tables.units import known_weight, multiple_in, tonnes_in
from finman.text import money, tr

if TYPE_CHECKING:
    from finman.lab.fitting.fit import Fit

LEAST, MOST = 1e-6, 1e12  # dollars
LONGEST_SUM = 30  # characters


def sold_by(series: CatchSeries) -> tuple[str, float]:
    """The weight that a price is for, and how many make one unit of catch."""
    weight = known_weight(series.weight_unit).removeprefix(multiple_in(series.weight_unit))
    weight = weight.strip().replace("kt", "t")
    return (weight, tonnes_in(series.weight_unit) / tonnes_in(weight)) if weight else ("", 1)


def dollars(typed: str) -> float | None:
    """None for an empty field."""
    if not typed.strip():
        return None
    if not LEAST <= (value := parse_number(typed)) <= MOST:
        raise FinmanError(tr("Give a sum above 0, and up to {most}.", most=money(MOST)))
    return value


def game_options(fit: "Fit", name: str, typed: Mapping[str, str]) -> GameOptions:
    """The cost is that of the file's unit of effort, or else that of a boat for a year."""
    from finman.lab.fitting.species_file import boats_in_unit_of_cost

    price, cost = (dollars(typed.get(key, "")) for key in ("price", "cost"))
    if cost and not fit.series.has_effort:
        cost *= boats_in_unit_of_cost(fit)
    return GameOptions(name=name, price=price and price * sold_by(fit.series)[1], cost=cost)
