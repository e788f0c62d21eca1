"""The debrief: whether a result came from the decisions, from bad information or from luck."""

from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from functools import cached_property
from typing import cast

from finman.documents.charts.chart import Chart, Tone
from finman.documents.document import Block, Document, Entries, Grid, Points, Section
from finman.engine.post import Post
from finman.fisheries.species import RealPast
from finman.game.game import Game
from finman.game.records import Record
from finman.game.scorecard import first_managers_game, first_years
from finman.game.sea.nation import NationGame
from finman.teaching import replays
from finman.teaching.course import lesson_as_set
from finman.teaching.findings import Finding, findings
from finman.teaching.mark_scheme import MarkScheme
from finman.teaching.rivals import Rival, rival_of
from finman.text import Message, tr
from finman.text.prose import prose
from finman.views import hindsight, what_if
from finman.views.findings import finding_points, overfishing_meaning
from finman.views.game_name import game_name
from finman.views.knowable import drift_charts, knowable_blocks
from finman.views.lesson import closing_questions, goal_points
from finman.views.mark import MarkView, attempt_note, is_marked, mark_view
from finman.views.past_dilemmas import PastDilemma, past_dilemmas
from finman.views.real_history import real_history_blocks
from finman.views.report_charts import budget_chart
from finman.views.scorecard import cause_names, ending, scorecard_rows, successors_note
from finman.views.sea_debrief import sea_blocks
from finman.views.wording import describe_scenario
from finman.views.year_by_year import account_of, gist_of

NO_REPLAYS = Message(
    "This game was played on another version of the model. Its record is complete, but it cannot "
    "be replayed: the rivals, the turning points, luck against skill and trying again are "
    "unavailable."
)
ALL_ALIKE = Message("In each of these games, every nation follows that same manager.")


class DebriefPart(StrEnum):
    """The key of each part, in the order in which they are read."""

    FINDINGS = auto()
    SEA = auto()  # of a shared sea
    REAL = auto()  # of a game that replays real years
    RIVALS = auto()
    WHAT_IF = auto()
    KNOWABLE = auto()  # this and the next are the modern edition's
    DILEMMAS = auto()
    TRUTH = auto()
    STANDING = auto()
    YEARS = auto()  # a section for each year, in order


_TITLES = {
    DebriefPart.FINDINGS: Message("Findings"),
    DebriefPart.SEA: Message("Nations"),
    DebriefPart.REAL: Message("Real"),
    DebriefPart.RIVALS: Message("Rivals"),
    DebriefPart.WHAT_IF: Message("What if"),
    DebriefPart.KNOWABLE: Message("Hindsight"),
    DebriefPart.DILEMMAS: Message("Dilemmas"),
    DebriefPart.TRUTH: Message("Truth"),
    DebriefPart.STANDING: Message("Standing"),
    DebriefPart.YEARS: Message("Years"),
}
_MODERN_ONLY = DebriefPart.KNOWABLE, DebriefPart.DILEMMAS, Rival.ONE_LIMIT
_LONE_ONLY = DebriefPart.WHAT_IF, DebriefPart.KNOWABLE  # their replays know of no other nation


