"""Open a seeded game in Chromium, and write the README's pictures of the pages to docs/images/.

python scripts/page_pictures.py
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright
from screenshots import FOLDER, game_in_mid_term

from finman.storage.saves import SaveFile

LAPTOP, PHONE = {"width": 1120, "height": 630}, {"width": 390, "height": 720}
PICTURES = {
    "harbour": (LAPTOP, ""),
    "dilemma": (PHONE, "year?step=dilemma"),
    "budget": (PHONE, "year?step=budget"),
    "outlook": (PHONE, "forecast"),
}


def take_pictures(address: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(locale="en-GB")
        page.goto(address)
        for name, (size, path) in PICTURES.items():
            page.set_viewport_size({"width": size["width"], "height": size["height"]})
            page.goto(address.partition("?")[0] + path)
            page.screenshot(path=FOLDER / f"{name}.png", animations="disabled")


def main() -> None:
    with TemporaryDirectory() as home:
        save = Path(home) / "game.json"
        SaveFile(save).write(game_in_mid_term())
        command = [sys.executable, "-u", "-m", "finman", "play", str(save), "--web", "--port", "0"]
        settings = os.environ | {"FINMAN_HOME": home}
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=settings) as server:
            try:
                take_pictures(re.findall(r"http://\S+", server.stdout.readline())[0])
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
