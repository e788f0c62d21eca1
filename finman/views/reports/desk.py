"""The first page: the stock, the news and the few figures that matter most."""

from dataclasses import dataclass

from finman.documents.charts.chart import Chart, Tone
from finman.documents.document import Grid
from finman.game.knowledge import Knowledge
from finman.game.records import Comment
from finman.text import percent, tr
from finman.text.messages import translated
from finman.views.assessment_charts import evidence_chart
from finman.views.headlines import Headline, figure_notes, headline_figures, headlines
from finman.views.moods import GroupView, group_views
from finman.views.news import NewsItem, news
from finman.views.news.modern import with_term_note
from finman.views.report_charts import figure_chart, stock_chart
from finman.views.wording import measure_rows, named_value


@dataclass(frozen=True)
class DeskView:
    """What a manager sees first in each year."""

    stock: Chart
    catch: Chart
    profit: Chart
    headlines: tuple[Headline, ...]
    figures: Grid
    brief_figures: Grid  # the same, for a narrow place
    figure_notes: tuple[str, ...]
    news_title: str
    news: tuple[NewsItem, ...]  # new comments come first
    in_force_title: str
    in_force: tuple[str, ...]  # each measure with its value
    first_day: bool  # when a front end should say how to go on
    moods: tuple[GroupView, ...] = ()  # in the modern edition, as are the reminders
    reminders: tuple[NewsItem, ...] = ()  # a rebuilding plan, and a dilemma that waits


def desk_view(knowledge: Knowledge) -> DeskView:
    """The desk at the start of the year to be decided."""
    post, year = knowledge.post, knowledge.year - 1
    comments = [_comment(knowledge, each) for each in knowledge.comments if each.made_in >= year]
    measures = measure_rows(post.declaration.measures, knowledge.measures)
    return DeskView(
        stock=evidence_chart(knowledge) if knowledge.assessments else stock_chart(knowledge),
        catch=figure_chart(knowledge, post.declaration.whole_catch),
        profit=figure_chart(knowledge, "profit"),
        headlines=tuple(headlines(knowledge)),
        figures=headline_figures(knowledge),
        brief_figures=headline_figures(knowledge, brief=True),
        figure_notes=tuple(figure_notes(knowledge)),
        news_title=tr("News of year {year}", year=post.calendar(year))
        if year
        else tr("As you arrive"),
        news=(*comments, *news(knowledge, year)),
        in_force_title=tr("In force"),
        in_force=tuple(named_value(name, value) for name, value in measures),
        first_day=year == 0,
        moods=group_views(knowledge),
        reminders=reminders(knowledge),
    )


def reminders(knowledge: Knowledge) -> tuple[NewsItem, ...]:
    """The business that stands open as the year begins."""
    items = []
    if event := knowledge.event:
        items.append(NewsItem(tr("A dilemma waits: {title}", title=translated(event.title))))
    if knowledge.affairs and (deadline := round(knowledge.affairs.deadline.item())):
        level = percent(knowledge.post.modern.harvest.rebuilt)
        year = knowledge.post.calendar(deadline)
        plan = tr("Rebuild to {level} of target by year {year}.", level=level, year=year)
        plan = with_term_note(plan, knowledge.post, deadline)
        items.append(NewsItem(plan, Tone.DANGER if deadline <= knowledge.year + 1 else Tone.PLAIN))
    return tuple(items)


def _comment(knowledge: Knowledge, comment: Comment) -> NewsItem:
    """Outside a class, a save does not say who wrote it."""
    who = tr("Your instructor") if knowledge.in_class else tr("A comment")
    if comment.year is None:
        return NewsItem(named_value(who, comment.text), Tone.GOOD)
    year = knowledge.post.calendar(comment.year)
    text = tr("{who}, on year {year}: {text}", who=who, year=year, text=comment.text)
    return NewsItem(text, Tone.GOOD)
