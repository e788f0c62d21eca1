"""The wheel, unpacked outside the checkout and run in an ASCII locale."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parents[1]


def test_the_wheel_holds_every_file_and_runs_by_itself(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        packed = set(archive.namelist())
    sources = [path for folder in ("finman", "species") for path in (ROOT / folder).rglob("*.*")]
    sources = [path for path in sources if path.is_file()]
    names = {path.relative_to(ROOT).as_posix() for path in sources if path.suffix != ".pyc"}
    assert {f"finman/{name.removeprefix('finman/')}" for name in names} <= packed
    assert "finman/examples/albacore.csv" in packed

    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment = {**os.environ, **ascii_locale, "PYTHONPATH": str(tmp_path / "site")}

    def finman(*arguments):
        command = [sys.executable, "-m", "finman", *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode("ascii")

    assert "site" in finman("lessons").replace("\n", "").rpartition("start from a file in")[2]
    finman("class", "new", "week", "--years", "1")
    assert len(list(tmp_path.glob("week/.frozen-*/species/*.toml"))) == 10
    finman("autoplay", "--species", "red-grouper", "--years", "2", "--save", "game.json")
    assert "Findings" in finman("review", "game.json", "--text", "--html", "page.html")
    assert "Yucatán" in (tmp_path / "page.html").read_text(encoding="utf-8")
