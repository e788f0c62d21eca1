"""What a player did well, in either edition."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.game.records import Year
from finman.teaching.finding import OVERFISHING, SLOW, THIN, Checks, Finding, mean_error, told

SHORTEST = 5  # years; a shorter game shows no habit
MOSTLY = 0.8  # of the years
CLOSE = 0.2  # a report's mean error
WRONG = 0.25  # the error of a last report that would mislead the player's successor
_ON_POOR_REPORTS = "surveys", "catch-rates", "misled"  # the kinds or cases of such findings


class Successes(Checks):
    """Each rests on a figure of the game, so that praise says something."""

    def all(self, others: list[Finding]) -> Iterator[Finding]:
        """Every success that the other findings do not contradict, in no order."""
        if len(self.record.years) < SHORTEST:
            return
        yield from self._early_cut()
        yield from self._profit()
        if all({each.kind, each.case}.isdisjoint(_ON_POOR_REPORTS) for each in others):
            yield from self._reports()
        yield from self._patrols()
        yield from self._trust()

    def _early_cut(self) -> Iterator[Finding]:
        years, before = self.record.years, self.pressure(self.record.history[-1])
        after = fmean(map(self.pressure, years[SLOW:]))
        acted = next((year for year in years[:SLOW] if year.bulletin.measures), None)
        if acted and after < 1:
            case = "cut" if before > OVERFISHING else "capped"
            found = self._found("success", case, years, 0.85, Tone.GOOD, first=before, last=after)
            yield replace(found, year=acted.year, years=found.years[SLOW:])

    def _profit(self) -> Iterator[Finding]:
        if self._mostly(good := self._years(lambda year: year.truth.figures["profit"] > 0)):
            rate = fmean(year.truth.figures["profit_rate"] for year in self.record.years)
            yield self._found("success", "profit", good, 0.7, Tone.GOOD, rate=rate)

    def _reports(self) -> Iterator[Finding]:
        if self._mostly(seen := self._years(lambda year: told(year, "spawning"))):
            pairs = [(told(year, "spawning") or 0, self.stock(year)) for year in seen]
            if (error := mean_error(pairs)) < CLOSE and mean_error(pairs[-1:]) < WRONG:
                yield self._found("success", "reports", seen, 0.6, Tone.GOOD, error=error)

    def _patrols(self) -> Iterator[Finding]:
        kept = self._years(lambda y: y.bulletin.measures and y.bulletin.patrol_cover >= THIN)
        if self._mostly(kept):
            yield self._found("success", "patrols", kept, 0.4, Tone.GOOD, cover=THIN)

    def _trust(self) -> Iterator[Finding]:
        if not self._years(lambda year: year.bulletin.standing.warnings):
            yield self._found("success", "unwarned", self.record.years, 0.5, Tone.GOOD)

    def _mostly(self, years: list[Year]) -> bool:
        return len(years) >= MOSTLY * len(self.record.years)
