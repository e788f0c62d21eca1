"""Nothing that an ending or a debrief shows is false, and no figure is shown in two ways."""

import re
from decimal import Decimal
from functools import cache
from itertools import chain
from math import isnan, nan
from statistics import fmean
from unittest.mock import patch

import pytest

from finman import Game, Scenario
from finman.documents.charts.chart import Chart
from finman.documents.charts.summary import summary
from finman.documents.charts.tabulate import tabulate
from finman.documents.document import Entries, Grid, Points, Section
from finman.engine.commons.world import Commons
from finman.engine.strategies import STRATEGIES, one_limit
from finman.engine.world import World
from finman.game.mark import mark_of
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.play.controller import GameController
from finman.teaching.breaches import Breach
from finman.teaching.findings import findings
from finman.teaching.replays import luck
from finman.text.prose import prose
from finman.text.units import YEAR
from finman.views.debrief import Debrief
from finman.views.ending import ending_view
from finman.views.findings import breach_text, finding_text
from finman.views.report_charts import stock_chart
from finman.views.reports.standing import standing_view
from tests.modern.test_debrief import CREEPING, RULE, TENURED, finished
from tests.modern.worlds import STILL, modern
from tests.teaching.playing import new_game, play
from tests.truthful.claims import CLAIMS, Facts
from tests.truthful.games import CASES, FITTED, ended, knowledges

SPANS = r"years? ((?:\d+(?:–\d+)?(?:, and |, | and )?)+)"


def left_alone(game, **changes):
    while not game.over:
        game.end_year(game.draft.plan.model_copy(update=changes))
    return game


def modern_world(species="grouper", seed=11, years=8, **choices):
    return World.create(
        Scenario(species=species, seed=seed, edition="modern", years=years, **choices)
    )


def by_strategy(name, species="grouper", **choices):
    strategy = {**STRATEGIES, "one-limit": one_limit}[name]
    return new_game(species, **{"years": 8, **choices}).played_by(strategy, name)


HAKE_LIMITS = {"days_limit.trawl": 150, "hours_limit.trawl": 10, "size_limit.trawl": 20}
# Ways of playing that the sample's restless player lacks.
PLANTED = {
    "a sea with a successor": lambda: left_alone(
        NationGame(Sea.begin(Commons.create(modern_world(), 4)), 0)
    ),
    "the steward is dismissed too": lambda: left_alone(
        Game.begin(modern_world("hake", seed=2, status="overfished", authority=33))
    ),
    "hake with few patrols": lambda: left_alone(
        Game.begin(modern_world("hake", seed=4, years=2)), measures=HAKE_LIMITS, enforcement=30_000
    ),
    "one limit": lambda: finished({"effort_limit": 130}, drift=CREEPING, years=8),
    "good years hide the harm": lambda: left_alone(
        Game.begin(modern_world("snapper", seed=9, years=4, fleets="recreational"))
    ),
    "only an audit warns": lambda: left_alone(
        Game.begin(modern_world()), measures={"effort_limit": 125}
    ),
}
FINDINGS_ONLY = {
    "blind": lambda: finished({"effort_limit": 130}, drift=CREEPING, surveys=False),
    "misled": lambda: left_alone(Game.begin(modern_world("red-grouper", seed=3, years=4))),
    "a race": lambda: finished({"quota": 900_000}, drift=STILL, years=5),
    "timid": lambda: finished({"effort_limit": 30}, drift=STILL, years=8),
    "timid and blind": lambda: left_alone(
        Game.begin(modern(drift=STILL, years=8, rules=TENURED)),
        measures={"effort_limit": 30},
        programmes={},
        research=0,
    ),
    "a rule": lambda: finished(RULE, drift=CREEPING, years=8),
    "a late cut": lambda: play(new_game(years=8), {4: {"effort_limit": 0.2}}),
    "steward": lambda: by_strategy("steward", status="overfished"),
    "closed": lambda: by_strategy("moratorium"),
    "meddler": lambda: by_strategy("meddler", "snapper", years=12),
    "neighbours": lambda: by_strategy("steward", "tuna", authority=33),
}
GAMES = {str(case): lambda case=case: ended(case).game for case in CASES} | PLANTED
every_debrief = pytest.mark.parametrize("name", GAMES)


