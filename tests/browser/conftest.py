"""Real Chromium: the system's own if there is one, and otherwise Playwright's."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

NAMES = "chromium", "chromium-browser", "google-chrome"
# Every window would load two pages for its address bar. This switch takes the place of
# Playwright's own, so it repeats the features of that one which bear on the tests.
UNUSED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,RenderDocument,"
    "SpareRendererForSitePerProcess,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding,"
    "NetworkTimeServiceQuerying,PreconnectToSearch"
)
HASTE = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("body::after { display: none } .weighty { animation: none }");
  document.adoptedStyleSheets = [sheet];
}"""


@pytest.fixture(scope="module")
def chromium():
    installed = next(filter(None, map(shutil.which, NAMES)), None)
    with sync_playwright() as playwright:
        try:
            started = playwright.chromium.launch(
                executable_path=installed, args=[f"--disable-features={UNUSED}"]
            )
        except Error:
            if os.environ.get("FINMAN_REQUIRE_BROWSER"):
                raise
            pytest.skip("Chromium is not installed")
        yield started
        started.close()


@pytest.fixture
def browser(chromium, monkeypatch):
    """Its pages take taps at once, unless a context is made with `hasty=False`."""
    plain = chromium.new_context

    def new_context(hasty=True, **options):
        context = plain(**options)
        if hasty:
            context.add_init_script(HASTE)
        return context

    monkeypatch.setattr(chromium, "new_context", new_context)
    yield chromium
    for context in chromium.contexts:
        context.close()
