"""The steps: choose files, settle their doubts, fit the series, and keep the fishery."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from pathlib import PurePosixPath

from finman.core.errors import FinmanError
from finman.core.files import printable, write_bytes
from finman.lab.fitting.catch_series import CatchSeries
from finman.lab.fitting.choices import FitOptions, GameOptions, Resilience
from finman.lab.fitting.reading_options import ALL, ASK, NONE, ReadingOptions
from finman.lab.fitting.series import Doubt, DoubtAnswer, read_files
from finman.play.own_fishery.files import admitted, free_place
from finman.play.own_fishery.fitting import Fitting
from finman.tables import TableFile
from finman.text import tr

LONGEST_TITLE = 60
# The stock over K. The ranges overlap, since nobody knows it closely.
DEPLETIONS = {"unfished": (0.8, 1.0), "high": (0.5, 0.9), "medium": (0.2, 0.6), "low": (0.01, 0.4)}
_PRIORS: dict[str, Mapping[str, object]] = {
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


class OwnFisheryFlow:
    """One person's way through the steps. Nothing is written until `keep`."""

    def __init__(self) -> None:
        self.files: list[TableFile] = []
        self.fitting: Fitting | None = None
        self.known: dict[str, str] = {}  # what they know of the stock, by prior
        self.revision = 0  # so that a form which was drawn before a change can be told apart
        self._readings: list[tuple[ReadingOptions, CatchSeries | list[Doubt]]] = []
        self._kept: dict[str, str] = {}
        self._was_weak = False

    @property
    def step(self) -> FlowStep:
        if fitting := self.fitting:
            return FlowStep.FIT if fitting.wait() else FlowStep.FITTING
        if not self._readings:
            return FlowStep.FILES
        return FlowStep.SERIES if self.series else FlowStep.DOUBTS

    @property
    def series(self) -> CatchSeries | None:
        """Once no doubt is left."""
        return next((f for _, f in self._readings[-1:] if isinstance(f, CatchSeries)), None)

    @property
    def doubts(self) -> list[Doubt]:
        """The questions and faults that the answers so far leave."""
        return next((f for _, f in self._readings[-1:] if isinstance(f, list)), [])

    @property
    def question(self) -> Doubt | None:
        """One is asked at a time, since its answer may settle others."""
        return next((doubt for doubt in self.doubts if doubt.options), None)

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
        """By the places of answers to the `question`. Raises FinmanError if they cannot stand."""
        if (doubt := self.question) is None:
            return
        answers = [answer for at, answer in enumerate(doubt.options) if at in chosen]
        if not answers:
            raise FinmanError(tr("Choose an answer."))
        reading, key = answers[0].given(self._readings[-1][0]), answers[0].key
        if answers[1:]:
            apart = any(each.key != doubt.key or each.value in (ALL, NONE) for each in answers)
            if apart or not doubt.several:
                raise FinmanError(tr("Those answers do not go together."), tr("Choose only one."))
            reading = reading.model_copy(update={key: tuple(each.value for each in answers)})
        self._read(reading)

    def choose_columns(self) -> None:
        """Ask for the catches and the index, where the headings have misled."""
        if self.series and not self.fitting:
            asking = {"catch": (ASK,), "rate": (ASK,), "effort": None, "unit": None}
            self._read(self._readings[-1][0].model_copy(update=asking))

    def fit(self, known: Mapping[str, str]) -> None:
        """Start the fit. An answer in `known` that is not offered counts as not knowing."""
        if (series := self.series) is None:
            return
        self._drop_fit()
        self.known = {key: known[key] for key in _PRIORS if known.get(key) in _PRIORS[key]}
        priors = {key: _PRIORS[key][answer] for key, answer in self.known.items()}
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

    def keep(self, name: str) -> str:
        """Write the species file, and give its name in the menu. It replaces no other."""
        from finman.lab.fitting.species_file import species_file

        if not ((fitting := self.fitting) and fitting.fit and fitting.species):
            raise FinmanError(tr("There is no fit to make a game from."))
        if not 0 < len(name := _tidy(name)) <= LONGEST_TITLE:
            raise FinmanError(tr("Give a name of 1 to {most} characters.", most=LONGEST_TITLE))
        if name not in self._kept:  # a button may be pressed twice
            path, number = free_place(name)
            options = GameOptions(name=f"{name} {number}" if number > 1 else name)
            write_bytes(path, species_file(fitting.fit, options).text.encode())
            self._kept[name] = path.stem
        return self._kept[name]

    def _read(self, reading: ReadingOptions) -> None:
        found = read_files(self.files, reading)
        if isinstance(found, CatchSeries) and not (found.weight_unit or reading.unit):
            found = [_which_unit()]
        self._readings = [*self._readings, (reading, found)]
        self.known, self._was_weak = {}, False
        self.revision += 1

    def _drop_fit(self) -> None:
        if self.fitting:
            self._was_weak = self.is_weak
            self.fitting.cancel()
        self.fitting, self._kept = None, {}
        self.revision += 1


def _tidy(name: str) -> str:
    return printable(" ".join(name.split()))


def _which_unit() -> Doubt:
    units = {
        "t": tr("Tonnes"),
        "thousand t": tr("Thousands of tonnes"),
        "kg": tr("Kilograms"),
        "lb": tr("Pounds"),
    }
    return Doubt(
        "unit",
        tr("In what unit is the catch?"),
        tuple(DoubtAnswer("unit", unit, label) for unit, label in units.items()),
        tr("It sets the size of the fleet and of your budget."),
    )
