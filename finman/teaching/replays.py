"""What would have happened: other decisions in the same weather, and the same in other weather."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.engine.batch import play_years
from finman.engine.decisions import Decisions
from finman.engine.desk import Desk, Strategy
from finman.engine.mark import Achievement, achieved, mark_parts
from finman.engine.strategies import steward
from finman.engine.world import World
from finman.game.game import Game
from finman.game.records import Answered, Year
from finman.teaching.repeated_decisions import adapted, answers, blended, funded, going_on, standing

OTHER_WEATHERS = 300
TURNING_POINTS = 3
LEAST_GAIN = 0.03  # a smaller change of merit is no turning point
MINOR = 0.4  # of the strongest point: a lesser one would only distract
STEWARD_WEIGHT = 0.75  # the weight of the steward's idea, beside undoing one of the player's own
APART = 3  # neighbouring years tell the same story

T = TypeVar("T")


@dataclass(frozen=True)
class ReplayResults:
    """How games stood when the reviewed one stopped. Each array has a value for each game."""

    safety: Array  # the chance of not having been dismissed
    stock: Array  # left, over its MSY level
    lowest: Array  # the least that any year left
    lowest_seen: Array  # likewise, by the stock that the next year began with, as the pages give it
    catch: Array  # mean, over MSY
    whole_catch: Array  # likewise, with that of any foreign boats
    achievement: Array | None = None  # in the modern edition, the rows of an `Achievement`
    mark: Array | None = None  # likewise, from 0 to 1

    @property
    def merit(self) -> Array:
        """The job, the stock and the catch in equal parts, none counted past its target.

        In the modern edition it is the mark, which also counts profit, jobs and goodwill.
        """
        if self.mark is not None:
            return self.mark
        stock, lowest, catch = np.minimum([self.stock, self.lowest, self.catch], 1)
        return np.asarray((self.safety + (stock + lowest) / 2 + catch) / 3)

    def of(self, games: int | slice) -> "ReplayResults":
        """Those of some of the games."""
        chosen = games if isinstance(games, slice) else slice(games, games + 1)
        kept = {name: got[..., chosen] for name, got in vars(self).items() if got is not None}
        return ReplayResults(**kept)


@dataclass(frozen=True)
class TurningPoint:
    """A year, another decision for it, and how the game would then have gone."""

    year: int
    measures: dict[str, float] | None  # the steward's; None if the year's changes were undone
    actual: ReplayResults
    instead: ReplayResults
    answer: Answered | None = None  # another answer to its dilemma, if that is all that differs

    @property
    def gain(self) -> float:
        """In merit, which runs from 0 to 1. It is negative if the player did better."""
        return float((self.instead.merit - self.actual.merit).item())


@dataclass(frozen=True)
class Luck:
    """A game beside its replays in other weather."""

    actual: ReplayResults
    others: ReplayResults  # the same decisions in other weather
    stewards: ReplayResults  # the steward in those same other weathers

    @property
    def rank(self) -> float:
        """The share of other weathers that went worse, with ties halved."""
        difference = self.actual.merit - self.others.merit
        return float(np.mean((difference > 1e-9) + 0.5 * (np.abs(difference) <= 1e-9)))


def _kept_with_the_game(replay: Callable[[Game], T]) -> Callable[[Game], T]:
    """Several pages show one replay. It is kept until the game is played on, or closed."""
    kept = WeakKeyDictionary[Game, tuple[tuple[Year, ...], T]]()

    @wraps(replay)
    def remembered(game: Game) -> T:
        years = game.record.years
        if game not in kept or kept[game][0] != years:
            kept[game] = years, replay(game)
        return kept[game][1]

    return remembered


def best_other_answers(points: list[TurningPoint]) -> dict[int, TurningPoint]:
    """For each year with a dilemma, the answer that was not given and would have done best."""
    return {p.year: p for p in sorted(points, key=lambda point: point.gain) if p.answer}


def weightiest(points: list[TurningPoint]) -> list[TurningPoint]:
    """The alternatives that differ most from the game, in the order of their years."""
    points = [*(p for p in points if not p.answer), *best_other_answers(points).values()]
    regrets = _strongest([point for point in points if point.gain > LEAST_GAIN])
    # Beating one year of the steward, frozen for the rest of the term, would be no achievement.
    credits = _strongest([p for p in points if p.gain < -LEAST_GAIN and p.measures is None])
    credits = [point for point in credits if all(point.year != r.year for r in regrets)]
    chosen = [*regrets[: TURNING_POINTS - bool(credits)], *credits][:TURNING_POINTS]
    return sorted(chosen, key=lambda point: point.year)


@_kept_with_the_game
def alternatives(game: Game) -> list[TurningPoint]:
    """Two for each year n: replicate 2n - 1 changes nothing, and 2n hands the year to the steward.

    Replicate 0 is the game as it was played. After all those come the answers that were not given.
    """
    record, proposed = game.record, {}
    earlier: list[Decisions] = []
    deck, first = game.world.deck, 2 * game.years_served + 1
    others = [
        (year, Answered(event=given.event, answer=answer.key))
        for year, given in record.dilemmas.items()
        for answer in deck.events[deck.position[given.event]].answers
        if answer.key != given.answer
    ]
    replicate = np.arange(first + len(others))

    def altered(desk: Desk) -> Decisions:
        theirs, place = steward(desk), 2 * desk.year
        limits = {key: float(np.asarray(limit)[place]) for key, limit in theirs.measures.items()}
        proposed[desk.year] = {key: limit for key, limit in limits.items() if not np.isnan(limit)}
        unchanged = funded(desk, record.years[max(desk.year - 2, 0)], standing(desk))
        ours = blended(replicate == place - 1, unchanged, going_on(desk, record, earlier))
        earlier.append(blended(replicate == place, theirs, ours))
        if (given := answers(desk, record)) is None:
            return earlier[-1]
        for column, (year, other) in enumerate(others, first):
            if year == desk.year:
                given[column] = deck.answer_named(deck.position[other.event], other.answer)
        return replace(earlier[-1], answer=given)

    weather = Chance.seeded(record.scenario.seed)
    copies = Chance(np.repeat(weather.keys, len(replicate)))
    results = _results(game.world, altered, copies, game.years_served)
    if results.achievement is not None:
        results = _marked(results, _stewards(game.world, 1, game.years_served))
    actual = results.of(0)
    return [
        TurningPoint(year, instead, actual, results.of(place))
        for year, measures in proposed.items()
        for place, instead in ((2 * year - 1, None), (2 * year, measures))
    ] + [
        TurningPoint(year, None, actual, results.of(place), other)
        for place, (year, other) in enumerate(others, first)
    ]


@_kept_with_the_game
def luck(game: Game) -> Luck:
    """Replay the player's decisions, and the steward, in many other weathers."""
    earlier: list[Decisions] = []

    def as_played(desk: Desk) -> Decisions:
        if desk.affairs is not None:
            earlier.append(adapted(desk, game.record, earlier))
            return earlier[-1]
        year = game.record.years[desk.year - 1]
        return funded(desk, year, {**year.decisions.measures})

    weathers = Chance.seeded(game.record.scenario.seed, range(OTHER_WEATHERS + 1))
    stewards = _stewards(game.world, weathers.replicates, game.years_served)
    played = _marked(_results(game.world, as_played, weathers, game.years_served), stewards)
    others = slice(1, None)
    return Luck(played.of(0), played.of(others), stewards.of(others))


