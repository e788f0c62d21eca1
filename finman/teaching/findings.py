"""What went wrong and what went right, worked out from a game's record with no replay."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.game.game import Game
from finman.game.records import Year
from finman.game.scorecard import first_years
from finman.game.sea.nation import NationGame
from finman.game.sea_records import NationRecord
from finman.institution.tenure import Cause
from finman.institution.utility import Attributes
from finman.teaching.finding import HEALTHY, SLOW, THIN, Checks, Finding, blocked
from finman.teaching.modern_findings import ModernChecks
from finman.teaching.sea_findings import SeaChecks
from finman.teaching.situation import VAGUE
from finman.teaching.successes import Successes

__all__ = ["Finding", "findings"]

MOST_PRAISE = 4  # successes, in a game with no mistake
DEPLETED = 0.7  # of the MSY stock
IDLE = 0.6  # of MSY, and of the intensity that gives it


def findings(game: Game, years: int | None = None) -> list[Finding]:
    """Of the years played, or the first `years` of them. Mistakes come first, gravest first.

    A symptom is left to the mistake that caused it.
    """
    record = first_years(game.record, years)
    declaration = game.world.post.declaration
    if not record.years:
        return []
    shared = _Checks(record, declaration)
    modern = record.rules.modern is not None
    own = ModernChecks(record, declaration).all() if modern else shared.classic()
    found = [*shared.all(), *own]
    if isinstance(game, NationGame):
        found += SeaChecks(record, declaration, game).all()
    if not any(finding.overfished for finding in found):
        found += shared.overfishing()
    mistakes = sum(finding.tone is Tone.DANGER for finding in found)
    praise = [each for each in found if each.tone is Tone.GOOD and each.kind != "stock"]
    found = [each for each in found if each not in praise]
    if not record.dismissals and (modern or not mistakes):
        praise += Successes(record, declaration).all(found)
    found += sorted(praise, key=lambda each: -each.weight)[: max(MOST_PRAISE - mistakes, 1)]
    return sorted(found, key=lambda finding: (finding.tone is not Tone.DANGER, -finding.weight))


class _Checks(Checks):
    def all(self) -> Iterator[Finding]:
        for check in (
            self._patrols, self._votes, self._goodwill, self._neighbours, self._profit,
            self._stock_left,
        ):  # fmt: skip
            yield from check()

    def classic(self) -> Iterator[Finding]:
        for check in self._surveys, self._late_cut, self._caution:
            yield from check()

    def overfishing(self) -> Iterator[Finding]:
        """For a game in which no other finding names it, as when a rich sea hid the harm."""
        years = self._years(self.overfished)
        if len(years) >= SLOW or self.record.years[-1] in years:
            lowest = self._lowest_from(years[0])
            case = "unharmed" if lowest >= HEALTHY else "harmed"
            found = self._found(
                "overfishing",
                "own" if isinstance(self.record, NationRecord) else case,
                years,
                1.1,
                Tone.PLAIN,
                pressure=fmean(map(self.pressure, years)),
                lowest=lowest,
            )
            yield self._of_overfishing(found)

    def _patrols(self) -> Iterator[Finding]:
        if thin := self._years(lambda year: year.bulletin.patrol_cover < THIN):
            cover = fmean(year.bulletin.patrol_cover for year in thin)
            broken = [year for year in thin if self._excess(year) > 0.05]
            if broken:
                worst = max(broken, key=self._excess)
                cover = fmean(year.bulletin.patrol_cover for year in broken)
                case = "shared" if self.record.scenario.authority < 100 else "broken"
                found = self._found(
                    "patrols", case, broken, 1.5 * self._lasting(broken), cover=cover
                )
                yield replace(found, year=worst.year, breach=self._worst_breach(worst))
            else:
                yield self._found("patrols", "thin", thin, 0.5, cover=cover)

    def _surveys(self) -> Iterator[Finding]:
        missing = self._years(lambda year: "spawning" not in year.report.figures)
        vague = [year for year in self._years(_blind) if year not in missing]
        if missing:
            stocks = list(map(self.stock, missing))
            yield self._found(
                "surveys",
                "none",
                missing,
                1.2 * self._harm(missing),
                low=min(stocks),
                high=max(stocks),
            )
        if vague:
            worst = max(vague, key=lambda year: abs(_misreading(year) - 1))
            gravity = 1.2 * self._harm(vague)
            found = self._found("surveys", "vague", vague, gravity, told=_misreading(worst))
            yield replace(found, year=worst.year)

    def _late_cut(self) -> Iterator[Finding]:
        """Overfishing that the player's own rules allowed."""
        allowed = self._years(lambda year: self.overfished(year) and self._allowed(year))
        if len(allowed) < SLOW:
            return
        lowest = self._lowest_from(allowed[0])
        if lowest > HEALTHY:  # fishing down a rich stock did no harm
            return
        last = self._years(self.overfished)[-1]
        ended = last is not self.record.years[-1]
        found = self._found(
            "late-cut",
            "late" if ended else "never",
            allowed,
            1.1 * self._lasting(allowed),
            pressure=fmean(map(self.pressure, allowed)),
            lowest=lowest,
        )
        yield self._of_overfishing(replace(found, year=last.year + ended))

    def _votes(self) -> Iterator[Finding]:
        if lost := self._years(blocked):
            odds = fmean(year.bulletin.vote.chance for year in lost if year.bulletin.vote)
            costly = list(filter(self.overfished, lost))
            if costly and odds < 0.4:
                found = self._found("votes", "long_odds", lost, len(costly) / len(lost), odds=odds)
                yield self._of_overfishing(found)
            else:
                yield self._found("votes", "unlucky", lost, 0.2, Tone.PLAIN, odds=odds)

    def _caution(self) -> Iterator[Finding]:
        msy = self.record.reference["msy"]
        idle = self._years(
            lambda year: (
                Cause.IDLE_FLEET in year.bulletin.standing.warnings
                or (
                    self.stock(year) > 1.2
                    and year.truth.intensity < IDLE
                    and year.truth.figures["catch"] < IDLE * msy
                    and any(year.bulletin.held_by.values())
                )
            )
        )
        if len(idle) > SLOW or (idle and self.record.dismissed_for is Cause.IDLE_FLEET):
            catch = fmean(map(self.catch, idle))
            yield self._found(
                "caution",
                "idle",
                idle,
                0.7,
                catch=catch,
                stock=fmean(map(self.stock, idle)),
            )

    def _goodwill(self) -> Iterator[Finding]:
        low = self._years(
            lambda year: year.secrets.utility < self.record.rules.tenure.support_warning
        )
        strict = [year for year in low if year.bulletin.enacted and not year.bulletin.affairs]
        mean = self._years(
            lambda year: self._port_money(year) < (0.3 if year.bulletin.affairs else 0.5)
        )
        unloved = self.record.dismissed_for is Cause.LOST_SUPPORT
        if len(strict) > SLOW or (strict and unloved):
            support = fmean(year.secrets.utility for year in strict)
            yield replace(self._found("red-tape", "often", strict, 1), support=support)
        lasting = len(self.record.years) / 3 if self.record.rules.modern else SLOW
        if len(mean) > max(lasting, SLOW) or (mean and unloved):
            share = fmean(map(self._port_money, mean))
            tone = Tone.DANGER if len(low) > SLOW or unloved else Tone.PLAIN
            yield self._found("development", "starved", mean, 0.6, tone, share=share)

    def _neighbours(self) -> Iterator[Finding]:
        if years := self._years(lambda y: self.overfished(y) and self._outvoted_by_neighbours(y)):
            share = 1 - fmean(year.secrets.control for year in years)
            found = self._found("neighbours", "overfished", years, 0.5, Tone.PLAIN, share=share)
            yield self._of_overfishing(found)

    def _profit(self) -> Iterator[Finding]:
        losing = self._years(lambda year: year.truth.figures["profit"] < 0)
        if len(losing) > SLOW:
            rate = -fmean(year.truth.figures["profit_rate"] for year in losing)
            yield self._found("profit", "lost", losing, 0.4, Tone.PLAIN, rate=rate)

    def _stock_left(self) -> Iterator[Finding]:
        record, years = self.record, self.record.years
        first, last = self.stock(years[0]), self.left(years[-1])
        catch = fmean(map(self.catch, years))
        # A stock that swings by nature may start in a trough, and nobody rebuilds it from that.
        depleted = max(first, fmean(map(self.stock, record.history))) < DEPLETED
        case = "rebuilt" if depleted else "healthy"
        if isinstance(record, NationRecord):  # no one nation earns the credit, or the blame
            case = "shared"
        elif last < HEALTHY or (catch < IDLE and not depleted) or record.dismissed_for:
            case = "plain"
        unearned = case in ("plain", "shared") or self.overfished(years[-1])
        tone = Tone.PLAIN if unearned else Tone.GOOD
        yield self._found("stock", case, years, 1, tone, first=first, last=last, catch=catch)

    def _port_money(self, year: Year) -> float:
        if year.bulletin.affairs is None:
            return float(Attributes(*year.secrets.attributes).development)
        asked = self.record.rules.budget.ideal_development * year.bulletin.budget
        return year.decisions.development / asked

    def _lasting(self, years: Sequence[Year]) -> float:
        """The years that a mistake spoiled, recovery included, for each year that it was made."""
        made = {year.year for year in years}
        since = self.record.years[min(made) - 1 :]
        return sum(year.year in made or self.left(year) < HEALTHY for year in since) / len(made)

    def _harm(self, blind: Sequence[Year]) -> float:
        """Ignorance is grave only if it hid overfishing."""
        return 1 if any(map(self.overfished, blind)) else 0.25


def _blind(year: Year) -> bool:
    survey = year.report.figures.get("spawning")
    return survey is None or survey.error > VAGUE


def _misreading(year: Year) -> float:
    return year.report.figures["spawning"].value / (year.truth.figures["spawning"] or 1)
