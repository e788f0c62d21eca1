"""Figures read back from their words, as a player with a pencil would."""

import re
from typing import NamedTuple

from finman.fisheries.indicators import Topic
from finman.views.reports.figures import figure_list

_NUMBER = re.compile(r"(-?)\$?(\d[\d,]*)(?:\.(\d+))?(e[-+]\d+)?(k\b|M\b|bn\b|tn\b|%)?")
_SCALES = {None: 1, "k": 1e3, "M": 1e6, "bn": 1e9, "tn": 1e12, "%": 0.01}


class Read(NamedTuple):
    """A number, and the value of its third digit, or of its last if it shows more."""

    value: float
    place: float


def read(words):
    """The first number in some words, or None."""
    if not (found := _NUMBER.search(words)):
        return None
    sign, whole, decimals, power, suffix = found.groups()
    whole, decimals, scale = whole.replace(",", ""), decimals or "", _SCALES[suffix]
    value = round(float(f"{sign}{whole}.{decimals}{power or ''}") * scale, 6 if scale > 1 else 30)
    digits = max(len(f"{whole}{decimals}".strip("0")), 3)
    place = 10.0 ** (int(f"{value:e}".partition("e")[2]) + 1 - digits) if value else 0
    if re.search(r"\b(boats?|anglers?|people|person)\b", words) and abs(value) < 1e4:
        place = 1
    return Read(value, place)


def listed(knowledge):
    """The words of each figure in the year's reports, by its key."""
    rows = (row for topic in Topic for row in figure_list(knowledge, topic).rows)
    return {row.key: row.value for row in rows if row.is_number}
