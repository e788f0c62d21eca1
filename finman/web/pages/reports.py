"""The year's first step: the desk, and the reports behind it."""

from collections.abc import Callable, Mapping

from finman.fisheries.indicators import Topic
from finman.play.controller import GameController
from finman.views.harbour import harbour_view
from finman.views.reports.assessment import check_names, check_view
from finman.views.reports.desk import desk_view
from finman.views.reports.figures import figure_list, figure_view
from finman.views.reports.history import history_view, history_years
from finman.views.reports.people import people_view
from finman.views.reports.standing import standing_view
from finman.views.reports.tabs import ReportKey, report_tabs
from finman.views.reports.yield_per_recruit import yield_map
from finman.web.pages.visit import Page, Visit

YIELD_COLUMNS, YIELD_ROWS = 6, 12  # as many as fit on a phone
Views = dict[str, object]


def report_page(visit: Visit, controller: GameController) -> Page:
    """The tab that was asked for, or the desk. `item` chooses within it."""
    tabs, item = report_tabs(controller.knowledge), visit.form.get("item", "")
    tab = next((each for each in tabs if each.key == visit.form.get("tab")), tabs[0])
    if isinstance(tab.key, Topic):
        template, views = "figures", _figures(controller, tab.key, item)
    else:
        template, views = tab.key.value, _VIEWS[tab.key](controller, item)
    return Page(f"reports/{template}", {"tabs": tabs, "tab": tab, **views})


def _desk(controller: GameController, _: str) -> Views:
    knowledge = controller.knowledge
    standing = None if knowledge.affairs else standing_view(knowledge)
    return {"desk": desk_view(knowledge), "scene": harbour_view(knowledge), "standing": standing}


def _figures(controller: GameController, topic: Topic, item: str) -> Views:
    figures = figure_list(controller.knowledge, topic)
    keys = [row.key for row in figures.rows]
    key = item if item in keys else keys[0]
    return {"figures": figures, "item": key, "figure": figure_view(controller.knowledge, key)}


def _assessment(controller: GameController, _: str) -> Views:
    names = check_names().items()
    return {"checks": [(name, check_view(controller.knowledge, check)) for check, name in names]}


def _history(controller: GameController, item: str) -> Views:
    years = history_years(controller.knowledge)
    year = next((year for year in years if str(year) == item), next(iter(years)))
    account = history_view(controller.knowledge, controller.lesson, year)
    return {"years": years, "item": year, "account": account}


_VIEWS: Mapping[ReportKey, Callable[[GameController, str], Views]] = {
    ReportKey.DESK: _desk,
    ReportKey.PEOPLE: lambda controller, _: {"people": people_view(controller.knowledge)},
    ReportKey.ASSESSMENT: _assessment,
    ReportKey.STANDING: lambda controller, _: {"standing": standing_view(controller.knowledge)},
    ReportKey.YIELD_PER_RECRUIT: lambda controller, _: {
        "map": yield_map(controller.knowledge, YIELD_COLUMNS, YIELD_ROWS, controller.draft.plan)
    },
    ReportKey.HISTORY: _history,
}
