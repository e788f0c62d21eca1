"""A game is the same alone and at any place in any batch."""

import re

import numpy as np
import pytest

from finman import Decisions, Scenario
from finman.core.chance import Chance
from finman.engine.batch import play_years
from finman.engine.desk import fund
from finman.engine.strategies import moratorium, steward
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, shipped_names
from finman.institution.tenure import KEPT

YEARS, SEEDS = 7, range(9)
SEAS = [(name, load_species(name).fleet_choices[-1]) for name in shipped_names()]
# These use no part of the classic model that grouper and anchovy do not.
ALIKE = "seatrout", "shrimp", "snapper", "tuna"


def manager(seeds):
    """Each seed has decisions of its own. Seeds 0, 4 and 8 make no rules; 1 and 5 pay patrols."""
    seeds = np.array(seeds)

    def decide(desk):
        draws, measures = np.random.default_rng(desk.year // 2), {}
        for key, measure in desk.post.declaration.measures.items():
            share = draws.choice([0, 1, *[np.nan] * 6, 0.001, 0.01, 0.1, 0.3, 0.6], len(SEEDS))
            share = np.where(seeds % 4, share[seeds], np.nan)
            measures[key] = measure.nearest(measure.least + share * (measure.most - measure.least))
        funded = fund(desk, measures)
        patrols, research = np.array([[1, 1, 0.7, 0.2], [1, 1, 0.6, 0]])[:, seeds % 4]
        programmes = {name: research * dollars for name, dollars in funded.programmes.items()}
        return Decisions(
            measures, funded.research, patrols * funded.enforcement, funded.development, programmes
        )

    return decide


def weathers(seeds):
    return Chance(np.concatenate([Chance.seeded(seed).keys for seed in seeds]))


def results(world, seeds):
    """All that each year leaves, by year and name, with a column for each seed."""
    chance, nothing = weathers(seeds), np.zeros(len(seeds))
    found, declaration = {}, world.fishery.declaration
    for year, outcome in enumerate(play_years(world, manager(seeds), chance, YEARS), 1):
        fishing_year, verdict, after = outcome.fishing_year, outcome.appraisal.verdict, outcome.next
        figures = declaration.indicators if year % 2 else ()  # once under each set of measures
        arrays = {
            **{f"true {key}": fishing_year[key] for key in figures},
            **{f"reported {key}": outcome.appraisal.report.band(key) for key in figures},
            **{f"memory {key}": value for key, value in after.agency.memory.items()},
            **{f"sea {key}": value for key, value in after.sea.items()},
            **{
                f"law {key}": after.agency.measures.get(key, np.nan) for key in declaration.measures
            },
            **{
                f"at sea {key}": outcome.management.conditions.limit(key)
                for key in declaration.measures
            },
            **{
                f"benchmark {k}": after.agency.benchmarks.get(k, np.nan)
                for k in declaration.measures
            },
            **{
                k: getattr(fishing_year, k)
                for k in ("held_by", "intensity", "jobs", "spawning_left")
            },
            **{k: getattr(verdict, k) for k in ("warnings", "risks", "dismissed_for")},
            "enacted": outcome.appraisal.enacted,
            "utility": outcome.appraisal.utility,
            "patrol_cover": outcome.management.patrol_cover,
            "passed": outcome.management.vote.passed,
            "budget": after.agency.budget,
        }
        found |= {(year, key): value + nothing for key, value in arrays.items()}
    return found


def stacked(found):
    """As one table with a column for each seed, and the year and name of each of its rows."""
    parts = {key: value.reshape(-1, value.shape[-1]) for key, value in found.items()}
    return np.vstack([*parts.values()]), [key for key, rows in parts.items() for _ in rows]


@pytest.mark.parametrize(("name", "fleets"), [sea for sea in SEAS if sea[0] not in ALIKE])
@pytest.mark.parametrize(
    ("system", "authority", "edition"),
    [("autocratic", 100, "classic"), ("commission", 67, "classic"), ("legislature", 67, "modern")],
)
def test_neighbours_change_nothing(name, fleets, system, authority, edition):
    status = load_species(name).status_choices[-1 if authority < 100 else 0]
    post = {"system": system, "authority": authority, "status": status, "edition": edition}
    world = World.create(Scenario(species=name, fleets=fleets, **post))
    found = results(world, SEEDS)
    if authority == 100:
        assert any((found[year, "dismissed_for"] != KEPT).any() for year in range(1, YEARS))
    crowd, keys = stacked(found)
    # Hake's boats tie for a licence but for the last bit, so its sea must agree exactly.
    slack = np.array(
        [[0 if name == "hake" and re.match("sea (?!drift)", key) else 1e-7] for _, key in keys]
    )
    # Two and three are also numbers of fleets, where a mistaken axis would raise no error.
    for seeds in [7], [5, 3], [6, 8, 2]:
        (apart, _), among = stacked(results(world, seeds)), crowd[:, seeds]
        for row in np.flatnonzero(~np.isclose(apart, among, slack, slack, True).all(axis=1)):
            pytest.fail(f"Seeds {seeds}, {keys[row]}: {apart[row]} apart, not {among[row]}")


@pytest.mark.parametrize("size", [2, 4, 33])
def test_the_same_hake_boats_come_back_to_sea(size):
    world = World.create(Scenario(species="hake"))

    def last_sea(seeds):
        return list(play_years(world, steward, weathers(seeds), 20))[-1].next.sea

    crowd = last_sea(range(1, size + 1))
    for seed in 1, size:
        for key, alone in last_sea([seed]).items():
            np.testing.assert_array_equal(crowd[key][..., seed - 1], alone[..., 0], key)


@pytest.mark.parametrize(("name", "fleets"), SEAS)
def test_a_stock_closed_at_exactly_its_target_draws_the_same_warnings(name, fleets):
    def warnings(world, seeds):
        return np.array(
            [
                o.appraisal.verdict.warnings
                for o in play_years(world, moratorium, weathers(seeds), 2)
            ]
        )

    for status in {"fully-exploited", "unknown"} & {*load_species(name).status_choices}:
        world = World.create(Scenario(species=name, fleets=fleets, status=status))
        alone = np.concatenate([warnings(world, [seed]) for seed in range(6)], axis=-1)
        np.testing.assert_array_equal(warnings(world, range(6)), alone)
