"""Which columns tell of the stock's abundance."""

from dataclasses import replace

from finman.lab.fitting.reading_options import NONE, ColumnRole
from finman.lab.fitting.series import headings
from finman.lab.fitting.series.arithmetic import first_in_ratio
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts
from finman.lab.fitting.series.figures import Figures, best_titled, by_table
from finman.lab.fitting.series.headings import ABUNDANCE, Role, has, spaced
from finman.lab.fitting.series.ledger import Ledger
from finman.text import tr

INDICES = ColumnRole.RATE, ColumnRole.EFFORT, ColumnRole.BIOMASS


def choose_indices(ledger: Ledger, catch_was_chosen: bool, doubts: Doubts) -> None:
    """Catch rates are often standardised, so they come before effort, and biomass last."""
    found: list[Figures] = []
    rivals: list[Figures] = []
    with_catches = {each.table for each in ledger.having(ColumnRole.CATCH, None)}
    for columns in by_table(ledger.free):
        kinds = [best_titled(columns, role) for role in ABUNDANCE]
        apart = columns[0].table not in with_catches
        unnamed = [each for each in columns if apart and each.role is None and not each.is_aside]
        by_topic = [f for f in unnamed if f.topic in ABUNDANCE and not doubts.asks("catch")]
        by_topic = [f for f in by_topic if spaced(f.title) not in headings.COUNT] or by_topic
        best = min(filter(None, kinds), key=lambda kind: kind[0].rank > 1, default=by_topic)
        found += best + [f for f in kinds[1] if f.years and f not in best and _is_own(f, best)]
        rivals += [f for f in unnamed if best and f not in best and headings.fleet_kinds(f.title)]
    found = _without_copies(ledger, found)
    efforts = [each for each in found if each.claim is Role.EFFORT]
    if not found:
        _ask_for_index(ledger, doubts)
    elif len(efforts) > 1 and not all(_is_own(each, []) for each in efforts):
        question = tr("{file}: which column holds the effort?", file=ledger.source)
        doubts.add(Doubt("effort", question, ledger.answers("effort", efforts)))
        ledger.enter(found, None, _may_tell())
    elif rivals or _may_be_of_others(ledger, found, catch_was_chosen or doubts.asks("catch")):
        answers = ledger.answers("rate", [each for each in found + rivals if each not in efforts])
        answers += (*ledger.answers("effort", efforts), catches_alone())
        remedy = tr("Choose only those of the same stock as the catches.")
        doubts.add(Doubt("rate", _question(ledger), answers, remedy))
        ledger.enter(found + rivals, None, _may_tell())
    else:
        for each in found:
            reason = tr("Its heading says so.") if each.role else tr("Its table's name says so.")
            ledger.enter([each], ColumnRole.EFFORT if each in efforts else ColumnRole.RATE, reason)
        _warn_of_fleets(ledger, [each for each in found if each in efforts])


def _warn_of_fleets(ledger: Ledger, efforts: list[Figures]) -> None:
    """Among columns that are headed only by their fleets, "Small boats" may be one more."""
    bare = {each.table for each in ledger.having(ColumnRole.CATCH) if each.role is None}
    for each in efforts:
        boats = has(each.title, headings.BOATS) and spaced(each.title) not in headings.BOATS
        if boats and each.table in bare and not (each.unit or has(each.title, headings.COUNT)):
            caution = tr(
                "'{column}' was read as effort. If it is one more fleet's catch, set its role.",
                column=ledger.heading(each),
            )
            ledger.cautions.append(caution)


def catches_alone() -> DoubtAnswer:
    """The answer that uses no index."""
    return DoubtAnswer("rate", NONE, tr("None: use the catches alone"))


def _offer_as_index(ledger: Ledger, spare: list[Figures], doubts: Doubts) -> None:
    """Ask whether any of these is an index, or the effort."""
    answers = (
        *(
            replace(a, label=tr("{column}, if it rises and falls with the stock", column=a.label))
            for a in ledger.answers("rate", spare)
        ),
        *(
            replace(a, label=tr("{column}, if it is the fishing effort", column=a.label))
            for a in ledger.answers("effort", spare)
        ),
        catches_alone(),
    )
    doubts.add(Doubt("rate", _question(ledger), answers))
    ledger.enter([each for each in spare if each in ledger.free], None, _may_tell())


def _question(ledger: Ledger) -> str:
    return tr("{file}: which column holds a catch rate or the effort?", file=ledger.source)


def _may_tell() -> str:
    return tr("It may be a catch rate or the effort.")


def _ask_for_index(ledger: Ledger, doubts: Doubts) -> None:
    asked = doubts.asks("catch")
    if asked and any(each.claim in ABUNDANCE for each in ledger.free):
        return
    other = headings.PRECISION + headings.LIMIT + headings.DISCARDS
    open_ = {*ledger.free, *ledger.having(None)}
    spare = [f for f in ledger.every if f in open_ and f.role is None and not has(f.title, other)]
    spare = [each for each in spare if not (each.is_constant or (asked and each.topic))]
    if len(spare) > asked and not doubts.asks("effort"):
        _offer_as_index(ledger, spare, doubts)


def _may_be_of_others(ledger: Ledger, indices: list[Figures], in_question: bool) -> bool:
    """Catches that were passed over may be another stock's, and so may some indices."""
    passed = (f for f in ledger.free + ledger.having(None) if not f.is_aside)
    rivals = {each.table for each in passed if each.claim is Role.CATCH}
    taken = {each.table for each in ledger.having(ColumnRole.CATCH)}
    apart = bool(taken) and indices[0].table in rivals - taken
    return in_question and bool(rivals) and (len(indices) > 1 or apart)


def _is_own(effort: Figures, others: list[Figures]) -> bool:
    """Whether it is one fleet's effort, with that fleet's catch under the same title."""
    return effort.of_fleet and all(effort.title != other.title for other in others)


def _without_copies(ledger: Ledger, found: list[Figures]) -> list[Figures]:
    """An index in a fixed ratio to another would count the same evidence twice."""
    kept: list[Figures] = []
    for each in sorted(found, key=lambda each: -each.count):
        alike = (
            f for f in kept if f.claim is each.claim and each.by_year.keys() <= f.by_year.keys()
        )
        if not each.of_fleet and (same := first_in_ratio(each, alike)):
            ledger.leave_out([each], tr("It repeats '{other}'.", other=ledger.heading(same)))
        else:
            kept.append(each)
    return [each for each in found if each in kept]
