"""Slow double taps, bad wifi, old Safari and a narrow screen, in real Chromium."""

import re
import signal
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from finman.classroom.classes import SingleClass
from finman.core.home import save_paths
from finman.engine.scenario import Scenario
from finman.engine.strategies import steward
from finman.game.game import Game
from finman.storage.saves import SaveFile
from tests.browser.checks import PHONE, misfits
from tests.classroom.serving import serving

SLOW = 60_000  # milliseconds, for a machine that is busy
LIMIT = "[name='measures.effort_limit']"
# Each new page is as old as the test says, however busy the machine is.
FROZEN = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("*, ::after { animation-play-state: paused !important }");
  document.adoptedStyleSheets = [sheet];
}"""
AGED = "age => document.getAnimations().forEach((each) => each.currentTime = age)"
OLD_SAFARI = """delete HTMLFormElement.prototype.requestSubmit;
  delete SubmitEvent.prototype.submitter;
  delete AbortSignal.timeout"""
SEAS = 'kind = "assignment"\ntitle = "Seas"\nnations = 2\nyear_minutes = 10\n[scenario]\nseed = 2'


def saved():
    (path,) = save_paths()
    return SaveFile(path).load()


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def press(page, name):
    with page.expect_navigation(timeout=SLOW):
        button(page, name).tap()


def notice(page):
    return page.get_by_text("The server does not answer")


@contextmanager
def at_the_measures(page):
    with serving("play", "--web", "--edition", "modern", "--seed", 3) as server:
        page.goto(server.address)
        press(page, "Accept the post")
        press(page, "Measures")
        yield server


def says_so_within_five_seconds(page):
    """By the page's own clock, so that nobody waits and a busy machine makes no difference."""
    page.clock.run_for(4500)
    assert notice(page).is_visible()


def test_a_slow_double_tap_acts_once_and_back_says_that_the_year_has_ended(browser):
    context = browser.new_context(hasty=False, **PHONE)
    context.add_init_script(FROZEN)
    page, posts = context.new_page(), []
    page.on("request", lambda request: request.method == "POST" and posts.append(request.url))

    def tap_twice(control, milliseconds):
        page.evaluate(AGED, 1500)
        control.scroll_into_view_if_needed()
        box = control.bounding_box()
        thumb = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        with page.expect_navigation():
            page.touchscreen.tap(*thumb)
        page.evaluate(AGED, milliseconds)
        page.evaluate("addEventListener('click', ({ target }) => window.hit = target.tagName)")
        page.touchscreen.tap(*thumb)
        assert page.wait_for_function("window.hit").json_value() in ("BODY", "DIV")

    with serving("play", "--web") as server:
        page.goto(server.address)
        page.goto(server.address.partition("?")[0] + "lessons")
        tap_twice(page.locator("[value=first-days]"), 450)
        tap_twice(button(page, "Accept the post"), 450)
        tap_twice(button(page, "End year"), 1400)
        assert (len(posts), saved().years_served) == (3, 1)

        tap_twice(button(page, "Review"), 450)
        page.locator("#note").fill("As before")
        tap_twice(button(page, "End year"), 450)
        page.go_back()
        expect(page.get_by_text("That year has ended")).to_be_in_viewport(timeout=SLOW)
        expect(page.locator("[aria-current=step]")).to_have_text("Reports")
    assert saved().years_served == 2


