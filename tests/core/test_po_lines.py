"""What gettext allows on a line of a .po file, beyond one keyword and one text."""

import pytest

from finman.core.errors import FinmanError
from finman.core.po_files import Translation


def translation(tmp_path, lines, end="\n"):
    (tmp_path / "fr.po").write_bytes(end.join(['msgid "Catch"', *lines]).encode())
    return Translation(tmp_path / "fr.po").gettext("Catch")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "lines",
    [
        ['msgstr "Prise #1" # à revoir'],
        ['msgstr "Prise #1"# or "capture"?'],
        ['msgstr "" # long', '"Prise " # first', '  "#1"'],
        ['msgstr\t"Prise " "#1"'],
    ],
)
def test_only_what_is_between_quotes_is_text(tmp_path, lines, end):
    assert translation(tmp_path, lines, end) == "Prise #1"


@pytest.mark.parametrize("line", ['msgstr "Prise" à revoir', 'msgstr "Prise', "msgstr Prise"])
def test_other_words_outside_quotes_are_refused_with_their_line(tmp_path, line):
    with pytest.raises(FinmanError, match="Line 2 of"):
        translation(tmp_path, [line])
