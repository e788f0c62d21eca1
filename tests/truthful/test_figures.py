"""One thing has one figure, and no figure is impossible, in any year of any game in the sample."""

import math
import re
from collections import Counter
from html import unescape
from types import SimpleNamespace

import pytest

from finman.documents.charts.tabulate import tabulate
from finman.documents.document import Grid, Section
from finman.fisheries.indicators import Topic
from finman.terminal.reports.topic import _drawn
from finman.text.units import ANGLERS, BOATS, PEOPLE, YEAR
from finman.views.briefing import briefing
from finman.views.forms.review import review_view
from finman.views.forms.steps import FORMS
from finman.views.harbour import harbour_view
from finman.views.news import news
from finman.views.reports.assessment import Check, check_view
from finman.views.reports.desk import desk_view
from finman.views.reports.figures import figure_list, figure_view
from finman.views.reports.people import people_view
from finman.views.reports.standing import standing_view
from finman.views.reports.tabs import report_tabs
from finman.views.status import status_view
from finman.views.wording import year_summary
from finman.web.drawing import render
from finman.web.pages.frame import game_frame
from finman.web.pages.reports import report_page
from tests.truthful.games import CASES, FITTED, desks, ended, every_game, knowledges
from tests.truthful.reading import listed, read


def assert_distinct(labels):
    assert [label for label, count in Counter(labels).items() if count > 1] == []


def topics(knowledge):
    return [tab.key for tab in report_tabs(knowledge) if isinstance(tab.key, Topic)]


def grids(blocks):
    for block in blocks:
        if isinstance(block, Section):
            yield from grids(block.blocks)
        elif isinstance(block, Grid):
            yield block


def years_with_truth(case):
    """What was known after each year, from year 0, and that year's true figures."""
    record = ended(case).revealed().record
    truths = [year.truth.figures for year in (record.history[-1], *record.years)]
    return zip(knowledges(case), truths, strict=True)


# No two rows share a label


@every_game
def test_no_two_rows_of_a_table_or_a_form_share_a_label(case):
    player = desks(case)[-1]
    known, review = player.knowledge, review_view(player)
    for grid in desk_view(known).figures, *grids(briefing(known).sections):
        assert_distinct(row[0] for row in grid.rows)
    for step in FORMS.keys() & player.steps:
        if player.offers(step):
            assert_distinct(field.label for field in FORMS[step](player, None).fields)
    assert_distinct(measure.label for measure in review.measures)
    assert_distinct(name for name, _ in review.money)


@every_game
def test_the_pages_name_each_figure_of_a_report(case):
    player = desks(case)[-1]
    for topic in topics(player.knowledge):
        page = report_page(SimpleNamespace(form={"tab": topic}), player)
        html = render(page.template, {**game_frame(player), **page.values, "steps": ()})
        labels = re.findall(r'&amp;item=[^"]*"[^>]*><span>([^<]*)</span>', html)
        assert len(labels) == len(page.values["figures"].rows)
        assert_distinct(map(unescape, labels))


@every_game
def test_the_terminal_names_each_figure_of_a_report(case):
    known = knowledges(case)[-1]
    for topic in topics(known):
        labels, heading = [], ""
        for row in figure_list(known, topic).rows:
            *above, line = _drawn(row).plain.removesuffix(row.value).rstrip().splitlines()
            heading = above[0] if above else heading if line.startswith(" ") else line
            labels.append((heading, line))
        assert_distinct(labels)


# Parts add to their totals


def sums_among(truths):
    """Found from the truth, and not from what the fishery declares."""
    keys = truths[0]
    candidates = [("removals", ["catch", "foreign_catch"])]
    for key in keys:
        name, dot, fleet = key.partition(".")
        candidates.append((key, [k for k in keys if k.startswith(f"{key}.")]))
        candidates.append(
            (key, [k for k in keys if re.fullmatch(rf"{name}_of_\w+{dot}{fleet}", k)])
        )
        if name == "capacity":
            states = "thriving", "borrowing", "cutting_back", "failed"
            candidates.append((key, [f"{state}{dot}{fleet}" for state in states]))
    for total, parts in candidates:
        if len(parts) > 1 and keys.keys() >= {total, *parts}:
            found = [(truth[total], sum(truth[part] for part in parts)) for truth in truths]
            # A mean of no fish, or of one fleet's, may equal a sum by chance.
            if all(math.isclose(*pair, rel_tol=1e-6, abs_tol=1e-9) for pair in found):
                yield total, parts


