"""The policy lab: choose a scenario, set a rule, and compare runs."""

from enum import IntEnum
from functools import partial

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.worker import get_current_worker

from finman.core.errors import FinmanError
from finman.engine.desk import Strategy
from finman.engine.scenario import fresh_seed
from finman.engine.world import World
from finman.lab.limits import LIMITED, Limits, read_limit
from finman.lab.results import Run
from finman.lab.simulation import run
from finman.terminal.dialogs import Pick, Prompt
from finman.terminal.forms.rule import RuleEditor
from finman.terminal.forms.scenario import ScenarioEditor
from finman.terminal.reports.runs import RunsPage
from finman.terminal.screens.page import BACK, CHANGE, HELP, MOVE, TABLE, FramedScreen
from finman.terminal.widgets.bar import Bar, Key
from finman.terminal.widgets.panel import Panel
from finman.text import Message, percent, tr
from finman.text.messages import translated
from finman.views.kept_runs import KeptRun, keep_run
from finman.views.lab_results import games_played, limit_question, limit_rows


class LabStep(IntEnum):
    """Each is numbered as the key that opens it."""

    SCENARIO = 1
    RULE = 2
    RESULTS = 3


# Each step's name, and what Enter does there.
LABELS = {
    LabStep.SCENARIO: (Message("Scenario"), Message("Set a rule")),
    LabStep.RULE: (Message("Rule"), Message("Run")),
    LabStep.RESULTS: (Message("Results"), Message("Another rule")),
}
LIMITS = Key("l", Message("Limits"), "limits")
RESULT_KEYS = Key("←→", Message("Charts")), TABLE, Key("c", Message("Clear"), "clear")


class LabScreen(FramedScreen):
    """Games are played in the background, so the screen still answers during a run."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *(Binding(str(step), f"step({step})") for step in LabStep),
        Binding("enter,pagedown", "onward", priority=True),
        Binding("pageup", "backward", priority=True),
        Binding("r", "run"),
        Binding("c", "clear"),
        Binding("l", "limits"),
        Binding("escape,q", "back"),
    ]
    help_topic = "lab"

    def __init__(self) -> None:
        super().__init__()
        # One seed for every run, so that all meet the same weather.
        self._scenario, self._about = ScenarioEditor(fresh_seed()), Panel(focusable=False)
        self._rule, self._results = RuleEditor(), RunsPage()
        self._pages = {
            LabStep.SCENARIO: Vertical(self._scenario, self._about),
            LabStep.RULE: self._rule,
            LabStep.RESULTS: self._results,
        }
        self._step = LabStep.SCENARIO
        self._kept: list[KeptRun] = []
        self._limits: dict[str, dict[str, float]] = {}  # by fishery, since each has its own scale

    def body(self) -> ComposeResult:
        yield Bar(gap="›", id="steps")
        yield from self._pages.values()

    def on_mount(self) -> None:
        self._show_status("")
        self.action_step(LabStep.SCENARIO)

    @on(ScenarioEditor.Explained)
    def _explain(self, event: ScenarioEditor.Explained) -> None:
        self._about.show(event.meaning, event.title)

    def action_step(self, number: int) -> None:
        self._step = step = LabStep(number)
        for each, page in self._pages.items():
            page.display = each is step
        tabs = [Key(str(n), LABELS[n][0], f"screen.step({n})", n is step) for n in LabStep]
        self.query_one("#steps", Bar).show(tabs)
        self._rule.open(self._scenario.species, self._scenario.edition)
        if step is LabStep.RESULTS:
            self._results.show(self._kept)
        else:
            self.set_focus(self._pages[step].query("Chooser").first())
        keys = {LabStep.SCENARIO: (MOVE, CHANGE), LabStep.RULE: (MOVE, CHANGE, LIMITS)}.get(
            step, RESULT_KEYS
        )
        self.keys.show([Key("Enter", LABELS[step][1], "onward"), *keys, BACK, HELP])

    def action_onward(self) -> None:
        if self._step is LabStep.RULE:
            self.action_run()
        else:
            self.action_step(LabStep.RULE)

    def action_backward(self) -> None:
        self.action_step(max(self._step - 1, LabStep.SCENARIO))

    def action_run(self) -> None:
        if (world := self._world()) is None:
            return
        self._show_status(tr("Running..."))
        self._rule.open(self._scenario.species, self._scenario.edition)
        form = self._rule.form
        limits = dict(self._limits.get(world.scenario.species, {}))
        self._run(world, self._rule.strategy, limits, form.games, form.description)

    def action_limits(self) -> None:
        if (world := self._world()) is None:
            return
        limits = self._limits.setdefault(world.scenario.species, {})

        def chosen(key: str | None) -> None:
            if key in LIMITED:
                prompt = Prompt(str(LIMITED[key]), limit_question(world, key), longest=30)
                self.app.push_screen(prompt, partial(typed, key))
            elif key:
                limits.clear()

        def typed(key: str, text: str | None) -> None:
            try:
                limits.update({key: read_limit(world, key, text)} if text else {})
            except FinmanError as error:
                self.complain(error)
            else:
                self.action_limits()

        rows = enumerate(limit_rows(world, limits).items(), start=1)
        keys = [Key(str(number), words, key) for number, (key, words) in rows]
        self.app.push_screen(Pick(tr("Limits for the next run"), keys), chosen)

    def _world(self) -> World | None:
        """None, with a word on what is wrong, if the scenario cannot be played."""
        try:
            return self._scenario.world()
        except FinmanError as error:
            self.action_step(LabStep.SCENARIO)
            self.complain(error)
            return None

    def action_clear(self) -> None:
        self._kept = []
        self._results.show(self._kept)

    def _show_status(self, status: str) -> None:
        self.heading.show(tr("Policy lab"), status)

    @work(thread=True, exclusive=True)
    def _run(
        self, world: World, strategy: Strategy, limits: Limits, games: int, description: str
    ) -> None:
        # A message to a screen that has closed meanwhile is dropped, where a call would fail.
        worker, tell, done = get_current_worker(), self.call_later, 0

        def progress(more: int) -> None:
            nonlocal done
            if worker.is_cancelled:
                raise InterruptedError
            done += more
            tell(self._show_status, tr("Running: {share}", share=percent(done / games)))

        try:
            found = run(world, description, strategy, games, progress=progress, limits=limits)
        except FinmanError as error:
            tell(self._show_status, "")
            tell(self.complain, error)
        except InterruptedError:
            return
        else:
            tell(self._keep, world, found, description)

    def _keep(self, world: World, found: Run, description: str) -> None:
        self._kept = keep_run(self._kept, world, found, description)
        title = " · ".join([tr("Policy lab"), translated(world.species.name)])
        self.heading.show(title, games_played(world, found.replicates))
        self.action_step(LabStep.RESULTS)
