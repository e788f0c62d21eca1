"""No sentence is shown, before or during play, whose claim the game's record contradicts."""

import re
from collections import defaultdict

import pytest

from finman.teaching.adviser import advice
from finman.text.prose import prose
from finman.views.adviser import advice_paragraphs
from finman.views.forms.commission import commission_view
from finman.views.forms.modern_money import budget_sheet, investments_form
from finman.views.forms.review import review_view
from finman.views.moods import group_views
from finman.views.news import news
from finman.views.reports.standing import job_notices
from tests.truthful.games import desks, ended, every_game, knowledges
from tests.truthful.news_claims import FORMS, NEWS, Year, false_claims


def said_after(knowledge):
    """Of the year that has just ended."""
    yield from (item.text for item in news(knowledge, knowledge.year - 1))
    yield from (notice.remedy or notice.text for notice in job_notices(knowledge))
    yield from (group.wish for group in group_views(knowledge))


def said_before(desk):
    """Of the draft."""
    yield from (text for text, _ in review_view(desk).remarks)
    yield from advice_paragraphs(advice(desk.knowledge, desk.draft.plan), desk.knowledge)
    if desk.knowledge.affairs:
        yield from (field.effect for field in budget_sheet(desk).fields)
        review = investments_form(desk).fields[-1].key
        yield from (text for text, _ in investments_form(desk, review).remarks)
    if desk.knowledge.commission:
        yield commission_view(desk).record_note


def untrue(claims, texts, year):
    return [(year.number, text, p) for text in texts for p in false_claims(claims, text, year)]


@every_game
def test_the_news_and_the_warnings_are_true(case):
    game, known = ended(case).game, knowledges(case)
    years = [(said_after(then), Year(game, known[-1], n)) for n, then in enumerate(known)]
    assert [found for texts, year in years for found in untrue(NEWS, texts, year)] == []


@every_game
def test_what_the_forms_say_of_a_draft_comes_true(case):
    game, known = ended(case).game, knowledges(case)[-1]
    years = [(desk, Year(game, known, n)) for n, desk in enumerate(desks(case), 1)]
    passed = [(said_before(desk), year) for desk, year in years if year.passed]
    assert [found for texts, year in passed for found in untrue(FORMS, texts, year)] == []


@pytest.mark.parametrize("name", ["news", "modern_news"])
def test_every_wording_of_the_news_has_a_claim_that_checks_it(name):
    """What a group says may be mere opinion, and the last table is no news."""
    places = defaultdict(lambda: "10%", ayes=4, noes=3, year=9)
    topics = (cases for topic, cases in prose(name).items() if not re.search("_says|checks", topic))
    lines = (
        line.format_map(places) for cases in topics for each in cases.values() for line in each
    )
    assert [line for line in lines if not any(re.search(claim, line) for claim in NEWS)] == []
