"""finman lab decide."""

from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from finman.cli import runs
from finman.cli.options import Decimal, Json, Setting, Sheet, with_scenario
from finman.cli.output import heading, say, show_json, show_table, write_report
from finman.core.errors import FinmanError
from finman.core.files import printable
from finman.core.notices import no_effect
from finman.text import ENGLISH, Message, Unit, brief, in_language, listed, tr, tr_count
from finman.text.messages import translated
from finman.text.units import NUMBER, SHARE

if TYPE_CHECKING:
    from finman.core.arrays import Array
    from finman.engine.world import World
    from finman.lab.criteria import DecisionTable
    from finman.lab.limits import Limits
    from finman.lab.observation import Observation

CRITERIA = {
    "bayes": Message("Bayes: the least expected regret"),
    "minimax_regret": Message("Minimax regret: the smallest worst regret"),
    "maximin": Message("Maximin: the best worst case"),
    "maximax": Message("Maximax: the best best case"),
    "least_variance": Message("Least variance: the steadiest"),
}
_STATE = tr("A state of nature, such as 'cheap fish: market.price=0.7'. Repeat it.")
_LIKELIHOODS = tr("A table of how likely each result of an observation is in each state.")


@with_scenario
def decide(
    setting: Setting,
    context: typer.Context,
    file: Annotated[
        Path | None, typer.Argument(metavar="[TABLE]", help=tr("Without one, it is simulated."))
    ] = None,
    strategies: runs.Strategies = None,
    state: Annotated[list[str] | None, typer.Option(metavar="TEXT", help=_STATE)] = None,
    probability: Annotated[
        list[str] | None, typer.Option(metavar="P", help=tr("One for each state. [default: equal]"))
    ] = None,
    indicator: runs.IndicatorOption = "npv",
    replicates: runs.Replicates = 500,
    decimal: Decimal = None,
    sheet: Sheet = None,
    csv: runs.Csv = None,
    as_json: Json = False,
    likelihoods: Annotated[Path | None, typer.Option(metavar="FILE", help=_LIKELIHOODS)] = None,
    likelihoods_sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help=tr("Its sheet, in a workbook."))
    ] = None,
    limit: runs.LimitOptions = None,
) -> None:
    """Read or simulate a decision table, and print what each criterion chooses."""
    from finman.lab import decision_tables as tables
    from finman.lab.decision_cells import parse_probability
    from finman.lab.decision_files import read_decision_table
    from finman.lab.limits import parse_limits
    from finman.lab.observation import observe
    from finman.tables.writer import csv_bytes

    if file and (setting.given or strategies or state or probability or limit):
        raise FinmanError(
            tr("A table needs no simulation."), tr("Give the table or the options, not both.")
        )
    if not file and (sheet or (decimal and not likelihoods)):
        raise FinmanError(
            tr("--decimal and --sheet are for reading a table."), tr("Name its file.")
        )
    if likelihoods_sheet and not likelihoods:
        raise FinmanError(
            tr("--likelihoods-sheet needs a file."), tr("Name it with --likelihoods.")
        )
    source: dict[str, Any] = {}
    if file:
        _note_unused(context, "indicator", "replicates")
        table, account = read_decision_table(file, decimal, sheet)
        chances, also = _likelihoods(likelihoods, table.states, decimal, likelihoods_sheet)
    else:
        world, players = runs.prepare(setting, strategies or (), replicates)
        players = players or tables.usual_strategies(world.scenario.edition)
        limits = parse_limits(world, limit or ())
        key = runs.indicator_key(world, indicator, limits)
        for name in (name for name in limits if key != f"{name}_below_limit"):
            reason = tr("Add --indicator {key} to use it.", key=f"{name}_below_limit")
            no_effect(f"--limit {name}", reason)
        # Programs find the usual states by their English names.
        with in_language(ENGLISH) if as_json or csv else nullcontext():
            states = tables.parse_states(state) if state else tables.usual_states(world)
        odds = list(map(parse_probability, probability or ()))
        odds = odds or [1 / len(states)] * len(states)
        chances, also = _likelihoods(likelihoods, list(states), decimal, likelihoods_sheet)
        with runs.progress_bar(replicates * len(players) * len(states)) as progress:
            table = tables.simulate_decision_table(
                world, players, states, key, replicates, odds, progress, limits
            )
        account, source = _account(world, key, replicates, limits), runs.edition_of(world)
    observation = observe(table, chances) if chances else None
    account = "\n".join(filter(None, (account, also)))
    if csv:
        write_report(csv, csv_bytes(table.as_rows()))
    if as_json:
        typer.echo(printable(account), err=True)  # it tells of any row that was left out
        seen = {"observation": _observation_json(observation)} if observation else {}
        show_json(_table_json(table) | seen | source)
    else:
        say(account)
        _print(table)
        if observation:
            _print_observation(table, observation)


