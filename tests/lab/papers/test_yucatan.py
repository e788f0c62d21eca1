from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from finman import Scenario, lab
from finman.core.files import read_toml
from finman.engine.decisions import Decisions
from finman.engine.world import World
from finman.fisheries.catalogue import load_species
from finman.lab.papers.yucatan import BIOMASS_GAINS, POLICIES, altered, checks, run, without_noise
from finman.lab.papers.yucatan.noisy_runs import _catch_at_each_instant


@pytest.fixture(scope="module")
def results():
    return list(checks())


def test_a_result_holds_unless_a_reason_is_given(results):
    assert [check.label for check in results if check.holds == bool(check.mismatch)] == []


def test_only_these_tables_fail_to_follow(results):
    tables = Counter(check.label.partition(",")[0] for check in results if check.mismatch)
    rows_by_table = {9: 4, 10: 9, 11: 2, 12: 3, 13: 2, 15: 4}
    assert tables == {f"Table {n}": rows for n, rows in rows_by_table.items()}


def test_tables_9_and_10_differ_by_under_a_point(results):
    differing = [c for c in results if c.mismatch and c.label.startswith(("Table 9", "Table 10"))]
    assert max(abs(check.ours - check.published) for check in differing) < 0.7


def test_a_larger_stock_mirrors_a_smaller_one_at_first(results):
    early = [c.ours for c in results if "biomass from a stock" in c.label and "t = 5" in c.label]
    assert early == pytest.approx([-12.49, 12.49], abs=0.01)


def test_noise_accounts_for_table_15():
    species = load_species("red-grouper")
    base = run(species, replicates=100)[-1].biomass
    for policy, printed in zip(POLICIES.values(), BIOMASS_GAINS, strict=True):
        gains = 100 * (run(species, policy, replicates=100)[-1].biomass / base - 1)
        low, high = np.percentile(gains, [2.5, 97.5])
        assert low < printed < high


def test_few_of_our_runs_are_as_steady_as_table_11():
    artisanal = _catch_at_each_instant(load_species("red-grouper"))[0]
    assert artisanal.shape == (100, 500)
    assert (artisanal.std(axis=0, ddof=1) <= 417).mean() < 1 / 40


def test_our_means_are_near_the_run_in_appendix_f(results):
    means = [check.ours for check in results if check.label.startswith("Table 13")]
    assert means == pytest.approx([124_331.2, 95_130.2], rel=0.03)


@pytest.mark.parametrize("policy", [{}, *POLICIES.values()])
def test_our_ceiling_on_recruits_leaves_the_published_runs_alone(policy):
    species = without_noise(load_species("red-grouper"))
    unbounded = altered(species, "stock", most_spawners=1e12)
    assert run(species, policy)[-1]["biomass"] == run(unbounded, policy)[-1]["biomass"]


def test_each_policy_ships_as_a_legal_experiment():
    declaration = World.create(Scenario(species="red-grouper")).fishery.declaration
    folder = Path(lab.__file__).parent / "experiments"
    shipped = [read_toml(path)["measures"] for path in folder.glob("red-grouper-*.toml")]
    for measures in shipped:
        assert Decisions(measures).proposal(declaration, 1).keys() == measures.keys()
    assert all(policy in shipped for policy in POLICIES.values())
