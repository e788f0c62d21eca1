"""A class's marked games, one for each student, with whatever looks wrong about them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from finman.classroom.assignment import Assignment, Terms
from finman.classroom.class_folder import ClassFolder
from finman.classroom.cutoffs import Cutoffs, read_cutoffs
from finman.classroom.marking.flags import Flag, FlagKind
from finman.classroom.marking.marked_games import MarkedGame, Marker
from finman.classroom.marking.submissions import Submission, submissions
from finman.classroom.marking.teams import for_each_student
from finman.classroom.names import absentees, name_key
from finman.classroom.roster import Roster
from finman.classroom.roster_changes import seat_changes
from finman.classroom.seat import Student
from finman.core.errors import FinmanError
from finman.core.files import parse_json
from finman.core.outputs import is_save
from finman.core.schema import validate
from finman.core.workers import usable_cores, worker_pool
from finman.game.records import Enrolment
from finman.institution.events.event import Event
from finman.storage.save_format import setting_of
from finman.text import tr
from finman.text.language import ENGLISH, current_language

BATCH = 50  # saves held in memory at once
WORTH_SHARING = 3  # batches


@dataclass(frozen=True)
class GradebookLine:
    """One student's result. Marks are out of 100."""

    name: str  # different from every other in the book
    game: MarkedGame  # the attempt that counts
    attempts: int
    flags: list[Flag]
    practice_years: int = 0  # played after the release, in all attempts
    practice_mark: float | None = None  # what the mark would be if they counted

    def as_data(self) -> dict[str, object]:
        """For JSON and CSV."""
        game, card = self.game, self.game.card
        return {
            "name": self.name,
            "mark": game.marks.total,
            **{f"{part}_mark": value for part, value in game.marks.parts.items()},
            "goals_met": game.marks.goals_met,
            "years_served": card.years_served if card else 0,
            "dismissed": game.dismissed,
            "finished": game.over,
            "stock_left_fraction": card and card.stock_left,
            "catch_a_year": card and card.catch,
            "catch_unit": game.catch_unit,
            "profit_usd": card and card.profit,
            "support_summed": card and card.utility,
            "attempts": self.attempts,
            "mistakes": game.mistakes,
            "flags": [flag.as_data() for flag in self.flags],
            "file": game.file,
            "practice_mark": self.practice_mark,
            "practice_years": self.practice_years,
            **({} if game.nation is None else _place_in_sea(game, game.nation)),
        }


@dataclass(frozen=True)
class Gradebook:
    """A whole class. `skipped` says why each file that is no save was left out."""

    title: str
    lines: list[GradebookLine]
    absent: list[str]
    skipped: list[str]
    questions: Sequence[str]
    roster: Roster = field(default_factory=Roster)
    events: Sequence[Event] = ()  # the assignment's

    def students(self) -> list[dict[str, object]]:
        """Each line as data, with the student's ID and address from the roster."""
        return [
            line.as_data() | self._contact(line.game.student, line.game.enrolment)
            for line in self.lines
        ]

    def absent_students(self) -> list[dict[str, object]]:
        """Those on the roster who handed nothing in, as data."""
        return [{"name": name, **self._contact(name)} for name in self.absent]

    def as_rows(self) -> Iterator[Sequence[object]]:
        """For a CSV file, headings first."""
        absent = [
            {"name": each["name"], "flags": [Flag(FlagKind.ABSENT).as_data()], **each}
            for each in self.absent_students()
        ]
        rows = [*self.students(), *absent]
        headings = list(dict.fromkeys(key for row in rows for key in row)) or ["name"]
        yield headings
        for row in rows:
            yield ["; ".join(v) if isinstance(v, list) else v for v in map(row.get, headings)]

    def _contact(self, name: str, enrolment: Enrolment | None = None) -> dict[str, object]:
        """Blank for namesakes who gave no ID, since a guess could give one the other's mark."""
        listed = self.roster.playing(name, enrolment)
        one = listed[0] if len(listed) == 1 else None
        return {"student_id": one.id if one else "", "email": one.email if one else ""}


def gradebook(place: Path, assignment: Assignment | None, ignore: Sequence[Path] = ()) -> Gradebook:
    """Mark the saves in a folder or a zip, apart from the files in `ignore`."""
    terms, lesson = (
        (assignment.terms, assignment.exercise.lesson) if assignment else (Terms(), None)
    )
    files, skipped = submissions(place)
    ours = {path.resolve() for path in (*ignore, *(assignment.own_files if assignment else ()))}
    files = [file for file in files if file.path.resolve() not in ours or is_save(file.path)]
    cutoffs = _cutoffs(place, assignment, [file for file in files if file.holds_cutoffs])
    files = [file for file in files if not file.holds_cutoffs]
    batches = [files[at : at + BATCH] for at in range(0, len(files), BATCH)]
    marker, cores = Marker(terms.marks, lesson, cutoffs), min(usable_cores(), len(batches))
    # Another process would not know the reader's language.
    if len(batches) < WORTH_SHARING or cores == 1 or current_language() is not ENGLISH:
        marked = list(map(marker, batches))
    else:
        with worker_pool(cores) as pool:
            marked = pool.map(marker, batches, chunksize=1)
    class_folder = ClassFolder(assignment.path.parent if assignment else place)
    roster, students = Roster(), dict(class_folder.students())
    if assignment:  # its roster may have been changed by hand since the class was last open
        roster = assignment.class_list
        students |= {seat: now for seat, _, now in seat_changes(assignment, roster)}
    renamed = {seat.id: student for seat, student in students.items() if student.former}
    each = for_each_student((game for found, _ in marked for game in found), class_folder)
    games = [_under_present_name(game, renamed) for game in each]
    lines = _lines(games, terms, _comparisons(games, assignment, renamed))
    return Gradebook(
        title=assignment.title if assignment else place.resolve().stem,
        lines=lines,
        absent=absentees(assignment.roster, [line.game.student for line in lines])
        if assignment
        else [],
        skipped=[*skipped, *(reason for _, reasons in marked for reason in reasons)],
        questions=lesson.questions if lesson else (),
        roster=roster,
        events=assignment.exercise.world.deck.events if assignment else (),
    )


