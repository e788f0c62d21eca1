"""The lab's form for a strategy: a ready-made one, or a rule of the player's own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from finman.documents.charts.chart import Chart, Series
from finman.engine.desk import USUAL_RESEARCH, Split, Strategy
from finman.engine.judgement import Judgement
from finman.engine.policy import HarvestRule, Policy, RuledLimit, RuleKind
from finman.engine.scenario import Edition
from finman.engine.strategies import steward
from finman.fisheries.modern_declaration import CATCH_SHARES
from finman.lab.strategy_files import summary
from finman.text import percent, tr
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import SHARE
from finman.views.choice_fields import Answers, ChoiceField, MenuItem, choice_field, chosen_keys

_OWN = "own"
_NO_LIMIT = "any"
# For each setting, in percent: the values offered, and the usual one.
_PERCENTAGES: dict[str, tuple[Iterable[int], int]] = {
    "level": (range(0, 205, 5), 75),
    "threshold": (range(0, 210, 10), 100),
    "limit": (range(0, 110, 10), 0),
    "yearly_change": ((5, 10, 15, 25, 30, 50), 15),
    "patrol_cover": (range(0, 110, 10), 100),
    "research_cover": ((0, 10, 25, 50, 75, 100, 200), 100),
    "development_cover": (range(0, 125, 25), 100),
}
# Modern money does not stretch to everything, and a modern stock moves too fast for small steps.
_USUAL_IN = {Edition.MODERN: {"yearly_change": 30, "research_cover": round(100 * USUAL_RESEARCH)}}
_MODERN_ONLY = "investments", "judgement", CATCH_SHARES
_THRESHOLD_ONLY = "measure", "threshold", "limit", "yearly_change"
_GAMES, _USUAL_GAMES = (200, 1000, 10_000), 1000

CHOICE_KEYS = "strategy", "kind", "measure", *_PERCENTAGES, *_MODERN_ONLY, "games"  # all, in order


@dataclass(frozen=True)
class RuleForm:
    """Only the choices that bear on the chosen strategy are here."""

    choices: tuple[ChoiceField, ...]
    chart: Chart  # the rule's curve
    description: str  # short enough for a legend
    games: int  # how many to play


def rule_form(
    ready_made: Mapping[str, Strategy],
    species: str,
    answers: Answers,
    edition: Edition = Edition.CLASSIC,
) -> RuleForm:
    """Of the `ready_made` strategies, those written for another species are left out."""
    words = prose("lab")
    suited = [
        MenuItem(name, name.removeprefix(f"{species}-"), _summary(strategy, edition))
        for name, strategy in ready_made.items()
        if not isinstance(strategy, Policy) or strategy.species in (None, species)
    ]
    strategy = _field("strategy", [MenuItem(_OWN, *words[_OWN]), *suited], answers)
    own = _own_choices(answers, edition) if strategy.chosen_key == _OWN else []
    about = words["settings"]["games"]["about"]
    counts = [MenuItem(str(count), fixed(count), about) for count in _GAMES]
    games = _field("games", counts, answers, str(_USUAL_GAMES))
    choices = strategy, *own, games
    chosen = chosen_strategy(ready_made, choices)
    return RuleForm(
        choices,
        _rule_chart(chosen.in_edition(edition).rule if isinstance(chosen, Policy) else None),
        _describe(own, edition) if own else strategy.chosen_key,
        int(games.chosen_key),
    )


def chosen_strategy(ready_made: Mapping[str, Strategy], choices: Iterable[ChoiceField]) -> Strategy:
    """The strategy that a form's choices make."""
    chosen = {key: str(usual) for key, (_, usual) in _PERCENTAGES.items()} | chosen_keys(choices)
    if chosen["strategy"] != _OWN:
        return ready_made[chosen["strategy"]]
    share = {key: int(chosen[key]) / 100 for key in _PERCENTAGES if chosen[key] != _NO_LIMIT}
    rule = HarvestRule(
        kind=RuleKind(chosen["kind"]),
        level=share["level"],
        threshold=max(share["threshold"], share["limit"]),
        limit=share["limit"],
        measure=RuledLimit(chosen["measure"]) if "measure" in chosen else None,
    )
    covers = {key: value for key, value in share.items() if key.endswith("cover")}
    invests = chosen.get("investments") == "steward"
    investments = steward.in_edition(Edition.MODERN).budget.investments if invests else {}
    return Policy(
        rule=rule,
        yearly_change=share.get("yearly_change"),
        measures={CATCH_SHARES: 1} if chosen.get(CATCH_SHARES) == "yes" else {},
        budget=Split.model_validate({**covers, "investments": investments}),
        judgement=Judgement(chosen.get("judgement", Judgement.DEFAULT)),
    )


