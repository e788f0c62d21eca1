"""What money buys: the game's own rules, drawn as curves with the player's choice marked."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from finman.core.arrays import Array
from finman.documents.charts.chart import Chart, Guide, Series, Tone
from finman.engine.post import Post
from finman.fisheries.indicators import Programme
from finman.game.knowledge import Knowledge
from finman.game.records import Plan
from finman.institution.enforcement import evaded, patrol_cover
from finman.institution.research import sampling_error
from finman.institution.utility import Attributes
from finman.text import Unit, tr
from finman.text.units import DOLLARS, SHARE
from finman.views.wording import programme_name


def line_chart(knowledge: Knowledge, plan: Plan, line: str) -> Chart:
    """What a line of the budget buys, against its dollars."""
    post, dollars = knowledge.post, getattr(plan, line)
    if line == "research":
        cost = sum(post.research_costs.values())
        title = tr("Error of the reports (±), if research is shared by need")
        return curve(
            title, cost, dollars, lambda funded: sampling_error(funded, post.rules.research)
        )
    if line == "development":
        ideal = post.rules.budget.ideal_development * knowledge.budget
        power = Attributes(*post.rules.score.exponents).development
        title = tr("How pleased the ports are")
        spare = (knowledge.budget - plan.research - plan.enforcement) / ideal
        influence = post.rules.score.surplus_influence

        def pleased(funded: Array) -> Array:
            return np.clip(funded + influence * np.maximum(spare - funded, 0), 0, 1) ** power

        return curve(title, ideal, dollars, pleased)
    limit = post.declaration.effort_limit
    needed = knowledge.patrols_needed(plan) or post.rules.enforcement.cost_per_kind or 1

    def fished(funded: Array) -> Array:
        cover = patrol_cover(funded, np.ones(1))
        return evaded(limit, np.ones(1), cover, post.rules.enforcement)

    chart = curve(tr("How much boats may fish, against an effort limit"), needed, dollars, fished)
    lawless = Guide(
        tr("below: lawless"), post.rules.enforcement.lawless_below * needed, Tone.DANGER, True
    )
    return replace(chart, guides=[lawless, *chart.guides])


def programme_chart(post: Post, programme: Programme, dollars: float) -> Chart:
    """The error of a programme's figures, against its dollars."""
    title = tr("{programme}: error (±)", programme=programme_name(programme))
    cost = post.research_costs[programme]
    return curve(title, cost, dollars, lambda funded: programme_error(post, programme, funded))


def programme_error(post: Post, programme: Programme, funded: Array) -> Array:
    """The error of a programme's least certain figure, at this share of its full cost."""
    rules, figures = post.rules.research, post.declaration.indicators.values()
    elusive = any(figure.elusive for figure in figures if figure.source == programme)
    return np.maximum(sampling_error(funded, rules), rules.least_error * elusive)


def curve(
    title: str, full: float, dollars: float, effect: Callable[[Array], Array], unit: Unit = SHARE
) -> Chart:
    """An `effect` of money over its `full` cost, with the player's `dollars` marked."""
    shares = np.linspace(0, 1.2, 25)
    if full and dollars > shares[-1] * full:  # the curve runs on as far as the mark
        shares = np.append(shares, np.linspace(shares[-1], dollars / full, 7)[1:])
    line = Series(tr("Effect"), (shares * full).tolist(), effect(shares).tolist())
    yours = Guide(tr("you"), dollars, Tone.GOOD, vertical=True)
    return Chart(title, unit, [line], [yours], x_unit=DOLLARS)
