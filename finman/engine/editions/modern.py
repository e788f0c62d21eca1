"""The agency of today: a real assessment, people with memories, investments and dilemmas."""

from collections.abc import Sequence
from functools import cached_property
from typing import cast

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.engine.editions import signs
from finman.engine.editions.parts import AgencyState, AgencyYear, Memory, Reception
from finman.engine.post import Post
from finman.fisheries.drifting import DriftingFishery
from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Drift, Fishery, FishingYear
from finman.fisheries.measures import Regulations
from finman.fisheries.modern_declaration import CATCH_SHARES
from finman.institution import budget, research, tenure, utility
from finman.institution.events.deck import EventHistory, Impact
from finman.institution.modern import investments, people, reception, science, treasury, votes
from finman.institution.modern.affairs import Affairs, blocs
from finman.institution.modern.assessment import Assessment
from finman.institution.modern.observation import ReferenceErrors
from finman.institution.modern.voted_rule import Ruling, apply_rules, voted
from finman.institution.politics import System


class ModernAgency(AgencyYear):
    """Its memory holds its `Affairs`, which are public, and the rest, which is not."""

    @classmethod
    def take_office(
        cls, post: Post, fishery: Fishery, past: Sequence[FishingYear], chance: Chance
    ) -> tuple[AgencyState, list[tuple[research.Report, Memory]]]:
        rules, variability = post.rules, cast(DriftingFishery, fishery).variability
        studies = science.from_the_files(
            past, post.history, variability, chance, (rules.research, post.modern.science)
        )
        affairs = reception.first_affairs(past[-1], studies[-1].report, post.modern)
        history = post.deck.no_history(chance.replicates)
        at_first = signs.Signs(post, 1, affairs, past[-1], studies[-1].report, history)
        affairs = affairs._replace(event=post.deck.draw(history, at_first, chance.at(1)))
        stocks = np.array([truth["spawning"] for truth in [past[0], *past][-2:]])
        state = AgencyState.new(post.first_budget, chance.replicates)
        memory = _memory(affairs, studies[-1], history, stocks)
        return AgencyState(state.budget, state.tenure, memory=memory), [
            (study.report, {"assessment": study.assessment.rows}) for study in studies
        ]

    @cached_property
    def affairs(self) -> Affairs:
        """With this year's investments, which work at once."""
        last = cast(Affairs, self.state.affairs)
        return investments.paid_in(last, self.spending.investments, self.post.investment_costs)

    @cached_property
    def funded(self) -> dict[Programme, Array]:
        """Each programme's money over its full cost. More than twice that buys nothing."""
        spent = self.spending.programmes
        return {p: np.minimum(spent[p] / cost, 2) for p, cost in self.post.research_costs.items()}

    @cached_property
    def standing(self) -> Regulations:
        return voted(self.post.declaration, self.state.measures, self.affairs)

    @cached_property
    def count(self) -> votes.Count:
        """Who is for the proposal, and who is against."""
        post, ruling = self.post, self.ruling(self.proposal)
        return votes.count(
            post.system,
            post.rules.politics.commission_seats,
            post.declaration,
            ruling.measures,
            self.ruling(self.standing).measures,
            self.affairs,
            self.spending.research / sum(post.research_costs.values()),
            reception.softening(self.funded[Programme.ECONOMICS], post.modern.people),
        )

    @cached_property
    def odds(self) -> Array:
        if self.post.system is not System.AUTOCRATIC:
            return self.count.chance
        hard = votes.starts(CATCH_SHARES, self.proposal, self.standing)
        return (
            np.where(hard, self.count.chance, 1) if hard.any() else np.ones_like(self.state.budget)
        )

    def shows_hands(self, game: int) -> bool:
        return self.post.system is not System.AUTOCRATIC or bool(self.odds[game] < 1)

    def ruling(self, law: Regulations) -> Ruling:
        """What any harvest rule in `law` makes of this year."""
        post = self.post
        return apply_rules(
            post.declaration, law, self.state.measures, self.affairs, post.modern.harvest
        )

    def in_force(self, law: Regulations) -> Regulations:
        return self.ruling(law).measures

    def patrols_needed(self, measures: Regulations) -> Array:
        price = investments.patrol_price(self.affairs, self.post.modern.money)
        return super().patrols_needed(measures) * price

    def cover_at_sea(self, measures: Regulations) -> Array:
        needed = self.patrols_needed(measures)
        work = self.spending.enforcement * np.maximum(1 + self.impact.patrols, 0)
        cover = np.where(needed > 0, np.minimum(work / np.maximum(needed, 1e-9), 1), 1)
        return investments.compliance(cover, self.affairs, self.post.modern.money)

    @cached_property
    def event_history(self) -> EventHistory:
        """With this year's answer."""
        history = EventHistory(*(self.state.memory[name] for name in EventHistory._fields))
        event = self.affairs.event.astype(np.int64)
        return self.post.deck.answer(history, event, self.answers, self.chance)

    @cached_property
    def impact(self) -> Impact:
        """Of events, on this year."""
        return self.post.deck.impact(self.event_history)

    @property
    def shocks(self) -> Drift:
        impact = self.impact
        changes = impact.recruitment, impact.fishing, impact.price, impact.cost, impact.stock
        recruitment, fishing, price, cost, survival, power = (
            np.maximum(1 + change, 0.05) for change in (*changes, impact.power)
        )
        return Drift(recruitment, fishing, price, cost, survival, np.log(power))

    @cached_property
    def reviewed(self) -> Array:
        """1 where the reference points are reviewed this year."""
        return np.maximum(investments.review_due(self.affairs), self.impact.review > 0)

    def report(self, fishery: Fishery, truth: FishingYear) -> research.Report:
        post, memory = self.post, self.state.memory
        surveys = investments.survey_yield(self.affairs, post.modern.money)
        surveys = self.funded[Programme.SURVEYS] * surveys * np.maximum(1 + self.impact.surveys, 0)
        if self.lent_surveys is not None:
            surveys = surveys + self.lent_surveys
        self._study = science.study(
            truth,
            {**self.funded, Programme.SURVEYS: surveys},
            Assessment.of(memory["assessment"]),
            ReferenceErrors(*(memory[name] for name in ReferenceErrors._fields)),
            self.reviewed,
            cast(DriftingFishery, fishery).variability,
            self.chance,
            (post.rules.research, post.modern.science),
        )
        return self._study.report

    def judge(
        self, fishery: Fishery, truth: FishingYear, law: Regulations, cover: Array, enacted: Array
    ) -> Reception:
        post, report, rules = self.post, self._study.report, self.post.modern
        support = budget.development_support(self.spending, post.rules.budget)
        year, affairs = reception.public_year(
            self.chance.year,
            truth,
            report,
            self.affairs,
            self.ruling(law),
            self.state.measures,
            self.funded,
            support,
            cover,
            self.impact[:3],
            rules,
        )
        self.public_year, self.feelings = year, people.feelings(year, rules.people)
        affairs = affairs._replace(
            moods=people.moods_after(affairs.moods, self.feelings, rules.people),
            years_since_review=(affairs.years_since_review + 1) * (1 - self.reviewed),
        )
        following = self.chance.at(self.chance.year + 1)
        history, measures = self.event_history, self.in_force(law)
        at_end = signs.Signs(post, following.year, affairs, truth, report, history, year, measures)
        affairs = affairs._replace(event=post.deck.draw(history, at_end, following))

        attributes = blocs(affairs.moods)
        stocks = np.concatenate([self.state.memory["true_stocks"], truth["spawning"][None]])
        troubles = tenure.lasting_troubles(
            stocks.mean(axis=0),
            truth,
            fishery.reference,
            rules.harvest.idle_intensity,
            post.rules.tenure,
        )
        refunded = (self.impact.refund > 0) * self.spending.programmes[Programme.SURVEYS]
        granted = treasury.next_budget(
            post.first_budget,
            attributes[2],
            self.funded[Programme.ECONOMICS],
            self.impact.budget + refunded / post.first_budget,
            rules,
        )
        memory = _memory(affairs, self._study, self.event_history, stocks[1:])
        return Reception(
            attributes, utility.utility(attributes, post.weights), troubles, granted, memory
        )


def _memory(affairs: Affairs, study: science.Study, events: EventHistory, stocks: Array) -> Memory:
    return {
        **affairs._asdict(),
        **study.errors._asdict(),
        **events._asdict(),
        "assessment": study.assessment.rows,
        "true_stocks": stocks,
    }
