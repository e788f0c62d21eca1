"""Every column of numbers is used, known to be something else, or asked about."""

import numpy as np
import pytest

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import TableFile, examine, refusal

YEARS = np.arange(2001, 2021)
_draw = np.random.default_rng(1).uniform
CATCH = np.round(900 + 500 * np.sin(np.arange(20) / 3) + _draw(0, 50, 20))
CPUE = np.round(np.linspace(3, 1.5, 20) * _draw(0.9, 1.1, 20), 2)
_a = np.round(CATCH * _draw(0.5, 0.8, 20))
_a1, _b1 = (np.round(part * _draw(0.3, 0.6, 20)) for part in (_a, CATCH - _a))
# What the letters in a row's pattern stand for. The catch c is a + b, and a is a1 + a2.
COLUMNS = {"y": YEARS, "c": CATCH, "u": CPUE, "e": CATCH / CPUE, "n": np.arange(1, 21)}
COLUMNS |= {"a": _a, "b": CATCH - _a, "a1": _a1, "a2": _a - _a1, "b1": _b1, "b2": CATCH - _a - _b1}
COLUMNS |= {"kg": 1000 * CATCH, "lb": np.round(2204.62 * CATCH), "bkg": 1000 * (CATCH - _a)}
COLUMNS |= {"v": 2500 * CATCH, "vk": 2.5 * CATCH, "x": np.round(_draw(10, 20, 20), 1)}
COLUMNS["more"] = 1.5 * CATCH
COLUMNS |= {"half": CATCH / 2, "fifth": CATCH / 5, "rest": 0.3 * CATCH, "big": 2000 * CPUE}


def table(header, *rows, name="data.csv", foot=""):
    years = [{key: f"{column[at]:.10g}" for key, column in COLUMNS.items()} for at in range(20)]
    lines = [",".join(each.get(k, k) for k in row.split(",")) for row in rows for each in years]
    return TableFile(name, "\n".join([header, *lines, foot]).encode())


def changed(file, old, new):
    assert old.encode() in file.content
    return TableFile(file.name, file.content.replace(old.encode(), new.encode()))


def read(*files, **options):
    found = examine(files, ReadingOptions(**options))
    assert found.series, refusal(found.doubts)
    return found.series


def asked(*files, **options):
    doubts = examine(files, ReadingOptions(**options)).doubts
    return {
        doubt.key: [answer.value for answer in doubt.options] or doubt.question for doubt in doubts
    }


WHOLE = [
    ("Year,Spain,Trawl,Line,CPUE", "y,c,a,b,u"),
    ("Year,North,South,Hake,CPUE", "y,a,b,c,u"),
    ("Year,Trawl,Line,Total,CPUE", "y,a,b1,c,u"),
    ("Year,Trawl,Line,Total allowable catch,CPUE", "y,a,b,2500,u"),
    (
        "Year,Spain,Spain trawl,Spain line,France,France trawl,France line,CPUE",
        "y,a,a1,a2,b,b1,b2,u",
    ),
    ("Year,Trawl,Line,Subtotal,Net,Pot,Subtotal,Total,CPUE", "y,a1,a2,a,b1,b2,b,c,u"),
    ("Year,Total,Trawl,Line,Spain,Japan,CPUE", "y,c,a,b,half,half,u"),
    ("Year,Trawl,Line,Total commercial,Recreational,CPUE", "y,a1,a2,a,b,u"),
    ("Year,Total commercial,Total recreational,CPUE", "y,a,b,u"),
    ("Year,Landings,Discards,Catches,CPUE", "y,a,b,c,u"),
    ("Year,Trawl landings,Line landings,Discards,Total,CPUE", "y,a,b,half,more,u"),
    ("Year,Trawl,Trawl %,Line,Line %,CPUE", "y,a,x,b,x,u"),
    ("Year,Trawl (t),Line (kg),CPUE", "y,a,bkg,u"),
    ("Year,Catch (t),Catch (lb),CPUE", "y,c,lb,u"),
    ("Year,Landings (pesos),Weight (t),CPUE", "y,v,c,u"),
    ("Year,Catch (kg/day),Landings (t)", "y,u,c"),
    ("No,Year,High seas catch,CPUE", "n,y,c,u"),
    ("Year,Catch,Catch SE,CPUE", "y,c,x,u"),
    ("Year,Catch type,Tonnes,CPUE", "y,landed,c,u"),
    ("Year,Landings (t),,,Vessels\n,Artisanal,Industrial,Total,", "y,a,b,c,e"),
    (",Landings (t),,,Effort\nYear,Artisanal,Industrial,Total,Boats", "y,a,b,c,e"),
    ("Year,Catch,,CPUE\n,Trawl,Line,kg a day", "y,a,b,u"),
]


