"""The class as it plays, and the instructor's controls."""

from collections.abc import Mapping

from finman.classroom import seating
from finman.classroom.announcements import ClassState, announcements
from finman.classroom.controls import deadline_at, deadline_in, set_controls, whole_number
from finman.classroom.live_view import live_view, years_chart
from finman.classroom.progress import Activity
from finman.classroom.sea_views import live_seas
from finman.core.errors import FinmanError
from finman.game.records import LONGEST_NOTE
from finman.text import tr
from finman.text.numbers import fixed
from finman.web.pages.visit import GoTo, Page, Reply
from finman.web.teach.visit import InstructorRoute, InstructorVisit, TakeSeat

LIFTED = {"paused": False, "hold": None, "deadline": None, "message": "", "league": False}


def live_page(visit: InstructorVisit, errors: Mapping[str, str] | None = None) -> Page:
    """`errors` are by the name of a control, and what was typed is then kept."""
    open_class = visit.open_class()
    assignment, progress = open_class.assignment, open_class.monitor.read()
    view, term = live_view(assignment, progress), assignment.exercise.world.scenario.years
    values = {
        "view": view,
        "troubled": [r for r in view.rows if r.activity in (Activity.STUCK, Activity.UNREADABLE)],
        "years": years_chart(progress, term),
        "seas": live_seas(open_class.seas, progress) if open_class.seas else [],
        "absent": progress.absent,
        "has_roster": bool(assignment.terms.roster),
        "removed": list(seating.removed(open_class.class_folder)),
        "controls": progress.controls,
        "told": announcements(ClassState.read(open_class.class_folder, assignment.terms)),
        "longest": LONGEST_NOTE,
        "errors": errors or {},
        "typed": visit.form if errors else {},
    }
    return Page("teach/live", values, 422 if errors else 200)


def control(visit: InstructorVisit) -> Reply:
    """Set or lift one control. A form says which state it wants, so a double tap is harmless."""
    class_folder, name = visit.open_class().class_folder, visit.form.get("control", "")
    if name in LIFTED:
        try:
            value = LIFTED[name] if "lift" in visit.form else _typed(visit, name)
        except FinmanError as error:
            return live_page(visit, {name: str(error)})
        set_controls(class_folder, **{name: value})
    return GoTo("teach-live")


def _typed(visit: InstructorVisit, name: str) -> object:
    form = visit.form
    if name == "hold":
        term = visit.open_class().assignment.exercise.world.scenario.years
        return whole_number(form.get("year", ""), term)
    if name == "deadline":
        minutes, clock = form.get("minutes", "").strip(), form.get("time", "")
        if minutes and clock:
            raise FinmanError(tr("Give the minutes or a time, but not both."))
        return deadline_in(minutes) if minutes else deadline_at(clock, form.get("day", ""))
    if name == "message":
        if not 0 < len(words := " ".join(form.get("message", "").split())) <= LONGEST_NOTE:
            raise FinmanError(tr("Type 1 to {most} characters.", most=fixed(LONGEST_NOTE)))
        return words
    return True


def end_years(visit: InstructorVisit) -> Reply:
    """In one sea or in all. The form names each one's year, so a double tap cannot end two."""
    seas, asked = visit.open_class().seas, visit.form.get("sea")
    for each in seas.opened if seas else ():
        with each.sea.lock:
            meant = visit.form.get(f"year.{each.number}") == str(each.sea.year)
            if not meant or asked not in ("all", str(each.number)) or each.sea.over:
                continue
            try:
                each.end_year(each.sea.year)
            except FinmanError as error:
                if str(error) not in visit.notices:
                    visit.notices.append(str(error))
    return GoTo("teach-live")


def play_demo(visit: InstructorVisit) -> TakeSeat:
    """Open the students' pages in the instructor's own seat."""
    open_class = visit.open_class()
    seat = seating.demo_seat(open_class.class_folder, afresh="afresh" in visit.form)
    return TakeSeat(open_class.cookie, open_class.class_folder.ticket(seat))


ROUTES = [
    InstructorRoute("GET", "/teach-live", live_page),
    InstructorRoute("POST", "/teach-control", control),
    InstructorRoute("POST", "/teach-end-year", end_years),
    InstructorRoute("POST", "/teach-demo", play_demo),
]
