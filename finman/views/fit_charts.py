"""The charts of a fitted production model."""

from collections.abc import Iterator

from finman.documents.charts.chart import Chart, Guide, Mark, Series
from finman.lab.fitting.fit import Fit
from finman.text import tr
from finman.text.units import NUMBER, SHARE


def fit_charts(fit: Fit) -> Iterator[Chart]:
    """The catches, each index with its fitted path, the stock with its band, and its status."""
    best, series, years = fit.best, fit.series, fit.series.years
    days = range(years[0], years[-1] + 2)  # the first of each year, and of the one after
    catch = Series(tr("catch"), years, series.catch.tolist(), mark=Mark.BARS)
    yield Chart(tr("Catch"), series.weight_unit, [catch], [Guide(tr("MSY"), best.figures["msy"])])
    for index, q in zip(series.indices, best.catchabilities, strict=False):
        # Schnute's method fits each rate from the one before, and not from the stock.
        fitted = fit.fitted_rate if best.weights else q * best.biomass
        lines = [
            Series(tr("fitted"), days[: len(fitted)], fitted.tolist()),
            Series(
                tr("observed"), days[: len(index.values)], index.values.tolist(), mark=Mark.DOTS
            ),
        ]
        named = index.name and not index.from_effort
        title = tr("Index: {name}", name=index.name) if named else tr("Catch rate")
        yield Chart(title, series.weight_unit if index.absolute else NUMBER, lines)
    if not fit.priors:
        residuals = Series(tr("residual"), years, best.residuals.tolist(), mark=Mark.DOTS)
        title = tr("Residuals: the logarithm of observed over fitted")
        yield Chart(title, NUMBER, [residuals], [Guide("", 0)])
    low, high = fit.biomass_band.tolist()
    stock = Series(tr("stock"), days, best.biomass.tolist(), low, high)
    at_msy = Guide(tr("stock at MSY"), best.k / 2)
    yield Chart(tr("Stock, with its interval"), series.weight_unit, [stock], [at_msy])
    status = [
        Series(tr("stock"), days, (2 * best.biomass / best.k).tolist()),
        Series(tr("fishing"), years, fit.fishing_over_msy_level.tolist()),
    ]
    title = tr("Stock and fishing, as shares of their MSY levels")
    yield Chart(title, SHARE, status, [Guide(tr("MSY level"), 1)])
