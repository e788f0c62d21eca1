"""The check warns of what is unfair, and gives only advice that can help."""

from itertools import count
from unittest.mock import Mock

import pytest

from finman.classroom import fairness as check
from finman.classroom.assignment import Assignment, Terms
from finman.classroom.editing import amend
from finman.classroom.fairness import fairness, new_seed, trials
from finman.classroom.mark_schemes import assignment_scheme
from finman.classroom.template import draft_assignment
from finman.core.chance import Chance
from finman.engine.batch import play_years
from finman.engine.strategies import STRATEGIES
from finman.teaching.marks import batch_parts, mark, steward_results, stewards_result


@pytest.fixture(autouse=True)
def fewer_weathers(monkeypatch):
    monkeypatch.setattr(check, "WEATHERS", 40)


@pytest.fixture
def set_lesson(set_assignment):
    return lambda name, scenario="": set_assignment(f'lesson = "{name}"', scenario)


def verdict(assignment):
    return fairness(assignment, trials(assignment))


@pytest.mark.parametrize("name", ["new-job", "moving-target", "first-days", "shared-sea"])
def test_a_shipped_lesson_draws_notes_but_no_warning(tmp_path, name):
    for file, content in draft_assignment(Terms(lesson=name), {}, ()).items():
        (tmp_path / file).parent.mkdir(exist_ok=True)
        (tmp_path / file).write_bytes(content)
    found = verdict(Assignment.load(tmp_path))
    assert found.warnings == []
    assert any("goals do not count" in note for note in found.notes)


def test_no_other_seed_is_advised_where_none_can_help(set_lesson):
    found = verdict(set_lesson("creep", "seed = 918273645"))
    assert found.warnings == []
    assert "Few seeds" in found.notes[0]
    assert "another seed" not in str(found).lower()


def test_a_term_too_short_for_neglect_to_show_is_not_blamed_on_the_seed(set_assignment):
    for seeds in "shared", "each":
        said = " ".join(
            verdict(set_assignment(f'seeds = "{seeds}"', "years = 2\nseed = 7")).warnings
        )
        assert ("'No rules'" in said, "longer term" in said) == (True, True)
        assert "another seed" not in said


def test_where_another_seed_is_advised_the_next_one_follows_the_advice(set_lesson, monkeypatch):
    seeds = count()
    monkeypatch.setattr(check, "secrets", Mock(randbelow=lambda _: next(seeds)))
    assignment = set_lesson("open-access")
    assert "another seed" in verdict(assignment).notes[0]
    assert "seed" not in str(verdict(amend(assignment, {"scenario.seed": new_seed(assignment)})))


@pytest.mark.parametrize("name", STRATEGIES)
def test_a_classic_batch_is_marked_as_its_games_are_alone(set_assignment, name):
    assignment = set_assignment(scenario="years = 8\nseed = 7")
    world, chance = assignment.exercise.world, Chance.seeded(7, range(3))
    term = play_years(world, STRATEGIES[name], chance, 8)
    parts = batch_parts(world, term, stewards_result(world, chance))
    game = assignment.exercise.begin().played_by(STRATEGIES[name], name)
    alone = mark(game, steward_results(world, [7])[0], assignment_scheme(assignment, game.record))
    assert {part: 100 * earned[0] for part, earned in parts.items()} == pytest.approx(
        alone.parts, abs=0.051
    )