@dataclass(frozen=True)
class Debrief:
    """Makes each part of a revealed game's debrief on request, and runs each replay only once."""

    game: Game
    scheme: MarkScheme = field(default_factory=MarkScheme)

    @property
    def record(self) -> Record:
        """The game's record as it now is, with any new comment."""
        return self.game.record

    @property
    def title(self) -> str:
        """It names the game, and the student or strategy that played it."""
        record = self.record
        saved = record.enrolment.student if record.enrolment else record.played_by
        if player := self.scheme.student or saved:
            return tr("Debrief: {game}, {player}", game=game_name(record), player=player)
        return tr("Debrief: {game}", game=game_name(record))

    @property
    def parts(self) -> dict[DebriefPart, str]:
        """The title of each part that this game has."""
        keys = DebriefPart if self.record.years else [DebriefPart.FINDINGS]
        return {key: str(_TITLES[key]) for key in keys if self._has(key)}

    def part(self, key: DebriefPart, *, with_chart: bool = False) -> Section:
        """One of `parts`. Where there is room, some can come `with_chart` of the stock."""
        year_zero, blocks = self._post.calendar(0), self._blocks(key, with_chart)
        dated = [each.dated(year_zero) if isinstance(each, Chart) else each for each in blocks]
        return Section(str(_TITLES[key]), dated)

    @property
    def document(self) -> Document:
        """Every part, to print or to save as a page."""
        setting = f"{self.game.knowledge.fishery}. {describe_scenario(self.record.scenario)}"
        return Document(self.title, setting, [self.part(key) for key in self.parts])

    @cached_property
    def findings(self) -> list[Finding]:
        """Mistakes first, and the worst of them first."""
        return findings(self.game)

    @cached_property
    def rivals(self) -> dict[Rival, Record]:
        """Their games in the same weather. There are none if the game cannot be replayed."""
        keys = filter(self._has, Rival) if self.record.replayable else ()
        return {key: rival_of(self.game, key) for key in keys}

    @cached_property
    def mark(self) -> MarkView | None:
        """If the game has one."""
        return mark_view(self.game, self.scheme) if is_marked(self.record, self.scheme) else None

    @cached_property
    def dilemmas(self) -> list[PastDilemma]:
        """Each that the game held, in order."""
        others = replays.best_other_answers(self._alternatives if self._modern else [])
        return past_dilemmas(self.game, others)

    @cached_property
    def turning_points(self) -> list[replays.TurningPoint]:
        """Up to three years whose decisions mattered most."""
        return replays.weightiest(self._alternatives)

    @cached_property
    def luck(self) -> replays.Luck | None:
        """The same decisions in other weather, if the game can be replayed."""
        return replays.luck(self.game) if self._can_replay and not self._shared else None

    @cached_property
    def _alternatives(self) -> list[replays.TurningPoint]:
        return replays.alternatives(self.game) if self._can_replay and not self._shared else []

    @property
    def _post(self) -> Post:
        return self.game.world.post

    @property
    def _modern(self) -> bool:
        return self.record.rules.modern is not None

    def _has(self, key: DebriefPart | Rival) -> bool:
        if key is DebriefPart.REAL:
            return self.game.world.replayed is not None
        if key is DebriefPart.SEA:
            return self._shared
        if self._shared and key in _LONE_ONLY:
            return False
        return self._modern or key not in _MODERN_ONLY

    @property
    def _shared(self) -> bool:
        return isinstance(self.game, NationGame)

    @property
    def _can_replay(self) -> bool:
        return self.record.replayable and bool(self.record.years)

    def _blocks(self, key: DebriefPart, with_chart: bool) -> list[Block]:
        game = self.game
        if not game.years_served:
            return [tr("No year has been played yet.")]
        match key:
            case DebriefPart.FINDINGS:
                return [
                    *self._summary(),
                    *([hindsight.truth_chart(game, {})] if with_chart else []),
                ]
            case DebriefPart.SEA:
                return sea_blocks(cast(NationGame, game))
            case DebriefPart.REAL:
                return real_history_blocks(game, cast(RealPast, game.world.replayed))
            case DebriefPart.RIVALS:
                return self._rivals()
            case DebriefPart.WHAT_IF:
                return self._what_if()
            case DebriefPart.KNOWABLE:
                if not self._can_replay:
                    return [str(NO_REPLAYS)]
                return knowable_blocks(game, with_chart=with_chart)
            case DebriefPart.DILEMMAS:
                return [each.section for each in self.dilemmas] or [tr("No dilemma came up.")]
            case DebriefPart.TRUTH:
                stock, *others = hindsight.truth_charts(game)
                return [stock, *(drift_charts(game) if self._modern else ()), *others]
            case DebriefPart.STANDING:
                scales = [] if self._modern else [hindsight.scales(self.record)]
                return [*hindsight.standing_charts(self.record), self._money(), *scales]
            case DebriefPart.YEARS:
                return [self._year(year.year) for year in self.record.years]

    def _summary(self) -> list[Block]:
        record, lesson = self.record, lesson_as_set(self.record, self.scheme.lesson)
        year_zero = self._post.calendar(0)
        opening = (
            attempt_note(record, self.scheme),
            ending(record, year_zero),
            hindsight.verdict(self.game) if record.over else "",
            hindsight.dismissal_reason(first_managers_game(record), year_zero),
        )
        blocks: list[Block] = [" ".join(filter(None, opening)), finding_points(self.findings)]
        blocks += self.mark.blocks if self.mark else []
        if lesson and lesson.goals and record.over:
            blocks.append(goal_points(lesson, self.game))
        named = any(finding.overfished for finding in self.findings)
        remarks = [(tr("Overfishing"), overfishing_meaning(record))] if named else []
        remarks += [(tr("Comment"), each.text) for each in record.comments if not each.year]
        remarks += [(tr("About this game"), note) for note in history_notes(record, year_zero)]
        remarks += closing_questions(lesson) if lesson else []
        return [*blocks, Entries(remarks)] if remarks else blocks

    def _rivals(self) -> list[Block]:
        words, record = prose("findings")["rivals"], self.record
        named = {words[key]["name"]: rival for key, rival in self.rivals.items()}
        said = [words["lead_three" if self._modern else "lead"] if named else str(NO_REPLAYS)]
        for key, rival in self.rivals.items():
            if year := min(rival.dismissals, default=None):
                year, cause = self._post.calendar(year), cause_names()[rival.dismissals[year]]
                said.append(words[key]["dismissed"].format(year=year, cause=cause))
            else:
                said.append(words[key]["served"])
        if named and self._shared:
            said.append(str(ALL_ALIKE))
        if named and not record.over:
            said.append(tr("The table goes only as far as your game has."))
        served = None if record.over else len(record.years)
        records = [record, *(first_years(rival, served) for rival in named.values())]
        table = Grid(["", tr("You"), *named], scorecard_rows(self._post.declaration, *records))
        chart = hindsight.rivals_chart(record, named)
        return [" ".join(said), table, *successors_note(records), chart]

    def _what_if(self) -> list[Block]:
        if self.luck is None:
            return [str(NO_REPLAYS)]
        points = [what_if.turning_point(point, self._post) for point in self.turning_points]
        no_point = [(prose("findings")["turning"]["none"], Tone.PLAIN)]
        last_year = self._post.calendar(self.game.years_served)
        verdicts = what_if.luck_and_skill(self.luck, self.game.dismissed, last_year)
        blocks: list[Block] = [Points(points or no_point), Entries(verdicts)]
        if self.game.dismissed:
            blocks.insert(0, prose("findings")["turning"]["cut_short"].format(year=last_year))
        return blocks

    def _money(self) -> Chart:
        """Without the budget of a year that was never played."""
        chart, years = budget_chart(self.game.knowledge), self.game.years_served
        lines = [replace(line, x=line.x[:years], y=line.y[:years]) for line in chart.series]
        return replace(chart, series=lines, x_span=None, short_name=tr("Budget"))

    def _year(self, year: int) -> Section:
        account = account_of(self.record, self._post, year)
        title = tr("Year {year}", year=self._post.calendar(year))
        return Section(title, [Entries(account)], gist=gist_of(self.record, self._post, year))


def history_notes(record: Record, year_zero: int = 0) -> list[str]:
    """Each way in which the player could have known the truth: a branch, or an early review."""
    notes = []
    if branch := record.branch:
        notes.append(
            tr(
                "A branch of '{game}', tried again from year {year}.",
                game=branch.name,
                year=year_zero + branch.year,
            )
        )
    if year := record.truth_seen_in:
        notes.append(
            tr(
                "Played on from year {year} after a review had shown the truth.",
                year=year_zero + year,
            )
        )
    return notes
