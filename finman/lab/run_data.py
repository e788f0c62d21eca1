"""Runs as data for other programs. Nothing here is translated."""

from collections.abc import Iterator, Sequence
from typing import Any

from finman.lab.performance import horizons
from finman.lab.results import Run, Spread
from finman.text.units import SHARE


def as_data(run: Run) -> dict[str, Any]:
    """For JSON."""
    return {
        "strategy": run.name,
        "replicates": run.replicates,
        "years": run.years,
        "kept_job": run.kept_job,
        "stock_years": run.stock_years,
        "seconds": run.seconds,
        "dismissals": run.dismissals,
        **({"limits": dict(run.limits)} if run.limits else {}),
        "indicators": {
            key: {horizon: spread._asdict() for horizon, spread in spans.items()}
            for key, spans in run.results.items()
        },
        "paths": {key: [spread._asdict() for spread in path] for key, path in run.paths.items()},
    }


def as_rows(runs: Sequence[Run]) -> Iterator[Sequence[object]]:
    """Tidy data, headings first. A share is a fraction, and a single year is its own horizon."""
    yield "strategy", "indicator", "unit", "horizon", "first_year", "last_year", *Spread._fields
    for run in runs:
        for key, statistic in run.statistics.items():
            start = run.name, key, "fraction" if statistic.unit == SHARE else statistic.unit
            for horizon, years in horizons(run.years).items():
                yield *start, horizon, years[0], years[-1], *run.results[key][horizon]
            for year, spread in enumerate(run.paths.get(key, ()), 1):
                yield *start, "year", year, year, *spread
        for cause, share in run.dismissals.items():
            yield run.name, cause, "fraction", "term", 1, run.years, share, None, None, share
