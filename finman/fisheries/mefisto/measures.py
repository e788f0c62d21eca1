"""The technical and economic measures of MEFISTO, and what a value of each means."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from finman.fisheries.later import Later
from finman.fisheries.measures import Kind, Known, Measure, Stricter
from finman.fisheries.mefisto.controls import CENTS
from finman.fisheries.mefisto.growth import LengthWeightGrowth
from finman.fisheries.mefisto.parameters import GearFleet, MefistoSpecies
from finman.text import Message, percent, quantity, tr, tr_count
from finman.text.numbers import fixed
from finman.text.units import (
    BOATS,
    CENTIMETRES,
    CENTS_A_DOLLAR,
    CENTS_A_LITRE,
    DAYS,
    DOLLARS,
    HOURS,
)

Proposal = Mapping[str, float]

SIZE_NOTCHES = 12  # between no size limit and the highest

# fmt: off


def measures(species: MefistoSpecies) -> Iterator[Measure]:
    """Each measure for one fleet after another, then those for the whole fishery."""
    several = len(species.gears) > 1
    each = [
        _for_fleet(gear, f".{gear.key}" if several else "", species.stocks[0].growth)
        for gear in species.gears
    ]
    for row in zip(*each, strict=True):
        for measure, gear in zip(row, species.gears, strict=True):
            yield replace(measure, fleet=gear.key if several else None)
    most = 10.0 ** math.ceil(math.log10(2 * max(gear.capital for gear in species.gears)))
    yield Measure("buy_back_offer", Kind.AID, Message("Buy-back offer"), DOLLARS,
        Message("Any owner whose boat is worth less than this takes it, and leaves for good. "
            "Development money pays, and the cheapest boats go first."),
        least=0, most=most, stricter=Stricter.NEITHER, step=most / 100,
        effect=partial(_offer, species))
    yield Measure("landing_tax", Kind.MARKET, Message("Landing tax"), CENTS_A_DOLLAR,
        Message("Taken from every dollar of fish sold; the treasury keeps it. It slows investment "
            "and ruins weak boats. Without patrols, fish is sold in secret."),
        least=0, most=50, stricter=Stricter.HIGHER, effect=_tax, step=5)
    untaxed = round(CENTS * species.economy.fuel_price, 6)
    yield Measure("fuel_price", Kind.MARKET, Message("Fuel price"), CENTS_A_LITRE,
        Message("A tax lifts fuel to this price; the treasury keeps it. Heavy users pay most. "
            "Without patrols, boats find untaxed fuel."),
        least=untaxed, most=5 * untaxed, stricter=Stricter.HIGHER, neutral=untaxed, step=5,
        effect=partial(_fuel, untaxed))


def _for_fleet(gear: GearFleet, suffix: str, growth: LengthWeightGrowth) -> Iterator[Measure]:
    yield Measure(f"days_limit{suffix}", Kind.EFFORT, Message("Days at sea"), DAYS,
        Message("The most days a year that each boat may fish. Patrols count boats out of port. "
            "Fixed costs go on, and boats that grow more efficient undo the cut."),
        least=0, most=gear.days, stricter=Stricter.LOWER, effect=partial(_days, gear, suffix),
        restrains=f"days{suffix}", at_msy=f"days_msy{suffix}", per_boat=True)
    yield Measure(f"hours_limit{suffix}", Kind.EFFORT, Message("Hours a day"), HOURS,
        Message("The longest fishing day. Catch and fuel fall in step with it, but crews keep "
            "their days of work. The same patrols that count days enforce it."),
        least=1, most=gear.hours, stricter=Stricter.LOWER, step=1, effect=partial(_hours, gear),
        per_boat=True)
    notch = math.ceil(0.6 * growth.ultimate_length / SIZE_NOTCHES)
    yield Measure(f"size_limit{suffix}", Kind.SIZE, Message("Size limit"), CENTIMETRES,
        Message("Wider mesh or larger hooks let shorter fish escape, to be caught heavier later. "
            "Catch falls at first. Without patrols, boats go back to finer gear."),
        least=0, most=SIZE_NOTCHES * notch, stricter=Stricter.HIGHER, step=notch,
        effect=partial(_size, growth))
    yield Measure(f"buy_back{suffix}", Kind.AID, Message("Buy-back"), BOATS,
        Message("The total of licences to retire for good, largest boats first. Development money "
            "pays {price} each; what it cannot pay waits for next year.",
            price=Later(quantity, gear.licence_price, DOLLARS)),
        least=0, most=len(gear.vessels), stricter=Stricter.NEITHER, whole=True, step=1,
        effect=partial(_buy_back, gear, suffix), bill=partial(_buy_back_bill, gear, suffix),
        reaches=f"bought{suffix}")
    most = 10.0 ** math.ceil(math.log10(gear.capital) - 1)
    yield Measure(f"subsidy{suffix}", Kind.AID, Message("Subsidy per boat"), DOLLARS,
        Message("Paid yearly from the development money that buy-backs leave. It saves boats that "
            "lose money, but the others spend it on catching more."),
        least=0, most=most, stricter=Stricter.NEITHER, step=most / 20,
        effect=partial(_subsidy, gear, suffix), bill=partial(_subsidy_bill, gear, suffix))


# fmt: on


def _days(gear: GearFleet, suffix: str, days: float, _: Proposal, known: Known) -> str:
    share, at_msy = percent(days / gear.days), known.get(f"days_msy{suffix}")
    if at_msy is None:
        return tr("{share} of usual", share=share)
    return tr("{share} of usual; MSY at {days}", share=share, days=quantity(float(at_msy), DAYS))


def _hours(gear: GearFleet, hours: float, _: Proposal, __: Known) -> str:
    return tr("{share} of the usual day", share=percent(hours / gear.hours))


def _fuel(untaxed: float, price: float, _: Proposal, __: Known) -> str:
    return tr("costs {share} more than usual", share=percent(price / untaxed - 1))


def _size(growth: LengthWeightGrowth, length: float, _: Proposal, __: Known) -> str:
    if length >= growth.ultimate_length:
        return tr("spares every fish")
    age = float(growth.age_at(np.array(length)))
    return tr("spares fish under age {age}", age=fixed(age, 1)) if age > 0 else tr("spares no fish")


def _buy_back_bill(gear: GearFleet, suffix: str, total: float, known: Known) -> float:
    return max(total - round(float(known.get(f"bought{suffix}", 0))), 0) * gear.licence_price


def _buy_back(gear: GearFleet, suffix: str, total: float, _: Proposal, known: Known) -> str:
    if not (bill := _buy_back_bill(gear, suffix, total, known)):
        return tr("no more to buy")
    more, cost = round(bill / gear.licence_price), quantity(bill, DOLLARS)
    if more >= _boats(gear, suffix, known) > 0:
        return tr("every working boat, for {cost}", cost=cost)
    return tr_count(
        "{count} more to buy, for {cost}", "{count} more to buy, for {cost}", more, cost=cost
    )


def _offer(species: MefistoSpecies, _: float, __: Proposal, known: Known) -> str:
    boats, capital = (float(known.get(name, 0)) for name in ("capacity", "capital"))
    if not (boats and capital):
        boats = sum(len(gear.vessels) for gear in species.gears)
        capital = sum(len(gear.vessels) * gear.capital for gear in species.gears)
    return tr("boats average {money}", money=quantity(capital / boats, DOLLARS))


def _boats(gear: GearFleet, suffix: str, known: Known) -> int:
    return round(float(known.get(f"capacity{suffix}", len(gear.vessels))))


def _subsidy_bill(gear: GearFleet, suffix: str, dollars: float, known: Known) -> float:
    return dollars * _boats(gear, suffix, known)


def _subsidy(gear: GearFleet, suffix: str, dollars: float, _: Proposal, known: Known) -> str:
    return tr(
        "{money} a year for {boats}",
        money=quantity(_subsidy_bill(gear, suffix, dollars, known), DOLLARS),
        boats=quantity(_boats(gear, suffix, known), BOATS),
    )


def _tax(cents: float, _: Proposal, known: Known) -> str:
    if "revenue" not in known:
        return tr("takes {share} of sales", share=percent(cents / CENTS))
    return tr(
        "takes about {money} a year",
        money=quantity(cents / CENTS * float(known["revenue"]), DOLLARS),
    )
