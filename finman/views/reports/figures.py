"""Every figure of one topic: a list to choose from, and the chosen one's chart."""

from collections.abc import Iterator
from dataclasses import dataclass

from finman.documents.charts.chart import Chart
from finman.fisheries.indicators import Indicator, Topic
from finman.fisheries.labelled import fleet_label
from finman.game.knowledge import Knowledge
from finman.text import quantity, tr
from finman.text.units import DOLLARS
from finman.views import report_charts as charts
from finman.views.analyses import analyses
from finman.views.figure_values import figure_value

# The keys of the two rows that no fishery declares.
RECRUITMENT, BUDGET = "recruitment", "budget"


@dataclass(frozen=True)
class FigureRow:
    """One figure in the list, with last year's value."""

    key: str
    label: str
    value: str
    is_number: bool  # and not a word that stands in for one
    fleet: str = ""  # its short name, if the figure is one fleet's
    continues: bool = False  # the row above has the same figure, for the total or another fleet

    @property
    def full_label(self) -> str:
        """With its fleet, for a list in which each row stands alone."""
        return fleet_label(self.label, self.fleet)


@dataclass(frozen=True)
class FigureList:
    """The figures of one topic."""

    title: str
    rows: tuple[FigureRow, ...]


@dataclass(frozen=True)
class FigureView:
    """One figure's chart, and what it means."""

    chart: Chart
    about: str


def figure_list(knowledge: Knowledge, topic: Topic) -> FigureList:
    """In the order that the fishery declares them."""
    return FigureList(tr("Last year"), tuple(_rows(knowledge, topic)))


def figure_view(knowledge: Knowledge, key: str) -> FigureView:
    """For the key of any `FigureRow`."""
    if key == RECRUITMENT:
        about = tr("Do more spawners give more young? Where the dots drop, the stock is at risk.")
        return FigureView(charts.recruitment_chart(knowledge), about)
    if key == BUDGET:
        about = tr("The money that you were given, and how you spent it.")
        return FigureView(charts.budget_chart(knowledge), about)
    if analysis := analyses(knowledge).get(key):
        return FigureView(*analysis.draw(knowledge))
    figure = knowledge.post.declaration.indicators[key]
    source = tr("Source: {programmes}.", programmes=charts.source(knowledge, key))
    if figure.counted:
        source = tr("Your agency counts it in each year of your term.")
    return FigureView(charts.figure_chart(knowledge, key), f"{figure.help} {source}")


def listed_figures(knowledge: Knowledge, topic: Topic) -> dict[str, Indicator]:
    """Without a total that leaves anglers out, which would only repeat the one other fleet."""
    declaration = knowledge.post.declaration
    repeats = {total for total, parts in declaration.sums if len(parts) == 1}
    repeats &= {key.partition(".")[0] for key, f in declaration.indicators.items() if f.fleet}
    figures = declaration.indicators.items()
    return {key: each for key, each in figures if each.topic is topic and key not in repeats}


def _rows(knowledge: Knowledge, topic: Topic) -> Iterator[FigureRow]:
    profiles, above = knowledge.reports[knowledge.year - 1].profiles, None
    for key, figure in listed_figures(knowledge, topic).items():
        total = key.removesuffix(f".{figure.fleet}")
        value = tr("chart") if key in profiles else figure_value(knowledge, key)
        is_number = knowledge.latest(key) is not None
        yield FigureRow(key, figure.label, value, is_number, figure.fleet_name, total == above)
        above = total
        if key == "recruits":
            yield FigureRow(RECRUITMENT, tr("Recruits by stock"), tr("chart"), is_number=False)
    if topic is Topic.ECONOMY:
        budget = quantity(knowledge.budget, DOLLARS)
        yield FigureRow(BUDGET, tr("Agency budget"), budget, is_number=True)
    for key, analysis in analyses(knowledge).items():
        if analysis.topic is topic:
            yield FigureRow(key, analysis.label, tr("chart"), is_number=False)
