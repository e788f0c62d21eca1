"""How tests/release was made: the files that users of release 0.1.0 have, and its results.

    PYTHONPATH=RELEASE python -P scripts/release_fixtures_0_1.py files NEW_FOLDER
    PYTHONPATH=RELEASE python -P scripts/release_fixtures_0_1.py answers NEW_FOLDER

RELEASE is a checkout of commit 51c72e9, so the imports below name its modules and not today's.
`answers` also needs tests/release/internals.py as it was when the answers were committed.
Names of seats, salts and times are random: a second run does not give the same bytes.
"""

import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import finman
from finman import Game, Plan, Scenario
from finman.classroom.assignment import Assignment
from finman.classroom.attempts import Attempt, deal_first_game, local_attempt
from finman.classroom.register import Register, hash_pin
from finman.game.records import Draft
from finman.game.saves import SaveFile
from finman.institution.rules import load_rules
from finman.teaching.course import Exercise, lesson_paths, note_progress
from finman.ui import look

ROOT = Path(__file__).resolve().parents[1]
RELEASE = Path(finman.__file__).resolve().parents[1]

# For each model: the choices of the finished game, those of the unfinished one, and the measures.
MODELS = {
    "classic": (
        {"species": "grouper", "status": "overfished", "mandate": "conservation"},
        {"species": "grouper", "system": "commission", "history": "sketchy", "authority": 67},
        [
            {"effort_limit": 0.25, "first_capture": 5},
            {"effort_limit": 0.22, "closed_months": 2, "closed_from": 5},
            {"quota": 900_000, "first_capture": 6},
        ],
    ),
    "yucatan": (
        {"species": "red-grouper", "system": "legislature"},
        {"species": "red-grouper", "history": "none"},
        [
            {"foreign_quota": 1000, "minimum_size": 2},
            {"boat_limit.artisanal": 900, "boat_limit.industrial": 220, "price_ceiling": 90},
            {"foreign_quota": 0, "minimum_size": 3},
        ],
    ),
    "mefisto": (
        {"species": "hake"},
        {"species": "hake", "system": "commission", "history": "none"},
        [
            {"buy_back.trawl": 1, "hours_limit.trawl": 11, "size_limit.trawl": 20},
            {"buy_back.longline": 2, "days_limit.trawl": 170, "subsidy.longline": 2000},
            {"landing_tax": 5, "fuel_price": 60, "days_limit.longline": 150},
        ],
    ),
    "production": (
        {"species": "yellowfin", "system": "commission", "mandate": "industry"},
        {"species": "yellowfin", "authority": 33, "history": "very-sketchy"},
        [{"effort_limit": 18_000}, {"effort_limit": 15_000, "quota": 240_000}, {"quota": 200_000}],
    ),
    "seasonal": (
        {"species": "guyana-shrimp", "history": "none"},
        {"species": "guyana-shrimp", "system": "legislature", "history": "none"},
        [
            {"days_limit.artisanal": 40_000, "days_limit.industrial": 8000},
            {"closed_months": 2, "closed_from": 12, "mesh_size": 35},
            {"days_limit.industrial": 7300, "mesh_size": 40},
        ],
    ),
}
NOTES = ["Start gently.", 'Año difícil: <b>"más"</b> vigilancia, 漁業.', ""]
CAUTIOUS = [{"effort_limit": limit} for limit in (0.2, 0.18, 0.16)]
BOLD = [{"first_capture": 5}, {"effort_limit": 0.4}, {}]

