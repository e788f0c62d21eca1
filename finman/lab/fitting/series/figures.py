"""One run of figures with its years, wherever in a file it stood."""

from dataclasses import dataclass, replace

from finman.lab.fitting.series.headings import Role
from finman.tables import Column
from finman.tables.cells import is_blank, is_figure, unmarked


@dataclass(frozen=True, eq=False)
class Figures:
    """A column, or a row of a table with the years across."""

    values: Column
    years: Column | None  # None until it is known which column holds them
    role: Role | None = None
    rank: int = 0  # of the titles with one role in a table, the lowest is meant
    table: int = 0  # counted over all the files
    topic: Role | None = None  # what the name of its file, sheet or section tells
    of_fleet: bool = False  # known to be one fleet's share of the stock
    absolute: bool = False
    fleets: tuple[str, ...] = ()  # of each row, where a year has a row for each

    @property
    def title(self) -> str:
        return self.values.title

    @property
    def is_empty(self) -> bool:
        return all(map(is_blank, self.values.cells))


def holds_figures(column: Column) -> bool:
    """Whether most of its first cells with anything in them are numbers."""
    sample = [cell for cell in column.cells[:2000] if not is_blank(cell)][:50]
    return 2 * sum(is_figure(unmarked(cell)) for cell in sample) > len(sample)


def without_flags(column: Column) -> Column:
    """The figures alone."""
    return replace(column, cells=tuple(map(unmarked, column.cells)))
