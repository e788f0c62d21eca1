"""Seas that could have given the reports, played on by the game's own engine."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from finman.core.arrays import Array
from finman.core.chance import Chance
from finman.core.errors import FinmanError
from finman.engine.decisions import Amount, Decisions
from finman.engine.editions.parts import AgencyState
from finman.engine.turn import Outcome, Position, play_year
from finman.engine.world import World
from finman.fisheries.interface import Conditions, Sea
from finman.fisheries.measures import Kind, Regulations
from finman.game.knowledge import Knowledge
from finman.game.records import Estimate
from finman.institution.politics import System
from finman.text import tr

YEARS = 10
OLDEST_SURVEY = 10  # years; an older one says no more than none
# What is supposed of a figure that was never reported, as a share of its usual value.
_UNMEASURED_STOCK = Estimate(1, 0.2, 3)
_UNMEASURED_REFERENCE = Estimate(1, 0.5, 2)


@dataclass(frozen=True)
class Fan:
    """Arrays run over years, then replicates."""

    stock: Array  # over its target, as each year ends
    catch: Array  # in the fishery's unit
    profit_rate: Array
    jobs: Array

    def chance_below(self, limit: float) -> float:
        """That the stock ends any year under this share of its target."""
        return float((self.stock < limit).any(axis=0).mean())


class Projection(ABC):
    """`world` lends its model of the species. Its seed and its game's state are not consulted.

    Each replicate takes its own draw of the reference points as true. Working in shares of them
    makes the model's own values cancel, so a wrong estimate gives a wrong forecast.
    """

    to_model: dict[Kind, Array]  # what turns a limit of this kind into the model's terms

    def __init__(self, world: World, knowledge: Knowledge, chance: Chance) -> None:
        self.knowledge, self.chance, self.fishery = knowledge, chance, world.fishery
        # The question is what the measures would do, so they are taken to pass.
        scenario = world.scenario.model_copy(update={"system": System.AUTOCRATIC, "seed": 0})
        self.world = replace(world, scenario=scenario)

    def fan(self, decisions: Decisions) -> Fan:
        """The next ten years, with these decisions and this year's budget in each."""
        target, exchange = self.fishery.reference.spawning_msy, self.to_model[Kind.CATCH]
        years = (outcome.fishing_year for outcome in self.outcomes(decisions))
        rows = [
            (y.spawning_left / target, y["catch"] / exchange, y["profit_rate"], y.jobs)
            for y in years
        ]
        return Fan(*np.array([np.broadcast_arrays(*row) for row in rows]).swapaxes(0, 1))

    @abstractmethod
    def outcomes(self, decisions: Decisions) -> Iterator[Outcome]:
        """Each of the ten years, in the model's terms."""

    def converted(self, measures: Mapping[str, Amount]) -> Regulations:
        """In the model's terms."""
        found = {}
        for key, value in measures.items():
            measure = self.fishery.declaration.measures[key]
            limit = measure.restrains or measure.at_msy
            exchange = self.to_model.get(measure.kind, 1) if limit else 1
            found[key] = measure.nearest(np.ones(self.chance.replicates) * value * exchange)
        return found

    def reported(self, year: int) -> dict[str, Array]:
        """A draw of each figure in a year's samples, whose errors are independent."""
        report = self.knowledge.samples[year]
        figures = {key: self.draw(key, estimate) for key, estimate in report.figures.items()}
        for key, profile in report.profiles.items():
            figures[key] = np.array([[step.value] for step in profile]) * np.ones(
                self.chance.replicates
            )
        return figures

    def fleets(self, year: int) -> dict[str, Array]:
        """A draw of each fleet's size, from the count that was nearest to this year."""
        knowledge, declaration, figures = self.knowledge, self.fishery.declaration, {}
        for fleet in declaration.fleets:
            key = declaration.key("capacity", fleet.key)
            counts = {y: r.figures[key] for y, r in knowledge.samples.items() if key in r.figures}
            if not counts:
                raise FinmanError(
                    tr("Nobody has counted the fleet, so there is nothing to forecast from."),
                    tr("Pay for catch statistics this year."),
                )
            nearest = counts[min(counts, key=lambda counted: abs(counted - year))]
            figures[key] = self.draw(key, nearest)
        return figures

    def after_year_0(self, sea: Sea, chance: Chance) -> Sea:
        """Before the term the stock aged, but no fleet grew by its profits."""
        fished = self.fishery.fish(sea, Conditions({}), chance)
        fleets = {key: value for key, value in sea.items() if key == "capacity"}
        return {**self.fishery.renew(fished, np.zeros(chance.replicates)), **fleets}

    def draw(self, key: str, estimate: Estimate) -> Array:
        """Anywhere in the band; evenly in ratio, since the errors are proportional."""
        place, (_, low, high) = self.chance.uniform(f"suppose {key}"), estimate
        return low * (high / low) ** place if low > 0 else low + (high - low) * place


class SurveyProjection(Projection):
    """From the last survey as it was measured, as in the classic edition."""

    def __init__(self, world: World, knowledge: Knowledge, chance: Chance) -> None:
        super().__init__(world, knowledge, chance)
        reference = world.fishery.reference
        self.to_model = {
            Kind.EFFORT: self._exchange("pressure_msy", reference.f_msy),
            Kind.CATCH: self._exchange("msy", reference.msy),
        }
        self._sea = self._present()

    def outcomes(self, decisions: Decisions) -> Iterator[Outcome]:
        sea = self._sea
        for year in range(self.knowledge.year, self.knowledge.year + YEARS):
            outcome = self._play(sea, year, decisions, self.knowledge.budget)
            sea = outcome.next.sea
            yield outcome

    def _present(self) -> Sea:
        """The last survey, carried through the years since under the rules that were in force."""
        knowledge, surveys = self.knowledge, self.knowledge.series("spawning")
        recent = [year for year in surveys if year >= knowledge.year - OLDEST_SURVEY]
        year = max(max(recent, default=knowledge.year - 1), 0)
        figures = self._figures(year, surveys[max(recent)] if recent else None)
        sea = self.fishery.suppose(figures)
        if year == 0:
            sea = self.after_year_0(sea, self.chance)
        for past in knowledge.served[max(year - 1, 0) :]:
            enacted = past.decisions.model_copy(update={"measures": past.bulletin.measures})
            sea = self._play(sea, past.year, enacted.decisions, past.bulletin.budget).next.sea
        return sea

    def _play(self, sea: Sea, year: int, decisions: Decisions, budget: float) -> Outcome:
        now = Position(year, sea, AgencyState.new(budget, self.chance.replicates))
        converted = replace(decisions, measures=self.converted(decisions.measures))
        return play_year(self.world, now, converted, self.chance)

    def _figures(self, year: int, survey: Estimate | None) -> dict[str, Array]:
        figures, target = self.reported(year), self.fishery.reference.spawning_msy
        figures["spawning"] = (
            self.draw("spawning", survey) * self._exchange("spawning_msy", target)
            if survey
            else self.draw("spawning", _UNMEASURED_STOCK) * target
        )
        counted = self.fleets(year)
        return figures | {key: n * self.to_model[Kind.EFFORT] for key, n in counted.items()}

    def _exchange(self, key: str, in_model: float) -> Array:
        """The model's value of a reference point, over a draw of the agency's latest estimate."""
        estimates = [
            estimate for estimate in self.knowledge.series(key).values() if estimate.low > 0
        ]
        if not estimates:
            return self.draw(key, _UNMEASURED_REFERENCE)
        return in_model / self.draw(key, estimates[-1])
