"""A student's whole lesson in the browser's terminal, through to the gradebook."""

import re
import time

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.marking.gradebook import gradebook
from tests.browser.checks import STILL
from tests.classroom.serving import serving

ASSIGNMENT = 'kind = "assignment"\ntitle = "Week 1"\n[scenario]\nyears = 3\nseed = 7'


class Screen:
    """The terminal is a canvas, so its words are read from the socket that draws it."""

    def __init__(self, page):
        self.page, self._frames = page, []
        page.on("websocket", self._follow)

    def _follow(self, socket):
        self._frames = frames = []
        socket.on("framereceived", lambda frame: frames.append(frame))

    def shows_on_return(self, words, after=lambda: None):
        """A late frame of the old connection must not pass for the new one's."""
        self._frames = []
        self.shows(words, after)

    def shows(self, words, after):
        self._frames.clear()
        after()
        deadline = time.monotonic() + 60
        while words not in self._text:
            assert time.monotonic() < deadline, self._text
            self.page.wait_for_timeout(50)

    def press(self, key, until):
        self.shows(until, lambda: self.page.keyboard.press(key))

    @property
    def _text(self):
        drawn = b"".join(frame for frame in self._frames if isinstance(frame, bytes))
        return re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", drawn.decode(errors="ignore"))


def test_sign_in_play_reload_resume_download_and_mark(browser, tmp_path):
    (tmp_path / "assignment.toml").write_text(ASSIGNMENT)
    page, requested, faults = browser.new_page(**STILL), [], []
    page.on("request", lambda request: requested.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.add_init_script("Math.random = () => 0")  # for the shortest wait before it reconnects
    screen = Screen(page)
    with serving("class", "serve", tmp_path, "--port", 0) as first:
        page.goto(first.address)
        page.get_by_label("Class code").fill(first.code.lower())
        page.get_by_label("Your name").fill("Zoë, <b>Ng</b>")
        page.get_by_label("PIN").fill("4321")
        page.keyboard.press("Enter")
        page.get_by_role("button", name="Accept the post").wait_for()
        screen.shows("Accept the post", lambda: page.goto(f"{first.address}terminal"))
        screen.press("Enter", "As you arrive")  # with no click first
        screen.press("2", "Effort limit")
        screen.shows("2,000 boats", lambda: page.keyboard.type("0,2"))
        screen.shows_on_return("Year 1 of 3", page.reload)
        screen.press("n", "0.2 F")
        screen.press("n", "Year 2 of 3")

    port = re.search(r":(\d+)", first.address)[1]
    with serving("class", "serve", tmp_path, "--port", port):
        screen.shows_on_return("Year 2 of 3")  # the page reconnects by itself
        with page.expect_download() as briefing:
            page.keyboard.press("p")
        assert "briefing for year 2" in briefing.value.path().read_text(encoding="utf-8")
        screen.press("n", "Year 3 of 3")
        screen.press("n", "stays sealed")
        screen.shows("In the same weather", ClassFolder(tmp_path).release)
        with page.expect_download() as report:
            page.get_by_text("My report").click()
        assert "Zoë, &lt;b&gt;Ng&lt;/b&gt;" in report.value.path().read_text(encoding="utf-8")
        screen.press("Enter", "Findings")

    assert not faults
    assert not [address for address in requested if not address.startswith(first.address)]
    (line,) = gradebook(tmp_path, Assignment.load(tmp_path)).lines
    assert (line.name, line.game.card.years_served, line.flags) == ("Zoë, <b>Ng</b>", 3, [])
