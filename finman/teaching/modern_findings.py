"""The mistakes and successes that only a modern game can have."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from statistics import fmean

from finman.documents.charts.chart import Tone
from finman.fisheries.measures import Kind
from finman.fisheries.modern_declaration import CATCH_SHARES, RULES
from finman.game.records import PastYear, Year
from finman.teaching.finding import HEALTHY, OVERFISHING, SLOW, THIN, Checks, Finding, told

CREPT = 0.2  # the rise in a boat's power that should have been answered
MISLED = 1.25  # the stock as reported, over the truth
SPARE_STOCK, TIMID = 1.2, 0.55  # of the target, and of the pressure at MSY


class ModernChecks(Checks):
    """A player is blamed for what the reports showed, or would have shown if paid for."""

    def all(self) -> Iterator[Finding]:
        """Every finding, in no order."""
        for check in (
            self._creep, self._catch_rates, self._overfishing, self._race, self._deadlines,
            self._dilemmas, self._rule, self._timidity,
        ):  # fmt: skip
            yield from check()

    def _creep(self) -> Iterator[Finding]:
        years = self.record.years
        for _, same in groupby(years, self._effort_limits):
            run = list(same)
            limits = self._limited(run[0])
            worst = max(run, key=self.pressure)  # boats may leave once the stock has fallen
            rise = self._power(worst) / self._power(run[0]) - 1
            first, last = self.pressure(run[0]), self.pressure(worst)
            if limits and len(run) > SLOW and rise > CREPT and last > max(OVERFISHING, first):
                found = self._found("creep", "unseen", run, 1.3, rise=rise, first=first, last=last)
                yield replace(found, year=worst.year)
                return
        rise = self._power(years[-1]) / self._power(years[0]) - 1
        later = years[len(years) // 2 :]
        pressure = fmean(map(self.pressure, later))
        if rise > CREPT and TIMID < pressure < 1 and any(map(self._limited, years)):
            found = self._found("creep", "met", years, 0.9, Tone.GOOD, rise=rise, pressure=pressure)
            yield replace(found, year=later[0].year)

    def _catch_rates(self) -> Iterator[Finding]:
        if len(blind := self._years(lambda year: not _surveyed(year))) <= SLOW:
            return
        worst = max(blind, key=lambda year: self._told_stock(year) - self.stock(year))
        shown, true = self._told_stock(worst), self.stock(worst)
        if shown > MISLED * true:
            case = "trusted" if "catch_rate_index" in worst.report.figures else "nothing"
            found = self._found("catch-rates", case, blind, 1.4, told=shown, true=true)
        else:
            found = self._found(
                "catch-rates", "harmless", blind, 0.3, Tone.PLAIN, told=shown, true=true
            )
        yield replace(found, year=worst.year)

    def _overfishing(self) -> Iterator[Finding]:
        over = self._years(
            lambda year: self.overfished(year) and year.bulletin.patrol_cover >= THIN
        )
        shown = list(filter(self.forewarned, over))
        warned = list(filter(self._allowed, shown))
        hidden = [year for year in over if year not in shown and _surveyed(self.before(year))]
        for years, kind, case, tone in (
            (warned, "late-cut", "warned", Tone.DANGER),
            (hidden, "misled", "surveyed", Tone.PLAIN),
        ):
            if len(years) <= (SLOW - 1 if tone is Tone.DANGER else SLOW):
                continue
            lowest = self._lowest_from(years[0])
            if lowest < HEALTHY:
                pressure = fmean(map(self.pressure, years))
                found = self._found(kind, case, years, 1.1, tone, pressure=pressure, lowest=lowest)
                yield self._of_overfishing(found)

    def _race(self) -> Iterator[Finding]:
        measures = self.declaration.measures.values()
        quotas = {m.key for m in measures if m.kind is Kind.CATCH and m.at_msy}
        held = self._years(
            lambda year: any(  # nobody races for a quota of nothing
                year.bulletin.measures.get(key)
                for key in quotas.intersection(year.bulletin.held_by.values())
            )
        )
        raced = [year for year in held if CATCH_SHARES not in year.bulletin.measures]
        shared = [year for year in held if year not in raced]
        for years, case, tone in (raced, "raced", Tone.DANGER), (shared, "shared", Tone.GOOD):
            if len(years) > SLOW:
                rate = fmean(year.truth.figures["profit_rate"] for year in years)
                yield self._found("race", case, years, 0.7, tone, rate=rate)

    def _deadlines(self) -> Iterator[Finding]:
        if missed := self._years(
            lambda y: y.bulletin.affairs and y.bulletin.affairs.rebuilding < 0
        ):
            found = self._found("deadline", "missed", missed, 6, told=self._told_stock(missed[0]))
            yield replace(found, year=missed[0].year)
        if met := self._years(lambda y: y.bulletin.affairs and y.bulletin.affairs.rebuilding > 0):
            yield self._found("deadline", "met", met, 15, Tone.GOOD)

    def _dilemmas(self) -> Iterator[Finding]:
        met = self._years(lambda year: year.bulletin.affairs and year.bulletin.affairs.dilemma)
        ignored = [year for year in met if year.decisions.answer is None]
        if len(ignored) > SLOW and 2 * len(ignored) > len(met):
            yield self._found("dilemmas", "ignored", ignored, 0.6, share=len(ignored) / len(met))

    def _rule(self) -> Iterator[Finding]:
        broken = self._years(lambda y: y.bulletin.affairs and y.bulletin.affairs.overrode_rule)
        ruled = self._years(lambda year: year.bulletin.measures.keys() & RULES.values())
        if broken:
            grave = Tone.DANGER if len(broken) >= SLOW else Tone.PLAIN
            yield self._found("rule", "overridden", broken, 1, grave)
        elif len(ruled) > 2 * SLOW:
            yield self._found("rule", "kept", ruled, 0.8, Tone.GOOD)

    def _timidity(self) -> Iterator[Finding]:
        idle = self._years(
            lambda year: (
                self.stock(year) > SPARE_STOCK
                and self.pressure(year) < TIMID
                and any(year.bulletin.held_by.values())
            )
        )
        if len(idle) <= SLOW:
            return
        seen = [share for year in idle if (share := told(year, "pressure")) is not None]
        shown = fmean(seen or [0])
        case = "blind" if not seen else "timid" if shown < TIMID + 0.1 else "misled"
        yield self._found(
            "caution",
            case,
            idle,
            0.9,
            Tone.PLAIN if case == "misled" else Tone.DANGER,
            pressure=fmean(map(self.pressure, idle)),
            stock=fmean(map(self.stock, idle)),
            told=shown,
        )

    def _effort_limits(self, year: Year) -> dict[str, float]:
        declared, measures = self.declaration.measures, year.bulletin.measures.items()
        return {k: v for k, v in measures if declared[k].kind is Kind.EFFORT}

    def _limited(self, year: Year) -> bool:
        """Whether one of those limits is of the sort that the scientists advise on."""
        return any(self.declaration.measures[key].at_msy for key in self._effort_limits(year))

    def _power(self, year: Year) -> float:
        return year.truth.figures["power"]

    def _told_stock(self, year: Year) -> float:
        return told(year, "spawning") or 0


def _surveyed(year: PastYear) -> bool:
    survey = year.report.figures.get("survey")
    return survey is not None and survey.error < 0.55  # about a fifth of its full cost
