"""A class's server."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from aiohttp import web

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.seat import Seat
from finman.classroom.student_report import revealed_attempt, student_debrief, student_report
from finman.core.errors import FinmanError
from finman.documents.html import page
from finman.text import tr, tr_count
from finman.web.capacity import streams_that_fit
from finman.web.games import Games
from finman.web.news_stream import NewsStreams
from finman.web.open_class import OpenClass
from finman.web.pages.visit import Download, Page, PageRoute, Reply, Visit
from finman.web.players import SeatedStudent
from finman.web.sign_in import NameTakenError
from finman.web.site import Site, posted
from finman.web.timekeeper import Timekeeper


class ClassSite(Site):
    """The sign-in, each student's game, and their report."""

    def __init__(
        self, assignment: Assignment | None, games: Games, public_url: str | None = None
    ) -> None:
        super().__init__(games, public_url)
        self.open_class: OpenClass | None = None
        self.news = NewsStreams(streams_that_fit(games.most))
        self.open(assignment)

    def open(self, assignment: Assignment | None) -> None:
        """Let students into this class, and into no other."""
        self.open_class = OpenClass(assignment) if assignment else None
        self.title = assignment.exercise.lesson.title if assignment else Site.title

    @property
    def assignment(self) -> Assignment:
        """That of the open class."""
        return self._class.assignment

    @property
    def class_folder(self) -> ClassFolder:
        """That of the open class."""
        return self._class.class_folder

    @property
    def _class(self) -> OpenClass:
        if self.open_class is None:  # it was closed in the middle of a request
            raise web.HTTPSeeOther("./")
        return self.open_class

    def routes(self) -> list[web.RouteDef]:
        reports = (
            PageRoute("GET", "/my-report", self._any_report, slow=True),
            PageRoute("GET", "/report", self._report_file, slow=True),
        )
        return [
            web.post("/", self._sign_in),
            web.post("/leave", self._sign_out),
            *(web.get(each.path, partial(self._visit, each)) for each in reports),
            web.get("/news", self._news),
        ]

    def application(self) -> web.Application:
        application = super().application()
        application.on_shutdown.append(self.news.stop)
        application.cleanup_ctx.append(Timekeeper(lambda: self.open_class, self.news).running)
        return application

    def player(self, request: web.Request) -> str | None:
        if self.open_class is None:
            return None
        seat = self.class_folder.holder_of(request.cookies.get(self._class.cookie, ""))
        return seat.id if seat else None

    async def environment(self, player: str) -> Mapping[str, str]:
        if self.assignment.nations:
            raise web.HTTPForbidden(text=_only_in_pages())
        seat = self._class.seat(player)
        async with self.seated(player).turn:
            await asyncio.to_thread(deal_first_game, self.assignment, seat)
        assignment = self.assignment.as_edited
        # The seat is the game's whole home, so that nothing of the instructor's is in its reach.
        return {
            "FINMAN_HOME": str(seat.folder),
            # A weight that was left out depends on the edition, so it must stay left out.
            "FINMAN_TERMS": assignment.terms.model_dump_json(exclude_unset=True),
            "FINMAN_GOALS": assignment.exercise.lesson.model_dump_json(include={"title", "goals"}),
        }

    def note_presence(self, player: str, present: bool) -> None:
        if open_class := self.open_class:
            open_class.seat(player).note_presence(present)

    def seated(self, player: str) -> SeatedStudent:
        return self._class.seated(player)

    async def stranger(self, request: web.Request) -> web.Response:
        if self.open_class is None:
            words = tr("No class is open yet. This page will open it when your instructor does.")
            return self.page("notice", words=words, retry=True)
        return self.page("sign_in", form={"code": request.query.get("code", "")})

    async def terminal(self, player: str) -> web.Response:
        if self.assignment.nations:
            return self.page("notice", words=_only_in_pages())
        if not self.games.has_room_for(player):
            words = tr_count(
                "The server has room for {count} game, and is full. Your game will open when "
                "there is room.",
                "The server has room for {count} games, and is full. Your game will open when "
                "there is room.",
                self.games.most,
            )
            return self.page("notice", 503, words=words, retry=True)
        return self.page("terminal", student=self._class.seat(player).student.label)

    async def _sign_in(self, request: web.Request) -> web.Response:
        form, joining = await posted(request), self._class
        code, name, pin = (form.get(key, "") for key in ("code", "name", "pin"))
        try:
            seat = await joining.admission.admit(
                request.remote or "", code, name, pin, "namesake" in form, form.get("student_id")
            )
        except FinmanError as error:
            shown = {
                "code": code[:20],
                "name": name[:80],
                "student_id": form.get("student_id", "")[:100],
            }
            return self.page(
                "sign_in", 403, form=shown, problem=error, taken=isinstance(error, NameTakenError)
            )
        return self.with_ticket(request, joining.cookie, joining.class_folder.ticket(seat))

    async def _news(self, request: web.Request) -> web.StreamResponse:
        if (player := self.player(request)) is None:
            raise web.HTTPForbidden(text=tr("Sign in first."))
        joined = self._class

        def signed_in() -> bool:  # a class that is opened again has other seas in memory
            return self.open_class is joined and self.player(request) == player

        return await self.news.serve(request, joined, joined.seat(player), signed_in)

    async def _sign_out(self, request: web.Request) -> web.Response:
        return self.with_ticket(request, self._class.cookie, "")

    def _any_report(self, visit: Visit) -> Page:
        return Page("student_report", {"report": student_report(self.assignment, _seat(visit))})

    def _report_file(self, visit: Visit) -> Reply:
        if attempt := revealed_attempt(self.assignment, _seat(visit)):
            debrief = student_debrief(self.assignment, attempt.game)
            return Download("finman-report.html", page(debrief))
        return replace(self._any_report(visit), status=403)


def _seat(visit: Visit) -> Seat:
    """With a game in it, even if this is their first page."""
    assert isinstance(visit.player, SeatedStudent)
    visit.player.game()
    return visit.player.seat


def _only_in_pages() -> str:
    return tr("This class shares its seas, so it is played in the pages, and not in the terminal.")
