"""finman class: set, serve, watch and mark an assignment."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from finman.cli.class_report import report
from finman.cli.options import Force, Json, Setting, example, group, with_scenario
from finman.cli.output import heading, say, show_json, show_table, write_file
from finman.cli.teach import (
    Host,
    IdleMinutes,
    MaxGames,
    Port,
    PublicUrl,
    check_address,
    run,
    start,
)
from finman.core.console import in_terminal
from finman.core.errors import FinmanError
from finman.core.notices import no_effect
from finman.text import tr, tr_count

if TYPE_CHECKING:
    from finman.classroom.roster import Roster

commands = group(
    tr("Teach a class: one link for the students, one gradebook for you."), "finman class new week1"
)

Folder = Annotated[Path, typer.Argument(help=tr("The class's folder."))]


@commands.command(
    help=tr("Write an assignment to edit, and say how the reference strategies fare on it."),
    epilog=example("finman class new week1 --species tuna --years 12"),
)
@with_scenario
def new(
    setting: Setting,
    folder: Folder,
    lesson: Annotated[
        str | None, typer.Option(metavar="NAME", help=tr("Set a lesson, or its file."))
    ] = None,
    attempts: Annotated[
        int, typer.Option(metavar="N", min=1, max=20, help=tr("Games for each student."))
    ] = 1,
    reveal: Annotated[
        str,
        typer.Option(metavar="WORD", help=tr("The truth: at the ending, on release, or never.")),
    ] = "release",
    nations: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=2, max=8, help=tr("Deal the class into shared seas of N nations.")
        ),
    ] = None,
    team_size: Annotated[
        int, typer.Option(metavar="N", min=1, max=10, help=tr("Students in each nation."))
    ] = 1,
    year_minutes: Annotated[
        float | None,
        typer.Option(metavar="N", help=tr("In shared seas, end each year after N minutes.")),
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    from finman.classroom.assignment import FILE_NAME, Terms
    from finman.classroom.template import draft_assignment
    from finman.core.schema import validate

    given = {"lesson": lesson, "attempts": attempts, "reveal": reveal}
    of_seas = {"team_size": team_size, "year_minutes": year_minutes}
    terms = validate(Terms, given | of_seas, tr("In the options"))
    if (folder / FILE_NAME).exists() and not force:
        raise FinmanError(
            tr("{folder} already has an assignment.", folder=folder),
            tr("Choose another folder, or add --force."),
        )
    files = draft_assignment(terms, setting.given, setting.event_files, nations)
    for name, content in files.items():
        write_file(folder / name, content, replace=force)
    if not as_json:
        say(tr("Wrote {file}. Its comments say what you can change.", file=folder / FILE_NAME))
    check(folder, as_json)


@commands.command(
    help=tr("Check an assignment after editing it, and say how the reference strategies fare."),
    epilog=example("finman class check week1"),
)
def check(folder: Folder, as_json: Json = False) -> None:
    from finman.classroom.assignment import Assignment
    from finman.classroom.fairness import fairness, fairness_table, trials
    from finman.core.shipped import OLDEST_RELEASE

    assignment = Assignment.load(folder)
    found, roster = trials(assignment), assignment.class_list
    verdict = fairness(assignment, found)
    if as_json:
        strategies = {name: asdict(trial) for name, trial in found.items()}
        read = {
            "roster": [
                {"name": s.name, "student_id": s.id, "email": s.email} for s in roster.students
            ],
            "left_out": list(map(asdict, roster.left_out)),
        }
        show_json({"title": assignment.title, "strategies": strategies} | asdict(verdict) | read)
        return
    heading(assignment.title)
    table = fairness_table(found)
    show_table(table.headings, table.rows, words=table.words)
    say()
    fair = tr("It looks fair: good management clearly beats neglect.")
    for line in [*([f"! {each}" for each in verdict.warnings] or [fair]), *verdict.notes]:
        say(line)
    if assignment.terms.frozen is None:
        say(
            tr(
                "It plays with the fisheries, lessons, events and rules of FINMAN {release}. "
                "A class that you make with 'finman class new' has today's.",
                release=OLDEST_RELEASE,
            )
        )
    _show_roster(roster)
    say(tr("To start the class: {command}", command=f"finman class serve {folder} --host 0.0.0.0"))


@commands.command(
    help=tr("Serve the game to students' browsers, until Ctrl+C."),
    epilog=example("finman class serve week1 --host 0.0.0.0"),
)
def serve(
    folder: Folder,
    host: Host = "127.0.0.1",
    port: Port = 8000,
    public_url: PublicUrl = None,
    max_games: MaxGames = 60,
    idle_minutes: IdleMinutes = 30,
) -> None:
    from finman.classroom.assignment import Assignment
    from finman.classroom.classes import SingleClass

    check_address(public_url)
    assignment = Assignment.load(folder)
    classes = SingleClass(assignment.path.parent.resolve())
    site = start(classes, assignment, host, port, public_url, max_games, idle_minutes)
    _show_roster(assignment.class_list)
    say(
        tr_count(
            "Up to {count} game at once. Follow it: {command}. Ctrl+C stops.",
            "Up to {count} games at once. Follow them: {command}. Ctrl+C stops.",
            site.games.most,
            command=f"finman class watch {folder}",
        )
    )
    run(site)


@commands.command(
    help=tr("Follow the class as it plays."),
    epilog=example("finman class watch week1"),
)
def watch(
    folder: Folder,
    projector: Annotated[
        bool, typer.Option("--projector", help=tr("Start with no names shown."))
    ] = False,
) -> None:
    from finman.classroom.assignment import Assignment
    from finman.classroom.live_view import live_view
    from finman.classroom.progress import ClassMonitor

    monitor = ClassMonitor(Assignment.load(folder))
    if in_terminal():
        from finman.terminal.classroom.watch import WatchApp

        WatchApp(monitor, projector).run()
    else:
        if projector:
            no_effect("--projector", tr("It is for the live view, which needs a terminal."))
        view = live_view(monitor.assignment, monitor.read())
        show_table(view.headings, [row.cells for row in view.rows], words=len(view.headings))


@commands.command(
    help=tr("Fix the marks, and let students who have finished see the truth and their report."),
    epilog=example("finman class release week1"),
)
def release(
    folder: Folder,
    undo: Annotated[bool, typer.Option("--undo", help=tr("Seal them again."))] = False,
) -> None:
    from finman.classroom import cutoffs
    from finman.classroom.assignment import Assignment, Reveal
    from finman.classroom.class_folder import ClassFolder

    assignment = Assignment.load(folder)
    if assignment.terms.reveal is not Reveal.RELEASE:
        raise FinmanError(
            tr(
                'This assignment has reveal = "{value}", so releasing does nothing.',
                value=assignment.terms.reveal,
            ),
            tr('Change it to "release", and start the server again.'),
        )
    class_folder = ClassFolder(assignment.path.parent)
    cutoffs.release(class_folder, not undo)
    if undo:
        say(tr("The debriefs are sealed."))
        say(str(cutoffs.SEALED_AGAIN))
    else:
        say(tr("Released. No new attempt can now start."))
        say(tr("The marks are fixed. Years played from now on are practice."))


@commands.command(
    "reset-pin",
    help=tr("Let a student choose a new PIN. Their game is kept."),
    epilog=example('finman class reset-pin week1 "Ana Ruiz"'),
)
def reset_pin(
    folder: Folder,
    name: Annotated[list[str], typer.Argument(help=tr("As the live view shows it."))],
) -> None:
    from finman.classroom.class_folder import ClassFolder

    student = ClassFolder(folder).reset_pin(" ".join(name))
    say(
        tr(
            "{name} should sign in now: the next PIN typed with that name becomes theirs.",
            name=student.label,
        )
    )


commands.command(
    help=tr("Mark a class, replaying each save to find those that were edited."),
    epilog=example("finman class report week1 --csv marks.csv --html debrief.html"),
)(report)


def _show_roster(roster: "Roster") -> None:
    """So that a misread name is seen before its student is turned away."""
    if not roster.students:
        return
    say()
    say(tr("Names on the roster, as they were read: {count}.", count=len(roster.students)))
    say("; ".join(student.name for student in roster.students))
    for remark in roster.remarks:
        say(remark)
    say()
