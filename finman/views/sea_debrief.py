"""The debrief of a shared sea: three futures, who took what, and which treaties held."""

from collections.abc import Callable
from statistics import fmean

from finman.documents.charts.chart import Chart, Tone
from finman.documents.document import Block, Entries, Grid, Points, Section
from finman.game.knowledge import Knowledge
from finman.game.sea.nation import NationGame
from finman.teaching.sea_review import Course, Future, Taking, futures, takings, treaties
from finman.text import Message, percent, plain, quantity, tr
from finman.text.numbers import fixed
from finman.text.units import DOLLARS, rounded
from finman.views.hindsight import stock_line, true_stock_chart
from finman.views.nations import catch_amount, nation_name, nation_names

_FUTURES = {
    Future.HAPPENED: Message("As played"),
    Future.COOPERATING: Message("All cooperate"),
    Future.EACH_FOR_ITSELF: Message("All cheat"),
}
_RIVALS = {
    "steward": Message("A steward: it tries to keep every treaty, and trusts the others."),
    "free-rider": Message("A free-rider: it signs, fishes hard and hides it."),
    "reciprocator": Message(
        "A reciprocator: it tries to keep treaties while most others do, and punishes cheats."
    ),
    "open-access": Message("Open access: it signs nothing and limits nothing."),
}


def sea_blocks(game: NationGame) -> list[Block]:
    """For a revealed game of at least one year."""
    knowledge, courses = game.knowledge, futures(game.sea)
    return [
        Section(tr("Who took what"), _takings(game, knowledge)),
        Section(tr("Three futures"), _futures(game, knowledge, courses)),
        _chart(game, courses),
        Section(tr("Treaties"), _treaties(game, knowledge)),
    ]


def _takings(game: NationGame, knowledge: Knowledge) -> list[Block]:
    nations = list(zip(*takings(game.sea), strict=True))
    rows = [
        [
            nation_name(nation),
            _catch(knowledge, fmean(year.caught for year in years)),
            _catch(knowledge, fmean(year.declared for year in years)),
        ]
        for nation, years in enumerate(nations)
    ]
    unit = knowledge.post.declaration.measures["quota"].unit.label
    note = tr("Catches are in {unit} a year.", unit=unit)
    players = [(nation_name(n), _player(game, years)) for n, years in enumerate(nations)]
    headings = [tr("Nation"), tr("Caught"), tr("Declared")]
    return [Grid(headings, rows), note, Entries(players)]


def _catch(knowledge: Knowledge, *catches: float) -> str:
    """A total is the sum of its parts as they are shown."""
    unit = knowledge.post.declaration.indicators["catch"].unit
    return plain(sum(rounded(catch, unit) for catch in catches), 9)


def _player(game: NationGame, years: tuple[Taking, ...]) -> str:
    last = years[-1]
    if last.nation == game.nation:
        said = tr("You played this nation.")
    else:
        said = str(_RIVALS[last.rival]) if last.rival else tr("People played this nation.")
    record = tr(
        "Years over its allowance: {over}. Exposed: {exposed}. Under sanctions: {sanctioned}.",
        over=sum(year.over for year in years),
        exposed=sum(year.exposed for year in years),
        sanctioned=sum(year.sanctioned for year in years),
    )
    return f"{said} {record}"


def _futures(game: NationGame, knowledge: Knowledge, courses: dict[Future, Course]) -> list[Block]:
    def table(headings: list[str], cells: Callable[[Course], list[str]]) -> Grid:
        rows = [[str(_FUTURES[key]), *cells(course)] for key, course in courses.items()]
        return Grid(["", *headings], rows)

    own = game.nation
    # Three narrow tables, since one wide one would not fit a phone.
    tables = [
        table(
            [tr("Stock left"), tr("Nations with a dismissal")],
            lambda course: [percent(course.stock[-1]), fixed(sum(course.dismissed))],
        ),
        table(
            [tr("Your catch"), tr("All nations")],
            lambda course: [_catch(knowledge, course.catch[own]), _catch(knowledge, *course.catch)],
        ),
        table(
            [tr("Your profit"), tr("All nations")],
            lambda course: [quantity(x, DOLLARS) for x in (course.profit[own], sum(course.profit))],
        ),
    ]
    note = tr(
        "The same weather, if every nation followed the steward of the Rivals page, or every "
        "nation were a free-rider. The stock is a share of its target, catches are in {unit} a "
        "year, and profit is that of all the years played, discounted.",
        unit=knowledge.post.declaration.measures["quota"].unit.label,
    )
    return [*tables, note]


def _chart(game: NationGame, courses: dict[Future, Course]) -> Chart:
    lines = [stock_line(str(_FUTURES[key]), course.stock) for key, course in courses.items()]
    title = tr("True stock in three futures (of its target)")
    return true_stock_chart(title, game.record, lines, tr("Their stock"))


def _treaties(game: NationGame, knowledge: Knowledge) -> list[Block]:
    results, points = treaties(game.sea), []
    for result in results:
        said = tr(
            "Year {year}: agreed {total}, declared {declared}, caught {caught}.",
            year=knowledge.post.calendar(result.year),
            total=catch_amount(knowledge, result.treaty.offer.total),
            declared=catch_amount(knowledge, result.declared),
            caught=catch_amount(knowledge, result.caught),
        )
        if result.broken_by:
            verdict = tr("Broken by {nations}.", nations=nation_names(result.broken_by))
        else:
            verdict = tr("Kept by {nations}.", nations=nation_names(result.treaty.signers))
        points.append((f"{said} {verdict}", Tone.DANGER if result.broken_by else Tone.GOOD))
    if not points:
        return [tr("No treaty was ever adopted.")]
    kept = sum(not result.broken_by for result in results)
    lead = tr("Treaties kept by all their signers: {kept} of {all}.", kept=kept, all=len(results))
    return [lead, Points(points)]
