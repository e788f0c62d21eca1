"""What `finman play` was given, opened as a game in a terminal or a browser."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from finman.cli.options import Setting
from finman.cli.output import as_typed
from finman.core.console import in_terminal
from finman.core.errors import FinmanError, choices
from finman.core.files import printable
from finman.core.home import home
from finman.core.notices import no_effect
from finman.text import tr

if TYPE_CHECKING:
    from finman.play.controller import GameController
    from finman.web.players import Player


def play(
    file: Path | None,
    setting: Setting,
    name: str | None,
    port: int | None,
    *,
    ascii_only: bool,
    nations: int | None,
) -> None:
    """Open the title screen, a save, a lesson or an assignment. With a `port`, in a browser."""
    given = setting.given or nations is not None
    if file and given:
        raise FinmanError(
            tr("{file} has its own scenario.", file=file), tr("Leave out the scenario options.")
        )
    if ascii_only and port is not None:
        no_effect("--ascii", tr("A browser can draw every character."))
    if file and _play_assignment(file, name, port, ascii_only):
        return
    if name is not None:
        raise FinmanError(tr("--name is for an assignment."), tr("Leave it out."))
    controller = _open_game(file, setting, nations) if file or given else None
    if port is not None:
        from finman.play.folders import Folders
        from finman.web.players import HomePlayer

        player, environment = HomePlayer(Folders.under(home())), {}
        if controller:
            player.open(controller)
            environment = {"FINMAN_SAVE": str(controller.file.path.resolve())}
        _serve(player, environment, port)
        return
    _require_terminal()
    from finman.terminal.app import FinmanApp

    app = FinmanApp(controller, ascii_only=ascii_only)
    if farewell := app.run():
        typer.echo(as_typed(farewell))
    raise typer.Exit(app.return_code or 0)


def _play_assignment(file: Path, name: str | None, port: int | None, ascii_only: bool) -> bool:
    from finman.classroom.assignment import Assignment, is_assignment

    if not is_assignment(file):
        return False
    from finman.classroom.attempts import check_played_alone, local_attempt
    from finman.terminal.classroom.student import StudentApp

    assignment = Assignment.load(file)
    check_played_alone(assignment)
    name = None if name is None else local_attempt(assignment, name).seat.student.name
    if port is not None:
        from finman.web.players import HomeStudent

        _serve(
            HomeStudent(lambda student: local_attempt(assignment, student), name or ""),
            {"FINMAN_ASSIGNMENT": str(file.resolve())} | ({"FINMAN_STUDENT": name} if name else {}),
            port,
        )
        return True
    _require_terminal()
    app = StudentApp(
        lambda student: local_attempt(assignment, student), name, ascii_only=ascii_only
    )
    app.run()
    typer.echo(printable(app.farewell))
    raise typer.Exit(app.return_code or 0)


def _serve(player: "Player", environment: dict[str, str], port: int) -> None:
    import threading
    import webbrowser

    from finman.web.network import Network
    from finman.web.solo_site import SoloSite, listen_as_before

    listener, key = listen_as_before(home(), port)
    site, network = SoloSite(player, environment, key), Network(listener)
    address = f"{network.own_address}?key={site.key}"
    typer.echo(tr("Play at {address}", address=address))
    typer.echo(tr("Only this computer can reach it. Ctrl+C stops."))
    if in_terminal():
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    network.run(site)


def _require_terminal() -> None:
    if not in_terminal():
        raise FinmanError(
            tr("The game needs a terminal."),
            tr("Run it in one, add --web, or use 'finman autoplay' in a script."),
        )


def _open_game(file: Path | None, setting: Setting, nations: int | None) -> "GameController":
    from finman.play.controller import GameController
    from finman.teaching.course import PreparedLesson, lessons_in_lower_case
    from finman.teaching.unused_keys import warn_of_unused

    if file is None:
        return GameController.start(setting.world(), nations=1 if nations is None else nations)
    if not file.exists() and not file.suffix and len(file.parts) == 1:
        lessons = lessons_in_lower_case()
        if file.name.lower() not in lessons:
            raise FinmanError(
                tr("There is no file or lesson '{name}'.", name=file), choices(file.name, lessons)
            )
        file = lessons[file.name.lower()]
    if file.suffix.lower() == ".toml":
        lesson = PreparedLesson.load(file)
        warn_of_unused(lesson, file)
        return GameController.of(lesson.begin())
    controller = GameController.resume(file)
    _ = controller.lesson  # refused now if it is damaged, while there is no screen
    return controller
