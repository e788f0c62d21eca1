"""Ways to set a field without typing, for a front end that is touched."""

from dataclasses import dataclass

import numpy as np

from finman.play.draft import DraftEditor
from finman.play.entries import FULL, REST, YES
from finman.play.inputs import MeasureInput
from finman.play.modern_inputs import LineInput, PortsInput, SwitchInput
from finman.text import money, tr
from finman.text.units import MONTH
from finman.views.forms.form import FieldView

REACH = 2.5  # of a slider, as a multiple of the value that it starts from
NOTCHES = 200


@dataclass(frozen=True)
class Slider:
    """In the field's own unit. `value` is None while the field is empty."""

    least: float
    most: float
    step: float
    value: float | None


@dataclass(frozen=True)
class FieldControls:
    """`choices` take the place of typing, and `shortcuts` stand beside it: a label and its text."""

    slider: Slider | None = None
    choices: tuple[tuple[str, str], ...] = ()
    shortcuts: tuple[tuple[str, str], ...] = ()
    help: str = ""  # in place of the field's own, if that asks for keys which a number pad lacks


def controls(draft: DraftEditor, field: FieldView, allowance: float | None = None) -> FieldControls:
    """For one field of a form. `allowance` is the catch that a treaty now allows."""
    source = next(each for each in draft.fields if each.key == field.key)
    value = source.value(draft.plan)
    if isinstance(source, SwitchInput):
        return FieldControls(choices=((tr("Off"), ""), (tr("On"), str(YES))))
    if isinstance(source, MeasureInput):
        measure = source.measure
        if measure.unit == MONTH:
            months = [source.write(month) for month in range(1, 13)]
            return FieldControls(choices=((field.blank, ""), *zip(months, months, strict=True)))
        usual = value or source.nudged(draft.plan, 1) or field.most
        most = field.most if measure.step else min(field.most, REACH * usual)
        step = measure.step or _round_step(most, measure.whole)
        # It is always there, or a double tap on it would press what had taken its place.
        lift: tuple[tuple[str, str], ...] = ((tr("Lift"), ""),)
        if measure.key == "quota" and allowance is not None:
            quota = measure.nearest(np.array(float(f"{allowance:.3g}")))
            lift += ((tr("Allowance"), source.write(float(quota))),)
        return FieldControls(Slider(field.least, most, step, value), shortcuts=lift)
    most = field.most
    fill: tuple[tuple[str, str], ...] = ((tr("The rest"), str(REST)),)
    if isinstance(source, LineInput) and not isinstance(source, PortsInput):
        cost = source.cost(draft.plan)
        most = min(most, max(2 * cost, value or 0))
        fill = ((tr("In full"), str(FULL)),) if cost else ()
    slider = Slider(0, most, _round_step(most, True), value) if most else None
    about = field.help.rpartition("\n")[0]
    how = tr(
        "Type the dollars in digits, up to {most}, or use the slider and the buttons.",
        most=money(field.most),
    )
    return FieldControls(slider, shortcuts=fill, help=f"{about}\n{how}")


def _round_step(most: float, whole: bool) -> float:
    step = float(f"{most / NOTCHES:.0e}")
    return max(round(step), 1) if whole else step
