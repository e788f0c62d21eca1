"""Units of measurement, and amounts written in them."""

import math
import re
from collections.abc import Callable

from finman.text.language import current_language
from finman.text.messages import Message, tr, tr_count
from finman.text.numbers import brief, fixed, in_dollars, percent, plain

_EACH = " each"
_THOUSANDS = re.compile(r"(?:['’]|x ?)?(?:1[,. ]?)?000s?\b ?(?:of |de )?(.+)|['’]?000(\D.*)")


class Unit(str):
    """A unit, whose value is the key that files, JSON and CSV headings hold.

    People read its `label`, or a `quantity` of it. A key that is not among those below is a
    person's own word, and is shown as it was written.
    """

    __slots__ = ()

    @property
    def label(self) -> str:
        """Its name in the reader's language, as on an axis."""
        if self.endswith(_EACH):
            return tr("{unit} each", unit=Unit(self.removesuffix(_EACH)).label)
        if thousands := _THOUSANDS.fullmatch(self):  # "5 '000 t" would run two numbers together
            return tr("thousand {unit}", unit=Unit(thousands[1] or thousands[2]).label)
        return str(_LABELS.get(self, self))

    @property
    def each(self) -> "Unit":
        """So much for each unit of effort."""
        return Unit(self + _EACH)


_LABELS: dict[Unit, Message] = {Unit("percent"): Message("%"), Unit("switch"): Message("yes or no")}


def _unit(key: str, label: Message) -> Unit:
    _LABELS[Unit(key)] = label
    return Unit(key)


NUMBER = Unit("")
DOLLARS = Unit("$")
SHARE = Unit("%")  # held from 0 to 1, and written as a percentage
PERCENT = Unit("percent")  # held as it is written, from 0 to 100
SWITCH = Unit("switch")  # 1 for a measure that is simply on
PRESSURE = Unit("F")  # instantaneous fishing mortality, a year
POINTS = _unit("out of 100", Message("out of 100"))  # of a mood, which is held from 0 to 1
GRAMS = _unit("g", Message("g"))
KILOGRAMS = _unit("kg", Message("kg"))
TONNES = _unit("t", Message("t"))
THOUSAND_TONNES = _unit("thousand t", Message("thousand t"))
POUNDS = _unit("lb", Message("lb"))
THOUSAND_POUNDS = _unit("thousand lb", Message("thousand lb"))
MILLIMETRES = _unit("mm", Message("mm"))
CENTIMETRES = _unit("cm", Message("cm"))
PER_YEAR = _unit("a year", Message("a year"))
KILOGRAMS_A_DAY = _unit("kg a day", Message("kg a day"))
DOLLARS_A_KILOGRAM = _unit("$ a kg", Message("$ a kg"))
CENTS_A_LITRE = _unit("cents/litre", Message("cents/litre"))
CENTS_A_DOLLAR = _unit("cents per $", Message("cents per $"))
PERCENT_OF_MARKET = _unit("% of market", Message("% of market"))
FISH_A_YEAR = _unit("fish a year", Message("fish a year"))
THOUSAND_PESOS = _unit("thousand pesos", Message("thousand pesos"))
MILLION_PESOS = _unit("million pesos", Message("million pesos"))
THOUSAND_PESOS_A_TONNE = _unit("thousand pesos/t", Message("thousand pesos/t"))

# Things that are counted
FISH = _unit("fish", Message("fish"))
SHRIMP = _unit("shrimp", Message("shrimp"))
EGGS = _unit("eggs", Message("eggs"))
BOATS = _unit("boats", Message("boats"))
ANGLERS = _unit("anglers", Message("anglers"))
PEOPLE = _unit("people", Message("people"))
HOURS = _unit("hours", Message("hours"))
DAYS = _unit("days", Message("days"))
TRIPS = _unit("trips", Message("trips"))
HOOKS = _unit("hooks", Message("hooks"))
SPAN_IN_MONTHS = _unit("months", Message("months"))
YEARS = _unit("years", Message("years"))

