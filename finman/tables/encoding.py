"""Telling Windows-1252 from the other legacy code pages, which no file declares.

A class list is too short for statistics, so each word is held against Western spelling.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from finman.core.errors import FinmanError
from finman.core.files import decode
from finman.text import Message, tr

MOST_TRIED = 100  # words, among which the headings come first

_ALPHABETS = (
    "áéíóúüñïàèòç",  # Spanish, Catalan
    "áàâãéêíóôõúüç",  # Portuguese
    "àâæçéèêëîïôœùûüÿ",  # French, Dutch
    "àèéìòù",  # Italian
    "äöüßéë",  # German
    "åäöæøéü",  # Nordic
    "áéíóúýðþæöø",  # Icelandic, Faroese
    "äöõüšžáéíóúý",  # Estonian, and what the page has of Czech
)
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_TELLING = re.compile("[^ -~áéíóúüöÁÉÍÓÚÜÖ]")  # the others are alike in Central Europe and Turkey
# Signs that Western text puts beside a word or a number, and never inside a word.
_AROUND = "\xa0«»“”„‘’´–—…•·°ºª±×÷§©®™€¢‰¿¡"
_SIGN = re.compile(r"[£¥¹²³¼½¾µ]|µ[a-zA-Z]{1,3}|(k|c|m|d)?m[²³]|yr?¹|[A-Z]{1,2}[£¥]")
_JOINT = re.compile(r"(?<=\b[ODLMNdlnjcmst])[’´]|[’´](?=[st]\b)|(?<=l)·(?=l)|(?<=qu)’|[×±]")
# Where a Western letter stands as no Western language has it, it is a misread one.
_MISPLACED = re.compile(
    r"""[iy]æ | æ$                                        # ć
    | ^è[^rvl] | [aoeíá]è | è[aoué] | iè($|i)             # č
    | ^[ìòùðãêûÿß]. | ì. | ù.. | [aeiou]ò. | ò[aou]       # ě, ů, ň
    | ø[áíéìa] | [áí]ø | [aeiou]ø[^y] | ^pø               # ř
    | ñ($|[^aeiouyáéíóú]) | [^aeiouyáéíóú]ñ               # ń
    | ã[^oeis] | êd | œ[^ulbdn] | ç[^aeouãõâôûúáó]        # ă, ę, ś, ē
    | .õ$ | [zg]õ | (?<![oa])û[^rtlcn] | iû | û$          # ő, ű, ū
    | ý.*ý | [^gndlsrfhbmt]ý. | [aeiou]ý[^r] | [dl]ý[nk]  # ı
    | [aeu]þ | .þ[^óor] | ^þ(a[hf]|[ei][mn]|u[k]) | ð[kt] | ðl[uü] | oða  # ş, ž, š, ğ
    | î$ | [^aoue]ï | âr?s$ | î(tis|n[as]) | ë(nas|da)    # ī, ā, ė
    | ^[bdfghjlmnr]+š[^aeiouáéí] | jš[rn]                 # ö in Mac Roman
    | [^\W\da-z]{4}""",
    re.VERBOSE,
)
# To name the likely one: each page, with the letters of the languages that use it.
_LATIN_PAGES = (
    (
        "cp1250",
        Message("It may be Windows-1250 (Central European)."),
        "ąćęłńóśźż áčďéěíňóřšťúůýžäľĺôŕ áéíóöőúüű ăâîşţ čćđšž",
    ),
    ("cp1254", Message("It may be Windows-1254 (Turkish)."), "çğıöşüâî\u0307"),
    ("cp1257", Message("It may be Windows-1257 (Baltic)."), "ąčęėįšųūž āčēģīķļņšūž"),
    ("mac_roman", Message("It may be Mac Roman."), " ".join(_ALPHABETS)),
    ("cp850", Message("It may be a DOS code page."), " ".join(_ALPHABETS)),
)


@dataclass(frozen=True)
class Guess:
    """The words of a file that rest on taking it for Windows-1252. UTF-8 has none."""

    words: tuple[str, ...] = ()
    content: bytes = b""

    @classmethod
    def of(cls, content: bytes, text: str) -> "Guess":
        """From a file's bytes and the text that they were decoded to."""
        if text.isascii() or b"\0" in content[:4] or content[:2] in (b"\xff\xfe", b"\xfe\xff"):
            return cls()
        sound = set(_WORD.findall(content.decode("utf-8-sig", "ignore")))
        words = (word for word in _WORD.findall(text) if not word.isascii() and word not in sound)
        return cls(tuple(dict.fromkeys(words)), content)

    def check(self, source: str, used: Iterable[str]) -> None:
        """Refuse garbled text among the cells that are `used`.

        One rare name among many Western ones is no proof, and is left to the note.
        """
        strange = [word for word in self.words if not is_western(word)]
        if not strange or 8 * len(strange) < len(list(filter(_TELLING.search, self.words))):
            return
        pieces = {piece for cell in used for piece in _WORD.findall(cell)}
        if garbled := [word for word in strange if pieces.intersection([word, *word.split()])]:
            problem = tr(
                "{file} is in an old encoding, in which a word is misread as '{word}'.",
                file=source,
                word=garbled[0][:30],
            )
            raise FinmanError(
                f"{problem} {_likely_page(self.content)}", tr("Save it as CSV UTF-8, or as xlsx.")
            )

    def note(self, source: str) -> str:
        """Some misreadings look Western, and only the file's owner can tell."""
        lettered = [word for word in self.words if any(map(str.isalpha, word))]
        if not lettered:
            return ""
        # The rarest letters are the likeliest to be wrong.
        lettered.sort(key=lambda word: (is_western(word), not _TELLING.search(word)))
        examples = ", ".join(f"'{word:.30}'" for word in lettered[:3])
        return tr(
            "{file} is not UTF-8, so it was read as Windows-1252: {examples}. "
            "If a letter is wrong, save it as CSV UTF-8.",
            file=source,
            examples=examples,
        )


