"""The price and the cost of a fitted fishery, and the game that they give."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from finman.core.errors import FinmanError
from finman.documents.document import Grid
from finman.play.own_fishery.fitting import Fitting
from finman.play.own_fishery.flow import OwnFisheryFlow
from finman.play.own_fishery.money import dollars, game_options, sold_by
from finman.text import Unit, percent, plain, tr
from finman.text.units import BOATS

if TYPE_CHECKING:
    from finman.lab.fitting.fit import Fit
    from finman.lab.fitting.species_file import SpeciesFile


@dataclass(frozen=True)
class MoneyField:
    """A sum in dollars. Left empty, it is `if_empty`, and `meaning` says where that comes from."""

    key: str
    label: str
    typed: str
    if_empty: str
    meaning: str
    problem: str


@dataclass(frozen=True)
class GameView:
    """It has no `figures` while a field has a problem."""

    fields: tuple[MoneyField, ...]
    caution: str
    figures: Grid | None


def game_view(flow: OwnFisheryFlow, fitting: Fitting) -> GameView:
    """Of a fit that makes a game."""
    from finman.lab.fitting.species_file import BREAK_EVEN, species_file
    from finman.views.fit_report import game_figures

    fit, usual = cast("Fit", fitting.fit), cast("SpeciesFile", fitting.species)
    series, name, problems, figures = fit.series, flow.suggested_name, {}, None
    for key, typed in flow.money.items():
        try:
            dollars(typed)
        except FinmanError as error:
            problems[key] = str(error)
    weight, in_unit = sold_by(series)
    price = usual.price / in_unit
    try:
        if "price" not in problems:  # the usual cost follows the price
            usual = species_file(fit, game_options(fit, name, flow.money | {"cost": ""}))
        if not problems:
            figures = game_figures(fit, flow.game(name))
    except FinmanError as error:
        # Its own remedy has a price for the file's unit, which may not be the field's.
        remedy = tr("Raise the price, or lower the cost.")
        problems.setdefault(
            "cost" if flow.money.get("cost") else "price", f"{error.problem} {remedy}"
        )

    def field(key: str, label: str, if_empty: float, meaning: str) -> MoneyField:
        typed, problem = flow.money.get(key, ""), problems.get(key, "")
        return MoneyField(key, label, typed, plain(if_empty, 3), meaning, problem)

    price_field = field(
        "price",
        tr("Price, in $ for 1 {unit}", unit=(Unit(weight) or series.weight_unit).label),
        price,
        tr("If you leave it empty, it is taken from your files.")
        if series.price
        else tr("If you leave it empty, it is assumed."),
    )
    label, cost = tr("Cost of a boat, in $ a year"), usual.boat_cost
    if series.has_effort and series.effort_unit != BOATS:
        unit = series.effort_unit.label or tr("effort units")
        label, cost = tr("Cost, in $ for one unit of effort ({unit})", unit=unit), usual.cost
    even = tr(
        "If you leave it empty, fishing just pays on {share} of the unfished stock.",
        share=percent(BREAK_EVEN),
    )
    return GameView((price_field, field("cost", label, cost, even)), usual.caution, figures)
