import json
import socket

from finman.classroom.assignment import Assignment
from finman.fisheries.catalogue import SHIPPED
from finman.web import listening
from finman.web.network import Network

ASSIGNMENT = 'kind = "assignment"\ntitle = "Week 1"\n[scenario]\nseed = 1'


def test_a_new_assignment_holds_the_options_and_is_tried_on_the_references(finman, tmp_path):
    (tmp_path / "rules.toml").write_text("[enforcement]\ncost_per_kind = 50_000")
    (tmp_path / "mine.toml").write_bytes((SHIPPED / "snapper.toml").read_bytes())
    options = "--species", tmp_path / "mine.toml", "--rules", tmp_path / "rules.toml", "--years", 15
    told = json.loads(finman("class", "new", tmp_path / "c", *options, "--seed", 3, "--json").out)
    assert told["strategies"]["steward"]["mark"] > told["strategies"]["open-access"]["mark"]

    (tmp_path / "mine.toml").unlink()  # the class has its own copy
    world = Assignment.load(tmp_path / "c").exercise.world
    assert (world.species.name, world.scenario.years) == ("Vermilion snapper", 15)
    assert world.rules.enforcement.cost_per_kind == 50_000
    assert "--force" in finman("class", "new", tmp_path / "c", code=2).err


def test_an_unfair_assignment_is_caught(finman, tmp_path):
    hard = "--species", "hake", "--authority", 33, "--system", "legislature", "--seed", 1
    assert "The steward keeps the job in only" in finman("class", "new", tmp_path / "a", *hard).out
    assert "! 'No rules' gets" in finman("class", "new", tmp_path / "b", "--years", 2).out


def test_a_lesson_can_be_set(finman, tmp_path):
    finman("class", "new", tmp_path / "c", "--lesson", "first-days", "--attempts", 2)
    assignment = Assignment.load(tmp_path / "c")
    assert (assignment.title, assignment.terms.attempts) == ("Your first days", 2)


def test_a_busy_port_gets_a_plain_message(finman, tmp_path):
    (tmp_path / "assignment.toml").write_text(ASSIGNMENT)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        refusal = finman("class", "serve", tmp_path, "--port", port, code=2).err
    assert f"Port {port} on 127.0.0.1 cannot be opened" in refusal
    assert "--port" in refusal


def test_it_listens_on_loopback_unless_asked_and_then_says_who_can_reach_it(
    finman, tmp_path, monkeypatch
):
    (tmp_path / "assignment.toml").write_text(ASSIGNMENT)
    opened = []

    def note_and_close(network, _):
        with network._listener as listener:
            opened.append(listener.getsockname()[0])

    monkeypatch.setattr(Network, "run", note_and_close)
    assert "Only this computer" in finman("class", "serve", tmp_path, "--port", 0).out
    assert opened == ["127.0.0.1"]
    monkeypatch.setattr(listening, "is_private", lambda _: False)
    assert (
        "Anyone who can reach this computer" in finman("class", "serve", tmp_path, "--port", 0).out
    )


def test_a_folder_of_plain_saves_is_marked_and_no_report_replaces_one(finman, tmp_path):
    for name in ("steward", "open-access"):
        finman(
            "autoplay",
            "--strategy",
            name,
            "--seed",
            1,
            "--years",
            8,
            "--save",
            tmp_path / f"{name}.json",
        )
    outputs = "--csv", tmp_path / "marks.csv", "--html", tmp_path / "class.html"
    finman("class", "report", tmp_path, *outputs)
    book = json.loads(finman("class", "report", tmp_path, *outputs, "--json").out)
    assert [(s["name"], s["dismissed"]) for s in book["students"]] == [
        ("open-access", True),
        ("steward", False),
    ]
    assert (book["students"][1]["mark"], book["skipped"]) == (100, [])
    refusal = finman("class", "report", tmp_path, "--csv", tmp_path / "steward.json", code=2).err
    assert "is a saved game" in refusal


def test_serve_prints_the_roster_as_it_was_read(finman, tmp_path, monkeypatch):
    (tmp_path / "roster.csv").write_text('Student,ID\nPoints Possible,\n"Ruiz, Ana",7\n')
    (tmp_path / "assignment.toml").write_text(
        'kind = "assignment"\ntitle = "Week 1"\nroster = "roster.csv"\n[scenario]\nseed = 1'
    )
    monkeypatch.setattr(Network, "run", lambda network, _: network._listener.close())
    shown = finman("class", "serve", tmp_path, "--port", 0).out
    assert "as they were read: 1.\nRuiz, Ana\n" in shown
    assert "Row 2 was left out: 'Points Possible'" in shown
