"""The printed figures of the 1986 manual."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.classic.fishery import ClassicFishery
from finman.fisheries.species import Fleets, Status
from finman.institution.utility import Attributes, ScoreRules, awards, interaction
from finman.lab.papers import CheckKind, Comparison, Figure, Mismatch, PublishedCheck
from finman.text import Message, Unit, listed, plain, tr
from finman.text.numbers import fixed, scientific
from finman.text.units import BOATS, FISH, KILOGRAMS, NUMBER, with_unit

SOURCE = "Ault & Fox (1986)"

_IMPOSSIBLE = Mismatch(
    Message(
        "The printed virgin stock is more than the printed α and natural mortality allow, "
        "whatever β is."
    )
)
_VIRGIN = {
    "grouper": (3_925_147, None),
    "tuna": (4_110_246, None),
    "anchovy": (2.6e11, _IMPOSSIBLE),
    "shrimp": (3.5e10, _IMPOSSIBLE),
    "seatrout": (23_700_054, None),
    "snapper": (757_753, None),
}
FISHERIES = tuple(_VIRGIN)
_NAMES = {
    "grouper": Message("grouper"),
    "tuna": Message("tuna"),
    "anchovy": Message("anchovy"),
    "shrimp": Message("shrimp"),
    "seatrout": Message("seatrout"),
    "snapper": Message("snapper"),
}
_FITTED = {"tuna", "seatrout"}  # we exchanged one's sexes, and moved the other's decimal point

# Section 15. The manual leaves YMAX and MF blank for the other three species.
_OPTP = {
    "grouper": 3_145_635,
    "tuna": 1_792_162,
    "anchovy": 5.32803162e10,
    "shrimp": 2.37796873e10,
    "seatrout": 9_933_530,
    "snapper": 691_753,
}
_YMAX_AND_MF = {
    "grouper": {2: (1_311_012, 5_420), 3: (1_418_503, 3_050)},
    "tuna": {2: (8_138_510, 45), 3: (8_138_510, 45)},
    "seatrout": {2: (11_984_500, 8_808), 3: (13_966_859, 4_205)},
}
_FOR_SCALE = {2: Fleets.TWO, 3: Fleets.RECREATIONAL}
_NO_METHOD = Mismatch(
    Message(
        "The manual does not say how it found OPTP, or at what age of first capture. Snapper's is "
        "its virgin stock less exactly 66,000."
    ),
    explained=False,
)
_INPUTS = Mismatch(
    Message(
        "YMAX and MF are inputs of the original, not its results: the estimates that it reads for "
        "a fully exploited (2) and an overfished (3) start. Ours are only for scale, with two "
        "commercial fleets (2) and with anglers (3)."
    )
)

_MISPRINT = Mismatch(
    Message("A misprint in Table 12.6.1: the printed exponent gives the rest of its column.")
)
_MISPRINTED = {("newness", 0.3), ("industry", 0.6), ("restraint", 0.6)}
_ATTRIBUTES = Attributes(
    Message("newness"),
    Message("conservation"),
    Message("industry"),
    Message("development"),
    Message("restraint"),
)
_LEVELS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_TABLE = (
    (0.020, 0.064, 0.120, 0.209, 0.306, 0.418, 0.543, 0.683, 0.835),
    (0.431, 0.555, 0.644, 0.715, 0.776, 0.830, 0.878, 0.922, 0.962),
    (0.316, 0.447, 0.548, 0.632, 0.707, 0.755, 0.837, 0.894, 0.949),
    (0.167, 0.286, 0.392, 0.490, 0.583, 0.672, 0.758, 0.840, 0.921),
    (3.0e-14, 3.5e-10, 8.5e-8, 4.2e-6, 8.6e-5, 1.0e3, 8e-3, 0.049, 0.24),
)


def checks() -> Iterator[PublishedCheck]:
    """The virgin stocks, the utility curves and the reference points."""
    for name, (printed, mismatch) in _VIRGIN.items():
        ours = _fishery(name, Fleets.ONE).reference.virgin_population
        label = tr("Virgin {species}", species=_NAMES[name])
        kind = CheckKind.FITTED if name in _FITTED else CheckKind.INDEPENDENT
        yield Figure(label, printed, ours, printed / 1000, FISH, mismatch, kind)
        if mismatch:
            yield _beyond_any_beta(name, printed)
    yield from _utilities()
    yield from _reference_points()
    yield _one_msy_from_any_start()


def _beyond_any_beta(name: str, printed: float) -> Comparison:
    """As β falls to 0, a year's recruits rise to 1 ÷ α."""
    stock = _fishery(name, Fleets.ONE).stock
    most = stock.recruitment.peak * float(stock.per_recruit(np.exp(-stock.natural_mortality)).sum())
    return Comparison(
        tr("Virgin {species} is printed above the most that any β gives", species=_NAMES[name]),
        printed > most,
        tr("{printed} against {most}", printed=scientific(printed, 3), most=scientific(most, 3)),
    )


