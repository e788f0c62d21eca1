"""Each reader's own language: the one they chose, or else the server's, or their browser's."""

from contextlib import suppress
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler

from finman.core.errors import FinmanError
from finman.core.languages import asked_language, first_offered, language_names
from finman.text import ENGLISH, Language, in_language
from finman.text.language import current_language

COOKIE = "finman-language"
A_YEAR = 365 * 24 * 3600
MOST_WISHES = 10


@web.middleware
async def in_readers_language(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Whatever answers this request is worded for its reader."""
    with in_language(_language_of(request)):
        return await handler(request)


async def choose_language(request: web.Request) -> web.Response:
    """Keep the choice in a cookie, and go back to the page that it was made on."""
    came_from = urlsplit("")
    with suppress(ValueError):
        came_from = urlsplit(request.headers.get("Referer", ""))
    page = came_from.path.rpartition("/")[2]
    back = f"./{page}{'?' * bool(came_from.query)}{came_from.query}"
    readable = _can_be_asked_for(page, request.app) and back.isascii() and back.isprintable()
    response = web.Response(status=303, headers={"Location": back if readable else "./"})
    if (code := request.query.get("to", "")) in language_names():
        response.set_cookie(COOKIE, code, path="", max_age=A_YEAR, httponly=True, samesite="Lax")
    return response


def _can_be_asked_for(page: str, application: web.Application) -> bool:
    """A page that answered a form may have no address of its own."""
    return any(
        route.method == "GET" and route.resource.canonical == f"/{page}"
        for route in application.router.routes()
        if route.resource and route.handler is not choose_language
    )


def _language_of(request: web.Request) -> Language:
    # Browsers list their wishes best first.
    parts = request.headers.get("Accept-Language", "").split(",")[:MOST_WISHES]
    wishes = [part.partition(";")[0].strip() for part in parts]
    try:
        if chosen := request.cookies.get(COOKIE):
            regional = [wish for wish in wishes if wish.startswith(f"{chosen}-")]
            return first_offered([*regional, chosen]) or ENGLISH
        return asked_language() or first_offered(wishes) or current_language()
    except FinmanError as error:  # a broken file must not stop a class
        print(error, flush=True)
        return ENGLISH
