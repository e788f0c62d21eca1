"""The nations of a shared sea, and their catches, in words."""

from collections.abc import Iterable

from finman.game.commission import CommissionKnowledge
from finman.game.knowledge import Knowledge
from finman.text import Message, listed, quantity, tr

# Translators: these eight are the names of invented nations. Keep them short.
NAMES = (
    Message("North"), Message("South"), Message("East"), Message("West"),
    Message("Northeast"), Message("Southwest"), Message("Northwest"), Message("Southeast"),
)  # fmt: skip


def nation_name(nation: int) -> str:
    """Nations count from 0."""
    return str(NAMES[nation])


def nation_names(nations: Iterable[int]) -> str:
    """Such as "North, East and West"."""
    return listed([nation_name(nation) for nation in nations])


def nation_label(commission: CommissionKnowledge, nation: int) -> str:
    """Its name in a table, where the player's own is marked."""
    name = nation_name(nation)
    return tr("{nation} (you)", nation=name) if nation == commission.nation else name


def catch_amount(knowledge: Knowledge, catch: float) -> str:
    """A catch with its unit, rounded as the reports round it."""
    return quantity(catch, knowledge.post.declaration.measures["quota"].unit)