def _one_msy_from_any_start() -> Comparison:
    starts = Status.FULLY_EXPLOITED, Status.OVERFISHED
    ours = [_fishery("grouper", Fleets.ONE, start).reference.msy for start in starts]
    return Comparison(
        tr("Grouper has one MSY from either start, so YMAX(2) and YMAX(3) are not both it"),
        ours[0] == ours[1],
        listed([with_unit(msy, fixed(msy), KILOGRAMS) for msy in ours]),
        kind=CheckKind.CODE,
    )


def _utilities() -> Iterator[Figure]:
    rules = ScoreRules()
    constant = interaction(rules.balanced)
    yield Figure(tr("Interaction constant K"), -0.995, constant, 0.001, kind=CheckKind.UTILITY)
    computed = awards(Attributes(*[np.array(_LEVELS)] * len(_TABLE)), rules)
    columns = zip(Attributes._fields, _ATTRIBUTES, _TABLE, computed, strict=True)
    for key, name, column, ours_at in columns:
        for level, printed, award in zip(_LEVELS, column, ours_at, strict=True):
            mismatch = _MISPRINT if (key, level) in _MISPRINTED else None
            label = tr("Utility of {attribute} at {level}", attribute=name, level=plain(level))
            tolerance = min(0.001, printed / 20)
            yield Figure(
                label, printed, float(award), tolerance, NUMBER, mismatch, CheckKind.UTILITY
            )


def _reference_points() -> Iterator[Figure]:
    def figure(label: str, printed: float, ours: float, unit: Unit) -> Figure:
        tolerance = max(printed / 1000, 0.5)
        return Figure(label, printed, ours, tolerance, unit, _INPUTS, CheckKind.FITTED)

    for name, printed in _OPTP.items():
        ours = _fishery(name, Fleets.ONE).reference.population_msy
        label = tr("OPTP, {species} at MSY", species=_NAMES[name])
        yield Figure(label, printed, ours, printed / 1000, FISH, _NO_METHOD)
        for number, (catch, effort) in _YMAX_AND_MF.get(name, {}).items():
            fishery = _fishery(name, _FOR_SCALE[number])
            commercial = [fleet.commercial for fleet in fishery.declaration.fleets]
            boats = float((fishery.reference.f_msy / fishery.catchability[commercial]).sum())
            label = tr("YMAX({number}), {species} MSY", number=number, species=_NAMES[name])
            yield figure(label, catch, fishery.reference.msy, KILOGRAMS)
            label = tr("MF({number}), {species} effort at MSY", number=number, species=_NAMES[name])
            yield figure(label, effort, boats, BOATS)


def _fishery(name: str, fleets: Fleets, status: Status | None = None) -> ClassicFishery:
    scenario = Scenario(species=name, fleets=fleets, status=status)
    return cast(ClassicFishery, World.create(scenario).fishery)
