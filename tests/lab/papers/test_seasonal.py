import pytest

from finman import Scenario
from finman.core.files import read_toml
from finman.engine.decisions import Decisions
from finman.engine.world import World
from finman.lab.papers.seasonal import checks
from finman.lab.strategy_files import EXPERIMENTS


def test_only_the_two_misprints_fail_and_all_is_called_illustrative():
    findings = list(checks())
    failed = [finding for finding in findings if not finding.holds]
    assert failed == [finding for finding in findings if finding.mismatch]
    # exp(−0.16) and exp(0.16)
    assert failed[0].evidence.startswith(
        "85% survive an unfished month; the printed form gives 117%"
    )
    assert [finding.label.split()[0] for finding in failed] == ["Survival", "Present"]
    assert all("illustrative" in finding.evidence for finding in findings)


@pytest.mark.parametrize("path", sorted(EXPERIMENTS.glob("guyana-shrimp-*")), ids=lambda p: p.stem)
def test_an_experiment_is_legal(path):
    experiment = read_toml(path)
    declaration = World.create(Scenario(species=experiment["species"])).fishery.declaration
    assert Decisions(experiment["measures"]).proposal(declaration, 1)
    assert "illustrative" in experiment["summary"]
