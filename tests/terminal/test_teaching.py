"""Lessons, the aids at the desk, and the debrief."""

from finman.core.home import save_paths
from finman.game.records import Aids
from finman.play.controller import GameController
from finman.play.permissions import Permissions
from finman.storage.saves import SaveFile
from finman.terminal.app import ReviewApp
from tests.terminal.driver import last_saved, post

OWN_LESSON = """
title = "Blind [/x]"
briefing = "No help today."
scenario = { years = 1, seed = 1 }
aids = { forecast = false, adviser = false }
goals = [{ text = "Triple the stock.", figure = "stock", at_least = 3 }]
hints = [{ step = "budget", text = "Spend [b]wisely." }]
"""


async def test_following_the_hints_passes_the_first_lesson(window):
    async with window() as player:
        await player.press("enter")
        player.sees("0 of", "Your new job", "modern", "classic")
        player.sees_all()
        await player.press("enter")
        player.sees("Your goals")
        await player.press("enter")
        player.sees("This is your desk")
        await player.press("enter")
        player.sees("Type 120")
        player.sees_all()
        await player.press("120")
        assert "Type 120" not in player.text
        await player.press("escape", "l")
        player.sees("Keep your job")
        await player.press("escape", "n" * 9)  # six years, a review and two dilemmas
        player.sees("Met: Keep your job", "Mark", "To think about")
        player.sees_all()
        await player.press("escape")
        player.sees("1 of", "passed")


async def test_an_instructors_own_lessons_are_listed_sound_or_not(window, home):
    (home / "lessons").mkdir(parents=True)
    (home / "lessons" / "a.toml").write_text("title = 3")
    (home / "lessons" / "b.toml").write_text(OWN_LESSON)
    async with window() as player:
        await player.press("enter", "end", "up", "enter")
        player.sees("That did not work", "title")
        await player.press("escape", "down", "enter", "enter", "3")
        player.sees("Spend [b]wisely.")
        await player.press("escape", "n")
        player.sees("Missed: Triple the stock")
        await player.press("escape")
        player.sees("0 of 1 goal")


async def test_aids_that_are_switched_off_are_neither_offered_nor_given(desk):
    controller = post()
    controller.game.amend(aids=Aids(forecast=False, adviser=False))
    async with desk(controller) as player:
        await player.press("m")
        assert "orecast" not in player.text
        assert "dviser" not in player.text
        for key in ("f", "a", "f3", "f4"):
            await player.press("escape", key)
            player.sees("switched off")


async def test_the_forecast_sets_the_draft_beside_no_change(desk):
    async with desk(post(system="commission", status="overfished")) as player:
        await player.press("a")
        player.sees("Your adviser", "of its target")
        await player.press("escape", "2", "0.05", "f3")
        player.sees("Forecast for years 1 to 10", "Your draft", "No change", "commission passes")
        await player.press("escape", "5")
        player.sees("0.055 F:")


async def test_the_glossary_opens_on_the_terms_in_view_and_can_be_searched(desk):
    async with desk() as player:
        await player.press("g")
        player.sees("• MSY", "• Target", "• Danger line")
        await player.press("kobe")
        assert "• Kobe" not in player.text
        player.sees("─ Kobe plot")
        await player.press("[/x](")
        player.sees("No term mentions that")


async def test_the_briefing_is_written_and_opened_on_request(desk, home, monkeypatch):
    opened = []
    async with desk() as player:
        monkeypatch.setattr(player.app, "open_url", opened.append)
        await player.press("p", "y")
    page = home / "reports" / "briefing-year-1.html"
    assert opened == [page.as_uri()]
    assert "Gag grouper" in page.read_text()


async def test_the_debrief_takes_a_comment_and_branches_from_a_year(window):
    controller = post(4, years=4)
    controller.save()
    async with window(controller) as player:
        await player.press("enter")
        for _ in range(5):
            player.sees_all()
            await player.press("right")
        await player.press("down", "down", "c", "Too late [/x]", "enter")
        player.sees("─ Year 3", "Too late [/x]")
        await player.press("b")
        player.sees("Year 3 of 4")
    (comment,) = SaveFile(controller.file.path).load().record.comments
    assert (comment.year, comment.text) == (3, "Too late [/x]")
    branches = [SaveFile(path).load().record.branch for path in save_paths()]
    assert [branch.year for branch in branches if branch] == [3]


async def test_reviewing_an_unfinished_game_warns_first_and_marks_the_save(window):
    post(2).save()
    async with window() as player:
        await player.click("Saved games")
        await player.press("v")
        player.sees("Reveal the truth?")
        await player.press("n", "v", "y")
        player.sees("Debrief: Gag grouper")
        await player.press("escape")
        await player.press("enter", "n")
    assert last_saved().record.truth_seen_in == 3


async def test_the_review_command_opens_on_the_debrief_and_closes_with_it(window):
    async with window(app=ReviewApp(post(2, years=2))) as player:
        player.sees("Debrief: Gag grouper", "Served the full term")
        await player.press("escape")
        assert player.has_quit


async def test_the_review_command_heeds_the_answer_to_its_warning(window):
    for answer, quits in (("n", True), ("y", False)):
        async with window(app=ReviewApp(post(1))) as player:
            await player.press(answer)
            assert player.has_quit == quits


async def test_a_sealed_ending_shows_only_what_the_player_was_told(window):
    finished = post(2, years=2)
    async with window(
        GameController(
            finished.game, finished.file, Permissions(may_see_truth=False, may_retry=False)
        )
    ) as player:
        await player.press("enter", "r", "a")
        player.sees("The truth stays sealed")
        assert "Steward" not in player.text
