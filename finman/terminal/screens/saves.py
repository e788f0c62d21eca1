"""The saved games: resume, rename or delete."""

from collections.abc import Callable
from pathlib import Path

from rich.cells import cell_len, set_cell_size
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.worker import get_current_worker

from finman.core.files import printable
from finman.core.home import saves_folder
from finman.play.controller import GameController
from finman.storage.saves import Listing, SaveFile, list_saves
from finman.terminal.dialogs import Confirm, Prompt
from finman.terminal.screens.page import BACK, HELP, FramedScreen
from finman.terminal.widgets.bar import Key
from finman.terminal.widgets.menu import Menu, PreviewMenu
from finman.terminal.widgets.panel import Panel
from finman.text import Message, tr
from finman.views.saved_games import LONGEST_NAME, SaveRow, save_details, save_row

NAME_WIDTH, DATE_WIDTH = 38, 13


class SavesScreen(FramedScreen):
    """The list, with the details of the highlighted save beneath it."""

    BINDINGS = [
        Binding("v", "review"),
        Binding("r", "rename"),
        Binding("d,delete", "delete"),
        Binding("escape,q", "back"),
    ]
    KEYS = [
        Key("Enter", Message("Open"), "open"),
        Key("v", Message("Review"), "review"),
        Key("r", Message("Rename"), "rename"),
        Key("d", Message("Delete"), "delete"),
        BACK,
        HELP,
    ]
    help_topic = "saves"

    def __init__(self) -> None:
        super().__init__()
        self._menu, self._details = PreviewMenu(), Panel(focusable=False)
        self._listings: dict[str, Listing] = {}

    def body(self) -> ComposeResult:
        yield self._menu
        yield self._details

    def on_screen_resume(self) -> None:
        self.heading.show(tr("Saved games"))
        self._read_folder()

    @work(thread=True, exclusive=True)
    def _read_folder(self) -> None:
        """In the background, newest first, so that a full folder does not hold up the screen."""
        found: dict[str, Listing] = {}
        for listing in list_saves(saves_folder()):
            if get_current_worker().is_cancelled:
                return
            found[str(listing.path)] = listing
            if len(found) % 10 == 0 and len(found) > len(self._listings):
                self.call_later(self._list, dict(found))
        if not get_current_worker().is_cancelled:
            self.call_later(self._list, found)

    def _list(self, listings: dict[str, Listing]) -> None:
        self._listings = listings
        self._menu.fill((key, _line(save_row(listing))) for key, listing in listings.items())
        if not listings:
            self._details.show(tr("No games are saved yet. Each is saved as you play."), "")

    @on(Menu.OptionHighlighted)
    def _describe(self) -> None:
        if listing := self._listings.get(self._menu.chosen or ""):
            details = f"{save_details(listing)}\n{printable(str(listing.path))}"
            self._details.show(details, save_row(listing).name)

    @on(Menu.OptionSelected)
    def action_open(self) -> None:
        if self.is_active:
            self._with_chosen(
                lambda path: self.app.show_game(GameController.resume(path), replace=True)
            )

    def action_review(self) -> None:
        self._with_chosen(lambda path: self.app.review(GameController.resume(path)))

    def action_rename(self) -> None:
        def rename(name: str | None) -> None:
            if name:
                self._with_chosen(lambda path: GameController.resume(path).rename(name))
                self._read_folder()

        if (listing := self._listings.get(self._menu.chosen or "")) and listing.record:
            name = save_row(listing).name
            self.app.ask(Prompt(tr("Rename"), tr("A new name:"), name, LONGEST_NAME), rename)

    def action_delete(self) -> None:
        def delete(sure: bool | None) -> None:
            if sure and listing:
                file = SaveFile(listing.path)
                self._with_chosen(lambda _: file.delete())
                self._read_folder()

        if listing := self._listings.get(self._menu.chosen or ""):
            question = tr("Delete '{name}'? You cannot undo this.", name=save_row(listing).name)
            self.app.ask(Confirm(tr("Delete"), question), delete)

    def _with_chosen(self, action: Callable[[Path], object]) -> None:
        if chosen := self._menu.chosen:
            self.attempt(lambda: action(Path(chosen)))


def _line(row: SaveRow) -> str:
    name = set_cell_size(" ".join(row.name.split()), NAME_WIDTH)
    saved_at = row.saved_at + " " * (DATE_WIDTH - cell_len(row.saved_at))
    return f"{name} {saved_at}  {row.progress if row.can_open else f'! {row.progress}'}"
