"""`verify` and the gradebook see every edit, and accuse no honest game."""

import json
import random
import runpy
from pathlib import Path

import numpy as np
import pytest

from finman import FinmanError, Game, Scenario
from finman.classroom.marking import audit
from finman.classroom.marking.flags import Flag, FlagKind
from finman.classroom.marking.gradebook import gradebook
from finman.engine.strategies import meddler
from finman.fisheries.catalogue import shipped_names
from finman.game import records
from finman.game.numbers import all_rounded
from finman.storage.save_format import Encoder, decode_game
from finman.storage.verify import compare, differences

BENCHMARK = Path(__file__).parents[2] / "benchmarks" / "honest_games.py"
OTHER_WORDS = {"lost-support": "idle-fleet", "effort_limit": None}


@pytest.fixture(scope="module")
def honest():
    scenario = Scenario(system="commission", authority=67, status="overfished", years=3, seed=3)
    return Game.new(scenario).played_by(meddler, "meddler")


def as_data(game):
    return json.loads(Encoder().encode(game.record))


def opened(save):
    return decode_game(json.dumps(save).encode(), "the save")


def first_edits(world, records):
    return [each and each.year for each in audit.first_differences(world, records)]


def first_edit(game):
    return first_edits(game.world, [game.record])[0]


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def changed(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value - 1 if value > 1 else value + 1
    if isinstance(value, float):
        return value * 0.9999 if abs(value) > 1e-4 else 0.01
    return OTHER_WORDS.get(value, "lost-support")


@pytest.fixture(scope="module")
def modern():
    """With a voted rule, an investment and a dilemma."""
    game = Game.new(Scenario(edition="modern", system="commission", years=3, seed=3))
    for level in 70, 80, 90:
        plan, event = game.draft.plan, game.knowledge.event
        choices = {"measures": {"rule_effort": level}, "investments": {"monitoring": 1000}}
        choices |= {"development": 0, "answer": event and event.answers[-1].key}
        game.end_year(records.Plan(**dict(plan) | choices))
    affairs = [year.bulletin.affairs for year in game.record.years]
    assert all(any(getattr(a, key) for a in affairs) for key in ("dilemma", "by_rule", "invested"))
    return game


@pytest.mark.parametrize("edition", ["honest", "modern"])
def test_a_change_to_any_one_stored_result_is_flagged(edition, request):
    """One leaf, drawn at random, of each kind that the file holds."""
    honest = request.getfixturevalue(edition)
    rng, kinds = random.Random(1), {}
    stored = json.dumps(as_data(honest))
    for path, value in leaves(json.loads(stored)):
        given = {"decisions", "note", "year"} & {*path}
        if path[0] in ("reference", "position", "history", "years") and not given:
            names = [key for key in path if isinstance(key, str)]
            kind = names[:3] if names[1] in ("report", "truth") else names[:4]
            kinds.setdefault(tuple(kind), []).append((path, value))
    edited = {}
    for path, value in map(rng.choice, kinds.values()):
        save = place = json.loads(stored)
        for key in path[:-1]:
            place = place[key]
        place[path[-1]] = changed(value)
        try:
            edited[path] = decode_game(json.dumps(save).encode(), "the save")
        except FinmanError:  # no fishery could have stored it, so it is listed as damaged
            assert {"held_by", "affairs", "memory"} & {*path}
    assert len(edited) > 40
    assert any(path[-2:] == ("vote", "passed") for path in edited)
    years = [{"years": path[1], "position": 2}.get(path[0], -1) + 1 for path in edited]
    class_ = [honest.record, *(game.record for game in edited.values())]
    assert first_edits(honest.world, class_) == [None, *years]
    assert all(any(differences(game)) for game in rng.sample([*edited.values()], 10))


def test_a_field_that_a_record_gains_is_compared(honest):
    class Wider(records.Record):
        bycatch: float

    stored, replayed = (Wider(**dict(honest.record), bycatch=tonnes) for tonnes in (1, 2))
    assert [text for _, text, _ in compare(stored, replayed)] == [
        "bycatch is stored as 1.0 but replays as 2.0"
    ]


def test_a_batch_that_goes_wrong_accuses_nobody(honest, monkeypatch):
    monkeypatch.setattr(audit, "_together", lambda *_: records.Plan().decisions)
    (replay,) = audit.replay_together(honest.world, [honest.record])
    assert any(compare(honest.record, replay))
    assert first_edit(honest) is None


def flags_of_an_honest_class(folder, species, years, edition):
    """For each of three games that the benchmark plays."""
    honest_class = runpy.run_path(str(BENCHMARK))["honest_class"]
    for n, game in enumerate(honest_class(species, 3, years, random.Random(species), edition)):
        (folder / f"{n}.json").write_bytes(Encoder().encode(game.record))
    return [{flag.kind for flag in line.flags} for line in gradebook(folder, None).lines]


@pytest.mark.parametrize("species", shipped_names())
def test_honest_games_draw_no_flag(species, tmp_path):
    flags = flags_of_an_honest_class(tmp_path, species, 3, "classic")
    # Two strategies may well decide alike.
    assert [kinds - {FlagKind.DUPLICATED} for kinds in flags] == [{FlagKind.AUTOPLAYED}] * 3


@pytest.mark.parametrize("species", shipped_names())
def test_a_batch_clears_honest_modern_games_of_varied_play(species, tmp_path, monkeypatch):
    monkeypatch.delattr(audit, "replay_alone")
    assert flags_of_an_honest_class(tmp_path, species, 4, "modern") == [set()] * 3


@pytest.mark.parametrize(
    "edit", [{"answer": "no-such-answer"}, {"investments": {"buy_back": 1e9}}, {"investments": {}}]
)
def test_a_changed_modern_decision_is_flagged_and_spoils_no_other_game(modern, edit):
    save = as_data(modern)
    year = next(year for year in save["years"] if year["decisions"].get("answer"))
    year["decisions"] |= edit
    assert first_edits(modern.world, [modern.record, opened(save).record]) == [None, year["year"]]


def test_a_batch_clears_honest_games_of_any_length_without_a_lone_replay(monkeypatch):
    monkeypatch.delattr(audit, "replay_alone")
    games = [Game.new(Scenario(system="legislature", years=4, seed=seed)) for seed in (1, 2, 1, 3)]
    for years, game in enumerate(games):
        for year in range(years):
            game.end_year(game.draft.plan.model_copy(update={"measures": {"quota": 900.0 + year}}))
    assert first_edits(games[0].world, [game.record for game in games]) == [None] * 4


def test_rewording_a_fishery_flags_nobody(set_assignment):
    assignment = set_assignment(scenario='species = "hake"\nyears = 1\nseed = 7')
    save = as_data(assignment.begin(records.Enrolment(student="Ana", seat="a")))
    save["species"] |= {"name": "Merluza", "briefing": "Hola.", "summary": "Un pez.", "news": []}
    save["species"]["gears"][0]["label"] = "la flota"
    (assignment.path.parent / "ana.json").write_text(json.dumps(save))
    assert gradebook(assignment.path.parent, assignment).lines[0].flags == []


def test_deleting_a_figure_is_seen(honest):
    save = as_data(honest)
    del save["years"][1]["report"]["figures"]["catch"]
    assert first_edit(opened(save)) == 2
    del save["years"][1]["truth"]["figures"]["catch"]
    with pytest.raises(FinmanError, match="year 2 does not fit its fishery"):
        opened(save)


def test_a_correction_costs_only_its_own_models_saves_their_replays(honest, monkeypatch, tmp_path):
    old = Game.new(Scenario(species="yellowfin", years=1, seed=1))
    save = as_data(old)
    save["reference"]["msy"] *= 2  # as the model gave it before its correction
    (tmp_path / "old.json").write_text(json.dumps(save))
    monkeypatch.setitem(records.CORRECTIONS, "production", 1)
    new = opened(as_data(old.restarted())).record
    assert (new.format, new.model_version, new.replayable) == (1, 2, True)
    assert (honest.restarted().record.model_version, honest.record.replayable) == (1, True)
    assert gradebook(tmp_path / "old.json", None).lines[0].flags == [Flag(FlagKind.OTHER_MODEL)]


def test_a_table_is_rounded_exactly_as_single_numbers_are():
    rng = np.random.default_rng(1)
    scattered = rng.normal(size=20_000) * 10.0 ** rng.integers(-40, 40, 20_000)
    ties = (rng.integers(10**7, 10**8, 2000) + 0.5) / 10.0 ** rng.integers(0, 12, 2000)
    powers = 10.0 ** np.arange(-30, 30)
    values = np.concatenate([scattered, ties, powers, np.nextafter(powers, 0), [0, 5e-324]])
    assert all_rounded(values).tolist() == [float(f"{value:.8g}") for value in values]
