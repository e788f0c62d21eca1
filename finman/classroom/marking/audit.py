"""Finding the edited saves of one scenario. A batch clears most, and the rest replay alone."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.engine.decisions import ROUNDING, Decisions
from finman.engine.turn import Outcome, Past, Position, begin, play_year
from finman.engine.world import World
from finman.fisheries.indicators import Programme
from finman.game import recording
from finman.game.game import Game, opening_record
from finman.game.records import Draft, Plan, Record, Year
from finman.institution.events.event import Event
from finman.institution.modern.affairs import NO_EVENT
from finman.institution.politics import chance_of_passing
from finman.storage.verify import Difference, compare, replay_alone

_IDLE = Draft(plan=Plan())  # for a game that has already stopped


def first_differences(world: World, records: Sequence[Record]) -> list[Difference | None]:
    """For each record, the earliest result that does not replay as stored."""
    try:
        replays = replay_together(world, records)
        cleared = [not any(compare(*pair)) for pair in zip(records, replays, strict=True)]
    except FinmanError:  # one game's decisions must not stop the marking of the others
        cleared = [False] * len(records)
    return [
        None if clear or not record.replayable else _first_difference(world, record)
        for record, clear in zip(records, cleared, strict=True)
    ]


def replay_together(world: World, records: Sequence[Record]) -> list[Record]:
    """What each record's decisions give, up to the first that could not have been played."""
    seeds = [record.scenario.seed for record in records]
    chance = Chance.of_seeds(seeds)
    now, pasts = begin(world, chance)
    openings = _openings(world, seeds, now, pasts)
    played: list[list[Year]] = [[] for _ in records]
    stops = [now] * len(records)
    while now.year <= world.scenario.years:
        dilemmas = _dilemmas(world, now)
        drafts = [
            _next_draft(world, record, years, budget, dilemma) if stop is now else _IDLE
            for record, years, budget, dilemma, stop in zip(
                records, played, now.agency.budget, dilemmas, stops, strict=True
            )
        ]
        if all(draft is _IDLE for draft in drafts):
            break
        decisions = _together([draft.plan for draft in drafts], dilemmas)
        outcome = play_year(world, now, decisions, chance)
        odds = _shown_odds(world, outcome, played)
        now = outcome.next
        for game, year in enumerate(recording.record_years(world, drafts, outcome, odds.tolist())):
            if drafts[game] is not _IDLE:
                played[game].append(year)
                stops[game] = now
    return [
        opening.model_copy(
            update={"years": tuple(years), "position": recording.store_position(stop, game)}
        )
        for game, (opening, years, stop) in enumerate(zip(openings, played, stops, strict=True))
    ]


def _first_difference(world: World, record: Record) -> Difference | None:
    own = replace(world, scenario=world.scenario.model_copy(update={"seed": record.scenario.seed}))
    return next(replay_alone(Game(own, record)), None)


def _openings(
    world: World, seeds: Sequence[int], start: Position, pasts: Sequence[Past]
) -> list[Record]:
    """A new game's record for each of the batch. A class often shares one seed, and so one."""
    if {*seeds} == {world.scenario.seed}:
        return [Game.begin(world).record] * len(seeds)
    blank = opening_record(world, start, [])
    histories = zip(*(recording.record_pasts(past, len(seeds)) for past in pasts), strict=True)
    return [blank.model_copy(update={"history": history}) for history in histories]


def _dilemmas(world: World, now: Position) -> list[Event | None]:
    """The one on each game's desk."""
    if now.agency.affairs is None:
        return [None] * len(now.agency.budget)
    events = now.agency.affairs.event.astype(int)
    return [None if index == NO_EVENT else world.deck.events[index] for index in events]


def _shown_odds(world: World, outcome: Outcome, played: Sequence[list[Year]]) -> Array:
    """A modern vote follows from public moods. A classic one's odds are shown from a poll."""
    management = outcome.management
    if outcome.next.agency.affairs is not None:
        return management.agency.odds
    polls = np.array([years[-1].bulletin.standing.goodwill if years else 1 for years in played])
    return chance_of_passing(world.post.system, management.spending, polls, world.rules.politics)


def _next_draft(
    world: World, record: Record, played: list[Year], budget: float, dilemma: Event | None
) -> Draft:
    if len(played) == len(record.years) or (played and played[-1].bulletin.standing.dismissed_for):
        return _IDLE
    year, measures = record.years[len(played)], world.fishery.declaration.measures
    plan = year.decisions
    legal = (
        all(measures[key].allows(value) for key, value in plan.measures.items())
        and plan.spent <= budget + ROUNDING
        and plan.investments.keys() <= world.post.investment_costs.keys()
        and (plan.answer is None or _answer(plan, dilemma) >= 0)
        and sum(plan.programmes.values()) <= plan.research + ROUNDING
    )
    return Draft(plan=plan, note=year.note) if legal else _IDLE


def _answer(plan: Plan, dilemma: Event | None) -> int:
    """Its position among the dilemma's answers, or -1 if it is not one of them."""
    keys = [answer.key for answer in dilemma.answers] if dilemma else []
    return keys.index(plan.answer) if plan.answer in keys else -1


def _together(plans: Sequence[Plan], dilemmas: Sequence[Event | None]) -> Decisions:
    keys = {key for plan in plans for key in plan.measures}
    invested = sorted({name for plan in plans for name in plan.investments})
    return Decisions(
        {key: np.array([plan.measures.get(key, np.nan) for plan in plans]) for key in keys},
        np.array([plan.research for plan in plans], float),
        np.array([plan.enforcement for plan in plans], float),
        np.array([plan.development for plan in plans], float),
        {name: np.array([plan.programmes.get(name, 0.0) for plan in plans]) for name in Programme},
        {name: np.array([plan.investments.get(name, 0.0) for plan in plans]) for name in invested},
        np.array(list(map(_answer, plans, dilemmas))) if any(dilemmas) else None,
    )
