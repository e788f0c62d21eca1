"""A site on loopback whose routes are taken from its own router, so that none is left out."""

import asyncio
import re
from contextlib import suppress
from typing import NamedTuple

from aiohttp import ClientSession, DummyCookieJar
from aiohttp.test_utils import TestServer

from finman.classroom.classes import ClassList
from finman.web import listening
from finman.web.games import Games
from finman.web.network import Network
from finman.web.teach.site import TeachSite


class Answer(NamedTuple):
    status: int
    text: str


class Walker:
    def __init__(self, site, server, session):
        self.site, self._server, self._session = site, server, session
        self.routes = sorted(
            {
                (route.method, re.sub(r"\{.*?\}", "x", route.resource.canonical))
                for route in server.app.router.routes()
                if route.method != "HEAD"
            }
        )
        self.paths = sorted({path for _, path in self.routes})

    @classmethod
    async def start(cls, stack, site):
        server = await stack.enter_async_context(TestServer(site.application()))
        session = await stack.enter_async_context(ClientSession(cookie_jar=DummyCookieJar()))
        return cls(site, server, session)

    @classmethod
    async def of_class(cls, stack, assignment):
        network = Network(stack.enter_context(listening.listen(listening.LOOPBACK, 0)))
        network.let_in_the_room = lambda _: None  # whatever is posted, it stays on loopback
        classes = ClassList(assignment.path.parent.with_name("classes"))
        return await cls.start(stack, TeachSite(classes, assignment, Games(1, 60), network))

    def student(self, name):
        """Their seat, and their cookie."""
        folder = self.site.class_folder
        seat = folder.enrol(name, "salt:hash")
        return seat, f"{self.site.open_class.cookie}={folder.ticket(seat)}"

    async def cookie_from(self, link):
        address = self._server.make_url("/" + link.rpartition("/")[2])
        async with self._session.get(address, allow_redirects=False) as answer:
            return answer.headers["Set-Cookie"].partition(";")[0]

    async def ask(self, cookie, method, path, form=None):
        fields = {"params" if method == "GET" else "data": form}
        async with self._session.request(
            method,
            self._server.make_url(path),
            headers={"Cookie": cookie},
            allow_redirects=False,
            **fields,
        ) as answer:
            content = b""
            if answer.content_type == "text/event-stream":  # which never ends
                with suppress(TimeoutError):
                    content = await asyncio.wait_for(answer.content.readany(), 0.2)
            else:
                content = await answer.read()
            return Answer(answer.status, content.decode(errors="replace"))

    async def hidden_fields(self, cookie):
        """Those of the first page, without which a form is out of date."""
        page = (await self.ask(cookie, "GET", "/")).text
        return dict(re.findall(r'name="(stamp|step)" value="([^"]*)"', page))
