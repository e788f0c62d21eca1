import re
from dataclasses import replace
from html import unescape

import numpy as np
import pytest

from finman import Plan
from finman.documents.charts.chart import Tone
from finman.documents.charts.palette import Palette
from finman.documents.charts.tabulate import tabulate
from finman.documents.charts.terminal import draw
from finman.documents.html import page
from finman.fisheries.catalogue import load_species, shipped_names
from finman.fisheries.indicators import Topic
from finman.game.records import Comment
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.teaching.lesson import Lesson
from finman.text import in_language
from finman.views.briefing import briefing
from finman.views.headlines import bearings
from finman.views.letter import letter
from finman.views.reports.desk import desk_view
from finman.views.reports.figures import figure_list, figure_view
from finman.views.reports.history import history_view, history_years
from finman.views.reports.standing import standing_view
from finman.views.reports.tabs import ReportKey, report_tabs
from finman.views.reports.yield_per_recruit import yield_map
from finman.views.wording import describe_scenario, measure_value, spending_rows
from tests.game.games import play
from tests.pseudo_language import escaped, pseudo_language
from tests.views.openings import classic_game as start


def every_report(knowledge, lesson=None):
    lists = [figure_list(knowledge, topic) for topic in Topic]
    return [
        report_tabs(knowledge),
        desk_view(knowledge),
        lists,
        [figure_view(knowledge, row.key) for figures in lists for row in figures.rows],
        yield_map(knowledge, 8, 8),
        standing_view(knowledge),
        history_years(knowledge),
        [history_view(knowledge, lesson, year) for year in history_years(knowledge)],
    ]


def test_only_a_fishery_with_ages_has_a_page_of_yield_per_recruit():
    def keys(species):
        return [tab.key for tab in report_tabs(start(species=species).knowledge)]

    assert keys("grouper") == ["desk", *Topic, "yield_per_recruit", "standing", "history"]
    assert ReportKey.YIELD_PER_RECRUIT not in keys("yellowfin")


def test_a_figure_that_was_not_paid_for_is_missing_and_an_old_one_is_not_shown_as_new():
    game = start()
    assert desk_view(game.knowledge).figures.rows[1][1] != "unknown"
    game.end_year(Plan())
    assert desk_view(game.knowledge).figures.rows[1][:2] == ["Catch", "unknown"]
    assert not any(row.is_number for row in figure_list(game.knowledge, Topic.CATCH).rows)
    stock = desk_view(start(history="none").knowledge).stock
    assert stock.empty
    assert stock.absent == "Not measured. It needs money for: Stock surveys."


def test_a_fleets_figure_stands_under_its_total():
    rows = figure_list(start(fleets="two").knowledge, Topic.CATCH).rows
    assert [(row.fleet, row.continues) for row in rows if row.label == "Catch"] == [
        ("", False),
        ("inshore", True),
        ("offshore", True),
    ]


def test_a_chart_has_a_name_without_its_unit_or_error():
    chart = desk_view(play(start()).knowledge).stock
    assert (chart.title, chart.name) == ("Spawning stock (of target) ±10%", "Spawning stock")


def test_a_comment_is_news_until_a_year_has_passed_and_then_stays_in_history():
    comments = Comment(year=1, made_in=1, text="Why {so}?"), Comment(made_in=3, text="Go on.")
    knowledge = replace(play(start(), 2).knowledge, comments=comments)
    for in_class, who in (True, "Your instructor"), (False, "A comment"):
        news = desk_view(replace(knowledge, in_class=in_class)).news
        assert [item.text for item in news if who in item.text] == [f"{who}: Go on."]
    assert history_view(knowledge, None, 1).paragraphs[-1].text == "Why {so}?"


