"""Running a strategy over many games: in chunks, and on several cores if it is worth it."""

import copy
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.core.workers import usable_cores, worker_pool
from finman.engine.batch import play_batch
from finman.engine.desk import Strategy
from finman.engine.policy import Policy
from finman.engine.scenario import Scenario
from finman.engine.turn import Outcome
from finman.engine.world import World
from finman.fisheries.species import Species
from finman.institution.events.event import Event
from finman.institution.rules import Rules
from finman.lab.limits import NO_LIMITS, Limits
from finman.lab.performance import Scores, score, statistics
from finman.lab.results import Run, summarise
from finman.lab.strategy_files import load_strategy
from finman.text import tr, tr_count
from finman.text.numbers import fixed

MOST_REPLICATES = 2_000_000
CHUNK = 10_000  # replicates played at once: enough to hide Python's overhead
CHUNK_VALUES = 250_000  # but fewer of a large model, so that its sea holds no more than this
FEW = 1000  # replicates of any model that fit in memory
CHARTED = 10_000  # replicates whose yearly paths are kept
WORTH_SHARING = 400  # chunks × years; fewer are done before new processes have started

Progress = Callable[[int], object]  # told how many more games' worth of play is done


def simulate(
    scenario: Scenario, strategy: Strategy | str | Path = "steward", replicates: int = 1000
) -> Run:
    """Play a scenario many times. `strategy` is a callable, or a name as on the command line."""
    strategy = str(strategy) if isinstance(strategy, Path) else strategy
    name = strategy if isinstance(strategy, str) else getattr(strategy, "__name__", "strategy")
    player = load_strategy(strategy) if isinstance(strategy, str) else strategy
    return run(World.create(scenario), name, player, replicates)


def run(
    world: World,
    name: str,
    strategy: Strategy,
    replicates: int,
    *,
    cores: int | None = 1,
    progress: Progress | None = None,
    limits: Limits = NO_LIMITS,
) -> Run:
    """The results do not depend on `cores`. None takes them all, for a run that is long enough."""
    check_replicates(replicates)
    started = time.perf_counter()
    chunks = chunks_of(world, replicates)
    if cores is None:
        cores = usable_cores() if len(chunks) * world.scenario.years >= WORTH_SHARING else 1
    try:
        if isinstance(strategy, Policy):
            strategy.in_edition(world.scenario.edition).check(world.fishery.declaration)
        cores = min(cores, len(chunks))
        parts = list(_scores(world, strategy, limits, chunks, cores, progress or _ignore))
    except FinmanError as error:
        problem = tr("Strategy '{name}': {problem}", name=name, problem=error.problem)
        raise FinmanError(problem, error.remedy) from None
    found = summarise(name, parts, statistics(world, limits), world.scenario.years, 0)
    return replace(found, seconds=time.perf_counter() - started, limits=limits)


def check_replicates(replicates: int) -> None:
    """Raises FinmanError for a number of games that the lab cannot play."""
    if not 1 <= replicates <= MOST_REPLICATES:
        raise FinmanError(
            tr_count(
                "The lab cannot run {count} replicate.",
                "The lab cannot run {count} replicates.",
                replicates,
            ),
            tr("Choose 1 to {most}.", most=fixed(MOST_REPLICATES)),
        )


def chunks_of(world: World, replicates: int) -> list[range]:
    """The replicates, in batches that fit in memory."""
    size = CHUNK
    if replicates > FEW:
        sea, _ = world.fishery.begin(Chance.seeded(0), 1)
        size = min(size, max(CHUNK_VALUES // sum(value.size for value in sea.values()), FEW))
    return [range(at, min(at + size, replicates)) for at in range(0, replicates, size)]


def _ignore(done: int) -> None:
    """For a run that nobody watches."""


def _scores(
    world: World,
    strategy: Strategy,
    limits: Limits,
    chunks: list[range],
    cores: int,
    progress: Progress,
) -> Iterator[Scores]:
    if cores <= 1:
        yield from (_score_chunk(world, strategy, limits, chunk, progress) for chunk in chunks)
        return
    job = _Job(world.scenario, world.species, world.rules, world.deck.events, strategy, limits)
    with worker_pool(cores) as pool:
        for part in pool.imap(job, chunks):
            progress(len(part.causes))
            yield part


def _score_chunk(
    world: World, strategy: Strategy, limits: Limits, chunk: range, progress: Progress
) -> Scores:
    def years() -> Iterator[Outcome]:
        games, term = len(chunk), world.scenario.years
        # A copy, so that a strategy with a memory never carries one chunk's past into the next.
        for year, outcome in enumerate(play_batch(world, copy.deepcopy(strategy), chunk)):
            yield outcome
            progress(games * (year + 1) // term - games * year // term)

    _keep_freed_memory()
    scores = score(world, years(), limits)
    return scores if chunk.start < CHARTED else replace(scores, paths={})


@dataclass(frozen=True)
class _Job:
    """What another process needs to build the same world."""

    scenario: Scenario
    species: Species
    rules: Rules
    events: tuple[Event, ...]
    strategy: Strategy
    limits: Limits

    def __call__(self, chunk: range) -> Scores:
        world = World.create(self.scenario, self.species, self.rules, self.events)
        return _score_chunk(world, self.strategy, self.limits, chunk, _ignore)


@cache
def _keep_freed_memory() -> None:
    """Having once freed a block this large, glibc stops handing smaller ones back to the system.

    Otherwise each year's arrays are paged in anew, which takes a fifth of a run's time.
    """
    np.empty(31 * 2**20, np.uint8)