def _summary(strategy: Strategy, edition: Edition) -> str:
    own = summary(strategy.in_edition(edition)) if isinstance(strategy, Policy) else ""
    return own or summary(strategy)


def _field(key: str, items: Iterable[MenuItem], answers: Answers, usual: str = "") -> ChoiceField:
    return choice_field(key, prose("lab")["settings"][key]["label"], items, answers, usual)


def _own_choices(answers: Answers, edition: Edition) -> list[ChoiceField]:
    choices = [kind := _named_choice("kind", answers), measure := _named_choice("measure", answers)]
    for key, (values, usual) in _PERCENTAGES.items():
        about = prose("lab")["settings"][key]["about"]
        items = [MenuItem(str(value), percent(value / 100), about) for value in values]
        items += [MenuItem(_NO_LIMIT, tr("no limit"), about)] * (key == "yearly_change")
        choices.append(_field(key, items, answers, str(_USUAL_IN.get(edition, {}).get(key, usual))))
    choices += [_named_choice(key, answers) for key in _MODERN_ONLY if edition is Edition.MODERN]
    hidden = set() if kind.chosen_key == RuleKind.THRESHOLD else set(_THRESHOLD_ONLY)
    if not _sets_quota(RuleKind(kind.chosen_key), RuledLimit(measure.chosen_key)):
        hidden.add(CATCH_SHARES)
    return [field for field in choices if field.key not in hidden]


def _named_choice(key: str, answers: Answers) -> ChoiceField:
    """The first that is listed is the usual one."""
    listed = prose("lab")["choices"][key]
    return _field(key, (MenuItem(value, *words) for value, words in listed.items()), answers)


def _sets_quota(kind: RuleKind, measure: RuledLimit | None) -> bool:
    on_quota = kind is RuleKind.THRESHOLD and measure is RuledLimit.QUOTA
    return on_quota or kind is RuleKind.CONSTANT_CATCH


def _describe(own: list[ChoiceField], edition: Edition) -> str:
    """The kind, the level, and whatever else is not as usual."""
    kind, *settings = own
    words = prose("lab")["settings"]
    usual = chosen_keys(_own_choices({"measure": RuledLimit.QUOTA}, edition))
    usual |= {"measure": RuledLimit.EFFORT, "level": ""}
    changed = [
        words[field.key]["in_legend"].format(value=field.chosen.label)
        for field in settings
        if field.chosen_key != usual[field.key]
    ]
    return ", ".join([kind.chosen.label, *changed])


def _rule_chart(rule: HarvestRule | None) -> Chart:
    label, title = tr("Effort"), tr("Effort by stock, % of MSY")
    if rule and rule.kind is RuleKind.CONSTANT_CATCH:
        label, title = tr("Catch"), tr("Catch by stock, % of MSY")
    elif rule and rule.measure is RuledLimit.QUOTA:
        label, title = tr("Fishing rate"), tr("Fishing by stock, % of MSY")
    stock = np.linspace(0, 2, 41)
    curve = [Series(label, stock.tolist(), rule.share(stock).tolist())] if rule else []
    absent = tr("This strategy has no harvest rule.")
    axes = tr("stock"), tr("fishing allowed")
    return Chart(title, SHARE, curve, x_unit=SHARE, y_span=(0, 1), absent=absent, axes=axes)
