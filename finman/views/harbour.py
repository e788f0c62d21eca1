"""The harbour and its sea, as a picture of what the reports say."""

from dataclasses import dataclass
from enum import StrEnum, auto
from random import Random
from typing import NamedTuple

from finman.fisheries.indicators import Programme
from finman.game.knowledge import Knowledge
from finman.text import percent, tr

FISH_AT_TARGET, MOST_FISH = 26, 60
BOATS_AT_MSY, MOST_BOATS, MOST_MOORED = 5, 11, 4
WINDOWS = 10
CLEAR_OUTLOOK = 0.2  # how far from a normal year shows in the sky


class Sky(StrEnum):
    """The outlook for young fish."""

    BRIGHT = auto()
    FAIR = auto()
    GREY = auto()


class Place(NamedTuple):
    """Where one thing is drawn. Both run from 0 to 1, from the top left of its part of the sea."""

    across: float
    down: float
    size: float  # where 1 is usual
    leftward: bool


@dataclass(frozen=True)
class HarbourView:
    """Everything in it follows a reported figure, so it gives nothing away."""

    fish: tuple[Place, ...]  # as many as the report's low end
    possible_fish: tuple[Place, ...]  # those that the rest of its band allows
    boats: tuple[Place, ...]
    moored: int  # boats that the rules keep in port
    patrol: bool
    survey: bool
    lit_windows: int  # of WINDOWS, by how the fleet feels
    sky: Sky
    description: str


def harbour_view(knowledge: Knowledge) -> HarbourView:
    """As last year's report left it."""
    known, last = knowledge.known, knowledge.served[-1] if knowledge.served else None
    stock, target = knowledge.latest("spawning"), float(known.get("spawning_msy", 0))
    shares = [end / target for end in stock] if stock and target else None
    low, high = (shares[1], shares[2]) if shares else (0, 1.5)
    sure, possible = (min(round(FISH_AT_TARGET * share), MOST_FISH) for share in (low, high))
    fishing, waiting = _fleet(knowledge)
    boats = min(round(BOATS_AT_MSY * fishing), MOST_BOATS) or int(fishing > 0)
    # The year shuffles them. The game's seed is not the player's to know.
    draws = Random(knowledge.year)
    fish = _scattered(draws, possible, rows=4)
    outlook = knowledge.latest("outlook") if "outlook" in known else None
    luck = outlook.value - 1 if outlook else 0
    return HarbourView(
        fish=fish[:sure],
        possible_fish=fish[sure:],
        boats=_scattered(draws, boats, rows=1),
        moored=min(round(BOATS_AT_MSY * waiting), MOST_MOORED),
        patrol=bool(last and last.bulletin.measures and last.bulletin.patrol_cover >= 0.5),
        survey=bool(last and last.decisions.programmes.get(Programme.SURVEYS)),
        lit_windows=round(WINDOWS * _contentment(knowledge)),
        sky=Sky.BRIGHT if luck > CLEAR_OUTLOOK else Sky.GREY if luck < -CLEAR_OUTLOOK else Sky.FAIR,
        description=_description(shares[0] if shares else None),
    )


def calm_harbour() -> HarbourView:
    """A fishery at its target, for the title."""
    draws = Random(1)
    return HarbourView(
        fish=_scattered(draws, FISH_AT_TARGET, rows=4),
        possible_fish=(),
        boats=_scattered(draws, BOATS_AT_MSY, rows=1),
        moored=0,
        patrol=True,
        survey=True,
        lit_windows=WINDOWS,
        sky=Sky.BRIGHT,
        description=tr("A fishing harbour, with boats at sea and fish beneath them."),
    )


def _fleet(knowledge: Knowledge) -> tuple[float, float]:
    """The boats that fished, as their pressure over that at MSY; and those that stayed in port."""
    known, declaration = knowledge.known, knowledge.post.declaration
    at_msy = float(known.get("pressure_msy", 0))
    fishing = float(known["pressure"]) / at_msy if at_msy and "pressure" in known else 1.0
    effort, capacity = (
        float(known.get(declaration.key(figure, declaration.fleets[0].key), 0))
        for figure in ("effort", "capacity")
    )
    if not effort:
        return (0, 1) if capacity else (fishing, 0)
    return fishing, max(fishing * (capacity / effort - 1), 0)


def _contentment(knowledge: Knowledge) -> float:
    if knowledge.affairs is not None:
        return knowledge.affairs.bloc_moods[0].item()
    rate = knowledge.latest("profit_rate")
    return min(max(0.5 + rate.value / 2, 0.1), 1) if rate else 0.5


def _scattered(draws: Random, count: int, rows: int) -> tuple[Place, ...]:
    """One in each cell of a grid, so that few overlap."""
    columns = max(-(-count // rows), 1)
    cells = draws.sample(range(columns * rows), count)
    return tuple(
        Place(
            (cell % columns + draws.uniform(0.2, 0.8)) / columns,
            (cell // columns + draws.random()) / rows,
            draws.uniform(0.75, 1.25),
            draws.random() < 0.35,
        )
        for cell in cells
    )


def _description(stock: float | None) -> str:
    if stock is None:
        return tr("There is no report on the stock, so all the fish are faint.")
    return tr(
        "The stock is reported at {share} of its target. The faint fish may not be there.",
        share=percent(stock),
    )
