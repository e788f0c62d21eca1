"""All that these tests need from behind the public surface. When code moves, mend only this."""

from pathlib import Path

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import Attempt, local_attempt
from finman.classroom.class_folder import ClassFolder
from finman.classroom.classes import ClassList
from finman.classroom.seas.dealing import ClassSeas
from finman.cli import app
from finman.play.controller import GameController
from finman.teaching.career import read_career
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.teaching.forecast import forecast
from finman.terminal.display import Display
from finman.web.games import Games
from finman.web.listening import listen
from finman.web.network import Network
from finman.web.teach.site import TeachSite
from typer.main import get_command


def root_command():
    return get_command(app)


def open_save(path):
    return GameController.resume(Path(path)).game


def play_to_the_end(path):
    """End each year as it is drafted, and save, as the screens do."""
    controller = GameController.resume(Path(path))
    while not controller.game.over:
        controller.end_year()
    controller.save()


def forecast_fans(game):
    """Stock and catch by year and replicate: with no change, and then with the draft."""
    found = forecast(game.world, game.knowledge, game.draft.plan)
    return [(fan.stock, fan.catch) for fan in (found.unchanged, found.drafted) if fan]


def display_is_ascii():
    return Display.remembered().ascii_only


def finish_class(folder, newcomer):
    """One more student joins, and everyone plays their game to its end as it is drafted."""
    assignment, students = Assignment.load(Path(folder)), ClassFolder(Path(folder))
    seats = [*students.seats(), students.enrol(newcomer, "")]
    if assignment.nations:
        seas = ClassSeas(assignment)
        for seat in seats:
            seas.attempt_of(seat).accept_post()
        for each in seas.opened:
            while not each.sea.over:
                each.end_year(each.sea.year)
        return
    for seat in seats:
        attempt = Attempt.dealt(assignment, seat, students)
        while not attempt.game.over:
            attempt.end_year_on_disk()


def years_served_at_home(folder, student):
    return local_attempt(Assignment.load(Path(folder)), student).game.years_served


def lesson_as_drafted(name):
    """Each year's true catch and spawning stock, and the goals met, if no decision is changed."""
    prepared = PreparedLesson.load(lesson_paths()[name])
    game = prepared.begin()
    while not game.over:
        game.end_year(game.draft.plan)
    return {
        "years": [[y.truth.figures["catch"], y.truth.spawning_left] for y in game.record.years],
        "goals": [bool(result.met) for result in prepared.lesson.results(game)],
    }


def career():
    return read_career(Path("home/career.json")).model_dump(mode="json")


def routes():
    """Those of `finman teach`, which has the students' and the solo player's too."""
    with listen("127.0.0.1", 0) as listener:
        site = TeachSite(ClassList(Path("classes")), None, Games(1, 60), Network(listener, None))
        return [
            (each.method, each.resource.canonical) for each in site.application().router.routes()
        ]
