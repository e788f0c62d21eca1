"""Which report pages a fishery has."""

from dataclasses import dataclass
from enum import StrEnum, auto

from finman.fisheries.indicators import Topic
from finman.game.knowledge import Knowledge
from finman.text import tr


class ReportKey(StrEnum):
    """The pages that are not a topic's figures."""

    DESK = auto()
    YIELD_PER_RECRUIT = auto()
    ASSESSMENT = auto()
    STANDING = auto()
    PEOPLE = auto()
    HISTORY = auto()


@dataclass(frozen=True)
class ReportTab:
    """A page's key, which is also a string, and its name."""

    key: ReportKey | Topic
    label: str


def report_tabs(knowledge: Knowledge) -> tuple[ReportTab, ...]:
    """In reading order, from the desk."""
    declaration = knowledge.post.declaration
    topics = {indicator.topic for indicator in declaration.indicators.values()}
    yields = ReportTab(ReportKey.YIELD_PER_RECRUIT, tr("Yield"))
    first, last = [], [ReportTab(ReportKey.STANDING, tr("Standing"))]
    if knowledge.affairs:
        people = ReportTab(ReportKey.PEOPLE, tr("People"))
        first, last = [people, ReportTab(ReportKey.ASSESSMENT, tr("Assessment"))], []
    return (
        ReportTab(ReportKey.DESK, tr("Desk")),
        *first,
        *(ReportTab(topic, topic.label) for topic in Topic if topic in topics),
        *([yields] if declaration.surface else []),
        *last,
        ReportTab(ReportKey.HISTORY, tr("History")),
    )
