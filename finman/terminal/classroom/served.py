"""The app behind one browser tab. The server says whose game it is in the environment."""

import os
from contextlib import suppress
from pathlib import Path

from textual.drivers.web_driver import WebDriver
from textual.messages import ExitApp

from finman.classroom.announcements import ClassState
from finman.classroom.assignment import Assignment, Terms
from finman.classroom.attempts import Attempt, local_attempt
from finman.classroom.class_folder import ClassFolder
from finman.classroom.seat import Seat
from finman.core.home import home
from finman.play.controller import GameController
from finman.teaching.lesson import Lesson
from finman.terminal.app import FinmanApp
from finman.terminal.base_app import BaseApp
from finman.terminal.classroom.student import StudentApp


class ServedDriver(WebDriver):
    """It saves the draft as the tab closes, and ends the game if the server dies."""

    def on_meta(self, packet_type: str, payload: dict[str, object]) -> None:
        if packet_type == "quit":
            self._save_and_exit()
        else:
            super().on_meta(packet_type, payload)

    def run_input_thread(self) -> None:
        super().run_input_thread()
        if not self.exit_event.is_set():
            self._save_and_exit()

    def write(self, data: str) -> None:
        with suppress(OSError):  # nobody is listening
            super().write(data)

    def write_meta(self, data: dict[str, object]) -> None:
        with suppress(OSError):
            super().write_meta(data)

    def _save_and_exit(self) -> None:
        self._app.call_later(self._app.action_quit)
        self._app.post_message(ExitApp())


def served_app() -> BaseApp:
    """The app that the environment asks for, with a driver for the browser."""
    app = _chosen_app()
    app.driver_class = ServedDriver
    return app


def _chosen_app() -> BaseApp:
    given = os.environ.get
    if terms := given("FINMAN_TERMS"):
        seat, rules = Seat(home()), Terms.model_validate_json(terms)
        folder = home().parents[1]

        def latest(_name: str) -> Attempt:
            attempt, goals = Attempt.latest(seat, rules, ClassFolder(folder)), given("FINMAN_GOALS")
            return attempt.with_goals_of(Lesson.model_validate_json(goals)) if goals else attempt

        return StudentApp(
            latest, "", read_class=lambda: ClassState.read(ClassFolder(folder), rules)
        )
    if place := given("FINMAN_ASSIGNMENT"):
        assignment = Assignment.load(Path(place))
        return StudentApp(lambda name: local_attempt(assignment, name), given("FINMAN_STUDENT"))
    save = given("FINMAN_SAVE")
    return FinmanApp(GameController.resume(Path(save)) if save else None)
