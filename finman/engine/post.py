"""The job as the manager knows it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from finman.engine.scenario import Edition, Mandate
from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Declaration
from finman.institution.budget import Investment
from finman.institution.events.deck import NO_EVENTS, Deck
from finman.institution.modern.rules import ModernRules
from finman.institution.politics import System
from finman.institution.research import History
from finman.institution.rules import Rules


@dataclass(frozen=True)
class Post:
    """The world without its truth or its seed. Money is in dollars, and the term in years."""

    declaration: Declaration
    rules: Rules
    system: System
    authority: int
    mandate: Mandate
    term: int
    research_costs: Mapping[Programme, float]
    edition: Edition = Edition.CLASSIC
    history: History = History.COMPLETE
    first_budget: float = 0
    deck: Deck = NO_EVENTS
    replay_from: int | None = None  # the calendar year of year 1, if the years are real ones

    def calendar(self, year: int) -> int:
        """A year of the game as people are told it: by the calendar, if the fishery is real."""
        return self.declaration.year_zero + year

    @property
    def modern(self) -> ModernRules:
        """The modern edition's constants, for the parts that only it has."""
        return self.rules.modern or ModernRules()

    @cached_property
    def investment_costs(self) -> Mapping[Investment, float]:
        """The whole cost of each that is on offer."""
        shares = self.rules.modern.money.investments if self.rules.modern else {}
        return {name: share * self.first_budget for name, share in shares.items()}

    @property
    def weights(self) -> tuple[float, ...]:
        """What the mandate gives each attribute of the utility."""
        tastes = self.rules.modern.people if self.rules.modern else self.rules.score
        return {
            Mandate.BALANCED: tastes.balanced,
            Mandate.CONSERVATION: tastes.conservation,
            Mandate.INDUSTRY: tastes.industry,
        }[self.mandate]
