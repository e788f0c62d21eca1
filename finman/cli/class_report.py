"""finman class report."""

from pathlib import Path
from typing import Annotated

import typer

from finman.cli.options import Html, Json
from finman.cli.output import say, show_json, write_report
from finman.cli.runs import Csv
from finman.core.errors import FinmanError
from finman.text import tr


def report(
    folder: Annotated[
        Path, typer.Argument(help=tr("A class's folder, or a folder or zip of saves."))
    ],
    assignment: Annotated[
        Path | None, typer.Option(metavar="PATH", help=tr("If it is not in the folder."))
    ] = None,
    csv: Csv = None,
    html: Html = None,
    as_json: Json = False,
    projector: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=tr("Write a web page with no names or marks.")),
    ] = None,
    canvas: Annotated[
        Path | None, typer.Option(metavar="FILE", help=tr("Write marks for Canvas to import."))
    ] = None,
    moodle: Annotated[
        Path | None, typer.Option(metavar="FILE", help=tr("Write marks for Moodle to import."))
    ] = None,
) -> None:
    """Mark a class, write the files that were asked for, and print the marks."""
    from finman.classroom.assignment import FILE_NAME, Assignment
    from finman.classroom.marking.class_debrief import (
        class_debrief,
        marks,
        mistakes,
        projector_page,
    )
    from finman.classroom.marking.gradebook import gradebook
    from finman.classroom.marking.platforms import PLATFORMS
    from finman.cli.documents import show_block
    from finman.documents.html import page
    from finman.tables.writer import csv_bytes

    place = assignment or (folder if (folder / FILE_NAME).is_file() else None)
    platforms = {key: path for key, path in (("canvas", canvas), ("moodle", moodle)) if path}
    outputs = [*filter(None, (csv, html, projector)), *platforms.values()]
    for path in filter(None, (*platforms.values(), projector)):
        if [each.resolve() for each in outputs].count(path.resolve()) > 1:
            raise FinmanError(
                tr("{file} is named for two reports.", file=path),
                tr("Give each a name of its own."),
            )
    book = gradebook(folder, Assignment.load(place) if place else None, ignore=outputs)
    if platforms and not book.roster.students:
        raise FinmanError(
            tr("Marks are matched by the IDs on a roster, and there is none."),
            tr("Name one in the assignment: {line}", line='roster = "roster.csv"'),
        )
    exports = {key: PLATFORMS[key](book) for key in platforms}
    told = [write_report(csv, csv_bytes(book.as_rows()))] if csv else []
    told += [write_report(html, page(class_debrief(book)))] if html else []
    told += [write_report(projector, page(projector_page(book)))] if projector else []
    for key, export in exports.items():
        told.append(
            f"{write_report(platforms[key], export.content)} {export.summary} {export.steps}"
        )
        if export.unmatched:
            told.append(
                "\n".join([tr("Type these marks in yourself:"), *map(str, export.unmatched)])
            )
    if as_json:
        data = {"students": book.students(), "absent": book.absent, "skipped": book.skipped}
        left = {key: [each._asdict() for each in e.unmatched] for key, e in exports.items()}
        extra = {"unmatched": left} if exports else {}
        show_json({**data, "absent_students": book.absent_students(), **extra})
        return
    say(book.title, "bold")
    for block in [*marks(book), *([mistakes(book)] if book.lines else ()), *told]:
        say()
        show_block(block)
