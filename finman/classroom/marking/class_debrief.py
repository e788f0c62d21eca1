"""The gradebook as a document to discuss with the class."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from finman.classroom.live_view import stock_chart
from finman.classroom.marking.class_answers import class_answers
from finman.classroom.marking.gradebook import Gradebook, GradebookLine
from finman.classroom.marking.marked_games import MarkedGame
from finman.classroom.roster import Roster
from finman.documents.charts.chart import Chart, Guide, Mark, Series, Tone
from finman.documents.document import Block, Document, Entries, Grid, Points, Section
from finman.text import percent, quantity, tr, tr_count
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import DOLLARS, SHARE
from finman.views.mark import points_table, practice_note
from finman.views.mark_words import mark_text

MOST_QUESTIONS = 3


def class_debrief(book: Gradebook) -> Document:
    """For the instructor: what the class may discuss, and then each name and mark."""
    sections = [
        *_discussion(book, with_median=True),
        Section(tr("Marks"), list(marks(book))),
        Section(tr("Each student"), [_student(line, book.roster) for line in book.lines]),
    ]
    note = tr("The parts before the marks name no one. The rest is for the instructor.")
    return Document(
        tr("Class debrief: {title}", title=book.title),
        note,
        sections if book.lines else sections[3:4],
    )


def projector_page(book: Gradebook) -> Document:
    """For the whole class to see, so it holds no name and no mark."""
    sections = _discussion(book, with_median=False)
    empty = [Section(tr("The class"), [tr("No saved games were found.")])]
    note = tr("This page shows no names and no marks.")
    return Document(
        tr("Class debrief: {title}", title=book.title), note, sections if book.lines else empty
    )


def marks(book: Gradebook) -> Iterator[Block]:
    """The table of marks, then the flags and whatever is missing."""
    practised = any(line.practice_years for line in book.lines)

    def row(line: GradebookLine) -> list[str]:
        game, card = line.game, line.game.card
        figures = [percent(card.stock_left), quantity(card.profit, DOLLARS)] if card else ["", ""]
        served = min(game.dismissals, default=card.years_served if card else 0)
        years = tr("{year} of {term}", year=served, term=game.term)
        return [
            line.name + " !" * bool(line.flags),
            _fate(game),
            years,
            *figures,
            mark_text(game.marks.total),
            *["" if line.practice_mark is None else mark_text(line.practice_mark)] * practised,
        ]

    headings = tr("Student"), tr("Job"), tr("Years"), tr("Stock left"), tr("Profit"), tr("Mark")
    if book.lines:
        yield Grid(
            [*headings, *[tr("Practice")] * practised],
            list(map(row, book.lines)),
            2,
        )
    else:
        yield tr("No saved games were found.")
    if practised:
        yield tr(
            "The mark counts the years played before the release. "
            "Practice is what it would be with the later years too."
        )
    remarks = [
        (f"{line.name}: {'; '.join(map(str, line.flags))}.", Tone.DANGER)
        for line in book.lines
        if line.flags
    ]
    remarks += [
        (tr("Nothing handed in: {names}.", names=", ".join(book.absent)), Tone.PLAIN)
    ] * bool(book.absent)
    remarks += [
        (
            tr(
                "Several students are called {name}, so their IDs and addresses are blank.",
                name=name,
            ),
            Tone.PLAIN,
        )
        for name in book.roster.namesakes
        if sum(bool(each.keys) and not each.seat for each in book.roster.called(name)) > 1
    ]
    remarks += [(tr("Skipped: {reason}", reason=reason), Tone.PLAIN) for reason in book.skipped]
    if remarks:
        yield Points(remarks)


def mistakes(book: Gradebook) -> Block:
    """How many students made each mistake, commonest first."""
    rows = [
        [prose("findings")[kind]["name"], fixed(count)]
        for kind, count in _mistake_counts(book).most_common()
    ]
    return (
        Grid([tr("Mistake"), tr("Students")], rows)
        if rows
        else tr("The games show no clear mistakes.")
    )


def _discussion(book: Gradebook, *, with_median: bool) -> list[Section]:
    questions = Points([(question, Tone.PLAIN) for question in _questions(book)])
    dilemmas = class_answers(_comparable(book), book.events)
    return [
        Section(tr("The class"), list(_overview(book, with_median))),
        Section(tr("Commonest mistakes"), [mistakes(book)]),
        Section(tr("For discussion"), [questions]),
        *([Section(tr("How the class answered"), dilemmas)] if dilemmas else []),
    ]


def _comparable(book: Gradebook) -> list[MarkedGame]:
    """Those of the class's commonest scenario."""
    commonest = Counter(line.game.setting for line in book.lines).most_common(1)
    return [line.game for line in book.lines if line.game.setting == commonest[0][0]]


