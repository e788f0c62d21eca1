"""The agency's reports as charts."""

import math
from collections.abc import Mapping

from finman.documents.charts.chart import Chart, Guide, Mark, Series, Tone, danger_and_target
from finman.fisheries.indicators import Axis, Indicator
from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.game.revisions import assessed_stock
from finman.text import listed, percent, tr
from finman.text.units import DOLLARS, NUMBER, SHARE
from finman.views.figure_values import shown_series
from finman.views.wording import line_name, programme_name

YEARS_AHEAD = 20  # the time axis shows this much of the term from the start


def figure_chart(knowledge: Knowledge, key: str) -> Chart:
    """One reported figure over the years, or its latest profile, with its error band."""
    indicator = knowledge.post.declaration.indicators[key]
    if indicator.axis:
        return _profile_chart(knowledge, indicator, indicator.axis)
    estimates = stock_path(knowledge) if key == "spawning" else shown_series(knowledge, key)
    guides = []
    if indicator.target and indicator.target in knowledge.known:
        target = knowledge.post.declaration.indicators[indicator.target]
        value = float(knowledge.known[target.key])
        guides = stock_guides(knowledge, value) if key == "spawning" else [_target(target, value)]
    return Chart(
        _with_error(_title(indicator), knowledge.latest(key)),
        indicator.unit,
        [banded(indicator.full_label, estimates)],
        guides,
        x_span=time_span(knowledge),
        absent=_absent(knowledge, key),
        short_name=indicator.full_label,
    ).dated(knowledge.post.calendar(0))


def stock_path(knowledge: Knowledge) -> dict[int, Estimate]:
    """The spawning stock in each year, as it is now believed to have been."""
    return assessed_stock(knowledge) or knowledge.series("spawning")


def stock_chart(knowledge: Knowledge) -> Chart:
    """The spawning stock as a share of the latest estimate of its target."""
    if not knowledge.known.get("spawning_msy"):
        return figure_chart(knowledge, "spawning")
    indicator = knowledge.post.declaration.indicators["spawning"]
    target = float(knowledge.known["spawning_msy"])
    title = tr("{figure} (of target)", figure=indicator.label)
    return Chart(
        _with_error(title, knowledge.latest("spawning")),
        SHARE,
        [banded(tr("Stock"), stock_path(knowledge), target)],
        stock_guides(knowledge, 1),
        x_span=time_span(knowledge),
        absent=_absent(knowledge, "spawning"),
        short_name=indicator.label,
    ).dated(knowledge.post.calendar(0))


def recruitment_chart(knowledge: Knowledge) -> Chart:
    """A dot for each year: its recruits against its spawning stock."""
    indicators = knowledge.post.declaration.indicators
    stock, recruits = stock_path(knowledge), knowledge.series("recruits")
    years = [year for year in stock if year in recruits]
    groups = {tr("Earlier years"): years[:-1], tr("Latest"): years[-1:]}
    series = [
        Series(
            label,
            [stock[year].value for year in group],
            [recruits[year].value for year in group],
            mark=Mark.DOTS,
            tags=[tr("Year {year}", year=knowledge.post.calendar(year)) for year in group],
        )
        for label, group in groups.items()
    ]
    return Chart(
        tr("Recruits ({unit}) by spawning stock", unit=indicators["recruits"].unit.label),
        indicators["recruits"].unit,
        series,
        x_unit=indicators["spawning"].unit,
        axes=(tr("stock"), tr("recruits")),
        absent=_absent(knowledge, "recruits"),
        short_name=tr("Recruits by stock"),
    )