@cache
def game_called(name):
    return (GAMES | FINDINGS_ONLY)[name]()


@cache
def pages(name):
    """The blocks of the ending and of each part of the debrief, with sections unfolded."""
    game = game_called(name)
    with patch("finman.teaching.replays.OTHER_WEATHERS", 4):
        debrief, end = Debrief(game), ending_view(GameController.of(game))
        parts = {str(key): debrief.part(key).blocks for key in debrief.parts}
    parts["ending"] = [end.outcome, end.verdict, *end.blocks, end.chart]
    return {key: list(unfolded(blocks)) for key, blocks in parts.items()}


def unfolded(blocks):
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from unfolded(block.blocks)


def words(blocks):
    def texts(block):
        match block:
            case str():
                return [block]
            case Points():
                return [text for text, _ in block.items]
            case Entries():
                return [text for _, text in block.parts]
            case Section():
                return [block.title]
        return []

    return "\n".join(text for block in blocks for text in texts(block))


def tables(blocks):
    """Each as {row: {heading: cell}}."""
    grids = (block for block in blocks if isinstance(block, Grid))
    return [{row[0]: dict(zip(g.headings, row, strict=True)) for row in g.rows} for g in grids]


def years_in(text, game):
    """Those of the game that "2 and 4–6" stands for."""
    zero = getattr(game.world.post.declaration, "year_zero", 0)
    spans = ([int(end) - zero for end in span.split("–")] for span in re.findall(r"[\d–]+", text))
    return [year for span in spans for year in range(span[0], span[-1] + 1)]


def shares_in(text):
    return [float(each.replace(",", "")) / 100 for each in re.findall(r"(-?[\d,.]+)%", text)]


def number(text):
    digits, size = re.match(r"(-?[\d.]+)(k|M|bn)?", re.sub(r"[$,]", "", text)).groups()
    return Decimal(digits) * {None: 1, "k": 10**3, "M": 10**6, "bn": 10**9}[size]


def about(shares):
    return pytest.approx(shares, abs=0.0051, rel=1e-5)


@every_debrief
def test_no_two_rows_share_a_label(name):
    for block in (block for blocks in pages(name).values() for block in blocks):
        labels = []
        if isinstance(block, Grid):
            labels = [block.headings, [row[0] for row in block.rows]]
        elif isinstance(block, Entries):
            labels = [[heading for heading, _ in block.parts]]
        elif isinstance(block, Chart):
            labels = [[series.label for series in block.series]]
        assert all(len(set(each)) == len(each) for each in labels)


@every_debrief
def test_a_mark_is_one_figure_and_the_sum_of_its_parts(name):
    game, shown = game_called(name), pages(name)
    marks = [t for key in ("ending", "findings") for t in tables(shown[key]) if "Mark" in t]
    assert len(marks) == (2 if game.record.rules.modern else 0)
    for table in marks:
        *parts, total = table.values()
        assert table == marks[0]
        assert float(total["You"]) == mark_of(game)
        for column in "You", "Steward", "Out of":
            assert sum(number(part[column]) for part in parts) == number(total[column])
            assert all(0 <= number(part[column]) <= number(part["Out of"]) for part in parts)


@every_debrief
def test_the_advice_on_the_mark_fits_the_game(name):
    game, shown = game_called(name), pages(name)
    if not game.record.rules.modern:
        return
    said, (marks,) = words(shown["ending"]), tables(shown["ending"])
    stewards_fate = re.search(r"The steward (served|was dismissed)", words(shown["rivals"]))[1]
    assert ("keep the job" in said) == (bool(game.record.dismissals) and stewards_fate == "served")
    assert ("The steward was dismissed" in said) == (stewards_fate != "served")
    del marks["Mark"]
    earned = [float(row["You"]) / float(row["Out of"]) for row in marks.values()]
    if most := re.search(r"no part can earn more than (\d+)%", said):
        assert max(earned) == pytest.approx(int(most[1]) / 100, abs=0.011)
    if "close to the steward" in said:
        assert min(earned) > 0.7
    if "let the fleet earn more" in said:
        assert tables(shown["rivals"])[0]["Profit, discounted"]["You"] in said


