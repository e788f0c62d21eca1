from itertools import chain, cycle, product, repeat
from math import exp, prod

import numpy as np
import pytest

from finman import FinmanError, Plan, Scenario
from finman.engine.batch import play_batch
from finman.engine.scenario import Mandate
from finman.engine.strategies import moratorium, open_access, steward
from finman.engine.world import World
from finman.fisheries.catalogue import load_species
from finman.fisheries.species import Status
from finman.game.scorecard import first_years, scorecard
from finman.institution.politics import System
from finman.institution.research import History
from tests.game.games import play, start

CLASSIC = ["grouper", "tuna", "anchovy", "shrimp", "seatrout", "snapper"]
SEAS = [(name, fleets) for name in CLASSIC for fleets in load_species(name).fleet_choices]
POSTS = list(product(System, (100, 67, 33), History, Mandate))


def test_a_whole_year_by_hand():
    """Grouper at MSY, with an effort limit of 0.2 and four fifths of the patrols."""
    plan = Plan(
        measures={"effort_limit": 0.2},
        research=250_000,
        enforcement=80_000,
        development=200_000,
        programmes={"surveys": 250_000},
    )
    game = start()
    game.end_year(plan)
    first, second = play(game).record.years
    truth = first.truth.figures
    assert truth["pressure"] == pytest.approx(0.2 * (1 + 0.25**1.5))
    assert first.bulletin.held_by == {"commercial": "effort_limit"}

    rate = 4.4 * truth["catch"] / (2250 * 1000) - 1
    scores = [1, truth["population"] / 3_925_147, rate / 5, 0.6, 0.75]
    awards = np.power(scores, [1.7095113, 0.3653681, 0.5, 0.7774211, 13.513407])
    utility = (prod(1 - 0.99439 * awards * [0.8, 0.45, 0.4, 0.6, 0.8]) - 1) / -0.99439
    assert first.secrets.attributes == pytest.approx(scores)
    assert first.secrets.utility == pytest.approx(utility, abs=1e-5)
    assert second.secrets.attributes[0] == pytest.approx(exp(-0.45))

    before = game.record.history[-1].truth.figures["profit_rate"]
    boats = 2250 * (1 + (0.4 * rate + 0.6 * before) ** 0.5 * (0.25 + 0.75 * 0.6))
    assert second.truth.figures["capacity"] == pytest.approx(boats)

    growth = second.truth.figures["population"] / truth["population"] - 1
    change = 0.1 * (0.25**1.5 + 0.2**1.5 - 0.08**1.5 - (rate / 5) ** 1.5 - growth**1.5)
    assert first.bulletin.next_budget == round(1e6 * (1 + change * 0.53), -3)


def plays_out(world):
    outcomes = list(play_batch(world, steward, range(3)))
    amounts = [
        (
            o.fishing_year["catch"],
            o.fishing_year["spawning"],
            o.appraisal.utility,
            o.next.agency.budget,
        )
        for o in outcomes
    ]
    return (
        len(outcomes) == world.scenario.years
        and (np.isfinite(amounts) & (np.array(amounts) >= 0)).all()
    )


@pytest.mark.parametrize(("species", "fleets"), SEAS)
def test_every_set_up_plays_out(species, fleets):
    """Each sea from each start, under posts taken in turn so that every post is played too."""
    posts = POSTS[SEAS.index((species, fleets)) :: len(SEAS)]
    terms = chain([20], repeat(5))  # votes, old files and dismissals all come by year 5
    for (system, authority, history, mandate), status, years in zip(posts, cycle(Status), terms):
        post = {"system": system, "authority": authority, "history": history, "mandate": mandate}
        scenario = Scenario(
            species=species, fleets=fleets, status=status, seed=2, years=years, **post
        )
        assert plays_out(World.create(scenario)), scenario


@pytest.mark.parametrize("species", CLASSIC)
@pytest.mark.parametrize("strategy", [open_access, moratorium], ids=["collapsed", "closed"])
def test_a_century_of_either_extreme_stays_finite(species, strategy):
    world = World.create(Scenario(species=species, status="overfished", years=100, seed=3))
    *_, last = play_batch(world, strategy, range(4))
    for key in world.fishery.declaration.indicators:
        assert np.isfinite(last.fishing_year[key]).all(), key
    assert np.isfinite([last.appraisal.utility, last.next.agency.budget]).all()
    assert (last.fishing_year["numbers_at_age"] >= 0).all()


def test_decisions_never_shift_the_weather():
    def weather(**changes):
        game = play(start(species="tuna", system="commission"), 2, **changes)
        return [year.truth.figures["outlook"] for year in game.record.years]

    assert weather() == weather(measures={"quota": 5}, programmes={})


def test_a_blocked_proposal_changes_no_rule_but_the_money_is_spent():
    game = start(system="commission")
    game.end_year(Plan(measures={"quota": 5}, development=1e6))
    bulletin = game.knowledge.last
    assert (bulletin.vote.passed, bulletin.measures, bulletin.enacted) == (False, {}, 0)
    assert bulletin.standing.attributes[3] == 5
    assert game.draft.plan.measures  # it stays on the table


def test_a_legislatures_odds_are_shown_from_a_rounded_utility():
    game = play(start(system="legislature"))
    poll = round(game.record.years[0].secrets.utility * 20) / 20
    plan = Plan(development=game.knowledge.budget)
    assert game.knowledge.chance_of_passing(plan) == pytest.approx(0.6 * poll)


def test_fleet_growth_can_be_switched_off():
    game = play(start({"fleets": {"entry_and_exit": False}}), 2)
    first, second = (year.truth.figures["capacity"] for year in game.record.years)
    assert first == second


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (Plan(research=600_000, development=400_001), r"overspent by \$1\."),
        (Plan(research=10, programmes={"surveys": 12}), r"\$2 more than the research budget"),
        (Plan(measures={"effort_limit": -0.1}), "Allowed: 0 to 20"),
        (Plan(measures={"first_capture": 4.5}), "whole numbers from 4 to 13"),
        (Plan(measures={"qouta": 1}), "Did you mean 'quota'"),
    ],
)
def test_an_illegal_plan_is_refused_and_changes_nothing(plan, message):
    game = start()
    before = game.record
    with pytest.raises(FinmanError, match=message):
        game.end_year(plan)
    assert game.record == before


def test_a_game_ends_with_its_term():
    game = play(start(years=2), 2)
    assert (game.over, game.dismissed) == (True, False)
    with pytest.raises(FinmanError, match="term is over"):
        play(game)


@pytest.mark.parametrize(
    ("strategy", "cause"), [(open_access, "stock-crisis"), (moratorium, "idle-fleet")]
)
def test_a_bad_manager_is_warned_and_then_dismissed(strategy, cause):
    record = start().played_by(strategy, "bad").record
    assert (record.over, record.dismissed_for) == (True, cause)
    assert cause in record.years[-2].bulletin.standing.warnings


def test_the_scorecard_discounts_profit_and_averages_catch():
    record = play(start(), 2).record
    first, second = (year.truth.figures for year in record.years)
    card = scorecard(record)
    assert card.profit == pytest.approx(first["profit"] + second["profit"] / 1.05)
    assert card.catch == pytest.approx((first["catch"] + second["catch"]) / 2)
    assert scorecard(first_years(record, 1)).stock_left == pytest.approx(
        second["spawning"] / second["spawning_msy"]
    )
