"""Catches and indices joined by year, with an account of every choice."""

from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np

from finman.core.arrays import Array
from finman.core.errors import FinmanError
from finman.fisheries.production.parameters import LONGEST_UNIT, MOST_YEARS
from finman.lab.fitting.catch_series import FEWEST_YEARS, CatchSeries, Index, no_catches, too_short
from finman.lab.fitting.reading_options import Gaps, ReadingOptions, Repeated
from finman.lab.fitting.series.amounts import Amounts, amounts
from finman.lab.fitting.series.columns import Columns, catches_alone
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.headings import Role
from finman.lab.fitting.series.indices import index_of, unit_of
from finman.lab.fitting.series.stocks import Stock
from finman.lab.fitting.weight_units import short_name
from finman.text import Message, Unit, listed, tr, tr_count

_SETTLED = {
    Repeated.ADD: Message("Rows of the same year were added together."),
    Repeated.LAST: Message("Where a year has several rows, the last was used."),
    Gaps.ZERO: Message("Missing catches were taken as zero."),
    Gaps.INTERPOLATE: Message("Missing catches were interpolated."),
}
_LABELS = {
    Role.YEAR: Message("year"),
    Role.CATCH: Message("catch"),
    Role.EFFORT: Message("effort"),
    Role.RATE: Message("catch rate"),
    Role.BIOMASS: Message("biomass"),
}


def joined(
    stock: Stock, columns: Columns, reading: ReadingOptions, doubts: Doubts
) -> CatchSeries | None:
    """None if it has added to the doubts."""
    catches = [each for f in columns.catches for each in amounts(f, reading, doubts)]
    sound = all(doubt.key == "repeated" for doubt in doubts)
    given = [each for f in columns.indices for each in amounts(f, reading, doubts)]
    if not sound:
        return None
    years = _years(catches, stock.source, reading)
    by_fleet = np.array([[each.total(year) for year in years] for each in catches])
    catch = np.where(np.isnan(by_fleet).all(axis=0), np.nan, np.nansum(by_fleet, axis=0))
    missing = [year for year, value in zip(years, catch, strict=True) if np.isnan(value)]
    if missing and reading.gaps is None:
        doubts.add(_how_to_fill(catches[0], missing))
    indices = []
    for each in given:
        with doubts.noting_faults():
            indices.append(index_of(each, catches, years, catch, reading))
    if all(doubt.options and doubt.key != "decimal" for doubt in doubts):
        _check_enough(stock.source, catch, indices, doubts)
    if doubts:
        return None

    indices = [index for index in indices if not np.isnan(index.values).all()]
    repeats = any(each.had_repeats for each in (*catches, *given))
    outside = {y for a in (*catches, *given) for y in a.rows if y not in years}
    if any(len(index.values) > len(years) for index in indices):
        outside.discard(years.stop)
    notes = [
        *dict.fromkeys(table.account for table in stock.tables),
        tr("The stock is '{name}'.", name=stock.name) if stock.name else "",
        *_columns_used(columns, catches),
        tr("The series runs from {first} to {last}.", first=years[0], last=years[-1]),
        tr("Left out, as they have no catch: {years}.", years=_spans(outside)) if outside else "",
        *(
            tr("The column '{title}' is empty.", title=each.title)
            for each in stock.figures
            if each.role and each.is_empty and not indices
        ),
        *_about_indices(indices, years),
        str(_SETTLED[reading.repeated]) if repeats and reading.repeated else "",
        str(_SETTLED[reading.gaps]) if missing and reading.gaps else "",
    ]
    return CatchSeries(
        stock.source,
        years,
        _filled(catch, reading.gaps),
        tuple(indices),
        Unit(reading.unit) if reading.unit else _weight_unit(columns.catches),
        tuple(filter(None, notes)),
        stock=stock.name,
        had_repeats=repeats,
        had_gaps=bool(missing),
    )


def _years(catches: list[Amounts], source: str, reading: ReadingOptions) -> range:
    """From the first catch to the last."""
    for each in catches:
        first, last = min(each.rows, default=0), max(each.rows, default=0)
        if last - first >= MOST_YEARS:
            problem = tr_count(
                "That is {count} year after {cell}.",
                "That is {count} years after {cell}.",
                last - first,
                cell=each.when.place(each.rows[first][0]),
            )
            raise each.when.fault(each.rows[last][0], problem, _span_remedy())
    known = {year for each in catches for year in each.rows if not np.isnan(each.total(year))}
    if not known:
        raise no_catches(source)
    first, last = min(known), max(known)
    if last - first >= MOST_YEARS:
        problem = tr("The series runs from {first} to {last}.", first=first, last=last)
        raise FinmanError(problem, _span_remedy())
    # With no gap between the catches, --gaps can only be meant for the blanks at either end.
    # One blank last year is a survey that came before the year's catch was known.
    if reading.gaps and len(known) > last - first:
        written = [year for each in catches for year in each.rows]
        first, last = min(written), max(written) if max(written) > last + 1 else last
    return range(first, last + 1)


