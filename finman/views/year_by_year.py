"""One year in full: what was seen, what was decided, and what was true."""

from collections.abc import Iterator

from finman.engine.post import Post
from finman.fisheries.interface import Declaration
from finman.game.reconciled import reconciled
from finman.game.records import PastYear, Record, Year
from finman.game.scorecard import years_in_post
from finman.teaching.breaches import UNNOTICED, breaches
from finman.teaching.finding import Checks, told
from finman.text import listed, percent, quantity, tr
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import DOLLARS, POINTS
from finman.views.findings import breach_text
from finman.views.scorecard import attribute_names, cause_names, support_text
from finman.views.wording import (
    event_and_answer,
    measure_list,
    named_value,
    spending_list,
)


def account_of(record: Record, post: Post, number: int) -> list[tuple[str, str]]:
    """The year as short paragraphs with headings, in the order in which it happened."""
    year, declaration = record.years[number - 1], post.declaration
    truth = Checks(record, declaration)
    proposed = measure_list(declaration.measures, year.decisions.measures)
    successor = tr("You were playing as your successor.") if number > years_in_post(record) else ""
    parts = [
        (tr("Manager"), successor),
        (tr("You saw"), _seen(truth.before(year), post, truth)),
        (tr("You proposed"), f"{proposed}. {_vote(year, declaration)}"),
        (tr("You spent"), spending_list(year.decisions, year.bulletin.budget)),
        *_affairs(year, post),
        (tr("Your note"), year.note),
        (tr("At sea"), _at_sea(year, declaration)),
        (tr("In truth"), _truth(year, truth)),
        (tr("Support"), _support(year, post, record)),
        (tr("Risk of dismissal"), _risk(year, record)),
        *((tr("Comment"), each.text) for each in record.comments if each.year == number),
    ]
    return [(heading, text) for heading, text in parts if text]


def gist_of(record: Record, post: Post, number: int) -> str:
    """The true stock and pressure, by which to pick a year out of a list."""
    year, truth = record.years[number - 1], Checks(record, post.declaration)
    return tr(
        "Pressure {pressure} of MSY level. Stock as it began: {stock} of target.",
        pressure=percent(truth.pressure(year)),
        stock=percent(truth.stock(year)),
    )


def _seen(year: PastYear, post: Post, truth: Checks) -> str:
    year = year.model_copy(update={"report": reconciled(post, year)})

    def shown(key: str) -> str:
        return tr("unknown") if (share := told(year, key)) is None else percent(share)

    return tr(
        "The report on the year before. Stock as that year began, of its target: {stock} (truly "
        "{true_stock}). Pressure, of its MSY level: {pressure} (truly {true_pressure}).",
        stock=shown("spawning"),
        true_stock=percent(truth.stock(year)),
        pressure=shown("pressure"),
        true_pressure=percent(truth.pressure(year)),
    )


def _affairs(year: Year, post: Post) -> Iterator[tuple[str, str]]:
    if (affairs := year.bulletin.affairs) is None:
        return
    if ruled := {key: year.bulletin.measures[key] for key in affairs.by_rule}:
        yield tr("Your rule set"), measure_list(post.declaration.measures, ruled) + "."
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
    bulletin, lawless = year.bulletin, 1 - year.secrets.control
    if not bulletin.measures:
        return tr("There were no rules.")
    said = list(map(breach_text, breaches(year, declaration)))
    if lawless > UNNOTICED:
        said.append(tr("{share} of the boats ignored all rules.", share=percent(lawless)))
    said = said or [tr("The rules held.")]
    if bulletin.patrol_cover < 1 - UNNOTICED:
        cover = percent(bulletin.patrol_cover)
        said.insert(0, tr("Patrols had {cover} of what they needed.", cover=cover))
    return " ".join(said)


def _truth(year: Year, truth: Checks) -> str:
    figures, whole = year.truth.figures, truth.declaration.whole_catch
    said = tr(
        "The stock began the year at {stock} of its target. Pressure was {pressure} of its MSY "
        "level, the catch was {catch}, and profit was {profit}.",
        stock=percent(truth.stock(year)),
        pressure=percent(truth.pressure(year)),
        catch=quantity(figures[whole], truth.declaration.indicators[whole].unit),
        profit=quantity(figures["profit"], DOLLARS),
    )
    if year is not truth.record.years[-1]:
        return said
    left = tr("The stock ended at {stock} of its target.", stock=percent(truth.left(year)))
    return f"{said} {left}"


def _support(year: Year, post: Post, record: Record) -> str:
    names, standing = attribute_names(record), year.bulletin.standing
    support, modern = support_text(year.secrets.utility), record.rules.modern is not None
    scores = "; ".join(
        named_value(names[key], quantity(score, POINTS) if modern else _felt(key, step, score))
        for key, step, score in zip(
            names, standing.attributes, year.secrets.attributes, strict=True
        )
    )
    if modern:
        said = tr("{support} out of 1. {scores}.", support=support, scores=scores)
    else:
        said = tr(
            "{support} out of 1 ({feeling}). {scores}. Each has its own scale: see Standing.",
            support=support,
            feeling=_feeling("support", standing.support),
            scores=scores,
        )
    # Weights that add up to less than 1 make the attributes complements (eq. 12.6.5).
    if sum(post.weights) < 1:
        blend = tr(
            "Support is not their average. It is high only when all of them are, so it can be "
            "lower than each."
        )
    else:
        blend = tr("Support is not their average. A high one can make up for a low one.")
    return f"{said} {blend}"


def _felt(key: str, step: int, score: float) -> str:
    """A classic score means little without the word that play gave for it."""
    return f"{_feeling(key, step)} ({fixed(score, 2)})"


def _feeling(key: str, step: int) -> str:
    return str(prose("standing")[key]["steps"][step - 1])


def _risk(year: Year, record: Record) -> str:
    risks = [
        tr("{risk} for {cause}", risk=percent(risk), cause=cause_names()[cause])
        for cause, risk in year.secrets.risks.items()
        if risk
    ]
    said = f"{listed(risks)}." if risks else tr("There was none.")
    if year.year not in record.dismissals:
        return said
    first = year.year == min(record.dismissals)
    return f"{said} {tr('You were dismissed.') if first else tr('Your successor was dismissed.')}"
