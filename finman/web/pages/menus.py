"""The menus of somebody who plays on their own machine: title, lessons, career and set-up."""

from finman.core.errors import FinmanError
from finman.core.home import save_paths
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import entries
from finman.play.controller import GameController
from finman.teaching.career import career_posts
from finman.teaching.course import PreparedLesson, lesson_paths
from finman.views.career import career_view
from finman.views.course import course_view
from finman.views.harbour import calm_harbour
from finman.views.saved_games import latest_unfinished
from finman.views.setup_form import chosen_nations, chosen_world, posted_form
from finman.views.title_menu import TitleItem, post_keys, post_settings, title_menu
from finman.web.pages.visit import GoTo, Page, PageRoute, Reply, Visit

# The items that lead to a page of the same name.
LINKED = TitleItem.LESSONS, TitleItem.CAREER, TitleItem.CUSTOM, TitleItem.OWN, TitleItem.SAVES


def title(visit: Visit) -> Page:
    """The first menu."""
    items = title_menu(has_saves=bool(save_paths(visit.folders.saves)))
    views = {
        "scene": calm_harbour(),
        "resume": next((item for item in items if item.key == TitleItem.CONTINUE), None),
        "linked": [item for item in items if item.key in LINKED],
        "posts": [item for item in items if item.key in post_keys()],
    }
    return Page("menus/title", views)


def lessons(visit: Visit) -> Page:
    """The course, with the progress made."""
    return Page("menus/lessons", {"course": course_view(visit.folders.progress)})


def career(visit: Visit) -> Page:
    """The career's posts."""
    return Page("menus/career", {"career": career_view(visit.folders.career)})


def start(visit: Visit) -> Reply:
    """Open the game that a menu's button names."""
    form, folders = visit.form, visit.folders
    try:
        if path := lesson_paths().get(form.get("lesson", "")):
            visit.player.open(GameController.of(PreparedLesson.load(path).begin(), folders))
        elif form.get("career") in career_posts():
            visit.player.open(GameController.take_post(form["career"], folders))
        elif form.get("post") in post_keys():
            world = World.create(Scenario(**post_settings(form["post"])))
            visit.player.open(GameController.start(world, folders))
        elif TitleItem.CONTINUE in form and (path := latest_unfinished(folders.saves)):
            visit.player.open(GameController.resume(path, folders=folders))
        else:
            return GoTo("saves")
    except FinmanError as error:
        visit.player.notices.append(str(error))
        return GoTo("title")
    return GoTo()


def custom(visit: Visit) -> Reply:
    """The set-up form. It starts the game, or is drawn again with the choices that now apply."""
    folders, fisheries = visit.folders, entries()
    answers = visit.form
    form = posted_form(fisheries, answers, may_share=True)
    # Without a script, a new choice of fishery may bring questions that have not been seen.
    seen = all(answers.get(field.key) == field.chosen_key for field in form.choices)
    if visit.posted and "start" in answers and seen and not any(f.problem for f in form.numbers):
        try:
            world = chosen_world(fisheries, form)
            visit.player.open(GameController.start(world, folders, chosen_nations(form)))
        except FinmanError as error:
            visit.player.notices.append(str(error))
        else:
            return GoTo()
    return Page("menus/custom", {"form": form})


ROUTES = [
    PageRoute("GET", "/title", title),
    PageRoute("GET", "/lessons", lessons),
    PageRoute("GET", "/career", career),
    PageRoute("GET", "/custom", custom),
    PageRoute("POST", "/custom", custom),
    PageRoute("POST", "/start", start),
]
