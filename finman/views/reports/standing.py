"""Who is content, who is not, and how safe the job is."""

from dataclasses import dataclass

from finman.documents.charts.chart import Chart, Tone
from finman.game.knowledge import Knowledge
from finman.institution.tenure import Cause
from finman.institution.utility import Attributes
from finman.text import percent, tr
from finman.text.prose import prose
from finman.views.job_warnings import remedy, warnings_after
from finman.views.report_charts import standing_chart
from finman.views.wording import dismissal_rules, job_security, security_step

BEST_STEP = 5


@dataclass(frozen=True)
class Mood:
    """How one group feels, and what it cares about."""

    key: str
    who: str
    step: int  # from 1 to BEST_STEP, or 0 before the first year has ended
    feeling: str
    why: str
    tone: Tone


@dataclass(frozen=True)
class JobNotice:
    """A warning with its remedy, or word that there is none."""

    text: str
    tone: Tone
    remedy: str = ""


@dataclass(frozen=True)
class StandingView:
    """The manager's standing after the last finished year."""

    title: str
    moods: tuple[Mood, ...]  # each group's, and then the support of all together
    notices: tuple[JobNotice, ...]
    chart: Chart


def standing_view(knowledge: Knowledge) -> StandingView:
    """Before the first year has ended, everybody is undecided."""
    words, rules, last = prose("standing"), knowledge.post.rules, knowledge.last
    places = {
        "ideal": percent(rules.budget.ideal_development),
        "routine": percent(rules.score.routine_change),
    }
    keys = (*Attributes._fields, "support")
    steps = (*last.standing.attributes, last.standing.support) if last else (0,) * len(keys)
    moods = tuple(
        Mood(
            key,
            words[key]["who"],
            step,
            words[key]["steps"][step - 1] if step else tr("undecided"),
            words[key]["why"].format(**places),
            Tone.GOOD if step > 3 else Tone.DANGER if step in (1, 2) else Tone.PLAIN,
        )
        for key, step in zip(keys, steps, strict=True)
    )
    title = tr("Your job: {security}", security=job_security(knowledge))
    return StandingView(title, moods, job_notices(knowledge), standing_chart(knowledge))


def job_notices(knowledge: Knowledge) -> tuple[JobNotice, ...]:
    """Each warning that stands, with what to do about it."""
    year, rules = knowledge.year - 1, dismissal_rules(knowledge)
    if causes := warnings_after(knowledge, year):
        return tuple(JobNotice(rules[c], Tone.DANGER, remedy(knowledge, year, c)) for c in causes)
    if security_step(knowledge) < BEST_STEP:
        return (JobNotice(_on_notice(knowledge), Tone.PLAIN),)
    return (JobNotice(tr("You have no warnings."), Tone.GOOD),)


def _on_notice(knowledge: Knowledge) -> str:
    """A crisis or an idle fleet counts against the manager for longer than its warnings last."""
    given = (cause for year in knowledge.served[::-1] for cause in year.bulletin.standing.warnings)
    latest = next((cause for cause in given if cause is not Cause.LOST_SUPPORT), None)
    if latest is Cause.IDLE_FLEET:
        return tr("Your warning stays while the stock is large and the catch is small.")
    level = percent(knowledge.post.rules.tenure.recovered_spawning)
    return tr(
        "Your warning stays until outside experts put the stock at {level} of its target.",
        level=level,
    )
