"""An index of abundance, from a catch rate, a survey, a biomass, or effort with its catch."""

import numpy as np

from finman.core.arrays import Array, divide
from finman.lab.fitting.catch_series import Index
from finman.lab.fitting.reading_options import Biomass, ColumnRole, ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.amounts import UNKNOWN_REMEDY, Amounts, refuse, summed
from finman.lab.fitting.series.headings import spaced
from finman.text import tr
from finman.text.units import NUMBER


def index_of(
    given: Amounts,
    role: ColumnRole | None,
    settled: bool,
    catches: list[Amounts],
    years: range,
    catch: Array,
    reading: ReadingOptions,
) -> Index:
    """For the years of the catches, and the next if there is a figure for it.

    Unless its `role` is `settled` by the user, its heading may show it to be absolute.
    """
    figures, from_effort = given.figures, role is ColumnRole.EFFORT
    chosen = role is ColumnRole.BIOMASS or (reading.biomass is Biomass.ABSOLUTE and not from_effort)
    if chosen:
        given = given.in_unit(reading.unit or catches[0].figures.unit)
    landed = _landed(given, catches, from_effort)
    refuse(
        figures.values,
        (given.values == 0) & (landed > 0),
        tr("A year with a catch cannot have 0 here."),
        UNKNOWN_REMEDY,
    )
    rate = divide(landed, given.values, empty=np.nan) if from_effort else given.values
    rows = [given.rows.get(year, []) for year in range(years.start, years.stop + 1)]
    values = np.array([_merged(landed[each], rate[each]) for each in rows])
    values[values == 0] = np.nan  # a year without a catch says nothing of the stock
    open_ = not (settled or from_effort or reading.biomass)
    return Index(
        given.name,
        values[:-1] if np.isnan(values[-1]) else values,
        absolute=chosen or (open_ and _is_absolute(given, catches, values[:-1], catch, reading)),
        effort_unit=figures.effort_unit if from_effort else NUMBER,
        from_effort=from_effort,
    )


def _landed(given: Amounts, catches: list[Amounts], effort: bool) -> Array:
    """The catch that goes with each row: its fleet's where that is known, or else the whole."""
    own = [each for each in catches if given.fleet and each.fleet == given.fleet]
    if given.figures.of_fleet:
        own = [each for each in catches if each.figures.title == given.figures.title]
    catches = own or catches
    if all(each.when == given.when for each in catches):
        by_row = np.array([each.values for each in catches])
    else:
        by_row = np.array([[each.total(year) for year in given.when.years()] for each in catches])
        for rows in given.rows.values():  # months of effort share their year's catch
            if len(rows) > 1 and (whole := np.nansum(given.values[rows])):
                by_row[:, rows] *= given.values[rows] / whole if effort else 1 / len(rows)
    return summed(by_row)


def _merged(catch: Array, rate: Array) -> float:
    """One year from its rows: the catch over the effort of those with a rate."""
    if len(rate) == 1:
        return float(rate[0])
    rated = (rate > 0) & (catch > 0)
    effort = (catch[rated] / rate[rated]).sum()
    return float(catch[rated].sum() / effort) if effort else np.nan


def _is_absolute(
    given: Amounts, catches: list[Amounts], biomass: Array, catch: Array, reading: ReadingOptions
) -> bool:
    """A total biomass in the catch's unit is absolute, unless the catches are too large for it."""
    figures = given.figures
    unit, title = figures.values.unit.lower(), spaced(figures.title)
    same_unit = unit == (reading.unit or catches[0].figures.values.unit).lower()
    whole = title in headings.WHOLE_BIOMASS or (title in headings.PLAIN_BIOMASS and bool(unit))
    known = ~np.isnan(biomass)
    possible = 2 * (catch[known] < biomass[known]).sum() > known.sum()
    return figures.absolute or bool(whole and (same_unit or not unit) and possible)
