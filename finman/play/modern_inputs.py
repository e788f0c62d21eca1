"""The fields of a modern year: its harvest rule, one budget sheet, and investments."""

import math
from abc import abstractmethod

from finman.core.errors import FinmanError
from finman.fisheries.indicators import Programme
from finman.fisheries.measures import Measure
from finman.fisheries.modern_declaration import CATCH_SHARES, RULE_THRESHOLD, RULES, USUAL_THRESHOLD
from finman.game.drafting import with_line
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.budget import Investment
from finman.institution.modern.affairs import limits
from finman.play.entries import YES, nudged_dollars, read_dollars, read_switch
from finman.play.inputs import MeasureInput, MoneyInput, PlanInput
from finman.teaching.lesson import Step
from finman.text import money, tr

USUAL_RULE = 75  # percent of the overfishing limit
PATROLS, PORTS = "enforcement", "development"


class SwitchInput(MeasureInput):
    """A measure that is on or off."""

    def read(self, plan: Plan, text: str) -> float | None:
        return read_switch(text)

    def write(self, value: float | None) -> str:
        return str(YES) if value else ""

    def nudged(self, plan: Plan, way: int) -> float | None:
        return 1.0 if way > 0 else None


class RuleInput(MeasureInput):
    """A setting of the harvest rule, in percent."""

    step = Step.RULE

    @property
    def run(self) -> str:
        return self.key

    @property
    def governed(self) -> list[Measure]:
        """The limits that it sets."""
        found = limits(self.knowledge.post.declaration)
        return [limit for limit in found if limit.at_msy and RULES[limit.kind] == self.name]

    def put(self, plan: Plan, value: float | None, start: Plan) -> Plan:
        """A new rule takes over the typed limits, and one that is lifted leaves its last ones."""
        keys = [limit.key for limit in self.governed]
        ruled = self.name in start.measures
        if value is None and ruled:
            kept = {**self.knowledge.measures, **start.measures}
        else:
            kept = start.measures if value is None or ruled else {}
        measures = {key: each for key, each in plan.measures.items() if key not in keys}
        measures |= {key: kept[key] for key in keys if key in kept}
        return super().put(plan.model_copy(update={"measures": measures}), value, start)

    def nudged(self, plan: Plan, way: int) -> float | None:
        if self.value(plan) is None:
            return float(USUAL_THRESHOLD if self.name == RULE_THRESHOLD else USUAL_RULE)
        return super().nudged(plan, way)


class LineInput(MoneyInput):
    """Dollars from the budget. The ports give what it takes, and get what it gives back."""

    @property
    def run(self) -> str:
        return self.key

    @abstractmethod
    def cost(self, plan: Plan) -> float:
        """The dollars that would pay for it in full."""

    def total(self, plan: Plan) -> float:
        return self.knowledge.budget

    def left(self, plan: Plan) -> float:
        return self.total(plan) - plan.spent

    def within_reach(self, plan: Plan) -> float:
        """The most that it could have, with all of the ports' money."""
        return self.left(plan) + plan.development + self.value(plan)

    def filled(self, plan: Plan) -> float:
        """Its full cost, or as much of that as there is."""
        return min(math.ceil(round(self.cost(plan), 6)), self.within_reach(plan))

    def read(self, plan: Plan, text: str) -> float:
        return read_dollars(text, self.total(plan), self.filled(plan), self.cost(plan))

    def nudged(self, plan: Plan, way: int) -> float:
        dollars = self.value(plan)
        return nudged_dollars(dollars, way, self.total(plan), self.within_reach(plan) - dollars)


class ProgrammeInput(LineInput):
    """A research programme. The research budget is their sum."""

    step = Step.BUDGET

    def value(self, plan: Plan) -> float:
        return plan.programmes.get(Programme(self.name), 0.0)

    def cost(self, plan: Plan) -> float:
        return self.knowledge.post.research_costs[Programme(self.name)]

    def put(self, plan: Plan, value: float | None, start: Plan) -> Plan:
        return with_line(start, Programme(self.name), value or 0.0, self.knowledge.budget)


class PatrolInput(LineInput):
    """Patrols, whose cost follows the measures."""

    step = Step.BUDGET

    def value(self, plan: Plan) -> float:
        return plan.enforcement

    def cost(self, plan: Plan) -> float:
        return self.knowledge.patrols_needed(plan)

    def put(self, plan: Plan, value: float | None, start: Plan) -> Plan:
        return with_line(start, PATROLS, value or 0.0, self.knowledge.budget)


class PortsInput(LineInput):
    """Development in the ports. Its cost is what they ask for."""

    step = Step.BUDGET

    def value(self, plan: Plan) -> float:
        return plan.development

    def cost(self, plan: Plan) -> float:
        return self.knowledge.post.rules.budget.ideal_development * self.knowledge.budget

    def within_reach(self, plan: Plan) -> float:
        return self.left(plan) + plan.development

    def filled(self, plan: Plan) -> float:
        return self.within_reach(plan)

    def put(self, plan: Plan, value: float | None, start: Plan) -> Plan:
        return plan.model_copy(update={PORTS: value or 0.0})


class InvestmentInput(LineInput):
    """This year's payment towards an investment. Its cost is what is still to pay."""

    step = Step.INVESTMENTS

    @property
    def investment(self) -> Investment:
        """What it pays for."""
        return Investment(self.name)

    def value(self, plan: Plan) -> float:
        return plan.investments.get(self.investment, 0.0)

    def cost(self, plan: Plan) -> float:
        return self.knowledge.still_to_pay(self.investment)

    def filled(self, plan: Plan) -> float:
        """A buy-back is full when it covers this year's cut, if there is one."""
        buying = self.investment is Investment.BUY_BACK
        if buying and (needed := self.knowledge.buy_back_needed(plan)):
            return min(needed, self.within_reach(plan))
        return super().filled(plan)

    def put(self, plan: Plan, value: float | None, start: Plan) -> Plan:
        return with_line(start, self.investment, value or 0.0, self.knowledge.budget)

    def read(self, plan: Plan, text: str) -> float:
        if (dollars := super().read(plan, text)) > (cost := self.cost(plan)):
            raise FinmanError(tr("Only {dollars} is still to pay.", dollars=money(cost)))
        return dollars

    def nudged(self, plan: Plan, way: int) -> float:
        return min(super().nudged(plan, way), self.cost(plan))


def modern_inputs(knowledge: Knowledge) -> list[PlanInput]:
    """Every field of the year, in the order that they are met."""
    post, of_rule = knowledge.post, (*RULES.values(), RULE_THRESHOLD)
    measures = post.declaration.measures
    return [
        *(
            (SwitchInput if key == CATCH_SHARES else MeasureInput)(knowledge, key)
            for key in measures
            if key not in of_rule
        ),
        *(RuleInput(knowledge, key) for key in of_rule if key in measures),
        PatrolInput(knowledge, PATROLS),
        *(ProgrammeInput(knowledge, programme.value) for programme in Programme),
        PortsInput(knowledge, PORTS),
        *(InvestmentInput(knowledge, investment.value) for investment in post.investment_costs),
    ]
