"""The labelled rows of a long table, and a workbook's sheets, are checked as columns are."""

import numpy as np
import pytest

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import TableFile, examine, refusal
from finman.play.own_fishery.flow import OwnFisheryFlow
from tests.lab.fitting.test_column_roles import (
    CATCH,
    COLUMNS,
    CPUE,
    YEARS,
    asked,
    changed,
    read,
    table,
)
from tests.tables.test_reader import workbook

PORTS = "y,Alma,a1", "y,Pedro,a2", "y,Haven,b"
GEARS = "y,Trawl,a1", "y,Line,a2", "y,Net,b"
QUARTERS = "y,1,a1", "y,2,a2", "y,3,b1", "y,4,b2"


def long(*rows, label="Port"):
    return table(f"Year,{label},Catch (t)", *rows)


def without(file, *starts):
    lines = file.content.decode().split("\n")
    return TableFile(file.name, "\n".join(x for x in lines if not x.startswith(starts)).encode())


def message(*files, **options):
    return str(refusal(examine(files, ReadingOptions(**options)).doubts))


def book(**sheets):
    def rows(headings, keys):
        columns = (COLUMNS[key].tolist() for key in keys.split(","))
        return [headings.split(","), *zip(*columns, strict=True)]

    return TableFile("book.xlsx", workbook(**{name: rows(*each) for name, each in sheets.items()}))


@pytest.mark.parametrize(
    "rows",
    [
        (*PORTS, "y,National,c"),
        ("y,Chile,c", *PORTS),
        (*GEARS, "y,Tous engins,c"),
        (*PORTS[:2], "y,North coast,a", PORTS[2], "y,National,c"),
        sorted((*PORTS, "y,North coast,a", "y,National,c")),
        (*GEARS, "y,TAC,more"),
        (*GEARS, "y,of which foreign,fifth"),
        ("y,Quota,a", "y,Non-quota,b"),
        ("y,Small boats,a", "y,Quota fleet,b1", "y,Survey,b2"),
    ],
)
@pytest.mark.parametrize("repeated", [None, "add"])
def test_each_fish_in_a_long_table_is_counted_once(rows, repeated):
    np.testing.assert_allclose(read(long(*rows), repeated=repeated).catch, CATCH)


def test_rows_that_the_user_adds_are_checked_under_any_heading():
    series = read(long(*PORTS, "y,National,c", "y,TAC,more", label="Place"), repeated="add")
    np.testing.assert_allclose(series.catch, CATCH)
    assert "not used: 'National' and 'TAC'" in series.account


def test_a_totals_effort_and_value_leave_with_its_catch():
    rows = "y,Alma,a,x,a", "y,Haven,b,x,b", "y,National,c,e,c"
    series = read(table("Year,Port,Catch (t),Days,Value ($)", *rows))
    assert [index.name for index in series.indices] == ["Days Alma", "Days Haven"]
    assert series.price == pytest.approx(1)


def test_an_index_that_only_the_total_has_is_kept():
    rows = "y,Alma,a,", "y,Haven,b,", "y,National,c,u"
    series = read(table("Year,Port,Catch (t),CPUE", *rows))
    np.testing.assert_allclose([series.catch, series.indices[0].values], [CATCH, CPUE])


def test_an_index_among_the_fleets_is_an_index():
    series = read(long(*GEARS, "y,CPUE,u", label="Fleet"))
    np.testing.assert_allclose([series.catch, series.indices[0].values], [CATCH, CPUE])


def test_a_total_counts_in_a_year_that_has_no_parts():
    series = read(without(long(*PORTS, "y,National,c"), "2005,Alma", "2005,Pedro", "2005,Haven"))
    np.testing.assert_allclose(series.catch, CATCH)
    assert not series.cautions


@pytest.mark.parametrize(
    ("rows", "caution"),
    [
        (("y,Alma,half", "y,Pedro,rest", "y,Haven,fifth"), "'Alma' was added to 'Pedro' and"),
        (("y,Alma,half", "y,Pedro,rest", "y,Haven,x", "y,National,c"), "'National' was added"),
        (("y,Trawl,a", "y,Line,b", "y,Spain,half", "y,Japan,half"), "each catch twice"),
    ],
)
def test_rows_that_may_count_fish_again_draw_a_warning(rows, caution):
    assert caution in " ".join(read(long(*rows)).cautions)


