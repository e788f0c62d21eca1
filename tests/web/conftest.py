from contextlib import AsyncExitStack
from types import SimpleNamespace

import pytest
from aiohttp.test_utils import TestServer

from finman.web.class_site import ClassSite
from finman.web.games import Games
from tests.classroom.conftest import set_assignment  # noqa: F401 - a fixture
from tests.web.visiting import browser_at


@pytest.fixture
async def stack():
    async with AsyncExitStack() as stack:
        yield stack


@pytest.fixture
def school(stack, set_assignment, monkeypatch):  # noqa: F811
    monkeypatch.setattr("finman.classroom.class_folder.PIN_COST", 2**4)  # slow on purpose

    async def start(top="", most=60, idle=600, public_url=None, prefix="", **assignment):
        site = ClassSite(set_assignment(top, **assignment), Games(most, idle), public_url)
        server = await stack.enter_async_context(TestServer(site.application()))

        async def browser(name=None):
            address = str(server.make_url(f"{prefix}/"))
            opened = await browser_at(stack, address, site.class_folder.keys.code)
            if name:
                assert (await opened.sign_in(name))[0] == 200
            return opened

        return SimpleNamespace(site=site, class_folder=site.class_folder, browser=browser)

    return start
