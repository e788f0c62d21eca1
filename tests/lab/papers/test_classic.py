import pytest

from finman.lab.papers.classic import checks


def test_every_printed_figure_follows_but_those_that_have_a_note():
    found = list(checks())
    differing = {check.label for check in found if not check.holds}
    assert len(found) == 6 + 2 + 1 + 45 + 18 + 1
    assert differing == {check.label for check in found if check.mismatch}
    assert {label for label in differing if "MSY" not in label} == {
        "Virgin anchovy",
        "Virgin shrimp",
        "Utility of newness at 0.3",
        "Utility of industry at 0.6",
        "Utility of restraint at 0.6",
    }


@pytest.mark.parametrize("name", ["grouper", "tuna", "seatrout", "snapper"])
def test_the_printed_virgin_stock_follows_to_the_fish(name):
    virgin = next(check for check in checks() if check.label == f"Virgin {name}")
    assert virgin.ours == pytest.approx(virgin.published, abs=1)


def test_only_optp_is_unexplained():
    unexplained = [c.label for c in checks() if c.mismatch and not c.mismatch.explained]
    assert [label.partition(",")[0] for label in unexplained] == ["OPTP"] * 6


def test_effort_at_msy_counts_commercial_boats_and_no_anglers():
    ours = {check.label: check.ours for check in checks() if check.label.startswith("MF")}
    # F at MSY over a catchability of 0.0001: for each of two fleets, and then for one.
    assert ours["MF(2), grouper effort at MSY"] == pytest.approx(2 * 0.276 / 1e-4, rel=0.002)
    assert ours["MF(3), grouper effort at MSY"] == pytest.approx(0.2483 / 1e-4, rel=0.002)
