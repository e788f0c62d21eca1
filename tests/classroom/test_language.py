"""Everything that a class reads comes from the catalogue, and programs still get English."""

import re
import tomllib

import pytest
from aiohttp.test_utils import TestClient, TestServer
from typer.testing import CliRunner

from finman.classroom.assignment import Terms
from finman.classroom.fairness import StrategyTrial, fairness
from finman.classroom.live_view import live_view
from finman.classroom.marking.class_debrief import class_debrief, projector_page
from finman.classroom.marking.flags import Flag, FlagKind
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.progress import ClassMonitor
from finman.classroom.template import draft_assignment
from finman.cli.classroom import commands
from finman.core.errors import FinmanError
from finman.engine.strategies import STRATEGIES
from finman.storage.save_format import decode_game
from finman.text import in_language
from finman.web.class_site import ClassSite
from finman.web.games import Games
from tests.classroom.test_live_view import a_class
from tests.pseudo_language import escaped, pseudo_language

OWN = "Week 1", "Ana [/x]", "Ben", "Cy", "Di"


def test_the_live_view_and_the_gradebook(set_assignment):
    assignment = set_assignment(scenario="years = 20\nseed = 7")
    folder = a_class(assignment)
    poor = dict.fromkeys(STRATEGIES, StrategyTrial(0.5, "", False, 50, 0, 0.5))
    with in_language(pseudo_language()):
        book = gradebook(folder.folder, assignment)
        shown = [
            live_view(assignment, ClassMonitor(assignment).read()),
            class_debrief(book),
            projector_page(book),
            fairness(assignment, poor),
            [str(Flag(kind)) for kind in FlagKind],
        ]
        assert Flag(FlagKind.EDITED, 2).as_data() == "edited: year 2 does not replay"
    files = [line.game.file for line in book.lines]
    assert escaped(shown, [*files, folder.keys.code, *OWN]) == []


@pytest.mark.parametrize("content", [b"", b"[]", b'{"kind": "finman-save", "format": 99}'])
def test_a_save_that_cannot_be_opened(content):
    with in_language(pseudo_language()), pytest.raises(FinmanError) as refusal:
        decode_game(content, "1")
    assert escaped(str(refusal.value)) == []


def test_a_new_assignments_comments():
    with in_language(pseudo_language()):
        content = draft_assignment(Terms(), {})["assignment.toml"]
    comments = re.findall(r"^# ([^[=\n]*)$", content.decode(), re.MULTILINE)
    assert len(comments) > 5
    assert escaped([*comments, tomllib.loads(content.decode())["briefing"]]) == []


async def test_the_pages(set_assignment):
    site = ClassSite(set_assignment(), Games(1, 60))
    form = {"code": site.class_folder.keys.code, "name": "Ben", "pin": "1234"}
    with in_language(pseudo_language()):
        async with TestClient(TestServer(site.application())) as browser:
            answers = [
                await browser.post("/", data=form | {"code": "0"}),
                await browser.post("/", data=form),
                await browser.get("/report"),
                await browser.post("/", data=form | {"pin": "4321"}),
            ]
            pages = [await answer.text() for answer in answers]
    assert [answer.status for answer in answers] == [403, 200, 403, 403]
    assert all('lang="ru"' in page for page in pages)
    assert (
        escaped(
            [re.sub(r"<[^>]*>", "", page) for page in pages],
            [*OWN, "FINMAN", "Español", "Mycteroperca microlepis"],
        )
        == []
    )


def test_what_the_commands_print(set_assignment):
    folder = set_assignment('roster = "1.csv"').path.parent
    (folder / "1.csv").write_text("Name\nBen\nBen\nTest Student\n")
    with in_language(pseudo_language()):
        results = [
            CliRunner().invoke(commands, [name, str(folder)])
            for name in ("check", "watch", "release", "report")
        ]
    assert [result.exit_code for result in results] == [0] * 4
    words = {word for result in results for word in re.findall(r"[\w/.-]+", result.output)}
    typed = f"finman class serve {folder} --host Week Ben Ben. Test Student".split()
    latin = escaped([word for word in words - {*typed, *STRATEGIES} if word not in str(folder)])
    assert latin == []
