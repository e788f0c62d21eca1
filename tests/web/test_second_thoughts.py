"""Double taps, Back, refusals and restarts, as a browser with no script meets them."""

import re
import socket
from html import unescape

import pytest

from finman.core.home import home, save_paths
from finman.play.folders import Folders
from finman.storage.saves import SaveFile
from finman.teaching.career import career_posts
from finman.web.players import HomePlayer
from finman.web.solo_site import listen_as_before
from tests.web.test_menus import finished, first_page, latest, title  # noqa: F401 - a fixture
from tests.web.test_year_pages import LIMIT, MODERN, at_desk, saved

SEASON = "measures.closed_months"
FIRST_POST = next(iter(career_posts()))


def restart(room):
    room.site.open_class.students.clear()


@pytest.mark.parametrize(
    ("menu", "choice"),
    [("lessons", {"lesson": "new-job"}), ("career", {"career": FIRST_POST}),
     ("title", {"post": "normal"})],
)  # fmt: skip
async def test_a_double_tap_starts_one_game_and_a_new_page_can_start_another(title, menu, choice):  # noqa: F811
    for games in 1, 2:
        page = await title.browser.open(menu)
        for _ in range(2):
            assert "Accept the post" in (await page.post("start", choice)).text
        assert len(save_paths()) == games


async def test_a_double_tap_comments_once(title):  # noqa: F811
    await finished(title)
    debrief = await title.browser.open("debrief")
    for _ in range(2):
        await debrief.post("debrief", comment="Too late")
    assert len(latest().record.comments) == 1


async def test_a_second_tap_on_end_year_does_not_pass_over_the_dilemma(school):
    room = await school(scenario=MODERN)
    page = await at_desk(room)
    while (following := await page.post(go="end")).fields["step"] != "dilemma":
        page = following
    served = saved(room).years_served
    assert (await page.post(go="end")).fields["step"] == "dilemma"
    assert saved(room).years_served == served


async def test_back_to_a_year_that_has_ended_leads_to_the_new_desk(school):
    room = await school()
    desk = await at_desk(room)
    glossary = await desk.post(go="glossary")
    _, tab, *_, back = re.findall(r'href="(year\?[^"]*)"', desk.html + glossary.html)
    review = await desk.post(go="review")
    new_desk = await review.post(go="end")
    for address in review.address, unescape(tab), unescape(back):
        page = await review.browser.open(address)
        assert page.fields == new_desk.fields
        assert "That year has ended" in page.text


async def test_a_refused_entry_leaves_nothing_of_its_first_digit(school):
    room = await school()
    page = await (await at_desk(room)).post(go="measures")
    for text in "1", "15":  # as the script posts it, key by key
        page = await page.post(typed={SEASON: text}, chosen=SEASON)
    assert (page.invalid, saved(room).draft.plan.measures) == ([SEASON], {})
    restart(room)
    page = await page.post(go="end")
    assert (page.invalid, page.fields[SEASON], saved(room).years_served) == ([SEASON], "15", 0)


async def test_a_refused_entry_leaves_the_decision_that_was_finished(school):
    room = await school()
    page = await (await at_desk(room)).post(go="measures")
    for text, chosen in ("3", SEASON), ("3", LIMIT), ("1", SEASON), ("15", SEASON):
        page = await page.post(typed={SEASON: text}, chosen=chosen)
    assert saved(room).draft.plan.measures == {"closed_months": 3}


async def test_the_rest_has_a_button(school):
    room = await school()
    page = await (await at_desk(room)).post(go="budget")
    page = await page.post(typed={"budget.development": "0"})
    page = await page.post(set=re.search(r'value="(budget.research=\w+)"', page.html)[1])
    game = saved(room)
    assert game.draft.plan.spent == pytest.approx(game.knowledge.budget, abs=1)
    assert page.fields["budget.research"].startswith("$")


async def test_a_form_finds_its_game_after_a_restart_and_after_another_was_begun(title, stack):  # noqa: F811
    letter = await (await title.browser.open("lessons")).post("start", lesson="first-days")
    page = await (await letter.post("accept")).post(go="measures")
    (save,) = save_paths()
    for limit in 0.2, 0.3:
        again = await first_page(stack, HomePlayer(Folders.under(home())))
        if limit == 0.3:
            await again.post("start", post="normal")
        page.browser = again.browser
        await page.post(typed={LIMIT: str(limit)}, go="next")
        assert SaveFile(save).load().draft.plan.measures == {"effort_limit": limit}


async def test_an_open_page_brings_its_game_back_for_its_links(title, stack):  # noqa: F811
    desk = await (await title.post("start", post="normal")).post("accept")
    check = re.search(r'data-address="(alive[^"]+)"', desk.html)[1]
    browser = (await first_page(stack, HomePlayer(Folders.under(home())))).browser
    assert (await browser.get(check))[0] == 204
    assert "Year 1 of" in (await browser.open("year?tab=history")).text


def test_a_server_comes_back_at_the_same_address_if_it_can(tmp_path):
    def start(port=0):
        listener, key = listen_as_before(tmp_path, port)
        with listener:
            return listener.getsockname()[1], key

    port, key = start()
    assert start() == (port, key)
    with socket.create_server(("127.0.0.1", port)):
        other, same = start()
    assert (other != port, same) == (True, key)
    assert start(port) == (port, key)
    (tmp_path / "web" / "address.json").write_text('{"key": ""}')
    assert len({key, "", start()[1]}) == 3


@pytest.mark.parametrize("reveals", [False, True])
async def test_review_asks_before_it_voids_an_attempt(title, reveals):  # noqa: F811
    await title.post("start", career=FIRST_POST)
    question = await (await title.browser.open("saves")).post("saves", do="review")
    for page in question, await title.browser.open("debrief-file"):
        assert "will then not count for your career" in page.text
    if reveals:
        assert "Reveal the truth?" not in (await question.post("debrief", reveal="")).text
    page = await (await title.browser.open()).post("accept")
    while not latest().years_served:
        page = await page.post(go="end")
    assert bool(latest().record.truth_seen_in) == reveals


async def test_back_to_a_debrief_does_not_reveal_the_next_game(title):  # noqa: F811
    ending = await finished(title)
    assert "Reveal the truth?" not in (await title.browser.open("debrief")).text
    await ending.post("again")
    assert "Reveal the truth?" in (await title.browser.open("debrief")).text


async def test_a_students_news_keeps_saying_that_the_server_is_there(school, monkeypatch):
    monkeypatch.setattr("finman.web.news_stream.TICK", 0.02)
    ana, asked = await (await school()).browser("Ana"), {"Accept": "text/event-stream"}
    async with ana.session.get(f"{ana.address}news", headers=asked) as stream:
        for _ in range(3):
            assert b"beat" in await stream.content.readuntil(b"event: beat\ndata\n\n")
