"""One person's game in their own browser."""

import hmac
import secrets
import socket
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from aiohttp import web
from pydantic import Field

from finman.classroom.seat import read_stored, write_stored
from finman.core.errors import FinmanError
from finman.core.schema import Schema
from finman.text import tr
from finman.web.games import Games
from finman.web.listening import LOOPBACK, listen
from finman.web.open_class import cookie_name
from finman.web.players import Player
from finman.web.site import Site, see_other

IDLE_SECONDS = 12 * 3600


class _Address(Schema):
    key: str = Field(default_factory=lambda: secrets.token_urlsafe(16), pattern=r"^[\w-]{22,}$")
    port: int = Field(default=0, ge=0, le=65535)


def listen_as_before(home: Path, port: int) -> tuple[socket.socket, str]:
    """A socket and a key. Both are the last server's if they can be, so that its pages go on."""
    file, last, listener = home / "web" / "address.json", _Address(), None
    with suppress(FinmanError):
        last = read_stored(_Address, file)
        listener = None if port else listen(LOOPBACK, last.port)
    listener = listener or listen(LOOPBACK, port)
    with suppress(FinmanError):  # the game can be played without it
        write_stored(_Address(key=last.key, port=listener.getsockname()[1]), file)
    return listener, last.key


class SoloSite(Site):
    """The printed address holds a key, so that no other user or web page can take the game."""

    def __init__(self, player: Player, environment: Mapping[str, str], key: str = "") -> None:
        super().__init__(Games(1, IDLE_SECONDS))
        self.key, self._environment = key or _Address().key, environment
        self._player = player
        self._cookie = cookie_name(self.key)

    def routes(self) -> list[web.RouteDef]:
        return []

    def player(self, request: web.Request) -> str | None:
        return "player" if self._is_key(request.cookies.get(self._cookie, "")) else None

    async def environment(self, player: str) -> Mapping[str, str]:
        return self._environment

    def seated(self, player: str) -> Player:
        return self._player

    async def alive(self, request: web.Request) -> web.Response:
        """After a restart, an open page brings its game back, so that its links lead on."""
        if self.player(request) and not self._player.turn.locked():
            self._player.turn_to(request.query.get("stamp", ""), unless_playing=True)
        return await super().alive(request)

    async def terminal(self, player: str) -> web.Response:
        return self.page("terminal")

    async def stranger(self, request: web.Request) -> web.Response:
        if self._is_key(request.query.get("key", "")):
            return self.with_ticket(request, self._cookie, self.key)
        if self.player(request):
            return see_other("./")
        return self.page("notice", 403, words=tr("Open the whole address that FINMAN printed."))

    def _is_key(self, given: str) -> bool:
        return hmac.compare_digest(given.encode(errors="replace"), self.key.encode())
