"""Finding species files and handing each to its model."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Any

from finman.core.errors import FinmanError, choices
from finman.core.files import printable, read_toml
from finman.core.problems import FormError
from finman.core.schema import validate
from finman.core.shipped import TODAY, ShippedData, shipped_data, toml_files
from finman.fisheries.entry import FleetRules
from finman.fisheries.interface import Fishery
from finman.fisheries.own_species import OwnSpecies, short_name
from finman.fisheries.species import Setup, Species
from finman.text import tr
from finman.text.messages import translated

_HERE = Path(__file__).parent
SHIPPED = TODAY.species


@dataclass(frozen=True)
class SpeciesEntry:
    """A fishery as the menu and the list show it."""

    name: str
    path: Path
    own: bool
    species: Species | None = None  # None if its file is broken or gone
    problem: str = ""

    @property
    def title(self) -> str:
        """Its line in a menu, in the reader's language."""
        if self.species is None:
            return tr("{name} (broken)", name=self.name)
        name = self.species.name
        return tr("{name} (yours)", name=name) if self.own else translated(name)


def shipped_names() -> list[str]:
    """The short names of the fisheries that come with FINMAN, sorted."""
    return sorted(path.stem for path in toml_files(shipped_data().species))


def own_species() -> OwnSpecies:
    """A person's own fisheries, none of which may take a shipped one's name."""
    return OwnSpecies(reserved=shipped_names())


def entries() -> list[SpeciesEntry]:
    """The shipped fisheries, then a person's own, playable or not."""
    found = [
        SpeciesEntry(name, locate(name), False, load_species(name)) for name in shipped_names()
    ]
    for name, path in own_species().files.items():
        try:
            found.append(SpeciesEntry(name, path, True, _read(path)))
        except FinmanError as error:
            cause = error.problems[0].message if isinstance(error, FormError) else error.problem
            remedy = tr(
                "See 'finman species check {name}', or 'finman species forget {name}'.", name=name
            )
            found.append(SpeciesEntry(name, path, True, problem=printable(f"{cause} {remedy}")))
    return found


def remember(path: Path) -> str:
    """Put a species file in the menu, and give the name that it answers to."""
    if not path.is_file():
        raise FinmanError(
            tr("{path} cannot be read a second time.", path=path), tr("Save it as a file.")
        )
    shipped = path.resolve().parent == shipped_data().species.resolve() and path.suffix == ".toml"
    return path.stem if shipped else own_species().remember(path)


@cache
def model_names() -> tuple[str, ...]:
    """Each package beside this file is a model.

    It exports its file's schema as `SPECIES`, and what builds its fishery as `FISHERY`.
    """
    return tuple(module.name for module in iter_modules([str(_HERE)]) if module.ispkg)


def locate(name: str, shipped: ShippedData | None = None) -> Path:
    """The file of a fishery, shipped or a person's own, from its name or its path."""
    path, key = Path(name), short_name(name)
    if path.suffix or path.name != name:
        return path
    for data in shipped or shipped_data(), TODAY:  # a later fishery can be set in an older class
        for file in toml_files(data.species):
            if file.stem == key:
                return file
    with suppress(OSError):
        if path.is_file():
            return path
    if key not in (own := own_species().files):
        raise FinmanError(
            tr("There is no fishery called '{name}'.", name=name),
            " ".join(
                [choices(name, [*shipped_names(), *own]), tr("Or give the path of a species file.")]
            ),
        )
    return own[key]


def load_species(name: str, shipped: ShippedData | None = None) -> Species:
    """A checked species file, from its name or its path."""
    shipped = shipped or shipped_data()
    path = locate(name, shipped)
    return _read_shipped(path) if path.parent == shipped.species else _read(path)


def parse_species(data: dict[str, Any], source: str) -> Species:
    """A species file's tables, checked by its model. Errors name `source`."""
    model = str(data.get("model", "classic")).strip().lower()
    if model not in model_names():
        raise FinmanError(
            tr("{source}: there is no model '{model}'.", source=source, model=model[:40]),
            choices(model, model_names()),
        )
    schema: type[Species] = import_module(f"finman.fisheries.{model}").SPECIES
    return validate(schema, {**data, "model": model}, source)


def build_fishery(species: Species, setup: Setup, rules: FleetRules) -> Fishery:
    """A species' model. Raises FinmanError if these numbers cannot support a fishery."""
    build: Callable[..., Fishery] = import_module(f"finman.fisheries.{species.model}").FISHERY
    return build(species, setup, rules)


def _read(path: Path) -> Species:
    return parse_species(read_toml(path), str(path))


_read_shipped = cache(_read)  # a person's own file may be edited at any time, but ours stay put
