"""Every command, Python example and link in the docs, tried as a reader would try it."""

import re
import shlex
import shutil
from functools import partialmethod
from pathlib import Path

import pytest
from textual.app import App
from typer.main import get_command

from finman import cli
from finman.cli import opening
from finman.web import listening
from finman.web.network import Network

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *ROOT.glob("*/README.md")]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
PIECES = re.compile(
    r"^```(?P<language>\w*)\n(?P<block>.*?)^```"
    r"|^    (?P<indented>finman [^\n]*)|`(?P<inline>[^`\n]+)`",
    re.MULTILINE | re.DOTALL,
)
COMMAND = re.compile(r"(?:finman|python3 run\.py|py run\.py|uv run finman)(?: (?!test)(.*))?")
PLACEHOLDER = re.compile(r"[A-Z]{1,10}|…|\.\.\.")
PROGRAM = get_command(cli.app)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture
def reader(tmp_path, monkeypatch):
    """A folder like a checkout. Screens open and close again; servers stay on loopback."""
    for folder in ("examples", "saves"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)

    async def look_and_leave(pilot):
        await pilot.pause()
        pilot.app.exit()

    listen = listening.listen
    monkeypatch.setattr(
        App, "run", partialmethod(App.run, headless=True, auto_pilot=look_and_leave)
    )
    monkeypatch.setattr(opening, "_require_terminal", lambda: None)
    monkeypatch.setattr(listening, "listen", lambda *_: listen(listening.LOOPBACK, 0))
    monkeypatch.setattr(Network, "run", lambda network, _: network._listener.close())


def resolve(words):
    """The command that these words name, and the words that follow its name."""
    command = PROGRAM
    while words and words[0] in getattr(command, "commands", ()):
        command, words = command.commands[words[0]], words[1:]
    return command, words


def attempt(words, *, inline):
    command, rest = resolve(words)
    options = {name for option in command.params for name in option.opts} | {"--help"}
    assert {word for word in rest if word.startswith("--")} <= options, words
    assert not (
        hasattr(command, "commands") and rest and rest[0].islower() and rest[0][0] != "-"
    ), words
    only_named = inline and all(word.startswith("--") for word in rest)
    if not only_named and not any(map(PLACEHOLDER.fullmatch, rest)):
        with pytest.raises(SystemExit) as ending:
            cli.main(words)
        assert not ending.value.code, words


@each_page
def test_its_commands_and_examples_run(page, reader):
    settings = ""
    for piece in PIECES.finditer(page.read_text(encoding="utf-8")):
        if piece["language"] == "python":
            exec(piece["block"], {"__name__": "__main__"})
        elif piece["language"] == "toml":
            settings = piece["block"]
        text = piece["block"] or piece["indented"] or piece["inline"]
        for line in text.replace("\\\n", " ").splitlines():
            if found := COMMAND.fullmatch(line.partition(" #")[0].strip()):
                words = shlex.split(re.sub(r"--language \S+", "", found[1] or ""))
                for name in words if "new" not in words and "fit" not in words else ():
                    if name.endswith(".toml") and not Path(name).exists():  # the file just shown
                        Path(name).write_text(settings, encoding="utf-8")
                attempt(words, inline=bool(piece["inline"]))


@each_page
def test_its_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    pages = [page.relative_to(ROOT).as_posix() for page in ROOT.glob("docs/**/*.md")]
    assert [page for page in pages if f"({page})" not in readme] == []
