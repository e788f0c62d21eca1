"""The data that FINMAN ships: today's, an earlier release's, or the copy that a class froze.

Code gives the same results from the same data in every release, so the data alone is kept.
"""

import os
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from pathlib import Path
from typing import Self

from finman.core.errors import FinmanError
from finman.core.files import read_bytes
from finman.core.version import VERSION
from finman.text import tr

VARIABLE = "FINMAN_RELEASE"
_PACKAGE = Path(__file__).parents[1]
_RULES = "modern-rules.toml"


@dataclass(frozen=True)
class ShippedData:
    """Four folders of TOML files, and the file of the modern edition's usual rules."""

    species: Path
    lessons: Path
    events: Path
    strategies: Path
    modern_rules: Path

    @classmethod
    def kept_in(cls, folder: Path) -> Self:
        """A copy, laid out as `files` names it."""
        return cls(*(folder / n for n in ("species", "lessons", "events", "strategies", _RULES)))

    def files(self) -> dict[str, bytes]:
        """All that a game can rest on, by its place in a copy. Strategies only serve the lab."""
        folders = {"species": self.species, "lessons": self.lessons, "events": self.events}
        return {_RULES: read_bytes(self.modern_rules)} | {
            f"{kind}/{path.name}": read_bytes(path)
            for kind, folder in folders.items()
            for path in toml_files(folder)
        }

    @cached_property
    def digest(self) -> str:
        """Twelve hex digits that name this data, whatever ends its lines."""
        lines = [(name, content.splitlines()) for name, content in self.files().items()]
        return blake2b(repr(lines).encode(), digest_size=6).hexdigest()


TODAY = ShippedData(
    # A wheel carries the species inside the package; a checkout has them at the top.
    next(path for path in (_PACKAGE / "species", _PACKAGE.parent / "species") if path.is_dir()),
    _PACKAGE / "teaching" / "lessons",
    _PACKAGE / "institution" / "events" / "shipped",
    _PACKAGE / "lab" / "experiments",
    _PACKAGE / "engine" / "editions" / _RULES,
)
# The oldest that is kept. It also gives the results of 0.1.0.
OLDEST_RELEASE = "0.3.0"
RELEASES = {name: ShippedData.kept_in(_PACKAGE / "releases" / name) for name in [OLDEST_RELEASE]}
OLDEST = RELEASES[OLDEST_RELEASE]


def shipped_data() -> ShippedData:
    """That of the release which FINMAN_RELEASE names, or else today's."""
    offered = {"0.1.0": OLDEST, **RELEASES, VERSION: TODAY}
    name = os.environ.get(VARIABLE, "").strip() or VERSION
    if name not in offered:
        raise FinmanError(
            tr(
                "{variable} is '{name}', and no such release is kept.",
                variable=VARIABLE,
                name=name[:40],
            ),
            tr("Leave it empty, or choose from: {names}.", names=", ".join(offered)),
        )
    return offered[name]


def toml_files(folder: Path) -> list[Path]:
    """In the order of their names, without the hidden files that some systems add to a copy."""
    return sorted((p for p in folder.glob("*.toml") if p.name[0] != "."), key=lambda p: p.name)
