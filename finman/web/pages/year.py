"""The steps of a year, and the one form that they all post."""

from finman.core.errors import FinmanError
from finman.play.controller import GameController, Stage
from finman.storage.saves import SaveFailedError
from finman.teaching.lesson import Step
from finman.text import tr
from finman.views.forms.budget_bar import budget_bar
from finman.views.forms.commission import commission_view
from finman.views.forms.controls import controls
from finman.views.forms.dilemma import dilemma_view
from finman.views.forms.review import review_view
from finman.views.forms.steps import FORMS, year_steps
from finman.views.forms.vote import vote_view
from finman.web.pages.frame import game_frame, is_stale, keep, save_failure, to_step
from finman.web.pages.reports import report_page
from finman.web.pages.visit import GoTo, Page, PageRoute, Reply, Visit
from finman.web.players import game_tag

AIDS = "forecast", "adviser", "glossary", "goals"
VOTED_STEPS = Step.MEASURES, Step.RULE


def year_page(visit: Visit) -> Reply:
    """One step of the year. Without one that is offered, the reports."""
    controller = visit.game(Stage.YEAR)
    if "stamp" in visit.form and is_stale(visit, controller):
        if visit.form["stamp"].partition(".")[0] == game_tag(controller.file.path):
            visit.player.notices.append(tr("That year has ended, and a new one has begun."))
        return GoTo()
    step = step_named(controller, visit.form.get("step"))
    page = _step_page(visit, controller, step)
    frame = {
        "step": step,
        "steps": year_steps(controller),
        "hint": controller.hint(step),
        "onward": controller.step_after(step),
        "may_end": controller.stop_before_end(step) is None,
    }
    return Page(page.template, game_frame(controller) | frame | dict(page.values))


def step_named(controller: GameController, name: str | None) -> Step:
    """The step of this name, if the year offers it, and otherwise the first."""
    offered = [step for step in controller.steps if controller.offers(step)]
    return next((step for step in offered if step == name), offered[0])


def _step_page(visit: Visit, controller: GameController, step: Step) -> Page:
    knowledge, draft = controller.knowledge, controller.draft
    if step is Step.REPORTS:
        return report_page(visit, controller)
    if step is Step.DILEMMA:
        draft.see_dilemma()
        return Page("year/dilemma", {"dilemma": dilemma_view(controller)})
    if step is Step.COMMISSION and (meeting := controller.commission_draft):
        meeting.see()
        return Page("year/commission", {"commission": commission_view(controller)})
    bar = None if step in VOTED_STEPS else budget_bar(knowledge, draft.plan)
    if step is Step.REVIEW:
        return Page("year/review", {"review": review_view(controller), "bar": bar})
    chosen = visit.form.get("chosen")
    draft.settle_step(step, typing=chosen)
    allowance = knowledge.commission.allowance if knowledge.commission else None
    form = FORMS[step](controller, chosen)
    return Page(
        "year/form",
        {
            "form": form,
            "controls": {field.key: controls(draft, field, allowance) for field in form.fields},
            "bar": bar,
            "vote": vote_view(knowledge, draft.plan) if step in VOTED_STEPS else None,
        },
    )


def decide(visit: Visit) -> Reply:
    """Take what was changed on the page into the draft, and go where the button says."""
    controller, form = visit.game(Stage.YEAR), visit.form
    if is_stale(visit, controller):
        if form.get("go") != "end":  # a double tap needs no comment
            visit.player.notices.append(tr("That page was out of date, so nothing was changed."))
        return GoTo()
    step, go = step_named(controller, form.get("step")), form.get("go", "")
    try:
        touched = _take_entries(visit, controller)
    except FinmanError as error:
        keep(visit, controller)
        visit.player.notices.append(str(error))
        return to_step(controller, step)
    wrong = controller.wrong_field(None if go == "end" else step)
    if go == "end" and not wrong and not controller.stop_before_end(step):
        return _end_year(visit, controller, step)
    keep(visit, controller)
    if wrong and go in ("end", "next"):
        return to_step(controller, wrong.step, wrong.key, chosen=wrong.key)
    if go in AIDS:
        return GoTo(go, step=step)
    if not go:
        anchor = touched or (wrong.key if wrong else "")
        return to_step(controller, step, anchor, chosen=touched or form.get("chosen"))
    onward = {"next": controller.step_after(step), "end": controller.stop_before_end(step)}
    return to_step(controller, onward.get(go, go))


def _take_entries(visit: Visit, controller: GameController) -> str:
    """Gives the key of the field whose own button was pressed, if one was.

    Only what differs from the page as it was drawn is taken, so an old tab undoes nothing.
    Refused text is sent each time, since it is not saved and the server may have been restarted.
    """
    form, draft = visit.form, controller.draft
    keys = [each.key for each in draft.fields]

    def changed(name: str) -> bool:
        return name in form and form[name] != form.get(f"was.{name}")

    for key in filter(changed, keys):
        if form[key] != draft.text(key):
            draft.enter(key, form[key])
    if changed("answer"):
        draft.answer(form["answer"])
    if changed("note"):
        draft.write_note(form["note"].strip())
    if meeting := controller.commission_draft:
        entered = filter(changed, meeting.keys)
        meeting.enter({key: form[key] for key in entered if form[key] != meeting.text(key)})
        if "go" in form:
            meeting.settle()
    for button, way in ("less", -1), ("more", 1):
        if (key := form.get(button, "")) in keys:
            draft.nudge(key, way)
            return key
    key, _, text = form.get("set", "").partition("=")
    if key in keys:
        draft.enter(key, text)
        draft.settle(key)
    return key if key in keys else ""


def _end_year(visit: Visit, controller: GameController, step: Step) -> Reply:
    try:
        controller.end_year_on_disk()
    except SaveFailedError as error:
        words = save_failure(controller, error), tr("The year has not ended.")
        return Page("notice", {"words": " ".join(words)}, 507)
    except FinmanError as error:
        keep(visit, controller)
        visit.player.notices.append(str(error))
        return to_step(controller, step)
    return GoTo()


ROUTES = [PageRoute("GET", "/year", year_page), PageRoute("POST", "/year", decide)]