def _span_remedy() -> str:
    return tr("A series may span {most} years.", most=MOST_YEARS)


def _how_to_fill(catches: Amounts, missing: list[int]) -> Doubt:
    year = missing[0]
    question = tr("There is no catch for {years}.", years=_spans(missing))
    if year in catches.rows:
        question = catches.figures.values.fault(catches.rows[year][0], question, "").problem
    elif later := [each for each in catches.rows if each > year]:
        question = catches.when.fault(catches.rows[min(later)][0], question, "").problem
    answers = (
        DoubtAnswer("gaps", "interpolate", tr("Fishing went on, but was not recorded")),
        DoubtAnswer("gaps", "zero", tr("Nobody fished")),
    )
    return Doubt("gaps", question, answers)


def _filled(catch: Array, gaps: Gaps | None) -> Array:
    if gaps is not Gaps.INTERPOLATE:
        return np.nan_to_num(catch)
    known = np.flatnonzero(~np.isnan(catch))
    return np.interp(np.arange(len(catch)), known, catch[known])


def _check_enough(source: str, catch: Array, indices: list[Index], doubts: Doubts) -> None:
    rated = len({at for index in indices for at in np.flatnonzero(index.values > 0)})
    short = too_short(source, len(catch))
    if len(catch) < FEWEST_YEARS:
        doubts.add(Doubt("file", short.problem, remedy=short.remedy))
    elif indices and rated < FEWEST_YEARS:
        problem = tr(
            "{file} is too short: a fit needs catch rates for {fewest} years, and it has {found}.",
            file=source,
            fewest=FEWEST_YEARS,
            found=rated,
        )
        doubts.add(Doubt("rate", problem, (catches_alone(),), short.remedy))
    elif not (catch[:-1] > 0).any():
        raise no_catches(source)


def _weight_unit(catches: list[Figures]) -> Unit:
    column = max((each.values for each in catches), key=lambda column: bool(column.unit))
    return unit_of(column) or Unit(short_name(column.unit)[:LONGEST_UNIT])


def _columns_used(columns: Columns, catches: list[Amounts]) -> Iterator[str]:
    used = [
        ("" if catches[0].figures.of_fleet else catches[0].when.title, Role.YEAR),
        *((each.title, Role.CATCH) for each in columns.catches),
        *((each.title, each.role or Role.RATE) for each in columns.indices),
    ]
    if pairs := [f"'{title}' ({_LABELS[role]})" for title, role in used if title]:
        yield tr("These columns were used: {columns}.", columns=listed(pairs))
    if spare := [f"'{each.title:.30}'" for each in columns.unused[:12]]:
        yield tr("These were not used: {columns}.", columns=listed(spare))
    if len(catches) > 1:
        yield tr("The catches of {count} fleets were added together.", count=len(catches))


def _about_indices(indices: list[Index], years: range) -> Iterator[str]:
    if not indices:
        yield tr("There are catches alone, with no index of abundance.")
        return
    rated = np.any([index.values[: len(years)] > 0 for index in indices], axis=0)
    if unknown := [year for year, has_rate in zip(years, rated, strict=True) if not has_rate]:
        yield tr("No catch rate in {years}.", years=_spans(unknown))
    for index in indices:
        if index.absolute:
            yield tr(
                "'{title}' is taken as the biomass itself, in the catch's unit. If it only rises "
                "and falls with the stock, add --biomass index.",
                title=index.name,
            )
    if any(len(index.values) > len(years) for index in indices):
        yield tr("The index for {year} is used, though it has no catch yet.", year=years.stop)


def _spans(years: Iterable[int]) -> str:
    """Three or more years running are written as 1990–1995."""
    words = []
    for _, run in groupby(enumerate(sorted(years)), lambda pair: pair[1] - pair[0]):
        span = [str(year) for _, year in run]
        words += [f"{span[0]}–{span[-1]}"] if len(span) > 2 else span
    return listed(words)
