"""Each reader of one server has their own language."""

from tests.web.visiting import Shown


async def test_the_browser_decides_until_a_link_does(school):
    room = await school()
    ana, ben = await room.browser("Ana"), await room.browser("Ben")
    ana.session.headers["Accept-Language"] = "de,es-MX;q=0.8,en;q=0.5"
    assert '<html lang="es-MX">' in (await ana.open()).html
    assert '<html lang="en-GB">' in (await ben.open()).html

    async def choose(browser, code):
        address, came_from = (
            f"{browser.address}language?to={code}",
            f"{browser.address}glossary?q=F",
        )
        async with browser.session.get(address, headers={"Referer": came_from}) as answer:
            assert str(answer.url) == came_from
            return Shown(browser, answer.status, await answer.text())

    assert '<html lang="en-GB">' in (await choose(ana, "en")).html
    assert '<html lang="es">' in (await choose(ben, "es")).html
    assert '<html lang="es">' in (await choose(ben, "nonsense")).html
    assert '<html lang="es-MX">' in (await choose(ana, "es")).html


async def test_a_choice_made_on_the_answer_to_a_form_leads_to_the_first_page(school):
    ana = await (await school()).browser("Ana")
    for page in "accept", "language", "nowhere":
        address, came_from = f"{ana.address}language?to=es", {"Referer": ana.address + page}
        async with ana.session.get(address, headers=came_from) as answer:
            assert (answer.status, str(answer.url)) == (200, ana.address)
