"""finman lab fit."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from finman.cli.option_groups import with_options
from finman.cli.options import Force, Html, Json, number, text
from finman.cli.output import heading, say, show_json, write_report
from finman.cli.own_fishery import write_species
from finman.cli.runs import share_bar
from finman.cli.series_options import SeriesFiles, series_files
from finman.core.errors import FinmanError
from finman.core.notices import no_effect, warn
from finman.text import tr

if TYPE_CHECKING:
    from finman.views.fitted_fishery import FittedFishery


def fit_options(
    method: Annotated[
        str | None,
        text(
            "WORD",
            tr(
                "observation, priors, catch-only, schnute or schnute-free. "
                "[default: the one that suits the data]"
            ),
        ),
    ] = None,
    resilience: Annotated[
        str | None, text("WORD", tr("A prior for r: very-low, low, medium or high."))
    ] = None,
    mortality: Annotated[
        float | None, number("--mortality", tr("A prior for r, from natural mortality a year."))
    ] = None,
    r_range: Annotated[str | None, text("LOW:HIGH", tr("A prior for r, such as 0.2:0.8."))] = None,
    k_range: Annotated[
        str | None, text("LOW:HIGH", tr("A prior for K over the largest catch, such as 4:20."))
    ] = None,
    first_depletion: Annotated[
        str | None, text("LOW:HIGH", tr("A prior for the first stock over K, such as 0.5:0.9."))
    ] = None,
    last_depletion: Annotated[
        str | None, text("LOW:HIGH", tr("A prior for the last stock over K, such as 0.2:0.6."))
    ] = None,
) -> dict[str, object]:
    """The method and the priors as they were typed, under their names in `FitOptions`."""
    return {
        "method": method,
        "resilience": resilience,
        "mortality": mortality,
        "r_range": r_range,
        "k_range": k_range,
        "first_depletion": first_depletion,
        "last_depletion": last_depletion,
    }


@with_options("files", series_files)
@with_options("fitting", fit_options)
def fit(
    files: SeriesFiles,
    fitting: dict[str, Any],
    species_out: Annotated[Path | None, text("FILE", tr("Write a fishery to play."))] = None,
    name: Annotated[str | None, text("TEXT", tr("Its name. [default: that of FILE]"))] = None,
    price: Annotated[
        float | None,
        number(
            "--price",
            tr("Its dollars for one unit of catch. [default: the table's, or 1000 a tonne]"),
        ),
    ] = None,
    cost: Annotated[
        float | None,
        number(
            "--cost", tr("Its dollars for one unit of effort. [default: breaks even at 20% of K]")
        ),
    ] = None,
    html: Html = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Fit a table of catches, print the estimates, and write a species file if asked."""
    from finman.cli.documents import show_document
    from finman.core.schema import validate
    from finman.documents.html import page
    from finman.lab.authoring.choices import assumptions, title_of
    from finman.lab.fitting.choices import FitOptions, GameOptions, Method
    from finman.lab.fitting.species_file import assumed_unit
    from finman.views.fitted_fishery import fit_fishery

    if species_out is None and (name, price, cost) != (None, None, None):
        raise FinmanError(
            tr("--name, --price and --cost are for a fishery to play."),
            tr("Add --species-out FILE."),
        )
    if force and species_out is None:
        no_effect("--force", tr("It is for --species-out."))
    method = None if fitting["method"] is None else Method.named(fitting["method"])
    options = validate(FitOptions, fitting | {"method": method}, tr("In the options"))
    game = None
    if species_out is not None:
        given = {"name": name or title_of(species_out), "price": price, "cost": cost}
        game = validate(GameOptions, given, tr("In the options"))
    series = files.read()
    with share_bar(tr("Fitting the model")) as progress:
        found = fit_fishery(series, options, game, progress)
    if found.refusal:
        raise found.refusal

    menu = None
    if species_out and found.species:
        menu = write_species(species_out, found.species.text, tables=files.paths, replace=force)
        if assumed := assumed_unit(series):
            warn(" ".join([assumed, tr("If that is wrong, add --unit, as in --unit kg.")]))
        elif found.species.caution:
            warn(found.species.caution)
    told = write_report(html, page(found.report)) if html else ""
    if as_json:
        show_json(_as_json(found) | (menu.as_json if menu else {}))
        return
    if told:
        say(told)
    else:
        show_document(found.report)
    if menu:
        heading(tr("Wrote {file}", file=species_out))
        if assumed := assumptions(price=price or series.price, cost=cost):
            say(assumed)
        menu.announce()


def _as_json(found: "FittedFishery") -> dict[str, Any]:
    import numpy as np

    from finman.core.arrays import Array

    def with_nulls(values: Array) -> list[float | None]:
        return [None if np.isnan(value) else float(value) for value in values]

    fit, written = found.fit, found.species
    unknown = {} if fit.series.indices else {"q": None, "effort_msy": None}
    indices = zip(fit.series.indices, fit.best.catchabilities, strict=False)
    return {
        **fit.best.figures,
        **unknown,
        "method": fit.method,
        "weights": fit.best.weights,
        "intervals": {**fit.intervals, **unknown},
        "separates_r_from_k": fit.separates_r_from_k,
        "warnings": [*fit.warnings()],
        "read": fit.series.account,
        "years": [*fit.series.years],
        "fitted_rate": with_nulls(fit.fitted_rate),
        "residuals": with_nulls(fit.best.residuals),
        "fitted_biomass": fit.best.biomass.tolist(),
        "indices": [{"name": index.name, "q": q} for index, q in indices],
        "why_priors": fit.reason or None,
        "priors": fit.priors and {each.key: [each.low, each.high] for each in fit.priors.all},
        "prior_shares": fit.prior_shares,
        "process_error": fit.process_error,
        "species_out": written and written.figures,
    }
