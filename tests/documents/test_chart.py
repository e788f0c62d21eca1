import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from finman.documents.charts.chart import Chart, Guide, Mark, Scale, Series, tick_label
from finman.documents.charts.summary import summary
from finman.documents.charts.svg import svg
from finman.documents.charts.tabulate import tabulate
from finman.text import Unit


def test_a_scale_runs_between_round_numbers():
    assert Scale.around([3, 97], 4).ticks == [0, 25, 50, 75, 100]
    assert Scale.around([-12, 31], 5).ticks == [-20, -10, 0, 10, 20, 30, 40]


@given(st.lists(st.floats(-1e18, 1e18), min_size=1, max_size=4), st.integers(2, 8))
def test_a_scale_holds_its_values_in_a_few_ticks(values, ticks):
    scale = Scale.around(values, ticks)
    slack = scale.step * 1e-6
    assert scale.low - slack <= min(values) <= max(values) <= scale.high + slack
    assert scale.low < scale.high
    assert len(scale.ticks) <= ticks + 3


def test_a_guide_is_on_the_scale_but_a_hopeless_band_runs_off_it():
    series = Series("Stock", [1], [10], [5], [1e6])
    assert Chart("", Unit("t"), [series], [Guide("target", 20)]).y_scale(4).high == 40


@pytest.mark.parametrize(
    ("value", "unit", "label"),
    [(0.025, "%", "2.5%"), (0.5, "%", "50%"), (-2.5e6, "$", "-$2.5M"), (2030, "year", "2030")],
)
def test_a_tick_says_where_it_stands(value, unit, label):
    assert tick_label(value, unit) == label


def test_a_table_gives_newest_years_first_with_ranges_and_gaps():
    told = Series("Told", [1, 2, 3], [10, math.nan, 30], [8, math.nan, 30], [12, math.nan, 30])
    assert tabulate(Chart("", Unit("t"), [told, Series("True", [3], [29])])) == (
        ["Year", "Told", "Range", "True"],
        [["3", "30", "30", "29"], ["2", "-", "-", "-"], ["1", "10", "8 to 12", "-"]],
    )


def test_a_scatter_is_tabulated_point_by_point():
    dots = Series("Years", [5e6], [200], mark=Mark.DOTS, tags=["Year 1"])
    assert tabulate(Chart("", Unit("fish"), [dots], x_unit=Unit("eggs")))[1] == [
        ["Year 1", "5M", "200"]
    ]


@pytest.mark.parametrize(
    ("years", "values", "said"),
    [
        ([-9, 0, 1], [50, 126, 119], "It falls from 126 t in year 0 to 119 t in year 1."),
        ([-9, 0], [50, 126], "It is 126 t as you arrive, and 9 years earlier it was 50 t."),
        ([-9, 0], [125, 126], "It is 126 t as you arrive, much as it used to be."),
        ([1, 2, 3], [72, 189, 84], "to 84 t in year 3. Its peak is 189 t, in year 2."),
        ([1, 2, 3], [84, 20, 84], "much as in year 1. Its low is 20 t, in year 2."),
        ([1, 2, 3], [72, 90, 84], "to 84 t in year 3."),
    ],
)
def test_a_summary_is_about_the_term_and_tells_a_large_swing(years, values, said):
    assert summary(Chart("", Unit("t"), [Series("Stock", years, values)])).endswith(said)


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ([20] * 11, ("over", "100")),
        ([20] * 8 + [53] * 3, ("over first", "0")),
        ([53] * 11, ("under", "100")),
    ],
)
def test_a_guides_label_keeps_clear_of_the_line(values, place):
    line = Series("Stock", range(11), values)
    chart = Chart("", Unit("t"), [line], [Guide("target", 50)], y_span=(0, 100))
    assert re.search(r'class="([a-z ]+)" x="(\d+)%"[^>]*>target', svg(chart)).groups() == place


@pytest.mark.parametrize(
    ("last", "said"), [(9, "The 2 lines end between 7 t and 9 t."), (7, "Every line ends at 7 t.")]
)
def test_a_crowds_summary_says_where_its_lines_end(last, said):
    lines = [Series("", [1, 2], [5, 7]), Series("", [1, 2], [5, last])]
    assert summary(Chart("", Unit("t"), lines, legend=False)) == said
