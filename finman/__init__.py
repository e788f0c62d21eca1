"""FINMAN: a game for learning to manage a fishery.

The names in `__all__` are the whole public surface. Anything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from finman.core.version import VERSION

__version__ = VERSION
__all__ = [
    "Decisions",
    "Desk",
    "FinmanError",
    "Game",
    "Plan",
    "Scenario",
    "Split",
    "fund",
    "simulate",
]

if TYPE_CHECKING:
    from finman.core.errors import FinmanError
    from finman.engine.decisions import Decisions
    from finman.engine.desk import Desk, Split, fund
    from finman.engine.scenario import Scenario
    from finman.game.game import Game
    from finman.game.records import Plan
    from finman.lab.simulation import simulate

# Imported on first use, so that the title screen need not wait for the engine.
_HOMES = {
    "Decisions": "finman.engine.decisions",
    "Desk": "finman.engine.desk",
    "FinmanError": "finman.core.errors",
    "Game": "finman.game.game",
    "Plan": "finman.game.records",
    "Scenario": "finman.engine.scenario",
    "Split": "finman.engine.desk",
    "fund": "finman.engine.desk",
    "simulate": "finman.lab.simulation",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'finman' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
