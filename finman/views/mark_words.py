"""How a mark and its parts are written. The lab uses this without loading the game."""

from finman.text import Message
from finman.text.numbers import fixed

PART_NAMES = {
    "tenure": Message("Tenure"),
    "stock": Message("Stock"),
    "economy": Message("Economy"),
    "communities": Message("Communities"),
    "goals": Message("Goals"),
}


def mark_text(points: float) -> str:
    """A mark or a part of one, to the one decimal that the exports have."""
    return fixed(points, 1)
