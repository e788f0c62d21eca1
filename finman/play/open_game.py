"""A game that is open: all that its player may see of it."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from finman.core.errors import FinmanError
from finman.core.home import home
from finman.engine.decisions import check_affordable
from finman.game.game import Game
from finman.game.knowledge import Knowledge
from finman.play.commission_draft import CommissionDraft
from finman.play.draft import DraftEditor
from finman.play.folders import Folders
from finman.play.permissions import ALONE, Permissions
from finman.play.steps import LAYOUTS
from finman.storage.reviewed import WARNING, note_review, was_reviewed
from finman.storage.saves import SaveFile
from finman.teaching.advice import Advice
from finman.teaching.adviser import advice
from finman.teaching.career import post_of
from finman.teaching.course import lesson_as_set
from finman.teaching.forecast import Forecast, forecast
from finman.teaching.lesson import Lesson, Step
from finman.text import tr


class Stage(Enum):
    """Where a game stands: before its first year, in a year, or over."""

    LETTER = auto()
    YEAR = auto()
    ENDING = auto()


class WrongField(NamedTuple):
    """Where the player typed something that cannot be used."""

    step: Step
    key: str


class OpenGame:
    """The reading half of a `GameController`: the knowledge, the draft, the steps and the aids."""

    assigned: Lesson | None = None  # in a class

    def __init__(
        self,
        game: Game,
        file: SaveFile | None = None,
        permissions: Permissions | Callable[[], Permissions] = ALONE,
        folders: Folders | None = None,
    ) -> None:
        self.game = game
        self.folders = folders or Folders.under(home())
        self.file = file or SaveFile.fresh(self.folders.saves)
        self._granted = permissions
        self._knowledge = game.knowledge
        self._draft: DraftEditor | None = None
        self._revealed = False

    @property
    def permissions(self) -> Permissions:
        """Those that were given, without the aids that the game's lesson switches off."""
        granted = self._granted() if callable(self._granted) else self._granted
        aids = self.game.record.aids
        return replace(
            granted,
            may_forecast=granted.may_forecast and aids.forecast,
            may_ask_adviser=granted.may_ask_adviser and aids.adviser,
        )

    @property
    def stage(self) -> Stage:
        """Which part of the game a front end should show."""
        if self.game.over:
            return Stage.ENDING
        begun = self.game.years_served or self.game.record.draft
        return Stage.YEAR if begun else Stage.LETTER

    @property
    def name(self) -> str:
        """The game's name in the list of saves."""
        return self.game.record.name

    @property
    def seed(self) -> int | None:
        """None in a hosted game, whose player could use it to work out the truth."""
        return None if self.permissions.hosted else self.game.record.scenario.seed

    @property
    def knowledge(self) -> Knowledge:
        """All that the manager has been told so far."""
        known, record = self._knowledge, self.game.record
        if len(known.served) != len(record.years) or known.comments != record.comments:
            self._knowledge = self.game.knowledge
        return self._knowledge

    @cached_property
    def lesson(self) -> Lesson | None:
        """The lesson that the game was started from. A damaged one is a FinmanError."""
        return lesson_as_set(self.game.record, self.assigned)

    @property
    def draft(self) -> DraftEditor:
        """This year's `plan` and `note` so far, and the way to change them."""
        if self._draft is None or self._draft.year != self.knowledge.year:
            self._draft = DraftEditor(self.game, self.knowledge)
        return self._draft

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps of every year, in order, so that each keeps its number."""
        knowledge = self.knowledge
        steps = LAYOUTS[knowledge.post.edition].steps
        return tuple(step for step in steps if step is not Step.COMMISSION or knowledge.commission)

    @property
    def commission_draft(self) -> CommissionDraft | None:
        """In a shared sea, this year's choices at the commission as a form has them."""
        return None

    def offers(self, step: Step) -> bool:
        """Whether a step has anything to show this year."""
        if step is Step.DILEMMA:
            return self.knowledge.event is not None
        if step is Step.COMMISSION:
            return self.commission_draft is not None
        return step in (Step.REPORTS, Step.REVIEW) or bool(self.draft.inputs_of(step))

    def step_after(self, step: Step, way: int = 1) -> Step | None:
        """The next step that is offered, or with -1 the one before."""
        steps = self.steps[::way]
        return next(filter(self.offers, steps[steps.index(step) + 1 :]), None)

    def wrong_field(self, step: Step | None = None) -> WrongField | None:
        """The first that must be corrected before the year can end: of this step, or of any."""
        found = [WrongField(each.step, each.key) for each in self.draft.wrong]
        if (meeting := self.commission_draft) and (key := meeting.wrong):
            found.append(WrongField(Step.COMMISSION, key))
        return next((each for each in found if step in (None, each.step)), None)

    def stop_before_end(self, step: Step) -> Step | None:
        """The step that a player at `step` must see before the year ends, if there is one."""
        if self.stage is Stage.YEAR and self.draft.dilemma_waiting:
            return Step.DILEMMA
        meeting = self.commission_draft if self.stage is Stage.YEAR else None
        if meeting and (meeting.waiting or meeting.wrong):
            return Step.COMMISSION
        return Step.REVIEW if self.draft.changed and step is not Step.REVIEW else None

    def hint(self, step: Step) -> str:
        """The lesson's hint for this step of the year, or nothing."""
        if not self.lesson:
            return ""
        hint = self.lesson.hint(self.knowledge, self.draft.plan, step)
        if not hint and step is Step.BUDGET and Step.RESEARCH not in self.steps:
            return self.lesson.hint(self.knowledge, self.draft.plan, Step.RESEARCH)
        return hint

    def forecast(self) -> Forecast:
        """The next years under the draft and under no change, as the reports suggest them."""
        _check_aid(self.permissions.may_forecast)
        check_affordable(self.knowledge.spending(self.draft.plan))
        return forecast(self.game.world, self.knowledge, self.draft.plan)

    def advice(self) -> Advice:
        """What the adviser says of the draft."""
        _check_aid(self.permissions.may_ask_adviser)
        return advice(self.knowledge, self.draft.plan, self.game.world)

    @property
    def review_warning(self) -> str:
        """What `revealed()` would cost the player, in their language."""
        if not post_of(self.game.record):
            return str(WARNING)
        cost = tr("This attempt will then not count for your career, whatever its result.")
        return f"{WARNING} {cost}"

    @property
    def review_is_free(self) -> bool:
        """Whether the game is over, or has shown its truth already."""
        record = self.game.record
        return record.over or self._revealed or was_reviewed(record, self.folders.reviewed)

    def revealed(self) -> Game:
        """The game with its truth. If it is played on afterwards, its save will say so."""
        if not self.permissions.may_see_truth:
            raise FinmanError(
                tr("Your instructor has not released the true figures of this game.")
                if self.game.over
                else tr("Your game is not finished, and only a finished game has a debrief.")
            )
        note_review(self.game.record, self.folders.reviewed)
        self._revealed = True
        return self.game


def _check_aid(allowed: bool) -> None:
    if not allowed:
        raise FinmanError(
            tr("That is switched off in this exercise."), tr("Use your reports to decide.")
        )
