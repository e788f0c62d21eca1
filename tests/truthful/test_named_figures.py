"""Figures in forms, news and charts have a name and a unit, and follow from those on the desk."""

import re
from dataclasses import replace

import pytest

from finman import Game, Scenario
from finman.documents.charts.chart import Chart, Series, danger_and_target
from finman.documents.charts.palette import Palette
from finman.documents.charts.summary import summary
from finman.documents.charts.tabulate import tabulate
from finman.documents.charts.terminal import draw
from finman.fisheries.indicators import Topic
from finman.play.controller import GameController
from finman.teaching.lesson import Lesson
from finman.text import quantity
from finman.text.units import POINTS, SHARE
from finman.views.forms.budget_bar import budget_bar
from finman.views.forms.review import review_view
from finman.views.forms.steps import FORMS
from finman.views.forms.vote import vote_view
from finman.views.lab_charts import kobe_chart
from finman.views.lesson import goal_points
from finman.views.news import news
from finman.views.reports.assessment import Check, check_view
from finman.views.reports.desk import desk_view
from finman.views.reports.figures import figure_list, figure_view
from finman.views.reports.people import people_view
from finman.views.spending_charts import curve
from finman.views.wording import spending_list
from tests.truthful.games import CASES, desks, ended, every_game, knowledges
from tests.truthful.reading import read

MODERN = [case for case in CASES if case.edition == "modern"]


def modern(species):
    return knowledges(next(case for case in MODERN if case.species == species))[-1]


def test_the_likely_votes_add_up_to_the_count():
    votes = [vote_view(p.knowledge, p.draft.plan) for case in MODERN for p in desks(case)]
    assert sum(map(bool, votes)) > 10
    for vote in filter(None, votes):
        blocs = re.findall(r"([\d.]+) of (\d+)", vote.count)
        for total, parts in zip(
            re.findall(r"[\d.]+", vote.title), zip(*blocs, strict=True), strict=True
        ):
            assert float(total) == pytest.approx(1 + sum(map(float, parts)))


@every_game
def test_the_budget_bar_has_the_names_and_the_dollars_of_the_review_and_of_history(case):
    for player in desks(case):
        known, plan = player.knowledge, player.draft.plan
        portions, review = budget_bar(known, plan).portions, dict(review_view(player).money)
        assert sum(read(each.dollars).value for each in portions) == round(plan.spent)
        for each in portions[:3]:
            assert review[each.label] == each.dollars
            assert f"{each.label}: {each.dollars}" in spending_list(plan, known.budget)


def test_a_new_budget_is_told_to_the_dollar():
    told = 0
    for known in (known for case in CASES for known in knowledges(case)[1:]):
        for item in news(known, known.year - 1):
            if found := re.search(r"budget\D* (\d+%), to (\$[\w,.]+)", item.text):
                told += 1
                assert read(found[2]).value == round(known.budget)
                change = abs(known.budget / known.last.budget - 1)
                assert read(found[1]).value == pytest.approx(change, abs=0.00501)
    assert told > 10


def test_boats_that_are_rounded_to_add_up_are_the_same_in_the_form_and_in_the_news():
    """Each fleet starts with 14.67 boats, of 29 in all, and then doubles."""
    game = Game.new(Scenario(species="tuna", system="legislature", seed=7, years=8, fleets="two"))
    player = GameController.of(game)
    player.accept_post()

    def boats():
        return [read(row[1]).value for row in desk_view(game.knowledge).figures.rows[-2:]]

    for fleet in "inshore", "offshore":
        player.draft.enter(f"measures.effort_limit.{fleet}", "0.2")
    effects = [field.effect for field in FORMS["measures"](player, None).fields[:2]]
    assert [int(effect.split()[-2]) for effect in effects] == boats()
    assert sorted(boats()) == [14, 15]

    game.end_year(game.draft.plan.model_copy(update={"measures": {}}))
    before = boats()
    game.end_year(game.draft.plan)
    told = [read(item.text).value for item in news(game.knowledge, 2) if "more boats" in item.text]
    changes = [round(new / old - 1, 2) for new, old in zip(boats(), before, strict=True)]
    assert told == pytest.approx(changes)


@pytest.mark.parametrize("case", MODERN, ids=str)
def test_fishing_power_is_100_percent_where_its_words_say(case):
    known = knowledges(case)[-1]
    chart, about = (view := check_view(known, Check.POWER)).chart, view.about
    for words in about, figure_view(known, "power").about:
        assert "100% is a boat at the start of the records" in words
    assert tabulate(chart)[1][-1][1] == "100%"


def test_a_rise_in_fishing_power_is_counted_from_the_estimate_on_arrival():
    game = Game.new(Scenario(species="red-grouper", edition="modern", seed=5))
    told = []
    while not game.over and not told:
        game.end_year(game.draft.plan)
        items = news(game.knowledge, game.years_served)
        told = [i.text for i in items if re.search("now catches|fishing power", i.text)]
    rows = tabulate(check_view(game.knowledge, Check.POWER).chart)[1]
    now, first = read(rows[0][1]).value, read(rows[game.years_served][1]).value
    assert first > 1.05
    assert read(told[0]).value == pytest.approx(round(now / first - 1, 2))


