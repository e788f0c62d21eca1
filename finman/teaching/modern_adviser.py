"""The adviser of a modern agency, who weighs the limits, the money, the law and the dilemma."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from finman.core.errors import FinmanError
from finman.engine.judgement import Judgement, judged
from finman.engine.world import World
from finman.fisheries.indicators import Programme
from finman.fisheries.measures import Kind
from finman.fisheries.modern_declaration import CATCH_SHARES, RULES, USUAL_THRESHOLD
from finman.game.event_effects import patrols_enough, survey_work
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.budget import Investment
from finman.institution.harvest_rule import eased, ramp
from finman.institution.modern.affairs import Affairs, limits
from finman.institution.tenure import Cause
from finman.teaching.advice import (
    QUOTA,
    Advice,
    Confidence,
    Point,
    Recommendation,
    allowance,
    breaks_treaty,
    other_measures,
    second_thoughts,
)
from finman.teaching.situation import CLEARLY, LONG_ODDS, NOTICEABLE, share_of
from finman.teaching.trials import Trials, changed, rounded, trials

LEVEL, DEADLINE_LEVEL = 80, 60  # percent of the limit at MSY
NEAR = 0.12  # a limit this close to the advice is left alone
MOST_POINTS = 2
RECENT = 3  # years, for a survey
FIRM, FAIR = 0.25, 0.4  # half the stock's band, as a logarithm
ENOUGH_RESEARCH, THIN_RESEARCH = 0.75, 0.5  # of a programme's cost
INSTALMENT = 0.12  # of the budget
SORE = 0.42  # a mood
STALE = 10  # years since a review
PAYBACK = 7  # years


class ModernAdviser:
    """Each matter is weighed on the draft as the more pressing ones have left it."""

    def __init__(
        self, knowledge: Knowledge, affairs: Affairs, draft: Plan, world: World | None
    ) -> None:
        self.knowledge, self.affairs, self.draft = knowledge, affairs, draft
        self.post, self.stock = knowledge.post, float(affairs.stock.item())
        self.limits = {
            measure: float(safe.item())
            for measure, safe in zip(limits(self.post.declaration), affairs.advice, strict=True)
            if measure.at_msy and math.isfinite(safe.item())
        }
        used = {m.kind for m in self.limits if {m.key, RULES[m.kind]} & draft.measures.keys()}
        self.kind = Kind.CATCH if used == {Kind.CATCH} else Kind.EFFORT
        self.rule = RULES[self.kind]
        self.own = [measure for measure in self.limits if measure.kind is self.kind]
        self.tried: Trials | None = None
        with suppress(FinmanError):  # nobody has counted the fleet
            if world and self.own:
                self.tried = trials(world, knowledge, self._ruled(draft).measures, draft.measures)
        self.recommendation, self.wanted = self._recommend()
        if instead := second_thoughts(self.recommendation, knowledge, draft, world):
            self.recommendation, self.wanted = instead, {}

    def advice(self) -> Advice:
        """The limits, at most two other points, and an answer to any dilemma."""
        knowledge, draft = self.knowledge, self.draft
        plan = draft.model_copy(update={"measures": draft.measures | self.wanted})
        points: list[Point] = []
        matters: tuple[Callable[[Plan], Point | None], ...] = (
            self._override, self._patrols, self._research, self._odds, self._race, self._deadline,
            self._unspent, self._other_measure, self._investment, self._rule, self._mood,
        )  # fmt: skip
        for matter in matters:
            if len(points) < MOST_POINTS and (point := matter(plan)):
                plan = point.plan
                points.append(point)
        answer = None
        if event := knowledge.event:
            answer = event.answers[
                judged(self.post.deck, self.affairs, Judgement.CAREFUL, {})[0]
            ].key
        reach = self._doubt()
        return Advice(
            stock=self.stock,
            pressure=share_of(knowledge, "pressure", "pressure_msy"),
            vague=False,
            recommendation=self.recommendation,
            limits=self.wanted,
            concern=None,
            patrols_needed=knowledge.patrols_needed(draft),
            chance_of_passing=knowledge.chance_of_passing(draft),
            plan=plan.model_copy(update={"answer": answer}),
            points=tuple(points),
            confidence=self._confidence(reach),
            stock_band=(self.stock / math.exp(reach), self.stock * math.exp(reach)),
            answer=answer,
        )

    # How sure it is

    def _doubt(self) -> float:
        figures = self.knowledge.reports[self.knowledge.year - 1].figures
        bands = figures["spawning"], figures["spawning_msy"]
        return math.hypot(*(math.log(b.high / b.value) for b in bands if b.value > 0))

    def _confidence(self, doubt: float) -> Confidence:
        def recent(key: str) -> bool:
            return any(year >= self.knowledge.year - RECENT for year in self.knowledge.series(key))

        if not recent("survey"):
            return Confidence.CATCH_RATES if recent("catch_rate_index") else Confidence.NO_DATA
        if doubt < FIRM:
            return Confidence.FIRM
        return Confidence.FAIR if doubt < FAIR else Confidence.WIDE

    # The limits

    def _recommend(self) -> tuple[Recommendation, dict[str, float]]:
        drafted, rules = self.draft.measures, self.post.modern.harvest
        if not self.own:
            return Recommendation.RESEARCH, {}
        chance = self._chance_by_deadline()
        level = DEADLINE_LEVEL if chance is not None and chance < LONG_ODDS else LEVEL
        if self.rule in drafted:
            if abs(drafted[self.rule] / level - 1) <= NEAR + 0.01:
                return Recommendation.KEEP_RULE, {}
            raised = level > drafted[self.rule]
            retune = Recommendation.RAISE_RULE if raised else Recommendation.RETUNE_RULE
            return retune, {self.rule: float(level)}
        share = level / 100 * ramp(self.affairs.stock, USUAL_THRESHOLD / 100)
        wanted = {}
        for measure in self.own:
            aim, last = share * self.limits[measure], self.knowledge.measures.get(measure.key)
            if last is not None and not self._warned_of_crisis:
                steps = rules.deepest_cut, rules.largest_rise, rules.reopening
                step = eased(aim, np.array(last), *steps)
                # A draft that goes further towards the aim than one gentle step is no mistake.
                aim = np.clip(drafted.get(measure.key, step), *np.sort([aim, step], axis=0))
            wanted[measure.key] = rounded(measure, aim.item())
        if wanted.get(QUOTA, 0) > (allowed := allowance(self.knowledge)):
            wanted[QUOTA] = allowed
            if breaks_treaty(self.knowledge, drafted):
                return Recommendation.TREATY, wanted
        gaps = [drafted.get(key, math.inf) / max(aim, 1e-9) - 1 for key, aim in wanted.items()]
        if max(map(abs, gaps)) <= NEAR or wanted.items() <= drafted.items():
            return Recommendation.KEEP, {}
        if max(gaps) <= NEAR:
            return Recommendation.LOOSEN, wanted
        if self.stock < 1 / CLEARLY**2:
            return Recommendation.REBUILD, wanted
        if self.affairs.pressure.item() > CLEARLY:
            return Recommendation.CUT, wanted
        return Recommendation.CAP if math.isinf(max(gaps)) else Recommendation.TRIM, wanted

    @property
    def _warned_of_crisis(self) -> bool:
        last = self.knowledge.last
        return bool(last and Cause.STOCK_CRISIS in last.standing.warnings)

    def _ruled(self, plan: Plan, level: float = LEVEL) -> Plan:
        typed = {measure.key for measure in self.own}
        kept = {key: value for key, value in plan.measures.items() if key not in typed}
        return plan.model_copy(update={"measures": {**kept, self.rule: float(level)}})

    def _chance_by_deadline(self) -> float | None:
        """At the usual level. A year's report is of the stock that the year before left."""
        years = round(self.affairs.deadline.item()) - self.knowledge.year
        if not self.tried or not 0 < years <= len(self.tried.advised.stock):
            return None
        rebuilt = self.tried.advised.stock[:years] >= self.post.modern.harvest.rebuilt
        return float(rebuilt.any(axis=0).mean())

    # The other matters

    def _override(self, plan: Plan) -> Point | None:
        if self.rule in plan.measures and any(m.key in plan.measures for m in self.own):
            return Point("override", self._ruled(plan, plan.measures[self.rule]))
        return None

    def _patrols(self, plan: Plan) -> Point | None:
        needed = float(math.ceil(patrols_enough(self.knowledge, plan)))
        if (
            NOTICEABLE * needed
            <= plan.enforcement
            <= needed + INSTALMENT / 3 * self.knowledge.budget
        ):
            return None
        topic = "patrols" if plan.enforcement < needed else "idle-patrols"
        paid = self._from_ports(plan, enforcement=needed)
        if not paid and topic == "patrols":
            return Point("costly-patrols", plan, dollars=needed)
        return Point(topic, paid, dollars=needed) if paid else None

    def _research(self, plan: Plan) -> Point | None:
        costs = self.post.research_costs
        for programme in Programme.SURVEYS, Programme.STATISTICS, Programme.CATCH_ANALYSIS:
            if programme is Programme.SURVEYS and not survey_work(self.knowledge, self.draft):
                continue  # it is cancelled
            if plan.programmes.get(programme, 0) < THIN_RESEARCH * costs[programme]:
                dollars = float(round(ENOUGH_RESEARCH * costs[programme]))
                programmes = {**plan.programmes, programme: dollars}
                research = sum(programmes.values())
                paid = self._from_ports(plan, programmes=programmes, research=research)
                return Point(programme.value, paid or plan, dollars=dollars)
        return None

    def _odds(self, plan: Plan) -> Point | None:
        odds = self.knowledge.chance_of_passing(plan)
        doubtful = self.knowledge.needs_vote(plan) and odds < LONG_ODDS
        return Point("odds", plan, {"odds": odds}) if doubtful else None

    def _race(self, plan: Plan) -> Point | None:
        if self.kind is not Kind.CATCH or CATCH_SHARES in plan.measures:
            return None
        shared = plan.model_copy(update={"measures": changed(plan.measures, CATCH_SHARES, 1)})
        odds = self.knowledge.chance_of_passing(shared)
        likely = odds >= LONG_ODDS
        return Point("shares" if likely else "race", shared if likely else plan, {"odds": odds})

    def _deadline(self, plan: Plan) -> Point | None:
        if (chance := self._chance_by_deadline()) is None or chance > NOTICEABLE:
            return None
        shares = {"odds": chance, "level": self.post.modern.harvest.rebuilt}
        topic = "deadline-at-risk" if chance < LONG_ODDS else "deadline"
        return Point(topic, plan, shares, year=round(self.affairs.deadline.item()))

    def _unspent(self, plan: Plan) -> Point | None:
        left = self.knowledge.budget - plan.spent
        paid = self._from_ports(plan) if left > INSTALMENT / 3 * self.knowledge.budget else None
        return Point("unspent", paid, dollars=left) if paid else None

    def _other_measure(self, plan: Plan) -> Point | None:
        if not self.tried:
            return None
        for point in other_measures(self.knowledge, plan, self.tried, self.recommendation):
            needed = float(math.ceil(self.knowledge.patrols_needed(point.plan)))
            paid = self._from_ports(point.plan, enforcement=needed)
            if paid and (
                point.topic != "add" or paid.development > INSTALMENT * self.knowledge.budget
            ):
                return replace(point, plan=paid)
        return None

    def _investment(self, plan: Plan) -> Point | None:
        affairs, years_left = self.affairs, self.post.term - self.knowledge.year
        lasting = years_left >= PAYBACK
        stale = affairs.years_since_review.item() >= STALE and years_left >= RECENT
        wanted = {
            Investment.MONITORING: lasting and bool(plan.measures),
            Investment.REVIEW: stale,
            Investment.CO_MANAGEMENT: lasting and affairs.bloc_moods[0].item() < SORE,
            Investment.SURVEY_VESSEL: years_left >= 2 * PAYBACK and self._doubt() > FAIR,
        }
        costs = self.post.investment_costs
        for name in () if any(plan.investments.values()) else filter(wanted.get, costs):
            owed = (1 - affairs.progress(name).item()) * costs[name]
            instalment = float(f"{INSTALMENT * self.knowledge.budget:.2g}")
            dollars = float(math.ceil(min(owed, instalment) - 1e-6))
            if dollars >= 1 and (paid := self._from_ports(plan, investments={name: dollars})):
                return Point(name.value, paid, dollars=dollars)
        return None

    def _rule(self, plan: Plan) -> Point | None:
        """Only once the player has had to move the limits by hand."""
        votes = sum(year.bulletin.vote is not None for year in self.knowledge.served)
        if self.rule in plan.measures or votes < RECENT or not self.own:
            return None
        ruled = self._ruled(plan)
        likely = self.knowledge.chance_of_passing(ruled) >= LONG_ODDS
        return Point("rule", ruled, {"level": LEVEL / 100}) if likely else None

    def _mood(self, plan: Plan) -> Point | None:
        moods = [mood.item() for mood in self.affairs.bloc_moods]
        sorest = ("fleets", "conservationists", "minister")[moods.index(min(moods))]
        return Point(sorest, plan) if min(moods) < SORE else None

    def _from_ports(self, plan: Plan, **lines: object) -> Plan | None:
        """With these lines, and the rest of the budget for development; if they can be paid."""
        new = plan.model_copy(update={**lines, "development": 0.0})
        left = math.floor(self.knowledge.budget - new.spent + 1e-6)
        return new.model_copy(update={"development": float(left)}) if left >= 0 else None