# Places along an axis
YEAR = _unit("year", Message("year"))
MONTH = _unit("month", Message("month"))
AGE = _unit("age", Message("age"))
AGE_CLASS = _unit("age class", Message("age class"))

# As files give them, whatever the reader's language.
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_WHOLE = BOATS, ANGLERS, PEOPLE
_COUNTED: dict[Unit, Callable[[int, str], str]] = {
    FISH: lambda n, number: tr_count("{count} fish", "{count} fish", n, count=number),
    SHRIMP: lambda n, number: tr_count("{count} shrimp", "{count} shrimp", n, count=number),
    EGGS: lambda n, number: tr_count("{count} egg", "{count} eggs", n, count=number),
    BOATS: lambda n, number: tr_count("{count} boat", "{count} boats", n, count=number),
    ANGLERS: lambda n, number: tr_count("{count} angler", "{count} anglers", n, count=number),
    PEOPLE: lambda n, number: tr_count("{count} person", "{count} people", n, count=number),
    HOURS: lambda n, number: tr_count("{count} hour", "{count} hours", n, count=number),
    DAYS: lambda n, number: tr_count("{count} day", "{count} days", n, count=number),
    SPAN_IN_MONTHS: lambda n, number: tr_count("{count} month", "{count} months", n, count=number),
    YEARS: lambda n, number: tr_count("{count} year", "{count} years", n, count=number),
}


def quantity(value: float, unit: Unit) -> str:
    """A rounded number with its unit: 1.33M kg, $250k, 25% or March."""
    if unit == SHARE:
        return percent(value)
    if unit == POINTS:
        return with_unit(value, bare(value, unit), unit)
    if unit == MONTH:
        return current_language().months[(round(value) - 1) % 12]
    value = rounded(value, unit)  # so that the plural suits the number as it is written
    return with_unit(value, bare(value, unit), unit)


def bare(value: float, unit: Unit) -> str:
    """The number alone, as `quantity` writes it, for a place where the unit stands elsewhere."""
    if unit == POINTS:
        return fixed(100 * value)
    value = rounded(value, unit)
    # "67k t" reads badly, and so does "67k thousand t".
    weight = unit in (
        KILOGRAMS,
        TONNES,
        THOUSAND_TONNES,
        POUNDS,
        THOUSAND_POUNDS,
    ) or _THOUSANDS.fullmatch(unit)
    in_full = abs(value) < (1e6 if weight else 1e4)
    return plain(value, 4) if in_full and abs(value) >= 1000 else brief(value)


def last_place(value: float, unit: Unit) -> float:
    """What a quantity is rounded to: three figures, but 1 for up to 9,999 boats or people."""
    if unit in _WHOLE and abs(value) < 1e4:
        return 1.0
    return 10.0 ** (math.floor(math.log10(abs(value))) - 2) if 0 < abs(value) < math.inf else 0.0


def rounded(value: float, unit: Unit) -> float:
    """The value that `quantity` writes."""
    return float(round(value) if unit in _WHOLE and abs(value) < 1e4 else f"{value:.3g}")


def with_unit(value: float, number: str, unit: Unit) -> str:
    """A value that is already written as `number`, with its unit."""
    if unit == DOLLARS:
        return in_dollars(number)
    if unit == DOLLARS_A_KILOGRAM:
        return tr("{dollars} a kg", dollars=in_dollars(number))
    if unit == PERCENT:
        return tr("{number}%", number=number)
    if unit == SWITCH:
        return tr("yes")
    if unit == AGE_CLASS:
        return tr("age class {number}", number=number)
    if unit == AGE:
        return tr("age {number}", number=number)
    if unit == PERCENT_OF_MARKET:
        return tr("{number}% of market", number=number)
    if unit in _COUNTED:
        # Catalogues know whole numbers only. A fraction takes the form of two.
        return _COUNTED[unit](abs(int(value)) if float(value).is_integer() else 2, number)
    return f"{number} {unit.label}".strip()
