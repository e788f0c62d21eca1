"""The number for each year in a run of figures, with every fault named by its cell."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from finman.core.arrays import Array, Mask
from finman.lab.fitting.reading_options import ReadingOptions, Repeated
from finman.lab.fitting.series.dates import Calendar, check_order
from finman.lab.fitting.series.doubts import MOST_LISTED, Doubt, DoubtAnswer, Doubts, add_rows
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.headings import Role
from finman.lab.fitting.series.runs import rows_by
from finman.tables import Column
from finman.tables.cells import is_blank, readings
from finman.tables.units import known_weight, tonnes_in, weight_in
from finman.text import Message, listed, tr

SMALLEST, LARGEST = 1e-6, 1e12  # any unit of weight or effort falls between

UNKNOWN_REMEDY = Message("Correct it, or write NA if it is not known.")


@dataclass(frozen=True, eq=False)
class Amounts:
    """Checked figures in their first row's unit, and the rows that count for each year."""

    figures: Figures
    when: Column
    values: Array
    rows: dict[int, list[int]]
    fleet: str = ""
    had_repeats: bool = False

    @property
    def name(self) -> str:
        return f"{self.figures.title} {self.fleet}".strip()

    @cached_property
    def by_year(self) -> dict[int, float]:
        """Each year that has a figure."""
        found = {year: self.values[rows] for year, rows in sorted(self.rows.items())}
        return {year: float(np.nansum(v)) for year, v in found.items() if not np.isnan(v).all()}

    def total(self, year: int) -> float:
        """NaN where the year has no figure."""
        return self.by_year.get(year, np.nan)

    def in_unit(self, unit: str) -> "Amounts":
        """As they are, unless both units are weights."""
        if not (weight_in(unit) and weight_in(self.figures.unit)):
            return self
        return replace(self, values=self.values * (tonnes_in(self.figures.unit) / tonnes_in(unit)))


def amounts(
    figures: Figures, reading: ReadingOptions, calendar: Calendar, doubts: Doubts
) -> list[Amounts]:
    """One, or one for each fleet where the rows are by fleet and --repeated does not join them."""
    if figures.years is None:
        return []
    if figures.values.is_ambiguous:
        doubts.add(_which_mark(figures.values))
        return []
    groups: dict[str, list[int]] = defaultdict(list)
    fleets = figures.fleets if len(set(figures.fleets)) > 1 else ()
    for at, cells in enumerate(zip(figures.years.cells, figures.values.cells, strict=True)):
        if not all(map(is_blank, cells)):
            groups[fleets[at] if fleets else ""].append(at)
    every = sorted(at for rows in groups.values() for at in rows)
    overlap = len({figures.years.cells[at] for at in every}) < len(every)
    if reading.repeated is Repeated.ADD or not overlap:
        groups = {"": every}
    found = []
    for fleet, rows in groups.items():
        with doubts.noting_faults():
            found.append(_checked(figures.only(rows), fleet, reading, calendar, doubts))
    return found


def summed(by_fleet: Array) -> Array:
    """NaN only where no fleet has a figure."""
    return np.where(np.isnan(by_fleet).all(axis=0), np.nan, np.nansum(by_fleet, axis=0))


def refuse(column: Column, wrong: Mask, problem: str, remedy: object) -> None:
    """Raise the fault of the first cell that is wrong."""
    if wrong.any():
        raise column.fault(int(wrong.argmax()), problem, str(remedy))


def _checked(
    figures: Figures, fleet: str, reading: ReadingOptions, calendar: Calendar, doubts: Doubts
) -> Amounts:
    if fleet and figures.units and figures.role is Role.EFFORT:  # trawl days, but longline hooks
        unit = next(filter(None, figures.units.texts), figures.unit)
        figures = replace(figures, values=replace(figures.values, unit=unit))
    assert figures.years
    column, when = figures.values, calendar.dated(figures.years)
    _check_numbers(column)
    values = column.numbers(blanks=True)
    refuse(column, values < 0, tr("It cannot be negative."), UNKNOWN_REMEDY)
    refuse(
        column,
        (values > LARGEST) | ((values > 0) & (values < SMALLEST)),
        tr("That is far too large or too small."),
        tr("Correct it, or use another unit."),
    )
    rows = rows_by(when.years())
    check_order(when, rows, reading)
    if figures.units:
        values *= _sizes(figures.units, figures.unit)
    repeated = [found for found in rows.values() if len(found) > 1]
    if repeated and reading.repeated is None:
        doubts.add(_which_row(when, repeated, figures.periods))
    kept = slice(-1 if reading.repeated is Repeated.LAST else 0, None)
    counted = {year: found[kept] for year, found in rows.items()}
    return Amounts(figures, when, values, counted, fleet, bool(repeated))


def _check_numbers(column: Column) -> None:
    """Name every cell that holds a word, such as C for a confidential figure."""
    words = {cell for cell in set(column.cells) if not (is_blank(cell) or readings(cell))}
    if wrong := [at for at, cell in enumerate(column.cells) if cell in words]:
        problem = tr("A number is needed here.")
        if others := [column.place(at) for at in wrong[1 : MOST_LISTED + 1]]:
            problem += " " + tr("The same goes for {cells}.", cells=listed(others))
        remedy = tr("--gaps then says how to fill a missing catch.")
        raise column.fault(wrong[0], f"{problem} {UNKNOWN_REMEDY}", remedy)


def _sizes(units: Column, wanted: str) -> Array:
    """The size of each row's unit in the wanted one. A row with none has that of the row above."""
    sizes = [1.0]
    for at, unit in enumerate(texts := units.texts):
        if is_blank(unit):
            sizes.append(sizes[-1])
        elif known_weight(unit) and known_weight(wanted):
            sizes.append(tonnes_in(unit) / tonnes_in(wanted))
        elif unit.casefold() in (texts[0].casefold(), wanted.casefold()):
            sizes.append(1.0)
        else:
            problem = tr("That cannot be turned into '{unit}'.", unit=wanted)
            raise units.fault(at, problem, tr("Give every year in one unit."))
    return np.array(sizes[1:])


def _which_row(when: Column, repeated: list[list[int]], periods: tuple[str, ...]) -> Doubt:
    by_period = periods and all(len({periods[at] for at in rows}) == len(rows) for rows in repeated)
    if by_period and len(repeated) >= 3:
        question = tr(
            "{file} has a row for each month or quarter, and the fit needs whole years.",
            file=when.source,
        )
        answer = DoubtAnswer("repeated", "add", tr("Add up the rows of each year"))
        return Doubt("repeated", question, (answer,))
    first, second = repeated[0][:2]
    problem = tr("That repeats the year in {cell}.", cell=when.place(first))
    answers = [add_rows()]
    remedy = tr("If the rows are of different stocks, name them in a column headed 'stock'.")
    if len(repeated) < 3:  # more are a second series, which the last rows would splice in
        answers.append(
            DoubtAnswer("repeated", "last", tr("Keep the last row, if it is a correction"))
        )
        remedy = ""
    return Doubt("repeated", when.fault(second, problem, "").problem, tuple(answers), remedy)


def _which_mark(column: Column) -> Doubt:
    at = next(at for at in range(len(column.cells)) if column.only([at]).is_ambiguous)
    question = column.fault(at, tr("Which sign marks the decimals?"), "").problem
    point = DoubtAnswer("decimal", "point", tr("A point: 1,250.5"))
    return Doubt(
        "decimal", question, (point, DoubtAnswer("decimal", "comma", tr("A comma: 1.250,5")))
    )
