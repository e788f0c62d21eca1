"""The claims of Seijo, Ferreira, Alió & Marcano (2000), on illustrative parameters.

The chapter prints equations and a method but no results, so every check is of our own code.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, cast

import numpy as np

from finman.core.arrays import Array
from finman.core.files import read_toml
from finman.core.shipped import shipped_data
from finman.engine.batch import play_batch
from finman.engine.desk import fund
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import load_species, parse_species
from finman.fisheries.seasonal.fishing_year import SeasonalYear
from finman.fisheries.seasonal.parameters import SeasonalSpecies
from finman.fisheries.seasonal.stock import ShrimpStocks
from finman.lab.criteria import DecisionTable
from finman.lab.papers import CheckKind, Comparison, Mismatch, PublishedCheck
from finman.text import Message, listed, percent, quantity, tr
from finman.text.numbers import exact, fixed, signed
from finman.text.units import DOLLARS

SOURCE = "Seijo, Ferreira, Alió & Marcano 2000"
FISHERIES = ("guyana-shrimp",)

YEARS = 4  # the chapter's horizon
REPLICATES = 200
LIMIT = 0.5  # the limit reference point, as a share of the spawning stock at MSY

_SURVIVAL_MISPRINTED = Mismatch(
    Message(
        "A misprint of exp(−(ΣF + M)), which eq. 10 uses. As printed, natural death adds shrimp."
    )
)
_DISCOUNT_MISPRINTED = Mismatch(
    Message("A misprint of (1 + δ)^t. As printed, a dollar is worth more the later it comes.")
)

ShrimpRun = list[SeasonalYear]


def checks() -> Iterator[PublishedCheck]:
    """The chapter's equations, its closed seasons and its way of choosing a strategy."""
    species = cast(SeasonalSpecies, load_species(FISHERIES[0]))
    free = run(species, {})
    yield _survival(species)
    yield _discounting(species, free)
    yield _delay(species)
    yield _rain(species, free)
    yield from _effort(species, free)
    yield from _closures(species)
    yield from _decisions(species)


def policy(name: str) -> dict[str, float]:
    """The measures of one of the shipped experiments."""
    return dict(read_toml(shipped_data().strategies / f"{FISHERIES[0]}-{name}.toml")["measures"])


def run(species: SeasonalSpecies, measures: Mapping[str, float]) -> ShrimpRun:
    """The game itself, from the fully exploited state, with these measures fully patrolled."""
    world = World.create(Scenario(species=FISHERIES[0], years=YEARS, seed=0), species)
    standing = {key: np.array(float(value)) for key, value in measures.items()}
    years = play_batch(world, lambda desk: fund(desk, standing), range(REPLICATES))
    return [cast(SeasonalYear, outcome.fishing_year) for outcome in years]


def altered(
    species: SeasonalSpecies, part: str, **changes: Callable[[Any], Any]
) -> SeasonalSpecies:
    """The same change to each of its "stocks" or "fleets": a function of the old value."""
    data = species.model_dump()
    data[part] = [
        {**member, **{key: change(member[key]) for key, change in changes.items()}}
        for member in data[part]
    ]
    return cast(SeasonalSpecies, parse_species(data, FISHERIES[0]))


def _illustrative(
    label: str, holds: bool | np.bool_, evidence: str, mismatch: Mismatch | None = None
) -> Comparison:
    return Comparison(
        label,
        bool(holds),
        tr("{evidence} (illustrative parameters)", evidence=evidence),
        mismatch,
        CheckKind.CODE,
    )


def _present_value(fishing_years: ShrimpRun) -> float:
    return float(fishing_years[-1]["present_value"].mean())


def _survival(species: SeasonalSpecies) -> Comparison:
    unfished = run(species, {"closed_months": 12})[0]
    start, end = unfished.sea["numbers"][0, 0, :, 0], unfished.months.survivors[0, 0, :, 0]
    ours = (end[12] / start[0]) ** (1 / 12)  # the youngest females of the first species
    printed = math.exp(species.stocks[0].natural_mortality)
    return _illustrative(
        tr("Survival is exp(−ΣF + M), as printed"),
        math.isclose(ours, printed),
        tr(
            "{ours} survive an unfished month; the printed form gives {printed}",
            ours=percent(ours),
            printed=percent(printed),
        ),
        _SURVIVAL_MISPRINTED,
    )


def _discounting(species: SeasonalSpecies, fishing_years: ShrimpRun) -> Comparison:
    factor = 1 - species.market.discount_rate
    printed = sum(
        fishing_year["profit"].mean() / factor**t for t, fishing_year in enumerate(fishing_years)
    )
    ours = _present_value(fishing_years)
    return _illustrative(
        tr("Present value divides by (1 − δ)^t, as printed in eq. 16"),
        math.isclose(ours, printed),
        tr(
            "{ours} under open access; the printed form gives {printed}",
            ours=_dollars(ours),
            printed=_dollars(printed),
        ),
        _DISCOUNT_MISPRINTED,
    )


def _delay(species: SeasonalSpecies) -> Comparison:
    pulse = np.zeros((600, len(species.stocks), 1))
    pulse[0] = 1
    empty = np.zeros((len(species.stocks), species.nursery_stages, 1))
    _, recruits = ShrimpStocks(species).nursery.over(empty, pulse)
    stays: Array = np.arange(len(pulse)) @ recruits[..., 0]
    wanted = [shrimp.nursery_months for shrimp in species.stocks]
    return _illustrative(
        tr("Postlarvae take DEL months, on average, to recruit (eqs. 6–8)"),
        np.allclose(stays, wanted),
        listed(
            [
                tr("{ours} for a DEL of {given}", ours=fixed(ours, 3), given=exact(given))
                for ours, given in zip(stays, wanted, strict=True)
            ]
        ),
    )


