"""The list of classes, of which one at a time is open to students."""

from pathlib import Path

from finman.classroom.class_outline import class_outline
from finman.text import tr
from finman.web.pages.visit import GoTo, Page, Reply
from finman.web.teach.visit import InstructorRoute, InstructorVisit


def classes_page(visit: InstructorVisit) -> Page:
    """The open class comes first."""
    classes = visit.classes
    listed = [(class_outline(each), is_open(visit, each)) for each in classes.folders().values()]
    values = {
        "classes": sorted(listed, key=lambda pair: not pair[1]),
        "deleted": list(map(class_outline, classes.deleted().values())),
        "may_add": classes.may_add,
        "folder": classes.folder,
    }
    return Page("teach/classes", values)


def open_to_students(visit: InstructorVisit) -> GoTo:
    """Any other class closes, and its games are kept."""
    assignment = visit.assignment()
    if not is_open(visit, assignment.path.parent):
        visit.site.open(assignment)
        visit.classes.note_open(assignment.path.parent.name)
    return GoTo("teach-join")


def close(visit: InstructorVisit) -> GoTo:
    """Nobody can play until a class is opened again."""
    visit.classes.note_open("")
    visit.site.open(None)
    return GoTo("teach")


def delete(visit: InstructorVisit) -> Reply:
    """It asks first. An open class must be closed, since its students may be playing."""
    folder = visit.classes.folders().get(visit.form.get("class", ""))
    if folder is None or is_open(visit, folder) or not visit.classes.may_add:
        return GoTo("teach")
    outline = class_outline(folder)
    if "confirmed" not in visit.form:
        joined = tr("Students who have joined: {count}.", count=outline.joined)
        words = tr(
            "It leaves the list, with its roster, games and marks. Nothing is erased: you can "
            "bring it back from the Classes page."
        )
        values = {
            "tab": "teach",
            "question": tr("Delete the class {title}?", title=outline.title),
            "words": f"{joined} {words}",
            "action": tr("Delete"),
            "fields": {"class": outline.name},
            "back": "teach",
        }
        return Page("teach/confirm", values)
    words = tr(
        "{title} is deleted. To erase it for good, remove the folder {folder}.",
        title=outline.title,
        folder=visit.classes.delete(folder),
    )
    visit.notices.append(words)
    return GoTo("teach")


def undelete(visit: InstructorVisit) -> GoTo:
    """It comes back closed."""
    if folder := visit.classes.deleted().get(visit.form.get("class", "")):
        visit.classes.bring_back(folder)
    return GoTo("teach")


def is_open(visit: InstructorVisit, folder: Path) -> bool:
    """Whether students can join the class in this folder."""
    open_class = visit.site.open_class
    return open_class is not None and open_class.class_folder.folder == folder.resolve()


ROUTES = [
    InstructorRoute("GET", "/teach", classes_page),
    InstructorRoute("POST", "/teach-open", open_to_students),
    InstructorRoute("POST", "/teach-close", close),
    InstructorRoute("POST", "/teach-delete", delete),
    InstructorRoute("POST", "/teach-undelete", undelete),
]
