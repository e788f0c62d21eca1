"""The instructor's controls and the release, as students are told of them."""

from typing import NamedTuple

from finman.classroom.assignment import Reveal, Terms
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import ClassControls, clock_time, read_controls
from finman.text import tr


class Announcement(NamedTuple):
    """A note on each page. `kind` is message, stop, deadline, release or resume."""

    kind: str
    text: str
    link: str = ""  # the words of a link to where the student's game stands


class ClassState(NamedTuple):
    """All that the announcements follow from, so they change only when it does."""

    controls: ClassControls
    expired: bool
    released: bool

    @classmethod
    def read(cls, class_folder: ClassFolder, terms: Terms) -> "ClassState":
        """As it is on disk now."""
        controls = read_controls(class_folder)
        released = terms.reveal is Reveal.RELEASE and class_folder.keys.released
        return cls(controls, controls.expired, released)

    @property
    def stopped(self) -> bool:
        """Whether some year cannot be ended."""
        return self.expired or self.controls.paused or self.controls.hold is not None


def announcements(state: ClassState, before: ClassState | None = None) -> list[Announcement]:
    """`before` is what the student last saw, so that the lifting of a stop is news too."""
    controls, notes = state.controls, []
    if controls.message:
        words = tr("From your instructor: {message}", message=controls.message)
        notes.append(Announcement("message", words))
    if state.stopped:
        notes.append(Announcement("stop", controls.refusal(controls.hold or 1)))
    elif before and before.stopped:
        notes.append(Announcement("resume", tr("You can end years again.")))
    if controls.deadline is not None and not state.expired:
        words = tr("No year can be ended after {time}.", time=clock_time(controls.deadline))
        notes.append(Announcement("deadline", words))
    if state.released:
        words = tr("The debriefs are released. If your game is over, yours is ready.")
        notes.append(Announcement("release", words, tr("Go to your game")))
    return notes
