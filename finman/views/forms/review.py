"""All of the year's decisions, before they are committed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from finman.documents.charts.chart import Chart, Tone
from finman.game.knowledge import Knowledge
from finman.game.records import LONGEST_NOTE, Plan
from finman.play.controller import GameController
from finman.text import money, tr
from finman.text.messages import translated
from finman.text.prose import prose
from finman.views.forms.consequences import rule_limits
from finman.views.forms.measures import aid_shortfall
from finman.views.forms.modern_cautions import modern_cautions
from finman.views.forms.steps import FORMS
from finman.views.forms.treaty import treaty_remarks
from finman.views.forms.vote import VoteView, vote_view
from finman.views.proposal_review import cautions, obstacle, vote_outlook
from finman.views.report_charts import stock_chart
from finman.views.wording import measure_value, spending_rows


@dataclass(frozen=True)
class ProposedMeasure:
    """A measure that is proposed or in force. `change` is empty if it stays as it is."""

    label: str
    value: str
    change: str


@dataclass(frozen=True)
class ReviewView:
    """The draft in full. `year` is what to give `end_year`, and `end_label` names that button."""

    year: int
    measures_title: str
    measures: tuple[ProposedMeasure, ...]
    no_measures: str  # shown if there are none
    money_title: str
    money: list[list[str]]  # a name and dollars for each line
    remarks_title: str
    remarks: tuple[tuple[str, Tone], ...]
    chart: Chart
    note_label: str
    note: str
    longest_note: int  # characters
    end_label: str
    answer: ProposedMeasure | None = None  # to the year's dilemma
    vote: VoteView | None = None
    brief: bool = False  # whether its lists are short, to leave room for a vote


def review_view(controller: GameController) -> ReviewView:
    """The last step of the year, with what the staff would point out."""
    knowledge, draft = controller.knowledge, controller.draft
    view = ReviewView(
        year=knowledge.year,
        measures_title=tr("Measures"),
        measures=tuple(_proposal(knowledge, draft.plan)),
        no_measures=tr("None: anyone may fish as they like."),
        money_title=tr("Money"),
        money=spending_rows(draft.plan, knowledge.budget),
        remarks_title=tr("Your staff point out"),
        remarks=tuple(_remarks(controller)),
        chart=stock_chart(knowledge),
        note_label=tr("Note"),
        note=draft.note,
        longest_note=LONGEST_NOTE,
        end_label=tr("End year {year}", year=knowledge.post.calendar(knowledge.year)),
    )
    return _modern(view, knowledge, draft.plan) if knowledge.affairs else view


def _modern(view: ReviewView, knowledge: Knowledge, plan: Plan) -> ReviewView:
    names, left = prose("budget")["modern"], round(knowledge.budget - plan.spent)
    lines = [
        (names["enforcement"][0], plan.enforcement),
        (tr("Research"), plan.research),
        (names["development"][0], plan.development),
        *((names[name][0], dollars) for name, dollars in plan.investments.items()),
        *([(tr("Unspent") if left > 0 else tr("Overspent"), abs(left))] if left else []),
    ]
    return replace(
        view,
        measures_title=tr("Decisions"),
        no_measures=tr("No measures: anyone may fish freely."),
        money=[[name, money(dollars)] for name, dollars in lines],
        answer=_answer(knowledge, plan),
        vote=vote_view(knowledge, plan),
        brief=True,
    )


def _answer(knowledge: Knowledge, plan: Plan) -> ProposedMeasure | None:
    if (event := knowledge.event) is None:
        return None
    given = next((answer for answer in event.answers if answer.key == plan.answer), None)
    label = translated((given or event.answers[event.default]).label)
    return ProposedMeasure(translated(event.title), label, "" if given else tr("(no answer given)"))


def _proposal(knowledge: Knowledge, plan: Plan) -> Iterator[ProposedMeasure]:
    ruled = rule_limits(knowledge, plan)
    for key, measure in knowledge.post.declaration.measures.items():
        old, new = knowledge.measures.get(key), plan.measures.get(key)
        if new is None and key in ruled:
            now, before = measure_value(measure, ruled[key]), measure_value(measure, old)
            same = old is None or before == now
            was = tr("(by rule)") if same else tr("(by rule; was {value})", value=before)
            yield ProposedMeasure(measure.full_label, now, was)
            continue
        if old is None and new is None:
            continue
        now, before = measure_value(measure, new), measure_value(measure, old)
        was = tr("(new)") if old is None else tr("(was {value})", value=before)
        yield ProposedMeasure(measure.full_label, now, "" if now == before else was)


def _remarks(controller: GameController) -> Iterator[tuple[str, Tone]]:
    knowledge, plan = controller.knowledge, controller.draft.plan
    if error := obstacle(knowledge, plan):
        yield str(error), Tone.DANGER
    for step in dict.fromkeys(each.step for each in controller.draft.wrong):
        for field in FORMS[step](controller, None).fields:
            if field.problem:
                wrong = tr("{field} needs correcting.", field=field.label)
                yield f"{wrong} {field.problem}", Tone.DANGER
    yield from treaty_remarks(knowledge, plan)
    if shortfall := aid_shortfall(knowledge, plan):
        yield shortfall, Tone.DANGER
    yield vote_outlook(knowledge, plan), Tone.PLAIN
    if knowledge.affairs:
        yield from modern_cautions(knowledge, plan)
    else:
        yield from ((caution, Tone.DANGER) for caution in cautions(knowledge, plan))
