"""A slip of the thumb is refused, and what is refused never becomes a decision."""

import re

import pytest

from finman.core.errors import FinmanError
from finman.core.languages import first_offered
from finman.core.parsing import typable
from finman.fisheries.catalogue import shipped_names
from finman.play.commission_draft import TOTAL
from finman.play.controller import NationController
from finman.play.entries import FULL, REST, read_amount, read_dollars
from finman.play.inputs import MoneyInput
from finman.text import ENGLISH, in_language, money
from finman.views.forms.controls import controls
from finman.views.forms.steps import FORMS
from tests.play.test_sea import commons
from tests.terminal.driver import post

OTHER_MARK = str.maketrans(".,", ",.")
QUOTA = "measures.quota"


@pytest.fixture(params=["en", "es", "es-MX"])
def language(request):
    with in_language(first_offered([request.param]) or ENGLISH):
        yield


def slips(text):
    """With one character lost, one digit added or one mark mistaken, anywhere."""
    for place in range(len(text) + 1):
        yield text[:place] + text[place + 1 :]
        yield from (text[:place] + digit + text[place:] for digit in "05")
        yield text[:place] + text[place : place + 1].translate(OTHER_MARK) + text[place + 1 :]


@pytest.mark.parametrize("dollars", [5_000, 50_000, 123_456, 250_000, 1_250_000])
def test_a_slip_in_a_sum_is_refused_or_means_its_digits(language, dollars):
    assert read_dollars(money(dollars), 1e9, 0) == dollars
    refused = 0
    for text in slips(money(dollars)):
        try:
            assert read_dollars(text, 1e9, 0) == int(re.sub(r"\D", "", text)), text
        except FinmanError:
            refused += 1
    assert refused


@pytest.mark.parametrize("text", ["50,00", "50.00", "50,0000 t", "50.0000", "1250,000", ",000"])
def test_a_slip_in_a_quota_is_refused(language, text):
    with pytest.raises(FinmanError, match="50000"):
        read_amount(text, 1e6, unit="t")


def quota(text):
    draft = post(species="grouper").draft
    return next(each for each in draft.fields if each.key == QUOTA).read(draft.plan, text)


@pytest.mark.parametrize("text", ["5,000.000", "5.000,000 kg", "5 000.000"])
def test_a_last_mark_that_may_be_the_wrong_one_is_asked_about(language, text):
    with pytest.raises(FinmanError, match=r"5000000 \w+ 5000\?"):
        quota(text)


def test_a_quota_in_whole_numbers_says_so():
    assert {quota(text) for text in ("50000.0", "50000,0", "50,000.00")} == {50_000}
    with pytest.raises(FinmanError, match=r"^Allowed: whole numbers"):
        quota("50000,5")
    for text in "50,0", "5000,00":
        with pytest.raises(FinmanError, match="Type a whole number"):
            quota(text)


def test_a_quota_can_have_a_fraction_from_either_number_pad(language):
    assert [read_amount(text, 1e6) for text in ("12,5", "12.5")] == [12.5, 12.5]
    for value in 0.25, 1.234, 12.3456, 100.001, 1234.567:
        assert read_amount(typable(value), 1e6) == value


def test_the_first_digits_of_a_refused_total_leave_the_table():
    controller = NationController.start_sea(commons(4))
    meeting = controller.commission_draft

    def proposed_after(text):
        for typed in range(1, len(text) + 1):
            meeting.enter({TOTAL: text[:typed]})
        proposal = controller.knowledge.commission.diplomacy.proposal
        return proposal and proposal.total

    assert proposed_after("9" * 15) is None
    assert proposed_after("90000") == 90_000
    meeting.settle()
    assert proposed_after("50,00") == 90_000
    assert meeting.wrong == TOTAL


@pytest.mark.parametrize("edition", ["classic", "modern"])
def test_every_field_can_be_filled_from_a_number_pad_and_its_buttons(edition):
    for species in shipped_names():
        controller = post(species=species, edition=edition)
        draft = controller.draft
        for source in draft.fields:
            form = FORMS[source.step](controller, source.key)
            field = next(each for each in form.fields if each.key == source.key)
            control = controls(draft, field)
            assert not re.search(
                r'(?<![$\d])\d+k\b|"full"|\(\d+%\)|Try ', control.help or field.help
            )
            if control.choices:
                continue
            value = source.nudged(draft.plan, 1)
            for mark in ".,":
                digits = re.sub(r"\.", mark, typable(value))
                assert re.fullmatch(r"[\d.,]+", digits)
                assert source.read(draft.plan, digits) == value, (species, source.key)
            if isinstance(source, MoneyInput) and source.read(draft.plan, str(REST)):
                assert [text for _, text in control.shortcuts] in ([str(REST)], [str(FULL)])
