"""A sample of played games, for tests which ask that nothing shown in any of them is false.

It covers every fishery, both editions, shared seas and a fitted fishery. Each game is played once,
when it is first asked for. FINMAN_SWEEP=5 plays five rounds of other seeds, with longer terms.
"""

import os
import random
import tomllib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from finman import FinmanError, Game, Scenario
from finman.engine.commons.world import shareable_names
from finman.engine.decisions import check_affordable
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, parse_species, shipped_names
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.institution.politics import System
from finman.institution.research import History
from finman.lab.fitting.choices import GameOptions, Method
from finman.lab.fitting.methods import fit
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import read_series
from finman.lab.fitting.species_file import species_file
from finman.play.commission_draft import HONEST, OBSERVERS, SIGN, SURVEYS, offer_key
from finman.play.controller import GameController
from finman.play.inputs import MeasureInput, MoneyInput

ROUNDS = int(os.environ.get("FINMAN_SWEEP", "0"))
TERM = 12 if ROUNDS else 5
FITTED = "fitted"  # from examples/albacore.csv, whose years are 1967 to 1989
ALBACORE = Path(__file__).parents[2] / "examples" / "albacore.csv"


class Case(NamedTuple):
    """The seed also settles the other choices of the set-up, and every decision."""

    species: str
    edition: str
    seed: int
    nations: int = 1

    def __str__(self):
        sea = f"-{self.nations}-nations" if self.nations > 1 else ""
        return f"{self.species}-{self.edition}-{self.seed}{sea}"


def _cases():
    shareable = shareable_names()
    for turn in range(ROUNDS or 1):
        seas = shareable if ROUNDS else ["grouper"]
        kinds = [(name, 1) for name in (*shipped_names(), FITTED)] + [(name, 4) for name in seas]
        for place, (name, nations) in enumerate(kinds):
            for seed, edition in enumerate(("classic", "modern"), 100 * turn + 2 * place):
                yield Case(name, edition, seed, nations)


CASES = list(_cases())
every_game = pytest.mark.parametrize("case", CASES, ids=str)


def desks(case):
    """A controller for each year that was played, with that year's decisions as its draft."""
    return [GameController.of(_copy(game)) for game in _played(case)[:-1]]


def ended(case):
    """A controller of the finished game. `revealed()` gives its truth."""
    return GameController.of(_copy(_played(case)[-1]))


def knowledges(case):
    """What the player knew as each year began, and then at the end."""
    return [game.knowledge for game in _played(case)]


@cache
def fitted_species():
    """A fishery with calendar years."""
    found = fit(read_series(ALBACORE, ReadingOptions()), Method.OBSERVATION, resamples=20)
    return parse_species(tomllib.loads(species_file(found, GameOptions(name="Mine")).text), "mine")


@cache
def _played(case):
    dice = random.Random(str(case))
    player, games = GameController.start(_world(case, dice), nations=case.nations), []
    while not player.game.over:
        _decide(player, dice)
        games.append(_copy(player.game))
        player.game.end_year(player.draft.plan)
    return [*games, player.game]


def _copy(game):
    """A record never changes, so a new holder of it is a game of its own."""
    if isinstance(game, NationGame):
        return NationGame(Sea(game.sea.commons, game.sea.record), game.nation)
    return Game(game.world, game.record)


def _world(case, dice):
    species = fitted_species() if case.species == FITTED else load_species(case.species)
    scenario = Scenario(
        species=case.species,
        edition=case.edition,
        seed=case.seed,
        years=TERM,
        system=dice.choice([System.AUTOCRATIC, *System]),
        authority=dice.choice([100, 100, 100, 67]) if case.nations == 1 else 100,
        history=dice.choice([History.COMPLETE, *History]),
        fleets=dice.choice(species.fleet_choices) if case.nations == 1 else None,
        status=dice.choice(species.status_choices),
    )
    return World.create(scenario, species)


def _decide(player, dice):
    """As a restless person would: a few measures, uneven money, and any answer."""
    draft, known = player.draft, player.knowledge
    player.accept_post()
    if known.event:
        draft.answer(dice.choice(known.event.answers).key)
    measures = draft.inputs(MeasureInput)
    changes = 3 if known.year == 1 else dice.choice([0, 0, 1, 2])
    for field in dice.sample(measures, min(changes, len(measures))):
        draft.enter(field.key, field.write(_setting(field, draft.plan, dice)))
    for field in dice.sample(draft.inputs(MoneyInput), 2):
        _pay(player, field, dice.choice([0, 0.3, 0.6, 1, 1.5]) * field.value(draft.plan))
    patrols = next(field for field in draft.fields if field.name == "enforcement")
    _pay(player, patrols, dice.choice([0.3, 0.6, 1, 1, 1]) * known.patrols_needed(draft.plan))
    if investments := [field for field in draft.fields if field.step == "investments"]:
        field = dice.choice(investments)
        _pay(player, field, dice.choice([0, 0, 0.3, 1]) * field.cost(draft.plan))
    if meeting := player.commission_draft:
        answers = {key: dice.choice(["yes", "yes", "no"]) for key in (HONEST, SURVEYS, OBSERVERS)}
        offers = [offer_key(motion.offer) for motion in known.commission.motions]
        meeting.enter({**answers, SIGN: dice.choice([*offers, *offers, ""])})


def _setting(field, plan, dice):
    measure, known = field.measure, field.knowledge.known
    if field.value(plan) is not None and dice.random() < 0.25:
        return None
    level = float(known.get(measure.at_msy, 0) or known.get(measure.restrains, 0))
    value = level * dice.uniform(0.5, 1.2) if level else None
    if value is None:
        value = measure.least + (measure.most - measure.least) * dice.uniform(0.1, 0.7)
    return float(measure.nearest(np.array(float(f"{value:.3g}"))))


def _pay(player, field, dollars):
    """As much of these dollars as leaves the plan legal."""
    draft, before = player.draft, player.draft.text(field.key)
    for share in 1, 0.5, 0.25:
        draft.enter(field.key, str(int(np.ceil(share * dollars))))
        with suppress(FinmanError):
            check_affordable(player.knowledge.spending(draft.plan))
            if not draft.wrong:
                return
    draft.enter(field.key, before)
