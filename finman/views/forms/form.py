"""What any form shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from finman.documents.charts.chart import Chart, Tone
from finman.play.draft import DraftEditor
from finman.play.inputs import PlanInput
from finman.text import Unit

T = TypeVar("T", bound=PlanInput)
Remark = tuple[str, Tone]


@dataclass(frozen=True)
class FieldView:
    """A number to type, from `least` to `most` in its `unit`. Its `key` is the draft's."""

    key: str
    label: str
    text: str
    blank: str  # what an empty field means
    unit: Unit
    least: float
    most: float
    effect: str  # what its value would do
    tone: Tone  # of the effect
    problem: str  # shown in place of the effect, if there is one
    help: str  # what it is, and on the last line what is allowed
    purpose: str = ""  # in a few words, where neither the label nor the effect tells it


@dataclass(frozen=True)
class FormView:
    """Fields and their running summary. The lead and the chart are about the chosen field."""

    fields: tuple[FieldView, ...]
    chosen_key: str
    lead: str
    summary: str
    tone: Tone  # of the summary
    chart: Chart
    remarks: tuple[Remark, ...] | None = None  # what would follow, in a form that can have any
    remarks_key: str = ""  # of the field that they are about, if it is not the chosen one
    vote_remarks: tuple[Remark, ...] = ()  # for a front end that does not draw the `VoteView`
    treaty: tuple[Remark, ...] = ()  # in a shared sea, whether the limits would keep to it


def chosen_input(draft: DraftEditor, inputs: Sequence[T], key: str | None) -> T:
    """The field with this key; failing that, the first that is wrong, or the first."""
    by_key = {each.key: each for each in inputs}
    wanted = [key or "", *(each.key for each in draft.wrong)]
    return next((by_key[each] for each in wanted if each in by_key), inputs[0])
