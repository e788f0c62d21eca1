"""The desk's table drops a repeated unit only where it has no room."""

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
