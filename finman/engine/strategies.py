"""The five reference managers. They see what a player sees, for a whole batch at once."""

from finman.core.arrays import Array
from finman.engine.decisions import Decisions
from finman.engine.desk import Desk, Split, Strategy, fund
from finman.engine.judgement import Judgement
from finman.engine.policy import HarvestRule, Policy, RuleKind
from finman.fisheries.modern_declaration import FOREIGN_QUOTA
from finman.institution.budget import Investment
from finman.institution.harvest_rule import ramp
from finman.text import Message

_FOREIGN_RAMP = 1.2, 0.6  # the stocks, over the target, at which it is whole and at which it is 0


class _Steward(Policy):
    """Foreign boats take a fixed weight however few fish are left, so it cuts them first."""

    def _limits(self, desk: Desk, rule: HarvestRule) -> dict[str, Array]:
        limits = super()._limits(desk, rule)
        if foreign := desk.post.declaration.measures.get(FOREIGN_QUOTA):
            stock = desk.report["spawning"] / desk.report["spawning_msy"]
            limits[foreign.key] = foreign.nearest(foreign.most * ramp(stock, *_FOREIGN_RAMP))
        return limits


_MODERN_STEWARD = _Steward(
    summary=Message("Follows each new assessment with a buffer, and pays for good data").english,
    rule=HarvestRule(level=0.8, threshold=0.8),
    yearly_change=0.3,
    yearly_rise=0.6,
    reopening=0.5,
    budget=Split(
        investments={
            Investment.MONITORING: 0.12,
            Investment.REVIEW: 0.12,
        }
    ),
    judgement=Judgement.CAREFUL,
)
steward = Policy(
    summary=Message(
        "Effort at three quarters of the MSY rate, and less while the stock is low"
    ).english,
    rule=HarvestRule(),
    yearly_change=0.149,  # small enough to pass as routine
    reopening=0.7,
    modern=_MODERN_STEWARD,
)
open_access = Policy(summary=Message("No measures at all").english)
moratorium = Policy(
    summary=Message("No fishing").english, rule=HarvestRule(kind=RuleKind.CONSTANT_EFFORT, level=0)
)
_ON_PAPER = {
    "summary": Message("The steward's limits with a fifth of the patrols").english,
    "budget": Split(patrol_cover=0.2),
}
paper_rules = steward.model_copy(
    update={**_ON_PAPER, "modern": _MODERN_STEWARD.model_copy(update=_ON_PAPER)}
)

_SWING = 0.2
_LITTLE_DEVELOPMENT = Split(development_cover=0.15)


def meddler(desk: Desk) -> Decisions:
    """A manager who changes the limit for no reason, and so tires the public."""
    level = HarvestRule().level * (1 + _SWING * (-1) ** desk.year)
    swung = Policy(rule=HarvestRule(level=level, threshold=0))
    return fund(desk, swung.proposal(desk), _LITTLE_DEVELOPMENT)


# A function's summary is its docstring, and this one must be in the catalogue.
meddler.__doc__ = Message(
    "Moves the limit up or down by a fifth every year, and spends little on development"
).english

# Not a reference manager: it shows whether a modern game rewards attention.
one_limit = Policy(rule=HarvestRule(kind=RuleKind.CONSTANT_EFFORT))

STRATEGIES: dict[str, Strategy] = {
    "steward": steward,
    "open-access": open_access,
    "moratorium": moratorium,
    "paper-rules": paper_rules,
    "meddler": meddler,
}