@every_game
def test_parts_add_to_their_totals_as_they_are_shown(case):
    years = list(years_with_truth(case))
    sums = list(sums_among([truth for _, truth in years]))
    if len(years[0][0].post.declaration.fleets) > 1:
        assert "catch" in dict(sums)
    for known, _ in years:
        shown = listed(known)
        for total, parts in sums:
            if shown.keys() >= {total, *parts}:
                whole, *each = figures = [read(shown[key]) for key in (total, *parts)]
                gap = abs(whole.value - sum(part.value for part in each))
                told = {key: shown[key] for key in (total, *parts)}
                assert gap <= 0.5001 * max(figure.place for figure in figures), (known.year, told)


@every_game
def test_the_money_under_review_adds_to_the_budget(case):
    for player in desks(case):
        lines = [row for row in review_view(player).money if not row[0].startswith(" ")]
        assert sum(read(dollars).value for _, dollars in lines) == round(player.knowledge.budget)


# A figure that is shown twice agrees


@every_game
def test_the_desk_agrees_with_the_reports_and_with_itself(case):
    for known in knowledges(case):
        desk, shown, declaration = desk_view(known), listed(known), known.post.declaration
        tiles = {tile.label: tile.value for tile in desk.headlines}
        table = {row[0]: row[1] for row in desk.figures.rows}
        for key in declaration.whole_catch, "profit":
            name = declaration.indicators[key].label
            assert table[name] == tiles.get(name, "unknown")
            assert table[name] == shown.get(key, table[name])
        if "Stock" in tiles:
            told = harbour_view(known).description, *status_view(known).essentials[:1]
            told += (desk.stock.title,) if known.affairs else ()
            assert {re.search(r"[\d,]+%", words)[0] for words in told} == {tiles["Stock"]}


@every_game
def test_a_figure_agrees_with_its_chart_and_with_the_briefing(case):
    known = knowledges(case)[-1]
    shown, figures = listed(known), known.post.declaration.indicators
    printed = {
        (topic.title, row[0]): row[1]
        for topic in briefing(known).sections[-1].blocks
        for row in topic.blocks[0].rows
    }
    for key in shown.keys() & figures.keys():
        assert printed[figures[key].topic.label, figures[key].full_label] == shown[key]
        latest = tabulate(figure_view(known, key).chart)[1][0][1]
        assert read(latest).value == read(shown[key]).value, key


@every_game
def test_a_catch_in_the_news_is_the_one_on_the_desk(case):
    for known in knowledges(case)[1:]:
        catch = listed(known).get(known.post.declaration.whole_catch)
        for item in news(known, known.year - 1):
            if told := re.search(
                r"(?:Landings|catch) (?:rose|fell).* to (.*)|you caught (.*)", item.text
            ):
                assert read(told[1] or told[2]).value == read(catch).value, item.text


@pytest.mark.parametrize("case", [case for case in CASES if case.nations > 1], ids=str)
def test_a_nation_sees_the_catch_that_the_commission_judges(case):
    for known, truth in list(years_with_truth(case))[1:]:
        assert read(listed(known)["catch"]).value == pytest.approx(float(f"{truth['catch']:.3g}"))


@every_game
def test_a_limit_is_written_alike_wherever_it_is_shown(case):
    for player in desks(case)[1:]:
        known = player.knowledge
        in_force = dict(line.split(": ") for line in desk_view(known).in_force)
        printed = {row[0]: row[1] for row in briefing(known).sections[-2].blocks[0].rows}
        summary = year_summary(known.post.declaration, known.served[-1])[0][1]
        helps = {field.label: field.help for field in FORMS["measures"](player, None).fields}
        for label, value in in_force.items():
            assert printed[label] == value
            assert f"{label}: {value}" in summary
            assert "In force: " not in helps.get(label, "") or f"In force: {value}." in helps[label]
        for measure in review_view(player).measures:
            if "was " in measure.change:
                assert measure.value != in_force[measure.label]
                assert measure.change.endswith(f"was {in_force[measure.label]})")


@every_game
def test_a_form_gives_the_level_at_msy_as_the_reports_do(case):
    for player in desks(case):
        known, shown = player.knowledge, listed(player.knowledge)
        for key, measure in known.post.declaration.measures.items():
            if measure.kind == "effort" and measure.at_msy in shown:
                form = FORMS["measures"](player, f"measures.{key}")
                effect = next(each.effect for each in form.fields if each.key == form.chosen_key)
                told = re.findall(r"MSY(?:\):|, each:|:| at) (\S+)", f"{form.lead} {effect}")
                assert {read(each).value for each in told} <= {read(shown[measure.at_msy]).value}