def _strongest(points: list[TurningPoint]) -> list[TurningPoint]:
    """Strongest first. Of two that are much alike, the player's own change, or else the earlier."""

    def strength(point: TurningPoint) -> float:
        return round(abs(point.gain) * (1 if point.measures is None else STEWARD_WEIGHT), 2)

    chosen: list[TurningPoint] = []
    for point in sorted(points, key=lambda point: -strength(point)):
        distinct = all(abs(point.year - other.year) >= APART for other in chosen)
        if distinct and (not chosen or strength(point) > MINOR * strength(chosen[0])):
            chosen.append(point)
    return chosen


@lru_cache(maxsize=128)  # dismissals end one class's games in many different years
def _stewards(world: World, weathers: int, years: int) -> ReplayResults:
    results = _results(world, steward, Chance.seeded(world.scenario.seed, range(weathers)), years)
    return _marked(results, results)


def _results(world: World, strategy: Strategy, chance: Chance, years: int) -> ReplayResults:
    outcomes = list(play_years(world, strategy, chance, years))
    reference = world.fishery.reference
    stocks = (
        np.array([each.fishing_year.spawning_left for each in outcomes]) / reference.spawning_msy
    )
    began = [each.fishing_year["spawning"] / reference.spawning_msy for each in outcomes[1:]]
    catch, whole_catch = (
        np.mean([outcome.fishing_year[key] for outcome in outcomes], axis=0) / reference.msy
        for key in ("catch", world.post.declaration.whole_catch)
    )
    return ReplayResults(
        np.prod([1 - outcome.appraisal.verdict.risks for outcome in outcomes], axis=(0, 1)),
        stocks[-1],
        stocks.min(axis=0),
        np.min([*began, stocks[-1]], axis=0),
        catch,
        whole_catch,
        np.array(achieved(world, outcomes, whole_term=True)) if world.rules.modern else None,
    )


def _marked(results: ReplayResults, stewards: ReplayResults) -> ReplayResults:
    """With the modern mark, in which the chance of keeping the job stands for tenure."""
    if results.achievement is None or stewards.achievement is None:
        return results
    parts = mark_parts(Achievement(*results.achievement), Achievement(*stewards.achievement))
    return replace(results, mark=parts._replace(tenure=results.safety).total() / 100)
