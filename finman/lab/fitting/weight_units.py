"""Units of catch as people write them, such as '000 MT, miles de toneladas or million pounds."""

import math
import re

# Each short name, with the words for it and the tonnes in it.
_MULTIPLES = {
    "thousand": (r"thousands?|mil|miles|milliers|(1[,. ]?)?000s?", 1e3),
    "million": (r"millions?|millones|milhões", 1e6),
}
_WEIGHTS = {
    "t": (r"m?t|tons?|tonnes?|toneladas?", 1),
    "kt": (r"kt|kilotonnes?", 1e3),
    "kg": (r"kgs?|kilos?|(kilo|quilo)gram\w*", 1e-3),
    "lb": (r"lbs?|pounds?|libras?", 4.536e-4),
}


def tonnes_in(unit: str) -> float:
    """The tonnes in one unit of catch. A weight that is not known counts as a tonne."""
    return math.prod(_named(unit).values())


def short_name(unit: str) -> str:
    """Such as "thousand t". It is empty unless the words name one weight."""
    named = _named(unit)
    return " ".join(named) if len(named.keys() & _WEIGHTS) == 1 else ""


def _named(unit: str) -> dict[str, float]:
    words = re.sub(r"(?<=0)(?=[a-rt-z])", " ", unit.lower())
    return {
        name: tonnes
        for name, (pattern, tonnes) in (_MULTIPLES | _WEIGHTS).items()
        if re.search(rf"\b({pattern})\b", words)
    }
