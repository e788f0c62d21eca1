"""Series as people keep them. The made-up cases all hold the stock of base.csv."""

import io
import zipfile
from pathlib import Path

import numpy as np
import pytest

from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import TableFile, read_files, refusal
from tests.tables.test_reader import workbook

CASES = Path(__file__).parent / "cases"
YEARS, CATCH, CPUE = np.loadtxt(CASES / "base.csv", delimiter=",", skiprows=1).T
BASE = [(int(y), int(c), float(u)) for y, c, u in zip(YEARS, CATCH, CPUE, strict=True)]


def read(*files, **options):
    """Each file is a case's name, or a name with its content."""
    given = [
        TableFile.at(CASES / each)
        if isinstance(each, str)
        else TableFile(each[0], each[1].encode() if isinstance(each[1], str) else each[1])
        for each in files
    ]
    return read_files(given, ReadingOptions(**options))


def table(header, *rows, name="data.csv"):
    """Each row is a pattern, filled in for each year: c is the catch, and a and b its two parts."""
    lines = [
        row.format(y=y, c=c, u=u, a=c - 100, b=100, e=c / u, big=1000 * u)
        for row in rows
        for y, c, u in BASE
    ]
    return name, "\n".join([header, *lines, ""])


def is_base(series, indices=1):
    assert not isinstance(series, list), refusal(series)
    assert series.years == range(2001, 2021)
    np.testing.assert_allclose(series.catch, CATCH, atol=1)
    assert len(series.indices) == indices
    if indices:
        known = series.observed
        np.testing.assert_allclose(series.rate[known], CPUE[known], rtol=2e-3)
    return True


def offered(doubts):
    assert isinstance(doubts, list), doubts.account
    return {doubt.key: [answer.flag for answer in doubt.options] for doubt in doubts}


@pytest.mark.parametrize(
    ("files", "options", "known"),
    [
        ("two-stocks.csv", {"stock": "North"}, [20]),
        ("cmsy-long.csv", {"stock": "reef_a"}, [20]),
        ("pair-catch.csv pair-cpue.csv", {}, [11, 11]),
        ("pair-cpue.csv pair-catch.csv", {}, [11, 11]),
        ("two-indices.csv", {}, [7, 7]),
        ("two-indices.csv", {"rate": ["index1", "index2"]}, [7, 7]),
        ("years-across.csv", {}, [20]),
        ("aspic.inp", {}, [18]),
        ("sectioned.csv", {}, [20]),
        ("fao-wide.csv", {}, []),
        ("catch-only.csv", {}, []),
        ("spanish-words.csv", {}, [20]),
        ("spanish.csv", {"catch": "Y", "rate": "CPUEobs"}, [20]),
        ("survey-year-ahead.csv", {}, [21]),
        ("survey-year-ahead.csv", {"gaps": "zero"}, [21]),
    ],
)
def test_each_case_gives_the_base_series(files, options, known):
    series = read(*files.split(), **options)
    assert is_base(series, len(known))
    assert [(index.values > 0).sum() for index in series.indices] == known


