"""The commission's step, through real key presses."""

from finman.play.controller import NationController
from tests.play.test_sea import commons


async def test_a_treaty_is_signed_and_wrong_shares_stop_the_year(desk):
    controller = NationController.start_sea(commons(4, edition="modern"))
    async with desk(controller) as player:
        await player.press("3", " ")
        player.sees("3 Commission", "8 Review", "You sign the treaty")
        await player.press(*["down"] * 7, "900", "down", "40")
        player.sees("The shares add up to 115%.")
        await player.press("escape", "2", "8", "n")
        assert controller.knowledge.year == 1
        player.sees("The shares add up to 115%.")
        await player.press("25", "escape", "n")
        assert controller.knowledge.commission.meetings[0].treaty
