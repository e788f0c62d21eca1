"""Yield per recruit as a heat map, with as many cells as there is room for."""

from textual.app import ComposeResult
from textual.color import Color
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Static

from finman.play.controller import GameController
from finman.terminal.reports.page import ReportPage
from finman.views.reports.yield_per_recruit import YieldCell, YieldMap, yield_map

CELL = 5
MARGIN = 9
FOOT = 2  # lines, for the axis and the caption
COLD, WARM, HOT = Color(24, 48, 92), Color(36, 140, 140), Color(250, 226, 90)


class HeatMap(Widget):
    """Draws a `YieldMap` that fits its own size."""

    def __init__(self, controller: GameController) -> None:
        super().__init__()
        self._controller = controller

    def view(self) -> YieldMap:
        """The map for the room that there now is."""
        columns = max((self.size.width - MARGIN) // CELL, 2)
        rows, plan = max(self.size.height - FOOT, 2), self._controller.draft.plan
        return yield_map(self._controller.knowledge, columns, rows, plan)

    def render(self) -> Content:
        view = self.view()
        if not view.rows:
            return Content(view.caption)
        height = min(max((self.size.height - FOOT) // len(view.rows), 1), 2)
        lines = []
        for row in view.rows:
            cells = list(map(_drawn, row.cells))
            lines += [Content.assemble((f"{row.label:<{MARGIN}}", "$text-muted"), *cells)]
            blanks = [(" " * CELL, style) for _, style in cells]
            lines += [Content.assemble(" " * MARGIN, *blanks)] * (height - 1)
        axis = "".join(f"{f.removeprefix('0'):>{CELL - 1}} " for f in view.pressures)
        foot = f"{'F':<{MARGIN}}{axis}\n{'':{MARGIN}}{view.caption}"
        return Content("\n").join([*lines, Content.styled(foot, "$text-muted")])


class YieldPage(ReportPage):
    """The heat map, and how to read it."""

    def compose(self) -> ComposeResult:
        yield HeatMap(self.controller)
        yield Static(classes="help", markup=False)

    def show(self) -> None:
        heat_map = self.query_one(HeatMap)
        view = heat_map.view()
        heat_map.border_title = Content(view.title)
        heat_map.refresh()
        marks = " ".join(view.marks)
        self.query_one(".help", Static).update(f"{marks}\n{view.about}".strip())


def _drawn(cell: YieldCell) -> tuple[str, str]:
    heat = 2 * cell.heat
    colour = COLD.blend(WARM, heat) if heat < 1 else WARM.blend(HOT, heat - 1)
    ink = "black" if heat > 1.2 else "white"
    before, after = cell.brackets
    if before:
        return f"{before}{cell.number:>3}{after}", f"bold reverse {ink} on {colour.hex}"
    return f" {cell.number:>3} ", f"{ink} on {colour.hex}"
