"""The real program in a pseudo-terminal, which is then closed, stopped or sent bad bytes."""

import os
import re
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from finman.core.home import save_paths
from finman.storage.saves import SaveFile
from tests.terminal.driver import post

pty = pytest.importorskip("pty")
PATIENCE = 60
# Taking the terminal as its own makes the system send SIGHUP when that is closed.
PROGRAM = """import fcntl, termios
fcntl.ioctl(0, termios.TIOCSCTTY, 0)
from finman.__main__ import main
main()"""


class Terminal:
    def __init__(self, save):
        self.save, (self.keyboard, side) = save, pty.openpty()
        self.process = subprocess.Popen(
            [sys.executable, "-c", PROGRAM, "play", str(save)],
            stdin=side,
            stdout=side,
            stderr=side,
            start_new_session=True,
            env={**os.environ, "COLUMNS": "80", "LINES": "24", "PYTHONUTF8": "1"},
        )
        os.close(side)

    def press(self, keys, until):
        os.write(self.keyboard, keys)
        shown, deadline = b"", time.monotonic() + PATIENCE
        while until.encode() not in re.sub(rb"\x1b\[[\d;?]*[a-zA-Z]", b"", shown):
            assert time.monotonic() < deadline, shown[-2000:]
            if select.select([self.keyboard], [], [], 0.1)[0]:
                shown += os.read(self.keyboard, 2**16)

    def type_a_draft(self):
        self.press(b"3", "to spend")
        self.press(b"\x1512k", "12k")
        self.press(b"\x1b[6~\x1b[6~", "Your staff")
        self.press(b"\x1b[Ahalf a thou", "half a thou")

    def close(self):
        if self.keyboard:
            os.close(self.keyboard)
            self.keyboard = None


def draft_in(path):
    draft = SaveFile(path).load().draft
    return draft.plan.research, draft.note


@pytest.fixture
def terminal():
    controller = post(1)
    controller.save()
    opened = Terminal(controller.file.path)
    try:
        opened.press(b"", "Year 2 of 20")
        yield opened
    finally:
        opened.process.kill()
        opened.process.wait()
        opened.close()


def test_a_kill_finds_the_draft_already_on_disk(terminal):
    terminal.type_a_draft()
    deadline = time.monotonic() + PATIENCE
    while draft_in(terminal.save)[1] != "half a thou" and time.monotonic() < deadline:
        time.sleep(0.01)
    terminal.process.kill()
    terminal.process.wait()
    assert draft_in(terminal.save) == (12_000, "half a thou")


@pytest.mark.parametrize("ending", ["terminate", "close"])
def test_a_window_that_is_stopped_spares_the_other_windows_game_and_its_own(terminal, ending):
    other = SaveFile(terminal.save)
    game = other.load()
    game.end_year(game.draft.plan, "the other window")
    other.write(game)
    theirs = terminal.save.read_bytes()
    terminal.type_a_draft()
    if ending == "close":
        terminal.close()
    else:
        terminal.process.terminate()
        shown = b""
        with suppress(OSError):
            while part := os.read(terminal.keyboard, 2**16):
                shown += part
        assert b"\x1b[?1049l" in shown  # the shell's own screen is back
        assert terminal.process.wait(PATIENCE) == 128 + signal.SIGTERM
    terminal.process.wait(PATIENCE)
    assert terminal.save.read_bytes() == theirs
    (ours,) = set(save_paths()) - {terminal.save}
    assert draft_in(ours) == (12_000, "half a thou")


def test_a_byte_that_is_not_utf8_does_not_end_the_game(terminal):
    terminal.press(b"5", "Your staff")
    terminal.press(b"\x1b[Aa\xe9b\xff" + "ñ!".encode(), "ñ!")
    terminal.press(b"\x03", "Saved.")
    assert terminal.process.wait(PATIENCE) == 0
    assert draft_in(terminal.save)[1] == "a\ufffdb\ufffdñ!"
