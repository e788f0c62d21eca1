import re
from random import Random

import pytest

from finman import Game, Plan
from finman.documents.charts.chart import Mark, Tone
from finman.documents.html import page
from finman.fisheries.indicators import Topic
from finman.game.drafting import with_research
from finman.game.revisions import assessed_stock
from finman.institution.modern.people import Reason
from finman.text import in_language, percent
from finman.text.prose import prose
from finman.views import moods
from finman.views.briefing import briefing
from finman.views.letter import letter
from finman.views.news import news
from finman.views.report_charts import budget_chart
from finman.views.reports.assessment import Check, check_names, check_view
from finman.views.reports.desk import desk_view
from finman.views.reports.figures import figure_list, figure_view
from finman.views.reports.history import history_view, history_years
from finman.views.reports.people import people_view
from finman.views.reports.tabs import report_tabs
from finman.views.reports.yield_per_recruit import yield_map
from finman.views.wording import describe_scenario, spending_rows
from finman.views.year_by_year import account_of
from tests.modern.worlds import STILL, event
from tests.pseudo_language import escaped, pseudo_language
from tests.views.openings import modern_game

SAFE = {"tenure": {"highest_risk": 0}}


def start(species="grouper", **choices):
    return modern_game(species, rules=SAFE, **choices)


def end_year(game, research=0.4, patrols=0.3, **plan):
    knowledge = game.knowledge
    draft = Plan(enforcement=patrols * knowledge.budget, **plan)
    game.end_year(with_research(draft, research * knowledge.budget, knowledge.post.research_costs))
    return " ".join(item.text for item in news(game.knowledge, game.years_served))


def wayward(seed, species, years=10, **choices):
    """A manager who keeps changing course, and so makes news of every kind."""
    game, luck = start(species, seed=seed, events=None, **choices), Random(seed)
    for _ in range(years):
        knowledge, measures = game.knowledge, {}
        for key, measure in knowledge.post.declaration.measures.items():
            if measure.at_msy and luck.random() < 0.5:
                level = float(knowledge.known[measure.at_msy]) * luck.choice([0, 0.3, 0.8])
                measures[key] = float(measure.nearest(level))
            elif key == "rule_effort" and luck.random() < 0.5:
                measures[key] = 70
        end_year(game, luck.choice([0, 0.5, 0.5]), luck.choice([0, 0.2, 0.4]), measures=measures)
    return game


@pytest.fixture(scope="module")
def games():
    return [
        wayward(1, "seatrout", fleets="recreational", status="developing"),
        wayward(2, "anchovy", system="commission", authority=67, status="overfished"),
        wayward(3, "snapper", system="legislature", fleets="two", history="none"),
        wayward(4, "hake", 4),
        wayward(5, "yellowfin", 4),
        start("red-grouper"),
    ]


def every_report(knowledge):
    lists = [figure_list(knowledge, topic) for topic in Topic]
    return [
        report_tabs(knowledge),
        desk_view(knowledge),
        people_view(knowledge),
        [check_names(), *(check_view(knowledge, check) for check in Check)],
        [figure_view(knowledge, row.key) for figures in lists for row in figures.rows],
        yield_map(knowledge, 8, 8),
        [history_view(knowledge, None, year) for year in history_years(knowledge)],
        briefing(knowledge),
    ]


def test_the_reports_are_whole_and_hold_nothing_of_the_classic(games):
    for game in games:
        knowledge = game.knowledge
        for year in range(knowledge.year):
            for item in news(knowledge, year):
                assert re.fullmatch(r"[A-Z][^{}]+[.?!]”?", item.text)
                assert not re.search(r"\b(None|nan|inf)\b|Standing", item.text)
        assert not re.search("Honeymoon|Industry|lies within", repr(every_report(knowledge)))
        assert b"80% intervals" in page(briefing(knowledge))


def test_the_reports_are_in_the_catalogue(games):
    for game in games[1:4]:
        knowledge = game.knowledge
        with in_language(pseudo_language()):
            views = [every_report(knowledge), describe_scenario(game.record.scenario)]
            assert escaped(views) == []


def test_past_news_stays_as_it_was_told_and_needs_no_truth(games):
    record = games[1].record
    blank = {"truth": None, "secrets": None}
    years = tuple(year.model_copy(update=blank) for year in record.years)
    for year in range(1, len(years)):
        then = Game(games[1].world, record.model_copy(update={"years": years[:year]}))
        assert news(then.knowledge, year) == news(games[1].knowledge, year)


def test_all_wordings_of_a_kind_have_the_same_places():
    for cases in prose("modern_news").values():
        for case, lines in cases.items():
            assert len({frozenset(re.findall(r"{\w+}", line)) for line in lines}) == 1, case


def test_every_reason_has_words_and_several_voices():
    words, said = prose("modern_news"), set()
    for kind in ("fleet", "anglers", "conservationists", "minister"):
        said |= words[f"{kind}_says"].keys()
        assert all(len(lines) > 1 for lines in words[f"{kind}_says"].values())
    reasons = prose("people")["reasons"]
    assert said == {f"{r}_{way}" for r in Reason for way in ("up", "down") if way in reasons[r]}


