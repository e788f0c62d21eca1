"""Each step from a person's own files to a game."""

from dataclasses import dataclass

from finman.core.files import printable
from finman.documents.charts.chart import Tone
from finman.documents.document import Block, Grid, Points, Section
from finman.engine.scenario import Edition
from finman.engine.world import World
from finman.fisheries.catalogue import entries
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import Resilience
from finman.play.own_fishery.files import limits
from finman.play.own_fishery.fitting import Fitting
from finman.play.own_fishery.flow import DEPLETIONS, FlowStep, OwnFisheryFlow
from finman.text import percent, plain, tr
from finman.views.choice_fields import Answers, ChoiceField, MenuItem, choice_field
from finman.views.setup_form import chosen_world, setup_form


@dataclass(frozen=True)
class FilesView:
    """What to bring."""

    needs: str
    forms: str
    limits: str
    sample: Grid
    example: MenuItem


@dataclass(frozen=True)
class DoubtsView:
    """What must be mended in the files, and the next question, if there is one."""

    faults: list[str]
    question: str = ""
    advice: str = ""
    answers: tuple[str, ...] = ()
    several: bool = False


@dataclass(frozen=True)
class SeriesView:
    """How the files were read. Where the data are weak, `questions` ask what is known."""

    notes: Points
    table: Grid
    why_asked: str
    questions: tuple[ChoiceField, ...]


@dataclass(frozen=True)
class FitView:
    """With a `refusal` there is no game. `advice` is given where priors could change the fit."""

    title: str
    summary: list[str]
    refusal: str
    warnings: list[str]
    advice: str
    sections: list[Section]
    name: str


def step_names(step: FlowStep) -> list[tuple[str, bool]]:
    """Each stage's name, and whether the step belongs to it."""
    return [
        (tr("Files"), step is FlowStep.FILES),
        (tr("The data"), step in (FlowStep.DOUBTS, FlowStep.SERIES)),
        (tr("The fit"), step in (FlowStep.FITTING, FlowStep.FIT)),
    ]


def files_view() -> FilesView:
    """The sample is the start of the example."""
    rows = ("1967", 15.9, 61.89), ("1968", 25.7, 78.98)
    return FilesView(
        tr(
            "Bring the yearly catches of one stock, for 8 years or more. Effort, catch rates or a "
            "survey make the fit better, and may be in other files."
        ),
        tr("Excel, OpenDocument, CSV and text files all work."),
        limits(),
        Grid(
            [tr("Year"), tr("Catch (thousand t)"), tr("Catch rate")],
            [[year, plain(catch, 4), plain(rate, 4)] for year, catch, rate in rows],
        ),
        MenuItem(
            "example",
            tr("Try the example"),
            tr("South Atlantic albacore, 1967 to 1989, from Polacheck, Hilborn and Punt (1993)."),
        ),
    )


def doubts_view(flow: OwnFisheryFlow) -> DoubtsView:
    """Answers go by their places, from 0."""
    faults = [printable(f"{d.question} {d.remedy}".strip()) for d in flow.doubts if not d.options]
    if (doubt := flow.question) is None:
        return DoubtsView(faults)
    advice = [doubt.remedy, tr("You may choose several.") * doubt.several]
    answers = tuple(printable(answer.label) for answer in doubt.options)
    return DoubtsView(
        faults, printable(doubt.question), " ".join(filter(None, advice)), answers, doubt.several
    )


def series_view(flow: OwnFisheryFlow, series: CatchSeries, known: Answers) -> SeriesView:
    """The table has every figure that the fit will use."""
    unit = series.weight_unit.label
    columns = [(tr("Catch ({unit})", unit=unit), series.catch, 6)] + [
        (tr("Catch ÷ effort"), index.values, 3)
        if index.from_effort
        else (printable(index.name), index.values, 6)
        for index in series.indices
    ]
    rows = [
        [str(series.years[0] + at)]
        + [plain(v[at], digits) if at < len(v) and v[at] >= 0 else "" for _, v, digits in columns]
        for at in range(max(len(values) for _, values, _ in columns))
    ]
    why = (
        tr("These data cannot settle the fit alone. What you know of the stock will guide it.")
        if series.indices
        else tr("Catches alone do not show the size of a stock. The fit will rest on your answers.")
    )
    return SeriesView(
        Points([(printable(note), Tone.PLAIN) for note in series.notes]),
        Grid([tr("Year"), *(title for title, _, _ in columns)], rows),
        why if flow.is_weak else "",
        _questions(series, known) if flow.is_weak else (),
    )


