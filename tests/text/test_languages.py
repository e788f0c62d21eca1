"""Numbers, lists, plurals and months, against what readers of each language write."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import Translations

from finman.core.errors import FinmanError
from finman.core.parsing import is_word, parse_month, parse_number
from finman.text import (
    ENGLISH,
    Language,
    Message,
    Unit,
    brief,
    in_language,
    listed,
    money,
    percent,
    plain,
    quantity,
    tr,
    units,
)
from finman.text.messages import either, translated
from finman.text.numbers import exact, fixed, percent_change


def language(locale, entries):
    """As a translator's .po file would give it."""
    compiled = BytesIO()
    write_mo(compiled, read_po(BytesIO(entries.encode()), locale=locale), use_fuzzy=True)
    return Language(locale, Translations(BytesIO(compiled.getvalue())))


SPANISH = language(
    "es",
    """
    msgid ""
    msgstr "Plural-Forms: nplurals=2; plural=(n != 1);"
    msgid "Year {year} of {term}"
    msgstr "De {term} años, el {year}"
    msgid "${number}"
    msgstr "{number} US$"
    msgid "{number}%"
    msgstr "{number} %"
    msgid "{number}bn"
    msgstr "{number} mil M"
    msgid "none"
    msgstr "ningún"
    msgid "thousand"
    msgstr "mil"
    msgid "{count} boat"
    msgid_plural "{count} boats"
    msgstr[0] "{count} barco"
    msgstr[1] "{count} barcos"
    """,
)
RUSSIAN = language(
    "ru",
    """
    msgid "Year {year} of {term}"
    msgstr "Год {year} из {term}"
    msgid "kg"
    msgstr "кг"
    msgid "{count} boat"
    msgid_plural "{count} boats"
    msgstr[0] "{count} судно"
    msgstr[1] "{count} судна"
    msgstr[2] "{count} судов"
    """,
)
LANGUAGES = ENGLISH, SPANISH, RUSSIAN
YEAR = Message("Year {year} of {term}", year=3, term=20)
YEARS = ["Year 3 of 20", "De 20 años, el 3", "Год 3 из 20"]


def in_each(word):
    said = []
    for each in LANGUAGES:
        with in_language(each):
            said.append(word().replace("\xa0", " "))
    return said


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        (lambda: plain(1_334_567), ["1,330,000", "1.330.000", "1 330 000"]),
        (lambda: plain(0.27849), ["0.278", "0,278", "0,278"]),
        (lambda: fixed(-12_345.678, 2), ["-12,345.68", "-12.345,68", "-12 345,68"]),
        (lambda: fixed(-0.001, 1), ["0.0", "0,0", "0,0"]),
        (lambda: exact(12_500.125), ["12,500.125", "12.500,125", "12 500,125"]),
        (lambda: brief(52.14e9), ["52.1bn", "52,1 mil M", "52,1bn"]),
        (lambda: percent(0.256), ["26%", "26 %", "26%"]),
        (lambda: percent_change(0.0125, 2), ["+1.25%", "+1,25 %", "+1,25%"]),
        (lambda: money(-250_000), ["-$250,000", "-250.000 US$", "-$250 000"]),
        (lambda: listed("ABC"), ["A, B and C", "A, B y C", "A, B и C"]),
        (lambda: either("ABC"), ["A, B or C", "A, B o C", "A, B или C"]),
        (lambda: quantity(3, units.MONTH), ["March", "marzo", "март"]),
        (lambda: quantity(13, units.MONTH), ["January", "enero", "январь"]),
        (lambda: quantity(2.5, units.KILOGRAMS), ["2.5 kg", "2,5 kg", "2,5 кг"]),
        (lambda: quantity(2, Unit("{baskets}")), ["2 {baskets}"] * 3),
        (lambda: translated("My own {lesson}"), ["My own {lesson}"] * 3),
        (lambda: tr("Year {year} of {term}", year=3, term=20), YEARS),
        (lambda: str(YEAR), YEARS),
        (lambda: YEAR.english, [YEARS[0]] * 3),
    ],
)
def test_each_language_writes_it_its_own_way(word, expected):
    assert in_each(word) == expected


@pytest.mark.parametrize(
    ("boats", "expected"),
    [
        (0, ["0 boats", "0 barcos", "0 судов"]),
        (1, ["1 boat", "1 barco", "1 судно"]),
        (1.6, ["2 boats", "2 barcos", "2 судна"]),
        (1.001, ["1 boat", "1 barco", "1 судно"]),
        (3, ["3 boats", "3 barcos", "3 судна"]),
        (4.999, ["5 boats", "5 barcos", "5 судов"]),
        (11, ["11 boats", "11 barcos", "11 судов"]),
        (21, ["21 boats", "21 barcos", "21 судно"]),
        (1021, ["1,021 boats", "1.021 barcos", "1 021 судно"]),
    ],
)
def test_a_plural_agrees_with_the_number_as_it_is_written(boats, expected):
    assert in_each(lambda: quantity(boats, units.BOATS)) == expected


def test_a_fraction_takes_the_plural_of_two():
    expected = ["1.5 boats", "1,5 barcos", "1,5 судна"]
    assert in_each(lambda: units.with_unit(1.5, plain(1.5), units.BOATS)) == expected


@pytest.mark.parametrize(
    ("reader", "typed", "month"),
    [(SPANISH, "Ene", 1), (SPANISH, "AGO", 8), (SPANISH, "aug", 8), (RUSSIAN, "Май", 5)],
)
def test_a_month_is_typed_in_the_readers_language_or_in_english(reader, typed, month):
    with in_language(reader):
        assert parse_month(typed) == month


def test_a_word_is_typed_in_the_readers_language_or_in_english():
    none = Message("none")
    with in_language(SPANISH):
        assert [is_word(typed, none) for typed in (" NINGUN", "None", "no")] == [True, True, False]
        assert parse_number("250 mil") == parse_number("250 thousand") == 250_000
    assert not is_word("ningún", none)
    with pytest.raises(FinmanError, match="'enero' is not a month"):
        parse_month("enero")


def test_threads_speak_their_own_languages_at_once():
    all_inside = threading.Barrier(len(LANGUAGES), timeout=10)

    def speak(each):
        with in_language(each):
            all_inside.wait()
            said = str(YEAR)
            all_inside.wait()
        return said

    with ThreadPoolExecutor(len(LANGUAGES)) as pool:
        assert list(pool.map(speak, LANGUAGES)) == YEARS


async def test_a_task_keeps_the_language_that_it_started_in():
    async def speak():
        await asyncio.sleep(0)
        return await asyncio.to_thread(str, YEAR)

    tasks = []
    for each in LANGUAGES:
        with in_language(each):
            tasks.append(asyncio.create_task(speak()))
    assert str(YEAR) == YEARS[0]
    assert await asyncio.gather(*tasks) == YEARS
