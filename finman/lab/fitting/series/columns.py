"""What each of a stock's columns is for: it is used, known to be something else, or asked about.

The user's choices come first. Then each heading makes a claim, and arithmetic checks it.
"""

from collections.abc import Sequence

from finman.core.errors import FinmanError
from finman.lab.fitting.reading_options import ALL, NONE, ColumnRole, ReadingOptions
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.arithmetic import first_in_ratio
from finman.lab.fitting.series.catch_columns import choose_catches, find_fleets, take_total
from finman.lab.fitting.series.doubts import Doubt, Doubts
from finman.lab.fitting.series.figures import Figures, quoted
from finman.lab.fitting.series.fleet_rows import choose_rows
from finman.lab.fitting.series.headings import ABUNDANCE, Role, has
from finman.lab.fitting.series.index_columns import INDICES, choose_indices
from finman.lab.fitting.series.ledger import Ledger
from finman.lab.fitting.series.money import choose_money
from finman.lab.fitting.series.periods import drop_partial_years
from finman.tables.cells import is_formula, unsaved_formula
from finman.text import tr


def choose_columns(ledger: Ledger, reading: ReadingOptions, doubts: Doubts) -> None:
    """Enter every run of figures in the ledger."""
    if reading.effort and reading.rate:
        raise FinmanError(
            tr("The fit uses effort or a catch rate."), tr("Leave out --effort or --rate.")
        )
    wanted = (reading.effort,) if reading.effort else reading.rate
    summed, alone = _only(reading.catch, ALL), _only(wanted, NONE)
    if not (summed or ledger.having(ColumnRole.CATCH)):
        _take(ledger, reading.catch, ColumnRole.CATCH, doubts)
    if not (alone or ledger.having(*INDICES)):
        _take(ledger, wanted, ColumnRole.EFFORT if reading.effort else ColumnRole.RATE, doubts)
    chosen = bool(ledger.having(ColumnRole.CATCH))
    all_chosen = chosen and (alone or bool(ledger.having(*INDICES)))

    for each in ledger.free:
        if reason := _why_no_series(each):
            ledger.leave_out([each], reason)
    find_fleets(ledger)
    if chosen:
        take_total(ledger)
    elif not doubts.asks("catch"):
        choose_catches(ledger, summed, doubts)
    choose_rows(ledger, reading, summed, doubts)
    drop_partial_years(ledger)
    choose_money(ledger)
    catches = ledger.having(ColumnRole.CATCH)
    for each in (each for each in ledger.free if each.claim is None):
        if same := first_in_ratio(each, catches):
            reason = tr(
                "It keeps a fixed ratio to '{other}', as a value or another unit does.",
                other=same.label,
            )
            ledger.leave_out([each], reason)
    if not (alone or ledger.having(*INDICES)):
        choose_indices(ledger, chosen, doubts)
    _check_whose_effort(ledger)
    _account_for_the_rest(ledger, alone, all_chosen)


def _check_whose_effort(ledger: Ledger) -> None:
    """The whole catch over one gear's effort follows that gear's share, as well as the stock."""
    catches = ledger.having(ColumnRole.CATCH)
    for effort in (each for each in ledger.having(ColumnRole.EFFORT) if not each.of_fleet):
        if (
            0
            < sum(bool(f.qualifiers) and f.qualifiers <= effort.qualifiers for f in catches)
            < len(catches)
        ):
            caution = tr(
                "'{title}' seems to be one fleet's effort, but the catch of all the fleets was "
                "divided by it. That fleet's own catch rate would be a better index.",
                title=effort.label,
            )
            ledger.cautions.append(caution)


def _only(names: tuple[str, ...], word: str) -> bool:
    return [name.lower() for name in names] == [word]


def _take(ledger: Ledger, names: Sequence[str], role: ColumnRole, doubts: Doubts) -> None:
    """The runs that an option names, or none if any name is unknown or unclear."""
    found: list[Figures] = []
    for name in names:
        fits = [each for each in ledger.find(name) if each in ledger.free]
        if len(fits) > 1:  # catch.csv and cpue.csv often have the same headings
            claims = (Role.CATCH,) if role is ColumnRole.CATCH else ABUNDANCE
            fits = [each for each in fits if each.claim in claims] or fits
        if len(fits) != 1:
            offered = fits or [each for each in ledger.free if each.role in (None, Role[role.name])]
            doubts.add(
                Doubt(role.value, ledger.lacks(name, fits), ledger.answers(role.value, offered))
            )
            return
        found += fits
    ledger.enter(found, role, tr("You chose this."))


def _why_no_series(figures: Figures) -> str:
    """Empty if it may be a series."""
    if not figures.count:
        formulas = any(map(is_formula, figures.values.cells))
        return " ".join(unsaved_formula()) if formulas else tr("It is empty.")
    if figures.role is Role.YEAR:
        return tr("It holds dates.")
    # One survey of the whole biomass does tell the stock's size.
    if figures.count == 1 and figures.role not in (Role.CATCH, Role.BIOMASS):
        return tr("It holds one figure, and no series.")
    counts_rows = [*figures.by_year.values()] == [*range(1, len(figures.values.cells) + 1)]
    if figures.role is None and (counts_rows or has(figures.title, headings.ROW_NUMBER)):
        return tr("It holds codes, or numbers the rows.")
    return ""


def _account_for_the_rest(ledger: Ledger, alone: bool, all_chosen: bool) -> None:
    unknown = []
    used = {each.table for each in ledger.having(ColumnRole.CATCH, *INDICES)}
    for each in ledger.free:
        if has(each.title, headings.PRECISION):
            reason = tr("Its heading names the precision of another column.")
        elif has(each.title, headings.LIMIT):
            reason = tr("Its heading names a limit, and not what was caught.")
        elif each.is_share:
            reason = tr("It holds percentages.")
        elif has(each.title, headings.DISCARDS):
            reason = tr("It holds discards. Make it a catch to add them.")
        elif each.claim in ABUNDANCE and alone:
            reason = tr("You chose to use the catches alone.")
        elif each.claim:
            reason = tr("Another column of its kind is used.")
        elif each.is_constant:
            reason = tr("It is the same in every year.")
        else:
            reason = tr("Neither its heading nor its figures show what it is.")
            unknown += [each] if each.table in used else []
        ledger.leave_out([each], reason)
    if unknown and not all_chosen:
        ledger.cautions.append(
            tr(
                "Nothing shows what these columns hold, so they were not used: {columns}. "
                "If one is a catch or an index, give it that role.",
                columns=quoted(each.label for each in unknown),
            )
        )