def progress_words(fitting: Fitting) -> str:
    """How far the fit has come."""
    return tr("Fitting the model: {share}", share=percent(fitting.share))


def fit_view(flow: OwnFisheryFlow, fitting: Fitting) -> FitView:
    """Of a fit that is done."""
    from finman.views.fit_report import fit_report, stock_status

    refusal = advice = ""
    if fitting.refusal:
        check = tr("Check the columns and their units.")
        refusal = " ".join([tr("This fit makes no game."), printable(fitting.refusal), check])
    if (fit := fitting.fit) is None:
        return FitView(tr("The fit"), [], refusal, [], "", [], "")
    if flow.is_weak:
        advice = tr("This fit rests partly on assumptions. What you know of the stock can help.")
    report = fit_report(fit, fitting.species)
    msy = tr(
        "The most that this stock can give year after year (MSY) is about {catch} {unit}.",
        catch=plain(fit.best.figures["msy"], 3),
        unit=fit.series.weight_unit.label,
    )
    summary = [] if refusal else [msy, stock_status(fit)]
    sections = [Section(each.title, _unread(each, fit.series)) for each in report.sections]
    warnings = [] if refusal else [*fit.warnings()]
    title, name = printable(report.title), flow.suggested_name
    return FitView(title, summary, refusal, warnings, advice, sections, name)


def setup_answers(species: str) -> dict[str, str]:
    """The set-up form's answers for a fishery that has just been kept."""
    return {"edition": str(Edition.MODERN), "species": species}


def first_world(species: str) -> World:
    """What the set-up form makes of those answers alone."""
    fisheries = entries()
    return chosen_world(fisheries, setup_form(fisheries, setup_answers(species)))


def _unread(section: Section, series: CatchSeries) -> list[Block]:
    """The account of the reading had a step of its own."""
    return [b for b in section.blocks if not (isinstance(b, str) and b == series.account)]


def _questions(series: CatchSeries, known: Answers) -> tuple[ChoiceField, ...]:
    unknown = MenuItem("", tr("I do not know"), tr("FINMAN assumes a range, and shows it."))
    recovery = {
        Resilience.HIGH: (tr("Fast"), tr("High resilience: it matures in a year or less.")),
        Resilience.MEDIUM: (tr("Middling"), tr("Medium resilience: it matures at 2 to 4 years.")),
        Resilience.LOW: (tr("Slow"), tr("Low resilience: it matures at 5 to 10 years.")),
        Resilience.VERY_LOW: (tr("Very slow"), tr("Very low resilience: it matures later still.")),
    }
    states = {
        "unfished": tr("Almost unfished"),
        "high": tr("Lightly fished"),
        "medium": tr("Heavily fished"),
        "low": tr("Depleted"),
    }
    speeds = [unknown, *(MenuItem(key.value, *words) for key, words in recovery.items())]
    levels = [unknown, *(MenuItem(key, label, _level(key)) for key, label in states.items())]
    first, last = series.years[0], series.years[-1]
    return (
        choice_field("resilience", tr("Speed of recovery"), speeds, known),
        choice_field("first_depletion", tr("The stock in {year}", year=first), levels, known),
        choice_field("last_depletion", tr("The stock in {year}", year=last), levels, known),
    )


def _level(key: str) -> str:
    low, high = map(percent, DEPLETIONS[key])
    return tr("From {low} to {high} of its size with no fishing.", low=low, high=high)
