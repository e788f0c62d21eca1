"""What each line of a modern budget buys, at any share of its full cost."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from finman.core.arrays import Array
from finman.documents.charts.chart import Tone
from finman.fisheries.indicators import Programme
from finman.game.event_effects import effects_in, patrol_work, survey_work
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.enforcement import evaded
from finman.institution.modern import investments
from finman.institution.modern.observation import LEAST_FUNDED
from finman.institution.modern.people import FAIR_PORT_MONEY
from finman.institution.modern.reception import softening
from finman.play.modern_inputs import PATROLS, PORTS
from finman.text import Unit, percent
from finman.text.numbers import signed
from finman.text.prose import prose
from finman.text.units import SHARE
from finman.views.forms.form import Remark
from finman.views.spending_charts import programme_error

LOW = 0.5  # of a line's cost: with less, somebody objects or something goes stale
MOST_FUNDED = 2
POINTS = Unit("")  # of mood, out of 100


@dataclass(frozen=True)
class Purchase:
    """A line's `effect` in its `unit`, as a function of its money over its cost."""

    name: str
    effect: Callable[[Array], Array]
    unit: Unit = SHARE
    enough: float = LOW
    work: float = 1  # what events leave of the money's work
    stopped: str = "none"  # the key of its words if they leave none

    @property
    def title(self) -> str:
        """Of its chart."""
        return str(prose("budget")["buys"][self.name]["chart"])

    def words(self, funded: float) -> Remark:
        """The effect in a few words."""
        words, value = prose("budget")["buys"][self.name], self.effect(np.array([funded])).item()
        funded *= self.work
        tone = (
            Tone.GOOD if funded >= 0.995 else Tone.PLAIN if funded >= self.enough else Tone.DANGER
        )
        cases = {
            "none": funded < LEAST_FUNDED,
            "low": funded < self.enough,
            "full": funded >= 0.995,
        }
        case = next((case for case, holds in cases.items() if holds and case in words), "some")
        if not self.work and self.stopped in words:
            case = self.stopped
        shown = percent(value) if self.unit == SHARE and value == value else signed(value)
        return words[case].format(value=shown), tone


def purchase(knowledge: Knowledge, plan: Plan, line: str) -> Purchase:
    """With the plan's investments, which work at once."""
    post, rules, affairs = knowledge.post, knowledge.post.modern, knowledge.affairs_with(plan)

    patrols, surveys = patrol_work(knowledge, plan), survey_work(knowledge, plan)

    def error(least: float, gain: Array | float = 1) -> Callable[[Array], Array]:
        def at(funded: Array) -> Array:
            work = np.minimum(funded, MOST_FUNDED) * gain
            return least / np.sqrt(np.where(work < LEAST_FUNDED, np.nan, work))

        return at

    def cheating(funded: Array) -> Array:
        limit = post.declaration.effort_limit
        cover = investments.compliance(np.minimum(funded * patrols, 1), affairs, rules.money)
        return evaded(limit, np.ones(1), cover, post.rules.enforcement) - 1

    def mood(funded: Array) -> Array:
        return 100 * rules.people.port_money * (np.minimum(funded, 1) - FAIR_PORT_MONEY)

    if line == PATROLS:
        return Purchase(line, cheating, enough=0.9, work=patrols)
    if line == PORTS:
        return Purchase(line, mood, POINTS)
    if line == Programme.SURVEYS:
        gain = investments.survey_yield(affairs, rules.money) * surveys
        refunded = any(each.refund for each in effects_in(knowledge, knowledge.year, plan.answer))
        stopped = "refunded" if refunded else "cancelled"
        return Purchase(
            line, error(rules.science.survey_error, gain), work=surveys, stopped=stopped
        )
    effects: dict[Programme, Callable[[Array], Array]] = {
        Programme.STATISTICS: error(rules.science.catch_rate_error),
        Programme.CATCH_ANALYSIS: lambda x: rules.science.going_stale * np.maximum(1 - x / LOW, 0),
        Programme.ECONOMICS: lambda x: softening(x, rules.people),
        Programme.ENVIRONMENT: lambda x: programme_error(post, Programme.ENVIRONMENT, x),
    }
    return Purchase(line, effects[Programme(line)])
