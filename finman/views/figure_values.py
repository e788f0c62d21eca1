"""A reported figure in words. Every view takes it from here, so that it has one rounding."""

from finman.game.knowledge import Knowledge
from finman.text import quantity, tr


def figure_value(knowledge: Knowledge, key: str, year: int | None = None) -> str:
    """For a table: last year's, unless a year is named. An older one is not passed off for it."""
    estimate = knowledge.series(key).get(knowledge.year - 1 if year is None else year)
    unit = knowledge.post.declaration.indicators[key].unit
    return quantity(estimate.value, unit) if estimate else tr("unknown")


def figure_words(knowledge: Knowledge, key: str, year: int | None = None) -> str:
    """For a sentence, in which an estimate is "about" so much."""
    estimate = knowledge.series(key).get(knowledge.year - 1 if year is None else year)
    value = figure_value(knowledge, key, year)
    return tr("about {value}", value=value) if estimate and estimate.low < estimate.high else value