def _rain(species: SeasonalSpecies, fishing_years: ShrimpRun) -> Comparison:
    first = fishing_years[0]
    links = [
        np.corrcoef(first["rainfall"], first[f"recruits_of_{shrimp.key}"])[0, 1]
        for shrimp in species.stocks
    ]
    pairs = list(zip(species.stocks, links, strict=True))
    return _illustrative(
        tr("Rainfall moves recruitment (eq. 5)"),
        # Beyond twice the standard error of a correlation, and in the direction that was set.
        all(link * np.sign(s.rain_effect) > 2 / math.sqrt(REPLICATES) for s, link in pairs),
        tr(
            "correlation {values}",
            values=listed(
                tr("{number} for {key} shrimp", number=signed(link, 2), key=s.key)
                for s, link in pairs
            ),
        ),
    )


def _effort(species: SeasonalSpecies, free: ShrimpRun) -> Iterator[Comparison]:
    fleet = species.fleets[0]
    added = free[1][f"effort.{fleet.key}"] - free[0][f"effort.{fleet.key}"]
    due = fleet.entry * free[0][f"profit.{fleet.key}"]
    yield _illustrative(
        tr("Effort grows by φ × profit (eq. 13)"),
        math.isclose(np.median(added), np.median(due)),
        tr(
            "the {key} fleet adds a median {added} days after one year; φ × profit is {due}",
            key=fleet.key,
            added=fixed(np.median(added)),
            due=fixed(np.median(due)),
        ),
    )
    days = np.array([s["effort"] for s in run(altered(species, "fleets", entry=lambda _: 0), {})])
    yield _illustrative(
        tr("With φ = 0, effort is constant"),
        math.isclose(days.min(), days.max()),
        tr(
            "from {least} to {most} days in any year",
            least=fixed(days.min()),
            most=fixed(days.max()),
        ),
    )


def _closures(species: SeasonalSpecies) -> Iterator[Comparison]:
    none, short, long, mistimed = (
        _present_value(run(species, policy(name)))
        for name in ("days-limit", "short-closure", "long-closure", "mistimed-closure")
    )
    yield _illustrative(
        tr("The length of the closed season changes present value"),
        min(abs(short - none), abs(long - short)) > 0.01 * none,
        tr(
            "{none} with none, {short} with two months and {long} with four",
            none=_dollars(none),
            short=_dollars(short),
            long=_dollars(long),
        ),
    )
    yield _illustrative(
        tr("Recruitment is seasonal, so the timing of a closure matters"),
        long > none > mistimed,
        tr(
            "{timed} closing April to July, {mistimed} closing November to February",
            timed=_dollars(long),
            mistimed=_dollars(mistimed),
        ),
    )


def _decisions(species: SeasonalSpecies) -> Iterator[Comparison]:
    """Steps (v) to (x) of the chapter's method, when the season of recruitment is in doubt."""

    def later(months: int) -> SeasonalSpecies:
        return altered(species, "stocks", postlarvae=lambda year: year[-months:] + year[:-months])

    states = {"0": species, "+2": later(2), "+5": later(5)}  # months late
    policies = {name: policy(name) for name in ("days-limit", "long-closure")}
    runs = {
        name: [run(state, measures) for state in states.values()]
        for name, measures in {tr("open access"): {}, **policies}.items()
    }
    payoffs = {
        name: [_present_value(fishing_years) for fishing_years in row] for name, row in runs.items()
    }
    table = DecisionTable(list(payoffs), list(states), list(payoffs.values()), (0.6, 0.3, 0.1))
    cautious, bold = payoffs[table.maximin[0]], payoffs[table.maximax[0]]
    yield _illustrative(
        tr("Maximin gives up some of the best case to protect the worst; maximax does the reverse"),
        min(bold) < min(cautious) and max(cautious) < max(bold),
        tr(
            "maximin chooses {maximin} ({cautious}), maximax {maximax} ({bold}), "
            "minimax regret {regret} and Bayes {bayes}",
            maximin=listed(table.maximin),
            cautious=_span(cautious),
            maximax=listed(table.maximax),
            bold=_span(bold),
            regret=listed(table.minimax_regret),
            bayes=listed(table.bayes),
        ),
    )
    risks = {name: _chance_of_crossing(row[0]) for name, row in runs.items()}
    yield _illustrative(
        tr("Strategies differ in their chance of crossing a limit reference point"),
        max(risks.values()) - min(risks.values()) > 0.1,
        tr(
            "spawners fall under half their MSY level in {cases}",
            cases=listed(
                tr("{share} of runs with {strategy}", share=percent(risk), strategy=name)
                for name, risk in risks.items()
            ),
        ),
    )


def _chance_of_crossing(fishing_years: ShrimpRun) -> float:
    lowest = np.min(
        [
            fishing_year.spawning_left / fishing_year["spawning_msy"]
            for fishing_year in fishing_years
        ],
        axis=0,
    )
    return float((lowest < LIMIT).mean())


def _span(payoffs: list[float]) -> str:
    return tr("{least} to {most}", least=_dollars(min(payoffs)), most=_dollars(max(payoffs)))


def _dollars(amount: float) -> str:
    return quantity(amount, DOLLARS)
