"""finman teach, and what it shares with finman class serve."""

from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from finman.cli.options import example
from finman.cli.output import say
from finman.core.console import in_terminal
from finman.core.errors import FinmanError
from finman.text import tr

if TYPE_CHECKING:
    from finman.classroom.assignment import Assignment
    from finman.classroom.classes import ClassList
    from finman.web.teach.site import TeachSite

commands = typer.Typer()

Host = Annotated[str, typer.Option(metavar="H", help=tr("0.0.0.0 opens it to your network."))]
Port = Annotated[int, typer.Option(metavar="N", min=0, max=65535)]
PublicUrl = Annotated[
    str | None, typer.Option(metavar="URL", help=tr("Its address behind a proxy."))
]
MaxGames = Annotated[int, typer.Option(metavar="N", min=1, help=tr("Terminal games at once."))]
IdleMinutes = Annotated[
    float, typer.Option(metavar="N", min=0.01, help=tr("Close an idle game after this."))
]


@commands.command(
    help=tr("Set, run and mark a class in your browser."), epilog=example("finman teach")
)
def teach(
    folder: Annotated[
        Path | None, typer.Argument(help=tr("A class's folder, or a folder to keep classes in."))
    ] = None,
    host: Host = "127.0.0.1",
    port: Port = 8000,
    public_url: PublicUrl = None,
    max_games: MaxGames = 60,
    idle_minutes: IdleMinutes = 30,
) -> None:
    import threading
    import webbrowser

    from finman.classroom.assignment import FILE_NAME, Assignment
    from finman.classroom.classes import ClassList, SingleClass
    from finman.core.home import home

    check_address(public_url)
    place = (folder or home() / "classes").resolve()
    place = place.parent if place.is_file() and place.name == FILE_NAME else place
    classes = SingleClass(place) if (place / FILE_NAME).exists() else ClassList(place)
    last, assignment = classes.last_open(), None
    try:
        assignment = Assignment.load(last) if last else None
    except FinmanError as error:  # one damaged class must not shut its instructor out of the rest
        if not classes.may_add:
            raise
        say(str(error))
    site = start(classes, assignment, host, port, public_url, max_games, idle_minutes)
    say(tr("Keep this window open while you teach. Ctrl+C stops."))
    if in_terminal():
        threading.Thread(target=webbrowser.open, args=[site.private_link], daemon=True).start()
    run(site)


def check_address(public_url: str | None) -> None:
    """Refuse what cannot be a proxy's address."""
    import re

    if public_url and not re.fullmatch(r"https?://[\w.:\[\]-]+(/[\w./~-]*)?", public_url):
        raise FinmanError(
            tr("'{address}' is not an address.", address=public_url),
            tr("Write it as https://example.org/finman/."),
        )


def start(
    classes: "ClassList",
    assignment: "Assignment | None",
    host: str,
    port: int,
    public_url: str | None,
    max_games: int,
    idle_minutes: float,
) -> "TeachSite":
    """Open the port, and say where the students and the instructor go."""
    from finman.web import listening
    from finman.web.games import Games
    from finman.web.network import Network, network_warning
    from finman.web.teach.site import TeachSite

    network = Network(listening.listen(host, port), public_url)
    site = TeachSite(classes, assignment, Games(max_games, 60 * idle_minutes), network)
    # Printed unwrapped, so that an address can be copied whole.
    either = reduce(
        lambda one, other: tr("{one}  or  {other}", one=one, other=other), network.addresses
    )
    typer.echo(assignment.title if assignment else site.title)
    typer.echo(tr("Address:    {address}", address=either))
    if assignment:
        typer.echo(tr("Class code: {code}", code=site.class_folder.keys.code))
    typer.echo(tr("Your pages: {address}", address=site.private_link))
    say(tr("Keep the link to your pages private: it opens the marks."))
    if not network.is_loopback:
        say(network_warning())
    elif not public_url:
        say(tr("Only this computer can reach it. To let in your network, add --host 0.0.0.0."))
        say(tr("The Join page has a button that does the same."))
    return site


def run(site: "TeachSite") -> None:
    """Until Ctrl+C."""
    site.network.run(site)
    say(tr("Stopped. Every game is saved."))
