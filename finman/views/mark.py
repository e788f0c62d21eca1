"""A mark and its parts, as every page shows them; and a game's beside the steward's."""

from collections.abc import Mapping
from dataclasses import dataclass

from finman.documents.document import Block, Grid
from finman.engine.mark import AMPLE_STOCK, Achievement
from finman.game.game import Game
from finman.game.mark import WeightedMark, achievement, stewards_achievement
from finman.game.records import Record
from finman.teaching.mark_scheme import MarkScheme
from finman.teaching.marks import weighted_mark
from finman.teaching.rivals import Rival, rivals_game
from finman.text import Message, percent, quantity, tr
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.mark_words import PART_NAMES, mark_text

BEHIND = 0.95  # of the steward's figure
STEWARDS_SEA = Message("The steward plays in a sea where every nation is a steward.")
# The figures behind each part, by their names in an `Achievement`.
_FIGURES = {
    "stock": ("stock",),
    "economy": ("catch", "profit"),
    "communities": ("jobs", "goodwill"),
}


def points_table(marks: Mapping[str, WeightedMark]) -> Grid:
    """A column for each of these marks, which share their weights, and one for full marks."""
    columns = {**marks, tr("Out of"): next(iter(marks.values())).full}
    points = [mark.points_shown for mark in columns.values()]
    rows = [
        [str(name), *(mark_text(each[part]) for each in points)]
        for part, name in PART_NAMES.items()
        if part in points[0]
    ]
    total = [tr("Mark"), *(mark_text(mark.total) for mark in columns.values())]
    return Grid([tr("Part"), *columns], [*rows, total])


@dataclass(frozen=True)
class MarkView:
    """Points out of 100, in all and by the key of each part."""

    total: float
    parts: dict[str, float]
    stewards_total: float
    stewards_parts: dict[str, float]
    to_raise: str
    table: Grid

    @property
    def shown(self) -> str:
        """The player's mark."""
        return mark_text(self.total)

    @property
    def blocks(self) -> list[Block]:
        """A table, and what would have raised the mark."""
        return [self.table, self.to_raise] if self.to_raise else [self.table]

    def as_data(self) -> dict[str, object]:
        """For JSON, where each part is rounded by itself."""
        return {name: value for name, value in vars(self).items() if name != "table"}


def is_marked(record: Record, scheme: MarkScheme) -> bool:
    """Whether a game has a mark to show. A classic one has a mark only in a class."""
    has_mark = record.rules.modern is not None or not scheme.is_usual
    return has_mark and record.over and record.replayable


def attempt_note(record: Record, scheme: MarkScheme) -> str:
    """Empty unless another of the student's games counts in place of this one."""
    if not (record.enrolment and (other := scheme.instead)):
        return ""
    numbers = {"this": record.enrolment.attempt, "other": other.number}
    if other.mark is None:
        return tr("This is attempt {this}. Attempt {other} is not over, and may count.", **numbers)
    return tr(
        "This is attempt {this}, which does not count. Attempt {other} counts, and its mark "
        "is {mark}.",
        mark=mark_text(other.mark),
        **numbers,
    )


def mark_view(game: Game, scheme: MarkScheme) -> MarkView:
    """For a game that `is_marked`."""
    world, words = game.world, prose("findings")["mark"]
    steward = Game(world, rivals_game(world, Rival.STEWARD))
    steward.amend(lesson=game.record.lesson)
    counted = scheme.counted(game)
    own, calendar = weighted_mark(counted, scheme), world.post.calendar
    if practice := game.years_served - counted.years_served:
        said = [practice_note(practice, weighted_mark(game, scheme).total)]
    elif game.record.rules.modern is None:  # the advice is on the modern edition's parts
        said = []
    elif lost_in := min(game.record.dismissals, default=None):
        tenure = words["hard_tenure" if steward.dismissed else "tenure"]
        said = [tenure.format(year=calendar(lost_in), share=percent(own.earned["tenure"]))]
    else:
        said = [_advice(own, achievement(game.record), stewards_achievement(world))]
    if steward.dismissed:
        said.append(words["steward_lost"].format(year=calendar(steward.years_served)))
    if game.record.enrolment and scheme.is_usual:
        said.append(tr("This is the mark by the usual weights. The class's gradebook may differ."))
    if game.knowledge.commission:
        said.append(str(STEWARDS_SEA))
    theirs, to_raise = weighted_mark(steward, scheme), " ".join(filter(None, said))
    table = points_table({tr("You"): own, tr("Steward"): theirs})
    return MarkView(own.total, _points(own), theirs.total, _points(theirs), to_raise, table)


def practice_note(years: int, mark: float) -> str:
    """What the years that do not count would have made of a mark."""
    return tr(
        "Years played after the release: {years}. With them, the mark would be {mark}.",
        years=years,
        mark=mark_text(mark),
    )


def _points(mark: WeightedMark) -> dict[str, float]:
    return {part: round(points, 1) for part, points in mark.points.items()}


def _advice(mark: WeightedMark, own: Achievement, stewards: Achievement) -> str:
    """On the weakest part in which the player is behind, or else on the one with most to gain."""
    words, most = prose("findings")["mark"], mark.full.points
    lost = {part: most[part] - got for part, got in mark.points.items() if got < most[part]}
    for part in sorted(lost, key=mark.earned.__getitem__):
        if part == "goals":
            return str(words[part])
        shares = {name: _share(own, stewards, name) for name in _FIGURES[part]}
        if shares[lowest := min(shares, key=shares.__getitem__)] < BEHIND:
            return str(words[lowest]).format(
                share=percent(shares[lowest]),
                ample=percent(AMPLE_STOCK),
                yours=quantity(own.profit.item(), DOLLARS),
                theirs=quantity(stewards.profit.item(), DOLLARS),
            )
    return str(words["level"][max(lost, key=lost.__getitem__)]) if lost else ""


def _share(own: Achievement, stewards: Achievement, figure: str) -> float:
    """By the gap, so that it also ranks two losses."""
    ours, theirs = (float(getattr(each, figure).item()) for each in (own, stewards))
    return 1 + (ours - theirs) / abs(theirs) if theirs else 1
