"""A form that arrives twice acts once.

A second tap may send it again before the next page has come, and so may a page whose answer was
lost. Each form names the post that its page came after, so a new page can still repeat a decision.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from hashlib import blake2b

from finman.web.pages.visit import GoTo, Reply

_FIELD = "after"
_POSTED_FORM = re.compile(r'<form [^>]*method="post"[^>]*>')


class LastPost:
    """One person's latest post, and where it led."""

    def __init__(self) -> None:
        self._name = ""
        self._led_to: GoTo | None = None

    def reply(
        self, act: Callable[[], Reply], path: str, form: Mapping[str, str], files: Sequence[object]
    ) -> Reply:
        """A post that was answered with a page has decided nothing, so it is tried again."""
        name = blake2b(ascii((path, form, files)).encode(), digest_size=8).hexdigest()
        if name == self._name and self._led_to and _FIELD in form:
            return self._led_to
        reply = act()
        self._name, self._led_to = name, reply if isinstance(reply, GoTo) else None
        if self._led_to:
            self._led_to.__traceback__ = None  # or it would keep its visit in memory
        return reply

    def named_in(self, page: str) -> str:
        """The page with this post's name in every form, so that no template can leave it out."""
        field = f'<input type="hidden" name="{_FIELD}" value="{self._name}">'
        return _POSTED_FORM.sub(rf"\g<0>{field}", page)
