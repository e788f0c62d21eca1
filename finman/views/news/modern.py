"""The news of the modern edition. It tells what has changed, and little else."""

from collections.abc import Iterator
from statistics import fmean
from typing import cast

import numpy as np

from finman.documents.charts.chart import Tone
from finman.engine.post import Post
from finman.fisheries.indicators import Programme
from finman.fisheries.modern_declaration import CATCH_SHARES, RULE_THRESHOLD, USUAL_THRESHOLD
from finman.game.event_effects import effects_in
from finman.game.knowledge import Knowledge
from finman.game.records import PublicAffairs
from finman.institution.budget import Investment
from finman.institution.modern.people import CLEAR_OVERFISHING
from finman.institution.modern.rebuilding import rebuilding
from finman.institution.politics import System
from finman.institution.tenure import Cause
from finman.teaching.situation import quota_reached
from finman.text import percent, tr
from finman.text.messages import translated
from finman.views import moods
from finman.views.job_warnings import remedy, warnings_after
from finman.views.news.long_view import LongViewReporter
from finman.views.news.reporter import NOTABLE, STRIKING, NewsItem, way
from finman.views.news.voices import speakers
from finman.views.wording import event_and_answer

LARGE = 0.15  # a smaller change in landings or boats is lost among the usual ups and downs
BUDGET_CHANGE = 0.05
SECURE = 5  # the highest step of job security
PAID = 0.9999  # shares of an investment are stored rounded


def first_deadline(knowledge: Knowledge) -> int | None:
    """Of the rebuilding plan that a modern manager inherits, if there is one."""
    first, sea = knowledge.reports[0].figures, knowledge.commission
    stock = np.array(first["spawning"].value / first["spawning_msy"].value)
    pace = np.array(first["pressure_msy"].value / (sea.shares[sea.nation] if sea else 1))
    return int(rebuilding(np.zeros(()), 0, stock, pace, knowledge.post.modern.harvest)[0]) or None


def with_term_note(words: str, post: Post, deadline: int | None) -> str:
    """The law sets a deadline by the stock's pace, so it may outlast the manager."""
    if (deadline or 0) <= post.term:
        return words
    return f"{words} {tr('That is after your term.')}"


