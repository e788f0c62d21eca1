"""Every year as a row of data, for a CSV file. Its headings are keys, and are never translated."""

from collections.abc import Iterator, Sequence

from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Declaration
from finman.game.records import Record, Year
from finman.institution.budget import Investment
from finman.text.units import PER_YEAR, SHARE, Unit
from finman.views.scorecard import attribute_names


def as_rows(record: Record, declaration: Declaration) -> Iterator[Sequence[object]]:
    """Headings, each ending in its unit, then one row for each year of the term."""
    rows = [dict(_cells(record, declaration, year)) for year in record.years]
    yield list(rows[0]) if rows else ["year"]
    yield from (list(row.values()) for row in rows)


def _cells(record: Record, declaration: Declaration, year: Year) -> Iterator[tuple[str, object]]:
    plan, bulletin, secrets = year.decisions, year.bulletin, year.secrets
    yield "year", year.year
    yield "budget_usd", bulletin.budget
    yield "research_usd", plan.research
    yield "enforcement_usd", plan.enforcement
    yield "development_usd", plan.development
    yield from ((f"research_{name}_usd", plan.programmes.get(name, 0.0)) for name in Programme)
    stages = {
        "proposed": plan.measures,
        "in_force": bulletin.measures,
        "at_sea": {
            key: declaration.measures[key].as_fished(value)
            for key, value in secrets.measures_at_sea.items()
        },
    }
    for key, measure in declaration.measures.items():
        yield from (
            (_column(key, stage, measure.unit), found.get(key)) for stage, found in stages.items()
        )
    yield "vote", ("passed" if bulletin.vote.passed else "blocked") if bulletin.vote else "none"
    yield "patrol_cover_fraction", bulletin.patrol_cover
    yield "control_fraction", secrets.control
    for key, true in year.truth.figures.items():
        estimate, unit = year.report.figures.get(key), declaration.indicators[key].unit
        yield _column(key, "true", unit), true
        yield _column(key, "reported", unit), estimate.value if estimate else None
    yield "jobs_people", year.truth.jobs
    yield from (
        (f"{n}_fraction", x)
        for n, x in zip(attribute_names(record), secrets.attributes, strict=True)
    )
    yield "utility_fraction", secrets.utility
    yield from ((_column("risk", cause, SHARE), risk) for cause, risk in secrets.risks.items())
    yield "dismissed_for", bulletin.standing.dismissed_for
    yield "note", year.note
    yield "comments", " / ".join(c.text for c in record.comments if c.year == year.year)
    if affairs := bulletin.affairs:
        yield from (
            (f"investment_{name}_usd", plan.investments.get(name, 0.0)) for name in Investment
        )
        yield "event", affairs.dilemma and affairs.dilemma.event
        yield "answer", affairs.dilemma and affairs.dilemma.answer
        yield "setbacks", " / ".join(each.event for each in affairs.setbacks)
        yield "overrode_rule", int(affairs.overrode_rule)
        yield "deadline_year", affairs.deadline
        yield "reviewed", int(affairs.reviewed)


def _column(key: str, stage: str, unit: Unit) -> str:
    """A name that R and pandas take as it is."""
    suffix = {SHARE: "fraction", PER_YEAR: "per year"}.get(unit, unit)
    words = (
        f"{key} {stage} {suffix}".replace("$", " usd ")
        .replace("%", " percent ")
        .replace("/", " per ")
    )
    return "_".join("".join(c if c.isalnum() else " " for c in words.lower()).split())