def _overview(book: Gradebook, with_median: bool) -> Iterator[Block]:
    if not book.lines:
        return
    games = _comparable(book)
    count, dismissals = len(games), sum(game.dismissed for game in games)
    sentences = [
        tr_count(
            "{count} student played in one weather.",
            "{count} students played in the same weather.",
            count,
        )
        if len({game.seed for game in games}) == 1
        else tr_count(
            "{count} student played.", "{count} students played in different weathers.", count
        ),
        tr(
            "Served the term: {served}. Lost the job: {dismissed}.",
            served=fixed(sum(game.over and not game.dismissed for game in games)),
            dismissed=fixed(dismissals),
        ),
    ]
    if with_median:
        middle = mark_text(median(game.marks.total for game in games))
        sentences.append(tr("The median mark is {mark} out of 100.", mark=middle))
    yield " ".join(sentences)
    yield _stocks(games)
    groups = []
    for fate in dict.fromkeys(map(_fate, sorted(games, key=lambda g: (g.dismissed, not g.over)))):
        cards = [game.card for game in games if game.card and _fate(game) == fate]
        support = [card.utility / card.years_served for card in cards]
        groups.append(Series(fate, [card.stock_left for card in cards], support, mark=Mark.DOTS))
    title, target = (
        tr("Popularity (up) by the stock left (across)"),
        Guide(tr("target"), 1, Tone.GOOD, True),
    )
    # Classic support is nearly always high, where modern moods range widely.
    span = (0.8, 1) if "communities" not in games[0].marks.parts else (0.4, 0.8)
    yield Chart(title, SHARE, groups, [target], SHARE, (0, 1.5), span, from_zero=False)


def _fate(game: MarkedGame) -> str:
    return tr("dismissed") if game.dismissed else tr("served") if game.over else tr("unfinished")


def _stocks(games: list[MarkedGame]) -> Chart:
    first = games[0]
    chart = stock_chart([game.stock for game in games], True, first.term, first.danger)
    return chart.dated(first.year_zero)


def _mistake_counts(book: Gradebook) -> Counter[str]:
    return Counter(kind for line in book.lines for kind in line.game.mistakes)


def _questions(book: Gradebook) -> list[str]:
    words = prose("findings")
    prompted = [
        words[kind]["question"] for kind, _ in _mistake_counts(book).most_common(MOST_QUESTIONS)
    ]
    return [*prompted, *map(translated, book.questions), *prose("classroom")["questions"]]


def _student(line: GradebookLine, roster: Roster) -> Section:
    game = line.game
    summary = [game.ending]
    if line.practice_mark is not None:
        summary.append(practice_note(line.practice_years, line.practice_mark))
    notes = [(tr("Flag"), str(flag)) for flag in line.flags] + [
        (tr("Comment"), c.text) for c in game.comments
    ]
    if len(listed := roster.playing(game.student, game.enrolment)) == 1:
        notes += [
            pair for pair in ((tr("ID"), listed[0].id), (tr("Email"), listed[0].email)) if pair[1]
        ]
    return Section(
        line.name,
        [
            " ".join(summary),
            points_table({tr("Points"): game.marks.weighted}),
            game.findings,
            _stocks([game]),
            Entries([*notes, (tr("File"), game.file)]),
        ],
    )
