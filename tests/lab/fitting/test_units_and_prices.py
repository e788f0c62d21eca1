"""A unit is known only if all of it is understood, and no odd price is used in silence."""

import io

import numpy as np
import openpyxl
import pytest

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import TableFile, examine
from finman.tables.units import known_weight, tonnes_in
from tests.lab.fitting.test_column_roles import CATCH, COLUMNS, read, table


@pytest.mark.parametrize(
    ("heading", "tonnes"),
    [
        ("Catch (10^3 t)", 1000),
        ("Catch (10³ t)", 1000),
        ("Catch (1e6 kg)", 1000),
        ("Catch (10^4 t)", 10_000),
        ("Catch (kg ×1000)", 1),
        ("Catch (t x 10)", 10),
        ("Catch ('000,000 kg)", 1000),
        ("Catch (100 kg)", 0.1),
        ("catch_100kg", 0.1),
        ("Landings (hundreds of tonnes)", 100),
        ("Landings in hundreds (t)", 100),
        ("Catch in thousands ('000 t)", 1000),
        ("Catch (tonnes live weight)", 1),
        ("Catch below 100 m (t)", 1),
    ],
)
def test_a_multiple_is_kept(heading, tonnes):
    unit = read(table(f'Year,"{heading}"', "y,c")).weight_unit
    assert known_weight(unit)
    assert tonnes_in(unit) == pytest.approx(tonnes)
    assert not unit.label[0].isdigit() or tonnes == 10_000


@pytest.mark.parametrize(
    "heading", ["Catch (lakh t)", "Catch (50 kg bags)", "Catch in lakh tonnes"]
)
def test_a_unit_with_a_strange_word_is_not_known_and_gives_no_price(heading):
    series = read(table(f"Year,{heading},Price ($/kg)", "y,c,2.5"))
    assert not known_weight(series.weight_unit)
    assert series.price is None


@pytest.mark.parametrize(
    ("headings", "row", "unit"),
    [
        ("Trawl catch (t),Seine catch (lakh t)", "y,a,b", "t"),
        ("Catch (dozens of tonnes)", "y,c", "t"),
        ("Catch (kg headed and gutted)", "y,c", "kg"),
    ],
)
def test_a_strange_word_that_is_dropped_from_a_unit_is_named(headings, row, unit):
    series = read(table(f"Year,{headings}", row))
    assert series.weight_unit == unit
    assert series.cautions[0].startswith("Only a part of")


@pytest.mark.parametrize(
    ("foot", "unit"),
    [
        ("Note: catches are in kilograms", "kg"),
        ("Source: the yearbook. Units: thousand tonnes", "thousand t"),
        ("Note: the catch of 2003 was converted from pounds", ""),
        ("Note: catches under 1 t are left out", ""),
        ("Note: CPUE in kg", ""),
    ],
)
def test_a_footnote_gives_the_unit_only_if_it_is_about_every_catch(foot, unit):
    assert read(table("Year,Catch,CPUE", "y,c,u", foot=foot)).weight_unit == unit


@pytest.mark.parametrize("title", ["Hake landings in kilograms", "Figures in thousands"])
def test_a_title_that_contradicts_the_heading_is_named(title):
    series = read(table(f"{title}\nYear,Catch (t)", "y,c"))
    assert series.weight_unit == "t"
    assert "that was not used for 'Catch (t)'" in series.cautions[0]


@pytest.mark.parametrize(
    ("title", "heading", "cell", "price", "doubted"),
    [
        ("Hake landings. Values in thousands of dollars", "Value ($)", "vk", 2500, ""),
        ("Hake landings. Values in thousands of dollars", "Value", "vk", 2500, ""),
        ("Hake landings. Values in thousands of dollars", "Value ($000)", "vk", 2500, ""),
        ("Hake landings. Values in thousands of dollars", "Price ($/kg)", "2.5", 2500, ""),
        ("Hake", "Value (US$ k)", "vk", 2500, ""),
        ("Hake", "Price (cents/kg)", "250", 2500, ""),
        ("Hake", "Price (euro cents/kg)", "250", None, ""),
        ("Hake", "Price ($/100 kg)", "250", 2500, ""),
        ("Hake", "Valor en pesos ($)", "v", None, ""),
        ("Valores en pesos", "Valor ($)", "v", None, ""),
        ("Hake", "Value (NZ$ thousand)", "vk", 2500, "NZ$"),
        ("Hake", "Value (A$)", "v", 2500, "A$"),
        ("Hake", "value_cad", "v", 2500, "cad"),
        ("Hake", "Value ($ lakh)", "v", 2500, "lakh"),
        ('"Hake landings, values in Canadian dollars"', "Value ($000)", "vk", 2500, "canadian"),
    ],
)
def test_money_is_read_whole_or_with_a_warning(title, heading, cell, price, doubted):
    series = read(table(f"{title}\nYear,Landings (t),{heading}", f"y,c,{cell}"))
    assert series.price == price
    assert [doubted in each for each in series.cautions] == [True] * bool(doubted)


