"""The debrief, a tab for each of its parts."""

from textual.app import ComposeResult
from textual.binding import Binding

from finman.game.records import LONGEST_COMMENT
from finman.play.controller import GameController
from finman.terminal.dialogs import Prompt
from finman.terminal.reports.blocks import BlocksPage
from finman.terminal.screens.page import BACK, HELP, TABLE
from finman.terminal.screens.saving import SavingPage
from finman.terminal.widgets.bar import Key, TabBar
from finman.terminal.widgets.menu import Menu
from finman.text import tr
from finman.views.debrief import Debrief, DebriefPart


class DebriefScreen(SavingPage):
    """Shows one part at a time, and passes on comments and retries."""

    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("left", "turn(-1)", priority=True),
        Binding("right", "turn(1)", priority=True),
        Binding("b", "branch"),
        Binding("c", "comment"),
        Binding("p", "print"),
        Binding("escape,q", "back"),
    ]
    help_topic = "debrief"

    def __init__(self, controller: GameController) -> None:
        super().__init__(controller)
        self.debrief = Debrief(controller.revealed(), controller.mark_scheme)
        self._allowed = controller.permissions
        self.tab, self._tabs = DebriefPart.FINDINGS, TabBar(gap="", id="steps")

    def body(self) -> ComposeResult:
        yield self._tabs

    async def on_mount(self) -> None:
        self.heading.show(self.debrief.title)
        await self.action_open(self.tab)

    async def action_open(self, tab: str) -> None:
        self.tab, parts = DebriefPart(tab), self.debrief.parts.items()
        self._tabs.show([Key("", name, f"screen.open('{key}')", key == tab) for key, name in parts])
        part = self.debrief.part(self.tab, with_chart=self.app.tall)
        page = BlocksPage(part.blocks, self.app.palette)
        await self.query(BlocksPage).remove()
        await self.query_one("#body").mount(page)
        self.set_focus(next(iter(page.query("Menu, Panel")), None))
        if self.tab is DebriefPart.YEARS and self._allowed.may_branch:
            keys = [Key("b", tr("Retry from here"), "branch")]
        else:
            keys = [Key("←→", tr("Pages")), *([TABLE] if page.query("Plot") else [])]
        keys += [Key("c", tr("Comment"), "comment")] * self._allowed.may_comment
        self.keys.show([*keys, Key("p", tr("Web page"), "print"), BACK, HELP])

    async def action_turn(self, way: int) -> None:
        tabs = list(self.debrief.parts)
        await self.action_open(tabs[(tabs.index(self.tab) + way) % len(tabs)])

    async def action_branch(self) -> None:
        if not self._allowed.may_branch or DebriefPart.YEARS not in self.debrief.parts:
            return
        if year := self._year:
            self.attempt(lambda: self.app.show_game(self.controller.branch(year), replace=True))
        else:
            await self.action_open(DebriefPart.YEARS)

    def action_comment(self) -> None:
        year = self._year

        async def keep(text: str | None) -> None:
            if text:
                self.attempt(lambda: self.controller.comment(text, year))
                await self.action_open(self.tab)
                for menu in self.query(Menu) if year else ():
                    menu.highlighted = (year or 1) - 1

        if self._allowed.may_comment:
            about = (
                tr("A comment on year {year}, for its player:", year=year)
                if year
                else tr("A comment on the whole game, for its player:")
            )
            self.app.ask(Prompt(tr("Comment"), about, longest=LONGEST_COMMENT), keep)

    def action_print(self) -> None:
        self.deliver(f"debrief-{self.debrief.record.identity[:6]}", self.debrief.document)

    @property
    def _year(self) -> int | None:
        return self.query_one(BlocksPage).chosen + 1 if self.tab is DebriefPart.YEARS else None
