"""One student's page, and what the instructor can do about their seat."""

from collections.abc import Mapping
from urllib.parse import urlencode

from finman.classroom import seating
from finman.classroom.controls import whole_number
from finman.classroom.progress import StudentProgress
from finman.classroom.seas.members import membership_of
from finman.classroom.student_view import student_view
from finman.core.errors import FinmanError
from finman.text import tr
from finman.web.pages.visit import GoTo, Page, Reply
from finman.web.teach.visit import InstructorRoute, InstructorVisit


def student_page(visit: InstructorVisit, errors: Mapping[str, str] | None = None) -> Page:
    """`errors` are by the name of a form, and what was typed is then kept."""
    open_class, student = visit.open_class(), _student(visit)
    values = {
        "tab": "teach-live",
        "seat": student.seat.id,
        "view": student_view(open_class.assignment, student),
        "others": [s for s in open_class.monitor.read().students if s.seat != student.seat],
        "errors": errors or {},
        "typed": visit.form if errors else {},
    }
    return Page("teach/student", values, 422 if errors else 200)


def comment(visit: InstructorVisit) -> Reply:
    """On the game as a whole, unless a year is given."""
    student, typed = _student(visit), visit.form.get("year", "")
    try:
        if not student.games:
            raise FinmanError(tr("This student has no game that can be opened."))
        year = whole_number(typed, student.games[-1].term) if typed else None
        text = visit.form.get("text", "").replace("\r\n", "\n")
        open_class = visit.open_class()
        if open_class.seas and text.strip() and (member := membership_of(student.seat)):
            open_class.seas.numbered(member.sea).comment(member.nation, text, year)
        else:
            seating.comment(open_class.class_folder, student.seat, text, year)
    except FinmanError as error:
        return student_page(visit, {"comment": str(error)})
    return _done(visit, tr("Your comment is saved in the game."), student.seat.id)


def rename(visit: InstructorVisit) -> Reply:
    """They stay signed in, and keep their PIN."""
    open_class, student = visit.open_class(), _student(visit)
    try:
        renamed = seating.rename(open_class.assignment, student.seat, visit.form.get("name", ""))
    except FinmanError as error:
        return student_page(visit, {"rename": str(error)})
    open_class.read_roster()
    words = tr("{old} now signs in as {name}.", old=student.name, name=renamed.name)
    return _done(visit, words, student.seat.id)


def reset_pin(visit: InstructorVisit) -> Reply:
    """The old PIN cannot be had back, so it asks first."""
    student = _student(visit)
    words = tr(
        "{name} is signed out, and chooses a new PIN at the next sign-in. Their games are kept.",
        name=student.name,
    )
    if "confirmed" not in visit.form:
        return _ask(
            visit, tr("Reset the PIN of {name}?", name=student.name), words, tr("Reset PIN")
        )
    visit.open_class().class_folder.reset_pin(student.name)
    return _done(visit, words, student.seat.id)


def merge(visit: InstructorVisit) -> Reply:
    """Two seats of one student become one, under the name of this page's."""
    if visit.form.get("other", "") in ("", visit.form.get("seat")):
        return student_page(visit, {"merge": tr("Choose another student.")})
    open_class, kept, other = visit.open_class(), _student(visit), _student(visit, "other")
    words = tr(
        "The student signs in again as {name}, chooses a new PIN, and goes on with the game "
        "that was saved last. Each game that was played counts as an attempt.",
        name=kept.seat.student.name,
    )
    if "confirmed" not in visit.form:
        question = tr("Merge {other} into {name}?", other=other.name, name=kept.name)
        warning = tr("This cannot be undone here, but the old files are kept.")
        return _ask(visit, question, f"{words} {warning}", tr("Merge"))
    seat = seating.merge(open_class.class_folder, kept.seat, other.seat)
    open_class.read_roster()
    return _done(visit, words, seat.id)


def remove(visit: InstructorVisit) -> Reply:
    """It asks first, since it signs the student out at once."""
    open_class, student = visit.open_class(), _student(visit)
    if "confirmed" not in visit.form:
        words = tr(
            "They are signed out and get no mark. Nothing is deleted: their folder is moved "
            "aside, and you can bring them back."
        )
        return _ask(visit, tr("Remove {name}?", name=student.name), words, tr("Remove"))
    folder = seating.remove(open_class.class_folder, student.seat)
    open_class.read_roster()
    words = tr(
        "{name} is removed. Nothing was deleted: their games are in {folder}.",
        name=student.name,
        folder=folder,
    )
    return _done(visit, words)


def bring_back(visit: InstructorVisit) -> GoTo:
    """Undo a removal."""
    open_class = visit.open_class()
    for seat, student in seating.removed(open_class.class_folder):
        if seat.id == visit.form.get("seat"):
            seating.bring_back(open_class.class_folder, seat)
            open_class.read_roster()
            return _done(visit, tr("{name} is back in the class.", name=student.name), seat.id)
    return GoTo("teach-live")


def _student(visit: InstructorVisit, field: str = "seat") -> StudentProgress:
    """Looked for among the class, so that no text from a browser becomes a path."""
    for student in visit.open_class().monitor.read().students:
        if student.seat.id == visit.form.get(field):
            return student
    visit.notices.append(tr("That student is no longer in the class."))
    raise GoTo("teach-live")


def _ask(visit: InstructorVisit, question: str, words: str, action: str) -> Page:
    fields = {key: visit.form[key] for key in ("seat", "other") if key in visit.form}
    values = {"question": question, "words": words, "action": action, "fields": fields}
    back = f"teach-student?{urlencode({'seat': fields['seat']})}"
    return Page("teach/confirm", {"tab": "teach-live", "back": back, **values})


def _done(visit: InstructorVisit, words: str, seat: str = "") -> GoTo:
    visit.notices.append(words)
    return GoTo("teach-student", seat=seat) if seat else GoTo("teach-live")


ROUTES = [
    InstructorRoute("GET", "/teach-student", student_page),
    InstructorRoute("POST", "/teach-comment", comment),
    InstructorRoute("POST", "/teach-rename", rename),
    InstructorRoute("POST", "/teach-reset-pin", reset_pin),
    InstructorRoute("POST", "/teach-merge", merge),
    InstructorRoute("POST", "/teach-remove", remove),
    InstructorRoute("POST", "/teach-bring-back", bring_back),
]
