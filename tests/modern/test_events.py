"""How events are drawn, answered and felt."""

from dataclasses import replace

import numpy as np
import pytest

from finman import FinmanError, Game, fund
from finman.engine.judgement import Judgement
from finman.engine.policy import Policy
from tests.modern.worlds import SHORT_PAST, STILL, event, modern, played

IN_YEAR_2 = {"certain": True, "when": {"year": {"at_least": 2, "at_most": 2}}}
ALWAYS = {"modern": {"events": {"chance": 1}}}


def drawn(world, strategy=None, games=4000):
    """The position of the event on each game's desk, from year 2 on."""
    outcomes = played(world, strategy or {}, games)
    return np.array([outcome.next.agency.affairs.event for outcome in outcomes])


def answering(answer):
    return lambda desk: replace(fund(desk, {"effort_limit": 100}), answer=answer)


def test_events_come_by_their_weights_and_never_twice():
    events = [event(f"e{weight}", weight=weight) for weight in (1, 3, 6)]
    chosen = drawn(modern(events=events, years=5, rules={"modern": {"events": {"chance": 0.7}}}))
    shares = [(chosen[0] == index).mean() for index in (-1, 0, 1, 2)]
    assert shares == pytest.approx([0.3, 0.07, 0.21, 0.42], abs=0.025)
    assert max((chosen == index).sum(axis=0).max() for index in range(3)) == 1


def test_a_class_meets_the_same_events_whatever_it_decides():
    world = modern(events=[event(f"e{n}") for n in range(12)], years=6)
    assert np.array_equal(drawn(world, {}, 50), drawn(world, {"effort_limit": 20}, 50))


def test_one_more_event_does_not_reshuffle_the_others():
    few = [event(f"e{n}") for n in range(8)]
    before, after = (drawn(modern(events=e, years=1))[0] for e in (few, [*few, event("new")]))
    assert np.array_equal(before[after != 8], after[after != 8])


def test_an_event_waits_for_its_conditions_and_for_the_answer_that_it_follows():
    events = [
        event("first", **IN_YEAR_2),
        event("sequel", follows="first.act", certain=True),
        event("slump", when={"stock": {"at_most": 0.01}}),
    ]
    world = modern(events=events, years=4, rules=ALWAYS)
    assert drawn(world, answering("act"), 1)[:, 0].tolist() == [0, 1, -1, -1]
    assert drawn(world, answering(None), 1)[:, 0].tolist() == [0, -1, -1, -1]


def test_effects_fall_in_their_years_and_power_lasts():
    effects = [{"price": -0.2, "after": 1, "years": 2}, {"power": 0.1}, {"budget": -0.1}]
    world = modern(events=[event(first={"effects": effects}, **IN_YEAR_2)], drift=STILL, years=6)
    acted, waited = (played(world, answering(answer)) for answer in ("act", "wait"))
    prices = [(o.fishing_year["revenue"] / o.fishing_year["catch"]).item() for o in acted]
    assert np.array(prices) / prices[0] == pytest.approx([1, 1, 0.8, 0.8, 1, 1])
    assert [o.fishing_year["power"].item() for o in acted] == pytest.approx([1] + [1.1] * 5)
    cut = waited[1].next.agency.budget - acted[1].next.agency.budget
    assert cut == pytest.approx(100_000, abs=5000)


def test_a_risk_strikes_at_its_chance_and_is_told_only_when_it_does():
    risk = {"chance": 0.3, "after": 1, "stock": -0.5, "news": "It struck."}
    world = modern(
        events=[event(first={"risk": risk}, **IN_YEAR_2)], drift=STILL, years=3, rules=SHORT_PAST
    )
    stock = played(world, answering("act"), games=4000)[-1].fishing_year["spawning"]
    struck = np.isclose(stock, stock.max() / 2)
    assert struck.mean() == pytest.approx(0.3, abs=0.025)
    told = set()
    for seed in range(12):
        seeded = replace(world, scenario=world.scenario.model_copy(update={"seed": seed}))
        years = Game.autoplayed(seeded, answering("act"), "act").record.years
        halved = years[2].truth.figures["spawning"] < 0.7 * years[1].truth.figures["spawning"]
        assert [bool(year.bulletin.affairs.setbacks) for year in years] == [False, False, halved]
        told.add(halved)
    assert told == {False, True}


@pytest.mark.parametrize(("mood", "careful"), [(0.1, "act"), (-0.1, "wait")])
def test_a_careful_strategy_takes_the_better_answer_and_the_worst_the_other(mood, careful):
    world = modern(events=[event(first={"effects": [{"minister": mood}]}, **IN_YEAR_2)], years=2)
    answers = [
        Game.autoplayed(world, Policy(judgement=way), "it").record.years[1].decisions.answer
        for way in (Judgement.CAREFUL, Judgement.WORST)
    ]
    assert answers == [careful, ({"act", "wait"} - {careful}).pop()]


def test_an_answer_that_is_not_on_offer_is_refused_with_those_that_are():
    game = Game.begin(modern(events=[event(**IN_YEAR_2)]))
    game.end_year(game.draft.plan)
    with pytest.raises(FinmanError, match=r"no answer 'run'.*act, wait"):
        game.end_year(game.draft.plan.model_copy(update={"answer": "run"}))
    assert game.years_served == 1
