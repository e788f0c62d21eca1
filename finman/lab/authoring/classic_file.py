"""The commented species file of a new age-structured fishery."""

import tomllib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from tomlkit.items import Item

from finman.core.arrays import Array
from finman.core.toml_file import TomlFile, long_text, one_line_table, rounded, rounded_list
from finman.fisheries.catalogue import parse_species
from finman.fisheries.classic.growth import Segments
from finman.fisheries.classic.parameters import ClassicSpecies
from finman.lab.authoring.choices import MSY, SpeciesOptions
from finman.lab.authoring.news import add_news, falling_catch_rates, larger_fish
from finman.lab.authoring.schedule import Schedule
from finman.text import Unit, plain, tr
from finman.text.units import CENTIMETRES, KILOGRAMS, TONNES

EGGS = 200_000  # for each kilogram of a mature female; only its proportions matter
FEMALE = 0.5
SMALL = 1000  # tonnes; a smaller fishery is weighed in kilograms


@dataclass(frozen=True)
class Tuning:
    """The values that are solved for. Each starts as a stand-in that makes a valid file."""

    alpha: float = 1
    beta: float = 1
    catchability: float = 1
    cost: float = 1
    best_profit_rate: float = 1

    @property
    def recruitment(self) -> dict[str, float]:
        """Rounded as in the file."""
        return {"alpha": float(f"{self.alpha:.8g}"), "beta": float(f"{self.beta:.8g}")}