class ModernReporter(LongViewReporter):
    """Tells of the dilemma, the vote, the science, the people, the fleets and the money."""

    def arrival(self) -> Iterator[NewsItem]:
        yield self._item("arrival", "welcome")
        share = percent(self._ratio("spawning", "spawning_msy"))
        if self._deadline(0):
            yield self._item("arrival", "overfished", Tone.DANGER, share=share)
        elif self._figure("survey") or self._figure("catch_rate_index"):
            case = "surveyed" if self._figure("survey") else "unsurveyed"
            yield self._item("arrival", case, share=share)
        else:
            yield self._item("arrival", "no_files")
        yield from self._fishing_on_arrival(CLEAR_OVERFISHING - 1)

    def story(self) -> Iterator[NewsItem]:
        items = [
            *self._warnings(),
            *self._dilemmas(),
            *self._votes(),
            *self._rebuilding(),
            *([self._review()] if self._affairs.reviewed else []),
            *self._stock(),
            *self._overfishing(),
            *self._evidence(),
            *self._reprieve(),
            *self._stocktaking(),
            *self._rule_in_doubt(),
            *self._voices(),
            *self._rule(),
            *self._patrols(),
            *self._waste(),
            *self._investments(),
            *self._budget(),
            *(list(self._record_catch()) or self._catch(LARGE)),
            *self._fleets(),
            *self._outlook(),
            *self._local(),
        ]
        quiet = not (items or self.knowledge.commission)  # the commission always has news
        yield from [self._item("public", "quiet")] if quiet else items

    def _warnings(self) -> Iterator[NewsItem]:
        knowledge = self.knowledge
        for cause in warnings_after(knowledge, self.year):
            case, places = str(cause), {"remedy": remedy(knowledge, self.year, cause)}
            if cause is Cause.LOST_SUPPORT:
                worst = min(moods.groups(knowledge), key=lambda g: self._affairs.moods[g.key].level)
                places = {"who": worst.name, "wish": moods.wish(knowledge, worst, self.year)}
            elif cause is Cause.STOCK_CRISIS:
                case = self._crisis
            elif not self._ratio("spawning", "spawning_msy") > 1:
                case = "unseen-plenty"
            yield self._item("warning", case, Tone.DANGER, **places)

    @property
    def _crisis(self) -> str:
        """The job hangs on the truth, so the warning says which part of it the report misses."""
        post, before = self.knowledge.post, self._before
        warned = before and Cause.STOCK_CRISIS in before.standing.warnings
        line = post.modern.harvest.rebuilt if warned else post.rules.tenure.crisis_spawning
        if not self._ratio("spawning", "spawning_msy") < line:
            return "unseen-crisis"
        return (
            Cause.STOCK_CRISIS
            if self._ratio("pressure", "pressure_msy") > 1
            else "unseen-overfishing"
        )

    def _reprieve(self) -> Iterator[NewsItem]:
        now, before = self._bulletin.standing, self._before
        if now.dismissed_for or (before and before.standing.dismissed_for):
            return  # a successor was never warned
        if before and before.standing.security < SECURE == now.security:
            yield self._item("warning", "lifted", Tone.GOOD)
        elif before and before.standing.warnings and not now.warnings:
            yield self._item("warning", "stands")

    def _dilemmas(self) -> Iterator[NewsItem]:
        if self._affairs.dilemma:
            _, answer = event_and_answer(self.knowledge.post.deck, self._affairs.dilemma)
            yield NewsItem(translated(answer.news))
        for setback in self._affairs.setbacks:
            if risk := event_and_answer(self.knowledge.post.deck, setback)[1].risk:
                yield NewsItem(translated(risk.news), Tone.DANGER)

    def _votes(self) -> Iterator[NewsItem]:
        """An order that needed no vote is no news to the one who gave it."""
        vote, before = self._bulletin.vote, self._before
        if vote is None or vote.ayes is None:
            return
        ruled = before.affairs.by_rule if before and before.affairs else ()
        voted = {k: v for k, v in before.measures.items() if k not in ruled} if before else {}
        legislature = self.knowledge.post.system is System.LEGISLATURE
        yield self._vote(System.LEGISLATURE if legislature else System.COMMISSION, voted)

    def _rebuilding(self) -> Iterator[NewsItem]:
        affairs, post = self._affairs, self.knowledge.post
        if affairs.rebuilding > 0:
            yield self._item("plan", "met", Tone.GOOD)
        elif affairs.rebuilding or (affairs.deadline and not self._deadline(self.year - 1)):
            case = "missed" if affairs.rebuilding else "begun"
            words = self._wording("plan", case).format(year=post.calendar(affairs.deadline or 0))
            yield NewsItem(with_term_note(words, post, affairs.deadline), Tone.DANGER)

    def _deadline(self, year: int) -> int | None:
        """Of the plan that stood as that year ended."""
        if year:
            return cast(PublicAffairs, self.knowledge.served[year - 1].bulletin.affairs).deadline
        return first_deadline(self.knowledge)

    def _voices(self) -> Iterator[NewsItem]:
        """Each saying is used before any is heard again."""
        earlier = [each for year in range(1, self.year) for each in speakers(self.knowledge, year)]
        for group, case in speakers(self.knowledge, self.year):
            times = sum((g.kind, c) == (group.kind, case) for g, c in earlier)
            words = self._wording(f"{group.kind}_says", case, times - self.year)
            yield NewsItem(moods.quoted(group.name, words))

    def _rule(self) -> Iterator[NewsItem]:
        """The desk lists the limits, so the news tells only how far they moved, and why."""
        now, then = self._bulletin.measures, self._before.measures if self._before else {}
        if self._affairs.overrode_rule:
            yield self._item("rule", "overridden", Tone.DANGER)
        if not (ruled := {key: now[key] for key in self._affairs.by_rule}):
            return
        if all(then.get(key) for key in ruled):
            change = fmean(value / then[key] for key, value in ruled.items()) - 1
            threshold = now.get(RULE_THRESHOLD, USUAL_THRESHOLD) / 100
            low = change < 0 and self._ratio("spawning", "spawning_msy", 1) < threshold
            if abs(change) >= NOTABLE:
                said = self._wording("rule", "low" if low else way(change))
                mean = [self._wording("rule", "mean")] if len(ruled) > 1 else []
                yield NewsItem(" ".join([said.format(change=percent(abs(change))), *mean]))
        elif any(value != then.get(key) for key, value in ruled.items()):
            yield self._item("rule", "set")

    def _patrols(self) -> Iterator[NewsItem]:
        cover, post = self._bulletin.patrol_cover, self.knowledge.post
        if cover < post.rules.enforcement.lawless_below:
            yield self._item("patrols", "none", Tone.DANGER, cover=percent(cover))
        elif self._due(lambda back: self._back(back).patrol_cover < 1 - NOTABLE):
            yield self._item("patrols", "thin", Tone.DANGER, cover=percent(cover))
        elif post.authority < 100 and self._due(lambda n: any(self._back(n).held_by.values())):
            yield self._item("patrols", "neighbours")

    def _waste(self) -> Iterator[NewsItem]:
        now = self._bulletin.measures
        then = self._before.measures if self._before else {}

        def quota_bound(back: int) -> bool:
            return quota_reached(self.knowledge.post.declaration, self._back(back))

        if CATCH_SHARES in now and CATCH_SHARES not in then and quota_bound(0):
            yield self._item("waste", "shares", Tone.GOOD)
        elif self._due(lambda n: quota_bound(n) and CATCH_SHARES not in self._back(n).measures):
            yield self._item("waste", "race", Tone.DANGER)
        surface = self.knowledge.post.declaration.surface
        size = surface and self.knowledge.post.declaration.measures[surface.size_measure]
        if size and now.get(size.key, 0) > max(then.get(size.key, 0), size.neutral):
            dying = percent(self.knowledge.post.modern.drift.release_mortality)
            yield self._item("waste", "undersized", share=dying)

    def _investments(self) -> Iterator[NewsItem]:
        before = self._before.affairs.invested if self._before and self._before.affairs else {}
        lasting = Investment.MONITORING, Investment.SURVEY_VESSEL, Investment.CO_MANAGEMENT
        for investment in lasting:
            if self._affairs.invested.get(investment, 0) >= PAID > before.get(investment, 0):
                yield self._item("invested", investment, Tone.GOOD)

    def _budget(self) -> Iterator[NewsItem]:
        if abs(change := self._budget_change) < BUDGET_CHANGE:
            return
        now, then = self._grant(self.year), self._grant(self.year - 1)
        cause = max(now, key=lambda key: (now[key] - then[key]) * change)
        if cause == "income" and not now[cause]:
            yield self._new_budget("income_ended")
        elif cause != "bills" or change < 0:  # a bill that was paid last year is old news
            yield self._new_budget(f"{cause}_{way(change)}")

    def _grant(self, year: int) -> dict[str, float]:
        """What each cause added to the budget granted as a year ended, as shares of the first."""
        if not year:
            return dict.fromkeys(("minister", "economics", "income", "bills"), 0)
        post, served = self.knowledge.post, self.knowledge.served[year - 1]
        mood = moods.mood(self.knowledge, moods.groups(self.knowledge)[-1], year).level
        spent = served.decisions.programmes.get(Programme.ECONOMICS, 0)
        funded = min(spent / post.research_costs[Programme.ECONOMICS], 1)
        minister = post.modern.money.minister_sway * (mood - post.modern.people.usual_mood)
        economics = post.modern.money.evidence_sway * (funded - 0.5)
        effects = list(effects_in(self.knowledge, year))
        surveys = served.decisions.programmes.get(Programme.SURVEYS, 0) / post.first_budget
        sums = [each.budget + each.refund * surveys for each in effects]
        return {
            "minister": minister,
            "economics": economics,
            "income": sum(max(share, 0) for share in sums),
            "bills": sum(min(share, 0) for share in sums),
        }

    def _fleets(self) -> Iterator[NewsItem]:
        declaration = self.knowledge.post.declaration
        for fleet in declaration.fleets:
            effort = declaration.key("effort", fleet.key)
            if abs(change := self._change(effort)) >= LARGE:
                yield self._effort(fleet, change)

    def _outlook(self) -> Iterator[NewsItem]:
        def expected(back: int) -> float:
            outlook = self._figure("outlook", back)
            return outlook.value - 1 if outlook else 0

        # The outlook knows nothing of events, such as a heat wave, which may overtake it.
        events = sum(each.recruitment for each in effects_in(self.knowledge, self.year + 1))
        if events > -NOTABLE and self._due(lambda back: expected(back) > STRIKING):
            yield self._item("outlook", "good")
        elif events < STRIKING and self._due(lambda back: expected(back) < -STRIKING):
            yield self._item("outlook", "poor")

    @property
    def _affairs(self) -> PublicAffairs:
        return cast(PublicAffairs, self._bulletin.affairs)
