"""finman lab fit, as an appointee with a spreadsheet uses it."""

import json
from pathlib import Path

import pytest

ALBACORE = Path(__file__).parents[2] / "examples" / "albacore.csv"


@pytest.fixture
def european(tmp_path):
    rows = ALBACORE.read_text().replace(",", ";").replace(".", ",").splitlines()[1:]
    lines = ["Germon de l’Atlantique Sud;;", ";;", "Année;Landings (t);CPUE", *rows, "Total;571,8;"]
    path = tmp_path / "germon.csv"
    path.write_bytes("\r\n".join(lines).encode("cp1252"))
    return path


def test_a_european_spreadsheet_becomes_a_game_that_is_played_to_its_ending(
    finman, european, tmp_path
):
    species, save = tmp_path / "germon.toml", tmp_path / "game.json"
    printed = " ".join(finman("lab", "fit", european, "--species-out", species).out.split())
    assert "semicolon-separated text. It has decimal commas" in printed
    assert "MSY 19.38" in printed
    assert "unit of catch (t) $1,000" in printed
    assert "assumed for --price and --cost" in printed
    assert "finman play --species germon" in printed
    options = "--species", "germon", "--strategy", "steward", "--save", save, "--seed", 1
    ending = json.loads(finman("autoplay", *options, "--json").out)
    assert (ending["years_served"], ending["dismissed"]) == (20, False)


def test_json_is_one_object_with_the_estimates(finman):
    found = json.loads(finman("lab", "fit", ALBACORE, "--method", "Schnute", "--json").out)
    assert found["msy"] == pytest.approx(found["r"] * found["k"] / 4)
    assert found["intervals"]["q"][0] < found["q"] < found["intervals"]["q"][1]
    assert found["residuals"][0] is None


def test_no_file_is_replaced_unasked_and_the_series_never(finman, european, tmp_path):
    mine, series = tmp_path / "mine.toml", european.read_bytes()
    mine.write_text("mine")
    command = "lab", "fit", european, "--method", "schnute", "--species-out"
    assert "--force" in finman(*command, mine, code=2).err
    assert mine.read_text() == "mine"
    assert "table itself" in finman(*command, european, "--force", code=2).err
    assert european.read_bytes() == series
    finman(*command, mine, "--force", "--price", "$2.5k")
    assert "price = 2500 " in mine.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--method", "shnute"), "Did you mean 'schnute'"),
        (("--gaps", "skip"), "'zero' or 'interpolate'"),
        (("--price", "5"), "--species-out"),
        (("--catch", "tonnes"), "no column headed 'tonnes'"),
    ],
)
def test_bad_options_get_one_plain_message(finman, options, message):
    assert message in finman("lab", "fit", ALBACORE, *options, code=2).err


def test_priors_reach_the_json_and_the_page(finman, tmp_path):
    page = tmp_path / "fit.html"
    options = "--mortality", "0.2", "--html", page, "--json"
    found = json.loads(finman("lab", "fit", ALBACORE, *options).out)
    assert (found["method"], found["priors"]["r"]) == ("priors", [0.2, 0.8])
    assert "a natural mortality of 0.2" in page.read_text(encoding="utf-8")