def test_a_gear_that_is_exactly_the_sum_of_others_is_asked_about():
    file = long("y,Line,a", "y,Net,b", "y,Trawl,c")
    (doubt,) = examine([file], ReadingOptions()).doubts
    catches = [examine([file], a.given(ReadingOptions())).series.catch for a in doubt.options]
    np.testing.assert_allclose(catches, [CATCH, 2 * CATCH])


def test_the_role_screen_sets_each_labels_role_and_unit():
    flow = OwnFisheryFlow()
    flow.take([long(*PORTS, "y,National,c")])
    assert [each.role for each in flow.findings.columns] == ["catch"] * 4 + ["unused"]
    listed = [each.heading for each in flow.findings.columns]
    flow.arrange({"role.rows:haven": "unused"})
    assert [each.heading for each in flow.findings.columns] == listed
    np.testing.assert_allclose(flow.series.catch, COLUMNS["a"])
    flow.arrange({"unit.rows:pedro": "kg"})
    np.testing.assert_allclose(flow.series.catch, COLUMNS["a1"] + COLUMNS["a2"] / 1000)
    flow.arrange({"role.rows:national": "catch"})
    np.testing.assert_allclose(flow.series.catch, CATCH)
    np.testing.assert_allclose(read(long(*PORTS), roles={"Haven": "unused"}).catch, COLUMNS["a"])


def test_a_large_fleets_missing_row_is_a_gap():
    file = without(long("y,Alma,a", "y,Haven,b"), "2010,Alma")
    assert "Alma' has no catch for 2010" in message(file)
    filled = COLUMNS["a"][[8, 10]].mean() + COLUMNS["b"][9]
    assert read(file, gaps="interpolate").catch[9] == pytest.approx(filled)
    assert "2010, and were taken to have caught nothing" in read(file, repeated="add").cautions[0]


def test_a_small_fleets_missing_row_draws_a_warning():
    series = read(without(long("y,Alma,c", "y,Haven,x"), "2010,Haven"))
    assert series.catch[9] == CATCH[9]
    assert "caught nothing then: 'Haven'" in series.cautions[0]


def test_a_total_of_species_is_not_fitted_to_one_species_index_in_silence():
    file = table("Year,Hake (t),Squid (t),Total (t),Hake CPUE", "y,a,b,c,u")
    assert asked(file) == {"catch": ["Hake (t)", "Squid (t)", "Total (t)"]}
    headed = changed(file, "Total (t)", "Catch (t)")
    assert "an index is named for 'Hake (t)' alone" in read(headed).cautions[0]


def test_every_sheet_is_accounted_for_and_a_sheet_of_values_gives_the_price():
    sheets = {"Landings": ("Year,Trawl (t),Line (t)", "y,a,b"), "Effort": ("Year,Days", "y,e")}
    file = book(**sheets, Value=("Year,Value (US$)", "y,v"), Quota=("Year,Tonnes", "y,more"))
    series = read(file)
    np.testing.assert_allclose(series.catch, CATCH)
    assert series.price == pytest.approx(2500)
    assert "not used: 'Quota: Tonnes'" in series.account
    np.testing.assert_allclose(read(file, roles={"Quota: Tonnes": "catch"}).catch, 1.5 * CATCH)
    assert read(book(**sheets, Shrimp=("Year,Value (US$)", "y,v"))).price is None


def test_a_sheet_for_each_port_is_added_when_the_user_says_so():
    keys = {"Alma": "a1", "Pedro": "a2", "Haven": "b", "National": "c"}
    file = book(**{n: ("Year,Landings (t),Value ($)", f"y,{k},{k}") for n, k in keys.items()})
    assert asked(file) == {"sheet": [*keys, "all"]}
    series = read(file, sheet="all")
    np.testing.assert_allclose(series.catch, CATCH)
    assert series.price == pytest.approx(1)
    np.testing.assert_allclose(read(file, sheet=["Alma", "pedro"]).catch, COLUMNS["a"])


def test_a_sheet_of_catches_that_is_passed_over_draws_a_warning():
    file = book(Alma=("Year,Catch,Days", "y,a,e"), Haven=("Year,Catch", "y,b"))
    assert "were not used: 'Haven'" in read(file).cautions[0]
    np.testing.assert_allclose(read(file, sheet="all").catch, CATCH)


