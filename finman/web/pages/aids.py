"""What a player may consult during a year."""

from finman.core.errors import FinmanError
from finman.documents.html import page
from finman.play.controller import GameController, Stage
from finman.views.adviser import advice_paragraphs
from finman.views.briefing import briefing
from finman.views.forecast import forecast_view
from finman.views.glossary import search, terms
from finman.views.lesson import lesson_view
from finman.web.pages.frame import game_frame, to_step
from finman.web.pages.visit import Download, GoTo, Page, PageRoute, Reply, Visit
from finman.web.pages.year import step_named

LONGEST_QUERY = 60


def forecast(visit: Visit) -> Reply:
    """The draft beside no change."""
    controller = visit.game(Stage.YEAR)
    try:
        view = forecast_view(controller.forecast())
    except FinmanError as error:
        return _refused(visit, controller, error)
    return _aid(visit, controller, "forecast", forecast=view)


def adviser(visit: Visit) -> Reply:
    """What the adviser says of the draft."""
    controller = visit.game(Stage.YEAR)
    try:
        words = advice_paragraphs(controller.advice(), controller.knowledge)
    except FinmanError as error:
        return _refused(visit, controller, error)
    return _aid(visit, controller, "adviser", advice=words)


def goals(visit: Visit) -> Reply:
    """A lesson's briefing and goals."""
    controller = visit.game(Stage.YEAR)
    if controller.lesson is None:
        return GoTo()
    return _aid(visit, controller, "goals", lesson=lesson_view(controller.lesson))


def glossary(visit: Visit) -> Reply:
    """Every term, or those that match a search. It needs no game."""
    query, controller = visit.form.get("q", "")[:LONGEST_QUERY], visit.player.game()
    views = {"query": query, "terms": search(query) if query.strip() else terms()}
    if controller and controller.stage is Stage.YEAR:
        return _aid(visit, controller, "glossary", **views)
    return Page("aids/glossary", views)


def printed_reports(visit: Visit) -> Reply:
    """This year's reports as one file."""
    knowledge = visit.game(Stage.YEAR).knowledge
    return Download(f"briefing-year-{knowledge.year}.html", page(briefing(knowledge)))


def _aid(visit: Visit, controller: GameController, name: str, **views: object) -> Page:
    back = {"step": step_named(controller, visit.form.get("step"))}
    return Page(f"aids/{name}", game_frame(controller) | back | views)


def _refused(visit: Visit, controller: GameController, error: FinmanError) -> GoTo:
    visit.player.notices.append(str(error))
    return to_step(controller, step_named(controller, visit.form.get("step")))


ROUTES = [
    PageRoute("GET", "/forecast", forecast, slow=True),
    PageRoute("GET", "/adviser", adviser, slow=True),
    PageRoute("GET", "/goals", goals),
    PageRoute("GET", "/glossary", glossary),
    PageRoute("GET", "/briefing", printed_reports, slow=True),
]