LESSON = """\
title = "A deep cut"
summary = "Rebuild the grouper."
minutes = 8
briefing = "The reef is nearly empty."
questions = ["Who paid for the recovery?"]

[scenario]
species = "grouper"
status = "overfished"
history = "none"
years = 3
seed = 7

[aids]
adviser = false

[rules.fleets]
entry_and_exit = false

[[goals]]
text = "Keep your job."
figure = "job"
at_least = 1

[[goals]]
text = "Land nearly all of MSY."
figure = "catch"
of = "msy"
when = "mean"
from_year = 2
at_least = 0.95
at_most = 2

[[hints]]
year = 1
step = "measures"
event = "no-measures"
text = "Set an effort limit."
"""
WRITTEN = {
    "home/lessons/Deep-Cut.toml": LESSON,
    "rules.toml": """\
[enforcement]
cost_per_kind = 150_000

[budget]
inherited_patrols = 0.5
""",
    "strategy.toml": """\
summary = "A threshold rule, a size limit and a closure"
species = "grouper"
yearly_change = 0.15
reopening = 0.7

[rule]
kind = "threshold"
level = 0.8
threshold = 1.1
limit = 0.2

[measures]
first_capture = 5

[[schedule]]
year = 2
measures = { closed_months = 2, closed_from = "May" }

[[schedule]]
year = 4
measures = { closed_months = "none", closed_from = "none" }

[budget]
patrol_cover = 0.8
development = 0.3
""",
    "strategy.py": """\
import numpy as np

from finman import Decisions, Desk, Split, fund


def strategy(desk: Desk) -> Decisions:
    stock = desk.report.band("spawning").low / desk.report["spawning_msy"]
    quota = np.rint(np.clip(stock, 0.2, 1.2) * desk.report["msy"])
    return fund(desk, {"quota": quota}, Split(research=0.3, patrol_cover=0.9))


class Taper:
    def __init__(self):
        self.limit = 0.3

    def __call__(self, desk):
        self.limit *= 1 - 1 / (desk.post.term + desk.year)
        part = desk.budget / 4
        return Decisions({"effort_limit": self.limit}, part, part, part, {"surveys": part / 2})
""",
    "classes/released/roster.csv": "Name\nAna Ruiz\nBjørn Ødegård\nChidi Okafor\nDara Absent\n",
}


def write(name: str, text: str) -> None:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def command(line: str) -> None:
    words = [sys.executable, "-P", "-m", "finman", *line.split()]
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)


def plan(game: Game, measures: dict[str, float]) -> Plan:
    budget = game.dossier.budget // 100
    shares = {"statistics": 5, "surveys": 6, "catch_analysis": 4, "economics": 2}
    return Plan(
        measures=measures,
        research=budget * (20 + 3 * game.years_served),
        enforcement=budget * (25 - 4 * game.years_served),
        development=budget * 50,
        programmes={name: budget * share for name, share in shares.items()},
    )


def played(
    game: Game, years: list[dict[str, float]], draft: dict[str, float] | None = None
) -> Game:
    for measures in years:
        game.end_year(plan(game, measures), NOTES[game.years_served % 3])
    if draft is not None:
        game.keep_draft(Draft(plan=plan(game, draft), note="Look at the forecast first."))
    return game


def keep(name: str, game: Game) -> None:
    SaveFile(Path(f"home/saves/{name}.json")).write(game)


def make_species() -> None:
    stock, rows = 900.0, ["year,catch,effort"]
    for year in range(20):  # a made-up Schaefer stock, fished down and then eased
        effort = 20 + 9 * min(year, 24 - year)
        catch = 0.003 * effort * stock
        rows.append(f"{1990 + year},{catch * (1 + 0.06 * math.sin(2.3 * year)):.1f},{effort}")
        stock += 0.5 * stock * (1 - stock / 1000) - catch
    write("series.csv", "\n".join(rows) + "\n")
    for name in "values-at-age.csv", "closures.csv":
        shutil.copyfile(RELEASE / "examples" / name, name)
    command("lab fit series.csv --species-out home/species/fitted.toml")
    command("species new home/species/tabled.toml --ages values-at-age.csv --msy 25000")
    command(
        "species new home/species/built.toml --growth-rate 0.2 --ultimate-length 120 "
        "--mortality 0.2 --maturity-age 4"
    )
    for name in "tuna", "red-grouper", "hake", "yellowfin", "guyana-shrimp":
        command(f"species new home/species/like-{name}.toml --like {name}")


