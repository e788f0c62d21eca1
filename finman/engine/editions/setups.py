"""What each edition makes of a species, its rules and its model as a game is set up."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from finman.core.errors import FinmanError
from finman.core.files import read_toml
from finman.core.schema import validate
from finman.core.shipped import ShippedData
from finman.engine.decisions import only_modern
from finman.engine.scenario import Edition, Scenario
from finman.fisheries.catalogue import parse_species
from finman.fisheries.drifting import DriftingFishery
from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Fishery
from finman.fisheries.species import Agency, Species
from finman.institution.events.deck import NO_EVENTS, Deck
from finman.institution.events.event import Event
from finman.institution.events.files import shipped_events
from finman.institution.modern.rules import ModernRules
from finman.institution.rules import Rules
from finman.text import tr


class ClassicSetup:
    """Everything as it is given."""

    creeping = False

    def species(self, species: Species) -> Species:
        """With the values that this edition plays by."""
        return species

    def rules(
        self, rules: Rules, scenario: Scenario, species: Species, shipped: ShippedData
    ) -> Rules:
        """This edition's usual rules, under those that were given."""
        if rules.modern:
            raise only_modern("rules.modern")
        if not species.agency.in_scale:
            return rules
        given = rules.model_dump(exclude_unset=True)
        return validate(Rules, _overlaid(_sums_in_scale(species), given), tr("The rules"))

    def fishery(self, model: Fishery, rules: Rules) -> Fishery:
        """The model as this edition plays it."""
        return model

    def deck(self, events: Sequence[Event] | None, rules: Rules, shipped: ShippedData) -> Deck:
        """The events that may happen."""
        if events:
            raise only_modern("events")
        return NO_EVENTS

    def research_costs(self, species: Species, rules: Rules) -> Mapping[Programme, float]:
        """What each programme needs to do its best, in dollars."""
        return species.agency.research_costs


class ModernSetup(ClassicSetup):
    """Applying it twice changes nothing, so a save can hold what it gives."""

    creeping = True

    def species(self, species: Species) -> Species:
        if not species.modern:
            return species
        source = tr("{name}, under [modern]", name=species.name)
        return parse_species(_overlaid(species.model_dump(), species.modern), source)

    def rules(
        self, rules: Rules, scenario: Scenario, species: Species, shipped: ShippedData
    ) -> Rules:
        if scenario.recruitment_variation is not None:
            raise FinmanError(
                tr(
                    "'{option}' belongs to the classic edition, and this game is modern.",
                    option="recruitment_variation",
                ),
                tr("Leave it out. In a rules file, modern.drift.recruitment_spread does the same."),
            )
        given = rules.model_dump(exclude_unset=True)
        usual = _overlaid(_usual_rules(shipped), {"modern": {"drift": species.drift or {}}})
        share = _overlaid(usual["modern"], given.get("modern", {}))["money"]["patrols"]
        usual = _overlaid(usual, {"enforcement": {"cost_per_kind": share * species.agency.budget}})
        if species.agency.in_scale:
            usual = _overlaid(_sums_in_scale(species), usual)
        whole = validate(Rules, _overlaid(usual, given), tr("The rules"))
        return Rules.model_validate(whole.model_dump())

    def fishery(self, model: Fishery, rules: Rules) -> Fishery:
        return DriftingFishery(model, (rules.modern or ModernRules()).drift)

    def deck(self, events: Sequence[Event] | None, rules: Rules, shipped: ShippedData) -> Deck:
        wanted = (rules.modern or ModernRules()).events
        if events is None and wanted.shipped:
            return _shipped_deck(shipped, wanted.chance)
        return Deck(events or (), wanted.chance)

    def research_costs(self, species: Species, rules: Rules) -> Mapping[Programme, float]:
        shares = (rules.modern or ModernRules()).money.programmes
        return {name: round(shares[name] * species.agency.budget, 2) for name in Programme}


SETUPS = {Edition.CLASSIC: ClassicSetup(), Edition.MODERN: ModernSetup()}


@cache
def _usual_rules(shipped: ShippedData) -> Any:
    """With `modern` in full, so that a file which gives one cost of a table keeps the others."""
    return _overlaid({"modern": ModernRules().model_dump()}, read_toml(shipped.modern_rules))


@lru_cache(maxsize=4)
def _shipped_deck(shipped: ShippedData, chance: float) -> Deck:
    """Shared, since its tables cost more to build than a year does to play."""
    return Deck(shipped_events(shipped), chance)


def _sums_in_scale(species: Species) -> dict[str, dict[str, float]]:
    """The usual rules' dollars, grown or shrunk with the species' budget."""
    usual, scale = Rules(), species.agency.budget / Agency().budget
    return {
        "enforcement": {"cost_per_kind": round(scale * usual.enforcement.cost_per_kind)},
        "budget": {
            "floor": max(round(scale * usual.budget.floor), 1000),
            "rounding": round(min(scale, 1) * usual.budget.rounding),
        },
    }


def _overlaid(base: Any, changes: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return {**base, **{key: _overlaid(base.get(key), value) for key, value in changes.items()}}
