"""Whole modern games in the pages, in real Chromium: by touch, by keyboard and with no script."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from finman.classroom.class_folder import ClassFolder
from finman.core.shipped import TODAY
from finman.engine.scenario import Scenario
from finman.engine.strategies import steward
from finman.game.game import Game
from finman.storage.saves import SaveFile
from tests.browser.checks import PHONE, STILL, faults, misfits
from tests.classroom.serving import serving

YEARS = 2
STEPS = "dilemma", "rule", "budget", "investments", "review"
TABS = "desk", "people", "assessment", "stock", "yield_per_recruit", "history"
AIDS = "forecast", "adviser", "glossary?q=yield"
PAGES = [*(f"year?step={step}" for step in STEPS), *(f"year?tab={tab}" for tab in TABS), *AIDS]
ASSIGNMENT = f"""kind = "assignment"
frozen = "{TODAY.digest}"
title = "Week 1"
reveal = "ending"
[scenario]
edition = "modern"
system = "commission"
years = {YEARS}
seed = 3"""


@pytest.fixture(scope="module")
def school(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "assignment.toml").write_text(ASSIGNMENT)
    with serving("class", "serve", folder, "--port", 0) as server:
        yield server, ClassFolder(folder)


class Student:
    def __init__(self, browser, school, name, **device):
        (self.server, self.folder), self.name = school, name
        self.page, self.errors = browser.new_context(**STILL | device).new_page(), []
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.goto(f"{self.server.address}?code={self.server.code}")

    def act(self, control):
        control.click()

    def type(self, label, text):
        self.page.get_by_role("textbox", name=label, exact=True).fill(text)

    def press(self, name):
        with self.page.expect_navigation():
            self.act(self.page.get_by_role("button", name=name, exact=True))

    def follow(self, name):
        with self.page.expect_navigation():
            self.act(self.page.get_by_role("link", name=name, exact=True))

    def sign_in(self):
        self.type("Your name", self.name)
        self.type("PIN", "4321")
        self.press("Go to my desk")

    def play(self):
        """Sets a limit in year 1, and gives every dilemma its first answer. Reads the debrief."""
        page = self.page
        self.sign_in()
        self.press("Accept the post")
        self.press("Measures")
        self.type("Licences", "150")
        for year in range(1, YEARS + 1):
            expect(page.get_by_text(f"Year {year} of {YEARS}", exact=True)).to_be_visible()
            if page.get_by_role("button", name="Dilemma").count():
                self.press("Dilemma")
                self.act(page.get_by_role("radio").first)
            self.press("Review")
            self.press("End year")
        expect(page.get_by_text("Steward", exact=True).first).to_be_visible()
        self.follow("Debrief")
        expect(page.get_by_text(f"Served the full term of {YEARS} years.")).to_be_visible()
        self.follow("Next")
        expect(page.get_by_text("Three simple managers")).to_be_visible()
        self.follow("Years")
        self.act(page.locator("summary", has_text=f"Year {YEARS}"))
        expect(page.locator(f"#year-{YEARS}").get_by_text("In truth.")).to_be_visible()
        assert not self.errors

    @property
    def game(self):
        ((seat, _),) = self.folder.named(self.name)
        return SaveFile(seat.attempt(1)).load()


class Thumb(Student):
    def act(self, control):
        control.tap()


class Typist(Student):
    def reach(self, control):
        wanted = control.element_handle()
        for _ in range(80):
            if wanted.evaluate("wanted => wanted === document.activeElement"):
                return
            self.page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {control}")

    def act(self, control):
        self.reach(control)
        self.page.keyboard.press("Space")

    def follow(self, name):
        self.reach(self.page.get_by_role("link", name=name, exact=True))
        with self.page.expect_navigation():
            self.page.keyboard.press("Enter")

    def type(self, label, text):
        self.reach(self.page.get_by_role("textbox", name=label, exact=True))
        self.page.keyboard.type(text)


def the_same_decisions():
    game = Game.new(Scenario(edition="modern", system="commission", years=YEARS, seed=3))
    while not game.over:
        event, plan = game.knowledge.event, game.draft.plan
        measures = plan.measures if game.years_served else {"effort_limit": 150}
        answer = event.answers[0].key if event else None
        game.end_year(plan.model_copy(update={"measures": measures, "answer": answer}))
    assert any(year.decisions.answer for year in game.record.years)
    return game.record.years


@pytest.mark.parametrize(
    ("kind", "device"),
    [(Thumb, PHONE), (Typist, {}), (Student, {"java_script_enabled": False})],
    ids=["touch", "keyboard", "no script"],
)
def test_a_whole_modern_game(browser, school, kind, device):
    student = kind(browser, school, kind.__name__, **device)
    student.play()
    assert student.game.record.years == the_same_decisions()


def test_effects_follow_typing_sliders_and_buttons(browser, school):
    student = Student(browser, school, "Live")
    page = student.page
    student.sign_in()
    student.press("Accept the post")
    student.press("Measures")
    field = page.get_by_role("textbox", name="Licences", exact=True)
    field.fill("many")
    expect(field).to_have_attribute("aria-invalid", "true")
    field.fill("120")
    expect(page.get_by_text("120 boats:")).to_be_visible()
    expect(page.locator(".seat")).to_have_count(7)
    expect(page.locator(".field", has=field)).to_contain_text("Licences: a cut of")
    page.get_by_role("slider", name="Licences").fill("100")
    expect(page.get_by_text("100 boats:")).to_be_visible()
    page.get_by_role("button", name="More: Licences").click()
    expect(field).to_have_value("105")
    assert student.game.draft.plan.measures == {"effort_limit": 105}
    # The remarks leave the field above, and the button that was pressed stays where it was.
    page.set_viewport_size({"width": 360, "height": 740})
    more = page.get_by_role("button", name="More: Closed season")
    more.evaluate("more => more.scrollIntoView({block: 'center'})")
    before = more.bounding_box()["y"]
    more.click()
    expect(page.locator(".field", has=field)).not_to_contain_text("lowers the fleet's mood")
    assert more.bounding_box()["y"] == pytest.approx(before, abs=2)
    page.locator(".plot").hover()
    expect(page.locator(".readout")).to_contain_text("Year:")


def test_every_page_of_a_year_is_accessible_and_fits_a_phone(browser, school):
    student = Thumb(browser, school, "Axe", **PHONE)
    page, axe = student.page, Axe()
    found = faults(page, axe)
    student.sign_in()
    found += faults(page, axe)
    student.press("Accept the post")
    student.press("End year")
    student.press("Measures")
    student.type("Licences", "100")
    student.type("Size limit", "wrong")
    student.press("Next")
    found += faults(page, axe)
    for path in PAGES:
        page.goto(student.server.address + path)
        found += faults(page, axe)
    page.get_by_role("link", name="Español").tap()
    for path in PAGES:
        page.goto(student.server.address + path)
        found += [f"{path} in Spanish: {misfit}" for misfit in misfits(page)]
    assert found == []


def test_the_pages_of_a_fault_are_accessible_and_fit_a_phone(browser, school):
    resource = pytest.importorskip("resource")
    if not hasattr(resource, "prlimit"):
        pytest.skip("only Linux can limit the files of another process")
    student = Thumb(browser, school, "Unlucky", **PHONE)
    page, axe, server = student.page, Axe(), student.server
    student.sign_in()
    student.press("Accept the post")
    page.locator("[name=stamp]").evaluate("stamp => stamp.value = 'of another year'")
    student.press("Next")
    expect(page.get_by_role("alert")).to_contain_text("out of date")
    found = faults(page, axe)
    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))  # as on a full disk
    try:
        student.press("End year")
    finally:
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
    expect(page.get_by_role("heading")).to_contain_text("The year has not ended")
    found += faults(page, axe)
    assert page.goto(f"{server.address}nowhere").status == 404
    assert found + faults(page, axe) == []


def test_the_menus_and_the_debrief_are_accessible_and_fit_a_phone(browser, tmp_path):
    game = Game.new(Scenario(edition="modern", years=2, seed=3))
    SaveFile(tmp_path / "game.json").write(game.played_by(steward, "steward"))
    page, axe, found = browser.new_context(**PHONE).new_page(), Axe(), []
    with serving("play", tmp_path / "game.json", "--web", "--port", 0) as server:
        page.goto(server.address)
        parts = (f"debrief?part={part}" for part in ("findings", "rivals", "knowable", "years"))
        for path in "", *parts, "title", "lessons", "career", "custom", "saves":
            page.goto(server.address.partition("?")[0] + path)
            page.locator(".folded").evaluate_all("all => all.forEach((each) => each.open = true)")
            found += faults(page, axe)
    assert found == []
