"""The ways in which a terminal interface is known to go wrong."""

from types import SimpleNamespace

import pytest

from finman.terminal.app import FinmanApp
from tests.terminal.driver import last_saved, post

HOSTILE = "Team [/x] [b]é🐟 [@click=app.quit]"


async def test_names_notes_and_comments_stay_text(desk):
    controller = post(years=2)
    controller.game.amend(name=HOSTILE)
    controller.game.comment(f"Well {HOSTILE}")
    async with desk(controller) as player:
        player.sees("A comment: Well Team [/x] [b]é🐟")
        await player.press("5", "up", f"{HOSTILE} ?", "enter", "enter", "left")
        player.sees(f"Note. {HOSTILE} ?")
        await player.press("n")
        player.sees(f"{HOSTILE} · The end")
        await player.press("enter", "left")
        player.sees(f"Debrief: {HOSTILE}", f"{HOSTILE} ?")
        await player.press("escape", "escape")
        await player.click("Saved games")
        await player.press("d")
        player.sees(f"Delete '{HOSTILE}'? You cannot undo")


async def test_a_step_does_not_bounce_back_while_a_field_has_the_focus(desk):
    async with desk() as player:
        await player.press("2", "pagedown")
        player.sees("You have $1,000,000")
        await player.click("1 Reports")
        await player.press("right")
        player.sees("Recruits by stock")


async def test_a_dialog_opened_twice_and_closed_twice_leaves_the_desk(desk):
    async with desk() as player:
        before = player.text
        for key in "?amgfp":
            await player.press(key)
            assert player.text != before, key
            await player.press("escape", "escape", key, key, "escape", "escape", "escape")
            assert player.text == before, key


async def test_double_clicks_open_and_close_one_dialog(desk):
    async with desk() as player:
        before = player.text
        await player.click("Help", times=2)
        player.sees("Read the reports")
        await player.click("Close", times=2)
        assert player.text == before


@pytest.mark.parametrize("key", ["ctrl+c", "ctrl+q"])
async def test_quitting_from_under_dialogs_keeps_the_draft(desk, key):
    async with desk() as player:
        await player.press("2", "0.2", "f3", "?", key)
        assert player.has_quit
    assert last_saved().draft.plan.measures == {"effort_limit": 0.2}


async def test_a_tiny_terminal_asks_for_room_and_recovers(desk):
    async with desk(post(years=2)) as player:
        await player.resize(40, 10)
        player.sees("FINMAN needs 80×24")
        await player.resize(1, 1)
        for keys in ("left", "left left", "?", "escape g", "escape m", "escape 2 0.2", "f3"):
            await player.press(*keys.split())
            assert len(player.lines) == 1
        await player.press("escape", "escape", "nn")
        await player.resize(120, 40)
        player.sees("Year 2 of 2", "Profit ($)")
        await player.resize(80, 24)
        player.sees_all()
        assert "FINMAN needs" not in player.text
        await player.resize(9, 3)
        await player.press("n", "enter", "right")
        await player.resize(80, 24)
        player.sees("Two simple managers")


async def test_plain_characters_leave_nothing_outside_ascii(window):
    app = FinmanApp(post(years=2, fleets="two"), ascii_only=True)
    tour = [
        "", "enter", "right", "right", "left left left", "left", "left", "?", "escape g",
        "escape 2 0.1", "f3", "escape pagedown", "escape n", "n n", "enter", "right", "right right",
        "escape escape", "end up up up enter", "enter",
    ]  # fmt: skip
    async with window(app=app) as player:
        for keys in tour:
            await player.press(*keys.split())
            assert player.text.isascii(), player.text
        player.sees("Kind of rule")


@pytest.mark.parametrize(
    ("encoding", "terminal", "plain"),
    [("ascii", True, True), ("iso8859-1", True, True), ("UTF-8", True, False),
     ("ascii", False, False)],
)  # fmt: skip
def test_a_terminal_without_unicode_gets_plain_characters(monkeypatch, encoding, terminal, plain):
    monkeypatch.setenv("TERM_PROGRAM", "modern")  # or Windows would start plain anyway
    screen = SimpleNamespace(encoding=encoding, isatty=lambda: terminal)
    monkeypatch.setattr("finman.core.console.sys", SimpleNamespace(__stdout__=screen))
    assert FinmanApp().display_mode.ascii_only == plain


async def test_no_color_leaves_only_greys_and_draws_the_band_in_characters(desk, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with desk(post(3)) as player:
        assert "░" in player.text
        for keys in ([], ["left"] * 2, ["left"], ["3"], ["?"]):
            await player.press(*keys)
            styles = {segment.style for strip in player.strips for segment in strip}
            colours = {c.get_truecolor() for s in styles if s for c in (s.color, s.bgcolor) if c}
            assert all(red == green == blue for red, green, blue in colours)


async def test_the_display_changes_at_once_and_is_remembered(desk):
    controller = post(3, status="overfished")
    async with desk(controller) as player:
        dark = player.strips
        await player.press("d")
        light = player.strips
    async with desk(controller) as player:
        assert player.strips == light != dark
        await player.press("m", "d")
        assert player.text.isascii()
