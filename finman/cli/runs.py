"""What the lab's commands share: their options, their progress bar and their output."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from finman.cli.options import Setting
from finman.cli.output import heading, say, show_chart, write_report
from finman.core.errors import FinmanError, choices
from finman.core.files import printable
from finman.core.notices import no_effect
from finman.core.parsing import parse_number
from finman.text import tr, tr_count
from finman.text.messages import translated

if TYPE_CHECKING:
    from finman.engine.desk import Strategy
    from finman.engine.world import World
    from finman.lab.limits import Limits
    from finman.lab.results import Run
    from finman.lab.simulation import Progress


def _count(typed: str | int) -> int:
    """As people write it: 10000, 10,000 or 10k."""
    count = parse_number(str(typed), whole=True)
    if not count.is_integer():
        raise FinmanError(
            tr("The lab cannot run {typed} replicates.", typed=typed), tr("Give a whole number.")
        )
    return int(count)


OneStrategy = Annotated[
    str,
    typer.Option(
        metavar="NAME", help=tr("A name from 'finman lab strategies', a .toml file, or a .py file.")
    ),
]
Strategies = Annotated[
    list[str] | None,
    typer.Option(
        "--strategy",
        metavar="NAME",
        help=tr("A name from 'finman lab strategies', a .toml file, or a .py file. Repeat it."),
    ),
]
Replicates = Annotated[
    int, typer.Option(metavar="N", parser=_count, help=tr("Games to play, 2,000,000 at most."))
]
IndicatorOption = Annotated[
    str, typer.Option(metavar="KEY", help=tr("npv, catch, stock, kept_job, jobs..."))
]
LimitOptions = Annotated[
    list[str] | None,
    typer.Option(
        "--limit",
        metavar="KEY=N",
        help=tr("Add the chance of a year under catch=1.2M, profit=0 or jobs=200. Repeat it."),
    ),
]
Csv = Annotated[
    Path | None, typer.Option(metavar="FILE", help=tr("Also write the results as CSV."))
]


def prepare(
    setting: Setting, names: Sequence[str], replicates: int = 1, *, fixed: bool = True
) -> "tuple[World, dict[str, Strategy]]":
    """A strategy that was written for one fishery brings it along, unless another is given."""
    from finman.engine.policy import Policy
    from finman.engine.unused_settings import unused_in
    from finman.lab.simulation import check_replicates
    from finman.lab.strategy_files import load_strategy, strategy_label

    check_replicates(replicates)
    strategies: dict[str, Strategy] = {}
    for name in dict.fromkeys(names):
        if names.count(name) > 1:
            no_effect(tr("Naming '{name}' again", name=name), tr("Each strategy is played once."))
        label = strategy_label(name)
        strategies[name if label in strategies else label] = load_strategy(name)
    homes = {n: s.species for n, s in strategies.items() if isinstance(s, Policy) and s.species}
    species = next(({"species": home} for home in homes.values()), {})
    world = replace(setting, given=species | setting.given).world(fixed=fixed)
    for name, home in homes.items():
        if home.lower() != world.scenario.species.lower():
            note = tr(
                "Note: '{name}' was written for {intended}, not {chosen}.",
                name=name,
                intended=home,
                chosen=world.scenario.species,
            )
            typer.echo(printable(note), err=True)
    for name, strategy in strategies.items() if fixed else ():
        if isinstance(strategy, Policy):
            played = strategy.in_edition(world.scenario.edition)
            for key, reason in unused_in(played, world.fishery.declaration, world.scenario.years):
                no_effect(key if played is strategy else f"modern.{key}", reason, name)
    for key in "inherited_research", "inherited_patrols":
        if getattr(world.rules.budget, key) != 1:
            reason = tr("It is for a player's first draft, and a strategy makes its own.")
            no_effect(f"budget.{key}", reason, setting.given["rules"])
    return world, strategies


def edition_of(world: "World") -> dict[str, str]:
    """For JSON, since a classic scenario does not name its edition."""
    return {"edition": world.scenario.edition.value}


def indicator_key(world: "World", name: str, limits: "Limits | None" = None) -> str:
    """An indicator's key, from its name in any letter case, with hyphens or underscores."""
    from finman.lab.performance import statistics

    key = name.strip().lower().replace("-", "_")
    if key not in (known := statistics(world, limits or {})):
        raise FinmanError(tr("There is no indicator '{name}'.", name=name), choices(key, known))
    return key


def progress_bar(games: int) -> AbstractContextManager["Progress"]:
    """It is told how many more games are done."""
    return _bar(tr_count("Playing {count} game", "Playing {count} games", games), games)


@contextmanager
def share_bar(title: str) -> Iterator[Callable[[float], object]]:
    """It is told the share of the work that is done."""
    with _bar(title, 1, steps=False) as tell:
        yield tell


@contextmanager
def _bar(title: str, total: int, *, steps: bool = True) -> Iterator[Callable[[float], object]]:
    """On standard error, and only in a terminal. Ctrl+C ends the run with a plain word."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    try:
        with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
            task = bar.add_task(title, total=total)
            with redirect_stdout(sys.stderr):  # what a person's strategy prints is no result
                yield (
                    lambda done: (
                        bar.advance(task, done) if steps else bar.update(task, completed=done)
                    )
                )
    except KeyboardInterrupt:
        typer.echo(tr("Stopped. Nothing was written."), err=True)
        raise typer.Exit(130) from None


def introduce(world: "World", replicates: int) -> None:
    """Print the fishery, the games and the scenario."""
    from finman.views.lab_results import games_played
    from finman.views.wording import describe_scenario

    fishery, games = translated(world.species.name), games_played(world, replicates)
    heading(tr("{fishery}: {games}", fishery=fishery, games=games))
    say(describe_scenario(world.scenario))


def show_charts(world: "World", runs: "Sequence[Run]") -> None:
    """Print each chart. The trade-off needs more than one run."""
    from finman.views.lab_charts import LabChart, lab_chart

    for which in LabChart:
        if which is not LabChart.TRADE_OFF or len(runs) > 1:
            show_chart(lab_chart(which, world, runs), 11 + len(runs) // 2)


def export(world: "World", runs: "Sequence[Run]", csv: Path | None, html: Path | None) -> None:
    """Write the files that were asked for."""
    if csv:
        from finman.lab.run_data import as_rows
        from finman.tables.writer import csv_bytes

        write_report(csv, csv_bytes(as_rows(runs)))
    if html:
        from finman.documents.html import page
        from finman.views.lab_report import lab_report

        write_report(html, page(lab_report(world, runs)))
