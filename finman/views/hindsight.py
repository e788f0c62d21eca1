"""The truth about a game, as a verdict and as charts. None of it may be shown during play."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from finman.documents.charts.chart import Chart, Guide, Mark, Series, Tone, danger_and_target
from finman.documents.document import Entries, Section
from finman.game.game import Game
from finman.game.records import Estimate, Record
from finman.game.scorecard import scorecard, true_stocks
from finman.institution.tenure import Cause
from finman.institution.utility import Attributes
from finman.teaching.dismissal import dismissal
from finman.teaching.finding import HEALTHY, Checks
from finman.text import Message, percent, plain, tr
from finman.text.prose import prose, sentence
from finman.text.units import NUMBER, POINTS, SHARE
from finman.views.lab_charts import kobe_chart
from finman.views.report_charts import banded
from finman.views.scorecard import attribute_names, cause_names, support_text

TOLD, TRUE = Message("What you were told"), Message("The truth")


def verdict(game: Game) -> str:
    """Why a finished game ended in dismissal, or else what stock it left."""
    record = game.record
    if dismissals := record.dismissals:
        return dismissal_story(dismissals[min(dismissals)])
    left = scorecard(record).stock_left
    ruined = left < record.rules.tenure.crisis_spawning
    words: dict[str, str] = prose("standing")["served"]
    if left >= HEALTHY and Checks(record, game.world.post.declaration).overfished(record.years[-1]):
        return tr("You leave a large stock, but your last year was one of overfishing.")
    return words["ruined" if ruined else "better" if left >= HEALTHY else "thin"]


def dismissal_story(cause: Cause) -> str:
    """Why the manager had to go. It gives away no true figure."""
    return str(prose("standing")["causes"][cause]["ending"])


def dismissal_reason(record: Record, year_zero: int = 0) -> str:
    """The figures behind a dismissal, and when the warnings began; or nothing."""
    if (why := dismissal(record)) is None:
        return ""
    words = prose("findings")["dismissal"]
    lasting = words["lasting"] if record.rules.modern else {}
    said = [
        lasting.get(why.cause, words[why.cause]).format(
            stock=percent(why.stock),
            pressure=percent(why.pressure),
            catch=percent(why.catch),
            support=support_text(why.support),
            needed=support_text(record.rules.tenure.support_needed),
            group=list(attribute_names(record).values())[why.sorest],
        )
    ]
    if why.cause is Cause.STOCK_CRISIS and why.pressure < 1:
        said.append(prose("findings")["overfishing"]["young"])
    if why.grievance and why.cause is Cause.LOST_SUPPORT:
        said.append(words["grievance"].get(why.grievance, ""))
    said.append(words["warned"].format(year=year_zero + why.warned_in, risk=percent(why.risk)))
    return " ".join(filter(None, said))


def stock_line(label: str, stocks: Sequence[float]) -> Series:
    """From the stock as each year began, and then as the last one ended."""
    return Series(label, range(1, len(stocks) + 1), stocks)


def true_stock(label: str, record: Record) -> Series:
    """The spawning stock over its MSY level."""
    return stock_line(label, true_stocks(record))


def ends_text(first: str, last: str) -> str:
    """The summary of every chart of a game's true stock."""
    return tr(
        "In your game the true stock was {first} at the start and {last} at the end. "
        "Each year shows the stock as it began.",
        first=first,
        last=last,
    )


def true_stock_chart(
    title: str, record: Record, lines: Sequence[Series], short_name: str = ""
) -> Chart:
    """Shares of the target, among them the game's own true stock, which the summary is about."""
    first, *_, last = map(percent, true_stocks(record))
    return Chart(
        title,
        SHARE,
        lines,
        danger_and_target(record.rules.tenure.crisis_spawning),
        short_name=short_name,
        point=ends_text(first, last),
        ended=True,
    )


def truth_chart(game: Game, rivals: Mapping[str, Record]) -> Chart:
    """The true stock, over the band that each report gave it as a share of that report's target."""
    targets = game.knowledge.series("spawning_msy")
    reported = {
        year: Estimate(*(end / targets[year].value for end in told))
        for year, told in game.knowledge.series("spawning").items()
        if year > 0 and year in targets and targets[year].value
    }
    others = [true_stock(name, rival) for name, rival in rivals.items()]
    lines = [banded(str(TOLD), reported), *others, true_stock(str(TRUE), game.record)]
    title = tr("Spawning stock (of its target)")
    return true_stock_chart(title, game.record, lines, tr("Spawning stock"))


