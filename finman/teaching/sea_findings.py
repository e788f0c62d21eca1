"""What a nation did to its neighbours in a shared sea, and they to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.game.records import Year
from finman.game.sea.nation import NationGame
from finman.teaching.finding import OVERFISHING, SLOW, Checks, Finding
from finman.teaching.sea_review import takings


@dataclass(frozen=True)
class SeaChecks(Checks):
    """Each pressure is over that nation's share of the MSY level."""

    game: NationGame

    def all(self) -> Iterator[Finding]:
        """Every finding, in no order."""
        yield from self._treaties()
        yield from self._others()

    def _treaties(self) -> Iterator[Finding]:
        own = {nations[0].year: nations[self.game.nation] for nations in takings(self.game.sea)}
        if broken := self._years(lambda year: own[year.year].broke_treaty):
            yield self._found("treaty", "broken", broken, 1.2)
        elif len(signed := self._years(lambda year: own[year.year].signed)) > SLOW:
            yield self._found("treaty", "kept", signed, 0.9, Tone.GOOD)

    def _others(self) -> Iterator[Finding]:
        if len(self.game.sea.commons.shares) == 1:
            return
        if len(years := self._years(lambda year: self._theirs(year) > OVERFISHING)) > SLOW:
            theirs, ours = (fmean(map(each, years)) for each in (self._theirs, self.pressure))
            yield self._found(
                "nations", "overfished", years, 5, Tone.PLAIN, theirs=theirs, ours=ours
            )

    def _theirs(self, year: Year) -> float:
        """The other nations' pressure, all together."""
        nations = enumerate(self.game.sea.record.nations)
        others = [each.record for number, each in nations if number != self.game.nation]
        pressure = sum(each.years[year.year - 1].truth.figures["pressure"] for each in others)
        return pressure / sum(each.reference["f_msy"] for each in others)