@every_debrief
def test_the_scorecard_agrees_with_the_years_and_the_ending(name):
    game, shown = game_called(name), pages(name)
    (card,), truth = tables(shown["rivals"]), Facts(game)
    served = re.match(r"Dismissed in year (\d+)|Served the full term of (\d+)", shown["ending"][0])
    assert card["Years served"]["You"] == (served[1] or served[2])
    assert words(shown["years"]).count("You were dismissed.") == bool(served[1])
    fates = re.findall(r"served the full term|dismissed in year (\d+)", words(shown["rivals"]))
    years = [years_in(fate, game)[0] if fate else game.record.scenario.years for fate in fates]
    assert list(card["Years served"].values())[2:] == list(map(str, years))
    (left,) = (row["You"] for label, row in card.items() if label.startswith("Stock left"))
    assert re.findall(r"The stock ended at (\S+)", words(shown["years"]))[-1] == left
    assert shares_in(left) == about([truth.left(truth.years[-1])])
    large = not served[1] and truth.left(truth.years[-1]) >= 0.9
    overfished = truth.overfished(truth.years[-1])
    assert ("healthy stock" in shown["ending"][1]) == (large and not overfished)
    assert ("one of overfishing" in shown["ending"][1]) == (large and overfished)
    for table in tables(shown["ending"]) if "Years served" in tables(shown["ending"])[0] else ():
        for who in "You", "Steward":
            assert [row[who] for row in table.values()] == [row[who] for row in card.values()]


@every_debrief
def test_the_years_repeat_the_desk_and_name_the_catch_as_it_does(name):
    game, shown = game_called(name), pages(name)
    accounts = [dict(block.parts) for block in shown["years"] if isinstance(block, Entries)]
    for year, account in zip(game.record.years, accounts, strict=True):
        seen = game.knowledge.reports[year.year - 1].figures
        if {"pressure", "pressure_msy"} <= seen.keys():
            told = seen["pressure"].value / seen["pressure_msy"].value
            assert shares_in(account["You saw"])[-2] == about(told)
        catch = sum(year.truth.figures.get(key, 0) for key in ("catch", "foreign_catch"))
        said = re.search(r"the catch was (\S+)", account["In truth"])[1]
        assert float(number(said)) == pytest.approx(catch, rel=0.006, abs=1e-4)
    assert ("Home catch a year" in tables(shown["rivals"])[0]) == name.startswith("red-grouper")


@every_debrief
def test_a_dismissal_is_explained_by_figures_that_would_cause_it(name):
    rules, said = game_called(name).record.rules.tenure, pages(name)["findings"][0]
    cause = re.match(r"Dismissed[^:]*: ([a-z ]+)|", said)[1]
    if cause == "lost support":
        support, needed = re.findall(r"0\.\d+", said)
        assert float(support) <= float(needed) == rules.support_needed
    elif cause == "stock crisis":
        stock, pressure, _ = shares_in(said)
        assert stock <= rules.crisis_spawning + 0.005
        assert pressure >= 1 or "more spawning" in said
    elif cause == "idle fleet":
        stock, fished, _ = shares_in(said)
        assert stock >= rules.idle_spawning > fished
    else:
        assert said.startswith("Served")


@pytest.mark.parametrize("name", [name for name in GAMES if "nations" in name or " sea " in name])
def test_a_sea_has_one_steward_and_its_nations_add_up(name):
    shown = pages(name)
    (card,), (took, stocks, catches, profits) = tables(shown["rivals"]), tables(shown["sea"])
    for future, who in ("As played", "You"), ("All cooperate", "Steward"):
        left, catch, profit = (row[who] for row in list(card.values())[2:5])
        assert stocks[future]["Stock left"] == left
        assert number(catches[future]["Your catch"]) == number(catch)
        assert profits[future]["Your profit"] == profit
    *_, total = catches["As played"].values()
    assert sum(number(row["Caught"]) for row in took.values()) == number(total)


