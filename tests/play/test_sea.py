"""A shared sea that is played, saved, replayed and reviewed."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest

from finman.core.errors import FinmanError
from finman.engine.commons.batch import play_seas
from finman.engine.commons.rivals import RIVALS
from finman.engine.commons.world import Commons
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.game.game import Game
from finman.game.mark import marked
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.play.controller import GameController, NationController
from finman.play.folders import Folders
from finman.storage.save_format import Encoder, decode_game
from finman.storage.saves import SaveFailedError, list_saves
from finman.storage.verify import differences
from finman.teaching.sea_review import Future, futures, takings, treaties
from finman.views.debrief import Debrief
from finman.views.ending import ending_view


@cache
def commons(nations=3, species="grouper", edition="classic", years=3):
    scenario = Scenario(species=species, edition=edition, years=years, seed=5, status="overfished")
    return Commons.create(World.create(scenario), nations)


@pytest.fixture
def teams(tmp_path):
    """Three people in one sea."""
    first = NationController.start_sea(commons(), [None] * 3, Folders.under(tmp_path))
    others = (NationGame(first.game.sea, nation) for nation in (1, 2))
    return first, *(NationController(game, first.file, folders=first.folders) for game in others)


def end_year(*controllers):
    for controller in controllers:
        controller.end_year_on_disk()


@pytest.mark.parametrize(("species", "edition"), [("yellowfin", "classic"), ("grouper", "modern")])
def test_a_lone_player_plays_saves_resumes_and_is_debriefed(tmp_path, species, edition):
    folders = Folders.under(tmp_path)
    player = NationController.start_sea(commons((0.4, 0.3, 0.3), species, edition), folders=folders)
    for year in 1, 2, 3:
        player.diplomacy.accept(player.knowledge.commission.motions[0].offer)
        assert player.knowledge.commission.signs
        player.end_year_on_disk(year)
        if year == 1:
            landed = player.game.record.years[0].truth.figures["catch"]
            assert 0.5 < player.forecast().unchanged.catch[0].mean() / landed < 2
            assert player.advice()
            player = GameController.resume(player.file.path, folders=folders)
    (listing,) = list_saves(folders.saves)
    assert listing.record.over
    assert json.loads(listing.path.read_bytes())["format"] == 3
    assert not list(differences(player.file.load()))
    assert not ending_view(player).dismissed
    assert Debrief(player.revealed()).document.sections
    branch = player.branch(3)
    branch.end_year()
    assert branch.game.record.years == player.game.record.years
    assert player.afresh().knowledge.commission.meetings == ()


def test_a_played_sea_of_one_nation_is_the_lone_game():
    game, lone = NationGame(Sea.begin(commons(1)), 0), Game.begin(commons(1).whole)
    for each in game, lone, game, lone:
        each.end_year(each.draft.plan.model_copy(update={"measures": {"effort_limit": 0.1}}))
    assert game.record.years == lone.record.years


def test_rivals_play_a_sea_as_they_do_in_a_batch():
    sea = Sea.begin(commons(4, edition="modern"), list(RIVALS))
    for year, outcome in enumerate(play_seas(sea.commons, [*RIVALS.values()], range(1)), 1):
        sea.resolve(year)
        caught = [each.caught for each in takings(sea)[-1]]
        assert caught == pytest.approx(outcome.catches[:, 0], rel=1e-4)


def test_a_treaty_is_signed_broken_exposed_and_sanctioned(teams):
    cheat, second, third = teams
    cheat.diplomacy.propose(round(0.3 * commons().whole.fishery.reference.msy), (0.2, 0.4, 0.4))
    cheat.diplomacy.declare_honestly(False)
    for team in teams:
        team.diplomacy.pay_observers(True)
    for team in second, third:
        team.diplomacy.accept(team.knowledge.commission.motions[0].offer)
        team.draft.enter("measures.quota", str(int(team.knowledge.commission.allowance)))
    end_year(*teams)
    assert third.knowledge.commission.accused == (0,)
    with pytest.raises(FinmanError, match="exposed"):
        cheat.diplomacy.vote(1)
    for team in second, third:
        team.diplomacy.vote(0)
    end_year(*teams)
    sea = cheat.game.sea
    first_year, second_year = takings(sea)
    assert first_year[0].declared <= first_year[0].allowance < first_year[0].caught
    assert first_year[1].hidden == 0
    assert [each.sanctioned for each in second_year] == [True, False, False]
    assert [each.broken_by for each in treaties(sea)] == [(0,), (0,)]
    assert not list(differences(cheat.file.load()))


def test_a_changed_proposal_loses_its_signatures_and_bad_shares_are_refused(teams):
    first, second, _ = teams
    first.diplomacy.propose(100)
    offer = second.knowledge.commission.motions[0].offer
    second.diplomacy.accept(offer)
    assert second.knowledge.commission.treaty.signers == (0, 1)
    first.diplomacy.propose(100, (0.8, 0.1, 0.1))
    assert second.knowledge.commission.treaty is None
    with pytest.raises(FinmanError, match="changed"):
        second.diplomacy.accept(offer)
    for shares, words in ((0.5, 0.3, 0.1), "90%"), ((0.5, 0.5), "each nation"):
        with pytest.raises(FinmanError, match=words):
            first.diplomacy.propose(100, shares)


def test_teams_wait_for_each_other_and_a_year_is_played_once(teams):
    def finish(team):
        try:
            team.draft.write_note(f"nation {team.game.nation}")
            team.end_year_on_disk(1)
        except FinmanError:
            return False
        return True

    assert finish(teams[0])
    assert (teams[0].ready, teams[0].knowledge.commission.waiting_for) == (True, (1, 2))
    with ThreadPoolExecutor(2) as pool:
        assert all(pool.map(finish, teams[1:]))
    assert not finish(teams[1])
    with pytest.raises(FinmanError, match="Year 1"):
        teams[0].resolve_on_disk(1)
    nations = teams[0].file.load().sea.record.nations
    assert [[y.note for y in n.record.years] for n in nations] == [
        [f"nation {n}"] for n in range(3)
    ]


def test_an_absent_or_overspent_nation_repeats_last_year(teams):
    for team in teams:
        team.draft.enter("measures.effort_limit", "0.03")
    end_year(*teams)
    spendthrift = teams[1].game
    plan = spendthrift.draft.plan.model_copy(update={"development": 1e9, "measures": {}})
    spendthrift.keep_draft(spendthrift.draft.model_copy(update={"plan": plan}))
    with pytest.raises(FinmanError, match="overspent"):
        teams[1].end_year()
    teams[0].resolve_on_disk(2)
    assert [team.knowledge.measures for team in teams] == [{"effort_limit": 0.03}] * 3


def test_a_year_that_cannot_be_saved_is_not_played(teams):
    teams[0].save()
    teams[0].file.path.write_text("{}")
    with pytest.raises(SaveFailedError):
        teams[0].resolve_on_disk(1)
    assert teams[1].knowledge.year == 1


def test_a_latecomer_takes_over_a_rival_and_its_plan():
    sea = Sea.begin(commons(), [None, "steward", "free-rider"])
    sea.resolve(1)
    sea.seat(1, None)
    late = NationGame(sea, 1)
    assert sea.waiting_for == (0, 1)
    assert late.draft.plan.measures == late.record.years[0].decisions.measures != {}
    assert late.knowledge.commission.meetings[0].nations[2].found is None


def test_a_dismissed_manager_plays_on_and_the_mark_records_it():
    sea = Sea.begin(commons(2, years=8), ["free-rider"] * 2)
    for year in range(1, 9):
        sea.resolve(year)
    game = NationGame(sea, 0)
    first = min(game.record.dismissals)
    assert first < game.years_served == 8
    assert marked(game).tenure.item() == (first - 1) / 8
    found = futures(sea)
    happened, selfish = found[Future.HAPPENED], found[Future.EACH_FOR_ITSELF]
    assert happened.profit == pytest.approx(selfish.profit, rel=1e-4)
    assert happened.dismissed == selfish.dismissed
    assert found[Future.COOPERATING].stock[-1] > 1.5 * happened.stock[-1]


def test_an_edited_sea_does_not_verify_and_a_damaged_one_is_refused():
    sea = Sea.begin(commons())
    sea.resolve(1)
    content = Encoder().encode(sea.record)

    def edited(*path, value):
        data = table = json.loads(content)
        for key in path[:-1]:
            table = table[key]
        table[path[-1]] = value
        return decode_game(json.dumps(data).encode(), "sea.json")

    assert any(differences(edited("years", 0, "meeting", "nations", 1, "declared", value=1.0)))
    jobs = "nations", 2, "record", "years", 0, "truth", "jobs"
    assert "nations > 3" in next(differences(edited(*jobs, value=1.0)))
    for *path, value in (
        ("nations", 1, "rival", "pirate"),
        ("nations", 1, "record", "years", []),
        ("nations", 1, "record", "position", "sea", {}),
        ("nations", 7),
        ("shares", [0.5, 0.5]),
        ("years", 0, "diplomacy", 0, "sanctions", [6]),
    ):
        with pytest.raises(FinmanError, match="damaged"):
            edited(*path, value=value)
