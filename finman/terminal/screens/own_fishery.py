"""Your own fishery: from files to a game."""

import asyncio
import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widget import Widget
from textual.widgets import Static
from textual.worker import get_current_worker

from finman.core.errors import FinmanError
from finman.play.controller import GameController
from finman.play.own_fishery.files import example_file
from finman.play.own_fishery.fitting import Fitting
from finman.play.own_fishery.flow import FlowStep, OwnFisheryFlow
from finman.tables import TableFile
from finman.terminal.dialogs import Prompt
from finman.terminal.forms.own_fishery import DoubtsStep, FilesStep, GameDialog, SeriesStep, said
from finman.terminal.reports.blocks import BlocksPage
from finman.terminal.screens.page import BACK, CHANGE, CHOOSE, HELP, MOVE, TABLE, FramedScreen
from finman.terminal.widgets.bar import Key, TabBar
from finman.terminal.widgets.chooser import Chooser
from finman.terminal.widgets.file_picker import MarkingMenu
from finman.text import Message, tr
from finman.views import own_fishery as views
from finman.views.choice_fields import Answers
from finman.views.own_game import GameView, game_view
from finman.views.own_series import series_view

FIND = Key("/", Message("Find"), "find")
BAR_WIDTH = 40


class OwnFisheryScreen(FramedScreen):
    """Draws the flow's step. Reading and fitting are done in the background."""

    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("enter", "onward", priority=True),
        Binding("left", "turn(-1)", priority=True),
        Binding("right", "turn(1)", priority=True),
        Binding("o", "type_path"),
        Binding("slash", "find"),
        Binding("s", "setup"),
        Binding("k", "know"),
        Binding("c", "columns"),
        Binding("escape,q", "back"),
    ]
    help_topic = "own-fishery"

    def __init__(self) -> None:
        super().__init__()
        self.flow, self._tab = OwnFisheryFlow(), 0
        self._folder = None if self.hosted else Path()
        self._page: Widget = Vertical()
        self._fit: views.FitView | None = None
        self._busy = False

    def body(self) -> ComposeResult:
        yield self._page

    async def on_mount(self) -> None:
        await self._draw()

    def on_unmount(self) -> None:
        if self.flow.fitting:
            self.flow.fitting.cancel()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "turn" or self._fit is not None  # or the arrows are a chooser's

    @on(MarkingMenu.OptionSelected)
    async def _clicked(self, event: MarkingMenu.OptionSelected) -> None:
        if isinstance(event.option_list, MarkingMenu):
            await self.action_onward()

    @on(Chooser.Turned)
    async def _turned(self, event: Chooser.Turned) -> None:
        form = self.flow.known | {event.field_key: event.item_key}
        try:
            await asyncio.to_thread(self.flow.arrange, form)
        except FinmanError as error:
            self.complain(error)
        if not isinstance(self._page, SeriesStep):
            return
        if self._page.has_columns_of(view := series_view(self.flow)):
            self._page.show(view)
        else:  # the rows of fleets are listed only under a column that is the catch
            await self._draw()
            self.set_focus(next((c for c in self.query(Chooser) if c.key == event.field_key), None))

    async def action_onward(self) -> None:
        page, flow = self._page, self.flow
        if isinstance(page, FilesStep):
            if (chosen := page.menu.chosen) == page.view.example.key and not page.menu.marked:
                await self._in_background(lambda: flow.take([example_file()]))
            elif chosen:
                await self._open(page, chosen, page.menu.picked)
        elif isinstance(page, DoubtsStep) and page.view.question:
            await self._in_background(partial(flow.settle, [*map(int, page.menu.picked)]))
        elif isinstance(page, SeriesStep):
            self.attempt(lambda: flow.fit(flow.known))
            if flow.step is not FlowStep.SERIES:
                await self._in_background(None)
        else:
            self._name_it(self._play)

    def action_type_path(self) -> None:
        async def go(typed: str | None) -> None:
            if typed:
                given = Path(typed.strip("'\""))  # a dragged or copied path may come in quotes
                with suppress(RuntimeError):
                    given = given.expanduser()
                path = str((page.folder or Path()) / given)
                await self._open(page, path, [*dict.fromkeys([*page.menu.marked, path])])

        if isinstance(self._page, FilesStep) and (page := self._page).folder:
            self.app.ask(Prompt(tr("Files"), tr("Type the path of a file or a folder.")), go)

    def action_find(self) -> None:
        for menu in self.query(MarkingMenu):
            self.app.ask(Prompt(tr("Find"), tr("Type a part of the name.")), menu.find)

    def action_setup(self) -> None:
        self._name_it(lambda species: self.app.show_setup(views.setup_answers(species)))

    async def action_columns(self) -> None:
        if isinstance(self._page, DoubtsStep) and self._page.view.has_columns:
            self.flow.choose_columns()
            await self._draw()

    async def action_know(self) -> None:
        if self._fit and self._fit.advice:
            await self.action_back()

    async def action_turn(self, way: int) -> None:
        if self._fit and self._fit.sections:
            await self.action_tab((self._tab + way) % len(self._fit.sections))

    async def action_tab(self, tab: int) -> None:
        self._tab = tab
        await self._draw()

    async def action_back(self) -> None:  # type: ignore[override]
        if self.flow.step is FlowStep.FILES or (self._busy and not self.flow.fitting):
            super().action_back()
            return
        self.workers.cancel_node(self)
        self.flow.back()
        await self._draw()

    async def _open(self, page: FilesStep, chosen: str, paths: list[str]) -> None:
        if os.path.isdir(chosen):  # noqa: PTH112 - Path.is_dir raises on too long a name
            page.open(Path(chosen))
            self._folder = page.folder
        else:
            await self._in_background(
                lambda: self.flow.take([TableFile.at(Path(path)) for path in paths])
            )

    def _name_it(self, then: Callable[[str], None]) -> None:
        def keep(name: str | None) -> None:
            if name:
                self.call_later(self.attempt, lambda: then(self.flow.keep(name)))

        def priced(fitting: Fitting, typed: Answers) -> GameView:
            self.flow.money = dict(typed)
            return game_view(self.flow, fitting)

        if self._fit and not self._fit.refusal and (fitting := self.flow.fitting):
            view_of = partial(priced, fitting)
            asked = GameDialog(self._fit.name, self.flow.money, view_of, self.app.palette)
            self.app.ask(asked, keep)

    def _play(self, species: str) -> None:
        self.app.show_game(GameController.start(views.first_world(species)), replace=True)

    async def _in_background(self, change: Callable[[], None] | None) -> None:
        self._busy = True
        first = tr("Reading the files...") if change else tr("Fitting the model")
        await self._show(Vertical(Static(first, markup=False, id="progress")), [])
        self._work(change)

    @work(thread=True, exclusive=True)
    def _work(self, change: Callable[[], None] | None) -> None:
        # A message to a screen that has closed meanwhile is dropped, where a call would fail.
        worker, tell, fitting = get_current_worker(), self.call_later, self.flow.fitting
        try:
            if change:
                change()
        except FinmanError as error:
            tell(self.complain, error)
        while fitting and not (fitting.wait(0.2) or worker.is_cancelled):
            bar = ("█" * round(BAR_WIDTH * fitting.share)).ljust(BAR_WIDTH, "─")
            tell(self._show_progress, f"{views.progress_words(fitting)}\n{bar}")
        if not worker.is_cancelled:
            tell(self._draw)

    def _show_progress(self, words: str) -> None:
        for line in self.query("#progress").results(Static):
            line.update(words)

    async def _draw(self) -> None:
        flow, self._busy = self.flow, False
        if flow.fitting:
            self._fit = self._fit or views.fit_view(flow, flow.fitting)
            await self._show_fit(self._fit)
            return
        self._fit, self._tab = None, 0
        if flow.step is FlowStep.SERIES:
            step = SeriesStep(series_view(flow), self.app.palette)
            await self._show(step, [Key("Enter", tr("Fit the model"), "onward"), MOVE, CHANGE])
        elif flow.step is FlowStep.DOUBTS:
            view = views.doubts_view(flow)
            keys = [CHOOSE, Key("Enter", tr("Next"), "onward"), FIND]
            keys += [Key("c", tr("Columns"), "columns")] * view.has_columns
            await self._show(DoubtsStep(view), keys if view.question else [])
        else:
            keys = [Key(tr("Space"), tr("Select")), Key("o", tr("Type a path"), "type_path"), FIND]
            keys = keys if self._folder else []
            files = FilesStep(views.files_view(), self._folder)
            await self._show(files, [Key("Enter", tr("Open"), "onward"), *keys])

    async def _show_fit(self, fit: views.FitView) -> None:
        parts: list[Widget] = [said(fit.refusal, "said -refused"), said(" ".join(fit.summary))]
        keys = [Key("k", tr("What you know"), "know")] if fit.advice else []
        if not fit.refusal:
            keys[:0] = Key("Enter", tr("Play"), "onward"), Key("s", tr("Set-up"), "setup")
        if fit.sections:
            tabs = [
                Key("", section.title, f"screen.tab({at})", at == self._tab)
                for at, section in enumerate(fit.sections)
            ]
            blocks = BlocksPage(fit.sections[self._tab].blocks, self.app.palette)
            parts += said(fit.advice, "help"), TabBar(tabs, gap="", id="steps"), blocks
            keys.append(Key("←→", tr("Pages")))
        await self._show(Vertical(*parts), keys, [TABLE] * (bool(fit.sections) and not self._tab))

    async def _show(self, page: Widget, keys: list[Key], last: list[Key] | None = None) -> None:
        stages = enumerate(views.step_names(self.flow.step), 1)
        stage = next(f"{number}/3 {name}" for number, (name, current) in stages if current)
        self.heading.show(tr("Your own fishery"), stage)
        self.keys.show([*keys, BACK, HELP, *(last or ())])
        old, self._page = self._page, page
        await old.remove()
        await self.query_one("#body").mount(page)
        self.set_focus(next(iter(page.query("Chooser, Menu")), None) or _first_panel(page))


def _first_panel(page: Widget) -> Widget | None:
    return next(iter(page.query("Panel")), None)
