"""A fitted production model, as a document."""

from finman.documents.charts.chart import Tone
from finman.documents.document import Block, Document, Grid, Points, Section
from finman.lab.fitting.choices import Method
from finman.lab.fitting.fit import COVERAGE, Fit
from finman.lab.fitting.priors import Priors
from finman.lab.fitting.species_file import SpeciesFile
from finman.text import Message, percent, plain, tr
from finman.text.numbers import fixed, in_dollars, scientific
from finman.text.units import BOATS
from finman.views.fit_charts import fit_charts

_FIGURES = {
    "msy": Message("Maximum sustainable yield, MSY"),
    "effort_msy": Message("Effort at MSY"),
    "r": Message("Growth rate a year, r"),
    "k": Message("Unfished stock, K"),
    "q": Message("Catchability, q"),
    "starting_biomass": Message("Stock at the start"),
    "biomass": Message("Stock at the end"),
    "biomass_over_msy_level": Message("Stock at the end / stock at MSY"),
}


def fit_report(fit: Fit, game: SpeciesFile | None = None) -> Document:
    """How the series was read, the fit's charts and estimates, and any reasons to doubt them."""
    sections = [
        Section(tr("The data"), [*filter(None, [fit.series.account]), *fit_charts(fit)]),
        Section(tr("Estimates"), _estimates(fit)),
    ]
    if fit.priors:
        sections.append(Section(tr("What was assumed"), _assumed(fit, fit.priors)))
    if warnings := [(warning, Tone.DANGER) for warning in fit.warnings()]:
        sections.append(Section(tr("Warnings"), [Points(warnings)]))
    if game:
        sections.append(Section(tr("The game"), _game(fit, game)))
    return Document(
        tr("A Schaefer model fitted to {file}", file=fit.series.stock or fit.series.source),
        tr("Method: {method}", method=fit.method.value),
        sections,
    )


def _estimates(fit: Fit) -> list[Block]:
    best, series = fit.best, fit.series
    hidden = set() if series.has_effort else {"effort_msy"}
    if len(series.indices) != 1 or series.indices[0].absolute:
        hidden.add("q")
    rows = [
        [str(label), _figure(best.figures[key], 4), *(_figure(e, 3) for e in fit.intervals[key])]
        for key, label in _FIGURES.items()
        if key not in hidden
    ]
    blocks: list[Block] = [Grid(["", tr("Estimate"), tr("From"), tr("To")], rows)]
    if unit := series.weight_unit:
        blocks.append(tr("Catch and stock are in {unit}.", unit=unit.label))
    blocks += [_intervals(fit), stock_status(fit)]
    if best.other_q:
        named = zip(series.indices, best.catchabilities, strict=True)
        rows = [[index.name, _figure(q, 4)] for index, q in named]
        blocks.append(Grid([tr("Index"), str(_FIGURES["q"])], rows))
    if best.weights:
        effort, rate = (fixed(weight, 2) for weight in best.weights)
        blocks.append(
            tr(
                "The earlier year's weight is {effort} in effort (P1), and {rate} in rate (P3).",
                effort=effort,
                rate=rate,
            )
        )
    return blocks


def _intervals(fit: Fit) -> str:
    if fit.method is Method.CATCH_ONLY:
        return tr(
            "The ranges hold {coverage} of {stocks} simulated stocks that agree with the priors "
            "and could have given these catches, in the manner of Froese et al. (2017).",
            coverage=percent(COVERAGE),
            stocks=plain(len(fit.refits), 6),
        )
    if fit.priors:
        return tr(
            "These are approximate {coverage} intervals, which assume the priors. Chance moves "
            "the stock by about {error} a year.",
            coverage=percent(COVERAGE),
            error=percent(fit.process_error),
        )
    return tr(
        "These are {coverage} intervals, from {refits} bootstrap refits. The fit misses a "
        "year's catch rate by about {error}.",
        coverage=percent(COVERAGE),
        refits=len(fit.refits),
        error=percent(fit.best.errors.std()),
    )


def stock_status(fit: Fit) -> str:
    """The last stock and fishing, beside their levels at MSY."""
    return tr(
        "The stock ends at {stock} of its MSY level. Fishing in {year} was at {fishing} of the "
        "rate that gives MSY.",
        stock=percent(fit.best.figures["biomass_over_msy_level"]),
        year=fit.series.years[-1],
        fishing=percent(fit.fishing_over_msy_level[-1]),
    )


def _assumed(fit: Fit, priors: Priors) -> list[Block]:
    rows = [[each.label, each.basis, plain(each.low), plain(each.high)] for each in priors.all]
    blocks: list[Block] = [
        *filter(None, [fit.reason]),
        Grid([tr("Prior"), tr("Basis"), tr("From"), tr("To")], rows, words=2),
    ]
    if fit.prior_shares:
        rows = [[str(_FIGURES[key]), percent(share)] for key, share in fit.prior_shares.items()]
        blocks += [
            tr(
                "How much of each figure comes from the priors? At 0% the data alone decide it, "
                "and at 100% the priors alone do."
            ),
            Grid(["", tr("Priors")], rows),
        ]
    return blocks


def game_figures(fit: Fit, game: SpeciesFile) -> Grid:
    """The money and the fleet that a game is given."""
    series = fit.series
    price = tr("Price of one unit of catch")
    if unit := series.weight_unit:
        price = tr("Price of one unit of catch ({unit})", unit=unit.label)
    rows = [
        [price, in_dollars(plain(game.price, 6))],
        [tr("Boats that take MSY"), plain(game.scale.boats, 3)],
        [tr("People on each boat"), plain(game.scale.crew)],
        [tr("Cost of a boat for a year"), in_dollars(plain(game.boat_cost, 3))],
        [tr("The agency's budget for a year"), in_dollars(plain(game.scale.budget))],
    ]
    if series.has_effort and series.effort_unit != BOATS:
        rows.insert(1, [tr("Cost of one unit of effort"), in_dollars(plain(game.cost, 6))])
    return Grid(["", tr("Value")], rows)


def _game(fit: Fit, game: SpeciesFile) -> list[Block]:
    assumed = (
        tr("The boats come from the data. Crews, and any money that you did not give, are assumed.")
        if fit.series.effort_unit == BOATS
        else tr("The boats, their crews and any money that you did not give are assumed.")
    )
    return [assumed, *filter(None, [game.caution]), game_figures(fit, game)]


def _figure(value: float, digits: int) -> str:
    return plain(value, digits) if value >= 1e-3 else scientific(value, digits)
