"""A class in real Chromium, from `finman teach` to the exported marks."""

import csv
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.checks import PHONE, faults
from tests.classroom.serving import serving

ROSTER = Path(__file__).parents[1] / "classroom" / "rosters" / "canvas.csv"


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()


def test_a_class_from_nothing_to_canvas(browser, tmp_path):
    page, student = (browser.new_context(**PHONE).new_page() for _ in range(2))
    axe, found = Axe(), []
    page.on("pageerror", lambda error: found.append(error))
    with serving("teach", tmp_path / "classes", "--port", 0) as server:
        student.clock.install()
        student.goto(server.address)
        expect(student.get_by_role("heading")).to_contain_text("No class is open yet")
        found += faults(student, axe)
        page.goto(server.private_link)
        assert "key" not in page.url
        press(page, "New class", "link")
        press(page, "My own scenario", "link")
        expect(page.get_by_label("Edition")).to_have_value("modern")
        held = []
        page.route("**/teach-new", lambda route: held.append(route), times=1)
        with page.expect_request("**/teach-new"):
            page.get_by_label("Edition").select_option("classic")
        page.locator("#years").fill("1")  # while the new choices are on their way
        held[0].continue_()
        expect(page.locator("#recruitment_variation")).to_be_visible()  # the classic's own choice
        expect(page.locator("#years")).to_have_value("1")
        page.get_by_label("Name of the class").fill("Week <1>")
        found += faults(page, axe)
        press(page, "Make the class")
        found += faults(page, axe)
        page.get_by_label("Choose a file").set_input_files(ROSTER)
        press(page, "Read the roster")
        found += faults(page, axe)
        press(page, "Use this roster")
        press(page, "Open the class")
        found += faults(page, axe)

        student.clock.fast_forward(10_000)
        expect(student.get_by_label("Class code")).to_be_visible()  # with no tap
        student.goto(f"{server.address}?code={page.locator('.code').inner_text()}")
        student.get_by_label("Your name").fill("jose nunez")
        student.get_by_label("PIN").fill("4321")
        for button in "Go to my desk", "Accept the post", "Review", "End year":
            press(student, button)

        press(page, "Classes", "link")
        found += faults(page, axe)
        press(page, "Marks", "link")
        press(page, "Release the marks")
        found += faults(page, axe)
        with page.expect_download() as download:
            page.get_by_role("link", name="Download for Canvas").click()
        press(page, "Ñúñez, José", "link")
        found += faults(page, axe)
        press(student, "My report", "link")
        found += faults(student, axe)
        mark = float(student.locator(".mark-dial b").inner_text())

    heading, _, row = csv.reader(download.value.path().read_text("utf-8-sig").splitlines())
    assert (heading[-1], row[1:3], float(row[-1])) == ("FINMAN: Week <1>", ["501", "U1001"], mark)
    assert mark > 0
    assert not found
