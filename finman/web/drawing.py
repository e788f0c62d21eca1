"""The templates, and the few functions that they may call."""

from collections.abc import Mapping
from functools import cache

from jinja2 import Environment, PackageLoader
from markupsafe import Markup

from finman.core.files import printable
from finman.core.languages import other_languages
from finman.documents.html import DRAWING_AIDS
from finman.text.language import current_language
from finman.web.static_files import static_address


def render(template: str, values: Mapping[str, object]) -> str:
    """A template, filled in and worded in the reader's language."""
    language = current_language()
    shared = {"language": language.tag, "other_languages": other_languages(language)}
    return printable(_environment().get_template(f"{template}.html").render({**shared, **values}))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("finman.web"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {**DRAWING_AIDS, "static": static_address}
    environment.filters["tone"] = lambda tone: Markup(tone.name.lower())
    return environment
