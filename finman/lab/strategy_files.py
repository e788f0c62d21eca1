"""Finding a strategy: by name, in a TOML file, or in a Python file."""

import runpy
import traceback
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from finman.core.errors import FinmanError, choices
from finman.core.files import read_bytes, read_toml
from finman.core.notices import no_effect
from finman.core.schema import validate
from finman.core.shipped import TODAY, shipped_data, toml_files
from finman.core.spelling import hyphenated
from finman.engine.decisions import Decisions
from finman.engine.desk import Desk, Strategy
from finman.engine.policy import Policy
from finman.engine.strategies import STRATEGIES
from finman.engine.unused_settings import unused_keys
from finman.text import tr
from finman.text.messages import translated

EXPERIMENTS = TODAY.strategies


def shipped_strategies() -> dict[str, Strategy]:
    """The five reference managers, then the papers' own policies."""
    return STRATEGIES | {path.stem: _policy(path) for path in toml_files(shipped_data().strategies)}


def load_strategy(name: str) -> Strategy:
    """`name` is a shipped strategy, FILE.toml, FILE.py, or FILE.py:OBJECT."""
    key = hyphenated(name)
    if key in STRATEGIES:
        return STRATEGIES[key]
    file, _, attribute = name.rpartition(":") if ".py:" in name.lower() else (name, "", "strategy")
    if file.lower().endswith(".py"):
        in_file = PythonStrategy(Path(file), attribute)
        _ = in_file.strategy  # so that a broken file is refused before anything runs
        return in_file
    shipped = shipped_strategies()
    if key in shipped:
        return shipped[key]
    if Path(name).suffix or Path(name).is_file():
        return _policy(Path(name))
    remedy = " ".join([choices(key, shipped), tr("Or give a .toml or .py file.")])
    raise FinmanError(tr("There is no strategy called '{name}'.", name=name), remedy)


def strategy_label(name: str) -> str:
    """Short enough to head a column."""
    return Path(name).name.removesuffix(".toml").replace(".py", "")[:40] or "strategy"


def summary(strategy: Strategy) -> str:
    """What a strategy does, in a line, and in the reader's language if it is a shipped one."""
    return translated(strategy.summary if isinstance(strategy, Policy) else strategy.__doc__ or "")


@dataclass
class PythonStrategy:
    """A strategy in a person's Python file. A copy runs the file anew, and so starts afresh."""

    path: Path
    name: str

    def __call__(self, desk: Desk) -> Decisions:
        return self.strategy(desk)

    def __reduce__(self) -> tuple[Any, ...]:
        return PythonStrategy, (self.path, self.name)

    @cached_property
    def strategy(self) -> Strategy:
        """The callable that the file defines. Raises FinmanError if it fails or has none."""
        read_bytes(self.path)
        try:
            found = runpy.run_path(str(self.path)).get(self.name)
            found = found() if isinstance(found, type) else found
        except (Exception, SystemExit) as error:
            lines = [
                f.lineno
                for f in traceback.extract_tb(error.__traceback__)
                if f.filename == str(self.path)
            ]
            where = (
                tr("{file}, line {line}", file=self.path, line=lines[-1]) if lines else self.path
            )
            raise FinmanError(
                f"{where}: {type(error).__name__}: {error}.", tr("Correct the file.")
            ) from None
        if not callable(found):
            raise FinmanError(
                tr(
                    "{file} has no function or object called '{name}'.",
                    file=self.path,
                    name=self.name,
                ),
                tr(
                    "Define {name}(desk) there, or name another as {file}:NAME.",
                    file=self.path,
                    name=self.name,
                ),
            )
        strategy: Strategy = found
        return strategy


def _policy(path: Path) -> Policy:
    if not (settings := read_toml(path)):
        raise FinmanError(
            tr("{file} holds no settings.", file=path), tr("Give it a [rule] or some [measures].")
        )
    policy = validate(Policy, settings, str(path))
    for key, reason in unused_keys(policy):
        no_effect(key, reason, path)
    return policy
