import pytest

from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import shipped_names
from finman.game.drafting import carried_forward
from finman.views.glossary import search, terms, terms_in
from finman.views.report_charts import figure_chart
from finman.views.spending_charts import line_chart
from tests.teaching.playing import new_game


def names(found):
    return [term.name for term in found]


def test_names_fit_the_list_and_no_word_has_two_meanings():
    words = [word.lower() for term in terms() for word in {term.name.lower(), *term.also}]
    assert [word for word in words if words.count(word) > 1] == []
    assert [name for name in names(terms()) if len(name) > 24] == []


@pytest.mark.parametrize(
    ("query", "name"),
    [("f", "Fishing pressure"), (" CPUE ", "Catch rate"), ("npv", "Present value (NPV)")],
)
def test_an_exact_name_comes_first(query, name):
    assert search(query)[0].name == name


def test_terms_are_found_on_a_screen_in_order_and_as_whole_words():
    screen = "Kobe plot of fish, stockings and quotas: 0.2 F"
    assert names(terms_in(screen)) == ["Kobe plot", "Quota", "Fishing pressure"]


@pytest.mark.parametrize("species", shipped_names())
@pytest.mark.parametrize("edition", ["classic", "modern"])
def test_every_measure_has_a_term(species, edition):
    measures = World.create(
        Scenario(species=species, edition=edition)
    ).post.declaration.measures.values()
    assert [measure.label for measure in measures if not terms_in(measure.label)] == []


@pytest.mark.parametrize("species", shipped_names())
def test_the_glossary_knows_the_name_of_every_line_on_a_chart(species):
    knowledge = new_game(species).knowledge
    charts = [figure_chart(knowledge, key) for key in knowledge.post.declaration.indicators]
    charts.append(line_chart(knowledge, carried_forward(knowledge), "enforcement"))
    names = {guide.label for chart in charts for guide in chart.guides} - {"you"}
    assert "target" in names
    assert [name for name in names if not terms_in(name)] == []
