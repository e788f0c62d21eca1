"""The line that heads every step of a year."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from finman.documents.charts.chart import Tone
from finman.engine.post import Post
from finman.game.knowledge import Knowledge
from finman.institution.modern.affairs import Affairs
from finman.text import percent, quantity, tr
from finman.text.messages import translated
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.nations import nation_name
from finman.views.wording import job_security, security_step, year_of_term

SAFEST = 5  # of the steps of job security


@dataclass(frozen=True)
class StatusView:
    """Where the game stands. The job's tone is PLAIN while it is neither safe nor in danger."""

    year: str
    fishery: str
    system: str
    budget: str
    job_label: str
    job: str
    job_tone: Tone
    essentials: tuple[str, ...] = ()  # the stock and any deadline, in the modern edition


def status_view(knowledge: Knowledge) -> StatusView:
    """The year, the post, the budget and how safe the job is."""
    post = knowledge.post
    security = security_step(knowledge)
    nation = [nation_name(knowledge.commission.nation)] if knowledge.commission else []
    return StatusView(
        year=year_of_term(
            knowledge.year, post.term, post.calendar(1) if post.calendar(0) else None
        ),
        fishery=" · ".join([*nation, translated(knowledge.fishery)]),
        system=prose("setup")["system"][post.system][0],
        budget=tr("Budget {dollars}", dollars=quantity(knowledge.budget, DOLLARS)),
        job_label=tr("Job:"),
        job=job_security(knowledge),
        job_tone={SAFEST: Tone.GOOD, SAFEST - 1: Tone.PLAIN}.get(security, Tone.DANGER),
        essentials=tuple(_essentials(post, knowledge.affairs)) if knowledge.affairs else (),
    )


def _essentials(post: Post, affairs: Affairs) -> Iterator[str]:
    if math.isfinite(stock := affairs.stock.item()):
        yield tr("Stock {share}", share=percent(stock))
    if deadline := round(affairs.deadline.item()):
        yield tr("Rebuild by year {year}", year=post.calendar(deadline))
