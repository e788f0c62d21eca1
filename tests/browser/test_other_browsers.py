"""A few years in Firefox and in WebKit, with Back."""

import pytest

from finman.core.home import save_paths
from finman.engine.scenario import Scenario
from finman.game.game import Game
from finman.storage.saves import SaveFile
from tests.browser.other_browsers import Firefox, WebKit, eventually, window_of
from tests.classroom.serving import serving

SCENARIO = {"edition": "modern", "system": "commission", "years": 3, "seed": 3}
LIMIT, NEXT = "[name='measures.effort_limit']", ".actions .primary"
# A page is the next one if it lacks the mark, which is also wiped from one that Back will restore.
MARK = "window.left = true; addEventListener('pagehide', () => window.left = false)"
# The waits of a new page are skipped, and so are its pictures' movements, which are slow to draw.
READY = """if (window.left || document.readyState !== 'complete') return false;
  for (const each of document.getAnimations()) each.finish();
  return !document.querySelector('main').inert"""
TAKES_A_TAP = """const end = document.querySelector('[value=end]');
  end.style.animationName = 'none';
  const { x, y } = end.getBoundingClientRect();
  end.style.animationName = '';
  for (const each of end.getAnimations()) each.currentTime = arguments[0];
  return document.elementFromPoint(x + 20, y + 20) === end"""


class Player:
    def __init__(self, window):
        self.window = window

    def leave(self, action, *arguments):
        self.window.run(MARK)
        action(*arguments)
        eventually(lambda: self.window.run(READY))

    def press(self, selector):
        self.leave(self.window.click, selector)

    def back(self):
        self.leave(self.window.run, "history.back()")

    def value(self, selector):
        return self.window.run("return document.querySelector(arguments[0]).value", selector)

    def sees(self, words):
        return eventually(lambda: words in self.window.run("return document.body.innerText"))


def the_same_decisions():
    game = Game.new(Scenario(**SCENARIO))
    while not game.over:
        event, plan = game.knowledge.event, game.draft.plan
        measures = plan.measures if game.years_served else {"effort_limit": 150}
        answer = event.answers[-1].key if event else None
        game.end_year(plan.model_copy(update={"measures": measures, "answer": answer}))
    assert any(year.decisions.answer for year in game.record.years)
    return game.record.years


@pytest.mark.parametrize("kind", [Firefox, WebKit])
def test_back_loses_no_decision_and_repeats_none(kind, tmp_path):
    options = [word for key, value in SCENARIO.items() for word in (f"--{key}", value)]
    with window_of(kind, tmp_path) as window, serving("play", "--web", *options) as server:
        player = Player(window)
        player.leave(window.open, server.address)
        player.press(NEXT)
        player.press("nav [value=measures]")
        window.type(LIMIT, "150")
        player.sees("150 boats:")
        player.press(NEXT)
        player.back()
        assert player.value(LIMIT) == "150"
        player.press(NEXT)
        for year in 1, 2, 3:
            player.sees(f"Year {year} of 3")
            if window.run("return !!document.querySelector('nav [value=dilemma]')"):
                player.press("nav [value=dilemma]")
                window.click("[name=answer]")
                answer = player.value("[name=answer]:checked")
                player.press(NEXT)
                player.back()
                assert player.value("[name=answer]:checked") == answer
            player.press("nav [value=review]")
            assert [window.run(TAKES_A_TAP, age) for age in (900, 1500)] == [False, True]
            player.press(NEXT)
            if year == 1:
                player.back()
                player.sees("That year has ended")
                assert (player.value("[name=step]"), window.run("return scrollY")) == ("reports", 0)
        player.sees("Served the full term")
    assert SaveFile(save_paths()[0]).load().record.years == the_same_decisions()
