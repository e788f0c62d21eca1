"""FINMAN as a user runs it, in a copy of the files that the release wrote."""

import csv
import gc
import io
import json
import os
import shutil
import sys
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from unittest.mock import patch

from finman.__main__ import main
from typer.main import get_command

HERE = Path(__file__).parent
FILES = HERE / "format-1"
FILES_0_3 = HERE / "0.3.0" / "files"
SAVES = sorted(path.stem for path in FILES.glob("home/saves/*.json"))
PARSER = cache(get_command)  # building it takes longer than most commands do


@contextmanager
def users_files(folder, files=FILES):
    shutil.copytree(files, folder)
    settings = {"FINMAN_HOME": str(folder / "home"), "COLUMNS": "100"}
    with chdir(folder), patch.dict(os.environ, settings):
        yield folder


def run(line, *words, code=0):
    """What a command prints. `line` is split at its spaces, and `words` are not."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    ending, thresholds = 0, gc.get_threshold()
    arguments = ["finman", *line.split(), *map(str, words)]
    with (
        patch.object(sys, "argv", arguments),
        patch("typer.main.get_command", PARSER),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as stop:
            ending = stop.code or 0
        finally:
            gc.set_threshold(*thresholds)
    printed, complaint = (stream.buffer.getvalue().decode() for stream in (out, err))
    assert ending == code, f"{arguments}\n{printed}\n{complaint}"
    return printed or complaint


def data(line, *words, code=0):
    return json.loads(run(line, *words, "--json", code=code))


def read(path):
    return json.loads(Path(path).read_bytes())


def columns(path):
    """A CSV file, by heading."""
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        headings, *rows = csv.reader(file)
    return {heading: [_cell(row[at]) for row in rows] for at, heading in enumerate(headings)}


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None
