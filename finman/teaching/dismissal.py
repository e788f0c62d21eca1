"""Why a manager was dismissed, in the game's own figures."""

from collections import Counter
from dataclasses import dataclass
from itertools import takewhile
from statistics import fmean

from finman.game.records import Record
from finman.institution.modern.people import Reason
from finman.institution.tenure import Cause

STOCK_YEARS = 3  # whose mean stock a modern manager is judged on


@dataclass(frozen=True)
class Dismissal:
    """The true figures that were judged. Stock, pressure and catch are over their MSY levels."""

    cause: Cause
    warned_in: int  # the first year of the last unbroken run of warnings
    risk: float
    stock: float
    pressure: float
    catch: float
    support: float  # mean of the last few years
    sorest: int  # the position of the lowest attribute
    grievance: Reason | None  # what had most lowered the moods, in the modern edition


def dismissal(record: Record) -> Dismissal | None:
    """None unless a dismissal ended the game."""
    if (cause := record.dismissed_for) is None:
        return None
    last, reference = record.years[-1], record.reference
    warned = list(takewhile(lambda y: cause in y.bulletin.standing.warnings, record.years[::-1]))
    attributes, harm = last.secrets.attributes, Counter[Reason]()
    for year in record.years[-record.rules.tenure.support_years - 1 :]:
        for mood in year.bulletin.affairs.moods.values() if year.bulletin.affairs else ():
            harm.subtract(mood.causes)
    # A classic manager's first attribute is the honeymoon, which runs out whatever is done.
    first = 0 if last.bulletin.affairs else 1
    stocks = [*record.history, *record.years][-STOCK_YEARS if last.bulletin.affairs else -1 :]
    remembered = record.years[-record.rules.tenure.support_years :]
    return Dismissal(
        cause=cause,
        warned_in=(warned or [last])[-1].year,
        risk=last.secrets.risks[cause],
        stock=fmean(year.truth.figures["spawning"] for year in stocks) / reference["spawning_msy"],
        pressure=last.truth.figures["pressure"] / reference["f_msy"],
        catch=last.truth.figures["catch"] / reference["msy"],
        support=fmean(year.secrets.utility for year in remembered),
        sorest=attributes.index(min(attributes[first:]), first),
        grievance=next((reason for reason, by in harm.most_common(1) if by > 0), None),
    )
