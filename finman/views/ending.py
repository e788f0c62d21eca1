"""The end of a term: why it ended, the scorecard or the goals, and the true stock."""

from dataclasses import dataclass

from finman.core.files import printable
from finman.documents.charts.chart import Chart
from finman.documents.document import Block, Entries, Grid
from finman.game.game import Game
from finman.game.records import Record
from finman.game.scorecard import first_years
from finman.play.controller import GameController
from finman.teaching.course import lesson_as_set
from finman.teaching.lesson import Lesson
from finman.teaching.rivals import Rival, rival_of
from finman.text import tr
from finman.views.career import career_news
from finman.views.course import lesson_after
from finman.views.game_name import game_name
from finman.views.hindsight import dismissal_story, truth_chart, verdict
from finman.views.lesson import closing_questions, goal_points
from finman.views.mark import STEWARDS_SEA, MarkView, attempt_note, is_marked, mark_view
from finman.views.report_charts import stock_chart
from finman.views.scorecard import ending, scorecard_rows, successors_note


@dataclass(frozen=True)
class EndingView:
    """A finished game. While it is `sealed`, it holds only what the player was told."""

    title: str
    seed: str  # empty if the player may not know it
    dismissed: bool
    outcome: str
    verdict: str
    hand_in: str  # where an assignment's save is, if its player must send it
    sealed: bool
    blocks: tuple[Block, ...]
    chart: Chart
    mark: MarkView | None = None  # in a class or the modern edition; `blocks` show it too
    career: str = ""  # what the game has earned or opened there
    next_post_key: str = ""  # if the career's next post is open
    next_lesson_key: str = ""


def ending_view(controller: GameController, *, with_steward: bool = True) -> EndingView:
    """The steward has a whole term to play, so a front end may first draw the view without it."""
    knowledge, sealed = controller.knowledge, not controller.permissions.may_see_truth
    cause = next(iter(controller.game.record.dismissals.values()), None)
    mark = None
    if sealed:
        why, chart = dismissal_story(cause) if cause else "", stock_chart(knowledge)
        blocks: list[Block] = [
            tr("The truth stays sealed with your instructor. This is what you were told.")
        ]
    else:
        game = controller.revealed()
        replay = with_steward and game.record.replayable
        rival = rival_of(game, Rival.STEWARD) if replay else None
        why = verdict(game)
        chart = truth_chart(game, {tr("Steward"): rival} if rival else {})
        scheme = controller.mark_scheme
        blocks = _goals(lesson_as_set(game.record, scheme.lesson), game)
        scored = not blocks and (knowledge.affairs is None or not game.record.replayable)
        if marked := is_marked(game.record, scheme):
            mark = mark_view(game, scheme) if rival else None
            said = mark.blocks if mark else [tr("Working out your mark…")]
            blocks = [*blocks[:1], *said, *blocks[1:]]  # a lesson's goals come first
        if scored:
            blocks.append(_scorecard(game, rival))
            if rival and knowledge.commission:
                blocks += [] if marked else [str(STEWARDS_SEA)]
                blocks += successors_note([game.record, rival])
        if note := attempt_note(game.record, scheme):
            blocks.insert(0, note)
    to_send = controller.game.record.enrolment and not controller.permissions.hosted
    return EndingView(
        title=tr("{game} · The end", game=game_name(controller.game.record)),
        seed="" if controller.seed is None else tr("seed {seed}", seed=controller.seed),
        dismissed=cause is not None,
        outcome=ending(controller.game.record, knowledge.post.calendar(0)),
        verdict=why,
        hand_in=printable(controller.farewell) if to_send else "",
        sealed=sealed,
        blocks=tuple(blocks),
        chart=chart.dated(knowledge.post.calendar(0)),
        mark=mark,
        career=career_news(controller),
        next_post_key=post.key if (post := controller.next_post) else "",
        next_lesson_key=lesson_after(controller.game.record),
    )


def _goals(lesson: Lesson | None, game: Game) -> list[Block]:
    if not (lesson and lesson.goals):
        return []
    questions = closing_questions(lesson)
    return [goal_points(lesson, game), *([Entries(questions)] if questions else [])]


def _scorecard(game: Game, rival: Record | None) -> Grid:
    columns = [(tr("You"), game.record)]
    if rival:
        if game.years_served < len(rival.years):
            columns.append((tr("Steward by then"), first_years(rival, game.years_served)))
        columns.append((tr("Steward"), rival))
    names, records = zip(*columns, strict=True)
    rows = scorecard_rows(game.world.post.declaration, *records)
    return Grid([tr("In the same weather"), *names], rows)
