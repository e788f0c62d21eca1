"""How a strategy answers dilemmas, from the prices that a player is shown."""

from collections.abc import Mapping

import numpy as np

from finman.core.arrays import Counts, first_largest
from finman.core.errors import FinmanError, choices
from finman.core.schema import Choice
from finman.institution.events.deck import MOST_ANSWERS, Deck, Impact
from finman.institution.modern.affairs import Affairs
from finman.text import tr

_USUAL_SURVEYS = 0.2  # of the first budget


class Judgement(Choice):
    """Which answer a strategy gives."""

    DEFAULT = "default"
    CAREFUL = "careful"  # the one that helps most where help is most needed
    WORST = "worst"  # the one that helps least


def judged(deck: Deck, affairs: Affairs, judgement: Judgement, fixed: Mapping[str, str]) -> Counts:
    """The position of the answer in each game. `fixed` names answers by their events' keys."""
    event = affairs.event.astype(np.int64)
    answer = deck.defaults[event]
    if judgement is not Judgement.DEFAULT:
        worth = np.zeros((MOST_ANSWERS, len(event)), np.float32)
        for effect, need in zip(deck.expected.T, _needs(affairs), strict=True):
            worth += effect.take(event, axis=1) * need.astype(np.float32)
        worth *= 1 if judgement is Judgement.CAREFUL else -1
        offered = np.arange(len(worth))[:, None] < deck.answer_counts[event]
        answer = first_largest(np.where(offered, worth, -np.inf))
    for key, name in fixed.items():
        if key not in deck.position:
            raise FinmanError(
                tr("There is no event '{key}'.", key=key), choices(key, deck.position)
            )
        index = deck.position[key]
        answer = np.where(event == index, deck.answer_named(index, name), answer)
    return answer


def _needs(affairs: Affairs) -> Impact:
    """What a whole unit of each effect is worth, in units of an ordinary mood."""
    fleets, conservationists, minister = (0.6 / np.maximum(m, 0.2) for m in affairs.bloc_moods)
    scarcity = np.clip(1.3 - affairs.stock, -0.2, 0.8)
    return Impact(
        fleets=fleets**2,
        conservationists=conservationists**2,
        minister=minister**2,
        budget=0.55 * fleets,  # the ports go short, and there is less for a bad year
        price=0.3 * fleets,
        cost=-0.25 * fleets,
        fishing=0.2 - 0.9 * scarcity,
        power=-0.3 - scarcity,
        recruitment=0.2 + 0.3 * scarcity,
        stock=1 + scarcity,
        patrols=np.array(0.04),
        surveys=np.array(0.03),
        review=np.minimum(affairs.years_since_review, 10) / 100,
        refund=0.55 * fleets * _USUAL_SURVEYS,
    )
