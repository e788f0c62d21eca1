"""A fit as a commented species file that can be played."""

import tomllib
from dataclasses import asdict, dataclass

from finman.core.errors import FinmanError
from finman.core.toml_file import TomlFile, long_text, rounded
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.fisheries.species import Agency
from finman.lab.authoring.choices import PRICE
from finman.lab.authoring.news import add_news, falling_catch_rates, rising_catch_rates
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import GameOptions
from finman.lab.fitting.fit import Fit
from finman.lab.fitting.scale import FisherySize
from finman.lab.fitting.species_history import add_history
from finman.tables.units import known_weight, tonnes_in
from finman.text import money, percent, plain, tr
from finman.text.numbers import in_dollars
from finman.text.units import BOATS

BREAK_EVEN = 0.2  # of the unfished stock: the default cost lets open access fish it down to here
MOST_EFFORT = 5  # times the effort at MSY
# Dollars a tonne. They are 1,000 times apart, so a usual price in the wrong unit falls outside.
CHEAPEST, DEAREST = 50, 50_000


@dataclass(frozen=True)
class SpeciesFile:
    """A file's text, and the money and fleet that it assumes."""

    text: str
    price: float  # dollars for one unit of catch
    cost: float  # dollars for one unit of the series' effort, or for a boat if it implies none
    scale: FisherySize
    boat_cost: float  # dollars a year
    caution: str = ""  # about the unit or the price from which they follow

    @property
    def figures(self) -> dict[str, float]:
        money = {"price": self.price, "cost": self.cost, "boat_cost": self.boat_cost}
        return money | asdict(self.scale)


@dataclass(frozen=True)
class _Fleet:
    """In the game's unit of effort: the series' own where it gave effort, and otherwise boats."""

    unit: str
    q: float
    cost: float
    jobs: float


def species_file(fit: Fit, options: GameOptions) -> SpeciesFile:
    """The fit as a fishery. Raises FinmanError unless it makes a game that can be played."""
    if fit.disbelief:
        remedy = (
            tr("Leave out --species-out to see the fit. Check the units, or set the priors.")
            if fit.priors
            else tr("Leave out --method to fit with priors.")
        )
        raise FinmanError(fit.disbelief, remedy)
    series, best = fit.series, fit.best
    price = options.price or series.price or PRICE * tonnes_in(series.weight_unit)
    scale = _size(fit, price)
    boat_q = best.r / 2 / scale.boats
    cost_q = boat_q * boats_in_unit_of_cost(fit)
    cost = options.cost or float(f"{price * cost_q * BREAK_EVEN * best.k:.3g}")
    unit, q = str(BOATS), boat_q
    if series.has_effort:
        unit, q = series.effort_unit or tr("effort units"), best.q
    fleet = _Fleet(unit, q, cost * q / cost_q, scale.crew * q / boat_q)

    file, caution = TomlFile(), assumed_unit(series) or _odd_price(series, price)
    _opening(file, fit, options.name, fleet.unit, caution)
    _stock(file, fit)
    _fleet(file, fit, fleet, given=bool(options.cost))
    _market(file, price, series, given=bool(options.price))
    _agency(file, scale.budget)
    add_history(file, fit, fleet.q)
    add_news(file, rising_catch_rates(), falling_catch_rates(-0.15))
    text = file.text()
    World.create(Scenario(), parse_species(tomllib.loads(text), tr("The fitted fishery")))
    return SpeciesFile(text, price, cost, scale, cost * boat_q / cost_q, caution)


def boats_in_unit_of_cost(fit: Fit) -> float:
    """A cost is for one unit of catch ÷ catch rate, or for a boat where there is no such rate."""
    series, best = fit.series, fit.best
    if not series.indices or series.indices[0].absolute:
        return 1
    return best.q / (best.r / 2 / _size(fit, 1).boats)


def assumed_unit(series: CatchSeries) -> str:
    """What is assumed of a catch that has no unit of weight. It is empty if it has one."""
    if known_weight(series.weight_unit):
        return ""
    return tr(
        "The catch has no known unit of weight. One unit of it is counted as {tonnes} t, for the "
        "boats, their crews and any price that was not given.",
        tonnes=plain(tonnes_in(series.weight_unit)),
    )


def _odd_price(series: CatchSeries, price: float) -> str:
    if CHEAPEST <= (a_tonne := price / tonnes_in(series.weight_unit)) <= DEAREST:
        return ""
    return tr(
        "The price comes to {price} a tonne, and few fish sell for under {least} or over {most}. "
        "Check the price and the units, as the costs and the budget follow from them.",
        price=in_dollars(plain(a_tonne, 3)),
        least=in_dollars(plain(CHEAPEST)),
        most=in_dollars(plain(DEAREST)),
    )


