"""The series that was read from a person's files, with each column's role and unit to set."""

import re
from dataclasses import dataclass

from finman.core.files import printable
from finman.documents.charts.chart import Chart, Mark, Series, Tone
from finman.documents.document import Grid
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import Resilience
from finman.lab.fitting.reading_options import ColumnRole
from finman.lab.fitting.series import ColumnUse, Doubt
from finman.play.own_fishery.columns import UNITS, role_key, unit_key
from finman.play.own_fishery.flow import DEPLETIONS, OwnFisheryFlow
from finman.text import Message, percent, plain, tr
from finman.views.choice_fields import Answers, ChoiceField, MenuItem, choice_field

# An unused column comes first, so that one step from it leads to each of the usual roles.
_ROLES = {
    ColumnRole.UNUSED: (Message("Not used"), Message("It is left out of the fit.")),
    ColumnRole.CATCH: (Message("Catch"), Message("If there are several, they are added up.")),
    ColumnRole.RATE: (
        Message("Catch rate or survey"),
        Message("It rises and falls with the stock."),
    ),
    ColumnRole.EFFORT: (Message("Effort"), Message("The catch is divided by it, to give a rate.")),
    ColumnRole.BIOMASS: (Message("The whole stock"), Message("It is the weight of all the fish.")),
    ColumnRole.VALUE: (Message("Value of the catch"), Message("It gives the game its price.")),
    ColumnRole.PRICE: (Message("Price"), Message("It gives the game its price.")),
}
_UNITS = {
    "t": Message("Tonnes"),
    "kg": Message("Kilograms"),
    "thousand t": Message("Thousands of tonnes"),
    "lb": Message("Pounds"),
    "thousand lb": Message("Thousands of pounds"),
    "boats": Message("Boats"),
    "days": Message("Days"),
    "trips": Message("Trips"),
    "hours": Message("Hours"),
    "hooks": Message("Hooks"),
    "$": Message("Dollars"),
    "thousand $": Message("Thousands of dollars"),
    "million $": Message("Millions of dollars"),
    "$/kg": Message("Dollars a kilogram"),
    "$/t": Message("Dollars a tonne"),
    "$/lb": Message("Dollars a pound"),
}


@dataclass(frozen=True)
class ColumnView:
    """One column of numbers. It has a `unit` only if its role needs one."""

    heading: str
    sample: str
    meaning: str  # why it has its role, and what that does
    role: ChoiceField
    unit: ChoiceField | None


@dataclass(frozen=True)
class SeriesView:
    """While there are `problems` there is no fit. Weak data get `questions` about the stock."""

    columns: tuple[ColumnView, ...]
    problems: list[str]
    lacking: set[str]  # the keys of the fields that wait for an answer
    absent: str = ""  # why there is no table
    cautions: tuple[str, ...] = ()
    notes: tuple[tuple[str, Tone], ...] = ()
    table: Grid | None = None
    chart: Chart | None = None
    why_asked: str = ""
    questions: tuple[ChoiceField, ...] = ()

    @property
    def fields(self) -> list[ChoiceField]:
        """Every choice, in order."""
        pairs = ((column.role, column.unit) for column in self.columns)
        return [*(field for pair in pairs for field in pair if field), *self.questions]


def series_view(flow: OwnFisheryFlow) -> SeriesView:
    """The table has every figure that the fit will use."""
    uses, series = flow.findings.columns, flow.series
    columns = tuple(_column(each, bool(series and series.weight_unit)) for each in uses)
    lacking = {role_key(each) for each in uses if each.role is None}
    problems = [tr("Say what each marked column holds.")] if lacking else []
    problems += [
        worded(doubt)
        for doubt in flow.findings.doubts
        if doubt is not flow.question and not (lacking and doubt.options)
    ]
    if series is None:
        absent = tr("It is shown here once the columns are settled.")
        if flow.question and not problems:
            absent = tr("The files raise one more question. Go on to answer it.")
        return SeriesView(columns, problems, lacking, absent)
    if not series.weight_unit:
        problems.append(tr("Choose the unit of the catch. It sets the size of your fleet."))
        lacking |= {unit_key(each) for each in uses if each.role is ColumnRole.CATCH}
    why = (
        tr("These data cannot settle the fit alone. What you know of the stock will guide it.")
        if series.indices
        else tr("Catches alone do not show the size of a stock. The fit will rest on your answers.")
    )
    catch = Series(tr("catch"), series.years, series.catch.tolist(), mark=Mark.BARS)
    return SeriesView(
        columns,
        problems,
        lacking,
        cautions=tuple(map(without_options, series.cautions)),
        notes=tuple((without_options(note), Tone.PLAIN) for note in series.notes),
        table=_table(series),
        chart=Chart(tr("Catch"), series.weight_unit, [catch]),
        why_asked=why if flow.is_weak else "",
        questions=_questions(series, flow.known) if flow.is_weak else (),
    )


def worded(doubt: Doubt) -> str:
    """Its question or fault, and what to do."""
    return f"{printable(doubt.question)} {without_options(doubt.remedy)}".strip()


def without_options(text: str) -> str:
    """Leave out each sentence that names a command's flag, since a screen has fields instead."""
    sentences = re.split(r"(?<=[.?!]) (?![a-z])", printable(text))
    return " ".join(each for each in sentences if not re.search(r"(?<![\w'-])--[a-z]", each))


def _column(use: ColumnUse, is_weighed: bool) -> ColumnView:
    heading = printable(use.heading)
    roles = [MenuItem(role.value, *map(str, words)) for role, words in _ROLES.items()]
    roles[:0] = [] if use.role else [MenuItem("", tr("Choose..."), "")]
    role = ChoiceField(role_key(use), heading, tuple(roles), use.role or "")
    units = [MenuItem(key, str(_UNITS[key]), "") for key in UNITS.get(use.role, ())]
    if units and use.unit not in UNITS[use.role]:
        follows = is_weighed and use.role in (ColumnRole.CATCH, ColumnRole.BIOMASS)
        unsaid = tr("As the catch") if follows else tr("No unit given")
        units.insert(0, MenuItem(use.unit, printable(use.unit) or unsaid, ""))
    return ColumnView(
        heading,
        printable(" · ".join([*use.sample, "…"])),
        f"{printable(use.reason)} {role.chosen.meaning}".strip(),
        role,
        ChoiceField(unit_key(use), tr("Its unit"), tuple(units), use.unit) if units else None,
    )


def _table(series: CatchSeries) -> Grid:
    unit = series.weight_unit.label
    columns = [(tr("Catch ({unit})", unit=unit) if unit else tr("Catch"), series.catch, 6)] + [
        (tr("Catch ÷ effort"), index.values, 3)
        if index.from_effort
        else (printable(index.name), index.values, 6)
        for index in series.indices
    ]
    rows = [
        [str(series.years[0] + at)]
        + [_figure(v[at], digits) if at < len(v) and v[at] >= 0 else "" for _, v, digits in columns]
        for at in range(max(len(values) for _, values, _ in columns))
    ]
    return Grid([tr("Year"), *(title for title, _, _ in columns)], rows)


def _figure(value: float, digits: int) -> str:
    """A whole number is never rounded, so that it can be checked against the file."""
    return plain(value, max(digits, len(f"{value:.0f}")))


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
