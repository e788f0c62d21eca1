"""One sea of a class, for the whole room to see. It holds no student's name."""

from dataclasses import dataclass
from math import isfinite, nan
from statistics import fmean

from finman.classroom.controls import ClassControls
from finman.classroom.progress import game_progress, stock_by_years_served
from finman.classroom.sea_views import Readiness, time_left, year_of
from finman.classroom.seas.class_sea import ClassSea
from finman.documents.charts.chart import Chart, Series, danger_and_target
from finman.documents.document import Grid
from finman.game.sea.sea import Sea
from finman.game.sea_records import SeaRecord
from finman.text import plain, tr
from finman.text.units import SHARE, with_unit
from finman.views.nations import nation_name, nation_names

ABOVE_TARGET = 1.2  # a chart reaches this high, to leave room for the name of the target's line


@dataclass(frozen=True)
class SeaSlide:
    """Only what the commission has made public, unless the truth is asked for."""

    title: str
    year: str
    time_left: str
    treaty: str
    stock: Chart
    catches_title: str
    catches: Grid


def sea_slide(class_sea: ClassSea, controls: ClassControls, truth: bool) -> SeaSlide:
    """As it stands now."""
    with class_sea.sea.lock:
        sea, treaty = class_sea.sea, _treaty(class_sea.sea)
        record, world = sea.record, sea.commons.whole
    unit, played = world.post.declaration.indicators["catch"].unit.label, len(record.years)
    stock = Chart(
        tr("True stock (of its target)") if truth else tr("Mean reported stock (of its target)"),
        SHARE,
        [stock_by_years_served(record.nations[0].record) if truth else _mean_report(record)],
        danger_and_target(world.rules.tenure.crisis_spawning),
        x_span=(0, world.scenario.years),
        y_span=(0, ABOVE_TARGET),
        legend=False,
    )
    return SeaSlide(
        title=tr("Sea {sea}", sea=class_sea.number),
        year=year_of(played, world.scenario.years),
        time_left=time_left(class_sea.news(controls).seconds_left),
        treaty=treaty,
        stock=stock,
        catches_title=tr("Catches in year {year} ({unit})", year=played, unit=unit)
        if played
        else tr("Nobody has ended a year yet."),
        catches=_catches(record, truth, played >= world.scenario.years),
    )


def _treaty(sea: Sea) -> str:
    if sea.over:
        return ""
    if (treaty := sea.known_to(0).treaty) is None:
        return tr("There is no treaty for this year yet.")
    total, unit = treaty.offer.total, sea.commons.whole.post.declaration.measures["quota"].unit
    return tr(
        "This year's treaty allows {total} in all. It is signed by {nations}.",
        total=with_unit(total, plain(total), unit),
        nations=nation_names(treaty.signers),
    )


def _mean_report(record: SeaRecord) -> Series:
    reports = [game_progress(nation.record).reported for nation in record.nations]
    by_year = zip(*(report.y for report in reports), strict=True)
    return Series("", reports[0].x, [fmean([*filter(isfinite, y)] or [nan]) for y in by_year])


def _catches(record: SeaRecord, truth: bool, over: bool) -> Grid:
    meeting, rows = record.years[-1].meeting if record.years else None, []
    for number, nation in enumerate(record.nations):
        state = [] if over and not nation.rival else [Readiness.of(nation).label]
        figures = ["-", "-", "-"]
        if meeting:
            minutes, treaty = meeting.nations[number], meeting.treaty
            caught = nation.record.years[-1].truth.figures["catch"] if truth else minutes.found
            allowed = treaty.offer.allowance(number) if treaty else None
            figures = ["-" if x is None else plain(x) for x in (allowed, minutes.declared, caught)]
            state += [tr("under sanctions")] if minutes.sanctioned else []
        rows.append([nation_name(number), ", ".join(state), *figures])
    caught_heading = tr("True") if truth else tr("Exposed")
    return Grid([tr("Nation"), tr("Now"), tr("Allowed"), tr("Declared"), caught_heading], rows, 2)
