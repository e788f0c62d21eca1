"""The figures and the measures that the modern edition adds to every fishery."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from finman.fisheries import usual_figures as usual
from finman.fisheries.indicators import Indicator, Programme, Topic, logged, unseen
from finman.fisheries.interface import Declaration
from finman.fisheries.measures import Kind, Known, Measure, Stricter
from finman.text import Message, percent, tr, units

# A harvest control rule is a measure like any other, so it is drafted, voted and stored alike.
RULES = {Kind.EFFORT: "rule_effort", Kind.CATCH: "rule_quota"}
RULE_THRESHOLD = "rule_threshold"
CATCH_SHARES = "catch_shares"
MODERN_MEASURES = (*RULES.values(), RULE_THRESHOLD, CATCH_SHARES)
FOREIGN_QUOTA = "foreign_quota"  # in a fishery that has one
USUAL_THRESHOLD = 80  # percent of the target


def modernised(declaration: Declaration) -> Declaration:
    """The model's own come first, so that their positions hold."""
    figures = {figure.key: figure for figure in _figures(declaration)}
    added = {measure.key: measure for measure in _measures(declaration)}
    return replace(
        declaration,
        measures={**declaration.measures, **added},
        indicators={**declaration.indicators, **figures},
    )


def effort_targets(declaration: Declaration) -> set[str]:
    """The figures that give an effort at MSY, which falls as the fleet's power grows."""
    limits = declaration.measures.values()
    return {m.at_msy for m in limits if m.at_msy and m.kind is Kind.EFFORT}


# fmt: off
def _figures(declaration: Declaration) -> Iterator[Indicator]:
    stock = declaration.indicators["spawning"].unit
    yield unseen("survey", Message("Survey"), stock, Topic.STOCK, Programme.SURVEYS,
        Message("The spawning stock as the research survey measured it. One survey can be far "
            "wrong, but surveys are right on average."), target="spawning_msy")
    yield logged("catch_rate_index", Message("Stock by catch rates"), stock, Topic.STOCK,
        Programme.STATISTICS,
        Message("The spawning stock as the boats' catch rates suggest it. It is precise, but it "
            "stays too high when boats get better or fish get scarce."), target="spawning_msy")
    yield unseen("power", Message("Fishing power"), units.SHARE, Topic.CATCH, Programme.SURVEYS,
        Message("The share of the stock that one boat catches, where 100% is a boat at the start "
            "of the records. Only surveys can show that it has changed."))
    if "outlook" not in declaration.indicators:
        yield usual.outlook(
            Message("How good next year will be for young fish. 100% is a normal year."))


def _measures(declaration: Declaration) -> Iterator[Measure]:
    governed = {measure.kind for measure in declaration.measures.values() if measure.at_msy}
    if Kind.EFFORT in governed:
        yield Measure(RULES[Kind.EFFORT], Kind.EFFORT, Message("Rule for effort"), units.PERCENT,
            Message("A harvest rule sets the effort limits each year, at this share of the "
                "effort at MSY. It needs one vote, and its yearly changes need none. If you type "
                "a limit as well, you override the rule and lose trust."),
            least=0, most=150, stricter=Stricter.LOWER, effect=_buffer, whole=True, step=5)
    if Kind.CATCH in governed:
        yield Measure(RULES[Kind.CATCH], Kind.CATCH, Message("Rule for the quota"), units.PERCENT,
            Message("A harvest rule sets the quota each year, at this share of the overfishing "
                "limit. It needs one vote, and its yearly changes need none. If you type a quota "
                "as well, you override the rule and lose trust."),
            least=0, most=150, stricter=Stricter.LOWER, effect=_buffer, whole=True, step=5)
    if governed:
        yield Measure(RULE_THRESHOLD, Kind.EFFORT, Message("Rule cuts below"), units.PERCENT,
            Message("When the stock is under this share of its target, the rule cuts the fishing "
                "in proportion. If you leave it empty, it is 80%."),
            least=0, most=200, stricter=Stricter.NEITHER, effect=_threshold, whole=True, step=10)
    if Kind.CATCH in governed:
        yield Measure(CATCH_SHARES, Kind.CATCH, Message("Catch shares"), units.SWITCH,
            Message("Each boat owns a share of the quota, so the race to fish ends. Profit rises "
                "and jobs are lost. It always goes to a vote, and the vote is hard to win."),
            least=1, most=1, stricter=Stricter.NEITHER, effect=_shares, whole=True, step=1)
# fmt: on


def _buffer(level: float, _: Mapping[str, float], __: Known) -> str:
    if level >= 100:
        return tr("no buffer against overfishing")
    return tr("a buffer of {share} against overfishing", share=percent(1 - level / 100))


def _threshold(level: float, proposal: Mapping[str, float], _: Known) -> str:
    if proposal.keys().isdisjoint(RULES.values()):
        return tr("no rule is set")
    return tr("fishing is halved at {share} of the target", share=percent(level / 200))


def _shares(_: float, proposal: Mapping[str, float], __: Known) -> str:
    if proposal.keys().isdisjoint({"quota", RULES[Kind.CATCH]}):
        return tr("there is no quota to share")
    return tr("the race to fish ends")
