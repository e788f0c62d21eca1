"""A series from a table: years put in order, and every doubt named by its cell."""

import numpy as np
import pytest

from finman import FinmanError
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import read_series

ROWS = [f"{2001 + n},{10 * (n + 1)},5" for n in range(10)]


@pytest.fixture
def read(tmp_path):
    def read(rows, header="Yr,Landings (t),Effort (days)", **options):
        path = tmp_path / "series.csv"
        path.write_text("\n".join([header, *rows]))
        return read_series(path, ReadingOptions(**options))

    return read


def test_unsorted_years_with_effort(read):
    series = read(ROWS[::-1])
    assert series.years == range(2001, 2011)
    assert series.rate.tolist() == list(range(2, 22, 2))
    assert (series.weight_unit, series.effort_unit) == ("t", "days")


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("No. of licensed vessels", "boats"),
        ("Embarcaciones (n)", "boats"),
        ("Effort (vessels)", "boats"),
        ("Days fished by boats", "days"),
        ("Boats (thousands)", "thousands"),
        ("Effort", ""),
    ],
)
def test_effort_is_in_the_unit_that_its_heading_names(read, title, unit):
    assert read(ROWS, f"year,catch,{title}").effort_unit == unit


@pytest.mark.parametrize(
    ("written", "unit"),
    [
        ("thousand tonnes", "thousand t"),
        ("miles de toneladas", "thousand t"),
        ("metric tons, live weight", "t"),
        ("millions of pounds", "million lb"),
        ("as reported by the ports", ""),
    ],
)
def test_a_long_unit_is_shortened_and_keeps_its_size(read, written, unit):
    assert read(ROWS, f'year,"catch ({written})",boats').weight_unit == unit


@pytest.mark.parametrize("title", ["CPUE", "index", "Catch rate", "Catch per day", "catch/effort"])
def test_a_catch_rate_may_have_gaps(read, title):
    series = read([*ROWS, "2011,7,NA", "2012,8,"], f"year,catch,{title}")
    np.testing.assert_array_equal(series.rate[-3:], [5, np.nan, np.nan])
    assert "No catch rate in 2011 and 2012" in series.account


def test_a_catch_rate_is_preferred_unless_it_is_empty_or_effort_is_named(read):
    header = "year,catch,effort,cpue"
    assert read([f"{row},9" for row in ROWS], header).rate[0] == 9
    assert read([f"{row},9" for row in ROWS], header, effort="C").rate[0] == 2
    assert read(ROWS, header).rate[0] == 2


def test_options_settle_repeated_and_missing_years(read):
    added, last = (read([*ROWS, "2001,50,10"], repeated=way) for way in ("add", "last"))
    assert (added.catch[0], added.rate[0]) == (60, 4)
    assert (last.catch[0], last.rate[0]) == (50, 5)
    zero, bridged = (read(ROWS[:2] + ROWS[3:], gaps=way) for way in ("zero", "interpolate"))
    assert (zero.catch[2], bridged.catch[2]) == (0, 30)
    assert not bridged.observed[2]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*ROWS, "2003,1,1"], "A12 .*repeats the year in A4.*--repeated"),
        ([*ROWS, "2012,1,1"], "A12 .*no catch for 2011.*--gaps"),
        ([*ROWS, "2011,,1", "2012,1,1"], "B12 .*--gaps"),
        ([*ROWS, "2011,-99,1"], "B12 .*negative"),
        ([*ROWS, "2011,1e20,1"], "B12 .*far too large"),
        ([*ROWS, "2011,1,0"], "C12 .*NA"),
        ([*ROWS, "9011,1,1"], "A12 .*300 years"),
        (ROWS[:7], "too short.*has 7"),
    ],
)
def test_faults_name_the_cell_and_the_remedy(read, rows, message):
    with pytest.raises(FinmanError, match=f"(?s){message}"):
        read(rows)
