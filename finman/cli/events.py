"""finman events: the modern edition's dilemmas, and a teacher's own."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from finman.cli import dilemmas
from finman.cli.documents import show_block, show_document
from finman.cli.options import Force, Json, Setting, example, group, with_modern_scenario
from finman.cli.output import problem_list, say, show_json, write_file
from finman.core.errors import FinmanError
from finman.text import tr

commands = group(
    tr("The events and dilemmas of the modern edition, and your own."), "finman events show storm"
)


@commands.command("list", help=tr("List the shipped events."), epilog=example("finman events list"))
def list_events(as_json: Json = False) -> None:
    from finman.institution.events.files import shipped_events
    from finman.views.event_files import event_list

    if as_json:
        show_json({"events": [event.model_dump(mode="json") for event in shipped_events()]})
    else:
        show_block(event_list(shipped_events()))


@commands.command(
    help=tr("Print an event, with its conditions, answers and effects."),
    epilog=example("finman events show fuel-spike"),
)
def show(
    name: Annotated[str, typer.Argument(help=tr("A shipped event's key, or an event file."))],
    as_json: Json = False,
) -> None:
    from finman.institution.events.files import event_named, read_event, shipped_events
    from finman.views.event_files import event_details

    in_file = Path(name).suffix or Path(name).is_file()
    event = read_event(Path(name)) if in_file else event_named(name, shipped_events())
    if as_json:
        show_json(event.model_dump(mode="json"))
    else:
        show_document(event_details(event))


@commands.command(
    help=tr("Write an event file to start from, with comments that explain it."),
    epilog=example("finman events new jellyfish.toml"),
)
def new(
    file: Annotated[Path, typer.Argument(help=tr("Its name, without .toml, is the event's key."))],
    like: Annotated[
        str | None, typer.Option(metavar="KEY", help=tr("Copy this shipped event instead."))
    ] = None,
    force: Force = False,
) -> None:
    from finman.core.files import read_bytes
    from finman.core.shipped import shipped_data
    from finman.institution.events.files import event_named, shipped_events
    from finman.views.event_files import new_event_file

    if like:
        key = event_named(like, shipped_events()).key
        content = read_bytes(shipped_data().events / f"{key}.toml")
    else:
        content = new_event_file().encode()
    if file.suffix.lower() != ".toml" and not file.is_dir():
        file = file.with_name(f"{file.name}.toml")
    write_file(file, content, replace=force)
    say(tr("Wrote {file}. Edit it, and then test it with 'finman events check'.", file=file))


@commands.command(
    help=tr(
        "List every problem in your event files. If there is none, play each event to see how "
        "often it comes and whether every answer can win."
    ),
    epilog=example("finman events check examples/events"),
)
@with_modern_scenario
def check(
    setting: Setting,
    paths: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help=tr("Event files, or folders of them."))
    ],
    replicates: dilemmas.Games = dilemmas.GAMES,
    as_json: Json = False,
) -> None:
    from finman.lab.authoring.check import SEED
    from finman.lab.authoring.events import check_events
    from finman.views.lab_dilemmas import dilemma_report

    paths = [*setting.event_files, *paths]
    files = check_events(paths)
    if faulty := [file for file in files if file.problems]:
        if as_json:
            problems = [{"file": str(f.path), **asdict(p)} for f in faulty for p in f.problems]
            show_json({"ok": False, "problems": problems})
            raise typer.Exit(2)
        lists = (problem_list(f.path, [p.message for p in f.problems]) for f in faulty)
        raise FinmanError("\n".join(lists))
    setting = replace(setting, given={"seed": str(SEED)} | setting.given, event_files=tuple(paths))
    found, seed = dilemmas.play(setting, [f.event.key for f in files if f.event], replicates)
    if as_json:
        show_json({"ok": True, "problems": [], **dilemmas.study_data(found, seed)})
        return
    say(tr("No problems were found."))
    say()
    show_document(dilemma_report(found, seed))
    say()
    say(tr("To play with your events, give --edition modern and --events to 'finman play'."))
