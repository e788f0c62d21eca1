"""Announcements and the news of each sea, pushed to students' pages as server-sent events."""

import asyncio
import json
import time
from collections.abc import Callable
from contextlib import suppress

from aiohttp import web

from finman.classroom.announcements import ClassState, announcements
from finman.classroom.seas.class_sea import SeaNews
from finman.classroom.seat import PRESENCE_SECONDS, Seat
from finman.core.errors import FinmanError
from finman.web.open_class import OpenClass

TICK = 1.0  # seconds between looks at the class's folder, which other commands change too
RETRY = 5000  # milliseconds before a browser connects again
# It spares a page asking whether the server is there, and no proxy takes the stream for idle.
_BEAT = b"event: beat\ndata\n\n"
_HEADERS = {
    "Content-Type": "text/event-stream",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Accel-Buffering": "no",  # or nginx would hold each event back
}


class NewsStreams:
    """Each is an open file. Beyond the `most`, a page is answered once and asks again later."""

    def __init__(self, most: int) -> None:
        self.most, self.open = most, 0
        self._stopping = False
        self._changes: dict[int, asyncio.Event] = {}  # by the number of a sea, or 0 for none
        self._latest: tuple[OpenClass, float, ClassState] | None = None

    async def stop(self, _: web.Application) -> None:
        """End them all, so that the server need not wait for them."""
        self._stopping = True
        for sea in list(self._changes):
            self.wake(sea)

    def wake(self, sea: int) -> None:
        """Have this sea's streams look now, and not at their next tick."""
        if change := self._changes.pop(sea, None):
            change.set()

    async def serve(
        self, request: web.Request, open_class: OpenClass, seat: Seat, signed_in: Callable[[], bool]
    ) -> web.StreamResponse:
        """Send the announcements now, and again whenever they change."""
        response = web.StreamResponse(headers=_HEADERS)
        response.force_close()
        await response.prepare(request)
        stays = self.open < self.most and "text/event-stream" in request.headers.get("Accept", "")
        self.open += 1
        try:
            with suppress(ConnectionError, FinmanError):  # the browser will try again
                await response.write(f"retry: {RETRY}\n\n".encode())
                sent, noted = None, float("-inf")
                sea, told = open_class.sea_of(seat.id), None
                while request.transport and not self._stopping:
                    change = self._changes.setdefault(sea.number if sea else 0, asyncio.Event())
                    if time.monotonic() - noted >= PRESENCE_SECONDS:
                        if not signed_in():
                            break
                        seat.note_presence()
                        noted = time.monotonic()
                    await response.write(_BEAT)
                    if (state := self._state(open_class)) != sent:
                        notes = [note._asdict() for note in announcements(state, sent)]
                        await response.write(f"data: {json.dumps(notes)}\n\n".encode())
                        sent = state
                    if sea and (news := sea.news(state.controls)) != told:
                        await response.write(_sea_event(told := news))
                    if not stays:
                        break
                    with suppress(TimeoutError):
                        async with asyncio.timeout(TICK):
                            await change.wait()
        finally:
            self.open -= 1
        return response

    def _state(self, open_class: OpenClass) -> ClassState:
        """One reading serves every stream that asks at about the same time."""
        latest, now = self._latest, time.monotonic()
        if latest is None or latest[0] is not open_class or now - latest[1] > TICK / 20:
            state = ClassState.read(open_class.class_folder, open_class.assignment.terms)
            latest = self._latest = open_class, now, state
        return latest[2]


def _sea_event(news: SeaNews) -> bytes:
    """With the seconds that are left, since a phone's clock may be wrong."""
    data = {"year": news.year, "waiting": news.waiting_for, "left": news.seconds_left}
    return f"event: sea\ndata: {json.dumps(data)}\n\n".encode()
