"""A class before it opens: its roster, and whether its weather is fair."""

import base64
from functools import lru_cache
from pathlib import Path

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder
from finman.classroom.class_outline import game_outline
from finman.classroom.editing import admit, amend, proposed_roster, set_roster
from finman.classroom.fairness import (
    StrategyTrial,
    fairness,
    fairness_table,
    new_seed,
    trials,
)
from finman.classroom.names import tidy_name
from finman.classroom.roster import Roster
from finman.classroom.roster_changes import change_notes
from finman.classroom.seating import demo_seat
from finman.core.errors import FinmanError
from finman.core.files import read_bytes
from finman.fisheries.catalogue import entries
from finman.text import tr
from finman.views.setup_form import WholeNumberField, read_whole_number, setup_form
from finman.web.pages.visit import LONGEST_MESSAGE, GoTo, Page, Reply
from finman.web.teach.classes import is_open
from finman.web.teach.visit import InstructorRoute, InstructorVisit

GOALS_WEIGHT = 25  # beside the other parts' 100
ROSTER_MB = 1
_ROSTER_BYTES = ROSTER_MB * 2**20


def class_page(visit: InstructorVisit, problem: str = "") -> Page:
    """`problem` is that of a roster which was just sent."""
    assignment = visit.assignment()
    try:
        roster = assignment.class_list
    except FinmanError as error:
        roster, problem = Roster(), problem or str(error)
    found = _trials(assignment.path, read_bytes(assignment.path))
    values = _about(assignment) | {
        "game": game_outline(assignment),
        "roster": roster,
        "problem": problem,
        "pasted": visit.form.get("pasted", ""),
        "most_mb": ROSTER_MB,
        "trials": fairness_table(found),
        "fairness": fairness(assignment, found),
        "opened": is_open(visit, assignment.path.parent),
        "begun": _has_begun(assignment),
        "term": None if assignment.terms.lesson else _term(visit, assignment),
        "goals_uncounted": assignment.exercise.lesson.goals and not assignment.terms.marks.goals,
    }
    return Page("teach/class", values, 422 if problem and visit.form.keys() - {"class"} else 200)


def show_roster(visit: InstructorVisit) -> Page:
    """As it was read. The page carries the file, so that nothing is kept until it is accepted."""
    assignment, upload = visit.assignment(), next(iter(visit.uploads), None)
    content = upload.content if upload else visit.form.get("pasted", "").encode(errors="replace")
    if not content.strip():
        return class_page(
            visit, tr("Choose a file that lists your students, or paste their names.")
        )
    joined = [student.name for _, student in ClassFolder(assignment.path.parent).students()]
    try:
        roster = proposed_roster(assignment, content)
    except FinmanError as error:
        return class_page(visit, str(error))
    values = {
        "roster": roster,
        "carried": base64.urlsafe_b64encode(content).decode(),
        "changes": change_notes(assignment, roster),
        "shut_out": [name for name in joined if not roster.called(name)],
    }
    return Page("teach/roster", _about(assignment) | values)


def use_roster(visit: InstructorVisit) -> GoTo:
    """With no file, the class has no roster."""
    try:
        carried = (
            base64.urlsafe_b64decode(visit.form["carried"]) if "carried" in visit.form else None
        )
    except ValueError:
        raise FinmanError(tr("The roster did not arrive whole."), tr("Send it again.")) from None
    assignment = set_roster(visit.assignment(), carried)
    _follow_roster(visit, assignment)
    return _to_class(assignment)


def admit_student(visit: InstructorVisit) -> GoTo:
    """From a class's page, which names it, or from the Live page."""
    name = tidy_name(visit.form.get("name", ""))
    assignment = admit(visit.assignment(), name)
    _follow_roster(visit, assignment)
    visit.notices.append(tr("{name} can now sign in.", name=name))
    return _to_class(assignment) if "class" in visit.form else GoTo("teach-live")


def adjust(visit: InstructorVisit) -> Reply:
    """Follow the check's advice. Only until somebody joins, since all must play the same game."""
    assignment = visit.assignment()
    if _has_begun(assignment):
        raise FinmanError(
            tr("Students have joined, so the game cannot change."), tr("Make a new class.")
        )
    if "goals" in visit.form:
        change = {"marks.goals": GOALS_WEIGHT}
    elif "years" in visit.form:
        term = _term(visit, assignment)
        if term.problem:
            return class_page(visit)
        change = {"scenario.years": read_whole_number(term, term.typed or term.if_empty) or 1}
    else:
        change = {"scenario.seed": new_seed(assignment)}
    assignment = amend(assignment, change)
    demo_seat(ClassFolder(assignment.path.parent), afresh=True)  # or it would be of the old game
    if is_open(visit, assignment.path.parent):
        visit.site.open(assignment)  # afresh, since the live view and the projector know the game
    return _to_class(assignment)


def _term(visit: InstructorVisit, assignment: Assignment) -> WholeNumberField:
    typed = visit.form.get("years", str(assignment.exercise.world.scenario.years)).strip()
    numbers = setup_form(entries(), {"years": typed}).numbers
    return next(field for field in numbers if field.key == "years")


def _follow_roster(visit: InstructorVisit, assignment: Assignment) -> None:
    if is_open(visit, assignment.path.parent):
        visit.open_class().follow(assignment)


def _to_class(assignment: Assignment) -> GoTo:
    return GoTo("teach-class", **{"class": assignment.path.parent.name})


def _about(assignment: Assignment) -> dict[str, object]:
    return {"key": assignment.path.parent.name, "class_title": assignment.title, "tab": "teach"}


def _has_begun(assignment: Assignment) -> bool:
    return any(ClassFolder(assignment.path.parent).students())


@lru_cache(maxsize=8)
def _trials(path: Path, content: bytes) -> dict[str, StrategyTrial]:
    """They take seconds, so they are kept for as long as the file has this content."""
    return trials(Assignment.load(path))


ROUTES = [
    InstructorRoute("GET", "/teach-class", class_page, slow=True),
    InstructorRoute(
        "POST", "/teach-roster", show_roster, most_bytes=_ROSTER_BYTES + LONGEST_MESSAGE
    ),
    InstructorRoute("POST", "/teach-use-roster", use_roster, most_bytes=2 * _ROSTER_BYTES),
    InstructorRoute("POST", "/teach-admit", admit_student),
    InstructorRoute("POST", "/teach-adjust", adjust),
]
