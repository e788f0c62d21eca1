"""The body of each step of "Your own fishery"."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, HorizontalGroup, Vertical, VerticalGroup, VerticalScroll
from textual.content import Content
from textual.events import DescendantFocus
from textual.widgets import Input, Static

from finman.core.files import printable
from finman.documents.charts.chart import Tone
from finman.documents.charts.palette import Palette
from finman.documents.document import Points
from finman.play.own_fishery.flow import LONGEST_TITLE, PRIORS
from finman.play.own_fishery.money import LONGEST_SUM
from finman.terminal.dialogs import Dialog, Prompt
from finman.terminal.reports.blocks import words
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.chooser import Chooser
from finman.terminal.widgets.file_picker import MarkingMenu, folder_entries
from finman.terminal.widgets.panel import Panel, bullets
from finman.text import Message, tr
from finman.views.choice_fields import Answers
from finman.views.own_fishery import DoubtsView, FilesView
from finman.views.own_game import GameView
from finman.views.own_series import SeriesView

HEADING_WIDTH = 24


def said(text: str, classes: str = "said") -> Static:
    """A paragraph that takes the lines that it needs, and none if it is empty."""
    paragraph = Static(text, markup=False, classes=classes)
    paragraph.display = bool(text)
    return paragraph


class FilesStep(Vertical):
    """The example, and the files of a folder. With no `folder`, the example alone."""

    def __init__(self, view: FilesView, folder: Path | None) -> None:
        super().__init__()
        self.view, self.folder, self.menu = view, folder, MarkingMenu()

    def compose(self) -> ComposeResult:
        elsewhere = tr("To send files of your own, open Your own fishery in the pages.")
        yield said(f"{self.view.needs} {self.view.forms if self.folder else elsewhere}")
        yield self.menu
        yield Static(markup=False, classes="help")

    def on_mount(self) -> None:
        self.open(self.folder)

    def open(self, folder: Path | None) -> None:
        """Files that were marked in another folder stay marked."""
        self.folder = folder and Path(os.path.realpath(folder))
        files, folders = folder_entries(self.folder) if self.folder else ({}, {})
        self.menu.border_title = Content(printable(str(self.folder or ""))[-70:])
        self.menu.offer({self.view.example.key: self.view.example.label} | files | folders, files)

    @on(MarkingMenu.OptionHighlighted)
    def _describe(self) -> None:
        example = self.view.example
        several = tr("To use several files, mark each with the space bar, and then press Enter.")
        about = example.meaning if self.menu.chosen == example.key else several
        self.query_one(".help", Static).update(about)


class DoubtsStep(Vertical):
    """The faults, and the question with its answers."""

    def __init__(self, view: DoubtsView) -> None:
        super().__init__()
        self.view, self.menu = view, MarkingMenu()

    def compose(self) -> ComposeResult:
        if self.view.faults:
            yield Panel(tr("Mend this in the file, and choose it again"), focusable=False)
        if self.view.question:
            yield said(self.view.question, "said -asked")
            yield said(self.view.advice, "help")
            yield self.menu

    def on_mount(self) -> None:
        for panel in self.query(Panel):
            panel.show(Content("\n\n".join(self.view.faults)))
        if labels := {str(at): label for at, label in enumerate(self.view.answers)}:
            self.menu.offer(labels, ())


class SeriesStep(Vertical):
    """Each column's role and unit, and any questions about the stock, over the series."""

    BINDINGS = [Binding("up", "app.focus_previous"), Binding("down", "app.focus_next")]

    def __init__(self, view: SeriesView, palette: Palette) -> None:
        super().__init__()
        self.view, self._palette = view, palette
        self._roles = [Chooser(each.role.key, HEADING_WIDTH) for each in view.columns]
        self._units = [Chooser("", 0) for _ in view.columns]
        self._questions = [Chooser(key, HEADING_WIDTH) for key in PRIORS]
        self._series = Panel(tr("The series that will be fitted"))
        self._notes = Panel(tr("How the files were read"))

    def compose(self) -> ComposeResult:
        with VerticalScroll(id="roles", can_focus=False) as box:
            box.border_title = Content(tr("What each column holds"))
            yield from map(HorizontalGroup, self._roles, self._units)
        with VerticalGroup(id="known") as box:
            box.border_title = Content(tr("What you know"))
            yield from self._questions
        yield Static(markup=False, classes="help")
        yield Horizontal(self._series, self._notes)

    def on_mount(self) -> None:
        self.show(self.view)

    def has_columns_of(self, view: SeriesView) -> bool:
        return [each.key for each in self._roles] == [each.role.key for each in view.columns]

    def show(self, view: SeriesView) -> None:
        """The same columns, as they are read after a change."""
        self.view = view
        for column, role, unit in zip(view.columns, self._roles, self._units, strict=False):
            label = column.heading[: HEADING_WIDTH - 3]
            lacks = view.lacking & {column.role.key, column.unit and column.unit.key}
            role.show([replace(column.role, label=f"{'!' if lacks else ' '} {label}")])
            unit.key = column.unit.key if column.unit else ""
            unit.show(view.fields)
        for chooser in self._questions:
            chooser.show(view.questions)
        self.query_one("#known").display = bool(view.questions)
        alarms = [(each, Tone.DANGER) for each in (*view.problems, *view.cautions)]
        self._series.show(words([view.table or view.absent], self._palette))
        self._notes.show(bullets([*alarms, *view.notes], self._palette))
        self._notes.display = bool(alarms or view.notes)
        self._explain()

    @on(DescendantFocus)
    def _explain(self) -> None:
        key = getattr(self.screen.focused, "key", None)
        about = {
            field.key: f"{each.heading}: {each.sample}  {each.meaning}"
            for each in self.view.columns
            for field in filter(None, (each.role, each.unit))
        } | {f.key: f"{self.view.why_asked} {f.chosen.meaning}" for f in self.view.questions}
        self.query_one(".help", Static).update(about.get(str(key), ""))