def test_a_fault_among_added_sheets_names_its_sheet():
    rows = [("Year", "Catch"), *zip(YEARS.tolist(), CATCH.tolist(), strict=True)]
    file = TableFile("book.xlsx", workbook(Alma=rows, Haven=[*rows[:-1], (2020, -1)]))
    assert "cell Haven!B21" in message(file, sheet="all")


@pytest.mark.parametrize(("title", "times"), [("Vessels", 1), ("Vessel days", 4), ("Trips", 4)])
def test_boats_are_averaged_over_quarters_and_days_are_added(title, times):
    file = table(f"Year,Quarter,Catch (t),{title}", *(f"{row},n" for row in QUARTERS))
    assert "a row for each month or quarter" in message(file)
    series = read(file, repeated="add")
    np.testing.assert_allclose(series.catch / series.indices[0].values, times * COLUMNS["n"])


@pytest.mark.parametrize("date", ["01/{m:02}/{y}", "{m}/1/{y}", "28.{m}.{y}", "{y}/{m:02}/01"])
def test_monthly_dates_give_whole_years(date):
    months = [(y, m) for y in YEARS for m in range(1, 13) if (y, m) < (2020, 6)]
    lines = [f"{date.format(y=y, m=m)},{y - 2000 + m}" for y, m in months]
    series = read(TableFile("a.csv", "\n".join(["Date,Catch", *lines]).encode()), repeated="add")
    np.testing.assert_allclose(series.catch, 12 * np.arange(1, 20) + 78)
    assert "only a part of the year is given: 2020" in series.cautions[0]


def test_a_last_year_with_blank_months_is_left_out_unless_its_total_is_whole():
    file = without(table("Year,Jan,Feb,Mar,Apr,Total catch", "y,a1,a2,b1,b2,c"), "2020")

    def ending(row):
        return read(TableFile("a.csv", file.content + row))

    series = ending(b"2020,200,300,,,500")
    np.testing.assert_allclose(series.catch, CATCH[:-1])
    assert "only a part of the year is given: 2020" in series.cautions[0]
    assert ending(b"2020,200,300,,,900").catch[-1] == 900
    assert ending(b"2020,200,300,-,-,500").catch[-1] == 500


def test_every_withheld_figure_is_named_with_its_remedy():
    file = table("Year,Catch", "y,c", foot="2021,C\n2022,C\n2023,900")
    assert all(words in message(file) for words in ("B22", "B23", "write NA", "--gaps"))


@pytest.mark.parametrize(("page", "name"), [("mac_roman", "Mac Roman"), ("cp850", "DOS")])
def test_a_heading_shows_which_western_code_page_a_file_is_in(page, name):
    text = table("Captures par engin\nAnnée,Chalut,Filet,Ensemble,PUE", "y,a,b,c,u").content
    series = read(TableFile("a.csv", text.decode().encode(page)))
    np.testing.assert_allclose(series.catch, CATCH)
    assert f"read as {name}" in series.account


def test_a_row_for_the_whole_year_is_not_added_to_its_quarters():
    series = read(long(*QUARTERS, "y,Annual,c", label="Quarter"), repeated="add")
    np.testing.assert_allclose(series.catch, CATCH)
    assert not series.cautions


def test_sheets_with_other_headings_and_units_can_be_added():
    file = book(Alma=("Year,Landings (t)", "y,a"), Haven=("Yr,Catch (kg)", "y,bkg"))
    assert asked(file, sheet="all") == {"catch": ["Alma: Landings (t)", "Haven: Catch (kg)", "all"]}
    np.testing.assert_allclose(read(file, sheet="all", catch="all").catch, CATCH)


def test_each_fleets_effort_keeps_its_unit_and_is_not_taken_for_all_in_silence():
    rows = "y,Trawl,a,e,days", "y,Line,b,big,hooks"
    series = read(table("Year,Gear,Catch,Effort,Effort unit", *rows))
    assert [index.effort_unit for index in series.indices] == ["days", "hooks"]
    wide = read(table("Year,Trawl catch,Line catch,Trawl days", "y,a,b,e"))
    assert "'Trawl days' seems to be one fleet's effort" in wide.cautions[0]