@pytest.mark.parametrize(("columns", "most_rows"), [(2, 1), (5, 3), (13, 14), (40, 99)])
def test_the_heat_map_takes_any_size_and_always_marks_today(columns, most_rows):
    knowledge = start().knowledge
    view = yield_map(knowledge, columns, most_rows)
    ages = knowledge.post.declaration.surface.first_captures
    assert 1 <= len(view.rows) <= min(most_rows, len(ages))
    assert {len(row.cells) for row in view.rows} == {len(view.pressures)} == {columns}
    assert sum(cell.today for row in view.rows for cell in row.cells) == 1
    # With no size limit, today is in the lowest row, at the pressure nearest to last year's.
    gaps = np.abs(np.array(view.pressures, float) - knowledge.latest("pressure").value)
    assert view.rows[-1].cells[gaps.argmin()].today
    if len(view.rows) == len(ages):
        assert max(int(cell.number) for row in view.rows for cell in row.cells) == 100


def test_without_reports_the_heat_map_says_what_to_pay_for():
    view = yield_map(start(history="none").knowledge, 5, 5)
    assert not view.rows
    assert "catch analysis" in view.caption


def test_standing_is_undecided_at_first_and_a_warning_comes_with_its_remedy():
    game = start({"tenure": {"highest_risk": 0}}, status="overfished")
    view = standing_view(game.knowledge)
    assert {(mood.step, mood.feeling) for mood in view.moods} == {(0, "undecided")}
    assert [notice.tone for notice in view.notices] == [Tone.GOOD]
    view = standing_view(play(game, 3).knowledge)
    crisis = next(notice for notice in view.notices if notice.text.startswith("Stock crisis"))
    assert crisis.tone is Tone.DANGER
    assert "MSY" in crisis.remedy


@pytest.mark.parametrize("name", lesson_paths())
def test_history_keeps_a_lessons_briefing_and_goals_in_any_language(name):
    game = PreparedLesson.load(lesson_paths()[name]).begin()
    lesson = Lesson.of(game.record)
    paragraphs = history_view(game.knowledge, lesson, 0).paragraphs
    assert paragraphs[0].text == lesson.briefing
    assert tuple(goal.text for goal in lesson.goals) in [each.points for each in paragraphs]
    with in_language(pseudo_language()):
        assert escaped(letter(game.knowledge, lesson), [game.knowledge.latin]) == []


@pytest.mark.parametrize("species", shipped_names())
def test_every_report_is_in_the_catalogue(species):
    game = start(species=species, fleets=load_species(species).fleet_choices[-1])
    first, knowledge = game.knowledge, play(game).knowledge
    measures = knowledge.post.declaration.measures.values()
    with in_language(pseudo_language()):
        views = [
            desk_view(first),
            every_report(knowledge),
            briefing(knowledge),
            describe_scenario(game.record.scenario),
            spending_rows(game.draft.plan, knowledge.budget),
            [(bearings(knowledge, m), measure_value(m, m.most)) for m in measures],
        ]
        assert escaped(views) == []


def test_drawing_adds_no_words_from_outside_the_catalogue():
    knowledge = play(start(history="none")).knowledge
    with in_language(pseudo_language()):
        html = page(briefing(knowledge)).decode()
        charts = [figure_view(knowledge, key).chart for key in ("recruitment", "numbers_at_age")]
        drawn = [line.plain for chart in charts for line in draw(chart, 60, 12, Palette())]
        words = unescape(re.sub(r"<style>.*</style>|<[^>]*>", "\n", html, flags=re.S))
        assert escaped([words.split("\n"), drawn, list(map(tabulate, charts))]) == []
    assert '<html lang="ru">' in html


def test_a_warning_for_an_idle_fleet_does_not_ask_for_a_larger_stock():
    game = start({"tenure": {"highest_risk": 0}}, status="developing")
    play(game, 3, measures={"effort_limit": 0})
    assert "idle-fleet" in game.knowledge.last.standing.warnings
    play(game, measures={})  # the fleet has shrunk, so the catch stays small with no rule
    (notice,) = standing_view(game.knowledge).notices
    assert notice.text == "Your warning stays while the stock is large and the catch is small."
