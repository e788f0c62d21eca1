"""What a handler of the instructor's pages is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from finman.classroom.assignment import Assignment
from finman.classroom.classes import ClassList
from finman.play.own_fishery.flow import OwnFisheryFlow
from finman.web.class_site import ClassSite
from finman.web.network import Network
from finman.web.open_class import OpenClass
from finman.web.pages.visit import LONGEST_MESSAGE, GoTo, Reply, Upload


class TakeSeat(GoTo):
    """Send the browser to the students' pages, signed in with this ticket."""

    def __init__(self, cookie: str, ticket: str) -> None:
        super().__init__()
        self.cookie, self.ticket = cookie, ticket


@dataclass(frozen=True)
class InstructorVisit:
    """One request by the instructor. `form` is what they posted, or the query."""

    site: ClassSite
    classes: ClassList
    network: Network
    notices: list[str]  # shown once, on their next page
    form: Mapping[str, str]
    uploads: Sequence[Upload] = ()
    own_fishery: OwnFisheryFlow = field(default_factory=OwnFisheryFlow)

    def open_class(self) -> OpenClass:
        """The class that students can join. If there is none, they go to the list of classes."""
        if (open_class := self.site.open_class) is None:
            raise GoTo("teach")
        return open_class

    def assignment(self) -> Assignment:
        """That of the class which the form names, or else of the open one."""
        if "class" not in self.form:
            return self.open_class().assignment.as_edited
        if (folder := self.classes.folders().get(self.form["class"])) is None:
            raise GoTo("teach")
        return Assignment.load(folder)


class InstructorRoute(NamedTuple):
    """A handler runs off the event loop, and a POST never beside another."""

    method: str
    path: str
    handler: Callable[[InstructorVisit], Reply]
    slow: bool = False  # it waits in a queue of its own, so that it holds up no ordinary page
    most_bytes: int = LONGEST_MESSAGE  # of its form
