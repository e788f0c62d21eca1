"""Everything that stays fixed through a game."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import blake2b
from typing import TypeVar

from finman.core.errors import FinmanError
from finman.core.schema import Choice
from finman.core.shipped import TODAY, ShippedData, shipped_data
from finman.engine.editions.setups import SETUPS
from finman.engine.post import Post
from finman.engine.real_years import leaving_the_stock_alone, real_years, without_broods
from finman.engine.scenario import Scenario
from finman.fisheries.catalogue import build_fishery, load_species
from finman.fisheries.interface import Fishery
from finman.fisheries.species import RealPast, Setup, Species
from finman.institution.events.deck import NO_EVENTS, Deck
from finman.institution.events.event import Event
from finman.institution.rules import Rules
from finman.text import tr
from finman.text.messages import translated

C = TypeVar("C", bound=Choice)


@dataclass(frozen=True, eq=False)
class World:
    """A scenario, with the species, rules and fishery that it is played on.

    Worlds that were built from the same settings are equal, so a cache can serve a whole class.
    """

    scenario: Scenario
    species: Species
    rules: Rules
    fishery: Fishery
    deck: Deck = NO_EVENTS
    replayed: RealPast | None = None  # the years of the term, if they are real ones
    shipped: ShippedData = TODAY  # which supplied whatever was not given

    @classmethod
    def create(
        cls,
        scenario: Scenario,
        species: Species | None = None,
        rules: Rules | None = None,
        events: Sequence[Event] | None = None,
        shipped: ShippedData | None = None,
    ) -> "World":
        """`events` are all of a modern game's. Without them it has those that are shipped."""
        shipped = shipped or shipped_data()
        species, rules = species or load_species(scenario.species, shipped), rules or Rules()
        edition = SETUPS[scenario.edition]
        species = edition.species(species)
        rules = edition.rules(rules, scenario, species, shipped)
        known, deck = species, edition.deck(events, rules, shipped)
        if replayed := real_years(scenario, species):
            known, rules = species.as_of(replayed.first_year), without_broods(rules)
            scenario = scenario.model_copy(update={"years": len(replayed.years)})
            if events is None:
                deck = edition.deck(leaving_the_stock_alone(tuple(deck.events)), rules, shipped)
        fleets = _offered("fleets", scenario.fleets, species.fleet_choices, species)
        status = _offered("status", scenario.status, known.status_choices, species)
        split = scenario.first_fleet_oldest, scenario.second_fleet_youngest
        if any(split) and species.age_split(fleets) is None:
            raise FinmanError(
                tr(
                    "With fleets '{fleets}', {fishery} has no age classes to divide.",
                    fleets=fleets,
                    fishery=translated(species.name),
                ),
                tr("Choose two fleets, or leave the age classes out."),
            )
        variation = _recruitment_variation(scenario, species)
        setup = Setup(fleets, status, *split, variation, edition.creeping, replayed)
        fishery = edition.fishery(build_fishery(known, setup, rules.fleets), rules)
        settled = scenario.model_copy(update={"fleets": fleets, "status": status})
        return cls(settled, species, rules, fishery, deck, replayed, shipped)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, World) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    @cached_property
    def _digest(self) -> bytes:
        settings = [each.model_dump() for each in (self.scenario, self.species, self.rules)]
        return blake2b(repr((settings, self.deck.stored, self.fishery.reference)).encode()).digest()

    @property
    def briefing(self) -> str:
        """What the player is told of the fishery."""
        year = self.scenario.replay_from
        return (self.species if year is None else self.species.as_of(year)).briefing

    @cached_property
    def post(self) -> Post:
        scenario = self.scenario
        return Post(
            self.fishery.declaration,
            self.rules,
            scenario.system,
            scenario.authority,
            scenario.mandate,
            scenario.years,
            SETUPS[scenario.edition].research_costs(self.species, self.rules),
            scenario.edition,
            scenario.history,
            self.species.agency.budget,
            self.deck,
            scenario.replay_from,
        )

    @cached_property
    def post_with_means(self) -> Post:
        """The post as a player sees it, where the means of profiles count among the figures."""
        declaration = self.fishery.declaration
        figures = {**declaration.indicators, **{mean.key: mean for mean in declaration.means}}
        return replace(self.post, declaration=replace(declaration, indicators=figures))


def _recruitment_variation(scenario: Scenario, species: Species) -> float | None:
    if scenario.recruitment_variation is None:
        return None
    if species.recruitment_variation is None:
        raise FinmanError(
            tr(
                "The recruitment variation of {fishery} cannot be chosen at set-up.",
                fishery=translated(species.name),
            ),
            tr("Leave it out, or choose a fishery of the classic model, such as grouper."),
        )
    return scenario.recruitment_variation / 100


def _offered(option: str, chosen: C | None, offered: tuple[C, ...], species: Species) -> C:
    if chosen is not None and chosen not in offered:
        raise FinmanError(
            tr(
                "{fishery} cannot be played with {key} '{value}'.",
                fishery=translated(species.name),
                key=option,
                value=chosen,
            ),
            tr("Choose from: {names}.", names=", ".join(offered)),
        )
    return chosen or offered[0]
