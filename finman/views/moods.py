"""How each group of a modern game feels, and why."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from finman.documents.charts.chart import Tone
from finman.game.knowledge import Knowledge
from finman.game.records import GroupMood
from finman.institution import utility
from finman.institution.modern.affairs import CONSERVATIONISTS, MINISTER
from finman.institution.modern.people import MOOD_STEPS, Reason
from finman.text import tr
from finman.text.prose import prose, sentence

FELT = 0.015  # a reason that adds less to a mood is not worth naming
MOVING = 0.03  # nor is a smaller change in a year a trend
REASONS_NAMED = 2


class Group(NamedTuple):
    """Those who share a mood. `kind` is the key of their words."""

    key: str
    kind: str
    name: str
    short_name: str


@dataclass(frozen=True)
class GroupView:
    """One group's mood as the year begins."""

    key: str
    kind_key: str
    who: str
    short_name: str
    step: int  # from 1, the worst, to 5
    trend: int  # 1 if it rose last year, and -1 if it fell
    tone: Tone
    summary: str
    reasons: tuple[tuple[str, Tone], ...]  # the strongest first
    wish: str  # what would please it most

    @property
    def main_reason(self) -> str:
        """The strongest of those that pull the way that the mood is moving, if any does."""
        moving = {1: Tone.GOOD, -1: Tone.DANGER}.get(self.trend)
        pulling = [reason for reason in self.reasons if moving in (None, reason[1])]
        return pulling[0][0] if pulling else ""


def groups(knowledge: Knowledge) -> list[Group]:
    """Each fleet, the conservationists and the minister."""
    fleets = knowledge.post.declaration.fleets
    alone = len(fleets) == 1
    return [
        *(
            Group(
                fleet.key,
                "fleet" if fleet.commercial else "anglers",
                tr("The fleet") if alone else fleet.name,
                tr("Fleet") if alone else sentence("{name}", name=fleet.short_name),
            )
            for fleet in fleets
        ),
        Group(CONSERVATIONISTS, CONSERVATIONISTS, tr("Conservationists"), tr("Conservationists")),
        Group(MINISTER, MINISTER, tr("The minister"), tr("Minister")),
    ]


def mood(knowledge: Knowledge, group: Group, year: int) -> GroupMood:
    """As that year ended. Until the first has, nobody has a reason."""
    affairs = knowledge.served[year - 1].bulletin.affairs if year > 0 else None
    if affairs is None:
        return GroupMood(level=knowledge.post.modern.people.first_mood, causes={})
    return affairs.moods[group.key]


def remembered(knowledge: Knowledge, group: Group, year: int) -> dict[Reason, float]:
    """What each reason still adds to the mood as that year ends, the strongest first."""
    kept = 1 - knowledge.post.modern.people.forgetting
    sums: dict[Reason, float] = defaultdict(float)
    for then in range(1, year + 1):
        for reason, by in mood(knowledge, group, then).causes.items():
            sums[reason] += by * kept ** (year - then)
    ranked = sorted(sums.items(), key=lambda pair: -abs(pair[1]))
    return {reason: by for reason, by in ranked if abs(by) >= FELT}


def wish(knowledge: Knowledge, group: Group, year: int) -> str:
    """What would mend the group's worst grievance, or else keep it content."""
    worst = _grievance(knowledge, group, year)
    return str(_words(group, worst)["wish"] if worst else prose("people")["wants"][group.kind])


def group_views(knowledge: Knowledge) -> tuple[GroupView, ...]:
    """Empty in the classic edition."""
    return tuple(_view(knowledge, group) for group in groups(knowledge) if knowledge.affairs)


def quoted(speaker: str, words: str) -> str:
    """What somebody said."""
    return tr("{speaker}: “{words}”", speaker=speaker, words=words)


def _view(knowledge: Knowledge, group: Group) -> GroupView:
    year = knowledge.year - 1
    level = mood(knowledge, group, year).level
    change = level - mood(knowledge, group, year - 1).level
    trend, step = (change >= MOVING) - (change <= -MOVING), utility.step(level, MOOD_STEPS)
    words = prose("people")
    moved = {1: [words["trend"]["up"]], -1: [words["trend"]["down"]]}.get(trend, [])
    felt = remembered(knowledge, group, year)
    named = list(felt)[:REASONS_NAMED]
    if (worst := _grievance(knowledge, group, year)) and worst not in named:
        named[-1] = worst  # or else the wish would seem to have no cause
    reasons = [
        (_words(group, reason)["up" if by > 0 else "down"], Tone.GOOD if by > 0 else Tone.DANGER)
        for reason, by in felt.items()
        if reason in named
    ]
    return GroupView(
        group.key,
        group.kind,
        group.name,
        group.short_name,
        step,
        trend,
        Tone.GOOD if step > 3 else Tone.DANGER if step < 3 else Tone.PLAIN,
        " ".join([words["steps"][step - 1], *moved]),
        tuple(reasons),
        wish(knowledge, group, year),
    )


def _grievance(knowledge: Knowledge, group: Group, year: int) -> Reason | None:
    """The worst that the manager can mend, and had not yet mended in that year."""
    open_ = {reason for reason, by in mood(knowledge, group, year).causes.items() if by < 0}
    if year > 0 and (affairs := knowledge.served[year - 1].bulletin.affairs) and affairs.deadline:
        open_.add(Reason.REBUILDING)
    felt = (reason for reason, by in remembered(knowledge, group, year).items() if by < 0)
    return next((r for r in felt if r in open_ and "wish" in _words(group, r)), None)


def _words(group: Group, reason: Reason) -> dict[str, str]:
    words = prose("people")
    own: dict[str, dict[str, str]] = words["own_reasons"].get(group.kind, {})
    return own.get(reason) or words["reasons"][reason]