def test_boats_that_are_about_to_leave_are_not_said_to_be_on_order():
    rows = figure_list(modern("red-grouper"), Topic.CATCH).rows
    assert {row.label for row in rows if "on_order" in row.key} == {"Fleet change due"}


def test_a_mood_is_in_points_out_of_100():
    known = modern("grouper")
    chart, level = people_view(known).chart, known.last.affairs.moods["minister"].level
    assert tabulate(chart)[1][0][-1] == f"{100 * level:.0f}"
    assert " out of 100" in summary(chart)
    assert "%" not in summary(chart)
    assert quantity(0.674, POINTS) == "67 out of 100"


def test_a_lesson_gives_its_goal_for_a_mood_in_points_too():
    goal = {"text": "Please them.", "figure": "mood.minister", "at_least": 0.01, "when": "always"}
    game = ended(MODERN[0]).revealed()
    lowest = min(year.bulletin.affairs.moods["minister"].level for year in game.record.years)
    ((told, _),) = goal_points(Lesson(title="Mine", goals=[goal]), game).items
    assert told.endswith(f"(you: {100 * lowest:.0f} out of 100)")


def test_the_desk_says_when_a_deadline_is_after_the_term():
    for years, late in (5, True), (40, False):
        game = Game.new(Scenario(species="hake", edition="modern", seed=5, years=years))
        game.end_year(game.draft.plan)
        assert desk_view(game.knowledge).reminders[-1].text.endswith("after your term.") == late


@every_game
def test_each_figure_on_the_desk_has_its_unit(case):
    for known in knowledges(case):
        desk = desk_view(known)
        for row, brief in zip(desk.figures.rows, desk.brief_figures.rows, strict=True):
            assert not any(re.fullmatch(r"[\d,.]+[kM]?", cell) for cell in row), row
            assert brief == row or row[1] != "unknown"


def test_an_age_is_told_as_one():
    chart = figure_view(modern("hake"), "numbers_at_age").chart
    assert re.fullmatch(r"It is lowest .* at age \d+, and highest .* at age \d+\.", summary(chart))
    assert tabulate(chart)[0][0] == "Age"


def test_a_chart_of_one_figure_on_another_names_both():
    kobe = kobe_chart([Series("Path", [0.63, 0.8], [0.91, 1.4])])
    assert summary(kobe) == (
        "It is lowest with pressure at 91% and stock at 63%, "
        "and highest with pressure at 140% and stock at 80%."
    )
    assert tabulate(kobe)[0] == ["", "stock (%)", "pressure (%)"]
    recruits = figure_view(modern("grouper"), "recruitment").chart
    assert re.search("recruits at .* and stock at", summary(recruits))


@pytest.mark.parametrize(("danger", "stock"), [(0.6, 4.0), (0.95, 0.9), (0.65, 2.6), (0.5, 1.3)])
def test_a_guide_is_named_on_its_own_line_and_beside_no_other_value(danger, stock):
    chart = Chart("", SHARE, [Series("", [0, 1], [0.7, stock])], danger_and_target(danger))
    for height in range(4, 16):
        lines = [line.plain for line in draw(chart, 58, height, Palette())]
        target, low = (next(n for n, s in enumerate(lines) if w in s) for w in ("target", "danger"))
        assert target < low or "danger, target" in lines[low]
        for row, value in (target, "100%"), (low, f"{danger:.0%}"):
            tick, drawn = re.split("[┤│]", lines[row])
            assert tick.strip() in ("", value)
            assert " " not in drawn.replace(", ", ""), "its dotted line runs through the row"


@pytest.mark.parametrize("height", [5, 7, 8, 12])
def test_a_short_chart_spends_its_rows_on_its_data(height):
    lines = draw(Chart("", SHARE, [Series("", [0, 1], [0, 2.6])]), 58, height, Palette())
    assert any(line.plain[5:].strip() for line in lines[: 1 + height // 4])
    assert max(read(line.plain).value for line in lines if "┤" in line.plain) <= 3


@pytest.mark.parametrize("dollars", [0, 100_000, 700_000])
def test_your_money_is_marked_where_it_lies_on_its_curve(dollars):
    chart = curve("", 250_000, dollars, lambda funded: funded.clip(0, 1))
    assert [guide.value for guide in chart.guides] == [dollars]
    assert chart.series[0].x[-1] == pytest.approx(max(dollars, 300_000))


def test_the_end_of_the_last_year_is_not_called_another_year():
    chart = Chart("", SHARE, [Series("", [1, 2, 3], [1, 0.9, 0.8])])
    ended = replace(chart, ended=True)
    assert [row[0] for row in tabulate(chart)[1]] == ["3", "2", "1"]
    assert [row[0] for row in tabulate(ended)[1]] == ["End", "2", "1"]
    axis = draw(ended, 58, 10, Palette())[-1].plain
    assert axis.split()[-2:] == ["2", "End"]
