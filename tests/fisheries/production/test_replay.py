"""Replaying the years of a real stock."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

from finman import FinmanError, Game, Scenario
from finman.core.chance import Chance
from finman.engine.commons.world import Commons
from finman.engine.strategies import open_access
from finman.engine.world import World
from finman.fisheries.catalogue import SpeciesEntry, parse_species
from finman.fisheries.interface import Conditions, Drift
from finman.lab.fitting.choices import GameOptions, Method
from finman.lab.fitting.methods import fit
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import read_series
from finman.lab.fitting.species_file import species_file
from finman.storage.save_format import Encoder, decode_game
from finman.teaching.forecast import projection
from finman.views.debrief import Debrief, DebriefPart
from finman.views.setup_form import chosen_world, setup_form, with_answer
from finman.views.status import status_view

ALBACORE = Path(__file__).parents[3] / "examples" / "albacore.csv"  # 1967 to 1989
EDITIONS = pytest.mark.parametrize("edition", ["classic", "modern"])


def fitted(method):
    found = fit(read_series(ALBACORE, ReadingOptions()), method, resamples=20)
    return found, tomllib.loads(species_file(found, GameOptions(name="Mine")).text)


@pytest.fixture(scope="module")
def fits():
    return {"plain": fitted(Method.OBSERVATION), "priors": fitted(Method.PRIORS)}


@pytest.fixture(scope="module")
def mine(fits):
    return parse_species(fits["priors"][1], "mine")


def start(species, year, **choices):
    return Game.new(Scenario(replay_from=year, seed=1, **choices), species=species)


def with_quota(game, quota):
    game.end_year(game.draft.plan.model_copy(update={"measures": {"quota": quota}}))


@EDITIONS
@pytest.mark.parametrize("method", ["plain", "priors"])
def test_the_real_catches_give_back_the_fitted_history(fits, method, edition):
    found, file = fits[method]
    fishery = start(parse_species(file, "mine"), 1968, edition=edition).world.fishery
    chance, shock = Chance.seeded(3, range(4)), Drift(recruitment=0.5, survival=0.7)
    sea, _ = fishery.begin(chance, 5)
    for year, catch in enumerate(found.series.catch[1:], start=1):
        quota = Conditions({"quota": np.full(4, catch)}, drift=shock)
        fished = fishery.fish(sea, quota, chance.at(year))
        sea = fishery.renew(fished, np.zeros(4))
        assert fished["catch"] == pytest.approx(catch, rel=1e-7)
        assert sea["biomass"] == pytest.approx(found.best.biomass[year + 1], rel=1e-6)


def test_another_stock_gets_its_share_of_the_fits_deviation(fits, mine):
    found, game = fits["priors"][0], start(mine, 1980)
    fishery, chance = game.world.fishery, Chance.seeded(0)
    half, r, k = found.best.biomass[13] / 2, found.best.r, found.best.k
    sea = {**fishery.begin(chance, 5)[0], "biomass": np.array([half])}
    closed = fishery.fish(sea, Conditions({"quota": np.zeros(1)}), chance.at(1))
    real, following = found.best.biomass[13:15]
    deviation = following + found.series.catch[13] - real - r * real * (1 - real / k)
    assert abs(deviation) > 1e-3 * half
    expected = half + r * half * (1 - half / k) + deviation / 2
    assert closed.spawning_left == pytest.approx(expected, rel=1e-5)


def test_a_player_who_sets_the_real_catches_sees_no_difference(mine):
    game = start(mine, 1987)
    assert status_view(game.knowledge).year == "Year 1 of 3 (1987)"
    for catch in mine.replay.catch[-3:]:
        plan = {"measures": {"quota": catch}, "enforcement": game.knowledge.budget}
        game.end_year(type(game.draft.plan)(**plan))
        game = decode_game(Encoder().encode(game.record), "save")
    words, stock, catch = Debrief(game).part(DebriefPart.REAL).blocks
    assert game.over
    assert words.startswith("You left about as many fish")
    assert list(stock.series[0].x) == [1987, 1988, 1989, 1990]
    assert stock.series[0].y == pytest.approx(mine.replay.biomass[-4:], rel=1e-9)
    assert catch.series[0].y == pytest.approx(catch.series[1].y, rel=1e-9)


@EDITIONS
def test_nothing_that_the_player_sees_depends_on_later_years(fits, mine, edition):
    file = fits["priors"][1]
    later = {
        "catch": [*mine.replay.catch[:14], *(c / 3 for c in mine.replay.catch[14:])],
        "biomass": [*mine.replay.biomass[:15], *(b * 3 for b in mine.replay.biomass[15:])],
    }
    changed = {table: file[table] | later for table in ("history", "replay")}
    seen = []
    for species in mine, parse_species(file | changed, "other"):
        game = start(species, 1980, edition=edition)
        with_quota(game, 20)
        known = game.knowledge
        fan = projection(game.world, known, 5).fan(game.draft.plan.decisions)
        seen.append((known.reports, known.briefing, known.reputation, fan.stock.tolist()))
    assert seen[0] == seen[1]
    assert min(known.reports) == 1967 - 1979


def test_a_modern_replay_is_saved_and_debriefed(mine):
    game = start(mine, 1987, edition="modern").played_by(open_access, "open access")
    game = decode_game(Encoder().encode(game.record), "save")
    assert "Real" in [section.title for section in Debrief(game).document.sections]
    effects = [effect for event in game.world.deck.events for effect in event.effects]
    assert effects
    assert not any(effect.stock or effect.recruitment for effect in effects)


def test_a_game_with_no_replay_stores_and_shows_none(mine):
    game = start(mine, None).played_by(open_access, "open access")
    assert b"replay_from" not in Encoder().encode(game.record)
    assert DebriefPart.REAL not in Debrief(game).parts


def test_what_cannot_be_replayed_is_refused_with_what_can(mine):
    for year in 0, 1967, 1990:
        with pytest.raises(FinmanError, match="from 1968 to 1989"):
            start(mine, year)
    with pytest.raises(FinmanError, match="from 1 to 5"):
        start(mine, 1985, years=6)
    with pytest.raises(FinmanError, match="--species-out"):
        World.create(Scenario(species="yellowfin", replay_from=1985))
    with pytest.raises(FinmanError, match="shared sea"):
        Commons.create(start(mine, 1985).world, 2)


def test_the_form_offers_the_real_years_and_ends_the_term_with_them(mine):
    fisheries = [SpeciesEntry("mine", Path("mine.toml"), True, mine)]
    form = setup_form(fisheries, {})
    assert chosen_world(fisheries, form).replayed is None
    form = setup_form(fisheries, with_answer(form, {}, "replay_from", "1968"))
    scenario = chosen_world(fisheries, form).scenario
    assert (scenario.replay_from, scenario.years) == (1968, 22)
