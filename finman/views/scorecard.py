"""How a term went, in words: where it stands, and the rows of its scorecard."""

from collections.abc import Iterable

from finman.fisheries.interface import Declaration
from finman.game.records import Record
from finman.game.scorecard import scorecard, years_in_post
from finman.institution.tenure import Cause
from finman.institution.utility import Attributes
from finman.text import brief, percent, quantity, tr, tr_count
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import DOLLARS


def cause_names() -> dict[Cause, str]:
    """Each cause of dismissal, as a label for a table or a chart."""
    return {
        Cause.LOST_SUPPORT: tr("lost support"),
        Cause.STOCK_CRISIS: tr("stock crisis"),
        Cause.IDLE_FLEET: tr("idle fleet"),
    }


def attribute_names(record: Record) -> dict[str, str]:
    """Who stands behind each attribute of the utility, by its key."""
    if record.rules.modern:
        return {
            "fleets": tr("Fleets"),
            "conservationists": tr("Conservationists"),
            "minister": tr("Minister"),
        }
    return {name: prose("standing")[name]["who"] for name in Attributes._fields}


def scorecard_rows(declaration: Declaration, *records: Record) -> list[list[str]]:
    """A row for each line of the scorecard, with a column for each game."""
    unit, cards = declaration.indicators["catch"].unit, list(map(scorecard, records))
    return [
        [tr("Years served"), *(fixed(years_in_post(record)) for record in records)],
        [tr("Total support (up to 1 a year)"), *(fixed(card.utility, 1) for card in cards)],
        [tr("Stock left, of its target"), *(percent(card.stock_left) for card in cards)],
        [catch_heading(declaration), *(quantity(card.catch, unit) for card in cards)],
        [tr("Profit, discounted"), *(quantity(card.profit, DOLLARS) for card in cards)],
        [tr("Jobs at sea"), *(brief(round(card.jobs)) for card in cards)],
    ]


def catch_heading(declaration: Declaration) -> str:
    """For the mean catch of the manager's own fleets, where foreign boats may take more."""
    return tr("Catch a year") if declaration.whole_catch == "catch" else tr("Home catch a year")


def successors_note(records: Iterable[Record]) -> list[str]:
    """For a scorecard in which a successor played on."""
    if all(years_in_post(record) == len(record.years) for record in records):
        return []
    return [tr("Years served end at a dismissal. The other rows count the successors' years too.")]


def support_text(support: float) -> str:
    """A year's support, or a mean of several. Two decimals could hide a fatal shortfall."""
    return fixed(support, 3)


def ending(record: Record, year_zero: int = 0) -> str:
    """Where a game stands, in a sentence. `year_zero` is that of a real fishery's calendar."""
    served, said = len(record.years), [first_ending(record, year_zero)]
    if record.dismissed_for or not record.dismissals:
        return said[0]
    # In a shared sea, a successor plays on.
    if not record.over:
        said.append(tr("Your successor is in year {year}.", year=year_zero + served + 1))
    elif later := len(record.dismissals) - 1:
        said.append(
            tr_count(
                "{count} successor was dismissed too.",
                "{count} successors were dismissed too.",
                later,
            )
        )
    elif years_in_post(record) < served:
        said.append(tr("Your successor finished the term."))
    return " ".join(said)


def first_ending(record: Record, year_zero: int = 0) -> str:
    """Where the first manager's term stands, even if a successor played on."""
    served, term = years_in_post(record), record.scenario.years
    cause = record.dismissals.get(served)
    if not cause and served >= term:
        return tr_count(
            "Served the full term of {count} year.", "Served the full term of {count} years.", term
        )
    year = served + (not cause)
    places = {"year": year, "term": term, "calendar": year_zero + year}
    if not cause:
        if year_zero:
            return tr("In year {year} of {term} ({calendar}).", **places)
        return tr("In year {year} of {term}.", **places)
    name = cause_names()[cause]
    if year_zero:
        return tr("Dismissed in year {year} of {term} ({calendar}): {cause}.", cause=name, **places)
    return tr("Dismissed in year {year} of {term}: {cause}.", cause=name, **places)
