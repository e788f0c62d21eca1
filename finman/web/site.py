"""What a class's server and one person's have in common: guards, the pages and the terminal.

Every address in a page is relative, so that it works under any host name or path prefix.
"""

import asyncio
import contextvars
import gzip
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from typing import TypeVar
from urllib.parse import urlsplit
from weakref import WeakKeyDictionary

from aiohttp import web
from aiohttp.http import HttpProcessingError
from aiohttp.typedefs import Handler

from finman.core.errors import FinmanError
from finman.core.languages import VARIABLE
from finman.text import tr
from finman.text.language import current_language
from finman.text.messages import translated
from finman.web.drawing import render
from finman.web.games import Games, window
from finman.web.language import choose_language, in_readers_language
from finman.web.pages.routes import ROUTES
from finman.web.pages.visit import LONGEST_MESSAGE, Download, GoTo, Page, PageRoute, Reply, Visit
from finman.web.players import Player
from finman.web.repeats import LastPost
from finman.web.static_files import static_file
from finman.web.uploads import allowing, uploaded

HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}
T = TypeVar("T")


class Site(ABC):
    """A server of games. A subclass says who may play, and which game."""

    title = "FINMAN"

    def __init__(self, games: Games, public_url: str | None = None) -> None:
        self.games, self._public = games, urlsplit(public_url or "")
        self._slow_work = ThreadPoolExecutor(1)
        # Two, so that one may wait for the disk. More would only fight over the interpreter.
        self._page_work = ThreadPoolExecutor(2)
        self._last_posts: WeakKeyDictionary[Player, LastPost] = WeakKeyDictionary()

    @abstractmethod
    def player(self, request: web.Request) -> str | None:
        """Who has signed in, if anyone."""

    @abstractmethod
    def seated(self, player: str) -> Player:
        """Their place at the pages."""

    @abstractmethod
    async def stranger(self, request: web.Request) -> web.Response:
        """The first page, for somebody who has not signed in."""

    @abstractmethod
    async def terminal(self, player: str) -> web.Response:
        """The page that holds the terminal."""

    @abstractmethod
    async def environment(self, player: str) -> Mapping[str, str]:
        """What tells a game process whose game to open."""

    @abstractmethod
    def routes(self) -> list[web.RouteDef]:
        """Its own pages, beside the player's, the terminal and the static files."""

    def note_presence(self, player: str, present: bool) -> None:  # noqa: B027
        """Called every few seconds while a player is connected, and when they leave."""

    async def alive(self, request: web.Request) -> web.Response:
        """Tells an open page that the server is still there."""
        return web.Response(status=204)

    def application(self) -> web.Application:
        """The routes, with and without the public address's prefix."""
        app = web.Application(
            middlewares=[_deliver, in_readers_language, self._guard],
            client_max_size=LONGEST_MESSAGE,
        )
        routes = [
            *self.routes(),
            *(web.route(each.method, each.path, partial(self._visit, each)) for each in ROUTES),
            web.get("/alive", self.alive),
            web.get("/language", choose_language),
            web.get("/terminal", self._terminal),
            web.get("/ws", self._socket),
            web.get("/download/{key}", self._download),
            web.get("/static/{name}", static_file),
        ]
        # Some proxies strip the prefix and some pass it on.
        for prefix in dict.fromkeys(["", self._public.path.rstrip("/")]):
            app.add_routes(web.route(r.method, prefix + r.path, r.handler) for r in routes)
            if prefix:
                app.router.add_get(prefix, _add_slash)
        app.on_shutdown.append(lambda _: self.games.stop_all())
        return app

    def page(self, template: str, status: int = 200, **values: object) -> web.Response:
        """A template, filled in and worded in the reader's language."""
        return self.answer(Page(template, values, status))

    def answer(self, reply: Reply, last: LastPost | None = None, **shared: object) -> web.Response:
        """A handler's reply as HTTP. `shared` goes to a page beside its own values."""
        if isinstance(reply, GoTo):
            return see_other(reply.address)
        if isinstance(reply, Download):
            return attachment(*reply)
        text = render(reply.template, {"title": translated(self.title), **shared, **reply.values})
        text = last.named_in(text) if last else text
        return web.Response(text=text, content_type="text/html", status=reply.status)

    async def off_loop(self, work: Callable[[], T], *, slow: bool = False) -> T:
        """Slow work takes its turn in one thread, and so leaves the others for ordinary pages."""
        executor, context = self._slow_work if slow else self._page_work, contextvars.copy_context()
        return await asyncio.get_running_loop().run_in_executor(executor, context.run, work)

    def with_ticket(self, request: web.Request, cookie: str, ticket: str) -> web.Response:
        """Send the browser to the first page, with this ticket in its cookie. Empty removes it."""
        response = see_other("./")
        response.set_cookie(
            cookie,
            ticket,
            path="",  # so the browser keeps it to the prefix that it used
            max_age=None if ticket else 0,
            secure=request.headers.get("Origin", self._public.geturl()).startswith("https:"),
            httponly=True,
            samesite="Lax",
        )
        return response

    @web.middleware
    async def _guard(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        origin = request.headers.get("Origin")
        if origin is not None and not self._is_ours(origin, request):
            raise web.HTTPForbidden(text=tr("This request came from another site."))
        try:
            response = await handler(request)
        except FinmanError as error:
            print(error)  # it may name the instructor's files, so the browser is told less
            words = tr(
                "Something is wrong on the server. Your instructor's window shows the cause."
            )
            response = self.page("notice", 500, words=words)
        except web.HTTPClientError as refusal:
            if isinstance(refusal, web.HTTPForbidden):
                raise
            response = self._refused(request, refusal)
        if not response.prepared:
            response.headers.update(HEADERS)
            response.headers.setdefault("Cache-Control", "no-store")
        return response

    def _refused(self, request: web.Request, refusal: web.HTTPClientError) -> web.Response:
        # A mistyped address may be at any depth, and the frame's own addresses are relative.
        path = request.rel_url.raw_path.removeprefix(self._public.path.rstrip("/") + "/")
        root = "../" * path.removeprefix("/").count("/")
        response = self.page(
            "notice", refusal.status, words=_refusal_words(refusal.status), root=root
        )
        if allowed := refusal.headers.get("Allow"):
            response.headers["Allow"] = allowed
        return response

    def _is_ours(self, origin: str, request: web.Request) -> bool:
        public = f"{self._public.scheme}://{self._public.netloc}"
        return origin.lower() in (
            f"http://{request.host}".lower(),
            f"https://{request.host}".lower(),
            public.lower(),
        )

    async def _visit(self, route: PageRoute, request: web.Request) -> web.Response:
        if (key := self.player(request)) is None or "key" in request.query:
            return await self.stranger(request) if route.path == "/" else see_other("./")
        player = self.seated(key)
        visit = Visit(player, request.query)
        if route.method == "POST":
            request = allowing(request, route.most_bytes if player.folders else LONGEST_MESSAGE)
            visit = Visit(player, await posted(request), True, await uploaded(request))

        last = self._last_posts.setdefault(player, LastPost())

        def act() -> Reply:
            try:
                with nullcontext() if route.slow else player.undisturbed():
                    return route.handler(visit)
            except GoTo as elsewhere:
                return elsewhere

        def serve() -> web.Response:
            self.note_presence(key, True)
            reply = (
                last.reply(act, route.path, visit.form, visit.uploads) if visit.posted else act()
            )
            notices: list[str] = []
            if isinstance(reply, Page):
                notices, player.notices = player.notices, []
            return self.answer(reply, last, player=player, notices=notices)

        async with player.turn:
            player.last_seen = time.monotonic()
            return await self.off_loop(serve, slow=route.slow)

    async def _terminal(self, request: web.Request) -> web.Response:
        player = self.player(request)
        return see_other("./") if player is None else await self.terminal(player)

    async def _socket(self, request: web.Request) -> web.StreamResponse:
        player = self.player(request)
        if player is None or "Origin" not in request.headers:
            raise web.HTTPForbidden(text=tr("Sign in first."))
        width, height = (request.query.get(side, "")[:4] for side in ("width", "height"))
        size = (
            window(int(width), int(height))
            if width.isdecimal() and height.isdecimal()
            else (80, 24)
        )
        language = current_language()
        environment = {**await self.environment(player), VARIABLE: language.file or "en"}
        socket = web.WebSocketResponse(heartbeat=30, max_msg_size=LONGEST_MESSAGE, timeout=2)
        await socket.prepare(request)

        def still_signed_in() -> bool:
            self.note_presence(player, True)
            return self.player(request) == player

        await self.games.play(player, socket, environment, size, still_signed_in)
        self.note_presence(player, player in self.games.running)
        return socket

    async def _download(self, request: web.Request) -> web.StreamResponse:
        key, downloads = request.match_info["key"], self.games.downloads
        try:
            download = await downloads.get_download_metadata(key)
        except KeyError:
            raise web.HTTPNotFound from None
        if download.app_service is not self.games.running.get(self.player(request) or ""):
            raise web.HTTPNotFound
        return attachment(
            download.file_name, b"".join([part async for part in downloads.download(key)])
        )


async def posted(request: web.Request) -> dict[str, str]:
    """A form's fields of text. Of several with one name, the last counts."""
    if (size := request.content_length or 0) > request.client_max_size:
        raise web.HTTPRequestEntityTooLarge(request.client_max_size, size)  # without waiting for it
    try:
        form = await request.post()
    except (ValueError, LookupError, RuntimeError, HttpProcessingError, web.RequestPayloadError):
        raise web.HTTPBadRequest from None
    # Some encodings can spell half a character, which no file could hold.
    return {
        key: value.encode(errors="replace").decode()
        for key, value in form.items()
        if isinstance(value, str)
    }


def attachment(name: str, content: bytes, kind: str = "text/html") -> web.Response:
    """`name` is one of ours, never a student's."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return web.Response(body=content, content_type=kind, charset="utf-8", headers=headers)


def see_other(place: str) -> web.Response:
    """Send the browser to another address."""
    return web.Response(status=303, headers={"Location": place})


def _refusal_words(status: int) -> str:
    if status == web.HTTPRequestEntityTooLarge.status_code:
        return tr("That is too large to send. Go back, and choose something smaller.")
    if status == web.HTTPBadRequest.status_code:
        return tr("That form could not be read. Go back, and try again.")
    return tr("There is no page at this address.")


@web.middleware
async def _deliver(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Compress, and hang up: a browser would keep six connections idle, each an open file."""
    try:
        response = await handler(request)
    except web.HTTPException as refusal:
        refusal.force_close()
        raise
    if isinstance(response, web.Response) and response.content_type.startswith("text/"):
        response.headers["Vary"] = "Accept-Encoding"
        accepted = "gzip" in request.headers.get("Accept-Encoding", "")
        if accepted and isinstance(response.body, bytes):
            # The quickest level, and here: handing a page to a thread costs more than packing it.
            response.body = gzip.compress(response.body, 1, mtime=0)
            response.headers["Content-Encoding"] = "gzip"
    if response.status != web.HTTPSeeOther.status_code:  # whose next request comes at once
        response.force_close()
    return response


async def _add_slash(request: web.Request) -> web.Response:
    return see_other(f"{request.path}/")
