"""A strategy written as settings: a harvest control rule, standing measures and a budget split."""

from dataclasses import replace
from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, Field, field_validator, model_validator

from finman.core.arrays import Array, Counts
from finman.core.errors import FinmanError
from finman.core.schema import Choice, Fraction, NonNegative, Settings
from finman.core.spelling import hyphenated
from finman.engine.decisions import Amount, Decisions, only_modern
from finman.engine.desk import Desk, Split, fund
from finman.engine.judgement import Judgement, judged
from finman.engine.scenario import Edition
from finman.fisheries.interface import Declaration
from finman.fisheries.measures import NOT_IN_FORCE, Kind, Measure
from finman.fisheries.species import Prose
from finman.institution.events.spellings import slug
from finman.institution.harvest_rule import eased, overfishing_limit, ramp
from finman.text import MONTHS, tr

Level = Annotated[float, Field(ge=0, le=10)]


def _flattened(table: object) -> object:
    """TOML reads an unquoted quota.inshore as a table within a table."""
    if not isinstance(table, dict):
        return table
    flat = {key: value for key, value in table.items() if not isinstance(value, dict)}
    nested = {key: value for key, value in table.items() if isinstance(value, dict)}
    return flat | {f"{key}.{k}": v for key, inner in nested.items() for k, v in inner.items()}


def _spelt_out(value: object) -> object:
    """The word "none" lifts a measure, and a month may be given by its name."""
    word = str(value).strip().capitalize()
    if isinstance(value, bool):
        raise ValueError(tr('It should be a number, or "none".'))
    return None if word == "None" else MONTHS.index(word) + 1 if word in MONTHS else value


MeasureValue = Annotated[NonNegative | None, BeforeValidator(_spelt_out)]
StatedMeasures = Annotated[dict[str, MeasureValue], BeforeValidator(_flattened)]


class RuleKind(Choice):
    """What a harvest control rule holds steady, or whether it cuts effort as the stock falls."""

    CONSTANT_EFFORT = "constant-effort"
    CONSTANT_CATCH = "constant-catch"
    THRESHOLD = "threshold"


class RuledLimit(Choice):
    """The kind of limit that a threshold rule sets."""

    EFFORT = "effort"
    QUOTA = "quota"

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        word = hyphenated(str(value))
        return super()._missing_({"effort-limit": "effort", "catch": "quota"}.get(word, word))


class HarvestRule(Settings):
    """Every number is a share of the agency's estimate of the same thing at MSY."""

    kind: RuleKind = RuleKind.THRESHOLD
    level: Level = 0.75  # of effort, or of catch
    threshold: Level = 1  # the stock below which the level is cut
    limit: Level = 0  # the stock at which fishing stops
    measure: RuledLimit | None = None  # what a threshold rule sets; effort, if it is left out

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.kind is RuleKind.THRESHOLD and self.limit > self.threshold:
            raise ValueError(tr("The limit must not be above the threshold."))
        return self

    def share(self, stock: Array) -> Array:
        """The rule's curve. A stock that was not measured is taken to be healthy."""
        if self.kind is not RuleKind.THRESHOLD:
            return np.full_like(stock, self.level)
        return self.level * ramp(stock, self.threshold, self.limit)

    def governs(self, measure: Measure) -> bool:
        """Whether this is a limit that the rule sets."""
        on_quota = self.kind is RuleKind.THRESHOLD and self.measure is RuledLimit.QUOTA
        kind = Kind.CATCH if on_quota or self.kind is RuleKind.CONSTANT_CATCH else Kind.EFFORT
        return measure.kind is kind and measure.at_msy is not None

    def governed(self, declaration: Declaration) -> list[Measure]:
        """The limits that the rule sets. Raises FinmanError if the fishery has none."""
        limits = list(filter(self.governs, declaration.measures.values()))
        if not limits:
            raise FinmanError(
                tr("This fishery has no limit that a {kind} rule could set.", kind=self.kind),
                tr(
                    "Choose another rule.kind, or give values under [measures] for some of: "
                    "{keys}.",
                    keys=", ".join(declaration.measures),
                ),
            )
        return limits


class Change(Settings):
    """Measures that a policy sets from one year of the term onwards."""

    year: Annotated[int, Field(ge=1)]
    measures: StatedMeasures


