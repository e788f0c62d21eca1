"""Which screen shows what. Each is imported when it is reached, so the title appears at once."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from textual.screen import Screen

from finman.terminal.base_app import BaseApp, Route
from finman.terminal.dialogs import Confirm
from finman.text import tr

if TYPE_CHECKING:
    from finman.play.controller import GameController


class RoutingApp(BaseApp):
    """A window that knows every screen, so that no screen need know another."""

    def open(self, route: Route) -> None:
        self.push_screen(_menu_screen(route))

    def show_game(self, controller: "GameController", *, replace: bool = False) -> None:
        screen = _game_screen(controller)
        if replace:
            self.switch_screen(screen)
        else:
            self.push_screen(screen)

    def show_setup(self, answers: Mapping[str, str]) -> None:
        from finman.terminal.screens.setup import SetupScreen

        self.switch_screen(SetupScreen(answers))

    def show_forecast(self, controller: "GameController") -> None:
        from finman.terminal.screens.forecast import ForecastScreen
        from finman.views.forecast import forecast_view

        self.push_screen(ForecastScreen(forecast_view(controller.forecast())))

    def review(self, controller: "GameController", *, warn: bool = True) -> None:
        from finman.play.controller import Stage
        from finman.terminal.screens.debrief import DebriefScreen

        def proceed(sure: bool | None) -> None:
            if sure:
                self.push_screen(DebriefScreen(controller))

        if warn and controller.stage is not Stage.ENDING:
            question = " ".join([controller.review_warning, tr("Go on?")])
            self.ask(Confirm(tr("Reveal the truth?"), question), proceed)
        else:
            proceed(not isinstance(self.screen, DebriefScreen))


def _game_screen(controller: "GameController") -> Screen[None]:
    from finman.play.controller import Stage

    _ = controller.lesson  # a damaged one is refused here, before any screen needs it
    match controller.stage:
        case Stage.LETTER:
            from finman.terminal.screens.letter import LetterScreen

            return LetterScreen(controller)
        case Stage.YEAR:
            from finman.terminal.screens.play import PlayScreen

            return PlayScreen(controller)
        case Stage.ENDING:
            from finman.terminal.screens.ending import EndingScreen

            return EndingScreen(controller)


def _menu_screen(route: Route) -> Screen[None]:
    match route:
        case Route.CUSTOM:
            from finman.terminal.screens.setup import SetupScreen

            return SetupScreen()
        case Route.OWN_FISHERY:
            from finman.terminal.screens.own_fishery import OwnFisheryScreen

            return OwnFisheryScreen()
        case Route.SAVES:
            from finman.terminal.screens.saves import SavesScreen

            return SavesScreen()
        case Route.LESSONS:
            from finman.terminal.screens.lessons import LessonsScreen

            return LessonsScreen()
        case Route.CAREER:
            from finman.terminal.screens.career import CareerScreen

            return CareerScreen()
        case Route.LAB:
            from finman.terminal.screens.lab import LabScreen

            return LabScreen()
