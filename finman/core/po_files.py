"""A translator's .po file, read and checked."""

import re
from gettext import NullTranslations, c2py
from io import BytesIO, StringIO
from pathlib import Path
from string import Formatter

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog
from babel.messages.catalog import Message as Entry
from babel.messages.pofile import PoFileError, read_po, write_po

from finman.core.errors import FinmanError
from finman.core.files import decode, read_bytes
from finman.text import tr
from finman.text.catalogue import TEMPLATE

_STRING = r'"(?:[^"\\]|\\.)*"'
_LINE = re.compile(rf"(?P<keyword>[\w\[\]]*)\s*(?P<strings>(?:{_STRING}\s*)+)(?:#.*)?")


class Translation(NullTranslations):
    """The finished entries of a .po file. Any other message stays in English."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        catalogue = read_catalogue(path)
        try:
            self._plural = c2py(catalogue.plural_expr)
        except (ValueError, RecursionError):
            raise _broken(
                path, _line_of(path, "Plural-Forms"), tr("Correct its Plural-Forms.")
            ) from None
        entries = (each for each in catalogue if each.id and not each.fuzzy)
        self.forms = {_forms(each.id)[0]: _forms(each.string) for each in entries}
        self.forms = {english: forms for english, forms in self.forms.items() if any(forms)}

    def gettext(self, message: str) -> str:
        return self.forms.get(message, ("",))[0] or message

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        forms = self.forms.get(msgid1, ("",))
        return forms[min(self._plural(n), len(forms) - 1)] or (msgid1 if n == 1 else msgid2)


def read_catalogue(path: Path) -> Catalog:
    """A file that is broken, or that changes a message's places, is a FinmanError with its line."""
    lines = decode(read_bytes(path)).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    text = "\n".join(_bare(line, path, number) for number, line in enumerate(lines, 1))
    try:
        catalogue = read_po(StringIO(text), abort_invalid=True)
    except PoFileError as error:
        raise _broken(path, error.lineno + 1, tr("Compare it with the lines around it.")) from None
    except (ValueError, LookupError):
        raise _broken(
            path, 1, tr("Compare its heading with that of a new language file.")
        ) from None
    for entry in catalogue:
        if entry.id and not entry.fuzzy and not _keeps_places(entry):
            wanted = " ".join(sorted(_places(_forms(entry.id)[-1]) or ()))
            remedy = (
                tr("The translation must have exactly these places: {places}", places=wanted)
                if wanted
                else tr("The translation must have no curly brackets.")
            )
            raise _broken(path, entry.lineno or 1, remedy)
    return catalogue


def share_translated(path: Path) -> float:
    """Of today's messages."""
    done, wanted = Translation(path).forms, [each for each in read_catalogue(TEMPLATE) if each.id]
    return sum(_forms(each.id)[0] in done for each in wanted) / len(wanted)


def locale_code(typed: str) -> str:
    """A language's code as its file is named: pt_BR for pt-br."""
    try:
        found = Locale.parse(typed.strip().replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        raise FinmanError(
            tr("'{code}' is not the code of a language.", code=typed[:40]),
            tr("Type one such as fr or pt_BR."),
        ) from None
    return "_".join(filter(None, (found.language, found.territory)))


def brought_up_to_date(code: str, earlier: Path | None) -> bytes:
    """A .po file of today's messages, with every translation of the `earlier` file kept."""
    catalogue = read_catalogue(earlier) if earlier else Catalog(code, project="FINMAN", fuzzy=False)
    catalogue.charset, retired = "utf-8", dict(catalogue.obsolete)
    catalogue.update(read_catalogue(TEMPLATE), no_fuzzy_matching=True)
    catalogue.obsolete |= retired
    catalogue.header_comment = (
        "# Keep each {place} in braces as it is. Places may change their order."
    )
    for entry in catalogue:
        entry.flags.discard("python-format")  # Babel takes the "% s" of "10% smaller" for a place
    content = BytesIO()
    write_po(content, catalogue, width=0, include_lineno=False)
    return content.getvalue()


def _keeps_places(entry: Entry) -> bool:
    """A plural form may spell its number out."""
    english, spare = _forms(entry.id)[-1], {"{count}"} if entry.pluralizable else set()
    if (wanted := _places(english)) is None:
        return True  # it is never filled in
    found = (_places(form) for form in _forms(entry.string) if form)
    return all(each is not None and each - spare == wanted - spare for each in found)


def _places(text: str) -> set[str] | None:
    if "{" not in text and "}" not in text:
        return set()
    try:
        parts = list(Formatter().parse(text))
    except ValueError:
        return None
    return {
        f"{{{name}{'!' * bool(way)}{way or ''}{':' * bool(form)}{form}}}"
        for _, name, form, way in parts
        if name is not None
    }


def _forms(text: object) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, list | tuple) else (str(text or ""),)


def _bare(line: str, path: Path, number: int) -> str:
    """A line as Babel can read it. It takes all but the last letter after a quote for text."""
    if not line.strip() or line.lstrip().startswith("#"):
        return line
    if not (found := _LINE.fullmatch(line.strip())):
        raise _broken(
            path, number, tr('Put the text between two " marks, and write \\" inside it.')
        )
    text = "".join(piece[1:-1] for piece in re.findall(_STRING, found["strings"]))
    return f'{found["keyword"]} "{text}"'.lstrip()


def _line_of(path: Path, words: str) -> int:
    return decode(read_bytes(path)).partition(words)[0].count("\n") + 1


def _broken(path: Path, line: int, remedy: str) -> FinmanError:
    return FinmanError(tr("Line {line} of {file} cannot be used.", line=line, file=path), remedy)
