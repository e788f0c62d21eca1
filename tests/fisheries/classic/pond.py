"""A fishery small enough to work by hand."""

import numpy as np

from finman.core.chance import Chance
from finman.fisheries.catalogue import build_fishery, parse_species
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Conditions
from finman.fisheries.species import Fleets, Setup

BOAT = {"cost": 10, "catchability": 0.01, "crew": 2}
POND = {
    "name": "Pond",
    "weight_unit": "kg",
    "stock": {
        "year_classes": 4,
        "first_maturity": 3,
        "first_capture": 2,
        "natural_mortality": 0.3,
        "female": 0.5,
        "male": 0.5,
        "fecundity": [0, 7, 100, 200],
    },
    "growth": {"ultimate_weight": 10, "ultimate_length": 80, "rate": 0.4, "age_at_zero": 0},
    "recruitment": {"alpha": 0.001, "beta": 30},
    "market": {"price": 2, "best_profit_rate": 5},
    "fleets": {
        "first_fleet_oldest": 3,
        "second_fleet_youngest": 4,
        "one": BOAT,
        "two": [BOAT, BOAT],
        "recreational": [BOAT, {"cost": 1, "catchability": 0.001}],
    },
}
NUMBERS = np.array([1000.0, 500, 200])  # classes 2, 3 and 4


def pond(fleets="one", split=(), **tables):
    """Each table is laid over the pond's own, except that growth replaces it."""
    merged = {k: v if k == "growth" else POND.get(k, {}) | v for k, v in tables.items()}
    setup = Setup(Fleets(fleets), Setup.status, *split)
    return build_fishery(parse_species(POND | merged, "pond"), setup, FleetRules())


def fish(fishery, measures=None, *, f=0.5, numbers=NUMBERS, control=None, replicates=1, year=1):
    """One year, in which every fleet has boats enough for a fishing mortality of `f`."""
    fleets = len(fishery.declaration.fleets)
    sea = {
        "numbers": np.reshape(numbers, (len(fishery.stock.ages), -1)) * np.ones(replicates),
        "capacity": np.full((fleets, replicates), f, float),
        "profit_rates": np.zeros((4, fleets, replicates)),
    }
    limits = {key: np.full(replicates, value, float) for key, value in (measures or {}).items()}
    conditions = Conditions(limits, None if control is None else np.full(replicates, control))
    return fishery.fish(sea, conditions, Chance.seeded(1, range(replicates)).at(year))


def held_by(fishing_year):
    keys = [*fishing_year.declaration.measures, None]
    return [keys[position] for position in fishing_year.held_by[:, 0]]