@pytest.mark.parametrize(
    "file",
    [
        table("Année,Débarquement (t),Captures par unité d'effort", "{y},{c},{u}"),
        table("Année,Prises,Jours de mer", "{y},{c},{e}"),
        table("Ano,Desembarque (t),Esforço (dias)", "{y},{c},{e}"),
        table("obsC,timeC,obsI,timeI", "{c},{y},{u},{y}.5"),
        table("year,Catch trawl,Catch line,Total catch,cpue", "{y},{a},{b},{c},{u}"),
        table("year,Catch Spain,Catch Portugal,cpue", "{y},{a},{b},{u}"),
        table("year,Trawl,Line,Total,cpue", "{y},{a},{b},{c},{u}"),
        table("year,catch,cpue index,cpue se", "{y},{c},{u},0.2"),
        table("year,catch,effort,biomass", "{y},{c},{e},7"),
        table("year,catch,cpue", "{y},{c} E,{u}"),
        (
            "a.csv",
            "\n".join(
                ",".join(map(str, r)) for r in zip(*BASE, ("", "catch", "cpue"), strict=True)
            ),
        ),
        table("year,gear,catch,cpue", "{y},net,{a},{u}", "{y},pot,{b},", "{y},Total,{c},"),
        table("stockid,tsid,tsyear,tsvalue", "A,TCbest-MT,{y},{c}", "A,SSB-MT,{y},{u}"),
        ("a.csv", table("CATCH\nyear,t", "{y},{c}")[1] + table("INDEX\nyear,kg", "{y},{u}")[1]),
        (
            "book.xlsx",
            workbook(
                Notes=[["Kept by the port"]],
                Catch=[["Year", "Trawl"], *([y, c] for y, c, _ in BASE)],
                CPUE=[["Year", "Trawl"], *([y, u] for y, _, u in BASE)],
            ),
        ),
    ],
    ids=lambda file: file[1][:30] if isinstance(file[1], str) else file[0],
)
def test_others_of_each_kind(file):
    series = read(file)
    assert is_base(series)
    assert series.observed.all()


@pytest.mark.parametrize(
    "header",
    [
        "Year,Landings (t),,,Vessels,Value ($)\n,Artisanal,Industrial,Total,,",
        "Year,Landings (t),,,Effort,Value\n,Artisanal,Industrial,Total,boats,$",
        ",Landings (t),,,Effort,\nYear,Artisanal,Industrial,Total,Boats,Value ($)",
        ",Landings (t),,,,\nYear,Artisanal,Industrial,Total,Boats,Value ($)",
        "Year,Catch,Catch,Catch,Boats,Value\n,Trawl,Line,All,,\n,t,t,t,,$",
        "Landings of bream\nYear,Artisanal (t),Industrial (t),Total（t）,Boats,Value ($)",
    ],
)
def test_a_yearbooks_headings_give_the_whole_catch_and_never_its_value(header):
    series = read(table(header, "{y},{a},{b},{c},{e},{big}"))
    assert is_base(series)
    assert (series.weight_unit, series.effort_unit) == ("t", "boats")


def test_fleets_under_one_heading_are_summed_but_species_are_not():
    rows = "{y},{a},{b},{u}"
    series = read(table("Year,Catch,,CPUE\n,Trawl,Line,kg a day", rows))
    assert is_base(series)
    assert "The headings are in rows 1 and 2. The data" in series.account
    assert "catch" in offered(read(table("Year,Catch,,CPUE\n,Cod,Ling,", rows)))
    assert is_base(read(table("CATCH\nstock,year,trawl", "a,{y},{c}", "b,{y},5"), stock="a"), 0)


@pytest.mark.parametrize(
    "row",
    [
        "{y}*,{c}*",
        "{y}p,{c}e",
        "{y} (prov.),{c} (est.)",
        "{y}¹,{c} a/",
        "FY{y},{c} [r]",
        "{y} (2),{c}†",
    ],
)
def test_the_marks_of_footnotes_are_passed_over(row):
    assert is_base(read(table("year,catch", row)), 0)


@pytest.mark.parametrize("row", ["2021 (Jan-Jun),500", "2021,5k", "2021,500 (kg)"])
def test_a_remark_that_changes_a_figure_is_no_mere_mark(row):
    name, text = table("year,catch", "{y},{c}")
    assert "22" in read((name, f"{text}{row}\n2022,500"))[0].question


def test_an_empty_index_is_told_of():
    assert "'cpue' is empty" in read(table("year,catch,cpue", "{y},{c},")).account


def test_jabbas_three_files():
    catch = table("Yr,Total", "{y},{c}", name="catchBream.csv")
    cpue, se = (
        table("Yr,JP", row, name=f"{n}Bream.csv")
        for n, row in [("cpue", "{y},{u}"), ("se", "{y},0.2")]
    )
    assert is_base(read(se, cpue, catch))