@pytest.mark.parametrize("step", [1, -1], ids=["as written", "reversed"])
@pytest.mark.parametrize(("header", "row"), WHOLE)
def test_each_fish_is_counted_once_in_either_order_of_columns(header, row, step):
    *lines, row = (",".join(line.split(",")[::step]) for line in [*header.split("\n"), row])
    series = read(table("\n".join(lines), row))
    in_kg = step < 0 and "Line (kg)" in header
    in_lb = step < 0 and "Catch (lb)" in header
    np.testing.assert_allclose(series.catch, COLUMNS["kg" if in_kg else "lb" if in_lb else "c"])
    if not in_lb:
        np.testing.assert_allclose(series.rate, CPUE)
    assert (len(series.indices), series.cautions) == (1, ())


@pytest.mark.parametrize(
    ("header", "row", "offered"),
    [
        ("Year,Trawl,Line,Total agreed,CPUE", "y,a,b,2500,u", ["Trawl", "Line", "Total agreed"]),
        ("Year,Trawl,Line,Total,CPUE", "y,a,b,b1,u", ["Trawl", "Line", "Total"]),
        ("Year,Trawl,Line,Total,Foreign,CPUE", "y,a1,a2,a,b,u", ["Total", "Foreign", "all"]),
        ("Year,Line catch,Seine,CPUE", "y,a,b,u", ["Line catch", "Seine", "all"]),
        ("Year,Catch,Foreign,CPUE", "y,b,a,u", ["Catch", "Foreign", "all"]),
        ("Year,Catch (fish),Weight (t),CPUE", "y,x,c,u", ["Catch (fish)", "Weight (t)"]),
        ("Year,Net,Pot,Peru,Chile,CPUE", "y,a,b,half,half,u", ["Net", "Pot", "Peru", "Chile"]),
        ("Year,Catch limit,CPUE", "y,2500,u", ["Catch limit"]),
    ],
)
def test_two_readings_are_asked_about(header, row, offered):
    assert asked(table(header, row)) == {"catch": offered}


def test_one_gear_is_not_taken_for_the_total_of_the_others():
    indices = table("Yr,JP_LL,TW_LL", "y,u,x", name="cpue.csv")
    fleets = table("Yr,Longline,Seine,Other", "y,half,rest,fifth")
    assert asked(fleets, indices) == {"catch": ["Longline", "Seine", "Other", "all"]}
    np.testing.assert_allclose(read(fleets, indices, catch="all").catch, CATCH)
    np.testing.assert_allclose(
        read(table("Yr,Longline,Seine,Other", "y,a,b1,b2"), indices).catch, CATCH
    )


def test_a_fleets_index_is_not_added_to_the_catch():
    files = table("Yr,Line,Seine", "y,a,b"), table("Yr,JP_LL,Survey", "y,u,x", name="more.csv")
    assert asked(*files) == {"rate": ["Survey", "JP_LL", "none"]}
    np.testing.assert_array_equal(read(*files, rate="JP_LL").catch, CATCH)


def test_each_column_has_its_role_and_an_unknown_one_is_told_of():
    header = "Year,Trawl,Line,Total catch (t),TAC,CPUE,CV,Days,Value ($),Sold,SST"
    found = examine([table(header, "y,a,b,c,2500,u,0.2,e,v,lb,x")], ReadingOptions())
    assert {use.name: (use.role, use.unit) for use in found.columns if use.role != "unused"} == {
        "Total catch (t)": ("catch", "t"),
        "CPUE": ("rate", ""),
        "Value ($)": ("value", "$"),
    }
    reasons = [use.reason for use in found.columns if use.role == "unused"]
    words = "part of", "part of", "limit", "precision", "Another", "fixed ratio", "Neither"
    assert all(word in reason for word, reason in zip(words, reasons, strict=True))
    (caution,) = found.series.cautions
    assert "not used: 'SST'." in caution


