"""The body of each step of "Your own fishery"."""

import os
from collections.abc import Callable
from pathlib import Path

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.events import DescendantFocus
from textual.widgets import Static

from finman.core.files import printable
from finman.documents.charts.palette import Palette
from finman.terminal.reports.blocks import words
from finman.terminal.widgets.chooser import Chooser
from finman.terminal.widgets.file_picker import MarkingMenu, folder_entries
from finman.terminal.widgets.panel import Panel
from finman.text import tr
from finman.views.choice_fields import Answers
from finman.views.own_fishery import DoubtsView, FilesView, SeriesView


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
            self.menu.offer(labels, labels if self.view.several else ())


class SeriesStep(Vertical):
    """How the files were read, under any questions about the stock."""

    BINDINGS = [Binding("up", "app.focus_previous"), Binding("down", "app.focus_next")]

    def __init__(
        self, view_of: Callable[[Answers], SeriesView], known: Answers, palette: Palette
    ) -> None:
        super().__init__()
        self.known, self._view_of, self._palette = dict(known), view_of, palette
        self.view = view_of(known)

    def compose(self) -> ComposeResult:
        if self.view.questions:
            yield said(self.view.why_asked)
            yield from (Chooser(field.key) for field in self.view.questions)
            yield Static(markup=False, classes="help")
        yield Panel(tr("How the files were read"))

    def on_mount(self) -> None:
        self.query_one(Panel).show(words([self.view.notes, self.view.table], self._palette))
        self._draw()

    @on(Chooser.Turned)
    def _turn(self, event: Chooser.Turned) -> None:
        self.known[event.field_key] = event.item_key
        self.view = self._view_of(self.known)
        self._draw()

    @on(DescendantFocus)
    def _draw(self) -> None:
        for chooser in self.query(Chooser):
            chooser.show(self.view.questions)
            if chooser is self.screen.focused and chooser.field:
                self.query_one(".help", Static).update(chooser.field.chosen.meaning)
