"""The age-structured model of Ault & Fox (1986), which carries the six classic species.

Time is in years, length in centimetres, money in dollars, and weight in the species' own unit
(kilograms or tonnes). Effort is held as F, the instantaneous fishing mortality that it causes.
Section and equation numbers are those of the manual.
"""

from finman.fisheries.classic.fishery import ClassicFishery
from finman.fisheries.classic.licensed import LicensedFishery
from finman.fisheries.classic.parameters import ClassicSpecies
from finman.fisheries.entry import FleetRules
from finman.fisheries.species import Setup

SPECIES = ClassicSpecies


def _fishery(species: ClassicSpecies, setup: Setup, rules: FleetRules) -> ClassicFishery:
    return (LicensedFishery if setup.creeping else ClassicFishery)(species, setup, rules)


FISHERY = _fishery
