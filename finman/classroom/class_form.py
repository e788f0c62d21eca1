"""The form that sets a new class: a lesson or a scenario, and the terms on which it is played."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from finman.classroom.assignment import FILE_NAME, LARGEST_TEAM, LONGEST_YEAR, Reveal, Terms
from finman.classroom.editing import amended
from finman.classroom.template import draft_assignment
from finman.core.errors import FinmanError
from finman.core.home import home
from finman.core.schema import validate
from finman.engine.commons.world import MOST_NATIONS
from finman.engine.scenario import Edition
from finman.fisheries.catalogue import entries
from finman.play.folders import Folders
from finman.text import tr
from finman.views.choice_fields import Answers, ChoiceField, MenuItem, choice_field, chosen_keys
from finman.views.course import course_view
from finman.views.setup_form import (
    SetupForm,
    WholeNumberField,
    chosen_world,
    posted_form,
    read_whole_number,
)

LONGEST_TITLE = 60
MOST_ATTEMPTS = 20


@dataclass(frozen=True)
class ClassForm:
    """It has either `lesson` or `scenario`. Each field holds its own problem."""

    lesson: ChoiceField | None
    scenario: SetupForm | None
    title: str
    title_problem: str
    numbers: tuple[WholeNumberField, ...]  # the terms that are typed
    sea_numbers: tuple[WholeNumberField, ...]
    reveal: ChoiceField
    aids: tuple[MenuItem, ...]
    allowed_aids: frozenset[str]

    @property
    def has_problem(self) -> bool:
        """Whether any field must be put right."""
        return bool(self.title_problem) or any(field.problem for field in self._all_numbers)

    @property
    def wants_seed(self) -> bool:
        """Whether it has none: a lesson brings its own."""
        typed = {field.key: field.typed.strip() for field in self._all_numbers}
        return not (self.lesson or typed["seed"])

    def files(self) -> dict[str, bytes]:
        """Those of `finman class new`, with the title and the aids that were chosen."""
        options = {
            field.key: str(value)
            for field in self._all_numbers
            if (value := read_whole_number(field, field.typed)) is not None
        }
        terms: dict[str, object] = {"reveal": self.reveal.chosen_key}
        terms |= {key: int(options.pop(key)) for key in Terms.model_fields if key in options}
        nations = int(options.pop("nations")) if "nations" in options else None
        if self.scenario:
            chosen_world(entries(), self.scenario)
            options |= {key: v for key, v in chosen_keys(self.scenario.choices).items() if v}
        terms["lesson"] = self.lesson.chosen_key if self.lesson else None
        files = draft_assignment(validate(Terms, terms, tr("The set-up")), options, (), nations)
        changes: dict[str, str | int] = {"title": self.title} if self.title else {}
        changes |= {
            f"aids.{aid.key}": False for aid in self.aids if aid.key not in self.allowed_aids
        }
        return files | {FILE_NAME: amended(files[FILE_NAME], changes)}

    @property
    def _all_numbers(self) -> Sequence[WholeNumberField]:
        return *(self.scenario.numbers if self.scenario else ()), *self.numbers, *self.sea_numbers


def class_form(answers: Answers) -> ClassForm:
    """`kind` is "lesson" or "scenario". An aid is allowed if it has an answer, or nothing has."""
    setup, title = _setup(answers), " ".join(answers.get("title", "").split())
    numbers, lesson = [_attempts(answers.get("attempts", "1"))], None
    if answers.get("kind") != "scenario":
        lesson = choice_field("lesson", tr("Lesson"), _lessons(), answers)
        meaning = tr("A lesson's own weather is public. For graded work, type any long number.")
        seed = next(field for field in setup.numbers if field.key == "seed")
        numbers.append(replace(seed, meaning=meaning, if_empty=tr("the lesson's own")))
    aids = (
        MenuItem("forecast", tr("Forecast"), tr("Students can try a plan before they adopt it.")),
        MenuItem("adviser", tr("Adviser"), tr("Students can ask what to do next.")),
    )
    too_long = tr("Use at most {most} characters.", most=LONGEST_TITLE)
    return ClassForm(
        lesson=lesson,
        scenario=None if lesson else setup,
        title=title,
        title_problem=too_long if len(title) > LONGEST_TITLE else "",
        numbers=tuple(numbers),
        sea_numbers=tuple(_sea_numbers(answers)),
        reveal=choice_field("reveal", tr("When students see the truth"), _reveals(), answers),
        aids=aids,
        allowed_aids=frozenset(a.key for a in aids if a.key in answers or "reveal" not in answers),
    )


def _setup(answers: Answers) -> SetupForm:
    form = posted_form(entries(), {"edition": str(Edition.MODERN), **answers})
    edition, *others = form.choices
    items = sorted(edition.items, key=lambda item: item.key != Edition.MODERN)
    return replace(form, choices=(replace(edition, items=tuple(items)), *others))


def _lessons() -> list[MenuItem]:
    rows = course_view(Folders.under(home()).progress).lessons
    return [
        MenuItem(
            row.key,
            row.title,
            "\n".join([" · ".join(filter(None, (row.edition, row.length))), row.summary]),
        )
        for row in rows
        if not row.problem
    ]


def _attempts(typed: str) -> WholeNumberField:
    meaning = tr("Games for each student, all in the same weather. The best is marked.")
    field = WholeNumberField("attempts", tr("Attempts"), meaning, 1, MOST_ATTEMPTS, "1")
    return _answered(field, typed)


def _sea_numbers(answers: Answers) -> list[WholeNumberField]:
    sharing = tr("To deal the class into shared seas, type 2 to 8. Rivals fill the empty seats.")
    teams = tr("Each has their own phone, and they make one plan.")
    timer = tr("When time is up, the year ends even if a nation is not ready.")
    usual = tr("not shared") if answers.get("kind") == "scenario" else tr("the lesson's own")
    fields = (
        WholeNumberField("nations", tr("Nations in each sea"), sharing, 2, MOST_NATIONS, usual),
        WholeNumberField("team_size", tr("Students in each nation"), teams, 1, LARGEST_TEAM, "1"),
        WholeNumberField(
            "year_minutes", tr("Minutes for each year"), timer, 1, LONGEST_YEAR, tr("no timer")
        ),
    )
    return [_answered(field, answers.get(field.key, "")) for field in fields]


def _answered(field: WholeNumberField, typed: str) -> WholeNumberField:
    field = replace(field, typed=typed)
    try:
        read_whole_number(field, typed)
    except FinmanError as error:
        return replace(field, problem=str(error))
    return field


def _reveals() -> list[MenuItem]:
    return [
        MenuItem(
            Reveal.RELEASE.value,
            tr("When I release it"),
            tr("Nobody can pass on the answers while others still play."),
        ),
        MenuItem(
            Reveal.ENDING.value,
            tr("At the end of each game"),
            tr("Each student sees the truth and their mark as soon as they finish."),
        ),
        MenuItem(Reveal.NEVER.value, tr("Never"), tr("Only you see the truth and the marks.")),
    ]
