from pathlib import Path

import pytest

import finman.lab
from finman import Scenario
from finman.core.files import read_toml
from finman.engine.decisions import Decisions
from finman.engine.world import World
from finman.lab.papers.production import checks

POLICIES = sorted((Path(finman.lab.__file__).parent / "experiments").glob("yellowfin-*.toml"))


def test_a_figure_differs_only_where_a_reason_is_given():
    assert [check.label for check in checks() if check.holds == bool(check.mismatch)] == []


def test_table_2_is_as_an_independent_solution_gave_it():
    ours = [check.ours for check in checks() if check.label.startswith("Table 2: stock")]
    assert ours == pytest.approx([0.17, 7.3, -2.45, -2.45, -0.18], abs=0.005)


@pytest.mark.parametrize("path", POLICIES, ids=lambda path: path.stem)
def test_each_policy_is_legal(path):
    policy = read_toml(path)
    declaration = World.create(Scenario(species=policy["species"])).fishery.declaration
    for step in (policy, *policy.get("schedule", ())):
        assert Decisions(step["measures"]).proposal(declaration, 1)
