"""A pin is what the release gave, less its prose. Today's answer may add to it, but not differ."""

import json
import math
from pathlib import Path

EXPECTED = Path(__file__).with_name("expected")
EXPECTED_0_3 = Path(__file__).with_name("0.3.0") / "expected"
TEXT, LIST, NUMBER = "<text>", "<list>", "<number>"
KINDS = {TEXT: str, LIST: list, NUMBER: int | float}
AMONG = "<among>"  # the key of a list that may grow, and change its order
PROSE = {"title", "summary", "label", "text", "mismatch", "warnings", "notes", "evidence"}
# Words that people typed, or that programs match.
VERBATIM = {"note", "student", "absent", "bayes", "minimax_regret", "maximin", "maximax"}


def expected(name, folder=EXPECTED):
    return json.loads((folder / f"{name}.json").read_bytes())


def pin(value, key=None):
    if isinstance(value, dict):
        return {name: pin(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return LIST if key in PROSE else [pin(item, key) for item in value]
    if isinstance(value, str) and key not in VERBATIM and (key in PROSE or " " in value):
        return TEXT
    if isinstance(value, float):
        return NUMBER if key == "seconds" else float(f"{value:.12g}")
    return value


def breaks(pinned, found, tolerance=1e-9, place=""):
    """Each way in which `found` departs from the pin."""
    if isinstance(pinned, dict) and isinstance(found, dict):
        for key, item in pinned.items():
            if key not in found:
                yield f"{place}/{key} is gone"
            elif key == AMONG:
                for row in item:
                    if all(any(breaks(row, other, tolerance)) for other in found[key]):
                        yield f"{place} no longer has {row}"
            else:
                yield from breaks(item, found[key], tolerance, f"{place}/{key}")
    elif isinstance(pinned, list) and isinstance(found, list) and len(pinned) == len(found):
        for index, pair in enumerate(zip(pinned, found, strict=True)):
            yield from breaks(*pair, tolerance, f"{place}/{index}")
    elif not _same(pinned, found, tolerance):
        yield f"{place} was {pinned!r:.200} and is {found!r:.200}"


def _same(pinned, found, tolerance):
    if isinstance(pinned, str) and pinned in KINDS:
        return isinstance(found, KINDS[pinned])
    if type(pinned) in (int, float) and type(found) in (int, float):
        return math.isclose(pinned, found, rel_tol=tolerance, abs_tol=tolerance / 100)
    return type(pinned) is type(found) and pinned == found
