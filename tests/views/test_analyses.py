"""The manual's own reports: the yield table's marks, stable ages, a production model, research."""

import numpy as np
import pytest

from finman import Game, Plan, Scenario
from finman.fisheries.catalogue import parse_species
from finman.views.analyses import analyses, production_model, programme_history, stable_ages
from finman.views.reports.yield_per_recruit import yield_map
from finman.views.spending_charts import line_chart
from tests.fisheries.classic.pond import POND
from tests.game.games import play
from tests.views.openings import classic_game, modern_game

EXACT = {"research": {"least_error": 0}}


def marked(game, measures, rows=12):
    view = yield_map(game.knowledge, 9, rows, Plan(measures=measures))
    cells = (
        (row.label, *each)
        for row in view.rows
        for each in zip(view.pressures, row.cells, strict=True)
    )
    return view, {"".join(cell.brackets): (age, f) for age, f, cell in cells if any(cell.brackets)}


@pytest.mark.parametrize("rows", [2, 3, 12])
def test_the_yield_table_marks_last_year_and_this_years_limits(rows):
    view, marks = marked(classic_game(EXACT), {"effort_limit": 0.2, "first_capture": 7}, rows)
    assert marks == {"[]": ("class 4", "0.3"), "<>": ("class 7", "0.2")}
    assert view.marks == (
        "[ ] Last year: F 0.276, from class 4.",
        "< > Your limits: F 0.2, from class 7.",
    )
    assert len(view.rows) <= rows


def test_one_cell_can_have_both_marks_and_a_quota_alone_has_none():
    game = classic_game(EXACT)
    assert marked(game, {"effort_limit": 0.28})[1] == {"[>": ("class 4", "0.3")}
    assert marked(game, {"quota": 1e6})[1] == {"[]": ("class 4", "0.3")}


def test_the_planned_pressure_counts_closures_other_fleets_and_licences():
    closed, _ = marked(classic_game(), {"effort_limit": 0.4, "closed_months": 3})
    assert "Your limits: F 0.3," in closed.marks[1]
    # Inshore boats fish four of the ten classes, and the others go on at 0.276.
    two, _ = marked(classic_game(EXACT, fleets="two"), {"effort_limit.inshore": 0.1})
    assert "Your limits: F 0.206," in two.marks[1]
    game = modern_game()
    known = game.knowledge.known
    licensed, _ = marked(game, {"effort_limit": 50})
    pressure = 50 / known["effort_msy"] * known["pressure_msy"]
    assert f"Your limits: F {pressure:.3g}," in licensed.marks[1]


def test_an_unmeasured_pressure_is_not_marked():
    game = play(classic_game(), research=0, programmes={})
    assert marked(game, {})[1] == {}


def test_a_settled_stock_has_its_stable_ages_and_a_spared_one_would_grow_older():
    game = classic_game(EXACT)
    now, stable = stable_ages(game.knowledge)[0].series
    assert stable.y == pytest.approx(now.y)
    now, stable = stable_ages(play(game, measures={"effort_limit": 0}).knowledge)[0].series
    unfished = np.exp(-0.2 * np.arange(12))
    assert stable.y == pytest.approx(unfished / unfished.sum())
    assert stable_ages(classic_game(history="sketchy").knowledge)[0].empty


def test_the_production_model_finds_the_schaefer_stock_behind_a_history():
    effort, catch, stock = [5, 10, 20, 30, 40, 45, 40, 25, 10, 10, 15, 20], [], 900.0
    for boats in effort:
        catch.append(0.01 * boats * stock)
        stock += 0.5 * stock * (1 - stock / 1000) - catch[-1]
    history = {"fully-exploited": {"catch": catch, "effort": effort}}
    game = Game.new(Scenario(seed=1), species=parse_species(POND | {"history": history}, "pond"))
    chart, about = production_model(game.knowledge)
    assert "peaks at 125 kg with 25 boats" in about
    assert chart.series[0].x == pytest.approx(effort)


@pytest.mark.parametrize(
    ("history", "words"),
    [
        ("complete", "changed too little"),
        ("very-sketchy", "changed too little"),
        ("none", "8 years"),
    ],
)
def test_no_curve_is_drawn_through_years_that_cannot_show_one(history, words):
    chart, about = production_model(classic_game(history=history).knowledge)
    assert words in about
    assert len(chart.series) == 1


def test_each_programmes_money_is_charted_with_what_none_received():
    game = play(classic_game(), research=90_000, programmes={"surveys": 70_000})
    game = play(game, research=30_000, programmes={"economics": 30_000})
    lines = [list(line.y) for line in programme_history(game.knowledge)[0].series]
    assert lines == [[0, 0], [70_000, 0], [0, 0], [0, 30_000], [0, 0], [20_000, 0]]


def test_only_the_analyses_that_suit_a_game_are_offered():
    assert set(analyses(classic_game().knowledge)) == {"programmes", "stable_ages", "schaefer"}
    assert set(analyses(modern_game().knowledge)) == {"programmes", "stable_ages"}
    assert set(analyses(classic_game(species="yellowfin").knowledge)) == {"programmes"}


@pytest.mark.parametrize(("influence", "favour"), [(0, 0.6), (0.1, 0.75), (-0.2, 0.3)])
def test_unspent_money_counts_as_influence_as_the_form_foretells(influence, favour):
    game = classic_game({"score": {"surplus_influence": influence}})
    plan = Plan(research=300_000, programmes={"surveys": 300_000}, development=200_000)
    curve = line_chart(game.knowledge, plan, "development").series[0]
    game.end_year(plan)
    assert game.record.years[0].secrets.attributes[3] == pytest.approx(favour)
    assert np.interp(200_000, curve.x, curve.y) == pytest.approx(favour**0.7774211)
    assert ("surplus_influence" in game.world.rules.model_dump()["score"]) == bool(influence)
