"""What the classic model tells the game about itself."""

from functools import partial

import numpy as np

from finman.core.arrays import Array
from finman.fisheries.classic.figures import fleet_figures, mean_ages, stock_figures
from finman.fisheries.classic.growth import reported_growth
from finman.fisheries.classic.measures import measures
from finman.fisheries.classic.parameters import ClassicSpecies
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.fleets import Fleet
from finman.fisheries.interface import Declaration, Surface
from finman.fisheries.measures import Known
from finman.fisheries.species import Fleets
from finman.text import Message, Unit
from finman.text.units import ANGLERS

FLEETS = {
    Fleets.ONE: (Fleet("commercial", Message("the fleet")),),
    Fleets.TWO: (Fleet.named("inshore"), Fleet.named("offshore")),
    Fleets.RECREATIONAL: (
        Fleet.named("commercial"),
        Fleet.named("anglers", ANGLERS, commercial=False),
    ),
}


def declare(
    species: ClassicSpecies, structure: Fleets, stock: AgeStructuredStock, reach: Array, msy: float
) -> Declaration:
    """`reach` is the share of each class that each fleet can catch."""
    fleets = FLEETS[structure]
    classes = reach.sum(axis=(1, 2))
    offered = measures(species, structure, fleets, stock.fish_unit, msy)
    figures = [
        *stock_figures(species, stock),
        *fleet_figures(fleets, [*classes / classes.sum()], Unit(species.weight_unit.value), stock),
    ]
    first_captures = tuple(range(species.stock.least_capture, species.stock.year_classes + 1))
    yields = partial(yield_per_recruit, stock.ages, stock.widest_availability, first_captures)
    return Declaration(
        fleets=fleets,
        measures={measure.key: measure for measure in offered},
        indicators={indicator.key: indicator for indicator in figures},
        surface=Surface("first_capture", first_captures, stock.fish_unit, yields),
        means=tuple(mean_ages(stock)),
    )


def yield_per_recruit(
    ages: Array, availability: Array, first_captures: tuple[int, ...], known: Known, f: Array
) -> Array | None:
    """Lifetime catch from one fish of the first row (§6.6.4), on reported growth and mortality."""
    growth = reported_growth(known)
    if growth is None or "natural_mortality" not in known:
        return None
    fishing = availability * (ages >= np.array(first_captures)[:, None, None]) * f
    mortality = np.maximum(known["natural_mortality"], 1e-3)[:, None] + fishing
    alive = np.exp(mortality - np.cumsum(mortality, axis=1))
    biomass = alive * growth.mean_biomass(ages, mortality, np.exp(-mortality))
    return np.asarray(np.maximum((fishing * biomass).sum(axis=1), 0))
