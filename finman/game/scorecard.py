"""The results of a term: popularity and stewardship, kept apart."""

from dataclasses import dataclass

from finman.core.discounting import present_value
from finman.game.records import Record


@dataclass(frozen=True)
class Scorecard:
    """A term's true results."""

    years_served: int  # in a shared sea, with those of any successors
    utility: float  # summed over the years
    stock_left: float  # spawning stock at the end, over its MSY level
    catch: float  # mean for a year, in the fishery's unit
    profit: float  # dollars, discounted to year 1
    jobs: float  # mean for a year


def first_years(record: Record, years: int | None) -> Record:
    """The game as it stood after so many years. None keeps them all."""
    return record.model_copy(update={"years": record.years[:years]})


def years_in_post(record: Record) -> int:
    """Those of the first manager, up to and with the year of any dismissal."""
    return min(record.dismissals, default=len(record.years))


def first_managers_game(record: Record) -> Record:
    """As a lone game, which a dismissal ends."""
    return Record.model_construct(**dict(first_years(record, years_in_post(record))))


def true_stocks(record: Record) -> list[float]:
    """Over the target, as each year began and then as the game was left.

    A year's stock is that of its first day, since that is what its report estimates.
    """
    years = record.years or record.history[-1:]
    stocks = [
        *(year.truth.figures["spawning"] for year in record.years),
        years[-1].truth.spawning_left,
    ]
    return [stock / record.reference["spawning_msy"] for stock in stocks]


def scorecard(record: Record) -> Scorecard:
    """For a game of at least one year."""
    served, rate = record.years, record.rules.discount_rate
    return Scorecard(
        years_served=len(served),
        utility=sum(year.secrets.utility for year in served),
        stock_left=true_stocks(record)[-1],
        catch=sum(year.truth.figures["catch"] for year in served) / len(served),
        profit=sum(present_value(year.truth.figures["profit"], rate, year.year) for year in served),
        jobs=sum(year.truth.jobs for year in served) / len(served),
    )
