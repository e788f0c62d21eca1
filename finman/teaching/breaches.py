"""The limits that boats broke in a year, and by how much."""

from typing import NamedTuple

from finman.fisheries.interface import Declaration
from finman.fisheries.measures import Measure
from finman.fisheries.modern_declaration import RULE_THRESHOLD, RULES
from finman.game.records import Year

UNNOTICED = 0.005  # of the limit


class Breach(NamedTuple):
    """Both amounts are in the measure's unit."""

    measure: Measure
    limit: float
    actual: float

    @property
    def excess(self) -> float:
        """As a share of the limit, for a cap on a measured figure. It is 0 for any other."""
        return self.actual / self.limit - 1 if self.measure.restrains and self.limit else 0


def breaches(year: Year, declaration: Declaration) -> list[Breach]:
    """A cap is set against the true figure, and any other limit against what patrols upheld."""
    found = []
    for key, measure in declaration.measures.items():
        # Boats break the limits that a harvest rule sets, and not the rule.
        if key not in year.bulletin.measures or key in (*RULES.values(), RULE_THRESHOLD):
            continue
        limit, upheld = year.bulletin.measures[key], year.secrets.measures_at_sea[key]
        actual = year.truth.figures.get(measure.restrains or "", measure.as_fished(upheld))
        if measure.stricter * (limit - actual) > UNNOTICED * limit:
            found.append(Breach(measure, limit, actual))
    return found
