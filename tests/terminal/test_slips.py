"""Slips, refusals and the warning before a review, through real key presses."""

from typer.testing import CliRunner

from finman.cli import app
from finman.play.controller import GameController
from finman.teaching.career import career_posts
from finman.terminal.app import ReviewApp
from tests.terminal.driver import post

COST = "not count for your career"


def attempt():
    controller = GameController.take_post(next(iter(career_posts())))
    controller.save()
    return controller


async def test_a_digit_deleted_from_a_sum_is_refused(window):
    controller = post(1)
    before = controller.draft.plan
    async with window(controller) as player:
        await player.click("Budget")
        await player.press("end", "backspace")
        player.sees("not in groups of three")
        assert controller.draft.plan.research == before.research
        await player.press("0", "0")
        player.sees("not in groups of three")
        assert controller.draft.plan.research == before.research


async def test_a_wrong_last_mark_is_asked_about(window):
    controller = post(1)
    async with window(controller) as player:
        await player.click("Budget")
        await player.press("end", *".000")
        player.sees("Is that")
        assert controller.wrong_field(None)


async def test_a_review_says_that_it_voids_an_attempt(window):
    controller = attempt()
    async with window(app=ReviewApp(controller)) as player:
        player.sees(COST)
        await player.press("n")
    assert not GameController.resume(controller.file.path).review_is_free


def test_the_review_command_asks_a_person_first(monkeypatch):
    monkeypatch.setattr("finman.core.console.in_terminal", lambda: True)
    path = attempt().file.path
    for answer, revealed in ("n", False), ("y", True):
        result = CliRunner().invoke(app, ["review", str(path), "--json"], input=answer)
        assert COST in result.stderr
        assert GameController.resume(path).review_is_free == revealed
