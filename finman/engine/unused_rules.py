"""The constants that a file changes, and that the game as it is set up never consults."""

from collections.abc import Iterator
from operator import attrgetter

from finman.engine.editions.setups import SETUPS
from finman.engine.scenario import Mandate
from finman.engine.world import World
from finman.fisheries.measures import Kind
from finman.fisheries.species import Fleets, Status
from finman.institution.politics import System
from finman.institution.research import History
from finman.institution.rules import Rules
from finman.text import tr

_PACE = ("entry_exponent", "exit_exponent")
_BOUNDS = ("fastest_growth", "fastest_decline", "largest_fleet")
_START = ("developing_fleet", "overfished_spawning")
_ANGLERS = ("angler_exponent", "human_growth")
# The models that follow their own papers on how fleets start and change.
_OWN_WAY = {
    "seasonal": (*_PACE, "profit_weights"),
    "mefisto": (*_START, *_BOUNDS, "profit_weights", "smallest_fleet"),
    "yucatan": (*_START, *_PACE, *_BOUNDS, "profit_weights", "aided_exit"),
}
_EVASION = {
    Kind.EFFORT: ("effort_exponent", "most_extra_effort"),
    Kind.SIZE: ("size_exponent", "most_undersize"),
    Kind.CATCH: ("catch_exponent", "most_extra_catch"),
}
_BUDGET_CHANGES = "sensitivity", "exponent", "largest_change", "floor", "rounding"
_CLASSIC_ONLY = {
    "politics": ("legislature_weight", "research_exponent"),
    "score": (
        *Mandate,
        "newness_decay",
        "kinds_of_measure",
        "routine_change",
        "creeping_change",
        "surplus_influence",
        "exponents",
        "attribute_steps",
    ),
    "tenure": ("idle_catch",),
    "budget": ("changes", *_BUDGET_CHANGES),
}


def unused_rules(world: World) -> dict[str, str]:
    """The reason for each, by its dotted key. One left at its usual value is not counted."""
    edition = SETUPS[world.scenario.edition]
    usual = edition.rules(Rules(), world.scenario, world.species, world.shipped)
    found: dict[str, str] = {}
    for table, keys, reason in _out_of_use(world):
        for key in keys:
            if (value := attrgetter(f"{table}.{key}"))(world.rules) != value(usual):
                found.setdefault(f"{table}.{key}", reason)
    return found


def _out_of_use(world: World) -> Iterator[tuple[str, tuple[str, ...], str]]:
    scenario, rules = world.scenario, world.rules
    if rules.modern:
        yield from _modern_rules(world)
    elif scenario.system is not System.COMMISSION:  # every modern vote is counted in seats
        yield (
            "politics",
            ("commission_seats",),
            tr("It is for the system '{system}'.", system=System.COMMISSION),
        )
    if scenario.system is not System.LEGISLATURE:
        keys = "legislature_weight", "research_exponent"
        yield "politics", keys, tr("It is for the system '{system}'.", system=System.LEGISLATURE)
    for mandate in set(Mandate) - {scenario.mandate}:
        table = "modern.people" if rules.modern else "score"
        yield table, (mandate.value,), tr("It is for the mandate '{mandate}'.", mandate=mandate)
    for history in {History.SKETCHY, History.VERY_SKETCHY} - {scenario.history}:
        yield (
            "research",
            (history.name.lower(),),
            tr("It is for the history '{history}'.", history=history),
        )
    kinds = {measure.kind for measure in world.fishery.declaration.measures.values()}
    for kind in _EVASION.keys() - kinds:
        yield "enforcement", _EVASION[kind], tr("This fishery has no measure of that kind.")
    if not rules.budget.changes:
        yield "budget", _BUDGET_CHANGES, tr("The budget is fixed, because budget.changes is false.")
    if rules.tenure.first_year_at_risk >= scenario.years:
        risks = "support_slope", "yearly_step", "risk_steps"
        yield "tenure", risks, tr("The term ends before the job can be at risk.")
    for fleet_keys, reason in _fleet_rules(world):
        yield "fleets", fleet_keys, reason


def _modern_rules(world: World) -> Iterator[tuple[str, tuple[str, ...], str]]:
    for table, keys in _CLASSIC_ONLY.items():
        yield table, keys, tr("It is for the classic edition, and this game is modern.")
    if world.species.model != "classic":
        reason = tr("This fishery's model has no undersized fish that die.")
        yield "modern.drift", ("release_mortality",), reason


def _fleet_rules(world: World) -> Iterator[tuple[tuple[str, ...], str]]:
    scenario, model = world.scenario, world.species.model
    yield _OWN_WAY.get(model, ()), tr("This fishery's model has its own rule for that.")
    for key, status in zip(_START, (Status.DEVELOPING, Status.OVERFISHED), strict=True):
        if scenario.status not in (status, Status.UNKNOWN):
            yield (key,), tr("It is for the status '{status}'.", status=status)
    if model != "classic" or scenario.fleets is not Fleets.RECREATIONAL:
        yield _ANGLERS, tr("It is for the anglers of the classic model, and this game has none.")
    if not world.rules.fleets.entry_and_exit:
        moves = (*_PACE, *_BOUNDS, *_ANGLERS, "profit_weights", "unaided_entry", "aided_exit")
        yield moves, tr("The fleets are fixed, because fleets.entry_and_exit is false.")