@every_debrief
def test_every_page_names_the_same_years_of_overfishing(name):
    game, shown = game_called(name), pages(name)
    true = [year.year for year in game.record.years if Facts(game).overfished(year)]
    for said in words(shown["findings"]).splitlines():
        if lists := re.findall(
            rf"(?:overfishing (?:in|of)|allowed it in|n overfished in) {SPANS}", said
        ):
            assert years_in(lists[-1], game) == true or " of the years " in said
    said = words(shown.get("knowable", ())).partition("\n")[0]
    if said and " of the years " not in said:
        every, *halves = [years_in(each, game) for each in re.findall(SPANS, said)] or [[]]
        assert every == true == sorted(year for half in halves for year in half)
    if said:
        assert "over 110% of the MSY level" in said
    if len(true) > 1:
        assert re.search(r"overfish|past its MSY", words(shown["findings"][1:2]))
        assert "counts as overfishing here if" in words(shown["findings"])
    errors = re.findall(r"were wrong by (?:only )?(\S+)", words(chain(*shown.values())))
    assert len(set(errors)) <= 1


@every_debrief
def test_hindsight_knows_what_warnings_the_player_had(name):
    game, truth = game_called(name), Facts(game_called(name))
    said = words(pages(name).get("knowable", ())).partition("\n")[0]
    for spans, claim in re.findall(rf"When you decided {SPANS}, ([^.]+)", said):
        for year in (truth.years[number - 1] for number in years_in(spans, game)):
            assert truth.shown(year) == ("above its MSY level" in claim)
            assert truth.warned(year) == (not claim.endswith("did not show overfishing"))


@every_debrief
def test_the_stock_has_one_start_one_end_and_one_figure_for_each_year(name):
    game, shown = game_called(name), pages(name)
    truth, zero, said = Facts(game), game.world.post.calendar(0), words(shown["years"])
    true = [*map(truth.stock, truth.years), truth.left(truth.years[-1])]
    stocks = re.findall(r"The stock (?:began the year|ended) at (\S+)", said)
    assert shares_in(" ".join(stocks)) == about(true)
    for ends in re.findall(r"stock (?:went )?from (\S+) to (\S+)", words(shown["findings"])):
        assert ends == (stocks[0], stocks[-1])
    by_year = dict(zip([*(str(zero + y.year) for y in truth.years), "End"], stocks, strict=True))
    for table in tables(shown.get("knowable", ())):
        column = {label.removeprefix("Year "): row["True"] for label, row in table.items()}
        assert {str(zero + 1), "End"} <= column.keys()
        assert column.items() <= by_year.items()
    for chart in (b for b in chain(*shown.values()) if isinstance(b, Chart) and b.x_unit == YEAR):
        if own := [s for s in chart.series if list(s.y) == pytest.approx(true)]:
            assert list(own[0].x) == list(range(zero + 1, zero + len(true) + 1))
            assert shares_in(summary(chart)) == about([true[0], true[-1]])
        else:
            assert "danger" not in [guide.label for guide in chart.guides]
        years = [int(row[0]) for row in tabulate(chart)[1] if row[0] != "End"]
        assert zero < min(years) <= max(years) <= zero + game.record.scenario.years
    for lowest in re.findall(
        r"the lowest stock would be .*?yours: (\S+)\)", words(shown.get("what_if", ()))
    ):
        assert shares_in(lowest) == about([min(true[1:])])


@pytest.mark.parametrize("case", CASES, ids=str)
def test_what_you_were_told_is_what_the_desk_said(case):
    game, shown = game_called(str(case)), pages(str(case))
    zero, line = game.world.post.calendar(0), shown["ending"][-1].series[0]
    told = {year - zero: share for year, share in zip(line.x, line.y, strict=True)}
    for year, known in enumerate(knowledges(case)[1:], 1):
        if not known.latest("spawning"):
            assert isnan(told.get(year, nan))
            continue
        assert told[year] == pytest.approx(stock_chart(known).series[0].y[-1], rel=1e-4)
        for table in tables(shown.get("knowable", ())):
            if row := table.get(f"Year {zero + year}"):
                assert shares_in(row["Told"]) == about([told[year]])