TWO_STOCKS = [
    table("stock,year,catch,cpue", "north,{y},{c},{u}", "south,{y},5,{u}"),
    table("Especie,year,catch,cpue", "north,{y},{c},{u}", "south,{y},5,{u}"),
    ("a.csv", table("stock,year,catch,cpue", "north,{y},{c},{u}")[1] + "south,2021,5,1"),
    (
        "a.csv",
        "".join(
            table(f"{n}\nyear,catch,cpue", r)[1]
            for n, r in [("north", "{y},{c},{u}"), ("south", "{y},5,1")]
        ),
    ),
]


@pytest.mark.parametrize("repeated", [None, "add", "last"])
@pytest.mark.parametrize("file", TWO_STOCKS, ids=["stock", "species", "end to end", "sections"])
def test_two_stocks_are_never_summed_or_spliced(file, repeated):
    assert offered(read(file, repeated=repeated)) == {"stock": ["--stock north", "--stock south"]}
    assert is_base(read(file, repeated=repeated, stock="north"))


def test_areas_are_added_only_on_request_and_never_spliced():
    file = table("area,year,catch", "east,{y},{a}", "west,{y},{b}")
    assert offered(read(file)) == {"stock": ["--repeated add", "--stock east", "--stock west"]}
    assert "stock" in offered(read(file, repeated="last"))
    assert is_base(read(file, repeated="add"), 0)


def test_columns_that_may_be_stocks_are_not_summed_unasked():
    catch = table("year,cod,ling", "{y},{c},{b}", name="catch.csv")
    assert offered(read(catch))["catch"] == ["--catch cod", "--catch ling", "--catch all"]
    assert is_base(read(catch, table("year,ling,cod", "{y},1,{u}", name="cpue.csv"), stock="cod"))
    assert "catch" in offered(read("pair-cpue.csv"))


def test_choosing_one_stocks_catches_does_not_bring_anothers_index():
    north = table("year,catch,cpue", "{y},{c},{u}", name="north.csv")
    south = table("year,catch,cpue", "{y},5,1", name="south.csv")
    assert [*offered(read(north, south))] == ["catch", "rate"]
    assert "--rate north.csv:cpue" in offered(read(north, south, catch="north.csv:catch"))["rate"]
    assert is_base(read(north, south, catch="north.csv:catch", rate="north.csv:cpue"))


def test_fao_countries_are_summed_within_one_species_and_area():
    def row(labels, values):
        return ",".join([labels, *(f"{value:g}," for value in values)])

    lines = [
        "Country,Species,Area,Unit," + ",".join(f"[{y}],S" for y, _, _ in BASE),
        row("Ruritania,Bream,27,Tonnes - live weight", CATCH - 100),
        row("Elbonia,Bream,27,Tonnes - live weight", 0 * CATCH + 100),
        row("Elbonia,Bream,34,Tonnes - live weight", CATCH),
        row("Totals - Tonnes,,,", 2 * CATCH),
    ]
    file = "fao.csv", "\n".join(lines)
    areas = ['--stock "Bream / 27"', '--stock "Bream / 34"']
    assert offered(read(file)) == {"stock": ["--repeated add", *areas]}
    series = read(file, stock="Bream / 27")
    assert is_base(series, 0)
    assert series.weight_unit == "t"


def test_each_aspic_fleet_has_its_own_effort_and_catch():
    _, first = table('FIT\n"Trawl"\nCE', "{y} 50 {a}")
    _, second = table('"Line"\n"CE"', "{y} 4d0 {b}")
    _, survey = table('"Acoustic"\nB2', "{y} {big}")
    series = read(("a.inp", first + second + survey))
    np.testing.assert_array_equal(series.catch, CATCH)
    found = {index.name: index for index in series.indices}
    assert (found["Trawl"].values[0], found["Line"].values[0]) == (6, 25)
    assert found["Acoustic"].absolute
    assert found["Acoustic"].values[1] == 10529


