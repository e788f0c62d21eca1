"""What a player types into a form, read as a decision; and a notch up or down for the mouse."""

import math

import numpy as np

from finman.core.errors import FinmanError
from finman.core.parsing import check_groups, is_word, parse_month, parse_number, typable
from finman.fisheries.measures import Measure, Stricter
from finman.game.knowledge import Knowledge
from finman.text import Message, money, plain, quantity, tr
from finman.text.units import MONTH, PERCENT_OF_MARKET, SHARE, with_unit

# Translators: what people may type to lift a measure.
LIFTED = Message("none"), Message("no"), Message("off")
# Translators: what people may type for all of the money that is left.
REST = Message("rest")
# Translators: what people may type to pay all of a cost.
FULL = Message("full")
# Translators: what people may type to turn a measure on.
YES = Message("yes")
NOTCH = 1.05
LARGE = 10_000  # in a field that goes higher, nobody means 21,306 as a fraction


def read_amount(
    text: str, most: float, *, whole: bool = False, percent_of: float | None = None, unit: str = ""
) -> float:
    """A number for a field that goes up to `most`, where a slip in its thousands is refused."""
    if most > LARGE or (whole and most >= 1000):
        check_groups(text.strip().lower().removesuffix(unit.lower()), whole=whole)
    grouped = whole or most > LARGE
    return parse_number(text, most=most, whole=grouped, percent_of=percent_of, unit=unit)


def read_measure(knowledge: Knowledge, measure: Measure, text: str) -> float | None:
    """A value in the measure's unit, or None to lift it. Wrong text is a FinmanError."""
    if text.strip() in ("", "-") or is_word(text, *LIFTED):
        return None
    allowed = tr("Allowed: {range}.", range=measure.allowed)
    try:
        if measure.unit == MONTH:
            value = parse_month(text)
        elif "%" in text and measure.unit not in (SHARE, PERCENT_OF_MARKET):
            value = _share(knowledge, measure, text)
        else:
            unit = _unit_typed(measure, text)
            value = read_amount(text, measure.most, whole=measure.whole, percent_of=100, unit=unit)
    except FinmanError as error:
        raise FinmanError(error.problem, error.remedy or allowed) from None
    if not measure.allows(value):
        raise FinmanError(allowed)
    return float(value)


def write_measure(measure: Measure, value: float | None) -> str:
    """As text that `read_measure` accepts."""
    if value is None:
        return ""
    if measure.unit == MONTH:
        return quantity(value, MONTH)
    return plain(value, 12) if measure.whole else typable(value)


def nudged_measure(knowledge: Knowledge, measure: Measure, value: float | None, way: int) -> float:
    """One notch up, or with -1 down. An empty field starts from where the fishery stands."""
    if value is None:
        level = _last_level(knowledge, measure)
        mildest = measure.most if measure.stricter is Stricter.LOWER else measure.least
        unset = measure.neutral or (mildest if measure.step else measure.most / 100)
        moved = float(f"{level:.2g}") if level else unset
    elif measure.step:
        moved = float(f"{value + way * measure.step:.12g}")
    else:
        moved = float(f"{value * NOTCH**way:.3g}") or (way > 0) * measure.most / 2000
        if measure.whole and round(moved) == value:
            moved += way
    return float(measure.nearest(np.array(moved)))


def read_switch(text: str) -> float | None:
    """1 for yes, and None for no."""
    if text.strip() in ("", "-", "0") or _begins(text, *LIFTED):
        return None
    if text.strip() == "1" or _begins(text, YES):
        return 1.0
    raise FinmanError(tr("Type {yes} or {no}.", yes=YES, no=LIFTED[1]))


def read_dollars(text: str, total: float, available: float, cost: float | None = None) -> float:
    """Dollars, "rest" for all that is `available`, or a share of the `cost` or else the total."""
    typed = text.strip().lower()
    if typed in ("", "$"):
        return 0.0
    if _begins(text, REST) or (cost is not None and _begins(text, FULL)):
        return float(max(math.floor(available), 0))
    allowed = tr("Allowed: {least} to {most}.", least=money(0), most=money(total))
    try:
        whole = total if cost is None else cost
        dollars = round(read_amount(text, total, whole=True, percent_of=whole))
    except FinmanError as error:
        raise FinmanError(error.problem, error.remedy or allowed) from None
    if not 0 <= dollars <= total:
        raise FinmanError(allowed)
    return float(dollars)


def nudged_dollars(dollars: float, way: int, total: float, left: float) -> float:
    """To the next round sum, but never beyond the dollars that are `left`."""
    notch = 10.0 ** round(math.log10(max(total, 50) / 50))
    steps = math.floor(dollars / notch) + 1 if way > 0 else math.ceil(dollars / notch) - 1
    return max(min(steps * notch, dollars + max(math.floor(left), 0)), 0.0)


def _begins(text: str, *words: Message) -> bool:
    """Whether the text is one of the words, or as much of it as has been typed so far."""
    typed = text.strip().lower()
    return any(each.lower().startswith(typed) for w in words for each in (str(w), w.english))


def _share(knowledge: Knowledge, measure: Measure, text: str) -> float:
    """90%, or -10%, of the limit in force, or else of last year's figure."""
    base = knowledge.measures.get(measure.key, _last_level(knowledge, measure))
    value = parse_number(text, percent_of=base)
    if base and text.lstrip().startswith(("+", "-", "−")):
        value += base
    return round(value) if measure.whole else float(f"{value:.4g}")


def _unit_typed(measure: Measure, text: str) -> str:
    """People write "1 month" as well as "2 months"."""
    unit, typed = measure.unit, text.strip().lower()
    names = unit.label, unit, *(with_unit(count, "", unit).strip() for count in (1, 2))
    return max((name for name in names if typed.endswith(name.lower())), key=len, default="")


def _last_level(knowledge: Knowledge, measure: Measure) -> float | None:
    key = measure.restrains or measure.at_msy
    return float(knowledge.known[key]) if key and key in knowledge.known else None