def _place_in_sea(game: MarkedGame, nation: int) -> dict[str, object]:
    years = list(map(str, game.dismissals))
    return {"sea": game.sea, "nation": nation + 1, "dismissed_in_years": years}


def _cutoffs(place: Path, assignment: Assignment | None, brought: list[Submission]) -> Cutoffs:
    """Those that came with the saves, and those of the class's own folder."""
    found = []
    for file in brought:
        try:
            found.append(validate(Cutoffs, parse_json(file.read()), file.label))
        except ValueError as error:
            problem = tr("{file} is damaged: {cause}.", file=file.label, cause=error)
            raise FinmanError(problem, tr("Restore it from a backup.")) from None
    folders = dict.fromkeys([place, assignment.path.parent if assignment else place])
    found += [read_cutoffs(ClassFolder(folder)) for folder in folders]
    return Cutoffs(
        years={key: years for each in found for key, years in each.years.items()},
        unsure=tuple(key for each in found for key in each.unsure),
    )


def _under_present_name(game: MarkedGame, renamed: dict[str, Student]) -> MarkedGame:
    student = renamed.get(game.enrolment.seat) if game.enrolment else None
    if not (game.enrolment and student and game.student in student.former):
        return game
    enrolment = game.enrolment.model_copy(update={"student": student.label})
    return replace(game, student=student.label, enrolment=enrolment)


def _comparisons(
    games: list[MarkedGame], assignment: Assignment | None, renamed: dict[str, Student]
) -> dict[int, list[Flag]]:
    """The flags that only the whole class can show, by each game's position."""
    flags: dict[int, list[Flag]] = defaultdict(list)
    commonest = Counter(game.setting for game in games).most_common(1)
    usual = setting_of(assignment.exercise.world) if assignment else commonest and commonest[0][0]
    alike: dict[str, list[int]] = defaultdict(list)
    for index, game in enumerate(games):
        student = renamed.get(game.enrolment.seat) if game.enrolment else None
        names = student.labels if student else (game.student,)
        if game.setting != usual:
            flags[index].append(Flag(FlagKind.OTHER_SCENARIO))
        elif assignment and game.seed not in map(assignment.seed_of, names):
            flags[index].append(Flag(FlagKind.OTHER_SEED))
        for likeness in filter(None, (game.identity, game.decisions)):
            alike[likeness].append(index)
    for group in alike.values():
        for index in group:
            other = next((games[each] for each in group[:2] if each != index), None)
            if (
                other
                and not _retried(games[index], other)
                and not any(flag.kind is FlagKind.DUPLICATED for flag in flags[index])
            ):
                flags[index].append(Flag(FlagKind.DUPLICATED, name=other.file))
    return flags


def _retried(one: MarkedGame, other: MarkedGame) -> bool:
    first, second = one.enrolment, other.enrolment
    return bool(
        first
        and second
        and (first.seat, first.student) == (second.seat, second.student)
        and first.attempt != second.attempt
    )


def _lines(
    games: list[MarkedGame], terms: Terms, compared: dict[int, list[Flag]]
) -> list[GradebookLine]:
    # A second copy of the same attempt came from someone else, so it gets a line of its own.
    copies: Counter[object] = Counter()
    students: dict[object, list[int]] = defaultdict(list)
    for index, game in enumerate(games):
        enrolment = game.enrolment
        copies[enrolment] += 1
        whose = (enrolment.seat, enrolment.student, copies[enrolment]) if enrolment else index
        students[whose].append(index)
    lines, names = [], Counter[str]()
    for tries in students.values():
        tries.sort(key=lambda index: getattr(games[index].enrolment, "attempt", 1))
        late = [i for i in tries if games[i].practice_years and not games[i].card]
        counted = terms.counts.among({i: games[i].marks.total for i in tries}, late)
        finals = {index: games[index].final_marks.total for index in tries}
        practice = sum(games[index].practice_years for index in tries)
        game, flags = games[counted], [*games[counted].flags, *compared[counted]]
        attempts = getattr(games[tries[-1]].enrolment, "attempt", 1)
        names[name_key(game.student)] += 1
        namesake = names[name_key(game.student)]
        name = game.student + (f" [{namesake}]" if namesake > 1 else "")
        final = finals[terms.counts.among(finals)] if practice else None
        lines.append(GradebookLine(name, game, attempts, flags, practice, final))
    return sorted(lines, key=lambda line: name_key(line.name))
