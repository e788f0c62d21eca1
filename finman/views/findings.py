"""A game's findings in words."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from finman.documents.document import Points
from finman.game.records import Record
from finman.teaching.breaches import Breach
from finman.teaching.finding import OVERFISHING
from finman.teaching.findings import Finding
from finman.text import listed, percent, tr, tr_count
from finman.text.prose import prose
from finman.text.units import rounded
from finman.views.scorecard import support_text
from finman.views.wording import measure_value

MOST_SPANS = 3  # of years, in one sentence


def finding_text(finding: Finding) -> str:
    """What happened, in which years, and by how much."""
    words, year_zero = prose("findings"), finding.year_zero
    cases = words[finding.kind]
    if len(finding.years) == 1:
        cases = cases | cases.get("one_year", {})
    said: str = cases[finding.case].format(
        years=year_list(finding.years, year_zero),
        year=finding.year and year_zero + finding.year,
        support=finding.support is not None and support_text(finding.support),
        breach=finding.breach and breach_text(finding.breach),
        **{name: percent(share) for name, share in finding.shares.items()},
    )
    more = []
    if finding.as_successor:
        later = year_list(finding.as_successor, year_zero)
        more.append(tr("In {years} you were playing as your successor.", years=later))
    if finding.overfished and finding.shares.get("pressure", 1) < 1:
        more.append(words["overfishing"]["young"])
    if finding.overfished and finding.overfished != finding.years:
        in_all = words["overfishing"]["nation" if finding.of_nation else "years"]
        more.append(in_all.format(years=year_list(finding.overfished, year_zero)))
    return " ".join([said, *more])


def overfishing_meaning(record: Record) -> str:
    """Which years a debrief counts, since it passes over a small excess."""
    words = prose("findings")["overfishing"]
    meaning: str = words["by_pressure" if record.rules.modern else "by_spawning"]
    return meaning.format(level=percent(OVERFISHING))


def breach_text(breach: Breach) -> str:
    """What the boats did, beside their limit."""
    measure = breach.measure
    # A catch is rounded as a report's is, even where its limit must be whole.
    actual = rounded(breach.actual, measure.unit) if measure.restrains else breach.actual
    return tr(
        "{measure}: {limit} on paper, but {actual} at sea.",
        measure=measure.full_label,
        limit=measure_value(measure, breach.limit),
        actual=measure_value(measure, actual),
    )


def finding_points(findings: Iterable[Finding]) -> Points:
    """The findings as a list, each marked as good, bad or neither."""
    return Points([(finding_text(finding), finding.tone) for finding in findings])


def year_list(years: Sequence[int], year_zero: int = 0) -> str:
    """As in "years 2 and 4–7". `year_zero` is that of a real fishery's calendar."""
    years = [year_zero + year for year in years]
    runs = [[y for _, y in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])]
    if len(runs) > MOST_SPANS:
        return tr(
            "{count} of the years from {first} to {last}",
            count=len(years),
            first=years[0],
            last=years[-1],
        )
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return tr_count("year {years}", "years {years}", len(years), years=listed(spans))
