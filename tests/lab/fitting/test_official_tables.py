"""Tables in the shapes that statistical offices and fishery officers give them."""

import numpy as np
import pytest

from finman.lab.fitting.series import TableFile
from tests.lab.fitting.test_column_roles import CATCH, COLUMNS, YEARS, asked, read, table
from tests.lab.fitting.test_rows_and_sheets import book
from tests.tables.test_reader import workbook


@pytest.mark.parametrize(
    ("header", "row", "indices"),
    [
        ("Year,Trawlers,Longliners,Small boats,Total", "y,a1,a2,b,c", []),
        ("Año,Total,Barcos fábrica,Industrial,Artesanal", "y,c,b,a1,a2", []),
        ("Year,Trawl,Small boats,Days,Total catch", "y,a,b,e,c", ["Days"]),
        ("Year,Trawl,Line,Survey,Catch", "y,a1,a2,b,c", []),
        ("Year,Trawl,Line,Boats,Total", "y,a,b,u,c", ["Boats"]),  # within the total's rounding
        ("Year,Catch,Trawlers,Boats,Total", "y,c,a1,a2,a", ["Boats"]),
    ],
)
def test_a_part_of_the_catch_is_no_index_whatever_its_heading(header, row, indices):
    series = read(table(header, row))
    np.testing.assert_allclose(series.catch, CATCH)
    assert [index.name for index in series.indices] == indices


@pytest.mark.parametrize(
    ("heading", "warned"),
    [("Small boats", True), ("Boats", False), ("Number of boats", False), ("Days", False)],
)
def test_boats_among_bare_fleets_may_be_a_fleet_where_no_total_can_tell(heading, warned):
    series = read(table(f"Hake landings (tonnes)\nYear,Trawl,Longline,{heading}", "y,a,b,e"))
    assert any("one more fleet's catch" in each for each in series.cautions) is warned


def provinces():
    def sheet(title, unit, times):
        rows = zip(*(COLUMNS[key].tolist() for key in "yabc"), strict=True)
        body = [[year, *(times * each for each in rest)] for year, *rest in rows]
        return [[title], [unit], ["Year", "North", "South", "Atlantic Total"], *body]

    weights = sheet("Landed quantity by province", "(metric tonnes)", 1)
    values = sheet("Landed value by province", "(thousand dollars)", 2)
    return TableFile("book.xlsx", workbook(Values=values, Quantities=weights))


@pytest.mark.parametrize("sheet", [(), "all", ("Quantities", "Values")])
def test_a_sheet_titled_as_money_is_never_added_to_the_catch(sheet):
    np.testing.assert_allclose(read(provinces(), sheet=sheet).catch, CATCH)


def test_a_sheet_of_money_gives_the_price_or_is_named_as_passed_over():
    assert read(provinces()).price == 2000
    assert "passed over: 'Sheet' and 'Values'" in read(provinces(), sheet="Quantities").account
    assert "catch" in asked(provinces(), sheet="Values")


@pytest.mark.parametrize("title", ["Landings and value (dollars)", "The value was $5 million"])
def test_a_title_that_only_mentions_money_leaves_the_catch_alone(title):
    series = read(table(f"{title}\nYear,Trawl,Line,CPUE", "y,a,b,u"))
    np.testing.assert_allclose(series.catch, CATCH)


def eurostat(*units):
    rows = (f"ESTAT:FISH(1.0),HKE,{unit},ES,y,{key}" for unit, key in units)
    return table("DATAFLOW,species,unit,geo,TIME_PERIOD,OBS_VALUE", *rows)


def test_a_column_of_units_overrules_a_version_in_brackets():
    assert read(eurostat(("TLW", "c")), catch="OBS_VALUE").weight_unit == "t"


def test_runs_that_differ_in_unit_show_it_and_euros_are_no_catch():
    file = eurostat(("EUR", "v"), ("EUR_T", "x"), ("TPW", "c"))
    series = read(file, catch="all")
    np.testing.assert_allclose(series.catch, CATCH)
    assert "(EUR)'" in series.account
    assert "(EUR_T)'" in series.account
    forced = read(file, catch="ESTAT:FISH(1.0) ES (EUR)", rate="none")
    assert "as money" in " ".join(forced.cautions)


def test_naming_a_column_of_another_sheet_keeps_the_catch():
    file = book(
        Catch=("Year,Catch (t)", "y,c"),
        Effort=("Year,Days", "y,e"),
        Prices=("Year,Beach price ($/kg)", "y,n"),
    )
    assert "--role 'Beach price ($/kg)=price'" in read(file, effort="Days").account
    series = read(file, roles={"Beach price ($/kg)": "price"})
    np.testing.assert_allclose(series.catch, CATCH)
    assert series.price == pytest.approx(1000 * np.average(range(16, 21), weights=CATCH[-5:]), 1e-5)


def test_eurostats_tabs_part_the_figures_and_its_commas_the_labels():
    lines = [
        ["freq,species,fishreg,unit,geo\\TIME_PERIOD", 2000, *YEARS],
        ["A,HKE,27,TLW,ES", ":", *CATCH[:-1], f"{CATCH[-1]} p"],
        ["A,COD,27,TLW,ES", 1, *COLUMNS["a"]],
    ]
    file = TableFile("e.tsv", "\n".join(" \t".join(map(str, x)) for x in lines).encode())
    series = read(file, stock="HKE", catch="all")
    np.testing.assert_allclose(series.catch, CATCH)
    assert series.weight_unit == "t"


@pytest.mark.parametrize(("sign", "price"), [("$", 500), ("€", None)])
def test_a_sign_in_every_cell_names_the_currency(sign, price):
    series = read(table("Year,Catch (t),PRICE/KG", f"y,c,{sign}0.50"))
    assert series.price == price
    assert ("--price" in series.account) == (price is None)


def test_the_option_that_is_named_for_money_keeps_its_multiple():
    file = table("Year,Catch (t),Value (thousands)", "y,c,vk")
    assert "--column-unit 'Value (thousands)=thousand $'" in read(file).account
    assert read(file, units={"Value (thousands)": "thousand $"}).price == 2500


def test_a_year_written_once_dates_its_block_of_rows():
    lines = ["Year,Landing site,Weight (kg),Price per kg (USD)"]
    for n, y, a, b, c in zip(*(COLUMNS[key] for key in "nyabc"), strict=True):
        lines += [f"{y},North Bay,{a},{n}", f",Town jetty,{b},{n}", f",Sub-total,{c},"]
    series = read(TableFile("sites.csv", "\n".join(lines).encode()), repeated="add")
    np.testing.assert_allclose(series.catch, CATCH)
    assert "the year above" in series.account