# No figure passes what is possible


@every_game
def test_no_figure_is_physically_impossible(case):
    species = ended(case).game.world.species
    gears = (
        {gear.key: gear for gear in getattr(species, "gears", ())} if case.species == "hake" else {}
    )
    for known in knowledges(case):
        shown, declaration = listed(known), known.post.declaration
        value = {key: read(words).value for key, words in shown.items()}
        for key in value.keys() & declaration.indicators.keys():
            name, _, fleet = key.partition(".")
            unit = declaration.indicators[key].unit
            assert value[key] >= 0 or re.match(
                "profit|growth|on_order|present|age_at_zero", name
            ), key
            assert unit not in (BOATS, ANGLERS, PEOPLE) or value[key] == round(value[key]), shown[
                key
            ]
            if name == "effort":
                wanted = value.get(key.replace("effort", "capacity"), math.inf)
                assert value[key] <= wanted + 1.001 * read(shown[key]).place  # rounded to add up
            if fleet in gears:
                most = {"days": gears[fleet].days, "days_msy": 365}.get(name, math.inf)
                assert value[key] <= (len(gears[fleet].vessels) if unit == BOATS else most), key
        if stock := {
            "hake": "biomass",
            "red-grouper": "population",
            "guyana-shrimp": "population",
        }.get(case.species):
            assert value.get("spawning", 0) <= value.get(stock, math.inf)
        assert value.get("optimum_share", 0) <= 1
        if "foreign_catch" in value:
            assert value["foreign_catch"] <= species.fleets.foreign_quota
        for fleet, gear in gears.items() if known.served else ():
            kinds = "capacity", "dormant", "bought"
            assert sum(value[f"{kind}.{fleet}"] for kind in kinds) == len(gear.vessels)


@every_game
def test_no_figure_is_over_a_limit_that_was_enforced(case):
    for known in knowledges(case)[1:]:
        if known.last.patrol_cover == 1 and known.post.authority == 100 and not known.commission:
            shown = listed(known)
            for key, limit in known.measures.items():
                capped = known.post.declaration.measures[key].restrains
                if capped in shown and capped != "bag":
                    figure = read(shown[capped])
                    assert figure.value <= limit + 0.5001 * figure.place, (known.year, key)


@pytest.mark.parametrize("case", [case for case in CASES if case.edition == "classic"], ids=str)
def test_a_corrected_range_still_holds_the_truth(case):
    for known, truth in years_with_truth(case):
        for key, (value, low, high) in known.reports[known.year - 1].figures.items():
            slack = 1e-5 * max(abs(low), abs(high)) + 1e-9
            assert low - slack <= min(value, truth[key]), (known.year, key)
            assert max(value, truth[key]) <= high + slack, (known.year, key)


@every_game
def test_a_figure_over_its_limit_is_explained_by_the_difference_that_is_shown(case):
    for known in knowledges(case)[1:]:
        desk, measures = desk_view(known), known.post.declaration.measures
        limits = {measures[key].full_label: limit for key, limit in known.measures.items()}
        for note in desk.figure_notes:
            if told := re.match(r"(.*): the figure of (.*) includes about (.*) over the", note):
                fished, over = read(told[2]), read(told[3])
                assert fished.value - over.value == pytest.approx(limits[told[1]], abs=fished.place)
                assert known.last.patrol_cover < 1 or known.post.authority < 100


# Years


@pytest.mark.parametrize("case", [case for case in CASES if case.species == FITTED], ids=str)
def test_a_fitted_fishery_is_told_in_calendar_years(case):
    player = desks(case)[2]
    known, desk = player.knowledge, desk_view(player.knowledge)
    assert status_view(known).year.endswith("(1992)")
    assert (desk.news_title, review_view(player).end_label) == (
        "News of year 1991",
        "End year 1992",
    )
    rows = [row for topic in topics(known) for row in figure_list(known, topic).rows]
    charts = [desk.stock, *(figure_view(known, row.key).chart for row in rows)]
    if known.affairs:
        charts += [people_view(known).chart, *(check_view(known, each).chart for each in Check)]
    else:
        charts.append(standing_view(known).chart)
    for chart in charts:
        assert chart.x_unit == YEAR
        assert all(1967 <= year <= 1992 for line in chart.series for year in line.x), chart.title
        assert 1967 <= chart.x_span[0] < chart.x_span[1] <= 2010, chart.title
