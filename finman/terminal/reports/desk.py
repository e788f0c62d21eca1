"""The first page: the stock, the news and the few figures that matter most."""

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from finman.documents.charts.chart import Tone
from finman.terminal.reports.page import ReportPage
from finman.terminal.reports.people import mood_scale
from finman.terminal.widgets.columns import aligned, table
from finman.terminal.widgets.panel import Panel, bullets
from finman.terminal.widgets.plot import Plot
from finman.text import tr
from finman.views.news import NewsItem
from finman.views.reports.desk import DeskView, desk_view

WIDEST_CELL = 18
ROOM = 38  # for the figures, on the narrowest screen


class DeskPage(ReportPage):
    """Draws a `DeskView`. The charts of catch and profit show only on a tall screen."""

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
        rows = [[cell[:WIDEST_CELL] for cell in row] for row in view.figures.rows]
        headings = view.figures.headings
        if len(aligned(headings, rows, room=ROOM)[0]) > ROOM:
            headings = ["", *headings[1:]]  # the word in the corner is the one that can be spared
        self.query_one("#figures", Static).update(table(headings, rows, room=ROOM))
        self._show_affairs(view)
        items = [*view.news, *map(NewsItem, view.figure_notes)]
        if view.first_day:
            keys = tr("Read the reports with ← and →. Then press Enter to set your measures.")
            items.append(NewsItem(keys))
        in_force = [Text(f"\n{view.in_force_title}", style="bold"), *map(Text, view.in_force)]
        words = Group(bullets(items, self.palette), *(in_force if view.in_force else ()))
        self.query_one(Panel).show(words, view.news_title)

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
