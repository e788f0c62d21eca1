"""A screen that keeps its game on disk, and says so when it cannot."""

from collections.abc import Callable
from pathlib import Path

from finman.core.errors import FinmanError
from finman.play.controller import GameController
from finman.storage.saves import SaveFailedError
from finman.terminal.dialogs import Confirm, Notice, Prompt
from finman.terminal.screens.page import FramedScreen
from finman.text import Message, tr

TELL_INSTRUCTOR = Message("The game could not be saved. Please tell your instructor.")


class SavingPage(FramedScreen):
    """`unsaved` is true while the last save has failed."""

    def __init__(self, controller: GameController) -> None:
        super().__init__()
        self.controller = controller
        self.unsaved = False

    @property
    def hosted(self) -> bool:
        return self.controller.permissions.hosted or super().hosted

    def complain(self, error: FinmanError) -> None:
        names_a_file = isinstance(error, SaveFailedError)
        super().complain(
            FinmanError(str(TELL_INSTRUCTOR)) if self.hosted and names_a_file else error
        )

    def save(self, then: Callable[[], object], *, insist: bool = False) -> None:
        """A player who has declined another place is asked again only if we `insist`."""
        try:
            self.controller.save()
        except SaveFailedError as error:
            declined, self.unsaved = self.unsaved, True
            if insist or not declined:
                self._offer_another_place(error, then)
                return
        else:
            self.unsaved = False
        then()

    def save_and_leave(self, leave: Callable[[], object]) -> None:
        """If it cannot be saved, the player is asked before anything is lost."""

        def answered(sure: bool | None) -> None:
            if sure:
                leave()  # not returned, or this screen would wait for its own removal

        def saved_or_not() -> None:
            if self.unsaved:
                question = Confirm(
                    tr("Not saved"), tr("Leave anyway, and lose what was not saved?")
                )
                self.call_later(self.app.ask, question, answered)
            else:
                leave()

        self.save(saved_or_not, insist=True)

    def _offer_another_place(self, error: SaveFailedError, then: Callable[[], object]) -> None:
        def move(place: str | None) -> None:
            try:
                if place:
                    self.controller.move_to(Path(place))
                    self.unsaved = False
            except SaveFailedError as again:
                self.call_later(self._offer_another_place, again, then)
            else:
                then()

        if self.hosted:
            self.app.ask(Notice(tr("Not saved"), str(TELL_INSTRUCTOR)), lambda _: then())
            return
        offer = tr(
            "Your game is safe while this window is open. Type another folder to save it in:"
        )
        suggestion = str(self.controller.another_place(error))
        self.app.ask(Prompt(tr("Not saved"), f"{error.problem}\n\n{offer}", suggestion), move)
