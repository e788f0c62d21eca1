"""Does any real stock become a game? Prints the figures of docs/fitting.md.

python benchmarks/real_stocks.py TABLE [--half tuning|report] [--only SECTION...] [--games N]

TABLE is a CSV file with the columns stockid, year, TBbest (biomass) and TCbest (catch), as the
RAM Legacy database has them. Its stocks go in turn, by name, to the tuning half and the other.
"""

import argparse
import csv
import subprocess
import sys
import tomllib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
from timing import WALL, best_in_turn, seconds

from finman import FinmanError, Scenario
from finman.core.arrays import Array
from finman.engine.strategies import STRATEGIES
from finman.engine.world import World
from finman.fisheries.catalogue import parse_species
from finman.lab.fitting.catch_series import CatchSeries, Index
from finman.lab.fitting.choices import FitOptions, GameOptions, Method
from finman.lab.fitting.estimate import FittedModel
from finman.lab.fitting.methods import fit_series
from finman.lab.fitting.reading_options import ReadingOptions
from finman.lab.fitting.series import read_series
from finman.lab.fitting.species_file import species_file
from finman.lab.simulation import run

ALBACORE = Path(__file__).parents[1] / "examples" / "albacore.csv"
SEEDS = {"tuning": 1, "report": 2}
SIMULATED = 40  # stocks for each history of fishing
REFITS = 100  # a fifth of the command's, to save time
ORIGINS, YEARS_AHEAD = 5, 3  # of the forecasts
SHAPES = {
    "one-way trip": np.linspace(0.1, 1, 30),
    "down and up": np.interp(range(30), [0, 14, 20, 29], [0.1, 1, 0.25, 0.4]),
    "steady fishing": np.full(30, 0.65),
}
UNREAD: Counter[str] = Counter()  # the reasons why stocks could not be read


@cache
def stocks(table: Path, half: str) -> list[CatchSeries]:
    """As the command reads them, with --stock and no other option."""
    with table.open(encoding="utf-8") as file:
        names = sorted({row["stockid"] for row in csv.DictReader(file)})
    found = []
    for name in names[half == "report" :: 2]:
        try:
            found.append(read_series(table, ReadingOptions(stock=name)))
        except FinmanError as error:
            UNREAD[error.problem] += 1
    return found


def games(options: argparse.Namespace) -> Iterator[str]:
    refusals: Counter[str] = Counter()
    kept = []
    for series in (all_stocks := stocks(options.table, options.half)):
        try:
            written = species_file(fit_series(series, FitOptions()), GameOptions(name="Stock"))
        except FinmanError as error:
            refusals[error.problem] += 1
            continue
        species = parse_species(tomllib.loads(written.text), series.source)
        world = World.create(Scenario(edition="modern", seed=SEEDS[options.half]), species)
        players = "steward", "open-access"
        kept.append(
            [run(world, name, STRATEGIES[name], options.games).kept_job for name in players]
        )
    steward, open_access = np.array(kept).T
    count, refusals = len(all_stocks) + UNREAD.total(), refusals + UNREAD
    yield f"A game that plays: {len(kept)} of {count} ({len(kept) / count:.0%})"
    yield from (f"  {number} refused: {reason}" for reason, number in refusals.items())
    worth = ((steward > 0.5) & (open_access < 0.5)).sum()
    yield f"Worth playing: {worth} of {count} ({worth / count:.0%})"
    yield f"  too hard: {(steward <= 0.5).sum()}; too easy: {(open_access >= 0.5).sum()}"


def forecast(best: FittedModel, catches: Array) -> Array:
    """The index in the year after a fit's last, and after each of these further catches."""
    path = [best.biomass[-1]]
    for catch in catches:
        grown = path[-1] * (1 + best.r * (1 - path[-1] / best.k))
        path.append(max(grown - catch, 0.01 * best.k))
    return best.q * np.array(path)


def forecast_errors(series: CatchSeries, model_of: Callable[[CatchSeries], FittedModel]) -> Array:
    """The mean miss in logarithms, of the model and of "no change", for each year ahead.

    The model sees the series up to each of several origins, and then only the real catches.
    """
    errors, last = [], int(np.flatnonzero(series.observed)[-1]) + 1 - YEARS_AHEAD
    for cut in range(last + 1 - ORIGINS, last + 1):
        seen = tuple(replace(index, values=index.values[:cut]) for index in series.indices)
        early = replace(series, years=series.years[:cut], catch=series.catch[:cut], indices=seen)
        ahead = forecast(model_of(early), series.catch[cut : cut + YEARS_AHEAD - 1])
        guesses = ahead, early.rate[early.observed][-1]
        errors.append([np.abs(np.log(g / series.rate[cut : cut + YEARS_AHEAD])) for g in guesses])
    return np.asarray(np.nanmean(errors, axis=0))


