"""Typing into the measures, the budget and research."""

from tests.terminal.driver import last_saved, post


async def test_each_measure_refuses_in_place_and_keeps_the_rest(desk):
    async with desk() as player:
        await player.press("2", "0.2", "enter", "4.5", "down", "13", "down", "Ju", "down", "[/x]")
        player.sees("0.2 F:", "! Allowed: whole numbers from 1 to 12", "'Ju' is not a month")
        player.sees("'[/x]' is not a number")
        player.sees_all()
        await player.press("escape", "nn")
        player.sees("Year 1 of 20", "4.5")
        await player.press("ctrl+u", "5", "down", "2", "down", "jun", "down", "backspace")
        await player.press("escape", "nn")
    assert last_saved().record.years[0].decisions.measures == {
        "effort_limit": 0.2, "first_capture": 5, "closed_months": 2, "closed_from": 6,
    }  # fmt: skip


async def test_a_wrong_entry_is_named_in_the_review_and_returned_to(desk):
    async with desk() as player:
        await player.press("2", "22", "enter", "up", "pagedown", "pagedown", "pagedown")
        player.sees("Effort limit needs correcting. Allowed: 0 to 20.")
        await player.press("enter")
        player.sees("Year 1 of 20", "! Allowed: 0 to 20.")


async def test_overspending_is_shown_and_refused(desk):
    async with desk() as player:
        await player.press("3", "down", "down", "900k", "up")
        player.sees("! Overspent by $250,000", "$900,000")
        await player.press("f3")
        player.sees("No forecast")
        await player.press("escape", "escape", "n", "n")
        player.sees("That did not work", "overspent by $250,000")


async def test_a_measure_is_eased_by_a_percentage_and_lifted_by_clearing_it(desk):
    async with desk() as player:
        await player.press("2", "0.2", "escape", "nn", "2", "110%", "escape", "n")
        player.sees("0.22 F (was 0.2 F)")
        await player.press("2", "delete", "escape", "n")
        player.sees("none (was 0.2 F)")


async def test_the_arrows_lead_back_into_a_field(desk):
    async with desk() as player:
        await player.press("2", "down", "escape", "down", "6", "escape", "n")
        player.sees("Size limit: age class 6")


async def test_msy_stands_beside_a_catch_that_counts_the_foreign_fleet(desk):
    controller = post(species="red-grouper")
    removals = controller.game.knowledge.latest("removals").value
    async with desk(controller) as player:
        player.sees(f"Catch {round(removals, -2):,.0f} t")


async def test_keys_faster_than_the_screen_land_in_their_own_step_and_year(window):
    async with window(post()) as player:
        await player.press(
            "enter",
            *("2", "0.25", "pagedown", "260k", "pagedown", "40k", "escape", "nn"),
            *(
                "2",
                "0.29",
                "backspace",
                "4",
                "enter",
                "5",
                "escape",
                "n",
                "up",
                "two",
                "enter",
                "n",
            ),
            "n",
            *("3", "tab", "210k", "pageup", "0.23", "ctrl+c"),
        )
    game = last_saved()
    first, second, third = game.record.years
    assert first.decisions.measures == {"effort_limit": 0.25}
    assert (first.decisions.research, first.decisions.programmes["statistics"]) == (260e3, 40e3)
    assert second.decisions.measures == {"effort_limit": 0.24, "first_capture": 5}
    assert third.decisions.measures == second.decisions.measures
    assert [year.note for year in game.record.years] == ["", "two", ""]
    assert (game.draft.plan.measures["effort_limit"], game.draft.plan.enforcement) == (0.23, 210e3)


async def test_enter_alone_walks_through_year_after_year(desk):
    async with desk() as player:
        fields = 5 + 3 + 5
        await player.press(*["enter"] * 2 * (fields + 2))
        player.sees("Year 3 of 20", "News of year 2")
