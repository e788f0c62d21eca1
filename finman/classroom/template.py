"""The commented file that a new assignment starts from."""

import secrets
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from finman.classroom.assignment import FILE_NAME, MarkWeights, Terms, check_sea_terms, find_lesson
from finman.classroom.frozen import frozen_files
from finman.core.errors import FinmanError
from finman.core.files import read_bytes, read_toml
from finman.core.schema import validate
from finman.core.toml_file import TomlFile, long_text
from finman.engine.scenario import LARGEST_SEED, Edition, Scenario
from finman.fisheries.catalogue import locate, shipped_names
from finman.institution.events.files import event_files, read_event
from finman.teaching.course import PreparedLesson, is_shipped, lesson_copy
from finman.teaching.lesson import Lesson
from finman.text import tr
from finman.text.messages import translated
from finman.text.prose import prose

_AIDS = {"forecast": True, "adviser": True}


def draft_assignment(
    terms: Terms,
    options: Mapping[str, str],
    events: Sequence[Path] = (),
    nations: int | None = None,
) -> dict[str, bytes]:
    """The files of a new folder, by name. It gets its own copy of all that its game rests on."""
    chosen: dict[str, Any] = dict(options)
    rules = read_toml(Path(chosen.pop("rules"))) if "rules" in chosen else {}
    source = find_lesson(terms.lesson, Path()) if terms.lesson else Path(tr("The options"))
    base: dict[str, Any] = read_toml(source) if terms.lesson else {"title": "?"}
    # Too long to be found by trying each seed against the reports.
    usual = {"seed": secrets.randbelow(LARGEST_SEED)} | validate(Lesson, base, str(source)).scenario
    merged = base | {"scenario": usual | chosen, "rules": base.get("rules", {}) | rules}
    validate(Scenario, merged["scenario"], tr("In the options"))
    if events and base.get("events"):
        raise FinmanError(
            tr("This lesson has events of its own."),
            tr("Leave out --events, and add your events to the lesson's file."),
        )
    own_events = {read_event(file).key: file for path in events for file in event_files(path)}
    if own_events:
        merged["events"] = [str(file.resolve()) for file in own_events.values()]
    if nations is not None:
        merged["nations"] = nations
    prepared = PreparedLesson.prepare(validate(Lesson, merged, tr("In the rules")), source)
    world, nations = prepared.world, prepared.lesson.nations
    check_sea_terms(terms, nations)

    files = {f"events/{key}.toml": read_bytes(file) for key, file in own_events.items()}
    edition, event_names = world.scenario.edition, list(files)
    scenario = {"edition": str(edition), **world.scenario.model_dump(mode="json")}
    if terms.lesson:
        scenario = {key: value for key, value in scenario.items() if key in (*chosen, "seed")}
        if not is_shipped(source):
            files["lesson.toml"] = lesson_copy(source)
    if world.scenario.species.lower() not in shipped_names():
        files["species.toml"] = read_bytes(locate(world.scenario.species))
        scenario["species"] = "species.toml"

    file = TomlFile()
    lesson = "lesson.toml" if "lesson.toml" in files else terms.lesson
    _opening(file, lesson, translated(world.species.name))
    if event_names:
        file.set("events", event_names)
    file.comment(
        tr(
            "This names the class's own copy of the fisheries, lessons, events and rules, so that "
            "an upgrade changes no game and no mark. Leave it as it is."
        )
    )
    file.set("frozen", world.shipped.digest)
    _terms(file, terms)
    _seas(file, terms, nations)
    file.table(
        "scenario",
        tr(
            "The choices are those of 'finman play --help'. Keep the seed to yourself: it fixes "
            "the weather."
        ),
    )
    _set_all(file, scenario)
    if lesson:
        file.blank_line()
        file.example({"aids": _AIDS})
    else:
        file.table("aids")
        _set_all(file, _AIDS)
    _marks_and_goals(file, edition)
    _rules(file, rules)
    return files | frozen_files(world.shipped) | {FILE_NAME: file.text().encode()}


def _opening(file: TomlFile, lesson: str | None, title: str) -> None:
    file.comment(
        tr("A FINMAN assignment. After editing it, run 'finman class check' on its folder.")
    )
    file.set("kind", "assignment")
    if lesson:
        file.set("lesson", lesson, tr("whatever is set here overrides it"))
        return
    briefing = tr("Keep your job for the whole term. Leave a healthy stock and a profitable fleet.")
    file.set("title", title)
    file.set("briefing", long_text(briefing))
    file.comment(
        tr("To set a lesson, with its own briefing, goals and hints, name it or its file:")
    )
    file.example({"lesson": "first-days"})


def _terms(file: TomlFile, terms: Terms) -> None:
    file.blank_line()
    file.set("attempts", terms.attempts, tr("games that each student may play"))
    file.set("counts", "best", tr('the attempt that is marked: "best", "first" or "last"'))
    file.set(
        "seeds",
        "shared",
        tr('"shared": everyone meets the same weather; "each": one weather for each name'),
    )
    file.comment(
        tr(
            'When a student sees the truth and the debrief: at the game\'s "ending", on your '
            '"release" (finman class release), or "never".'
        )
    )
    file.set("reveal", str(terms.reveal))
    file.comment(
        tr(
            "A table of names, beside this file. With one, nobody else can join, and absentees are "
            "listed."
        )
    )
    file.example({"roster": "roster.csv"})


def _seas(file: TomlFile, terms: Terms, nations: int | None) -> None:
    file.blank_line()
    file.comment(
        tr(
            "For shared seas: the nations in each sea, the students in each nation, and the "
            "minutes after which a year ends by itself."
        )
    )
    if not nations:
        file.example({"nations": 4})
        return
    file.set("nations", nations)
    file.set("team_size", terms.team_size)
    if minutes := terms.year_minutes:
        file.set("year_minutes", int(minutes) if minutes == int(minutes) else minutes)
    else:
        file.example({"year_minutes": 3})


def _marks_and_goals(file: TomlFile, edition: Edition) -> None:
    file.table("marks", prose("classroom")["marks"][edition])
    _set_all(file, {part: round(w) for part, w in MarkWeights().in_edition(edition).items()})
    file.blank_line()
    file.comment(
        tr(
            "Goals are shown in the letter of appointment, and checked against the truth at the "
            "end."
        )
    )
    goal = tr("End with the stock at its target or above.")
    file.example({"goals": [{"text": goal, "figure": "stock", "at_least": 1}]})


def _rules(file: TomlFile, rules: Mapping[str, Any]) -> None:
    file.blank_line()
    file.comment(tr("Any constant of the game can be overridden."))
    file.example({"rules": {"enforcement": {"cost_per_kind": 150_000}}})
    if rules:
        file.table("rules")
        _set_all(file, rules)


def _set_all(file: TomlFile, values: Mapping[str, Any], prefix: str = "") -> None:
    for key, value in values.items():
        if isinstance(value, Mapping):
            _set_all(file, value, f"{prefix}{key}.")
        elif value is not None:
            file.set(prefix + key, value)
