import json
from collections import Counter
from pathlib import Path

from finman.lab.papers import Figure, classic


def test_a_fishery_is_checked_against_its_own_paper(finman):
    result = json.loads(finman("lab", "reproduce", "Tuna", "--json").out)
    assert (list(result["papers"]), result["failed"]) == (["Ault & Fox (1986)"], 0)


def test_known_differences_are_explained(finman):
    printed = " ".join(finman("lab", "reproduce", "grouper").out.split())
    assert "2 of 10 independent model results match." in printed
    assert "50 of 73 match; 17 differ for a known reason; 6 are unexplained" in printed
    assert "Virgin seatrout (fish) fitted 23,700,054 23,700,055 0.85 yes" in printed
    assert "Note 2. A misprint in Table 12.6.1" in printed


def test_the_readme_counts_the_independent_results(finman):
    result = json.loads(finman("lab", "reproduce", "--json").out)
    rows = [row for paper in result["papers"].values() for row in paper]
    count = Counter(row["outcome"] for row in rows if row["kind"] == "independent")
    assert result["kinds"]["independent"] == {"rows": count.total(), "failed": 0, **count}
    assert sum(kind["rows"] for kind in result["kinds"].values()) == len(rows)
    assert (
        f"sets {count.total()} independent model results beside the published ones: "
        f"{count['matched']} match, {count['explained']} differ for a known reason, "
        f"and {count['unexplained']} are unexplained."
    ) in (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")

    kinds = {row["label"]: row["kind"] for row in rows}
    assert {kinds[k] for k in kinds if "fitted" in k or "calibrated" in k} == {"fitted"}
    assert {kinds[k] for k in kinds if k.startswith("Utility")} == {"utility"}
    assert {kinds[k] for k in kinds if "signs of" in k} == {"sign"}
    assert {r["kind"] for r in rows if "illustrative" in r.get("evidence", "")} == {"code"}


def test_a_figure_that_should_match_and_does_not_exits_1(finman, monkeypatch):
    monkeypatch.setattr(classic, "checks", lambda: [Figure("Virgin stock", 100, 102, tolerance=1)])
    assert "1 should match and does not" in finman("lab", "reproduce", "grouper", code=1).out


def test_an_unknown_fishery_exits_2(finman):
    assert "Did you mean 'hake'?" in finman("lab", "reproduce", "hak", code=2).err
