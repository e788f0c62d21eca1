"""The release, the gradebook, its files, and each student's debrief."""

from collections.abc import Callable

from finman.classroom import cutoffs
from finman.classroom.assignment import Reveal
from finman.classroom.class_folder import ClassFolder
from finman.classroom.marking.class_debrief import class_debrief, marks, projector_page
from finman.classroom.marking.gradebook import Gradebook, gradebook
from finman.classroom.marking.platforms import PLATFORMS
from finman.classroom.marking.submissions import submissions
from finman.classroom.student_report import student_debrief
from finman.documents.html import page
from finman.game.sea.nation import NationGame
from finman.storage.save_format import decode_game
from finman.tables.writer import csv_bytes
from finman.web.pages.visit import Download, GoTo, Page, Reply
from finman.web.teach.visit import InstructorRoute, InstructorVisit

_FILES: dict[str, Callable[[Gradebook], bytes]] = {
    "marks.csv": lambda book: csv_bytes(book.as_rows()),
    "canvas.csv": lambda book: PLATFORMS["canvas"](book).content,
    "moodle.csv": lambda book: PLATFORMS["moodle"](book).content,
    "debrief.html": lambda book: page(class_debrief(book)),
    "projector.html": lambda book: page(projector_page(book)),
}


def marks_page(visit: InstructorVisit) -> Page:
    """Every save is replayed, so the marks are those of this moment."""
    assignment = visit.assignment()
    folder = assignment.path.parent
    book = gradebook(folder, assignment)
    table, *remarks = marks(book)
    values = {
        "key": folder.name,
        "book": book,
        "grid": table,
        "remarks": remarks,
        "unfinished": sum(not line.game.over for line in book.lines),
        "platforms": {key: write(book) for key, write in PLATFORMS.items()},
        "may_release": assignment.terms.reveal is Reveal.RELEASE,
        "released": ClassFolder(folder).keys.released,
    }
    return Page("teach/marks", values)


def release(visit: InstructorVisit) -> GoTo:
    """Release the debriefs, which fixes the marks, or seal them again."""
    assignment, wanted = visit.assignment(), "seal" not in visit.form
    if assignment.terms.reveal is Reveal.RELEASE:
        cutoffs.release(ClassFolder(assignment.path.parent), wanted)
        if not wanted:
            visit.notices.append(str(cutoffs.SEALED_AGAIN))
    return GoTo("teach-marks", **{"class": assignment.path.parent.name})


def download(visit: InstructorVisit) -> Reply:
    """One of the files that `finman class report` writes."""
    assignment, name = visit.assignment(), visit.form.get("file", "")
    if name not in _FILES:
        return GoTo("teach-marks")
    content = _FILES[name](gradebook(assignment.path.parent, assignment))
    return Download(f"finman-{name}", content, f"text/{name.rpartition('.')[2]}")


def debrief_page(visit: InstructorVisit) -> Reply:
    """Of the save that the gradebook names, whether or not it is finished."""
    folder = (assignment := visit.assignment()).path.parent
    files, _ = submissions(folder)
    file = next((each for each in files if each.label == visit.form.get("game")), None)
    if file is None:
        return GoTo("teach-marks", **{"class": folder.name})
    game, nation = decode_game(file.read(), file.label), visit.form.get("nation", "")
    if isinstance(game, NationGame) and nation in map(str, game.sea.record.people):
        game = NationGame(game.sea, int(nation))
    document = student_debrief(assignment, game)
    if "keep" in visit.form:
        return Download("finman-report.html", page(document))
    values = {"key": folder.name, "game": file.label, "document": document, "tab": "teach-marks"}
    return Page("teach/debrief", values | {"nation": nation})


ROUTES = [
    InstructorRoute("GET", "/teach-marks", marks_page, slow=True),
    InstructorRoute("POST", "/teach-release", release),
    InstructorRoute("GET", "/teach-download", download, slow=True),
    InstructorRoute("GET", "/teach-debrief", debrief_page, slow=True),
]
