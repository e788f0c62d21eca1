"""A class's folder, made from the form."""

from itertools import count
from pathlib import Path

from finman.classroom.assignment import Assignment
from finman.classroom.class_form import ClassForm
from finman.classroom.class_outline import class_outline
from finman.classroom.classes import ClassList
from finman.classroom.editing import amend
from finman.classroom.fairness import new_seed
from finman.core.files import write_bytes


def make_class(classes: ClassList, form: ClassForm) -> Path:
    """What the form left empty is chosen here: a fair seed, and a name that no class has."""
    taken = {class_outline(each).title for each in classes.folders().values()}
    folder = classes.new_folder()
    for name, content in form.files().items():
        write_bytes(folder / name, content)
    assignment = Assignment.load(folder)
    if form.wants_seed:
        assignment = amend(assignment, {"scenario.seed": new_seed(assignment)})
    if not form.title and assignment.title in taken:  # or Canvas would write over the other's marks
        titles = (f"{assignment.title} {number}" for number in count(2))
        amend(assignment, {"title": next(title for title in titles if title not in taken)})
    return folder