def test_the_user_sets_roles_and_units():
    file = table("Year,Catch,P,Q,R,Total biomass", "y,x,a,bkg,vk,big")
    roles = {"Catch": "unused", "P": "catch", "D": "catch", "R": "value"}
    units = {"P": "t", "Q": "kg", "R": "thousand $"}
    series = read(file, roles=roles, units=units)
    np.testing.assert_allclose(series.catch, CATCH)
    assert (series.weight_unit, series.price, series.indices[0].absolute) == ("t", 2500, True)
    assert not read(file, roles=roles | {"F": "rate"}, units=units).indices[0].absolute
    in_kg = read(file, roles=roles | {"F": "biomass"}, units=units | {"F": "kg"})
    np.testing.assert_allclose(in_kg.rate, 2 * CPUE)
    assert "no column headed 'S'" in asked(file, roles={"S": "catch"})["file"]


def test_columns_with_one_title_have_names_of_their_own():
    sections = (
        table(f"{title}\nYear,Trawl", row).content
        for title, row in [("CATCH", "y,c"), ("CPUE", "y,u")]
    )
    file = TableFile("a.csv", b"".join(sections))
    first, second = (use.name for use in examine([file], ReadingOptions()).columns)
    np.testing.assert_array_equal(read(file, roles={second: "catch", first: "rate"}).catch, CPUE)


@pytest.mark.parametrize(
    ("title", "cell", "price"),
    [
        ("Dollars", "v", 2500),
        ("Value ('000 US$)", "vk", 2500),
        ("Value in thousands ($)", "vk", 2500),
        ("Price per kg ($)", "2.5", 2500),
        ("price_usd_per_kg", "2.5", 2500),
        ("Price ($/lb)", "0.4536", 1000),
        ("Value", "v", None),
        ("Value (€)", "v", None),
        ("Valor (R$)", "v", None),
        ("Price ($)", "2.5", None),
        ("Fuel cost ($)", "v", None),
    ],
)
def test_a_price_needs_dollars_for_a_known_weight_of_this_catch(title, cell, price):
    assert read(table(f"Year,Catch (t),{title}", f"y,c,{cell}")).price == price


def test_a_price_by_weight_needs_the_catchs_unit():
    file = table("Year,Catch,Price ($/kg)", "y,c,2.5")
    assert read(file).price is None
    assert read(file, unit="t").price == 2500


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Year,landings_mt", "t"),
        ("Year,Catch in thousands (t)", "thousand t"),
        ("Year,Catch within 12 miles (t)", "t"),
        ("Landings in kilograms\nYear,Trawl", "kg"),
        ("Year,Catch\n(1),(2)", ""),
    ],
)
def test_the_unit_is_the_files(header, unit):
    assert read(table(header, "y,c")).weight_unit == unit


def test_a_unit_that_cannot_be_converted_is_refused():
    file = changed(table("Year,Catch,Unit", "y,c,t"), f"{CATCH[5]:g},t", f"{CATCH[5]:g},boxes")
    assert "C7 (Unit) holds 'boxes'" in asked(file)["file"]


@pytest.mark.parametrize(
    ("old", "new", "caution"),
    [
        (f"2006,{_a[5]:g},", "2006,1,", "'Total' is not the sum of its parts in 2006."),
        (f",{CPUE[5]:g}\n", f",{CPUE[5] / 10:g}\n", "cell E7 (CPUE)"),
    ],
)
def test_a_slip_is_named(old, new, caution):
    file = changed(table("Year,Trawl,Line,Total,CPUE", "y,a,b,c,u"), old, new)
    (found,) = read(file).cautions
    assert caution in found


def test_a_silent_change_of_unit_is_named():
    later = "\n".join(f"{2021 + at},{kg:.0f}" for at, kg in enumerate(1000 * CATCH[-4:]))
    (caution,) = read(table("Year,Catch", "y,c", foot=later)).cautions
    assert "From 2021" in caution


def test_a_series_that_leaps_about_has_no_slips():
    rows = "".join(f"{year},{100 + 900 * (year % 2)}\n" for year in YEARS)
    assert not read(TableFile("a.csv", f"year,catch\n{rows}".encode())).cautions


def test_a_fleet_may_begin_late_or_have_a_dash():
    file = table("Year,Trawl,Line,CPUE", "y,a,b,u")
    dashed = changed(file, f"2006,{_a[5]:g},", "2006,-,")
    assert read(dashed).catch[5] == CATCH[5] - _a[5]
    (caution,) = read(changed(file, f"2020,{_a[-1]:g},", "2020,NA,")).cautions
    assert "'Trawl' has no figure for 2020" in caution


