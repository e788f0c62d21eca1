"""A class in the modern edition."""

import re
from dataclasses import replace

import pytest

from finman import FinmanError
from finman.classroom.assignment import Assignment, Terms
from finman.classroom.attempts import Attempt, deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.cutoffs import release
from finman.classroom.fairness import fairness, trials
from finman.classroom.live_view import live_view
from finman.classroom.marking.class_debrief import class_debrief, projector_page
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.progress import ClassMonitor
from finman.classroom.student_view import student_view
from finman.classroom.template import draft_assignment
from finman.core.shipped import TODAY
from finman.documents.html import page
from finman.game.mark import mark_of, marked
from finman.text import in_language
from tests.pseudo_language import escaped, pseudo_language

MODERN = 'edition = "modern"\nyears = 4\nseed = 7'
EVERY_YEAR = "[rules.modern.events]\nchance = 1"


def join(assignment, name):
    folder = ClassFolder(assignment.path.parent)
    deal_first_game(assignment, seat := folder.enrol(name, ""))
    return Attempt.latest(seat, assignment.terms, folder)


def play(attempt, years, answer=0):
    game = attempt.game
    for _ in range(years):
        event = game.knowledge.event
        game.end_year(
            game.draft.plan.model_copy(update={"answer": event and event.answers[answer].key})
        )
    attempt.save()
    return game


def book_of(assignment):
    return gradebook(assignment.path.parent, assignment)


def written(folder, options, events=()):
    for name, content in draft_assignment(Terms(), options, events).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    return Assignment.load(folder)


@pytest.mark.parametrize(
    ("options", "edition", "weights"),
    [({}, "classic", [40, 35, 25, 0]), ({"edition": "Modern"}, "modern", [30, 30, 20, 20, 0])],
)
def test_a_new_assignment_is_classic_unless_it_is_asked_for(tmp_path, options, edition, weights):
    assignment = written(tmp_path, options)
    chosen = assignment.exercise.world.scenario.edition
    assert (chosen, list(assignment.terms.marks.in_edition(chosen).values())) == (edition, weights)


@pytest.mark.parametrize("named", ['["events/my-own.toml"]', '"events"'])
def test_a_classs_own_events_are_copied_and_are_no_students_work(tmp_path, named):
    (own := tmp_path / "My own.toml").write_bytes(min(TODAY.events.glob("*.toml")).read_bytes())
    (folder := tmp_path / "class").mkdir()
    file = written(folder, {"edition": "modern", "years": "2"}, [own]).path
    own.unlink()
    file.write_text(re.sub(r"(?m)^events = .*", f"events = {named}", file.read_text()))
    assignment = Assignment.load(folder)
    assert "my-own" in play(join(assignment, "Ana"), 2).world.deck.position
    book = book_of(assignment)
    assert (book.skipped, book.lines[0].flags) == ([], [])


def test_the_mark_is_the_same_alone_and_in_class(set_assignment):
    assignment = set_assignment('seeds = "each"', MODERN)
    games = [play(join(assignment, name), years) for name, years in (("A", 4), ("B", 2), ("C", 0))]
    students = book_of(assignment).students()
    assert [each["mark"] for each in students] == [mark_of(game) for game in games]
    communities = [round(100 * marked(game).communities.item(), 1) for game in games]
    assert [each["communities_mark"] for each in students] == communities
    assert [each["flags"] for each in students] == [[]] * 3


def test_an_assignment_may_weigh_the_parts_and_its_goals(set_assignment):
    goal = '[[goals]]\ntext = "Fish."\nfigure = "catch"\nat_least = 1'
    marks = "[marks]\ntenure = 0\nstock = 0\ncommunities = 60\ngoals = 20"
    assignment = set_assignment("", MODERN, f"{marks}\n{goal}")
    parts = marked(play(join(assignment, "Ana"), 4))
    expected = 20 * parts.economy.item() + 60 * parts.communities.item() + 20
    assert book_of(assignment).lines[0].game.marks.total == pytest.approx(expected, abs=0.051)


def test_a_classic_assignment_refuses_communities_by_name(set_assignment):
    with pytest.raises(FinmanError, match=r"marks\.communities' belongs to the modern edition"):
        set_assignment(tables="[marks]\ncommunities = 10")


def test_years_after_the_release_are_practice(set_assignment):
    assignment = set_assignment("", MODERN, EVERY_YEAR)
    attempt = join(assignment, "Ana")
    in_time = mark_of(play(attempt, 2))
    answers = book_of(assignment).lines[0].game.answers
    release(ClassFolder(assignment.path.parent), True)
    at_last = mark_of(play(attempt, 2))
    (line,) = book_of(assignment).lines
    assert (line.game.marks.total, line.practice_mark, line.flags) == (in_time, at_last, [])
    assert in_time < at_last
    assert line.game.answers == answers


def test_the_debrief_counts_each_answer_and_names_nobody(set_assignment):
    assignment = set_assignment("", MODERN, EVERY_YEAR)
    for name, answer in ("Xavier", 0), ("Yolanda", 1), ("Zuleika", 1):
        game = play(join(assignment, name), 2, answer)
    key = game.record.years[-1].bulletin.affairs.dilemma.event
    event = next(each for each in game.world.deck.events if each.key == key)
    document = projector_page(book := book_of(assignment))
    dilemma = next(each for each in document.sections[-1].blocks if each.title == event.title)
    assert [count for _, count in dilemma.blocks[1].rows][:2] == ["1", "2"]
    assert not any(line.name in str(page(document)) for line in book.lines)
    assert "Communities" in str(page(class_debrief(book)))
    with in_language(pseudo_language()):
        assert escaped(projector_page(book_of(assignment)).sections) == []


def test_the_live_view_follows_a_modern_class(set_assignment):
    assignment = set_assignment("", MODERN)
    game = play(join(assignment, "Ana"), 2)
    progress = ClassMonitor(assignment).read()
    assert live_view(assignment, progress).rows[0].cells[:2] == ("Ana", "3 of 4")
    told = game.knowledge.latest
    (line,) = live_view(assignment, progress, projector=True).chart.series
    assert line.y[-1] == told("spawning").value / told("spawning_msy").value


def test_the_check_warns_where_the_weather_flatters_one_limit(set_assignment):
    assignment = set_assignment("", MODERN.replace("years = 4", "years = 2"))
    found = trials(assignment)
    assert found["steward"].mark == 82.5
    for mark, warned in (80, True), (60, False):
        found["one-limit"] = replace(found["one-limit"], mark=mark, behind=0.9)
        warnings = fairness(assignment, found).warnings
        assert any("One fixed limit" in each for each in warnings) is warned


def test_the_instructor_sees_how_a_student_answered(set_assignment):
    assignment = set_assignment("", MODERN, EVERY_YEAR)
    attempt = join(assignment, "Ana")
    event = play(attempt, 1).knowledge.event
    play(attempt, 1, answer=-1)
    (student,) = ClassMonitor(assignment).read().students
    decisions = student_view(assignment, student).decisions
    latest = dict(zip(decisions.headings, decisions.rows[0], strict=True))
    assert latest["Dilemma"].startswith(f"{event.title}: {event.answers[-1].label}")
    assert (latest["Year"], "Note" in latest) == ("2", False)
