"""Which groups speak in a year's news, and of what."""

import numpy as np

from finman.game.knowledge import Knowledge
from finman.institution.modern.people import FAIR_LANDINGS, Reason
from finman.views import moods
from finman.views.news.reporter import NOTABLE, way

MOST_VOICES = 2
OUTSPOKEN = 0.02  # a reason that moves a mood less than this in a year is not spoken of


def speakers(knowledge: Knowledge, year: int) -> list[tuple[moods.Group, str]]:
    """Those whose feelings are newest, each with the key of a different saying."""
    stirred = []
    for group in moods.groups(knowledge):
        now, last = (moods.mood(knowledge, group, then) for then in (year, year - 1))
        for reason, by in now.causes.items():
            if (now.level - last.level) * np.sign(by) <= -moods.MOVING:
                continue  # nobody gives thanks in the year that their mood falls
            if _belied(knowledge, year, group, reason, by):
                continue
            lasting = abs(by) / 3 if year % 3 == len(reason) % 3 else 0  # now and then
            fresh = (by - last.causes.get(reason, 0)) * np.sign(by)
            if abs(by) >= OUTSPOKEN and (weight := max(fresh, lasting)) >= OUTSPOKEN / 2:
                # The news has told of an event already, so other reasons come before it.
                weight /= 3 if reason is Reason.EVENT else 1
                stirred.append((weight, group, reason, by))
    heard: set[str] = set()
    chosen = []
    for _, group, reason, by in sorted(stirred, reverse=True):
        if heard.isdisjoint((group.key, reason)):
            heard |= {group.key, reason}
            chosen.append((group, f"{reason}_{way(by)}"))
    return chosen[:MOST_VOICES]


def _belied(knowledge: Knowledge, year: int, group: moods.Group, reason: Reason, by: float) -> bool:
    """Whether the year's own figures would contradict what is said of a feeling."""
    declaration, bulletin = knowledge.post.declaration, knowledge.served[year - 1].bulletin
    if reason is Reason.PROFIT:  # a fleet that is shut in port has no work to speak of
        return bulletin.measures.get(bulletin.held_by[group.key] or "") == 0
    told = {key: figure.value for key, figure in knowledge.reports[year].figures.items()}
    if reason is Reason.STOCK:  # nobody holds up as an example a stock that is being overfished
        return by > 0 and told.get("pressure", 0) > told["pressure_msy"]
    if reason is not Reason.LANDINGS:
        return False
    now, last = map(knowledge.series(declaration.whole_catch).get, (year, year - 1))
    if now and last and (now.value - last.value) * np.sign(by) < -NOTABLE * last.value:
        return True
    # People expect little of a small stock, so they may be pleased with a poor catch.
    if now:
        return by > 0 and now.value < FAIR_LANDINGS * told["msy"]
    return by > 0 and told["spawning"] < FAIR_LANDINGS * told["spawning_msy"]
