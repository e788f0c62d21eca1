"""Numbers as people like to read them."""

from decimal import Decimal

from finman.text.language import current_language
from finman.text.messages import tr


def plain(value: float, digits: int = 3) -> str:
    """A number in full, rounded to `digits` significant figures: 1,330,000 or 0.278."""
    if abs(value) < 1e-9:
        return "0"
    text = f"{value:,.{digits}g}"
    return _localised(f"{Decimal(text):,f}" if "e" in text else text)


def fixed(value: float, decimals: int = 0) -> str:
    """A number with this many decimals: 1,330 or 0.90."""
    return _localised(f"{value:z,.{decimals}f}")


def exact(value: float, digits: int = 12) -> str:
    """A number as it was given, to quote in a message: 1,250.5 or 1e+30."""
    return _localised(f"{value:z,.{digits}g}")


def brief(value: float, digits: int = 3) -> str:
    """A number in few characters: 1.33M, 52.1bn, 2,780."""
    rounded = float(f"{value:.{digits}g}")
    size = abs(rounded)
    if size >= 1e16 or 1e-9 <= size < 1e-4:
        return scientific(rounded)
    if size >= 1e12:
        return tr("{number}tn", number=plain(rounded / 1e12, digits))
    if size >= 1e9:
        return tr("{number}bn", number=plain(rounded / 1e9, digits))
    if size >= 1e6:
        return tr("{number}M", number=plain(rounded / 1e6, digits))
    if size >= 1e4:
        return tr("{number}k", number=plain(rounded / 1e3, digits))
    return plain(rounded, digits)


def scientific(value: float, digits: int = 2) -> str:
    """A number in powers of ten, with `digits` significant figures: 1.3e+06."""
    return _localised(f"{value:.{digits - 1}e}")


def signed(value: float, decimals: int = 0) -> str:
    """A change, with its sign even when it is a rise: +1.5."""
    return _localised(f"{value:+z,.{decimals}f}")


def percent(share: float, decimals: int = 0) -> str:
    """A share as a percentage: 0.25 is 25%."""
    return tr("{number}%", number=fixed(100 * share, decimals))


def percent_change(share: float, decimals: int = 0) -> str:
    """A change as a percentage with its sign: 0.25 is +25%."""
    return tr("{number}%", number=signed(100 * share, decimals))


def money(dollars: float) -> str:
    """Dollars exactly, as on a budget sheet."""
    return in_dollars(fixed(round(dollars)))


def in_dollars(number: str) -> str:
    """A written number with the dollar sign, any minus before that, and any cents in full."""
    if number[-2:-1] == _localised(".") and number[-1].isdigit():
        number += "0"
    sign = "-" if number.startswith("-") else ""
    return sign + tr("${number}", number=number.removeprefix("-"))


def _localised(number: str) -> str:
    marks = current_language().number_marks
    return number.translate(marks) if marks else number
