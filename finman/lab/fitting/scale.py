"""Boats, crews and a budget that suit the size of a fishery."""

from dataclasses import dataclass

FEWEST_BOATS = 10
BUDGET_SHARE = 0.1  # of the value of MSY
LEAST_BUDGET, MOST_BUDGET = 10_000, 1e11  # dollars


@dataclass(frozen=True)
class FisherySize:
    """The boats that take MSY, the people on each, and the agency's dollars a year."""

    boats: float
    crew: float
    budget: float

    @classmethod
    def of(cls, tonnes: float, revenue: float, boats: float | None = None) -> "FisherySize":
        """From a year at MSY. A larger fishery has more boats, and larger ones."""
        boats = boats or max(_round(tonnes**0.5), FEWEST_BOATS)
        budget = min(max(_round(BUDGET_SHARE * revenue), LEAST_BUDGET), MOST_BUDGET)
        return cls(boats, max(round((tonnes / boats) ** 0.4), 1), budget)


def _round(value: float) -> float:
    return float(f"{value:.2g}")