def test_the_desk_draws_the_revised_path_and_the_news_tells_a_large_revision(games):
    knowledge, told = games[0].knowledge, 0
    path, *dots = desk_view(knowledge).stock.series
    target = knowledge.known["spawning_msy"]
    assert path.y == pytest.approx([e.value / target for e in assessed_stock(knowledge).values()])
    assert [each.mark for each in dots] == [Mark.DOTS] * 2
    for knowledge in (game.knowledge for game in games):
        for year in range(1, knowledge.year):
            first = knowledge.reports[year - 1].figures["spawning"].value
            revision = abs(assessed_stock(knowledge, year)[year - 1].value / first - 1)
            lines = [
                i.text for i in news(knowledge, year) if re.search("revised:|now think", i.text)
            ]
            assert [percent(revision) in line for line in lines] == [True] * (revision >= 0.12)
            told += len(lines)
    assert told


def test_a_moods_remembered_reasons_add_up_to_it(games, monkeypatch):
    monkeypatch.setattr(moods, "FELT", 0)
    game = start()
    for _ in range(4):
        end_year(game)
    knowledge = game.knowledge
    rules = knowledge.post.modern.people
    start_left = (rules.first_mood - rules.usual_mood) * (1 - rules.forgetting) ** 4
    for group in moods.groups(knowledge):
        felt = sum(moods.remembered(knowledge, group, 4).values())
        level = moods.mood(knowledge, group, 4).level
        assert rules.usual_mood + start_left + felt == pytest.approx(level, abs=0.01)


def test_a_deep_cut_is_resented_and_the_limit_stands_beside_the_fleet_at_msy():
    game = start(drift=STILL)
    assert "The fleet: “" in end_year(game, measures={"effort_limit": 20})
    fleet = people_view(game.knowledge).groups[0]
    assert fleet.trend == -1
    assert ("You cut their fishing.", Tone.DANGER) in fleet.reasons
    figures, at_msy = desk_view(game.knowledge).figures, game.knowledge.known["effort_msy"]
    assert figures.headings[2:] == ["Limit", "At MSY"]
    assert figures.rows[-1][2:] == ["20 boats", f"{at_msy:.0f} boats"]


def test_a_dilemma_waits_and_its_answer_and_setback_are_told():
    risk = {"chance": 0.999, "news": "It went wrong.", "after": 1}
    game = start(events=[event(first={"risk": risk}, certain=True)])
    end_year(game)  # the first year brings none
    assert desk_view(game.knowledge).reminders[0].text == "A dilemma waits: storm"
    told = end_year(game, answer="act")
    assert "Acted." in told
    assert "It went wrong." not in told
    assert "It went wrong." in end_year(game)
    first = history_view(game.knowledge, None, 2).paragraphs[0]
    assert (first.heading, first.text) == ("storm", "Your answer: Act.")


def test_a_plan_that_was_inherited_is_not_announced_again():
    game = start("hake")
    deadline = f"year {game.knowledge.affairs.deadline.item():.0f}"
    assert deadline in desk_view(game.knowledge).reminders[0].text
    assert deadline not in end_year(game)


def test_a_rule_a_race_and_an_investment_are_told_once():
    game = start(drift=STILL)
    cost = game.knowledge.post.investment_costs["monitoring"]
    assert "harvest rule set" in end_year(game, measures={"rule_effort": 80})
    assert "Set by the rule" in [
        p.heading for p in history_view(game.knowledge, None, 1).paragraphs
    ]
    quota = {"quota": round(float(game.knowledge.known["msy"]) / 4)}
    told = end_year(game, 0.1, measures=quota, investments={"monitoring": cost})
    assert "race" in told
    assert "tracker" in told
    assert not re.search("race|tracker", end_year(game, measures=quota))
    assert budget_chart(game.knowledge).series[-1].y == [0, cost, 0]


def test_investments_count_as_spent():
    rows = spending_rows(Plan(enforcement=100, investments={"survey_vessel": 300}), 1000)
    assert rows[-2:] == [["Survey vessel", "$300"], ["Unspent", "$600"]]


def test_the_letter_tells_how_the_job_is_lost_today():
    knowledge = start().knowledge
    *_, care, lost = letter(knowledge).paragraphs
    assert "can be wrong" in care.text
    crisis = percent(knowledge.post.rules.tenure.crisis_spawning)
    assert f"3-year mean is under {crisis}" in lost.points[1]


def test_the_desk_points_out_a_small_fleet_that_overfishes():
    game = start(events=[event(first={"effects": [{"fishing": 0.6}]}, certain=True)], drift=STILL)
    limit = {"effort_limit": round(0.8 * float(game.knowledge.known["effort_msy"]))}
    explained = []
    for answer in None, "act":
        end_year(game, measures=limit, answer=answer)
        explained.append("estimates disagree" in " ".join(desk_view(game.knowledge).figure_notes))
    known = game.knowledge.known
    assert known["effort"] < known["effort_msy"]
    assert known["pressure"] > known["pressure_msy"]
    assert explained == [False, True]


def test_a_deep_cut_turns_the_catchs_arrow_down():
    game = start()
    end_year(game, measures={"effort_limit": 20})
    stock, catch, _ = desk_view(game.knowledge).headlines
    assert stock.value == percent(game.knowledge.affairs.stock.item())
    assert (catch.label, catch.trend) == ("Catch", -1)


def test_broken_limits_are_told_in_whole_boats_and_without_the_rule():
    game = start()
    end_year(game, patrols=0.2, measures={"rule_effort": 75})
    at_sea = dict(account_of(game.record, game.world.post, 1))["At sea"]
    assert re.fullmatch(
        r"Patrols had 80% .* Licences: \d+ boats on paper, but \d+ boats at sea\.", at_sea
    )
