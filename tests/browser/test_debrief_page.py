"""The debrief and the briefing as a reader meets them, with JavaScript off."""

import re
from importlib.resources import files

import pytest

from finman.documents.html import fits_a_phone, page
from finman.views.briefing import briefing
from finman.views.debrief import Debrief
from tests.teaching.playing import limits, new_game, play

HOSTILE = '<img src="x.png"><script>alert(1)</script> [/x] Zoë 🐟'


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    game, folder = new_game("tuna", fleets="two", years=6), tmp_path_factory.mktemp("pages")
    game.end_year(game.draft.plan, "W" * 200)
    play(game, {2: limits(game, 0.7)})
    game.amend(name=HOSTILE)
    game.comment(HOSTILE, 2)
    documents = {"debrief": Debrief(game).document, "briefing": briefing(game.knowledge)}
    for name, document in documents.items():
        (folder / f"{name}.html").write_bytes(page(document))
    return {name: (folder / f"{name}.html").as_uri() for name in documents}


@pytest.fixture
def tab(browser):
    return browser.new_page(java_script_enabled=False, viewport={"width": 375, "height": 700})


@pytest.mark.parametrize(("name", "charts"), [("debrief", 10), ("briefing", 4)])
def test_it_needs_no_network_and_fits_a_phone(tab, pages, name, charts):
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(pages[name])
    assert requests == [pages[name]]
    widths = [chart.bounding_box()["width"] for chart in tab.locator(".plot").all()]
    assert [300 < width < 375 for width in widths] == [True] * charts
    tab.get_by_text("The numbers").first.click()
    assert tab.locator("details[open] td").first.is_visible()
    assert tab.evaluate("document.documentElement.scrollWidth") == 375


def test_text_stays_text(tab, pages):
    tab.goto(pages["debrief"])
    assert tab.title() == tab.locator("h1").inner_text() == f"Debrief: {HOSTILE}"
    assert HOSTILE in tab.locator("article", has_text="Year 2").inner_text()
    assert tab.locator("img, script").count() == 0


@pytest.mark.parametrize(("name", "sheets"), [("debrief", (3, 4, 5)), ("briefing", (2, 3))])
def test_it_prints_on_a_few_sheets_without_its_controls(tab, pages, name, sheets):
    tab.goto(pages[name])
    tab.emulate_media(media="print")
    assert not tab.locator("nav").is_visible()
    assert len(re.findall(rb"/Type /Page\b", tab.pdf(format="A4"))) in sheets


def test_a_crowded_table_is_set_wide_and_its_headings_stand_apart(tab):
    hindsight = ["Stock", "Told", "Full research", "And a review", "True"]
    assert not fits_a_phone(hindsight, [["Year 1", "125%", "123%", "97%", "102%"]])
    style = (files("finman.web") / "static" / "pages.css").read_text(encoding="utf-8")
    names = "Usted", "Gestor prudente", "Un límite", "Libre acceso"
    cells = "".join(f"<th><span>{name}</span></th>" for name in names)
    tab.set_content(
        f'<style>{style}</style><table class="wide" style="--figures:4;width:310px">'
        f"<thead><tr><td></td>{cells}</tr></thead></table>"
    )
    steward, limit = (tab.get_by_text(name).bounding_box() for name in names[1:3])
    assert limit["x"] - steward["x"] - steward["width"] >= 10
