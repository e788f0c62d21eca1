"""A shared sea against Gordon and Schaefer's closed forms, and the lessons that it must teach."""

import json
from dataclasses import replace

import numpy as np
import pytest
from typer.testing import CliRunner

from finman.cli import app
from finman.core.chance import Chance
from finman.engine.commons.batch import play_seas
from finman.engine.commons.delegate import Delegate, Move
from finman.engine.commons.rivals import RIVALS, Steward
from finman.engine.commons.world import Commons
from finman.engine.desk import fund
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import load_species
from finman.institution.rules import Rules
from finman.lab.commons import _play
from finman.teaching.repeated_decisions import blended

R, K, Q, PRICE, COST = 1.9947, 539_898, 6.155e-5, 900, 10_000  # yellowfin's
OPEN_ACCESS = R / Q * (1 - COST / (PRICE * Q * K))  # the effort at which fishing stops paying


def quiet_sea():
    """No noise, no entry and no votes, with more boats than anybody wants to use."""
    species = load_species("yellowfin")
    changes = {
        "stock": {"growth_variation": 0},
        "market": {"price_variation": 0},
        "fleet": {"overfished_effort": 26_000},
    }
    species = species.model_copy(
        update={key: getattr(species, key).model_copy(update=x) for key, x in changes.items()}
    )
    rules = Rules(fleets={"entry_and_exit": False}, enforcement={"cost_per_kind": 0})
    return World.create(
        Scenario(species="yellowfin", status="overfished", years=15), species, rules
    )


def lasting_profits(efforts):
    """Of the first nation, with a row of efforts for each nation and a column for each game."""
    delegates = [Delegate(lambda desk, e=e: fund(desk, {"effort_limit": e})) for e in efforts]
    sea = Commons.create(quiet_sea(), len(efforts))
    *_, last = play_seas(sea, delegates, range(len(efforts[0])))
    return last.nations[0].fishing_year["profit"]


@pytest.mark.parametrize("n", [2, 4, 8])
def test_best_replies_fish_n_over_n_plus_one_of_open_access_and_cooperation_half(n):
    efforts = np.rint(np.linspace(0.05, 1.1, 106) * OPEN_ACCESS / n)
    others, own = np.meshgrid(efforts[::5], efforts, indexing="ij")
    profits = lasting_profits([own.ravel(), *[others.ravel()] * (n - 1)]).reshape(own.shape)
    replies = efforts[profits.argmax(axis=1)]
    # Where the best reply to the others' effort is that same effort
    nash = np.interp(0, efforts[::5] - replies, efforts[::5])
    assert n * nash == pytest.approx(n / (n + 1) * OPEN_ACCESS, rel=0.02)
    together = efforts[lasting_profits([efforts] * n).argmax()]
    assert n * together == pytest.approx(OPEN_ACCESS / 2, rel=0.02)


GAMES = 30
# The first nation's rival, and that of the other three.
LINE_UPS = (
    ("steward", "steward"),
    ("free-rider", "free-rider"),
    ("free-rider", "steward"),
    ("free-rider", "reciprocator"),
    ("reciprocator", "reciprocator"),
)


class SideBySide(Steward):
    """Another rival in each block of games. One batch takes little longer than one block."""

    def __init__(self, names):
        self.blocks = {RIVALS[name]: np.repeat(names, GAMES) == name for name in names}

    def accepts(self, seat, proposals):
        return self.chosen([rival.accepts(seat, proposals) for rival in self.blocks])

    def move(self, seat, treaty):
        moves = [vars(rival.move(seat, treaty)) for rival in self.blocks]
        conduct = {key: [move[key] for move in moves] for key in moves[0]}
        decisions, *others = conduct.pop("decisions")
        for other, block in zip(others, list(self.blocks.values())[1:], strict=True):
            decisions = replace(blended(block, other, decisions), answer=other.answer)
        return Move(decisions, **{key: self.chosen(each) for key, each in conduct.items()})

    def chosen(self, choices):
        return np.select(list(self.blocks.values()), choices, False)


@pytest.mark.parametrize("edition", ["classic", "modern"])
@pytest.mark.parametrize("species", ["grouper", "seatrout", "tuna"])
def test_cheating_pays_until_all_cheat_or_the_others_punish_it(species, edition, monkeypatch):
    """But for classic tuna, whose printed ocean cycle brings recruits even to an empty sea."""
    sea = Commons.create(World.create(Scenario(species=species, edition=edition, seed=2)), 4)
    same_weathers = Chance(np.tile(Chance.seeded(2, range(GAMES)).keys, len(LINE_UPS)))
    monkeypatch.setattr(Chance, "seeded", lambda *_: same_weathers)
    first, others = map(SideBySide, zip(*LINE_UPS, strict=True))
    stock, (kept_job, _, npv, _) = (
        figures.reshape(*figures.shape[:-1], -1, GAMES).mean(axis=-1)
        for figures in _play(sea, [first, *[others] * 3], range(same_weathers.replicates))
    )
    calm, ruin, unpunished, punished, honest = range(len(LINE_UPS))
    assert stock[calm] > 0.6 > stock[ruin]
    assert kept_job[:, calm].min() > 0.5
    assert npv[0, unpunished] > npv[0, calm]
    ruin_pays = (species, edition) == ("tuna", "classic")
    assert ((npv[:, ruin] > npv[:, calm]) == ruin_pays).all()
    assert ruin_pays or npv[0, punished] < npv[0, honest]


def test_the_command_gives_the_stock_and_each_nation_and_one_nation_is_the_lone_game():
    def printed(*words):
        options = ["--years", "4", "--seed", "1", "--replicates", "20"]
        return CliRunner().invoke(app, ["lab", *words, *options], catch_exceptions=False).stdout

    found = json.loads(printed("commons", "Free_Rider", "moratorium", "--json"))
    assert [(n["strategy"], n["catch"] > 0) for n in found["nations"]] == [
        ("Free_Rider", True),
        ("moratorium", False),
    ]
    assert "of its target" in printed("commons", "steward", "steward")
    alone = json.loads(printed("commons", "open-access", "--json"))
    lone = json.loads(printed("simulate", "--strategy", "open-access", "--json"))
    assert alone["nations"][0]["kept_job"] == pytest.approx(lone["kept_job"])