def budget_chart(knowledge: Knowledge) -> Chart:
    """The budget and each line of spending, in dollars a year."""
    plans = [year.decisions for year in knowledge.served]
    budgets = [*(year.bulletin.budget for year in knowledge.served), knowledge.budget]
    spent = {
        "research": [plan.research for plan in plans],
        "enforcement": [plan.enforcement for plan in plans],
        "development": [plan.development for plan in plans],
    }
    years = range(1, knowledge.year + 1)
    lines = [Series(line_name(line), years[:-1], dollars) for line, dollars in spent.items()]
    if any(invested := [sum(plan.investments.values()) for plan in plans]):
        lines.append(Series(tr("Investments"), years[:-1], invested))
    return Chart(
        tr("The agency's money ($)"),
        DOLLARS,
        [Series(tr("Budget"), years, budgets), *(lines if plans else ())],
        x_span=(1, time_span(knowledge)[1]),
        short_name=tr("The agency's money"),
    ).dated(knowledge.post.calendar(0))


def standing_chart(knowledge: Knowledge) -> Chart:
    """Support and job security in each finished year."""
    years = [year.year for year in knowledge.served]
    standings = [year.bulletin.standing for year in knowledge.served]
    series = [
        Series(tr("Support"), years, [standing.support for standing in standings]),
        Series(tr("Job security"), years, [standing.security for standing in standings]),
    ]
    return Chart(
        tr("Standing, from 1 (worst) to 5"),
        NUMBER,
        series,
        x_span=(1, time_span(knowledge)[1]),
        y_span=(0, 5),
        absent=tr("People will judge you after your first year."),
        short_name=tr("Standing"),
    ).dated(knowledge.post.calendar(0))


def banded(label: str, estimates: Mapping[int, Estimate], per: float = 1) -> Series:
    """A line with a gap in each year that has no estimate."""
    years = range(min(estimates, default=0), max(estimates, default=-1) + 1)
    missing = Estimate(math.nan, math.nan, math.nan)
    value, low, high = (
        [estimates.get(year, missing)[part] / per for year in years] for part in range(3)
    )
    return Series(label, years, value, low, high)


def stock_guides(knowledge: Knowledge, target: float) -> list[Guide]:
    """The danger and target lines, for a stock whose target is drawn at this value."""
    return danger_and_target(knowledge.post.rules.tenure.crisis_spawning, target)


def time_span(knowledge: Knowledge) -> tuple[int, int]:
    """The first and last year that a time axis must show."""
    first = next((year for year, report in knowledge.reports.items() if report.figures), 0)
    return min(first, 0), min(knowledge.post.term, max(YEARS_AHEAD, knowledge.year + 5))


def source(knowledge: Knowledge, key: str) -> str:
    """The names of the programmes that a figure needs, as a list."""
    programmes = sorted(knowledge.post.declaration.programmes(key))
    return listed([programme_name(programme) for programme in programmes])


def _profile_chart(knowledge: Knowledge, indicator: Indicator, axis: Axis) -> Chart:
    reports = reversed(knowledge.reports.items())
    found = (
        (year, r.profiles[indicator.key]) for year, r in reports if indicator.key in r.profiles
    )
    year, profile = next(found, (0, ()))
    value, low, high = ([estimate[part] for estimate in profile] for part in range(3))
    title = _title(indicator)
    return Chart(
        tr("{title}, year {year}", title=title, year=knowledge.post.calendar(year))
        if profile
        else title,
        indicator.unit,
        [Series(indicator.label, axis.steps[: len(value)], value, low, high, Mark.BARS)],
        x_unit=axis.unit,
        absent=_absent(knowledge, indicator.key),
        short_name=indicator.full_label,
    )


def _target(indicator: Indicator, value: float) -> Guide:
    return Guide(indicator.label, value, Tone.GOOD)


def _title(indicator: Indicator) -> str:
    if indicator.unit == NUMBER:
        return indicator.full_label
    return tr("{figure} ({unit})", figure=indicator.full_label, unit=indicator.unit.label)


def _with_error(title: str, latest: Estimate | None) -> str:
    vague = latest and latest.error >= 0.005 and latest.low * latest.high > 0
    return f"{title} ±{percent(latest.error)}" if latest and vague else title


def _absent(knowledge: Knowledge, key: str) -> str:
    return tr("Not measured. It needs money for: {programmes}.", programmes=source(knowledge, key))
