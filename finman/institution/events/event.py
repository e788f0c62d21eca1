"""An event file. Its conditions and its effects are data, from two small vocabularies."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import AfterValidator, Field, create_model, field_validator

from finman.core.schema import Choice, Conflict, Settings, cross_check
from finman.fisheries.species import Name, Prose, repeated_keys
from finman.text import tr

HORIZON = 6  # years, from that of the answer, within which all its effects fall


def _check_key(key: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,39}", key):
        raise ValueError(tr("Use 1 to 40 of the letters a to z, digits and hyphens."))
    return key


Slug = Annotated[str, AfterValidator(_check_key)]
MoodChange = Annotated[float, Field(ge=-0.5, le=0.5)]
ShareChange = Annotated[float, Field(ge=-0.9, le=1)]
Passage = Annotated[Prose, Field(min_length=1, max_length=600)]


class Sign(Choice):
    """What an event can depend on, as the last year left it. A yes is 1, and a no is 0."""

    YEAR = "year"  # the one in which it would happen
    YEARS_LEFT = "years_left"  # after that one
    STOCK = "stock"
    PRESSURE = "pressure"
    REPORTED_PRESSURE = "reported_pressure"  # NaN, which meets no bound, if the report had none
    POWER = "power"
    UNDERESTIMATE = "underestimate"  # the true stock over the reported one, which nobody sees
    LANDINGS = "landings"
    PROFIT_RATE = "profit_rate"
    CUT = "cut"
    PATROL_COVER = "patrol_cover"
    SURVEYS = "surveys"
    SURVEYS_DUE = "surveys_due"  # the same, as earlier answers leave them for the coming year
    ENVIRONMENT = "environment"
    DEVELOPMENT = "development"
    FLEETS = "fleets"
    CONSERVATIONISTS = "conservationists"
    MINISTER = "minister"
    EFFORT_LIMIT = "effort_limit"
    QUOTA = "quota"
    SIZE_LIMIT = "size_limit"
    CLOSED_SEASON = "closed_season"
    HARVEST_RULE = "harvest_rule"
    CATCH_SHARES = "catch_shares"
    REBUILDING = "rebuilding"
    MONITORING = "monitoring"
    SURVEY_VESSEL = "survey_vessel"
    CO_MANAGEMENT = "co_management"
    ANGLERS = "anglers"
    BOATS_FISHED = "boats_fished"  # a commercial home fleet landed something
    HELD_BACK = "held_back"  # by a measure
    QUOTA_REACHED = "quota_reached"  # and that measure was a quota, under which it fished


class Bounds(Settings):
    """The values of a sign that allow an event."""

    at_least: float | None = None
    at_most: float | None = None

    @cross_check
    def _check_order(self) -> Iterator[Conflict]:
        if self.at_least is None and self.at_most is None:
            yield Conflict("at_least", None, tr("Give at_least, at_most or both."))
        elif (
            self.at_least is not None and self.at_most is not None and self.at_least > self.at_most
        ):
            yield Conflict("at_least", self.at_least, tr("That is more than at_most. Lower it."))


class Effects(Settings):
    """What happens in each of `years` years. Moods move by so much, and the rest by that share."""

    fleets: MoodChange = 0
    conservationists: MoodChange = 0
    minister: MoodChange = 0
    budget: Annotated[float, Field(ge=-0.5, le=1)] = 0  # of the first budget, in the year after
    price: ShareChange = 0
    cost: ShareChange = 0
    fishing: ShareChange = 0  # by the same boats, as when days at sea are added or lost
    power: ShareChange = 0  # it lasts for good
    recruitment: ShareChange = 0
    stock: Annotated[float, Field(ge=-0.9, le=0)] = 0  # fish that die as the year begins
    patrols: Annotated[float, Field(ge=-1, le=2)] = 0  # the work that their money buys
    surveys: Annotated[float, Field(ge=-1, le=3)] = 0  # likewise
    review: bool = False  # a benchmark review, at no further cost
    # What was paid for surveys comes back, in the year after.
    refund: bool = Field(default=False, exclude_if=lambda refund: not refund)
    after: Annotated[int, Field(ge=0, lt=HORIZON)] = 0  # years until it begins
    years: Annotated[int, Field(ge=1, le=HORIZON)] = 1

    @cross_check
    def _check_horizon(self) -> Iterator[Conflict]:
        if self.after + self.years > HORIZON:
            yield Conflict(
                "years",
                self.years,
                tr("The keys after and years may add up to {most} at most.", most=HORIZON),
            )


class Risk(Effects):
    """Effects that follow only by chance, with the news that tells of them."""

    chance: Annotated[float, Field(gt=0, lt=1)]
    news: Passage


class Answer(Settings):
    """One thing that the manager may do."""

    key: Slug
    label: Name
    news: Passage  # what is told once it is chosen
    default: bool = False
    effects: Annotated[tuple[Effects, ...], Field(max_length=4)] = ()
    risk: Risk | None = None


class Event(Settings):
    """Something that lands on the desk, with two or three answers."""

    key: Slug
    title: Name
    speaker: Name  # an office or a group
    text: Passage
    teaches: Passage  # for the debrief
    weight: Annotated[int, Field(ge=1, le=10)] = 3  # how likely it is, beside the others
    certain: bool = False  # it comes as soon as it is allowed
    when: dict[Sign, Bounds] = Field(default_factory=dict)
    follows: Annotated[str, Field(max_length=81)] | None = None  # "event" or "event.answer"
    effects: Annotated[tuple[Effects, ...], Field(max_length=4)] = ()  # whatever the answer
    answers: Annotated[tuple[Answer, ...], Field(min_length=2, max_length=3)]

    @field_validator("when", mode="before")
    @classmethod
    def _check_signs(cls, when: object) -> object:
        """As a form with a field for each sign, which gives a wrong one its likely spelling."""
        if isinstance(when, dict) and not when.keys() <= set(Sign):
            signs: dict[str, Any] = {sign.value: (Bounds | None, None) for sign in Sign}
            create_model("When", __base__=Settings, **signs).model_validate(when)
        return when

    @cross_check
    def _check_answers(self) -> Iterator[Conflict]:
        yield from repeated_keys("answers", [answer.key for answer in self.answers])
        if sum(answer.default for answer in self.answers) != 1:
            yield Conflict("answers", None, tr("Give exactly one answer the line default = true."))

    @property
    def default(self) -> int:
        """The position of the answer that is taken when none is given."""
        return [answer.default for answer in self.answers].index(True)
