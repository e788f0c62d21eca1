"""finman species, from a spreadsheet to a game."""

import json
from pathlib import Path

import pytest

from finman.engine.strategies import STRATEGIES
from finman.fisheries.catalogue import SHIPPED, load_species, shipped_names

AGES = Path(__file__).parents[2] / "examples" / "values-at-age.csv"


def words(text):
    return " ".join(text.split())


def test_a_table_becomes_a_fishery_that_is_checked_and_played_by_name(finman, tmp_path):
    made = words(
        finman("species", "new", tmp_path / "cod.toml", "--ages", AGES, "--msy", "25k").out
    )
    assert "Read values-at-age.csv as comma-separated text" in made
    assert "plus group is spread over ages 10 to 34" in made
    assert made.endswith("finman play --species cod")
    checked = finman("species", "check", "cod").out
    assert all(part in checked for part in ("25,000 t", "Growth", "Yield curve", *STRATEGIES))
    assert "Warning" not in checked
    ending = json.loads(finman("autoplay", "--species", "cod", "--seed", 1, "--json").out)
    assert ending["years_served"] == 20


@pytest.mark.parametrize("like", shipped_names())
def test_a_copy_differs_only_in_its_name(finman, tmp_path, like):
    name = 'Atún "rojo" \\1 [/x]\n{a} 🐟'
    finman("species", "new", tmp_path / "mine.toml", "--like", like, "--name", name)
    assert load_species("mine") == load_species(like).model_copy(update={"name": name})


def test_nothing_is_replaced_unasked_and_the_table_never(finman, tmp_path):
    table = tmp_path / "ages.csv"
    table.write_bytes(AGES.read_bytes())
    assert "--force" in finman("species", "new", table, "--like", "tuna", code=2).err
    assert "table itself" in finman("species", "new", table, "--ages", table, "--force", code=2).err
    assert table.read_bytes() == AGES.read_bytes()


def test_a_bad_file_has_every_problem_listed_and_does_not_break_the_list(finman, tmp_path):
    path = tmp_path / "grouper.toml"
    made = words(finman("species", "new", path, "--like", "grouper").out)
    assert "'my-grouper'. The name 'grouper' belongs to a shipped fishery" in made
    text = path.read_text(encoding="utf-8").replace("natural_mortality = ", "natural_mortalty = -")
    text = text.replace("rate = 0.122", "rate = 0").replace("price = 4.4", "price = [1, 2]")
    path.write_text(text.replace("female = [", "female = [" + "2, " * 20), encoding="utf-8")

    found = json.loads(finman("species", "check", path, "--json", code=2).out)
    problems = {problem["field"]: problem for problem in found["problems"]}
    assert "Did you mean 'natural_mortality'?" in problems["stock.natural_mortalty"]["remedy"]
    assert problems["stock.natural_mortality"]["value"] == "-0.2"
    assert {"stock.female.20", "growth.rate", "market.price"} <= problems.keys()
    printed = finman("species", "check", path, code=2)
    assert not printed.out
    assert all(problem["message"] in printed.err for problem in found["problems"])
    assert "my-grouper (broken)" in words(finman("species", "list").out)
    finman("species", "forget", "my-grouper")
    assert "my-grouper" not in finman("species", "list").out


def test_a_model_without_growth_has_only_a_yield_curve(finman):
    found = json.loads(finman("species", "check", "yellowfin", "--json").out)
    assert (found["ok"], found["warnings"], found["growth"]) == (True, [], [])
    assert found["strategies"].keys() == STRATEGIES.keys()
    assert max(found["yield_curve"]["catch"]) == pytest.approx(found["msy"])


def test_a_home_that_cannot_be_written_to_loses_nothing(finman, tmp_path):
    (tmp_path / "home").write_text("a file")
    printed = words(finman("species", "new", tmp_path / "cod.toml", "--like", "tuna").out)
    assert "not in the game's menu" in printed
    assert load_species(str(tmp_path / "cod.toml")).name == "Cod"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ((), "--ages TABLE or --like NAME"),
        (("--like", "gruper"), "Did you mean 'grouper'"),
        (("--like", "tuna", "--msy", 5), "Leave out --msy"),
        (("--sheet", "A"), "Add --ages"),
        (("--ages", AGES, "--msy", 5, "--unfished", 9), "Leave one out"),
        (("--ages", AGES, "--steepness", 0.1), "steepness is 0.1"),
    ],
)
def test_bad_options_get_one_plain_message_and_no_file(finman, tmp_path, options, message):
    assert message in finman("species", "new", tmp_path / "cod.toml", *options, code=2).err
    assert not (tmp_path / "cod.toml").exists()


def test_the_list_holds_the_six_classic_species(finman):
    names = {row["name"] for row in json.loads(finman("species", "list", "--json").out)["species"]}
    assert names >= {"grouper", "tuna", "anchovy", "shrimp", "seatrout", "snapper"}
    printed = finman("species", "list").out
    assert all(name in printed for name in names)


@pytest.mark.parametrize("name", shipped_names())
def test_every_fishery_is_shown_within_80_columns(finman, name):
    shown = finman("species", "show", name).out
    assert "Maximum sustainable yield" in shown
    assert max(map(len, shown.splitlines())) <= 80


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_species_file_gives_its_reference_points(finman, tmp_path, encoding):
    (file := tmp_path / "my fish.txt").write_text(
        (SHIPPED / "snapper.toml").read_text("utf-8"), encoding, newline="\r\n"
    )
    shown = json.loads(finman("species", "show", file, "--json").out)
    found = [shown[key] for key in ("virgin_population", "f_msy", "msy")]
    assert found == pytest.approx([757_753, 0.119, 13_501], rel=1e-3, abs=0.0005)