def test_the_values_of_all_gears_give_the_price_and_that_of_one_does_not():
    head = "Year,Trawl catch (t),Trawl value ($),Longline catch (t)"
    both = read(table(f"{head},Longline value ($)", "y,a,v,b,v"))
    assert both.price == 5000
    one = read(table(head, "y,a,v,b"))
    assert one.price is None
    assert "'Trawl value ($)', as that money is not known to be for the whole" in one.account


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("lower", [("Quantity (t)", "Value ($000)"), ("t", "thousand $")])
def test_each_gear_keeps_the_columns_under_its_merged_heading(lower, order):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    rows = [["Year", "Trawl", None, "Longline", None, "CPUE"], [None, *lower, *lower, None]]
    for y, a, b, u in zip(*(COLUMNS[key].tolist() for key in "yabu"), strict=True):
        rows.append([y, a, 2 * a, b, 3 * b, u])
    for row in rows:
        book.active.append(row[::order])
    book.save(saved)
    series = read(TableFile("gears.xlsx", saved.getvalue()))
    np.testing.assert_array_equal(series.catch, CATCH)
    paid = (2 * COLUMNS["a"] + 3 * COLUMNS["b"])[-5:].sum()
    assert (series.weight_unit, series.cautions) == ("t", ())
    assert series.price == pytest.approx(1000 * paid / CATCH[-5:].sum(), rel=1e-5)


def test_a_row_of_units_may_have_words_before_its_brackets():
    assert read(table("Year,Catch\n,Quantity (t)", "y,c")).weight_unit == "t"


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Viajes", "trips"),
        ("Effort (thousand days)", "thousand days"),
        ("Fishing days (thousands of days)", "thousand days"),
        ("Effort (kilowatt fishing days)", ""),
    ],
)
def test_effort_keeps_its_unit(heading, unit):
    assert read(table(f"Year,Catch,{heading}", "y,c,e")).effort_unit.label == unit


def test_one_fleets_catch_takes_its_own_value_before_that_of_all():
    assert read(table("Year,Trawl catch (t),Value ($),Trawl value ($)", "y,c,kg,v")).price == 2500


def test_the_roles_screen_has_the_unit_of_effort_that_the_game_will_use():
    def shown(heading, **units):
        found = examine([table(f"Year,Catch,{heading}", "y,c,e")], ReadingOptions(units=units))
        assert found.columns[-1].unit == found.series.effort_unit
        return found.columns[-1].unit

    assert (shown("Days"), shown("Vessels"), shown("Effort")) == ("days", "boats", "")
    assert shown("Days", Days="boats") == "boats"


def test_the_multiple_of_a_titles_money_is_not_the_catchs_and_the_user_overrules_it():
    title = "Hake landings in tonnes. Values in thousands of dollars"
    file = table(f"{title}\nYear,Landings,Value", "y,c,vk")
    assert (read(file).weight_unit, read(file).price) == ("t", 2500)
    assert read(file, units={"Value": "$"}).price == 2.5


@pytest.mark.parametrize(("power", "unit"), [(0, "t"), (3, "thousand t")])
def test_sdmx_gives_its_multiple_in_a_column(power, unit):
    headings = "MEASURE,TIME_PERIOD,OBS_VALUE,UNIT_MEASURE,UNIT_MULT"
    series = read(table(headings, f"Landings,y,c,T,{power}"))
    np.testing.assert_array_equal(series.catch, CATCH)
    assert series.weight_unit == unit
