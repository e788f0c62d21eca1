"""Which languages there are, and which one a person gets."""

import locale
import os
import re
from collections.abc import Container, Iterable
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import finman.text
from finman.core.errors import FinmanError, choices
from finman.core.files import decode, read_bytes, write_bytes
from finman.core.home import home
from finman.text import ENGLISH, Language, tr

if TYPE_CHECKING:
    from finman.core.po_files import Translation

VARIABLE = "FINMAN_LANGUAGE"
SHIPPED = Path(finman.text.__file__).with_name("languages")
# So that the title screen need not load a locale to name them.
_OWN_NAMES = {"en": "English", "es": "Español"}
_CODE = re.compile(r"([a-z]{2,3})(?:[-_]([a-z]{2}|[0-9]{3})\b)?", re.IGNORECASE)


def languages_folder() -> Path:
    """Where a person's own .po files go."""
    return home() / "languages"


def language_files() -> dict[str, Path]:
    """By code. A person's own file takes the place of a shipped one."""
    return _shipped_files() | _files_in(languages_folder())


def language_names() -> dict[str, str]:
    """Each on offer by its code, named as its speakers name it. English comes first."""
    return {code: _own_name(code) for code in dict.fromkeys(["en", *language_files()])}


def language_named(name: str) -> Language:
    """From a code such as es or es-MX, or the path of a .po file that is named by its code."""
    if name.lower().endswith(".po"):
        return _from_file(Path(name), Path(name).stem)
    if _CODE.fullmatch(name.partition(".")[0]) and (language := first_offered([name])):
        return language
    raise FinmanError(
        tr("FINMAN does not have the language '{name}'.", name=name[:40]),
        choices(name, language_names()),
    )


def first_offered(wishes: Iterable[str]) -> Language | None:
    """The first of these codes that there is a language for. Its region decides its numbers."""
    files = language_files()
    for wish in wishes:
        for code in _codes(wish):
            if code in files:
                return _from_file(files[code], wish)
            if code == "en":
                return ENGLISH
    return None


def asked_language() -> Language | None:
    """The one that --language or FINMAN_LANGUAGE names, if either does."""
    name = os.environ.get(VARIABLE, "").strip()
    return language_named(name) if name else None


def screen_language() -> Language:
    """For the game: the one asked for, or else the last chosen, or else the system's."""
    return asked_language() or first_offered([_remembered(), *_system_codes()]) or ENGLISH


def remember_language(code: str) -> None:
    """Keep it for the next time that the game starts."""
    with suppress(FinmanError):  # it will only have to be chosen again
        write_bytes(home() / "language.txt", code.encode())


def offered_code(language: Language) -> str:
    """Its key among `language_names`."""
    return _code_among(language_files(), language)


def other_languages(language: Language) -> dict[str, str]:
    """The `language_names`, without this one."""
    names = language_names()
    del names[_code_among(names, language)]
    return names


def _code_among(offered: Container[str], language: Language) -> str:
    return next((code for code in _codes(language.locale_name) if code in offered), "en")


@cache
def _shipped_files() -> dict[str, Path]:
    return _files_in(SHIPPED)


def _files_in(folder: Path) -> dict[str, Path]:
    with suppress(OSError):
        return {
            _codes(path.stem)[0]: path
            for path in sorted(folder.iterdir())
            if path.suffix.lower() == ".po" and _CODE.fullmatch(path.stem)
        }
    return {}


def _remembered() -> str:
    with suppress(FinmanError):
        return decode(read_bytes(home() / "language.txt")).strip()
    return ""


def _system_codes() -> list[str]:
    for variable in "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG":
        if value := os.environ.get(variable):
            return value.split(":")
    if os.name == "nt":
        import ctypes

        number = ctypes.windll.kernel32.GetUserDefaultUILanguage()  # type: ignore[attr-defined,unused-ignore]
        return [locale.windows_locale.get(number, "")]
    return []


def _codes(wish: str) -> list[str]:
    """With its region and without: es_MX and es."""
    if not (match := _CODE.match(wish.strip())) or wish.strip()[match.end() :][:1].isalpha():
        return []
    code, region = match[1].lower(), match[2]
    return [f"{code}_{region.upper()}", code] if region else [code]


def _from_file(path: Path, wish: str) -> Language:
    from babel.localedata import exists

    known = next((code for code in _codes(wish) if exists(code)), None)
    if known is None:
        raise FinmanError(
            tr("{file} is not named after a language.", file=path),
            tr("Name it by the language's code, such as fr.po or pt_BR.po."),
        )
    changed = 0
    with suppress(OSError):  # reading it will say why
        changed = path.stat().st_mtime_ns
    return _language(known, path.absolute(), changed)


@lru_cache(maxsize=64)
def _language(locale_name: str, path: Path, changed: int) -> Language:
    return Language(locale_name, _translation(path, changed), str(path))


@lru_cache(maxsize=16)
def _translation(path: Path, _: int) -> "Translation":
    from finman.core.po_files import Translation

    return Translation(path)


def _own_name(code: str) -> str:
    if code in _OWN_NAMES:
        return _OWN_NAMES[code]
    from babel import Locale, UnknownLocaleError

    with suppress(UnknownLocaleError):
        name = Locale.parse(code).display_name or code
        return name[:1].upper() + name[1:]
    return code