@pytest.mark.parametrize(
    ("header", "value", "options", "absolute"),
    [
        ("year,TCbest,TBbest", "{big}", {}, True),
        ("year,TCbest,TBbest", "{big}", {"biomass": "index"}, False),
        ("year,TCbest,TBbest", "{u}", {}, False),
        ("year,catch (t),biomass (t)", "{big}", {}, True),
        ("year,catch (t),biomass (kg)", "{big}", {}, False),
        ("year,catch (t),SSB (t)", "{big}", {}, False),
        ("yr,ct,bt", "{big}", {}, False),
        ("yr,ct,bt", "{big}", {"biomass": "absolute"}, True),
    ],
)
def test_a_biomass_is_absolute_only_when_it_is_so(header, value, options, absolute):
    assert read(table(header, "{y},{c}," + value), **options).indices[0].absolute is absolute


def test_every_doubt_comes_at_once_and_its_answers_settle_it():
    name, text = table("stock;t;Y;U", "a;{y};{c};{u}", "b;{y};5;1")
    files, reading = [TableFile(name, text.encode())], ReadingOptions()
    doubts = read_files(files, reading)
    assert [doubt.key for doubt in doubts] == ["stock", "catch", "rate"]
    assert all(flag in str(refusal(doubts)) for flag in ("--stock a", "--catch Y", "--rate U"))
    for doubt, choice in zip(doubts, (0, 0, 1), strict=True):
        reading = doubt.options[choice].given(reading)
    assert is_base(read_files(files, reading))
    assert [*offered(read(table("year;catch", "{y};1,250")))] == ["decimal"]
    assert [*offered(read("spanish.csv"))] == ["catch", "rate"]


def test_a_hint_never_splices_or_invents_years():
    twice = table("year,catch,cpue", "{y},{c},{u}", "{y},5,1")
    assert offered(read(twice)) == {"repeated": ["--repeated add"]}
    name, text = table("year,catch,cpue\n1999,,9\n2000,,9", "{y},{c},{u}")
    file = name, text.replace("2005,1636", "2005,") + "2021,,6\n2022,,6"
    assert "gaps" in offered(read(file))
    assert read(file, gaps="zero").years == range(2001, 2021)


def test_a_note_among_the_years_does_not_cut_the_series_short():
    name, text = table("year,catch,cpue", "{y},{c},{u}")
    assert "A16" in read((name, text.replace("2015,", "New logbooks\n2015,")))[0].question


@pytest.mark.parametrize(
    "content", [b"", b"\0\1\2", b"PK\x03\x04", b"year\n2001", b"2001,5\n2002,6"]
)
def test_a_bad_file_is_a_doubt_and_no_exception(content):
    assert read(("a.csv", content))[0].question


def test_old_excel_and_opendocument_workbooks():
    assert is_base(read("base.xls"))
    cell = '<t:table-cell o:value-type="float" o:value="{}"><x:p>rounded</x:p></t:table-cell>'
    head = "".join(
        f"<t:table-cell><x:p>{w}</x:p></t:table-cell>" for w in ("year", "catch", "cpue")
    )
    pad = '<t:table-cell t:number-columns-repeated="16000"/>'
    rows = [head, *("".join(map(cell.format, row)) for row in BASE)]
    spaces = {"t": "table", "o": "office", "x": "text"}
    names = (
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces.items()
    )
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr(
            "content.xml",
            f'<o:document-content {" ".join(names)}><t:table t:name="Bream">'
            + "".join(f"<t:table-row>{row}{pad}</t:table-row>" for row in rows)
            + f'<t:table-row t:number-rows-repeated="1048000">{pad}</t:table-row>'
            + "</t:table></o:document-content>",
        )
    assert is_base(read(("a.ods", saved.getvalue())))
