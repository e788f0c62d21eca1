"""This year's reports, to print."""

from collections.abc import Iterator

from finman.documents.charts.chart import Tone
from finman.documents.document import Document, Entries, Grid, Points, Section
from finman.fisheries.indicators import Topic
from finman.game.knowledge import Knowledge
from finman.text import money, quantity, tr
from finman.text.messages import translated
from finman.text.units import DOLLARS, SHARE, bare
from finman.views import report_charts as charts
from finman.views.assessment_charts import evidence_chart
from finman.views.figure_values import figure_value, shown_series
from finman.views.moods import group_views, quoted
from finman.views.news import news
from finman.views.reports.desk import reminders
from finman.views.reports.figures import listed_figures
from finman.views.wording import job_security, measure_value


def briefing(knowledge: Knowledge) -> Document:
    """The news, the main charts, the measures and last year's figures."""
    declaration, year = knowledge.post.declaration, knowledge.year
    trends = "pressure", declaration.whole_catch, "profit"
    pictures = [charts.figure_chart(knowledge, key) for key in trends]
    stock = evidence_chart(knowledge) if knowledge.assessments else charts.stock_chart(knowledge)
    measures = [
        [measure.full_label, measure_value(measure, knowledge.measures.get(key)), "_" * 14]
        for key, measure in declaration.measures.items()
    ]
    grids = {topic: _figures(knowledge, topic) for topic in Topic}
    tables = [Section(topic.label, [grid]) for topic, grid in grids.items() if grid.rows]
    return Document(
        tr(
            "{fishery}: briefing for year {year}",
            fishery=translated(knowledge.fishery),
            year=knowledge.post.calendar(year),
        ),
        _subtitle(knowledge),
        [
            Section(tr("News"), [Points([*news(knowledge, year - 1), *reminders(knowledge)])]),
            *_affairs(knowledge),
            Section(tr("Trends"), [stock, *pictures]),
            Section(tr("Measures"), [Grid(["", tr("In force"), tr("Your proposal")], measures)]),
            Section(tr("Last year's figures"), tables),
        ],
    )


def _subtitle(knowledge: Knowledge) -> str:
    budget, security = money(knowledge.budget), job_security(knowledge)
    if knowledge.assessments:
        return tr(
            "Budget: {budget}. Your job: {security}. Every figure is the agency's estimate. "
            "The assessment's ranges are 80% intervals, and they can miss the true value.",
            budget=budget,
            security=security,
        )
    return tr(
        "Budget: {budget}. Your job: {security}. Every figure is the agency's estimate, "
        "and the true value lies within its range.",
        budget=budget,
        security=security,
    )


def _affairs(knowledge: Knowledge) -> Iterator[Section]:
    if event := knowledge.event:
        said = quoted(translated(event.speaker), translated(event.text))
        answers = Points([(translated(answer.label), Tone.PLAIN) for answer in event.answers])
        yield Section(translated(event.title), [said, answers])
    if groups := group_views(knowledge):
        parts = [
            (group.who, " ".join([group.summary, *(text for text, _ in group.reasons), group.wish]))
            for group in groups
        ]
        yield Section(tr("People"), [Entries(parts)])


def _figures(knowledge: Knowledge, topic: Topic) -> Grid:
    rows = []
    for key, indicator in listed_figures(knowledge, topic).items():
        if not indicator.axis:
            unit = indicator.unit
            write = quantity if unit in (DOLLARS, SHARE) else bare
            estimate, span = shown_series(knowledge, key).get(knowledge.year - 1), ""
            if estimate:
                low, high = write(estimate.low, unit), write(estimate.high, unit)
                span = tr("{low} to {high}", low=low, high=high) if low != high else ""
            rows.append([indicator.full_label, figure_value(knowledge, key), span])
    columns = 3 if any(row[2] for row in rows) else 2
    return Grid(["", tr("Estimate"), tr("Range")][:columns], [row[:columns] for row in rows])
