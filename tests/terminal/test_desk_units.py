"""The desk's table drops a repeated unit only where it has no room."""

import re

import pytest

from finman.core.languages import language_named
from finman.institution.modern.affairs import limits
from finman.text import in_language
from finman.text.units import ANGLERS
from tests.terminal.driver import post


async def test_each_figure_has_its_unit_once_the_window_is_wide_enough(desk):
    controller = post(species="guyana-shrimp", edition="modern", seed=3)
    limit = controller.knowledge.post.declaration.effort_limit.key
    game = controller.game
    game.end_year(game.draft.plan.model_copy(update={"measures": {limit: 30_000}}))
    async with desk(controller) as player:
        player.sees("days 30k 4")
        await player.pilot.resize_terminal(120, 40)
        await player.wait()
        player.sees("days 30k days 4")


@pytest.mark.parametrize("limited", [False, True])
async def test_no_row_wraps_in_spanish(desk, limited):
    controller = post(species="seatrout", edition="modern", fleets="recreational", seed=7)
    if limited:
        game = controller.game
        licences = limits(controller.knowledge.post.declaration)
        measures = {m.key: 164_911 for m in licences if m.unit == ANGLERS}
        game.end_year(game.draft.plan.model_copy(update={"measures": measures}))
    with in_language(language_named("es")):
        async with desk(controller) as player:
            figures = player.pilot.app.screen.query_one("#figures")
            assert figures.size.height == 6
            assert ("Límite" in str(figures.content)) == limited
            assert re.search(r"Deportivos +\d+k( pescadores)? +\d", str(figures.content))