class GameDialog(Dialog[str]):
    """The fishery's name, price and cost, over the game that they give. It answers the name."""

    AUTO_FOCUS = "Input"
    BINDINGS = [Binding("up", "app.focus_previous"), Binding("down", "app.focus_next")]
    KEYS = [Prompt.KEYS[0], Key("↑↓", Message("Move")), Prompt.KEYS[1]]

    def __init__(
        self, name: str, typed: Answers, view_of: Callable[[Answers], GameView], palette: Palette
    ) -> None:
        super().__init__(tr("The game"), "")
        self._view_of, self._palette, self._view = view_of, palette, view_of(typed)
        self._inputs = {"name": Input(name, max_length=LONGEST_TITLE, compact=True)} | {
            field.key: Input(field.typed, max_length=LONGEST_SUM, compact=True)
            for field in self._view.fields
        }

    def controls(self) -> ComposeResult:
        labels = tr("The name of your fishery"), *(field.label for field in self._view.fields)
        for label, box in zip(labels, self._inputs.values(), strict=True):
            yield HorizontalGroup(Static(label, markup=False, classes="label"), box)
        yield Static(markup=False, classes="help")
        yield Static(id="figures")

    @on(Input.Changed)
    def _typed(self) -> None:
        self._view = self._view_of({f.key: self._inputs[f.key].value for f in self._view.fields})
        self._draw()

    @on(DescendantFocus)
    def _draw(self) -> None:
        view = self._view
        about = tr(
            "It stays in your list of fisheries. It is a game for training, not a stock assessment."
        )
        for field in view.fields:
            box = self._inputs[field.key]
            box.placeholder = field.if_empty
            box.set_class(bool(field.problem), "-wrong")
            about = field.meaning if box.has_focus else about
        self.query_one(".help", Static).update(about)
        alarms = filter(None, [*(field.problem for field in view.fields), view.caution])
        blocks = Points([(each, Tone.DANGER) for each in alarms]), view.figures
        shown = [each for each in blocks if each and each != Points([])]
        self.query_one("#figures", Static).update(words(shown, self._palette))

    @on(Input.Submitted)
    def action_accept(self) -> None:
        self._typed()  # the last key's message may still be on its way
        if self._view.figures and (name := self._inputs["name"].value.strip()):
            self.answer(name)
