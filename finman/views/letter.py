"""The letter of appointment."""

from dataclasses import dataclass

from finman.documents.document import Paragraph
from finman.fisheries.modern_declaration import CATCH_SHARES
from finman.game.commission import CommissionKnowledge
from finman.game.knowledge import Knowledge
from finman.institution.politics import System
from finman.teaching.lesson import Lesson
from finman.text import percent, quantity, tr, tr_count
from finman.text.messages import translated
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.nations import nation_name, nation_names
from finman.views.news.modern import first_deadline, with_term_note
from finman.views.wording import dismissal_rules

LONG_BRIEFING = 120  # characters, as its author wrote it


@dataclass(frozen=True)
class Letter:
    """What a new manager is told of the post."""

    title: str
    latin: str  # the species' scientific name
    greeting: str
    paragraphs: tuple[Paragraph, ...]


def letter(knowledge: Knowledge, lesson: Lesson | None = None) -> Letter:
    """A lesson adds its briefing and its goals."""
    fishery = translated(knowledge.fishery)
    mandate = _mandate(knowledge)
    paragraphs = [
        Paragraph(tr("The fishery"), translated(knowledge.briefing) or f"{fishery}."),
        mandate,
        _known(knowledge),
    ]
    if lesson and lesson.briefing:
        task = Paragraph(translated(lesson.title), translated(lesson.briefing))
        # A long briefing describes the fishery itself, and leaves no room for another account.
        paragraphs = [task, *([mandate] if len(lesson.briefing) >= LONG_BRIEFING else paragraphs)]
    if knowledge.commission:  # in place of whatever follows the mandate, for room
        paragraphs[paragraphs.index(mandate) + 1 :] = [_shared_sea(knowledge.commission)]
    if lesson and lesson.goals:
        goals = tuple(translated(goal.text) for goal in lesson.goals)
        paragraphs.append(Paragraph(tr("Your goals"), "", goals))
    risks = tuple(dismissal_rules(knowledge).values())
    warning = tr("You will be warned first.")
    if knowledge.commission:
        warning = tr("You will be warned first. If dismissed, you play on as your successor.")
    paragraphs.append(Paragraph(tr("How the job is lost"), warning, risks))
    return Letter(
        tr("Letter of appointment"),
        knowledge.latin,
        tr("To the new manager of the fishery: {fishery}", fishery=fishery),
        tuple(paragraphs),
    )


def _known(knowledge: Knowledge) -> Paragraph:
    if knowledge.affairs:  # the desk tells what is known, and leaves the room for what is not
        return Paragraph(tr("Take care"), prose("people")["letter"]["care"])
    unusual = prose("setup")["weather"].get(knowledge.reputation)
    stock = unusual or _meaning("status", knowledge.reputation)
    return Paragraph(tr("What is known"), f"{stock} {_meaning('history', knowledge.history)}")


def _shared_sea(commission: CommissionKnowledge) -> Paragraph:
    own = commission.nation
    words = tr(
        "You manage {nation}, with {share} of the boats. The rest are from {others}. Each year "
        "the commission may agree a treaty on catches. Any nation can break it, and so can you.",
        nation=nation_name(own),
        share=percent(commission.shares[own]),
        others=nation_names(n for n in range(len(commission.shares)) if n != own),
    )
    return Paragraph(tr("A shared sea"), words)


def _mandate(knowledge: Knowledge) -> Paragraph:
    post = knowledge.post
    sentences = [
        tr_count(
            "Manage the fishery for {count} year. Your first budget is {budget}.",
            "Manage the fishery for {count} years. Your first budget is {budget}.",
            post.term,
            budget=quantity(knowledge.first_budget, DOLLARS),
        ),
    ]
    if knowledge.affairs:
        words = prose("people")["letter"]
        sentences += [words["mandate"][post.mandate], words["system"][post.system]]
        if post.system is System.AUTOCRATIC and CATCH_SHARES in post.declaration.measures:
            sentences.append(words["shares"])
        if deadline := first_deadline(knowledge):
            due = words["deadline"].format(year=post.calendar(deadline))
            sentences.append(with_term_note(due, post, deadline))
    else:
        sentences += [_meaning("mandate", post.mandate), _meaning("system", post.system)]
    if post.authority < 100:
        sentences.append(_meaning("authority", post.authority))
    return Paragraph(tr("Your mandate"), " ".join(sentences))


def _meaning(choice: str, value: object) -> str:
    return str(prose("setup")[choice][str(value)][1])
