"""Shapes that public data sets have. Each made-up file holds the stock of control.csv."""

import csv
import io
import re
from pathlib import Path

import numpy as np
import pytest

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import TableFile, examine, refusal
from finman.tables.units import tonnes_in
from tests.tables.test_reader import workbook

SHAPES = Path(__file__).parent / "cases" / "shapes"
_, CATCH, CPUE = np.loadtxt(SHAPES / "control.csv", delimiter=",", skiprows=1).T
CRAB = {"stock": "Bay crab"}

# A file, its options, and what is read: the unit, the catch and the index over those of
# control.csv, and the price.
READ = [
    ("control.csv", {}, "t", 1, 1, None),
    ("tac.csv", {"catch": "all"}, "", 1, None, None),
    ("subtotals.csv", {}, "", 1, 1, None),
    ("catch-value.csv", {}, "t", 1, 1, 2500),
    ("replaced.csv", {"stock": "abc.27.9 / Advice", "rate": "StockSize"}, "", 1, 2000, None),
    ("catch_kg.csv", {}, "kg", 1000, 1, None),
    ("units-row.csv", {}, "1000 lbs", 1, 1, None),
    ("unit-column.csv", {}, "t", 1, 1, None),
    ("scalar.csv", {}, "", 1, 1, None),
    ("priced.csv", {}, "kg", 1000, 100, 4.2),
    ("two-digit-years.csv", {}, "t", 1, 1, None),
    ("lowestoft-caton.txt", {}, "t", 1, None, None),
    ("stocksmart.xlsx", CRAB, "t", 1, 2000, None),
    ("stocksmart-notes.xlsx", CRAB, "t", 1, 2000, None),
    ("stocksmart-blank-years.xlsx", CRAB, "t", 1, 2000, None),
    (
        "foss-sources.csv",
        {"stock": "SPARUS FICTUS", "catch": "Pounds", "rate": "none"},
        *("lb", 2205, None, 3000 / 2205),
    ),
    ("foss-sources.csv", {"stock": "bream"}, "lb", 2205, None, 3000 / 2205),
    ("months.csv", {"stock": "BAY CRAB"}, "t", 1, None, None),
    (
        "spict-long.txt",
        {"year": "time_start", "catch": "obs: fleet 1", "rate": "obs: fleet 2"},
        *("", 1, 1, None),
    ),
    ("footnote.csv", {}, "", 1, 1, None),
    ("flags.xlsx", {}, "", 1, None, None),
    ("ss3-catch.csv", {"year": "year", "catch": "value"}, "", 1, None, None),
]
# A file, its options, and a pattern for the refusal.
ASKED = [
    ("tac.csv", {}, r"(?s)--catch Trawl.*--catch all"),
    (
        "replaced.csv",
        {"stock": "abc.27.9", "rate": "StockSize"},
        r"(?s)^(?!.*add).*Advice.*Replaced",
    ),
    ("replaced.csv", {"stock": "abc.27.9", "repeated": "add"}, "same catches more than once"),
    ("fleet-gap.csv", {}, r"(?s)B8.*'Trawl' has no catch for 2007–2009.*--gaps"),
    ("wrong-year.csv", {}, r"A12 \(Year\) holds '2101'.*2011"),
    ("wrong-year.csv", {"gaps": "zero"}, "holds '2101'"),
    ("months.csv", {}, r'(?s)holds 6 stocks.*"GREY LING"$'),
    ("spict-long.txt", {"year": "time_start", "catch": "obs"}, "which column do you mean"),
]


def found(name, content=None, **options):
    file = TableFile(name, content or (SHAPES / name).read_bytes())
    return examine([file], ReadingOptions(**options))


def forms(name):
    """The file as it is, and in other encodings, separators and letter cases."""
    content = (SHAPES / name).read_bytes()
    yield content
    if name.endswith("xlsx"):
        return
    text = content.decode()
    rows = [*csv.reader(io.StringIO(text))]

    def parted(separator):
        written = io.StringIO()
        csv.writer(written, delimiter=separator).writerows(rows)
        return written.getvalue()

    yield text.upper().encode("utf-16")
    yield parted("\t").lower().encode("utf-8-sig")
    yield parted(";").encode("cp1252")


