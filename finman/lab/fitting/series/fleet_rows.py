"""Which rows hold the catch, in a column with a row for each fleet.

Each label's rows are taken as a column of their own, and get the same checks.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions, Repeated
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.arithmetic import (
    FEWEST,
    MOST_COMPARED,
    MOST_SLIPS,
    Totals,
    aligned,
    are_peers,
    are_two_breakdowns,
    exact_sums,
    first_in_ratio,
    misses,
)
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures, quoted, spans
from finman.lab.fitting.series.flaws import no_rows
from finman.lab.fitting.series.headings import Role, has, role_of
from finman.lab.fitting.series.ledger import Ledger
from finman.lab.fitting.series.runs import rows_by, without_totals
from finman.tables.headings import unit_in
from finman.text import tr

_NO_FLEET = "effort", "esfuerzo", "cpue", "lpue", "index", "of which", "dont"
UNLISTED = 0.25  # the most by which a total is suspected of exceeding its parts


def choose_rows(ledger: Ledger, reading: ReadingOptions, summed: bool, doubts: Doubts) -> None:
    """Rows that are no share of the catch leave every column of their table."""
    firsts = {each.table: each for each in ledger.having(ColumnRole.CATCH)[::-1]}
    for column in firsts.values():
        if runs := _runs(column):
            rows = _FleetRows(ledger, column, runs)
            totals = rows.totals(summed, doubts)
            rows.enter(totals)
            if reading.repeated is Repeated.ADD:  # once they are added, no gap would show
                ledger.cautions += no_rows({run.title: _holes(run) for run in rows.fleets})


def _runs(column: Figures) -> list[Figures]:
    """One for each label that has a catch, if some year has several."""
    runs = [
        replace(one, values=replace(one.values, title=label), role=None, of_fleet=True, fleets=())
        for label, rows in rows_by(column.fleets).items()
        if label.strip() and any((one := column.only(rows)).by_year.values())
    ]
    return runs if sum(len(run.by_year) for run in runs) > len(column.by_year) else []


class _FleetRows:
    """The runs of one column. Those in `fleets` are added up."""

    def __init__(self, ledger: Ledger, column: Figures, runs: list[Figures]) -> None:
        self.ledger, self.column, self.runs = ledger, column, runs
        self.roles = {run: role for run in runs if (role := ledger.role_of_rows(run))}
        # Beside "Non-quota", "Quota" is a fleet.
        sectors = any(has(run.title, ("non", "sin", "hors")) for run in runs)
        self.pool = [run for run in runs if _may_be_fleet(run, sectors)]
        named = [run for run, role in self.roles.items() if role is ColumnRole.CATCH]
        self.fleets = named or [run for run in self.pool if run not in self.roles]
        self.is_settled = bool(named)
        self.asked: list[Figures] = []
        self.parts: dict[Figures, Figures] = {}  # each with the total that is used in its place

    def totals(self, summed: bool, doubts: Doubts) -> list[Figures]:
        """Those that arithmetic shows to count other rows again."""
        found = Totals(self.pool)
        sums = found.suspects | found.parts | exact_sums(self.pool)
        sums = {run: parts for run, parts in sums.items() if {*parts} & {*self.fleets}}
        for run, parts in [*sums.items()]:
            if run not in self.fleets:
                continue
            peers = any(are_peers(run, part) for part in parts)
            # Shares that were worked out as 50%, 30% and 20% look like a total and its parts.
            split = self.runs.index(run) < self.runs.index(parts[-1]) and first_in_ratio(run, parts)
            if self.is_settled:  # of the catches that the user chose, a total stands for its parts
                self.parts |= {} if peers or split else dict.fromkeys(parts, run)
                continue
            if split or (peers and (summed or misses(run, parts, 0))):
                self._warn_of_sum(run, sums.pop(run))
                continue
            self.fleets.remove(run)
            if peers:
                self._ask(run, parts, doubts)
            elif wrong := misses(run, parts):
                caution = tr(
                    "'{total}' is not the sum of its parts in {years}. The parts were used.",
                    total=run.title,
                    years=spans(wrong),
                )
                self.ledger.cautions.append(caution)
        if not self.is_settled:
            self._check_the_rest()
        self.fleets = [run for run in self.fleets if run not in self.parts]
        return [run for run in sums if run not in self.fleets and run not in self.parts]

    def enter(self, totals: list[Figures]) -> None:
        """The runs that are not added become columns of the ledger."""
        ledger, column = self.ledger, self.column
        others = [run for run in self.runs if run not in self.fleets]
        for run in others:
            if total := self.parts.get(run):
                reason = tr("It is part of '{total}'.", total=total.title)
                ledger.add_rows(run, ColumnRole.UNUSED, reason)
            elif run in self.pool and run not in self.roles:
                reason = tr("It is the total of other rows.") if run in totals else ""
                role = None if run in self.asked else ColumnRole.UNUSED
                ledger.add_rows(run, role, reason or tr("Another column of its kind is used."))
            elif run in self.roles:
                ledger.add_rows(_on_its_own(run), self.roles[run], tr("You chose this."))
            else:
                ledger.add_rows(_on_its_own(run))
        sums, gone = {run.title for run in totals}, {run.title for run in others}

        def narrowed(figures: Figures) -> Figures:
            kept = figures.only([at for at, f in enumerate(figures.fleets) if f not in gone - sums])
            return without_totals(kept, {at for at, f in enumerate(kept.fleets) if f in sums})

        beside = [f for f in ledger.every if f.table == column.table and f.fleets]
        changed = {each: narrowed(each) if gone else each for each in beside}
        changed[column] = self._in_chosen_units(changed[column])
        ledger.revise(changed)
        if len(self.runs) <= MOST_COMPARED:
            ledger.shares[changed[column]] = self.runs

    def _in_chosen_units(self, column: Figures) -> Figures:
        chosen = {run.title: self.ledger.unit_of_rows(run) for run in self.fleets}
        if not any(chosen.values()):
            return column
        unit = column.unit or next(filter(None, chosen.values()))
        given = column.units.texts if column.units else [unit] * len(column.fleets)
        cells = tuple(chosen.get(f) or own for f, own in zip(column.fleets, given, strict=True))
        values = replace(column.values, unit=unit)
        return replace(column, values=values, units=replace(values, cells=cells))

    def _check_the_rest(self) -> None:
        """A total is no exact sum where small fleets are left out, or there are two breakdowns."""
        if len(self.fleets) < 3:
            return
        largest, *rest = sorted(self.fleets, key=lambda run: -sum(run.by_year.values()))
        whole, *parts = aligned([largest, *rest])
        lacking = whole - np.nansum(parts, axis=0)
        near = ((lacking >= 0) & (lacking <= UNLISTED * whole)).sum()
        peers = any(are_peers(largest, run) for run in rest)
        if not peers and near >= max(FEWEST, (1 - MOST_SLIPS) * len(whole)):
            self._warn_of_sum(largest, rest)
        if are_two_breakdowns(self.fleets):
            caution = tr(
                "The rows of '{title}' may give each catch twice, as by gear and by country. "
                "All were added. If that is wrong, give some of them the role 'unused'.",
                title=self.column.label,
            )
            self.ledger.cautions.append(caution)

    def _warn_of_sum(self, run: Figures, parts: Iterable[Figures]) -> None:
        caution = tr(
            "'{title}' was added to {others} as another fleet, though it is close to their sum.",
            title=run.title,
            others=quoted(part.title for part in sorted(parts, key=self.runs.index)),
        )
        self.ledger.cautions.append(caution)

    def _ask(self, run: Figures, parts: list[Figures], doubts: Doubts) -> None:
        question = tr(
            "{file}: is '{title}' the total of {others}?",
            file=self.ledger.source,
            title=run.title,
            others=quoted(part.title for part in parts),
        )
        answers = (
            DoubtAnswer("role", f"{self.ledger.name_of_rows(run)}=unused", tr("It is their total")),
            DoubtAnswer("catch", "all", tr("It is another fleet")),
        )
        doubts.add(Doubt("catch", question, answers))
        self.asked.append(run)


def _may_be_fleet(run: Figures, sectors: bool) -> bool:
    """A label such as "Small boats", "Survey" or "Quota fleet" names those who took the catch."""
    if headings.fleet_kinds(run.title) and not has(run.title, _NO_FLEET):
        return True
    limit = has(run.title, headings.LIMIT) and not (sectors or role_of(run.title)[0] is Role.EFFORT)
    return not (limit or has(run.title, _NO_FLEET + headings.MONEY))


def _on_its_own(run: Figures) -> Figures:
    """With the role and any unit that its label names."""
    role, rank = role_of(run.title)
    unit = unit_in(run.title) or ("" if role in headings.ABUNDANCE else run.values.unit)
    return replace(run, values=replace(run.values, unit=unit), role=role, rank=rank, of_fleet=False)


def _holes(run: Figures) -> list[int]:
    return [year for year in range(min(run.by_year), max(run.by_year)) if year not in run.by_year]
