"""Every page, of every fishery: whole, helpful, and free of the truth."""

import numpy as np
import pytest

from finman.engine.world import World
from finman.fisheries.catalogue import load_species, shipped_names
from finman.game.game import Game
from finman.game.records import Draft
from finman.game.scorecard import scorecard
from finman.play.controller import GameController
from finman.play.entries import nudged_measure
from finman.terminal.widgets.field import FieldRow
from finman.text.prose import prose
from finman.views.reports.tabs import report_tabs
from tests.terminal.driver import post


def crowded_post(species: str) -> GameController:
    """In its last year, with as many fleets as it can have and every measure proposed."""
    fleets = load_species(species).fleet_choices[-1]
    controller = post(1, species=species, fleets=fleets, years=2, system="commission")
    knowledge, plan = controller.game.knowledge, controller.game.draft.plan
    measures = knowledge.post.declaration.measures.items()
    proposal = {key: nudged_measure(knowledge, measure, None, 1) for key, measure in measures}
    controller.game.keep_draft(Draft(plan=plan.model_copy(update={"measures": proposal})))
    return controller


async def leaf_through_reports(player):
    for _ in report_tabs(player.app.screen.controller.knowledge)[1:]:
        yield
        await player.press("right")
    player.sees("The letter")
    yield


@pytest.mark.parametrize("species", shipped_names())
async def test_every_page_is_whole_at_80_by_24(window, species):
    async with window(crowded_post(species)) as player:
        async for _ in leaf_through_reports(player):
            player.sees_all()
        await player.press("2")
        for _ in player.showing(FieldRow):
            player.sees_all()
            await player.press("down")
        for _ in ("budget", "research", "review"):
            await player.press("pagedown")
            player.sees_all()
        await player.press("f")
        player.sees("your draft")
        player.sees_all()
        await player.press("escape", "n")
        player.sees("The end")
        player.sees_all()


async def test_a_figure_that_was_not_paid_for_is_missing(desk):
    async with desk(post(history="none")) as player:
        player.sees("Not measured. It needs money for", "Catch unknown")
        async for _ in leaf_through_reports(player):
            player.sees_all()
        await player.press("2")
        player.sees("unknown last year")
        await player.press("escape", "n")
        player.sees("Spawning stock (of target) ±10%")


async def test_a_chart_turns_into_a_table_and_back(desk):
    async with desk(post(2)) as player:
        drawn = player.text
        await player.press("t")
        player.sees("Year Stock Range")
        await player.press("t")
        assert player.text == drawn


async def test_every_screen_has_help_that_fits(window):
    controller = post(years=1)
    tour = {
        "letter": [], "reports": ["enter"], "measures": ["2"], "budget": ["pagedown"],
        "research": ["pagedown"], "review": ["pagedown"], "forecast": ["f"],
        "ending": ["escape", "n"], "debrief": ["enter"], "title": ["escape", "escape"],
        "lessons": ["home", "down", "enter"], "lab": ["escape", "end", "up", "up", "up", "enter"],
        "saves": ["escape", "up", "enter"], "career": ["escape", "home", "down", "down", "enter"],
        "setup": ["escape", "down", "enter"],
    }  # fmt: skip
    async with window(controller) as player:
        for topic, keys in tour.items():
            await player.press(*keys, "?")
            player.sees(prose("help")[topic]["title"], "explains the terms", "Esc Close")
            player.sees_all()
            await player.press("escape")


def with_another_truth(game: Game) -> Game:
    """The same reports, over a sea and a past that are quite different, and other weather."""

    def halved(year):
        truth = year.truth
        changes = {
            "figures": {key: value / 2 for key, value in truth.figures.items()},
            "profiles": {key: values[::-1] for key, values in truth.profiles.items()},
            **{key: getattr(truth, key) / 2 for key in ("intensity", "jobs", "spawning_left")},
        }
        hidden = {"truth": truth.model_copy(update=changes)}
        if hasattr(year, "secrets"):
            other = {"measures_at_sea": {}, "control": 0.1, "attributes": (0.1,) * 5, "utility": 0}
            hidden["secrets"] = year.secrets.model_copy(update=other)
        return year.model_copy(update=hidden)

    record = game.record
    sea = {key: (np.array(value) / 2).tolist() for key, value in record.position.sea.items()}
    changes = {
        "scenario": record.scenario.model_copy(update={"seed": 99}),
        "reference": {key: 2 * value for key, value in record.reference.items()},
        "position": record.position.model_copy(update={"sea": sea, "utilities": (0.1,) * 3}),
        "history": tuple(map(halved, record.history)),
        "years": tuple(map(halved, record.years)),
    }
    world = World.create(changes["scenario"], game.world.species, record.rules)
    return Game(world, record.model_copy(update=changes))


async def test_equal_reports_look_the_same_whatever_the_truth(desk, home):
    async def everything_shown(game):
        shown = []
        async with desk(GameController(game), size=(80, 34)) as player:
            async for _ in leaf_through_reports(player):
                shown.append(player.text)
                for menu in player.showing("Menu"):
                    for _ in range(menu.option_count - 1):
                        await player.press("down")
                        shown.append(player.text)
            for keys in (["2", "1"], *[["pagedown"]] * 3, ["a"], ["escape", "f"], ["t"]):
                await player.press(*keys)
                shown.append(player.text)
            player.sees("Forecast for years")
            await player.press("escape", "p")
        return [*shown, (home / "reports" / "briefing-year-3.html").read_text()]

    game = post(2).game
    twin = with_another_truth(game)
    assert scorecard(game.record) != scorecard(twin.record)
    assert await everything_shown(game) == await everything_shown(twin)
