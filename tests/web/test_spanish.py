"""A modern game in Spanish, from the sign-in to its debrief, beside a student who reads English."""

import re
from pathlib import Path

from aiohttp.test_utils import TestServer

from finman.core.home import home
from finman.play.folders import Folders
from finman.web.players import HomePlayer
from finman.web.solo_site import SoloSite
from tests.spanish import english_in
from tests.web.visiting import browser_at

SAVES = Path(__file__).parents[2] / "saves"


def read(page, *own):
    assert page.status == 200
    assert set(english_in(page.text)) <= {"english", *own}, page.text
    return page


async def read_all(page, pattern, *own):
    paths = re.findall(pattern, page.html)
    assert len(paths) > 4
    for path in paths:
        read(await page.browser.open(path), *own)


async def test_a_whole_game_has_no_english(school):
    scenario = 'edition = "modern"\nsystem = "commission"\nyears = 3\nseed = 3'
    room = await school('reveal = "ending"', scenario=scenario)
    ana, ben = await room.browser("Ana"), await room.browser("Ben")
    page = await (await ana.open()).post("accept")
    await page.post(go="end")  # in English, so that there is old news
    ana.session.headers["Accept-Language"] = "es"
    page = read(await ana.open(), "week")
    await read_all(page, r'href="(year\?tab=\w+)&', "week")
    for go in "measures", "rule", "budget", "investments", "review", "forecast", "adviser":
        read(await page.post(go=go), "week")
    assert "Accept the post" in (await ben.open()).text
    while "step" in page.fields:
        page = read(await page.post(go="end"), "week")
    await read_all(await ana.open("debrief"), r'href="(debrief\?part=\w+)"', "week")


async def test_a_released_save_and_the_menus_open_in_spanish(stack, tmp_path):
    (tmp_path / "old.json").write_bytes((SAVES / "grouper-open-access.json").read_bytes())
    site = SoloSite(HomePlayer(Folders.under(home()), tmp_path / "old.json"), {})
    server = await stack.enter_async_context(TestServer(site.application()))
    browser = await browser_at(stack, str(server.make_url("/")), None)
    browser.session.headers["Accept-Language"] = "es"
    read(await browser.open(f"?key={site.key}"))
    await read_all(await browser.open("debrief"), r'href="(debrief\?part=\w+)"')
    for path in "title", "lessons", "career", "custom", "glossary":
        read(await browser.open(path))
