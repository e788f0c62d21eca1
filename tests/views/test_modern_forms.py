"""A modern year's decisions, as any front end gets them."""

import pytest

from finman.core.errors import FinmanError
from finman.documents.charts.chart import Tone
from finman.fisheries.catalogue import shipped_names
from finman.institution.budget import Investment
from finman.institution.modern.people import Reason
from finman.play.controller import GameController
from finman.teaching.lesson import Step
from finman.text import in_language, money, percent
from finman.views.forms.dilemma import dilemma_view, prices
from finman.views.forms.review import review_view
from finman.views.forms.steps import FORMS, year_steps
from finman.views.forms.vote import vote_view
from finman.views.status import status_view
from tests.modern.worlds import event
from tests.pseudo_language import escaped, pseudo_language
from tests.views.openings import modern_game
from tests.views.test_forms import typed

STORM = event(
    when={"year": {"at_most": 1}},
    certain=True,
    effects=[{"price": -0.1, "years": 3}],
    first={
        "effects": [{"fleets": 0.05, "budget": -0.1}],
        "risk": {"chance": 0.25, "news": "Struck.", "after": 2, "years": 2, "minister": -0.1},
    },
)


def started(*species, **choices):
    return GameController(modern_game(*species, **choices))


def said(lines):
    return [(price.when, *(text for text, _ in price.effects)) for price in lines]


def remarks(view):
    return " ".join(text for text, _ in view.remarks)


def test_an_answer_is_priced_in_real_units_and_years():
    view = dilemma_view(started(events=[STORM]))
    act, wait = view.answers
    assert said(view.anyway) == [("Each year for 3 years:", "fish prices -10%")]
    assert said(act.prices) == [("Now:", "fleets' mood +5"), ("Next year:", "$100,000 less budget")]
    assert act.risk == "25% chance of this too."
    assert said(act.risk_prices) == [("In each of years 3 to 4:", "minister -10")]
    assert (act.default_mark, wait.default_mark) == ("", "(if you give no answer)")


def test_steps_keep_their_numbers_in_a_year_with_no_dilemma():
    controller = started(events=[STORM])
    first = year_steps(controller)
    assert first[1].waiting
    assert controller.step_after(Step.REPORTS) is Step.DILEMMA
    controller.end_year()
    assert [step.key for step in year_steps(controller)] == [step.key for step in first]
    assert controller.step_after(Step.REPORTS) is Step.MEASURES
    assert controller.step_after(Step.MEASURES, -1) is Step.REPORTS
    assert dilemma_view(controller) is None
    with pytest.raises(FinmanError, match="no answer 'act'"):
        controller.draft.answer("act")


def test_a_saved_draft_keeps_its_answer_and_its_investments():
    controller = started(events=[STORM])
    controller.draft.answer("act")
    typed(controller, "investments.monitoring", "100k")
    controller.save()
    again = GameController.resume(controller.file.path)
    assert again.draft.plan == controller.draft.plan
    assert not again.draft.dilemma_waiting
    view = review_view(again)
    assert view.answer.value == "Act"
    assert ["Vessel monitoring", "$100,000"] in view.money


@pytest.mark.parametrize("key", ["budget.surveys", "budget.enforcement", "investments.review"])
@pytest.mark.parametrize("text", ["full", "50%", "120k", "0"])
def test_the_ports_give_and_take_the_difference(key, text):
    controller = started()
    typed(controller, "measures.effort_limit", "130")
    before = controller.draft.plan
    assert not typed(controller, key, text).problem
    plan = controller.draft.plan
    assert plan.spent == before.spent == controller.knowledge.budget
    assert plan.research == sum(plan.programmes.values())


def test_money_that_was_freed_is_used_before_the_ports_give_more():
    controller = started()
    typed(controller, "budget.development", "100k")
    typed(controller, "investments.co_management", "50k")
    assert controller.draft.plan.development == 100_000
    assert "unspent" in FORMS[Step.BUDGET](controller, None).summary


def test_a_survey_at_a_quarter_of_its_cost_has_twice_the_error():
    controller = started()
    error = controller.knowledge.post.modern.science.survey_error
    assert typed(controller, "budget.surveys", "25%").effect.endswith(f"±{percent(2 * error)}")


def test_an_investment_is_paid_over_years_and_never_past_its_cost():
    controller = started()
    cost = controller.knowledge.post.investment_costs[Investment.MONITORING]
    assert "is still to pay" in typed(controller, "investments.monitoring", "900k").problem
    assert typed(controller, "investments.monitoring", "40%").effect.endswith("paid in year 3")
    for _ in range(4):
        controller.end_year()
    paid = [year.decisions.investments.get("monitoring", 0) for year in controller.knowledge.served]
    assert paid == pytest.approx([0.4 * cost, 0.4 * cost, 0.2 * cost, 0], abs=1)


def test_the_saving_from_vessel_monitoring_needs_no_typing():
    controller = started()
    typed(controller, "measures.effort_limit", "130")
    full = controller.knowledge.patrols_needed(controller.draft.plan)
    typed(controller, "investments.monitoring", "50%")
    controller.end_year()
    saving = controller.knowledge.post.modern.money.monitoring_saving
    assert controller.draft.plan.enforcement == pytest.approx((1 - saving) * full, abs=1)
    assert controller.draft.plan.spent == controller.knowledge.budget


