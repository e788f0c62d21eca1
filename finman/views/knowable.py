"""What could have been known, in words and charts. None of it may be shown during play."""

import math
from collections.abc import Iterator
from dataclasses import astuple
from itertools import pairwise

from finman.documents.charts.chart import Chart, Guide, Mark, Series
from finman.documents.document import Block, Entries, Grid
from finman.game.game import Game
from finman.game.records import Record
from finman.game.revisions import assessed_stock
from finman.game.scorecard import true_stocks
from finman.teaching.finding import Checks, mean_error
from finman.teaching.knowable import Sight, drifts, sights
from finman.text import percent, tr
from finman.text.prose import prose
from finman.text.units import SHARE
from finman.views.findings import overfishing_meaning, year_list
from finman.views.hindsight import TOLD, TRUE, true_stock, true_stock_chart
from finman.views.report_charts import banded

CLOSER = 0.03  # a smaller fall in the mean error is not worth the money
SHIFT = 0.15  # a smaller change of regime is lost among good and bad years
POOR_BROOD = 0.6  # of a normal year's
MOST_ROWS = 6  # of years


def knowable_blocks(game: Game, *, with_chart: bool = False) -> list[Block]:
    """What the reports showed, what money would have shown, and what nobody could know."""
    seen = sights(game)
    step = math.ceil(len(seen) / MOST_ROWS)
    rows = [
        [
            tr("Year {year}", year=game.world.post.calendar(each.year)),
            *map(percent, (each.told, each.surveyed, each.reviewed, each.true)),
        ]
        for each in seen[::step]
    ]
    rows.append([tr("End"), "-", "-", "-", percent(true_stocks(game.record)[-1])])
    headings = [
        tr("Stock"),
        tr("Told"),
        tr("Full research"),
        tr("And a review"),
        tr("True"),
    ]
    parts = [
        (tr("What your reports showed"), _shown(game)),
        (tr("What money could have shown"), _for_sale(seen)),
        (tr("What nobody could know"), " ".join(_unknowable(game)) or _words()["calm"]),
    ]
    blocks: list[Block] = [Entries(parts), Grid(headings, rows), _words()["table"]]
    years, *ways, _ = zip(*map(astuple, seen), strict=True)
    lines = [Series(name, years, way) for name, way in zip(headings[1:-1], ways, strict=True)]
    lines.append(true_stock(headings[-1], game.record))
    chart = true_stock_chart(tr("The stock, seen in four ways (of its target)"), game.record, lines)
    return [*blocks, chart] if with_chart else blocks


def drift_charts(game: Game) -> Iterator[Chart]:
    """Every assessment, the fleet's power and recruitment, each beside its truth."""
    record, knowledge = game.record, game.knowledge
    numbers = [year.year for year in record.years]
    yield _assessments(game)
    reported = {year: seen for year, seen in knowledge.series("power").items() if year > 0}
    power = Series(str(TRUE), numbers, [year.truth.figures["power"] for year in record.years])
    yield Chart(
        tr("Fishing power of one boat (100% before you came)"),
        SHARE,
        [banded(str(TOLD), reported), power],
        short_name=tr("Fishing power"),
    )
    if game.world.replayed:  # its good and bad years are in the real surplus
        return
    series = [Series(tr("Each year"), numbers, _broods(record), mark=Mark.DOTS)]
    if record.replayable:
        series.append(Series(tr("Regime"), numbers, [each.regime for each in drifts(game)]))
    title = tr("Recruitment (100% is a normal year)")
    yield Chart(title, SHARE, series, [Guide(tr("normal"), 1)], short_name=tr("Recruitment"))


def _assessments(game: Game) -> Chart:
    """One series with gaps, so that all have one colour. A table shows the last for each year."""
    knowledge, targets = game.knowledge, game.knowledge.series("spawning_msy")
    points: list[tuple[float, float]] = []
    for made_in in range(1, game.years_served + 1):
        past, target = assessed_stock(knowledge, made_in), targets[made_in].value
        points += [(1, math.nan), *((y, s.value / target) for y, s in past.items() if y > 0)]
    years, stocks = zip(*points, strict=True)
    lines = [Series(tr("Assessments"), years, stocks), true_stock(str(TRUE), game.record)]
    title = tr("Every year's assessment (of its target)")
    return true_stock_chart(title, game.record, lines, tr("Assessments"))


def _shown(game: Game) -> str:
    words, truth = _words(), Checks(game.record, game.world.post.declaration)
    over = list(filter(truth.overfished, game.record.years))
    cases = {
        "overfishing": over,
        "shown": list(filter(truth.report_warned, over)),
        "audited": [y for y in over if truth.forewarned(y) and not truth.report_warned(y)],
        "hidden": [year for year in over if not truth.forewarned(year)],
    }
    said = [
        words[case].format(years=year_list([y.year for y in years], game.world.post.calendar(0)))
        for case, years in cases.items()
        if years
    ]
    return " ".join([*(said or [words["no_overfishing"]]), overfishing_meaning(game.record)])


def _for_sale(seen: list[Sight]) -> str:
    def error(way: str) -> float:
        return mean_error((getattr(each, way), each.true) for each in seen)

    words, was, surveyed, reviewed = _words(), *map(error, ("told", "surveyed", "reviewed"))
    return " ".join(
        [
            words["error"].format(error=percent(was)),
            words["research" if surveyed < was - CLOSER else "no_research"],
            words["review" if reviewed < surveyed - CLOSER else "no_review"],
        ]
    ).format(surveyed=percent(surveyed), reviewed=percent(reviewed))


def _unknowable(game: Game) -> Iterator[str]:
    words, years, year_zero = _words(), drifts(game), game.world.post.calendar(0)
    regimes = pairwise([1, *(each.regime for each in years)])
    for year, (before, regime) in enumerate(regimes, year_zero + 1):
        if abs(regime / before - 1) > SHIFT:
            yield words["regime"].format(year=year, level=percent(regime / before))
    if jumps := [each.year for each in years if each.jumped]:
        jump = percent(game.world.post.modern.drift.jump)
        yield words["jump"].format(years=year_list(jumps, year_zero), jump=jump)
    if poor := [year for year, brood in enumerate(_broods(game.record), 1) if brood < POOR_BROOD]:
        yield words["broods"].format(years=year_list(poor, year_zero))


def _broods(record: Record) -> list[float]:
    """A year's recruitment over a normal one's is the true outlook of the year before."""
    return [year.truth.figures["outlook"] for year in (record.history[-1], *record.years[:-1])]


def _words() -> dict[str, str]:
    words: dict[str, str] = prose("findings")["knowable"]
    return words
