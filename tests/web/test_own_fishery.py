"""Your own fishery in the pages, with no script."""

import asyncio
import threading

import pytest
from aiohttp import FormData

from finman.core.home import home
from finman.fisheries.catalogue import load_species
from finman.lab.fitting import methods
from finman.play.folders import Folders
from finman.web.pages.own_fishery import MOST_UPLOAD
from finman.web.players import HomePlayer
from tests.play.test_own_fishery import catches, table
from tests.web.teach.conftest import School
from tests.web.test_menus import first_page
from tests.web.visiting import Shown

HERE = "own-fishery"


@pytest.fixture
async def browser(stack):
    return (await first_page(stack, HomePlayer(Folders.under(home())))).browser


async def upload(browser, place, *files):
    form = FormData({"do": "read"}, quote_fields=False)
    for file in files:
        form.add_field("files", file.content, filename=file.name)
    async with browser.session.post(browser.address + place, data=form) as answer:
        return Shown(browser, answer.status, await answer.text())


async def finished(page, place):
    while "<progress" in page.html:
        page = Shown(page.browser, *await page.browser.get(place))
    return page


async def test_files_are_joined_and_their_words_stay_text(browser):
    rates = table("year,cpue", lambda y, c: f"{y},{2010 - y}", "../<i>rates.csv")
    page = await upload(browser, HERE, catches(), rates)
    assert "<i>rates.csv" in page.text
    assert "<i>" not in page.html
    assert "../" not in page.text
    assert "1990 20 20" in page.text
    assert "1990 20 1" in (await page.post(HERE, do="arrange", **{"role.cpue": "effort"})).text
    await page.post(HERE, do="example")
    assert "out of date" in (await page.post(HERE, do="fit")).text


async def test_the_fit_shows_its_progress_and_ends_in_the_set_up(browser, monkeypatch):
    may_end, fit_series = threading.Event(), methods.fit_series

    def slowly(series, options, progress):
        progress(0.4)
        may_end.wait(60)
        return fit_series(series, options)

    monkeypatch.setattr(methods, "fit_series", slowly)
    page = await (await upload(browser, HERE, catches())).post(HERE, do="fit", resilience="low")
    assert "Fitting the model: 40%" in page.text
    assert (await browser.open("title")).status == 200
    may_end.set()
    page = await finished(page, HERE)
    assert "the resilience that was given" in page.text
    page = await page.post(HERE, do="setup", name="North cod", price="dear")
    assert "'dear' is not a number" in page.text
    page = await page.post(HERE, do="setup", price="2500", cost="9000")
    species = load_species("north-cod")
    assert (species.market.price, species.fleet.cost) == (2500, 9000)
    assert (page.fields["species"], page.fields["edition"]) == ("north-cod", "modern")


async def test_too_much_is_refused_before_it_is_sent(browser):
    async def never():
        yield b"do="
        await asyncio.Event().wait()

    size = {"Content-Length": str(MOST_UPLOAD + 1)}
    async with browser.session.post(browser.address + HERE, data=never(), headers=size) as answer:
        assert answer.status == 413


async def test_an_instructor_ends_in_a_new_class_and_a_student_sends_nothing(stack, tmp_path):
    school, place = School(stack, tmp_path / "classes"), "teach-fishery"
    instructor = await school.start(school.write_class())
    instructor.origin = {}
    assert place in (await instructor.get("teach"))[1]
    large = table("year,catch (t),note", lambda y, c: f"{y},{c},{'x' * 9000}")
    student = await (await school.browser()).sign_in("Ana")
    assert [(await upload(student, to, large)).status for to in (HERE, place)] == [413, 403]
    assert "How the files" not in (await upload(student, HERE, catches())).text
    page = await finished(
        await (await upload(instructor, place, large)).post(place, do="fit"), place
    )
    page = await page.post(place, do="setup")
    assert (page.fields["kind"], page.fields["species"]) == ("scenario", "cod")
