"""finman review and briefing."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from finman.cli.options import Html, Json, example
from finman.cli.output import say, show_json, write_report
from finman.cli.runs import Csv
from finman.core.errors import FinmanError
from finman.core.notices import no_effect
from finman.text import tr

if TYPE_CHECKING:
    from finman.views.debrief import Debrief

commands = typer.Typer()

Save = Annotated[Path, typer.Argument(help=tr("A saved game."))]


@commands.command(
    help=tr("Debrief a game: what happened, why, and what would have happened otherwise."),
    epilog=example("finman review saves/grouper-open-access.json --html debrief.html"),
)
def review(
    file: Save,
    html: Html = None,
    csv: Csv = None,
    as_json: Json = False,
    text: Annotated[
        bool, typer.Option("--text", help=tr("Print it, in place of the screens."))
    ] = False,
    comment: Annotated[
        str | None, typer.Option(metavar="TEXT", help=tr("Add an instructor's comment."))
    ] = None,
    year: Annotated[
        int | None, typer.Option(metavar="N", help=tr("The year that it is about."))
    ] = None,
    branch: Annotated[
        int | None, typer.Option(metavar="YEAR", help=tr("Try again from here, as a new save."))
    ] = None,
) -> None:
    from finman.classroom.mark_schemes import follow_its_class
    from finman.cli.documents import show_document
    from finman.core.console import in_terminal
    from finman.documents.html import page
    from finman.game.scorecard import scorecard
    from finman.play.controller import GameController
    from finman.tables.writer import csv_bytes
    from finman.views.debrief import NO_REPLAYS, Debrief, history_notes
    from finman.views.findings import finding_text
    from finman.views.year_table import as_rows

    controller = GameController.resume(file)
    follow_its_class(controller)
    game, debrief = controller.game, Debrief(controller.game, controller.mark_scheme)
    if year is not None and comment is None:
        raise FinmanError(
            tr("--year is for a comment."), tr("Add --comment TEXT, or leave it out.")
        )
    if text and as_json:
        no_effect("--text", tr("--json prints the results instead."))
    told = []
    if comment is not None:
        if branch is not None:
            game.branched(branch)  # so that a wrong year is refused before anything is saved
        controller.comment(comment, year)
        told.append(tr("The comment is saved, and the debrief shows it."))
    if branch is not None:
        told.append(controller.branch(branch).farewell)
    reporting = bool(html or csv or as_json or text or not told)
    if reporting and not (html or csv or as_json or text) and in_terminal():
        from finman.terminal.app import ReviewApp

        say(ReviewApp(controller).run() or "")
        return
    if reporting and not game.over:
        typer.echo(controller.review_warning, err=True)
        at_stake = game.record.career_post and not controller.review_is_free
        if at_stake and in_terminal() and not _agrees():
            return
        controller.revealed()
    if html:
        told.append(write_report(html, page(debrief.document)))
    if csv:
        told.append(write_report(csv, csv_bytes(as_rows(game.record, game.world.post.declaration))))
    if as_json:
        points = [{"year": point.year, "gain": point.gain} for point in debrief.turning_points]
        show_json(
            {
                **(asdict(scorecard(game.record)) if game.years_served else {"years_served": 0}),
                "dismissed": bool(game.record.dismissals),
                "cause": next(iter(game.record.dismissals.values()), None),
                "over": game.over,
                "findings": [
                    {"kind": found.kind, "text": finding_text(found)} for found in debrief.findings
                ],
                "turning_points": points,
                "luck": debrief.luck.rank if debrief.luck else None,
                "marks": history_notes(game.record, game.world.post.calendar(0)),
                "unavailable": None if game.record.replayable else str(NO_REPLAYS),
                **(_modern_results(debrief) if game.record.rules.modern else {}),
            }
        )
        return
    if text or not told:
        show_document(debrief.document)
    for line in told:
        say(line)


def _modern_results(debrief: "Debrief") -> dict[str, object]:
    from finman.views.hindsight import dismissal_reason

    dilemmas = [
        {"year": d.year, "event": d.event_key, "answer": d.answer_key, "answered": d.answered}
        for d in debrief.dilemmas
    ]
    return {
        "edition": debrief.record.scenario.edition,
        "mark": debrief.mark and debrief.mark.as_data(),
        "reason": dismissal_reason(debrief.record, debrief.game.world.post.calendar(0)) or None,
        "dilemmas": dilemmas,
    }


@commands.command(
    help=tr("Print the current year's reports. It shows nothing that the player may not know."),
    epilog=example("finman briefing saves/tuna-unfinished.json --html briefing.html"),
)
def briefing(file: Save, html: Html = None) -> None:
    from finman.cli.documents import show_document
    from finman.documents.html import page
    from finman.storage.saves import SaveFile
    from finman.views.briefing import briefing as write_up

    document = write_up(SaveFile(file).load().knowledge)
    if html:
        say(write_report(html, page(document)))
    else:
        show_document(document)


def _agrees() -> bool:
    try:
        return typer.confirm(tr("Go on?"), err=True)
    except typer.Abort:
        return False
