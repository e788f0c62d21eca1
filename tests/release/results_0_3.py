"""Questions put alike to release 0.3.0 and to today's code. Its answers are in 0.3.0/expected."""

from functools import partial

import finman
import numpy as np
from tests.release import internals, surface
from tests.release.pins import AMONG
from tests.release.results import FISHERIES, SMALL, by, rows, with_table
from tests.release.running import FILES_0_3, columns, data

SAVES = sorted(path.stem for path in FILES_0_3.glob("home/saves/*.json"))
CLASSES = "modern", "sealed", "seas", "teams"
LESSONS = (
    "new-job creep moving-target harvest-rule race-to-fish first-days open-access size-limits "
    "patrols research rebuilding politics sharing red-grouper hake yellowfin guyana-shrimp "
    "shared-sea"
)
MODERN = f"--edition modern {SMALL}"


def played_on(name):
    """Which findings a game gets is a matter of wording, so only their keys are asked for."""
    path = f"home/saves/{name}.json"
    internals.play_to_the_end(path)
    verdict, debrief = data("verify", path), data(f"review {path} --csv years.csv")
    debrief["findings"] = {key: True for each in debrief["findings"] for key in each}
    debrief["marks"] = len(debrief["marks"])
    found = {"verify": verdict, "debrief": debrief, "years": columns("years.csv")}
    return found | {"career": internals.career()}


def forecasts():
    def quantiles(name):
        fans = internals.forecast_fans(internals.open_save(f"home/saves/{name}-unfinished.json"))
        return np.quantile(fans, (0.1, 0.5, 0.9), axis=-1).tolist()

    return {name: quantiles(name) for name in ("classic", "production")}


def marks(folder):
    """Only a class with a roster can be exported to a platform."""
    kinds = ["csv"] if folder == "sealed" else ["csv", "canvas", "moodle"]
    files = " ".join(f"--{kind} {kind}.csv" for kind in kinds)
    found = data(f"class report classes/{folder} {files}")
    found["students"] = by("name", map(_without_findings, found["students"]))
    tables = {
        kind: {AMONG: [*map(_without_findings, rows(f"{kind}.csv")[AMONG])]} for kind in kinds
    }
    return {"json": found, **tables}


def _without_findings(line):
    return line | ({"mistakes": "any findings"} if "mistakes" in line else {})


def marks_with_a_latecomer(folder):
    """The seat's name is random, and so is left out with all else but the results."""
    internals.finish_class(f"classes/{folder}", "Dara Late")
    lines = by("name", map(_without_findings, data(f"class report classes/{folder}")["students"]))
    return {
        name: {key: value for key, value in line.items() if key not in ("file", "seat")}
        | {"flags": len(line["flags"])}
        for name, line in lines.items()
    }


def games(name):
    line = f"autoplay --edition modern --species {name}"
    return {
        "usual": data(f"{line} --seed 1 --years 8"),
        "varied": data(f"{line} --seed 2 --years 4 --strategy open-access {FISHERIES[name]}"),
        "species": data("species show", name) | {"name": "a title"},
    }


def events():
    return {
        "list": by("key", data("events list")["events"]),
        "shown": data("events show storm"),
        "checked": data(f"events check events {SMALL}"),
    }


def papers():
    """A row may come to be explained, so its figures are asked for and not its verdict."""
    found = data("lab reproduce")
    checks = [check for each in found["papers"].values() for check in each]
    figures = [
        {key: check[key] for key in ("published", "ours")} for check in checks if "ours" in check
    ]
    keys = {key: True for each in (found, *checks) for key in each}
    return {"failed": found["failed"], "keys": keys, "checks": {AMONG: figures}}


def from_python():
    game = finman.Game.new(finman.Scenario(species="tuna", edition="modern", seed=1, years=6))
    plans = []
    while not game.over:
        plans.append(game.draft.plan.model_dump(mode="json"))
        game.end_year(game.draft.plan.model_copy(update={"measures": {"rule_effort": 75}}))
    shown = {}

    def strategy(desk):
        shown["rules"] = desk.post.rules.model_dump(mode="json")
        shown["report"] = dict.fromkeys(desk.post.declaration.indicators, True)
        shown["measures"] = dict.fromkeys(desk.post.declaration.measures, True)
        return finman.fund(desk, {"rule_effort": 80})

    lab = finman.simulate(finman.Scenario(edition="modern", seed=1, years=3), strategy, 4)
    means = {key: result["term"].mean for key, result in lab.results.items()}
    return {"plans": plans, "dismissed": game.dismissed, "desk": shown, "means": means}


def a_replay():
    return data("autoplay --edition modern --species fitted --from 2008 --seed 1")


def a_new_class():
    return data("class new week --edition modern --years 3 --seed 1 --nations 2")


LAB = {
    "simulate": f"lab simulate --strategy strategy.toml --rules rules.toml --mark {MODERN}",
    "compare": f"lab compare steward open-access --events events --species tuna --mark {MODERN}",
    "sweep": f"lab sweep rules.modern.events.chance 0 1 {MODERN}",
    "likelihoods": "lab decide payoffs.csv --likelihoods likelihoods.csv",
}
COMMANDS = {
    "lab-hake": f"lab simulate --species hake {SMALL}",
    "lab-hake-modern": f"lab simulate --species hake {MODERN}",
    "lab-commons": f"lab commons steward reciprocator free-rider {MODERN}",
    "lab-dilemmas": f"lab dilemmas storm {SMALL}",
    "lab-fit": "lab fit series.csv --unit t --price 3000 --species-out mine.toml",
    "lab-fit-catch-only": "lab fit series.csv --rate none --resilience medium",
}
# These rest on what users stored, and so must come out the same without being asked to.
OF_STORED_FILES = {
    **{f"save-{name}": partial(played_on, name) for name in SAVES},
    **{f"marks-{name}": partial(marks, name) for name in CLASSES},
    **{f"latecomer-{name}": partial(marks_with_a_latecomer, name) for name in CLASSES},
    **{f"class-check-{name}": partial(data, f"class check classes/{name}") for name in CLASSES[:3]},
    "forecasts": forecasts,
}
QUESTIONS = {
    **OF_STORED_FILES,
    **{f"games-{name}": partial(games, name) for name in FISHERIES},
    **{f"lab-{name}": partial(with_table, line) for name, line in LAB.items()},
    **{name: partial(data, line) for name, line in COMMANDS.items()},
    **surface.QUESTIONS,
    "surface-routes": lambda: {" ".join(route): True for route in internals.routes()},
    "lessons": lambda: {name: internals.lesson_as_drafted(name) for name in LESSONS.split()},
    "events": events,
    "lab-reproduce": papers,
    "python": from_python,
    "replay": a_replay,
    "class-new": a_new_class,
}