def forecasts(options: argparse.Namespace) -> Iterator[str]:
    """The true model shows how much of the miss is chance, which no fit could foresee."""

    def fitted(early: CatchSeries) -> FittedModel:
        return fit_series(early, FitOptions(), resamples=REFITS).best

    def known(truth: FittedModel, early: CatchSeries) -> FittedModel:
        last = len(early.catch) - 1
        stock = forecast(replace(truth, q=1, biomass=truth.biomass[: last + 1]), early.catch[last:])
        return replace(truth, biomass=stock)

    draws, real = np.random.default_rng(SEEDS[options.half]), []
    made = [simulated_stock(shape, draws) for shape in [*SHAPES.values()] * (SIMULATED // 2)]
    for series in stocks(options.table, options.half):
        with suppress(FinmanError):  # too short once its last years are held back
            real.append(forecast_errors(series, fitted))
    trials = {
        "Real, fitted": real,
        "Simulated, fitted": [forecast_errors(series, fitted) for series, _ in made],
        "Simulated, the true model": [forecast_errors(s, partial(known, t)) for s, t in made],
    }
    for name, errors in trials.items():
        for year, (model, same) in enumerate(np.transpose(errors, (2, 1, 0)), 1):
            yield (
                f"{name} ({len(errors)}), {year} ahead: median error {np.median(model):.2f}, "
                f"against {np.median(same):.2f} for no change. "
                f"Better for {(model < same).mean():.0%}"
            )


def simulated_stock(shape: Array, draws: np.random.Generator) -> tuple[CatchSeries, FittedModel]:
    """A stock with its true model. `shape` is each year's fishing as a share of the heaviest."""
    r, k = np.exp(draws.uniform(np.log(0.08), np.log(1.0))), 10_000
    rates = np.minimum(shape * draws.uniform(0.8, 2.5) * r / 2, 0.8)
    stock, chance = k * draws.uniform(0.5, 1), draws.uniform(0.02, 0.15)
    rows = []
    for rate in rates * draws.lognormal(0, 0.1, len(rates)):
        rows.append((min(rate, 0.9) * stock, stock))
        stock = (stock + r * stock * (1 - stock / k) - rows[-1][0]) * draws.lognormal(0, chance)
    catch, biomass = np.array(rows).T
    index = Index("index", biomass * draws.lognormal(0, draws.uniform(0.1, 0.3), len(rows)) / 1000)
    series = CatchSeries("simulated", range(1990, 1990 + len(rows)), catch, (index,))
    return series, FittedModel(r, k, 1 / 1000, biomass, np.zeros(len(rows)))


def simulated(options: argparse.Namespace) -> Iterator[str]:
    draws = np.random.default_rng(SEEDS[options.half])
    scores: dict[str, list[tuple[bool, bool]]] = {}
    for name, shape in SHAPES.items():
        for _ in range(SIMULATED):
            series, truth = simulated_stock(shape, draws)
            msy = truth.figures["msy"]
            for method in None, Method.CATCH_ONLY:
                try:
                    found = fit_series(series, FitOptions(method=method), resamples=REFITS)
                except FinmanError:
                    scores.setdefault("refused", []).append((False, False))
                    continue
                low, high = found.intervals["msy"]
                score = 1 / 1.5 < found.best.figures["msy"] / msy < 1.5, low <= msy <= high
                for key in [method] if method else ["all", name, f"by {found.method}"]:
                    scores.setdefault(key, []).append(score)
    for key, found_scores in sorted(scores.items()):
        near, held = np.mean(found_scores, axis=0)
        yield (
            f"Simulated, {key} ({len(found_scores)}): MSY within a factor of 1.5 for {near:.0%}, "
            f"and in its interval for {held:.0%}"
        )


def speed(options: argparse.Namespace) -> Iterator[str]:
    def command(*words: object) -> float:
        line = [sys.executable, "-m", "finman", "lab", "fit", *map(str, words)]
        return seconds(partial(subprocess.run, line, check=True, capture_output=True), WALL)

    longest = max(stocks(options.table, options.half), key=lambda series: len(series.catch))
    trials = {
        "albacore": partial(command, ALBACORE),
        "albacore with priors": partial(command, ALBACORE, "--method", "priors"),
        "the longest stock": partial(command, options.table, "--stock", longest.stock),
    }
    times = best_in_turn(trials, rounds=2)
    for name, time in times.items():
        yield f"Time of {name}: {time / times['albacore']:.2f} of albacore's"


def main() -> None:
    sections = {each.__name__: each for each in (games, forecasts, simulated, speed)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--half", choices=SEEDS, default="report")
    parser.add_argument("--only", nargs="+", choices=sections, default=sections)
    parser.add_argument("--games", type=int, default=20)
    options = parser.parse_args()
    for name in options.only:
        print(*sections[name](options), sep="\n", flush=True)


if __name__ == "__main__":
    main()
