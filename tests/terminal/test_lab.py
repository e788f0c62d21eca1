"""The policy lab's screen."""

import threading

from finman.terminal.screens import lab

TO_THE_LAB = "end", "up", "up", "up", "enter"
FEW_GAMES = "up", "left", "down"


async def test_rules_are_shaped_run_and_kept_side_by_side(window):
    async with window() as player:
        await player.press(*TO_THE_LAB, "enter", *FEW_GAMES)
        curve = [line[44:] for line in player.lines]
        await player.press("down", "down", "down", "right", "right")
        assert [line[44:] for line in player.lines] != curve
        player.sees_all()
        await player.press("enter")
        player.sees("200 games", "A: threshold, level 85%", "Job kept")
        await player.press("enter", "right", "enter")
        player.sees("A: threshold", "B: ")
        for _ in range(6):
            player.sees_all()
            await player.press("right")
        await player.press("c")
        player.sees("Nothing has been run yet")


async def test_a_wrong_scenario_is_refused_before_it_runs(window):
    async with window() as player:
        await player.press(*TO_THE_LAB, "up", "up", "0", "enter", "enter")
        player.sees("That did not work", "Term:")


async def test_the_screen_answers_during_a_run_and_may_be_left(window, monkeypatch):
    started, left, run = threading.Event(), threading.Event(), lab.run

    def held(*arguments, **options):
        started.set()
        left.wait()
        return run(*arguments)

    monkeypatch.setattr(lab, "run", held)
    async with window() as player:
        await player.press(*TO_THE_LAB, "enter", *FEW_GAMES)
        try:
            await player.pilot.press("enter", "1")
            await player.app.input_queue.cleared()
            await player.pilot.pause()
            player.sees("Running", "Fishery")
            await player.pilot.press("escape")
            await player.app.input_queue.cleared()
        finally:
            left.set()
        await player.wait()
        assert started.is_set()
        player.sees("Keep the fish")


async def test_a_limit_is_typed_and_each_run_gives_the_chance_of_crossing_it(window):
    async with window() as player:
        await player.press(*TO_THE_LAB, "enter", *FEW_GAMES, "l", "1", *"50m", "enter")
        player.sees("Catch: 50,000,000 kg", "Profit: no limit")
        await player.press("escape", "enter")
        assert [
            line for line in player.lines if "ever under 50,000,000 kg" in line and "100%" in line
        ]
        await player.press("l", "4", "r")
        assert not [line for line in player.lines if "ever under" in line]
