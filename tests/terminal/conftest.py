from contextlib import asynccontextmanager

import pytest
from textual._compositor import Compositor
from textual.css.stylesheet import Stylesheet

from finman.terminal.app import FinmanApp
from tests.terminal.driver import Player, post

_parse_rules, _parsed = Stylesheet._parse_rules, {}


def parse_once(sheet, css, **source):
    """Every app would parse the same style sheets again."""
    key = css, *source.values(), *sheet._variables.values()
    if key not in _parsed:
        _parsed[key] = _parse_rules(sheet, css, **source)
    return _parsed[key]


@pytest.fixture
def window(monkeypatch):
    """Opens the title screen, a game, or an app of another kind."""
    monkeypatch.delenv("NO_COLOR", raising=False)
    # The player draws each frame that is looked at. Nobody would see the rest.
    monkeypatch.setattr(Compositor, "render_update", lambda *_, **__: None)
    monkeypatch.setattr(Stylesheet, "_parse_rules", parse_once)

    @asynccontextmanager
    async def opened(controller=None, *, size=(80, 24), app=None):
        async with (app or FinmanApp(controller)).run_test(size=size) as pilot:
            player = Player(pilot)
            await player.wait()
            yield player

    return opened


@pytest.fixture
def desk(window):
    """Opens a game at its desk, past the letter."""

    @asynccontextmanager
    async def opened(controller=None, **options):
        controller = controller or post()
        controller.game.keep_draft(controller.game.draft)
        async with window(controller, **options) as player:
            yield player

    return opened
