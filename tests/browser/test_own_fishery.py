"""From an uploaded spreadsheet to year 2 of its game, in real Chromium."""

import asyncio
import threading

import pytest
from aiohttp.test_utils import TestServer
from axe_playwright_python.sync_playwright import Axe
from openpyxl import Workbook
from playwright.sync_api import expect

from finman.core.home import home, save_paths
from finman.lab.fitting import methods
from finman.play.folders import Folders
from finman.storage.saves import SaveFile
from finman.web.pages import own_fishery
from finman.web.players import HomePlayer
from finman.web.solo_site import SoloSite
from tests.browser.checks import PHONE, faults


@pytest.fixture
def address():
    """Of a site in this process, so that its fit can be held."""
    site, loop = SoloSite(HomePlayer(Folders.under(home())), {}), asyncio.new_event_loop()
    (thread := threading.Thread(target=loop.run_forever)).start()
    server = TestServer(site.application())
    try:
        asyncio.run_coroutine_threadsafe(server.start_server(), loop).result()
        yield str(server.make_url(f"/?key={site.key}"))
        asyncio.run_coroutine_threadsafe(server.close(), loop).result()
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


@pytest.fixture
def may_fit(monkeypatch):
    """No fit starts until this is set."""
    event, fit_series = threading.Event(), methods.fit_series

    def held(series, options, progress):
        progress(0.4)
        event.wait()
        return fit_series(series, options, resamples=50)

    monkeypatch.setattr(methods, "fit_series", held)
    yield event
    event.set()


def write_two_stocks(path):
    """Schaefer stocks with an MSY of 1,000 t and of 5,000 t, fished down and left to recover."""
    book = Workbook()
    book.active.append(["Stock", "Year", "Catch (t)", "CPUE"])
    for name, size in ("Bay hake", 10_000), ("Cape hake", 50_000):
        stock = size
        for at, rate in enumerate([0.1, 0.2, 0.3, 0.4, 0.45, 0.4, 0.3, 0.2, *[0.08] * 7]):
            book.active.append([name, 2000 + at, rate * stock, stock * (1 + (-1) ** at / 100)])
            stock += 0.4 * stock * (1 - stock / size) - rate * stock
    book.save(path)


def test_from_a_spreadsheet_to_year_2(browser, address, may_fit, tmp_path, monkeypatch):
    write_two_stocks(tmp_path / "hake.xlsx")
    page, axe = browser.new_context(**PHONE).new_page(), Axe()

    def press(name):
        with page.expect_navigation():
            page.get_by_role("button", name=name, exact=True).click()

    def ignore_refresh(route):
        route.fulfill(status=204) if route.request.method == "GET" else route.continue_()

    page.goto(address)
    page.get_by_role("link", name="Your own fishery").click()
    page.get_by_label("Your files").set_input_files(tmp_path / "hake.xlsx")
    found = faults(page, axe)
    press("Read the files")
    page.get_by_label("Cape hake").check()
    found += faults(page, axe)
    press("Next")
    page.get_by_label("The unit of Catch (t)").select_option("Kilograms")
    expect(page.get_by_role("group", name="The data")).to_contain_text("Catch (kg)")
    found += faults(page, axe)

    monkeypatch.setattr(own_fishery, "PATIENCE", 0)
    page.route("**/own-fishery", ignore_refresh)
    with page.expect_response(lambda response: response.status == 204):
        page.get_by_role("button", name="Fit the model").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    found += faults(page, axe)
    page.unroute("**/own-fishery")
    monkeypatch.setattr(own_fishery, "PATIENCE", 60)
    may_fit.set()
    page.reload()

    expect(page.get_by_label("The name of your")).to_have_value("Cape hake")
    msy = page.get_by_role("row", name="Maximum sustainable yield").get_by_role("cell").nth(1)
    assert 4500 < float(msy.inner_text().replace(",", "")) < 5500
    assert found + faults(page, axe) == []
    page.get_by_label("Price, in $ for 1 kg").fill("12")
    press("Start the game")
    press("Accept the post")
    if page.get_by_role("button", name="Dilemma").count():
        press("Dilemma")
        page.get_by_role("radio").first.click()
    press("Review")
    press("End year")
    expect(page.get_by_text("Year 2 of").first).to_be_visible()
    page.context.close()
    game = SaveFile(save_paths()[0]).load()
    assert (game.world.species.name, game.years_served) == ("Cape hake", 1)
    assert (game.world.species.weight_unit, game.world.species.market.price) == ("kg", 12)
