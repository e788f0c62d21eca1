"""Marks, names, comments and goals, where the sample of games does not reach."""

import random
from decimal import Decimal
from statistics import fmean

import pytest

from finman.classroom.marking.class_debrief import class_debrief, marks
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.progress import game_progress
from finman.core.home import home
from finman.core.languages import language_named
from finman.game.mark import WeightedMark, mark_of
from finman.game.scorecard import scorecard
from finman.play.controller import GameController
from finman.play.folders import Folders
from finman.storage.saves import SaveFile
from finman.teaching.career import career_posts, note_result
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.teaching.lesson import Goal, Lesson
from finman.text import ENGLISH, in_language
from finman.views.career import career_news, career_view
from finman.views.debrief import Debrief, DebriefPart
from finman.views.ending import ending_view
from finman.views.game_name import game_name
from finman.views.lesson import goal_points
from finman.views.mark import points_table
from finman.views.mark_words import PART_NAMES
from tests.modern.test_debrief import RULE, finished
from tests.modern.worlds import STILL
from tests.teaching.playing import new_game, play
from tests.truthful.test_debriefs import game_called


def test_points_add_up_and_stay_beside_their_true_values():
    dice = random.Random(1)
    for _ in range(300):
        weights = {part: dice.choice([0, 1, 1, 7, 30]) for part in PART_NAMES} | {"stock": 1}
        earned = {part: dice.choice([0, 1, dice.random()]) for part in PART_NAMES}
        *parts, total = points_table({"You": WeightedMark(earned, weights)}).rows
        exact = [100 * w * earned[part] / sum(weights.values()) for part, w in weights.items() if w]
        assert [float(row[1]) for row in parts] == pytest.approx(exact, abs=0.1001)
        assert all(0 <= float(row[1]) <= float(row[2]) for row in parts)
        assert [sum(Decimal(row[n]) for row in parts) for n in (1, 2)] == [Decimal(total[1]), 100]


def test_the_career_shows_the_mark_that_the_ending_does():
    game, file = finished(RULE, years=2), Folders.under(home()).career
    game.amend(career_post=next(iter(career_posts())))
    note_result(game, file)
    controller, mark = GameController(game), f"{mark_of(game):.1f}"
    assert ending_view(controller).mark.shown == career_view(file).posts[0].best_mark == mark
    assert career_news(controller).endswith(f" {mark}.")


STARTS = {
    "career": lambda: GameController.take_post(next(iter(career_posts()))).game,
    "lesson": lambda: PreparedLesson.load(lesson_paths()["first-days"]).begin(),
}


@pytest.mark.parametrize("start", STARTS.values(), ids=STARTS)
def test_a_title_follows_the_readers_language_until_the_player_changes_it(start):
    languages, games = (ENGLISH, language_named("es")), []
    for language in languages:
        with in_language(language):
            game = play(start(), {}, until=1)
            games.append((game, game.branched(1)))
    assert games[0][0].record.name != games[1][0].record.name
    for language, begun_in_it in zip(languages, games, strict=True):
        with in_language(language):
            for pair in games:
                assert [game_name(g.record) for g in pair] == [g.record.name for g in begun_in_it]
    game.amend(name="Mi partida")
    assert game_name(game.record) == "Mi partida"


def test_a_players_own_comment_is_not_called_an_instructors():
    game = play(new_game(years=2), {})
    game.comment("On the game")
    game.comment("On a year", 1)
    debrief = Debrief(game)
    assert debrief.part(DebriefPart.FINDINGS).blocks[-1].parts[-1] == ("Comment", "On the game")
    assert debrief.part(DebriefPart.YEARS).blocks[0].blocks[0].parts[-1] == ("Comment", "On a year")


def outcome(game, **goal):
    ((said, _),) = goal_points(Lesson(title="A", goals=(Goal(text="It.", **goal),)), game).items
    return said


def test_a_job_that_a_successor_held_was_not_kept():
    game = game_called("a sea with a successor")
    assert outcome(game, figure="job", at_least=1) == "Met by a successor: It."
    (goal, *_) = PreparedLesson.load(lesson_paths()["shared-sea"]).lesson.goals
    assert outcome(game, **goal.model_dump(exclude={"text"})) == "Missed: It."


def test_a_near_miss_is_not_rounded_up_to_its_goal():
    game = play(new_game(years=2), {})
    left = game.record.years[-1].truth.spawning_left / game.record.reference["spawning_msy"]
    assert outcome(game, figure="stock", at_least=left + 2e-5).endswith(f"(you: {left:.3%})")


def test_a_class_is_not_told_that_a_quota_protected_a_stock_that_fell(tmp_path):
    game = finished({"quota": 1_500_000}, drift=STILL, years=10)
    assert scorecard(game.record).stock_left < 0.7
    SaveFile(tmp_path / "Ana.json").write(game)
    said = str(class_debrief(gradebook(tmp_path, None)))
    assert ("A race for the quota" in said, "protected" in said) == (True, False)


def test_a_class_counts_a_nation_by_its_first_manager(tmp_path):
    game = game_called("a sea with a successor")
    unfinished = game.branched(game.years_served)
    SaveFile(tmp_path / "sea.json").write(unfinished)
    book, year = gradebook(tmp_path, None), min(unfinished.record.dismissals)
    assert "Served the term: 0. Lost the job: 1." in str(class_debrief(book))
    assert next(marks(book)).rows[0][1:3] == ["dismissed", f"{year} of 8"]


def test_the_league_averages_the_catches_that_a_student_was_told():
    game = finished({"quota": 600_000}, drift=STILL, years=6)
    told = [game.knowledge.reports[year].figures["catch"].value for year in range(1, 7)]
    assert told != [year.report.figures["catch"].value for year in game.record.years]
    assert game_progress(game.record, game.world.post).reported_catch == pytest.approx(fmean(told))
