"""Fixed formats: those of ASPIC, of the Lowestoft VPA and of statistical offices."""

import re
from collections.abc import Sequence
from dataclasses import replace

from finman.core.errors import FinmanError
from finman.core.files import printable
from finman.lab.fitting.series.figures import Figures
from finman.lab.fitting.series.headings import Role
from finman.tables import Column, DecimalMark
from finman.tables.headings import words_of
from finman.tables.units import weight_in
from finman.text import tr

_START = re.compile(r"""(\s*#.*\n)*\s*["']?(FIT|BOT|IRF|ASPIC-V7)\b""", re.IGNORECASE)
_KIND = re.compile(r"""["']?(CC|CE|[IB][012])["']?""", re.IGNORECASE)
_NUMBER = re.compile(r"[-+.\d]")
# A title, the sex and the file's kind (1 for landings), the years, the ages, and the layout.
_LANDINGS = re.compile(r"(?P<title>.*)\n\d 1\n(?P<first>\d{4}) (?P<last>\d{4})\n\d+ \d+\n5")

Line = tuple[int, list[str]]


def aspic_figures(text: str, source: str) -> list[Figures]:
    """Each series in the file, or none if it is not ASPIC's.

    A series is a title, a code for its kind, and a line for each year. The settings are not read.
    """
    if not _START.match(text[:2000]):
        return []
    series: list[tuple[str, str, list[Line]]] = []
    title = ""
    for number, line in enumerate(text.split("\n"), start=1):
        if not (words := line.split("#")[0].replace(",", " ").split()):
            continue
        if len(words) == 1 and (kind := _KIND.fullmatch(words[0])):
            series.append((title, kind[1].upper(), []))
        elif series and words[0].isdigit() and any(map(_NUMBER.match, words[1:] or words)):
            series[-1][2].append((number, words))
        else:
            title = printable(" ".join(words)).strip("\"'")
    return [each for one in series if one[2] for each in _figures(source, *one)]


def lowestoft_figures(text: str, source: str) -> list[Figures]:
    """The landings in a Lowestoft file, one for each year, or none if it is not such a file."""
    split = (re.sub(r'[,;"]', " ", line).split() for line in text.split("\n", 1000)[:1000])
    lines = [(number, words) for number, words in enumerate(split, start=1) if words]
    if not (head := _LANDINGS.fullmatch("\n".join(" ".join(words) for _, words in lines[:5]))):
        return []
    years = tuple(map(float, range(int(head["first"]), int(head["last"]) + 1)))
    body = [(number, words) for number, words in lines[5:] if _NUMBER.match(words[0])]
    if len(body) != len(years) or any(_NUMBER.match("".join(w[1:2])) for _, w in body):
        raise FinmanError(
            tr(
                "{file} should have one figure on a line for each year from {first} to {last}.",
                file=source,
                first=head["first"],
                last=head["last"],
            ),
            tr("Correct the years near the top, or the figures."),
        )
    rows, cells = tuple(number for number, _ in body), tuple(words[0] for _, words in body)
    title, marks = printable(head["title"]), frozenset({DecimalMark.POINT})
    values = Column(source, "A", title, weight_in(title), rows, cells, marks)
    return [Figures(values, replace(values, title="", cells=years), Role.CATCH)]


def _figures(source: str, title: str, kind: str, lines: list[Line]) -> list[Figures]:
    width = 3 if kind[0] == "C" else 2
    for number, words in lines:
        if len(words) < width:
            raise FinmanError(
                tr("{file}: line {line} has too few numbers.", file=source, line=number),
                tr("Write a negative number for a value that is not known."),
            )

    def column(at: int) -> Column:
        written = (re.sub("[dD]", "e", words[at]) for _, words in lines)  # Fortran writes 1.0d3
        cells = tuple("" if cell.startswith("-") else cell for cell in written)
        rows = tuple(number for number, _ in lines)
        return Column(source, "ABC"[at], title, "", rows, cells, frozenset({DecimalMark.POINT}))

    years = column(0)
    if width == 3:
        role = Role.EFFORT if kind == "CE" else Role.RATE
        return [
            Figures(column(at), years, r, of_fleet=True) for at, r in ((1, role), (2, Role.CATCH))
        ]
    if kind[1] == "2":  # the end of one year is the start of the next
        years = replace(years, cells=tuple(year + 1.0 for year in years.years()))
    return [Figures(column(1), years, Role.RATE, absolute=kind[0] == "B")]


def with_sdmx_units(columns: Sequence[Column]) -> list[Column]:
    """SDMX gives each row's power of ten apart from its unit. They become one column of units."""
    titled = {words_of(column.title): column for column in columns}
    if not (powers := titled.get("unit mult")):
        return [*columns]
    units = titled.get("unit measure") or titled.get("unit")
    names = units.texts if units else [""] * len(powers.cells)
    cells = tuple(
        name if power in ("", "0") else f"10^{power} {name}".strip()
        for power, name in zip(powers.texts, names, strict=True)
    )
    joined = replace(units or powers, title="Unit", cells=cells)
    changed = {id(powers): joined}
    if measure := titled.get("measure"):  # here it is what was measured, and not a unit
        changed[id(measure)] = replace(measure, title="Indicator")
    return [changed.get(id(column), column) for column in columns if column is not units]


def unpacked(labels: Column) -> list[Column]:
    """Eurostat packs a row's labels into one cell, under "species,unit,geo\\TIME_PERIOD"."""
    packed, slash, _ = labels.title.partition("\\")
    titles = packed.split(",")
    if not slash or any(text.count(",") != len(titles) - 1 for text in labels.texts):
        return [labels]
    parts = zip(*(text.split(",") for text in labels.texts), strict=True)
    return [
        replace(labels, letter=f"{labels.letter}.{at}", title=title, cells=cells)
        for at, (title, cells) in enumerate(zip(titles, parts, strict=True), start=1)
    ]
