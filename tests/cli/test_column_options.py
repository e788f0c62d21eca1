"""Columns' roles and units on the command line, and losses in brackets."""

import json

import pytest

from tests.lab.fitting.test_series_cases import SHAPES


def test_roles_and_units_are_given_by_title_or_letter(finman):
    options = "--role", "b=Catch", "--role", "Weight (t)=unused", "--column-unit", "B=kg"
    printed = finman("lab", "fit", SHAPES / "catch-value.csv", *options, "--json").out
    assert json.loads(printed)["msy"] == pytest.approx(2500 * 964.6, rel=1e-3)
    assert "The catch is in 'kg'." in json.loads(printed)["read"]


@pytest.mark.parametrize(
    ("role", "message"),
    [("catch", "needs a column"), ("B=fish", "unused"), ("Z=catch", "no column headed 'Z'")],
)
def test_a_wrong_role_is_refused(finman, role, message):
    printed = finman("lab", "fit", SHAPES / "control.csv", "--role", role, code=2).err
    assert message in " ".join(printed.split())


@pytest.mark.parametrize("loss", ["(4)", "(4.0)", "$(4)", "($4)", '"(4,0)"'])
def test_a_payoff_in_brackets_is_a_loss(finman, tmp_path, loss):
    def decided(cell):
        path = tmp_path / "table.csv"
        path.write_text(f"strategy,poor,normal\nno closure,{cell},10\ntwo months,2,12\n")
        return json.loads(finman("lab", "decide", path, "--json").out) | {"read": ""}

    assert decided(loss) == decided("-4") != decided("4")
