"""A new class, from a form."""

from finman.classroom.class_form import LONGEST_TITLE, ClassForm, class_form
from finman.classroom.new_class import make_class
from finman.core.errors import FinmanError
from finman.text import tr
from finman.views.choice_fields import chosen_keys
from finman.web.pages.visit import GoTo, Page, Reply
from finman.web.teach.visit import InstructorRoute, InstructorVisit


def form_page(visit: InstructorVisit) -> Page:
    """As it stands with these answers."""
    return _page(_form(visit))


def create(visit: InstructorVisit) -> Reply:
    """The class stays closed until its roster and its fairness have been seen."""
    form = _form(visit)
    if "update" in visit.form:
        return _page(form)
    if form.has_problem:
        return _page(form, tr("The class was not made. Correct the marked fields."))
    chosen = chosen_keys([form.reveal, *filter(None, [form.lesson])])
    chosen |= chosen_keys(form.scenario.choices) if form.scenario else {}
    if any(visit.form.get(key) != value for key, value in chosen.items()):
        return _page(form, tr("The choices have changed to suit the fishery. Check them again."))
    try:
        folder = make_class(visit.classes, form)
    except FinmanError as error:
        return _page(form, str(error))
    return GoTo("teach-class", **{"class": folder.name})


def _form(visit: InstructorVisit) -> ClassForm:
    if not visit.classes.may_add:
        raise GoTo("teach")
    return class_form(visit.form)


def _page(form: ClassForm, problem: str = "") -> Page:
    values = {"form": form, "problem": problem, "longest": LONGEST_TITLE, "tab": "teach"}
    return Page("teach/new", values, 422 if problem else 200)


ROUTES = [
    InstructorRoute("GET", "/teach-new", form_page),
    InstructorRoute("POST", "/teach-new", create),
]
