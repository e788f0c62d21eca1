"""Students' names: tidied, compared, and found on a roster. A name is never a path."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from finman.core.errors import FinmanError
from finman.core.spelling import unaccented
from finman.text import tr

LONGEST_NAME = 60


def tidy_name(typed: str) -> str:
    """Without what is invisible, or would reverse the text around it."""
    kept = (
        c for c in typed if c.isspace() or c in "\u200c\u200d" or unicodedata.category(c)[0] != "C"
    )
    name = " ".join(unicodedata.normalize("NFC", "".join(kept)).split())
    if not name_key(name) or len(name) > LONGEST_NAME:
        raise FinmanError(
            tr("That name cannot be used."), tr("Type 1 to {most} characters.", most=LONGEST_NAME)
        )
    return name


def name_key(name: str) -> str:
    """Letter case and spacing do not tell two names apart; accents and scripts do."""
    visible = name.replace("\u200c", "").replace("\u200d", "")
    return " ".join(unicodedata.normalize("NFKC", visible).casefold().split())


def id_keys(*identifiers: str) -> set[str]:
    """IDs and addresses as they are compared. Spreadsheets drop and add leading zeros."""
    return {name_key(each).lstrip("#0") or "0" for each in identifiers if each.strip()}


def tell_apart(keys: list[set[str]]) -> bool:
    """Whether there are several namesakes, and each has an ID or address that no other has."""
    counts = Counter(key for each in keys for key in each)
    return len(keys) > 1 and all(any(counts[key] == 1 for key in each) for each in keys)


class ListedName(str):
    """An entry of a roster, with another name that its student may type, and their row's IDs."""

    other = id = email = seat = doubt = ""


def listed_as(name: str, other: str, student_id: str, email: str, seat: str, doubt: str) -> str:
    """A roster's entry, for which `other` may be typed too."""
    entry = ListedName(name)
    entry.other, entry.id, entry.email, entry.seat = other, student_id, email, seat
    entry.doubt = doubt
    return entry


def listings(roster: list[str], name: str) -> list[str]:
    """The roster's entries for a name. Accents and word order may differ if only one fits."""

    def loosely(text: str) -> list[str]:
        return sorted(re.findall(r"\w+", re.sub(r"['’ʼ`]", "", unaccented(text).casefold())))

    others = [(each.other, each) for each in roster if isinstance(each, ListedName) and each.other]
    for form in (name_key, loosely):
        typed = form(name)
        for spellings in (zip(roster, roster, strict=True), others):
            keys = {name_key(each) for spelt, each in spellings if form(spelt) == typed}
            if keys:
                return [each for each in roster if {name_key(each)} == keys]
    return []


def absentees(roster: list[str], present: Iterable[str]) -> list[str]:
    """A namesake is present as "Ana (2)"."""
    names = (re.sub(r" \(\d+\)$", "", name) for name in present)
    listed, absent = set(map(name_key, roster)), []
    # Searching the roster for every name would cost the square of the class.
    unmatched = Counter(
        name_key(name if name_key(name) in listed else [*listings(roster, name), name][0])
        for name in names
    )
    for name in roster:
        unmatched[name_key(name)] -= 1
        absent += [name] * (unmatched[name_key(name)] < 0)
    return absent