def other_page(content: bytes, is_known: Callable[[str], bool]) -> tuple[str, str] | None:
    """The codec and the name of a Western code page in which a garbled word is a known one."""
    words = Guess.of(content, decode(content)).words[:MOST_TRIED]
    garbled = [w.encode("cp1252", "ignore") for w in words if not (is_western(w) or is_known(w))]
    for page, name in (("mac_roman", "Mac Roman"), ("cp850", "DOS 850")):
        read = (word.decode(page) for word in garbled)
        if any(not word.isascii() and word.isalpha() and is_known(word) for word in read):
            return page, name
    return None


def is_western(word: str) -> bool:
    """Whether a Western European language could spell it so."""
    if "\xa0" in word.strip("\xa0") and re.search(r"^[A-Z][a-z]*\xa0[a-z]+$", word):
        return False  # á in DOS
    parts = re.split(r"\xa0|[–—](?=[A-Z])", _JOINT.sub("\xa0", word))
    return all(map(_is_spelt_well, parts))


def _is_spelt_well(word: str) -> bool:
    if re.match(r"[ºª°][A-Za-z]{2}|[°][a-z]|.*[A-Za-z]{4}[ºª¿¡±§©¢•]$", word):
        return False  # Ş, ş and ż
    core = word.strip(_AROUND)
    if len(word) - len(core) > 3:
        return False
    if core.isascii() or _SIGN.fullmatch(core):
        return True
    lower = core.lower()
    accents = {letter for letter in lower if not letter.isascii()}
    # An accented capital follows a small letter only in "McÉ" and the like.
    shape = "".join(
        "a" if c.islower() else "A" if c.isascii() else "É" for c in core.replace("ß", "")
    )
    flipped = re.search("aÉ|^AÉa", shape) and not re.match("(h|n|t|Ma?c)[ÁÉÍÓÚ]", core)
    flipped = flipped or any(
        not a.isascii() and a.islower() and a != "ß" and b.isupper() for a, b in pairwise(core)
    )
    return (
        any(accents <= set(alphabet) for alphabet in _ALPHABETS)
        and not flipped
        and not (len(core) > 2 and len(accents) > 1 and not re.search("[a-z]", lower))
        and not _MISPLACED.search(lower)
    )


def _likely_page(content: bytes) -> str:
    for page, sentence, alphabets in _LATIN_PAGES:
        read = content.decode(page, "replace")
        letters = {c for c in read.lower() if not c.isascii()}
        flipped = any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(read))
        if not flipped and any(letters <= set(alphabet) for alphabet in alphabets.split()):
            return str(sentence)
    return tr("It may be a code page for Cyrillic, Greek, Hebrew, Arabic or an Asian script.")
