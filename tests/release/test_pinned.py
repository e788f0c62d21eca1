"""Results, JSON keys, CSV headings, flags and signatures are still those of each release.

A new game asks for the release's data, as any script can. Saves and classes need not ask.
"""

import pytest
from tests.release import results, results_0_3, surface
from tests.release.pins import AMONG, EXPECTED, EXPECTED_0_3, TEXT, breaks, expected

QUESTIONS = results.QUESTIONS | surface.QUESTIONS
# An optimiser stops at a slightly different place with another processor or SciPy.
SEARCHED = {"lab-fit", "lab-fit-catch-only", "lab-optimum", "lab-reproduce", "species-commands"}


@pytest.mark.parametrize("name", sorted(path.stem for path in EXPECTED.glob("*.json")))
def test_the_answer_is_that_of_0_1(name, files, monkeypatch):
    if not name.startswith(("save-", "marks-", "class-check", "forecasts")):
        monkeypatch.setenv("FINMAN_RELEASE", "0.1.0")
    check(name, expected(name), QUESTIONS[name]())


@pytest.mark.parametrize("name", sorted(path.stem for path in EXPECTED_0_3.glob("*.json")))
def test_the_answer_is_that_of_0_3(name, files_0_3, monkeypatch):
    if name not in results_0_3.OF_STORED_FILES:
        monkeypatch.setenv("FINMAN_RELEASE", "0.3.0")
    check(name, expected(name, EXPECTED_0_3), results_0_3.QUESTIONS[name]())


def correct(pinned):
    """0.3.0 gave hake's limits at sea as up to 456 days a year and 29.5 hours a day."""
    usual = {"days_limit_trawl": 200, "days_limit_longline": 180, "hours_limit_trawl": 12.8}
    for column, values in pinned["years"].items():
        if "_at_sea_" in column and (most := usual.get(column.partition("_at_sea_")[0])):
            values[:] = [value and min(value, most) for value in values]


def check(name, pinned, answer):
    if name.startswith("save-mefisto"):
        correct(pinned)
    tolerance, found = 1e-5 if name in SEARCHED else 1e-9, []
    if name == "games-hake":  # over many years, hake magnifies a processor's rounding
        found += breaks(pinned.pop("usual"), answer["usual"], 1e-2, "/usual")
    found += breaks(pinned, answer, tolerance)
    assert not found, "\n".join(found[:20])


@pytest.mark.parametrize(
    ("found", "broken"),
    [
        ({"a": [1.0 + 1e-12], "b": "Other words.", "new": 1, AMONG: [3, 2]}, False),
        ({"a": [1.0 + 1e-8], "b": "", AMONG: [2]}, True),
        ({"a": [float("nan")], "b": "", AMONG: [2]}, True),
        ({"a": [True], "b": "", AMONG: [2]}, True),
        ({"a": [], "b": "", AMONG: [2]}, True),
        ({"a": [1.0], "b": None, AMONG: [2]}, True),
        ({"a": [1.0], AMONG: [2]}, True),
        ({"a": [1.0], "b": "", AMONG: [3]}, True),
    ],
)
def test_a_pin_allows_additions_and_new_words_only(found, broken):
    assert any(breaks({"a": [1.0], "b": TEXT, AMONG: [2]}, found)) == broken
