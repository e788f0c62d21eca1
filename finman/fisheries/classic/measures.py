"""The four kinds of measure in the classic model (§5.3), and what a value of each means."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from finman.fisheries.classic.growth import reported_growth
from finman.fisheries.classic.parameters import HIGHEST_F, ClassicSpecies
from finman.fisheries.fleets import Fleet
from finman.fisheries.measures import (
    Kind,
    Known,
    Measure,
    Stricter,
    closed_season,
    compared,
    of_last_catch,
    of_msy,
)
from finman.fisheries.species import Fleets
from finman.text import Message, Unit, quantity, tr
from finman.text.units import AGE_CLASS, CENTIMETRES, FISH_A_YEAR, PRESSURE, bare


def measures(
    species: ClassicSpecies,
    structure: Fleets,
    fleets: tuple[Fleet, ...],
    fish_unit: Unit,
    msy: float,
) -> Iterator[Measure]:
    """`fish_unit` weighs one fish, and `msy` is in the species' unit of catch."""
    life, unit = species.stock, Unit(species.weight_unit.value)
    several = len(fleets) > 1
    for fleet, gear in zip(fleets, species.gears(structure), strict=True):
        suffix = f".{fleet.key}" if several else ""
        yield Measure(
            f"effort_limit{suffix}",
            Kind.EFFORT,
            Message("Effort limit"),
            PRESSURE,
            Message(
                "Caps fishing pressure (F) by licensing fewer boats. F = 0.2 catches about a "
                "sixth of the fish within reach in a year; 0 closes the fishery."
            )
            if fleet.commercial
            else Message(
                "Caps fishing pressure (F) by licensing fewer anglers. F = 0.2 catches about a "
                "sixth of the fish within reach in a year; 0 closes the fishery."
            ),
            least=0,
            most=HIGHEST_F,
            stricter=Stricter.LOWER,
            effect=partial(_licences, fleet.unit, gear.catchability, f"effort{suffix}"),
            fleet=fleet.key if several else None,
            restrains=f"pressure{suffix}",
            at_msy="pressure_msy",
        )
    yield Measure(
        "first_capture",
        Kind.SIZE,
        Message("Size limit"),
        AGE_CLASS,
        Message(
            "The youngest age class that may be caught; class 1 is the young of the year. Sparing "
            "small fish lets them grow and spawn, but costs catch at first."
        ),
        least=life.least_capture,
        most=life.year_classes,
        stricter=Stricter.HIGHER,
        effect=partial(_size, fish_unit, life.first_capture),
        whole=True,
        step=1,
        neutral=life.first_capture,
    )
    yield from closed_season(
        Message(
            "Each closed month removes a twelfth of the fishing. Boats still pay a whole year's "
            "costs, so it is an expensive way to save fish."
        ),
        Message(
            "The closure starts on the first of this month and may run past December. For this "
            "fish only its length matters."
        ),
    )
    # A round number far above any catch, so that the allowed range gives nothing away.
    most = 10.0 ** math.ceil(math.log10(msy) + 2)
    quota = partial(
        Measure, kind=Kind.CATCH, unit=unit, least=0, most=most, stricter=Stricter.LOWER, whole=True
    )
    yield quota(
        "quota",
        label_message=Message("Total quota") if several else Message("Catch quota"),
        help_message=Message(
            "All fishing stops once this weight is landed. A fixed quota takes a growing share of "
            "a shrinking stock, so watch the surveys."
        ),
        effect=compared({"catch": of_last_catch, "msy": of_msy}),
        restrains="catch",
        at_msy="msy",
    )
    for fleet in fleets if several else ():
        if fleet.commercial:
            yield quota(
                f"quota.{fleet.key}",
                label_message=Message("Quota"),
                help_message=Message("This fleet stops once it has landed this weight."),
                effect=compared({f"catch.{fleet.key}": of_last_catch}),
                fleet=fleet.key,
                restrains=f"catch.{fleet.key}",
            )
        else:
            yield Measure(
                "bag_limit",
                Kind.CATCH,
                Message("Bag limit"),
                FISH_A_YEAR,
                Message(
                    "The most fish that one angler may keep in a year. It does not cap the number "
                    "of anglers, so their total catch can still grow."
                ),
                least=0,
                most=10_000,
                stricter=Stricter.LOWER,
                effect=compared(
                    {"bag": lambda share: tr("{share} of what an angler kept", share=share)}
                ),
                restrains="bag",
            )


def _licences(
    unit: Unit, catchability: float, effort: str, limit: float, _: Mapping[str, float], known: Known
) -> str:
    allowed = quantity(limit / catchability, unit)
    if effort not in known:
        return tr("{allowed} allowed", allowed=allowed)
    fished = bare(float(known[effort]), unit)
    return tr("{allowed} allowed; {fished} fished", allowed=allowed, fished=fished)


def _size(unit: Unit, usual: int, age: float, _: Mapping[str, float], known: Known) -> str:
    if age == usual:
        return tr("no change: the gear misses smaller fish")
    growth = reported_growth(known)
    if growth is None:
        return tr("size unknown: fund catch analysis")
    length, weight = (float(curve(np.array(age))) for curve in (growth.length, growth.weight))
    size = {"length": quantity(length, CENTIMETRES), "weight": quantity(weight, unit)}
    if age < usual:
        return tr("opens fishing from {length}, {weight}", **size)
    return tr("spares fish under {length}, {weight}", **size)