@dataclass(frozen=True)
class ClassicFile:
    """All that the file needs apart from its `Tuning`."""

    schedule: Schedule
    options: SpeciesOptions

    @property
    def unit(self) -> Unit:
        """The file's unit of weight."""
        size = self.options.msy or self.options.unfished or MSY
        return TONNES if size >= SMALL else KILOGRAMS

    @property
    def tonnes(self) -> float:
        """In one of the file's units of weight."""
        return 1 if self.unit == TONNES else 1e-3

    def species(self, tuning: Tuning) -> ClassicSpecies:
        """As the game would read it from the file, with the recruitment of `tuning`."""
        recruitment = self._tables["recruitment"] | tuning.recruitment
        data = self._tables | {"recruitment": recruitment}
        return cast(ClassicSpecies, parse_species(data, tr("The new fishery")))

    @cached_property
    def _tables(self) -> dict[str, Any]:
        """Writing a long life is slow, so it is done once for all the trials."""
        return tomllib.loads(self.text(Tuning(), []))

    def text(self, tuning: Tuning, notes: list[str]) -> str:
        """The file, with the notes as comments at its top."""
        file = TomlFile()
        self._opening(file, notes)
        self._stock(file)
        self._growth(file)
        self._recruitment(file, tuning)
        self._industry(file, tuning)
        add_news(file, larger_fish(), falling_catch_rates(-0.2))
        return file.text()

    def _opening(self, file: TomlFile, notes: list[str]) -> None:
        file.comment(
            tr("Made by `finman species new`: a fishery for training, not a stock assessment."),
            tr("Change whatever you know better, then run `finman species check` on this file."),
            "",
            *notes,
        )
        briefing = tr(
            "These fish live to age {oldest}. Your reports count them in age classes, and class 1 "
            "is the young of the year. The gear first takes them in class {caught}, and the first "
            "of them spawn in class {mature}. While fishing pays, new boats will enter if nothing "
            "stops them.",
            oldest=len(self.schedule.weight) - 1,
            caught=_first_class(self.schedule.selectivity),
            mature=_first_class(self.schedule.maturity),
        )
        file.set("model", "classic")
        file.set("name", self.options.name)
        file.set("summary", tr("Your own fishery, followed age by age."))
        file.set("briefing", long_text(briefing))
        file.set("weight_unit", self.unit, tr("of growth, catch and price"))

    def _stock(self, file: TomlFile) -> None:
        life = self.schedule
        file.table(
            "stock",
            tr(
                "A value by age is one number for every class, or a list that starts at class 1, "
                "which is age 0."
            ),
        )
        file.set("year_classes", len(life.weight), tr("the oldest dies at the end of the year"))
        file.set("first_maturity", _first_class(life.maturity))
        file.set(
            "first_capture",
            _first_class(life.selectivity),
            tr("the youngest class that the gear takes"),
        )
        file.set("natural_mortality", _by_age(life.mortality), tr("instantaneous, a year"))
        file.set("female", FEMALE, tr("assumed"))
        file.set("male", 1 - FEMALE)
        file.comment(tr("The share that is mature."))
        file.set("mature", _by_age(life.maturity))
        file.comment(tr("Selectivity: the share within reach of the gear."))
        file.set("availability", _by_age(life.selectivity))
        file.comment(
            tr(
                "Eggs laid by one mature female; assumed to be {eggs} for each kilogram that she "
                "weighs.",
                eggs=plain(EGGS),
            )
        )
        file.set("fecundity", _by_age(EGGS * life.weight))

    def _growth(self, file: TomlFile) -> None:
        growth, kilograms = self.schedule.growth, 1000 * self.tonnes
        file.table("growth")
        if isinstance(growth, Segments):
            file.set(
                "form", "linear", tr("straight lines between the sizes at the start of each class")
            )
            file.set("weights", rounded_list(np.divide(growth.weights, kilograms), 6))
            file.set("lengths", rounded_list(growth.lengths, 4), CENTIMETRES.label)
            return
        file.set("form", "von-bertalanffy")
        file.set("ultimate_weight", rounded(growth.ultimate_weight / kilograms, 6))
        file.set("ultimate_length", rounded(growth.ultimate_length, 6), CENTIMETRES.label)
        file.set("rate", rounded(growth.rate, 6), tr("K, a year"))
        file.set(
            "age_at_zero",
            rounded(growth.age_at_zero, 6),
            tr("t-zero plus 1, as this counts in classes"),
        )

    def _recruitment(self, file: TomlFile, tuning: Tuning) -> None:
        file.table(
            "recruitment",
            tr(
                "These give a steepness of {steepness} with the values above. Halve alpha to "
                "double the stock.",
                steepness=plain(self.options.steepness, 6),
            ),
        )
        file.set("curve", "beverton-holt", tr("recruits = 1 / (alpha + beta / eggs)"))
        for key, value in tuning.recruitment.items():
            file.set(key, rounded(value, 8))
        file.set("variation", 0.4, tr("assumed: each year's recruits vary by up to this share"))

    def _industry(self, file: TomlFile, tuning: Tuning) -> None:
        file.table("market")
        file.set(
            "price",
            rounded(self.options.price * self.tonnes, 10),
            tr("dollars for each {unit}", unit=self.unit.label),
        )
        file.set(
            "best_profit_rate",
            rounded(tuning.best_profit_rate, 3),
            tr("profit per dollar of cost that fully satisfies the industry"),
        )
        file.table(
            "fleets",
            tr(
                "Cost is dollars a year for one boat, and catchability the F that it causes. Crew "
                "is assumed."
            ),
        )
        cost, catchability = rounded(tuning.cost, 10), rounded(tuning.catchability, 6)
        file.set("one", one_line_table(cost=cost, catchability=catchability, crew=2))
        file.comment(
            tr(
                "For a game with two fleets, add {example} with a boat of each, and set these.",
                example="two = [{ ... }, { ... }]",
            )
        )
        first = _first_class(self.schedule.selectivity)
        second = min(first + 1, len(self.schedule.weight))
        file.set("first_fleet_oldest", first, tr("the first fleet fishes up to this class"))
        file.set("second_fleet_youngest", second, tr("the second fleet fishes from this class"))


def _first_class(shares: Array) -> int:
    """The youngest with any share, past class 1."""
    return int(np.flatnonzero(shares[1:])[0]) + 2


def _by_age(values: Array) -> Item:
    return rounded_list(values, 6) if np.ptp(values) else rounded(values[0], 6)
