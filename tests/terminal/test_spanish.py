"""A modern game in Spanish, from the title to its debrief, at 80x24."""

import re
from gettext import NullTranslations

import pytest
from rich.console import Console

from finman.core.languages import language_named, screen_language
from finman.terminal.widgets.columns import FittedTable
from finman.text import ENGLISH, Language, in_language
from tests.spanish import english_in
from tests.terminal.driver import post


def reads_well(player):
    player.sees_all()
    assert english_in(player.text) == [], player.text


async def test_the_title_changes_the_language_and_remembers_it(window):
    with in_language(ENGLISH):
        async with window() as player:
            await player.press("end", "up", "enter")
            player.sees("Lecciones", "Idioma: Español")
            player.sees_all()
    assert screen_language().locale_name == "es"


@pytest.mark.parametrize("species", ["grouper", "hake"])
async def test_a_game_begun_in_english_goes_on_in_spanish(desk, species):
    controller = post(2, species=species, edition="modern", system="commission", years=4)
    with in_language(language_named("es")):
        async with desk(controller) as player:
            for _ in range(9):  # every report
                reads_well(player)
                await player.press("right")
            for keys in (["3", "-20%"], *[["pagedown"]] * 4, ["f"], ["escape"], ["2"]):
                await player.press(*keys)
                reads_well(player)
            while not controller.game.over:
                await player.press("n")
                reads_well(player)
            await player.press("enter")
            player.sees("Hallazgos")
            for _ in range(8):  # every part of the debrief
                reads_well(player)
                await player.press("right")


@pytest.mark.parametrize("species", ["hake", "red-grouper"])
async def test_the_longest_help_for_a_measure_is_whole(desk, species):
    with in_language(language_named("es")):
        async with desk(post(species=species, system="commission")) as player:
            await player.press("2", "100")
            player.sees("Se admite")
            player.sees_all()


async def test_tabs_and_keys_close_up_before_they_lose_a_letter(desk):
    with in_language(language_named("es")):
        async with desk(post(1)) as player:
            player.sees_all()
            await player.click("Respaldo", after="Despacho")
            player.sees("Su cargo")
            await player.press("3")
            player.sees("PgDn Investigación", "F3 Pronóstico", "? Ayuda")


async def test_a_language_too_long_for_the_screen_keeps_every_tab_within_reach(desk):
    class Wordy(NullTranslations):
        def gettext(self, message):
            return f"{message} {message}" if message.isalpha() else message

    with in_language(Language("en_GB", Wordy())):
        async with desk(post(1)) as player:
            assert "History" not in player.lines[2]
            for _ in range(4):
                await player.click("›", after=player.lines[2][:12])
                if "History" in player.lines[2]:
                    break
            assert re.search("‹.*History", player.lines[2])
            assert re.search(r"1 Reports Reports.*5 Review", player.lines[1])


def test_a_table_that_is_too_wide_wraps_and_loses_no_figure():
    console = Console(width=30, color_system=None)
    with console.capture() as drawn:
        console.print(
            FittedTable(["", "Usted", "Libre acceso"], [["Ganancia descontada", "$34,8M", "$9,1M"]])
        )
    assert sorted(drawn.get().split()) == sorted(
        ["Usted", "Libre", "acceso", "Ganancia", "descontada", "$34,8M", "$9,1M"]
    )