@pytest.mark.parametrize(
    ("key", "text"), [("measures.effort_limit", "90"), ("rule.rule_effort", "50")]
)
def test_the_mood_that_a_cut_is_said_to_cost_is_what_it_costs(key, text):
    controller = started()
    typed(controller, key, text)
    typed(controller, "investments.buy_back", "50k")
    _, anger = controller.knowledge.deepest_cut(controller.draft.plan)
    controller.end_year()
    fleet = next(iter(controller.knowledge.last.affairs.moods.values()))
    assert anger > 0
    assert fleet.causes[Reason.CUT] == pytest.approx(-anger, abs=1e-4)


def test_a_new_rule_takes_over_a_typed_limit_and_gives_it_back():
    controller = started()
    typed(controller, "measures.effort_limit", "130")
    controller.end_year()
    typed(controller, "rule.rule_effort", "75")
    assert controller.draft.plan.measures == {"rule_effort": 75}
    controller.draft.clear("rule.rule_effort")
    assert controller.draft.plan.measures == {"effort_limit": 130}
    typed(controller, "rule.rule_effort", "70")
    lead = FORMS[Step.RULE](controller, None).lead
    controller.end_year()
    boats = controller.knowledge.measures["effort_limit"]
    assert lead == f"This year the rule sets {boats:.0f} boats."
    assert not controller.knowledge.last.affairs.overrode_rule
    assert "by rule" in review_view(controller).measures[0].change
    controller.draft.clear("rule.rule_effort")  # which must not open the fishery to all
    assert controller.draft.plan.measures == {"effort_limit": boats}


def test_an_override_says_what_it_costs_and_survives_a_change_of_the_rule():
    controller = started()
    typed(controller, "rule.rule_effort", "75")
    assert typed(controller, "measures.effort_limit", "999").tone is Tone.DANGER
    typed(controller, "rule.rule_effort", "70")
    assert "costs 10 points" in remarks(review_view(controller))


def test_a_quota_warns_of_the_race_until_there_are_catch_shares():
    controller = started()
    typed(controller, "measures.quota", "900000")
    assert "race" in remarks(review_view(controller))
    assert vote_view(controller.knowledge, controller.draft.plan) is None
    assert typed(controller, "measures.catch_shares", "yes").effect == "yes: the race to fish ends"
    view = review_view(controller)
    assert "race" not in remarks(view)
    assert "put all your changes to a vote" in remarks(view)
    assert view.vote.ways[0].startswith("Leave catch shares")


def test_the_buy_back_that_is_said_to_win_a_vote_does():
    controller = started(system="legislature")
    typed(controller, "measures.effort_limit", "-35%")
    knowledge, draft = controller.knowledge, controller.draft
    before, ways = knowledge.chance_of_passing(draft.plan), vote_view(knowledge, draft.plan).ways
    typed(controller, "investments.buy_back", "full")
    dollars, after = draft.plan.investments["buy_back"], knowledge.chance_of_passing(draft.plan)
    assert after > before
    put = f"Put {money(dollars)} into the fund in Invest."
    assert f"{put} The chance would be {percent(after)}." in ways
    assert any(way.startswith("Make half of the cut") for way in ways)


def test_the_status_line_has_the_stock_and_any_deadline():
    knowledge = started("hake", status="overfished").knowledge
    stock, deadline = status_view(knowledge).essentials
    assert stock == f"Stock {percent(knowledge.affairs.stock.item())}"
    assert deadline == f"Rebuild by year {knowledge.affairs.deadline.item():.0f}"


@pytest.mark.parametrize("species", shipped_names())
def test_every_step_is_in_the_readers_language_and_reads_its_own_text_back(species):
    controller = started(species, system="legislature", events=None)
    draft, knowledge = controller.draft, controller.knowledge
    with in_language(pseudo_language()):
        views = [year_steps(controller), status_view(knowledge)]
        for card in knowledge.post.deck.events if species == "grouper" else ():
            views += [prices(knowledge, answer.effects) for answer in card.answers]
        for form in (FORMS[step] for step in controller.steps if step in FORMS):
            for key in [field.key for field in form(controller, None).fields]:
                draft.nudge(key, 1)
                plan, text = draft.plan, draft.text(key)
                views.append(form(controller, key))
                draft.enter(key, "?")
                views.append(draft.problem(key))
                draft.enter(key, text)
                assert (draft.plan, draft.problem(key)) == (plan, "")
        views.append(review_view(controller))
    assert sorted(set(escaped(views))) == []


def test_a_price_that_falls_after_the_term_says_so():
    act, _ = dilemma_view(started(events=[STORM], years=1)).answers
    assert said(act.prices)[1] == ("After your term:", "$100,000 less budget")


def test_an_investment_warns_of_a_slow_payment_and_not_of_its_own_saving():
    controller = started()
    typed(controller, "measures.effort_limit", "130")
    assert typed(controller, "investments.monitoring", "10").effect.endswith("slow for your term")
    typed(controller, "investments.monitoring", "full")
    assert "more than they need" not in remarks(review_view(controller))
    typed(controller, "budget.enforcement", "300k")
    assert "more than they need" in remarks(review_view(controller))


@pytest.mark.parametrize("key", ["measures.effort_limit", "rule.rule_effort"])
def test_the_count_of_a_vote_stands_apart_from_the_other_remarks(key):
    controller = started(system="legislature")
    typed(controller, key, "60")
    form = FORMS[Step(key.split(".")[0])](controller, key)
    count = vote_view(controller.knowledge, controller.draft.plan).count
    assert form.vote_remarks[0][0] == count
    assert count not in remarks(form)
