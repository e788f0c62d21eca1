"""Which columns hold the catch, so that each fish is counted once."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import starmap
from math import isclose

from finman.lab.fitting.reading_options import ALL, ColumnRole
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.arithmetic import (
    MOST_COMPARED,
    MOST_SLIPS,
    ROUNDING,
    Totals,
    are_peers,
    are_two_breakdowns,
    exact_sums,
    misses,
    ratio,
)
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures, best_titled, by_table, quoted, spans
from finman.lab.fitting.series.headings import ABUNDANCE, ANY_FLEET, Role, fleet_kinds, has
from finman.lab.fitting.series.ledger import Ledger
from finman.tables.units import is_money, tonnes_in, weight_in
from finman.text import tr


def find_fleets(ledger: Ledger) -> None:
    """A column that the catch's total needs is a fleet's, though it is headed "Small boats"."""
    indices = {each for each in ledger.free if each.role in (Role.EFFORT, Role.RATE)}
    headed = {each for each in ledger.every if each.role is Role.CATCH and not each.is_money}
    pool = (f for f in ledger.every if f in indices or (f.count and _may_be_catch(f, ledger)))
    for columns in (columns for columns in by_table(pool) if indices & {*columns}):
        for total, parts in (Totals(columns).parts | exact_sums(columns)).items():
            # Beside a column that is headed as the catch, a bare total may count boats.
            if total not in indices and (total in headed or headed <= {*parts}):
                fleets = (f for f in parts if f in indices and _fills(f, total, parts))
                ledger.revise({f: replace(f, role=None, of_fleet=True) for f in fleets})


def _fills(part: Figures, total: Figures, parts: list[Figures]) -> bool:
    """Whether the sum would fall short by just this part. A few boats fit within its rounding."""
    gaps = misses(total, parts, 0)
    wrong = sum(abs(gaps.get(year, 0)) > value / 10 for year, value in part.by_year.items())
    return len(parts) > 1 and wrong <= MOST_SLIPS * len(part.by_year)


def choose_catches(ledger: Ledger, summed: bool, doubts: Doubts) -> None:
    """Several are summed only where they are known to be fleets, or `summed` says so."""
    pool = _without_copies(ledger, [each for each in ledger.free if _may_be_catch(each, ledger)])
    tables = [_TableCatches(ledger, columns) for columns in by_table(pool)]
    meant = [table for table in tables if table.is_headed]
    if not meant:  # a table with an index in it is more likely to hold other indices
        indexed = {each.table for each in ledger.every if each.role in ABUNDANCE}
        meant = [t for t in tables if t.columns[0].table not in indexed] or tables
    choices = [table.choice(summed) for table in meant]
    found = [each for columns, _ in choices for each in columns]
    units = {(weight_in(each.unit) and "t") or each.unit.lower() for each in found} - {""}
    shares = len(units) <= 1 and (summed or all(each.is_fleet for each in found))
    if found and all(sure for _, sure in choices) and (len(found) == 1 or shares):
        for table in meant:
            table.enter(found)
        return
    if not found and (empty := [f for f in ledger.every if f.role is Role.CATCH and not f.count]):
        ledger.enter(empty[:1], ColumnRole.CATCH, tr("It is empty."))  # its fault is named later
        return
    # A column that seems to be something else may be the catch, if nothing else can be.
    spare = [f for f in ledger.free if f.role in (None, Role.CATCH) and not is_money(f.unit)]
    remedy = "" if found else tr("Add a column headed 'catch', or a file that has one.")
    addable = len(found) > 1 and len(units) <= 1 and all(table.may_add for table in meant)
    label = tr("Their sum, only if each is one fleet's catch of the same stock")
    answers = ledger.answers("catch", found or spare)
    answers += (DoubtAnswer("catch", ALL, label),) * (addable and not _are_rivals(found))
    question = tr("{file}: which column holds the catches?", file=ledger.source)
    doubts.add(Doubt("catch", question, answers, remedy))
    ledger.enter(found or spare, None, tr("It may hold catches."))


def take_total(ledger: Ledger) -> None:
    """Of the catches that the user chose, a total stands for its parts."""
    chosen = {*ledger.having(ColumnRole.CATCH)}
    idle = {*ledger.free, *ledger.having(ColumnRole.UNUSED)}
    pool = (
        f
        for f in ledger.every
        if f in chosen or (f in idle and f.count and _may_be_catch(f, ledger))
    )
    for columns in by_table(pool):
        table = _TableCatches(ledger, columns)
        for total in (each for each in columns if each in chosen):
            table.leave_out_parts(total)


class _TableCatches:
    """The columns of one table that may hold catches."""

    def __init__(self, ledger: Ledger, columns: list[Figures]) -> None:
        self.ledger, self.columns, self.totals = ledger, columns, Totals(columns)
        varying = [each for each in columns if not each.is_constant]
        weights = varying if all(map(_is_weight, varying)) else []
        self.titled = best_titled(columns, Role.CATCH) or weights
        self.is_headed = bool(self.titled) or any(each.topic is Role.CATCH for each in columns)
        self.top = [each for each in self.totals.top if not _is_discards(each)] or columns
        self._take_headed_total()

    def choice(self, summed: bool) -> tuple[list[Figures], bool]:
        """The catches, and whether they are beyond doubt. If not, they are those to ask about."""
        if not summed and self._indexed_parts and not any(f.claim for f in self.columns):
            return self.columns, False
        parts = [part for each in self.titled for part in self.totals.within(each)]
        titled = [each for each in self.titled if each not in parts]
        plain = len(titled) == 1 and not titled[0].qualifiers
        wider = [each for each in self.top if {*titled} & {*self.totals.within(each)}]
        beside = [part for each in wider for part in self.totals.within(each) if part not in titled]
        if titled and (plain or (beside and all(map(_is_discards, beside))) or not wider):
            rivals = self._rivals(titled, [f for f in self.top if f not in titled + wider])
            found = [each for each in self.columns if each in titled + rivals]
            return found, summed or (self._are_apart(found) and not rivals)
        unsure = any(not misses(f, parts, 0) for f, parts in self.totals.suspects.items())
        fleets = all(each.is_fleet or each.is_total for each in self.top)
        # Beside gears or countries, "Fleet size" is no fleet.
        vague = [f for f in self.top if fleet_kinds(f.title) == ANY_FLEET and not f.is_surely_catch]
        unsure |= 0 < len(vague) < len(self.top)
        known = (
            self.is_headed or (fleets and self._has_index) or all(map(self.totals.within, self.top))
        )
        return self.top, summed or (known and not unsure and self._are_apart(self.top))

    @property
    def may_add(self) -> bool:
        """Whether a sum is worth offering. Two unknown columns may be a catch and an index."""
        fleets = all(each.is_fleet for each in self.top)
        return (
            not self._indexed_parts
            and self._are_apart(self.top)
            and (self.is_headed or fleets or self._has_index)
        )

    @property
    def _indexed_parts(self) -> list[Figures]:
        """Parts of a total that are no fleets, and have an index such as "Hake CPUE"."""
        named = [each.qualifiers for each in self.ledger.every if each.role in ABUNDANCE]
        parts = (part for total in self.top for part in self.totals.within(total))
        own = (part for part in parts if part.qualifiers and not part.is_fleet)
        return [part for part in own if any(part.qualifiers <= words for words in named)]

    @property
    def _has_index(self) -> bool:
        return any(each.claim in ABUNDANCE for each in self.ledger.every)

    def _are_apart(self, columns: list[Figures]) -> bool:
        """Whether no fish is in two columns. A total with no parts may include any but a peer."""
        unproved = [each for each in columns if each.is_total and each not in self.totals.parts]
        pairs = ((total, each) for total in unproved for each in columns if each is not total)
        return all(starmap(are_peers, pairs)) and not are_two_breakdowns(columns)

    def _rivals(self, titled: list[Figures], others: list[Figures]) -> list[Figures]:
        """Those that may be the catch, or a share of it, as well as those with that heading."""
        first = titled[0]
        rivals = [each for each in others if each.is_surely_catch]
        if len(titled) == 1 and (first.is_total or not first.is_fleet):
            rivals = [each for each in rivals if self._exceeds([each], first)]  # or it holds them
        if not weight_in(first.unit) and (first.unit or first.qualifiers):
            rivals += [each for each in others if _is_weight(each) and weight_in(each.unit)]
        return rivals

    def enter(self, found: Sequence[Figures]) -> None:
        """Give each of its columns a use, once the catches are found."""
        for each in (each for each in self.columns if each in found):
            if each in self.totals.parts:
                reason = tr("It is the total of other columns.")
            elif len(found) > 1:
                reason = tr("It is one fleet's share of the catch.")
            elif each in self.titled:
                reason = tr("Its heading says so.")
            else:
                reason = tr("No other column can be the catch.")
            self.ledger.enter([each], ColumnRole.CATCH, reason)
            self.leave_out_parts(each)
            if indexed := [f for f in self._indexed_parts if f in self.totals.within(each)]:
                caution = tr(
                    "The catch is '{total}', but an index is named for {parts} alone. If that is "
                    "a stock of its own, make it the catch.",
                    total=each.label,
                    parts=quoted(part.label for part in indexed),
                )
                self.ledger.cautions.append(caution)
            if parts := self.totals.suspects.get(each):
                caution = tr(
                    "'{title}' was added to {others} as another fleet, though it is close to "
                    "their sum.",
                    title=each.label,
                    others=quoted(part.label for part in parts),
                )
                self.ledger.cautions.append(caution)
        for total in (each for each in self.totals.parts if each in self.ledger.free):
            self.ledger.leave_out([total], tr("It is the total of other columns."))
        others = [f for f in self.top if f in self.ledger.free and f.is_fleet and f.is_surely_catch]
        if others and (whole := next((each for each in found if each in self.columns), None)):
            caution = tr(
                "These were taken to be within '{total}', and were not added to it: {columns}.",
                total=whole.label,
                columns=quoted(each.label for each in others),
            )
            self.ledger.cautions.append(caution)
            self.ledger.leave_out(others, tr("It is part of '{total}'.", total=whole.label))

    def leave_out_parts(self, total: Figures) -> None:
        reason = tr("It is part of '{total}'.", total=total.label)
        self.ledger.leave_out(self.totals.within(total), reason)
        parts = self.totals.parts.get(total, [])
        if parts and 0 < len(wrong := misses(total, parts)) <= MOST_SLIPS * len(total.by_year):
            caution = tr(
                "'{total}' is not the sum of its parts in {years}. It was used as it stands.",
                total=total.label,
                years=spans(wrong),
            )
            self.ledger.cautions.append(caution)

    def _take_headed_total(self) -> None:
        """A total may exceed its parts, as small fleets are often left out, but not fall short."""
        totals = [each for each in self.top if each.is_total]
        if len(totals) != 1:
            return
        if (total := totals[0]) in self.totals.parts:  # then "Port calls" is no further fleet
            unsure = [f for f in self.top if f.is_fleet and not f.is_surely_catch]
            self.top = [f for f in self.top if f not in unsure or total.qualifiers]
            return
        parts = [f for f in self.top if f is not total and (f.is_fleet or f.role is Role.CATCH)]
        claimed = not total.qualifiers or (total.role is Role.CATCH and not total.is_fleet)
        claimed = claimed or total.qualifiers <= {*headings.FLEET, *headings.FLEETS}
        sure = [each for each in parts if each.is_surely_catch]
        if claimed and parts and not (sure and self._exceeds(sure, total)):
            self.totals.parts[total] = sure if self._exceeds(parts, total) else parts
            self.top = [each for each in self.top if each not in parts]

    @staticmethod
    def _exceeds(parts: list[Figures], whole: Figures) -> bool:
        if any(tonnes_in(part.unit) != tonnes_in(whole.unit) for part in parts if part.unit):
            return False
        over = sum(gap < 0 for gap in misses(whole, parts).values())
        return over > MOST_SLIPS * len(whole.by_year) and any(part.is_fleet for part in parts)


def _may_be_catch(figures: Figures, ledger: Ledger) -> bool:
    other = figures.is_money or figures.is_share or has(figures.title, headings.LIMIT)
    if other or figures.claim not in (None, Role.CATCH):
        return False
    if not has(figures.title, headings.PRECISION):
        return True
    # "Trawl catch SE" tells of another column, but "High seas catch" does not.
    rest = {word for word in figures.qualifiers - {*headings.PRECISION} if not word.isdigit()}
    others = (each for each in ledger.every if each is not figures)
    return figures.role is Role.CATCH and not any(rest <= each.qualifiers for each in others)


def _are_rivals(found: list[Figures]) -> bool:
    """Whether several are headed as the whole catch."""
    return sum(not (each.qualifiers or each.is_total or each.is_fleet) for each in found) > 1


def _is_weight(figures: Figures) -> bool:
    """Such as "Pounds" or "Weight (t)"."""
    weighs = weight_in(figures.unit) or has(figures.title, headings.WEIGHT)
    return bool(weighs) and not (figures.qualifiers or figures.is_total)


def _is_discards(figures: Figures) -> bool:
    return has(figures.title, headings.DISCARDS)


def _without_copies(ledger: Ledger, pool: list[Figures]) -> list[Figures]:
    """One catch may stand in two units, or in two files. Fleets in a fixed ratio are no copies."""
    kept: dict[object, list[Figures]] = {}
    for each in sorted(pool, key=lambda f: (not weight_in(f.unit), not f.role, f.rank, -f.count)):
        source = each.values.source if fleet_kinds(each.values.source) else ""
        alike = kept.setdefault((each.qualifiers, source.rpartition(".")[0]), [])
        if same := next((other for other in alike[:MOST_COMPARED] if _is_copy(each, other)), None):
            ledger.leave_out([each], tr("It repeats '{other}'.", other=ledger.heading(same)))
        else:
            alike.append(each)
    free = {*ledger.free}
    return [each for each in pool if each in free]


def _is_copy(figures: Figures, other: Figures) -> bool:
    times = ratio(figures, other)
    within = figures.by_year.keys() <= other.by_year.keys()
    if not times or not within or figures.is_total != other.is_total:
        return False
    return isclose(times, 1, rel_tol=ROUNDING / 10) or figures.unit.lower() != other.unit.lower()
