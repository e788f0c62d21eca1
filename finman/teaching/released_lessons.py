"""The course as it was first released, whose saves and progress name a lesson by its title only.

These describe files that people already have, so they never change.
"""

from hashlib import sha256

from finman.teaching.lesson import Lesson

# Each lesson's name, with its title and a digest of all its texts.
_RELEASED = {
    "first-days": ("Your first days", "dd61c75600d05245"),
    "open-access": ("The gold rush", "c0ec0adaa3683a31"),
    "size-limits": ("Let them grow", "759479641917b894"),
    "patrols": ("Paper rules", "b91b66308ab54dd9"),
    "research": ("Steering blind", "438873debbe7f85f"),
    "rebuilding": ("The long way back", "1aaf1b3e5f65d977"),
    "politics": ("Votes and neighbours", "dd07c397938c898f"),
    "sharing": ("Whose fish?", "62670c1833cadf33"),
    "red-grouper": ("Who pays?", "d843c9ed65df0b53"),
    "hake": ("Thirty-one families", "95c2deea19cd8c7c"),
    "yellowfin": ("The richest catch", "2d95729ff939ca89"),
    "guyana-shrimp": ("A matter of months", "a86f82f6cfa8a4a8"),
}

RELEASED_TITLES = {name: title for name, (title, _) in _RELEASED.items()}


def released_name(lesson: Lesson) -> str | None:
    """The shipped lesson whose released words these are. A teacher's reworded copy has none."""
    digest = sha256(words_of(lesson).encode()).hexdigest()[:16]
    return next((name for name, (_, known) in _RELEASED.items() if known == digest), None)


def words_of(lesson: Lesson) -> str:
    """All of a lesson's texts, a line for each."""
    texts = [lesson.title, lesson.summary, lesson.briefing, *lesson.questions]
    texts += [goal.text for goal in lesson.goals] + [hint.text for hint in lesson.hints]
    return "\n".join(texts)
