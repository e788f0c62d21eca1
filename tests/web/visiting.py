"""Browsers with no script, for a real server on loopback."""

import asyncio
import re
from html.parser import HTMLParser

from aiohttp import ClientSession, CookieJar, WSMsgType

from finman.classroom.attempts import Attempt
from finman.game.records import Draft

PATIENCE = 60


class Browser:
    def __init__(self, session, address, code):
        self.session, self.address, self.code = session, address, code
        self.origin = {"Origin": re.match(r"http://[^/]+", address)[0]}

    async def get(self, path=""):
        async with self.session.get(self.address + path) as answer:
            return answer.status, await answer.text()

    async def sign_in(self, name="Ana", pin="1234", **more):
        form = {"code": self.code, "name": name, "pin": pin, **more}
        async with self.session.post(self.address, data=form, headers=self.origin) as answer:
            return answer.status, await answer.text()

    async def open(self, path=""):
        return Shown(self, *await self.get(path))

    async def connect(self, headers=None):
        headers = self.origin if headers is None else headers
        return Desk(await self.session.ws_connect(self.address + "ws", headers=headers))


class Desk:
    def __init__(self, socket):
        self.socket, self.seen = socket, ""

    async def until(self, words):
        """Reads the screen until it has shown these words, and gives all that it showed."""
        shown = b""
        async with asyncio.timeout(PATIENCE):
            while words not in (
                text := re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", shown.decode(errors="ignore"))
            ):
                message = await self.socket.receive()
                assert message.type in (WSMsgType.BINARY, WSMsgType.TEXT), (message, text)
                shown += message.data if message.type is WSMsgType.BINARY else message.data.encode()
        self.seen += text
        return text

    async def press(self, keys, until):
        await self.socket.send_json(["stdin", keys])
        return await self.until(until)

    async def sit_down(self):
        await self.until("Accept the post")
        await self.press("\r", "As you arrive")

    async def closing_code(self):
        async with asyncio.timeout(PATIENCE):
            async for _ in self.socket:
                pass
        return self.socket.close_code


class Shown(HTMLParser):
    """A page, and the form that it would post with no script."""

    def __init__(self, browser, status, html, address=""):
        super().__init__()
        self.browser, self.status, self.html = browser, status, html
        self.address = address  # where a post led, which Back would ask for
        self.fields, self.invalid, self._select, words = {}, [], None, []
        self.handle_data = words.append
        self.feed(html)
        self.text = " ".join(" ".join(words).split())

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "select":
            self._select = given["name"]
        elif tag == "option" and "selected" in given:
            self.fields[self._select] = given["value"]
        elif tag == "input" and "name" in given and "disabled" not in given:
            if given.get("type") not in ("radio", "checkbox") or "checked" in given:
                self.fields[given["name"]] = given.get("value", "")
            if given.get("aria-invalid") == "true":
                self.invalid.append(given["name"])

    async def post(self, path="year", typed=(), **button):
        browser, form = self.browser, self.fields | dict(typed) | button
        address = browser.address + path
        async with browser.session.post(address, data=form, headers=browser.origin) as answer:
            led_to = str(answer.url).removeprefix(browser.address)
            return Shown(browser, answer.status, await answer.text(), led_to)


async def browser_at(stack, address, code):
    session = await stack.enter_async_context(ClientSession(cookie_jar=CookieJar(unsafe=True)))
    return Browser(session, address, code)


def seat_of(room, label):
    return next(seat for seat, student in room.class_folder.students() if student.label == label)


def finish(room, label):
    attempt = Attempt.latest(seat_of(room, label), room.site.assignment.terms, room.class_folder)
    while not attempt.game.over:
        attempt.game.keep_draft(Draft(plan=attempt.game.draft.plan, note=f"{label}'s secret"))
        attempt.end_year()
    attempt.save()
    return attempt
