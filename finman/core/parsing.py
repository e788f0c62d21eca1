"""Numbers and months as people type them."""

import math
import re

from finman.core.errors import FinmanError
from finman.core.spelling import unaccented
from finman.text import MONTHS, Message, tr
from finman.text.language import current_language

# Translators: one word, typed after a number as in "250 thousand".
_SCALE_WORDS = {Message("thousand"): 1e3, Message("million"): 1e6}
_SCALE_LETTERS = {"": 1.0, "k": 1e3, "m": 1e6, "bn": 1e9}
_TYPED = re.compile(
    r"(?P<minus>[-−])?\+?\s*\$?\s*(?P<digits>[0-9.,][0-9.,\s'’_]*)(?P<power>e[-+]?[0-9]{1,3})?"
    r"\s*(?P<suffix>[^\W\d_]*|%)\s*\$?"
)


def parse_number(
    text: str,
    *,
    most: float = math.inf,
    whole: bool = False,
    percent_of: float | None = None,
    unit: str = "",
) -> float:
    """Read 0,25 or 250,000 or 250 000 or $250k or 25%.

    A lone mark before three digits (1,250) may group thousands or set off decimals. A field of
    `whole` numbers, or a reading above `most`, settles it; otherwise the writer is asked.
    """
    typed = " ".join(text.lower().split())
    match = _TYPED.fullmatch(typed.removesuffix(unit.lower()).strip() if unit else typed)
    readings = _readings(match["digits"].strip()) if match else []
    scale = _scale(match["suffix"]) if match else None
    if not match or not readings or (scale is None and match["suffix"] != "%"):
        raise FinmanError(tr("'{text}' is not a number.", text=text.strip()[:20]))
    if scale is None:
        if percent_of is None:
            raise FinmanError(
                tr("A percentage has nothing to refer to here."), tr("Type the number itself.")
            )
        scale = percent_of / 100
    if whole and not match["suffix"]:
        readings = readings[:1]
    scale *= (-1 if match["minus"] else 1) * float("1" + (match["power"] or ""))
    possible = [reading for reading in readings if reading * scale <= most] or readings[-1:]
    if len(possible) > 1:
        gap = "" if match["suffix"] in (*_SCALE_LETTERS, "%") else " "
        raise _either(*(f"{typable(each)}{gap}{match['suffix']}" for each in possible))
    if not math.isfinite(possible[0] * scale):
        raise FinmanError(tr("'{text}' is too large.", text=text.strip()[:20]))
    return float(f"{possible[0] * scale:.15g}") + 0.0


def check_groups(text: str, *, whole: bool) -> None:
    """Refuse 50,00 and 50,0000, which are 50,000 with a digit lost or added, and not 50.

    Unless the number must be `whole`, the language's decimal mark is believed, though not before
    idle zeros. So is the other mark before one digit, since a number pad has only one of the two.
    The writer is asked about 5,000.000, whose last mark may be the wrong one.
    """
    match = re.fullmatch(r"[\s$+]*(([0-9.,\s'’_]*)([.,])([0-9]*))[\s$]*", text)
    if not match or len(readings := _readings(match[1])) != 1:
        return
    _, head, mark, tail = match.groups()
    digits = re.sub(r"\D", "", head)
    if digits != head:
        if mark not in head and len(tail) >= 3:
            raise _either(digits + tail, typable(readings[0]))
        return
    if len(tail) == 1 and (len(head) > 3 or not whole):
        return
    if whole or mark != ".".translate(current_language().number_marks) or tail.endswith("00"):
        raise FinmanError(
            tr("The digits of '{text}' are not in groups of three.", text=text.strip()[:20]),
            tr("Type a whole number in digits only, as in 50000.")
            if whole
            else tr("Type digits only, as in 50000."),
        )


def typable(value: float) -> str:
    """A number that `parse_number` reads back without asking: 1250, or 1.2340 for 1.234."""
    text = f"{value:.15g}".translate(current_language().number_marks)
    return f"{text}0" if len(_readings(text.removeprefix("-"))) > 1 else text


def parse_month(text: str) -> float:
    """From 1 to 12: a number, or the start of a name in the reader's language or in English."""
    typed = _folded(text)
    for months in current_language().months, MONTHS:
        named = [n for n, month in enumerate(months, 1) if _folded(month).startswith(typed)]
        if len(named) == 1:
            return named[0]
    if re.fullmatch(r"[0-9]{1,2}", typed):
        return int(typed)
    raise FinmanError(tr("'{text}' is not a month.", text=text.strip()[:20]))


def is_word(text: str, *words: Message) -> bool:
    """Whether someone typed one of these words, in the reader's language or in English."""
    return any(_folded(text) in (_folded(str(word)), _folded(word.english)) for word in words)


def _either(first: str, second: str) -> FinmanError:
    question = tr("Is that {first} or {second}?", first=first, second=second)
    return FinmanError(question, tr("Type the one you mean."))


def _folded(text: str) -> str:
    return unaccented(text).strip().casefold()


def _scale(suffix: str) -> float | None:
    if suffix in _SCALE_LETTERS:
        return _SCALE_LETTERS[suffix]
    return next((scale for word, scale in _SCALE_WORDS.items() if is_word(suffix, word)), None)


def _readings(digits: str) -> list[float]:
    """What a run of digits and marks can mean: as grouped thousands first, then as a decimal."""
    if re.fullmatch(r"[0-9]+", digits):
        return [float(digits)]
    readings = []
    grouped = re.fullmatch(
        r"([1-9][0-9]{0,2}([.,\s'’_])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?", digits
    )
    if grouped:
        readings.append(float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    if re.fullmatch(r"[0-9]+[.,][0-9]*|[.,][0-9]+", digits):
        readings.append(float(digits.replace(",", ".")))
    return readings
