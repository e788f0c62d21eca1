"""Months and quarters, as the rows or the columns of a year."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from finman.lab.fitting.reading_options import ColumnRole
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.amounts import Amounts
from finman.lab.fitting.series.arithmetic import FEWEST, misses
from finman.lab.fitting.series.figures import Figures, spans
from finman.lab.fitting.series.headings import has
from finman.lab.fitting.series.ledger import Ledger
from finman.tables.cells import is_blank, is_nil, year
from finman.tables.headings import words_of
from finman.text import tr
from finman.text.units import BOATS

QUARTERS = 4


def whole_years_only(given: Amounts, cautions: list[str]) -> Amounts:
    """Without a first or last year that lacks a row for a month or a quarter."""
    if not (given.had_repeats and given.figures.periods):
        return given
    held = {
        year: {given.figures.periods[at] for at in given.rows[year] if given.values[at] >= 0}
        for year in given.by_year
    }
    partial = _partial_years(held, cautions)
    return replace(given, rows={y: rows for y, rows in given.rows.items() if y not in partial})


def drop_partial_years(ledger: Ledger) -> None:
    """The same, where each month or quarter has a column, and the catch is their sum."""
    catches = ledger.having(ColumnRole.CATCH)
    for table in dict.fromkeys(each.table for each in catches):
        periods = [f for f in ledger.every if f.table == table and _names_period(f.title)]
        if len(periods) < QUARTERS:
            continue
        own = [each for each in catches if each.table == table]
        held: dict[int, set[str]] = {
            y: set() for y in sorted(set().union(*(f.by_year for f in own)))
        }
        for each in periods:
            for when, cell in zip(_years(each), each.values.cells, strict=True):
                if when in held and (is_nil(cell) or not is_blank(cell)):
                    held[when].add(each.title)
        # A total that exceeds its months holds those that are blank.
        whole = {y for each in own if each not in periods for y in misses(each, periods)}
        held = {
            y: {f.title for f in periods} if y in whole or not h else h for y, h in held.items()
        }
        if partial := _partial_years(held, ledger.cautions):
            ledger.revise(
                {f: f.only([at for at, y in enumerate(_years(f)) if y not in partial]) for f in own}
            )


def boats_at_a_time(effort: Amounts, cautions: list[str]) -> Amounts:
    """The same boats fish in each month, so a year's rows are averaged where days are added."""
    figures = effort.figures
    spent = has(words_of(f"{figures.title} {figures.unit}"), ("months", "quarters"))
    if not effort.had_repeats or figures.effort_unit != BOATS or spent:
        return effort
    periods = figures.periods or ("",) * len(effort.values)
    count = max(len({periods[at] for at in rows}) for rows in effort.rows.values())
    if count > 1:
        caution = tr(
            "'{title}' counts boats, so it was averaged over the months or quarters of each year.",
            title=figures.label,
        )
        cautions.append(caution)
    elif len(set(figures.fleets)) < 2:
        caution = tr(
            "The boats in '{title}' were added over the rows of each year. If the rows count the "
            "same boats, the fleet is too large.",
            title=figures.label,
        )
        cautions.append(caution)
    return replace(effort, values=effort.values / count)


def _partial_years(held: Mapping[int, set[str]], cautions: list[str]) -> list[int]:
    """The first and the last, if they lack a period which all the others have."""
    if len(held) < FEWEST:
        return []
    first, *middle, last = held
    counts = Counter(period for year in middle for period in held[year])
    always = {period for period, count in counts.items() if count == len(middle)}
    usual = {period for period, count in counts.items() if count >= len(middle) - 1}
    if short := [year for year in middle if not usual <= held[year]]:
        cautions.append(tr("A month or a quarter is missing in {years}.", years=spans(short)))
    if partial := [year for year in (first, last) if not always <= held[year]]:
        caution = tr(
            "Left out, as only a part of the year is given: {years}.", years=spans(partial)
        )
        cautions.append(caution)
    return partial


def _years(figures: Figures) -> list[int | None]:
    return (
        [*map(year, figures.years.cells)] if figures.years else [None] * len(figures.values.cells)
    )


def _names_period(title: str) -> bool:
    quarter = re.search(r"\b[qt] [1-4]\b", headings.spaced(title))
    return bool(quarter) or has(title, headings.SEASON + _months())


@cache
def _months() -> tuple[str, ...]:
    from babel.dates import get_month_names

    tags = ("en", "es", "fr", "pt")
    names = (words_of(name) for tag in tags for name in get_month_names(locale=tag).values())
    return (*{name[:length] for name in names for length in (3, 4, None)},)
