"""What only several years together show. It is the news of a fishery that a rule keeps steady."""

import math
from collections.abc import Iterator
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.fisheries.modern_declaration import RULES
from finman.text import percent
from finman.views.news.reporter import NOTABLE, NewsItem
from finman.views.news.science import ScienceReporter

SPAN = 5  # years between two stocktakings, and the fewest in which a record means anything
PROOF = 3  # years under one setting of a rule, before it is judged
AMPLE, SCANT = 1.3, 0.8  # of the stock's target
ROOM = 0.85  # of the pressure at MSY: with less, a rule could allow more


class LongViewReporter(ScienceReporter):
    """Takes stock, notes records, and asks whether the harvest rule is set well."""

    def _stocktaking(self) -> Iterator[NewsItem]:
        if self.year % SPAN or self.year == self.knowledge.post.term:
            return
        key = self.knowledge.post.declaration.whole_catch
        catch = fmean(self._ratio(key, "msy", back) for back in range(SPAN))
        now, then = (self._ratio("spawning", "spawning_msy", back) for back in (0, SPAN))
        if math.isfinite(catch + now + then):
            shares = {"catch": percent(catch), "now": percent(now), "then": percent(then)}
            yield self._item("long_view", "stocktaking", Tone.PLAIN, **shares)

    def _record_catch(self) -> Iterator[NewsItem]:
        """Only on a stock that can bear it, so that nobody is praised for overfishing."""
        key = self.knowledge.post.declaration.whole_catch
        catches = [each.value for n in range(self.year) if (each := self._figure(key, n))]
        if (
            len(catches) == self.year > SPAN
            and catches[0] > (1 + NOTABLE) * max(catches[1:])
            and catches[1] < max(catches[2:])  # a steady rise is not a record every year
            and self._ratio("pressure", "pressure_msy") <= 1
        ):
            yield self._item("long_view", "record", Tone.GOOD, catch=self._amount(key))

    def _rule_in_doubt(self) -> Iterator[NewsItem]:
        def ruled(back: int) -> set[str]:
            affairs = self._back(back).affairs
            return set(affairs.by_rule if affairs else ())

        def mean(key: str, back: int) -> float:
            """NaN unless one setting of a rule set the limits in all of those years."""
            backs = range(back, min(back + PROOF, self.year))
            settings = {tuple(map(self._back(n).measures.get, RULES.values())) for n in backs}
            if len(backs) < PROOF or len(settings) > 1 or not all(map(ruled, backs)):
                return math.nan
            return fmean(self._ratio(key, f"{key}_msy", n) for n in backs)

        def doubt(back: int) -> str:
            stock, now = mean("spawning", back), self._ratio("spawning", "spawning_msy", back)
            if stock > AMPLE and now > AMPLE and mean("pressure", back) < ROOM:
                # A higher rule gives nothing to a fleet that does not reach this one.
                return "room" if ruled(back) & set(self._back(back).held_by.values()) else ""
            strained = stock < SCANT and now < SCANT and mean("pressure", back) > ROOM
            return "strain" if strained else ""

        if self._due(lambda back: bool(doubt(back))):
            yield self._item("long_view", doubt(0), share=percent(mean("spawning", 0)))