@pytest.mark.parametrize(("name", "options", "unit", "catch", "rate", "price"), READ)
def test_each_file_gives_its_series_in_any_form(name, options, unit, catch, rate, price):
    for content in forms(name):
        findings = found(name, content, **options)
        series = findings.series
        assert series, refusal(findings.doubts)
        first = 1995 if name == "two-digit-years.csv" else 2001
        assert series.years == range(first, first + 20)
        np.testing.assert_allclose(series.catch / catch, CATCH, atol=1)
        assert series.weight_unit.lower() == unit
        assert series.price == (price and pytest.approx(price, rel=1e-5))
        assert len(series.indices) == bool(rate)
        if rate:
            np.testing.assert_allclose(series.rate / rate, CPUE)
        assert all(use.role and use.reason for use in findings.columns)


@pytest.mark.parametrize(("name", "options", "pattern"), ASKED)
def test_each_doubt_is_raised_in_any_form(name, options, pattern):
    for content in forms(name):
        assert re.search(pattern, str(refusal(found(name, content, **options).doubts)), re.I)


@pytest.mark.parametrize(("name", "options"), [case[:2] for case in READ])
def test_handing_back_the_roles_as_they_were_shown_changes_nothing(name, options):
    first = found(name, **options)
    roles = {use.name: use.role for use in first.columns}
    again = found(name, **options, roles=roles).series
    np.testing.assert_array_equal(again.catch, first.series.catch)
    np.testing.assert_array_equal(again.rate, first.series.rate)
    assert (again.price, again.weight_unit) == (first.series.price, first.series.weight_unit)


def test_thousands_of_pounds_are_no_tonnes():
    assert tonnes_in(found("units-row.csv").series.weight_unit) == pytest.approx(0.4536)


def test_one_fleets_gap_is_filled_from_its_own_catches():
    longline, between = np.array([403, 403, 384]), np.linspace(1125, 1032, 5)[1:-1]
    filled = found("fleet-gap.csv", gaps="interpolate").series
    np.testing.assert_allclose(filled.catch[6:9], longline + between)
    np.testing.assert_allclose(found("fleet-gap.csv", gaps="zero").series.catch[6:9], longline)


def test_a_year_with_one_quarter_is_left_out_aloud():
    series = found("quarters.csv", repeated="add").series
    np.testing.assert_array_equal(series.catch, CATCH[:-1])
    assert series.cautions == ("Left out, as only a part of the year is given: 2020.",)


def test_an_extra_zero_is_named():
    (caution,) = found("extra-zero.csv").series.cautions
    assert all(each in caution for each in ("cell B9", "'16120'", "2008", "10 times"))
    assert not found("control.csv").series.cautions


def test_short_years_and_changes_of_unit_are_told_of():
    assert "read as 1995 to 2014" in found("two-digit-years.csv").series.account
    assert "turned into 't'" in found("unit-column.csv").series.account
    assert "unit of the catch is not known" in found("scalar.csv").series.account


def test_one_series_in_two_files_counts_once():
    rows = [*zip(range(2001, 2021), CATCH.tolist(), CPUE.tolist(), strict=True)]
    both = TableFile("a.xlsx", workbook(Sheet=[("Year", "Catch (t)", "CPUE"), *rows]))
    index = TableFile("b.xlsx", workbook(Sheet=[("Year", "CPUE"), *(row[::2] for row in rows)]))
    for copy in (both, index):
        series = examine([TableFile.at(SHAPES / "control.csv"), copy], ReadingOptions()).series
        np.testing.assert_array_equal(series.catch, CATCH)
        assert len(series.indices) == 1


def test_a_formula_without_a_value_is_named():
    def read(row):
        rows = [row(at, 2000 + at, catch) for at, catch in enumerate(CATCH.tolist(), start=2)]
        return found("a.xlsx", workbook(Sheet=[("Year", "Catch", "Days", "CPUE"), *rows]))

    series = read(lambda at, year, catch: (year, catch, 50, f"=B{at}/C{at}")).series
    assert series.has_effort
    assert "'CPUE' is empty. The file holds a formula there, but not its value." in series.account
    for row in (
        lambda at, year, catch: (year, "=2*225" if at == 5 else catch, 50),
        lambda at, year, catch: (year, "=2*225", 50),
    ):
        assert "holds '=2*225'. The file holds a formula" in read(row).doubts[0].question


def test_a_lowestoft_file_must_have_a_figure_for_each_year():
    content = (SHAPES / "lowestoft-caton.txt").read_bytes().replace(b"624\n", b"")
    assert "each year from 2001 to 2020" in found("a.txt", content).doubts[0].question
