"""Keeping the treaty and cheating on it end as the lesson's briefing says."""

from functools import cache

import numpy as np
import pytest

from finman.play.controller import GameController
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.teaching.findings import findings

LESSON = PreparedLesson.load(lesson_paths()["shared-sea"])


@cache
def played(allowances):
    """With a quota of so many times the allowance, or with None no quota."""
    controller = GameController.of(LESSON.begin())
    while not controller.game.over:
        known, diplomacy = controller.knowledge.commission, controller.diplomacy
        diplomacy.accept(known.treaty.offer)
        diplomacy.declare_honestly(allowances == 1)
        diplomacy.pay_observers(allowances == 1)
        for nation in () if known.nation in known.accused else known.accused:
            diplomacy.vote(nation)
        if allowances:
            controller.draft.enter("measures.quota", str(round(allowances * known.allowance)))
        controller.end_year()
    return controller.game


def profits(game):
    return [year.truth.figures["profit"] for year in game.record.years]


def missed(game):
    return {result.goal.figure for result in LESSON.lesson.results(game) if not result.met}


def test_keeping_the_treaty_meets_every_goal():
    assert missed(played(1)) == set()


@pytest.mark.parametrize("allowances", [1.5, None])
def test_cheating_pays_at_first_and_then_costs_more_than_it_gained(allowances):
    cheat, keeper = played(allowances), played(1)
    assert sum(profits(cheat)[:3]) > 1.3 * sum(profits(keeper)[:3])
    assert sum(profits(cheat)) < sum(profits(keeper))
    assert any(year.meeting.nations[0].sanctioned for year in cheat.sea.record.years)
    assert missed(cheat) >= {"profit", "stock"}


def test_the_findings_tell_a_nations_own_doing_from_its_neighbours():
    keeper, cheat = ({f"{f.kind}.{f.case}": f for f in findings(played(n))} for n in (1, 1.5))
    assert {"treaty.kept", "stock.shared"} <= keeper.keys()
    assert next(iter(cheat)) == "treaty.broken"
    # The nations are equal, so the others' pressure is the mean of theirs.
    others = keeper["nations.overfished"]
    pressures = [
        [n.record.years[y - 1].truth.figures["pressure"] for y in others.years]
        for n in played(1).sea.record.nations
    ]
    ours, *theirs = np.mean(pressures, axis=1) / played(1).record.reference["f_msy"]
    assert others.shares == pytest.approx({"theirs": np.mean(theirs), "ours": ours})
    assert ours < 1.1 < np.mean(theirs)


def test_a_save_of_it_opens_with_its_lesson_and_its_rivals():
    controller = GameController.of(LESSON.begin())
    controller.save()
    resumed = GameController.resume(controller.file.path)
    assert resumed.lesson.goals == LESSON.lesson.goals
    assert resumed.knowledge.commission.people == (0,)
    assert "Sign a proposal" in resumed.hint("commission")
