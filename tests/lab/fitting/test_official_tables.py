"""Tables in the shapes that statistical offices and fishery officers give them."""

import numpy as np
import pytest

from finman.lab.fitting.series import TableFile
from tests.lab.fitting.test_column_roles import CATCH, COLUMNS, asked, read, table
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
