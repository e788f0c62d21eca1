"""How tests/release got the files that users of release 0.3.0 have, and that release's results.

    PYTHONPATH=RELEASE python -P scripts/release_fixtures_0_3.py files NEW_FOLDER
    PYTHONPATH=RELEASE python -P scripts/release_fixtures_0_3.py answers NEW_FOLDER

RELEASE is a checkout of commit 7eb5b25, so the imports below name its modules and not today's.
`answers` also needs tests/release/internals.py as it was when the answers were committed.
Names of seats, salts and times are random: a second run does not give the same bytes.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import finman
from finman import Scenario
from finman.classroom import cutoffs, seating
from finman.classroom.assignment import Assignment
from finman.classroom.attempts import Attempt, local_attempt
from finman.classroom.class_folder import ClassFolder, hash_pin
from finman.classroom.class_form import class_form
from finman.classroom.classes import ClassList
from finman.classroom.controls import set_controls
from finman.classroom.editing import amend, set_roster
from finman.classroom.new_class import make_class
from finman.classroom.seas.dealing import ClassSeas
from finman.engine.world import World
from finman.game.records import Draft
from finman.play.controller import GameController
from finman.storage.saves import SaveFile
from finman.teaching.course import PreparedLesson, lesson_paths

ROOT = Path(__file__).resolve().parents[1]
RELEASE = Path(finman.__file__).resolve().parents[1]

# For each model: the choices of the finished game, those of the unfinished one, and what is typed.
MODELS = {
    "classic": (
        {"species": "grouper", "status": "overfished", "system": "commission"},
        {"species": "tuna", "fleets": "two", "history": "sketchy", "authority": 67},
        [{"rule_effort": 75}, {"first_capture": 5, "closed_months": 2}, {"quota": 900_000}],
    ),
    "yucatan": (
        {"species": "red-grouper", "system": "legislature"},
        {"species": "red-grouper", "status": "overfished", "system": "commission"},
        [{"foreign_quota": 1000}, {"boat_limit.artisanal": 900}, {"minimum_size": 3}],
    ),
    "mefisto": (
        {"species": "hake"},
        {"species": "hake", "system": "commission", "history": "none"},
        [
            {"buy_back.trawl": 8, "hours_limit.trawl": 11, "size_limit.trawl": 20},
            {"buy_back.longline": 2, "days_limit.trawl": 170},
            {"landing_tax": 5, "days_limit.longline": 150},
        ],
    ),
    "production": (
        {"species": "yellowfin", "mandate": "industry"},
        {"species": "yellowfin", "history": "very-sketchy"},
        [{"effort_limit": 18_000}, {"quota": 240_000}, {"quota": 200_000}],
    ),
    "seasonal": (
        {"species": "guyana-shrimp", "history": "none"},
        {"species": "guyana-shrimp", "system": "legislature"},
        [{"days_limit.industrial": 8000}, {"closed_months": 2}, {"mesh_size": 40}],
    ),
}
NOTES = ["Start gently.", 'Año difícil: <b>"más"</b> vigilancia, 漁業.', ""]
CAUTIOUS = [{"rule_effort": 75}, {}, {"first_capture": 5}]
BOLD = [{"first_capture": 5}, {}, {}]

EVENT = """\
title = "A harbour festival"
speaker = "The mayor"
text = "May the boats fish for a week more, to feed the festival?"
teaches = "Small exceptions add up."
certain = true
when.year = { at_least = 2 }

[[answers]]
key = "refuse"
label = "Refuse"
default = true
news = "The festival buys its fish elsewhere."
effects = [{ fleets = -0.05 }]

[[answers]]
key = "allow"
label = "Allow it"
news = "The boats fish for a week more."
effects = [{ fishing = "10%", years = 2 }, { fleets = 0.1, conservationists = -0.1 }]
"""
LESSON = """\
title = "Festival year"
summary = "Hold a rule through a festival."
minutes = 6
briefing = "The town loves its festival."
questions = ["Who paid for the feast?"]
events = ["../../events/festival.toml"]

[scenario]
edition = "modern"
species = "tuna"
years = 4
seed = 7

[rules.modern.people]
first_mood = 0.55

[[goals]]
text = "Have a rule in force."
figure = "rule_effort"
when = "always"
from_year = 2
at_least = 1

[[hints]]
step = "rule"
event = "no-rule"
text = "Set a rule."
"""
WRITTEN = {
    "events/festival.toml": EVENT,
    "home/lessons/Festival.toml": LESSON,
    "home/language.txt": "en",
    "rules.toml": "[modern.drift]\njump_chance = 0.3\n\n[modern.events]\nchance = 1\n",
    "strategy.toml": """\
summary = "A voted rule, monitoring, and careful answers"
judgement = "careful"

[measures]
rule_effort = 80
rule_threshold = 80

[answers]
storm = "retire"

