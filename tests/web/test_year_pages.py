"""A year in the pages, posted as a browser with no script posts it."""

import asyncio
import errno
import re

import pytest

from finman.classroom.attempts import Attempt
from finman.engine.scenario import Scenario
from finman.game.game import Game
from finman.storage import saves
from finman.storage.saves import SaveFile
from tests.web.visiting import seat_of

LIMIT = "measures.effort_limit"
MODERN = 'edition = "modern"\nyears = 4\nseed = 7'


async def at_desk(room, name="Ana"):
    letter = await (await room.browser(name)).open()
    assert "Year 1 of" in letter.text
    return await letter.post("accept")


def saved(room, name="Ana"):
    return SaveFile(seat_of(room, name).attempt(1)).load()


@pytest.mark.parametrize("typed", ["0,2", "0.2"])
async def test_a_game_in_the_pages_has_the_record_of_the_same_decisions(school, typed):
    room = await school()
    measures = await (await at_desk(room)).post(go="next")
    review = await measures.post(typed={LIMIT: typed}, go="end")  # a change is reviewed first
    assert saved(room).years_served == 0
    page = await review.post(note="Too many boats", go="end")
    for year in 2, 3, 4:
        assert f"Year {year} of 4" in page.text
        page = await page.post(go="end")  # and an unchanged year ends from the desk
    assert "stays sealed" in page.text

    game = Game.new(Scenario(years=4, seed=7))
    plan = game.draft.plan.model_copy(update={"measures": {"effort_limit": 0.2}})
    game.end_year(plan, "Too many boats")
    while not game.over:
        game.end_year(game.draft.plan)
    assert saved(room).record.years == game.record.years


async def test_a_wrong_value_is_shown_at_its_field_and_the_rest_is_kept(school):
    room = await school()
    measures = await (await at_desk(room)).post(go="measures")
    typed = {LIMIT: "<b>lots", "measures.closed_months": "4"}
    for go in "next", "end":
        page = await measures.post(typed=typed, go=go)
        assert (page.invalid, page.fields["step"]) == ([LIMIT], "measures")
        assert typed.items() <= page.fields.items()
        assert "<b>lots" not in page.html
    assert saved(room).draft.plan.measures == {"closed_months": 4}


async def test_a_double_tap_or_back_never_ends_two_years(school):
    room = await school()
    desk = await at_desk(room)
    pages = await asyncio.gather(*(desk.post(go="end") for _ in range(3)))
    assert all("Year 2 of 4" in page.text for page in pages)
    stale = await desk.post(typed={LIMIT: "0.1"}, go="next")
    assert "out of date" in stale.text
    assert (saved(room).years_served, saved(room).draft.plan.measures) == (1, {})


async def test_a_second_tab_does_not_undo_the_first(school):
    room = await school()
    desk = await at_desk(room)
    first, second = await desk.post(go="measures"), await desk.post(go="measures")
    await first.post(typed={LIMIT: "0.2"}, go="next")
    await second.post(typed={"measures.closed_months": "4"}, go="next")
    assert saved(room).draft.plan.measures == {"effort_limit": 0.2, "closed_months": 4}


async def test_a_full_disk_gives_a_plain_page_and_the_year_is_not_ended(school, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    room = await school()
    review = await (await at_desk(room)).post(go="review")
    with monkeypatch.context() as patch:
        patch.setattr(saves, "write_atomically", full)
        refused = await review.post(note="Kept", go="end")
        assert (refused.status, "The year has not ended" in refused.text) == (507, True)
        assert str(room.class_folder.folder) not in refused.text
        assert "Year 1 of 4" in (await review.browser.open()).text
    await (await review.browser.open("year?step=review")).post(go="end")
    assert [year.note for year in saved(room).record.years] == ["Kept"]


async def test_a_year_played_in_the_terminal_meanwhile_is_taken_up(school):
    room = await school()
    desk = await at_desk(room)
    elsewhere = Attempt.latest(seat_of(room, "Ana"), room.site.assignment.terms, room.class_folder)
    elsewhere.end_year_on_disk()
    assert "Year 2 of 4" in (await desk.post(go="end")).text
    assert saved(room).years_served == 1


async def test_a_dilemma_is_seen_before_its_year_ends_and_its_answer_is_kept(school):
    room = await school(scenario=MODERN)
    page = await at_desk(room)
    while page.fields["step"] != "dilemma":
        page = await page.post(go="end")
    year, answer = saved(room).years_served, re.findall(r'"answer" value="(.+?)"', page.html)[0]
    assert "has no answer" in (await page.post(answer="made up", go="end")).text
    await page.post(answer=answer, go="end")
    assert saved(room).record.years[year].decisions.answer == answer


async def test_buttons_move_a_field_with_no_script(school):
    room = await school(scenario=MODERN)
    budget = await (await at_desk(room)).post(go="budget")
    await budget.post(set="budget.surveys=full")
    cost = saved(room).knowledge.post.research_costs["surveys"]
    assert saved(room).draft.plan.programmes["surveys"] == cost
    await (await budget.browser.open("year?step=budget")).post(less="budget.surveys")
    assert saved(room).draft.plan.programmes["surveys"] < cost


async def test_an_assignments_bans_hold_on_the_server(school):
    desk = await at_desk(await school(tables="[aids]\nforecast = false\nadviser = false"))
    for aid in "forecast", "adviser":
        assert f'value="{aid}"' not in desk.html
        assert "switched off" in (await desk.browser.open(aid)).text


@pytest.mark.parametrize("edition", ["classic", "modern"])
@pytest.mark.parametrize("species", ["grouper", "red-grouper", "hake"])
async def test_every_page_of_a_year_names_it_and_is_small(school, edition, species):
    room = await school(
        scenario=f'edition = "{edition}"\nspecies = "{species}"\nyears = 4\nseed = 7'
    )
    desk = await at_desk(room)
    steps = re.findall(r'<li><button form="year" name="go" value="(\w+)"', desk.html)
    tabs = re.findall(r'href="(year\?tab=\w+)&', desk.html)
    assert min(len(steps), len(tabs)) >= 5
    for path in [*(f"year?step={step}" for step in steps), *tabs, "glossary"]:
        page = await desk.browser.open(path)
        assert (page.status, "Year 1 of 4" in page.text) == (200, True), path
        assert len(page.html.encode()) < 150_000
        assert page.html.count("button primary") == 1


async def test_the_live_view_takes_a_game_from_memory_only_while_its_file_agrees(
    school, monkeypatch
):
    room = await school()
    await (await at_desk(room)).post(go="end")
    monitor = room.site.open_class.monitor
    with monkeypatch.context() as patch:
        patch.delattr("finman.classroom.progress.decode_record")
        assert monitor.read().students[0].games[0].year == 2
    elsewhere = Attempt.latest(seat_of(room, "Ana"), room.site.assignment.terms, room.class_folder)
    elsewhere.end_year_on_disk()
    assert monitor.read().students[0].games[0].year == 3
