"""Your own fishery, by key presses."""

from tests.play.test_own_fishery import table


async def test_from_a_file_of_two_stocks_to_a_game(window, tmp_path, monkeypatch):
    file = table("stock,year,catch (t)", lambda y, c: f"North,{y},{c}\n[b]South,{y},{3 * c}")
    (folder := tmp_path / "data").mkdir()
    (folder / file.name).write_bytes(file.content)
    monkeypatch.chdir(folder)
    async with window() as player:
        await player.click("Your own fishery")
        await player.press("down", " ")
        player.sees("[x] cod.csv")
        await player.press("enter")
        await player.press("/", "south", "enter")
        player.sees("[b]South")
        await player.press("enter")
        await player.press("down", "down", "right", "right", "right")
        player.sees("Catches alone", "Low resilience")
        player.sees_all()
        await player.press("enter")
        await player.press("right", "right")
        player.sees("of its MSY level", "the resilience that was given")
        await player.press("enter", "down", "2500", "down", "9m", "enter")
        player.sees("no fishing pays")
        await player.press("backspace", "k")
        player.sees("$9,000")
        await player.press("enter")
        player.sees("Accept the post")
        world = player.app.screen.controller.game.world
        assert (world.species.name, world.scenario.edition) == ("[b]South", "modern")
        assert (world.species.market.price, world.species.fleet.cost) == (2500, 9000)
        await player.press("enter")
        player.sees("Year 1 of")


async def test_a_typed_path_leads_to_the_set_up(window, tmp_path):
    (tmp_path / "ling.csv").write_bytes(table("year,catch", "{},{}".format).content)
    async with window() as player:
        await player.click("Your own fishery")
        await player.press("o", "no-such.csv", "enter")
        player.sees("That did not work")
        await player.press("escape", "o", f'"{tmp_path / "ling.csv"}"', "enter")
        await player.press("enter")
        player.sees("The catch has no unit")
        await player.press("escape", "down", "right", "right")
        player.sees("Kilograms", "Catch (kg)")
        await player.press("enter")
        await player.press("s", "enter")
        player.sees("A custom game", "Ling (yours)")


async def test_a_ports_rows_are_listed_under_the_catch_and_can_be_left_out(window, tmp_path):
    file = table("year,port,catch (t)", lambda y, c: f"{y},Alma,{c}\n{y},Haven,1000")
    (tmp_path / "cod.csv").write_bytes(file.content)
    async with window() as player:
        await player.click("Your own fishery")
        await player.press("o", str(tmp_path / "cod.csv"), "enter")
        player.sees("Haven: catch (t)", "1,020")
        await player.press("left")
        assert not player.app.screen.query("#roles HorizontalGroup")[1:]
        await player.press("right", "down", "down", "left")
        player.sees("Haven: catch (t)", "These were not used: 'Alma'")
