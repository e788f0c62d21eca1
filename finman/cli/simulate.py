"""finman lab simulate, compare and strategies."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from finman.cli import runs
from finman.cli.options import Html, Json, Setting, with_scenario
from finman.cli.output import heading, say, show_json, show_table
from finman.core.errors import FinmanError, choices
from finman.core.notices import no_effect
from finman.text import percent, tr

if TYPE_CHECKING:
    from finman.engine.world import World
    from finman.lab.marks import MeanMark
    from finman.lab.results import Run

Cores = Annotated[
    int | None,
    typer.Option(
        metavar="N", min=1, max=256, help=tr("Processes. [default: all cores, for a long run]")
    ),
]
Mark = Annotated[
    bool, typer.Option("--mark", help=tr("Add the modern edition's mean mark. It takes longer."))
]


@with_scenario
def simulate(
    setting: Setting,
    strategy: runs.OneStrategy = "steward",
    replicates: runs.Replicates = 1000,
    cores: Cores = None,
    csv: runs.Csv = None,
    html: Html = None,
    as_json: Json = False,
    mark: Mark = False,
    limit: runs.LimitOptions = None,
) -> None:
    """Play one strategy many times."""
    from finman.lab.limits import parse_limits
    from finman.lab.marks import mean_marks
    from finman.lab.simulation import run
    from finman.views import lab_results

    world, players = runs.prepare(setting, [strategy], replicates)
    ((name, player),) = players.items()
    _check_mark(world, wanted=mark)
    limits = parse_limits(world, limit or ())
    with runs.progress_bar(replicates) as progress:
        found = run(world, name, player, replicates, cores=cores, progress=progress, limits=limits)
        marks = mean_marks(world, players, replicates) if mark else {}
    runs.export(world, [found], csv, html)
    if as_json:
        show_json(_data(found, marks) | _setting(world))
        return
    runs.introduce(world, replicates)
    runs.show_charts(world, [found])
    heading(
        tr(
            "{strategy} keeps the job in {share} of games",
            strategy=name,
            share=percent(found.kept_job),
        )
    )
    for line in lab_results.dismissals(found):
        say(line)
    table = lab_results.horizon_table(found)
    show_table(table.headings, table.rows)
    say(lab_results.how_to_read())
    _show_marks(marks)


@with_scenario
def compare(
    setting: Setting,
    names: Annotated[
        list[str] | None, typer.Argument(help=tr("[default: the five reference strategies]"))
    ] = None,
    strategies: runs.Strategies = None,
    replicates: runs.Replicates = 1000,
    horizon: Annotated[
        str, typer.Option(metavar="WORD", help=tr("short, medium, long or term."))
    ] = "term",
    cores: Cores = None,
    csv: runs.Csv = None,
    html: Html = None,
    as_json: Json = False,
    mark: Mark = False,
    limit: runs.LimitOptions = None,
) -> None:
    """Play several strategies on the same draws."""
    from finman.engine.strategies import STRATEGIES
    from finman.lab.limits import parse_limits
    from finman.lab.marks import mean_marks
    from finman.lab.performance import horizons
    from finman.lab.simulation import run
    from finman.views import lab_results

    chosen = [*(names or ()), *(strategies or ())] or list(STRATEGIES)
    world, players = runs.prepare(setting, chosen, replicates)
    _check_mark(world, wanted=mark)
    limits = parse_limits(world, limit or ())
    spans = horizons(world.scenario.years)
    if (horizon := horizon.lower()) not in spans:
        raise FinmanError(
            tr("This term has no horizon '{name}'.", name=horizon), choices(horizon, spans)
        )
    if as_json and horizon != "term":
        no_effect("--horizon", tr("The JSON holds every horizon."))
    with runs.progress_bar(replicates * len(players)) as progress:
        found = [
            run(world, *p, replicates, cores=cores, progress=progress, limits=limits)
            for p in players.items()
        ]
        marks = mean_marks(world, players, replicates) if mark else {}
    runs.export(world, found, csv, html)
    if as_json:
        show_json({"strategies": [_data(each, marks) for each in found], **_setting(world)})
        return
    runs.introduce(world, replicates)
    runs.show_charts(world, found)
    heading(lab_results.span(spans[horizon]))
    table = lab_results.comparison_table(found, horizon)
    show_table(table.headings, table.rows)
    say(lab_results.how_to_read())
    _show_marks(marks)


def strategies(as_json: Json = False) -> None:
    """List the shipped strategies, the papers' own policies among them."""
    from finman.lab.strategy_files import EXPERIMENTS, shipped_strategies, summary

    summaries = {name: summary(strategy) for name, strategy in shipped_strategies().items()}
    if as_json:
        show_json({"strategies": summaries})
        return
    show_table([tr("Name"), tr("What it does")], map(list, summaries.items()), words=2)
    say(tr("To change a published policy, copy its file from {folder}", folder=EXPERIMENTS))


def _check_mark(world: "World", *, wanted: bool) -> None:
    from finman.engine.decisions import only_modern

    if wanted and not world.rules.modern:
        raise only_modern("--mark")


def _data(run: "Run", marks: "dict[str, MeanMark]") -> dict[str, Any]:
    from finman.lab.run_data import as_data

    return as_data(run) | ({"mark": marks[run.name]._asdict()} if marks else {})


def _setting(world: "World") -> dict[str, Any]:
    return {"scenario": world.scenario.model_dump(), **runs.edition_of(world)}


def _show_marks(marks: "dict[str, MeanMark]") -> None:
    from finman.views.lab_results import mark_table

    if marks:
        table = mark_table(marks)
        say()
        show_table(table.headings, table.rows)
