"""The files of finman lab fit, and the options that say how to read them."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from finman.cli.options import Decimal, text
from finman.core.errors import FinmanError
from finman.core.notices import no_effect
from finman.text import tr

if TYPE_CHECKING:
    from finman.lab.fitting.catch_series import CatchSeries


@dataclass(frozen=True)
class SeriesFiles:
    """The files that were named, and the reading options that were given."""

    paths: tuple[Path, ...]
    given: dict[str, object]

    def read(self) -> "CatchSeries":
        from finman.core.schema import validate
        from finman.lab.fitting.reading_options import ReadingOptions
        from finman.lab.fitting.series import read_series

        reading = validate(ReadingOptions, self.given, tr("In the options"))
        series = read_series(self.paths, reading)
        if reading.repeated and not series.had_repeats:
            no_effect("--repeated", tr("No year is given twice."))
        if reading.gaps and not series.had_gaps:
            no_effect("--gaps", tr("No catch is missing."))
        if reading.biomass and all(index.from_effort for index in series.indices):
            no_effect("--biomass", tr("The files hold no biomass or index."))
        return series


def series_files(
    data: Annotated[
        list[Path],
        typer.Argument(help=tr("Tables of yearly catches, and of effort or catch rates.")),
    ],
    stock: Annotated[str | None, text("NAME", tr("The stock, in a table of several."))] = None,
    unit: Annotated[
        str | None, text("TEXT", tr("The catch's unit, if its heading has none."))
    ] = None,
    year: Annotated[str | None, text("COLUMN", tr("The years, by title or letter."))] = None,
    catch: Annotated[
        list[str] | None, text("COLUMN", tr("The catches. Repeat it to add fleets."))
    ] = None,
    effort: Annotated[str | None, text("COLUMN", tr("The effort."))] = None,
    rate: Annotated[
        list[str] | None,
        text("COLUMN", tr("A catch rate or survey, in place of effort. Repeat it for several.")),
    ] = None,
    role: Annotated[
        list[str] | None,
        text(
            "COLUMN=ROLE",
            tr("A column's role: catch, rate, effort, biomass, value, price or unused."),
        ),
    ] = None,
    column_unit: Annotated[
        list[str] | None, text("COLUMN=UNIT", tr("A column's unit, such as kg or $/kg."))
    ] = None,
    biomass: Annotated[
        str | None, text("WORD", tr("What the index is: absolute biomass, or an index."))
    ] = None,
    decimal: Decimal = None,
    sheet: Annotated[
        list[str] | None, text("NAME", tr("The sheet of a workbook. Repeat it to add fleets."))
    ] = None,
    repeated: Annotated[
        str | None, text("WORD", tr("For a year given twice: add or last."))
    ] = None,
    gaps: Annotated[
        str | None, text("WORD", tr("For a missing catch: zero or interpolate."))
    ] = None,
) -> SeriesFiles:
    """The command's files and reading options, as one value."""
    columns = {"year": year, "catch": catch, "effort": effort, "rate": rate}
    each = {"roles": _pairs("--role", role), "units": _pairs("--column-unit", column_unit)}
    doubts = {"decimal": decimal, "sheet": sheet, "repeated": repeated, "gaps": gaps, "unit": unit}
    return SeriesFiles(
        tuple(data), {"stock": stock, "biomass": biomass, **columns, **each, **doubts}
    )


def _pairs(option: str, given: list[str] | None) -> dict[str, str]:
    """A title may hold an equals sign, so the last one counts."""
    pairs = {}
    for pair in given or []:
        column, _, choice = map(str.strip, pair.rpartition("="))
        if not (column and choice):
            raise FinmanError(
                tr("{option} needs a column, then =, then its choice.", option=option),
                tr("Write it as in --role C=catch or --column-unit C=kg."),
            )
        pairs[column] = choice
    return pairs
