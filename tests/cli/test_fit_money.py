"""No money is worked out from a unit that was assumed in silence."""

import json

import pytest

from finman.cli import main
from tests.play.test_own_fishery import table


def fit(tmp_path, capsys, headings, row, *options):
    (tmp_path / "cod.csv").write_bytes(table(headings, row.format).content)
    out = tmp_path / "cod.toml"
    with pytest.raises(SystemExit, match="0"):
        main(["lab", "fit", str(tmp_path / "cod.csv"), f"--species-out={out}", "--json", *options])
    said = capsys.readouterr()
    return json.loads(said.out)["species_out"]["price"], said.err, out.read_text(encoding="utf-8")


@pytest.mark.parametrize("heading", ["catch", "catch (boxes)", "catch (lakh t)"])
def test_a_catch_with_no_weight_is_priced_as_tonnes_aloud(tmp_path, capsys, heading):
    price, warned, written = fit(tmp_path, capsys, f"year,{heading}", "{},{}")
    assert price == 1000
    assert all("counted as 1 t" in " ".join(text.split()) for text in (warned, written))


@pytest.mark.parametrize(
    ("headings", "row", "options", "price"),
    [
        ("year,catch", "{},{}", ["--unit=kg"], 1),
        ("year,catch (kg),price ($/kg)", "{},{},4.2", [], 4.2),
        ("year,catch (kg),price ($/kg)", "{},{},4.2", ["--price=7"], 7),
    ],
)
def test_a_known_unit_or_price_is_used(tmp_path, capsys, headings, row, options, price):
    assert fit(tmp_path, capsys, headings, row, *options)[:2] == (price, "")


def test_a_price_that_no_fish_has_is_used_aloud(tmp_path, capsys):
    price, warned, written = fit(tmp_path, capsys, "year,catch (t),price ($/t)", "{},{},2.61")
    assert price == 2.61
    assert all("comes to $2.61 a tonne" in " ".join(text.split()) for text in (warned, written))
    assert "worked out from the table" in written
    assert "as given" not in written
    assert "Year 0" not in written