[budget.investments]
monitoring = 0.12
""",
    "payoffs.csv": "Action,Good,Bad\nprobability,0.6,0.4\nOpen,10,-4\nClose,5,3\n",
    "likelihoods.csv": "Signal,Good,Bad\nHigh,0.8,0.3\nLow,0.2,0.7\n",
}
ROSTER = """\
Name,Student ID,Email
"Ruiz, Ana",0004217,ana@example.org
Bjørn Ødegård,5120,bjorn@example.org
Chidi Okafor,6033,chidi@example.org
Dara Late,7481,dara@example.org
Eli Absent,8300,eli@example.org
""".encode()
STUDENTS = {"Ruiz, Ana": "1234", "Bjørn Ødegård": "blåbær", "Chidi Okafor": "0007"}


def write(name: str, text: str) -> None:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def command(line: str) -> None:
    words = [sys.executable, "-P", "-m", "finman", *line.split()]
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)


def draft(controller: GameController, measures: dict[str, float]) -> None:
    """These measures, some money for monitoring, and the last answer to any dilemma."""
    game = controller.game
    plan, dilemma = game.draft.plan, game.knowledge.event
    changes = {"measures": plan.measures | measures}
    if dilemma:
        changes["answer"] = dilemma.answers[-1].key
    if game.years_served == 1 and game.knowledge.affairs:
        paid = plan.development // 3
        changes |= {"investments": {"monitoring": paid}, "development": plan.development - paid}
    plan = type(plan).model_validate(plan.model_dump() | changes)
    game.keep_draft(Draft(plan=plan, note=NOTES[game.years_served % 3]))


def played(controller: GameController, years: list[dict[str, float]]) -> GameController:
    for measures in years:
        draft(controller, measures)
        controller.end_year()
    return controller


def keep(name: str, controller: GameController) -> None:
    SaveFile(Path(f"home/saves/{name}.json")).write(controller.game)


def modern(nations: int = 1, **choices: object) -> GameController:
    world = World.create(Scenario(edition="modern", **choices))
    return GameController.start(world, nations=nations)


def make_species() -> None:
    stock, rows = 900.0, ["year,catch,cpue"]
    for year in range(24):  # a made-up Schaefer stock, fished down and then eased
        catch = 0.003 * (20 + 9 * min(year, 26 - year)) * stock
        rows.append(f"{1990 + year},{catch:.1f},{stock * (1 + 0.06 * math.sin(2.3 * year)):.1f}")
        stock += 0.5 * stock * (1 - stock / 1000) - catch
    write("series.csv", "\n".join(rows) + "\n")
    command("lab fit series.csv --unit t --price 3000 --species-out home/species/fitted.toml")


def make_saves() -> None:
    for seed, (model, (finished, unfinished, years)) in enumerate(MODELS.items(), 31):
        keep(f"{model}-finished", played(modern(**finished, years=3, seed=seed), years))
        controller = played(modern(**unfinished, years=5, seed=seed + 10), years[:2])
        draft(controller, years[2])
        keep(f"{model}-unfinished", controller)
    keep("replay-unfinished", played(modern(species="fitted", replay_from=2010, seed=3), [{}]))
    for name, path in ("own-lesson", "home/lessons/Festival.toml"), ("lesson", None):
        lesson = PreparedLesson.load(Path(path or lesson_paths()["new-job"]))
        keep(f"{name}-unfinished", played(GameController.of(lesson.begin()), CAUTIOUS[:2]))
    own = PreparedLesson.load(Path("home/lessons/Festival.toml")).begin()
    played(GameController.of(own), [*CAUTIOUS, {}])  # which the home's progress remembers
    command(
        "autoplay --edition modern --species anchovy --status overfished --history none "
        "--strategy open-access --seed 2 --save home/saves/dismissed-finished.json"
    )


def make_seas() -> None:
    sea = modern(4, species="grouper", years=4, seed=11)
    for year in range(4):
        sea.diplomacy.propose(1_000_000)
        sea.diplomacy.pay_observers(True)
        sea.diplomacy.declare_honestly(year != 1)
        played(sea, [{"quota": 300_000}])
    keep("sea-finished", sea)
    sea = GameController.start(World.create(Scenario(species="tuna", years=4, seed=12)), nations=3)
    played(sea, BOLD[:2]).diplomacy.share_surveys(True)
    keep("classic-sea-unfinished", sea)
    sea = played(modern(2, species="yellowfin", years=4, seed=13), [{}])
    sea.diplomacy.propose(200_000, [0.6, 0.4])
    keep("sea-unfinished", sea)


def make_career() -> None:
    while True:  # a post has a new seed each time
        post = GameController.take_post("reef")
        while not post.game.over:
            played(post, [{"rule_effort": 75}])
        if not post.game.dismissed:
            break
    keep("career-unfinished", played(GameController.take_post("ocean"), CAUTIOUS))


def new_class(name: str, answers: dict[str, str]) -> tuple[Assignment, ClassFolder]:
    """As the instructor's pages make it."""
    classes = ClassList(Path("classes"))
    folder = make_class(classes, class_form(answers)).rename(classes.folder / name)
    classes.note_open(name)
    return set_roster(Assignment.load(folder), ROSTER), ClassFolder(folder)


