"""The server's port, which an instructor can open to the room while it runs."""

import asyncio
import gc
import ipaddress
import socket
from contextlib import suppress

from aiohttp import web

from finman.core.errors import FinmanError
from finman.text import tr, tr_count
from finman.web import listening
from finman.web.games import Games
from finman.web.site import Site

EVERY_INTERFACE = "0.0.0.0"


class Network:
    """Who can reach the server, and at which addresses."""

    def __init__(self, listener: socket.socket, public_url: str | None = None) -> None:
        self.public_url = public_url
        self._loop: asyncio.AbstractEventLoop
        self._runner: web.AppRunner
        self._site: web.SockSite
        self._take(listener)

    @property
    def only_this_computer(self) -> bool:
        """Behind a proxy, loopback is enough for the room."""
        return self.is_loopback and not self.public_url

    @property
    def own_address(self) -> str:
        """For the instructor: on loopback if it can be, so that their key crosses no network."""
        if self.public_url or not ipaddress.ip_address(self._host).is_unspecified:
            return self.addresses[0]
        return f"http://{'[::1]' if ':' in self._host else listening.LOOPBACK}:{self._port}/"

    def run(self, site: Site) -> None:
        """Serve until Ctrl+C."""
        _warn_of_few_files(site.games)
        # A full collection walks every game in memory, and would stall a large class.
        gc.set_threshold(50_000, 10, 100)
        with asyncio.Runner() as events:
            events.run(self.start(site.application(), handle_signals=True))
            with suppress(web.GracefulExit, KeyboardInterrupt):
                events.get_loop().run_forever()
            events.run(self.stop())

    async def start(self, application: web.Application, handle_signals: bool = False) -> None:
        """Begin to answer."""
        self._loop = asyncio.get_running_loop()
        self._runner = web.AppRunner(
            application, handle_signals=handle_signals, access_log=None, shutdown_timeout=5
        )
        await self._runner.setup()
        await self._answer()

    async def stop(self) -> None:
        """Close the port, and let each game save."""
        await self._runner.cleanup()

    def let_in_the_room(self, wanted: bool) -> None:
        """Open the port to the network, or close it again. Call it off the event loop."""
        host = EVERY_INTERFACE if wanted else listening.LOOPBACK
        asyncio.run_coroutine_threadsafe(self._move(host), self._loop).result()

    async def _move(self, host: str) -> None:
        await self._site.stop()  # first, since Linux lets only one socket have the port
        try:
            self._take(listening.listen(host, self._port))
        except FinmanError as error:
            self._take(listening.listen(self._host, self._port))
            # Its own remedy is for a command, and this one is read on a page.
            remedy = tr("Stop any other server on this computer, and try again.")
            raise FinmanError(error.problem, remedy) from None
        finally:
            await self._answer()

    def _take(self, listener: socket.socket) -> None:
        self._listener, self.is_loopback = listener, listening.is_private(listener)
        self._host, self._port = listener.getsockname()[:2]
        public = self.public_url
        self.addresses = [public.rstrip("/") + "/"] if public else listening.addresses(listener)

    async def _answer(self) -> None:
        self._site = web.SockSite(self._runner, self._listener, backlog=1024)
        await self._site.start()


def network_warning() -> str:
    """What it means to let the network in."""
    return tr(
        "Anyone who can reach this computer over the network can open the sign-in page,"
        " and anyone with the code can join. Nothing is encrypted: on a network that "
        "you do not trust, put an HTTPS proxy in front."
    )


def _warn_of_few_files(games: Games) -> None:
    if games.most < games.wanted:
        warning = tr_count(
            "This computer's limit on open files leaves room for only {count} game at once. "
            "Other students will wait. To let in more, raise the limit (ulimit -n).",
            "This computer's limit on open files leaves room for only {count} games at once. "
            "Other students will wait. To let in more, raise the limit (ulimit -n).",
            games.most,
        )
        print(warning, flush=True)
