"""One game, played a year at a time."""

from dataclasses import asdict
from datetime import UTC, datetime
from functools import lru_cache
from typing import Self

from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.core.schema import validate
from finman.engine.batch import play_batch
from finman.engine.desk import Strategy
from finman.engine.scenario import Scenario
from finman.engine.starts import reputation
from finman.engine.turn import Outcome, Past, Position, begin, play_year
from finman.engine.world import World
from finman.fisheries.species import Species
from finman.game import recording
from finman.game.drafting import carried_forward
from finman.game.knowledge import Knowledge, ServedYear
from finman.game.reconciled import reconciled
from finman.game.records import Branch, Draft, PastYear, Plan, Record, StoredPosition, StoredReport
from finman.institution.rules import Rules
from finman.text import tr, tr_count


class Game:
    """One game. Its record holds the whole state, so a resumed game is like an unbroken one."""

    def __init__(self, world: World, record: Record) -> None:
        self.world = world
        self.record = record
        self._reports: dict[int, tuple[PastYear, StoredReport]] = {}

    @classmethod
    def new(
        cls, scenario: Scenario, *, species: Species | None = None, rules: Rules | None = None
    ) -> Self:
        """A game at year 1. The species and rules, if left out, are the scenario's usual ones."""
        return cls.begin(World.create(scenario, species, rules))

    @classmethod
    def begin(cls, world: World) -> Self:
        """A game at year 1 of a world that is already built."""
        return cls(world, _first_record(world, *_opening(world)))

    @classmethod
    def autoplayed(cls, world: World, strategy: Strategy, name: str) -> Self:
        """A game that a strategy has played to its ending."""
        game = cls.begin(world)
        game.record = game.record.model_copy(update={"played_by": name})
        for outcome in play_batch(world, strategy, range(1)):
            game._record_year(Draft(plan=recording.plan_of(outcome)), outcome)
            if game.over:
                break
        return game

    def restarted(self) -> Self:
        """The same post and the same weather, back at year 1."""
        game = self.begin(self.world)
        game.amend(aids=self.record.aids, lesson=self.record.lesson)
        return game

    @property
    def years_served(self) -> int:
        return len(self.record.years)

    @property
    def dismissed(self) -> bool:
        return self.record.dismissed_for is not None

    @property
    def over(self) -> bool:
        return self.record.over

    @property
    def knowledge(self) -> Knowledge:
        """What the player may know now."""
        record, species = self.record, self.world.species
        return Knowledge(
            post=self.world.post_with_means,
            fishery=species.name,
            latin=species.latin,
            briefing=self.world.briefing,
            stories=species.news,
            reputation=reputation(self.world),
            history=record.scenario.history,
            first_budget=species.agency.budget,
            reports={year.year: self._report_of(year) for year in (*record.history, *record.years)},
            samples={year.year: year.report for year in (*record.history, *record.years)},
            served=tuple(ServedYear(y.year, y.decisions, y.note, y.bulletin) for y in record.years),
            comments=record.comments,
            in_class=record.enrolment is not None,
            affairs=recording.public_part(record.position),
            assessments={
                y.year: y.assessment for y in (*record.history, *record.years) if y.assessment
            },
        )

    @property
    def draft(self) -> Draft:
        """This year's decisions so far: last year's, until they are changed."""
        return self.record.draft or Draft(plan=carried_forward(self.knowledge))

    def keep_draft(self, draft: Draft) -> None:
        """Remember this year's decisions so far, legal or not."""
        self.record = self.record.model_copy(update={"draft": draft})

    def amend(self, **labels: object) -> None:
        """Change what is noted about the game, such as its name."""
        self.record = validate(type(self.record), {**dict(self.record), **labels}, tr("The game"))

    def comment(self, text: str, year: int | None = None) -> None:
        """Add an instructor's comment on a year that was played, or on the whole game."""
        if year is not None and not 1 <= year <= self.years_served:
            raise FinmanError(
                tr("Year {year} has not been played.", year=year),
                tr_count(
                    "This game has {count} year.", "This game has {count} years.", self.years_served
                ),
            )
        comment = {"year": year, "made_in": self.years_served + 1, "text": text.strip()}
        self.amend(comments=[*self.record.comments, comment])

    def branched(self, year: int) -> Self:
        """A new game that is this one as `year` began, with that year's decisions as its draft."""
        record = self.record
        if not record.replayable:
            raise FinmanError(
                tr("This game was played on another version of the model."), tr("Start a new game.")
            )
        if not 1 <= year <= self.years_served:
            raise FinmanError(
                tr("Year {year} has not been played.", year=year),
                tr("Choose 1 to {last}.", last=self.years_served),
            )
        game = self.restarted()
        game._repeat(self, year - 1)
        game.amend(
            name=tr("{name}, from year {year}", name=record.name[:60], year=year),
            branch=Branch(name=record.name, year=year),
            draft=Draft(plan=record.years[year - 1].decisions),
            enrolment=record.enrolment,
        )
        return game

    def end_year(self, plan: Plan, note: str = "") -> None:
        """Play the year. Raises FinmanError, and changes nothing, if the plan is not legal."""
        if self.over:
            raise FinmanError(tr("This term is over."), tr("Start a new game."))
        draft = validate(Draft, {"plan": plan, "note": note}, tr("This year"))
        now = recording.restore_position(self.record, self.world.species.agency.budget)
        chance = Chance.seeded(self.record.scenario.seed)
        self._record_year(draft, play_year(self.world, now, plan.decisions, chance))

    def played_by(self, strategy: Strategy, name: str) -> "Game":
        """The same post and weather, played from year 1 to its ending by a strategy.

        In a shared sea it is as if every nation had followed the strategy, with no commission.
        """
        game = Game.autoplayed(self.world, strategy, name)
        game.amend(aids=self.record.aids, lesson=self.record.lesson)
        return game

    def _report_of(self, year: PastYear) -> StoredReport:
        """Worked out once, for as long as the record holds this very year."""
        kept = self._reports.get(year.year)
        if kept is None or kept[0] is not year:
            kept = self._reports[year.year] = year, reconciled(self.world.post, year)
        return kept[1]

    def _repeat(self, played: Self, years: int) -> None:
        for past in played.record.years[:years]:
            self.end_year(past.decisions, past.note)

    def _record_year(self, draft: Draft, outcome: Outcome) -> None:
        voted = outcome.management.vote.needed.any()
        odds = self.knowledge.chance_of_passing(draft.plan) if voted else 1.0
        year = recording.record_year(self.world, draft.plan, draft.note, outcome, odds)
        self.record = self.record.model_copy(
            update={
                "years": (*self.record.years, year),
                "position": recording.store_position(outcome.next),
                "draft": None,
            }
        )


def opening_record(world: World, position: Position, history: list[Past]) -> Record:
    """That of a game at year 1."""
    return _first_record(world, *_stored(position, history))


@lru_cache(maxsize=64)
def _opening(world: World) -> tuple[StoredPosition, tuple[PastYear, ...]]:
    """The years before the term are played once for all the students on one seed."""
    return _stored(*begin(world, Chance.seeded(world.scenario.seed)))


def _stored(position: Position, history: list[Past]) -> tuple[StoredPosition, tuple[PastYear, ...]]:
    return recording.store_position(position), tuple(map(recording.record_past, history))


def _first_record(world: World, position: StoredPosition, history: tuple[PastYear, ...]) -> Record:
    return Record(
        name=world.species.name,
        saved=datetime.now(UTC),
        scenario=world.scenario,
        species=world.species.model_dump(mode="json"),
        rules=world.rules,
        events=world.deck.stored,
        reference=asdict(world.fishery.reference),
        position=position,
        history=history,
    )
