"""Units of weight and money as people write them, such as '000 MT, catch_kg or US$ million."""

import math
import re
from functools import lru_cache

from finman.core.spelling import unaccented

# Each short name, with the words for it and its tonnes.
_WEIGHTS = {
    "t": (r"m\.t|m?t|tm|t[lp]w|m?(?<!short )tons?|tonnes?|toneladas?|tonnen", 1),
    "kt": (r"kt|kilotonnes?", 1e3),
    "kg": (r"kgs?|kilos?|(?:kilo|quilo)gram\w*", 1e-3),
    "lb": (r"lbs?|pounds?|libras?", 4.536e-4),
    "short ton": (r"short tons?", 0.90718474),
}
_WEIGHT = "|".join(pattern for pattern, _ in _WEIGHTS.values())
# The words for each power of ten, with its short name first.
_POWERS = {
    2: r"hundred|hundreds|cientos|centaines|centenas",
    3: r"thousand|thousands|mil|(?<!\d )miles|milliers|milhares|k(?= ?(?:us ?)?(?:\$|usd))",
    6: r"million|millions|millones|milhoes|m(?= ?(?:us ?)?(?:\$|usd))",
    9: r"billion|billions|bn",
}
# A bare 10 or 100 may be a depth or an area, so it needs a times sign or a unit beside it.
_FIGURE = (
    r"(?:10 ?(?:\^|\*\*) ?|1e\+?)(?P<power>\d{1,2})|(?:1[,. ]?)?000(?:[,. ]?000)*s?|10{4,5}|"
    rf"(?<=\bx )10{{1,2}}|100s|(?<=\$)100|100(?= ?(?:\$|(?:{_WEIGHT})\b))"
)
_MULTIPLE = re.compile(rf"\b(?:{_FIGURE}|{'|'.join(_POWERS.values())})\b")
_CENTS = re.compile(r"¢|(?<!per )\bcents\b")
_DOLLARS = re.compile(rf"(?<!\br)(?<!\bmx)\$|\b(?:usd|dollars?|dolares)\b|{_CENTS.pattern}")
_OTHER_DOLLARS = re.compile(r"\b(?:cad|aud|nzd)\b")
_OTHER_MONEY = re.compile(
    r"[$€£¥]|\b(?:eur|euros?|gbp|pesos|mxn|clp|soles|reais|brl|yen|jpy|[nds]kk|[ns][oe]k|f?cfa)\b"
)
_UNIT = re.compile(
    "|".join(each.pattern for each in (_MULTIPLE, _DOLLARS, _OTHER_DOLLARS, _OTHER_MONEY))
    + rf"|\b(?:{_WEIGHT})\b"
)
# These change no unit's size.
_IDLE = re.compile(
    r"in|en|em|of|de|des|x|s|u|us|per|por|par|an?|y|yr|year|annum|ano|metric|metricas?|metriques?|"
    r"live|round|whole|wet|gutted|landed|weight|wt|[glw]we?|peso|vivo|poids|vif|nominal|current"
)
_PER = re.compile(r"/|\b(?:per|por|par|an?)\b(?= \w)")


def power_in(words: str) -> int:
    """The power of ten that the words name: 3 for "thousands", '000 or 10^3."""
    return sum({_power(match) for match in _MULTIPLE.finditer(_plain(words))})


def multiple_in(words: str) -> str:
    """Such as "thousand". It is empty if the words name none."""
    power = power_in(words)
    return _POWERS.get(power, f"10^{power}").partition("|")[0] if power else ""


def tonnes_in(unit: str) -> float:
    """The tonnes in one unit of catch. A weight that is not known counts as a tonne."""
    return 10.0 ** power_in(unit) * math.prod(_WEIGHTS[name][1] for name in _weights(unit))


def weight_in(words: str) -> str:
    """Such as "thousand t". It is empty unless the words name one weight, among any others."""
    names = _weights(words)
    return f"{multiple_in(words)} {names[0]}".strip() if len(names) == 1 else ""


def known_weight(unit: str) -> str:
    """As `weight_in`, but only if all of it is understood. A strange word may be a multiple."""
    return "" if unread(unit) or is_money(unit) else weight_in(unit)


def unread(unit: str) -> list[str]:
    """Its words that are not understood. So is the country of a dollar that is not the US's."""
    words = re.findall(r"[^\W_]+", without_units(unit)) + _OTHER_DOLLARS.findall(_plain(unit))
    country = re.findall(r"\b([asu])\$", _plain(unit))
    return [word for word in words if not _IDLE.fullmatch(word)] + country


def unit_among(words: str) -> str:
    """From their first word for a unit to their last, or from an "in" that comes just before."""
    plain = _plain(words)
    if not (found := [*_UNIT.finditer(plain)]):
        return ""
    lead = re.search(r"(?:\b(?:in|en|em) ((?:\w+ ){0,2}))?(\w*)$", plain[: found[0].start()])
    assert lead
    return (lead[1] or "") + plain[lead.start(2) : found[-1].end()]


def is_money(words: str) -> bool:
    """Whether the words name a currency."""
    return any(each.search(_plain(words)) for each in (_DOLLARS, _OTHER_DOLLARS, _OTHER_MONEY))


def dollars_in(words: str) -> float | None:
    """The dollars in one unit of money. None if the words name another currency, or none."""
    plain = _plain(words)
    if not is_money(words) or _OTHER_MONEY.search(_DOLLARS.sub(" ", plain)):
        return None
    return 10.0 ** (power_in(words) - 2 * bool(_CENTS.search(plain)))


def ratio_in(words: str) -> tuple[str, str]:
    """What stands before and after "per" or a slash. The second is empty if there is neither."""
    above, *below = _PER.split(_plain(words), maxsplit=1)
    return above.strip(), "".join(below).strip()


def without_units(words: str) -> str:
    """The other words, in lower case."""
    return _UNIT.sub(" ", _plain(words))


@lru_cache(maxsize=4096)  # a column of units holds the same words many times
def _plain(words: str) -> str:
    plain = unaccented(re.sub(r"(?<=10)(?=[²³⁴-⁹])", "^", words.lower())).replace("×", " x ")
    plain = re.sub(r"(?<=00)(?=[a-rt-z])|(?<=\^\d)(?=[a-z])|(?<=\bx)(?=\d)|_", " ", plain)
    return re.sub(r"(\$|\busd) ?([km])\b", r" \2 \1", plain)


def _weights(words: str) -> list[str]:
    plain = _plain(words)
    return [name for name, (said, _) in _WEIGHTS.items() if re.search(rf"\b({said})\b", plain)]


def _power(match: re.Match[str]) -> int:
    words = match.string[match.start() :]
    named = (power for power, said in _POWERS.items() if re.match(rf"({said})\b", words))
    return int(match["power"] or next(named, match[0].count("0")))