class Policy(Settings):
    """A strategy made of settings. Stated measures override the rule's limits."""

    summary: Prose = ""
    species: Prose | None = None  # the fishery that it was written for
    rule: HarvestRule | None = None
    yearly_change: Fraction | None = None  # the most that the rule's limits move in a year
    yearly_rise: NonNegative | None = None  # the most that they rise, if that is not the same
    reopening: Fraction = 0  # a limit under this share of its aim is raised to there at once
    measures: StatedMeasures = Field(default_factory=dict)
    schedule: tuple[Change, ...] = ()
    budget: Split = Field(default_factory=Split)
    judgement: Judgement = Judgement.DEFAULT  # of dilemmas
    answers: dict[str, str] = Field(default_factory=dict)  # by event, in place of that
    modern: "Policy | None" = None  # to play in its place in the modern edition

    @field_validator("schedule", mode="before")
    @classmethod
    def _allow_single_brackets(cls, schedule: object) -> object:
        return [schedule] if isinstance(schedule, dict) else schedule

    @field_validator("answers")
    @classmethod
    def _allow_any_case(cls, answers: dict[str, str]) -> dict[str, str]:
        return {slug(event): slug(answer) for event, answer in answers.items()}

    @field_validator("modern")
    @classmethod
    def _check_depth(cls, modern: "Policy | None") -> "Policy | None":
        if modern and modern.modern:
            raise ValueError(tr("It cannot hold another [modern] table."))
        return modern

    def __call__(self, desk: Desk) -> Decisions:
        if self.modern and desk.affairs is not None:
            return self.modern(desk)
        return replace(fund(desk, self.proposal(desk), self.budget), answer=self.answer(desk))

    def proposal(self, desk: Desk) -> dict[str, Amount]:
        """The year's measures."""
        stated = dict(self.measures)
        for change in sorted(self.schedule, key=lambda change: change.year):
            stated |= change.measures if change.year <= desk.year else {}
        return {**(self._limits(desk, self.rule) if self.rule else {}), **_amounts(stated)}

    def answer(self, desk: Desk) -> Counts | None:
        """To the dilemma on the desk. None takes the default."""
        if self.judgement is Judgement.DEFAULT and not self.answers:
            return None
        if desk.affairs is None:
            raise only_modern("answers" if self.answers else "judgement")
        return judged(desk.post.deck, desk.affairs, self.judgement, self.answers)

    def in_edition(self, edition: Edition) -> "Policy":
        """The settings that it plays by there."""
        return self.modern if self.modern and edition == Edition.MODERN else self

    def check(self, declaration: Declaration) -> None:
        """Refuse at once what this fishery would refuse in some later year."""
        if self.rule:
            self.rule.governed(declaration)
        scheduled = [
            (tr("Under schedule, year {year}", year=each.year), each.measures)
            for each in self.schedule
        ]
        for place, stated in (tr("Under measures"), self.measures), *scheduled:
            try:
                Decisions(_amounts(stated)).proposal(declaration, 1)
            except FinmanError as error:
                raise error.at(place) from None

    def _limits(self, desk: Desk, rule: HarvestRule) -> dict[str, Array]:
        report, limits = desk.report, {}
        share = rule.share(report["spawning"] / report["spawning_msy"])
        for measure in rule.governed(desk.post.declaration):
            standing = desk.measures.get(measure.key, NOT_IN_FORCE)
            if rule.kind is RuleKind.THRESHOLD:
                moved = wanted = share * overfishing_limit(measure, report)
                if self.yearly_change is not None or self.yearly_rise is not None:
                    cut = 1 if self.yearly_change is None else self.yearly_change
                    rise = cut if self.yearly_rise is None else self.yearly_rise
                    moved = eased(wanted, standing, cut, rise, self.reopening)
            else:
                moved, wanted = standing, share * report[str(measure.at_msy)]
            moved = np.where(np.isnan(wanted), standing, moved)
            limits[measure.key] = measure.nearest(np.where(np.isnan(standing), wanted, moved))
        return limits


def _amounts(stated: StatedMeasures) -> dict[str, Amount]:
    return {key: np.nan if value is None else value for key, value in stated.items()}
