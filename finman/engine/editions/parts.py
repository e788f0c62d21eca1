"""The parts that an edition supplies."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from finman.core.arrays import Array, Mask
from finman.core.chance import Chance
from finman.engine.decisions import Decisions
from finman.engine.post import Post
from finman.fisheries.interface import Drift, Fishery, FishingYear
from finman.fisheries.measures import Regulations
from finman.institution import enforcement, regulations
from finman.institution.modern.affairs import Affairs
from finman.institution.politics import System
from finman.institution.research import Report
from finman.institution.tenure import Tenure, Troubles

# What an edition's parts keep of past years. Plain arrays, like the sea.
Memory = Mapping[str, Array]


@dataclass(frozen=True)
class AgencyState:
    """What an agency carries from year to year. The budget is in dollars."""

    budget: Array
    tenure: Tenure
    measures: Regulations = field(default_factory=dict)
    benchmarks: Regulations = field(default_factory=dict)
    memory: Memory = field(default_factory=dict)

    @classmethod
    def new(cls, dollars: float, replicates: int) -> "AgencyState":
        """With no measures in force, and a manager whom nobody has judged."""
        return cls(np.full(replicates, dollars), Tenure.fresh(replicates))

    @cached_property
    def affairs(self) -> Affairs | None:
        """The public part of its memory, in an edition that has one."""
        return Affairs(*map(self.memory.__getitem__, Affairs._fields)) if self.memory else None


class Reception(NamedTuple):
    """How a year was received, and what the agency takes from it."""

    attributes: tuple[Array, ...]  # from 0 to 1
    utility: Array
    troubles: Troubles
    granted: Array  # next year's budget
    memory: Memory


class AgencyYear(ABC):
    """One agency in one year, from its decisions on. Each part is worked out when first needed.

    Up to `patrol_cover` nothing is drawn and no truth is seen, so those parts also tell a player
    what a draft would mean.
    """

    lent_surveys: Array | None = None  # by other nations, where 1 is a full survey

    def __init__(
        self, post: Post, state: AgencyState, decisions: Decisions, chance: Chance
    ) -> None:
        self.post, self.state, self.chance = post, state, chance
        self.proposal = decisions.proposal(post.declaration, len(state.budget))
        self.spending = decisions.spending(state.budget, post.investment_costs)
        self.answers = decisions.answers(post.deck, state.affairs)

    @classmethod
    @abstractmethod
    def take_office(
        cls, post: Post, fishery: Fishery, past: Sequence[FishingYear], chance: Chance
    ) -> tuple[AgencyState, list[tuple[Report, Memory]]]:
        """The agency as year 1 begins, and what its files say of each year before."""

    @cached_property
    def standing(self) -> Regulations:
        """The measures that were voted, and that stay if the proposal is blocked."""
        return self.state.measures

    @cached_property
    def needs_vote(self) -> Mask:
        """Whether the proposal changes anything."""
        return regulations.differs(self.proposal, self.standing)

    @property
    @abstractmethod
    def odds(self) -> Array:
        """The chance that the proposal passes."""

    def shows_hands(self, game: int) -> bool:
        """Whether the vote in one game of the batch is told as a count of seats."""
        return self.post.system is System.COMMISSION

    def in_force(self, law: Regulations) -> Regulations:
        """The measures that follow from what was voted."""
        return law

    def patrols_needed(self, measures: Regulations) -> Array:
        """In dollars."""
        declared, rules = self.post.declaration.measures, self.post.rules.enforcement
        return enforcement.patrols_needed(declared, measures, rules)

    def patrol_cover(self, measures: Regulations) -> Array:
        """The share of their need that patrols are given, from 0 to 1."""
        return enforcement.patrol_cover(self.spending.enforcement, self.patrols_needed(measures))

    def cover_at_sea(self, measures: Regulations) -> Array:
        """The cover that the fleets meet."""
        return self.patrol_cover(measures)

    @property
    def shocks(self) -> Drift:
        """What the agency's own doings add to the weather."""
        return Drift()

    @abstractmethod
    def report(self, fishery: Fishery, truth: FishingYear) -> Report:
        """Observe the year, and assess what was observed."""

    @abstractmethod
    def judge(
        self, fishery: Fishery, truth: FishingYear, law: Regulations, cover: Array, enacted: Array
    ) -> Reception:
        """After `report`. `law` is what was voted, and `enacted` the kinds that were tightened."""
