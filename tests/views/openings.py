"""Games at year 1. Each opening is worked out once, since a record never changes."""

from finman import Game, Scenario
from finman.institution.rules import Rules
from tests.modern.worlds import modern

_BEGUN = {}


def classic_game(rules=None, **choices):
    scenario = Scenario(**{"seed": 1} | choices)
    return _copy((scenario, rules), lambda: Game.new(scenario, rules=Rules(**rules or {})))


def modern_game(species="grouper", **choices):
    return _copy((species, choices), lambda: Game.begin(modern(species, **choices)))


def _copy(settings, begin):
    if (key := repr(settings)) not in _BEGUN:
        _BEGUN[key] = begin()
    return Game(_BEGUN[key].world, _BEGUN[key].record)
