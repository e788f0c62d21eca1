"""Catches and indices joined by year, with an account of every choice."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from finman.core.arrays import Array
from finman.core.errors import FinmanError
from finman.fisheries.production.parameters import LONGEST_UNIT, MOST_YEARS
from finman.lab.fitting.catch_series import FEWEST_YEARS, CatchSeries, Index, no_catches, too_short
from finman.lab.fitting.reading_options import ColumnRole, Gaps, ReadingOptions, Repeated
from finman.lab.fitting.series.amounts import Amounts, amounts
from finman.lab.fitting.series.dates import Calendar
from finman.lab.fitting.series.doubts import Doubt, Doubts
from finman.lab.fitting.series.figures import Figures, quoted, spans
from finman.lab.fitting.series.flaws import catch_by_year, far_figures
from finman.lab.fitting.series.index_columns import INDICES, catches_alone
from finman.lab.fitting.series.indices import index_of
from finman.lab.fitting.series.ledger import Ledger
from finman.lab.fitting.series.money import price_of
from finman.lab.fitting.series.periods import boats_at_a_time, whole_years_only
from finman.lab.fitting.series.stocks import Stock
from finman.tables.cells import is_formula, unsaved_formula
from finman.tables.units import is_money, known_weight, power_in, tonnes_in, weight_in
from finman.text import Message, Unit, listed, tr, tr_count

_SETTLED = {
    Repeated.ADD: Message("Rows of the same year were added together."),
    Repeated.LAST: Message("Where a year has several rows, the last was used."),
    Gaps.ZERO: Message("Missing catches were taken as zero."),
    Gaps.INTERPOLATE: Message("Missing catches were interpolated."),
}
_LABELS = {
    ColumnRole.CATCH: Message("catch"),
    ColumnRole.EFFORT: Message("effort"),
    ColumnRole.RATE: Message("catch rate"),
    ColumnRole.BIOMASS: Message("biomass"),
}


def joined(
    stock: Stock, ledger: Ledger, reading: ReadingOptions, doubts: Doubts
) -> CatchSeries | None:
    """None if it has added to the doubts."""
    columns = ledger.having(ColumnRole.CATCH)
    calendar, unit = Calendar(each.years for each in columns), _first_unit(columns)
    catches = [a.in_unit(unit) for f in columns for a in amounts(f, reading, calendar, doubts)]
    sound = all(doubt.key == "repeated" for doubt in doubts)
    given = {f: amounts(f, reading, calendar, doubts) for f in ledger.having(*INDICES)}
    if not sound:
        return None
    cautions = [*ledger.cautions, *([] if reading.unit else _unit_cautions(columns))]
    if reading.repeated is Repeated.ADD:
        catches = [whole_years_only(each, cautions) for each in catches]
        for effort in ledger.having(ColumnRole.EFFORT):
            given[effort] = [
                boats_at_a_time(whole_years_only(a, cautions), cautions) for a in given[effort]
            ]
    years = _years(catches, stock.source, reading)
    catch, missing = catch_by_year(catches, years, reading.gaps, doubts, cautions)
    indices = _indices(given, ledger, catches, years, catch, reading, doubts)
    if reading.gaps is Gaps.INTERPOLATE:  # part of a catch over the whole effort is no catch rate
        for index in (index for index in indices if index.from_effort):
            index.values[[year - years.start for year in missing]] = np.nan
    if all(doubt.options and doubt.key != "decimal" for doubt in doubts):
        _check_enough(stock.source, catch, indices, doubts)
    if doubts:
        return None

    used = [*catches, *chain.from_iterable(given.values())]
    indices = [index for index in indices if not np.isnan(index.values).all()]
    repeats = any(each.had_repeats for each in used)
    outside = {year for each in used for year in each.by_year if year not in years}
    if any(len(index.values) > len(years) for index in indices):
        outside.discard(years.stop)
    unit = Unit(reading.unit or _weight_unit(columns))
    known = {y: c for y, c in zip(years, catch, strict=True) if y not in missing}
    price, priced = price_of(ledger, known, unit, reading, calendar, cautions)
    notes = [
        *dict.fromkeys(table.account for table in stock.tables),
        tr("The stock is '{name}'.", name=stock.name) if stock.name else "",
        tr("These series were joined: {series}.", series=quoted(stock.joined))
        if stock.joined
        else "",
        *_columns_used(ledger, catches),
        _about_unit(unit, columns, reading),
        priced,
        calendar.note(years),
        tr("The series runs from {first} to {last}.", first=years[0], last=years[-1]),
        tr("Left out, as they have no catch: {years}.", years=spans(outside)) if outside else "",
        *_empty_columns(ledger, bool(indices)),
        *_about_indices(indices, years),
        str(_SETTLED[reading.repeated]) if repeats and reading.repeated else "",
        str(_SETTLED[reading.gaps]) if missing and reading.gaps else "",
    ]
    for parts in (catches, *([each] for each in used[len(catches) :])):
        cautions += far_figures(parts)
    return CatchSeries(
        stock.source,
        years,
        catch,
        tuple(indices),
        unit,
        tuple(filter(None, notes)),
        stock=stock.name,
        had_repeats=repeats,
        had_gaps=bool(missing),
        price=price,
        cautions=tuple(dict.fromkeys(cautions)),
    )


def _indices(
    given: dict[Figures, list[Amounts]],
    ledger: Ledger,
    catches: list[Amounts],
    years: range,
    catch: Array,
    reading: ReadingOptions,
    doubts: Doubts,
) -> list[Index]:
    """An index that proves to be the biomass itself is entered as that."""
    indices = []
    for figures, fleets in given.items():
        role, settled = ledger.role(figures), figures in ledger.chosen
        with doubts.noting_faults():
            found = [index_of(a, role, settled, catches, years, catch, reading) for a in fleets]
            if role is ColumnRole.RATE and any(index.absolute for index in found):
                ledger.enter([figures], ColumnRole.BIOMASS, tr("Its heading says so."))
            indices += found
    return indices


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
    known = {year for each in catches for year in each.by_year}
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


def _first_unit(catches: list[Figures]) -> str:
    return next((each.unit for each in catches if each.unit), "")


def _weight_unit(catches: list[Figures]) -> str:
    """The first, shortened if it is long or would run into the number before it."""
    unit = _first_unit(catches)
    if len(unit) > LONGEST_UNIT or (Unit(unit).label[:1].isdigit() and known_weight(unit)):
        unit = weight_in(unit)
    return unit[:LONGEST_UNIT]


def _unit_cautions(catches: list[Figures]) -> Iterator[str]:
    """Of words that were passed over in a unit, or in a title or a footnote."""
    for unit in (each.unit for each in catches if known_weight(_weight_unit(catches))):
        if weight_in(unit) and not known_weight(unit):
            yield tr(
                "Only a part of '{unit}' is understood, and it was read as '{weight}'. Check it.",
                unit=unit,
                weight=Unit(weight_in(unit)).label,
            )
    if money := [each.label for each in catches if is_money(each.unit)]:
        yield tr(
            "The file gives {columns} as money, but it was used as the catch. A fit needs weights.",
            columns=quoted(money),
        )
    catch, said = catches[0], catches[0].remarked_weight
    size = tonnes_in if weight_in(said) else power_in
    if said and size(said) != size(catch.unit):
        yield tr(
            "A title or a note gives the unit as '{unit}', and that was not used for '{title}'. "
            "Check its unit.",
            unit=said,
            title=catch.label,
        )


def _about_unit(unit: str, catches: list[Figures], reading: ReadingOptions) -> str:
    written = {
        unit for each in catches for unit in (each.units.texts if each.units else [each.unit])
    }
    if len({tonnes_in(each) for each in written if weight_in(each)}) > 1:
        return tr(
            "The catches are in several units, and all were turned into '{unit}'.",
            unit=_first_unit(catches),
        )
    if not unit:
        return tr("The unit of the catch is not known.")
    return "" if reading.unit else tr("The catch is in '{unit}'.", unit=unit)


def _columns_used(ledger: Ledger, catches: list[Amounts]) -> Iterator[str]:
    used = [("" if catches[0].figures.of_fleet else catches[0].when.title, tr("year"))]
    used += [
        (each.title, str(label)) for role, label in _LABELS.items() for each in ledger.having(role)
    ]
    if pairs := [f"'{title}' ({label})" for title, label in used if title]:
        yield tr("These columns were used: {columns}.", columns=listed(pairs))
    unused = [
        each for each in ledger.every if ledger.role(each) is ColumnRole.UNUSED and each.count
    ]
    if unused:
        yield tr("These were not used: {columns}.", columns=quoted(each.label for each in unused))
    if len(catches) > 1:
        yield tr("The catches of {count} fleets were added together.", count=len(catches))


def _empty_columns(ledger: Ledger, has_index: bool) -> Iterator[str]:
    for each in (each for each in ledger.every if not each.count):
        formulas = any(map(is_formula, each.values.cells))
        if formulas or (each.role and not has_index):
            yield tr("The column '{title}' is empty.", title=each.label)
            yield " ".join(unsaved_formula()) if formulas else ""


def _about_indices(indices: list[Index], years: range) -> Iterator[str]:
    if not indices:
        yield tr("There are catches alone, with no index of abundance.")
        return
    rated = np.any([index.values[: len(years)] > 0 for index in indices], axis=0)
    if unknown := [year for year, has_rate in zip(years, rated, strict=True) if not has_rate]:
        yield tr("No catch rate in {years}.", years=spans(unknown))
    for index in indices:
        if index.absolute:
            yield tr(
                "'{title}' is taken as the biomass itself, in the catch's unit. If it only rises "
                "and falls with the stock, give it the role of a catch rate.",
                title=index.name,
            )
    if any(len(index.values) > len(years) for index in indices):
        yield tr("The index for {year} is used, though it has no catch yet.", year=years.stop)
