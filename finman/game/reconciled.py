"""A year's report as the agency gives it out: its samples, corrected by what it knows for sure.

Research draws each figure apart from the others. So a sample can show more boats than there are
licences, or parts that miss their total. The record keeps the samples, and people see this.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from finman.engine.post import Post
from finman.fisheries.indicators import Formula
from finman.fisheries.measures import Kind, Measure
from finman.fisheries.modern_declaration import effort_targets
from finman.game.records import Bulletin, Estimate, PastYear, StoredReport, Year
from finman.institution.enforcement import evaded


def reconciled(post: Post, year: PastYear) -> StoredReport:
    """Of the year's truth, it takes only the figures that are declared as `counted`."""
    books, figures = _Books(post, year.report), post.declaration.indicators
    if year.assessment:
        books.settle("spawning", "msy", *effort_targets(post.declaration))
    for key, figure in figures.items():
        if figure.counted and isinstance(year, Year):
            books.put(key, Estimate(*[year.truth.figures[key]] * 3))
        elif figure.most is not None:
            books.bound(key, 0, figure.most)
        if figure.whole:
            books.make_whole(key)
    if isinstance(year, Year):
        bounds = _legal_bounds(post, year.bulletin)
        for key, least, most in sorted(bounds, key=lambda bound: not figures[bound[0]].fleet):
            books.bound(key, least, most)
    for key, figure in figures.items():
        if figure.holds:
            books.order(figure.holds, key)
    for fleet in post.declaration.fleets:
        books.order(*(post.declaration.key(name, fleet.key) for name in ("effort", "capacity")))
    return books.balanced()


def _legal_bounds(post: Post, bulletin: Bulletin) -> Iterator[tuple[str, float, float]]:
    """The least and the most that each limited figure can have been, given the patrols."""
    rules, cover = post.rules.enforcement, bulletin.patrol_cover
    all_heed = post.authority == 100 and cover >= rules.lawless_below
    for key, limit in bulletin.measures.items():
        measure = post.declaration.measures[key]
        if measure.restrains and _is_measured_or_summed(post, measure):
            stretched = evaded(measure, np.array(limit), np.array(cover), rules).item()
            taken_up = measure.kind is Kind.EFFORT and key in bulletin.held_by.values()
            licences = taken_up and measure.restrains.startswith("effort") and not measure.averaged
            yield measure.restrains, limit if licences else 0, stretched if all_heed else math.inf


def _is_measured_or_summed(post: Post, measure: Measure) -> bool:
    """A ratio, such as the fish for each angler, has no part that must take the blame."""
    source = post.declaration.indicators[str(measure.restrains)].source
    return not isinstance(source, Formula) or source.adds


class _Books:
    """A report's figures while they are being corrected."""

    def __init__(self, post: Post, report: StoredReport) -> None:
        self._declaration, self._report = post.declaration, report
        self._figures = dict(report.figures)
        self._settled: set[str] = set()  # these stand, and the figures around them give way

    def settle(self, *keys: str) -> None:
        """Let these stand as they are."""
        self._settled.update(key for key in keys if key in self._figures)

    def put(self, key: str, estimate: Estimate) -> None:
        """Replace a figure with one that stands."""
        self._figures[key] = estimate
        self._settled.add(key)

    def bound(self, key: str, least: float, most: float) -> None:
        """Keep a figure and its band in this range, if it was reported."""
        self._work_out(key, set(self._settled))
        if old := self._figures.get(key):
            new = Estimate(*(min(max(end, least), most) for end in old))
            if new != old:
                self.put(key, new)

    def make_whole(self, key: str) -> None:
        """Round a figure, and narrow its band to the whole numbers in it."""
        if old := self._figures.get(key):
            low, high = math.ceil(old.low - 1e-6), math.floor(old.high + 1e-6)
            self.put(key, Estimate(min(max(round(old.value), low), high), low, high))

    def order(self, lesser: str, greater: str) -> None:
        """Make sure that one figure is not above another."""
        with suppress(KeyError):
            small, large = self._figures[lesser], self._figures[greater]
            if small.value > large.value and self._declaration.indicators[greater].counted:
                self.bound(lesser, 0, large.high)
            if (small := self._figures[lesser]).value > large.value:
                self.put(greater, Estimate(*map(max, small, large)))

    def balanced(self) -> StoredReport:
        """The report, with parts fitted to totals that stand, and all else worked out anew."""
        if not self._settled:
            return self._report
        for total, parts in self._declaration.sums:
            first = self._declaration.indicators[parts[0]]
            by_fleets = first.part_of and isinstance(first.source, Formula)  # they see to it
            if total in self._settled and self._figures.keys() >= set(parts) and not by_fleets:
                self._share_out(self._figures[total], parts)
        done = set(self._settled)
        for key in self._report.figures:
            self._work_out(key, done)
        profiles = {key: self._profile(key) for key in self._report.profiles}
        return StoredReport.model_construct(figures=self._figures, profiles=profiles)

    def _share_out(self, total: Estimate, keys: tuple[str, ...]) -> None:
        """The parts that do not stand share what the others leave of the total."""
        figures = self._figures
        free = [key for key in keys if key not in self._settled and figures[key].value] or keys
        left = total.value - sum(figures[key].value for key in keys if key not in free)
        if left < 0:
            free, left = keys, total.value
        if sampled := sum(figures[key].value for key in free):
            for key in free:
                self.put(key, _scaled(figures[key], left / sampled, total.high))

    def _work_out(self, key: str, done: set[str]) -> bool:
        """Whether a figure stands or has moved, once its formula has been given the new parts."""
        formula = self._declaration.indicators[key].source
        if key not in done and isinstance(formula, Formula):
            done.add(key)
            known = all(part in self._figures for part in formula.parts)
            moved = known and [part for part in formula.parts if self._work_out(part, done)]
            if moved:
                ends = [
                    np.array(self._figures[part])[[0, 2, 1] if part in formula.falling else ...]
                    for part in formula.parts
                ]
                value, *band = formula.combine(*ends).tolist()
                self.put(key, Estimate(value, min(band), max(band)))
        return key in self._settled

    def _profile(self, key: str) -> tuple[Estimate, ...]:
        steps, whole = self._report.profiles[key], self._declaration.indicators[key].sums_to
        if whole not in self._settled or not (sampled := sum(step.value for step in steps)):
            return steps
        total = self._figures[whole]
        return tuple(_scaled(step, total.value / sampled, total.high) for step in steps)


def _scaled(part: Estimate, factor: float, most: float) -> Estimate:
    """Its band still holds whatever it held, up to the most that its total can be."""
    value = part.value * factor
    return Estimate(value, min(part.low, value), max(min(part.high, most), value))