def enrolled(assignment: Assignment, folder: ClassFolder) -> list:
    names = assignment.roster[: len(STUDENTS)]
    pins = STUDENTS.values()
    return [folder.enrol(name, hash_pin(pin)) for name, pin in zip(names, pins, strict=True)]


def make_lesson_class() -> None:
    """A shipped lesson, whose goals count. It is released, and one student then plays on."""
    assignment, folder = new_class("modern", {"lesson": "new-job", "attempts": "2", "seed": "41"})
    assignment = amend(assignment, {"marks.goals": 20, "scenario.years": 4})
    games = [[[*BOLD, {}], [*CAUTIOUS, {}]], [[{}] * 4], [CAUTIOUS[:2]]]
    for seat, attempts in zip(enrolled(assignment, folder), games, strict=True):
        attempt = Attempt.dealt(assignment, seat, folder)
        for number, years in enumerate(attempts):
            attempt = attempt.afresh() if number else attempt
            played(attempt, years).save()
        seating.comment(folder, seat, "Why this limit?", 1)
        seating.comment(folder, seat, "Well argued.")
    set_controls(folder, message="Read the goals first.", league=True)
    cutoffs.release(folder, True)
    played(Attempt.dealt(assignment, seat, folder), [{}]).save()


def make_scenario_class() -> None:
    """Tuna, with an event of the teacher's and a weather for each student. It is still sealed."""
    options = "--edition modern --species tuna --years 3 --seed 5 --rules rules.toml"
    command(f"class new classes/sealed {options} --events events")
    assignment = amend(Assignment.load(Path("classes/sealed")), {"seeds": "each"})
    folder = ClassFolder(Path("classes/sealed"))
    seat = folder.enrol("Ana Ruiz", hash_pin("4321"))
    played(Attempt.dealt(assignment, seat, folder), CAUTIOUS).save()
    played(local_attempt(assignment, "Eve Alone"), CAUTIOUS[:1]).save()


def make_sea_classes() -> None:
    """One has ended and is released. The other, of teams, is in its second year."""
    for name, years, teams in ("seas", 3, "1"), ("teams", 1, "2"):
        answers = {"kind": "scenario", "species": "grouper", "years": "3", "seed": "11"}
        assignment, folder = new_class(name, answers | {"nations": "2", "team_size": teams})
        seas = ClassSeas(assignment)
        nations = [seas.attempt_of(seat) for seat in enrolled(assignment, folder)]
        nations = list({(n.membership.sea, n.membership.nation): n for n in nations}.values())
        for nation in nations:
            nation.accept_post()
        for year in range(years):
            for nation, plans in zip(nations, (CAUTIOUS, BOLD, CAUTIOUS), strict=False):
                nation.diplomacy.propose(900_000)
                played(nation, [plans[year]]).save()
        seas.numbered(1).comment(0, "Who gained from the treaty?", 1)
        cutoffs.release(folder, years == 3)


def make_language() -> None:
    command("language new fr")
    path = Path("home/languages/fr.po")
    header, *entries = path.read_text("utf-8").split("\n\n")
    french = {"Code": "Sigle", "Language": "Langue", "Translated": "Traduit"}
    kept = [
        entry.replace('msgstr ""', f'msgstr "{word}"')
        for entry in entries
        for english, word in french.items()
        if f'msgid "{english}"\n' in entry
    ]
    write(str(path), "\n\n".join([header, *kept, *entries[:20]]) + "\n")


def make_files(folder: Path) -> None:
    folder.mkdir(parents=True)
    os.chdir(folder)
    os.environ["FINMAN_HOME"] = "home"
    for name, text in WRITTEN.items():
        write(name, text)
    make_species()
    make_saves()
    make_seas()
    make_career()
    make_scenario_class()
    make_sea_classes()
    make_lesson_class()
    make_language()
    for lock in Path().rglob(".*.lock"):
        lock.unlink()


def make_answers(folder: Path) -> None:
    sys.path.insert(0, str(ROOT))  # finman is already imported, so the release still answers
    from tests.release.pins import pin
    from tests.release.results_0_3 import QUESTIONS
    from tests.release.running import FILES_0_3, users_files

    folder.mkdir(parents=True)
    for name, ask in QUESTIONS.items():
        with tempfile.TemporaryDirectory() as scratch, users_files(Path(scratch, "u"), FILES_0_3):
            text = json.dumps(pin(ask()), ensure_ascii=False, allow_nan=False)
        (folder / f"{name}.json").write_bytes(f"{text}\n".encode())


if __name__ == "__main__":
    if RELEASE == ROOT:
        sys.exit("Put a checkout of the release on PYTHONPATH, and run Python with -P.")
    {"files": make_files, "answers": make_answers}[sys.argv[1]](Path(sys.argv[2]).resolve())
