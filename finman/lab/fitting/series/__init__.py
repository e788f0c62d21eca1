"""A stock's yearly series, from the files that people have.

The `files` give `tables`; `stocks` keeps the rows of one stock, and `runs` finds their figures;
`columns` enters the use of each in a `ledger`; and `yearly` joins those that are used. Any step
may add to the `doubts`.
"""

from collections.abc import Sequence
from pathlib import Path

from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series.columns import choose_columns
from finman.lab.fitting.series.doubts import Doubt, DoubtAnswer, Doubts, refusal
from finman.lab.fitting.series.files import yearly_tables
from finman.lab.fitting.series.findings import ColumnUse, Findings
from finman.lab.fitting.series.ledger import Ledger
from finman.lab.fitting.series.stocks import one_stock
from finman.lab.fitting.series.yearly import joined
from finman.tables import TableFile

__all__ = [
    "ColumnUse",
    "Doubt",
    "DoubtAnswer",
    "Findings",
    "TableFile",
    "examine",
    "read_files",
    "read_series",
    "refusal",
]


def examine(files: Sequence[TableFile], reading: ReadingOptions) -> Findings:
    """The series or else every doubt that `reading` leaves, and the use of each column.

    Bad files raise nothing: a fault is a doubt with no options. Doubts about single years come
    once the stock and the columns are known.
    """
    doubts, series = Doubts(), None
    uses: tuple[ColumnUse, ...] = ()
    with doubts.noting_faults():
        tables = yearly_tables(files, reading, doubts)
        if not doubts:
            stock = one_stock(tables, reading, doubts)
            ledger, known = Ledger(stock, reading), not doubts
            choose_columns(ledger, reading, doubts)
            with doubts.noting_faults():
                series = None if doubts else joined(stock, ledger, reading, doubts)
            uses = ledger.uses() if known else ()
    return Findings(series, doubts, uses)


def read_files(files: Sequence[TableFile], reading: ReadingOptions) -> CatchSeries | list[Doubt]:
    """The series that `examine` finds, or else its doubts."""
    found = examine(files, reading)
    return found.series or found.doubts


def read_series(paths: Path | Sequence[Path], reading: ReadingOptions) -> CatchSeries:
    """The series in files on disk. Raises one FinmanError that names every doubt."""
    files = [TableFile.at(path) for path in ([paths] if isinstance(paths, Path) else paths)]
    found = read_files(files, reading)
    if isinstance(found, list):
        raise refusal(found)
    return found
