"""Your own fishery. One address shows the step that is due, to a player or to an instructor."""

from collections.abc import Callable, Mapping, Sequence

from finman.core.errors import FinmanError
from finman.core.files import MOST_BYTES
from finman.play.controller import GameController
from finman.play.own_fishery.files import example_file
from finman.play.own_fishery.flow import LONGEST_TITLE, FlowStep, OwnFisheryFlow
from finman.play.own_fishery.money import LONGEST_SUM
from finman.tables import TableFile
from finman.text import tr
from finman.views import own_fishery as views
from finman.views.own_game import game_view
from finman.views.own_series import series_view
from finman.web.pages.visit import LONGEST_MESSAGE, GoTo, Page, PageRoute, Reply, Upload, Visit

MOST_UPLOAD = MOST_BYTES + LONGEST_MESSAGE
PATIENCE = 1  # seconds that a request waits for the fit, before it shows the progress


def show(flow: OwnFisheryFlow, place: str, problem: str = "", **more: object) -> Page:
    """The step that is due. Its forms are posted to `place`."""
    view: object
    if (fitting := flow.fitting) and fitting.wait(PATIENCE):
        step, view = FlowStep.FIT, views.fit_view(flow, fitting)
        more["game"] = None if fitting.refusal else game_view(flow, fitting)
    elif fitting:
        step, view = FlowStep.FITTING, views.progress_words(fitting)
        more["share"] = fitting.share
    elif flow.step is FlowStep.SERIES:
        step, view = FlowStep.SERIES, series_view(flow)
    elif flow.step is FlowStep.DOUBTS:
        step, view = FlowStep.DOUBTS, views.doubts_view(flow)
    else:
        step, view = FlowStep.FILES, views.files_view()
    values = {
        "view": view,
        "stages": views.step_names(step),
        "place": place,
        "revision": flow.revision,
        "problem": problem,
        "longest": LONGEST_TITLE,
    }
    return Page(f"own_fishery/{step}", values | more, 422 if problem else 200)


def act(
    flow: OwnFisheryFlow,
    place: str,
    form: Mapping[str, str],
    uploads: Sequence[Upload],
    onward: Callable[[str], GoTo],
    **more: object,
) -> Reply:
    """Do what a button asks. `onward` is given the fishery's name, once it has been kept."""
    try:
        match form.get("do"):
            case "read":
                flow.take([TableFile(*upload) for upload in uploads])
            case "example":
                flow.take([example_file()])
            case "restart":
                while flow.step is not FlowStep.FILES:
                    flow.back()
            case _ if form.get("revision") != str(flow.revision):
                raise FinmanError(tr("That page was out of date. Here is the present one."))
            case "settle":
                given = (value for key, value in form.items() if key.startswith("answer"))
                flow.settle([int(at) for at in given if at.isdecimal() and len(at) < 10])
            case "columns":
                flow.choose_columns()
            case "fit":
                flow.fit(form)
            case "back":
                flow.back()
            case None | "arrange":  # the page's script presses no button
                flow.arrange(form)
            case "money" | "play" | "setup" as button:
                flow.money = {key: form.get(key, "")[:LONGEST_SUM] for key in ("price", "cost")}
                if button == "money" or not _makes_game(flow):
                    return show(flow, place, "", typed=form.get("name"), **more)
                return onward(flow.keep(form.get("name", "")))
    except FinmanError as error:
        return show(flow, place, str(error), typed=form.get("name"), **more)
    return GoTo(place)


def _makes_game(flow: OwnFisheryFlow) -> bool:
    """If not, the page says why beside the field."""
    fitting = flow.fitting
    return bool(fitting and fitting.species and game_view(flow, fitting).figures)


def own_fishery(visit: Visit) -> Reply:
    """It ends in a game, or in the set-up form."""
    folders, flow = visit.folders, visit.player.own_fishery

    def onward(species: str) -> GoTo:
        if visit.form["do"] == "setup":
            return GoTo("custom", **views.setup_answers(species))
        visit.player.open(GameController.start(views.first_world(species), folders))
        return GoTo()

    if visit.posted:
        return act(flow, "own-fishery", visit.form, visit.uploads, onward)
    return show(flow, "own-fishery")


ROUTES = [
    PageRoute("GET", "/own-fishery", own_fishery),
    PageRoute("POST", "/own-fishery", own_fishery, most_bytes=MOST_UPLOAD),
]
