"""The instructor's forms act once, however often they arrive."""

import re

from tests.web.visiting import Shown


async def test_a_double_tap_makes_one_class(school, monkeypatch):
    monkeypatch.setattr("finman.classroom.fairness.WEATHERS", 2)
    instructor = await school.start()
    form = Shown(None, *await instructor.get("teach-new")).fields
    for _ in range(2):
        assert (await instructor.post("teach-new", form, allow_redirects=False))[0] == 303
    assert len(school.classes.folders()) == 1


async def test_a_double_tap_draws_one_seed_and_the_next_page_can_draw_another(school):
    folder = school.write_class()
    instructor, seeds = await school.start(folder), []
    for _ in range(2):
        after = Shown(None, *await instructor.get("teach")).fields["after"]
        for _ in range(2):
            form = {"class": folder.name, "after": after}
            await instructor.post("teach-adjust", form, allow_redirects=False)
            seeds += re.findall(r"seed = (\d+)", (folder / "assignment.toml").read_text())
    assert seeds[0] == seeds[1] != seeds[2] == seeds[3]


async def test_every_form_of_the_live_page_names_the_post_before_it(school):
    _, page = await (await school.start(school.write_class())).get("teach-live")
    assert page.count('name="after"') == page.count("<form") > 3
