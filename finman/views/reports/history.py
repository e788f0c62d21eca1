"""Each past year: what was decided, what was in force, and the news."""

from dataclasses import dataclass

from finman.documents.document import Paragraph
from finman.game.knowledge import Knowledge
from finman.teaching.lesson import Lesson
from finman.text import tr
from finman.text.messages import translated
from finman.views.letter import letter
from finman.views.news import news
from finman.views.wording import event_and_answer, year_summary


@dataclass(frozen=True)
class HistoryView:
    """One year's account, or the letter of appointment."""

    title: str
    paragraphs: tuple[Paragraph, ...]


def history_years(knowledge: Knowledge) -> dict[int, str]:
    """The name of each finished year, newest first, and of year 0, which is the letter."""
    years = range(knowledge.year - 1, 0, -1)
    return {year: _name(knowledge, year) for year in years} | {0: tr("The letter")}


def history_view(knowledge: Knowledge, lesson: Lesson | None, year: int) -> HistoryView:
    """For one of `history_years`."""
    if year == 0:
        appointment = letter(knowledge, lesson)
        return HistoryView(appointment.title, appointment.paragraphs)
    told = tuple(item.text for item in news(knowledge, year))
    decided = year_summary(knowledge.post.declaration, knowledge.served[year - 1])
    paragraphs = (
        *(Paragraph(*part) for part in (*_dilemma(knowledge, year), *decided)),
        # Where people speak, their words must not run into each other's.
        Paragraph(tr("News"), "", told)
        if knowledge.affairs
        else Paragraph(tr("News"), " ".join(told)),
        *(Paragraph(tr("Comment"), c.text) for c in knowledge.comments if c.year == year),
    )
    return HistoryView(_name(knowledge, year), paragraphs)


def _name(knowledge: Knowledge, year: int) -> str:
    return tr("Year {year}", year=knowledge.post.calendar(year))


def _dilemma(knowledge: Knowledge, year: int) -> list[tuple[str, str]]:
    affairs = knowledge.served[year - 1].bulletin.affairs
    if not (affairs and affairs.dilemma):
        return []
    event, answer = event_and_answer(knowledge.post.deck, affairs.dilemma)
    return [
        (translated(event.title), tr("Your answer: {answer}.", answer=translated(answer.label)))
    ]
