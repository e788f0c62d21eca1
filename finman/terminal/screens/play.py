"""The desk at which each year is played, step by step."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from inspect import isawaitable

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.events import DescendantBlur, DescendantFocus
from textual.widgets import Input

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Tone
from finman.play.controller import GameController, Stage
from finman.storage.saves import SaveConflictError, SaveFailedError
from finman.teaching.lesson import Step
from finman.terminal.forms.commission import CommissionStep
from finman.terminal.forms.dilemma import LETTERS, DilemmaStep
from finman.terminal.forms.form import DraftEdited, Form
from finman.terminal.forms.review import ReviewStep
from finman.terminal.reports.tabs import FIRST, ReportTabs
from finman.terminal.screens.aids import AidedPage
from finman.terminal.screens.page import HELP, TABLE
from finman.terminal.widgets.bar import Bar, Key, perform
from finman.text import tr
from finman.views.forms.steps import year_steps
from finman.views.status import status_view

# The steps that are not forms
WIDGETS: dict[Step, type[ReportTabs | DilemmaStep | CommissionStep | ReviewStep]] = {
    Step.REPORTS: ReportTabs,
    Step.DILEMMA: DilemmaStep,
    Step.COMMISSION: CommissionStep,
    Step.REVIEW: ReviewStep,
}
WAITING, NOT_OFFERED = "bold underline $warning", "dim strike"
JOB_STYLES = {Tone.GOOD: "bold $success", Tone.PLAIN: "bold $warning", Tone.DANGER: "bold $error"}


class PlayScreen(AidedPage):
    """A year in play: its status line, its steps, and the keys that apply."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *(Binding(str(index + 1), f"step({index})") for index in range(len(Step))),
        Binding("pagedown", "next_step", priority=True),
        Binding("pageup", "next_step(-1)", priority=True),
        Binding("enter", "next_step"),
        Binding("escape", "leave_field"),
        Binding("up,down", "enter_field"),
        Binding("n", "end_or_review"),
        Binding("q", "save_and_quit"),
    ]

    def __init__(self, controller: GameController) -> None:
        super().__init__(controller)
        self.step = controller.steps[0]
        self._steps: dict[Step, ReportTabs | DilemmaStep | CommissionStep | Form | ReviewStep] = {}
        self._step_bar = Bar(gap="›", id="steps")
        self._typed = False  # since the game was last known to be on disk
        self._draft_failed = False

    def body(self) -> ComposeResult:
        yield self._step_bar
        yield self.coach

    async def on_mount(self) -> None:
        await self._open(self.step)
        self.call_after_refresh(self.controller.prepare_save)

    def on_screen_resume(self) -> None:
        self._show_status()

    async def action_step(self, index: int) -> None:
        steps = self.controller.steps
        if index < len(steps) and self.controller.offers(steps[index]):
            await self._open(steps[index])
        elif index < len(steps) and steps[index] is Step.DILEMMA:
            self.notify(tr("There is no dilemma this year."), timeout=2)

    @on(DraftEdited)
    def _follow_draft(self) -> None:
        """It is written at each change, off this thread, so a slow disk does not hold up typing."""
        self.show_hint(self.step)
        self._typed = True
        self.run_worker(self._write_draft())

    def rescue(self) -> None:
        """The program is being stopped from outside."""
        if self._typed or self.unsaved:
            with suppress(SaveFailedError):
                self.controller.rescue()

    def save(self, then: Callable[[], object], *, insist: bool = False) -> None:
        self._typed = self._draft_failed = False  # from here on, `unsaved` tells
        super().save(then, insist=insist)

    async def action_next_step(self, way: int = 1) -> None:
        if step := self.controller.step_after(self.step, way):
            await self._open(step)

    def action_leave_field(self) -> None:
        if isinstance(self.focused, Input):
            self.set_focus(None)

    def action_enter_field(self) -> None:
        if isinstance(form := self._steps[self.step], Form | CommissionStep):
            form.action_move(0)
        elif self.focused is None:
            self.focus_next()

    def action_display(self) -> None:
        super().action_display()
        perform(f"step({self._index})", self)  # the news is written in the old colours

    async def action_end_or_review(self) -> None:
        """End an unchanged year at once. Anything unseen comes first, and so does a review."""
        await (self._open(stop) if (stop := self._stop) else self.action_end_year())

    async def action_end_year(self, year: int | None = None) -> None:
        controller = self.controller
        if not self.is_active:
            return
        if (stop := self._stop) and stop is not Step.REVIEW:
            await self._open(stop)
            return
        # It is over already if its last year could not be saved, and the player chose to stay.
        if controller.stage is Stage.YEAR and not await self._end_year(year):
            return
        if controller.stage is Stage.ENDING:
            self.save_and_leave(lambda: self.app.show_game(controller, replace=True))
            return
        self.query_one(ReportTabs).page = FIRST
        await self.action_step(0)
        self._show_status()
        self.save(self._show_status)

    def action_menu(self) -> None:
        self.save_and_leave(self.action_back)

    def action_save_and_quit(self) -> None:
        if self.controller.permissions.hosted:
            self.action_menu()
            return
        self.save_and_leave(
            lambda: self.app.exit(None if self.unsaved else self.controller.farewell)
        )

    @on(DescendantFocus)
    @on(DescendantBlur)
    def _show_keys(self) -> None:
        controller, permissions, stop = self.controller, self.controller.permissions, self._stop
        labels = {each.key: each.label for each in year_steps(controller)}
        onward = Key("Enter", labels[controller.step_after(self.step) or self.step], "next_step")
        end = Key("n", labels[stop] if stop else tr("End year"), "end_or_review", once=True)
        forecast = [Key("f", tr("Forecast"), "forecast")] * permissions.may_forecast
        rest = [
            *forecast,
            Key("m", tr("More"), "more"),
            HELP,
            Key("q", tr("Leave") if permissions.hosted else tr("Quit"), "save_and_quit"),
            *[Key("a", tr("Adviser"), "advise")] * permissions.may_ask_adviser,
            Key("g", tr("Glossary"), "glossary"),
            TABLE,
        ]
        if isinstance(self.focused, Input) and self.step is Step.REVIEW:
            keys = [Key("Enter", tr("Done"), "app.focus_next"), HELP._replace(key="F1")]
        elif isinstance(self.focused, Input):
            keys = [
                Key("Enter", tr("Next")),
                onward._replace(key="PgDn"),
                Key("Esc", tr("Leave field"), "leave_field"),
                *(key._replace(key="F3") for key in forecast),
                HELP,
            ]
        elif self.step is Step.DILEMMA and (event := controller.knowledge.event):
            keys = [
                Key(" ".join(LETTERS[: len(event.answers)]), tr("Answer")),
                onward,
                end,
                *[Key("F4", tr("Adviser"), "advise")] * permissions.may_ask_adviser,
                HELP,
                *forecast,
                Key("m", tr("More"), "more"),
            ]
        elif self.step is Step.COMMISSION:
            keys = [Key("↑↓", tr("Move")), Key(tr("Space"), tr("Choose")), onward, end]
            keys += [HELP, *(key for key in rest if key is not HELP)]
        elif self.step is Step.REVIEW:
            keys = [end, Key("↑", tr("Note")), *rest]
        else:
            keys = [onward, end, *rest]
        # Before a dilemma or a review, n leads where Enter does.
        twice = onward in keys and end.label == onward.label
        self.keys.show([key for key in keys if not (twice and key is end)])

    @property
    def _index(self) -> int:
        return self.controller.steps.index(self.step)

    @property
    def _stop(self) -> Step | None:
        return self.controller.stop_before_end(self.step)

    async def _open(self, step: Step) -> None:
        controller = self.controller
        self.step = step
        self.set_focus(None)  # or a hidden field would keep the keys
        if step not in self._steps:
            widget = WIDGETS[step](controller) if step in WIDGETS else Form(controller, step)
            self._steps[step] = widget
            await self.query_one("#body").mount(widget)
        for other, each in self._steps.items():
            each.display = other is step
        if isawaitable(opening := self._steps[step].open()):
            await opening
        steps = year_steps(controller)
        self.help_topic = steps[self._index].help_key
        self._step_bar.show(
            [
                Key(
                    str(index + 1),
                    each.label,
                    f"screen.step({index})",
                    each.key is step,
                    style=WAITING if each.waiting else "" if each.offered else NOT_OFFERED,
                )
                for index, each in enumerate(steps)
            ]
        )
        self.show_hint(step)
        self._show_keys()

    async def _end_year(self, year: int | None) -> bool:
        """Whether it ended. If not, the player is shown why."""
        try:
            self.controller.end_year(year)
        except FinmanError as error:
            if wrong := self.controller.draft.wrong:
                await self._open(wrong[0].step)
                self.app.bell()
            else:
                self.complain(error)
            return False
        return True

    async def _write_draft(self) -> None:
        """A failure only shows in the heading. Another place is offered when the year ends."""
        try:
            try:
                await asyncio.to_thread(self.controller.save_draft)
            except SaveConflictError:
                self.controller.save()  # it may be no more than an instructor's comment
        except SaveFailedError:
            failed = True
        else:
            failed = False
        if failed != self._draft_failed:
            self._draft_failed = failed
            self._show_status()

    def _show_status(self) -> None:
        status, unsaved = status_view(self.controller.knowledge), self.unsaved or self._draft_failed
        warning = tr("NOT SAVED")
        right = Content.assemble(
            (f"! {warning}  " if unsaved else "", "bold $error"),
            f"{status.budget}  {status.job_label} ",
            (status.job, JOB_STYLES[status.job_tone]),
        )
        parts = status.year, *status.essentials, status.fishery, status.system
        self.heading.show(" · ".join(parts), right)
