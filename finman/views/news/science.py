"""What a modern assessment has newly found."""

import math
from collections.abc import Callable, Iterator
from statistics import geometric_mean
from zlib import crc32

from finman.documents.charts.chart import Tone
from finman.game.revisions import assessed_stock
from finman.institution.modern.people import CLEAR_OVERFISHING
from finman.text import percent
from finman.text.prose import prose
from finman.views.news.reporter import NewsItem, Reporter, way

REVISED = 0.12  # a smaller revision of last year's stock is not news
MOVED = 0.1  # nor is a smaller change in the stock
SAME_TARGET = 0.03
POWER_STEP = 1.2  # each further rise by this factor is told once
GAP_STEP = 1.35  # likewise, of catch rates over surveys
GAP_YEARS = 3
REMINDER_YEARS = 4  # how often something that stays wrong is told again


class ScienceReporter(Reporter):
    """The scientists' part of the modern news, and the choice of its wordings."""

    def _stock(self) -> Iterator[NewsItem]:
        """Its change is measured within one assessment, so that a revision is told apart."""
        path, first = assessed_stock(self.knowledge, self.year), self._figure("spawning", 1)
        now, then = path[self.year].value, path[self.year - 1].value
        share = self._ratio("spawning", "spawning_msy")
        low = share < self.knowledge.post.rules.tenure.crisis_spawning
        # After a revision or a review, the share on the desk may have moved the other way.
        shown = share - self._ratio("spawning", "spawning_msy", 1)
        if abs(change := now / then - 1) >= MOVED and not shown * change < 0:
            tone = Tone.DANGER if low and change < 0 else Tone.PLAIN
            yield self._item("stock", way(change), tone, share=percent(share))
        if first and abs(revision := then / first.value - 1) >= REVISED:
            tone = Tone.DANGER if revision < 0 else Tone.PLAIN
            yield self._item("revised", way(revision), tone, change=percent(abs(revision)))

    def _overfishing(self) -> Iterator[NewsItem]:
        def found(back: int) -> bool:
            return self._ratio("pressure", "pressure_msy", back) > CLEAR_OVERFISHING

        pressure = self._ratio("pressure", "pressure_msy")
        if self._due(found):
            yield self._item("overfishing", "found", Tone.DANGER, excess=percent(pressure - 1))
        elif found(1) and pressure <= 1:
            yield self._item("overfishing", "ended", Tone.GOOD)

    def _review(self) -> NewsItem:
        told = [
            self._wording("review", f"{key}_{way(change)}").format(change=percent(abs(change)))
            for key in ("spawning_msy", "pressure_msy")
            if abs(change := self._shown_change(key)) >= SAME_TARGET
        ]
        return NewsItem(" ".join([self._wording("review", "moved" if told else "same"), *told]))

    def _evidence(self) -> Iterator[NewsItem]:
        if self._due(lambda back: not self._figure("survey", back)):
            blind = "no_survey" if self._figure("catch_rate_index") else "no_data"
            yield self._item("evidence", blind, Tone.DANGER)
        elif self._new_high(self._power, POWER_STEP):
            yield self._item("evidence", "power", change=percent(self._power(0) - 1))
        elif self._new_high(self._gap, GAP_STEP):
            yield self._item("evidence", "gap", change=percent(self._gap(0) - 1))

    def _power(self, back: int) -> float:
        """Over the estimate for year 0, which is seldom just 100%."""
        power, first = self._figure("power", back), self._figure("power", self.year)
        return round(power.value, 2) / round(first.value, 2) if power and first else 1

    def _gap(self, back: int) -> float:
        """Catch rates over surveys, in a few years together, since one survey says little."""
        ratios = [self._ratio("catch_rate_index", "survey", back + n) for n in range(GAP_YEARS)]
        return geometric_mean(ratios) if all(ratio > 0 for ratio in ratios) else 1

    def _new_high(self, figure: Callable[[int], float], step: float) -> bool:
        """Whether it has passed a power of `step` for the first time in the term."""
        now, *before = (math.floor(math.log(figure(back), step)) for back in range(self.year))
        return now > max([0, *before])

    def _due(self, holds: Callable[[int], bool]) -> bool:
        """Whether a state, given so many years back, has just begun or is due for a reminder."""
        lasted = next((back for back in range(self.year) if not holds(back)), self.year)
        return lasted % REMINDER_YEARS == 1

    def _wording(self, topic: str, case: str, skip: int = 0) -> str:
        # The first report differs from game to game, and so then do the words.
        first = self.knowledge.reports[0].figures["spawning_msy"].value
        return super()._wording(topic, case, skip + crc32(f"{first:.4g}{topic}{case}".encode()))

    def _wordings(self, topic: str, case: str) -> list[str]:
        own: list[str] | None = prose("modern_news").get(topic, {}).get(case)
        return own or super()._wordings(topic, case)
