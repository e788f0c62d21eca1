"""The dissertation's run, from 1976, and the names of its results."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.core.schema import Settings
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Conditions
from finman.fisheries.species import Fleets, Setup
from finman.fisheries.yucatan.fishery import YucatanFishery
from finman.fisheries.yucatan.fishing_year import YucatanYear
from finman.fisheries.yucatan.parameters import YucatanSpecies
from finman.fisheries.yucatan.steps import Flows
from finman.text import Message

HORIZON, POLICIES_FROM = 20, 10

# The names of policies and of results, as in "Table 15, biomass with limited entry".
NAMES = {
    "no_foreign_quota": Message("no foreign quota"),
    "limited_entry": Message("limited entry"),
    "minimum_size": Message("minimum size"),
    "price_control": Message("price control"),
    "biomass": Message("biomass"),
    "catch": Message("catch"),
    "artisanal_profit_to_date": Message("artisanal profit to date"),
    "industrial_profit_to_date": Message("industrial profit to date"),
    "jobs": Message("jobs"),
    "coastal_food_to_date": Message("coastal food to date"),
    "exports_to_date": Message("exports to date"),
    "industrial_net_revenue": Message("industrial net revenue"),
    "artisanal": Message("artisanal"),
    "industrial": Message("industrial"),
}

GrouperRun = list[YucatanYear]  # year t opens at time t


def without_noise(species: YucatanSpecies) -> YucatanSpecies:
    """The same fishery, with no chance in its catches."""
    gears = {key: gear.model_copy(update={"variance": 0}) for key, gear in species.gears.items()}
    return altered(species, "fleets", **gears)


def altered(species: YucatanSpecies, table: str, **values: Any) -> YucatanSpecies:
    """The same fishery, with these values in one table of its file."""
    old: Settings = getattr(species, table)
    return species.model_copy(update={table: old.model_copy(update=values)})


def run(
    species: YucatanSpecies, policy: Mapping[str, float] | None = None, replicates: int = 1
) -> GrouperRun:
    """From 1976 to the horizon, with a policy that is fully obeyed from half way."""
    fishery = YucatanFishery(species, Setup(Fleets.TWO), FleetRules())
    chance, sea = Chance.seeded(1976, range(replicates)), fishery.first_sea(replicates)
    measures = {key: np.array(float(value)) for key, value in (policy or {}).items()}
    fishing_years = []
    for time in range(HORIZON + 1):
        conditions = Conditions(measures if time >= POLICIES_FROM else {})
        fishing_years.append(fishery.fish(sea, conditions, chance.at(time)))
        sea = fishery.renew(fishing_years[-1], development=np.ones(replicates))
    return fishing_years


def profits(flows: Flows) -> dict[str, Array]:
    """Million pesos a year."""
    return dict(zip(("artisanal", "industrial"), (flows.revenue - flows.cost) / 1000, strict=True))
