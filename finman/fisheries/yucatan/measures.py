"""The four policies of the dissertation, and what a value of each means."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from finman.fisheries.later import Later
from finman.fisheries.measures import Kind, Known, Measure, Stricter, compared
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.fisheries.yucatan.stock import Cohorts
from finman.text import Message, percent, quantity, tr
from finman.text.units import AGE_CLASS, BOATS, CENTIMETRES, PERCENT_OF_MARKET, TONNES

LIMITED_ENTRY = ("boat_limit.artisanal", "boat_limit.industrial")
FREE_PRICE = 100  # per cent of the market price


def measures(species: YucatanSpecies, stock: Cohorts) -> Iterator[Measure]:
    """The foreign quota, limited entry for each fleet, a minimum size and a price control."""
    treaty = species.fleets.foreign_quota
    yield Measure(
        "foreign_quota",
        Kind.CATCH,
        Message("Foreign quota"),
        TONNES,
        Message(
            "Cuts the {weight} a year that foreign boats take by treaty, however few fish are "
            "left. With few patrols they land up to twice their quota.",
            weight=Later(quantity, treaty, TONNES),
        ),
        least=0,
        most=treaty,
        stricter=Stricter.LOWER,
        effect=partial(_of_treaty, treaty),
        whole=True,
        restrains="foreign_catch",
    )
    for key, (fleet, gear) in zip(LIMITED_ENTRY, species.gears.items(), strict=True):
        yield Measure(
            key,
            Kind.EFFORT,
            Message("Limited entry"),
            BOATS,
            Message(
                "The most boats that may fish. The rest leave for good with their crews, and "
                "fleets regrow slowly. With few patrols, unlicensed boats stay."
            ),
            least=0,
            most=10.0 ** math.ceil(math.log10(gear.boats) + 1),
            stricter=Stricter.LOWER,
            effect=compared(
                {f"effort.{fleet}": lambda share: tr("{share} of last year's boats", share=share)}
            ),
            fleet=fleet,
            whole=True,
            restrains=f"effort.{fleet}",
            at_msy=f"boats_msy.{fleet}",
            averaged=True,
        )
    yield Measure(
        "minimum_size",
        Kind.SIZE,
        Message("Minimum size"),
        AGE_CLASS,
        Message(
            "The youngest fish that may be landed; they first spawn at {first_maturity}. Boats "
            "turn to older fish, which can run out. With few patrols, small fish are landed.",
            first_maturity=stock.life.first_maturity,
        ),
        least=1,
        most=min(len(gear.catch_by_age) for gear in species.gears.values()),
        stricter=Stricter.HIGHER,
        effect=partial(_size, stock),
        whole=True,
        step=1,
    )
    yield Measure(
        "price_ceiling",
        Kind.MARKET,
        Message("Price control"),
        PERCENT_OF_MARKET,
        Message(
            "Holds down the price at the dock, so that fishing pays less and boats leave. It "
            "works only if you pay for patrols."
        ),
        least=FREE_PRICE / 2,
        most=FREE_PRICE,
        stricter=Stricter.LOWER,
        effect=lambda price, _, __: tr(
            "each tonne earns {share} less", share=percent(1 - price / FREE_PRICE)
        ),
        whole=True,
        step=5,
        neutral=FREE_PRICE,
    )


def _of_treaty(treaty: float, quota: float, _: Mapping[str, float], __: Known) -> str:
    share = percent(quota / treaty if treaty else 1)
    return tr("{share} of the treaty's {weight}", share=share, weight=quantity(treaty, TONNES))


def _size(stock: Cohorts, age: float, _: Mapping[str, float], __: Known) -> str:
    if age == 1:
        return tr("no change: every size is legal")
    return tr(
        "spares fish under {length}",
        length=quantity(round(stock.length[round(age) - 1, 0]), CENTIMETRES),
    )
