"""The budget as one bar that is divided."""

from dataclasses import dataclass

from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.play.inputs import BUDGET_LINES
from finman.text import money, tr
from finman.views.wording import line_name


@dataclass(frozen=True)
class Portion:
    """One line's part of the bar. `share` is of the budget, or of the spending if that is more."""

    label: str
    dollars: str
    share: float


@dataclass(frozen=True)
class BudgetBar:
    """Whatever the portions leave is unspent."""

    portions: tuple[Portion, ...]
    overspent: bool


def budget_bar(knowledge: Knowledge, plan: Plan) -> BudgetBar:
    """As the draft divides it, to the dollar, so that the portions add up to the budget."""
    lines = {line_name(line): getattr(plan, line) for line in BUDGET_LINES}
    if knowledge.affairs:
        lines[tr("Investments")] = sum(plan.investments.values())
    spent = sum(lines.values())
    whole = max(spent, knowledge.budget, 1)
    portions = (Portion(name, money(sum_), sum_ / whole) for name, sum_ in lines.items())
    return BudgetBar(tuple(portions), round(spent - knowledge.budget) > 0)