def make_saves() -> None:
    for seed, (model, (finished, unfinished, years)) in enumerate(MODELS.items(), 11):
        keep(f"{model}-finished", played(Game.new(Scenario(**finished, years=3, seed=seed)), years))
        game = Game.new(Scenario(**unfinished, years=4, seed=seed + 10))
        keep(f"{model}-unfinished", played(game, years[:2], years[2]))
    short = {"history": "none", "years": 3, "seed": 5}
    game = Game.new(
        Scenario(species="tuna", fleets="two", **short), rules=load_rules(Path("rules.toml"))
    )
    keep("rules-unfinished", played(game, [{"closed_months": 1}]))
    for name in "fitted", "built":
        keep(f"{name}-unfinished", played(Game.new(Scenario(species=name, **short)), [{}]))
    game = Exercise.load(Path("home/lessons/Deep-Cut.toml")).begin()
    keep("own-lesson-unfinished", played(game, CAUTIOUS[:2], CAUTIOUS[2]))
    keep("branch-unfinished", game.branched(2))
    game = played(Exercise.load(lesson_paths()["size-limits"]).begin(), BOLD[:1])
    game.comment("Watch the average weight.", 1)
    keep("lesson-unfinished", game)
    command("review home/saves/lesson-unfinished.json --json")  # which the home remembers
    command(
        "autoplay --species anchovy --status overfished --history none --strategy open-access "
        "--seed 2 --save home/saves/dismissed-finished.json"
    )


def make_classes() -> None:
    options = "--status overfished --history none --years 3 --seed 4 --attempts 2"
    command(f"class new classes/released {options}")
    path = Path("classes/released/assignment.toml")
    write(str(path), path.read_text("utf-8").replace("# roster =", "roster ="))
    write("classes/sealed/Deep-Cut.toml", LESSON)
    command("class new classes/sealed --lesson classes/sealed/Deep-Cut.toml --seed 9")
    path = Path("classes/sealed/assignment.toml")
    text = path.read_text("utf-8").replace('seeds = "shared"', 'seeds = "each"')
    write(str(path), text.replace("goals = 0", "goals = 20"))
    classes = {
        "released": [
            ("Ana Ruiz", "1234", [BOLD, CAUTIOUS]),
            ("Bjørn Ødegård", "blåbær", [BOLD[::-1]]),
            ("Chidi Okafor", "0007", [CAUTIOUS[:1]]),
        ],
        "sealed": [("Ana Ruiz", "4321", [CAUTIOUS]), ("Ana Ruiz", "two words", [BOLD[:2]])],
    }
    for folder, students in classes.items():
        assignment = Assignment.load(Path("classes", folder))
        register = Register(assignment.path.parent)
        for name, pin, attempts in students:
            seat = register.enrol(name, hash_pin(pin))
            deal_first_game(assignment, seat)
            attempt = Attempt.latest(seat, assignment.terms, register)
            for number, years in enumerate(attempts):
                attempt = attempt.afresh() if number else attempt
                played(attempt.game, years)
                attempt.save()
            attempt.comment("Why this limit?", 1)
            attempt.comment("Well argued.", None)
        register.release(folder == "released")
    attempt = local_attempt(Assignment.load(Path("classes/sealed")), "Eve Alone")
    played(attempt.game, CAUTIOUS[:1])
    attempt.save()


def make_files(folder: Path) -> None:
    folder.mkdir(parents=True)
    os.chdir(folder)
    os.environ["FINMAN_HOME"] = "home"
    for name, text in WRITTEN.items():
        write(name, text)
    make_species()
    make_saves()
    make_classes()
    note_progress("Let them grow", 4)
    note_progress("A deep cut", 1)
    look.Look(ascii_only=True).remember()


def make_answers(folder: Path) -> None:
    sys.path.insert(0, str(ROOT))  # finman is already imported, so the release still answers
    from tests.release import results, surface
    from tests.release.pins import pin
    from tests.release.running import users_files

    folder.mkdir(parents=True)
    for name, ask in (results.QUESTIONS | surface.QUESTIONS).items():
        with tempfile.TemporaryDirectory() as scratch, users_files(Path(scratch, "user")):
            text = json.dumps(pin(ask()), ensure_ascii=False, allow_nan=False)
        (folder / f"{name}.json").write_bytes(f"{text}\n".encode())


if __name__ == "__main__":
    if RELEASE == ROOT:
        sys.exit("Put a checkout of the release on PYTHONPATH, and run Python with -P.")
    {"files": make_files, "answers": make_answers}[sys.argv[1]](Path(sys.argv[2]).resolve())