def rivals_chart(record: Record, rivals: Mapping[str, Record]) -> Chart:
    """The true stock under the player, and under each rival by name."""
    lines = [true_stock(name, each) for name, each in {tr("You"): record, **rivals}.items()]
    return true_stock_chart(tr("True stock (of its target)"), record, lines)


def truth_charts(game: Game) -> Iterator[Chart]:
    """The truth over the reports, and the path that it took on a Kobe plot."""
    knowledge, record = game.knowledge, game.record
    numbers = [year.year for year in record.years]
    yield truth_chart(game, {})
    for key, at_msy in ("pressure", "f_msy"), (knowledge.post.declaration.whole_catch, "msy"):
        indicator = knowledge.post.declaration.indicators[key]
        reported = {year: seen for year, seen in knowledge.series(key).items() if year > 0}
        true = Series(str(TRUE), numbers, [year.truth.figures[key] for year in record.years])
        yield Chart(
            tr("{figure} ({unit})", figure=indicator.label, unit=indicator.unit.label),
            indicator.unit,
            [banded(str(TOLD), reported), true],
            [Guide(tr("MSY"), record.reference[at_msy], Tone.GOOD)],
            short_name=indicator.label,
        )
    stock = true_stocks(record)[:-1]
    pressure = [year.truth.figures["pressure"] / record.reference["f_msy"] for year in record.years]
    dates = list(map(knowledge.post.calendar, numbers))
    tags = [tr("Year {year}", year=date) for date in dates]
    path = Series(tr("Path to year {year}", year=dates[-1]), stock, pressure, tags=tags)
    kobe = kobe_chart([path, Series(tags[0], stock[:1], pressure[:1], mark=Mark.DOTS)])
    yield replace(kobe, short_name=tr("Kobe plot"))


def standing_charts(record: Record) -> Iterator[Chart]:
    """The attributes, the support that they gave, and the risk of dismissal."""
    numbers, secrets = [y.year for y in record.years], [y.secrets for y in record.years]
    groups = [
        Series(who, numbers, [s.attributes[i] for s in secrets])
        for i, who in enumerate(attribute_names(record).values())
    ]
    modern = record.rules.modern is not None
    yield from _moods(groups) if modern else _five_attributes(*groups)
    yield Chart(
        tr("Support (utility)"),
        NUMBER,
        [Series(tr("Support"), numbers, [s.utility for s in secrets])],
        [Guide(tr("needed"), record.rules.tenure.support_needed, Tone.DANGER)],
        y_span=(0 if modern else 0.7, 1),
        from_zero=False,
        short_name=tr("Support"),
    )
    yield Chart(
        tr("Dismissal: the risk in each year"),
        SHARE,
        [
            Series(name, numbers, [s.risks[cause] for s in secrets])
            for cause, name in cause_names().items()
        ],
        y_span=(0, record.rules.tenure.highest_risk),
        short_name=tr("Dismissal"),
    )


def scales(record: Record) -> Section:
    """What each classic score measures, and where the words that play gave for it begin."""
    rules, parts = record.rules.score, []
    keys, steps = (*Attributes._fields, "support"), (*rules.attribute_steps, rules.utility_steps)
    for key, edges in zip(keys, steps, strict=True):
        words = prose("standing")[key]
        scale = "; ".join(
            tr("{feeling} from {score}", feeling=feeling, score=plain(edge))
            for feeling, edge in zip(words["steps"], (0, *edges), strict=True)
        )
        parts.append((words["who"], f"{words['score']} {sentence('{scale}.', scale=scale)}"))
    return Section(tr("The scores, and the words that you saw"), [Entries(parts)], tr("Scales"))


def _moods(groups: list[Series]) -> Iterator[Chart]:
    title = tr("Moods, from 0 (furious) to 100 (delighted)")
    yield Chart(title, POINTS, groups, y_span=(0, 1), short_name=tr("Moods"))


def _five_attributes(*groups: Series) -> Iterator[Chart]:
    honeymoon, fish, profit, ports, public = groups
    yield Chart(
        tr("Fish and profit: two of the five attributes"),
        NUMBER,
        [fish, profit],
        y_span=(0, 1),
        short_name=tr("Fish and profit"),
    )
    yield Chart(
        tr("Goodwill: the other three attributes"),
        NUMBER,
        [honeymoon, ports, public],
        y_span=(0, 1),
        short_name=tr("Goodwill"),
    )
