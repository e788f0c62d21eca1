"""Every route, with GET and POST, as a stranger, as a student and as another student."""

import json
import re
from types import SimpleNamespace

import pytest

from finman.classroom.attempts import Attempt, deal_first_game
from finman.classroom.cutoffs import release
from finman.core.home import home
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.game.records import Draft
from finman.play.controller import GameController
from finman.play.folders import Folders
from finman.web.pages import menus, own_fishery, saves
from finman.web.teach.routes import ROUTES as INSTRUCTORS_ROUTES
from tests.web.walking import Walker

SEED = "987.?654.?321"
INSTRUCTORS = {route.path for route in INSTRUCTORS_ROUTES}
MENUS = {route.path for route in (*menus.ROUTES, *own_fishery.ROUTES, *saves.ROUTES)}


@pytest.fixture
async def room(stack, set_assignment):
    """Ana has finished and Ben has served a year. The instructor has a game of their own."""
    assignment = set_assignment(scenario='edition = "modern"\nyears = 2\nseed = 987654321')
    walker, seats, cookies = await Walker.of_class(stack, assignment), {}, {"stranger": ""}
    for name, years in ("Ana", 2), ("Ben", 1):
        seats[name], cookies[name] = walker.student(f"{name} Telltale")
        deal_first_game(assignment, seats[name])
        attempt = Attempt.latest(seats[name], assignment.terms, walker.site.class_folder)
        for _ in range(years):
            attempt.game.keep_draft(Draft(plan=attempt.game.draft.plan, note=f"{name} wrote this"))
            attempt.end_year_on_disk()
    own = GameController.start(World.create(Scenario(seed=1)), Folders.under(home()))
    own.rename("Instructors own game")
    return SimpleNamespace(walker=walker, site=walker.site, seats=seats, cookies=cookies, own=own)


def files(folder, but):
    paths = (path for path in folder.rglob("*") if path.is_file() and but not in path.parents)
    return {path: path.read_bytes() for path in paths}


@pytest.mark.parametrize(("who", "other"), [("stranger", "Ana"), ("Ana", "Ben"), ("Ben", "Ana")])
async def test_nobody_reaches_what_is_not_theirs(room, tmp_path, who, other):
    walker, cookie, keys = room.walker, room.cookies[who], room.site.class_folder.keys
    theirs, own = room.seats[other], room.seats[who].folder if who in room.seats else None
    secrets = [SEED, f"{other} Telltale", f"{other} wrote", theirs.id, "Instructors own game"]
    secrets += [keys.secret, room.site.classes.key, "salt:hash", *[keys.code] * (not own)]
    secrets += [re.escape(str(folder)) for folder in (tmp_path, home())]
    form = {
        **dict.fromkeys(["seat", "student", "player", "id"], theirs.id),
        **dict.fromkeys(["attempt", "year", "branch", "released", "continue", "start"], "1"),
        "file": room.own.file.path.name,
        "do": "delete",
        "class": "class",
        "comment": "Hello",
        **await walker.hidden_fields(cookie),
    }
    before = files(tmp_path, own), files(home(), own)
    assert {*INSTRUCTORS, *MENUS, "/", "/ws", "/year", "/report"} <= {*walker.paths}
    for path in walker.paths:
        for method in "GET", "POST":
            status, text = await walker.ask(cookie, method, path, form)
            assert not re.findall("|".join(secrets), text), (method, path)
            assert status < 500, (method, path)
            if path in INSTRUCTORS or path.startswith("/teach"):
                assert status in (403, 405), (method, path)
            elif path in MENUS or (not own and path != "/"):
                assert status != 200, (method, path)
    assert (files(tmp_path, own), files(home(), own)) == before
    assert not room.site.games.running


async def test_before_the_release_no_page_depends_on_the_truth(room):
    """However a true figure were rounded or drawn, another truth would give another page."""

    async def pages():
        found = {}
        for name in room.seats:
            cookie = room.cookies[name]
            desk = (await room.walker.ask(cookie, "GET", "/")).text
            steps = re.findall(r'name="go" value="(\w+)"', desk)
            paths = [path for method, path in room.walker.routes if method == "GET"]
            paths += [f"/year?step={step}" for step in dict.fromkeys(steps)]
            paths += [f"/{tab}" for tab in re.findall(r'href="(year\?tab=\w+)&', desk)]
            for path in paths:
                found[name, path] = await room.walker.ask(cookie, "GET", path)
        assert any("tab=history" in path for _, path in found)
        return found

    def change_the_truth():
        for seat in room.seats.values():
            save = json.loads(seat.attempt(1).read_bytes())
            for year in *save["history"], *save["years"]:
                figures = year["truth"]["figures"]
                figures |= {key: 0.7 * value for key, value in figures.items()}
            seat.attempt(1).write_text(json.dumps(save))
        room.site.open_class.students.clear()

    sealed = await pages()
    change_the_truth()
    assert [key for key, page in (await pages()).items() if page != sealed[key]] == []
    assert not [key for key, page in sealed.items() if re.search(SEED, page.text)]

    release(room.site.class_folder, True)  # and this way of looking does see a truth that is shown
    shown = await room.walker.ask(room.cookies["Ana"], "GET", "/debrief-file")
    assert "Ana wrote this" in shown.text
    change_the_truth()
    assert await room.walker.ask(room.cookies["Ana"], "GET", "/debrief-file") != shown
