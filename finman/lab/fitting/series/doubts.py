"""What a file leaves open, as data for a form and as a message for a command."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from finman.core.errors import FinmanError
from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions
from finman.text import tr, tr_count

MOST_LISTED = 12


@dataclass(frozen=True)
class DoubtAnswer:
    """One way to settle a doubt: the field `key` of `ReadingOptions` takes `value`."""

    key: str
    value: str
    label: str  # for a person to choose by

    def given(self, reading: ReadingOptions) -> ReadingOptions:
        """The choices so far, with this one in place of any that it contradicts."""
        if self.key == "role":
            name, _, role = self.value.rpartition("=")
            return reading.model_copy(update={"roles": reading.roles | {name: ColumnRole(role)}})
        rivals = {"rate", "effort"} if self.key in ("rate", "effort") else None
        return ReadingOptions.model_validate(
            reading.model_dump(exclude=rivals) | {self.key: self.value}
        )

    @property
    def flag(self) -> str:
        """As it is typed in a command."""
        if re.fullmatch(r"\w[\w.:-]*", self.value):
            return f"--{self.key} {self.value}"
        quote = "'" if re.search(r'["$`!\\]', self.value) else '"'
        inner = self.value.replace("'", "'\\''") if quote == "'" else self.value
        return f"--{self.key} {quote}{inner}{quote}"


@dataclass(frozen=True)
class Doubt:
    """A question with its options, or, with none, a fault that must be mended in the file."""

    key: str  # stock, sheet, year, catch, rate, decimal, repeated or gaps; or file, for a fault
    question: str
    options: tuple[DoubtAnswer, ...] = ()
    remedy: str = ""  # what to change in the file

    @classmethod
    def of(cls, error: FinmanError) -> "Doubt":
        """A fault that no choice settles."""
        return cls("file", error.problem, remedy=error.remedy)


class Doubts(list[Doubt]):
    """Those found so far."""

    def add(self, doubt: Doubt) -> None:
        """One answer settles all the doubts of a key, so it is asked once."""
        if not any(d == doubt or (d.options and d.key == doubt.key) for d in self):
            self.append(doubt)

    def asks(self, key: str) -> bool:
        return any(doubt.key == key for doubt in self)

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        """Keep a fault and go on, so that one message can name them all."""
        try:
            yield
        except FinmanError as error:
            self.add(Doubt.of(error))


def add_rows() -> DoubtAnswer:
    """The answer that sums the rows of each year."""
    return DoubtAnswer("repeated", "add", tr("Add the rows, only if they are parts of one stock"))


def refusal(doubts: Sequence[Doubt]) -> FinmanError:
    """The one message of a command, with the option for each answer."""
    if len(doubts) == 1 and not doubts[0].options:
        return FinmanError(doubts[0].question, doubts[0].remedy)
    return FinmanError("\n".join(line for doubt in doubts for line in _lines(doubt)))


def _lines(doubt: Doubt) -> Iterator[str]:
    yield f"{doubt.question} {doubt.remedy}".strip()
    cut = len(doubt.options) > 2 * MOST_LISTED
    shown = doubt.options[:MOST_LISTED] if cut else doubt.options
    width = max((len(answer.flag) for answer in shown), default=0)
    for answer in shown:
        label = "" if answer.label == answer.value else answer.label
        yield f"  {answer.flag:{min(width, 30)}}  {label}".rstrip()
    if cut:
        more = len(doubt.options) - MOST_LISTED
        yield "  " + tr_count("And {count} more.", "And {count} more.", more)
        if doubt.key == "stock":
            yield "  " + tr("To search, give --stock a part of a name.")
