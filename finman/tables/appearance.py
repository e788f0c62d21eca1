"""What a spreadsheet shows of a sheet, where that is not what its cells hold."""

import re
from typing import IO
from xml.etree.ElementTree import iterparse

# Places for digits, and text that is quoted, escaped or a hyphen: 0000000, "S"00000 or 000-0000.
_PART = re.compile(r'(?P<digit>[0#])|"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<plain>[- ])')


def as_formatted(value: object, number_format: str | None) -> object:
    """A whole number as a format for codes writes it, with its leading zeros. Others are kept."""
    pattern = (number_format or "").split(";")[0]
    parts = list(_PART.finditer(pattern))
    is_code = pattern.count("0") > 1 and "".join(part[0] for part in parts) == pattern
    if not (is_code and isinstance(value, int | float) and value >= 0 and value % 1 == 0):
        return value
    digits, shown = list(str(int(value))), ""
    places = sum(part.lastgroup == "digit" for part in parts)
    for part in reversed(parts):
        if part.lastgroup != "digit":
            shown = part[part.lastgroup or 0] + shown
        elif (places := places - 1) and digits:
            shown = digits.pop() + shown
        else:  # the first place takes every digit that is left
            shown, digits = ("".join(digits) or part[0].strip("#")) + shown, []
    return shown


def hidden_rows(sheet: IO[bytes]) -> frozenset[int]:
    """Their numbers, from an xlsx sheet's XML. openpyxl drops them when it reads row by row."""
    found, number = set(), 0
    with sheet:
        for _, element in iterparse(sheet):
            if element.tag.endswith("}row"):
                number = int(float(element.get("r", number + 1)))
                if element.get("hidden") in ("1", "true"):
                    found.add(number)
                element.clear()
    return frozenset(found)
