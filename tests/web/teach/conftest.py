"""The instructor's server on loopback, with browsers for the instructor and for students."""

import hashlib
from contextlib import AsyncExitStack

import pytest
from aiohttp import ClientSession, CookieJar

from finman.classroom.assignment import Assignment
from finman.classroom.classes import ClassList
from finman.web import listening
from finman.web.games import Games
from finman.web.network import Network
from finman.web.teach.site import TeachSite

ASSIGNMENT = 'kind = "assignment"\ntitle = "Week 1"\n{top}\n[scenario]\nyears = 2\nseed = 7'


class Browser:
    def __init__(self, session, site):
        self.session, self.site, self.address = session, site, site.network.own_address

    async def get(self, place, **query):
        async with self.session.get(self.address + place, params=query) as response:
            return response.status, await response.text()

    async def post(self, place, data=None, **options):
        async with self.session.post(self.address + place, data=data, **options) as response:
            return response.status, await response.text()

    async def sign_in(self, name):
        code = self.site.class_folder.keys.code
        assert (await self.post("", {"code": code, "name": name, "pin": "1234"}))[0] == 200
        return self


class School:
    def __init__(self, stack, folder):
        self._stack, self.classes = stack, ClassList(folder)

    def write_class(self, name="week1", top=""):
        folder = self.classes.folder / name
        folder.mkdir(parents=True)
        (folder / "assignment.toml").write_text(ASSIGNMENT.format(top=top))
        return folder

    async def start(self, folder=None):
        """Gives the instructor's browser."""
        network = Network(listening.listen(listening.LOOPBACK, 0))
        assignment = Assignment.load(folder) if folder else None
        self.site = TeachSite(self.classes, assignment, Games(1, 60), network)
        await network.start(self.site.application())
        self._stack.push_async_callback(network.stop)
        instructor = await self.browser()
        (await instructor.session.get(self.site.private_link)).close()
        return instructor

    async def browser(self):
        session = ClientSession(cookie_jar=CookieJar(unsafe=True))
        return Browser(await self._stack.enter_async_context(session), self.site)


@pytest.fixture
async def school(tmp_path, monkeypatch):
    scrypt = hashlib.scrypt  # slow on purpose, and the sign-in has tests of its own
    monkeypatch.setattr(hashlib, "scrypt", lambda pin, **cost: scrypt(pin, **cost | {"n": 2}))
    async with AsyncExitStack() as stack:
        yield School(stack, tmp_path / "classes")
