"""The help on offer at the desk: hints, the forecast, the adviser and the printed briefing."""

from textual.binding import Binding
from textual.widgets import Static

from finman.core.errors import FinmanError
from finman.play.controller import GameController
from finman.teaching.lesson import Step
from finman.terminal.dialogs import Notice, Pick
from finman.terminal.screens.page import TABLE
from finman.terminal.screens.saving import SavingPage
from finman.terminal.widgets.bar import Key, perform
from finman.text import tr
from finman.views.adviser import advice_text
from finman.views.briefing import briefing
from finman.views.lesson import lesson_view


class AidedPage(SavingPage):
    """A screen of a game in play, with the keys for its aids."""

    # The function keys also work inside a field.
    BINDINGS = [
        Binding("f,f3", "forecast"),
        Binding("a,f4", "advise"),
        Binding("p", "print"),
        Binding("l", "goals"),
        Binding("d", "display"),
        Binding("x", "menu"),
        Binding("m", "more"),
    ]

    def __init__(self, controller: GameController) -> None:
        super().__init__(controller)
        self.coach = Static(id="coach", markup=False)

    def show_hint(self, step: Step) -> None:
        """Show the lesson's hint for this step, if it has one."""
        hint = self.controller.hint(step)
        if hint != self.coach.content:
            self.coach.update(hint)
        self.coach.display = bool(hint)

    def action_forecast(self) -> None:
        try:
            if self.is_active:
                self.app.show_forecast(self.controller)
        except FinmanError as problem:
            self.app.ask(Notice(tr("No forecast"), str(problem)))

    def action_advise(self) -> None:
        try:
            words = advice_text(self.controller.advice(), self.controller.knowledge)
        except FinmanError as problem:
            words = str(problem)
        self.app.ask(Notice(tr("Your adviser"), words))

    def action_print(self) -> None:
        knowledge = self.controller.knowledge
        self.deliver(f"briefing-year-{knowledge.year}", briefing(knowledge))

    def action_goals(self) -> None:
        if self.controller.lesson:
            lesson = lesson_view(self.controller.lesson)
            goals = "".join(f"\n• {goal}" for goal in lesson.goals)
            self.app.ask(Notice(lesson.title, f"{lesson.briefing}\n{goals}".strip()))

    def action_more(self) -> None:
        permissions = self.controller.permissions
        offered = {
            Key("f", tr("Forecast"), "forecast"): permissions.may_forecast,
            Key("a", tr("Ask the adviser"), "advise"): permissions.may_ask_adviser,
            Key("g", tr("Glossary"), "glossary"): True,
            Key("l", tr("Briefing and goals"), "goals"): self.controller.lesson,
            TABLE._replace(label=tr("Charts as tables, and back")): True,
            Key("p", tr("This year's reports, to print"), "print"): True,
            Key("d", tr("Display: dark, light or plain"), "display"): True,
            Key("x", tr("Save, and go to the menu"), "menu"): True,
            Key("q", tr("Save and quit"), "save_and_quit"): not permissions.hosted,
        }

        def act(action: str | None) -> None:
            if action:
                perform(action, self)

        self.app.ask(Pick(tr("More"), [key for key, allowed in offered.items() if allowed]), act)
