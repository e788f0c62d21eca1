"""Each dilemma of a game: the answer, what came of it, and what it teaches."""

from collections.abc import Mapping
from dataclasses import dataclass

from finman.documents.document import Entries, Section
from finman.game.game import Game
from finman.game.records import Answered, Year
from finman.teaching.replays import TurningPoint
from finman.text import percent, tr
from finman.text.messages import translated
from finman.text.prose import prose
from finman.views.mark_words import mark_text
from finman.views.wording import event_and_answer

LEAST_POINTS = 0.005  # of a mark from 0 to 1


@dataclass(frozen=True)
class PastDilemma:
    """In the reader's language, apart from the keys."""

    year: int
    date: int  # the same year, on the fishery's calendar
    event_key: str
    answer_key: str
    answered: bool  # False if the default was taken for want of an answer
    title: str
    text: str
    answer: str
    result: str
    instead: str  # empty if the game cannot be replayed
    teaches: str

    @property
    def section(self) -> Section:
        """For the debrief."""
        parts = [
            (tr("You answered") if self.answered else tr("You let the default stand"), self.answer),
            (tr("What came of it"), self.result),
            (tr("Another answer"), self.instead),
            (tr("What it teaches"), self.teaches),
        ]
        return Section(
            tr("Year {year}: {event}", year=self.date, event=self.title),
            [self.text, Entries([part for part in parts if part[1]])],
            tr("Year {year}", year=self.date),
            gist=self.answer,
        )


def past_dilemmas(game: Game, others: Mapping[int, TurningPoint]) -> list[PastDilemma]:
    """`others` holds the best answer that was not given, by year."""
    return [
        _dilemma(game, year, given, others.get(year.year))
        for year in game.record.years
        if (affairs := year.bulletin.affairs) and (given := affairs.dilemma)
    ]


def _dilemma(game: Game, year: Year, given: Answered, other: TurningPoint | None) -> PastDilemma:
    words, deck = prose("findings")["answers"], game.world.deck
    event, answer = event_and_answer(deck, given)
    date = game.world.post.calendar(year.year)
    result, instead = [translated(answer.news)], ""
    if risk := answer.risk:
        due = game.record.years[year.year - 1 + risk.after :][:1]
        struck = any(y.bulletin.affairs and given in y.bulletin.affairs.setbacks for y in due)
        case = "struck" if struck else "spared" if due else "pending"
        result.append(words[case].format(risk=percent(risk.chance), year=date + risk.after))
        result += [translated(risk.news)] * struck
    if other and other.answer:
        case = "same" if abs(other.gain) < LEAST_POINTS else "better" if other.gain > 0 else "worse"
        label = translated(event_and_answer(deck, other.answer)[1].label)
        instead = words[case].format(answer=label, points=mark_text(100 * abs(other.gain)))
    return PastDilemma(
        year=year.year,
        date=date,
        event_key=given.event,
        answer_key=given.answer,
        answered=year.decisions.answer is not None,
        title=translated(event.title),
        text=translated(event.text),
        answer=translated(answer.label),
        result=" ".join(result),
        instead=instead,
        teaches=translated(event.teaches),
    )