def test_only_months_and_quarters_make_a_year_partial():
    months = table("year,month,catch", "y,1,a", "y,7,b", foot="2021,1,500")
    assert read(months, repeated="add").years[-1] == 2020
    ports = table("year,port,catch", "y,A,a", "y,B,b", foot="2021,A,500")
    assert read(ports, repeated="add").years[-1] == 2021


def test_a_last_year_far_from_the_rest_is_named():
    assert "holds '2201'" in asked(table("year,catch", "y,c", foot="2201,500"))["file"]


@pytest.mark.parametrize(
    "header",
    [
        "# year,catch",
        "# Catch and cpue, by year\n# Made up\nyear,catch",
        "year,catch\n# Catch in t",
    ],
)
def test_comments_are_skipped_unless_they_are_the_headings(header):
    file = changed(table(header, "y,c"), "2010,", "# New logbooks\n2010,")
    for content in (file.content, file.content.replace(b",", b" ")):
        np.testing.assert_array_equal(read(TableFile("a.txt", content)).catch, CATCH)


def test_faos_codes_and_flags_do_not_part_a_stock():
    header = "COUNTRY.UN_CODE,SPECIES.ALPHA_3_CODE,AREA.CODE,MEASURE,PERIOD,VALUE,STATUS"
    rows = "724,HKE,27,Q_tlw,y,a,A", "620,HKE,27,Q_tlw,y,b,E", "620,COD,27,Q_tlw,y,x,A"
    series = read(table(header, *rows, name="Capture_Quantity.csv"), stock="HKE")
    np.testing.assert_array_equal(series.catch, CATCH)
    assert series.weight_unit == "t"


def test_a_fleet_is_not_taken_for_the_total_of_unknown_columns():
    assert "catch" in asked(table("Year,Trawl,,", "y,half,rest,fifth", name="catch.csv"))


def test_a_stocks_name_may_stand_once_or_be_mistyped():
    once = changed(table("Stock,Year,Catch", ",y,c"), ",2001", "north,2001")
    mistyped = changed(table("Stock,Year,Catch", "north,y,c"), "north,2001", "North.,2001")
    for file in (once, mistyped):
        np.testing.assert_array_equal(read(file).catch, CATCH)


def test_a_chosen_total_stands_only_for_its_own_parts():
    file = table("Year,Trawl,Line,Total,Foreign", "y,a1,a2,a,b")
    np.testing.assert_array_equal(read(file, catch=["Trawl", "Total", "Foreign"]).catch, CATCH)


def test_rows_of_totals_count_only_where_their_parts_are_missing():
    rows = "y,Maine,a,half", "y,Texas,b,half", "y,All states,c,c"
    file = table("Year,State,Catch (t),Value ('000 $)", *rows, foot="2021,All states,500,500")
    series = read(file, repeated="add")
    np.testing.assert_array_equal(series.catch, [*CATCH, 500])
    assert series.price == 1000


def test_a_column_of_units_belongs_to_the_column_that_it_names():
    file = table("Year,StockSize,StockSizeUnits,Catches,CatchesUnits", "y,big,kg,c,tonnes")
    assert read(file, rate="StockSize").weight_unit == "tonnes"


@pytest.mark.parametrize("catch", ["Catch", "Cod catch", "Commercial landings", "Total catch"])
@pytest.mark.parametrize("other", ["Port calls", "Total mortality", "Weight", "Exports (t)"])
def test_a_word_for_a_fleet_or_a_weight_in_another_heading_raises_no_question(catch, other):
    series = read(table(f"Year,{catch},CPUE,{other}", "y,c,u,big"))
    np.testing.assert_array_equal(series.catch, CATCH)
    assert other in series.cautions[0]


@pytest.mark.parametrize("header", ["Trawl,Line,Fleet size", "Cod,Ling,Weight (kg)"])
def test_nor_is_such_a_column_taken_for_a_catch(header):
    assert "catch" in asked(table(f"Year,{header},CPUE", "y,a,b,x,u"))


def test_areas_that_are_added_are_named_and_a_remark_cuts_neither_short():
    rows = "Cod,east,,y,Catch,a", "Cod,west,,y,Catch,b"
    file = table("Species,Area,Notes,Year,Variable,Value", *rows)
    series = read(changed(file, "east,,2005", "east,revised,2005"), repeated="add")
    np.testing.assert_array_equal(series.catch, CATCH)
    assert "joined: 'Cod / east' and 'Cod / west'" in series.account
