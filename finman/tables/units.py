"""Units of weight and money as people write them, such as '000 MT, catch_kg or US$ million."""

import math
import re

from finman.core.spelling import unaccented

# Each short name, with the words for it and its size.
_MULTIPLES = {
    "thousand": (r"thousands?|mil|(?<!\d )miles|milliers|(1[,. ]?)?000s?", 1e3),
    "million": (r"millions?|millones|milhoes", 1e6),
}
_WEIGHTS = {
    "t": (r"m?t|tm|tlw|m?(?<!short )tons?|tonnes?|toneladas?|tonnen", 1),
    "kt": (r"kt|kilotonnes?", 1e3),
    "kg": (r"kgs?|kilos?|(kilo|quilo)gram\w*", 1e-3),
    "lb": (r"lbs?|pounds?|libras?", 4.536e-4),
    "short ton": (r"short tons?", 0.90718474),
}
_DOLLARS = re.compile(r"(?<!\br)(?<!\bmx)\$|\b(usd|cad|aud|nzd|dollars?|dolares)\b")
_OTHER_MONEY = re.compile(
    r"[$€£¥]|\b(eur|euros?|gbp|pesos|mxn|clp|soles|reais|brl|yen|jpy|[nds]kk|[ns][oe]k|f?cfa)\b"
)
_PER = re.compile(r"/|\b(?:per|por|par|an?)\b(?= \w)")


def tonnes_in(unit: str) -> float:
    """The tonnes in one unit of catch. A weight that is not known counts as a tonne."""
    return math.prod(_named(unit, _MULTIPLES | _WEIGHTS).values())


def weight_in(words: str) -> str:
    """Such as "thousand t". It is empty unless the words name one weight."""
    named = _named(words, _MULTIPLES | _WEIGHTS)
    return " ".join(named) if len(named.keys() & _WEIGHTS) == 1 else ""


def is_money(words: str) -> bool:
    """Whether the words name a currency."""
    return bool(_DOLLARS.search(_plain(words)) or _OTHER_MONEY.search(_plain(words)))


def dollars_in(words: str) -> float | None:
    """The dollars in one unit of money. None if the words name another currency, or none."""
    plain = _plain(words)
    if not _DOLLARS.search(plain) or _OTHER_MONEY.search(plain.replace("$", "")):
        return None
    if letter := re.search(r"\b([km]) ?(us ?)?(\$|usd)|(\$|usd) ?(?P<after>[km])\b", plain):
        return 1e3 if (letter[1] or letter["after"]) == "k" else 1e6
    return math.prod(_named(words, _MULTIPLES).values())


def ratio_in(words: str) -> tuple[str, str]:
    """What stands before and after "per" or a slash. The second is empty if there is neither."""
    above, *below = _PER.split(_plain(words), maxsplit=1)
    return above.strip(), "".join(below).strip()


def without_units(words: str) -> str:
    """The other words, in lower case."""
    patterns = "|".join(pattern for pattern, _ in (_MULTIPLES | _WEIGHTS).values())
    return _OTHER_MONEY.sub(
        " ", _DOLLARS.sub(" ", re.sub(rf"\b({patterns})\b", " ", _plain(words)))
    )


def _plain(words: str) -> str:
    return re.sub(r"(?<=00)(?=[a-rt-z])|_", " ", unaccented(words.lower()))


def _named(words: str, known: dict[str, tuple[str, float]]) -> dict[str, float]:
    plain = _plain(words)
    return {
        name: size
        for name, (pattern, size) in known.items()
        if re.search(rf"\b({pattern})\b", plain)
    }
