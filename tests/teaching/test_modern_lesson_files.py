"""What a lesson can say in the modern edition."""

import re

import pytest

from finman.classroom.assignment import Assignment, Terms
from finman.classroom.template import draft_assignment
from finman.core.errors import FinmanError
from finman.core.files import write_bytes
from finman.game.mark import mark_of
from finman.game.records import Enrolment
from finman.institution.events.files import shipped_events
from finman.teaching.lesson import Lesson
from finman.teaching.situation import MODERN_SITUATIONS, situations
from tests.teaching.playing import new_game, play, typed
from tests.teaching.test_lesson_files import GOAL, load

MODERN = 'title = "Mine"\nedition = "Modern"\n'
ONLY_OWN = "[rules.modern.events]\nshipped = false\n"
STORM = """title = "A storm"
speaker = "The port"
text = "The quay is gone."
teaches = "Storms cost money."
certain = true
when.year = { at_most = 1 }
answers = [
    { key = "wait", label = "Wait", news = "You wait.", default = true },
    { key = "pay", label = "Pay", news = "You pay." },
]
"""


def keys(prepared):
    return [event.key for event in prepared.world.deck.events]


@pytest.mark.parametrize("text", [MODERN, 'title = "Mine"\n[scenario]\nedition = "modern"'])
def test_the_edition_is_named_in_either_place(tmp_path, text):
    prepared = load(tmp_path, text)
    assert prepared.begin().record.scenario.edition == "modern"
    assert len(keys(prepared)) == len(shipped_events())


def test_a_classic_save_gains_no_key_that_the_release_would_refuse(tmp_path):
    stored = load(tmp_path, 'title = "Mine"\nedition = "classic"').begin().record.lesson
    assert stored.keys().isdisjoint({"edition", "events"})


@pytest.mark.parametrize(
    "events", ['events = "quay.toml"\n', 'events = ["own"]\n', f'[[events]]\nkey = "quay"\n{STORM}']
)
def test_own_events_join_the_shipped_ones_or_stand_alone(tmp_path, events):
    (tmp_path / "own").mkdir()
    for folder in (tmp_path, tmp_path / "own"):
        (folder / "quay.toml").write_text(STORM)
    assert len(keys(load(tmp_path, MODERN + events))) == len(shipped_events()) + 1
    alone = load(tmp_path, MODERN + events + ONLY_OWN)
    assert keys(alone) == ["quay"]
    assert alone.begin().knowledge.event.title == "A storm"


def test_an_assignment_takes_a_lessons_events_with_it(tmp_path):
    (tmp_path / "quay.toml").write_text(STORM)
    load(tmp_path, f'{MODERN}events = ["quay.toml"]\n{ONLY_OWN}')
    (folder := tmp_path / "class").mkdir()
    for name, content in draft_assignment(Terms(lesson=str(tmp_path / "mine.toml")), {}).items():
        write_bytes(folder / name, content)
    game = Assignment.load(folder).begin(Enrolment(student="Ana", seat="1"))
    assert game.knowledge.event.key == "quay"


def test_an_assignment_adds_events_to_a_shipped_lesson(tmp_path):
    (tmp_path / "quay.toml").write_text(STORM)
    (tmp_path / "assignment.toml").write_text(
        'kind = "assignment"\nlesson = "first-days"\nedition = "modern"\nevents = ["quay.toml"]'
    )
    assignment = Assignment.load(tmp_path)
    assert "quay" in keys(assignment.exercise)
    assert tmp_path / "quay.toml" in assignment.own_files


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('events = ["quay.toml"]', "'events' belongs to the modern"),
        (ONLY_OWN, "'rules.modern' belongs to the modern"),
        (GOAL + 'figure = "mark"\nat_least = 1', "goals.1.figure = mark' belongs to the modern"),
        ('[[hints]]\ntext = "A"\nevent = "race"', "hints.1.event = race' belongs to the modern"),
        ('[[hints]]\ntext = "A"\nstep = "dilemma"', "step = dilemma' belongs to the modern"),
        ('edition = "modern"\nscenario.recruitment_variation = 5', "belongs to the classic"),
        ('edition = "modern"\nscenario.edition = "classic"', "names another edition"),
        ('edition = "modern"\nevents = [3]', "events"),
        ('edition = "modern"\n[[events]]\ntitle = "A"', "events.1"),
        (f'edition = "modern"\n[[events]]\nfollows = "calm"\n{STORM}', "follows 'calm'"),
        (f'edition = "modern"\n{GOAL}figure = "mark"\nof = "msy"\nat_least = 1', "goals.1"),
    ],
)
def test_what_cannot_be_played_is_refused_by_name(tmp_path, text, named):
    with pytest.raises(FinmanError, match=f"(?s)mine.toml.*{re.escape(named)}"):
        load(tmp_path, f'title = "Mine"\n{text}')


def test_goals_read_moods_power_and_the_mark():
    game = play(new_game(edition="modern", years=2), {1: {"rule_effort": 80, "effort_limit": 9}})
    last, figures = game.record.years[-1], ("mood.minister", "power", "mark", "overrode_rule")
    goals = [{"text": "Goal", "figure": figure, "at_least": 0.01} for figure in figures]
    assert [(r.met, r.value) for r in Lesson(title="Mine", goals=goals).results(game)] == [
        (True, last.bulletin.affairs.moods["minister"].level),
        (True, last.truth.figures["power"]),
        (True, mark_of(game)),
        (True, None),
    ]


def test_modern_situations_follow_the_draft_and_the_year():
    def now(game, **entries):
        return situations(game.knowledge, typed(game, entries)) & set(MODERN_SITUATIONS)

    game = new_game(edition="modern", status="overfished")
    most, catch = (game.knowledge.known[key].item() for key in ("effort_msy", "catch"))
    assert now(game, rule_effort=80, effort_limit=round(2 * most)) - now(game, rule_effort=80) == {
        "override",
        "over-advice",
    }
    assert now(game) - now(game, rule_quota=80, catch_shares=1) == {"no-rule", "no-shares"}
    assert "race" not in now(game)
    assert {"race", "rebuilding-plan"} <= now(play(game, {1: {"quota": round(catch / 3)}}, until=1))
    assert not now(new_game(status="overfished"))
