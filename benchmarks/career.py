"""How hard each post of the career is. It prints the table of docs/career.md.

python benchmarks/career.py [GAMES]
"""

import sys
from dataclasses import replace

import numpy as np
from report_tables import show

from finman import fund
from finman.core.chance import Chance
from finman.engine.batch import play_batch
from finman.engine.judgement import Judgement, judged
from finman.engine.mark import achieved, mark_parts, stewards_term
from finman.engine.policy import HarvestRule, Policy
from finman.engine.strategies import one_limit, steward
from finman.engine.world import World
from finman.lab.simulation import run
from finman.teaching.career import career_posts

SEED = 2026
ROUGH_RULE = Policy(rule=HarvestRule(level=0.8, threshold=0.8), yearly_change=0.3, reopening=0.5)
WORTH_A_CHANGE = 0.1  # of the limit in force


class Newcomer:
    """Follows the report a year late, in round numbers, and thinks about every other dilemma.

    Research, patrols and the ports get their usual money, and nothing is invested.
    """

    def __call__(self, desk):
        read, self.latest = desk.report if desk.year == 1 else self.latest, desk.report
        limits = {}
        for key, wanted in ROUGH_RULE(replace(desk, report=read)).measures.items():
            standing = desk.measures.get(key, np.nan)
            near = np.abs(wanted - standing) < WORTH_A_CHANGE * standing
            rounded = desk.post.declaration.measures[key].nearest(round_number(wanted))
            limits[key] = np.where(near, standing, rounded)
        deck, event = desk.post.deck, desk.affairs.event.astype(int)
        careful = judged(deck, desk.affairs, Judgement.CAREFUL, {})
        any_answer = (desk.year // 2 + event) % deck.answer_counts[event]
        return replace(fund(desk, limits), answer=careful if desk.year % 2 else any_answer)


def round_number(value):
    """To two figures, of which the second is 0 or 5 from 30 upwards: 12, 27, 35, 80, 120."""
    power = 10 ** np.floor(np.log10(np.maximum(value, 1e-9)) - 1)
    step = power * np.where(value / power < 30, 1, 5)
    return np.round(value / step) * step


MANAGERS = {
    "Steward": steward,
    "Newcomer": Newcomer(),
    "One limit": one_limit,
}


def world_of(post):
    return World.create(post.fresh_scenario().model_copy(update={"seed": SEED}))


def kept_job(world, manager, games):
    return run(world, manager, MANAGERS[manager], games).kept_job


def mean_mark(world, manager, games):
    own = achieved(world, play_batch(world, MANAGERS[manager], range(games)))
    return mark_parts(own, stewards_term(world, Chance.seeded(SEED, range(games)))).total().mean()


def posts(games):
    yield "Post", "Fishery", "Years", *MANAGERS
    for post in career_posts().values():
        world = world_of(post)
        cells = [
            f"{kept_job(world, name, games):.0%} ({mean_mark(world, name, games):.0f})"
            for name in MANAGERS
        ]
        yield post.title, world.species.name, str(world.scenario.years), *cells


if __name__ == "__main__":
    show(posts(int(sys.argv[1]) if sys.argv[1:] else 1000))
