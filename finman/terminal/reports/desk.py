"""The first page: the stock, the news and the few figures that matter most."""

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from finman.documents.charts.chart import Tone
from finman.documents.document import Grid
from finman.terminal.reports.page import ReportPage
from finman.terminal.reports.people import mood_scale
from finman.terminal.widgets.columns import aligned, table
from finman.terminal.widgets.panel import Panel, bullets
from finman.terminal.widgets.plot import Plot
from finman.text import tr
from finman.views.news import NewsItem
from finman.views.reports.desk import DeskView, desk_view

CELL_WIDTHS = range(18, 8, -1)  # the last still holds any number


class DeskPage(ReportPage):
    """Draws a `DeskView`. The charts of catch and profit show only on a tall screen."""

    _tables: tuple[Grid, ...] = ()

    def compose(self) -> ComposeResult:
        with Vertical():
            yield Plot(id="stock")
            yield Plot(id="catch", classes="roomy")
            yield Static(id="figures")
        with Vertical():
            yield Panel()
            yield Plot(id="profit", classes="roomy")
        yield Static(id="affairs")

    def show(self) -> None:
        view = desk_view(self.controller.knowledge)
        self.query_one("#stock", Plot).show(view.stock)
        self.query_one("#catch", Plot).show(view.catch)
        self.query_one("#profit", Plot).show(view.profit)
        self._tables = view.figures, view.brief_figures
        self._show_figures()
        self._show_affairs(view)
        items = [*view.news, *map(NewsItem, view.figure_notes)]
        if view.first_day:
            keys = tr("Read the reports with ← and →. Then press Enter to set your measures.")
            items.append(NewsItem(keys))
        in_force = [Text(f"\n{view.in_force_title}", style="bold"), *map(Text, view.in_force)]
        words = Group(bullets(items, self.palette), *(in_force if view.in_force else ()))
        self.query_one(Panel).show(words, view.news_title)

    def on_resize(self) -> None:
        if self._tables:
            self._show_figures()

    def _show_figures(self) -> None:
        """With every unit if there is room. At the last, the corner goes and cells are cut."""
        room, (full, brief) = self.app.size.width // 2 - 2, self._tables
        for headings, grid, widest in (
            (full.headings, full, CELL_WIDTHS[0]),
            (brief.headings, brief, CELL_WIDTHS[0]),
            *((["", *brief.headings[1:]], brief, widest) for widest in CELL_WIDTHS),
        ):
            rows = [[_cut(cell, widest) for cell in row] for row in grid.rows]
            if len(aligned(headings, rows, room=room)[0]) <= room:
                break
        self.query_one("#figures", Static).update(table(headings, rows, room=room))

    def _show_affairs(self, view: DeskView) -> None:
        moods = [
            Content.assemble(f"{group.short_name} ", mood_scale(group)) for group in view.moods
        ]
        reminders = [
            Content.styled(f"» {text}", "bold $error" if tone is Tone.DANGER else "bold $primary")
            for text, tone in view.reminders
        ]
        strip = self.query_one("#affairs", Static)
        strip.display = bool(moods)
        # The chart needs every row, so the reminders share one if they can.
        together = Content("  ").join(reminders)
        if reminders and together.cell_length <= self.screen.size.width - 2:
            reminders = [together]
        strip.update(Content("\n").join([Content("  ").join(moods), *reminders]))


def _cut(cell: str, width: int) -> str:
    """A figure loses its whole unit, since the start of a word can be another word."""
    if len(cell) <= width:
        return cell
    return cell.split()[0] if cell[0].isdigit() else f"{cell[: width - 1]}…"