@every_debrief
def test_luck_and_skill_say_how_far_they_go(name):
    game, said = game_called(name), words(pages(name).get("what_if", ()))
    if said:
        last = str(game.world.post.calendar(game.years_served))
        assert re.findall(r"the end of year (\d+)", said) == [last] * (2 + game.dismissed)


@every_debrief
def test_support_below_every_mood_is_explained(name):
    game = game_called(name)
    said = [dict(b.parts)["Support"] for b in pages(name)["years"] if isinstance(b, Entries)]
    for year, support in zip(game.record.years, said, strict=True):
        moods = year.secrets.attributes
        assert "lower than each" in support or year.secrets.utility >= min(moods)
        points = [int(each) / 100 for each in re.findall(r"(\d+) out of 100", support)]
        assert points == about(list(moods) if game.record.rules.modern else [])


def test_a_share_of_msy_counts_foreign_boats_in_findings_and_replays():
    name = next(name for name in GAMES if name.startswith("red-grouper-modern"))
    truth = Facts(game_called(name))
    whole = fmean(map(truth.catch, truth.years))
    (said,) = re.findall(r"the catch averaged (\S+) of MSY", words(pages(name)["findings"]))
    assert shares_in(said) == about([whole])
    assert luck(game_called(name)).actual.whole_catch.item() == pytest.approx(whole, rel=1e-4)


def test_a_catch_over_its_quota_is_rounded_as_the_desk_rounds_it():
    quota = modern_world().post.declaration.measures["quota"]
    said = breach_text(Breach(quota, 300_500, 640_932.4))
    assert said.endswith("300,500 kg on paper, but 641,000 kg at sea.")


@every_debrief
def test_a_broken_limit_is_what_the_boats_did_and_could_do(name):
    game, shown = game_called(name), pages(name)
    declared, truth = game.world.post.declaration.measures, Facts(game)
    at_sea = [dict(b.parts)["At sea"] for b in shown["years"] if isinstance(b, Entries)]
    for year, said in zip(game.record.years, at_sea, strict=True):
        if "The rules held." in said:
            assert truth.excess(year) < 0.01
            assert "ignored" not in said
        elif truth.excess(year) > 0.01:
            assert "at sea" in said
        for measure in map(declared.get, year.bulletin.measures):
            label = re.escape(measure.full_label)
            if found := re.search(
                rf"(?<=[.:;] ){label}: (?:.+? on paper, but )?\D*([\d,.]*\d)", f". {said}"
            ):
                fished = float(number(found[1]))
                if measure.restrains:
                    assert fished == pytest.approx(year.truth.figures[measure.restrains], 0.01, 0.5)
                if not measure.restrains or measure.key.startswith("days_limit"):
                    assert 0 <= fished <= measure.most
    worst = r"(?:The worst was|broken in) year (\d+)\b.*?\. (?:Neighbours.*?\. )?(.*)"
    for year, breach in re.findall(worst, words(shown["findings"])):
        assert breach in at_sea[years_in(year, game)[0] - 1]


@pytest.mark.parametrize("name", [name for name in GAMES if name.startswith(FITTED)])
def test_a_fitted_fishery_goes_by_the_calendar(name):
    blocks = [*chain(*pages(name).values())]
    said = re.sub(r"year \d+ of \d+ \(", "year ", words(blocks))
    cells = [label for table in tables(blocks) for label in table]
    named = re.findall(r"[Yy]ears? (\d+)", " ".join([said, *cells]))
    drawn = [x for b in blocks if isinstance(b, Chart) and b.x_unit == YEAR for x in b.series[0].x]
    # The albacore's real years end in 1989.
    assert min(map(int, named)) == 1990
    assert min(drawn) == 1990