def test_in_old_safari_lift_stays_under_the_thumb_and_one_tap_outlasts_a_restart(browser):
    context = browser.new_context(**PHONE)
    context.add_init_script(OLD_SAFARI)
    page = context.new_page()
    page.clock.install()
    with at_the_measures(page) as server:
        page.locator(LIMIT).fill("150")
        lift = button(page, "Lift : Licences")
        place = lift.bounding_box()["x"]
        lift.tap()
        expect(page.locator(LIMIT)).to_have_value("", timeout=SLOW)
        assert lift.bounding_box()["x"] == place
        page.evaluate("() => posting")
        server.process.kill()
    says_so_within_five_seconds(page)
    page.locator(LIMIT).fill("150")
    button(page, "Next").tap()
    with serving("play", "--web"):
        page.wait_for_url("**/year?*step=rule", timeout=SLOW)
        expect(notice(page)).to_be_hidden()
    assert saved().draft.plan.measures == {"effort_limit": 150}


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="it stops the server's process")
def test_a_page_outlasts_a_connection_that_hangs_or_loses_an_answer_and_no_taps_pile_up(browser):
    page = browser.new_context(**PHONE).new_page()
    page.clock.install()
    with at_the_measures(page) as server:
        server.process.send_signal(signal.SIGSTOP)
        try:
            says_so_within_five_seconds(page)
            page.locator(LIMIT).fill("100")
        finally:
            server.process.send_signal(signal.SIGCONT)
        expect(page.get_by_text("100 boats:")).to_be_visible(timeout=SLOW)
        expect(notice(page)).to_be_hidden(timeout=SLOW)

        def lose_the_answer(route):
            route.fetch()
            route.abort()

        page.route("**/year", lose_the_answer, times=1)
        button(page, "More: Licences").tap()
        expect(page.locator(LIMIT)).to_have_value("105", timeout=SLOW)

        page.route("**/year", lambda route: route.fulfill(status=502, body="A proxy's page"))
        more, less = button(page, "More: Licences"), button(page, "Less: Licences")
        more.evaluate("(more) => { for (let tap = 0; tap < 3; tap++) more.click() }")
        expect(more).to_have_class(re.compile("pending"), timeout=SLOW)
        says_so_within_five_seconds(page)
        expect(less).to_have_css("pointer-events", "none")
        less.press("Enter")
        button(page, "Next").tap()
        page.unroute("**/year")
        page.evaluate("() => posting")
        assert (page.locator(LIMIT).input_value(), page.locator(".pending").count()) == ("110", 0)

        page.route("**/year", lambda route: route.fulfill(status=502, body="A proxy's page"))
        with page.expect_request("**/year", timeout=SLOW):
            page.locator(LIMIT).fill("90")
        says_so_within_five_seconds(page)
        page.goto(page.url.partition("year")[0], wait_until="commit")  # the desk leads back to it
        expect(page.locator(LIMIT)).to_have_value("90", timeout=SLOW)
        page.unroute("**/year")
        expect(page.get_by_text("90 boats:")).to_be_visible(timeout=SLOW)
    assert saved().draft.plan.measures == {"effort_limit": 90}


def test_a_long_name_fits_the_timer_stays_in_sight_and_the_instructor_can_wait(browser, tmp_path):
    (tmp_path / "assignment.toml").write_text(SEAS)
    page, instructor = (browser.new_context(**PHONE).new_page() for _ in range(2))
    with serving("class", "serve", tmp_path, "--port", 0) as server:
        page.request.post(
            server.address, form={"code": server.code, "name": "W" * 60, "pin": "1234"}
        )
        page.goto(server.address)
        press(page, "Accept the post")
        press(page, "Budget")
        page.evaluate("scrollTo(0, document.body.scrollHeight)")
        expect(page.get_by_role("timer")).to_be_in_viewport(ratio=1, timeout=SLOW)
        assert misfits(page) == []

        instructor.clock.install()
        instructor.goto(f"{server.address}teach?key={SingleClass(tmp_path).key}")
        instructor.goto(f"{server.address}teach-live")
        assert misfits(instructor) == []
        instructor.context.set_offline(True)
        instructor.get_by_label("Message to all").fill("Five minutes")
        button(instructor, "Send").tap()
        says_so_within_five_seconds(instructor)
        instructor.context.set_offline(False)
        expect(page.get_by_text("Five minutes")).to_be_visible(timeout=SLOW)
        for each in page, instructor:
            each.context.close()


def test_the_spanish_marks_are_whole_in_a_wide_font(browser, tmp_path):
    game = Game.new(Scenario(edition="modern", years=2, seed=3))
    SaveFile(tmp_path / "game.json").write(game.played_by(steward, "steward"))
    page = browser.new_context(**PHONE, locale="es").new_page()
    with serving("play", tmp_path / "game.json", "--web") as server:
        page.goto(server.address)
        page.goto(server.address.partition("?")[0] + "language?to=es")
        page.add_style_tag(content="body { font-family: Verdana, 'DejaVu Sans' }")
        expect(page.get_by_role("table").first).to_contain_text("Gestor prudente")
        cut = "all => all.filter((each) => each.scrollWidth > each.clientWidth).length"
        assert (page.locator(".scroll").evaluate_all(cut), misfits(page)) == (0, [])
