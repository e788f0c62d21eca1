"""The steps: choose files, settle their doubts, check and fit the series, and keep the fishery."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

from finman.core.errors import FinmanError
from finman.core.files import printable, write_bytes
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import FitOptions, Resilience
from finman.lab.fitting.reading_options import ColumnRole, ReadingOptions
from finman.lab.fitting.series import Doubt, Findings, examine
from finman.play.own_fishery.columns import arranged, as_before, role_key
from finman.play.own_fishery.files import admitted, free_place
from finman.play.own_fishery.fitting import Fitting
from finman.play.own_fishery.money import game_options
from finman.tables import TableFile
from finman.text import tr

if TYPE_CHECKING:
    from finman.lab.fitting.species_file import SpeciesFile

LONGEST_TITLE = 60
_OF_ROLES = "catch", "rate", "effort"  # the doubts that the columns' roles settle
# The stock over K. The ranges overlap, since nobody knows it closely.
DEPLETIONS = {"unfished": (0.8, 1.0), "high": (0.5, 0.9), "medium": (0.2, 0.6), "low": (0.01, 0.4)}
PRIORS: dict[str, Mapping[str, object]] = {
    "resilience": {each.value: each for each in Resilience},
    "first_depletion": DEPLETIONS,
    "last_depletion": DEPLETIONS,
}


class FlowStep(StrEnum):
    """Where the person stands."""

    FILES = "files"
    DOUBTS = "doubts"
    SERIES = "series"
    FITTING = "fitting"
    FIT = "fit"


class _Reading(NamedTuple):
    options: ReadingOptions
    findings: Findings
    is_arranged: bool = False  # its columns are being set, so any question waits


class OwnFisheryFlow:
    """One person's way through the steps. Nothing is written until `keep`."""

    def __init__(self) -> None:
        self.files: list[TableFile] = []
        self.fitting: Fitting | None = None
        self.known: dict[str, str] = {}  # what they know of the stock, by prior
        self.money: dict[str, str] = {}  # the price and the cost, as typed
        self.revision = 0  # so that a form which was drawn before a change can be told apart
        self._readings: list[_Reading] = []
        self._kept: dict[tuple[str, ...], str] = {}
        self._was_weak = False

    @property
    def step(self) -> FlowStep:
        if fitting := self.fitting:
            return FlowStep.FIT if fitting.wait() else FlowStep.FITTING
        if not self._readings:
            return FlowStep.FILES
        asking = self.question and not self._readings[-1].is_arranged
        return FlowStep.SERIES if self.findings.columns and not asking else FlowStep.DOUBTS

    @property
    def findings(self) -> Findings:
        """What is made of the files, with the answers so far."""
        return self._readings[-1].findings if self._readings else Findings(None, [])

    @property
    def series(self) -> CatchSeries | None:
        """Once no doubt is left."""
        return self.findings.series

    @property
    def question(self) -> Doubt | None:
        """The next that no column's role can settle. Its answer may settle others."""
        doubts = self.findings.doubts
        return next((each for each in doubts if each.options and each.key not in _OF_ROLES), None)

    @property
    def is_weak(self) -> bool:
        """Whether the data alone are known not to settle the fit."""
        if (fitting := self.fitting) and fitting.wait() and (fit := fitting.fit):
            return bool(fit.priors or fitting.refusal)
        return self._was_weak or bool(self.series and not self.series.indices)

    @property
    def suggested_name(self) -> str:
        """The stock's own, or else that of the first file."""
        stem = PurePosixPath(self.files[0].name).stem.replace("_", " ").capitalize()
        return _tidy((self.series and self.series.stock) or stem)[:LONGEST_TITLE] or tr("Fishery")

    def take(self, files: Sequence[TableFile]) -> None:
        """Start again with these. It may take seconds. Raises FinmanError beyond the limits."""
        self.files = admitted(files)
        self._drop_fit()
        self._readings = []
        self._read(ReadingOptions())

    def settle(self, chosen: Sequence[int]) -> None:
        """By the place of an answer to the `question`. Raises FinmanError unless there is one."""
        if (doubt := self.question) is None:
            return
        if len(answers := [each for at, each in enumerate(doubt.options) if at in chosen]) != 1:
            raise FinmanError(tr("Choose an answer."))
        self._read(answers[0].given(self._readings[-1].options))

    def choose_columns(self) -> None:
        """Leave a question for the columns, since a wrong one may be its cause."""
        if self.step is FlowStep.DOUBTS and self.findings.columns:
            self._readings = [*self._readings, self._readings[-1]._replace(is_arranged=True)]
            self.revision += 1

    def arrange(self, form: Mapping[str, str]) -> None:
        """Take the columns' roles and units, and what is known of the stock.

        An answer that is not offered changes nothing, or counts as not knowing.
        """
        if self.step is not FlowStep.SERIES:
            return
        self.known = {key: form[key] for key in PRIORS if form.get(key) in PRIORS[key]}
        *earlier, last = self._readings
        if (options := arranged(last.options, last.findings.columns, form)) is not last.options:
            found = examine(self.files, options)
            if not found.columns:  # without them, the choice could not be put right
                raise FinmanError(found.doubts[0].question)
            found = as_before(found, last.findings.columns, form)
            # One step back undoes all the changes.
            earlier += [last] * (not last.is_arranged)
            self._readings = [*earlier, _Reading(options, found, is_arranged=True)]
            self.money, self._was_weak = {}, False

    def fit(self, form: Mapping[str, str]) -> None:
        """Start the fit, unless a question is left or the form gives a series not yet seen.

        Columns that are still in doubt are first set to unused, and shown so.
        """
        if self.step is not FlowStep.SERIES:
            return
        roles = [each.role for each in self.findings.columns]
        self.arrange(form)
        if roles == [each.role for each in self.findings.columns] and (
            self.series or self.question
        ):
            open_ones = (each for each in self.findings.columns if each.role is None)
            self.arrange(self.known | dict.fromkeys(map(role_key, open_ones), ColumnRole.UNUSED))
        if roles != [each.role for each in self.findings.columns]:
            return
        if self.question:
            *earlier, last = self._readings
            self._readings = [*earlier, last._replace(is_arranged=False)]
            self.revision += 1
        elif (series := self.series) is None:
            raise FinmanError(tr("The data cannot be fitted yet."), tr("Mend what is marked."))
        elif not series.weight_unit:
            raise FinmanError(tr("The catch has no unit."), tr("Choose one."))
        else:
            self._drop_fit()
            priors = {key: PRIORS[key][answer] for key, answer in self.known.items()}
            self.fitting = Fitting(series, FitOptions.model_validate(priors))

    def back(self) -> None:
        """Undo the fit, or else the last answer, or else the choice of files."""
        if self.fitting:
            self._drop_fit()
            return
        self._readings = self._readings[:-1]
        self.revision += 1
        if not self._readings:
            self.files = []

    def game(self, name: str) -> "SpeciesFile":
        """With the `money` that was typed. Raises FinmanError if that makes no game."""
        from finman.lab.fitting.species_file import species_file

        if not ((fitting := self.fitting) and fitting.fit and fitting.species):
            raise FinmanError(tr("There is no fit to make a game from."))
        return species_file(fitting.fit, game_options(fitting.fit, name, self.money))

    def keep(self, name: str) -> str:
        """Write the species file, and give its name in the menu. It replaces no other."""
        if not 0 < len(name := _tidy(name)) <= LONGEST_TITLE:
            raise FinmanError(tr("Give a name of 1 to {most} characters.", most=LONGEST_TITLE))
        if (key := (name, *self.money.values())) not in self._kept:  # a button may be pressed twice
            path, number = free_place(name)
            write_bytes(path, self.game(f"{name} {number}" if number > 1 else name).text.encode())
            self._kept[key] = path.stem
        return self._kept[key]

    def _read(self, options: ReadingOptions) -> None:
        self._readings = [*self._readings, _Reading(options, examine(self.files, options))]
        self.known, self.money, self._was_weak = {}, {}, False
        self.revision += 1

    def _drop_fit(self) -> None:
        if self.fitting:
            self._was_weak = self.is_weak
            self.fitting.cancel()
        self.fitting, self._kept = None, {}
        self.revision += 1


def _tidy(name: str) -> str:
    return printable(" ".join(name.split()))
