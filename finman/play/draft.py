"""The year's decisions so far, and what was typed to make them."""

from typing import NamedTuple, TypeVar

from finman.core.errors import FinmanError
from finman.core.schema import validate
from finman.game.drafting import carried_forward
from finman.game.game import Game
from finman.game.knowledge import Knowledge
from finman.game.records import Draft, Plan
from finman.play.inputs import PlanInput
from finman.play.steps import LAYOUTS
from finman.teaching.lesson import Step
from finman.text import tr

T = TypeVar("T", bound=PlanInput)


class _Typed(NamedTuple):
    text: str
    wrong: bool
    before: float | None  # what the plan keeps while the text is wrong


class DraftEditor:
    """One year's draft. Each change goes into the game at once, ready for its next save.

    Fields are named by their keys, such as "measures.quota". Wrong text raises nothing: it stays
    in its field, with a `problem`, until it is corrected.
    """

    def __init__(self, game: Game, knowledge: Knowledge) -> None:
        self.year = knowledge.year
        self._game = game
        self._event, self._seen = knowledge.event, False
        inputs = LAYOUTS[knowledge.post.edition].inputs(knowledge)
        self._inputs = {each.key: each for each in inputs}
        self._carried = Draft(plan=carried_forward(knowledge))
        self._typed: dict[str, _Typed] = {}
        self._run = ""  # of the last change
        self._start = self.plan  # before that run's first change

    @property
    def plan(self) -> Plan:
        """Last year's, until it is changed. It may be overspent."""
        return (self._game.record.draft or self._carried).plan

    @property
    def note(self) -> str:
        """The player's reasons."""
        return (self._game.record.draft or self._carried).note

    @property
    def changed(self) -> bool:
        """Whether the plan differs from the one that the year began with, its answer apart."""
        return self.plan.model_copy(update={"answer": None}) != self._carried.plan

    @property
    def dilemma_waiting(self) -> bool:
        """Whether the year has a dilemma that the player has neither seen nor answered."""
        return self._event is not None and not self._seen and self.plan.answer is None

    def see_dilemma(self) -> None:
        """Note that the dilemma has been shown."""
        self._seen = True

    def answer(self, key: str) -> None:
        """Choose an answer to the dilemma. One that it does not have is a FinmanError."""
        if not self._event or key not in (answer.key for answer in self._event.answers):
            raise FinmanError(tr("This year has no answer '{key}'.", key=key[:40]))
        self._run = ""
        self._keep(self.plan.model_copy(update={"answer": key}), self.note)

    @property
    def wrong(self) -> list[PlanInput]:
        """The fields whose text must be corrected before the year can end."""
        typed = self._typed
        return [each for key, each in self._inputs.items() if key in typed and typed[key].wrong]

    @property
    def fields(self) -> list[PlanInput]:
        """Those of every step."""
        return list(self._inputs.values())

    def inputs(self, kind: type[T]) -> list[T]:
        """The fields of one kind, in order."""
        return [each for each in self._inputs.values() if isinstance(each, kind)]

    def inputs_of(self, step: Step) -> list[PlanInput]:
        """The fields of one step, in order."""
        return [each for each in self._inputs.values() if each.step is step]

    def text(self, key: str) -> str:
        """What a field shows: as it was typed, or else its value."""
        field = self._input(key)
        return self._typed[key].text if key in self._typed else field.write(field.value(self.plan))

    def problem(self, key: str) -> str:
        """What is wrong with a field's text, in the reader's language, or nothing."""
        if (field := self._input(key)) not in self.wrong:
            return ""
        try:
            field.read(self.plan, self.text(key))
        except FinmanError as error:
            return str(error)
        return tr("Check this number again, since the budget has changed.")

    def enter(self, key: str, text: str) -> None:
        """Read a field's text, as at each keystroke."""
        field = self._input(key)
        if key in self._typed:
            before = self._typed[key].before
        elif text == self.text(key):  # not read back, so that rounding cannot alter it
            return
        else:
            before = field.value(self.plan)
        try:
            value, wrong = field.read(self.plan, text), False
        except FinmanError:
            value, wrong = before, True
        self._put(field, value)
        self._typed[key] = _Typed(text, wrong, before)

    def nudge(self, key: str, way: int) -> None:
        """Move a field one notch up, or with -1 down."""
        field = self._input(key)
        self._put(field, field.nudged(self.plan, way))

    def clear(self, key: str) -> None:
        """Lift a measure, or give a line no money."""
        self._put(self._input(key), None)

    def settle(self, key: str) -> None:
        """Finish with a field: right text gives way to its value, written in full."""
        if key in self._typed and self._typed[key].wrong:
            self.enter(key, self.text(key))  # another step may have made it right
        if key in self._typed and not self._typed[key].wrong:
            del self._typed[key]

    def settle_step(self, step: Step, typing: str | None = None) -> None:
        """Settle each field of a step, as it is opened.

        The one that the player is still `typing` in waits, or a refused 15 would leave its 1.
        """
        for key, typed in list(self._typed.items()):
            if self._inputs[key].step is step and (key != typing or typed.wrong):
                self.settle(key)

    def write_note(self, note: str) -> None:
        """Replace the note. One that is too long is a FinmanError."""
        self._keep(self.plan, note)

    def _input(self, key: str) -> PlanInput:
        if key not in self._inputs:
            raise FinmanError(tr("This game has no field '{key}'.", key=key[:40]))
        return self._inputs[key]

    def _put(self, field: PlanInput, value: float | None) -> None:
        if field.run != self._run:
            self._run, self._start = field.run, self.plan
        self._keep(field.put(self.plan, value, self._start), self.note)
        self._typed.pop(field.key, None)

    def _keep(self, plan: Plan, note: str) -> None:
        if self._game.over or self._game.years_served >= self.year:
            raise FinmanError(tr("Year {year} can no longer be changed.", year=self.year))
        if (plan, note) != (self.plan, self.note):
            self._game.keep_draft(validate(Draft, {"plan": plan, "note": note}, tr("This year")))
