"""A grid of character cells, each of which holds eight braille dots."""

from itertools import groupby

from rich.style import Style
from rich.text import Text

from finman.documents.charts.palette import Palette

_BRAILLE = 0x2800
_DOTS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_HALVES = {1: "▀", 2: "▄"}

Point = tuple[float, float]  # each from 0 to 1, with y upwards
ScreenCell = tuple[int, int]


class Canvas:
    """A surface to draw on, `width` by `height` cells."""

    def __init__(self, width: int, height: int, palette: Palette) -> None:
        self.width, self.height, self.palette = width, height, palette
        self._glyphs: dict[ScreenCell, tuple[str, str]] = {}
        self._dots: dict[ScreenCell, int] = {}
        self._dashes: dict[int, int] = {}  # by row
        self._lettered: set[ScreenCell] = set()
        self._shade: dict[ScreenCell, int] = {}  # 1 for the upper half of a cell, 2 for the lower

    def column(self, x: float) -> int:
        """The column of cells at `x`, which runs from 0 to 1."""
        return self._dot((x, 0))[0] // 2

    def row(self, y: float) -> int:
        """The row of cells, counted from the top, at `y`, which runs from 0 to 1."""
        return self._dot((0, y))[1] // 4

    def write(self, column: int, row: int, text: str, colour: str) -> None:
        """Put text in the cells from here rightwards."""
        for offset, glyph in enumerate(text):
            self._glyphs[column + offset, row] = glyph, colour

    def label(self, places: list[ScreenCell], text: str, colour: str) -> None:
        """Write at whichever of these places hides the least, and never over another label."""

        def hidden(place: ScreenCell) -> int:
            cells = [(place[0] + offset, place[1]) for offset in range(-1, len(text) + 1)]
            return sum((cell in self._dots) + 100 * (cell in self._lettered) for cell in cells)

        column, row = min(places, key=hidden)
        self.write(column, row, text, colour)
        self._lettered |= {(column + offset, row) for offset in range(len(text))}

    def line(self, start: Point, end: Point, colour: str) -> None:
        """A straight line of dots."""
        (x0, y0), (x1, y1) = self._dot(start), self._dot(end)
        steps = max(abs(x1 - x0), abs(y1 - y0), 1)
        for step in range(steps + 1):
            x, y = round(x0 + (x1 - x0) * step / steps), round(y0 + (y1 - y0) * step / steps)
            cell = x // 2, y // 4
            self._dots[cell] = self._dots.get(cell, 0) | _DOTS[y % 4][x % 2]
            self._glyphs[cell] = chr(_BRAILLE + self._dots[cell]), colour

    def dashes(self, y: float, colour: str) -> None:
        """A dotted line across the whole width. It leaves any other that is in the same row."""
        row, height = divmod(self._dot((0, y))[1], 4)
        self._dashes[row] = self._dashes.get(row, 0) | _DOTS[height][0]
        self.write(0, row, chr(_BRAILLE + self._dashes[row]) * self.width, colour)

    def shade(self, column: int, low: float, high: float) -> None:
        """Fill part of a column as the background of a band."""
        top, bottom = self._dot((0, high))[1] // 2, self._dot((0, low))[1] // 2
        for half in range(top, bottom + 1):
            cell = column, half // 2
            self._shade[cell] = self._shade.get(cell, 0) | 1 << half % 2

    def bar(self, columns: range, top: float, colour: str) -> None:
        """A bar from the foot up to `top`, which runs from 0 to 1."""
        eighths = round(8 * top * (self.height - 1) + 4) if top else 0
        for row in range(self.height):
            filled = min(eighths - 8 * row, 8)
            if filled > 0:
                glyphs = " ▁▂▃▄▅▆▇█"[filled] * len(columns)
                self.write(columns.start, self.height - 1 - row, glyphs, colour)

    def rows(self) -> list[Text]:
        """All that was drawn, from the top down."""
        rows = []
        for row in range(self.height):
            cells = (self._paint((column, row)) for column in range(self.width))
            text = Text()
            for (colour, ground), run in groupby(cells, key=lambda cell: cell[1:]):
                text.append("".join(cell[0] for cell in run), Style(color=colour, bgcolor=ground))
            rows.append(text)
        return rows

    def _paint(self, cell: ScreenCell) -> tuple[str, str | None, str | None]:
        shade, band = self._shade.get(cell, 0), self.palette.band
        if cell in self._glyphs:
            return *self._glyphs[cell], band if shade else None
        if not shade:
            return " ", None, None
        if band is None:
            return "░", self.palette.muted, None
        return (_HALVES[shade], band, None) if shade in _HALVES else (" ", None, band)

    def _dot(self, point: Point) -> ScreenCell:
        """The ends of the y axis fall in the middle of a row, level with their labels."""
        down = 1.5 + (1 - point[1]) * 4 * (self.height - 1)
        return round(point[0] * (2 * self.width - 1)), round(down)
