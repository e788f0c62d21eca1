"""One year in full: what was seen, what was decided, and what was true."""

from collections.abc import Iterator

from finman.engine.post import Post
from finman.fisheries.interface import Declaration
from finman.fisheries.modern_declaration import RULE_THRESHOLD, RULES
from finman.game.records import PastYear, Record, Year
from finman.teaching.finding import told
from finman.text import listed, percent, quantity, tr
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.units import DOLLARS
from finman.views.scorecard import attribute_names, cause_names
from finman.views.wording import (
    event_and_answer,
    measure_list,
    named_value,
    ruled_list,
    spending_list,
)


def account_of(record: Record, post: Post, number: int) -> list[tuple[str, str]]:
    """The year as short paragraphs with headings, in the order in which it happened."""
    year, before = record.years[number - 1], [record.history[-1], *record.years][number - 1]
    declaration = post.declaration
    proposed = measure_list(declaration.measures, year.decisions.measures)
    parts = [
        (tr("You saw"), _seen(before)),
        (tr("You proposed"), f"{proposed}. {_vote(year, declaration)}"),
        (tr("You spent"), spending_list(year.decisions, year.bulletin.budget)),
        *_affairs(year, post),
        (tr("Your note"), year.note),
        (tr("At sea"), _at_sea(year, declaration)),
        (tr("In truth"), _truth(year, record, declaration)),
        (tr("Support"), _support(year, record)),
        (tr("Risk of dismissal"), _risk(year)),
        *((tr("Instructor"), each.text) for each in record.comments if each.year == number),
    ]
    return [(heading, text) for heading, text in parts if text]


def gist_of(record: Record, number: int) -> str:
    """The true stock and pressure, by which to pick a year out of a list."""
    truth, reference = record.years[number - 1].truth, record.reference
    return tr(
        "Pressure {pressure} of MSY level. Stock left: {stock} of target.",
        pressure=percent(truth.figures["pressure"] / reference["f_msy"]),
        stock=percent(truth.spawning_left / reference["spawning_msy"]),
    )


def _seen(year: PastYear) -> str:
    def shown(key: str) -> str:
        return tr("unknown") if (share := told(year, key)) is None else percent(share)

    true = year.truth.figures
    return tr(
        "Against their MSY levels, the stock was {stock} (truly {true_stock}) and pressure was "
        "{pressure} (truly {true_pressure}).",
        stock=shown("spawning"),
        true_stock=percent(true["spawning"] / true["spawning_msy"]),
        pressure=shown("pressure"),
        true_pressure=percent(true["pressure"] / true["pressure_msy"]),
    )


def _affairs(year: Year, post: Post) -> Iterator[tuple[str, str]]:
    if (affairs := year.bulletin.affairs) is None:
        return
    if ruled := {key: year.bulletin.measures[key] for key in affairs.by_rule}:
        yield tr("Your rule set"), ruled_list(post.declaration.measures, ruled) + "."
    if affairs.dilemma:
        event, answer = event_and_answer(post.deck, affairs.dilemma)
        yield tr("Dilemma"), named_value(translated(event.title), translated(answer.label)) + "."


def _vote(year: Year, declaration: Declaration) -> str:
    if not (vote := year.bulletin.vote):
        return tr("No change, so no vote.")
    chance = percent(vote.chance)
    if vote.passed:
        return (
            tr("Passed, with a chance of {chance}.", chance=chance)
            if vote.chance < 1
            else tr("Passed.")
        )
    return tr(
        "Blocked, with a chance of {chance} of passing. In force: {measures}.",
        chance=chance,
        measures=measure_list(declaration.measures, year.bulletin.measures),
    )


def _at_sea(year: Year, declaration: Declaration) -> str:
    bulletin, secrets = year.bulletin, year.secrets
    said = [tr("The rules held.") if bulletin.measures else tr("There were no rules.")]
    if bulletin.patrol_cover < 1:
        settings = *RULES.values(), RULE_THRESHOLD  # boats break a rule's limits, not the rule
        kept = {k: value for k, value in secrets.measures_at_sea.items() if k not in settings}
        said = [
            tr(
                "Patrols had {cover} of what they needed, so the real limits were: {measures}.",
                cover=percent(bulletin.patrol_cover),
                measures=ruled_list(declaration.measures, kept),
            )
        ]
    if secrets.control < 1 and bulletin.measures:
        said.append(
            tr("{share} of the boats ignored all rules.", share=percent(1 - secrets.control))
        )
    return " ".join(said)


def _truth(year: Year, record: Record, declaration: Declaration) -> str:
    truth, reference = year.truth, record.reference
    return tr(
        "Pressure was {pressure} of its MSY level, the catch was {catch}, and profit was {profit}. "
        "The stock ended at {stock} of its target.",
        pressure=percent(truth.figures["pressure"] / reference["f_msy"]),
        catch=quantity(truth.figures["catch"], declaration.indicators["catch"].unit),
        profit=quantity(truth.figures["profit"], DOLLARS),
        stock=percent(truth.spawning_left / reference["spawning_msy"]),
    )


def _support(year: Year, record: Record) -> str:
    scores = [
        named_value(name, fixed(score, 2))
        for name, score in zip(
            attribute_names(record).values(), year.secrets.attributes, strict=True
        )
    ]
    support = fixed(year.secrets.utility, 3)
    return tr("{support} out of 1. {scores}.", support=support, scores="; ".join(scores))


def _risk(year: Year) -> str:
    risks = [
        tr("{risk} for {cause}", risk=percent(risk), cause=cause_names()[cause])
        for cause, risk in year.secrets.risks.items()
        if risk
    ]
    said = f"{listed(risks)}." if risks else tr("There was none.")
    return f"{said} {tr('You were dismissed.')}" if year.bulletin.standing.dismissed_for else said
