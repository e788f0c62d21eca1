"""The debrief, a page for each of its parts."""

from finman.core.errors import FinmanError
from finman.documents.html import page
from finman.game.records import LONGEST_COMMENT
from finman.play.controller import GameController
from finman.views.debrief import Debrief, DebriefPart
from finman.web.pages.frame import is_stale, stamp
from finman.web.pages.visit import Download, GoTo, Page, PageRoute, Reply, Visit


def debrief(visit: Visit) -> Page:
    """The part that was asked for, or the first."""
    controller = visit.game()
    if question := _question(controller):
        return question
    whole = _revealed(visit, controller)
    keys = list(whole.parts)
    key = next((each for each in keys if each == visit.form.get("part")), keys[0])
    views = {
        "heading": whole.title,
        "parts": whole.parts,
        "key": key,
        "onward": next(iter(keys[keys.index(key) + 1 :]), None),
        "part": whole.part(key, with_chart=True),
        "by_year": key is DebriefPart.YEARS,
        "permissions": controller.permissions,
        "stamp": stamp(controller),
        "longest": LONGEST_COMMENT,
    }
    return Page("debrief", views)


def printed(visit: Visit) -> Reply:
    """Every part as one file."""
    controller = visit.game()
    if question := _question(controller):
        return question
    return Download("finman-debrief.html", page(_revealed(visit, controller).document))


def amend(visit: Visit) -> Reply:
    """Agree to see the truth, comment on a year or on the game, or try again from a year."""
    controller, year = visit.game(), visit.number("year")
    if is_stale(visit, controller):
        return GoTo()
    try:
        if "reveal" in visit.form:
            controller.revealed()
        elif "branch" in visit.form:
            visit.player.open(controller.branch(year or 0))
            return GoTo()
        if text := visit.form.get("comment", "").strip():
            controller.comment(text, year)
    except FinmanError as error:
        visit.player.notices.append(str(error))
    return GoTo("debrief", f"year-{year}", part=DebriefPart.YEARS) if year else GoTo("debrief")


def _question(controller: GameController) -> Page | None:
    """Asked here and not at the button, since Back may lead here after a new game has begun."""
    if controller.review_is_free or not controller.permissions.may_see_truth:
        return None
    return Page("reveal", {"warning": controller.review_warning, "stamp": stamp(controller)})


def _revealed(visit: Visit, controller: GameController) -> Debrief:
    try:
        return Debrief(controller.revealed(), controller.mark_scheme)
    except FinmanError as error:
        visit.player.notices.append(str(error))
        raise GoTo from None


ROUTES = [
    PageRoute("GET", "/debrief", debrief, slow=True),
    PageRoute("POST", "/debrief", amend),
    PageRoute("GET", "/debrief-file", printed, slow=True),
]
