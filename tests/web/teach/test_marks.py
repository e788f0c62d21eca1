"""The release, the downloads, and what each student then sees."""

import html
import re

from finman.classroom.attempts import Attempt
from finman.classroom.marking.gradebook import gradebook
from finman.classroom.student_report import student_report


def play(school, name, years):
    ((seat, _),) = school.site.class_folder.named(name)
    attempt = Attempt.latest(seat, school.site.assignment.terms, school.site.class_folder)
    for _ in range(years):
        attempt.end_year()
    attempt.save()
    return seat


async def test_marks_are_sealed_until_the_release_and_then_fixed(school):
    folder = school.write_class()
    instructor = await school.start(folder)
    ana, ben = [await (await school.browser()).sign_in(name) for name in ("<i>Ana", "Ben")]
    seat, _ = play(school, "<i>Ana", 2), play(school, "Ben", 1)
    for student in ana, ben:
        status, page = await student.get("my-report")
        assert (status, "mark-dial" in page, (await student.get("report"))[0]) == (200, False, 403)
        assert "releases it" in (await student.get("report"))[1]

    _, page = await instructor.post("teach-release")
    assert ("&lt;i&gt;Ana" in page, "<i>" in page) == (True, False)
    marks = [line.game.marks.total for line in gradebook(folder, school.site.assignment).lines]
    status, report = await ana.get("my-report")
    assert (status, f"<b>{marks[0]:.1f}</b>" in report, "Steward" in report) == (200, True, True)
    *points, total = [
        float(row[1]) for row in student_report(school.site.assignment, seat).parts.rows
    ]
    assert round(sum(points), 1) == total == marks[0]
    _, unfinished = await ben.get("my-report")
    assert f"<b>{marks[1]:.1f}</b>" in unfinished
    assert not re.search("true|steward|seed", re.sub("<[^>]*>", "", unfinished), re.I)
    assert (await ben.get("report"))[0] == 403

    links = [html.unescape(link) for link in re.findall(r'href="(teach-d[^"]*)"', page)]
    assert len(links) == 5
    for link in links:
        status, content = await instructor.get(link)
        assert (status, "Ben" in content or "Ana" in content) == (200, "projector" not in link)
    assert "Gradebook" in (await instructor.get("teach-debrief", game="../instructor.json"))[1]

    await instructor.post("teach-release", {"seal": ""})
    assert "mark-dial" not in (await ana.get("my-report"))[1]


async def test_a_game_in_play_shows_no_mark_that_would_betray_the_truth(school):
    await school.start(school.write_class(top='reveal = "ending"\nattempts = 2\ncounts = "last"'))
    await (await school.browser()).sign_in("Ana")
    seat, assignment = play(school, "Ana", 2), school.site.assignment
    assert student_report(assignment, seat).mark
    Attempt.latest(seat, assignment.terms, school.site.class_folder).afresh()
    assert not student_report(assignment, seat).mark
