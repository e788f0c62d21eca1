"""The year's forms, as any front end gets them."""

import pytest

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Tone
from finman.fisheries.catalogue import shipped_names
from finman.play.controller import GameController
from finman.teaching.lesson import Step
from finman.text import in_language
from finman.views.forms.measures import measures_form
from finman.views.forms.money import budget_form, research_form
from finman.views.forms.review import review_view
from finman.views.forms.steps import FORMS, year_steps
from finman.views.status import status_view
from tests.pseudo_language import escaped, pseudo_language
from tests.views.openings import classic_game


def started(**scenario):
    return GameController(classic_game(**scenario))


def typed(controller, key, text):
    """A keystroke at a time, as in a terminal. Gives the field as it then shows."""
    for length in range(len(text) + 1):
        controller.draft.enter(key, text[:length])
    form = FORMS[Step(key.partition(".")[0])](controller, key)
    return next(field for field in form.fields if field.key == key)


@pytest.mark.parametrize("text", ["250,000", "$250k", "25%", "250 000", "0,25m"])
def test_dollars_are_read_as_people_write_them_and_then_written_in_full(text):
    controller = started()
    assert typed(controller, "budget.research", "1").effect.startswith("0% of the $250,000")
    field = typed(controller, "budget.research", text)
    assert (field.text, field.effect) == (text, "100% of the $250,000 for full reports")
    assert set(controller.draft.plan.programmes.values()) == {50_000}
    controller.draft.settle("budget.research")
    assert controller.draft.text("budget.research") == "$250,000"


def test_the_rest_of_the_budget_can_be_given_to_one_line():
    controller = started()
    typed(controller, "budget.development", "rest")
    assert controller.draft.plan.development == 1_000_000 - 250_000 - 100_000
    assert budget_form(controller).summary.startswith("$0 left.")


def test_a_new_research_budget_is_shared_as_the_old_one_was():
    controller = started()
    typed(controller, "research.economics", "0")
    typed(controller, "research.surveys", "100k")
    typed(controller, "budget.research", "500k")
    assert list(controller.draft.plan.programmes.values()) == [100e3, 200e3, 100e3, 0, 100e3]


@pytest.mark.parametrize(
    ("key", "text", "problem"),
    [
        ("measures.quota", "1,250k", "Is that 1250k or 1.25k?"),
        ("measures.closed_months", "13", "Allowed: whole numbers from 1 to 12."),
        ("measures.closed_from", "Ju", "'Ju' is not a month."),
        ("budget.research", "-5", "Allowed: $0 to $1,000,000."),
        ("research.surveys", "lots", "'lots' is not a number. Allowed: $0 to $250,000."),
    ],
)
def test_a_wrong_entry_stays_in_its_field_and_holds_up_the_year(key, text, problem):
    controller = started()
    plan = controller.draft.plan
    field = typed(controller, key, text)
    assert field.text == text
    assert problem in field.problem
    assert controller.draft.plan == plan
    assert FORMS[Step(key.partition(".")[0])](controller, None).chosen_key == key
    remark = f"{field.label} needs correcting. {field.problem}", Tone.DANGER
    assert remark in review_view(controller).remarks
    with pytest.raises(FinmanError, match="entries is wrong"):
        controller.end_year()
    controller.draft.clear(key)
    controller.end_year()
    assert status_view(controller.knowledge).year == "Year 2 of 20"


def test_another_step_can_make_a_wrong_entry_right():
    controller = started()
    assert typed(controller, "research.surveys", "260k").problem
    typed(controller, "budget.research", "500k")
    controller.draft.settle_step(Step.RESEARCH)
    surveys = research_form(controller).fields[1]
    assert (surveys.text, surveys.problem) == ("$260,000", "")


def test_overspent_research_is_shown_and_refused():
    controller = started()
    typed(controller, "research.statistics", "60k")
    form = research_form(controller)
    assert (form.summary[:20], form.tone) == ("Overspent by $10,000", Tone.DANGER)
    for refused in controller.end_year, controller.forecast:
        with pytest.raises(FinmanError, match=r"\$10,000 more than the research budget"):
            refused()


def test_a_nudge_moves_money_to_the_next_round_sum():
    draft = started().draft
    draft.nudge("budget.development", 1)  # from $334,000, in notches of $10,000
    assert draft.text("budget.development") == "$340,000"


def test_the_review_gives_the_chance_of_passing_and_what_changes():
    controller = started(system="commission")
    assert typed(controller, "measures.effort_limit", "0,2").effect.startswith("0.2 F: ")
    typed(controller, "budget.research", "40%")
    review = review_view(controller)
    assert [(m.label, m.value, m.change) for m in review.measures] == [
        ("Effort limit", "0.2 F", "(new)")
    ]
    assert ("Chance that the commission passes your changes: 40%.", Tone.PLAIN) in review.remarks


def test_the_lead_speaks_in_the_unit_of_the_chosen_measure():
    controller = started(species="hake")
    form = measures_form(controller)
    assert form.lead.count(" days") == 2
    assert " F" not in form.lead
    assert "the stock" in measures_form(controller, form.fields[2].key).lead


@pytest.mark.parametrize("species", shipped_names())
def test_every_form_is_in_the_readers_language_and_reads_its_own_text_back(species):
    controller = started(species=species, system="legislature")
    draft = controller.draft
    with in_language(pseudo_language()):
        views = [year_steps(controller), status_view(controller.knowledge)]
        for form in (FORMS[step] for step in controller.steps if step in FORMS):
            keys = [field.key for field in form(controller, None).fields]
            for key in keys:
                views.append(form(controller, key))
                draft.nudge(key, -1)
                plan, text = draft.plan, draft.text(key)
                draft.enter(key, "?")
                views.append(draft.problem(key))
                draft.enter(key, text)
                assert (draft.plan, draft.problem(key)) == (plan, "")
            views.append(form(controller, None))
        draft.clear("research.economics")
        draft.enter("budget.development", "?")
        views.append(review_view(controller))
    assert sorted(set(escaped(views))) == []
