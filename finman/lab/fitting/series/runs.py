"""The runs of figures in one stock's table: one for each column, or for each label of its rows."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from finman.lab.fitting.catch_series import FEWEST_YEARS
from finman.lab.fitting.reading_options import ReadingOptions, Repeated
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.doubts import Doubts
from finman.lab.fitting.series.figures import Figures, holds_figures, without_flags
from finman.lab.fitting.series.headings import Role, has, role_of, spaced, unjoined
from finman.lab.fitting.series.tables import YearlyTable
from finman.lab.fitting.series.year_columns import named, whole_years, year_columns
from finman.tables import Column
from finman.tables.cells import is_blank
from finman.tables.headings import unit_in
from finman.tables.units import is_money, known_weight, ratio_in, unit_among, weight_in

Key = TypeVar("Key", bound=Hashable)

_KEYS = headings.STOCK + headings.SPECIES + headings.AREA
_VERSION = re.compile(r"\d+(\.\d{1,2})+")


def runs_in(table: YearlyTable, reading: ReadingOptions, doubts: Doubts) -> list[Figures]:
    """Every run that may hold numbers, but for the years and the codes of its rows."""
    if table.years and table.values:
        return _by_label(Figures(without_flags(table.values), table.years), table.columns)
    if not table.columns:
        return table.figures
    dated = year_columns(table, reading, doubts)
    labels = [column for column, _ in dated if table.is_label(column)]
    words = [column for column in labels if not holds_figures(column)]
    parts = [c for c in labels if has(c.title, headings.FLEET)]
    parts += [c for c in words if has(c.title, headings.AREA)]
    months = [c for c, _ in dated if spaced(c.title) in headings.SEASON]
    # Rows that the user adds up are shares of the catch, whatever their labels are headed.
    shares = parts
    if reading.repeated is Repeated.ADD:
        added = [c for c in words if c not in months and not _holds_units(c) and _repeats(c)]
        # A fifth quarter or a thirteenth month may be the whole year.
        shares = (parts or added) + [c for c in months if len(set(c.cells)) in (5, 13)]
    whole = {id(years): whole_years(years) for _, years in dated if years}

    def run(column: Column, when: Column | None, parts: list[Column]) -> Figures:
        years, within = whole[id(when)] if when else (None, ())
        return Figures(
            without_flags(column),
            years,
            *role_of(column.title, column.unit),
            fleets=_joined(parts),
            periods=_joined(months) or within,
        )

    for column, years in dated:
        if years and column is table.value_column:
            return _by_label(run(column, years, [c for c in parts if c not in words]), words)
    chosen = [column for name in reading.columns for column in named(table.columns, name)]
    codes = [c for c in labels if spaced(c.title) in _KEYS + headings.FLEET] + months
    found = [
        run(column, years, shares)
        for column, years in dated
        if column in chosen
        or (role_of(column.title)[0] and not (column in words and _has_no_digit(column)))
        or (holds_figures(column) and column not in codes)
    ]
    found = [f for f in found if f.title or f.count >= FEWEST_YEARS or f.values in chosen]
    for units in filter(_holds_units, words):
        found = _with_units(found, units)
    totals = _total_rows(months + parts, 1) | _total_rows(words, FEWEST_YEARS)
    found = [without_totals(each, totals) for each in found] if totals else found
    return [each for figures in found for each in _by_timing(figures, parts)]


def rows_by(keys: Iterable[Key]) -> dict[Key, list[int]]:
    """The rows that have each key."""
    rows: dict[Key, list[int]] = defaultdict(list)
    for at, key in enumerate(keys):
        rows[key].append(at)
    return dict(rows)


def _joined(columns: Sequence[Column]) -> tuple[str, ...]:
    return tuple(" ".join(row) for row in zip(*(c.texts for c in columns), strict=True))


def _total_rows(labels: list[Column], fewest: int) -> set[int]:
    """Those labelled as a total, or as "all". A label on fewer than `fewest` rows is a remark."""
    rows: set[int] = set()
    for column in labels:
        groups = rows_by(column.texts)
        totals = [
            name for name in groups if len(groups[name]) >= fewest and has(name, headings.TOTAL)
        ]
        if len(totals) < len(groups.keys() - {""}):
            rows.update(*(groups[name] for name in totals))
    return rows


def without_totals(figures: Figures, totals: set[int]) -> Figures:
    """A row of totals counts only in a year that has no figure for its parts."""
    if not figures.years:
        return figures
    rows = [*enumerate(zip(figures.years.cells, figures.values.cells, strict=True))]
    parted = {year for at, (year, cell) in rows if at not in totals and not is_blank(cell)}
    return figures.only([at for at, (year, _) in rows if at not in totals or year not in parted])


def _repeats(column: Column) -> bool:
    return "" not in column.cells and 1 < len(set(column.cells)) <= len(column.cells) / FEWEST_YEARS


def _has_no_digit(column: Column) -> bool:
    """Such as "Catch type". A column of figures with their units in the cells is a fault."""
    return _holds_units(column) or not any(map(str.isdigit, "".join(set(column.texts))))


def _holds_units(column: Column) -> bool:
    title = unjoined(column.title)
    return has(title, headings.UNIT) and not (ratio_in(title)[1] or holds_figures(column))


def _with_units(found: list[Figures], units: Column) -> list[Figures]:
    """They belong to the role that their title names, or else to the catch if they are weights."""
    first = next(filter(None, units.texts))
    bare = spaced(units.title) in headings.UNIT and weight_in(first)
    role = Role.CATCH if bare else role_of(unjoined(units.title))[0]
    owners = [each for each in found if role and each.role is role]
    if not owners and role is Role.CATCH:
        owners = [each for each in found if each.role is None and not each.is_money]
    return [
        replace(each, values=replace(each.values, unit=first), units=units)
        if each in owners and not each.unit
        else each
        for each in found
    ]


def _by_timing(figures: Figures, parts: list[Column]) -> Iterator[Figures]:
    """Under no known heading, fleets that are dated unalike may be a catch and a survey."""
    fleets = rows_by(figures.fleets) if parts and not figures.role and figures.periods else {}
    timings = [{figures.periods[at] for at in rows} for rows in fleets.values()]
    if all(timing & timings[0] for timing in timings):
        yield figures
        return
    for fleet, rows in fleets.items():
        one = figures.only(rows)
        title = f"{figures.title}: {parts[0].title} {fleet}"
        yield replace(one, values=replace(one.values, title=title), heading=figures.title)


def _by_label(every: Figures, labels: Sequence[Column]) -> list[Figures]:
    """A run for each different row of labels. A change of weight unit does not end a run."""
    assert every.years
    units = next((c for c in labels if spaced(c.title) in headings.UNIT), None)
    telling = [c for c in labels if not has(c.title, _KEYS + headings.UNIT)]
    places = [c.cells for c in labels if has(c.title, _KEYS)] + [every.fleets] * bool(every.fleets)
    titles = _titles(telling, [*zip(every.years.cells, *places, strict=True)]) or [""] * len(
        every.years.cells
    )
    # FAO writes Q_tlw for a quantity in tonnes.
    measures = [unit.removeprefix("Q_") for unit in units.texts] if units else [""] * len(titles)
    kinds = ["t" if known_weight(unit) else unit for unit in measures]
    if _distinct(titles, kinds, every.years.cells) < _distinct(titles, measures, every.years.cells):
        kinds = measures
    of_fleet = any(has(column.title, headings.FLEET) for column in labels)
    by_country = any(has(column.title, ("country", "país", "pays")) for column in labels)
    found = []
    runs = rows_by(zip(titles, kinds, strict=True))
    alike = Counter(title for title, _ in runs)
    for (title, _), rows in runs.items():
        one, unit = replace(every, units=units).only(rows), measures[rows[0]]
        shown = f"{title} ({unit})" if title and unit and alike[title] > 1 else title
        unit = _unit_of(title, unit)
        column = replace(one.values, title=shown or every.title, unit=unit or one.values.unit)
        if column.letters:
            down = len(set(column.letters)) == 1
            column = replace(column, letter=column.letters[0] if down else str(column.rows[0]))
        role, rank = role_of(title, unit)
        found.append(
            replace(
                one,
                values=column,
                role=role,
                rank=rank,
                topic=Role.CATCH if by_country else None,
                of_fleet=of_fleet,
                heading=every.title,
            )
        )
    return found


def _unit_of(title: str, measure: str) -> str:
    """Brackets in a label may hold a code or a version, while a column of units says the unit."""
    own = unit_in(title)
    is_clear = known_weight(measure) or is_money(measure)
    if _VERSION.fullmatch(own) or (is_clear and not (unit_among(own) or ratio_in(own)[1])):
        own = ""
    return own or known_weight(measure) or measure


def _titles(labels: list[Column], slots: Sequence[Hashable]) -> list[str]:
    """A code that every row shares says nothing, and a flag on some years would cut a run short.

    A row's slot is its year, with its area and its fleet.
    """
    kept = [c for c in labels if len(set(c.cells)) > 1 or not holds_figures(c)]
    for label in kept[::-1]:
        rest = [c.cells for c in kept if c is not label] or [("",) * len(slots)]
        cuts = _distinct(*rest) < _distinct(*rest, label.cells)
        needed = _distinct(*rest, slots) < _distinct(*rest, slots, label.cells)
        if cuts and not needed and not any(role_of(text)[0] for text in set(label.texts)):
            kept = [c for c in kept if c is not label]
    return [title.strip() for title in _joined(kept)]


def _distinct(*columns: Iterable[Hashable]) -> int:
    return len(set(zip(*columns, strict=True)))
