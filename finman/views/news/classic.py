"""The news of the classic edition."""

from collections.abc import Iterator

from finman.documents.charts.chart import Tone
from finman.fisheries.fleets import Fleet
from finman.fisheries.measures import Kind
from finman.institution.modern.people import CLEAR_OVERFISHING
from finman.institution.utility import Attributes
from finman.text import percent
from finman.views.job_warnings import remedy, warnings_after
from finman.views.news.reporter import NOTABLE, STRIKING, NewsItem, Reporter, way


class ClassicReporter(Reporter):
    """Tells the same round of things each year."""

    def arrival(self) -> Iterator[NewsItem]:
        yield self._item("arrival", "welcome")
        yield self._stock() if self._figure("spawning") else self._item("arrival", "no_files")
        yield from self._fishing_on_arrival()

    def story(self) -> Iterator[NewsItem]:
        for cause in warnings_after(self.knowledge, self.year):
            yield self._item(
                "warning", cause, Tone.DANGER, remedy=remedy(self.knowledge, self.year, cause)
            )
        if self._bulletin.vote:
            standing = self._before.measures if self._before else {}
            yield self._vote(self.knowledge.post.system, standing)
        yield from self._enforcement()
        yield self._stock()
        yield from self._catch()
        yield from self._fleets()
        yield from self._moods()
        yield from self._prospects()
        yield from self._local()

    def _enforcement(self) -> Iterator[NewsItem]:
        cover = self._bulletin.patrol_cover
        if cover < 1 - NOTABLE:
            lawless = cover < self.knowledge.post.rules.enforcement.lawless_below
            level = "none" if lawless else "thin"
            yield self._item("patrols", level, Tone.DANGER, cover=percent(cover))
        elif self.knowledge.post.authority < 100 and any(self._bulletin.held_by.values()):
            yield self._item("patrols", "neighbours")

    def _stock(self) -> NewsItem:
        stock, target = self._figure("spawning"), self._figure("spawning_msy")
        if not (stock and target):
            return self._item("stock", "unknown", Tone.DANGER)
        change, share = self._change("spawning"), stock.value / target.value
        trend = way(change) if change and self.year else "steady"  # a newcomer saw no earlier one
        low = share < self.knowledge.post.rules.tenure.crisis_spawning
        return self._item("stock", trend, Tone.DANGER if low else Tone.PLAIN, share=percent(share))

    def _fleets(self) -> Iterator[NewsItem]:
        declaration = self.knowledge.post.declaration
        alike: dict[str, list[Fleet]] = {}  # by the measure's name, which fleets' own ones share
        for fleet in declaration.fleets:
            held = self._bulletin.held_by[fleet.key]
            alike.setdefault(declaration.measures[held].label if held else "", []).append(fleet)
        for measure, fleets in alike.items():
            yield self._about(fleets, "held", "by" if measure else "free", measure=measure)
        for fleet in declaration.fleets:
            held = self._bulletin.held_by[fleet.key]
            limited = held and declaration.measures[held].kind is Kind.EFFORT
            if limited and self._change(declaration.key("capacity", fleet.key)) > 0:
                yield self._about([fleet], "effort", "waiting")
            elif change := self._change(declaration.key("effort", fleet.key)):
                yield self._effort(fleet, change)

    def _moods(self) -> Iterator[NewsItem]:
        steps = Attributes(*self._bulletin.standing.attributes)
        for group, step in (("conservation", steps.conservation), ("industry", steps.industry)):
            tone = Tone.GOOD if step > 3 else Tone.DANGER if step == 1 else Tone.PLAIN
            if group == "conservation" and (case := self._against_the_report(step)):
                yield self._item(group, case)
            else:
                yield self._item(group, str(step), tone)
        declaration = self.knowledge.post.declaration
        for fleet in (fleet for fleet in declaration.fleets if not fleet.commercial):
            rate = declaration.key("catch_rate", fleet.key)
            if held := self._bulletin.held_by[fleet.key]:
                measure = declaration.measures[held].label
                yield self._item("anglers", "restrained", measure=measure)
            elif self._figure(rate):
                change = self._change(rate)
                yield self._item(
                    "anglers", "better" if change > 0 else "worse" if change else "same"
                )
        if steps.development <= 3:
            rules, paid = self.knowledge.post.rules, self._plan.development / self._bulletin.budget
            short = paid / rules.budget.ideal_development < rules.score.attribute_steps[3][2]
            yield self._item("public", "development" if short else "waste", Tone.DANGER)
        if self._bulletin.enacted:
            yield self._item("public", "new_rules")
        if self.year == self.knowledge.post.rules.tenure.first_year_at_risk:
            yield self._item("public", "no_longer_new")

    def _against_the_report(self, step: int) -> str | None:
        """Conservationists count all fish, so their mood can be at odds with the report."""
        stock = round(self._ratio("spawning", "spawning_msy"), 2)  # as the news has just given it
        if step > 3 and self._ratio("pressure", "pressure_msy") > CLEAR_OVERFISHING:
            return "despite_overfishing"
        if step > 3 and stock < 1:
            return "despite_few_spawners"
        return "despite_target" if step < 3 and stock >= 1 else None

    def _prospects(self) -> Iterator[NewsItem]:
        if abs(change := self._budget_change) >= 0.005:
            # The weightiest term of the budget rule that the agency can see.
            profits = Attributes(*self._bulletin.standing.attributes).industry
            worked = self._plan.research + self._plan.development > self._bulletin.budget / 3
            rise = "losses" if profits == 1 else "work" if worked else "rise"
            yield self._new_budget(rise if change > 0 else "rich" if profits > 3 else "unmoved")
        if (outlook := self._figure("outlook")) and abs(outlook.value - 1) > STRIKING:
            yield self._item("outlook", "good" if outlook.value > 1 else "poor")
