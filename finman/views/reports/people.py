"""How each group of a modern game feels and why, and how safe the job is."""

from dataclasses import dataclass

from finman.documents.charts.chart import Chart, Series
from finman.game.knowledge import Knowledge
from finman.text import tr
from finman.text.prose import prose
from finman.text.units import POINTS
from finman.views.moods import GroupView, group_views, groups, mood
from finman.views.report_charts import time_span
from finman.views.reports.standing import JobNotice, job_notices
from finman.views.wording import job_security


@dataclass(frozen=True)
class PeopleView:
    """Those who judge the manager, after the last finished year."""

    title: str
    notices: tuple[JobNotice, ...]
    support: str  # of all the groups together, and whose counts most
    groups: tuple[GroupView, ...]
    chart: Chart


def people_view(knowledge: Knowledge) -> PeopleView:
    """For a modern game only."""
    words, last = prose("people"), knowledge.last
    support = [words["support"][last.standing.support - 1]] if last else []
    return PeopleView(
        tr("Your job: {security}", security=job_security(knowledge)),
        job_notices(knowledge),
        " ".join([*support, words["weights"][knowledge.post.mandate]]),
        group_views(knowledge),
        _mood_chart(knowledge),
    )


def _mood_chart(knowledge: Knowledge) -> Chart:
    years = range(knowledge.year if knowledge.served else 0)
    series = [
        Series(group.short_name, years, [mood(knowledge, group, year).level for year in years])
        for group in groups(knowledge)
    ]
    return Chart(
        tr("Moods, out of 100"),
        POINTS,
        series,
        x_span=(0, time_span(knowledge)[1]),
        y_span=(0, 1),
        absent=tr("People will judge you after your first year."),
    ).dated(knowledge.post.calendar(0))
