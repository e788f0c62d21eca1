"""All that the player may know during a game. Screens in play are handed this and nothing else."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

import numpy as np

from finman.core.chance import Chance
from finman.engine.editions import AGENCIES
from finman.engine.editions.modern import ModernAgency
from finman.engine.editions.parts import AgencyState, AgencyYear
from finman.engine.post import Post
from finman.fisheries.indicators import Formula, Programme
from finman.fisheries.measures import Known, Regulations
from finman.fisheries.species import Story
from finman.game.commission import CommissionKnowledge
from finman.game.records import Bulletin, Comment, Estimate, Plan, StoredReport
from finman.institution import regulations
from finman.institution.budget import Investment, Spending
from finman.institution.events.event import Event
from finman.institution.modern.affairs import NO_EVENT, Affairs, limits
from finman.institution.modern.cuts import cuts
from finman.institution.modern.investments import bought_out
from finman.institution.modern.reception import softening
from finman.institution.modern.votes import Count
from finman.institution.research import History
from finman.institution.tenure import Cause, Tenure

_NO_DRAWS = Chance.seeded(-1)  # nothing that is asked here is left to chance


@dataclass(frozen=True)
class ServedYear:
    """A finished year, as the player saw it."""

    year: int
    decisions: Plan
    note: str
    bulletin: Bulletin


@dataclass(frozen=True)
class Knowledge:
    """The post, the reports and the player's own years, with no truth. Money is in dollars."""

    post: Post
    fishery: str
    latin: str
    briefing: str
    stories: tuple[Story, ...]
    reputation: str  # the starting state as advertised, which may be "unknown"
    history: History
    first_budget: float
    reports: dict[int, StoredReport]  # by year, oldest first; those before the term count up to 0
    samples: dict[int, StoredReport]  # the same as research drew them, before they were reconciled
    served: tuple[ServedYear, ...]
    comments: tuple[Comment, ...]
    affairs: Affairs | None = None  # in the modern edition, as a batch of one
    assessments: Mapping[int, tuple[float, ...]] = field(default_factory=dict)  # likewise, by year
    commission: CommissionKnowledge | None = None  # in a shared sea
    in_class: bool = False  # where only an instructor can comment

    @property
    def year(self) -> int:
        """The year to be decided."""
        return len(self.served) + 1

    @property
    def last(self) -> Bulletin | None:
        return self.served[-1].bulletin if self.served else None

    @property
    def dismissed_for(self) -> Cause | None:
        return self.last.standing.dismissed_for if self.last else None

    @property
    def budget(self) -> float:
        return self.last.next_budget if self.last else self.first_budget

    @property
    def measures(self) -> dict[str, float]:
        return self.last.measures if self.last else {}

    @cached_property
    def known(self) -> Known:
        """The latest value of every figure that was ever reported."""
        latest: dict[str, float | list[float]] = {}
        for report in reversed(self.reports.values()):
            for key in report.figures.keys() - latest.keys():
                latest[key] = report.figures[key].value
            for key in report.profiles.keys() - latest.keys():
                latest[key] = [estimate.value for estimate in report.profiles[key]]
        return {key: np.array(value) for key, value in latest.items()}

    def latest(self, key: str) -> Estimate | None:
        """A figure as the last report gave it, if it did."""
        return self.series(key).get(self.year - 1)

    def series(self, key: str) -> dict[int, Estimate]:
        """A figure in each year that reported it."""
        declaration = self.post.declaration
        indicator = declaration.indicators[key]
        blank = 0 if indicator.zero_is_blank else None
        mean = indicator.source if indicator in declaration.means else None
        found = (
            (year, _mean(mean, report) if isinstance(mean, Formula) else report.figures.get(key))
            for year, report in self.reports.items()
        )
        return {year: got for year, got in found if got and got.value != blank}

    # What a plan would mean, worked out by the engine's own rules.

    def agency(self, plan: Plan) -> AgencyYear:
        """The agency with this plan, as a batch of one. Its utility is as a poll gave it."""
        poll = np.array([[self.last.standing.goodwill]] if self.last else []).reshape(-1, 1)
        state = AgencyState(
            np.array([self.budget]),
            Tenure(poll, np.zeros((0, 1))),
            _batch(self.measures),
            memory=self.affairs._asdict() if self.affairs else {},
        )
        return AGENCIES[self.post.edition](self.post, state, plan.decisions, _NO_DRAWS)

    @property
    def voted(self) -> dict[str, float]:
        """The measures in force, without the limits that a harvest rule set."""
        ruled = self.last.affairs.by_rule if self.last and self.last.affairs else ()
        return {key: value for key, value in self.measures.items() if key not in ruled}

    @property
    def event(self) -> Event | None:
        """The dilemma on the desk."""
        index = NO_EVENT if self.affairs is None else int(self.affairs.event.item())
        return None if index == NO_EVENT else self.post.deck.events[index]

    def in_force(self, plan: Plan) -> dict[str, float]:
        """If the plan passes: its measures, and the limits that its harvest rule would set."""
        agency = self.agency(plan)
        values = {key: value.item() for key, value in agency.in_force(agency.proposal).items()}
        return {key: value for key, value in values.items() if not math.isnan(value)}

    def affairs_with(self, plan: Plan) -> Affairs:
        """A modern agency's affairs, once the plan's investments are paid in."""
        return cast(ModernAgency, self.agency(plan)).affairs

    def still_to_pay(self, investment: Investment) -> float:
        """The whole dollars that would finish an investment."""
        paid = self.affairs.progress(investment).item() if self.affairs else 0
        return float(math.ceil(round((1 - paid) * self.post.investment_costs[investment], 4)))

    def cuts(self, plan: Plan) -> dict[str, float]:
        """The share of its fleet's fishing that each limit of a modern plan takes, by measure."""
        agency = cast(ModernAgency, self.agency(plan))
        new, old = agency.ruling(agency.proposal).measures, agency.state.measures
        found = cuts(self.post.declaration, new, old, agency.affairs)
        return {key: cut.item() for key, cut in found.items()}

    def deepest_cut(self, plan: Plan) -> tuple[float, float]:
        """The largest share of its fishing that a modern plan takes from a fleet, and the mood."""
        agency, rules = cast(ModernAgency, self.agency(plan)), self.post.modern.people
        declaration, affairs = self.post.declaration, agency.affairs
        ruling = agency.ruling(agency.proposal)
        found = self.cuts(plan)
        by_rule = {m.key: row for m, row in zip(limits(declaration), ruling.by_rule, strict=True)}
        deepest = max([0.0, *found.values()])
        felt = [(cut * (1 - rules.rule_softens * by_rule[k])).item() for k, cut in found.items()]
        resented = (
            (1 - rules.plan_softens * (affairs.deadline > 0))
            * (1 - bought_out(np.array([deepest]), affairs))
            * (1 - softening(agency.funded[Programme.ECONOMICS], rules))
        )
        return deepest, rules.cut * max([0.0, *felt]) * resented.item()

    def buy_back_needed(self, plan: Plan) -> float:
        """This year's payment, in round dollars, with which the fund would cover the plan's cut."""
        whole = self.post.investment_costs.get(Investment.BUY_BACK, 0)
        if not whole:
            return 0.0
        owed = self.still_to_pay(Investment.BUY_BACK)
        needed = max(owed - whole * (1 - self.deepest_cut(plan)[0]), 0)
        return min(1000.0 * math.ceil(round(needed / 1000, 6)), owed)

    def spending(self, plan: Plan) -> Spending:
        """The plan's money, whether or not it fits the budget."""
        return plan.decisions.spending(np.array([self.budget]), self.post.investment_costs)

    def needs_vote(self, plan: Plan) -> bool:
        """Whether the plan changes what was voted."""
        return plan.measures != self.voted

    def chance_of_passing(self, plan: Plan) -> float:
        """From 0 to 1."""
        return self.agency(plan).odds.item()

    def likely_count(self, plan: Plan) -> Count | None:
        """Who would vote for the plan, in the modern edition."""
        agency = self.agency(plan)
        return agency.count if isinstance(agency, ModernAgency) else None

    def patrols_needed(self, plan: Plan) -> float:
        """The dollars that would fully enforce the plan's measures."""
        agency = self.agency(plan)
        return agency.patrols_needed(agency.proposal).item()

    def aid_needed(self, plan: Plan) -> float:
        """The development dollars that would pay for the plan's buy-backs and subsidies."""
        measures = ((self.post.declaration.measures[k], v) for k, v in plan.measures.items())
        return sum(measure.bill(value, self.known) for measure, value in measures if measure.bill)

    def patrol_cover(self, plan: Plan) -> float:
        """The plan's patrols as a share of their need, from 0 to 1."""
        agency = self.agency(plan)
        return agency.patrol_cover(agency.proposal).item()

    def kinds_enacted(self, measures: dict[str, float]) -> int:
        """How many kinds of measure the public would see as new or tightened."""
        declared, rules = self.post.declaration.measures, self.post.rules.score
        sets = measures, self.measures, self.last.benchmarks if self.last else {}
        new, old, benchmarks = map(_batch, sets)
        return round(regulations.enactment(declared, new, old, benchmarks, rules).kinds.item())


def _mean(formula: Formula, report: StoredReport) -> Estimate | None:
    """The mean over a profile, and the least and most that its bands allow."""
    if not (profile := report.profiles.get(formula.parts[0])):
        return None
    value, low, high = np.array(profile).T[..., None]
    # An extreme has the steps before some point at one end of their bands, the rest at the other.
    before = np.arange(len(profile))[:, None] < np.arange(len(profile) + 1)
    least = formula.combine(np.where(before, high, low)).min()
    most = formula.combine(np.where(before, low, high)).max()
    return Estimate(formula.combine(value).item(), float(least), float(most))


def _batch(measures: dict[str, float]) -> Regulations:
    return {key: np.array([value]) for key, value in measures.items()}
