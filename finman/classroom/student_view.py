"""One student's games as the instructor sees them during a class, truth included."""

from dataclasses import dataclass, replace

from finman.classroom.aliases import alias
from finman.classroom.assignment import Assignment
from finman.classroom.live_view import StudentRow, row_headings, stock_chart, student_row
from finman.classroom.marking.class_answers import answer_label
from finman.classroom.progress import StudentProgress
from finman.classroom.seating import latest_game
from finman.documents.charts.chart import Chart
from finman.documents.document import Grid
from finman.game.game import Game
from finman.game.records import Comment
from finman.text import quantity, tr
from finman.text.messages import translated
from finman.text.units import DOLLARS
from finman.views.wording import event_and_answer, line_name, measure_list, named_value


@dataclass(frozen=True)
class StudentView:
    """Of their latest game. A student who has none that can be read has only the `facts`."""

    row: StudentRow
    name: str  # without the number of a namesake
    facts: tuple[tuple[str, str], ...]
    chart: Chart | None = None
    decisions: Grid | None = None  # a row for each year played, the latest first
    comments: tuple[tuple[str, str], ...] = ()


def student_view(assignment: Assignment, student: StudentProgress) -> StudentView:
    """It reads that one save."""
    row, stored = student_row(student), student.seat.student
    facts = (
        *zip(row_headings()[1:], row.cells[1:], strict=True),
        (tr("Alias"), alias(student.seat.id)),
        (tr("Former names"), ", ".join(stored.former)),
    )
    view = StudentView(row, stored.name, tuple(fact for fact in facts if fact[1]))
    if not student.games or (opened := latest_game(student.seat)) is None:
        return view
    latest, danger = student.games[-1], assignment.exercise.world.rules.tenure.crisis_spawning
    lines = [replace(latest.true, label=tr("True")), replace(latest.reported, label=tr("Reported"))]
    chart, title = stock_chart((), True, latest.term, danger), tr("Stock (of its target)")
    game, calendar = opened.game, opened.game.world.post.calendar
    return replace(
        view,
        chart=replace(chart, title=title, series=lines, legend=True).dated(calendar(0)),
        decisions=_decisions(game) if game.record.years else None,
        comments=tuple((_about(each, calendar(0)), each.text) for each in game.record.comments),
    )


def _decisions(game: Game) -> Grid:
    """A column that would be empty is left out."""
    declared, record = game.world.post.declaration.measures, game.record
    answers = {}
    for number, given in record.dilemmas.items():
        event, answer = event_and_answer(game.world.deck, given)
        answers[number] = named_value(translated(event.title), answer_label(answer))
    years = record.years[::-1]
    plans = [year.decisions for year in years]
    words = {
        tr("Year"): [str(game.world.post.calendar(year.year)) for year in years],
        tr("Measures"): [measure_list(declared, plan.measures) for plan in plans],
        tr("Dilemma"): [answers.get(year.year, "") for year in years],
        tr("Note"): [year.note for year in years],
    }
    money = {
        tr("Research"): [plan.research for plan in plans],
        line_name("enforcement"): [plan.enforcement for plan in plans],
        line_name("development"): [plan.development for plan in plans],
        tr("Investments"): [sum(plan.investments.values()) for plan in plans],
    }
    words = {heading: cells for heading, cells in words.items() if any(cells)}
    columns = words | {
        heading: [quantity(each, DOLLARS) for each in sums]
        for heading, sums in money.items()
        if any(sums)
    }
    return Grid(list(columns), list(zip(*columns.values(), strict=True)), len(words))


def _about(comment: Comment, year_zero: int) -> str:
    if comment.year:
        return tr("Year {year}", year=year_zero + comment.year)
    return tr("The whole game")
