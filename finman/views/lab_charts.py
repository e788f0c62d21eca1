"""The lab's runs as charts."""

from collections.abc import Mapping, Sequence
from enum import StrEnum

from finman.documents.charts.chart import Chart, Guide, Mark, Series, Tone, danger_and_target
from finman.engine.world import World
from finman.lab.results import Run
from finman.text import Message, tr
from finman.text.units import NUMBER, SHARE


class LabChart(StrEnum):
    """The charts of a comparison, in the order in which they are shown."""

    STOCK = "stock"
    CATCH = "catch"
    PRESSURE = "pressure"
    KOBE = "kobe"
    TRADE_OFF = "trade-off"

    @property
    def label(self) -> str:
        """Short enough for a tab."""
        return str(_LABELS[self])


_LABELS = {
    LabChart.STOCK: Message("Stock"),
    LabChart.CATCH: Message("Catch"),
    LabChart.PRESSURE: Message("Pressure"),
    LabChart.KOBE: Message("Kobe"),
    LabChart.TRADE_OFF: Message("Trade-off"),
}


def lab_chart(which: LabChart, world: World, runs: Sequence[Run]) -> Chart:
    """One chart of runs that share a fishery."""
    unit = runs[0].statistics["catch"].unit
    match which:
        case LabChart.STOCK:
            guides = danger_and_target(world.rules.tenure.crisis_spawning)
            return Chart(tr("Spawning stock (% of target)"), SHARE, _fans(runs, "stock"), guides)
        case LabChart.CATCH:
            return Chart(tr("Catch ({unit})", unit=unit.label), unit, _fans(runs, "catch"))
        case LabChart.PRESSURE:
            title = tr("Fishing pressure (% of MSY level)")
            return Chart(title, SHARE, _fans(runs, "pressure"), [Guide(tr("MSY"), 1, Tone.GOOD)])
        case LabChart.KOBE:
            return kobe_chart(list(map(_kobe_path, runs)))
        case LabChart.TRADE_OFF:
            title = tr("Catch a year ({unit}) by stock, over the term", unit=unit.label)
            dots, axes = list(map(_stock_and_catch, runs)), (tr("stock"), tr("catch"))
            return Chart(title, unit, dots, [_target()], SHARE, axes=axes)


def kobe_chart(paths: Sequence[Series]) -> Chart:
    """Each path has the stock as x and fishing pressure as y, as shares of their MSY levels."""
    guides = [Guide(tr("overfishing above"), 1, Tone.DANGER), _target()]
    title = tr("Kobe plot: pressure (up) by stock (across), of MSY")
    axes = tr("stock"), tr("pressure")
    return Chart(title, SHARE, paths, guides, SHARE, (0, 2), (0, 1.5), axes=axes)


def sweep_chart(runs: Mapping[float, Run], statistic_key: str, setting: str) -> Chart:
    """A statistic over the whole term, against the value that a setting had in each run."""
    values = sorted(runs)
    spreads = (runs[value].results[statistic_key]["term"] for value in values)
    middle, low, high, _ = zip(*spreads, strict=True)
    statistic = runs[values[0]].statistics[statistic_key]
    title = tr("{indicator}, by {setting}", indicator=statistic.label, setting=setting)
    series = Series(statistic.label, values, middle, low, high)
    return Chart(title, statistic.unit, [series], x_unit=NUMBER, axes=(setting, statistic.label))


def _target() -> Guide:
    return Guide(tr("target"), 1, Tone.GOOD, vertical=True)


def _fans(runs: Sequence[Run], key: str) -> list[Series]:
    """Bands would hide one another, so only the last run has one."""
    series = []
    for run in runs:
        middle, low, high, _ = zip(*run.paths[key], strict=True)
        band = (low, high) if run is runs[-1] and len(runs) <= 2 else ((), ())
        series.append(Series(run.name, range(1, run.years + 1), middle, *band))
    return series


def _kobe_path(run: Run) -> Series:
    stock, pressure = ([each.middle for each in run.paths[key]] for key in ("stock", "pressure"))
    tags = [tr("{run}, year {year}", run=run.name, year=n) for n in range(1, run.years + 1)]
    return Series(run.name, stock, pressure, tags=tags)


def _stock_and_catch(run: Run) -> Series:
    stock, catch = (run.results[key]["term"].middle for key in ("stock", "catch"))
    return Series(run.name, [stock], [catch], mark=Mark.DOTS)