@pytest.mark.parametrize("name", GAMES | FINDINGS_ONLY)
def test_each_finding_is_borne_out_by_the_record(name):
    game = game_called(name)
    truth, years = Facts(game), game.record.years
    for finding in findings(game):
        said, named = finding_text(finding), [years[year - 1] for year in finding.years]
        shares = CLAIMS[finding.kind](truth, finding.case, named, years[(finding.year or 1) - 1])
        breach = breach_text(finding.breach) if finding.breach else ""
        assert shares_in(said.replace(breach, "")) == about(shares), said
        if (
            "{years}" in prose("findings")[finding.kind][finding.case]
            and "of the years" not in said
        ):
            assert list(finding.years) in [years_in(each, game) for each in re.findall(SPANS, said)]
        if support := re.search(r"support .* (0\.\d+)", said):
            mean = fmean(year.secrets.utility for year in named)
            assert float(support[1]) == pytest.approx(mean, abs=0.00051)


@pytest.mark.parametrize("name", GAMES | FINDINGS_ONLY)
def test_a_finding_of_one_year_has_no_average_and_no_worst(name):
    game = game_called(name)
    for years in 1, 2, 3, None:
        for finding in findings(game, years):
            said = finding_text(finding)
            several = re.search("averag|worst|those years|ranged|proposals|surveys had", said)
            assert len(finding.years) > 1 or not several, said


def test_words_for_one_year_keep_the_figures_of_those_for_several():
    for cases in prose("findings").values():
        for case, alone in cases.get("one_year", {}).items():
            kept, given = (set(re.findall(r"{(\w+)}", each)) for each in (alone, cases[case]))
            assert kept == given - {"year", "high"}


def test_a_successors_years_are_not_passed_off_as_the_first_managers():
    game = game_called("a sea with a successor")
    own, personal = min(game.record.dismissals), []
    for finding in findings(game):
        said = finding_text(finding)
        if re.search(r"\b[Yy]our?\b", said):
            named = re.findall(rf"In {SPANS} you were playing as your successor", said)
            personal += [year for each in named for year in years_in(each, game)]
            later = [year for year in finding.years if year > own]
            assert [years_in(each, game) for each in named] == [later] * bool(later)
    assert personal
    assert "playing as" not in " ".join(map(finding_text, findings(game, own)))
    accounts = [b for b in pages("a sea with a successor")["years"] if isinstance(b, Entries)]
    marked = [year for year, each in enumerate(accounts, 1) if "Manager" in dict(each.parts)]
    assert marked == list(range(own + 1, len(accounts) + 1))


@pytest.mark.parametrize("case", [case for case in CASES if case.edition == "classic"], ids=str)
def test_a_classic_score_comes_with_the_word_that_play_gave_for_it(case):
    shown = pages(str(case))
    (scales,) = [dict(b.parts) for b in shown["standing"] if isinstance(b, Entries)]
    said = [dict(b.parts)["Support"] for b in shown["years"] if isinstance(b, Entries)]
    for known, support in zip(knowledges(case)[1:], said, strict=True):
        support = re.sub(r"^(\S+) out of 1 \((\w+)\)", r"Support: \2 (\1)", support)
        for mood in standing_view(known).moods:
            score = float(re.search(rf"{mood.who}: {mood.feeling} \((.+?)\)", support)[1])
            steps = re.findall(r"[.;] ([\w ]+) from (\d[\d.]*\d|\d)", scales[mood.who])
            assert steps[mood.step - 1][0].lower() == mood.feeling
            edges = [*(float(edge) for _, edge in steps), 1]
            assert edges[mood.step - 1] - 0.005 <= score <= edges[mood.step] + 0.005


def test_the_sample_holds_what_these_tests_look_for():
    found = [each for name in GAMES | FINDINGS_ONLY for each in findings(game_called(name))]
    assert {each.kind for each in found} == CLAIMS.keys()
    assert {"blind", "unharmed"} <= {each.case for each in found}
    assert "warned of a stock crisis" in words(pages("only an audit warns")["knowable"])
    assert "one of overfishing" in pages("good years hide the harm")["ending"][1]
    assert min(game_called("a sea with a successor").record.dismissals) < 8
    assert "The steward was dismissed" in words(pages("the steward is dismissed too")["rivals"])
    assert game_called("the steward is dismissed too").dismissed