def _size(fit: Fit, price: float) -> FisherySize:
    series, figures = fit.series, fit.best.figures
    counted = figures["effort_msy"] if series.effort_unit == BOATS else None
    tonnes = figures["msy"] * tonnes_in(series.weight_unit)
    return FisherySize.of(tonnes, figures["msy"] * price, counted)


def _opening(file: TomlFile, fit: Fit, name: str, effort_unit: str, caution: str) -> None:
    series = fit.series
    first, last = series.years[0], series.years[-1]
    warnings = filter(None, [*fit.warnings(), caution])
    file.comment(
        tr(
            "Fitted by `finman lab fit` to {file}, with the {method} method.",
            file=series.source,
            method=fit.method,
        ),
        *filter(None, [fit.reason]),
        *(
            tr(
                "Assumed: {figure}, from {low} to {high} ({basis}).",
                figure=prior.label,
                low=plain(prior.low),
                high=plain(prior.high),
                basis=prior.basis,
            )
            for prior in (fit.priors.all if fit.priors else ())
        ),
        *(tr("Warning: {text}", text=warning) for warning in warnings),
        tr("A fishery for training, not a stock assessment. Change whatever you know better."),
    )
    summary = tr(
        "Your own fishery, fitted to its catches of {first} to {last}.", first=first, last=last
    )
    briefing = tr(
        "This fishery is fitted to its real catches and catch rates of {first} to {last}. You take "
        "over at the end of {last}. Left alone, the fleet will grow until it earns nothing. Your "
        "biologists will name the effort that lands the most fish (MSY), and your economists the "
        "effort that earns the most money.",
        first=first,
        last=last,
    )
    if not series.indices:
        briefing = tr(
            "This fishery is made from its real catches of {first} to {last}. Catches alone cannot "
            "show the state of a stock, so its growth and its state are assumed. You take over at "
            "the end of {last}. Left alone, the fleet will grow until it earns nothing.",
            first=first,
            last=last,
        )
    file.set("model", "production")
    file.set("name", name)
    file.set("summary", summary)
    file.set("briefing", long_text(briefing))
    file.set("weight_unit", series.weight_unit or tr("units"))
    file.set("effort_unit", effort_unit)


def _stock(file: TomlFile, fit: Fit) -> None:
    file.table("stock")
    low, high = map(plain, fit.intervals["r"])
    note = tr("r, a year; fitted, likely {low} to {high}", low=low, high=high)
    file.set("growth_rate", rounded(fit.best.r, 6), note)
    low, high = map(plain, fit.intervals["k"])
    note = tr("K, the unfished stock; fitted, likely {low} to {high}", low=low, high=high)
    file.set("carrying_capacity", rounded(fit.best.k, 6), note)
    file.set(
        "growth_variation", 0.2, tr("assumed: the ocean moves a year's growth by about this share")
    )


def _fleet(file: TomlFile, fit: Fit, fleet: _Fleet, *, given: bool) -> None:
    file.table("fleet")
    file.set(
        "catchability",
        rounded(fleet.q, 6),
        tr("q, the share of the stock that one unit of effort takes; fitted"),
    )
    assumed = tr(
        "dollars for one unit of effort; assumed to break even at {share} of K",
        share=percent(BREAK_EVEN),
    )
    file.set(
        "cost",
        rounded(fleet.cost, 10 if fit.series.has_effort else 4),
        tr("dollars for one unit of effort; as given") if given else assumed,
    )
    most = MOST_EFFORT * fit.best.r / (2 * fleet.q)
    file.set("most_effort", rounded(most, 2), tr("assumed: the fleet cannot grow past this"))
    file.set(
        "jobs",
        rounded(fleet.jobs, 3),
        tr("assumed: people employed for each unit of effort"),
    )
    if fleet.unit == BOATS and most >= MOST_EFFORT:  # or one boat would already be too many
        file.set("whole_boats", True, tr("a limit on boats is a whole number"))


def _market(file: TomlFile, price: float, series: CatchSeries, *, given: bool) -> None:
    file.table("market")
    note = tr("dollars for one unit of catch; assumed, at {price} a tonne", price=money(PRICE))
    if given:
        note = tr("dollars for one unit of catch; as given")
    elif series.price:
        note = tr("dollars for one unit of catch; worked out from the table's latest years")
    file.set("price", rounded(price, 10), note)
    file.set("price_variation", 0.08, tr("assumed: the price varies by about this share"))
    file.set(
        "price_memory", 0.7, tr("assumed: how much of a high or low price lasts into the next year")
    )
    file.set("discount_rate", 0.05, tr("assumed: the rate of interest behind the economic optimum"))


def _agency(file: TomlFile, budget: float) -> None:
    file.table("agency", tr("Assumed, in dollars a year, to suit the value of the catch."))
    file.set("budget", round(budget))
    usual = Agency()
    for programme, cost in usual.research_costs.items():
        file.set(programme.name.lower(), round(budget * cost / usual.budget))
    file.set("in_scale", True, tr("the cost of patrols and the lowest budget follow this budget"))
