"""The real fishery's past, as tables of a species file."""

import numpy as np

from finman.core.files import printable
from finman.core.toml_file import TomlFile, rounded, rounded_list
from finman.lab.fitting.fit import Fit
from finman.text import tr

DIGITS = 8


def add_history(file: TomlFile, fit: Fit, q: float) -> None:
    """What the game shows of the past, with effort in units of catchability `q`."""
    series, best = fit.series, fit.best
    seen = np.where(series.observed, series.rate / best.q, best.biomass[:-1])
    file.table(
        "history",
        tr(
            "One value a year from {first}. Effort is catch over catch rate, with the fitted rate "
            "in any gap.",
            first=series.years[0],
        ),
        tr(
            "Biomass is fitted, for the first day of each year; the game starts from its last "
            "value."
        ),
    )
    effort = series.catch / (q * seen)
    for key, values in ("catch", series.catch), ("effort", effort), ("biomass", best.biomass):
        file.set(key, rounded_list(values, DIGITS))
    _add_replay(file, fit)


def _add_replay(file: TomlFile, fit: Fit) -> None:
    series, best = fit.series, fit.best
    file.table("replay", tr("The real years, kept so that they can be played again."))
    file.set("first_year", series.years[0])
    file.set("catch", rounded_list(series.catch, DIGITS))
    file.set("biomass", rounded_list(best.biomass, DIGITS))
    indices = [
        {
            "name": printable(index.name),
            "absolute": index.absolute,
            "catchability": rounded(q, DIGITS),
            "years": rounded_list(series.years[0] + np.flatnonzero(index.values > 0), DIGITS),
            "values": rounded_list(index.values[index.values > 0], DIGITS),
        }
        for index, q in zip(series.indices, best.catchabilities, strict=False)
    ]
    if indices:
        file.set("indices", indices)
