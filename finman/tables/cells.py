"""What one cell can mean."""

import re

from finman.core.errors import FinmanError
from finman.core.schema import LARGEST, Choice
from finman.text import tr

Cell = str | float  # a workbook knows its numbers; in text they are still to be read


class DecimalMark(Choice):
    """The sign between a whole number and its fraction."""

    POINT = "point"
    COMMA = "comma"


_NILS = {"-", "--", "–", "—"}
_BLANKS = _NILS | {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "nd"}
_BLANKS |= {".", ":", "..", "...", "…", "n.a", "n.d.", "n/d", "s.d.", "s/d", "no data"}
_LONGEST_NUMBER = 40
_FULL_WIDTH = str.maketrans("．，－", ".,-")
_SIGNS = {DecimalMark.POINT: (".", ","), DecimalMark.COMMA: (",", ".")}
_NUMBERS = {
    mark: re.compile(
        r"(?P<minus>[-−–])?\+?[$€£]? ?(?=[.,]?\d)"
        rf"(?P<whole>[1-9]\d{{0,2}}(?P<group>[{group} '’])\d{{3}}(?:(?P=group)\d{{3}})*|\d*)"
        rf"(?:[{point}](?P<fraction>\d*))?(?:[eE](?P<power>[-+]?\d{{1,3}}))? ?(?P<sign>[%$€£])?"
    )
    for mark, (point, group) in _SIGNS.items()
}
# Yearbooks mark a figure as estimated, provisional or revised. FAO's flag is a capital: "1406 E".
_REMARK = r"(?:[efpr]|(?:est|prov|prel|rev)[a-zé]*\.?)"
_MARK = re.compile(
    rf"(?<=\d)(?: [A-Z]| ?(?i:[*†‡]+|{_REMARK}|[a-z]/|[(\[](?:{_REMARK}|[a-z])[)\]]))$"
)
_NOTED_YEAR = re.compile(r"(?:FY ?)?(\d{4}.*?)(?: ?(?:[¹²³⁴-⁹]|\(\d\)))?")
_BRACKETED = re.compile(r"([$€£]? ?)\(([^-−–+()]+)\)")  # as accounts write a loss
_FORMULA = re.compile(r"=[\w($+-]")
_DATE = re.compile(r"(\d{4})-\d\d-\d\d")
_SEASON = re.compile(r"(\d{4}) ?[-/–] ?(\d{1,2}|\d{4})")


def text(cell: Cell) -> str:
    """The cell as a file would hold it."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_blank(cell: Cell) -> bool:
    """Whether it is empty, or a word for no value such as NA."""
    return isinstance(cell, str) and cell.lower() in _BLANKS


def is_nil(cell: Cell) -> bool:
    """Whether it is a dash, which yearbooks print where there was nothing to count."""
    return cell in _NILS


def is_formula(cell: Cell) -> bool:
    """Whether it is a formula whose value was not saved."""
    return isinstance(cell, str) and bool(_FORMULA.match(cell))


def unsaved_formula() -> tuple[str, str]:
    """The problem with such a cell, and its remedy."""
    return (
        tr("The file holds a formula there, but not its value."),
        tr("Open the file in a spreadsheet, and save it again."),
    )


def unmarked(cell: Cell) -> Cell:
    """Without the sign of a footnote, as in 1250*, 1250e or 1250 (est.)."""
    return _MARK.sub("", cell) if isinstance(cell, str) else cell


def readings(cell: Cell) -> dict[DecimalMark, float]:
    """The cell's value under each decimal mark that gives it one."""
    if not isinstance(cell, str):
        return dict.fromkeys(DecimalMark, cell) if abs(cell) <= LARGEST else {}
    found, cell = {}, cell.translate(_FULL_WIDTH)
    if cell.endswith(")") and (loss := _BRACKETED.fullmatch(cell)):
        cell = f"-{loss[1]}{loss[2]}"
    for mark, pattern in _NUMBERS.items():
        if len(cell) <= _LONGEST_NUMBER and (match := pattern.fullmatch(cell)):
            whole = match["whole"].replace(match["group"] or " ", "")
            power = int(match["power"] or 0) - 2 * (match["sign"] == "%")
            value = float(f"0{whole}.{match['fraction'] or 0}e{power}")
            if value <= LARGEST:
                found[mark] = 0 - value if match["minus"] else value
    return found


def year(cell: Cell) -> int | None:
    """A year, the year of a date, or the first year of a season such as 1998/99."""
    if isinstance(cell, str) and (noted := _NOTED_YEAR.fullmatch(cell)):
        cell = unmarked(noted[1])
    whole = [n for n in readings(cell).values() if n.is_integer() and 0 <= n <= 9999]
    if whole:
        return int(max(whole))  # 2.000 is a year with a thousands mark
    if match := _DATE.fullmatch(text(cell)):
        return int(match[1])
    match = _SEASON.fullmatch(text(cell))
    if match and (int(match[1]) + 1) % 10 ** len(match[2]) == int(match[2]):
        return int(match[1])
    return None


def is_figure(cell: Cell) -> bool:
    """Whether it can be read as a number or a year. "(1)" may only number a column or a note."""
    numbering = isinstance(cell, str) and cell.startswith("(")
    return (bool(readings(cell)) and not numbering) or year(cell) is not None


def doubtful(cells: tuple[Cell, ...]) -> set[str]:
    """The different cells whose value can turn on the decimal mark."""
    return {c for c in set(cells) if isinstance(c, str) and not c.isalnum()}


def marks_shown(cells: tuple[Cell, ...]) -> set[DecimalMark]:
    """The marks without which some cell would be no number at all."""
    return {mark for found in map(readings, doubtful(cells)) if len(found) == 1 for mark in found}


def decimal_mark(word: str | None) -> DecimalMark | None:
    """The value of --decimal."""
    try:
        return None if word is None else DecimalMark(word)
    except ValueError:
        raise FinmanError(
            tr("There is no decimal mark '{word}'.", word=word),
            tr("Use --decimal point or --decimal comma."),
        ) from None
