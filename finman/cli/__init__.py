"""The command line. Commands are thin: they read options, call the layers beneath, and print.

Each imports what it needs when it runs, so that no command waits for another's libraries.
"""

import re
import sys
from functools import cache
from typing import Annotated, Any

import typer
from typer.main import get_command

from finman import __version__
from finman.cli import classroom, course, events, games, lab, language, review, species, teach
from finman.cli.options import group
from finman.cli.output import as_typed, program_name
from finman.cli.parser_words import TranslatedContext, usage_error
from finman.core.console import tolerate_any_locale
from finman.core.errors import FinmanError
from finman.core.files import printable, reason
from finman.core.notices import each_said_once
from finman.text import tr

app = group(
    tr("FINMAN: a game for learning to manage a fishery. With no command, it starts the game."),
    "finman play --species tuna --system commission",
    no_args_is_help=False,
)
app.add_typer(games.commands)
app.add_typer(review.commands)
app.add_typer(course.commands)
app.add_typer(teach.commands)
app.add_typer(species.commands, name="species")
app.add_typer(events.commands, name="events")
app.add_typer(classroom.commands, name="class")
app.add_typer(lab.commands, name="lab")
app.add_typer(language.commands, name="language")


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help=tr("Print the version."))] = False,
    _: Annotated[  # for the help alone: `__main__` has already taken it
        str,
        typer.Option("--language", metavar="CODE", help=tr("Such as es. Any command takes it.")),
    ] = "",
) -> None:
    """Print the version, or start the game if no command is given."""
    if version:
        typer.echo(f"finman {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        games.play()


@cache
def _root_command() -> Any:
    def adapt(command: Any) -> None:
        command.context_class = TranslatedContext
        # Its first sentence, which Typer would cut short at the end of a line.
        command.short_help = re.split(r"(?<=\.)\s", command.help or "", maxsplit=1)[0]
        for each in getattr(command, "commands", {}).values():
            adapt(each)

    adapt(root := get_command(app))
    return root


def main(arguments: list[str] | None = None) -> None:
    """Run a command. An error that a person can put right is printed, and exits 2."""
    tolerate_any_locale()
    try:
        with each_said_once():
            code = _root_command()(arguments, prog_name=program_name(), standalone_mode=False)
        sys.exit(code or 0)
    except typer.TyperException as error:
        typer.echo(usage_error(error), err=True, nl=False)
        sys.exit(error.exit_code)
    except FinmanError as error:
        typer.echo(as_typed(str(error)), err=True)
        sys.exit(2)
    except OSError as error:  # such as a name too long for the system even to look up
        path = str(error.filename or tr("A file"))[:200]
        typer.echo(printable(tr("{path}: {reason}.", path=path, reason=reason(error))), err=True)
        sys.exit(2)
