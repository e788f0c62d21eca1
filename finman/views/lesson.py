"""One lesson: its briefing and goals, and how the goals were met."""

from dataclasses import dataclass

from finman.documents.charts.chart import Tone
from finman.documents.document import Points
from finman.game.game import Game
from finman.teaching.goal_figures import MARK
from finman.teaching.lesson import GoalResult, Lesson
from finman.text import percent, plain, quantity, tr
from finman.text.messages import translated
from finman.text.units import POINTS, SHARE, with_unit
from finman.views.mark_words import mark_text


@dataclass(frozen=True)
class LessonView:
    """A lesson's texts. Any but the title may be empty."""

    title: str
    summary: str
    briefing: str
    goals: tuple[str, ...]
    questions: tuple[str, ...]


def lesson_view(lesson: Lesson) -> LessonView:
    """A shipped lesson is in the reader's language, and a teacher's own is as it was written."""
    return LessonView(
        translated(lesson.title),
        translated(lesson.summary),
        translated(lesson.briefing),
        tuple(translated(goal.text) for goal in lesson.goals),
        tuple(map(translated, lesson.questions)),
    )


def goal_points(lesson: Lesson, game: Game) -> Points:
    """Each goal, met or missed. It shows the truth."""
    results = lesson.results(game)
    return Points(
        [(_outcome(each, game), Tone.GOOD if each.met else Tone.DANGER) for each in results]
    )


def closing_questions(lesson: Lesson) -> list[tuple[str, str]]:
    """Each with its heading."""
    return [(tr("To think about"), translated(question)) for question in lesson.questions]


def _outcome(result: GoalResult, game: Game) -> str:
    goal = translated(result.goal.text)
    if not result.reached:
        return tr("Missed: {goal} (the game ended too soon)", goal=goal)
    if result.met and result.goal.figure == "job" and game.record.dismissals:
        return tr("Met by a successor: {goal}", goal=goal)
    if result.value is None:
        return tr("Met: {goal}", goal=goal) if result.met else tr("Missed: {goal}", goal=goal)
    value = _value(result, result.value)
    if result.met:
        return tr("Met: {goal} (you: {value})", goal=goal, value=value)
    return tr("Missed: {goal} (you: {value})", goal=goal, value=value)


def _value(result: GoalResult, value: float) -> str:
    """With more digits where a near miss would read as the very figure that was asked for."""
    if result.goal.figure == MARK:
        return mark_text(value)
    unit, bounds = result.unit, {result.goal.at_least, result.goal.at_most}
    shown = quantity(value, unit)
    if result.met or all(bound is None or quantity(bound, unit) != shown for bound in bounds):
        return shown
    value *= 100 if unit == POINTS else 1
    return percent(value, 3) if unit == SHARE else with_unit(value, plain(value, 6), unit)
