"""The main findings of docs/balance.md for the modern edition, on fewer games."""

from functools import cache

import numpy as np
import pytest

from finman.core.chance import Chance
from finman.engine.batch import play_years
from finman.engine.judgement import Judgement
from finman.engine.mark import Achievement, achieved, mark_parts
from finman.engine.policy import HarvestRule, Policy
from finman.engine.strategies import STRATEGIES, steward
from finman.engine.unused_rules import unused_rules
from finman.fisheries.indicators import Programme
from finman.institution.budget import Investment
from finman.institution.modern.people import Reason
from finman.institution.research import History
from finman.institution.tenure import KEPT
from tests.modern.worlds import STILL, modern, played, side_by_side

GAMES = 100
CASES = (
    ("anchovy", "overfished"),
    ("grouper", "fully-exploited"),
    ("seatrout", "overfished"),
    ("shrimp", "fully-exploited"),
    ("snapper", "overfished"),
    ("tuna", "fully-exploited"),
)
STEWARD = steward.modern


def once(level):
    return Policy(rule=HarvestRule(kind="constant-effort", level=level))


def spending(**changes):
    return STEWARD.model_copy(update={"budget": STEWARD.budget.model_copy(update=changes)})


MANAGERS = {
    **{name: STRATEGIES[name] for name in ("steward", "open-access", "moratorium", "paper-rules")},
    "one limit": once(0.75),
    "timid": once(0.55),
    "voted rule": Policy(measures={"rule_effort": 80}),
    "worst answers": STEWARD.model_copy(update={"judgement": Judgement.WORST}),
    "no development": spending(development_cover=0, research_cover=2),
    **{f"no {name}": spending(programmes={name: 0}) for name in Programme},
}


@cache
def results(species, status, managers=tuple(MANAGERS)):
    """By manager. All play in one batch, since a year of it costs little more than one's."""
    world = modern(species, status=status, seed=2, events=None)
    chance = Chance(np.tile(Chance.seeded(2, range(GAMES)).keys, len(managers)))
    strategy = side_by_side([MANAGERS[name] for name in managers], GAMES)
    years = list(play_years(world, strategy, chance, world.scenario.years))
    whole = np.array(achieved(world, years, whole_term=True))
    stewards = Achievement(*np.tile(whole[:, :GAMES], len(managers)))  # the steward is the first
    dismissed = np.array([year.appraisal.verdict.dismissed_for for year in years])
    warnings = np.array([year.appraisal.verdict.warnings for year in years])
    earlier = np.take_along_axis(np.cumsum(warnings, axis=0) - warnings, dismissed[:, None], 1)
    _, low, high = np.stack([year.appraisal.report.band("spawning") for year in years], axis=1)
    stock = np.array([year.fishing_year["spawning"] for year in years])
    figures = {
        "job": (dismissed == KEPT).all(axis=0),
        "mark": mark_parts(achieved(world, years), stewards).total(),
        "held": (low <= stock) & (stock <= high),
        "utility": np.array([year.appraisal.utility for year in years[10:]]),
        "stock": stock[10:] / world.fishery.reference.spawning_msy,
        "warned": (dismissed == KEPT) | (earlier[:, 0] > 0),
    }
    return {
        name: {key: x[..., n * GAMES : (n + 1) * GAMES] for key, x in figures.items()}
        for n, name in enumerate(managers)
    }


def mean(manager, figure="job"):
    return np.mean([results(*each)[manager][figure] for each in CASES])


def test_the_steward_serves_its_term_for_a_mark_of_about_80():
    assert mean("steward") >= 0.85
    assert min(results(*each)["steward"]["job"].mean() for each in CASES) >= 0.65
    assert 76 < mean("steward", "mark") < 84


def test_the_stewards_band_holds_the_truth_and_one_without_surveys_does_not():
    assert 0.75 <= mean("steward", "held") <= 0.85
    assert mean("no surveys", "held") < 0.5


@pytest.mark.parametrize(
    ("manager", "most"), [("one limit", 0.4), ("open-access", 0.1), ("moratorium", 0.1)]
)
def test_a_manager_who_does_nothing_is_warned_and_then_dismissed(manager, most):
    assert mean(manager) <= most
    assert mean(manager, "warned") == 1


@pytest.mark.parametrize(
    ("manager", "gap"), [("timid", 0.25), ("no surveys", 0.25), ("voted rule", 0.15)]
)
def test_attention_pays(manager, gap):
    assert mean(manager) <= mean("steward") - gap


@pytest.mark.parametrize(
    "manager",
    [
        "no statistics",
        "no catch_analysis",
        "no economics",
        "no environment",
        "no development",
        "paper-rules",
        "worst answers",
    ],
)
def test_every_line_and_every_answer_earns_marks(manager):
    assert mean(manager, "mark") < mean("steward", "mark") - 2


def test_a_collapse_scores_far_under_good_management():
    good, bad = (results("tuna", "fully-exploited")[name] for name in ("steward", "open-access"))
    assert bad["utility"][bad["stock"] < 0.25].mean() <= good["utility"].mean() - 0.3


@pytest.mark.parametrize("species", ["hake", "red-grouper"])
def test_the_steward_rebuilds_the_hard_case_studies(species):
    ours, one = results(species, "overfished", ("steward", "one limit")).values()
    assert ours["job"].mean() >= max(0.75, one["job"].mean() + 0.25)


def test_home_fleets_do_not_resent_a_cut_in_the_foreign_quota():
    (year,) = played(modern("red-grouper", years=1), {"foreign_quota": 1000})
    assert all(fleet[Reason.CUT] == 0 for fleet in year.management.agency.feelings[:2])


def test_fish_that_are_dumped_in_a_race_count_in_the_pressure():
    world = modern(drift=STILL, years=1)
    (year,) = played(world, {"quota": world.fishery.reference.msy // 3})
    truth = year.fishing_year
    assert truth.inner.harvest.haste > 0.5
    assert truth["pressure"] == pytest.approx(truth["fishing_mortality"].max())


def test_a_century_of_the_wildest_drift_stays_finite():
    wild = {"recruitment_spread": 1.5, "most_creep": 0.2, "jump_chance": 1, "hyperstability": 0.9}
    for year in played(modern(drift=wild, years=100, events=None), steward, 4):
        assert np.isfinite([year.appraisal.utility, year.appraisal.report["spawning"]]).all()


def test_a_rules_file_that_gives_one_row_of_a_table_keeps_the_others():
    given = {
        "money": {"investments": {"buy_back": 1}},
        "science": {"reference_error": {"none": 0.5}},
    }
    world = modern(rules={"modern": given})
    assert world.post.investment_costs[Investment.BUY_BACK] == 1_000_000
    assert world.post.investment_costs[Investment.MONITORING] == 400_000
    assert world.rules.modern.science.reference_error[History.COMPLETE] == 0.15


@pytest.mark.parametrize("species", ["grouper", "hake", "red-grouper"])
def test_only_rules_that_were_changed_and_are_never_read_are_warned_of(species):
    assert not unused_rules(modern(species))
    given = {
        "budget": {"changes": False},
        "score": {"balanced": (0.2,) * 5},
        "politics": {"commission_seats": 15},
        "modern": {"people": {"industry": (0.3, 0.3, 0.3)}},
    }
    unused = {"budget.changes", "score.balanced", "modern.people.industry"}
    assert unused_rules(modern(species, rules=given)).keys() == unused
