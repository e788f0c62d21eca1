"""The lab's runs as tables and sentences, for the command line, the screen and the page alike."""

from collections.abc import Mapping, Sequence

from finman.documents.document import Grid
from finman.engine.world import World
from finman.lab.limits import LIMITED, Limits, limit_unit, limit_words
from finman.lab.marks import MeanMark
from finman.lab.performance import Statistic, horizons
from finman.lab.results import Run, Spread
from finman.text import brief, percent, quantity, tr, tr_count
from finman.text.numbers import fixed
from finman.text.units import DOLLARS, NUMBER, SHARE, YEARS
from finman.views.mark_words import PART_NAMES, mark_text
from finman.views.scorecard import cause_names


def after_dismissal() -> str:
    """The note under every table of results."""
    return tr(
        "Every game runs to the end of the term. "
        "If a manager is dismissed, the next one keeps the same strategy."
    )


def how_to_read() -> str:
    """The note under a table that has intervals."""
    intervals = tr(
        "Each cell has the median, then the range of the middle 80% of games. "
        "A chance has its 80% confidence limits."
    )
    return f"{intervals} {after_dismissal()}"


def games_played(world: World, replicates: int) -> str:
    """How many games of what length, and their seed."""
    return tr_count(
        "{count} game of {term}, seed {seed}",
        "{count} games of {term}, seed {seed}",
        replicates,
        term=quantity(world.scenario.years, YEARS),
        seed=world.scenario.seed,
    )


def limit_rows(world: World, limits: Limits) -> dict[str, str]:
    """A line for each figure that can have a limit, by its key, and then one to lift them all."""
    values = {key: limit_words(world, key, limit) for key, limit in limits.items()}
    rows = {
        key: tr("{figure}: {limit}", figure=name, limit=values.get(key) or tr("no limit"))
        for key, name in LIMITED.items()
    }
    return rows | ({"none": tr("Lift all the limits")} if limits else {})


def limit_question(world: World, key: str) -> str:
    """What is asked of someone who sets a limit."""
    return tr(
        "What is the least that you would accept in a year ({unit})? Each run then gives the "
        "chance that some year falls under it.",
        unit=limit_unit(world, key).label,
    )


def span(years: range) -> str:
    """A horizon's heading."""
    if len(years) == 1:
        return tr("Year {year}", year=years[0])
    return tr("Years {first}–{last}", first=years[0], last=years[-1])


def horizon_table(run: Run) -> Grid:
    """One run, with a column for each part of the term."""
    spans = {name: years for name, years in horizons(run.years).items() if name != "term"}
    rows = [
        [_heading(statistic), *(_cell(run.results[key][name], statistic) for name in spans)]
        for key, statistic in run.statistics.items()
    ]
    return Grid(["", *map(span, spans.values())], rows)


def comparison_table(runs: Sequence[Run], horizon: str = "term", *, intervals: bool = True) -> Grid:
    """A column for each run. Over the whole term, it also shows why managers were dismissed."""
    cell = _cell if intervals else _median
    rows = [
        [_heading(statistic), *(cell(run.results[key][horizon], statistic) for run in runs)]
        for key, statistic in runs[0].statistics.items()
    ]
    if horizon == "term":
        rows[1:1] = [
            [
                "  " + tr("dismissed: {cause}", cause=words),
                *(percent(run.dismissals[cause]) for run in runs),
            ]
            for cause, words in cause_names().items()
            if any(run.dismissals[cause] for run in runs)
        ]
    return Grid(["", *(run.name for run in runs)], rows)


def mark_table(marks: Mapping[str, MeanMark]) -> Grid:
    """A column for each strategy's mean mark, and for its parts, all out of 100."""
    parts = (PART_NAMES[key] for key in MeanMark._fields[1:])
    labels = tr("Mean mark, out of 100"), *(f"  {part}" for part in parts)
    rows = zip(labels, *marks.values(), strict=True)
    return Grid(["", *marks], [[label, *map(mark_text, row)] for label, *row in rows])


def dismissals(run: Run) -> list[str]:
    """A line for each cause that ended some managers' terms."""
    return [
        tr("Dismissed ({cause}): {share}.", cause=words, share=percent(run.dismissals[cause]))
        for cause, words in cause_names().items()
        if run.dismissals[cause]
    ]


def _heading(statistic: Statistic) -> str:
    if statistic.unit in (NUMBER, SHARE, DOLLARS):
        return statistic.label
    return tr("{label} ({unit})", label=statistic.label, unit=statistic.unit.label)


def _median(spread: Spread, statistic: Statistic) -> str:
    signed = statistic.unit in (SHARE, DOLLARS)
    return quantity(spread.middle, statistic.unit) if signed else brief(spread.middle)


def _cell(spread: Spread, statistic: Statistic) -> str:
    """The median above its interval, to keep the column narrow."""
    low, high = (
        fixed(round(100 * value)) if statistic.unit == SHARE else brief(value)
        for value in (spread.low, spread.high)
    )
    median = _median(spread, statistic)
    if low == high:
        return median
    interval = tr("{low} to {high}", low=low, high=high) if spread.low < 0 else f"{low}–{high}"
    return f"{median}\n({interval})"
