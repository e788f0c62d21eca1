"""The real server on loopback, and scripted students. It reads /proc, so it needs Linux."""

import asyncio
import html
import os
import re
import subprocess
import sys
import tempfile
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from pathlib import Path

from aiohttp import ClientSession, ClientTimeout, CookieJar
from timing import WALL, Stopwatch

FINMAN = sys.executable, "-m", "finman"


def assignment(edition="classic", years=20):
    """A fishery that can be left alone for some years, and for the term under `first_limit`."""
    scenario = f'status = "developing"\nedition = "{edition}"\nyears = {years}\nseed = 1'
    return f'kind = "assignment"\ntitle = "Load"\n[scenario]\n{scenario}'


def first_limit(edition, number):
    """What a student types in year 1. Students differ, so that their games do."""
    if edition == "modern":
        return {"rule.rule_effort": str(70 + number % 21)}
    return {"measures.effort_limit": f"{0.18 + number % 21 / 1000:.4f}"}


@dataclass
class Server:
    process: int
    folder: Path
    address: str
    code: str
    private_link: str
    sessions: list = field(default_factory=list)
    streams: dict = field(default_factory=dict)  # each student's latest, as it is being opened

    def session(self):
        jar, patience = CookieJar(unsafe=True), ClientTimeout(total=600)
        headers = {"Origin": self.address.rstrip("/")}
        self.sessions.append(
            ClientSession(cookie_jar=jar, headers=headers, timeout=patience, raise_for_status=True)
        )
        return self.sessions[-1]

    @property
    def processor_seconds(self):
        times = (each.rpartition(") ")[2].split()[11:13] for each in self._read("stat"))
        return sum(int(user) + int(system) for user, system in times) / os.sysconf("SC_CLK_TCK")

    @property
    def megabytes(self):
        """Resident."""
        return sum(int(re.search(r"VmRSS:\s+(\d+)", s)[1]) for s in self._read("status")) / 1024

    def _read(self, name):
        """Of the server, and of each game in its terminal."""
        tasks = Path(f"/proc/{self.process}/task").glob("*/children")
        games = [child for task in tasks for child in task.read_text().split()]
        return [Path(f"/proc/{each}/{name}").read_text() for each in (self.process, *games)]


@asynccontextmanager
async def serving(text, *options):
    """A new class with this assignment."""
    with tempfile.TemporaryDirectory() as scratch:
        (folder := Path(scratch, "class")).mkdir()
        (folder / "assignment.toml").write_text(text)
        command = [*FINMAN, "class", "serve", folder, "--port", "0", *options]
        settings = {"PYTHONUNBUFFERED": "1", "FINMAN_HOME": str(Path(scratch, "home"))}
        pipe, environment = subprocess.PIPE, os.environ | settings
        with subprocess.Popen(command, stdout=pipe, text=True, env=environment) as process:
            printed = ""
            while "Ctrl+C" not in printed:
                printed += process.stdout.readline() or sys.exit(f"The server stopped. {printed}")
            patterns = r"(http://\S+)", r"Class code: (\w+)", r"(\S+teach\?key=\S+)"
            server = Server(process.pid, folder, *(re.search(p, printed)[1] for p in patterns))
            try:
                yield server
                for stream in await asyncio.gather(*server.streams.values()):
                    stream.close()
            finally:
                await asyncio.gather(*(session.close() for session in server.sessions))
                process.terminate()


class PageStudent:
    """A browser with a cache and the news. `waits` has the seconds from each tap to its page."""

    def __init__(self, server, number):
        self.server, self.session, self.name = server, server.session(), f"Student {number}"
        self.page, self.waits, self.largest, self._cached = "", [], 0, set()

    async def join(self):
        await self.tap("")
        await self.tap("", code=self.server.code, name=self.name, pin="1234")
        assert "Accept the post" in self.page

    async def accept(self):
        await self.tap("accept", **self.hidden)

    async def end_year(self, **typed):
        """By as many taps as it takes: a dilemma must be seen, and a change reviewed."""
        stamp = self.hidden["stamp"]
        for _ in range(4):
            await self.tap("year", **self.hidden, **typed, go="end")
            if self.over or self.hidden["stamp"] != stamp:
                return
        raise AssertionError(f"{self.name} could not end a year")

    @property
    def over(self):
        return 'id="year"' not in self.page

    @property
    def hidden(self):
        return dict(re.findall(r'name="(stamp|step)" value="([^"]*)"', self.page))

    async def tap(self, path, **form):
        watch, address = Stopwatch(WALL), self.server.address + path
        async with (
            self.session.post(address, data=form) if form else self.session.get(address) as got
        ):
            self.page = await got.text()
        parts = set(re.findall(r'="(static/[^"]+)"', self.page)) - self._cached
        await asyncio.gather(*map(self._fetch, parts))
        self.waits.append(watch.seconds)
        self.largest = max(self.largest, len(self.page.encode()))
        if stream := self.server.streams.pop(self.name, None):
            (await stream).close()
        if "static/class_news.js" in self.page:  # each page opens one of its own, once it is shown
            self.server.streams[self.name] = asyncio.create_task(self._listen())

    async def _listen(self):
        asking = {"Accept": "text/event-stream"}
        return await self.session.get(self.server.address + "news", headers=asking)

    async def _fetch(self, part):
        async with self.session.get(self.server.address + html.unescape(part)) as got:
            await got.read()
            if "immutable" in got.headers["Cache-Control"]:
                self._cached.add(part)


class TerminalStudent:
    """The same student at /terminal, less the page and its script."""

    def __init__(self, server, number):
        self.server, self.session, self.name = server, server.session(), f"Student {number}"
        self.year = 0

    async def join(self):
        form, address = (
            {"code": self.server.code, "name": self.name, "pin": "1234"},
            self.server.address,
        )
        (await self.session.post(address, data=form, allow_redirects=False)).release()
        self.socket = await self.session.ws_connect(f"{address}ws?width=120&height=40")
        self._drawn = asyncio.Queue()
        self._reader = asyncio.create_task(self._read())
        await self._until("Accept the post")

    async def accept(self):
        await self.socket.send_json(["stdin", "\r"])
        await self._until("As you arrive")

    async def end_year(self):
        self.year += 1
        await self.socket.send_json(["stdin", "n"])
        await self._until(f"News of year {self.year}")

    async def _until(self, words):
        shown = b""
        while words not in re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", shown.decode(errors="ignore")):
            shown += await self._drawn.get() or sys.exit(f"{self.name} lost the connection.")

    async def _read(self):
        """All the time, since the server hangs up on a browser that leaves its pings unanswered."""
        async for message in self.socket:
            if isinstance(message.data, bytes) and message.data:
                self._drawn.put_nowait(message.data)
        self._drawn.put_nowait(b"")
