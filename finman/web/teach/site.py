"""A class's server, with the instructor's pages beside the students'."""

import asyncio
import hmac
from contextlib import nullcontext
from functools import partial

from aiohttp import web

from finman.classroom.assignment import Assignment
from finman.classroom.classes import ClassList
from finman.core.errors import FinmanError
from finman.play.own_fishery.flow import OwnFisheryFlow
from finman.text import tr
from finman.web.class_site import ClassSite
from finman.web.games import Games
from finman.web.network import Network
from finman.web.open_class import cookie_name
from finman.web.pages.visit import GoTo, Page, Reply, Upload
from finman.web.repeats import LastPost
from finman.web.site import posted
from finman.web.teach.routes import ROUTES
from finman.web.teach.visit import InstructorRoute, InstructorVisit, TakeSeat
from finman.web.uploads import allowing, uploaded


class TeachSite(ClassSite):
    """The private link holds a key, which is swapped for a cookie. Nothing else opens them."""

    def __init__(
        self, classes: ClassList, assignment: Assignment | None, games: Games, network: Network
    ) -> None:
        super().__init__(assignment, games, network.public_url)
        self.classes, self.network, self._key = classes, network, classes.key
        self._instructor_cookie = cookie_name(self._key)
        self._notices: list[str] = []
        self._changing, self._last_post = asyncio.Lock(), LastPost()
        self._own_fishery = OwnFisheryFlow()

    @property
    def private_link(self) -> str:
        """The address that signs the instructor in."""
        return f"{self.network.own_address}teach?key={self._key}"

    def routes(self) -> list[web.RouteDef]:
        own = (web.route(each.method, each.path, partial(self._teach, each)) for each in ROUTES)
        return [*super().routes(), *own]

    def is_instructor(self, request: web.Request) -> bool:
        """Whether this browser has opened the private link."""
        return self._is_key(request.cookies.get(self._instructor_cookie, ""))

    def _is_key(self, given: str) -> bool:
        return hmac.compare_digest(given.encode(errors="replace"), self._key.encode())

    async def _teach(self, route: InstructorRoute, request: web.Request) -> web.Response:
        if self._is_key(request.query.get("key", "")):
            response = self.with_ticket(request, self._instructor_cookie, self._key)
            response.headers["Location"] = "./teach"
            return response
        if not self.is_instructor(request):
            words = tr("These pages are the instructor's. Open the whole link that FINMAN printed.")
            return self.page("notice", 403, words=words)
        try:
            form, uploads = await _form(request, route.most_bytes)
        except web.HTTPRequestEntityTooLarge:
            words = tr("That is too large to send. Go back, and choose something smaller.")
            return self._draw(route, Page("teach/problem", {"words": words}, 413))
        visit = InstructorVisit(
            self, self.classes, self.network, self._notices, form, uploads, self._own_fishery
        )

        posting = route.method == "POST"

        def act() -> Reply:
            try:
                return route.handler(visit)
            except GoTo as elsewhere:
                return elsewhere
            except FinmanError as error:  # the instructor may see the names of their own files
                return Page("teach/problem", {"words": str(error)}, 409)

        def serve() -> web.Response:
            reply = self._last_post.reply(act, route.path, form, uploads) if posting else act()
            if isinstance(reply, TakeSeat):
                return self.with_ticket(request, reply.cookie, reply.ticket)
            return self._draw(route, reply)

        async with self._changing if posting else nullcontext():
            return await self.off_loop(serve, slow=route.slow)

    def _draw(self, route: InstructorRoute, reply: Reply) -> web.Response:
        notices: list[str] = []
        if isinstance(reply, Page):
            notices, self._notices[:] = self._notices[:], []
        return self.answer(
            reply,
            self._last_post,
            here=route.path[1:],
            is_open=self.open_class is not None,
            confirmations=notices,
        )


async def _form(request: web.Request, most: int) -> tuple[dict[str, str], list[Upload]]:
    if request.method != "POST":
        return dict(request.query), []
    request = allowing(request, most)
    return await posted(request), await uploaded(request)
