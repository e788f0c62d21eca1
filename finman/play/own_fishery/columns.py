"""The roles and units that a form gives to the columns of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions
from finman.lab.fitting.series import ColumnUse, Findings

_ROLES = {role.value: role for role in ColumnRole}
_WEIGHTS = "t", "kg", "thousand t", "lb", "thousand lb"
# Those that can be chosen, in words that the reader of tables knows.
UNITS: dict[ColumnRole | None, tuple[str, ...]] = {
    ColumnRole.CATCH: _WEIGHTS,
    ColumnRole.BIOMASS: _WEIGHTS,
    ColumnRole.EFFORT: ("boats", "days", "trips", "hours", "hooks"),
    ColumnRole.VALUE: ("$", "thousand $", "million $"),
    ColumnRole.PRICE: ("$/kg", "$/t", "$/lb"),
}


def role_key(column: ColumnUse) -> str:
    """The name of its role's field."""
    return f"role.{column.name}"


def unit_key(column: ColumnUse) -> str:
    """The name of its unit's field."""
    return f"unit.{column.name}"


def arranged(
    reading: ReadingOptions, columns: Sequence[ColumnUse], form: Mapping[str, str]
) -> ReadingOptions:
    """With the form's choices. It is `reading` itself if they are what the columns have."""
    roles = [_ROLES.get(form.get(role_key(each), ""), each.role) for each in columns]
    units = {}
    for column, role in zip(columns, roles, strict=True):
        unit, before = form.get(unit_key(column), column.unit), reading.units.get(column.name)
        if unit in UNITS.get(role, ()) and (unit != column.unit or before):
            units[column.name] = unit
    changes: dict[str, object] = {} if units == reading.units else {"units": units}
    if roles != [each.role for each in columns]:
        pairs = zip(columns, roles, strict=True)
        changes["roles"] = {column.name: role or ColumnRole.UNUSED for column, role in pairs}
    return reading.model_copy(update=changes) if changes else reading


def as_before(found: Findings, before: Sequence[ColumnUse], form: Mapping[str, str]) -> Findings:
    """A column whose role the form did not change keeps its reason, and stays in doubt if it was.

    The reader was given every role, so it would say that each was chosen.
    """
    same = {c.name: c for c in before if _ROLES.get(form.get(role_key(c), "")) in (None, c.role)}
    columns = (
        replace(new, role=old.role and new.role, reason=old.reason)
        if (old := same.get(new.name)) and old.role in (None, new.role)
        else new
        for new in found.columns
    )
    return replace(found, columns=tuple(columns))
