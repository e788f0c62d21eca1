"""Each step from a person's own files to a game."""

from dataclasses import dataclass

from finman.core.files import printable
from finman.documents.document import Block, Grid, Section
from finman.engine.scenario import Edition
from finman.engine.world import World
from finman.fisheries.catalogue import entries
from finman.lab.fitting.catch_series import CatchSeries
from finman.play.own_fishery.files import limits
from finman.play.own_fishery.fitting import Fitting
from finman.play.own_fishery.flow import FlowStep, OwnFisheryFlow
from finman.text import percent, plain, tr
from finman.views.choice_fields import MenuItem
from finman.views.own_series import without_options, worded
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
    has_columns: bool = False  # whether their roles can be changed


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
    faults = [worded(doubt) for doubt in flow.findings.doubts if not doubt.options]
    if (doubt := flow.question) is None:
        return DoubtsView(faults)
    answers = tuple(printable(answer.label) for answer in doubt.options)
    has_columns = bool(flow.findings.columns)
    return DoubtsView(
        faults, printable(doubt.question), without_options(doubt.remedy), answers, has_columns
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
    report = fit_report(fit)
    msy = tr(
        "The most that this stock can give year after year (MSY) is about {catch} {unit}.",
        catch=plain(fit.best.figures["msy"], 3),
        unit=fit.series.weight_unit.label,
    )
    summary = [] if refusal else [msy, stock_status(fit)]
    sections = [Section(each.title, _unread(each, fit.series)) for each in report.sections]
    warnings = [] if refusal else [*filter(None, map(without_options, fit.warnings()))]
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
