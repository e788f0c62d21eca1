"""One fishery's numbers, and the result of checking it, as documents."""

from collections.abc import Iterator, Sequence
from typing import Any

from finman.core.problems import Problem
from finman.documents.charts.chart import Chart, Guide, Series, Tone
from finman.documents.document import Document, Entries, Grid, Points, Section
from finman.engine.world import World
from finman.fisheries.species import Species
from finman.lab.authoring.check import OUTCOMES, SpeciesTrial
from finman.text import percent, plain, quantity, tr
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import with_unit

_WORDS = {"name", "latin", "summary", "briefing", "news"}


def species_details(world: World) -> Document:
    """A fishery's briefing, reference points and parameters."""
    species, name = world.species, translated(world.species.name)
    modern = [Entries(list(_flattened(species.modern)))]
    return Document(
        f"{name} ({species.latin})" if species.latin else name,
        translated(species.briefing),
        [
            _reference_points(world),
            Section(tr("Parameters"), [Entries(list(_flattened(parameters_of(species))))]),
            *([Section(tr("In the modern edition"), modern)] if species.modern else []),
        ],
    )


def parameters_of(species: Species) -> dict[str, Any]:
    """A species file's values without its words, under the file's own keys."""
    return species.model_dump(mode="json", exclude=_WORDS, exclude_none=True)


def trial_report(trial: SpeciesTrial, warnings: Sequence[Problem]) -> Document:
    """What kind of game a species file with no problems gives."""
    points = _reference_points(trial.world)
    sections = [Section(points.title, [*points.blocks, *_charts(trial)]), _strategies(trial)]
    if warnings:
        listing = Points([(warning.message, Tone.DANGER) for warning in warnings])
        sections.append(Section(tr("Warnings"), [listing]))
    return Document(translated(trial.world.species.name), tr("No problems were found."), sections)


def _reference_points(world: World) -> Section:
    reference, figures = world.fishery.reference, world.fishery.declaration.indicators
    rows = [
        (tr("Unfished population"), reference.virgin_population, "population"),
        (tr("Population at MSY"), reference.population_msy, "population"),
        (tr("Unfished spawning stock"), reference.virgin_spawning, "spawning"),
        (tr("Spawning stock at MSY"), reference.spawning_msy, "spawning"),
        (tr("Fishing pressure at MSY"), reference.f_msy, "pressure"),
        (tr("Maximum sustainable yield (MSY), a year"), reference.msy, "catch"),
    ]
    amounts = [
        (label, with_unit(value, plain(value, 7 if value > 100 else 3), figures[key].unit))
        for label, value, key in rows
    ]
    return Section(tr("Reference points"), [Entries(amounts)])


def _flattened(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Numbers keep the form that a species file needs, since people copy them into one."""
    if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        value = dict(enumerate(value, 1))
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _flattened(item, f"{key}.{name}" if key else name)
    else:
        items = value if isinstance(value, list) else [value]
        yield key, ", ".join(f"{i:.10g}" if isinstance(i, float) else str(i) for i in items)


def _charts(trial: SpeciesTrial) -> Iterator[Chart]:
    fishery, (pressure, catch) = trial.world.fishery, trial.yield_curve
    if curves := fishery.growth_curves():
        lines = [Series(str(c.label), [*c.ages.flat], [*c.weights.flat]) for c in curves]
        weight, age = curves[0].weight_unit, curves[0].age_unit
        title = tr("Growth: weight in {unit}, by age", unit=weight.label)
        heaviest = quantity(max(max(line.y) for line in lines), weight)
        point = tr("Weight grows with age, to {weight} at most.", weight=heaviest)
        yield Chart(title, weight, lines, x_unit=age, legend=len(lines) > 1, point=point)
    weight, rate = (fishery.declaration.indicators[key].unit for key in ("catch", "pressure"))
    curve = Series(tr("sustainable catch"), pressure.tolist(), catch.tolist())
    peak = Guide(tr("pressure at MSY"), fishery.reference.f_msy, vertical=True)
    title = tr("Yield curve: sustainable catch in {unit}, by fishing pressure", unit=weight.label)
    yield Chart(title, weight, [curve], [peak], x_unit=rate)


def _strategies(trial: SpeciesTrial) -> Section:
    first, scenario = trial.runs["steward"], trial.world.scenario
    columns = {key: first.statistics[key] for key in OUTCOMES}
    rows = [
        [name, *(quantity(outcomes[key], column.unit) for key, column in columns.items())]
        for name, outcomes in trial.outcomes.items()
    ]
    modern = [
        tr(
            "In the modern edition, the steward keeps the job in {share} of games.",
            share=percent(run.kept_job),
        )
        for run in filter(None, [trial.modern])
    ]
    setting = tr(
        "Each strategy played {games} games of {years} years. The stock at the start: {status}.",
        status=prose("setup")["status"][str(scenario.status)][0],
        games=fixed(first.replicates),
        years=scenario.years,
    )
    return Section(
        tr("The reference strategies"),
        [
            setting,
            Grid(["", *(str(column.label) for column in columns.values())], rows),
            tr("Stock, catch and profit are medians."),
            *modern,
        ],
    )
