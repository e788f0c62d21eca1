"""Limit reference points for yield, rent and jobs, set by the user (Seijo et al., §17.1)."""

import re
from collections.abc import Mapping, Sequence

from finman.core.errors import FinmanError, choices
from finman.core.parsing import parse_number
from finman.engine.world import World
from finman.text import Message, Unit, plain, tr
from finman.text.units import DOLLARS, PEOPLE, with_unit

Limits = Mapping[str, float]  # the least that each figure may be in a year
NO_LIMITS: Limits = {}

LIMITED = {"catch": Message("Catch"), "profit": Message("Profit"), "jobs": Message("Jobs at sea")}
_THE_CHAPTERS_WORDS = {"yield": "catch", "rent": "profit", "employment": "jobs"}


def limit_unit(world: World, key: str) -> Unit:
    """For a key of `LIMITED`."""
    catch = world.fishery.declaration.indicators["catch"].unit
    return {"catch": catch, "profit": DOLLARS, "jobs": PEOPLE}[key]


def limit_words(world: World, key: str, limit: float) -> str:
    """A limit with its unit, in full, to show how it was read."""
    return with_unit(limit, plain(limit, 12), limit_unit(world, key))


def read_limit(world: World, key: str, text: str) -> float:
    """As people type it, and a catch in any weight. Only a profit can be under zero."""
    from finman.tables.units import known_weight, tonnes_in  # slow to load, and seldom needed

    unit, size = limit_unit(world, key), 1.0
    label, last = unit.label, re.split(r"[\W\d]", text.strip().lower())[-1]
    # "Mt" may be a metric ton or a million of them.
    if known_weight(unit) and known_weight(last) and last != "mt":
        whole = text.strip().lower().endswith(label.lower()) and len(last) <= len(label)
        label, size = (label, 1) if whole else (last, tonnes_in(last) / tonnes_in(unit))
    try:
        limit = float(f"{parse_number(text, whole=True, unit=label) * size:.12g}")
    except FinmanError as error:
        remedy = tr("Give it in {unit}, as in 5000 or 1.2M.", unit=unit.label)
        raise FinmanError(error.problem, error.remedy or remedy) from error
    if limit <= 0 and key != "profit":
        raise FinmanError(
            tr("{figure} is never under {limit}.", figure=LIMITED[key], limit=plain(limit)),
            tr("Give a limit above 0."),
        )
    return limit


def parse_limits(world: World, texts: Sequence[str]) -> Limits:
    """As they are typed after --limit, such as catch=1.2M."""
    limits: dict[str, float] = {}
    for text in texts:
        name, equals, value = text.partition("=")
        key = name.strip().lower()
        key = _THE_CHAPTERS_WORDS.get(key, key)
        if not equals:
            raise FinmanError(
                tr("The limit '{text}' has no figure or no value.", text=text),
                tr("Write it as catch=1.2M, profit=0 or jobs=200."),
            )
        if key not in LIMITED:
            raise FinmanError(
                tr("No limit can be set on '{name}'.", name=name), choices(key, LIMITED)
            )
        if key in limits:
            raise FinmanError(
                tr("There are two limits on '{name}'.", name=key), tr("Give each figure one.")
            )
        limits[key] = read_limit(world, key, value)
    return limits