def _account(world: "World", key: str, games: int, limits: "Limits") -> str:
    """What the payoffs of a simulated table are."""
    from finman.lab.performance import statistics

    label, unit, _, negated = statistics(world, limits)[key]
    units: dict[str, str] = {SHARE: tr("shares"), NUMBER: tr("units")}
    sentences = [
        tr(
            "{fishery}, seed {seed}.",
            fishery=translated(world.species.name),
            seed=world.scenario.seed,
        ),
        tr_count(
            "Each payoff is from {count} game: {indicator}, in {unit}.",
            "Each payoff is the mean of {count} games: {indicator}, in {unit}.",
            games,
            indicator=label,
            unit=units.get(unit) or Unit(unit).label,
        ),
    ]
    if world.rules.modern:
        sentences.insert(1, tr("Edition: Modern."))
    if negated:
        sentences.append(tr("It is negated, so that more is better."))
    return " ".join(sentences)


def _note_unused(context: typer.Context, *names: str) -> None:
    for name in names:
        source = context.get_parameter_source(name)
        if source and source.name == "COMMANDLINE":
            no_effect(f"--{name}", tr("The payoffs come from your table."))


def _likelihoods(
    path: Path | None, states: Sequence[str], decimal: str | None, sheet: str | None
) -> "tuple[dict[str, Array], str]":
    from finman.lab.likelihood_files import read_likelihoods

    try:
        return read_likelihoods(path, states, decimal, sheet) if path else ({}, "")
    except FinmanError as error:
        remedy = error.remedy.replace("--sheet", "--likelihoods-sheet")
        raise FinmanError(error.problem, remedy) from None


def _table_json(table: "DecisionTable") -> dict[str, Any]:
    import numpy as np

    arrays = "payoffs", "probabilities", "regret", "expected_value", "variance", "expected_regret"
    numbers = {key: np.asarray(getattr(table, key)).tolist() for key in arrays}
    names = {"strategies": list(table.strategies), "states": list(table.states)}
    return {**{key: getattr(table, key) for key in CRITERIA}, **names, **numbers}


def _observation_json(observation: "Observation") -> dict[str, Any]:
    results = [
        {
            "name": result.name,
            "likelihoods": result.likelihoods.tolist(),
            "probability": result.probability,
            "posterior": _table_json(result.posterior) if result.posterior else None,
        }
        for result in observation.results
    ]
    return {
        "results": results,
        "expected_value_without": observation.payoff_without,
        "expected_value_with": observation.payoff_without + observation.value,
        "value_of_observation": observation.value,
        "value_of_perfect_information": observation.perfect_value,
    }


def _print(table: "DecisionTable") -> None:
    expected, variance = tr("Expected"), tr("Variance")
    for title, matrix, extras, odds in (
        (
            tr("Payoffs"),
            table.payoffs,
            {expected: table.expected_value, variance: table.variance},
            table.probabilities,
        ),
        (tr("Regrets"), table.regret, {expected: table.expected_regret}, None),
    ):
        columns = {name: values for name, values in extras.items() if values is not None}
        rows = [
            [name, *(brief(v, 4) for v in (*matrix[row], *(c[row] for c in columns.values())))]
            for row, name in enumerate(table.strategies)
        ]
        if odds is not None:
            rows.append([tr("probability"), *map(brief, odds)])
        heading(title)
        show_table(["", *table.states, *columns], rows)
    heading(tr("Choices"))
    choices = []
    for key, words in CRITERIA.items():
        choices.append(
            [str(words), _chosen(getattr(table, key)) or tr("needs a row of probabilities")]
        )
    show_table(["", ""], choices, words=2)


def _print_observation(table: "DecisionTable", observation: "Observation") -> None:
    odds, payoffs, choices = [], [], []
    for result in observation.results:
        if result.posterior is None:
            choices.append([result.name, tr("This result cannot happen.")])
            continue
        after = _table_json(result.posterior)
        odds.append([result.name, *map(brief, (result.probability, *after["probabilities"]))])
        payoffs.append([result.name, *(brief(value, 4) for value in after["expected_value"])])
        choices.append([result.name, _chosen(result.posterior.bayes)])
    heading(tr("Posterior probabilities: how likely each state is after each result"))
    show_table([tr("Result"), tr("Chance of result"), *table.states], odds)
    heading(tr("Expected payoffs after each result"))
    show_table([tr("Result"), *table.strategies], payoffs)
    heading(tr("Bayes' choice after each result"))
    show_table(["", ""], choices, words=2)
    heading(tr("What the observation is worth, in the unit of the payoffs"))
    values = {
        tr("No observation"): 0,
        tr("This observation"): observation.value,
        tr("Perfect information"): observation.perfect_value,
    }
    rows = [
        [name, brief(observation.payoff_without + value, 4), brief(value, 4)]
        for name, value in values.items()
    ]
    show_table(["", tr("Expected payoff"), tr("Worth")], rows)
    say(
        tr("The observation pays if it costs less than its worth.")
        if observation.value
        else tr("No result changes the best choice, so the observation adds nothing.")
    )


def _chosen(strategies: list[str]) -> str:
    return (
        tr("{strategies} (tied)", strategies=listed(strategies))
        if len(strategies) > 1
        else listed(strategies)
    )
