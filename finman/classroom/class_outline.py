"""A class in a few words, so that its instructor can tell it from their others."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from finman.classroom.assignment import FILE_NAME, Assignment
from finman.classroom.class_folder import ClassFolder
from finman.core.errors import FinmanError
from finman.text import tr, tr_count
from finman.text.messages import translated
from finman.text.prose import prose


@dataclass(frozen=True)
class ClassOutline:
    """One that cannot be opened has a `problem`, and its folder's name for a title."""

    name: str  # of its folder
    title: str
    written: date
    joined: int
    game: str = ""
    problem: str = ""


def class_outline(folder: Path) -> ClassOutline:
    """From a class's folder."""
    written = date.fromtimestamp((folder / FILE_NAME).stat().st_mtime)
    joined = len(ClassFolder(folder).seats())
    try:
        assignment = Assignment.load(folder)
    except FinmanError as error:
        return ClassOutline(folder.name, folder.name, written, joined, problem=str(error))
    return ClassOutline(folder.name, assignment.title, written, joined, game_outline(assignment))


def game_outline(assignment: Assignment) -> str:
    """Such as "Gag grouper · Modern · Overfished · 12 years · 2 attempts"."""
    world, words = assignment.exercise.world, prose("setup")
    scenario, nations = world.scenario, assignment.nations
    parts = (
        translated(world.species.name),
        words["edition"][scenario.edition][0],
        words["status"][scenario.status][0] if scenario.status else "",
        tr_count("{count} year", "{count} years", scenario.years),
        tr("shared seas of {nations} nations", nations=nations)
        if nations
        else tr_count("{count} attempt", "{count} attempts", assignment.terms.attempts),
    )
    return " · ".join(filter(None, parts))
