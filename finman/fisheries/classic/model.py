"""The parts of the classic model that stay the same from year to year."""

from collections.abc import Mapping
from dataclasses import dataclass

from finman.core.arrays import Array
from finman.fisheries.classic.parameters import ClassicSpecies
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.interface import Declaration, ReferencePoints


@dataclass(frozen=True)
class ClassicModel:
    """All that a year needs, besides the sea, the rules and its luck."""

    species: ClassicSpecies
    declaration: Declaration
    stock: AgeStructuredStock
    reference: ReferencePoints
    constants: Mapping[str, Array]  # the measured figures that never change
    potential_lost_at_msy: float  # 1 − SPR
    # These have a row for each fleet.
    widest_reach: Array  # the share of each class that its gear can catch, if the law lets it
    catchability: Array  # the F that one boat or angler causes
    unit_cost: Array  # dollars a year for one
    crew: Array  # people on one
