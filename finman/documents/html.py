"""A document as one web page that needs no network and no script."""

from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from itertools import chain, groupby, repeat

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from finman.core.files import printable
from finman.documents.charts.palette import MARKERS
from finman.documents.charts.summary import summary
from finman.documents.charts.svg import STYLES, svg
from finman.documents.charts.tabulate import tabulate
from finman.documents.document import Document
from finman.text import tr
from finman.text.language import current_language

PHONE_CHARACTERS = 31  # that fit across a card on a screen of 360 px


def fits_a_phone(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> bool:
    """Whether each row of a table can stay on one line. A heading may wrap between its words."""
    words = [max(str(heading).split(), key=len, default="") for heading in headings]
    widths = [max(len(str(cell)) for cell in column) for column in zip(words, *rows, strict=False)]
    return sum(widths) + len(widths) <= PHONE_CHARACTERS


def body_rows(rows: Iterable[Iterable[object]], words: int) -> Markup:
    """A table's rows, whose first columns are words. A template's loops would be much slower."""
    openings = ["<td class=words>"] * words

    def cells(row: Iterable[object]) -> str:
        placed = zip(chain(openings, repeat("<td>")), row, strict=False)
        return "".join([f"{opening}{escape(str(cell))}</td>" for opening, cell in placed])

    return Markup("".join([f"<tr>{cells(row)}</tr>" for row in rows]))


# What a template needs to draw any block.
DRAWING_AIDS: dict[str, object] = {
    "runs_of_a_kind": lambda blocks: groupby(blocks, lambda block: type(block).__name__),
    "svg": lambda chart: Markup(svg(chart)),  # which escapes its own text
    "body_rows": body_rows,
    "fits_a_phone": fits_a_phone,
    "summary": summary,
    "tabulate": tabulate,
    "tr": tr,
    "markers": MARKERS,
    "styles": STYLES,
}


def page(document: Document) -> bytes:
    """The whole HTML file, in UTF-8."""
    language = current_language().tag
    template = _environment().get_template("page.html")
    return printable(template.render(document=document, language=language)).encode()


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("finman.documents"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= DRAWING_AIDS
    return environment
