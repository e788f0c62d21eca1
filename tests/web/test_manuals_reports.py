"""The manual's own reports, as the pages show them."""

from tests.web.test_year_pages import LIMIT, at_desk


async def test_the_yield_table_marks_a_limit_that_was_just_typed(school):
    measures = await (await at_desk(await school())).post(go="next")
    page = await measures.post(typed={LIMIT: "0.2"}, go="next")
    table = await page.browser.open("?step=reports&tab=yield_per_recruit")
    assert "Your limits: F 0.2, from class 4." in table.text


async def test_each_analysis_is_a_chart_in_its_topic(school):
    desk = await at_desk(await school())
    for query, words in (
        ("tab=Stock&item=schaefer", "effort has changed too little"),
        ("tab=Biology&item=stable_ages", "where the ages would settle"),
        ("tab=Economy&item=programmes", "each research programme"),
    ):
        assert words in (await desk.browser.open(f"?step=reports&{query}")).text
