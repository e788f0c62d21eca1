"""A shipped dilemma comes only in a game where what it asserts is so."""

from dataclasses import replace

import numpy as np
import pytest

from finman import Scenario, fund
from finman.engine.batch import play_batch
from finman.engine.world import World
from finman.fisheries.catalogue import shipped_names
from finman.fisheries.measures import Kind
from finman.institution.events.files import shipped_events
from tests.truthful.games import ROUNDS

GAMES = 150 * (ROUNDS or 1)


class Before:
    """The year that ended as a dilemma came, in each game of a batch."""

    def __init__(self, world, outcome):
        self.truth, self.report = outcome.fishing_year, outcome.appraisal.report
        self.management, self.declared = outcome.management, world.post.declaration
        self.affairs, self.deck = outcome.next.agency.affairs, world.deck
        self.stock = self.report["spawning"] / self.report["spawning_msy"]
        self.pressure = self.report["pressure"] / self.report["pressure_msy"]
        self.too_low = self.truth["spawning"] > self.report["spawning"]
        self.fished = self.truth["catch"] > 0

    def held_by(self, *kinds):
        measures = enumerate(self.declared.measures.values())
        places = [place for place, measure in measures if measure.kind in (kinds or Kind)]
        return np.isin(self.truth.held_by, places).any(axis=0)

    def has(self, *keys):
        found = (v for key, v in self.management.in_force.items() if key.startswith(keys))
        return sum((~np.isnan(value) for value in found), np.zeros(GAMES)) > 0

    @property
    def survey_due(self):
        """One was paid for, and the treasury did not cancel the next."""
        agency = self.management.agency
        raid = agency.state.affairs.event == self.deck.position["budget-raid"]
        return (agency.spending.programmes["surveys"] > 0) & ~(raid & (agency.answers == 0))


CLAIMS = {
    "anglers-share": lambda y: not y.declared.fleets[-1].commercial,
    "another-exception": lambda y: y.has("rule_effort", "rule_quota"),
    "black-landings": lambda y: y.fished & y.held_by() & (y.management.patrol_cover < 1),
    "blockade": lambda y: y.affairs.bloc_moods[0] < 0.5,
    "budget-raid": lambda y: y.survey_due,
    "bycatch-scandal": lambda y: y.fished,
    "certification": lambda y: (y.stock > 0.8) & (y.pressure < 1.1),
    "dormant-licences": lambda y: y.truth["profit"] > 0,
    "early-reward": lambda y: (y.affairs.deadline > 0) & y.held_by() & (y.stock > 0.5),
    "empty-grounds": lambda y: y.fished & (y.stock >= 0.8) & ~y.too_low,
    "farmed-fish": lambda y: y.fished,
    "fish-everywhere": lambda y: y.fished & y.too_low,
    "foreign-access": lambda y: y.stock >= 1,
    "fuel-spike": lambda y: y.fished,
    "high-grading": lambda y: y.fished & y.held_by(Kind.CATCH),
    "idle-riches": lambda y: (y.stock > 1.2) & y.held_by(),
    "label-at-risk": lambda y: y.pressure > 1,
    "lawsuit": lambda y: y.pressure > 1,
    "lost-market": lambda y: y.fished,
    "plant-closure": lambda y: y.truth[y.declared.whole_catch] < 0.7 * y.report["msy"],
    "plenty-of-fish": lambda y: y.survey_due & (y.truth["profit"] > 0),
    "price-boom": lambda y: y.fished,
    "race-deaths": lambda y: y.fished & y.held_by(Kind.CATCH) & ~y.has("catch_shares"),
    "retraining": lambda y: y.has(""),
    "rule-exception": lambda y: y.has("rule_effort", "rule_quota"),
    "scientist-speaks": lambda y: y.pressure > 1,
    "seals": lambda y: y.stock < 1,
    "shares-concentrate": lambda y: y.has("catch_shares") & y.has("quota"),
    "subsidy-habit": lambda y: y.fished,
    "survey-breakdown": lambda y: y.survey_due,
}
# These tell of the world beyond the game's record, or offer something.
FREE = """ageing-error bribed-inspector cameras coastal-resort election fishers-plan fleet-renewal
foreign-poachers ghost-gear heat-wave marine-reserve new-sonar oil-spill red-tide stock-moves storm
strong-year-class university"""


def restless(desk):
    """In each game, other limits, closures, rules and answers, and research that comes and goes."""
    dice, measures = np.random.default_rng(desk.year), {}
    for key, measure in desk.post.declaration.measures.items():
        if measure.at_msy:
            value = desk.report[measure.at_msy] * dice.choice([0, 0.4, 0.8, 3], GAMES)
        elif key in ("foreign_quota", "rule_effort", "catch_shares"):
            value = np.full(GAMES, measure.most / 2 if measure.least == 0 else 1)
        else:
            continue
        used = np.random.default_rng(len(measures)).random(GAMES) < 0.5  # for the whole term
        measures[key] = np.where(used, measure.nearest(value), np.nan)
    usual = fund(desk, measures)
    return replace(
        usual,
        enforcement=usual.enforcement * dice.choice([0.6, 1, 1], GAMES),
        programmes={p: x * (dice.random(GAMES) < 0.7) for p, x in usual.programmes.items()},
        answer=dice.integers(0, 2, GAMES),
    )


@pytest.fixture(scope="module")
def met():
    """By dilemma: whether its claim held, each time that it came."""
    found = {key: [] for key in CLAIMS}
    anglers = {"species": "grouper", "fleets": "recreational", "status": "developing"}
    for choices in *({"species": name} for name in shipped_names()), anglers:
        world = World.create(Scenario(edition="modern", seed=1, years=12, **choices))
        for outcome in play_batch(world, restless, range(GAMES)):
            year = Before(world, outcome)
            for key, holds in CLAIMS.items():
                came = year.affairs.event == world.deck.position[key]
                found[key] += np.broadcast_to(holds(year), GAMES)[came].tolist()
    return found


def test_every_shipped_dilemma_was_read_for_its_claims():
    assert sorted([*CLAIMS, *FREE.split()]) == sorted(event.key for event in shipped_events())


def test_each_dilemma_comes_and_only_when_it_is_true(met):
    assert {key: held.count(False) for key, held in met.items() if not all(held)} == {}
    assert [key for key, held in met.items() if not held] == []
