"""The lab's latest runs, kept side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from finman.documents.charts.chart import Chart
from finman.documents.document import Grid
from finman.engine.world import World
from finman.lab.results import Run
from finman.text import tr
from finman.views.lab_charts import LabChart, lab_chart
from finman.views.lab_results import after_dismissal, comparison_table
from finman.views.setup_form import describe_setting

MOST_RUNS = 4


@dataclass(frozen=True)
class KeptRun:
    """A run, named by a letter, with its world and its strategy's description."""

    world: World
    run: Run
    description: str


@dataclass(frozen=True)
class RunComparison:
    """The kept runs as they are shown."""

    legend: tuple[str, ...]  # a line for each run
    medians: Grid
    note: str
    chart: Chart


def keep_run(kept: Sequence[KeptRun], world: World, run: Run, description: str) -> list[KeptRun]:
    """The oldest run is dropped, and any of another edition, fishery, term or limits."""
    place = ascii_uppercase.index(kept[-1].run.name) + 1 if kept else 0
    named = replace(run, name=ascii_uppercase[place % len(ascii_uppercase)])
    alike = [
        each
        for each in kept
        if (each.world.scenario.species, each.run.years) == (world.scenario.species, run.years)
        and each.world.scenario.edition is world.scenario.edition
        and each.run.limits == run.limits
    ]
    return [*alike, KeptRun(world, named, description)][-MOST_RUNS:]


def compare_runs(kept: Sequence[KeptRun], chart: LabChart) -> RunComparison:
    """For at least one run. The legend names each setting in which the scenarios differ."""
    scenarios = [dict(each.world.scenario) for each in kept]
    varied = [key for key in scenarios[0] if len({scenario[key] for scenario in scenarios}) > 1]
    legend = []
    for each, scenario in zip(kept, scenarios, strict=True):
        settings = [describe_setting(k, scenario[k]) for k in varied if scenario[k] is not None]
        description = "; ".join([each.description, *settings])
        legend.append(tr("{run}: {description}", run=each.run.name, description=description))
    runs = [each.run for each in kept]
    return RunComparison(
        tuple(legend),
        comparison_table(runs, intervals=False),
        after_dismissal(),
        lab_chart(chart, kept[0].world, runs),
    )
